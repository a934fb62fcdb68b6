//! Lines of a teacher's question that can be read, but were probably meant as something else.

use frontend_token::{Diagnostic, Severity, Span};

use super::headings::{after_marker, whole_label};
use crate::paper::is_among;

/// A warning for each such line among `lines`, of which the first is the question's heading.
pub(super) fn doubts(text: &str, lines: &[Span]) -> Vec<Diagnostic> {
    let mut doubts = Vec::new();
    doubts.extend(points_in_the_heading(text, lines[0]));
    doubts.extend(heading_with_no_kind(text, lines, Severity::Warning));
    doubts
}

/// As in `Question 1 [regex] (4 points)`.
fn points_in_the_heading(text: &str, heading: Span) -> Option<Diagnostic> {
    let (_, after_the_kind) = heading.text(text).split_once(']')?;
    if !after_the_kind.contains(|it: char| it.is_ascii_digit()) {
        return None;
    }
    let message = format!("`{}` in this heading is ignored", after_the_kind.trim());
    let help = "to set the points, put a line such as `points: 4` under the heading";
    Some(
        Diagnostic::warning(message)
            .at(heading, "here")
            .with_help(help),
    )
}

/// As in `Question 2`, which is taken as more of the question above it.
pub(super) fn heading_with_no_kind(
    text: &str,
    lines: &[Span],
    severity: Severity,
) -> Option<Diagnostic> {
    let is_bare_heading = |span: &&Span| {
        let line = span.text(text).trim().trim_end_matches(['.', ':']);
        line.split_once(' ').is_some_and(|(word, number)| {
            word.eq_ignore_ascii_case("question") && whole_label(number).is_some()
        })
    };
    let &span = lines.iter().find(is_bare_heading)?;
    let message = "this heading has no kind, so it does not begin a new question";
    let help = "add the kind in brackets, as in `Question 2 [sets]`; what several parts share goes in the first of them";
    Some(
        Diagnostic::new(severity, message)
            .at(span, "here")
            .with_help(help),
    )
}

/// A `Key:` above the first question, which would be printed on the students' copy. It is an error if it stands under
/// something like a heading, since a whole question would then be missing from the marks.
pub(super) fn key_in_the_preamble(text: &str, lines: &[Span]) -> Option<Diagnostic> {
    let marker = lines
        .iter()
        .position(|line| after_marker(line.text(text)).is_some())?;
    let is_like_a_heading = |span: &&Span| {
        let line = span.text(text).trim_start_matches(['#', ' ', '\t']);
        line.starts_with(['Q', 'q'])
            && line
                .trim_start_matches(char::is_alphabetic)
                .trim_start()
                .starts_with(char::is_numeric)
    };
    let help = "write each heading with its kind in square brackets, as in `Question 1 [regex]`";
    let diagnostic = match lines[..marker].iter().rfind(is_like_a_heading) {
        Some(&heading) => Diagnostic::error("this heading is not understood").at(heading, "here"),
        None => {
            Diagnostic::warning("this line is above the first question, so students will see it")
                .at(lines[marker], "here")
        }
    };
    Some(diagnostic.with_help(help))
}

/// As in `Key - a*b` or `Model answer: a*b`, which would be printed on the students' copy.
pub(super) fn key_in_the_task(text: &str, lines: &[Span]) -> Option<Diagnostic> {
    for &span in lines {
        let line = span.text(text);
        if after_marker(line).is_some() {
            break;
        }

        // It would be a marker if the dash or the equals sign were a colon.
        let before_a_sign = line
            .split_once(['-', '–', '='])
            .filter(|(_, rest)| rest.starts_with(' '));
        if before_a_sign.is_some_and(|(words, _)| after_marker(words).is_some())
            || has_a_label_like_a_key(line)
        {
            let warning =
                Diagnostic::warning("this line is part of the question, so students will see it");
            return Some(
                warning
                    .at(span, "here")
                    .with_help("if it is the answer, begin it with `Key:`"),
            );
        }
    }
    None
}

/// Whether the words before a colon name an answer: `Sample solution`, `Ans`, `Key (for markers)`, `**Key**`.
fn has_a_label_like_a_key(line: &str) -> bool {
    let Some((label, _)) = line.split_once(':') else {
        return false;
    };
    let label = label
        .split('(')
        .next()
        .unwrap_or(label)
        .trim_matches(['#', '*', '_', ' ']);
    match Vec::from_iter(label.split(' '))[..] {
        [word] => {
            after_marker(word).is_some() || is_among(word, "ans sol soln correct right expected")
        }
        [first, word] => after_marker(word).is_some() && !first.eq_ignore_ascii_case("your"),
        _ => false,
    }
}

/// A second line that has the `secret` in it, and would be printed on the students' copies.
pub(super) fn secret_shown_again(text: &str, lines: &[Span], secret: &str) -> Option<Diagnostic> {
    let is_the_setting = |line: &str| {
        line.trim_start_matches(['#', ' '])
            .to_lowercase()
            .starts_with("secret")
    };
    let shows_it = |span: &&Span| {
        !secret.is_empty() && span.text(text).contains(secret) && !is_the_setting(span.text(text))
    };
    let warning = Diagnostic::warning("this line has the secret in it, and students will see it");
    Some(warning.at(*lines.iter().find(shows_it)?, "here"))
}
