//! Looking for a sentence that only one of two grammars derives.
//!
//! All sentences are compared, length by length, until the budget runs out. On a large grammar that
//! is not far, so after that a shortest sentence through each changed production is tried on both.

use std::collections::{BTreeSet, HashSet};

use frontend_cfg::{Grammar, Shortest, Terminal};
use frontend_earley::Parser;
use frontend_repair::ParseError;
use frontend_sets::Sets;
use frontend_token::{Budget, LimitExceeded};

use crate::context::Contexts;
use crate::sentences::Sentences;

const MAX_LENGTH: usize = 20;
const MAX_JOINS: usize = 1_000_000;
const MAX_PROBES: usize = 200;

/// The outcome of [`compare`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison {
    /// A sentence of just one of the grammars, if one was found. It is a shortest one if it is no
    /// more than one terminal longer than `searched_to`.
    pub witness: Option<Witness>,
    /// The length up to which all sentences were compared.
    pub searched_to: usize,
}

impl Comparison {
    /// For two grammars with the same productions. No search could tell them apart, so none is made.
    pub(crate) const OF_EQUALS: Comparison = Comparison {
        witness: None,
        searched_to: MAX_LENGTH,
    };
}

/// A sentence that only one grammar derives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The names of its terminals.
    pub sentence: Vec<String>,
    /// The grammar that derives it.
    pub accepted_by: Version,
}

/// One of the two grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    /// The first.
    Old,
    /// The second.
    New,
}

/// Compares the languages of two grammars. Terminals are the same if their names are.
pub fn compare(old: &Grammar, new: &Grammar) -> Result<Comparison, LimitExceeded> {
    compare_within(old, new, MAX_JOINS)
}

/// The same, with a budget: no more than `most_strings` strings are made for each grammar.
pub fn compare_within(
    old: &Grammar,
    new: &Grammar,
    most_strings: usize,
) -> Result<Comparison, LimitExceeded> {
    let mut old_sentences = Sentences::new(old, Budget::new(most_strings, "joins"));
    let mut new_sentences = Sentences::new(new, Budget::new(most_strings, "joins"));

    // Compare all the sentences, until either budget runs out.
    let mut searched_to = 0;
    for length in 0..=MAX_LENGTH {
        let (Ok(of_old), Ok(of_new)) = (old_sentences.next_length(), new_sentences.next_length())
        else {
            break;
        };
        let of_old: BTreeSet<Vec<&str>> = of_old.iter().map(|one| names(old, one)).collect();
        let of_new: BTreeSet<Vec<&str>> = of_new.iter().map(|one| names(new, one)).collect();

        searched_to = length;
        if let Some(sentence) = of_old.symmetric_difference(&of_new).next() {
            let accepted_by = if of_old.contains(sentence) {
                Version::Old
            } else {
                Version::New
            };
            return Ok(Comparison {
                witness: Some(witness(sentence, accepted_by)),
                searched_to,
            });
        }
    }

    // Then try the productions that changed.
    let probes = [
        probe(old, new, Version::Old)?,
        probe(new, old, Version::New)?,
    ];
    Ok(Comparison {
        witness: probes
            .into_iter()
            .flatten()
            .min_by_key(|found| found.sentence.len()),
        searched_to,
    })
}

/// The shortest sentence that `other` rejects, among those through productions that it lacks.
fn probe(
    grammar: &Grammar,
    other: &Grammar,
    accepted_by: Version,
) -> Result<Option<Witness>, LimitExceeded> {
    let shared: HashSet<String> = other.production_ids().map(|id| other.show(id)).collect();
    let changed = grammar
        .production_ids()
        .filter(|&id| !shared.contains(&grammar.show(id)));

    let shortest = Shortest::of_inputs(grammar);
    let contexts = Contexts::new(grammar, &shortest, None, grammar.unknown());
    let parser = Parser::new(other, &Sets::new(other)?);

    let mut rejected = Vec::new();
    for id in changed.take(MAX_PROBES) {
        let Some(example) = contexts.example_of(id, false) else {
            continue;
        };

        // The two grammars number their terminals differently, so go by the names.
        let words = names(grammar, &example.sentence);
        let sentence: Vec<Terminal> = words
            .iter()
            .map(|name| other.terminal(name).unwrap_or(other.unknown()))
            .collect();
        if let Err(ParseError::Syntax(_)) = parser.parse(&sentence) {
            rejected.push(words);
        }
    }
    let shortest_rejected = rejected.into_iter().min_by_key(Vec::len);
    Ok(shortest_rejected.map(|sentence| witness(&sentence, accepted_by)))
}

fn names<'a>(grammar: &'a Grammar, sentence: &[Terminal]) -> Vec<&'a str> {
    sentence
        .iter()
        .map(|&terminal| grammar.name(terminal))
        .collect()
}

fn witness(sentence: &[&str], accepted_by: Version) -> Witness {
    Witness {
        sentence: sentence.iter().map(|&name| name.to_owned()).collect(),
        accepted_by,
    }
}
