//! Putting in the marks that a person has decided.

use std::collections::HashMap;

use frontend_gradebook::{Decision, fingerprint, read_decisions};
use frontend_token::Diagnostic;

use super::marks::{Marked, Mistake, MistakeKind, Standing, Student};
use crate::failure::Failure;
use crate::load::{Session, Work};
use crate::request;

/// Applies the decisions in the request's file. Gives those that are about no mark of these `students`.
pub(super) fn apply(
    request: &request::Grade,
    students: &mut [Student],
    session: &mut Session<'_>,
) -> Result<Vec<Decision>, Failure> {
    let Some(path) = &request.overrides else {
        return Ok(Vec::new());
    };
    let refuse = |fault: String| {
        Failure::new(
            format!("cannot use {path}: {fault}"),
            "it needs the columns `student`, `question` and `points`, as `--review`'s page saves them",
        )
    };
    let decisions =
        read_decisions(session.read(path)?.text()).map_err(|error| refuse(error.to_string()))?;
    let places: HashMap<String, usize> = students
        .iter()
        .enumerate()
        .map(|(place, it)| (it.work.name.clone(), place))
        .collect();

    let mut others = Vec::new();
    for decision in decisions {
        let Decision {
            row,
            student,
            question,
            ..
        } = &decision;
        let found = places.get(student).and_then(|&place| {
            let Student { work, answers, .. } = &mut students[place];
            Some((
                &*work,
                answers
                    .iter_mut()
                    .find(|answer| answer.question == *question)?,
            ))
        });
        let Some((work, answer)) = found else {
            let warning = format!(
                "row {row} of {path} was not used, since there is no `{question}` by `{student}`"
            );
            session.diagnostics.say(Diagnostic::warning(warning));
            others.push(decision);
            continue;
        };

        if decision
            .answer
            .as_ref()
            .is_some_and(|seen| *seen != fingerprint_of(answer, work))
        {
            let warning = format!(
                "row {row} of {path} was not used, since the answer of `{student}` to `{question}`, or its key or its points, has changed"
            );
            session.diagnostics.say(Diagnostic::warning(warning));
        } else if decision.points > answer.out_of {
            return Err(refuse(format!(
                "row {row} gives {} points, and `{question}` has only {}",
                decision.points, answer.out_of
            )));
        } else {
            decide(answer, decision);
        }
    }

    // A doubt is over once a person has looked.
    for student in students
        .iter_mut()
        .filter(|student| student.mark().is_some())
    {
        student.notes.retain(|note| !note.is_doubt);
    }
    Ok(others)
}

/// What the program thought of a text that it may have misread is not passed on to the student.
fn decide(answer: &mut Marked, decision: Decision) {
    answer.score = decision.points;
    answer.remark = None;
    answer.mistakes.clear();
    if answer.score < answer.out_of {
        let reason = "A person has marked this.".to_owned();
        answer.mistakes.push(Mistake {
            kind: MistakeKind::Wrong,
            member: None,
            reason,
        });
    }
    answer.standing = Standing::Decided(decision.comment);
}

/// A word that changes with what a person would look at, which includes the mark as it was read. An answer that was not found may be anywhere in the work.
pub(super) fn fingerprint_of(answer: &Marked, work: &Work) -> String {
    let mut seen = format!(
        "{} of {}\n{}",
        answer.score_as_read, answer.out_of, answer.written
    );
    for file in work
        .files
        .iter()
        .filter(|file| answer.line.is_none() || file.text.is_err())
    {
        seen += &file.fingerprint;
    }
    fingerprint(seen.as_bytes())
}
