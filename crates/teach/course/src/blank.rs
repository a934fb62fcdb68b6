//! Taking the answers out of a source file. They are found by parsing, so the source needs no markers.

use std::collections::BTreeSet;
use std::ops::Range;

use anyhow::{Context, Result, anyhow, ensure};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Attribute, Block, ImplItem, Item, Signature, Type};

use crate::assignment::Blanks;

/// A stretch of the source, and what to put in its place.
type Edit = (Range<usize>, String);

/// A function, a logos enum, or the alternatives of a LALRPOP nonterminal.
struct Definition {
    whole: Range<usize>,
    /// The edits that take its answer out.
    edits: Vec<Edit>,
}

/// `source` without what `blanks` names, and how many lines that was. `label` goes in each `todo!`.
pub(crate) fn blank(source: &str, blanks: &Blanks, label: &str) -> Result<(String, usize)> {
    let mut edits = edits(source, blanks, label)?;
    edits.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
    let (mut blanked, mut lines) = (source.to_owned(), 0);
    for (range, replacement) in edits {
        lines += source[range.clone()].trim_start().lines().count();
        blanked.replace_range(range, &replacement);
    }
    Ok((blanked, lines))
}

/// The numbers of the lines that hold what `blanks` names, counting from 1.
pub(crate) fn lines_of_answers(source: &str, blanks: &Blanks) -> Result<BTreeSet<usize>> {
    let line_of = |offset: usize| 1 + source[..offset].matches('\n').count();
    let mut lines = BTreeSet::new();
    for (range, _) in edits(source, blanks, "")? {
        lines.extend(line_of(range.start)..=line_of(range.end));
    }
    Ok(lines)
}

/// `source` with the definitions that `blanks` names taken, whole, from `donor`.
pub(crate) fn graft(source: &str, donor: &str, blanks: &Blanks) -> Result<String> {
    let mut grafted = source.to_owned();
    for name in &blanks.names {
        let (old, new) = (
            definitions(&grafted, blanks, name, "")?,
            definitions(donor, blanks, name, "")?,
        );
        ensure!(
            old.len() == new.len(),
            "{} has another `{name}`",
            blanks.file
        );
        for (old, new) in old.into_iter().zip(new).rev() {
            grafted.replace_range(old.whole, &donor[new.whole]);
        }
    }
    Ok(grafted)
}

fn edits(source: &str, blanks: &Blanks, label: &str) -> Result<Vec<Edit>> {
    let mut edits = Vec::new();
    for name in &blanks.names {
        for definition in definitions(source, blanks, name, label)? {
            edits.extend(definition.edits);
        }
    }
    Ok(edits)
}

/// The definitions of `name`, in order. A method may have one in each of several `impl` blocks.
fn definitions(source: &str, blanks: &Blanks, name: &str, label: &str) -> Result<Vec<Definition>> {
    let mut found = Vec::new();
    if let Some(placeholder) = &blanks.placeholder {
        if let Some(edit) = nonterminal(source, name, placeholder, label)? {
            let (whole, edits) = (edit.0.clone(), vec![edit]);
            found.push(Definition { whole, edits });
        }
    } else {
        for item in syn::parse_file(source)?.items {
            found.extend(rust_item(&item, source, name, label));
        }
    }
    ensure!(!found.is_empty(), "{} has no `{name}`", blanks.file);
    Ok(found)
}

fn rust_item(item: &Item, source: &str, name: &str, label: &str) -> Vec<Definition> {
    match item {
        Item::Fn(function) if function.sig.ident == name => {
            vec![function_at(
                source,
                &function.sig,
                &function.block,
                "",
                label,
            )]
        }
        Item::Impl(block) => {
            let Type::Path(path) = &*block.self_ty else {
                return Vec::new();
            };
            let owner = path
                .path
                .segments
                .last()
                .map(|segment| segment.ident.to_string())
                .unwrap_or_default();
            let method = |item: &ImplItem| match item {
                ImplItem::Fn(method) if format!("{owner}::{}", method.sig.ident) == name => Some(
                    function_at(source, &method.sig, &method.block, "    ", label),
                ),
                _ => None,
            };
            block.items.iter().filter_map(method).collect()
        }
        // A logos scanner is its attributes. The variants and their documentation stay.
        Item::Enum(tokens) if tokens.ident == name => {
            let is_rule = |attribute: &&Attribute| {
                ["logos", "token", "regex"]
                    .iter()
                    .any(|rule| attribute.path().is_ident(rule))
            };
            let rules = tokens
                .attrs
                .iter()
                .chain(tokens.variants.iter().flat_map(|variant| &variant.attrs))
                .filter(is_rule);
            let whole_lines =
                |range: Range<usize>| source[..range.start].trim_end().len()..range.end;
            let start = tokens.vis.span().byte_range().start;
            let edits = rules
                .map(|rule| (whole_lines(rule.span().byte_range()), String::new()))
                .chain([(start..start, format!("// To do: {label}.\n"))])
                .collect();
            let whole = tokens.span().byte_range();
            vec![Definition { whole, edits }]
        }
        _ => Vec::new(),
    }
}

fn function_at(
    source: &str,
    signature: &Signature,
    block: &Block,
    indent: &str,
    label: &str,
) -> Definition {
    let (signature, body) = (signature.span().byte_range(), block.span().byte_range());
    Definition {
        whole: signature.start..body.end,
        edits: vec![(body, todo_body(&source[signature], indent, label))],
    }
}

/// The body, with its braces, of a function that is still to be written.
pub(crate) fn todo_body(signature: &str, indent: &str, label: &str) -> String {
    // `todo!()` can be any type, but the compiler must still be told which iterator this is.
    let tail = if signature.contains("-> impl Iterator") {
        format!(";\n{indent}    std::iter::empty()")
    } else {
        String::new()
    };
    format!("{{\n{indent}    todo!({label:?}){tail}\n{indent}}}")
}

/// A LALRPOP file is made of Rust's tokens. The alternatives of `name` run from its `=` to its `;`.
fn nonterminal(
    source: &str,
    name: &str,
    [first, last]: &[String; 2],
    label: &str,
) -> Result<Option<Edit>> {
    let tokens: Vec<TokenTree> = source
        .parse::<TokenStream>()
        .map_err(|error| anyhow!("{error}"))?
        .into_iter()
        .collect();
    let is_mark = |token: &TokenTree, mark| match token {
        TokenTree::Punct(punct) => punct.as_char() == mark && punct.spacing() == Spacing::Alone,
        _ => false,
    };
    let defines = |(_, item): &(usize, &[TokenTree])| {
        let mut header = item
            .iter()
            .take_while(|token| !is_mark(token, ':') && !is_mark(token, '='));
        item.iter().any(|token| is_mark(token, '='))
            && header.any(|token| token.to_string() == name)
    };
    let Some((place, item)) = tokens
        .split(|token| is_mark(token, ';'))
        .enumerate()
        .find(defines)
    else {
        return Ok(None);
    };
    let equals = item
        .iter()
        .find(|token| is_mark(token, '='))
        .context("no alternatives")?;
    let end = item.last().map_or(0, |token| token.span().byte_range().end);
    // A nonterminal must have an alternative, and no two blanks may have the same one.
    let unused = format!("{first} ").repeat(place);
    Ok(Some((
        equals.span().byte_range().end..end,
        format!(" {{\n    // Replace this line.\n    {unused}{last} => todo!({label:?}),\n}}"),
    )))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn blanked(source: &str, name: &str, placeholder: Option<[&str; 2]>) -> Result<String> {
        let blanks = Blanks {
            file: "f".into(),
            names: vec![name.into()],
            placeholder: placeholder.map(|pair| pair.map(String::from)),
        };
        Ok(blank(source, &blanks, "x")?.0)
    }

    #[test]
    fn only_the_named_method_loses_its_body() {
        let source =
            "fn f() { \"é}\" }\nimpl<T> A<T> {\n    /// Doc.\n    fn f(&self) -> u8 { 1 }\n}\n";
        let expected = "fn f() { \"é}\" }\nimpl<T> A<T> {\n    /// Doc.\n    fn f(&self) -> u8 {\n        todo!(\"x\")\n    }\n}\n";
        assert_eq!(blanked(source, "A::f", None).unwrap(), expected);
        assert_eq!(
            blanked(source, "B::f", None).unwrap_err().to_string(),
            "f has no `B::f`"
        );
    }

    #[test]
    fn a_graft_takes_the_signature_and_the_body_and_nothing_else() {
        let blanks = Blanks {
            file: "f".into(),
            names: vec!["f".into()],
            placeholder: None,
        };
        let grafted = graft(
            "pub fn f(y: u8) { y }\nfn g() { 1 }",
            "fn g() { 2 }\nfn f(x: u8) { x }",
            &blanks,
        );
        assert_eq!(grafted.unwrap(), "pub fn f(x: u8) { x }\nfn g() { 1 }");
    }

    #[test]
    fn a_logos_enum_loses_its_rules_and_a_nonterminal_its_alternatives() {
        let tokens = blanked(
            "#[logos(skip \" \")]\npub enum T {\n    /// A.\n    #[token(\"a\")]\n    A,\n}",
            "T",
            None,
        )
        .unwrap();
        assert_eq!(
            tokens,
            "\n// To do: x.\npub enum T {\n    /// A.\n    A,\n}"
        );
        let grammar = blanked(
            "grammar;\nA: u8 = { B => 1 };\nB: () = \"b\";",
            "A",
            Some(["p", "q"]),
        )
        .unwrap();
        assert_eq!(
            grammar,
            "grammar;\nA: u8 = {\n    // Replace this line.\n    p q => todo!(\"x\"),\n};\nB: () = \"b\";"
        );
    }
}
