//! `frontend diff`

use frontend_check::{Classes, compare};

use crate::cli::DiffArgs;
use crate::failure::Failure;
use crate::session::Session;
use crate::views::diff::{Changes, Side};
use crate::{Answer, json};

pub(super) fn run(args: &DiffArgs, session: &mut Session) -> Result<Answer, Failure> {
    let old = session.load_languages(std::slice::from_ref(&args.old))?;
    let new = session.load_languages(std::slice::from_ref(&args.new))?;
    let with_ll1 = !old.language.is_bottom_up() || !new.language.is_bottom_up();
    let ((old, old_sets), (new, new_sets)) = (old.grammar_and_sets()?, new.grammar_and_sets()?);
    let max_states = session.options.max_states;
    let comparison = compare(old, new).map_err(|limit| Failure::limit("the comparison", limit))?;
    let changes = Changes::new(
        &Side { grammar: old, sets: &old_sets, classes: Classes::new(old, &old_sets, max_states) },
        &Side { grammar: new, sets: &new_sets, classes: Classes::new(new, &new_sets, max_states) },
        comparison,
        with_ll1,
    );
    session.deliver(|| changes.document(), |object| json::check::diff(object, &changes))?;
    Ok(changes.are_none().into())
}
