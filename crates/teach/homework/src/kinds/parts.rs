//! Questions with lines to fill in: sets such as `FIRST(A) =`, and cells such as `M[A, a] =`.
//!
//! Each line is right or wrong. An answer that is given twice counts once, and two answers that differ
//! count as wrong.

use std::collections::HashMap;

use frontend_cfg::Grammar;
use frontend_notation::Markup;
use frontend_token::{Diagnostic, LimitExceeded, Severity};
use indexmap::IndexSet;

use super::ll1::{Cell, Cells, Entries};
use crate::forms::{Field, Form, Rows, Spot};
use crate::marks::{Marked, Mistake};
use crate::paper::{Line, Notes, printed_lines};
use crate::sets::{self, Answer, Convention, Fault, Found, Question, Written, find_answers};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Set(Question),
    Cell(Cell),
}

pub(crate) struct Parts {
    cells: Cells,
    asked: IndexSet<Part>,
}

impl Parts {
    /// With nothing asked yet.
    pub(crate) fn new(grammar: Grammar) -> Result<Self, LimitExceeded> {
        Ok(Self {
            cells: Cells::new(grammar)?,
            asked: IndexSet::new(),
        })
    }

    /// Asks each question that `text` mentions. Gives a warning for each that is not understood.
    pub(crate) fn ask_as(&mut self, text: &str) -> Vec<Diagnostic> {
        let lines = printed_lines(text, Markup::Markdown);
        let found = find_answers(&lines, self.grammar(), &mut Notes::default());

        let mut asked = Vec::new();
        for answer in &found.answers {
            if !matches!(answer.written, Written::InPassing(_)) {
                asked.push((answer.line.number, Part::Set(answer.question)));
            }
        }
        let mut unknown: Vec<&Line> = found.misnamed.iter().collect();
        for line in &lines {
            for named in self.cells.named_in(line) {
                match named {
                    Some((cell, _)) => asked.push((line.number, Part::Cell(cell))),
                    None => unknown.push(line),
                }
            }
        }
        asked.sort_by_key(|&(line, _)| line);
        self.asked.extend(asked.into_iter().map(|(_, part)| part));

        let warn = |line: &Line| {
            let warning = Diagnostic::warning(
                "this names nothing in the grammar, so it is not one of the questions",
            );
            warning.at(line.span, "here")
        };
        unknown.into_iter().map(warn).collect()
    }

    pub(super) fn ask_for_all_sets(&mut self) {
        self.asked
            .extend(Question::all(self.grammar()).into_iter().map(Part::Set));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.asked.is_empty()
    }

    pub(super) fn asks_for_cells(&self) -> bool {
        self.asked.iter().any(|part| matches!(part, Part::Cell(_)))
    }

    pub(super) fn into_cells(self) -> Cells {
        self.cells
    }

    pub(crate) fn grammar(&self) -> &Grammar {
        &self.cells.symbols.grammar
    }

    pub(super) fn task(&self) -> String {
        if self.asks_for_cells() {
            "Fill in these cells of the LL(1) table. Write `error` for one that is empty."
        } else if self.asked.contains(&Part::Set(Question::Ll1)) {
            "Find these sets, and say whether the grammar is LL(1)."
        } else {
            "Find these sets."
        }
        .to_owned()
    }

    pub(crate) fn blank(&self) -> Vec<String> {
        self.asked
            .iter()
            .map(|&part| format!("{} =", self.name(part)))
            .collect()
    }

    /// Every set offers ε, since it is the student who must know which sets can have it.
    pub(crate) fn form(&self) -> Form {
        let symbols = &self.cells.symbols;
        let terminals = symbols.terminal_words();
        let mut members = Vec::from_iter(terminals.iter().map(|it| sets::write_member(it)));
        members.push("ε".to_owned());
        let set = Field::several_of(vec![members], ", ")
            .within("{", "}")
            .or_alone("∅");

        let mut rows = Rows::default();
        for &part in &self.asked {
            let field = match part {
                Part::Set(Question::Nullable(_) | Question::Ll1) => Field::yes_or_no(),
                Part::Set(_) => set.clone(),
                Part::Cell((head, _)) => {
                    Field::several_of(vec![symbols.words_of(head)], " / ").or_alone("error")
                }
            };
            rows.add_blank(&self.name(part), [field]);
        }
        Form::Rows(rows)
    }

    pub(crate) fn key(&self) -> Vec<String> {
        self.asked
            .iter()
            .map(|&part| format!("{} = {}", self.name(part), self.expected(part)))
            .collect()
    }

    fn name(&self, part: Part) -> String {
        match part {
            Part::Set(question) => question.show(self.grammar()),
            Part::Cell(cell) => self.cells.name(cell),
        }
    }

    fn expected(&self, part: Part) -> String {
        match part {
            Part::Set(question) => question.answer(self.grammar(), &self.cells.sets),
            Part::Cell(cell) => self
                .cells
                .expected(cell)
                .unwrap_or_else(|| "error".to_owned()),
        }
    }

    /// The sets and the cells that a student has written.
    fn read<'a>(&self, lines: &'a [Line], notes: &mut Notes) -> (Found, Entries<'a>) {
        let asks_for_sets = self.asked.iter().any(|part| matches!(part, Part::Set(_)));
        let found = if asks_for_sets {
            find_answers(lines, self.grammar(), notes)
        } else {
            Found::default()
        };
        let entries = self
            .cells
            .read(&Vec::from_iter(lines), self.asks_for_cells(), notes);
        self.note_what_is_not_marked(&found, &entries, notes);
        (found, entries)
    }

    pub(crate) fn read_back(&self, lines: &[Line], notes: &mut Notes) -> Vec<String> {
        let (found, entries) = self.read(lines, notes);
        let mut shown = Vec::from_iter(
            found
                .answers
                .iter()
                .filter_map(|answer| sets::read_back(answer, self.grammar())),
        );
        shown.extend(self.cells.read_back(&entries));
        shown
    }

    /// A mark for each part, which is worth `points`.
    pub(crate) fn mark(
        &self,
        lines: &[Line],
        points: usize,
        convention: Convention,
        notes: &mut Notes,
    ) -> Vec<Marked> {
        let (found, entries) = self.read(lines, notes);

        // Gather the answers to each question.
        let needs_epsilon = sets::needs_epsilon(&found.answers, convention);
        let mut answers: HashMap<Question, Vec<&Answer>> = HashMap::new();
        for answer in &found.answers {
            answers.entry(answer.question).or_default().push(answer);
        }

        // Mark what the sheet asks, in its order.
        let mut marks = Vec::new();
        for &part in &self.asked {
            let (question, (line, mistakes)) = match part {
                Part::Set(question) => {
                    let answers = answers.get(&question).map_or(&[][..], Vec::as_slice);
                    (Some(question), self.mark_set(answers, needs_epsilon, notes))
                }
                Part::Cell(cell) => (None, self.mark_cell(cell, &entries)),
            };
            marks.push(Marked {
                exercise: 0,
                name: self.name(part),
                question,
                line,
                score: if mistakes.is_empty() { points } else { 0 },
                out_of: points,
                is_settled: false,
                written: String::new(),
                expected: self.expected(part),
                wrong: Vec::from_iter((!mistakes.is_empty()).then(|| Spot::row(self.name(part)))),
                mistakes,
                remark: None,
            });
        }
        marks
    }

    /// The line and the mistakes of all the `answers` that one question got.
    fn mark_set(
        &self,
        answers: &[&Answer],
        needs_epsilon: bool,
        notes: &mut Notes,
    ) -> (Option<usize>, Vec<Mistake>) {
        // A blank, or working that stops short, is no guess.
        let is_a_guess =
            |answer: &&&Answer| !matches!(answer.written, Written::Blank | Written::Unfinished);
        let guesses: Vec<&Answer> = answers.iter().filter(is_a_guess).copied().collect();
        let unfinished = answers
            .iter()
            .find(|answer| answer.written == Written::Unfinished);
        let Some(&last) = guesses.last().or(unfinished).or(answers.last()) else {
            return (None, vec![Mistake::Blank]);
        };

        // The last guess is marked, and any other must mean the same.
        let faults_of = |answer: &Answer| {
            sets::faults(
                answer.question,
                &answer.written,
                self.grammar(),
                &self.cells.sets,
                needs_epsilon,
            )
        };
        let mut faults = faults_of(last);
        let is_the_same = |other: Vec<Fault>| {
            other.len() == faults.len() && other.iter().all(|fault| faults.contains(fault))
        };
        if let Some(other) = guesses.iter().find(|other| !is_the_same(faults_of(other))) {
            let name = last.question.show(self.grammar());
            if faults.is_empty() {
                let reason = format!(
                    "This differs from the right {name} on line {}. It counted as a guess, but may \
                     be working.",
                    last.line.number
                );
                notes.doubt(&other.line, reason);
            }
            faults = vec![Fault::SeveralGuesses];
        }

        // A word that is no symbol at all is as likely to be a misreading as a mistake.
        let is_a_stranger = |fault: &Fault| match fault {
            Fault::Unknown(word) => self.cells.symbols.nonterminal(word).is_none(),
            _ => false,
        };
        if faults.iter().any(is_a_stranger) {
            notes.doubt(
                &last.line,
                "This has a word that was not understood, so it may have been misread.",
            );
        }

        let mistake = |fault| {
            if fault == Fault::Blank {
                Mistake::Blank
            } else {
                Mistake::InSet(fault)
            }
        };
        (
            Some(last.line.number),
            faults.into_iter().map(mistake).collect(),
        )
    }

    fn mark_cell(&self, cell: Cell, entries: &Entries<'_>) -> (Option<usize>, Vec<Mistake>) {
        match entries.get(&cell) {
            None => (None, vec![Mistake::Blank]),
            Some(entry) => {
                let mistake = self.cells.mistake(cell, Some(entry)).map(Mistake::Other);
                (Some(entry.line.number), Vec::from_iter(mistake))
            }
        }
    }

    fn note_what_is_not_marked(&self, found: &Found, entries: &Entries<'_>, notes: &mut Notes) {
        for (line, stray) in &found.strays {
            let reason = as_sentence(&stray.message);
            if stray.severity == Severity::Note {
                notes.pass_over(line, reason);
            } else {
                notes.doubt(line, reason);
            }
        }

        // A `nullable` answer is not wasted even if it is not asked for: it lets FIRST go without ε.
        for Answer {
            question,
            written,
            line,
            ..
        } in &found.answers
        {
            let is_wasted = !matches!(written, Written::Blank | Written::InPassing(_))
                && !matches!(question, Question::Nullable(_));
            if is_wasted && !self.asked.contains(&Part::Set(*question)) {
                notes.pass_over(
                    line,
                    format!(
                        "The sheet does not ask for {}.",
                        question.show(self.grammar())
                    ),
                );
            }
        }
        for (&cell, entry) in entries {
            if entry.is_named && !self.asked.contains(&Part::Cell(cell)) {
                notes.pass_over(
                    entry.line,
                    format!("The sheet does not ask for {}.", self.cells.name(cell)),
                );
            }
        }
    }
}

/// The message of a diagnostic, with a capital letter and a full stop.
pub(super) fn as_sentence(message: &str) -> String {
    let (initial, rest) = message.split_at(message.ceil_char_boundary(1));
    let stop = if rest.ends_with('?') { "" } else { "." };
    format!("{}{rest}{stop}", initial.to_uppercase())
}
