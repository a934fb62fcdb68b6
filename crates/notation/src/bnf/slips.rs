//! Warnings about things that are legal but were probably not meant.

use std::collections::HashSet;

use frontend_token::Diagnostic;
use indexmap::{IndexMap, IndexSet};

use super::layout::Rule;
use super::symbols::Symbols;
use super::words::{Word, WordKind};
use crate::written::{Name, WrittenGrammar};

/// Comparing every terminal with every head is left out for generated grammars of vast size.
const MAX_COMPARISONS: usize = 1_000_000;

pub(super) fn find(
    rules: &[Rule],
    symbols: &Symbols<'_>,
    written: &WrittenGrammar,
) -> Vec<Diagnostic> {
    let mut warnings = doubtful_epsilons(rules, symbols, written);
    warnings.extend(undefined_names(rules, symbols, written));
    warnings.extend(rules.iter().find_map(|rule| stray_arrow(rule, symbols)));
    warnings.extend(rules.iter().find_map(character_class));
    warnings.extend(repeated_productions(written));
    warnings.extend(unknown_precedences(written));
    warnings
}

fn is_bare_terminal(word: &Word, symbols: &Symbols<'_>) -> bool {
    let is_terminal = matches!(symbols.resolve(word, true), Some(Name::Terminal(_)));
    is_terminal
        && !matches!(word.kind, WordKind::Quoted | WordKind::Bar)
        && !(symbols.is_declared)(&word.text)
}

/// Marks that some authors use for ε, where one is a whole alternative and nothing else is ε.
fn doubtful_epsilons(
    rules: &[Rule],
    symbols: &Symbols<'_>,
    written: &WrittenGrammar,
) -> Vec<Diagnostic> {
    if written
        .productions
        .iter()
        .any(|production| production.body.is_empty())
    {
        return Vec::new();
    }
    // Beside `true`, a `null` is a constant of the language.
    let has_constants = rules
        .iter()
        .flat_map(|rule| &rule.words)
        .any(|word| word.text == "true");
    let is_doubtful = |word: &&Word| {
        let marks = ["e", "@", "~", "^", "$", "&", "€", "?", "∅", "Ø", "φ"];
        let is = |name| word.text.eq_ignore_ascii_case(name);
        (marks.contains(&word.text.as_str()) || is("empty") || is("null") && !has_constants)
            && is_bare_terminal(word, symbols)
    };
    let alternatives = rules.iter().flat_map(|rule| rule.words.split(Word::is_bar));
    let warn = |word: &Word| {
        let mark = &word.text;
        let quoted = if mark.chars().all(char::is_alphabetic) {
            mark.clone()
        } else {
            format!("'{mark}'")
        };
        Diagnostic::warning(format!(
            "`{mark}` was read as a terminal, but it may mean ε"
        ))
        .at(word.span, "a terminal, or the empty string?")
        .with_help(format!(
            "use `--epsilon {quoted}` if it means ε; put it in quotes if it is a terminal"
        ))
    };

    // Warn once of each doubtful word that is a whole alternative.
    let alone = alternatives.filter(|words| words.len() == 1).flatten();
    let mut seen = HashSet::new();
    let mut warnings = Vec::new();
    for word in alone.filter(is_doubtful) {
        let is_new = seen.insert(&word.text);
        if is_new {
            warnings.push(warn(word));
        }
    }
    warnings
}

/// Names that are terminals only because no rule was written for them.
fn undefined_names(
    rules: &[Rule],
    symbols: &Symbols<'_>,
    written: &WrittenGrammar,
) -> Vec<Diagnostic> {
    let heads: IndexSet<&str> = rules.iter().map(|rule| rule.head.name.as_str()).collect();
    let mut uses: IndexMap<&str, (&Word, usize)> = IndexMap::new();
    for word in rules.iter().flat_map(|rule| &rule.words) {
        let is_name = word.text.starts_with(char::is_alphabetic)
            && !written.precedences.contains_key(&word.text);
        if is_name && is_bare_terminal(word, symbols) {
            uses.entry(&word.text).or_insert((word, 0)).1 += 1;
        }
    }
    let is_capitalised = |name: &str| name.starts_with(char::is_uppercase);
    let capitalised = uses.keys().filter(|name| is_capitalised(name)).count();
    let capitals_mark_heads =
        heads.iter().all(|head| is_capitalised(head)) && (capitalised * 2 <= uses.len() + 1);
    let brackets_mark_heads = rules.iter().all(|rule| rule.head.is_angled)
        && uses.values().any(|(word, _)| word.kind == WordKind::Name);
    // `Integer → integer` gives a token a nonterminal of its own.
    let wraps = |head: &str, name: &str| {
        written
            .productions
            .iter()
            .any(|p| p.head == head && matches!(&p.body[..], [only] if only.text() == name))
    };
    let may_compare = heads.len() * uses.len() <= MAX_COMPARISONS;

    let warn = |(&name, &(word, count)): (&&str, &(&Word, usize))| {
        let near = heads
            .iter()
            .take_while(|_| count == 1 && may_compare)
            .find(|head| is_near(name, head) && !wraps(head, name));
        let is_token_name =
            name.len() > 1 && !name.contains(|c: char| c.is_lowercase() || c == '\'');
        let looks_like_a_head = capitals_mark_heads && is_capitalised(name) && !is_token_name
            || brackets_mark_heads && word.kind == WordKind::Angled;
        let help = match near {
            Some(head) => format!("did you mean `{head}`? If not, put it in quotes"),
            None if looks_like_a_head && !name.eq_ignore_ascii_case("empty") => {
                "add a rule for it, or put it in quotes".to_owned()
            }
            None => return None,
        };
        Some(
            Diagnostic::warning(format!("`{name}` has no rule, so it is a terminal"))
                .at(word.span, "used here")
                .with_help(help),
        )
    };
    uses.iter().filter_map(warn).collect()
}

fn is_near(name: &str, head: &str) -> bool {
    let is_long = name.chars().count() >= 4 && head.chars().count() >= 4;
    // `IDENT` beside `ident`, and `while` beside `While`, are conventions, not misspellings.
    let differs_in_case_alone = name.to_lowercase() == head.to_lowercase();
    let is_convention = differs_in_case_alone
        && (!name.contains(char::is_lowercase)
            || !name.contains(char::is_uppercase) && name.len() < 7);
    name != head
        && !is_convention
        && (name.trim_end_matches('\'') == head.trim_end_matches('\'')
            || is_long && (differs_in_case_alone || strsim::osa_distance(name, head) == 1))
}

/// `A -> x B -> y` may be two rules that have lost the line break between them.
fn stray_arrow(rule: &Rule, symbols: &Symbols<'_>) -> Option<Diagnostic> {
    let is_arrow = |word: &&Word| {
        word.is_mark(&[rule.head.arrow])
            && !super::head::is_weak(&word.text)
            && is_bare_terminal(word, symbols)
    };
    let warning = Diagnostic::warning("an arrow inside a rule was read as a terminal")
        .at(rule.words.iter().find(is_arrow)?.span, "here");
    Some(warning.with_help("put each rule on a line of its own, or put the arrow in quotes"))
}

fn character_class(rule: &Rule) -> Option<Diagnostic> {
    let is_class = |four: &&[Word]| {
        four[0].is_mark(&["["])
            && four[2].is_mark(&["-"])
            && four[1..].iter().all(|word| word.is_glued)
    };
    let class = rule.words.windows(4).find(is_class)?;
    let warning =
        Diagnostic::warning("this was read as separate terminals, not as a character class")
            .at(class[0].span.to(class[3].span), "here");
    Some(warning.with_help("describe characters with a token, as in `%token digit [0-9]`"))
}

fn repeated_productions(written: &WrittenGrammar) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    let mut warnings = Vec::new();
    for production in &written.productions {
        let is_new = seen.insert((&production.head, &production.body));
        if !is_new {
            let message = format!("`{}` has this alternative twice", production.head);
            warnings.push(Diagnostic::warning(message).at(production.span, "the second time"));
        }
    }
    warnings
}

fn unknown_precedences(written: &WrittenGrammar) -> Vec<Diagnostic> {
    let warn = |production: &crate::written::WrittenProduction| {
        let name = production
            .precedence
            .as_ref()
            .filter(|&name| !written.precedences.contains_key(name))?;
        let warning = Diagnostic::warning(format!("`%prec {name}` names no precedence"))
            .at(production.span, "here");
        Some(warning.with_help(format!(
            "declare it with `%left {name}`, `%right` or `%nonassoc`"
        )))
    };
    written.productions.iter().filter_map(warn).collect()
}
