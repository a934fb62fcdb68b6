//! Comparing a student's answers with the sets.

use frontend_cfg::Grammar;
use frontend_sets::{Fact, Sets};
use frontend_token::{Diagnostic, Span};

use crate::Question;
use crate::members::{Member, member, words};
use crate::sheet::{Answer, answers};

/// Where a course shows that a nonterminal derives ε.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    /// In its FIRST set. A sheet that answers `nullable` or `EPS` may leave it out all the same.
    EpsilonInFirst,
    /// Separately, so a FIRST set need not hold ε.
    Separate,
}

/// The verdict on one answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// What it answers.
    pub question: Question,
    /// Where it is on the sheet.
    pub span: Span,
    /// What is wrong with it.
    pub faults: Vec<Fault>,
}

/// One thing that is wrong with an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// It was left blank.
    Blank,
    /// It leaves out something true.
    Missing(Fact),
    /// It claims something false.
    Extra(Fact),
    /// It has ε, in a set that never does.
    MisplacedEpsilon,
    /// It has a word that is no terminal, or that is neither yes nor no.
    Unknown(String),
    /// It gives the wrong verdict on LL(1).
    WrongVerdict,
}

impl Mark {
    /// Whether nothing is wrong with it.
    pub fn is_right(&self) -> bool {
        self.faults.is_empty()
    }
}

/// Marks each answer on `sheet`, in order. It is an error if there are none.
pub fn mark(
    sheet: &str,
    grammar: &Grammar,
    sets: &Sets,
    convention: Convention,
) -> Result<Vec<Mark>, Diagnostic> {
    let answers = answers(sheet, grammar)?;
    if answers.is_empty() {
        return Err(Diagnostic::error("there are no answers in this file")
            .with_help("write each as `FIRST(A) = {a, ε}`"));
    }
    let answers_nullable = answers.iter().any(|answer| {
        matches!(answer.question, Question::Nullable(_)) && !answer.written.is_empty()
    });
    let needs_epsilon = convention == Convention::EpsilonInFirst && !answers_nullable;
    let mark = |Answer {
                    question,
                    written,
                    span,
                }| {
        let faults = match question {
            _ if written.is_empty() => vec![Fault::Blank],
            Question::Nullable(_) | Question::Ll1 => {
                Vec::from_iter(verdict_fault(question, written, grammar, sets))
            }
            _ => set_faults(question, written, grammar, sets, needs_epsilon),
        };
        Mark {
            question,
            span,
            faults,
        }
    };
    Ok(answers.into_iter().map(mark).collect())
}

fn verdict_fault(
    question: Question,
    written: &str,
    grammar: &Grammar,
    sets: &Sets,
) -> Option<Fault> {
    let first_word = written
        .split(|c: char| c.is_whitespace() || c.is_ascii_punctuation())
        .next()
        .unwrap_or(written);
    let said = match first_word.to_lowercase().as_str() {
        "yes" | "y" | "true" | "t" | "1" | "✓" => true,
        "no" | "n" | "false" | "f" | "0" | "✗" => false,
        _ => return Some(Fault::Unknown(written.to_owned())),
    };
    match question {
        Question::Nullable(id) if said == sets.is_nullable(id) => None,
        Question::Nullable(id) => Some(if said { Fault::Extra } else { Fault::Missing }(
            Fact::Nullable(id),
        )),
        _ => (said
            != frontend_ll1::Table::new(grammar, sets)
                .conflicts()
                .is_empty())
        .then_some(Fault::WrongVerdict),
    }
}

fn set_faults(
    question: Question,
    written: &str,
    grammar: &Grammar,
    sets: &Sets,
    needs_epsilon: bool,
) -> Vec<Fault> {
    // Some courses write `#` for the end marker and others for ε, which FOLLOW cannot hold.
    let read = |word| match member(word, grammar) {
        Member::Epsilon if word == "#" && !matches!(question, Question::First(_)) => {
            Member::Terminal(grammar.end())
        }
        other => other,
    };
    let given: Vec<Member> = words(written, grammar).into_iter().map(read).collect();
    let terminals = question
        .set(sets)
        .into_iter()
        .flat_map(|set| set.iter())
        .map(Member::Terminal);
    let due = terminals
        .chain(needs_epsilon.then_some(Member::Epsilon))
        .filter(|member| !given.contains(member));
    let missing = due
        .filter_map(|member| question.fact(&member))
        .filter(|&fact| sets.holds(fact))
        .map(Fault::Missing);
    let extra = given
        .iter()
        .filter_map(|member| match (member, question.fact(member)) {
            (Member::Unknown(word), _) => Some(Fault::Unknown(word.clone())),
            (_, Some(fact)) => (!sets.holds(fact)).then_some(Fault::Extra(fact)),
            (_, None) => Some(Fault::MisplacedEpsilon),
        });
    missing.chain(extra).collect()
}
