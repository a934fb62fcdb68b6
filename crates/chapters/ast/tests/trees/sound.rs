//! What must hold of every tree, however odd the grammar.

use std::collections::{HashMap, HashSet};

use frontend_ast::{Hints, Label};
use frontend_cfg::{Grammar, Symbol};
use frontend_testkit::seeded;
use proptest::prelude::*;

use crate::Language;

/// What the three terminals of a random grammar may be turned into.
const WORDS: [&str; 10] = ["x", "y", "+", "*", ",", "(", ")", "[", "if", "or"];

fn wish(grammar: &Grammar, hints: &mut Hints, which: usize) {
    let symbols: Vec<Symbol> = grammar
        .productions()
        .flat_map(|(_, it)| it.body.clone())
        .collect();
    let Some(&symbol) = symbols.get(which / 6) else {
        return;
    };
    match (which % 6, symbol) {
        (0, _) => hints.keep(symbol),
        (1, Symbol::Nonterminal(_)) => hints.drop(symbol),
        (2, Symbol::Nonterminal(head)) => {
            hints.name_production(grammar.alternatives(head)[0], "mine")
        }
        _ => {}
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn trees_have_one_root_and_every_value_in_order(
        small in frontend_testkit::useful_grammar(),
        words in prop::sample::subsequence(&WORDS[..], 3).prop_shuffle(),
        which in 0..60_usize,
    ) {
        let spell = |letters: &str| {
            let word = |letter: char| match "abc".find(letter) {
                Some(at) => format!("{} ", words[at]),
                None => format!("{letter} "),
            };
            letters.chars().map(word).collect::<String>()
        };
        let renamed = small.rules().into_iter().map(|(head, body)| (head, spell(&body)));
        let grammar = Grammar::from_rules(renamed).unwrap();
        let language = Language::with_hints(grammar, |grammar, hints| wish(grammar, hints, which));

        for letters in small.language(4).iter().take(12) {
            let sentence = spell(letters);
            let tree = language.plan.build(&language.parse(&sentence));
            let roots = tree.nodes().filter(|&node| tree.depth(node) == 0).count();
            prop_assert_eq!(roots, 1, "how many roots the tree of `{}` has", &sentence);

            // Children lie within their parent, from left to right.
            for node in tree.nodes() {
                let mut free = tree.label(node).tokens.clone();
                for child in tree.children(node) {
                    let own = &tree.label(child).tokens;
                    prop_assert!(free.start <= own.start && own.end <= free.end, "nodes overlap in `{}`", &sentence);
                    free.start = own.end;
                }
            }

            // Each `x` and `y` is a leaf, which knows its place.
            for (at, word) in sentence.split_whitespace().enumerate() {
                let leaf = Label::Leaf(language.grammar.terminal(word).unwrap());
                let is_it = |node| tree.label(node).label == leaf && tree.label(node).tokens == (at..at + 1);
                prop_assert!(!"xy".contains(word) || tree.nodes().any(is_it), "`{}` lost a `{}`", &sentence, word);
            }
        }
    }
}

/// None of these has brackets that only group, or a separator that may be left out.
#[test]
fn trees_of_different_programs_differ() {
    for written in [
        "S → if x S | while x S | do S while x | do S until x | { L } | x; L → L S | ε",
        "E → ++ P | - E | P; P → P ++ | P ( A ) | P [ E ] | x; A → L | ε; L → L , E | E",
        "S → for O semi O semi O | if L else L; O → x | ε; L → x L | ε",
        "V → [ L ] | { L } | ( L ) | x; L → V R | ε; R → , V R | ε",
        "D → var x | var x : x | var x = x | var x : x = x | x , x | x x",
        "C → x :- B . | :- B .; B → B , x | x",
        "M → M , x | M semi x | x",
        "S → L : L; L → L x | L y | ε",
    ] {
        let language = Language::new(written);
        let mut seen: HashMap<String, String> = HashMap::new();
        for sentence in sentences(&language.grammar, 6) {
            let tree = language.lists(&sentence);
            if let Some(other) = seen.insert(tree.clone(), sentence.clone()) {
                panic!("`{sentence}` and `{other}` both have the tree `{tree}`");
            }
        }
        assert!(seen.len() > 3, "too few sentences were tried");
    }
}

/// Every sentence that has a leftmost derivation with no form of more than `longest` symbols.
fn sentences(grammar: &Grammar, longest: usize) -> Vec<String> {
    let mut work_list: Vec<Vec<Symbol>> = vec![vec![grammar.start().into()]];
    let mut seen = HashSet::new();
    let mut sentences = Vec::new();
    while let Some(form) = work_list.pop() {
        let mut symbols = form.iter().enumerate();
        let Some((at, head)) = symbols.find_map(|(at, it)| Some((at, it.as_nonterminal()?))) else {
            sentences.push(if form.is_empty() {
                String::new()
            } else {
                grammar.spell_all(&form)
            });
            continue;
        };
        for &id in grammar.alternatives(head) {
            let next = [&form[..at], &grammar.production(id).body, &form[at + 1..]].concat();
            if next.len() <= longest && seen.insert(next.clone()) {
                work_list.push(next);
            }
        }
    }
    sentences
}
