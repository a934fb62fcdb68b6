//! Against flex and bison themselves.

use frontend_testkit::{grammar, seeded};
use proptest::prelude::*;

use crate::sandbox::{Sandbox, list};

const SCANNER: &str = include_str!("files/features.l");
const PARSER: &str = include_str!("files/features.y");

/// States as we count them, shift/reduce conflicts and reduce/reduce conflicts.
fn by_bison(sandbox: &Sandbox, kind: &str) -> [u64; 3] {
    sandbox.tool(
        "bison",
        &format!("-Wnone -Dlr.type={kind} --report=state --report-file=report -o g.c g.y"),
    );
    let report = sandbox.read("report");
    let (summaries, states): (Vec<&str>, Vec<&str>) = report
        .lines()
        .filter(|line| line.starts_with("State "))
        .partition(|line| line.contains("conflicts"));
    let words: Vec<&str> = summaries
        .iter()
        .flat_map(|line| line.split([' ', ',']))
        .collect();
    let total = |kind| {
        words
            .windows(2)
            .filter(|pair| pair[1] == kind)
            .map(|pair| pair[0].parse::<u64>().unwrap())
            .sum()
    };
    [
        states.len() as u64 - 1,
        total("shift/reduce"),
        total("reduce/reduce"),
    ]
}

fn by_us(sandbox: &Sandbox, parser: &str) -> [u64; 3] {
    let table = sandbox.json(&format!("table g.y --parser {parser} --summary"));
    ["states", "shift_reduce", "reduce_reduce"].map(|key| table[key].as_u64().unwrap())
}

fn our_tokens(sandbox: &Sandbox) -> String {
    let line = |token: &serde_json::Value| {
        format!(
            "{} {}\n",
            token["kind"].as_str().unwrap(),
            token["text"].as_str().unwrap()
        )
    };
    // Flex drops a string that `yymore` was still gathering at the end. We make it an error token.
    let is_dropped = |token: &&serde_json::Value| token["kind"] == "error";
    let listing = sandbox.json("tokens input -l t.l");
    let tokens = list(&listing["tokens"]);
    tokens[..tokens.len() - tokens.last().filter(is_dropped).iter().len()]
        .iter()
        .map(line)
        .collect()
}

/// `features.l` prints its tokens when it is compiled.
fn flex_sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("t.l", SCANNER).tool("flex", "-w -o t.c t.l");
    sandbox.tool("cc", "-w -o t t.c");
    sandbox
}

#[test]
fn a_pair_parses_with_its_precedences() {
    let sandbox = Sandbox::new();
    sandbox.write("t.l", SCANNER).write("g.y", PARSER);
    insta::assert_snapshot!(sandbox.transcript(&[
        "parse -e 'While (x) y = -1 - 2 * 3' -l t.l -l g.y",
        "table g.y --parser lalr --summary"
    ]));
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn random_text_scans_as_flex_scans_it() {
    let (sandbox, mut rng) = (flex_sandbox(), fastrand::Rng::with_seed(6));
    let pieces: Vec<&str> =
        "while~WHILE~x~DO~5~=~1,~.~..~(*~*)~\"~\\~<~>~#~ ~ ~\n~@~;~+~`~end~toolonganame"
            .split('~')
            .collect();
    for _ in 0..300 {
        let text: String = (0..rng.usize(..25))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        sandbox.write("input", &text);
        assert_eq!(
            our_tokens(&sandbox),
            sandbox.tool(sandbox.path("t").to_str().unwrap(), "input"),
            "on {text:?}"
        );
    }
}

#[test]
#[ignore = "needs bison"]
fn every_yacc_feature_gives_the_counts_of_bison() {
    let sandbox = Sandbox::new();
    sandbox.write("g.y", PARSER);
    assert_eq!(by_us(&sandbox, "lalr"), by_bison(&sandbox, "lalr"));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    #[ignore = "needs bison"]
    fn random_grammars_give_the_counts_of_bison(
        small in grammar(),
        levels in prop::array::uniform3(0..5usize),
    ) {
        prop_assume!(!small.language(6).is_empty());
        let declare = |(level, token): (usize, &str)| {
            format!("%{} {token}\n", ["token", "left", "right", "nonassoc", "precedence"][level])
        };
        let rules: String =
            small.rules().iter().map(|(head, body)| format!("{head}: {body};\n")).collect();
        let sandbox = Sandbox::new();
        sandbox.write(
            "g.y",
            format!(
                "{}%%\n{rules}",
                levels.into_iter().zip(["a", "b", "c"]).map(declare).collect::<String>()
            ),
        );
        prop_assert_eq!(by_us(&sandbox, "lalr"), by_bison(&sandbox, "lalr"));
        // With a useless nonterminal, bison 3.8's canonical construction loses lookaheads.
        if !sandbox.read("report").contains("useless in grammar") {
            prop_assert_eq!(by_us(&sandbox, "lr1"), by_bison(&sandbox, "canonical-lr"));
        }
    }
}

#[test]
#[ignore = "needs bison"]
fn bison_finds_no_conflict_once_the_advice_is_followed() {
    let sandbox = Sandbox::new();
    let rules = "%%\ne: e '*' e | e PLUS e | e '<' e | e 'x' e | '!' e | e '[' e ']' | N;\n";
    let said = sandbox
        .write("g.y", format!("%token N PLUS\n{rules}"))
        .expect(1, "check g.y")
        .out;
    let advice = said.lines().filter(|line| line.starts_with("    %"));
    let advice: String = advice.map(|line| format!("{line}\n")).collect();
    sandbox.write("g.y", format!("%token N PLUS\n{advice}{rules}"));
    assert_eq!(by_bison(&sandbox, "lalr")[1..], [0, 0]);
}
