//! Which kinds of parser a grammar allows. Half of the mark is for the verdicts, and half for one conflict.

mod conflicts;

use frontend_check::{Class, Classes};
use frontend_token::Diagnostic;

use super::lr::{METHODS, MOST_STATES};
use super::problem::{Problem, Share, Verdict};
use super::statement::Statement;
use super::yes_or_no::{credit, word};
use crate::forms::{Field, Form, Rows, Spot};
use crate::paper::{Filled, Line, Notes, Symbols, only_yes_or_no, read_blanks};
use conflicts::{Conflict, conflicts_of};

pub(super) struct Classify {
    symbols: Symbols,
    /// The classes that are asked about, each with whether the grammar is in it.
    classes: Vec<(Class, bool)>,
    conflicts: Vec<Conflict>,
}

#[derive(Clone, PartialEq, Eq)]
enum Value {
    Verdict(bool),
    /// `None` says that there is no conflict.
    Conflict(Option<Conflict>),
}

impl Classify {
    pub(super) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let mut words = vec![("ll1", Class::Ll1)];
        words.extend(METHODS.map(|(word, method)| (word, Class::Lr(method))));
        let chosen = statement.choices("parser", &words)?;
        let symbols = Symbols::new(statement.grammar()?);

        let too_large = |limit| statement.too_large(limit);
        let tables =
            Classes::owning(symbols.grammar.clone(), 10 * MOST_STATES).map_err(too_large)?;
        let (mut classes, mut conflicts) = (Vec::new(), Vec::new());
        for class in Class::ALL
            .into_iter()
            .filter(|class| chosen.is_empty() || chosen.contains(class))
        {
            let own = conflicts_of(class, &tables).map_err(too_large)?;
            classes.push((class, own.is_empty()));
            conflicts.extend(own);
        }
        Ok(Self {
            symbols,
            classes,
            conflicts,
        })
    }

    fn labels(&self) -> Vec<String> {
        let names = self.classes.iter().map(|(class, _)| class.to_string());
        names.chain(["conflict".to_owned()]).collect()
    }

    fn read(&self, lines: &[&Line], notes: &mut Notes) -> Vec<Option<Value>> {
        let parse = |place: usize, text: &str| {
            if place < self.classes.len() {
                only_yes_or_no(text).map(Value::Verdict)
            } else if text.eq_ignore_ascii_case("none") {
                Some(Value::Conflict(None))
            } else {
                Conflict::read(text, &self.symbols).map(|conflict| Value::Conflict(Some(conflict)))
            }
        };
        let filled = read_blanks(lines, &self.labels(), notes, parse);
        filled.into_iter().map(Filled::value).collect()
    }

    fn lines(&self, values: Vec<Option<Value>>) -> Vec<String> {
        let mut lines = Vec::new();
        for (label, value) in self.labels().into_iter().zip(values) {
            lines.extend(value.map(|value| match value {
                Value::Verdict(is_yes) => format!("{label} = {}", word(is_yes)),
                Value::Conflict(None) => format!("{label} = none"),
                Value::Conflict(Some(conflict)) => {
                    format!("{label} = {}", conflict.show(&self.symbols.grammar))
                }
            }));
        }
        lines
    }

    /// What is wrong with the conflict that is `named`, if anything.
    fn mistake_in(&self, named: Option<&Value>) -> Option<String> {
        let show = |conflict: &Conflict| conflict.show(&self.symbols.grammar);
        let instead = match self.conflicts.first() {
            Some(conflict) => format!("One conflict is `{}`.", show(conflict)),
            None => "There is no conflict.".to_owned(),
        };
        match named {
            Some(Value::Conflict(None)) if self.conflicts.is_empty() => None,
            Some(Value::Conflict(Some(own)))
                if self.conflicts.iter().any(|real| own.is_part_of(real)) =>
            {
                None
            }
            Some(Value::Conflict(Some(own))) => Some(format!(
                "`{}` is no conflict that is asked for. {instead}",
                show(own)
            )),
            Some(_) => Some(instead),
            None => Some(format!("No conflict is named. {instead}")),
        }
    }
}

impl Problem for Classify {
    fn task(&self) -> Option<String> {
        Some("Say whether the grammar is in each class, and name one conflict that keeps it out of one.".to_owned())
    }

    fn blank(&self) -> Vec<String> {
        self.labels()
            .iter()
            .map(|label| format!("{label} ="))
            .collect()
    }

    fn form(&self) -> Option<Form> {
        let mut rows = Rows::default();
        let names = Vec::from_iter(self.classes.iter().map(|(class, _)| class.to_string()));
        for name in &names {
            rows.add_blank(name, [Field::yes_or_no()]);
        }

        let mut choices = vec![vec!["shift".to_owned(), "accept".to_owned()]];
        choices.extend(self.symbols.production_words());
        let conflict = [
            Field::one_of(vec![names]).or_alone("none").called("table"),
            Field::one_of(vec![self.symbols.terminal_words()])
                .after(" on ")
                .called("token"),
            Field::several_of(choices, " / ")
                .after(": ")
                .called("moves"),
        ];
        rows.add_blank("conflict", conflict);
        Some(Form::Rows(rows))
    }

    fn key(&self) -> Vec<String> {
        let verdicts = self.classes.iter().map(|&(_, is_in)| Value::Verdict(is_in));
        let conflict = Value::Conflict(self.conflicts.first().cloned());
        self.lines(verdicts.chain([conflict]).map(Some).collect())
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        self.lines(self.read(lines, notes))
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let values = self.read(lines, notes);
        values.iter().flatten().next()?;

        let mut verdict = Verdict::default();
        let mut answers = Vec::new();
        for (&(class, truth), value) in self.classes.iter().zip(&values) {
            let said = value.as_ref().map(|value| *value == Value::Verdict(true));
            if said != Some(truth) {
                verdict.wrong.push(Spot::row(class));
                verdict.mistakes.push(format!(
                    "The grammar is {}{class}.",
                    if truth { "" } else { "not " }
                ));
            }
            answers.push((truth, said));
        }

        let mistake = self.mistake_in(values[self.classes.len()].as_ref());
        verdict.credit = credit(&answers).averaged_with(if mistake.is_none() {
            Share::ALL
        } else {
            Share::NONE
        });
        verdict
            .wrong
            .extend(mistake.as_ref().map(|_| Spot::row("conflict")));
        verdict.mistakes.extend(mistake);
        Some(verdict)
    }
}
