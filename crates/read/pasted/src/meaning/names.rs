//! Warnings about names that are terminals, but may have been meant as nonterminals.

use std::collections::HashSet;

use frontend_language::written::WrittenGrammar;
use frontend_page::epsilon::says_empty;
use frontend_page::listed::listed;
use frontend_token::Diagnostic;
use indexmap::{IndexMap, IndexSet};

use super::symbols::{Symbols, is_like_a_token, words};
use crate::keywords::is_a_keyword;
use crate::words::{Rule, Word, WordKind};

/// Comparing every terminal with every head is left out for generated grammars of vast size.
const MAX_COMPARISONS: usize = 1_000_000;

pub(super) fn doubts(
    rules: &[&Rule],
    symbols: &Symbols<'_>,
    written: &WrittenGrammar,
) -> Vec<Diagnostic> {
    let has_angled_heads = rules.iter().all(|rule| rule.head.is_angled);
    let mut warnings = undefined_names(rules, symbols, written);
    warnings.extend(missing_brackets(rules, symbols));
    warnings.extend(words(rules).find_map(|word| hidden_head(word, has_angled_heads, symbols)));
    warnings.extend(two_spellings(rules));
    warnings
}

/// Names that are terminals only because no rule was written for them.
fn undefined_names(
    rules: &[&Rule],
    symbols: &Symbols<'_>,
    written: &WrittenGrammar,
) -> Vec<Diagnostic> {
    let heads: IndexSet<&str> = rules.iter().map(|rule| rule.head.name.as_str()).collect();
    let mut uses: IndexMap<&str, (&Word, usize)> = IndexMap::new();
    for word in words(rules) {
        let is_name = word.text.starts_with(char::is_alphabetic)
            && !written.precedences.contains_key(&word.text);
        if is_name && symbols.is_bare_terminal(word) {
            uses.entry(&word.text).or_insert((word, 0)).1 += 1;
        }
    }

    // Find out how the file tells its nonterminals from its terminals.
    let is_capitalised = |name: &str| name.starts_with(char::is_uppercase);
    let capitalised = uses.keys().filter(|name| is_capitalised(name)).count();
    let capitals_mark_heads =
        heads.iter().all(|head| is_capitalised(head)) && capitalised * 2 <= uses.len() + 1;
    let brackets_mark_heads = rules.iter().all(|rule| rule.head.is_angled)
        && words(rules).any(|word| matches!(word.kind, WordKind::Name | WordKind::Quoted));

    // `Integer → integer` and `Procedure → procedure id` name a nonterminal after its keyword.
    let mut openers = HashSet::new();
    for production in &written.productions {
        if let Some(first) = production.body.first()
            && (production.body.len() == 1 || first.text().eq_ignore_ascii_case(&production.head))
        {
            openers.insert((production.head.as_str(), first.text()));
        }
    }

    // A rule that nothing uses suggests that some name was meant to lead to it.
    let used: HashSet<&str> = words(rules)
        .filter(|word| word.is_name())
        .map(|word| word.text.as_str())
        .collect();
    let has_unused_heads = heads.iter().filter(|&head| !used.contains(head)).count() > 1;
    let has_quotes = words(rules)
        .any(|word| word.kind == WordKind::Quoted && word.text.starts_with(char::is_alphabetic));

    let may_compare = heads.len() * uses.len() <= MAX_COMPARISONS;
    let (mut warnings, mut like_heads) = (Vec::new(), Vec::new());
    for (&name, &(word, count)) in &uses {
        let is_bare_among_angled = brackets_mark_heads && word.kind == WordKind::Name;
        let is_meant =
            |head: &&&str| is_near(name, head, count) && !openers.contains(&(**head, name));
        let near = heads
            .iter()
            .filter(|_| may_compare && !is_bare_among_angled)
            .find(is_meant);

        let is_token_name =
            name.len() > 1 && !name.contains(|c: char| c.is_lowercase() || c == '\'');

        // It looks like a head if it is written as the heads are, such as `Term` or `<term>`. Where
        // some rule is unused, `while_stmt` does too, and so does a bare word among quoted ones.
        let looks_like_a_head =
            capitals_mark_heads && is_capitalised(name) && !is_token_name && !is_a_keyword(name)
                || brackets_mark_heads && word.kind == WordKind::Angled
                || has_unused_heads
                    && !is_token_name
                    && !brackets_mark_heads
                    && (is_compound(name) || has_quotes)
                    && !is_like_a_token(name);
        if let Some(head) = near {
            let warning = Diagnostic::warning(format!("`{name}` has no rule, so it is a terminal"));
            let help = format!("did you mean `{head}`? If not, put it in quotes");
            warnings.push(warning.at(word.span, "used here").with_help(help));
        } else if looks_like_a_head && !says_empty(name) {
            like_heads.push(word);
        }
    }
    warnings.extend(without_rules(&like_heads));
    warnings
}

fn without_rules(words: &[&Word]) -> Option<Diagnostic> {
    let names = listed(words.iter().map(|word| word.text.as_str()));
    let warning = match words {
        [] => return None,
        [only] => Diagnostic::warning(format!("{names} has no rule, so it is a terminal"))
            .at(only.span, "used here")
            .with_help("add a rule or a `%token` for it, or put it in quotes"),
        [first, ..] => Diagnostic::warning(format!(
            "these have no rules, so they are terminals: {names}"
        ))
        .at(first.span, "the first is used here")
        .with_help("add a rule or a `%token` for each, or put them in quotes"),
    };
    Some(warning)
}

/// Whether `name`, which is used `count` times, may be a slip for `head`.
fn is_near(name: &str, head: &str, count: usize) -> bool {
    if name == head || name.len().abs_diff(head.len()) > 8 {
        return false;
    }
    let is_long = name.chars().count() >= 4 && head.chars().count() >= 4;
    let joined = |name: &str| name.replace(['-', '_', ' '], "");

    // `stmt_list` may be a slip for `stmt-list`, and `var_decl` one for `var_declaration`.
    let is_cut_short = name.contains(['-', '_'])
        && joined(head)
            .strip_prefix(&joined(name))
            .is_some_and(|rest| {
                !head.ends_with(&format!("_{rest}"))
                    && !head.ends_with(&format!("-{rest}"))
                    && rest.len() > 2
                    && rest.chars().all(char::is_lowercase)
            });
    if is_long && (joined(name) == joined(head) || is_cut_short) {
        return true;
    }

    // `IDENT` beside `ident`, and `while` beside `While`, are conventions, not misspellings.
    let differs_in_case_alone = name.to_lowercase() == head.to_lowercase();
    let is_convention = differs_in_case_alone
        && (!name.contains(char::is_lowercase)
            || !name.contains(char::is_uppercase) && name.len() < 7);
    let differs_in_primes = name.trim_end_matches('\'') == head.trim_end_matches('\'');
    let is_one_slip = is_long && (differs_in_case_alone || strsim::osa_distance(name, head) == 1);
    count == 1 && !is_convention && (differs_in_primes || is_one_slip)
}

/// A bare word is a terminal though `<word>` has a rule. That may be a slip, if nothing else uses
/// the rule, or if the word is not like a keyword.
fn missing_brackets(rules: &[&Rule], symbols: &Symbols<'_>) -> Option<Diagnostic> {
    let angled = words(rules).filter(|word| word.kind == WordKind::Angled);
    let mut used: HashSet<&str> = angled.map(|word| word.text.as_str()).collect();
    used.insert(&rules.first()?.head.name);

    // A file whose other terminals are all in quotes or capitals would write a keyword so too.
    let is_a_bare_word = |word: &Word| {
        let is_small = word.kind == WordKind::Name && word.text.starts_with(char::is_lowercase);
        is_small && !symbols.is_head(&word.text) && symbols.is_bare_terminal(word)
    };
    let is_a_marked_word = |word: &Word| {
        let is_in_capitals = word.kind == WordKind::Name && !word.text.contains(char::is_lowercase);
        (is_in_capitals || word.kind == WordKind::Quoted) && word.text.contains(char::is_alphabetic)
    };
    let marked = words(rules).filter(|word| is_a_marked_word(word)).count();
    let marks_keywords = marked >= 3 && !words(rules).any(is_a_bare_word);

    let mut slips: IndexMap<&str, &Word> = IndexMap::new();
    for rule in rules {
        for word in rule.words.iter().filter(|word| word.kind == WordKind::Name) {
            let name = word.text.as_str();
            let is_like_a_keyword = is_a_keyword(name) && !name.starts_with("ident")
                || name == rule.head.name && !is_compound(name);
            let is_unused = !used.contains(name) && name != rule.head.name;
            let is_out_of_style = marks_keywords && name.contains(char::is_lowercase);
            let is_likely = is_unused || is_out_of_style || !is_like_a_keyword;
            if symbols.is_head(name) && is_likely && symbols.is_bare_terminal(word) {
                slips.entry(name).or_insert(word);
            }
        }
    }

    let (_, first) = slips.first()?;
    let names = listed(slips.keys().copied());
    let warning = Diagnostic::warning(format!(
        "a name with no angle brackets was read as a terminal, though it has a rule: {names}"
    ));
    Some(
        warning
            .at(first.span, "here")
            .with_help("put it in angle brackets, or in quotes"),
    )
}

/// `whileStatement`, `while_statement` or `while-statement`.
fn is_compound(name: &str) -> bool {
    let has_a_hump =
        name.chars().skip(1).any(char::is_uppercase) && name.contains(char::is_lowercase);
    has_a_hump || name.contains(['_', '-']) && name.contains(char::is_lowercase)
}

/// A terminal with a head inside it, such as `'<letter>'` or `<else Stmt>`, may be several symbols.
fn hidden_head(word: &Word, has_angled_heads: bool, symbols: &Symbols<'_>) -> Option<Diagnostic> {
    let text = word.text.as_str();
    let head = match word.kind {
        WordKind::Quoted if has_angled_heads => text
            .split(['<', '＜'])
            .skip(1)
            .filter_map(|after| Some(after.split_once(['>', '＞'])?.0))
            .find(|name| symbols.is_head(name))?,
        WordKind::Angled if !symbols.is_head(text) => text
            .split(' ')
            .find(|&name| name.contains(char::is_uppercase) && symbols.is_head(name))?,
        _ => return None,
    };
    let warning = Diagnostic::warning(format!(
        "this was read as one terminal, though `{head}` has a rule"
    ));
    Some(
        warning
            .at(word.span, "here")
            .with_help("write each symbol by itself, and an option as `[ x ]`"),
    )
}

/// A file that has rules for both `term` and `<term>` may give its grammar twice.
fn two_spellings(rules: &[&Rule]) -> Option<Diagnostic> {
    let mut firsts: IndexMap<&str, &Rule> = IndexMap::new();
    for rule in rules {
        let name = &rule.head.name;
        let first = firsts.entry(name).or_insert(rule);
        if first.head.is_angled != rule.head.is_angled {
            let message = format!(
                "the rules for `{name}` and `<{name}>` were joined, but they may belong to two \
                 grammars"
            );
            let warning = Diagnostic::warning(message)
                .at(rule.span, "the second time")
                .at(first.span, "the first time");
            return Some(
                warning
                    .with_help("write the two heads alike, or give each grammar a file of its own"),
            );
        }
    }
    None
}
