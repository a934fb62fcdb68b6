//! The worked examples of Scott's and Thain's chapters, which must come out as they are printed there.

use crate::sandbox::{Sandbox, list, words};

#[test]
fn automata() {
    let sandbox = Sandbox::new();
    for (regex, by_subsets, minimal) in [
        ("a(cat|cow)*", 7, 5),
        (r"d*(\.d|d\.)d*", 7, 4),
        ("(a|b)*abb", 5, 4),
    ] {
        let states =
            |stage| sandbox.json(&format!("automaton '{regex}' --stage {stage}"))["states"].clone();
        assert_eq!(
            [states("dfa"), states("min")],
            [by_subsets, minimal],
            "{regex}"
        );
    }
    insta::assert_snapshot!(sandbox.transcript(&[
        "automaton 'a(cat|cow)*' --steps",
        r"automaton 'd*(\.d|d\.)d*' --steps",
        "automaton '(a|b)*abb' --steps",
        "automaton 'a*(ab|ac)' --stage nfa --run aaac",
        "automaton 'for | [a-z]+ | [xb]?[0-9]+'",
        "automaton 'a (bc*d | ed) d*'",
        "automaton '(a*b | b*a | ba)*'",
        "automaton --lang calc",
    ]));
}

#[test]
fn algebraic_laws() {
    for pair in [
        "'a|(b|c)' '(a|b)|c'",
        "'a|b' 'b|a'",
        "'a(b|c)' 'ab|ac'",
        "'a**' 'a*'",
    ] {
        Sandbox::new().expect(0, &format!("equiv {pair}"));
    }
}

#[test]
fn the_calculators_sets() {
    let sets = Sandbox::new().json("first-follow calc");
    let row = |entry: &serde_json::Value| {
        format!("{} | {}", words(&entry["first"]), words(&entry["follow"]))
    };
    let rows: Vec<String> = list(&sets["nonterminals"])
        .iter()
        .map(row)
        .map(|row| {
            row.replace("$$ id read write", "S")
                .replace("id ( number", "V")
        })
        .collect();
    let book = [
        "S | ",
        "id read write | $$",
        "id read write | S",
        "V | S )",
        "+ - | S )",
        "V | S ) + -",
        "* / | S ) + -",
        "V | S ) + - * /",
        "+ - | V",
        "* / | V",
    ];
    assert_eq!(rows, book);
}

#[test]
fn derivations_of_an_ambiguous_expression_take_seven_steps() {
    let sandbox = Sandbox::with_grammars();
    for order in ["leftmost", "rightmost"] {
        let parse = sandbox.json(&format!("parse -e 'slope * x + intercept' -l grammar/examples/ambiguous.bnf --show derivation --order {order}"));
        assert_eq!(
            (list(&parse["derivation"]).len(), &parse["ambiguous"]),
            (7, &true.into())
        );
    }
}
