//! Small grammars, and their languages by brute force.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use proptest::prelude::*;

/// A grammar whose symbols are single letters: capitals are nonterminals, and `S` is the start.
#[derive(Clone)]
pub struct SmallGrammar {
    pub(crate) productions: Vec<(char, String)>,
}

/// A random grammar over `a`, `b` and `c`. It may be cyclic, ambiguous, or have useless symbols.
pub fn grammar() -> impl Strategy<Value = SmallGrammar> {
    let symbol = prop::sample::select("abcabcSABC".chars().collect::<Vec<char>>());
    let body = prop::collection::vec(symbol, 0..=3).prop_map(String::from_iter);
    prop::collection::vec(prop::collection::btree_set(body, 1..=3), 1..=4).prop_map(|rules| {
        let heads = &"SABC"[..rules.len()];
        let mut productions = Vec::new();
        for (head, bodies) in heads.chars().zip(rules) {
            for mut body in bodies {
                body.retain(|symbol| symbol.is_lowercase() || heads.contains(symbol));
                if !productions.contains(&(head, body.clone())) {
                    productions.push((head, body));
                }
            }
        }
        SmallGrammar { productions }
    })
}

/// A random grammar in which every nonterminal can be reached and derives a short word.
pub fn useful_grammar() -> impl Strategy<Value = SmallGrammar> {
    grammar().prop_filter("a symbol is useless", |grammar| {
        let mut reached = String::from("S");
        for _ in 0..4 {
            let used = grammar
                .productions
                .iter()
                .filter(|(head, _)| reached.contains(*head));
            let bodies: BTreeSet<char> = used.flat_map(|(_, body)| body.chars()).collect();
            reached.extend(bodies);
        }
        grammar
            .languages(4)
            .iter()
            .all(|(&head, words)| reached.contains(head) && !words.is_empty())
    })
}

/// `"abc"` as `"a b c"`.
pub fn spaced(word: &str) -> String {
    word.chars().map(String::from).collect::<Vec<_>>().join(" ")
}

/// The heads and bodies of a grammar that is written as `S → a B | ε; B → b`.
pub fn rules(written: &str) -> Vec<(&str, &str)> {
    let mut rules = Vec::new();
    for rule in written.split("; ") {
        let (head, bodies) = rule.split_once(" → ").expect("each rule has an arrow");
        for body in bodies.split(" | ") {
            rules.push((head, if body == "ε" { "" } else { body }));
        }
    }
    rules
}

impl SmallGrammar {
    /// A grammar with a letter for each symbol. `S` is the start, and comes first.
    pub fn from_letters<'a>(rules: impl IntoIterator<Item = (char, &'a str)>) -> Self {
        Self {
            productions: rules
                .into_iter()
                .map(|(head, body)| (head, body.into()))
                .collect(),
        }
    }

    /// A grammar whose nonterminals have longer names. The first head is the start.
    pub fn from_names<'a>(rules: impl IntoIterator<Item = (&'a str, Vec<&'a str>)>) -> Self {
        let rules: Vec<(&str, Vec<&str>)> = rules.into_iter().collect();
        let letter = |name: &str| match rules.iter().position(|(head, _)| *head == name) {
            Some(0) => Some('S'),
            Some(at) => ('\u{4e00}'..).nth(at),
            None => name.chars().next(),
        };
        let rename = |(head, body): &(&str, Vec<&str>)| {
            Some((
                letter(head)?,
                body.iter().filter_map(|name| letter(name)).collect(),
            ))
        };
        Self {
            productions: rules.iter().filter_map(rename).collect(),
        }
    }
    /// Each head with its body, the symbols separated by spaces.
    pub fn rules(&self) -> Vec<(String, String)> {
        self.productions
            .iter()
            .map(|(head, body)| (head.to_string(), spaced(body)))
            .collect()
    }

    /// Every sentence of at most `longest` letters.
    pub fn language(&self, longest: usize) -> BTreeSet<String> {
        self.languages(longest).remove(&'S').unwrap_or_default()
    }

    /// The same for each nonterminal.
    pub fn languages(&self, longest: usize) -> BTreeMap<char, BTreeSet<String>> {
        self.tree_counts(longest)
            .into_iter()
            .map(|(head, c)| (head, c.into_keys().collect()))
            .collect()
    }

    /// Every sentence of at most `longest` letters that has more than one parse tree.
    pub fn ambiguous_sentences(&self, longest: usize) -> BTreeSet<String> {
        let counts = self.tree_counts(longest).remove(&'S').unwrap_or_default();
        counts
            .into_iter()
            .filter(|&(_, trees)| trees > 1)
            .map(|(word, _)| word)
            .collect()
    }

    /// For each nonterminal, its short words and how many trees each has, counting up to two.
    fn tree_counts(&self, longest: usize) -> BTreeMap<char, BTreeMap<String, u8>> {
        let empty: BTreeMap<_, _> = self
            .productions
            .iter()
            .map(|p| (p.0, BTreeMap::new()))
            .collect();
        let mut known = empty.clone();
        loop {
            let mut next = empty.clone();
            for (head, body) in &self.productions {
                let mut words = BTreeMap::from([(String::new(), 1)]);
                for symbol in body.chars() {
                    let letter = BTreeMap::from([(symbol.to_string(), 1)]);
                    words = concatenate(&words, known.get(&symbol).unwrap_or(&letter), longest);
                }
                let counts = next.entry(*head).or_default();
                for (word, trees) in words {
                    add(counts, word, trees);
                }
            }
            if next == known {
                return known;
            }
            known = next;
        }
    }
}

fn concatenate(
    left: &BTreeMap<String, u8>,
    right: &BTreeMap<String, u8>,
    longest: usize,
) -> BTreeMap<String, u8> {
    let mut joined = BTreeMap::new();
    for (first, first_trees) in left {
        for (second, second_trees) in right.iter().filter(|r| first.len() + r.0.len() <= longest) {
            add(
                &mut joined,
                format!("{first}{second}"),
                first_trees * second_trees,
            );
        }
    }
    joined
}

fn add(counts: &mut BTreeMap<String, u8>, word: String, trees: u8) {
    let count = counts.entry(word).or_default();
    *count = (*count + trees).min(2);
}

/// A failing test prints its input this way, which is also the way that [`rules`] reads.
impl fmt::Debug for SmallGrammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut last_head = None;
        for (head, body) in &self.productions {
            match last_head {
                None => write!(out, "{head} → ")?,
                Some(last) if last == head => write!(out, " | ")?,
                Some(_) => write!(out, "; {head} → ")?,
            }
            last_head = Some(head);

            if body.is_empty() {
                write!(out, "ε")?;
            } else {
                write!(out, "{}", spaced(body))?;
            }
        }
        Ok(())
    }
}
