//! Sentential forms, against those found by rewriting in every way.

use frontend_cfg::{Grammar, Symbol};
use frontend_earley::FormTree;
use frontend_testkit::{grammar, seeded, words};
use proptest::prelude::*;

/// The symbols with these one-letter names, if the grammar has them all.
fn symbols(form: &str, grammar: &Grammar) -> Option<Vec<Symbol>> {
    let symbol = |name: String| match grammar.nonterminal(&name) {
        Some(id) => Some(id.into()),
        None => grammar.terminal(&name).map(Symbol::from),
    };
    form.chars().map(String::from).map(symbol).collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_form_has_a_tree_whose_handle_reduces_to_another_form(small in grammar()) {
        let grammar = Grammar::from_rules(small.rules()).unwrap();
        for form in small.forms("S", 4).iter().filter(|form| *form != "S") {
            let form = symbols(form, &grammar).unwrap();
            let tree = FormTree::parse(&grammar, &form).unwrap().remove(0);
            let handle = &tree.phrases[0];
            let production = grammar.production(handle.production);
            prop_assert_eq!(&form[handle.symbols.clone()], &production.body[..]);

            let mut reduced = form.clone();
            reduced.splice(handle.symbols.clone(), [production.head.into()]);
            prop_assert!(FormTree::parse(&grammar, &reduced).is_ok());
        }
    }

    #[test]
    fn no_other_string_has_a_tree(small in grammar()) {
        // With no ε, a form is never reached by way of a longer one.
        prop_assume!(small.rules().iter().all(|(_, body)| !body.is_empty()));
        let (grammar, forms) = (Grammar::from_rules(small.rules()).unwrap(), small.forms("S", 3));
        for string in words("SAab", 3) {
            if let Some(form) = symbols(&string, &grammar) {
                prop_assert_eq!(FormTree::parse(&grammar, &form).is_ok(), forms.contains(&string), "{}", string);
            }
        }
    }
}

#[test]
fn an_empty_handle_has_a_place() {
    let grammar = Grammar::from_rules([("S", "a S b"), ("S", "")]).unwrap();
    let trees = FormTree::parse(&grammar, &symbols("aabb", &grammar).unwrap()).unwrap();
    assert_eq!(trees[0].phrases[0].symbols, 2..2);
    assert!(trees[0].is_rightmost);
}
