//! `frontend first-follow`

use frontend_sets::{LookaheadSets, Why};

use crate::cli::FirstFollowArgs;
use crate::failure::Failure;
use crate::session::Session;
use crate::{Answer, json, views};

pub(super) fn run(args: &FirstFollowArgs, session: &mut Session) -> Result<Answer, Failure> {
    let loaded = session.load_grammar(&args.grammar)?;
    let (grammar, sets) = loaded.grammar_and_sets()?;
    let too_large = |limit| Failure::limit("the grammar", limit);
    let table = frontend_ll1::Table::new(grammar, &sets);
    let with_sets =
        |object: &mut json::Object<'_>| json::sets::sets(object, grammar, &sets, &table);

    if let Some(question) = &args.why {
        let facts =
            frontend_homework::read_question(question, grammar, &sets).map_err(|error| {
                Failure::about(&frontend_token::Source::new("--why", question), error)
            })?;
        let why = Why::new(grammar, |terminal| {
            facts.iter().any(|fact| fact.terminal() == Some(terminal))
        })
        .map_err(too_large)?;
        let json = |object: &mut json::Object<'_>| {
            with_sets(object).and_then(|()| json::sets::why(object, grammar, &why, &facts))
        };
        session.deliver(|| views::why::document(grammar, &why, &facts), json)?;
    } else if let Some(k) = args.k.map(usize::from).filter(|&k| k > 1) {
        let lookahead = LookaheadSets::new(grammar, k)
            .map_err(|limit| Failure::limit(&format!("`-k {k}`"), limit))?;
        session.deliver(
            || views::sets::lookahead(grammar, &lookahead, k),
            |object| json::sets::lookahead(object, grammar, &sets, &table, &lookahead, k),
        )?;
    } else {
        let conflicts = table
            .conflicts()
            .iter()
            .map(|conflict| views::conflicts::ll1_warning(grammar, conflict));
        session.console.report(loaded.language.grammar_source(), conflicts);
        let steps = if args.steps {
            views::set_steps::record(grammar).map_err(too_large)?
        } else {
            Vec::new()
        };
        let document = || {
            let mut document = if args.steps {
                views::set_steps::document(grammar, &steps)
            } else {
                Default::default()
            };
            document.append(views::sets::document(grammar, &sets, &table, args.convention));
            document
        };
        let json = |object: &mut json::Object<'_>| {
            with_sets(object)?;
            if args.steps { json::sets::steps(object, grammar, &steps) } else { Ok(()) }
        };
        session.deliver(document, json)?;
    }
    Ok(Answer::Yes)
}
