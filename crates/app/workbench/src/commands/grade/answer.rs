//! `grade`

use std::mem::discriminant;
use std::sync::Arc;

use frontend_homework::{Convention, Fault, Note, Paper, Question, Worksheet};
use frontend_sets::Why;
use frontend_token::{Diagnostic, Severity, Source};

use super::reasons;
use crate::commands::quiz::answer::no_key;
use crate::failure::Failure;
use crate::load::{Session, Sheet};
use crate::request;

pub(crate) struct Grade {
    /// There is at least one.
    pub(crate) students: Vec<Student>,
    /// If the answers themselves said what was asked: the other questions of the same kinds.
    pub(crate) left_out: Vec<String>,
    /// Whether the sheet has no headings, so that each answer is right or wrong.
    pub(crate) is_plain: bool,
}

pub(crate) struct Student {
    pub(crate) file: String,
    /// Why the file could not be read, if it could not.
    pub(crate) error: Option<String>,
    pub(crate) score: usize,
    pub(crate) out_of: usize,
    pub(crate) answers: Vec<Marked>,
    pub(crate) notes: Vec<Note>,
}

/// One answer, marked.
pub(crate) struct Marked {
    pub(crate) question: String,
    pub(crate) line: Option<usize>,
    pub(crate) score: usize,
    pub(crate) out_of: usize,
    /// Whether it is one line to fill in, and not a whole piece of work.
    pub(crate) is_one_line: bool,
    pub(crate) expected: String,
    pub(crate) mistakes: Vec<Mistake>,
    pub(crate) remark: Option<String>,
}

pub(crate) struct Mistake {
    pub(crate) kind: MistakeKind,
    /// The member of a set that it is about.
    pub(crate) member: Option<String>,
    /// What is wrong, and why.
    pub(crate) reason: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MistakeKind {
    Blank,
    Missing,
    Extra,
    Wrong,
}

impl Student {
    /// How many of the notes a person should look at before the mark is posted.
    pub(crate) fn doubts(&self) -> usize {
        self.notes.iter().filter(|note| note.is_doubt).count()
    }
}

impl Marked {
    pub(crate) fn is_blank(&self) -> bool {
        matches!(&self.mistakes[..], [only] if only.kind == MistakeKind::Blank)
    }
}

pub(crate) fn answer(
    request: &request::Grade,
    session: &mut Session<'_>,
) -> Result<Grade, Failure> {
    let Sheet {
        mut worksheet,
        source,
        ..
    } = session.load_sheet(&request.sheet)?;
    let paths = &request.answers;

    // A language in words needs a key, and a student's own answer cannot be that key.
    for exercise in worksheet.exercises() {
        if exercise.key().is_none() || paths.is_empty() && !exercise.can_mark_itself() {
            return Err(no_key(&exercise.name()));
        }
        if !exercise.can_mark_itself() {
            let warning = answer_taken_as_key(&exercise.name(), source.name());
            session.diagnostics.say(warning);
        }
    }

    // With no other file, the answers are on the sheet itself.
    let mut submissions = read_submissions(paths, session)?;
    if paths.is_empty() {
        submissions.push(Submission {
            file: source.name().to_owned(),
            source: Ok(source),
        });
    }

    let is_set_by_the_answers = paths.is_empty() || worksheet.asks_nothing();
    if worksheet.asks_nothing() {
        ask_what_is_answered(&mut worksheet, &submissions, session)?;
    }

    // Mark each file. One that could not be read is marked as if it were empty.
    let whys = whys(&worksheet)?;
    let convention = request.convention.unwrap_or(Convention::EpsilonInFirst);
    let mut grade = Grade {
        students: Vec::new(),
        left_out: Vec::new(),
        is_plain: worksheet.exercises()[0].number.is_none(),
    };
    for Submission { file, source } in submissions {
        let paper = worksheet.mark(source.as_ref().map_or("", |it| it.text()), convention);
        if grade.is_plain && is_set_by_the_answers && grade.students.is_empty() {
            grade.left_out = left_out(&worksheet, &paper);
        }

        let explained = |answer| explain(answer, &worksheet, &whys);
        grade.students.push(Student {
            file,
            error: source
                .err()
                .map(|failure| failure.diagnostic().message.clone()),
            score: paper.score(),
            out_of: paper.out_of(),
            answers: paper.answers.iter().map(explained).collect(),
            notes: paper.notes,
        });
    }
    Ok(grade)
}

/// It is easy to leave the teacher's sheet out of a command, and then a student's file stands first.
fn answer_taken_as_key(question: &str, sheet: &str) -> Diagnostic {
    let message = format!("the answer to {question} in {sheet} is being used as the key");
    Diagnostic::warning(message).with_help(
        "if that is a student's file, give your own sheet first; if it is yours, write `Key:` in place of `Answer:`",
    )
}

/// One student's file, or the reason that it could not be read.
struct Submission {
    file: String,
    source: Result<Arc<Source>, Failure>,
}

/// In a class, a file that cannot be read is one student's trouble. If it is alone, the command fails.
fn read_submissions(
    paths: &[String],
    session: &mut Session<'_>,
) -> Result<Vec<Submission>, Failure> {
    let mut submissions = Vec::new();
    for path in paths {
        let source = match session.read(path) {
            Err(failure) if paths.len() == 1 => return Err(failure),
            read => read.map(Arc::new),
        };

        // The marks may go to a file that nobody opens before they are posted.
        if let Err(failure) = &source {
            let mut warning = failure.diagnostic().clone();
            warning.severity = Severity::Warning;
            warning.message += "; it gets no points";
            session.diagnostics.say(warning);
        }
        let file = session.files.name(path);
        submissions.push(Submission { file, source });
    }
    Ok(submissions)
}

/// Makes a sheet that has only a grammar ask whatever anyone has answered.
fn ask_what_is_answered(
    worksheet: &mut Worksheet,
    submissions: &[Submission],
    session: &mut Session<'_>,
) -> Result<(), Failure> {
    for submission in submissions {
        if let Ok(source) = &submission.source {
            worksheet.ask_what_is_answered(source.text());
        }
    }
    if worksheet.asks_nothing() {
        return Err(Failure::new(
            "there are no questions or answers here",
            "write each as in `FIRST(A) = {a, ε}`",
        ));
    }

    let message = "the sheet asks no questions, so the total counts only those that were answered";
    let help = "to set the total, give the sheet a line such as `FIRST(A) =` for each";
    session
        .diagnostics
        .say(Diagnostic::warning(message).with_help(help));
    Ok(())
}

/// For each exercise that is about the sets, the reason for each of their members.
fn whys(worksheet: &Worksheet) -> Result<Vec<Option<Why<'_>>>, Failure> {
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
fn explain(
    answer: &frontend_homework::Marked,
    worksheet: &Worksheet,
    whys: &[Option<Why<'_>>],
) -> Marked {
    let about_sets = worksheet.exercises()[answer.exercise]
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
            (frontend_homework::Mistake::InSet(fault), Some((grammar, why)), Some(question)) => {
                Mistake {
                    kind: match fault {
                        Fault::Missing(_) => MistakeKind::Missing,
                        Fault::Extra(_) | Fault::MisplacedEpsilon | Fault::Unknown(_) => {
                            MistakeKind::Extra
                        }
                        _ => MistakeKind::Wrong,
                    },
                    member: reasons::member_of(grammar, fault),
                    reason: reasons::reason(grammar, why, question, fault),
                }
            }
            (frontend_homework::Mistake::Other(reason), ..) => plain(MistakeKind::Wrong, reason),
            _ if answer.line.is_some() => plain(MistakeKind::Blank, "It is blank."),
            _ => plain(MistakeKind::Blank, "No answer was found."),
        });
    }
    Marked {
        question: answer.name.clone(),
        line: answer.line,
        score: answer.score,
        out_of: answer.out_of,
        is_one_line: about_sets.is_some(),
        expected: answer.expected.clone(),
        mistakes,
        remark: answer.remark.clone(),
    }
}

fn left_out(worksheet: &Worksheet, paper: &Paper) -> Vec<String> {
    let grammar = worksheet.exercises()[0]
        .grammar_of_sets()
        .expect("a plain sheet has a grammar");
    let asked: Vec<Question> = paper
        .answers
        .iter()
        .filter_map(|answer| answer.question)
        .collect();
    let mut left_out = Vec::new();
    for question in Question::all(grammar) {
        let has_its_kind = asked
            .iter()
            .any(|other| discriminant(other) == discriminant(&question));
        if has_its_kind && !asked.contains(&question) {
            left_out.push(question.show(grammar));
        }
    }
    left_out
}
