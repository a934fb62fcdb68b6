//! The errors, warnings and notes that go with an answer. Beyond a cap they are only counted.

use std::sync::Arc;

use frontend_render::draw_diagnostic;
use frontend_token::{Diagnostic, Severity, Source};

use crate::wording::plural;

/// JSON is read by programs, which can cope with more diagnostics than a person.
const LEAST_KEPT: usize = 1_000;

pub(crate) struct Diagnostics {
    /// How many errors a person is shown, and likewise how many others.
    most_shown: usize,
    kept: Vec<Said>,
    error_count: usize,
    other_count: usize,
}

/// A diagnostic, with the text that it is about.
pub(crate) struct Said {
    pub(crate) source: Arc<Source>,
    pub(crate) diagnostic: Diagnostic,
    /// Whether it is among the first few of its kind, which a person is shown.
    pub(crate) is_shown: bool,
}

/// A point in the list, so that each of several programs can have its own part.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bookmark {
    kept: usize,
    omitted: usize,
}

impl Diagnostics {
    pub(crate) fn new(most_shown: usize) -> Self {
        Self {
            most_shown,
            kept: Vec::new(),
            error_count: 0,
            other_count: 0,
        }
    }

    /// How many errors are worth describing.
    pub(crate) fn capacity(&self) -> usize {
        self.most_shown.max(LEAST_KEPT)
    }

    pub(crate) fn add(&mut self, source: &Arc<Source>, diagnostic: Diagnostic) {
        let capacity = self.capacity();
        let count = match diagnostic.severity {
            Severity::Error => &mut self.error_count,
            Severity::Warning | Severity::Note => &mut self.other_count,
        };
        *count += 1;
        if *count <= capacity {
            let is_shown = *count <= self.most_shown;
            self.kept.push(Said {
                source: Arc::clone(source),
                diagnostic,
                is_shown,
            });
        }
    }

    /// Adds diagnostics about a source that is borrowed. It is copied only if there are some.
    pub(crate) fn add_all(&mut self, source: &Source, all: impl IntoIterator<Item = Diagnostic>) {
        let mut copy = None;
        for diagnostic in all {
            self.add(
                copy.get_or_insert_with(|| Arc::new(source.clone())),
                diagnostic,
            );
        }
    }

    /// Says something that is about no place in a file.
    pub(crate) fn say(&mut self, diagnostic: Diagnostic) {
        self.add_all(&Source::new("", ""), [diagnostic]);
    }

    /// Keeps a diagnostic for programs, but does not show it to a person.
    pub(crate) fn hide(&mut self, diagnostic: &Diagnostic) {
        for said in self.kept.iter_mut() {
            if said.diagnostic == *diagnostic {
                said.is_shown = false;
            }
        }
    }

    /// Counts errors that were too many to describe.
    pub(crate) fn count_more_errors(&mut self, count: usize) {
        self.error_count += count;
    }

    pub(crate) fn kept(&self) -> &[Said] {
        &self.kept
    }

    /// The end of the list so far.
    pub(crate) fn bookmark(&self) -> Bookmark {
        let kept = self.kept.len();
        Bookmark {
            kept,
            omitted: self.error_count + self.other_count - kept,
        }
    }

    /// Those that were kept between two points, and how many were not.
    pub(crate) fn between(&self, from: Bookmark, to: Bookmark) -> (&[Said], usize) {
        (&self.kept[from.kept..to.kept], to.omitted - from.omitted)
    }

    /// Such as `3 more errors not shown`, for each kind that has more than a person is shown.
    pub(crate) fn overflows(&self) -> Vec<String> {
        let mut overflows = Vec::new();
        for (count, noun) in [
            (self.error_count, "more error"),
            (self.other_count, "more warning"),
        ] {
            if count > self.most_shown {
                let more = plural(count - self.most_shown, noun);
                overflows.push(format!(
                    "{more} not shown; raise the limit with `--max-errors N`"
                ));
            }
        }
        overflows
    }

    pub(crate) fn draw(&self, in_colour: bool) -> String {
        let mut text = String::new();
        for said in self.kept.iter().filter(|said| said.is_shown) {
            text += &draw_diagnostic(&said.diagnostic, &said.source, in_colour);
        }
        for overflow in self.overflows() {
            text += &format!("note: {overflow}\n");
        }
        text
    }
}
