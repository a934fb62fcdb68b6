//! `frontend quiz` and `frontend grade`

use frontend_homework::{Mark, mark, quiz};
use frontend_sets::{Sets, Why};

use crate::cli::{GradeArgs, OutputFormat, QuizArgs, word};
use crate::failure::Failure;
use crate::session::Session;
use crate::views::homework::Sheet;
use crate::{Answer, json, views};

pub(super) fn set_quiz(args: &QuizArgs, session: &mut Session) -> Result<Answer, Failure> {
    let seed = args.seed;
    let grammar = quiz(seed, args.level.into());
    let sets = Sets::new(&grammar).map_err(|limit| Failure::limit("the grammar", limit))?;
    let sheet =
        Sheet::new(format!("Quiz {seed}, {}", word(args.level)), &grammar, &sets, args.answers);
    match session.format() {
        // As text it is a file that `grade` and every grammar command can read.
        OutputFormat::Text => session.deliver_file(sheet.file().as_bytes())?,
        _ => session.deliver(
            || sheet.document(),
            |object| json::homework::quiz(object, &grammar, &sheet),
        )?,
    }
    Ok(Answer::Yes)
}

pub(super) fn grade(args: &GradeArgs, session: &mut Session) -> Result<Answer, Failure> {
    let loaded = session.load_languages(std::slice::from_ref(&args.grammar))?;
    let grammar = loaded.grammar()?;
    let source = match &args.answers {
        Some(path) => session.read(path)?,
        None => loaded.language.grammar_source().clone(),
    };
    let why = Why::new(grammar, |_| true).map_err(|limit| Failure::limit("the grammar", limit))?;
    let marks = mark(source.text(), grammar, why.sets(), args.convention.into())
        .map_err(|error| Failure::about(&source, error))?;
    let marking = views::homework::Marking { grammar, why: &why, marks: &marks, source: &source };
    session.deliver(|| marking.document(), |object| json::homework::grade(object, &marking))?;
    Ok(marks.iter().all(Mark::is_right).into())
}
