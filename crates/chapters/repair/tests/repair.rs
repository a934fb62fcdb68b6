//! Repair, on a small machine that is written by hand: balanced brackets around `x`s and `;`s.

use frontend_cfg::{Grammar, ProductionId, Symbol, Terminal};
use frontend_repair::{Machine, Move, ParseError, Recovery, Stack, SyntaxError, check};

/// A top-down parser for `L → ( L ) L | x ; L | ε`.
struct Lists(Grammar);

impl Lists {
    fn new() -> Self {
        Self(Grammar::from_rules([("L", "( L ) L"), ("L", "x ; L"), ("L", "")]).unwrap())
    }

    fn errors(&self, text: &str) -> Vec<SyntaxError> {
        match check(self, &self.0.sentence(text)) {
            Ok(()) => Vec::new(),
            Err(ParseError::Syntax(errors)) => errors,
            Err(other) => panic!("{other}"),
        }
    }

    /// The text with every repair made.
    fn repaired(&self, text: &str) -> String {
        let mut sentence = self.0.sentence(text);
        for error in self.errors(text).into_iter().rev() {
            let Recovery::Repaired(repair) = error.recovery else {
                panic!("{error:?}")
            };
            sentence.splice(repair.delete, repair.insert);
        }
        self.0.spell_all(&sentence)
    }
}

impl Machine for Lists {
    type Entry = Symbol;

    fn grammar(&self) -> &Grammar {
        &self.0
    }

    fn initial_stack(&self) -> Vec<Symbol> {
        vec![self.0.start().into()]
    }

    fn choose(&self, top: Option<Symbol>, lookahead: Terminal) -> Move {
        match (top, self.0.name(lookahead)) {
            (Some(Symbol::Nonterminal(_)), "(") => Move::Apply(ProductionId::new(0)),
            (Some(Symbol::Nonterminal(_)), "x") => Move::Apply(ProductionId::new(1)),
            // Like a real table with default entries, it predicts ε even on a bad token.
            (Some(Symbol::Nonterminal(_)), _) => Move::Apply(ProductionId::new(2)),
            (Some(expected), _) if expected == lookahead.into() => Move::Consume,
            (None, "$") => Move::Accept,
            _ => Move::Reject,
        }
    }

    fn make(&self, chosen: Move, stack: &mut impl Stack<Symbol>, _: Terminal) {
        stack.drop_top(1);
        if let Move::Apply(id) = chosen {
            for &symbol in self.0.production(id).body.iter().rev() {
                stack.push(symbol);
            }
        }
    }
}

#[test]
fn a_sentence_has_no_errors() {
    assert_eq!(Lists::new().errors("( x ; ( ) ) x ;"), []);
}

#[test]
fn the_expected_tokens_are_those_from_before_any_move_on_the_bad_one() {
    let lists = Lists::new();
    let error = lists.errors("( ; )").remove(0);
    assert_eq!(
        (error.at, lists.0.spell_all(&error.expected)),
        (1, "( ) x".to_owned())
    );
}

#[test]
fn a_missing_token_is_inserted() {
    assert_eq!(Lists::new().repaired("x x ; x ;"), "x ; x ; x ;");
}

#[test]
fn a_stray_token_is_deleted() {
    assert_eq!(Lists::new().repaired("x ; ? x ; x ;"), "x ; x ; x ;");
}

#[test]
fn a_wrong_token_is_replaced() {
    assert_eq!(Lists::new().repaired("x ? x ; x ;"), "x ; x ; x ;");
}

#[test]
fn brackets_that_are_open_at_the_end_are_closed() {
    assert_eq!(
        Lists::new().repaired("( ( x ; x ; x ;"),
        "( ( x ; x ; x ; ) )"
    );
}

#[test]
fn two_slips_far_apart_are_two_errors() {
    let errors = Lists::new().errors("x ; ? x ; x ; x ; ? x ; x ;");
    assert_eq!(
        errors.iter().map(|error| error.at).collect::<Vec<_>>(),
        [2, 9]
    );
}

#[test]
fn more_bad_tokens_than_any_edit_can_mend_are_skipped() {
    let errors = Lists::new().errors("x ; ? ? ? ? ? x ; x ;");
    assert!(
        matches!(
            errors[..],
            [SyntaxError {
                at: 2,
                recovery: Recovery::Skipped,
                ..
            }]
        ),
        "{errors:?}"
    );
}

#[test]
fn after_two_hundred_errors_no_more_edits_are_sought() {
    let errors = Lists::new().errors(&"x ; ? x ; ".repeat(210));
    let repaired = errors
        .iter()
        .filter(|error| matches!(error.recovery, Recovery::Repaired(_)));
    assert_eq!((errors.len(), repaired.count()), (210, 200));
}
