//! Analyses and transformations, against languages found by brute force.

use std::collections::BTreeSet;

use frontend_cfg::{
    Builder, Grammar, Order, ParseTree, ProductionId, Shortest, Symbol, TransformError,
    Transformation, Usefulness,
};
use frontend_testkit::{
    Input, SmallGrammar, assert_same_set, grammar, quoted, rules, seeded, spaced,
};
use frontend_token::Span;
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

/// A grammar on one line, for a message.
fn show(grammar: &Grammar) -> String {
    lines(grammar).join("; ")
}

/// Whether a derivation of some sentence uses the production with this `number`.
fn is_useful_by_brute_force(small: &SmallGrammar, number: usize) -> bool {
    // With every terminal erased, a copy of the production that adds `x` is the only source of one.
    let mut erased = Vec::new();
    for (head, mut body) in small.rules() {
        body.retain(char::is_uppercase);
        erased.push((head.chars().next().unwrap(), body));
    }
    let (head, body) = erased[number].clone();
    erased.push((head, body + "x"));

    let marked = SmallGrammar::from_letters(erased.iter().map(|(head, body)| (*head, &body[..])));
    marked.language(1).contains("x")
}

/// Each nonterminal's length is that of its shortest word, and its production leads to such a word.
fn check_shortest(small: &SmallGrammar) {
    let grammar = build(small);
    let shortest = Shortest::new(&grammar);
    let show_length = |length: Option<usize>| match length {
        Some(length) => format!("a shortest string of length {length}"),
        None => "no short string".to_owned(),
    };

    let languages = small.languages(4);
    for head in grammar.nonterminals() {
        let name = grammar.name(head);
        let words = &languages[&name.chars().next().unwrap()];
        let expected = words.iter().map(String::len).min();
        let found = shortest.length(head.into()).filter(|&length| length <= 4);
        assert!(
            found == expected,
            "{name} is given {}, but it has {}",
            show_length(found),
            show_length(expected)
        );
    }

    // Find the nonterminals whose derivations end, if only the chosen productions are used.
    let mut chosen = Vec::new();
    for head in grammar.nonterminals() {
        chosen.extend(shortest.production(head));
    }
    let mut ended = BTreeSet::new();
    for _ in 0..chosen.len() {
        for production in chosen.iter().map(|&id| grammar.production(id)) {
            if production.nonterminals().all(|used| ended.contains(&used)) {
                ended.insert(production.head);
            }
        }
    }
    for head in grammar.nonterminals() {
        let Some(id) = shortest.production(head) else {
            continue;
        };
        let production = grammar.production(id);
        let (name, shown) = (grammar.name(head), grammar.show(id));
        assert!(
            production.head == head
                && shortest.total(&production.body) == shortest.length(head.into()),
            "{shown} is chosen for {name}, but does not give its shortest string"
        );
        assert!(
            ended.contains(&head),
            "{shown} is chosen for {name}, but a derivation by the chosen productions never ends"
        );
    }
}

/// Transforms a grammar that derives something, and checks that its short sentences are the same.
fn transformed(small: &SmallGrammar, how: Transformation) -> Result<Grammar, TestCaseError> {
    let new = match build(small).transform(how) {
        Ok((new, _)) => new,
        Err(TransformError::EmptyLanguage) if small.language(6).is_empty() => {
            return Err(TestCaseError::reject("empty"));
        }
        Err(TransformError::EmptyLanguage) => {
            panic!("the result derives no sentence, but the input does");
        }
        Err(error) => return Err(TestCaseError::fail(error.to_string())),
    };
    let rules = new.productions().map(|(_, p)| {
        (
            new.name(p.head),
            p.body.iter().map(|&s| new.name(s)).collect(),
        )
    });
    assert_same_set(
        format_args!("the language of the result, {}", show(&new)),
        &SmallGrammar::from_names(rules).language(4),
        &small.language(4),
        |word| format!("the sentence {}", quoted(&spaced(word))),
    );
    Ok(new)
}

fn check_factored(new: &Grammar) {
    let mut beginnings = BTreeSet::new();
    for (id, production) in new.productions() {
        assert!(
            beginnings.insert((production.head, production.body.first())),
            "{} begins like another alternative in the result, {}",
            new.show(id),
            show(new)
        );
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn shortest_lengths_are_those_of_the_language(small in grammar()) {
        check_shortest(&small);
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
        let new = transformed(&small, Transformation::RemoveLeftRecursion)?;
        if let Some(recursion) = new.left_recursions().first() {
            let name = new.name(recursion.nonterminals[0]);
            panic!("{name} is still left-recursive in the result, {}", show(&new));
        }
    }

    #[test]
    fn factoring_leaves_no_common_prefix(small in grammar()) {
        let new = transformed(&small, Transformation::LeftFactor)?;
        check_factored(&new);
    }

    #[test]
    fn useless_productions_are_those_that_no_sentence_uses(small in grammar()) {
        let grammar = build(&small);
        let usefulness = Usefulness::new(&grammar);
        for id in grammar.production_ids() {
            match (usefulness.is_useful(id), is_useful_by_brute_force(&small, id.index())) {
                (true, false) => panic!("{} is called useful, but is not", grammar.show(id)),
                (false, true) => panic!("{} is called useless, but is not", grammar.show(id)),
                _ => {}
            }
        }
    }

    #[test]
    fn useless_productions_go(small in grammar()) {
        let new = transformed(&small, Transformation::RemoveUseless)?;
        if let Some(warning) = Usefulness::new(&new).warnings(&new).first() {
            panic!("{} in the result, {}", warning.message, show(&new));
        }
    }

    #[test]
    fn epsilon_productions_go(small in grammar()) {
        let new = transformed(&small, Transformation::RemoveEpsilon)?;
        for (id, production) in new.productions() {
            let (shown, result) = (new.show(id), show(&new));
            assert!(
                production.body != [production.head.into()],
                "{shown} derives nothing new, but is in the result, {result}"
            );
            if production.body.is_empty() {
                assert!(production.head == new.start(), "{shown} is left in the result, {result}");
                assert!(
                    new.uses(new.start()).is_empty(),
                    "{shown} is kept, so its head may be in no body of the result, {result}"
                );
            }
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
fn shortest_productions_lead_out_of_a_cycle() {
    // Every production gives a string of length 1, but only one of them ends the derivation.
    let small = SmallGrammar::from_letters([('S', "A"), ('A', "S"), ('A', "a"), ('A', "A")]);
    let _input = Input::new(format!("{small:?}"));
    check_shortest(&small);
}

#[test]
fn shortest_strings_hold_no_barred_terminal() {
    let _input = Input::new("S → error | a a, where `error` is barred");
    let mut builder = Builder::new();
    let start = builder.nonterminal("S");
    let [error, a] = ["error", "a"].map(|name| builder.terminal(name));
    builder.production(start, vec![error.into()], Span::default());
    builder.production(start, vec![a.into(), a.into()], Span::default());
    builder.reserve(error);

    let shortest = Shortest::of_inputs(&builder.build().unwrap());
    assert!(
        shortest.length(start.into()) == Some(2),
        "the shortest string of S with no barred terminal is `a a`, of length 2"
    );
}

#[test]
fn factoring_leaves_one_new_nonterminal_for_a_long_prefix() {
    // The second has a body twice, which is kept once.
    for written in ["S → a b c | a b d", "S → a b c | a b d | a b c"] {
        let _input = Input::new(written);
        let grammar = Grammar::from_rules(rules(written)).unwrap();
        let (new, _) = grammar.transform(Transformation::LeftFactor).unwrap();
        let found = lines(&new).into_iter().collect();
        let expected = ["S → a b S'", "S' → c", "S' → d"].map(String::from).into();
        let place = format!("the result, {}", show(&new));
        assert_same_set(place, &found, &expected, |line| quoted(line));
    }
}

#[test]
fn factoring_leaves_no_common_prefix_in_the_new_nonterminals() {
    let bodies = ["abcd", "abce", "abf", "ag", "a"];
    let small = SmallGrammar::from_letters(bodies.map(|body| ('S', body)));
    let _input = Input::new(format!("{small:?}"));
    check_factored(&transformed(&small, Transformation::LeftFactor).unwrap());
}

#[test]
fn left_recursion_goes_with_no_needless_nonterminal() {
    // Whichever of S and A is taken first is not directly left-recursive, so only the other needs one.
    let written = "S → A a | b; A → S d | c";
    let _input = Input::new(written);
    let grammar = Grammar::from_rules(rules(written)).unwrap();
    let (new, _) = grammar
        .transform(Transformation::RemoveLeftRecursion)
        .unwrap();
    let count = new.nonterminals().count();
    assert!(
        count <= 3,
        "one new nonterminal is enough, but there are {} in the result, {}",
        count - 2,
        show(&new)
    );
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
    assert_eq!(
        messages,
        ["`A` is unproductive", "`C` is unreachable"],
        "for {}",
        show(&grammar)
    );
    assert_eq!(
        grammar
            .production_ids()
            .filter(|&id| usefulness.is_useful(id))
            .count(),
        1,
        "the number of useful productions in {}",
        show(&grammar)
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
