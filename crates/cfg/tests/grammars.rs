//! Analyses and transformations, against languages found by brute force.

use std::collections::BTreeSet;

use frontend_cfg::{
    Grammar, Order, ParseTree, ProductionId, Shortest, Symbol, TransformError, Transformation,
    Usefulness,
};
use frontend_testkit::{SmallGrammar, grammar, seeded};
use proptest::prelude::*;

fn build(small: &SmallGrammar) -> Grammar {
    Grammar::from_rules(small.rules()).unwrap()
}

fn lines(grammar: &Grammar) -> Vec<String> {
    grammar
        .production_ids()
        .map(|id| grammar.show(id))
        .collect()
}

/// Transforms a grammar that derives something, and checks that its short sentences are the same.
fn transformed(small: &SmallGrammar, how: Transformation) -> Result<Grammar, TestCaseError> {
    let new = match build(small).transform(how) {
        Ok((new, _)) => new,
        Err(TransformError::EmptyLanguage) if small.language(6).is_empty() => {
            return Err(TestCaseError::reject("empty"));
        }
        Err(error) => return Err(TestCaseError::fail(error.to_string())),
    };
    let rules = new.productions().map(|(_, p)| {
        (
            new.name(p.head),
            p.body.iter().map(|&s| new.name(s)).collect(),
        )
    });
    prop_assert_eq!(
        SmallGrammar::from_names(rules).language(4),
        small.language(4),
        "{:?}",
        lines(&new)
    );
    Ok(new)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn shortest_lengths_are_those_of_the_language(small in grammar()) {
        let grammar = build(&small);
        let length = Shortest::new(&grammar).length(grammar.start().into());
        prop_assert_eq!(
            length.filter(|&n| n <= 5),
            small.language(5).iter().map(String::len).min()
        );
    }

    #[test]
    fn recursion_is_found_where_a_symbol_derives_itself(small in grammar()) {
        let grammar = build(&small);
        let (left, cyclic) = (grammar.left_recursions(), grammar.cycles());
        for id in grammar.nonterminals() {
            let name = grammar.name(id);
            let bodies = small.rules().into_iter().filter(|(head, _)| head == name);
            let forms: BTreeSet<String> =
                bodies.flat_map(|(_, body)| small.forms(&body.replace(' ', ""), 7)).collect();
            let is_left_recursive = left.iter().any(|group| group.nonterminals.contains(&id));
            prop_assert_eq!(
                is_left_recursive,
                forms.iter().any(|form| form.starts_with(name)),
                "{}",
                name
            );
            prop_assert_eq!(
                cyclic.iter().any(|group| group.nonterminals.contains(&id)),
                forms.contains(name),
                "{}",
                name
            );
        }
    }

    #[test]
    fn left_recursion_goes(small in grammar()) {
        prop_assert_eq!(
            transformed(&small, Transformation::RemoveLeftRecursion)?.left_recursions(),
            []
        );
    }

    #[test]
    fn factoring_leaves_no_common_prefix(small in grammar()) {
        let new = transformed(&small, Transformation::LeftFactor)?;
        let beginnings: BTreeSet<_> =
            new.productions().map(|(_, p)| (p.head, p.body.first())).collect();
        prop_assert_eq!(beginnings.len(), new.productions().len());
    }

    #[test]
    fn useless_productions_go(small in grammar()) {
        let new = transformed(&small, Transformation::RemoveUseless)?;
        prop_assert_eq!(Usefulness::new(&new).warnings(&new), []);
    }

    #[test]
    fn epsilon_productions_go(small in grammar()) {
        let new = transformed(&small, Transformation::RemoveEpsilon)?;
        for (_, production) in new.productions().filter(|(_, p)| p.body.is_empty()) {
            prop_assert!(production.head == new.start() && new.uses(new.start()).is_empty());
        }
    }

    #[test]
    fn unit_productions_go(small in grammar()) {
        let new = transformed(&small, Transformation::RemoveUnit)?;
        prop_assert!(
            new.productions().all(|(_, p)| !matches!(p.body[..], [Symbol::Nonterminal(_)]))
        );
    }

    #[test]
    fn chomsky_normal_form_is_reached(small in grammar()) {
        let new = transformed(&small, Transformation::ChomskyNormalForm)?;
        for (id, production) in new.productions() {
            let is_normal = match production.body[..] {
                [] => production.head == new.start(),
                [Symbol::Terminal(_)] => true,
                [Symbol::Nonterminal(a), Symbol::Nonterminal(b)] => ![a, b].contains(&new.start()),
                _ => false,
            };
            prop_assert!(is_normal, "{}", new.show(id));
        }
    }
}

#[test]
fn useless_symbols_are_named() {
    let grammar = Grammar::from_rules([
        ("S", "a"),
        ("S", "A B"),
        ("A", "a A"),
        ("B", "b"),
        ("C", "c"),
    ])
    .unwrap();
    let usefulness = Usefulness::new(&grammar);
    let messages: Vec<String> = usefulness
        .warnings(&grammar)
        .into_iter()
        .map(|w| w.message)
        .collect();
    assert_eq!(messages, ["`A` is unproductive", "`C` is unreachable"]);
    assert_eq!(
        grammar
            .production_ids()
            .filter(|&id| usefulness.is_useful(id))
            .count(),
        1
    );
}

#[test]
fn the_end_marker_is_added_unless_it_is_written() {
    for (bodies, end, is_written) in [
        (["a $$", "$$"], "$$", true),
        (["a EOF", "b"], "$", false),
        (["a $", "b"], "$$", false),
    ] {
        let grammar = Grammar::from_rules(bodies.map(|body| ("S", body))).unwrap();
        assert_eq!(
            (grammar.name(grammar.end()), grammar.writes_its_end()),
            (end, is_written)
        );
    }
}

#[test]
fn factoring_keeps_a_written_end_marker_on_the_start_symbol() {
    let grammar = Grammar::from_rules([("S", "a $"), ("S", "a b $")]).unwrap();
    let (new, _) = grammar.transform(Transformation::LeftFactor).unwrap();
    assert_eq!(lines(&new), ["S → a S' $", "S' → ε", "S' → b"]);
}

#[test]
fn epsilon_removal_stops_at_the_limit() {
    let grammar = Grammar::from_rules([("S", &*"A ".repeat(60)), ("A", "a"), ("A", "")]).unwrap();
    assert!(matches!(
        grammar.transform(Transformation::RemoveEpsilon),
        Err(TransformError::Limit(_))
    ));
}

#[test]
fn derivations_rewrite_the_leftmost_or_the_rightmost_nonterminal() {
    let grammar = Grammar::from_rules([("E", "E + E"), ("E", "a"), ("E", "b")]).unwrap();
    let tree = ParseTree::from_postorder(&grammar, &[1, 2, 0].map(ProductionId::new));
    for (order, second) in [(Order::Leftmost, "a + E"), (Order::Rightmost, "E + b")] {
        let mut forms = Vec::new();
        tree.derive(&grammar, order, |step| {
            let body = &grammar.production(step.production).body;
            let form = step
                .before
                .iter()
                .chain(body)
                .chain(step.after_reversed.iter().rev());
            forms.push(grammar.spell_all(&form.copied().collect::<Vec<Symbol>>()));
        });
        assert_eq!(forms, ["E + E", second, "a + b"]);
    }
}
