//! Writing one JSON object, a piece at a time.

use std::io;
use std::io::Write;

use frontend_token::Locator;
use serde::Serialize;
use serde_json::json;

use crate::diagnostics::Said;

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
        Ok(Self {
            out,
            is_empty: true,
            scratch: Vec::new(),
        })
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
        self.out.write_all(if before.starts_with('[') {
            b"[]"
        } else {
            b"\n  ]"
        })
    }

    /// Adds the diagnostics that were kept and the number that were not, and ends the object.
    pub(crate) fn close(mut self, (kept, omitted): (&[Said], usize)) -> io::Result<()> {
        // Neighbours about one source share a locator, which then reads the text once.
        let mut records = Vec::new();
        for of_one_source in kept.chunk_by(|a, b| std::sync::Arc::ptr_eq(&a.source, &b.source)) {
            let source = &of_one_source[0].source;
            let mut locator = Locator::new(source.text());
            for Said { diagnostic, .. } in of_one_source {
                let span = diagnostic.span();
                let position = locator.locate(span.start());
                records.push(json!({
                    "severity": diagnostic.severity.to_string(),
                    "message": diagnostic.message,
                    "start": source.original_offset(span.start()),
                    "end": source.original_offset(span.end()),
                    "line": position.line,
                    "column": position.column,
                    "file": source.name(),
                    "help": diagnostic.help,
                }));
            }
        }

        self.list("diagnostics", records)?;
        if omitted > 0 {
            self.field("omitted_diagnostics", omitted)?;
        }
        self.out.write_all(b"\n}\n")
    }

    fn key(&mut self, key: &str) -> io::Result<()> {
        let comma = if std::mem::take(&mut self.is_empty) {
            ""
        } else {
            ","
        };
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
        // In UTF-8, each of those others begins with one of these two bytes.
        if !fragment.bytes().any(|byte| byte == 0x7f || byte == 0xc2) {
            return out.write_all(fragment.as_bytes());
        }
        for character in fragment.chars() {
            if character.is_control() {
                write!(out, "\\u{:04x}", u32::from(character))?;
            } else {
                write!(out, "{character}")?;
            }
        }
        Ok(())
    }
}
