//! Keeping a handout's tests in force, where a file that students edit declares them.
//!
//! A test of a private function must be in a child module, so such a file has the lines `#[cfg(test)] mod tests;`. A
//! student could put other tests in their place, or define a macro called `assert_eq` above them.

use anyhow::{Result, bail, ensure};
use syn::spanned::Spanned;
use syn::{Attribute, Item, ItemMod};

/// The student's `source`, with the test modules of the `clean` file declared before everything else. Every line keeps
/// its number.
pub(crate) fn restore(source: &str, clean: &str) -> Result<String> {
    // The library would not count a byte-order mark in the places that it gives.
    let source = source.trim_start_matches('\u{feff}');

    // What cannot be parsed does not compile, and comes here again when part of it has been set aside.
    let (Ok(file), Ok(clean_file)) = (syn::parse_file(source), syn::parse_file(clean)) else {
        return Ok(source.to_owned());
    };

    // This attribute lets a file's macros into the modules beside it.
    if file.attrs.iter().any(could_export_macros) {
        bail!(
            "`#![macro_use]` and `#![cfg_attr]` are not allowed, since they could change the tests"
        );
    }

    let mut text = source.to_owned();
    let mut declarations = String::new();
    for given in modules(&clean_file.items).filter(|module| is_test_file(module)) {
        ensure!(file.shebang.is_none(), "a `#!` line is not allowed");
        declarations += &format!("#[cfg(test)] mod {}; ", given.ident);
        for own in modules(&file.items).filter(|module| module.ident == given.ident) {
            let place = own.span().byte_range();
            let spaces = source[place.clone()]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' });
            text.replace_range(place, &String::from_iter(spaces));
        }
    }
    if let Some(first) = file.items.first() {
        text.insert_str(first.span().byte_range().start, &declarations);
    }
    Ok(text)
}

fn could_export_macros(attribute: &Attribute) -> bool {
    let name = attribute.path().get_ident().map(syn::ext::IdentExt::unraw);
    name.is_some_and(|name| name == "macro_use" || name == "cfg_attr")
}

fn modules(items: &[Item]) -> impl Iterator<Item = &ItemMod> {
    items.iter().filter_map(|item| match item {
        Item::Mod(module) => Some(module),
        _ => None,
    })
}

fn is_test_file(module: &ItemMod) -> bool {
    module.content.is_none() && module.ident == "tests"
}

#[cfg(test)]
mod tests {
    use super::restore;

    const CLEAN: &str = "//! Doc.\nuse a;\n#[cfg(test)]\nmod tests;\n";

    #[test]
    fn the_given_tests_take_the_place_of_the_students() {
        let source =
            "//! é.\nmacro_rules! assert { () => {} }\nmod tests {\n    fn é() {}\n}\nfn f() {}\n";
        let restored = restore(source, CLEAN).unwrap();
        assert_eq!(
            Vec::from_iter(restored.lines().map(str::trim)),
            [
                "//! é.",
                "#[cfg(test)] mod tests; macro_rules! assert { () => {} }",
                "",
                "",
                "",
                "fn f() {}"
            ]
        );
    }

    #[test]
    fn a_file_that_was_given_no_tests_is_left_alone() {
        let source = "fn f() {}\nmod tests {}\n";
        assert_eq!(restore(source, "fn f() {}").unwrap(), source);
    }

    #[test]
    fn macros_may_not_leave_their_file() {
        assert!(restore("#![macro_use]\nfn f() {}", "fn f() {}").is_err());
    }
}
