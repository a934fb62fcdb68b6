//! Results as JSON. Every key written here is a promise: add keys, and never change or remove one.

pub(crate) mod automata;
pub(crate) mod check;
pub(crate) mod homework;
pub(crate) mod parse;
pub(crate) mod sets;
pub(crate) mod tables;
pub(crate) mod tokens;

use std::io::{self, Write};

use frontend_cfg::{Grammar, Production, Symbol};
use serde::Serialize;
use serde_json::{Value, json};

use crate::console::Console;

/// An object that is written as it is made, a key or a list element to a line.
pub(crate) struct Object<'a> {
    out: &'a mut dyn Write,
    is_empty: bool,
    /// One value at a time is serialised here, so that `out` is called once for each.
    scratch: Vec<u8>,
}

impl<'a> Object<'a> {
    pub(crate) fn open(out: &'a mut dyn Write) -> io::Result<Self> {
        out.write_all(b"{")?;
        Ok(Self { out, is_empty: true, scratch: Vec::new() })
    }

    pub(crate) fn field(&mut self, key: &str, value: impl Serialize) -> io::Result<()> {
        self.key(key)?;
        self.value("", value)
    }

    pub(crate) fn list<T: Serialize>(
        &mut self,
        key: &str,
        elements: impl IntoIterator<Item = T>,
    ) -> io::Result<()> {
        self.key(key)?;
        let mut before = "[\n    ";
        for element in elements {
            self.value(std::mem::replace(&mut before, ",\n    "), element)?;
        }
        self.out.write_all(if before.starts_with('[') { b"[]" } else { b"\n  ]" })
    }

    /// Adds the diagnostics, and ends the object.
    pub(crate) fn close(mut self, console: &mut Console) -> io::Result<()> {
        let (diagnostics, omitted) = console.take_records();
        self.list("diagnostics", diagnostics)?;
        if omitted > 0 {
            self.field("omitted_diagnostics", omitted)?;
        }
        self.out.write_all(b"\n}\n")
    }

    fn key(&mut self, key: &str) -> io::Result<()> {
        let comma = if std::mem::take(&mut self.is_empty) { "" } else { "," };
        write!(self.out, "{comma}\n  \"{key}\": ")
    }

    fn value(&mut self, before: &str, value: impl Serialize) -> io::Result<()> {
        self.scratch.clear();
        self.scratch.extend_from_slice(before.as_bytes());
        value.serialize(&mut serde_json::Serializer::with_formatter(
            &mut self.scratch,
            NoRawControls,
        ))?;
        self.out.write_all(&self.scratch)
    }
}

/// JSON must escape only the controls below U+0020, but a terminal acts on the others too.
struct NoRawControls;

impl serde_json::ser::Formatter for NoRawControls {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        if !fragment.contains(char::is_control) {
            return out.write_all(fragment.as_bytes());
        }
        fragment.chars().try_for_each(|c| {
            if c.is_control() { write!(out, "\\u{:04x}", u32::from(c)) } else { write!(out, "{c}") }
        })
    }
}

pub(crate) fn names<S: Into<Symbol>>(
    grammar: &Grammar,
    symbols: impl IntoIterator<Item = S>,
) -> Vec<&str> {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
}

fn production(grammar: &Grammar, production: &Production) -> Value {
    json!({
        "head": grammar.name(production.head),
        "body": names(grammar, production.body.iter().copied()),
    })
}

fn productions(object: &mut Object<'_>, grammar: &Grammar) -> io::Result<()> {
    object.list("productions", grammar.productions().map(|(_, each)| production(grammar, each)))
}
