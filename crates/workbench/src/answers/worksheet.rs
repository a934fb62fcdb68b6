//! `quiz --kind` and `quiz --from`

use frontend_homework::{Kind, Level, Worksheet};
use frontend_notation::{GivenAutomaton, Options};

use super::machine::Machine;
use crate::failure::Failure;
use crate::load::Session;
use crate::request::{self, Word};

/// A sheet to hand out, or its key.
pub(crate) struct Handout {
    /// The lines above the first question.
    pub(crate) title: Vec<String>,
    pub(crate) questions: Vec<Question>,
}

pub(crate) struct Question {
    pub(crate) heading: String,
    pub(crate) kind: Kind,
    pub(crate) task: Vec<String>,
    pub(crate) given: Vec<String>,
    /// What is given, if that is an automaton, for a page to draw.
    pub(crate) automaton: Option<Machine>,
    /// The lines to fill in.
    pub(crate) blank: Vec<String>,
    /// A right answer, if this is the key.
    pub(crate) key: Option<Vec<String>>,
}

pub(crate) fn answer(
    request: &request::Quiz,
    session: &mut Session<'_>,
) -> Result<Handout, Failure> {
    let (worksheet, title) = match &request.from {
        Some(path) => read(path, session)?,
        None => draw(request)?,
    };

    let mut questions = Vec::new();
    for exercise in worksheet.exercises() {
        let key = if request.with_answers {
            Some(exercise.key().ok_or_else(|| no_key(&exercise.name()))?)
        } else {
            None
        };
        questions.push(Question {
            heading: exercise.name(),
            kind: exercise.kind,
            task: exercise.task.clone(),
            given: exercise.given.clone(),
            automaton: automaton(exercise.kind, &exercise.given),
            blank: exercise.blank(),
            key,
        });
    }
    Ok(Handout { title, questions })
}

/// A teacher's automaton that cannot be read without their flags is left as text.
fn automaton(kind: Kind, given: &[String]) -> Option<Machine> {
    if !matches!(kind, Kind::Subsets | Kind::Minimise) {
        return None;
    }
    let read = GivenAutomaton::read(&given.join("\n"), &Options::default());
    Some(Machine::of_given(&read.ok()?))
}

/// The teacher's own worksheet, and its title.
fn read(path: &str, session: &mut Session<'_>) -> Result<(Worksheet, Vec<String>), Failure> {
    let worksheet = session.load_sheet(path)?.worksheet;
    if worksheet.exercises()[0].number.is_none() {
        return Err(Failure::new(
            format!("{path} has no headings, so it is not a worksheet"),
            "begin each question with a line such as `Question 1 [sets]`",
        ));
    }
    let title = worksheet.preamble().to_vec();
    Ok((worksheet, title))
}

/// A random worksheet, and its title.
fn draw(request: &request::Quiz) -> Result<(Worksheet, Vec<String>), Failure> {
    let most = Worksheet::MOST_QUESTIONS;
    if request.kinds.len() > most {
        let message = format!("a sheet may have up to {most} questions");
        return Err(Failure::new(message, "give fewer kinds"));
    }
    let level = request.level.unwrap_or(Level::Easy);
    let title = format!("Worksheet {}, {}", request.seed, level.word());
    Ok((
        Worksheet::draw(&request.kinds, request.seed, level),
        vec![title],
    ))
}

/// A language that is described in words can only be marked against the teacher's own answer.
pub(super) fn no_key(question: &str) -> Failure {
    Failure::new(
        format!("{question} describes its language in words, and this sheet has no key to it"),
        "write your own answer after `Key:` in that question; if `quiz` made this sheet, run the same `quiz` command with `--answers`, and use that file",
    )
}
