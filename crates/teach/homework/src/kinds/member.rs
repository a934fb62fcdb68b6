//! Which of some strings are in the language of a grammar, or of a regex.

use frontend_automata::CharSet;
use frontend_earley::Parser;
use frontend_sets::Sets;
use frontend_token::{Diagnostic, Span};

use super::automata::{string_in, teachers_regex};
use super::input::sentence;
use super::problem::{Problem, Verdict};
use super::statement::Statement;
use super::yes_or_no::{credit, word};
use crate::forms::{Field, Form, Rows, Spot};
use crate::paper::{Filled, Line, Notes, Symbols, only_yes_or_no, read_blanks};

const MOST_STRINGS: usize = 40;

pub(super) struct Member {
    /// Each string in quotes, or ε.
    labels: Vec<String>,
    truths: Vec<bool>,
}

impl Member {
    pub(super) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let inputs = statement.settings("input");
        if !(1..=MOST_STRINGS).contains(&inputs.len()) {
            let error = statement.error(format!(
                "this question needs from 1 to {MOST_STRINGS} strings"
            ));
            return Err(error.with_help("give each a line such as `input: a b b`"));
        }
        let truths = match statement.setting("regex") {
            Some((text, span)) => {
                let (_, dfa) = teachers_regex(&text, span, &CharSet::default(), statement)?;
                let is_matched =
                    |(text, _): &(String, Span)| dfa.matches(string_in(text)).is_some();
                inputs.iter().map(is_matched).collect()
            }
            None => are_derived(&inputs, statement)?,
        };

        let mut labels = Vec::new();
        for (text, span) in &inputs {
            let string = string_in(text);
            let label = if string.is_empty() {
                "ε".to_owned()
            } else {
                format!("\"{string}\"")
            };
            if labels.contains(&label) {
                return Err(Diagnostic::error("this string is asked about twice").at(*span, "here"));
            }
            labels.push(label);
        }
        Ok(Self { labels, truths })
    }

    fn read(&self, lines: &[&Line], notes: &mut Notes) -> Vec<Option<bool>> {
        let filled = read_blanks(lines, &self.labels, notes, |_, text| only_yes_or_no(text));
        filled.into_iter().map(Filled::value).collect()
    }

    fn lines(&self, said: impl IntoIterator<Item = Option<bool>>) -> Vec<String> {
        let pairs = self.labels.iter().zip(said);
        pairs
            .filter_map(|(label, said)| Some(format!("{label} = {}", word(said?))))
            .collect()
    }
}

fn are_derived(
    inputs: &[(String, Span)],
    statement: &mut Statement<'_>,
) -> Result<Vec<bool>, Diagnostic> {
    let symbols = Symbols::new(statement.grammar()?);
    let too_large = |limit| statement.too_large(limit);
    let parser = Parser::new(
        &symbols.grammar,
        &Sets::new(&symbols.grammar).map_err(too_large)?,
    );
    let mut truths = Vec::new();
    for (text, span) in inputs {
        let sentence = sentence(text, *span, statement, &symbols)?;
        truths.push(!parser.trees(&sentence, 1).map_err(too_large)?.is_empty());
    }
    Ok(truths)
}

impl Problem for Member {
    fn task(&self) -> Option<String> {
        Some("Say which of the inputs are in the language.".to_owned())
    }

    fn blank(&self) -> Vec<String> {
        self.labels
            .iter()
            .map(|label| format!("{label} ="))
            .collect()
    }

    fn form(&self) -> Option<Form> {
        let mut rows = Rows::default();
        for label in &self.labels {
            rows.add_blank(label, [Field::yes_or_no()]);
        }
        Some(Form::Rows(rows))
    }

    fn key(&self) -> Vec<String> {
        self.lines(self.truths.iter().copied().map(Some))
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        self.lines(self.read(lines, notes))
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let said = self.read(lines, notes);
        said.iter().flatten().next()?;
        let answers = Vec::from_iter(self.truths.iter().copied().zip(said));

        let mut verdict = Verdict {
            credit: credit(&answers),
            ..Verdict::default()
        };
        for (label, &(truth, said)) in self.labels.iter().zip(&answers) {
            if said != Some(truth) {
                verdict.wrong.push(Spot::row(label));
                let verb = if truth { "is" } else { "is not" };
                let lack = if said.is_none() {
                    " It was not answered."
                } else {
                    ""
                };
                verdict
                    .mistakes
                    .push(format!("`{label}` {verb} in the language.{lack}"));
            }
        }
        Some(verdict)
    }
}
