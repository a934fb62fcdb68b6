//! `frontend transform`

use frontend_cfg::Grammar;
use frontend_sets::Sets;
use frontend_token::Diagnostic;

use crate::cli::{OutputFormat, StepName, TransformArgs};
use crate::failure::Failure;
use crate::session::Session;
use crate::{Answer, json, views};

/// So many changes are listed in the file's header. The rest are counted.
const MOST_CHANGES: usize = 50;

pub(super) fn run(args: &TransformArgs, session: &mut Session) -> Result<Answer, Failure> {
    let loaded = session.load_grammar(&args.grammar)?;
    let steps = if args.apply.is_empty() {
        &[StepName::LeftRecursion, StepName::Factor]
    } else {
        &args.apply[..]
    };
    let (mut grammar, mut changes): (Grammar, Vec<String>) =
        (loaded.grammar()?.clone(), Vec::new());
    if grammar.productions().any(|(_, production)| production.precedence.is_some()) {
        session.console.say(Diagnostic::warning(
            "precedence is not carried over, since it speaks of the old productions",
        ));
    }
    for &step in steps {
        let (rewritten, more) = grammar.transform(step.into()).map_err(|error| {
            Failure::new(error.to_string(), "`frontend check` shows what is in the way")
        })?;
        changes.extend(more.iter().map(ToString::to_string));
        grammar = rewritten;
    }
    let sets =
        Sets::new(&grammar).map_err(|limit| Failure::limit("the rewritten grammar", limit))?;
    let table = frontend_ll1::Table::new(&grammar, &sets);
    let falls_short = args.apply.is_empty() && !table.conflicts().is_empty();
    if falls_short {
        session.console.say(views::conflicts::still_not_ll1(&grammar, table.conflicts()));
    }
    let file = header(&changes) + &loaded.language.to_bnf(&grammar);
    match session.format() {
        OutputFormat::Json => session.deliver_json(|object, _| {
            Ok(json::check::transform(object, &grammar, &table, &changes, &file)?)
        })?,
        _ => session.deliver_file(file.as_bytes())?,
    }
    Ok((!falls_short).into())
}

fn header(changes: &[String]) -> String {
    let mut lines: Vec<String> = changes
        .iter()
        .take(MOST_CHANGES)
        .map(|change| frontend_render::visible(change).into_owned())
        .collect();
    lines.extend(
        (changes.len() > MOST_CHANGES)
            .then(|| format!("and {} more", changes.len() - MOST_CHANGES)),
    );
    lines.extend(changes.is_empty().then(|| "nothing needed changing".to_owned()));
    lines.iter().map(|line| format!("# {line}\n")).chain(["\n".to_owned()]).collect()
}
