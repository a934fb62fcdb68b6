//! A student's automaton, in any notation that `automaton --from` reads.

use frontend_automata::CharSet;
use frontend_notation::{GivenAutomaton, Options};
use frontend_token::{Diagnostic, Severity};

use super::MOST_STATES;
use super::table::write_table;
use crate::kinds::parts::as_sentence;
use crate::paper::{Line, Notes};

/// So many of the reader's questions are answered for the student.
const MOST_QUESTIONS: usize = 6;

/// The automaton on `lines`. It is a doubt if it has moves on other `symbols` than the question's.
pub(super) fn read_over(
    symbols: &[CharSet],
    lines: &[&Line],
    notes: &mut Notes,
) -> Option<GivenAutomaton> {
    let given = read_automaton(lines, notes)?;
    let strangers = CharSet::union_of(&given.symbols).without(&CharSet::union_of(symbols));
    if !strangers.is_empty() {
        notes.doubt_the_meaning(None, format!(
            "An automaton has moves on `{strangers}`, which the question does not have. It may have been misread."
        ));
    }
    Some(given).filter(|given| given.names.len() <= MOST_STATES)
}

fn read_automaton(lines: &[&Line], notes: &mut Notes) -> Option<GivenAutomaton> {
    // Join the lines, and keep the offset at which each begins.
    let (mut text, mut starts) = (String::new(), Vec::new());
    for line in lines {
        starts.push(text.len());
        text += &format!("{}\n", without_members(&line.text));
        notes.take(line);
    }
    let line_at = |offset: usize| lines[starts.partition_point(|&start| start <= offset) - 1];
    let line_of =
        |remark: &Diagnostic| line_at(remark.labels.first().map_or(0, |label| label.span.start()));

    // The student cannot be asked a question. Its first choice gives a mark, which a person must then confirm.
    let mut options = Options::default();
    for _ in 0..MOST_QUESTIONS {
        match GivenAutomaton::read(&text, &options) {
            Ok(given) => {
                for remark in given
                    .remarks
                    .iter()
                    .filter(|it| it.severity != Severity::Note)
                {
                    notes.doubt_the_meaning(Some(line_of(remark)), as_sentence(&remark.message));
                }
                for line in given
                    .prose
                    .iter()
                    .take(5)
                    .map(|span| line_at(span.start()))
                    .filter(|line| !line.is_comment())
                {
                    notes.doubt(line, "This was not read, or not all of it.");
                }
                return Some(given);
            }
            Err(error) => {
                notes.guess(line_of(&error), as_sentence(&error.message));
                error
                    .suggestions
                    .first()
                    .filter(|choice| options.follow(choice))?;
            }
        }
    }
    None
}

/// In the subset construction a row is often headed `A = {p, q}`, and the cells then call it `A`.
fn without_members(row: &str) -> String {
    if let Some((name, rest)) = row.split_once(" = {").or(row.split_once("={"))
        && let Some((_, cells)) = rest.split_once('}')
        && !name.trim_start_matches([' ', '|']).contains('|')
        && cells.trim_start().starts_with('|')
    {
        return format!("{name}{cells}");
    }
    row.to_owned()
}

/// The automaton on `lines`, as a table.
pub(in crate::kinds) fn read_back(lines: &[&Line], notes: &mut Notes) -> Vec<String> {
    match read_automaton(lines, notes) {
        Some(given) => write_table(&given.automaton, &given.names, &given.symbols),
        None => Vec::new(),
    }
}
