//! The account that the reader gives of a file: each guess that it makes, and each line that it
//! leaves out.

use std::collections::HashSet;

use frontend_language::{Notation, Options};
use frontend_token::{Diagnostic, Help, Span};

pub(super) struct Account<'a> {
    /// What the user has said of the file, which is then not guessed.
    pub(super) options: &'a Options,
    /// A guess is a note. It is a warning if a second reading is plausible.
    pub(super) remarks: Vec<Diagnostic>,
    pub(super) left_out: Vec<(Span, &'static str)>,
    /// The topics that have had their remark.
    topics: HashSet<&'static str>,
}

impl<'a> Account<'a> {
    pub(super) fn new(options: &'a Options) -> Self {
        Self {
            options,
            remarks: Vec::new(),
            left_out: Vec::new(),
            topics: HashSet::new(),
        }
    }

    pub(super) fn was_told(&self, notation: Notation) -> bool {
        self.options.notations.contains(&notation)
    }

    pub(super) fn say(&mut self, remark: Diagnostic) {
        self.remarks.push(remark);
    }

    /// Makes a remark at the first place that calls for it, and not again.
    pub(super) fn say_once(&mut self, topic: &'static str, remark: impl FnOnce() -> Diagnostic) {
        let is_new = self.topics.insert(topic);
        if is_new {
            self.remarks.push(remark());
        }
    }

    pub(super) fn leave_out(&mut self, span: Span, reason: &'static str) {
        self.left_out.push((span, reason));
    }
}

/// The help for a guess between two notations. `when` says when the `other` one is right.
pub(super) fn either(chosen: Notation, other: Notation, when: &str) -> Help {
    let accept = how_to_accept(chosen);
    other
        .flag()
        .within(|it| format!("use {it} if {when}; {accept}"))
}

/// The end of the help for a guess that `chosen` would confirm.
pub(super) fn how_to_accept(chosen: Notation) -> String {
    format!(
        "to accept this reading, add the line `%notation {}`",
        chosen.name()
    )
}
