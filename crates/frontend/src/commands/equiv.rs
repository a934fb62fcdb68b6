//! `frontend equiv`

use frontend_automata::difference;

use super::automaton::read_regex;
use crate::cli::EquivArgs;
use crate::failure::Failure;
use crate::session::Session;
use crate::{Answer, json, views};

pub(super) fn run(args: &EquivArgs, session: &mut Session) -> Result<Answer, Failure> {
    let first = read_regex(&args.first, args.formal, session)?;
    let second = read_regex(&args.second, args.formal, session)?;
    let found = difference(&first, &second, session.options.max_states)
        .map_err(|limit| Failure::limit("the comparison", limit))?;
    session.deliver(
        || views::automata::equivalence([&args.first, &args.second], found.as_ref()),
        |object| json::automata::equivalence(object, found.as_ref()),
    )?;
    Ok(found.is_none().into())
}
