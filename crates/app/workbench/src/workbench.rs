//! From a request to its answer.

use std::rc::Rc;

use crate::answer::{Answer, Found};
use crate::answers::{
    automaton, check, diff, equivalence, first_follow, fix, form, generate, grade, languages,
    parse, quiz, read_back, reading, report, table, tokens, transform, worksheet,
};
use crate::failure::Failure;
use crate::files::Files;
use crate::load::{Progress, Session};
use crate::request::{Request, Settings};

/// Answers requests about some files.
pub struct Workbench<'a> {
    files: &'a dyn Files,
    settings: Settings,
    progress: Option<Progress>,
}

impl<'a> Workbench<'a> {
    /// A workbench that reads `files`.
    pub fn new(files: &'a dyn Files, settings: Settings) -> Self {
        Self {
            files,
            settings,
            progress: None,
        }
    }

    /// While a program is scanned, `progress` is told now and then how many bytes are done, and how
    /// many there are. The two are equal when the scan ends.
    pub fn with_progress(mut self, progress: impl Fn(usize, usize) + 'static) -> Self {
        self.progress = Some(Rc::new(progress));
        self
    }

    /// Does a job.
    pub fn answer(&self, request: &Request) -> Answer {
        let mut session = Session::new(self.files, &self.settings);
        session.progress.clone_from(&self.progress);
        let found = find(request, &mut session).and_then(|found| {
            session.heeded.refuse_the_rest(&self.settings)?;
            Ok(found)
        });
        Answer {
            found,
            diagnostics: session.diagnostics,
            inputs: session.inputs,
        }
    }
}

fn find(request: &Request, session: &mut Session<'_>) -> Result<Found, Failure> {
    Ok(match request {
        Request::Tokens(request) => Found::Tokens(tokens::answer(request, session)?),
        Request::Parse(request) => Found::Parses(parse::answer(request, session)?),
        Request::FirstFollow(request) => {
            Found::FirstFollow(first_follow::answer(request, session)?.into())
        }
        Request::Automaton(request) => {
            Found::Automaton(automaton::answer(request, session)?.into())
        }
        Request::Equiv(request) => Found::Equivalence(equivalence::answer(request, session)?),
        Request::Table(request) => Found::Table(table::answer(request, session)?.into()),
        Request::Check(request) if request.fix => Found::Rewritten(fix::answer(request, session)?),
        Request::Check(request) => Found::Check(check::answer(request, session)?),
        Request::Transform(request) => Found::Rewritten(transform::answer(request, session)?),
        Request::Diff(request) => Found::Diff(diff::answer(request, session)?.into()),
        Request::Generate(request) => Found::Code(generate::answer(request, session)?),
        Request::Report(request) => Found::Report(report::answer(request, session)?.into()),
        Request::Quiz(request) if request.kinds.is_empty() && request.from.is_none() => {
            Found::Quiz(quiz::answer(request)?)
        }
        Request::Quiz(request) => Found::Worksheet(worksheet::answer(request, session)?),
        Request::Grade(request) if request.gives_no_marks => {
            Found::ReadBack(read_back::answer(request, session)?)
        }
        Request::Grade(request) => Found::Grade(grade::answer(request, session)?),
        Request::Grammar(request) => Found::Reading(reading::answer(request, session)?),
        Request::Form(request) => Found::Form(form::answer(request, session)?),
        Request::Languages => Found::Languages(languages::answer(session)?),
    })
}
