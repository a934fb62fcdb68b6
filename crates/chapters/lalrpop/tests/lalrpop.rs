//! The generated parsers.

use frontend_calc::{Ast, Failure, scan};
use frontend_lalrpop::{JsonNode, parse_calc, parse_json};
use frontend_testkit::{
    assert_accepts, assert_same_list, assert_same_trees, calculator_program, seeded,
};
use proptest::prelude::*;

fn parse_text(text: &str) -> Result<Ast, Failure> {
    parse_calc(
        &scan(text)
            .filter(|token| !token.kind.is_skipped())
            .collect::<Vec<_>>(),
    )
}

/// Parsing `text` had this `outcome`, which must be mistakes at just the `expected` places.
#[track_caller]
fn assert_mistakes<T>(text: &str, outcome: Result<T, Failure>, expected: &[usize]) {
    let mut found = Vec::new();
    if let Err(Failure::Syntax(mistakes)) = outcome {
        found.extend(mistakes.iter().map(|mistake| mistake.at));
    }
    let place = format_args!("the mistakes found in `{text}`");
    assert_same_list(place, &found, expected, |at| {
        format!("one after {at} tokens")
    });
}

#[track_caller]
fn assert_calc_mistakes(text: &str, expected: &[usize]) {
    assert_mistakes(text, parse_text(text), expected);
}

#[track_caller]
fn assert_json_mistakes(text: &str, expected: &[usize]) {
    assert_mistakes(text, parse_json(text.split(' ')), expected);
}

/// The tree of `text` has the `expected` nodes in preorder, each with its depth.
#[track_caller]
fn assert_json_tree(text: &str, expected: &[(usize, JsonNode)]) {
    let outcome = parse_json(text.split(' '));
    assert_accepts("the parser", text, outcome.is_ok(), true);

    let tree = outcome.unwrap();
    let nodes = tree
        .nodes()
        .map(|node| (tree.depth(node), *tree.label(node)));
    let found: Vec<(usize, JsonNode)> = nodes.collect();
    let place = format_args!("the nodes of `{text}`");
    assert_same_list(place, &found, expected, |(depth, node)| {
        format!("{node:?} at depth {depth}")
    });
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn expressions_have_precedence_and_group_to_the_left((text, lists) in calculator_program()) {
        assert_same_trees(&text, parse_text(&text).ok().map(|ast| ast.to_lists(&text)), &lists);
    }
}

#[test]
fn statements_follow_one_another() {
    for (text, lists) in [("", ""), ("read a read b", "(read a)\n(read b)\n")] {
        assert_same_trees(
            text,
            parse_text(text).ok().map(|ast| ast.to_lists(text)),
            lists,
        );
    }
}

#[test]
fn statements_go_as_far_as_their_expressions() {
    // Expressions are a later step, so these stop short. Each mistake must be at the very end.
    assert_calc_mistakes("write", &[1]);
    assert_calc_mistakes("x :=", &[2]);
}

#[test]
fn statements_that_are_bad_are_skipped() {
    assert_calc_mistakes("read 3 read a read )", &[1, 5]);
}

#[test]
fn expressions_may_be_very_long_or_very_deep() {
    for text in [
        format!("write 1{}", "+1".repeat(50_000)),
        format!("write {}1{}", "(".repeat(50_000), ")".repeat(50_000)),
    ] {
        assert_eq!(parse_text(&text).map(|ast| ast.statements().len()), Ok(1));
    }
}

#[test]
fn programs_recover_and_report_each_mistake_once() {
    assert_calc_mistakes("b := a + * c + d read 3 x := 1 ) write", &[4, 9, 13, 15]);
    assert_calc_mistakes("write (1 + ) * (3 4)", &[4, 8]);
    assert_calc_mistakes("write 1 & 2 read 3", &[2, 5]);
}

#[test]
fn json_gives_a_tree_of_values() {
    use JsonNode::*;
    assert_json_tree(
        "{ string : [ number , null ] , string : { } }",
        &[
            (0, Object),
            (1, Member),
            (2, Token(1)),
            (2, Array),
            (3, Token(4)),
            (3, Token(6)),
            (1, Member),
            (2, Token(9)),
            (2, Object),
        ],
    );
}

#[test]
fn json_has_five_simple_values_and_an_empty_array() {
    for text in ["string", "number", "true", "false", "null"] {
        assert_json_tree(text, &[(0, JsonNode::Token(0))]);
    }
    assert_json_tree("[ ]", &[(0, JsonNode::Array)]);
}

#[test]
fn json_needs_just_one_comma_between_items() {
    assert_json_mistakes("[ null null ]", &[2]);
    assert_json_mistakes("[ null , ]", &[3]);
    assert_json_mistakes("{ string : null , }", &[5]);
}

#[test]
fn json_recovers_inside_lists() {
    assert_json_mistakes("[ number , , { number : true } ]", &[3, 5]);
    assert_json_mistakes("{ number , string : : , null }", &[1, 5, 7]);
}
