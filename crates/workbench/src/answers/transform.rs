//! `transform`

use frontend_cfg::{Grammar, Transformation};
use frontend_check::Classes;
use frontend_token::Diagnostic;

use crate::failure::Failure;
use crate::load::Session;
use crate::request;
use crate::wording::warnings;

/// A grammar that has been changed.
pub(crate) struct Rewritten {
    pub(crate) grammar: Grammar,
    pub(crate) is_ll1: bool,
    /// What was done to it.
    pub(crate) changes: Vec<String>,
    /// The grammar as a `.bnf` file, with no word of the changes.
    pub(crate) bnf: String,
    /// Whether the changes did what they were for.
    pub(crate) is_done: bool,
}

pub(crate) fn answer(
    request: &request::Transform,
    session: &mut Session<'_>,
) -> Result<Rewritten, Failure> {
    let loaded = session.load_grammar(&request.grammar)?;
    let mut grammar = loaded.grammar()?.clone();
    if grammar
        .productions()
        .any(|(_, production)| production.precedence.is_some())
    {
        let warning = "precedence is not carried over, since it speaks of the old productions";
        session.diagnostics.say(Diagnostic::warning(warning));
    }

    let aims_at_ll1 = request.steps.is_empty();
    let toward_ll1 = [
        Transformation::RemoveLeftRecursion,
        Transformation::LeftFactor,
    ];
    let mut changes = Vec::new();
    for &step in if aims_at_ll1 {
        &toward_ll1
    } else {
        &request.steps[..]
    } {
        let (rewritten, more) = grammar.transform(step).map_err(|error| {
            Failure::new(
                error.to_string(),
                "`frontend check` shows what is in the way",
            )
        })?;
        changes.extend(more.iter().map(ToString::to_string));
        grammar = rewritten;
    }

    let classes = Classes::owning(grammar.clone(), session.settings.max_states)
        .map_err(|limit| Failure::limit("the rewritten grammar", limit))?;
    let conflicts = classes.ll1().conflicts();
    let is_done = !aims_at_ll1 || conflicts.is_empty();
    if !is_done {
        session
            .diagnostics
            .say(warnings::still_not_ll1(&grammar, conflicts));
    }
    let bnf = loaded.language.to_bnf(&grammar);
    Ok(Rewritten {
        grammar,
        is_ll1: conflicts.is_empty(),
        changes,
        bnf,
        is_done,
    })
}
