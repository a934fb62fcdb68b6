//! Places in a text, as a browser counts them.
//!
//! A [`Span`] counts the bytes of UTF-8, and a script counts the units of UTF-16. The two differ after
//! any character that is not ASCII:
//!
//! ```text
//! text    S       →           a
//! bytes   0   1   2   3   4   5
//! units   0   1   2           3
//! ```

use std::fmt;

use frontend_cfg::{Grammar, ProductionId};
use frontend_render::Tags;
use frontend_token::{Source, Span};
use serde::Serialize;

use crate::load::Loaded;

/// Where a stretch of text begins and ends, in units of UTF-16.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(crate) struct Place(usize, usize);

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", self.0, self.1)
    }
}

/// Finds the places of spans in one text.
pub(crate) struct Places {
    /// For each character that is not ASCII: the byte where it ends, and by how much the count of bytes
    /// is ahead of the count of units from there on.
    leads: Vec<(usize, usize)>,
}

impl Places {
    pub(crate) fn new(source: &Source) -> Self {
        let (mut leads, mut lead) = (Vec::new(), 0);
        for (start, character) in source.text().char_indices() {
            if !character.is_ascii() {
                lead += character.len_utf8() - character.len_utf16();
                leads.push((start + character.len_utf8(), lead));
            }
        }
        Self { leads }
    }

    /// For the file that has a language's productions.
    pub(crate) fn of_grammar(loaded: &Loaded) -> Self {
        Self::new(loaded.language.grammar_source())
    }

    pub(crate) fn offset(&self, byte: usize) -> usize {
        let before = self.leads.partition_point(|&(end, _)| end <= byte);
        match self.leads[..before].last() {
            Some(&(_, lead)) => byte - lead,
            None => byte,
        }
    }

    pub(crate) fn of(&self, span: Span) -> Place {
        Place(self.offset(span.start()), self.offset(span.end()))
    }

    /// The tags of an element that stands for a production.
    pub(crate) fn tag(&self, grammar: &Grammar, id: ProductionId) -> Tags {
        Tags::new().with("grammar", self.of(grammar.production(id).span))
    }
}

/// Whether a table is built with its tags. Only a page shows them, and they cost more than the text.
#[derive(Clone, Copy)]
pub(crate) enum Tagging<'a> {
    Off,
    /// With the places of the grammar's text.
    On(&'a Places),
}

impl Tagging<'_> {
    /// The tags that `make` gives, if they are wanted.
    pub(crate) fn tags(self, make: impl FnOnce(&Places) -> Tags) -> Tags {
        match self {
            Tagging::Off => Tags::new(),
            Tagging::On(places) => make(places),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Places, Source};

    #[test]
    fn every_offset_is_the_length_in_utf16_of_what_comes_before_it() {
        let text = "S → é 𝔸\nε";
        let places = Places::new(&Source::new("", text));
        for (byte, _) in text.char_indices().chain([(text.len(), ' ')]) {
            assert_eq!(places.offset(byte), text[..byte].encode_utf16().count());
        }
    }
}
