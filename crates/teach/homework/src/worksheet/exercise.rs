//! One question of a worksheet.

use std::collections::HashSet;
use std::rc::Rc;

use frontend_automata::CharSet;
use frontend_cfg::Grammar;

use super::headings::Label;
use super::wording::squeezed;
use crate::draw::Level;
use crate::forms::{Field, Form, Row, Rows};
use crate::kinds::{Body, Kind, Parts, automaton_form, option_in};
use crate::paper::Line;

/// A drawing offers so many letters of an alphabet. Any other can be typed.
const MOST_LETTERS_OFFERED: usize = 40;

/// One numbered question.
#[derive(Clone)]
pub struct Exercise {
    /// Its number and part. The one exercise of a plain sheet has none.
    pub label: Option<Label>,
    /// What kind it is.
    pub kind: Kind,
    /// What to do, in words.
    pub task: Vec<String>,
    /// Its settings, and then its grammar or automaton, as they were written.
    pub given: Vec<String>,
    /// What it is worth or, if it has lines to fill in, what each of them is worth.
    pub(super) points: usize,
    /// Whether it is marked against an answer of the sheet's own that stands under `Answer:`, and not `Key:`.
    pub(super) borrows_its_key: bool,
    /// If each student gets their own, how hard that is.
    pub(super) drawn_at: Option<Level>,
    /// On a plain sheet, all the sheet's own lines, without their spaces.
    pub(super) own_lines: HashSet<String>,
    pub(super) body: Body,
}

impl Exercise {
    pub(super) fn plain(parts: Parts, own_lines: HashSet<String>) -> Self {
        Self {
            label: None,
            kind: Kind::Sets,
            task: Vec::new(),
            given: Vec::new(),
            points: 1,
            borrows_its_key: false,
            drawn_at: None,
            own_lines,
            body: Body::Parts(Rc::new(parts)),
        }
    }

    pub(super) fn plain_parts(&mut self) -> Option<&mut Parts> {
        match (&mut self.body, self.label) {
            (Body::Parts(parts), None) => Rc::get_mut(parts),
            _ => None,
        }
    }

    pub(super) fn asks_nothing(&self) -> bool {
        matches!(&self.body, Body::Parts(parts) if parts.is_empty())
    }

    /// Its heading, as in `Question 2 [regex]`.
    pub fn name(&self) -> String {
        match self.label {
            Some(label) => format!("Question {label} [{}]", self.kind.name()),
            None => "The sheet".to_owned(),
        }
    }

    /// All the points that it is worth.
    pub fn out_of(&self) -> usize {
        match &self.body {
            Body::Parts(parts) => self.points * parts.blank().len(),
            _ => self.points,
        }
    }

    /// The lines that a student is given to fill in. Most kinds have none.
    pub fn blank(&self) -> Vec<String> {
        match &self.body {
            Body::Parts(parts) => parts.blank(),
            Body::Whole(problem) => problem.blank(),
            Body::Unkeyed(_) => Vec::new(),
        }
    }

    /// How it is answered on a page. A students' copy has a form too, though it has no key.
    pub fn form(&self) -> Form {
        let own = match &self.body {
            Body::Parts(parts) => Some(parts.form()),
            Body::Whole(problem) => problem.form(),
            Body::Unkeyed(Some(alphabet)) if self.kind != Kind::Regex => {
                let letters = alphabet.chars().take(MOST_LETTERS_OFFERED);
                Some(automaton_form(&Vec::from_iter(letters.map(CharSet::from))))
            }
            Body::Unkeyed(_) => None,
        };
        own.unwrap_or_else(|| match self.kind {
            Kind::Dfa | Kind::Nfa => automaton_form(&[]),
            Kind::Choice => self.form_of_options(),
            Kind::Regex => Form::text("|*()ε"),
            Kind::Grammar | Kind::Transform => Form::text("→|ε'"),
            _ => Form::text(""),
        })
    }

    /// Its task, without the advice on a notation that the form writes by itself, and then its numbered productions.
    pub fn task_in_a_form(&self) -> (String, Vec<String>) {
        let legend = match &self.body {
            Body::Whole(problem) => problem.legend(),
            _ => Vec::new(),
        };
        let is_prose = |line: &&str| !legend.iter().any(|other| other == line);
        let mut task =
            Vec::from_iter(self.task.iter().map(String::as_str).filter(is_prose)).join(" ");
        if !matches!(
            self.kind,
            Kind::Regex | Kind::Grammar | Kind::Transform | Kind::Handle
        ) {
            task = task.replace(self.kind.how_to_answer(), "");
        }
        (task, legend)
    }

    fn form_of_options(&self) -> Form {
        let letters = self.given.iter().filter_map(|line| option_in(line));
        let field = Field::several_of(vec![letters.map(String::from).collect()], ", ");
        Form::Rows(Rows {
            fields: vec![field.called("Your choice")],
            rows: vec![Row {
                label: String::new(),
                fields: vec![0],
            }],
            ..Rows::default()
        })
    }

    /// Those of `lines` that say something, and are not on the blank sheet. A regex may look like a ruled line.
    pub(super) fn written_in<'a>(&self, lines: &'a [Line]) -> Vec<&'a Line> {
        if lines.is_empty() {
            return Vec::new();
        }
        let blank: HashSet<String> = self.blank().iter().map(|line| squeezed(line)).collect();
        let mut written = Vec::from_iter(lines.iter().filter(|line| !line.is_blank()));
        if written.is_empty() && self.kind == Kind::Regex {
            written.extend(
                lines
                    .iter()
                    .filter(|line| !line.text.trim_matches([' ', '`']).is_empty()),
            );
        }
        written.retain(|line| {
            let text = squeezed(&line.text);
            !blank.contains(&text) && !self.own_lines.contains(&text)
        });
        written
    }

    /// A right answer. A language that is described in words has none but the teacher's.
    pub fn key(&self) -> Option<Vec<String>> {
        match &self.body {
            Body::Parts(parts) => Some(parts.key()),
            Body::Whole(problem) => Some(problem.key()),
            Body::Unkeyed(_) => None,
        }
    }

    /// Whether there is a [`key`](Self::key).
    pub fn has_a_right_answer(&self) -> bool {
        !matches!(self.body, Body::Unkeyed(_))
    }

    /// Whether its key fits the examples that set it, and is no more right than any other answer that does. Under
    /// `Key:`, it would set a stricter question.
    pub fn is_set_by_examples(&self) -> bool {
        matches!(&self.body, Body::Whole(problem) if problem.is_set_by_examples())
    }

    /// Whether the sheet can be used to mark its own answer to this. It cannot if that answer is all
    /// there is to go by, and is not called the key.
    pub fn can_mark_itself(&self) -> bool {
        self.has_a_right_answer() && !self.borrows_its_key
    }

    /// The grammar that a [`Mistake::InSet`](crate::Mistake::InSet) of this exercise is about.
    pub fn grammar_of_sets(&self) -> Option<&Grammar> {
        match &self.body {
            Body::Parts(parts) => Some(parts.grammar()),
            _ => None,
        }
    }
}
