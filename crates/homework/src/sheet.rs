//! Finding the answers on a sheet. Rules, comments and prose between them are passed over.

use frontend_cfg::Grammar;
use frontend_token::{Diagnostic, Span};

use crate::Question;
use crate::cells::{cells, questions, result};
use crate::members::words;
use crate::question::Topic;

/// A question, and what was written after it.
pub(crate) struct Answer<'a> {
    pub(crate) question: Question,
    pub(crate) written: &'a str,
    pub(crate) span: Span,
}

pub(crate) fn answers<'a>(text: &'a str, grammar: &Grammar) -> Result<Vec<Answer<'a>>, Diagnostic> {
    let mut reader = Reader {
        grammar,
        section: Vec::new(),
        answers: Vec::new(),
    };
    let mut offset = 0;
    for line in text.split(['\n', '\r']) {
        let content = line
            .split_once(" //")
            .map_or(line, |(before, _comment)| before)
            .trim_end();
        reader.line(content.trim_start(), offset + content.len())?;
        offset += line.len() + 1;
    }
    Ok(reader.answers)
}

struct Reader<'a, 'g> {
    grammar: &'g Grammar,
    /// The topics of the last heading. Under `FIRST sets:` a line may be just `A = {a}`, and under
    /// `FIRST FOLLOW` it is a row of a table.
    section: Vec<Topic>,
    answers: Vec<Answer<'a>>,
}

impl<'a> Reader<'a, '_> {
    /// `end` is the offset at which `line` ends.
    fn line(&mut self, line: &'a str, end: usize) -> Result<(), Diagnostic> {
        let span = Span::new(end - line.len(), end);
        let starts = questions(line);
        if line.starts_with('#') || line.starts_with("//") {
            Ok(())
        } else if !starts.is_empty() {
            // Backwards, so that in `FIRST(A) = FIRST(B) = {a}` the first can take the second's value.
            let (first_new, mut piece_end, mut shared) = (self.answers.len(), line.len(), "");
            for &start in starts.iter().rev() {
                shared = self.named(
                    &line[start..piece_end],
                    Span::new(start, piece_end).shifted(span.start()),
                    shared,
                )?;
                piece_end = start;
            }
            self.answers[first_new..].reverse();
            Ok(())
        } else {
            self.unnamed(line, span)
        }
    }

    /// Reads `FIRST(A) = {a}`, and gives what was written.
    fn named(
        &mut self,
        piece: &'a str,
        span: Span,
        shared: &'a str,
    ) -> Result<&'a str, Diagnostic> {
        let Some((topic, rest)) = Topic::read(piece) else {
            return Ok("");
        };
        let Some((question, after)) = topic.argument(rest, self.grammar) else {
            let is_terminal = |name: &str| self.grammar.terminal(name.trim()).is_some();
            // FIRST of a terminal is the terminal. Many books list those, and there is nothing to mark.
            let subject = rest.trim_start().get(1..).unwrap_or_default();
            let is_trivial = topic == Topic::First
                && subject
                    .match_indices(')')
                    .any(|(at, _)| is_terminal(&subject[..at]));
            let error = Diagnostic::error(format!("expected {} in the brackets", topic.expects()))
                .at(span, "here");
            return if is_trivial {
                Ok("")
            } else {
                Err(error.with_help("check that these answers are for this grammar"))
            };
        };
        let written = match value(after) {
            "" => shared,
            own => result(own, span)?,
        };
        self.answers.push(Answer {
            question,
            written,
            span,
        });
        Ok(written)
    }

    fn unnamed(&mut self, line: &'a str, span: Span) -> Result<(), Diagnostic> {
        let in_section = |at: usize| match self.section[..] {
            [topic] => Some((topic.about(&line[..at], self.grammar)?, value(&line[at..]))),
            _ => None,
        };
        let is_rule = line.contains(['>', '→']) || line.contains("::=");
        let columns: Vec<Topic> = cells(line)
            .into_iter()
            .filter_map(|cell| Some(Topic::read(cell)?.0))
            .collect();
        if let Some(rest) = line
            .get(..5)
            .filter(|name| name.eq_ignore_ascii_case("ll(1)"))
            .map(|_| &line[5..])
        {
            self.answers.push(Answer {
                question: Question::Ll1,
                written: value(rest.trim_start_matches('?')),
                span,
            });
        } else if let Some((question, written)) = line
            .match_indices(['=', ':', '{', '\t'])
            .find_map(|(at, _)| in_section(at))
        {
            self.answers.push(Answer {
                question,
                written: result(written, span)?,
                span,
            });
        } else if let Some(row) = self.row(line, span) {
            self.answers.extend(row);
        } else if columns.len() > 1 && !is_rule {
            self.section = columns;
        } else if let Some((topic, rest)) = Topic::read(line).filter(|_| !is_rule) {
            self.section = vec![topic];
            if topic == Topic::Nullable
                && rest.trim_start().starts_with([':', '='])
                && !value(rest).is_empty()
            {
                self.list_of_nullables(value(rest), span)?;
            }
        } else if line.contains('{') && !is_rule {
            let error =
                Diagnostic::error("this looks like an answer, but names no set").at(span, "here");
            return Err(error.with_help("write it as `FIRST(A) = {a, ε}`"));
        }
        Ok(())
    }

    /// The answers on `line`, if it is a nonterminal and then a cell for each topic of the section.
    fn row(&self, line: &'a str, span: Span) -> Option<Vec<Answer<'a>>> {
        let cells = cells(line);
        let (subject, cells) = cells.split_first()?;
        let is_set = |cell: &&str| cell.starts_with(['{', '∅']);
        let answer = |(topic, &written): (&Topic, &&'a str)| {
            let question = topic.about(subject, self.grammar)?;
            (*topic == Topic::Nullable || is_set(&written)).then_some(Answer {
                question,
                written,
                span,
            })
        };
        let is_row = cells.len() == self.section.len() && cells.iter().any(is_set);
        is_row.then(|| self.section.iter().zip(cells).map(answer).collect())?
    }

    /// `nullable = {A, B}` answers for every nonterminal.
    fn list_of_nullables(&mut self, written: &str, span: Span) -> Result<(), Diagnostic> {
        let unknown = |word: &str| {
            Diagnostic::error(format!("`{word}` is not a nonterminal of this grammar"))
                .at(span, "here")
        };
        let listed = words(written, self.grammar).into_iter().map(|word| {
            Topic::Nullable
                .about(word, self.grammar)
                .ok_or_else(|| unknown(word))
        });
        let listed: Vec<Question> = listed.collect::<Result<_, _>>()?;
        for question in self.grammar.nonterminals().map(Question::Nullable) {
            self.answers.push(Answer {
                question,
                written: if listed.contains(&question) {
                    "yes"
                } else {
                    "no"
                },
                span,
            });
        }
        Ok(())
    }
}

/// What follows the `=` or `:`, less the blank that a sheet leaves to be filled in.
fn value(text: &str) -> &str {
    let text = text.trim();
    let text = ["=", ":=", ":", "->", "→"]
        .iter()
        .find_map(|sign| text.strip_prefix(sign))
        .unwrap_or(text)
        .trim();
    if text.chars().all(|character| character == '_') {
        ""
    } else {
        text
    }
}
