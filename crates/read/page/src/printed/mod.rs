//! A student's answer as it would look once its Markdown, HTML or LaTeX is printed.
//!
//! | job | file |
//! | --- | --- |
//! | lines, and the rows of tables | this one |
//! | Markdown and HTML | `markdown` |
//! | telling the `$` of mathematics from the end marker | `dollars` |
//! | LaTeX's commands | `latex`, `groups` |
//! | full-width signs and the like | `signs` |

mod dollars;
mod groups;
mod latex;
mod markdown;
mod signs;

use frontend_token::Span;

pub use groups::group_length;
pub use latex::without_latex;
pub use signs::plain;

/// A line without its markup. The cells of a table have `|` between them, whatever the markup was.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrintedLine {
    /// What is printed.
    pub text: String,
    /// The line of the file that it comes from, or the lines of a table's row.
    pub span: Span,
}

/// What kind of text a line is part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    Prose,
    /// Displayed mathematics, which is all LaTeX.
    Mathematics,
    LatexTable,
    HtmlTable,
}

const LATEX_TABLES: [&str; 5] = ["tabular", "longtable", "array", "matrix", "tblr"];
const LATEX_MATHEMATICS: [&str; 6] = ["align", "gather", "equation", "split", "eqnarray", "cases"];

impl PrintedLine {
    /// Stands for a line break inside a table's cell. It is white space.
    pub const BREAK: &str = signs::BREAK;

    /// Stands for a `|` that is inside a table's cell, and so does not end it.
    pub const BAR: &str = signs::BAR;

    /// The printed lines of `text`. Any kind of line end will do.
    pub fn all_of(text: &str) -> Vec<PrintedLine> {
        let tags = markdown::tags_in(text);
        let mut printed = Vec::new();
        let mut setting = Setting::Prose;

        // A row of a table may take several lines of the file. This is where the row began.
        let mut row_start = None;

        for span in line_spans(text) {
            let line = span.text(text);
            let during = setting.during(line);
            setting = during.after(line, setting);

            let start = row_start.take().unwrap_or(span.start());
            if setting == during && !during.ends_row(line) {
                row_start = Some(start);
                continue;
            }
            let span = Span::new(start, span.end());
            for row in during.print(span.text(text), &tags).split('\n') {
                let text = row.trim_end().chars().filter_map(plain_or_break).collect();
                printed.push(PrintedLine { text, span });
            }
        }

        // A table that is never closed still has its last row.
        if let Some(start) = row_start {
            let span = Span::new(start, text.len());
            let text = setting.print(span.text(text), &tags).replace('\n', " ");
            printed.push(PrintedLine { text, span });
        }
        printed
    }
}

impl Setting {
    /// The setting of `line`, which may begin a new one.
    fn during(self, line: &str) -> Setting {
        let begins = |names: &[&str]| has_command(line, r"\begin{", names);
        if begins(&LATEX_TABLES) {
            Setting::LatexTable
        } else if self != Setting::Prose {
            self
        } else if line.contains("<table") {
            Setting::HtmlTable
        } else if begins(&LATEX_MATHEMATICS) || opens_display(line) {
            Setting::Mathematics
        } else {
            Setting::Prose
        }
    }

    /// The setting after `line`, which may end this one. `before` is that of the line before.
    fn after(self, line: &str, before: Setting) -> Setting {
        let is_closed = match self {
            Setting::Prose => false,
            Setting::HtmlTable => line.contains("</table>"),
            Setting::LatexTable => has_command(line, r"\end{", &LATEX_TABLES),
            Setting::Mathematics => {
                let is_the_opener = before == Setting::Prose && line.matches("$$").count() == 1;
                let ends_display = line.trim_end().ends_with("$$") && !is_the_opener;
                ends_display
                    || line.trim_end().ends_with(r"\]")
                    || has_command(line, r"\end{", &LATEX_MATHEMATICS)
            }
        };
        if is_closed { Setting::Prose } else { self }
    }

    fn ends_row(self, line: &str) -> bool {
        match self {
            Setting::LatexTable => line.contains(r"\\"),
            Setting::HtmlTable => line.contains("</tr>"),
            Setting::Prose | Setting::Mathematics => true,
        }
    }

    /// What `source` prints, with `\n` between its lines. `tags` are the HTML tags that the file has.
    fn print(self, source: &str, tags: &[&str]) -> String {
        let source = source.replace(['\r', '\n'], " ");
        match self {
            Setting::Prose if source.trim_start().starts_with("```") => String::new(),
            Setting::Prose => markdown::print_line(&source, tags),
            Setting::HtmlTable => markdown::print_html_rows(&source, tags),
            Setting::Mathematics => dollars::print_display(&source),
            Setting::LatexTable => {
                let mut rows = Vec::new();
                for row in without_latex(&source.replace(r"\$", dollars::KEPT)).split('\n') {
                    let row = dollars::put_back(row.trim());
                    if !row.is_empty() {
                        rows.push(if row.contains('|') {
                            format!("| {row} |")
                        } else {
                            row
                        });
                    }
                }
                rows.join("\n")
            }
        }
    }
}

/// Whether `line` has `command`, such as `\begin{`, with one of these `names` in its argument.
fn has_command(line: &str, command: &str, names: &[&str]) -> bool {
    line.split(command).skip(1).any(|after| {
        let argument = after.split('}').next().unwrap_or(after);
        names.iter().any(|name| argument.contains(name))
    })
}

/// `$$` may be the end marker, as on a parser's stack, so it opens mathematics only if it is alone
/// or LaTeX follows.
fn opens_display(line: &str) -> bool {
    let line = line.trim();
    line == "$$" || line == r"\[" || line.starts_with("$$") && line.contains('\\')
}

fn line_spans(text: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut start = 0;
    for (at, end) in text.match_indices(['\n', '\r']) {
        let ends_crlf = end == "\n" && text[..at].ends_with('\r');
        if !ends_crlf {
            spans.push(Span::new(start, at));
        }
        start = at + 1;
    }
    spans.push(Span::new(start, text.len()));
    spans
}

fn plain_or_break(character: char) -> Option<char> {
    match character {
        _ if signs::BREAK.starts_with(character) => Some(character),
        '’' | '‘' | '′' | 'ʹ' | '´' => Some('\''),
        '“' | '”' => Some('"'),
        '、' => Some(','),
        '。' => Some('.'),
        '−' | '–' => Some('-'),
        '∗' => Some('*'),
        _ => plain(character),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(text: &str) -> Vec<String> {
        let lines = PrintedLine::all_of(text).into_iter();
        lines
            .map(|line| Vec::from_iter(line.text.split_whitespace()).join(" "))
            .filter(|text| !text.is_empty())
            .collect()
    }

    #[test]
    fn the_end_marker_is_not_taken_for_mathematics() {
        for line in [
            "FOLLOW(A) = {$} FOLLOW(B) = {a, $}",
            "| $ E | id $ |",
            "FOLLOW(S) = {$$}",
            "S → • a, $ A → • b, $",
        ] {
            assert_eq!(printed(line), [line]);
        }
    }

    #[test]
    fn mathematics_loses_its_dollars_and_keeps_its_end_markers() {
        assert_eq!(printed(r"$FOLLOW(B) = \{b, \$\}$"), ["FOLLOW(B) = {b, $}"]);
        assert_eq!(printed(r"$ FOLLOW(B) = \{ $ \} $"), ["FOLLOW(B) = { $ }"]);
        assert_eq!(
            printed(r"| $E$ | $E \to a \mid b$ | $ |"),
            ["| E | E → a ∣ b | $ |"]
        );
        assert_eq!(
            printed("$$\nS &\\Rightarrow a \\\\\n$$\nx_1"),
            ["S ⇒ a", "x_1"]
        );
    }

    #[test]
    fn every_kind_of_table_has_bars() {
        let rows = ["| | a |", "| S | $ |"];
        assert_eq!(
            printed("\\begin{tabular}{c|c}\n& a \\\\ \\hline\n$S$ &\n\\$ \\\\\n\\end{tabular}"),
            rows
        );
        assert_eq!(
            printed(
                "<table>\n<tr><th></th>\n<th>a</th></tr><tr><td><b>S</b></td><td>$</td>\n</tr></table>"
            ),
            rows
        );
    }

    #[test]
    fn italics_and_colours_go() {
        assert_eq!(printed("*First*(F) = {(, *id*}"), ["First(F) = {(, id}"]);
        assert_eq!(printed("id*id*id (a*)*b*"), ["id*id*id (a*)*b*"]);
        assert_eq!(printed(r"$a\textcolor{red}{bS}{\color{blue}c}$"), ["abSc"]);
    }

    #[test]
    fn marks_that_are_symbols_stay() {
        assert_eq!(printed("**FIRST（S）** = `a`<br>"), ["FIRST(S) = a"]);
        assert_eq!(printed("<p> → T * F ** <b>"), ["<p> → T * F ** <b>"]);
        assert_eq!(printed("E` → + T E`"), ["E' → + T E'"]);
    }
}
