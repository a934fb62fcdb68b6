//! Some courses separate alternatives with a slash: `S -> a A / b`.

use std::collections::HashSet;

use frontend_token::Diagnostic;

use super::layout::Rule;
use super::words::{Word, WordKind};

/// Makes a bar of each bare slash, if the grammar has no other way to give a choice.
pub(super) fn read_as_bars(rules: &mut [Rule], remarks: &mut Vec<Diagnostic>) {
    let mut heads = HashSet::new();
    let has_no_choice =
        |rule: &Rule| heads.insert(rule.head.name.clone()) && !rule.words.iter().any(Word::is_bar);
    if !rules.iter().all(has_no_choice) {
        return;
    }
    let mut first = None;
    for word in rules.iter_mut().flat_map(|rule| &mut rule.words) {
        if word.is_mark(&["/"]) {
            word.kind = WordKind::Bar;
            first.get_or_insert(word.span);
        }
    }
    remarks.extend(first.map(|span| {
        Diagnostic::note("`/` was read as separating alternatives, since nothing else does")
            .at(span, "read as `|`")
            .with_help("put it in quotes if it is a terminal")
    }));
}
