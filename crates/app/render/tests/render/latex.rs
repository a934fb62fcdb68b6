//! LaTeX.

use frontend_render::{Document, Format, Table};

use crate::documents::{chain, draw, one_row, paragraph, tree};

/// What is inside the `document` environment.
fn body(document: Document) -> String {
    let file = draw(Format::Latex, document);
    let (_, rest) = file.split_once("\\begin{document}").unwrap();
    let (body, _) = rest.split_once("\\end{document}").unwrap();
    body.trim().to_owned()
}

#[test]
fn special_characters_are_escaped() {
    assert_eq!(
        body(paragraph(r"#$%&_{}\~")),
        r"\#\$\%\&\_\{\}\textbackslash{}\textasciitilde{}"
    );
}

#[test]
fn hyphens_form_no_ligature() {
    assert_eq!(body(paragraph("--")), "{-}{-}");
}

#[test]
fn greek_letters_and_arrows_are_mathematics() {
    assert_eq!(body(paragraph("→ ε")), r"$\rightarrow$ $\varepsilon$");
}

#[test]
fn another_script_is_given_with_its_code_point() {
    assert_eq!(body(paragraph("ж")), r"\glyph{0436}{ж}");
}

#[test]
fn a_table() {
    insta::assert_snapshot!(body(one_row(
        Table::new(["n", "on"]).align_right(0),
        &["1", "&"]
    )));
}

#[test]
fn a_tree() {
    insta::assert_snapshot!(body(tree([(0, "S"), (1, "["), (1, "]")])));
}

#[test]
fn an_automaton() {
    insta::assert_snapshot!(body(chain(2, "%")));
}
