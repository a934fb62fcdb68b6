//! The lines of a file, as they would look once their LaTeX or Markdown is printed.

use frontend_page::lines::lines;
use frontend_page::printed::{group_length, plain, without_latex};
use frontend_token::Span;

/// A line without its markup. Its place is that of the whole line in the file.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub(super) text: String,
    pub(super) span: Span,
}

/// Markdown and HTML, and what they print.
const PRINTED: [(&str, &str); 21] = [
    ("`", ""),
    ("<sub>", ""),
    ("</sub>", ""),
    ("<b>", ""),
    ("</b>", ""),
    ("<i>", ""),
    ("</i>", ""),
    ("<br>", " "),
    ("<br/>", " "),
    ("&nbsp;", " "),
    ("&rarr;", "→"),
    ("&gt;", ">"),
    ("&epsilon;", "ε"),
    ("&lambda;", "λ"),
    ("&delta;", "δ"),
    ("&Sigma;", "Σ"),
    ("&empty;", "∅"),
    ("&phi;", "∅"),
    (r"\\{", r"\{"),
    (r"\\}", r"\}"),
    (r"\*", "∗"),
];

pub(super) fn printed_lines(text: &str) -> Vec<Line> {
    let is_all_latex = text.contains(r"\begin{");
    let mut printed = Vec::new();
    for (offset, line) in lines(text) {
        let indent = line.len() - line.trim_start().len();
        let span = Span::new(indent, indent + line.trim().len()).shifted(offset);
        let is_comment = ["//", "%", "#", "```"]
            .iter()
            .any(|it| line.trim_start().starts_with(it));
        if is_comment {
            continue;
        }

        let mut line = without_markdown(line);
        if is_all_latex || has_latex(&line) {
            line = without_latex(&with_labels_in_arrows(&line));
        }
        for row in line.split('\n') {
            let text = row
                .trim_end_matches(' ')
                .chars()
                .filter_map(plain)
                .collect();
            printed.push(Line { text, span });
        }
    }
    printed
}

fn without_markdown(line: &str) -> String {
    let mut line = line.to_owned();
    for (markup, printed) in PRINTED {
        line = line.replace(markup, printed);
    }

    // Bold needs two pairs of stars. One star is left over if the state is accepting too.
    if line.matches("**").count() > 1 {
        line = line.replace("**", "");
    }

    // The stars of a remark in italics, as in `q *(start)*`, do not make a state accept.
    if let Some((before, rest)) = line.split_once(" *(")
        && let Some((remark, after)) = rest.split_once(")*")
        && remark.chars().all(|it| it.is_alphabetic() || it == ' ')
        && remark.len() > 3
    {
        line = format!("{before} ({remark}){after}");
    }
    line
}

/// LaTeX puts a label above its arrow. This writes it as `-a->`, which is how it is typed.
fn with_labels_in_arrows(line: &str) -> String {
    let mut line = line.to_owned();
    for (command, has_its_arrow) in [
        (r"\xrightarrow", true),
        (r"\overset", false),
        (r"\stackrel", false),
    ] {
        let mut pieces = line.split(command);
        let mut written = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let Some(length) = group_length(piece).filter(|_| piece.starts_with('{')) else {
                written += piece;
                continue;
            };
            let (label, mut rest) = (&piece[1..length - 1], &piece[length..]);
            if !has_its_arrow {
                rest = &rest[group_length(rest).unwrap_or(0)..];
            }
            written += &format!(" -{label}-> {rest}");
        }
        line = written;
    }
    line
}

fn has_latex(line: &str) -> bool {
    let dollars = line.matches('$').count();
    let has_command = line.split('\\').skip(1).any(|after| {
        after.starts_with(['{', '(', '_'])
            || after.bytes().take_while(u8::is_ascii_alphabetic).count() > 1
    });
    dollars > 1 && dollars.is_multiple_of(2) || has_command || line.trim_end().ends_with(r"\\")
}
