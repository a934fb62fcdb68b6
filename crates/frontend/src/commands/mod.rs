//! One module for each command. Each loads, computes and delivers, and does nothing else.

mod about;
mod automaton;
mod check;
mod diff;
mod equiv;
mod first_follow;
mod generate;
mod homework;
mod parse;
mod report;
mod table;
mod tokens;
mod transform;
mod watch;

use frontend_notation::Notation;
use frontend_token::{Diagnostic, Source};

use crate::Answer;
use crate::cli::{Command, LanguageArgs};
use crate::failure::Failure;
use crate::load::INLINE;
use crate::session::Session;

pub(crate) fn run(command: &Command, session: &mut Session) -> Result<Answer, Failure> {
    match command {
        Command::Tokens(args) => tokens::run(args, session),
        Command::Parse(args) => parse::run(args, session),
        Command::FirstFollow(args) => first_follow::run(args, session),
        Command::Automaton(args) => automaton::run(args, session),
        Command::Equiv(args) => equiv::run(args, session),
        Command::Table(args) => table::run(args, session),
        Command::Check(args) => {
            watch::run(args.watch, session, |session| check::run(args, session))
        }
        Command::Transform(args) => transform::run(args, session),
        Command::Diff(args) => diff::run(args, session),
        Command::Generate(args) => generate::run(args, session),
        Command::Report(args) => {
            watch::run(args.watch, session, |session| report::run(args, session))
        }
        Command::Quiz(args) => homework::set_quiz(args, session),
        Command::Grade(args) => homework::grade(args, session),
        Command::Languages => about::languages(session),
        Command::Completions { shell } => about::completions(*shell, session),
        Command::Man => about::man(session),
    }
}

/// A program named on the command line, and the language that it is in.
#[derive(Clone)]
struct Input<'a> {
    path: Option<&'a str>,
    text: Option<&'a str>,
    languages: Vec<String>,
    /// Whether it is read as the calculator only because nothing said otherwise.
    is_guess: bool,
}

impl<'a> Input<'a> {
    fn new(
        path: Option<&'a str>,
        text: Option<&'a str>,
        given: &LanguageArgs,
        session: &mut Session,
    ) -> Self {
        let known = match given.languages.is_empty() {
            true => path.and_then(|path| session.language_of(path)).map(|language| vec![language]),
            false => Some(given.languages.clone()),
        };
        Self {
            path,
            text,
            is_guess: known.is_none() && path.is_some(),
            languages: known.unwrap_or_else(|| vec!["calc".to_owned()]),
        }
    }

    fn read(&self, session: &mut Session) -> Result<Source, Failure> {
        match self.path {
            Some("-") if self.languages.iter().any(|name| name == "-") => Err(Failure::new(
                "standard input cannot be both the language and the program",
                "give the program with `-e`",
            )),
            Some(path) if self.text.is_some() => Err(Failure::new(
                format!("there are two programs: {path} and the text of `-e`"),
                format!("if {path} is the grammar, give it as `--lang {path}`"),
            )),
            Some(path) => session.read(path),
            None => Ok(Source::new(INLINE, self.text.unwrap_or_default())),
        }
    }

    /// After errors, points out that the language may be the wrong one.
    fn doubt(&self) -> Option<Diagnostic> {
        if let [grammar] = &self.languages[..]
            && Notation::of_path(grammar) == Some(Notation::Yacc)
        {
            let note =
                format!("{grammar} has no token rules, so each token must be typed by its name");
            return Some(Diagnostic::note(note).with_help("add its scanner, as in `-l scanner.l`"));
        }
        let path = self.path.filter(|_| self.is_guess)?;
        let help = match Notation::of_path(path) {
            Some(_) => format!(
                "it looks like a grammar: try `frontend check {path}`, or give it with `--lang`"
            ),
            None => "name its language with `--lang`".to_owned(),
        };
        Some(Diagnostic::note(format!("{path} was read as a calculator program")).with_help(help))
    }
}
