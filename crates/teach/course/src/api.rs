//! The part of a brief that lists the given code which each step needs.
//!
//! A manifest has only the names. The declarations and their comments come from the source:
//!
//! ```toml
//! [step.api]
//! "crates/chapters/lr/src/item.rs" = ["Item::advanced", "Item.dot"]
//! ```

use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result};
use syn::spanned::Spanned;
use syn::{Attribute, Expr, ImplItem, Item, Lit, Meta, Signature, TraitItem, Type};

use crate::assignment::{Assignment, read};

/// Something that a solution can call or read.
pub(crate) struct Entry {
    /// `function`, `CONSTANT`, `Enum`, `Type::method`, `Type::CONSTANT` or `Type.field`.
    pub(crate) name: String,
    /// The offset at which it begins, with its attributes.
    pub(crate) start: usize,
    /// On one line, and with no body.
    declaration: String,
    /// The first paragraph of its documentation.
    summary: String,
}

/// The section of the brief. It is empty if no step lists anything.
pub(crate) fn section(assignment: &Assignment, root: &Path) -> Result<String> {
    let mut text = String::new();
    for (number, step) in (1..).zip(&assignment.steps) {
        if step.api.is_empty() {
            continue;
        }

        text += &format!("### Step {number}\n\n");
        for (file, names) in &step.api {
            let entries = entries(&read(&root.join(file))?)?;
            text += &format!("In `{file}`:\n\n");
            for name in names {
                let entry = entries.iter().find(|entry| entry.name == *name);
                let entry = entry.with_context(|| format!("{file} has no `{name}`"))?;
                text += &entry.as_bullet();
            }
            text += "\n";
        }
    }

    if text.is_empty() {
        return Ok(text);
    }
    Ok(format!(
        "## What you can use\n\nThis code is given. With the standard library and the functions that \
         you write, it is enough\nfor each step. You need not use all of it.\n\n{text}"
    ))
}

impl Entry {
    fn as_bullet(&self) -> String {
        let mut bullet = format!("- `{}`", self.declaration);
        if !self.summary.is_empty() {
            bullet += &format!("\\\n  {}", self.summary);
        }
        bullet + "\n"
    }
}

/// All that a source file declares, apart from its inner modules.
pub(crate) fn entries(source: &str) -> Result<Vec<Entry>> {
    let mut reader = Reader {
        source,
        entries: Vec::new(),
    };
    for item in syn::parse_file(source)?.items {
        reader.read_item(&item);
    }
    Ok(reader.entries)
}

struct Reader<'a> {
    source: &'a str,
    entries: Vec<Entry>,
}

impl Reader<'_> {
    fn read_item(&mut self, item: &Item) {
        match item {
            Item::Fn(function) => self.add_function("", item, &function.attrs, &function.sig),
            Item::Const(constant) => {
                let name = constant.ident.to_string();
                self.add_value(name, item, &constant.attrs, &constant.ty);
            }
            Item::Struct(record) => {
                for field in &record.fields {
                    if let Some(name) = &field.ident {
                        let name = format!("{}.{name}", record.ident);
                        self.add_value(name, field, &field.attrs, &field.ty);
                    }
                }
            }
            Item::Enum(choice) => {
                let mut variants = Vec::new();
                for variant in &choice.variants {
                    let start = variant.ident.span().byte_range().start;
                    variants.push(self.on_one_line(start..variant.span().byte_range().end));
                }
                let declaration = format!("enum {} {{ {} }}", choice.ident, variants.join(", "));
                self.add(choice.ident.to_string(), declaration, item, &choice.attrs);
            }
            Item::Trait(interface) => {
                self.read_trait(&format!("{}::", interface.ident), &interface.items);
            }
            // A trait's methods are listed once, with the trait.
            Item::Impl(block) if block.trait_.is_none() => {
                if let Type::Path(path) = &*block.self_ty
                    && let Some(segment) = path.path.segments.last()
                {
                    self.read_members(&format!("{}::", segment.ident), &block.items);
                }
            }
            _ => {}
        }
    }

    fn read_trait(&mut self, owner: &str, members: &[TraitItem]) {
        for member in members {
            match member {
                TraitItem::Fn(method) => {
                    self.add_function(owner, member, &method.attrs, &method.sig)
                }
                TraitItem::Const(constant) => {
                    let name = format!("{owner}{}", constant.ident);
                    self.add_value(name, member, &constant.attrs, &constant.ty);
                }
                _ => {}
            }
        }
    }

    fn read_members(&mut self, owner: &str, members: &[ImplItem]) {
        for member in members {
            match member {
                ImplItem::Fn(method) => {
                    self.add_function(owner, member, &method.attrs, &method.sig)
                }
                ImplItem::Const(constant) => {
                    let name = format!("{owner}{}", constant.ident);
                    self.add_value(name, member, &constant.attrs, &constant.ty);
                }
                _ => {}
            }
        }
    }

    fn add_function(
        &mut self,
        owner: &str,
        whole: &impl Spanned,
        attributes: &[Attribute],
        signature: &Signature,
    ) {
        let start = signature.ident.span().byte_range().start;
        let rest = self.on_one_line(start..signature.span().byte_range().end);
        let name = format!("{owner}{}", signature.ident);
        self.add(name, format!("{owner}{rest}"), whole, attributes);
    }

    fn add_value(
        &mut self,
        name: String,
        whole: &impl Spanned,
        attributes: &[Attribute],
        of_type: &Type,
    ) {
        let declaration = format!("{name}: {}", self.on_one_line(of_type.span().byte_range()));
        self.add(name, declaration, whole, attributes);
    }

    fn add(
        &mut self,
        name: String,
        declaration: String,
        whole: &impl Spanned,
        attributes: &[Attribute],
    ) {
        self.entries.push(Entry {
            name,
            start: whole.span().byte_range().start,
            declaration,
            summary: summary(attributes),
        });
    }

    /// A stretch of the source, without its comments and the line breaks that rustfmt put in.
    fn on_one_line(&self, range: Range<usize>) -> String {
        let mut lines: Vec<&str> = self.source[range].lines().map(str::trim).collect();
        lines.retain(|line| !line.starts_with("//"));
        let joined = lines.join(" ");
        joined
            .replace("( ", "(")
            .replace(", )", ")")
            .replace(", }", " }")
    }
}

/// Each line of a documentation comment is an attribute, `#[doc = " The text."]`.
fn summary(attributes: &[Attribute]) -> String {
    let mut lines = Vec::new();
    for attribute in attributes {
        if let Meta::NameValue(pair) = &attribute.meta
            && pair.path.is_ident("doc")
            && let Expr::Lit(literal) = &pair.value
            && let Lit::Str(line) = &literal.lit
        {
            if line.value().trim().is_empty() {
                break;
            }
            lines.push(line.value().trim().to_owned());
        }
    }

    // A link such as [`Tree`] means nothing outside rustdoc.
    lines.join(" ").replace("[`", "`").replace("`]", "`")
}

#[test]
fn an_entry_is_its_declaration_and_its_first_paragraph() {
    let source = "
        struct A { x: Vec<u8> }
        enum E { P, Q {
            /// Left out.
            y: u8,
        } }
        impl<T> A<T> {
            /// Makes an [`E`],
            /// slowly.
            ///
            /// Left out.
            pub fn f(
                &self,
                n: u8,
            ) -> E { E::P }
        }
        impl Clone for A { fn clone(&self) -> A { todo!() } }";
    let bullets: String = entries(source)
        .unwrap()
        .iter()
        .map(Entry::as_bullet)
        .collect();
    assert_eq!(
        bullets,
        "- `A.x: Vec<u8>`\n- `enum E { P, Q { y: u8 } }`\n\
         - `A::f(&self, n: u8) -> E`\\\n  Makes an `E`, slowly.\n"
    );
}
