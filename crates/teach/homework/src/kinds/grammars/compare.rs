//! Comparing a student's grammar with the right one: on all short sentences, and on some long ones.

use std::collections::BTreeSet;

use fastrand::Rng;
use frontend_cfg::{Grammar, Shortest, Terminal};
use frontend_check::{Version, Witness, compare_within};
use frontend_earley::Parser;
use frontend_sets::Sets;
use frontend_token::LimitExceeded;

use super::rules::{Body, spell};
use super::sample::random_tree;
use crate::kinds::problem::Share;

/// How many strings the search may make for each grammar. It keeps a class quick to mark.
const MOST_STRINGS: usize = 4_000;
/// How many random sentences are drawn from each grammar, and the most tokens that one may have.
const DRAWS: usize = 60;
const MOST_TOKENS: usize = 24;

/// A grammar, with what it takes to try sentences on it.
pub(super) struct Language {
    pub(super) grammar: Grammar,
    parser: Parser,
    /// Some of its sentences. The seed is fixed, so a mark is the same on every run.
    samples: BTreeSet<Body>,
}

/// The outcome of a comparison.
pub(super) enum Likeness {
    /// No difference was found. This says how far the search went.
    Same(String),
    Different {
        /// A sentence that shows it, in words.
        mistake: String,
        /// How much of each language is in the other, going by the samples.
        overlap: Share,
    },
}

impl Language {
    pub(super) fn new(grammar: Grammar) -> Result<Self, LimitExceeded> {
        let parser = Parser::new(&grammar, &Sets::new(&grammar)?);
        let shortest = Shortest::new(&grammar);
        let mut rng = Rng::with_seed(0);
        let mut samples = BTreeSet::new();
        for draw in 0..DRAWS {
            if let Some(tree) = random_tree(&grammar, &shortest, &mut rng, 2 + draw / 2) {
                let sentence: Body = tree
                    .sentence(&grammar)
                    .into_iter()
                    .map(|it| grammar.name(it).to_owned())
                    .collect();
                samples.insert(sentence);
            }
        }
        samples.retain(|sentence| sentence.len() <= MOST_TOKENS);
        Ok(Self {
            grammar,
            parser,
            samples,
        })
    }

    /// The samples of `other` that this grammar does not derive.
    fn rejected<'a>(&self, other: &'a Language) -> Result<Vec<&'a Body>, LimitExceeded> {
        let terminal = |name: &String| {
            self.grammar
                .terminal(name)
                .unwrap_or(self.grammar.unknown())
        };
        let mut rejected = Vec::new();
        for names in other
            .samples
            .iter()
            .filter(|&names| !self.samples.contains(names))
        {
            let sentence: Vec<Terminal> = names.iter().map(terminal).collect();
            if self.parser.trees(&sentence, 1)?.is_empty() {
                rejected.push(names);
            }
        }
        Ok(rejected)
    }

    /// How the student's grammar, `given`, compares with this one.
    pub(super) fn compare(&self, given: Grammar) -> Result<Likeness, LimitExceeded> {
        let given = Language::new(given)?;
        let search = compare_within(&self.grammar, &given.grammar, MOST_STRINGS)?;
        let (lacking, extra) = (given.rejected(self)?, self.rejected(&given)?);

        // Take the shortest sentence that either way has found.
        let mut witnesses = Vec::from_iter(search.witness);
        for (sentences, accepted_by) in [(&lacking, Version::Old), (&extra, Version::New)] {
            witnesses.extend(sentences.iter().map(|&sentence| Witness {
                sentence: sentence.clone(),
                accepted_by,
            }));
        }
        let Some(witness) = witnesses
            .into_iter()
            .min_by_key(|witness| witness.sentence.len())
        else {
            let length = search.searched_to;
            let longer = self
                .samples
                .union(&given.samples)
                .filter(|it| it.len() > length)
                .count();
            let others = if longer > 0 {
                format!(", and on {longer} longer ones")
            } else {
                String::new()
            };
            return Ok(Likeness::Same(format!(
                "The language is right on all sentences of up to {length} tokens{others}. That is not a proof."
            )));
        };

        let sentence = spell(&witness.sentence);
        let mistake = match witness.accepted_by {
            Version::Old => format!("This grammar should derive `{sentence}`, and does not."),
            Version::New => format!("This grammar derives `{sentence}`, and should not."),
        };
        let kept = |all: &Language, lost: &[&Body]| {
            Share::of(all.samples.len() - lost.len(), all.samples.len())
        };
        let overlap = kept(self, &lacking).times(kept(&given, &extra));
        Ok(Likeness::Different { mistake, overlap })
    }
}
