//! The generated parsers.

use frontend_calc::{Ast, Failure, scan};
use frontend_lalrpop::{JsonNode, parse_calc, parse_json};
use frontend_testkit::{calculator_program, seeded};
use proptest::prelude::*;

fn parse_text(text: &str) -> Result<Ast, Failure> {
    parse_calc(
        &scan(text)
            .filter(|token| !token.kind.is_skipped())
            .collect::<Vec<_>>(),
    )
}

fn places<T>(outcome: Result<T, Failure>) -> Vec<usize> {
    let Err(Failure::Syntax(mistakes)) = outcome else {
        return Vec::new();
    };
    mistakes.iter().map(|mistake| mistake.at).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn expressions_have_precedence_and_group_to_the_left((text, lists) in calculator_program()) {
        prop_assert_eq!(parse_text(&text).map(|ast| ast.to_lists(&text)), Ok(lists));
    }
}

#[test]
fn statements_follow_one_another() {
    let text = "read a read b";
    assert_eq!(
        parse_text(text).map(|ast| ast.to_lists(text)).as_deref(),
        Ok("(read a)\n(read b)\n")
    );
    assert_eq!(parse_text(""), Ok(Ast::default()));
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
    assert_eq!(
        places(parse_text("b := a + * c + d read 3 x := 1 ) write")),
        [4, 9, 13, 15]
    );
    assert_eq!(places(parse_text("write (1 + ) * (3 4)")), [4, 8]);
    assert_eq!(places(parse_text("write 1 & 2 read 3")), [2, 5]);
}

#[test]
fn json_gives_a_tree_of_values() {
    let tree = parse_json("{ string : [ number , null ] , string : { } }".split(' ')).unwrap();
    let nodes: Vec<(usize, JsonNode)> = tree
        .nodes()
        .map(|node| (tree.depth(node), *tree.label(node)))
        .collect();
    use JsonNode::*;
    assert_eq!(
        nodes,
        [
            (0, Object),
            (1, Member),
            (2, Token(1)),
            (2, Array),
            (3, Token(4)),
            (3, Token(6)),
            (1, Member),
            (2, Token(9)),
            (2, Object)
        ]
    );
}

#[test]
fn json_recovers_inside_lists() {
    assert_eq!(
        places(parse_json("[ number , , { number : true } ]".split(' '))),
        [3, 5]
    );
}
