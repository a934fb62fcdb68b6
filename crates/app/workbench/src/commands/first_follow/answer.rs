//! `first-follow`

use frontend_cfg::Grammar;
use frontend_check::Classes;
use frontend_homework::{Convention, read_question};
use frontend_sets::{Fact, LookaheadSets, Sets, Why};
use frontend_token::{LimitExceeded, Source};

use super::first_of::FirstOf;
use super::rounds::{Rounds, Step};
use super::why::{Explained, explain, explain_together};
use super::{first_of, rounds};
use crate::failure::Failure;
use crate::load::{Loaded, Session};
use crate::request;
use crate::request::SetsQuestion;
use crate::wording::warnings;

pub(crate) struct FirstFollow {
    pub(crate) loaded: Loaded,
    /// The grammar, its sets and its LL(1) table.
    pub(crate) classes: Classes<'static>,
    pub(crate) convention: Convention,
    pub(crate) extra: Extra,
}

/// What was asked for beyond the sets.
pub(crate) enum Extra {
    Nothing,
    Steps(Vec<Step>),
    Rounds(Rounds),
    Why(Reasons),
    FirstOf(FirstOf),
    Lookahead {
        k: usize,
        sets: LookaheadSets,
        is_strong_ll: bool,
    },
}

pub(crate) struct Reasons {
    pub(crate) each: Vec<Explained>,
    /// If the question is about several terminals, one statement and one list of reasons for them all.
    pub(crate) together: Option<(String, Vec<String>)>,
}

pub(crate) fn answer(
    request: &request::FirstFollow,
    session: &mut Session<'_>,
) -> Result<FirstFollow, Failure> {
    let loaded = session.load_grammar(&request.grammar)?;
    let classes = loaded.classes(session.settings.max_states)?;
    let grammar = classes.grammar();

    let extra = match request.question {
        SetsQuestion::Why(ref question) => why(question, grammar, classes.sets())?,
        SetsQuestion::FirstOf {
            ref string,
            ref why,
        } => Extra::FirstOf(first_of::answer(
            string,
            why.as_deref(),
            grammar,
            classes.sets(),
        )?),
        SetsQuestion::Lookahead(k) if k > 1 => {
            let sets = LookaheadSets::new(grammar, k)
                .map_err(|limit| Failure::limit(&format!("`-k {k}`"), limit))?;
            Extra::Lookahead {
                k,
                is_strong_ll: sets.is_strong_ll(grammar),
                sets,
            }
        }
        SetsQuestion::Steps => Extra::Steps(rounds::steps(grammar).map_err(too_large)?),
        SetsQuestion::Rounds => Extra::Rounds(rounds::rounds(grammar).map_err(too_many_rounds)?),
        SetsQuestion::Sets | SetsQuestion::Lookahead(_) => Extra::Nothing,
    };

    if matches!(extra, Extra::Nothing | Extra::Steps(_) | Extra::Rounds(_)) {
        let conflicts = classes.ll1().conflicts().iter();
        let conflicts =
            conflicts.map(|conflict| warnings::ll1_conflict(grammar, conflict, &loaded.arguments));
        session
            .diagnostics
            .add_all(loaded.language.grammar_source(), conflicts);
    }
    let convention = request.convention.unwrap_or(Convention::EpsilonInFirst);
    Ok(FirstFollow {
        loaded,
        classes,
        convention,
        extra,
    })
}

/// `FIRST(A B) a` is about a string, and any other question is about one of the grammar's own sets.
fn why(question: &str, grammar: &Grammar, sets: &Sets) -> Result<Extra, Failure> {
    let failure = match reasons(question, grammar, sets) {
        Ok(reasons) => return Ok(Extra::Why(reasons)),
        Err(failure) => failure,
    };
    let (name, rest) = question.split_once('(').unwrap_or(("", ""));
    if name.trim().eq_ignore_ascii_case("first") {
        // The string may have parentheses of its own, and the terminal may be one.
        for (at, _) in rest.rmatch_indices(')').take(2) {
            if let Ok(answer) = first_of::answer(&rest[..at], Some(&rest[at + 1..]), grammar, sets)
            {
                return Ok(Extra::FirstOf(answer));
            }
        }
    }
    Err(failure)
}

fn reasons(question: &str, grammar: &Grammar, sets: &Sets) -> Result<Reasons, Failure> {
    let facts = read_question(question, grammar, sets)
        .map_err(|error| Failure::about(&Source::new("--why", question), error))?;
    let is_asked_about = |terminal| facts.iter().any(|fact| fact.terminal() == Some(terminal));
    let why = Why::new(grammar, is_asked_about).map_err(too_large)?;

    let members: Vec<Fact> = facts
        .iter()
        .copied()
        .filter(|fact| fact.terminal().is_some())
        .collect();
    Ok(Reasons {
        each: facts
            .iter()
            .map(|&fact| explain(grammar, &why, fact))
            .collect(),
        together: (members.len() > 1).then(|| explain_together(grammar, &why, &members)),
    })
}

fn too_large(limit: LimitExceeded) -> Failure {
    Failure::limit("the grammar", limit)
}

fn too_many_rounds(limit: LimitExceeded) -> Failure {
    Failure::new(
        format!("the book's method needs {limit}"),
        "leave out `--textbook`, to list only what each round adds",
    )
}
