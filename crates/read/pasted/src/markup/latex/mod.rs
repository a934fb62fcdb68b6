//! LaTeX, rewritten as the text that it would print:
//!
//! ```text
//! S &\rightarrow a \, S \mid \text{id} \\        becomes        S → a S | id
//! ```

mod arguments;
mod rewriter;

use std::collections::HashMap;

use frontend_page::latex_commands::ARROWS;
use frontend_page::lines::lines;

use super::comments::is_directive;
use super::{Edit, is_fence};
use arguments::{argument_length, command_name};
use rewriter::Rewriter;

use frontend_page::latex_commands::effect;

/// A macro that prints more than this is no sign or symbol, and is left as it is.
const LONGEST_MACRO: usize = 40;

/// Whether an environment begins and ends in `text`. A grammar of LaTeX has those words in quotes.
pub(super) fn has_environment(text: &str) -> bool {
    let has = |command: &str| {
        text.match_indices(command).any(|(at, _)| {
            is_a_command(text, at)
                && text[at + command.len()..]
                    .trim_start_matches(' ')
                    .starts_with('{')
        })
    };
    has(r"\begin") && has(r"\end")
}

/// Whether the backslash at `at` begins a command, and is not a part of a quoted terminal.
fn is_a_command(text: &str, at: usize) -> bool {
    !text[..at].ends_with(['"', '\'', '\\'])
}

/// `is_whole` says that the file is LaTeX throughout. Otherwise only its formulas are, and its
/// lines that have an arrow or a bar from LaTeX.
pub(super) fn edits(text: &str, is_whole: bool) -> Vec<Edit> {
    if !is_whole && !text.contains('\\') {
        return Vec::new();
    }
    let mut rewriter = Rewriter::new(text, is_whole, macros(text));

    // A fenced block of Markdown is not LaTeX, unless it says so.
    let mut is_code = None;
    for (offset, line) in lines(text) {
        if is_fence(line) {
            let says_so = line.contains("math") || line.trim_end().ends_with("tex");

            // An opening fence turns `None` into `Some`, and the closing fence turns it back.
            is_code = is_code.xor(Some(!says_so));
        } else if is_whole && is_code != Some(true) || has_formula(line) {
            rewriter.line(offset, line);
        }
    }
    rewriter.finish()
}

/// Whether a line has a command that shows it to be LaTeX, such as `\to`, `\mid` or `$\alpha$`.
fn has_formula(line: &str) -> bool {
    if is_directive(line.trim_start()) {
        return false;
    }
    for (at, _) in line
        .match_indices('\\')
        .filter(|&(at, _)| is_a_command(line, at))
    {
        let name = command_name(&line[at..]);
        let is_in_dollars = line[..at].ends_with('$') && effect(name).is_some();
        let is_sure = ["mid", "Rightarrow", "langle"].contains(&name);
        if is_in_dollars || is_sure || ARROWS.split(' ').any(|arrow| arrow == name) {
            return true;
        }
    }
    false
}

/// What each `\newcommand` with no arguments prints, as far as LaTeX's own commands tell.
fn macros(text: &str) -> HashMap<&str, String> {
    let mut macros = HashMap::new();
    for (at, definer) in text.match_indices("newcommand") {
        let rest = text[at + definer.len()..].trim_start_matches(['*', '{']);
        if !rest.starts_with('\\') {
            continue;
        }
        let name = command_name(rest);
        let rest = rest[1 + name.len()..].trim_start_matches('}');
        if let Some(length) = argument_length(rest).filter(|_| rest.starts_with('{'))
            && !rest[..length].contains("newcommand")
        {
            let body = &rest[1..length - 1];
            let printed = apply(body, edits(body, true));
            if printed.len() <= LONGEST_MACRO {
                macros.insert(name, printed);
            }
        }
    }
    macros
}

fn apply(text: &str, edits: Vec<Edit>) -> String {
    let mut text = text.to_owned();
    for edit in edits.into_iter().rev() {
        text.replace_range(edit.range, &edit.text);
    }
    text
}
