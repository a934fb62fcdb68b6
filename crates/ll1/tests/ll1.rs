//! The table against the PREDICT sets, and the parser against languages found by brute force.

use frontend_cfg::{Grammar, ParseTree, Shortest, Terminal};
use frontend_ll1::Table;
use frontend_repair::{ParseError, Recovery};
use frontend_sets::Sets;
use frontend_testkit::{grammar, seeded, spaced, useful_grammar, words};
use proptest::prelude::*;

fn build<S: AsRef<str>>(rules: impl IntoIterator<Item = (S, S)>) -> (Grammar, Table) {
    let grammar = Grammar::from_rules(rules).unwrap();
    let table = Table::new(&grammar, &Sets::new(&grammar).unwrap());
    (grammar, table)
}

fn statements() -> (Grammar, Table) {
    let rules = "P:L $$,L:S L,L:,S:read id,S:write E,E:F T,T:+ F T,T:,F:id,F:7,F:( E )";
    build(rules.split(',').map(|rule| rule.split_once(':').unwrap()))
}

/// Each error as "place: expected terminals: the sentence as repaired".
fn errors(text: &str) -> Vec<String> {
    let (grammar, table) = statements();
    let sentence = grammar.sentence(text);
    let Err(ParseError::Syntax(errors)) = table.parse(&sentence) else {
        return Vec::new();
    };
    let describe = |error: frontend_repair::SyntaxError| {
        let recovery = match error.recovery {
            Recovery::Repaired(repair) => {
                format!(
                    "{} for {}",
                    grammar.spell_all(&repair.insert),
                    grammar.spell_all(&sentence[repair.delete])
                )
            }
            other => format!("{other:?}"),
        };
        format!(
            "{}: {}: {recovery}",
            error.at,
            grammar.spell_all(&error.expected)
        )
    };
    errors.into_iter().map(describe).collect()
}

/// The sentence that `choices` derive. When they run out, the shortest way is taken.
fn derived(grammar: &Grammar, choices: &[usize]) -> Vec<Terminal> {
    let (shortest, mut choices) = (Shortest::new(grammar), choices.iter());
    let (mut pending, mut productions) = (vec![grammar.start()], Vec::new());
    while let Some(head) = pending.pop() {
        let alternatives = grammar.alternatives(head);
        let chosen = choices
            .next()
            .map(|choice| alternatives[choice % alternatives.len()]);
        let Some(id) = chosen.or(shortest.production(head)) else {
            break;
        };
        productions.push(id);
        pending.extend(
            grammar
                .production(id)
                .body
                .iter()
                .rev()
                .filter_map(|symbol| symbol.as_nonterminal()),
        );
    }
    ParseTree::from_preorder(productions).sentence(grammar)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn cells_hold_the_productions_that_are_predicted(small in grammar()) {
        let (grammar, table) = build(small.rules());
        let sets = Sets::new(&grammar).unwrap();
        for head in grammar.nonterminals() {
            for terminal in grammar.terminals() {
                let predicted = grammar
                    .alternatives(head)
                    .iter()
                    .copied()
                    .filter(|&id| sets.predict(id).contains(terminal));
                prop_assert!(
                    table.cell(head, terminal).eq(predicted),
                    "row {}, column {}",
                    grammar.name(head),
                    grammar.name(terminal)
                );
            }
        }
    }

    #[test]
    fn conflicts_are_the_crowded_cells(small in grammar()) {
        let (grammar, table) = build(small.rules());
        for head in grammar.nonterminals() {
            for terminal in grammar.terminals() {
                let cell: Vec<_> = table.cell(head, terminal).collect();
                let listed = table
                    .conflicts()
                    .iter()
                    .filter(|c| c.nonterminal == head && c.lookaheads.contains(&terminal));
                let listed: Vec<_> = listed.map(|conflict| conflict.productions.clone()).collect();
                prop_assert_eq!(listed, Vec::from_iter((cell.len() > 1).then_some(cell)));
            }
        }
    }

    #[test]
    fn parser_accepts_the_language(small in grammar()) {
        let (grammar, table) = build(small.rules());
        prop_assume!(table.conflicts().is_empty());
        let language = small.language(4);
        for word in words("abc", 4) {
            let sentence = grammar.sentence(&spaced(&word));
            let leaves = table.parse(&sentence).ok().map(|tree| tree.sentence(&grammar));
            prop_assert_eq!(leaves, language.contains(&word).then_some(sentence), "on {:?}", word);
        }
    }

    #[test]
    fn fast_loop_agrees_with_the_textbook_loop(
        small in grammar(),
        choices in prop::collection::vec(0..6usize, 0..80),
    ) {
        let (grammar, table) = build(small.rules());
        prop_assume!(table.conflicts().is_empty());
        let short = words("abc", 3).into_iter().map(|word| grammar.sentence(&spaced(&word)));
        for sentence in short.chain([derived(&grammar, &choices)]) {
            prop_assert_eq!(
                table.parse_fast(&sentence),
                table.parse(&sentence),
                "on {}",
                grammar.spell_all(&sentence)
            );
            prop_assert_eq!(table.check_fast(&sentence), table.parse(&sentence).map(drop));
        }
    }

    #[test]
    fn fast_loop_agrees_on_nested_statements(
        choices in prop::collection::vec(0..6usize, 0..400),
        slip in 0..400usize,
    ) {
        let (grammar, table) = statements();
        let mut sentence = derived(&grammar, &choices);
        prop_assert_eq!(table.parse_fast(&sentence).unwrap(), table.parse(&sentence).unwrap());
        sentence.insert(slip.min(sentence.len()), grammar.unknown());
        prop_assert_eq!(table.parse_fast(&sentence), table.parse(&sentence));
    }

    #[test]
    fn parser_repairs_make_sentences(small in useful_grammar(), word in "[abc]{0,8}") {
        let (grammar, table) = build(small.rules());
        let mut sentence: Vec<Terminal> = grammar.sentence(&spaced(&word));
        if table.conflicts().is_empty()
            && let Err(ParseError::Syntax(errors)) = table.parse(&sentence)
        {
            prop_assert!(errors.is_sorted_by(|a, b| a.at < b.at));
            for error in errors.into_iter().rev() {
                let Recovery::Repaired(repair) = error.recovery else { return Ok(()) };
                sentence.splice(repair.delete, repair.insert);
            }
            prop_assert!(table.parse(&sentence).is_ok());
        }
    }
}

#[test]
fn conflicts_include_two_nullable_alternatives() {
    let (grammar, table) = build([
        ("S", "A x"),
        ("A", "B"),
        ("A", "C"),
        ("B", "b"),
        ("B", ""),
        ("C", "c"),
        ("C", ""),
    ]);
    let lookaheads: Vec<String> = table
        .conflicts()
        .iter()
        .map(|c| grammar.spell_all(&c.lookaheads))
        .collect();
    assert_eq!(lookaheads, ["x"]);
}

#[test]
fn parser_says_what_was_expected_and_what_to_change() {
    assert_eq!(errors("write ( id read id"), ["3: + ): ) for ε"]);
    assert_eq!(
        errors("write id ) read id"),
        ["2: $$ read write +: ε for )"]
    );
    assert_eq!(errors("write 7 + ( ( id + 7"), ["8: + ): ) ) for ε"]);
    assert_eq!(errors("write 7 read ( 7 + 7 )"), ["3: id: write for read"]);
}

#[test]
fn parser_reports_errors_on_neighbouring_lines_separately() {
    assert_eq!(errors("read + read + read +").len(), 3);
}

#[test]
fn parser_skips_when_no_small_edit_helps() {
    assert_eq!(
        errors("read id ) ) ) ) ) read id write 7 read"),
        ["2: $$ read write: Skipped", "12: id: id for ε"]
    );
}

#[test]
fn fast_loop_copes_with_long_chains_of_predictions_and_long_bodies() {
    let chain = (0..20).map(|n| (format!("N{n}"), format!("N{} M M", n + 1)));
    let rest = [("N20", "( N0 ) a b c d e f g"), ("N20", "x"), ("M", "")]
        .map(|(head, body)| (head.to_owned(), body.to_owned()));
    let (grammar, table) = build(chain.chain(rest));
    let sentence = grammar.sentence("( ( x ) a b c d e f g ) a b c d e f g");
    assert_eq!(
        table.parse_fast(&sentence).unwrap(),
        table.parse(&sentence).unwrap()
    );
}

#[test]
fn fast_loop_and_textbook_loop_take_only_one_end_marker() {
    let (grammar, table) = build([("S", "a S $"), ("S", "b $")]);
    assert!(table.parse(&grammar.sentence("b")).is_ok());
    assert!(table.parse(&grammar.sentence("a b")).is_err());
    assert!(table.parse_fast(&grammar.sentence("a b")).is_err());
}

#[test]
fn fast_loop_rejects_a_terminal_of_some_other_grammar() {
    let (grammar, table) = statements();
    let sentence = grammar.sentence("write ( id + 7 ) read id write ( id + 7 ) read id");
    for place in 0..sentence.len() {
        for beyond in 1..50 {
            let mut sentence = sentence.clone();
            sentence[place] = Terminal::new(grammar.unknown().index() + beyond);
            assert_eq!(
                table.parse_fast(&sentence),
                table.parse(&sentence),
                "at {place}"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn parser_makes_the_moves_that_repair_is_told_of(small in grammar()) {
        let (grammar, table) = build(small.rules());
        prop_assume!(table.conflicts().is_empty());
        for word in words("abc", 3) {
            let sentence = grammar.sentence(&spaced(&word));
            let (mut own, mut told) = (Vec::new(), Vec::new());
            let parsed = table.parse_observed(&sentence, |stack, at, next| own.push((stack.to_vec(), at, next)));
            let driven = frontend_repair::drive(&table, &sentence, |stack, at, next| told.push((stack.to_vec(), at, next)));
            prop_assert_eq!((own, parsed.err()), (told, driven.err()), "on {:?}", word);
        }
    }
}
