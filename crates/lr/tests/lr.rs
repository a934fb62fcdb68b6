//! The four constructions against each other, the textbook, and languages found by brute force.

use std::collections::{BTreeMap, BTreeSet};

use frontend_cfg::{Associativity, Builder, Grammar, Precedence, Terminal};
use frontend_lr::{Action, ConflictCounts, Item, Method, Table};
use frontend_repair::ParseError;
use frontend_sets::Sets;
use frontend_testkit::{SmallGrammar, grammar, seeded, spaced, useful_grammar, words};
use frontend_token::{Budget, Span};
use proptest::prelude::*;

const SUMS: &str = "E:E + T,E:T,T:T * F,T:F,F:( E ),F:id";

fn read(rules: &str) -> Grammar {
    Grammar::from_rules(rules.split(',').map(|rule| rule.split_once(':').unwrap())).unwrap()
}

fn build(grammar: &Grammar, method: Method) -> Table {
    Table::new(
        grammar,
        &Sets::new(grammar).unwrap(),
        method,
        Table::DEFAULT_MAX_STATES,
    )
    .unwrap()
}

/// Every reduction with its lookahead, by the kernel of its state. States with one kernel merge.
fn reductions_by_core(
    grammar: &Grammar,
    method: Method,
) -> BTreeMap<Vec<Item>, BTreeSet<(Terminal, Action)>> {
    let (table, sets) = (build(grammar, method), Sets::new(grammar).unwrap());
    let mut cores: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for state in table.states() {
        let core = table
            .items(state, &sets)
            .iter()
            .filter(|i| i.is_kernel)
            .map(|i| i.item)
            .collect();
        let cells = grammar
            .terminals()
            .flat_map(|t| table.actions(state, t).map(move |action| (t, action)));
        cores
            .entry(core)
            .or_default()
            .extend(cells.filter(|cell| matches!(cell.1, Action::Reduce(_))));
    }
    cores
}

fn accepts_the_language(small: &SmallGrammar, method: Method) -> Result<(), TestCaseError> {
    let grammar = Grammar::from_rules(small.rules()).unwrap();
    let (table, language) = (build(&grammar, method), small.language(4));
    if table.conflicts().is_empty() {
        prop_assert_eq!(
            small.ambiguous_sentences(4),
            BTreeSet::new(),
            "a conflict was missed"
        );
        for word in words("abc", 4) {
            let sentence = grammar.sentence(&spaced(&word));
            let leaves = table
                .parse(&sentence)
                .ok()
                .map(|tree| tree.sentence(&grammar));
            prop_assert_eq!(
                leaves,
                language.contains(&word).then_some(sentence),
                "{} on {:?}",
                method,
                word
            );
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn driver_accepts_the_language_with_lr0_and_slr_tables(small in grammar()) {
        accepts_the_language(&small, Method::Lr0)?;
        accepts_the_language(&small, Method::Slr)?;
    }

    #[test]
    fn canonical_tables_accept_the_language(small in grammar()) {
        accepts_the_language(&small, Method::Lr1)?;
    }

    #[test]
    fn lalr_is_canonical_lr1_with_like_states_merged(small in useful_grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        prop_assert_eq!(
            reductions_by_core(&grammar, Method::Lalr),
            reductions_by_core(&grammar, Method::Lr1)
        );
    }
}

#[test]
fn states_of_the_expression_grammar_are_the_textbook_twelve() {
    let grammar = read(SUMS);
    let (table, sets) = (build(&grammar, Method::Lr0), Sets::new(&grammar).unwrap());
    let mut sizes: Vec<usize> = table
        .states()
        .map(|state| table.items(state, &sets).len())
        .collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [1, 1, 1, 1, 2, 2, 2, 2, 3, 5, 7, 7]);
}

#[test]
fn states_end_before_a_written_end_marker() {
    assert_eq!(
        build(&read(&format!("S:E $,{SUMS}")), Method::Lr0)
            .states()
            .len(),
        12
    );
}

#[test]
fn canonical_tables_have_the_textbook_sizes() {
    assert_eq!(
        build(&read("S:C C,C:c C,C:d"), Method::Lr1).states().len(),
        10
    );
    assert_eq!(build(&read(SUMS), Method::Lr1).states().len(), 22);
}

#[test]
fn lalr_stands_between_slr_and_canonical_lr1() {
    let counts = |rules, method| build(&read(rules), method).conflict_counts();
    let [none, shift, reduce] =
        [(0, 0), (1, 0), (0, 2)].map(|(shift_reduce, reduce_reduce)| ConflictCounts {
            shift_reduce,
            reduce_reduce,
        });
    let (pointers, merged) = (
        "S:L = R,S:R,L:* R,L:id,R:L",
        "S:a A d,S:b B d,S:a B e,S:b A e,A:c,B:c",
    );
    assert_eq!(
        [
            counts(pointers, Method::Slr),
            counts(pointers, Method::Lalr)
        ],
        [shift, none]
    );
    assert_eq!(
        [counts(merged, Method::Lalr), counts(merged, Method::Lr1)],
        [reduce, none]
    );
}

#[test]
fn precedence_groups_operators_and_forbids_chains() {
    let mut builder = Builder::new();
    let e = builder.nonterminal("E");
    for body in ["E < E", "E - E", "E ^ E", "x"] {
        let body = body.split(' ').map(|name| builder.symbol(name)).collect();
        builder.production(e, body, Span::default());
    }
    let levels = [
        ("<", Associativity::Neither),
        ("-", Associativity::Left),
        ("^", Associativity::Right),
    ];
    for (level, (name, associativity)) in levels.into_iter().enumerate() {
        let terminal = builder.terminal(name);
        builder.set_precedence(
            terminal,
            Precedence {
                level,
                associativity: Some(associativity),
            },
        );
    }
    let grammar = builder.build().unwrap();
    let table = build(&grammar, Method::Slr).with_precedence();
    assert_eq!(table.conflicts(), []);
    for (text, prefix) in [
        ("x - x - x", Some("--xxx")),
        ("x ^ x ^ x", Some("^x^xx")),
        ("x ^ x - x ^ x", Some("-^xx^xx")),
        ("x < x < x", None),
    ] {
        let tree = table.parse(&grammar.sentence(text)).ok();
        let polish = tree.map(|tree| {
            tree.productions()
                .iter()
                .map(|id| ["<", "-", "^", "x"][id.index()])
                .collect::<String>()
        });
        assert_eq!(polish.as_deref(), prefix, "{text}");
    }
}

#[test]
fn driver_gives_up_on_a_table_that_loops() {
    let grammar = read("S:A x,B:A,A:B,A:a,S:B y");
    let outcome = build(&grammar, Method::Lr0).parse(&grammar.sentence("a"));
    assert!(matches!(outcome, Err(ParseError::Limit(_))), "{outcome:?}");
}

#[test]
fn a_grammar_that_comes_augmented_is_not_augmented_again() {
    for method in [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1] {
        let (plain, augmented) = (read(SUMS), read(&format!("E':E,{SUMS}")));
        let table = build(&augmented, method);
        assert_eq!(
            table.states().len(),
            build(&plain, method).states().len(),
            "{method}"
        );
    }
    let grammar = read(&format!("E':E,{SUMS}"));
    let tree = build(&grammar, Method::Slr)
        .parse(&grammar.sentence("id"))
        .unwrap();
    assert_eq!(grammar.show(tree.productions()[0]), "E' → E");
}

#[test]
fn a_start_symbol_with_no_prime_or_with_a_use_is_augmented() {
    assert_eq!(build(&read("P:S,S:a"), Method::Lr0).states().len(), 4);
    assert_eq!(read("S':S,S:a S' b,S:c").written_goal(), None);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn forking_finds_the_trees_that_brute_force_finds(small in useful_grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        let table = build(&grammar, Method::Lalr);
        let (language, ambiguous) = (small.language(3), small.ambiguous_sentences(3));
        for word in words("abc", 3) {
            let sentence = grammar.sentence(&spaced(&word));
            let forked = table.parse_forking(&sentence, &mut Budget::new(2_000, "moves"));
            let wanted = usize::from(language.contains(&word)) + usize::from(ambiguous.contains(&word));

            // A search that ran out of moves may have missed trees, but says so.
            let found = forked.trees.len();
            prop_assert!(found == wanted || forked.limit.is_some() && found < wanted, "{:?}", word);
            prop_assert!(forked.trees.iter().all(|tree| tree.sentence(&grammar) == sentence));
            prop_assert!(found < 2 || forked.trees[0] != forked.trees[1]);
        }
    }
}

/// All that a parser can see of a table.
fn rows(grammar: &Grammar, table: &Table) -> Vec<String> {
    let mut rows = Vec::new();
    for state in table.states() {
        let cell = |terminal| table.actions(state, terminal).collect::<Vec<_>>();
        let actions: Vec<_> = grammar.terminals().map(cell).collect();
        rows.push(format!("{actions:?} {:?}", table.moves(state)));
    }
    rows
}

#[test]
fn merging_gives_the_books_seven_states() {
    let (_, groups) = build(&read("S:C C,C:c C,C:d"), Method::Lr1).merge_cores();
    let numbers: Vec<Vec<usize>> = groups
        .iter()
        .map(|group| group.iter().map(|state| state.index()).collect())
        .collect();
    assert_eq!(
        numbers,
        [&[0][..], &[1], &[2], &[3, 6], &[4, 7], &[5], &[8, 9]]
    );
}

#[test]
fn merging_can_add_a_conflict_between_reductions() {
    let canonical = build(
        &read("S:a A d,S:b B d,S:a B e,S:b A e,A:c,B:c"),
        Method::Lr1,
    );
    assert_eq!(canonical.conflicts(), []);
    assert_eq!(canonical.merge_cores().0.conflict_counts().reduce_reduce, 2);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn merging_gives_the_table_that_the_efficient_method_gives(small in useful_grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        let (merged, _) = build(&grammar, Method::Lr1).merge_cores();
        prop_assert_eq!(rows(&grammar, &merged), rows(&grammar, &build(&grammar, Method::Lalr)));
    }

    #[test]
    fn driver_makes_the_moves_that_repair_is_told_of(small in grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        let table = build(&grammar, Method::Slr);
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
