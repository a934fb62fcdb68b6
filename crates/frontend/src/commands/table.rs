//! `frontend table`

use frontend_check::Class;
use frontend_render::Format;

use crate::cli::TableArgs;
use crate::failure::Failure;
use crate::session::Session;
use crate::views::tables::Detail;
use crate::{Answer, json, views};

pub(super) fn run(args: &TableArgs, session: &mut Session) -> Result<Answer, Failure> {
    let loaded = session.load_grammar(&args.grammar)?;
    let (grammar, sets) = loaded.grammar_and_sets()?;
    let is_picture = matches!(session.drawing_format(), Some(Format::Dot | Format::Svg));
    let detail = match (args.summary, args.states || is_picture) {
        (true, _) => Detail::Summary,
        (_, true) => Detail::States,
        _ => Detail::Table,
    };
    match args.parser.class() {
        Class::Ll1 if detail == Detail::States => {
            return Err(Failure::new(
                "an LL(1) table has no states to list or draw",
                "add `--parser` with lr0, slr, lalr or lr1",
            ));
        }
        Class::Ll1 => {
            let table = frontend_ll1::Table::new(grammar, &sets);
            session.deliver(
                || views::tables::ll1(grammar, &sets, &table, detail),
                |object| json::tables::ll1(object, grammar, &sets, &table, detail),
            )?;
        }
        Class::Lr(method) => {
            let table = frontend_lr::Table::new(grammar, &sets, method, session.options.max_states)
                .map_err(|limit| Failure::limit(&format!("the {method} table"), limit))?
                .with_precedence();
            session.deliver(
                || views::tables::lr(grammar, &sets, &table, detail),
                |object| json::tables::lr(object, grammar, &sets, &table, detail),
            )?;
        }
    }
    Ok(Answer::Yes)
}
