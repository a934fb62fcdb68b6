//! Putting the mistakes of a paper into words.

use frontend_homework::{Fault, Mistake as Found, Worksheet};
use frontend_sets::Why;

use super::marks::{Marked, Mistake, MistakeKind, Standing};
use super::reasons;
use crate::failure::Failure;

/// For each exercise that is about the sets, the reason for each of their members.
pub(super) fn whys(worksheet: &Worksheet) -> Result<Vec<Option<Why<'_>>>, Failure> {
    let mut whys = Vec::new();
    for exercise in worksheet.exercises() {
        let why = exercise
            .grammar_of_sets()
            .map(|grammar| Why::new(grammar, |_| true));
        whys.push(
            why.transpose()
                .map_err(|limit| Failure::limit("the grammar", limit))?,
        );
    }
    Ok(whys)
}

/// A mark, with each of its mistakes put into words.
pub(super) fn explain(
    answer: &frontend_homework::Marked,
    worksheet: &Worksheet,
    whys: &[Option<Why<'_>>],
) -> Marked {
    let exercise = &worksheet.exercises()[answer.exercise];
    let about_sets = exercise
        .grammar_of_sets()
        .zip(whys[answer.exercise].as_ref());
    let plain = |kind, reason: &str| Mistake {
        kind,
        member: None,
        reason: reason.to_owned(),
    };

    let mut mistakes = Vec::new();
    for mistake in &answer.mistakes {
        mistakes.push(match (mistake, about_sets, answer.question) {
            (Found::InSet(fault), Some((grammar, why)), Some(question)) => Mistake {
                kind: match fault {
                    Fault::Missing(_) => MistakeKind::Missing,
                    Fault::Extra(_) | Fault::MisplacedEpsilon | Fault::Unknown(_) => {
                        MistakeKind::Extra
                    }
                    _ => MistakeKind::Wrong,
                },
                member: reasons::member_of(grammar, fault),
                reason: reasons::reason(grammar, why, question, fault),
            },
            (Found::Other(reason) | Found::Unmarked(reason), ..) => {
                plain(MistakeKind::Wrong, reason)
            }
            _ if answer.line.is_some() => plain(MistakeKind::Blank, "It is blank."),
            _ => plain(MistakeKind::Blank, "No answer was found."),
        });
    }
    Marked {
        question: answer.name.clone(),
        exercise: answer.exercise,
        asked: if answer.is_settled {
            Vec::new()
        } else {
            [&exercise.task[..], &exercise.given].concat()
        },
        line: answer.line,
        score: answer.score,
        score_as_read: answer.score,
        out_of: answer.out_of,
        standing: if answer.is_settled {
            Standing::Settled
        } else {
            Standing::HeldBack
        },
        was_judged: !matches!(answer.mistakes[..], [Found::Blank | Found::Unmarked(_)]),
        written: answer.written.clone(),
        is_one_line: about_sets.is_some(),
        expected: answer.expected.clone(),
        mistakes,
        wrong: answer.wrong.clone(),
        remark: answer.remark.clone(),
    }
}
