//! A program on the report's page: what `parse` says of it, its trees, and the parsers to step through.

use std::rc::Rc;

use frontend_check::Class;
use frontend_lr::Method;
use frontend_scanner::Scanner;
use frontend_token::Source;

use crate::commands::check::answer::Check;
use crate::commands::parse::answer::{Abstraction, Details};
use crate::diagnostics::Diagnostics;
use crate::engines::{Parser, Pipeline, Scanning, choose};
use crate::failure::Failure;
use crate::load::{Loaded, Session};
use crate::request::{ParserName, Word};

/// A longer program than this is checked, but its trees are not built.
const MOST_TOKENS: usize = 50_000;

pub(crate) struct Stepping {
    pub(crate) scanning: Scanning,
    /// What `parse` says of the program, or `tokens` if there is no grammar.
    pub(crate) diagnostics: Diagnostics,
    /// It is missing if there is no grammar, or if the program could not be parsed within the limits.
    pub(crate) parsing: Option<Parsing>,
}

pub(crate) struct Parsing {
    /// The parser that `parse` would use.
    pub(crate) judge: Parser,
    pub(crate) is_accepted: bool,
    /// The program with its parse trees, and with its abstract syntax trees.
    pub(crate) concrete: Details,
    pub(crate) abstracted: Details,
    /// The parsers to step through, or for each the reason that there is none.
    pub(crate) top_down: Result<Parser, Failure>,
    pub(crate) bottom_up: Result<Parser, Failure>,
}

impl Stepping {
    /// `check` is missing if the language has no grammar. `method` is that of the page's LR table.
    pub(crate) fn new(
        loaded: &Loaded,
        scanner: &Rc<Scanner>,
        check: Option<(&Check, Method)>,
        source: Source,
        resolve: bool,
        session: &Session<'_>,
    ) -> Self {
        let scanning = Scanning::new(loaded, scanner, source, session.progress.clone());
        let mut diagnostics = Diagnostics::new(session.settings.max_errors);
        let mut parsing = None;
        if let Some((check, method)) = check {
            // The rest of the page is still worth having if this fails.
            match Parsing::new(check, method, resolve, &scanning, &mut diagnostics) {
                Ok(found) => parsing = Some(found),
                Err(failure) => diagnostics.add(&scanning.source, failure.diagnostic().clone()),
            }
        } else {
            scanning.count(loaded, &mut diagnostics);
        }
        Self {
            scanning,
            diagnostics,
            parsing,
        }
    }
}

impl Parsing {
    fn new(
        check: &Check,
        method: Method,
        resolve: bool,
        scanning: &Scanning,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Failure> {
        let (loaded, classes) = (&*check.loaded, &check.classes);
        let judge = choose(loaded, classes, None, resolve, diagnostics)?;
        let pipeline = Pipeline {
            loaded,
            parser: &judge,
            wants_tree: false,
        };
        let (program, parsed) = pipeline.run(scanning, diagnostics)?;
        let is_accepted = parsed.is_some();

        // Each kind of tree is made from a parse of its own.
        let has_trees = is_accepted && program.sentence.len() <= MOST_TOKENS;
        let trees = || has_trees.then(|| judge.run(&program, true).ok()).flatten();
        let (first, second) = (trees(), trees());
        let abstraction = Abstraction::of(loaded, &judge);
        let abstracted = Details::new(program.clone(), first, &judge, &abstraction);
        let concrete = Details::new(program, second, &judge, &Abstraction::NotWanted);

        // A stepper lets the reader choose at a conflict, so any table will do.
        let with_table = |class: Class| {
            let name = ParserName::named(class.word());
            choose(loaded, classes, name, true, &mut Diagnostics::new(0))
        };
        Ok(Self {
            top_down: with_table(Class::Ll1),
            bottom_up: with_table(Class::Lr(method)),
            judge,
            is_accepted,
            concrete,
            abstracted,
        })
    }
}
