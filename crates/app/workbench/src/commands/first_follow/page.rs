//! FIRST, FOLLOW and PREDICT as a part of a page.

use frontend_check::Classes;
use frontend_homework::Convention;

use super::tables;
use crate::output::html;
use crate::output::places::{Places, Tagging};
use crate::wording::verdicts;

pub(crate) fn sets(classes: &Classes<'_>, places: &Places, convention: Convention) -> String {
    let tagging = Tagging::On(places);
    let tables = html::table(tables::first_and_follow(classes, convention, tagging))
        + &html::table(tables::predict(classes, "PREDICT", tagging));

    let is_ll1 = classes.ll1().conflicts().is_empty();
    html::verdict(
        Some(is_ll1),
        verdicts::ll1(classes.grammar(), classes.ll1()),
    ) + &html::hint("Choose a member of a set to see why it is there.")
        + &html::block("sets", &tables)
}
