//! What a line of Markdown prints, with the HTML that it may hold.

use super::dollars::print_inline;
use super::signs::{BAR, BREAK};

const TAGS: &str = "b i u em strong sub sup code kbd font span mark center p div pre li ul ol \
    table thead tbody tr td th";

const ENTITIES: [(&str, &str); 14] = [
    ("&nbsp;", " "),
    ("&ensp;", " "),
    ("&emsp;", "  "),
    ("&rarr;", "→"),
    ("&rArr;", "⇒"),
    ("&gt;", ">"),
    ("&lt;", "<"),
    ("&epsilon;", "ε"),
    ("&lambda;", "λ"),
    ("&empty;", "∅"),
    ("&middot;", "·"),
    ("&bull;", "•"),
    ("&#124;", BAR),
    ("&amp;", "＆"),
];

/// The HTML tags that `text` closes. One that it never closes may be a nonterminal, such as `<p>`.
pub(super) fn tags_in(text: &str) -> Vec<&'static str> {
    let is_closed = |tag: &&str| text.contains(&format!("</{tag}>"));
    TAGS.split_whitespace().filter(is_closed).collect()
}

/// What a line prints. A line break in a table's row stays in its cell.
pub(super) fn print_line(line: &str, tags: &[&str]) -> String {
    let line = without_html(line, tags);
    if !line.trim_start().starts_with('|') || line.matches('|').count() < 3 {
        let printed = print_inline(&without_emphasis(&line)).replace(r"\|", "|");
        return printed.replace(BREAK, "\n").trim_end().to_owned();
    }

    let mut cells = Vec::new();
    for cell in line.replace(r"\|", BAR).split('|') {
        let printed = print_inline(&without_emphasis(cell));
        cells.push(printed.replace('|', BAR).replace('\n', BREAK));
    }
    cells.join("|")
}

/// What some rows of an HTML table print, one to a line.
pub(super) fn print_html_rows(source: &str, tags: &[&str]) -> String {
    let mut rows = Vec::new();
    for row in source.replace('|', BAR).split("</tr>") {
        let row = row.replace("</td>", " | ").replace("</th>", " | ");
        if row.contains('|') {
            rows.push(print_line(&format!("| {row}"), tags));
        }
    }
    rows.join("\n")
}

fn without_html(line: &str, tags: &[&str]) -> String {
    let mut pieces = line.split('<');
    let mut printed = pieces.next().unwrap_or(line).to_owned();
    for piece in pieces {
        let (tag, after) = piece.split_once('>').unwrap_or(("", piece));
        let name = tag.trim_matches('/').split(' ').next().unwrap_or(tag);
        if name == "br" {
            printed += BREAK;
            printed += after;
        } else if tags.contains(&name) {
            printed += after;
        } else {
            printed += "<";
            printed += piece;
        }
    }

    for (entity, character) in ENTITIES {
        printed = printed.replace(entity, character);
    }
    printed
}

/// Takes out the marks of bold text and of code. A backtick that opens no code is a prime.
fn without_emphasis(text: &str) -> String {
    let text = without_italics(&without_pairs(text, "**"));
    without_pairs(&text, "`").replace('`', "'")
}

/// Takes the stars from around a word that stands alone, as in `{*id*}` or `*First*(A)`. Those of
/// `T*F*G` and `(a*)*b*` are operators.
fn without_italics(text: &str) -> String {
    let mut printed = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('*') {
        printed += before;
        let word = after
            .split(|it: char| !it.is_alphabetic())
            .next()
            .unwrap_or(after);
        let opens = printed.is_empty() || printed.ends_with([' ', '{', ',', '|', '\t']);
        let closes = |beyond: &&str| {
            let is_a_call = beyond.starts_with('(') && word.len() > 3;
            is_a_call || beyond.is_empty() || beyond.starts_with([' ', '}', ',', '|', ':'])
        };
        match after[word.len()..].strip_prefix('*').filter(closes) {
            Some(beyond) if opens && !word.is_empty() => {
                printed += word;
                rest = beyond;
            }
            _ => {
                printed.push('*');
                rest = after;
            }
        }
    }
    printed + rest
}

/// Takes out each pair of `mark` that begins before a word and ends after one.
fn without_pairs(text: &str, mark: &str) -> String {
    let mut printed = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once(mark) {
        let Some((inside, beyond)) = after.split_once(mark) else {
            break;
        };
        printed += before;

        // A backtick straight after a name is its prime. Bold may begin anywhere.
        let is_prime = mark == "`" && printed.ends_with(|it: char| it.is_ascii_alphanumeric());
        if !is_prime && (mark == "`" || !inside.starts_with(' ')) {
            printed += inside;
            rest = beyond;
        } else {
            printed += mark;
            rest = after;
        }
    }
    printed + rest
}
