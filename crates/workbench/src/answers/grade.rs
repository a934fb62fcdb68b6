//! `grade`

use std::mem::discriminant;

use frontend_cfg::Grammar;
use frontend_homework::{Convention, Fault, Mark, Question, mark};
use frontend_sets::{Fact, Why};

use super::quiz::{all_questions, right_answer};
use crate::failure::Failure;
use crate::load::Session;
use crate::request;
use crate::wording::{member, verdicts, why};

pub(crate) struct Grade {
    pub(crate) answers: Vec<Marked>,
    /// The questions that the sheet does not mention, of the kinds that it does.
    pub(crate) left_out: Vec<String>,
}

/// One answer, marked.
pub(crate) struct Marked {
    pub(crate) question: String,
    pub(crate) line: usize,
    pub(crate) expected: String,
    pub(crate) mistakes: Vec<Mistake>,
}

pub(crate) struct Mistake {
    pub(crate) fault: Fault,
    /// The member that it is about.
    pub(crate) member: Option<String>,
    /// What is wrong, and why.
    pub(crate) reason: String,
}

impl Grade {
    pub(crate) fn score(&self) -> usize {
        self.answers
            .iter()
            .filter(|answer| answer.mistakes.is_empty())
            .count()
    }
}

pub(crate) fn answer(
    request: &request::Grade,
    session: &mut Session<'_>,
) -> Result<Grade, Failure> {
    let loaded = session.load_languages(std::slice::from_ref(&request.grammar))?;
    let grammar = loaded.grammar()?;
    let source = match &request.answers {
        Some(path) => session.read(path)?,
        None => loaded.language.grammar_source().clone(),
    };

    let why = Why::new(grammar, |_| true).map_err(|limit| Failure::limit("the grammar", limit))?;
    let convention = request.convention.unwrap_or(Convention::EpsilonInFirst);
    let marks = mark(source.text(), grammar, why.sets(), convention)
        .map_err(|error| Failure::about(&source, error))?;

    let mut answers = Vec::new();
    for mark in &marks {
        let mistake = |fault: &Fault| Mistake {
            fault: fault.clone(),
            member: member_of(grammar, fault),
            reason: reason(grammar, &why, mark.question, fault),
        };
        answers.push(Marked {
            question: mark.question.show(grammar),
            line: source.position(mark.span.start()).line,
            expected: right_answer(grammar, why.sets(), mark.question),
            mistakes: mark.faults.iter().map(mistake).collect(),
        });
    }
    Ok(Grade {
        answers,
        left_out: left_out(grammar, &marks),
    })
}

fn left_out(grammar: &Grammar, marks: &[Mark]) -> Vec<String> {
    let mut left_out = Vec::new();
    for question in all_questions(grammar) {
        let has_its_kind = marks
            .iter()
            .any(|mark| discriminant(&mark.question) == discriminant(&question));
        if has_its_kind && marks.iter().all(|mark| mark.question != question) {
            left_out.push(question.show(grammar));
        }
    }
    left_out
}

fn member_of(grammar: &Grammar, fault: &Fault) -> Option<String> {
    match fault {
        Fault::Missing(fact) | Fault::Extra(fact) => Some(
            fact.terminal()
                .map_or("ε", |terminal| grammar.name(terminal))
                .to_owned(),
        ),
        Fault::MisplacedEpsilon => Some("ε".to_owned()),
        Fault::Unknown(word) => Some(word.clone()),
        _ => None,
    }
}

fn reason(grammar: &Grammar, why: &Why<'_>, question: Question, fault: &Fault) -> String {
    let is_set = question.set(why.sets()).is_some();
    let name = |fact: &Fact| {
        fact.terminal()
            .map_or("ε".to_owned(), |terminal| member(grammar, terminal))
    };
    let reasons = |&fact: &Fact| why::reasons(grammar, why, fact).join(" ");
    match fault {
        Fault::Missing(fact) | Fault::Extra(fact) if !is_set => reasons(fact),
        Fault::Missing(fact @ Fact::Nullable(_)) => format!(
            "`ε` is missing. {} (If your course keeps ε out of FIRST, use `--convention scott`.)",
            reasons(fact)
        ),
        Fault::Missing(fact) => format!("`{}` is missing. {}", name(fact), reasons(fact)),
        Fault::Extra(fact) => format!("`{}` does not belong. {}", name(fact), reasons(fact)),
        Fault::MisplacedEpsilon => {
            "`ε` does not belong. This set holds tokens that can come next, and ε is no token."
                .to_owned()
        }
        Fault::Unknown(word) if is_set => {
            format!("`{word}` does not belong. It is not a terminal of the grammar.")
        }
        Fault::Unknown(word) => format!("`{word}` is neither yes nor no."),
        Fault::WrongVerdict => {
            verdicts::ll1(grammar, &frontend_ll1::Table::new(grammar, why.sets()))
        }
        _ => "It is blank.".to_owned(),
    }
}
