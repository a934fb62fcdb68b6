//! `quiz --kind` and `quiz --from`

use frontend_homework::{Exercise, Kind, Level, Worksheet};
use frontend_notation::{GivenAutomaton, Options};

use super::title::{name_of, title, without_seed};
use crate::commands::automaton::machine::Machine;
use crate::failure::Failure;
use crate::load::{Session, Sheet};
use crate::request;
use crate::request::Word;

/// A sheet to hand out, or its key.
pub(crate) struct Handout {
    /// The lines above the first question.
    pub(crate) title: Vec<String>,
    /// What a student's file calls it.
    pub(crate) name: String,
    pub(crate) questions: Vec<Question>,
    /// Whether it has one question, with no heading.
    pub(crate) is_plain: bool,
    /// Whether it is a teacher's own sheet without its keys.
    pub(crate) is_students_copy: bool,
    /// Whether the sheet that it was made from has its keys, and is not itself a students' copy.
    pub(crate) can_be_marked: bool,
}

pub(crate) struct Question {
    pub(crate) heading: String,
    pub(crate) exercise: Exercise,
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
    let (worksheet, title, rules) = match &request.from {
        Some(path) => {
            let Sheet {
                worksheet, rules, ..
            } = read(path, session)?;
            let title = worksheet.preamble().to_vec();
            (worksheet, title, rules)
        }
        None => {
            let (worksheet, title) = draw(request)?;
            (worksheet, title, None)
        }
    };
    if worksheet.is_personal() {
        let message = "each student gets their own questions on this sheet";
        return Err(Failure::new(
            message,
            "add `--roster students.csv --sheets sheets.zip`",
        ));
    }
    handout(&worksheet, title, rules, request)
}

/// The sheet to hand out, or its key. A plain sheet has the `rules` of its grammar.
pub(super) fn handout(
    worksheet: &Worksheet,
    mut title: Vec<String>,
    rules: Option<String>,
    request: &request::Quiz,
) -> Result<Handout, Failure> {
    if !request.with_answers {
        title = title.iter().map(|line| without_seed(line)).collect();
    }
    if !request.with_answers && worksheet.may_expose_a_key() {
        let message = "the students' copy could show a key, so it was not made";
        return Err(Failure::new(
            message,
            "reword the line that the warning names, or put it under `Key:`",
        ));
    }
    if request.with_answers && worksheet.is_students_copy() {
        let message = "this is the students' copy of a sheet, which has no answers";
        return Err(Failure::new(message, "give the teacher's own sheet"));
    }

    let mut questions = Vec::new();
    for exercise in worksheet.exercises() {
        let key = if request.with_answers {
            Some(exercise.key().ok_or_else(|| no_key(&exercise.name()))?)
        } else {
            None
        };
        questions.push(Question {
            heading: exercise.name(),
            exercise: exercise.clone(),
            given: match &rules {
                Some(rules) => rules.lines().map(String::from).collect(),
                None => exercise.given.clone(),
            },
            automaton: automaton(exercise.kind, &exercise.given),
            blank: exercise.blank(),
            key,
        });
    }
    let has_its_keys = worksheet
        .exercises()
        .iter()
        .all(Exercise::has_a_right_answer);
    Ok(Handout {
        name: name_of(&title, worksheet),
        title,
        questions,
        is_plain: rules.is_some(),
        is_students_copy: request.from.is_some() && !request.with_answers,
        can_be_marked: has_its_keys && !worksheet.is_students_copy(),
    })
}

/// A teacher's automaton that cannot be read without their flags is left as text.
fn automaton(kind: Kind, given: &[String]) -> Option<Machine> {
    if !matches!(kind, Kind::Subsets | Kind::Minimise) {
        return None;
    }
    let read = GivenAutomaton::read(&given.join("\n"), &Options::default());
    Some(Machine::of_given(&read.ok()?))
}

/// The teacher's own worksheet.
pub(super) fn read(path: &str, session: &mut Session<'_>) -> Result<Sheet, Failure> {
    let sheet = session.load_sheet(path)?;
    if sheet.worksheet.asks_nothing() {
        return Err(Failure::new(
            format!("{path} asks no questions, so it is not a worksheet"),
            "begin each question with a line such as `Question 1 [sets]`, or add lines such as `FIRST(A) =`",
        ));
    }
    Ok(sheet)
}

/// A random worksheet, and its title.
fn draw(request: &request::Quiz) -> Result<(Worksheet, Vec<String>), Failure> {
    let most = Worksheet::MOST_QUESTIONS;
    if request.kinds.len() > most {
        let message = format!("a sheet may have up to {most} questions");
        return Err(Failure::new(message, "give fewer kinds"));
    }
    let level = request.level.unwrap_or(Level::Easy);
    if let Some(kind) = request.kinds.iter().find(|kind| !kind.can_be_drawn()) {
        let message = format!("a `{}` question cannot be drawn at random", kind.word());
        return Err(Failure::new(message, "write it in a worksheet of your own"));
    }
    Ok((
        Worksheet::draw(&request.kinds, request.seed, level),
        vec![title("Worksheet", request)],
    ))
}

/// A language that is described in words can only be marked against the teacher's own answer.
pub(crate) fn no_key(question: &str) -> Failure {
    Failure::new(
        format!(
            "{question} can only be marked against your own answer, and this sheet has no key to it"
        ),
        "write your own answer after `Key:` in that question; if `quiz` made this sheet, run the same `quiz` command with `--answers`, and use that file",
    )
}
