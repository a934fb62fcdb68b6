//! Words that some authors use for ε and others for a terminal. Each is read one way, and the user
//! is told of the guess.

use frontend_page::epsilon::{
    is_a_constant, is_a_mark, is_a_word, is_doubted_in_quotes, says_empty,
};
use frontend_token::{Diagnostic, Help, Severity, Suggestion};
use indexmap::IndexMap;

use super::symbols::{Symbols, is_like_a_token};
use crate::account::Account;
use crate::words::{Rule, Word, WordKind};

/// Any word that is a whole alternative of so many heads, and stands nowhere else, may mean ε.
const LEAST_FOR_A_DOUBT: usize = 3;

/// How one terminal is used.
struct Uses<'a> {
    first: &'a Word,
    /// The heads of which it is a whole alternative. A head that only lists three or more
    /// terminals, as `op -> + | - | ^` does, is not counted.
    heads: Vec<&'a str>,
    /// Whether the first head that has it has no more than three other alternatives.
    is_among_few: bool,
    is_also_inside: bool,
}

/// The mark that the file uses for ε in many places, if it has no other way to write ε.
pub(super) fn habit(
    rules: &[Rule],
    symbols: &Symbols<'_>,
    account: &mut Account<'_>,
) -> Option<String> {
    let rules: Vec<&Rule> = rules.iter().collect();
    if has_epsilon(&rules, symbols) {
        return None;
    }

    // `$` may also be the end marker, in the rule for the start symbol.
    let uses = lone_terminals(&rules, symbols);
    let is_a_habit = |(name, uses): &(&&str, &Uses<'_>)| {
        let is_known = is_a_mark(name) || is_a_word(name) || is_a_constant(name);
        is_known
            && uses.heads.len() >= least_for_a_habit(name)
            && (!uses.is_also_inside || **name == "$")
    };
    let (&mark, uses) = uses.iter().find(is_a_habit)?;

    let count = uses.heads.len();
    let message =
        format!("`{mark}` was read as ε, since it is a whole alternative of {count} nonterminals");
    let help = ways_to_say(mark, IF_IT_DOES, "");
    let is_sure = count >= 2 * least_for_a_habit(mark) - 1;
    let remark = Diagnostic::new(
        if is_sure {
            Severity::Note
        } else {
            Severity::Warning
        },
        message,
    );
    account.say(remark.at(uses.first.span, "as here").with_help(help));
    Some(mark.to_owned())
}

/// One of the usual marks that is a whole alternative of this many heads can hardly mean anything
/// else. With about twice as many, there is no doubt at all.
fn least_for_a_habit(mark: &str) -> usize {
    if is_a_word(mark) { 2 } else { 4 }
}

pub(super) fn doubts(rules: &[&Rule], symbols: &Symbols<'_>) -> Vec<Diagnostic> {
    let mut warnings = Vec::from_iter(lone_hash(rules, symbols));
    warnings.extend(quoted_epsilon(rules, symbols));
    warnings.extend(empty_in_parentheses(rules, symbols));
    let uses = lone_terminals(rules, symbols);

    // A file that has ε already has no need of a mark for it. Beside `true`, `null` is a constant.
    let needs_epsilon = !has_epsilon(rules, symbols);
    let has_constants = uses.keys().any(|name| name.eq_ignore_ascii_case("true"));
    let is_a_letter = |word: &Word| ["a", "b", "c", "d", "f"].contains(&word.text.as_str());
    let has_letters = rules.iter().flat_map(|rule| &rule.words).any(is_a_letter);
    for (name, uses) in &uses {
        // The `^` of `op -> + | - | ^` stands only in a list, and so is not suspected.
        let is_an_operator =
            uses.heads.is_empty() && ["!", "^", "&", "~", "?", "_", "<>", "e", "E"].contains(name);
        let is_everywhere =
            uses.heads.len() >= LEAST_FOR_A_DOUBT && !uses.is_also_inside && !is_like_a_token(name);
        let is_null =
            is_a_constant(name) && !has_constants && (uses.is_among_few || uses.heads.len() > 1);
        let is_null_everywhere = is_null && uses.heads.len() >= LEAST_FOR_A_DOUBT;
        let may_be_the_mark = is_a_mark(name) && !is_an_operator || is_null || is_everywhere;

        // The `e` of `A -> x A | e` may mean ε, unless `a` or `b` shows that letters are terminals.
        let is_a_stray_e =
            *name == "e" && !uses.heads.is_empty() && !uses.is_also_inside && !has_letters;
        if is_a_word(name) || is_a_stray_e || is_null_everywhere || needs_epsilon && may_be_the_mark
        {
            warnings.push(read_as_a_terminal(uses.first));
        }
    }
    warnings
}

fn has_epsilon(rules: &[&Rule], symbols: &Symbols<'_>) -> bool {
    let mut alternatives = rules.iter().flat_map(|rule| rule.alternatives());
    alternatives.any(|words| {
        words
            .iter()
            .all(|word| symbols.resolve(word, words.len() == 1).is_none())
    })
}

/// The bare terminals that are a whole alternative somewhere.
fn lone_terminals<'a>(rules: &[&'a Rule], symbols: &Symbols<'_>) -> IndexMap<&'a str, Uses<'a>> {
    // In `op -> + | - | ^`, all the alternatives are of one kind, and none is likely to be ε.
    let mut is_a_list: IndexMap<&str, (bool, usize)> = IndexMap::new();
    for &rule in rules {
        let (all_lone, count) = is_a_list.entry(&rule.head.name).or_insert((true, 0));
        for alternative in rule.alternatives() {
            *all_lone &= matches!(alternative, [only] if !symbols.is_head(&only.text));
            *count += 1;
        }
    }

    let mut uses: IndexMap<&str, Uses<'_>> = IndexMap::new();
    for &rule in rules {
        let head = rule.head.name.as_str();
        for alternative in rule.alternatives() {
            if let [first] = alternative
                && symbols.is_bare_terminal(first)
            {
                let new = Uses {
                    first,
                    heads: Vec::new(),
                    is_among_few: is_a_list[head].1 <= 4,
                    is_also_inside: false,
                };
                let heads = &mut uses.entry(&first.text).or_insert(new).heads;
                if !matches!(is_a_list[head], (true, 3..)) && heads.last() != Some(&head) {
                    heads.push(head);
                }
            }
        }
    }
    for alternative in rules
        .iter()
        .flat_map(|rule| rule.alternatives())
        .filter(|it| it.len() > 1)
    {
        for word in alternative {
            if let Some(uses) = uses.get_mut(word.text.as_str()) {
                uses.is_also_inside = true;
            }
        }
    }
    uses
}

fn read_as_a_terminal(word: &Word) -> Diagnostic {
    let mark = &word.text;
    let after = " if it means ε; put it in quotes if it is a terminal";
    let help = ways_to_say(mark, "use", after);
    Diagnostic::warning(format!(
        "`{mark}` was read as a terminal, but it may mean ε"
    ))
    .at(word.span, "a terminal, or the empty string?")
    .with_help(help)
}

/// How the help begins for a mark that was read as ε.
const IF_IT_DOES: &str = "put it in quotes if it is a terminal; if it does mean ε, use";

/// Help that gives the flag and the directive that make `mark` mean ε, between two other parts.
fn ways_to_say(mark: &str, before: &str, after: &str) -> Help {
    let typed = if mark.chars().all(char::is_alphabetic) {
        mark.to_owned()
    } else {
        format!("'{mark}'")
    };
    Suggestion::flag("epsilon", &typed)
        .within(|it| format!("{before} {it} or a line `%epsilon {typed}`{after}"))
}

/// A lone `#` goes the other way: it is read as ε.
fn lone_hash(rules: &[&Rule], symbols: &Symbols<'_>) -> Option<Diagnostic> {
    if symbols.epsilons.iter().any(|mark| mark == "#") || (symbols.is_declared)("#") {
        return None;
    }
    let mut alternatives = rules.iter().flat_map(|rule| rule.alternatives());
    let hash = alternatives.find(|words| matches!(words, [only] if only.is_mark(&["#"])))?;
    let warning = Diagnostic::warning("a lone `#` was read as ε, but it may be a terminal")
        .at(hash[0].span, "the empty string, or a terminal?")
        .with_help(ways_to_say("#", IF_IT_DOES, ""));
    Some(warning)
}

/// Quotes make a terminal of anything, but some authors quote everything.
fn quoted_epsilon(rules: &[&Rule], symbols: &Symbols<'_>) -> Option<Diagnostic> {
    let is_quoted_epsilon = |word: &Word| {
        word.kind == WordKind::Quoted
            && word.span.range().len() <= word.text.len() + 2
            && is_doubted_in_quotes(&word.text)
            && !(symbols.is_declared)(&word.text)
    };
    let mut alternatives = rules.iter().flat_map(|rule| rule.alternatives());
    let word = &alternatives.find(|words| matches!(words, [only] if is_quoted_epsilon(only)))?[0];
    let name = &word.text;
    let warning = Diagnostic::warning(format!(
        "`{name}` was read as a terminal, since it is in quotes"
    ));
    let help = format!(
        "remove the quotes if it means the empty string; if it is a terminal, add the line `%literals {name}`"
    );
    Some(
        warning
            .at(word.span, "a terminal, or the empty string?")
            .with_help(help),
    )
}

/// `(empty)` as a whole alternative is more likely a remark than three terminals.
fn empty_in_parentheses(rules: &[&Rule], symbols: &Symbols<'_>) -> Option<Diagnostic> {
    for alternative in rules.iter().flat_map(|rule| rule.alternatives()) {
        if let [open, word, close] = alternative
            && open.is_mark(&["("])
            && close.is_mark(&[")"])
            && says_empty(&word.text)
            && symbols.is_bare_terminal(word)
        {
            let warning =
                Diagnostic::warning("this was read as three terminals, but it may mean ε")
                    .at(open.span.to(close.span), "terminals, or the empty string?")
                    .with_help(
                        "write `ε` if that is meant, and put the terminals in quotes if not",
                    );
            return Some(warning);
        }
    }
    None
}
