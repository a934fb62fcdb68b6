//! Answers laid out for people, as documents that any format can draw.

pub(crate) mod automata;
mod automaton_steps;
mod characters;
pub(crate) mod check;
pub(crate) mod conflicts;
pub(crate) mod cures;
pub(crate) mod diff;
pub(crate) mod errors;
pub(crate) mod homework;
pub(crate) mod machine;
pub(crate) mod parse;
pub(crate) mod parse_trace;
pub(crate) mod scan_trace;
pub(crate) mod set_steps;
pub(crate) mod sets;
pub(crate) mod tables;
pub(crate) mod tokens;
pub(crate) mod why;

use frontend_cfg::{Grammar, ProductionId, Terminal};

/// A list in a sentence gives this many members, and counts the rest.
const MOST_LISTED: usize = 12;

/// `1 state`, `2 states`.
pub(crate) fn plural(count: usize, noun: &str) -> String {
    let ending = if count == 1 {
        ""
    } else if noun.ends_with('s') {
        "es"
    } else {
        "s"
    };
    format!("{count} {noun}{ending}")
}

/// `a, b or c`, where `or` is the `conjunction`.
fn list(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > MOST_LISTED + 1 {
        let others = items.split_off(MOST_LISTED).len();
        items.push(format!("{others} others"));
    }
    match items.split_last() {
        Some((last, before)) if !before.is_empty() => {
            format!("{} {conjunction} {last}", before.join(", "))
        }
        _ => items.concat(),
    }
}

/// The terminals, each as code, in a list.
fn terminal_list(grammar: &Grammar, terminals: &[Terminal], conjunction: &str) -> String {
    list(terminals.iter().map(|&terminal| format!("`{}`", grammar.name(terminal))), conjunction)
}

/// `{a, b}`, or `∅`.
fn braces(members: impl IntoIterator<Item = String>) -> String {
    let members: Vec<String> = members.into_iter().collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(", ")) }
}

/// A terminal as a member of a set, in quotes if it is part of the set's own punctuation.
pub(crate) fn member(grammar: &Grammar, terminal: Terminal) -> String {
    let name = grammar.spell(terminal);
    if matches!(&*name, "," | "{" | "}") { format!("\"{name}\"") } else { name.into_owned() }
}

/// A set of terminals, with the end marker last, and ε after that if it is to hold that too.
pub(crate) fn set(
    grammar: &Grammar,
    terminals: impl Iterator<Item = Terminal>,
    with_epsilon: bool,
) -> String {
    let members =
        end_last(grammar, terminals).into_iter().map(|terminal| member(grammar, terminal));
    braces(members.chain(with_epsilon.then(|| "ε".to_owned())))
}

/// The order in which books list terminals.
pub(crate) fn end_last(
    grammar: &Grammar,
    terminals: impl IntoIterator<Item = Terminal>,
) -> Vec<Terminal> {
    let mut terminals: Vec<Terminal> = terminals.into_iter().collect();
    terminals.sort_by_key(|&terminal| terminal == grammar.end());
    terminals
}

/// Productions are numbered from 1 wherever people see them.
fn number(production: ProductionId) -> String {
    (production.index() + 1).to_string()
}

/// As many of `words` as fit in `room` characters, with an ellipsis if that is not all. Only those
/// are looked at, so the cost does not depend on how many there are.
fn fit(words: impl Iterator<Item = String>, room: usize) -> Vec<String> {
    let (mut fitted, mut used) = (Vec::new(), 0);
    for word in words {
        used += word.chars().count() + 1;
        if used > room && !fitted.is_empty() {
            fitted.push("…".to_owned());
            break;
        }
        fitted.push(frontend_render::shorten(&word, room).into_owned());
    }
    fitted
}
