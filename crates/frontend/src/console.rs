//! Diagnostics: capped, kept until the result is out, and then written to standard error.

use std::io::Write;

use anstream::{AutoStream, ColorChoice};
use frontend_render::draw_diagnostic;
use frontend_token::{Diagnostic, Locator, Severity, Source};
use serde_json::{Value, json};

/// JSON is read by programs, which can cope with more diagnostics than a person.
const LEAST_JSON_CAP: usize = 1_000;

pub(crate) struct Console {
    in_colour: bool,
    cap: usize,
    drawn: String,
    /// How many errors have been reported, and how many other diagnostics.
    counts: [usize; 2],
    records: Vec<Value>,
    unrecorded: usize,
}

impl Console {
    pub(crate) fn new(colour: ColorChoice, cap: usize) -> Self {
        let in_colour = wants_colour(colour, AutoStream::choice(&std::io::stderr()));
        Self {
            in_colour,
            cap,
            drawn: String::new(),
            counts: [0; 2],
            records: Vec::new(),
            unrecorded: 0,
        }
    }

    /// How many diagnostics of one source are worth making.
    pub(crate) fn capacity(&self) -> usize {
        self.cap.max(LEAST_JSON_CAP)
    }

    pub(crate) fn report(
        &mut self,
        source: &Source,
        diagnostics: impl IntoIterator<Item = Diagnostic>,
    ) {
        let mut locator = Locator::new(source.text());
        for diagnostic in diagnostics {
            let is_error = diagnostic.severity == Severity::Error;
            let count = &mut self.counts[usize::from(!is_error)];
            *count += 1;
            if *count <= self.cap {
                self.drawn += &draw_diagnostic(&diagnostic, source, self.in_colour);
            }
            if *count <= self.cap.max(LEAST_JSON_CAP) {
                self.records.push(record(&diagnostic, source, &mut locator));
            } else {
                self.unrecorded += 1;
            }
        }
    }

    /// Says something that is about no place in a file.
    pub(crate) fn say(&mut self, diagnostic: Diagnostic) {
        self.report(&Source::new("", ""), [diagnostic]);
    }

    /// Counts errors that were too many to describe.
    pub(crate) fn count_more_errors(&mut self, count: usize) {
        self.counts[0] += count;
        self.unrecorded += count;
    }

    /// The diagnostics since the last call, as JSON, and how many were left out.
    pub(crate) fn take_records(&mut self) -> (Vec<Value>, usize) {
        (std::mem::take(&mut self.records), std::mem::take(&mut self.unrecorded))
    }

    /// Writes all that has been reported, and then the `last_word`, which is never capped.
    pub(crate) fn flush(&mut self, last_word: Option<(&Source, &Diagnostic)>) {
        for (count, what) in std::mem::take(&mut self.counts).into_iter().zip(["error", "warning"])
        {
            if count > self.cap {
                let more = crate::views::plural(count - self.cap, &format!("more {what}"));
                self.drawn +=
                    &format!("note: {more} not shown; raise the limit with `--max-errors N`\n");
            }
        }
        self.drawn.extend(
            last_word
                .map(|(source, diagnostic)| draw_diagnostic(diagnostic, source, self.in_colour)),
        );
        let choice = if self.in_colour { ColorChoice::Always } else { ColorChoice::Never };
        // If standard error is closed there is nobody to tell.
        _ = AutoStream::new(std::io::stderr(), choice)
            .write_all(std::mem::take(&mut self.drawn).as_bytes());
    }
}

/// `detected` is what the stream and the environment say, `NO_COLOR` included.
pub(crate) fn wants_colour(asked: ColorChoice, detected: ColorChoice) -> bool {
    (if asked == ColorChoice::Auto { detected } else { asked }) != ColorChoice::Never
}

fn record(diagnostic: &Diagnostic, source: &Source, locator: &mut Locator<'_>) -> Value {
    let (span, position) = (diagnostic.span(), locator.locate(diagnostic.span().start()));
    json!({
        "severity": diagnostic.severity.to_string(),
        "message": diagnostic.message,
        "start": source.original_offset(span.start()),
        "end": source.original_offset(span.end()),
        "line": position.line,
        "column": position.column,
        "file": source.name(),
        "help": diagnostic.help,
    })
}
