//! `diff`

use frontend_check::{Changes, Class};

use crate::failure::Failure;
use crate::load::Session;
use crate::request;

pub(crate) fn answer(
    request: &request::Diff,
    session: &mut Session<'_>,
) -> Result<Changes, Failure> {
    let old = session.load_languages(std::slice::from_ref(&request.old))?;
    let new = session.load_languages(std::slice::from_ref(&request.new))?;

    // A grammar that was written for yacc has any number of LL(1) conflicts, and they do not matter.
    let are_bottom_up = old.language.is_bottom_up() && new.language.is_bottom_up();
    let tables: &[Class] = if are_bottom_up {
        &[Class::LALR]
    } else {
        &[Class::Ll1, Class::LALR]
    };

    let max_states = session.settings.max_states;
    Changes::new(&old.classes(max_states)?, &new.classes(max_states)?, tables)
        .map_err(|limit| Failure::limit("the comparison", limit))
}
