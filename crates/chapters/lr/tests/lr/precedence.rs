//! Settling conflicts by precedence and associativity.

use frontend_cfg::{Associativity, Builder, Precedence, Symbol};
use frontend_lr::{Action, Method, Table};
use frontend_repair::{Machine, Move};
use frontend_testkit::{assert_accepts, grammar, quoted, rules, seeded};
use frontend_token::Budget;
use proptest::prelude::*;

use crate::case::{Case, state_after, ways_in};

const OPERATORS: &str = "E → E + E | E * E | x";
const SHIFT: &str = "shift";
const REDUCE: &str = "reduce by E → E + E";
const BOTH: &str = "shift and reduce by E → E + E";

/// A grammar with declarations as yacc has them, loosest first: `%left + - %right ^`.
fn declared(declarations: &str, written: &str) -> Case {
    let mut builder = Builder::from_rules(rules(written));

    for (level, declaration) in declarations.split('%').enumerate() {
        let mut words = declaration.split_whitespace();
        let associativity = match words.next() {
            Some("left") => Some(Associativity::Left),
            Some("right") => Some(Associativity::Right),
            Some("nonassoc") => Some(Associativity::Neither),
            _ => None,
        };
        for name in words {
            let precedence = Precedence {
                level,
                associativity,
            };
            builder.set_precedence(name, precedence);
        }
    }
    let shown = format!("{written}, with {declarations}");
    Case::new(builder.build().unwrap(), &shown)
}

fn settled(case: &Case) -> Table {
    case.table(Method::Slr).with_precedence()
}

/// The symbols that `text` names.
fn symbols(case: &Case, text: &str) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for name in text.split(' ') {
        symbols.push(match case.grammar.nonterminal(name) {
            Some(nonterminal) => nonterminal.into(),
            None => case.grammar.terminal(name).unwrap().into(),
        });
    }
    symbols
}

/// With the symbols of `stack` seen and `next` to come, precedence leaves the `expected` actions.
fn check_cell(case: &Case, stack: &str, next: &str, expected: &str) {
    let table = settled(case);
    let Some(state) = state_after(&table, &symbols(case, stack)) else {
        panic!("a move on the way to `{stack}` was taken out, though it was in no conflict");
    };
    let found = case.show_cell(&table, state, case.grammar.terminal(next).unwrap());
    assert!(
        found == expected,
        "with `{stack}` on the stack and `{next}` next, the cell holds {found}\n\
         but should hold {expected}"
    );
}

#[test]
fn precedence_goes_first_by_level() {
    // Between two levels, associativity plays no part.
    for kind in ["%left", "%right", "%nonassoc", "%precedence"] {
        for (looser, tighter, expected) in [("+", "*", SHIFT), ("*", "+", REDUCE)] {
            let case = declared(&format!("{kind} {looser} {kind} {tighter}"), OPERATORS);
            check_cell(&case, "E + E", "*", expected);
        }
    }
}

#[test]
fn precedence_goes_on_a_tie_by_associativity() {
    for (declarations, expected) in [
        ("%left + *", REDUCE),
        ("%right + *", SHIFT),
        ("%nonassoc + *", "nothing"),
        ("%precedence + *", BOTH),
    ] {
        let case = declared(declarations, OPERATORS);
        check_cell(&case, "E + E", "+", expected);
        check_cell(&case, "E + E", "*", expected);
    }
}

#[test]
fn precedence_is_needed_on_both_sides() {
    // First the production has none, and then the token has none.
    check_cell(&declared("%left *", OPERATORS), "E + E", "*", BOTH);
    check_cell(&declared("%left +", OPERATORS), "E + E", "*", BOTH);
}

#[test]
fn precedence_is_not_for_a_cell_with_no_conflict() {
    // The `*` binds tighter, but there is no shift of it for the reduction to lose to.
    let case = declared("%left + %left *", "S → A *; A → x +");
    check_cell(&case, "x +", "*", "reduce by A → x +");
}

#[test]
fn precedence_is_weighed_for_each_reduction_of_a_state() {
    // Of the state's two reductions, only the second has a precedence.
    let case = declared("%left +", "S → E; B → ε; E → E + E | E + E B y | x");
    check_cell(&case, "E + E", "+", REDUCE);

    // Precedence never chooses between two reductions.
    let both = "reduce by B → ε and reduce by E → E + E";
    check_cell(&case, "E + E", "y", both);
}

#[test]
fn precedence_makes_an_error_of_a_chain_that_is_nonassoc() {
    // After `E < E`, the cell for `<` also holds a reduction by `B → ε`, which has no precedence. It
    // stays in the table, but the cell is an error all the same.
    let case = declared("%nonassoc <", "E → E < E | E < E B < y | x; B → ε");
    let table = settled(&case);
    let sentence = case.grammar.sentence("x < x < y");

    // The parser of `forking.rs` is given, so it shows whether the table is right.
    let forked = table.parse_forking(&sentence, &mut Budget::new(1_000, "moves"));
    assert!(
        forked.trees.is_empty(),
        "with `E < E` on the stack, `<` must be an error, but `settle` did not return it"
    );

    let state = state_after(&table, &symbols(&case, "E < E"));
    let less = case.grammar.terminal("<").unwrap();
    assert!(
        table.choose(state, less) == Move::Reject && table.parse(&sentence).is_err(),
        "with `E < E` on the stack, `<` is an error, but the parser goes on\n\
         `run` and `choose` must ask `action`, which knows of such errors, and not `actions`"
    );
}

#[test]
fn precedence_makes_the_parser_group_operators() {
    let case = declared(
        "%nonassoc < %left - %right ^",
        "E → E < E | E - E | E ^ E | x",
    );
    let table = settled(&case);

    // A tree's productions, in preorder, spell the expression with each operator first.
    for (text, expected) in [
        ("x - x - x", Some("- - x x x")),
        ("x ^ x ^ x", Some("^ x ^ x x")),
        ("x ^ x - x ^ x", Some("- ^ x x ^ x x")),
        ("x - x < x - x", Some("< - x x - x x")),
        ("x < x < x", None),
    ] {
        let outcome = table.parse(&case.grammar.sentence(text));
        assert_accepts("the parser", text, outcome.is_ok(), expected.is_some());

        if let (Ok(tree), Some(expected)) = (outcome, expected) {
            let productions = tree.productions().iter();
            let names: Vec<&str> = productions
                .map(|id| ["<", "-", "^", "x"][id.index()])
                .collect();
            let found = names.join(" ");
            assert!(
                found == expected,
                "in prefix form, `{text}` is grouped as `{found}`, but should be `{expected}`"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn precedence_touches_only_shift_reduce_conflicts(small in grammar()) {
        let case = declared("%nonassoc a %left b %right c", &format!("{small:?}"));
        check_other_cells_are_kept(&case);
    }
}

fn check_other_cells_are_kept(case: &Case) {
    let (before, after) = (case.table(Method::Slr), settled(case));
    for (state, way) in ways_in(&after) {
        let old_state = state_after(&before, &way).expect("precedence adds no moves");
        let name = case.show_state(&after, state);

        for head in case.grammar.nonterminals() {
            let had_goto = before.next(old_state, head.into()).is_some();
            assert!(
                after.next(state, head.into()).is_some() == had_goto,
                "in {name}, the goto on {} was taken out",
                quoted(case.grammar.name(head))
            );
        }

        for lookahead in case.grammar.terminals() {
            let old_cell: Vec<Action> = before.actions(old_state, lookahead).collect();
            let is_shift_reduce = matches!(old_cell[..], [Action::Shift(_), _, ..]);
            let old = case.show_cell(&before, old_state, lookahead);
            let new = case.show_cell(&after, state, lookahead);
            assert!(
                is_shift_reduce || new == old,
                "in {name}, the cell for {} held {old}, which is no shift/reduce conflict\n\
                 but now it holds {new}",
                case.show_terminal(lookahead)
            );
        }
    }
}
