//! The table against the PREDICT sets, and the parser against languages found by brute force.

use std::collections::BTreeSet;

use frontend_cfg::{Grammar, ParseTree, ProductionId, Shortest, Symbol, Terminal};
use frontend_ll1::Table;
use frontend_repair::{Machine, Move, ParseError, Recovery};
use frontend_sets::Sets;
use frontend_testkit::{
    Input, assert_accepts, assert_same_list, assert_same_set, grammar, quoted, rules, seeded,
    spaced, useful_grammar, words,
};
use proptest::prelude::*;

fn build<S: AsRef<str>>(rules: impl IntoIterator<Item = (S, S)>) -> (Grammar, Table) {
    let grammar = Grammar::from_rules(rules).unwrap();
    let table = Table::new(&grammar, &Sets::new(&grammar).unwrap());
    (grammar, table)
}

const STATEMENTS: &str = "P → L $$; L → S L | ε; S → read id | write E; \
                          E → F T; T → + F T | ε; F → id | 7 | ( E )";

/// What an observer is shown: the stack, how many tokens have been matched, and the next move.
type Seen = (Vec<Symbol>, usize, Move);

fn statements() -> (Grammar, Table) {
    build(rules(STATEMENTS))
}

fn show_productions(grammar: &Grammar, productions: &[ProductionId]) -> String {
    let shown: Vec<String> = productions.iter().map(|&id| grammar.show(id)).collect();
    format!("[{}]", shown.join(", "))
}

fn show_move(grammar: &Grammar, chosen: Move) -> String {
    match chosen {
        Move::Apply(id) => format!("predict {}", grammar.show(id)),
        Move::Consume => "match".to_owned(),
        Move::Accept => "accept".to_owned(),
        Move::Reject => "reject".to_owned(),
    }
}

/// The moves that `moves.rs` gives, as far as the first error.
fn machine_moves(table: &Table, sentence: &[Terminal]) -> Vec<Seen> {
    let end = Machine::grammar(table).end();
    let (mut seen, mut stack, mut matched) = (Vec::new(), table.initial_stack(), 0);
    loop {
        let lookahead = sentence.get(matched).copied().unwrap_or(end);
        let chosen = match table.choose(stack.last().copied(), lookahead) {
            // A grammar may write the end marker more than once, but the input has only one.
            Move::Consume if matched > sentence.len() => Move::Reject,
            chosen => chosen,
        };
        seen.push((stack.clone(), matched, chosen));
        if matches!(chosen, Move::Accept | Move::Reject) {
            return seen;
        }
        matched += usize::from(chosen == Move::Consume);
        table.make(chosen, &mut stack, lookahead);
    }
}

/// The moves of the parser in `driver.rs`, once those of `moves.rs` are known to be the same.
fn agreed_moves(grammar: &Grammar, table: &Table, sentence: &[Terminal]) -> Vec<Seen> {
    let by_machine = machine_moves(table, sentence);

    let show = |seen: Option<&Seen>| match seen {
        Some((stack, matched, chosen)) => format!(
            "\"{}\", with {} on the stack (top last) and {matched} matched",
            show_move(grammar, *chosen),
            quoted(&grammar.spell_all(stack))
        ),
        None => "nothing".to_owned(),
    };
    let compare = |at: usize, announced: Option<&Seen>| {
        assert!(
            announced == by_machine.get(at),
            "on {}, the two parsers differ at move {}\ndriver.rs announces {}\nmoves.rs gives {}",
            quoted(&grammar.spell_all(sentence)),
            at + 1,
            show(announced),
            show(by_machine.get(at))
        );
    };

    // Compare each move as it is made, since a driver that has gone astray may panic before it ends.
    let mut by_driver = Vec::new();
    _ = table.parse_observed(sentence, |stack, matched, chosen| {
        let seen = (stack.to_vec(), matched, chosen);
        compare(by_driver.len(), Some(&seen));
        by_driver.push(seen);
    });
    compare(by_driver.len(), None);
    by_driver
}

/// With the table of the grammar that is `written`, both parsers make the `expected` moves on `text`.
fn check_trace(written: &str, text: &str, expected: &[&str]) {
    let _input = Input::new(written);
    let (grammar, table) = build(rules(written));
    let mut shown = Vec::new();
    for (_, _, chosen) in agreed_moves(&grammar, &table, &grammar.sentence(text)) {
        shown.push(show_move(&grammar, chosen));
    }

    let found: Vec<&str> = shown.iter().map(String::as_str).collect();
    let place = format!("the moves on {}", quoted(text));
    assert_same_list(place, &found, expected, |name| format!("\"{name}\""));
}

/// The fast loop gives what the textbook loop gives.
fn assert_loops_agree(grammar: &Grammar, table: &Table, sentence: &[Terminal]) {
    let (fast, textbook) = (table.parse_fast(sentence), table.parse(sentence));
    let text = grammar.spell_all(sentence);
    assert_accepts("the fast loop", &text, fast.is_ok(), textbook.is_ok());

    if let (Ok(fast), Ok(textbook)) = (&fast, &textbook) {
        let place = format_args!("the fast loop's predictions for `{text}`");
        let (found, expected) = (fast.productions(), textbook.productions());
        assert_same_list(place, found, expected, |&id| grammar.show(id));
    }
    assert!(
        fast == textbook,
        "the two loops find different errors in `{text}`"
    );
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

/// Up to `most` digits, each of which picks an alternative.
fn choices(most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::char::range('0', '5'), 0..most).prop_map(String::from_iter)
}

/// The sentence that `choices` derive. When they run out, the shortest way is taken.
fn derived(grammar: &Grammar, choices: &str) -> Vec<Terminal> {
    let shortest = Shortest::new(grammar);
    let mut choices = choices.bytes().map(|digit| usize::from(digit - b'0'));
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
                let mut expected = grammar.alternatives(head).to_vec();
                expected.retain(|&id| sets.predict(id).contains(terminal));
                let found: Vec<ProductionId> = table.cell(head, terminal).collect();
                assert!(
                    found == expected,
                    "the cell for {} and {} holds {}, but should hold {}; see that the row is sorted",
                    grammar.name(head),
                    quoted(grammar.name(terminal)),
                    show_productions(&grammar, &found),
                    show_productions(&grammar, &expected)
                );
            }
        }
    }

    #[test]
    fn conflicts_are_the_crowded_cells(small in grammar()) {
        let (grammar, table) = build(small.rules());
        let mut expected = BTreeSet::new();
        for head in grammar.nonterminals() {
            for terminal in grammar.terminals() {
                let cell: Vec<ProductionId> = table.cell(head, terminal).collect();
                if cell.len() > 1 {
                    expected.insert((head, terminal, cell));
                }
            }
        }

        let (mut found, mut causes) = (BTreeSet::new(), BTreeSet::new());
        for conflict in table.conflicts() {
            let shown = show_productions(&grammar, &conflict.productions);
            assert!(causes.insert(shown.clone()), "the cells that hold {shown} must be one conflict");
            assert!(
                conflict.lookaheads.is_sorted_by(|left, right| left < right),
                "the lookaheads of the conflict {shown} must come once each, in order"
            );
            for &terminal in &conflict.lookaheads {
                found.insert((conflict.nonterminal, terminal, conflict.productions.clone()));
            }
        }
        assert_same_set("the conflicts", &found, &expected, |(_, terminal, cell)| {
            format!("{} on {}", show_productions(&grammar, cell), quoted(grammar.name(*terminal)))
        });
    }

    #[test]
    fn parser_accepts_the_language(small in grammar()) {
        let (grammar, table) = build(small.rules());
        prop_assume!(table.conflicts().is_empty());
        let language = small.language(4);
        for word in words("abc", 4) {
            let text = spaced(&word);
            let sentence = grammar.sentence(&text);
            let outcome = table.parse(&sentence);
            assert_accepts("the parser", &text, outcome.is_ok(), language.contains(&word));

            if let Ok(tree) = outcome {
                assert!(
                    !tree.productions().is_empty() && tree.sentence(&grammar) == sentence,
                    "the predictions noted for {} do not derive it: {}",
                    quoted(&text),
                    show_productions(&grammar, tree.productions())
                );
            }
        }
    }

    #[test]
    fn fast_loop_agrees_with_the_textbook_loop(small in grammar(), choices in choices(80)) {
        let (grammar, table) = build(small.rules());
        prop_assume!(table.conflicts().is_empty());
        let short = words("abc", 3).into_iter().map(|word| grammar.sentence(&spaced(&word)));
        for sentence in short.chain([derived(&grammar, &choices)]) {
            assert_loops_agree(&grammar, &table, &sentence);
        }
    }

    #[test]
    fn fast_loop_agrees_on_nested_statements(choices in choices(400), slip in 0..400usize) {
        let (grammar, table) = statements();
        let mut sentence = derived(&grammar, &choices);
        assert!(table.parse(&sentence).is_ok());
        assert_loops_agree(&grammar, &table, &sentence);
        sentence.insert(slip.min(sentence.len()), grammar.unknown());
        assert_loops_agree(&grammar, &table, &sentence);
    }

    #[test]
    fn parser_repairs_make_sentences(small in useful_grammar(), word in "[abc]{0,8}") {
        let (grammar, table) = build(small.rules());
        let mut sentence: Vec<Terminal> = grammar.sentence(&spaced(&word));
        if table.conflicts().is_empty()
            && let Err(ParseError::Syntax(errors)) = table.parse(&sentence)
        {
            assert!(errors.is_sorted_by(|a, b| a.at < b.at), "the errors are out of order");
            for error in errors.into_iter().rev() {
                let Recovery::Repaired(repair) = error.recovery else { return Ok(()) };
                sentence.splice(repair.delete, repair.insert);
            }
            let repaired = grammar.spell_all(&sentence);
            assert_accepts("after its repairs, the parser", &repaired, table.parse(&sentence).is_ok(), true);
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
    assert_eq!(
        lookaheads,
        ["x"],
        "the lookaheads on which A → B | C conflict, if both are nullable"
    );
}

#[test]
fn parser_announces_each_move() {
    let expected = ["predict S → a S", "match", "predict S → ε", "accept"];
    check_trace("S → a S | ε", "a", &expected);
}

#[test]
fn parser_chooses_the_first_production_of_a_cell() {
    let expected = ["predict S → a", "match", "accept"];
    check_trace("S → a | a b", "a", &expected);
}

#[test]
fn parser_matches_only_one_end_marker() {
    let expected = ["predict S → a $ $", "match", "match", "reject"];
    check_trace("S → a $ $", "a", &expected);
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
    assert!(table.parse(&sentence).is_ok());
    assert_loops_agree(&grammar, &table, &sentence);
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
            assert_loops_agree(&grammar, &table, &sentence);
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
            agreed_moves(&grammar, &table, &grammar.sentence(&spaced(&word)));
        }
    }
}
