//! `transform`

use frontend_cfg::{Grammar, TransformError, Transformation};
use frontend_check::{Class, Classes, factor_by_substitution};
use frontend_token::{Diagnostic, Suggestion};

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
    /// The same, with the comments of the old file, to take that file's place.
    pub(crate) with_comments: String,
    /// Whether the changes did what they were for.
    pub(crate) is_done: bool,
}

pub(crate) fn answer(
    request: &request::Transform,
    session: &mut Session<'_>,
) -> Result<Rewritten, Failure> {
    let loaded = session.load_grammar(&request.grammar)?;
    let mut grammar = loaded.grammar()?.clone();
    let aims_at_ll1 = request.steps.is_empty();
    let mut steps = request.steps.clone();
    if aims_at_ll1 {
        steps = vec![
            Transformation::RemoveLeftRecursion,
            Transformation::LeftFactor,
        ];
    }

    // Every step drops the declarations of precedence, so they must be written out first.
    if grammar
        .productions()
        .any(|(_, production)| production.precedence.is_some())
    {
        if aims_at_ll1 {
            steps.insert(0, Transformation::WriteOutPrecedence);
        } else if steps[0] != Transformation::WriteOutPrecedence {
            let warning = Diagnostic::warning(
                "precedence is not carried over, since it speaks of the old productions",
            );
            session
                .diagnostics
                .say(warning.with_help("to keep its meaning, make `precedence` the first step"));
        }
    }

    let mut changes = Vec::new();
    for step in steps {
        let failure = |error: TransformError| {
            Failure::new(
                error.to_string(),
                Suggestion::command("check", &loaded.arguments)
                    .within(|it| format!("{it} shows what is in the way")),
            )
        };
        let (rewritten, more) = grammar.transform(step).map_err(failure)?;
        changes.extend(more.iter().map(ToString::to_string));
        if step == Transformation::WriteOutPrecedence
            && let Some(doubt) =
                doubt_about_levels(&grammar, &rewritten, session.settings.max_states)
        {
            session.diagnostics.say(doubt);
        }
        grammar = rewritten;
    }

    // Substitution makes a grammar harder to read, so it is kept only if it reaches the goal.
    if aims_at_ll1 && let Some((rewritten, more)) = factor_by_substitution(&grammar) {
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
        with_comments: loaded.language.with_comments(&bnf),
        bnf,
        is_done,
    })
}

/// A warning, unless the grammar with `levels` is known to say all that the `declared` one did. It
/// does if it has no LALR(1) conflict, since each sentence then has only the tree that yacc would give.
fn doubt_about_levels(
    declared: &Grammar,
    levels: &Grammar,
    max_states: usize,
) -> Option<Diagnostic> {
    declared.precedences().next()?;
    let is_lalr =
        |grammar: &Grammar| Classes::owning(grammar.clone(), max_states)?.allows(Class::LALR, true);

    let message = match (is_lalr(levels), is_lalr(declared)) {
        (Ok(true), _) => return None,
        (Ok(false), Ok(true)) => {
            "the result has LALR(1) conflicts that the precedence lines had settled".to_owned()
        }
        (Ok(false), _) => {
            "the result has LALR(1) conflicts, as the grammar with precedence lines had".to_owned()
        }
        (Err(limit), _) => {
            format!(
                "the result may have conflicts that the precedence lines had settled, but finding out needs {limit}"
            )
        }
    };
    Some(
        Diagnostic::warning(message)
            .with_help("`frontend check --require lalr` on the result of this step shows them"),
    )
}
