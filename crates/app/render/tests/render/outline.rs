//! Trees as indented text.

use frontend_render::Format;

use crate::documents::{draw, tree};

/// The outline of `length` nodes called `label`, each of which holds an `x` and then the next.
fn right_recursive(label: &str, length: usize) -> String {
    let nodes = (0..length).flat_map(|depth| [(depth, label), (depth + 1, "x")]);
    draw(Format::Text, tree(nodes))
}

#[test]
fn children_hang_below_their_parent() {
    let sum = tree([(0, "+"), (1, "*"), (2, "1"), (2, "2"), (1, "3")]);
    assert_eq!(draw(Format::Text, sum), "+\n├─ *\n│  ├─ 1\n│  └─ 2\n└─ 3\n");
}

#[test]
fn only_children_share_a_line() {
    assert_eq!(
        draw(Format::Text, tree([(0, "E"), (1, "T"), (2, "id")])),
        "E ── T ── id\n"
    );
}

#[test]
fn a_long_chain_goes_on_below() {
    let chain = tree(["A", "B", "C", "D", "E"].into_iter().enumerate());
    assert_eq!(draw(Format::Text, chain), "A ── B ── C ── D\n└─ E\n");
}

#[test]
fn a_shallow_list_is_drawn_exactly() {
    assert_eq!(
        right_recursive("L", 3),
        "L\n├─ x\n└─ L\n   ├─ x\n   └─ L ── x\n"
    );
}

#[test]
fn a_deep_list_is_flattened() {
    let text = right_recursive("L", 20);
    let list = format!("L …\n{}└─ x\n\nA symbol marked …", "├─ x\n".repeat(19));
    assert!(text.starts_with(&list), "{text}");
}

#[test]
fn a_run_of_operators_is_not_flattened() {
    let text = right_recursive("^", 20);
    assert_eq!(text.matches('^').count(), 20);
}

#[test]
fn deep_levels_are_numbered_instead_of_indented() {
    let text = right_recursive("^", 1000);
    let last = text.lines().last().unwrap();
    assert_eq!(last, format!("{}[999] └─ ^ ── x", "   ".repeat(16)));
}
