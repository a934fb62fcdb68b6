//! A sentence and two derivations of it, which must be derivations of different trees.

use frontend_cfg::{Order, ParseTree, Symbol, Terminal};
use frontend_check::{Classes, Explainer};
use frontend_earley::Parser;
use frontend_sets::Sets;
use frontend_token::Diagnostic;

use super::brackets::read_trees;
use super::chains::{Chain, Derived, read_chains};
use super::steps::{Shape, shape_of, write};
use crate::forms::{Form, Productions};
use crate::kinds::input::optional_input;
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes, Symbols};

/// The limit on the LR automata that the search for an ambiguity builds.
const MOST_STATES: usize = 2_000;
/// A longer sentence is not parsed, and more derivations than this are not compared.
const MOST_TOKENS: usize = 60;
const MOST_CHAINS: usize = 20;

/// The fifths of the mark that each part of the answer is worth.
const FOR_THE_SENTENCE: usize = 2;
const FOR_ONE_DERIVATION: usize = 1;

pub(in crate::kinds) struct Ambiguity {
    symbols: Symbols,
    parser: Parser,
    /// The sentence, if the question names one.
    given: Option<Vec<Symbol>>,
    trees: Vec<ParseTree>,
}

impl Ambiguity {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let symbols = Symbols::new(statement.grammar()?);
        let given = optional_input(statement, &symbols)?;
        let grammar = &symbols.grammar;
        let sets = Sets::new(grammar).map_err(|limit| statement.too_large(limit))?;
        let parser = Parser::new(grammar, &sets);

        // The key needs two trees: those of the given sentence, or those that a search finds.
        let trees = match &given {
            Some(sentence) => parser
                .trees(sentence, 2)
                .map_err(|limit| statement.too_large(limit))?,
            None => {
                let classes = Classes::new(grammar, &sets, MOST_STATES);
                let explainer = Explainer::new(grammar, &sets, &classes);
                let Ok(found) = explainer.ambiguity() else {
                    let error = statement.error("no ambiguous sentence of this grammar was found");
                    let help = "if you know one, give it in a line such as `input: a + a + a`";
                    return Err(error.with_help(help));
                };
                found.trees.to_vec()
            }
        };
        if trees.len() < 2 {
            return Err(statement.error("this question's input does not have two parse trees"));
        }

        let given = given.map(|sentence| sentence.into_iter().map(Symbol::from).collect());
        Ok(Self {
            symbols,
            parser,
            given,
            trees,
        })
    }

    /// `E + E ⇒ E + E + E` may replace either `E`. It is read so that its whole chain is leftmost or
    /// rightmost, if it can be.
    fn shape(&self, chain: &Chain) -> Result<Shape, String> {
        let in_order = |order| shape_of(&self.symbols, chain, order);
        in_order(Some(Order::Leftmost))
            .or_else(|_| in_order(Some(Order::Rightmost)))
            .or_else(|_| in_order(None))
    }

    fn is_ambiguous(&self, form: &[Symbol]) -> bool {
        let sentence: Option<Vec<Terminal>> =
            form.iter().map(|symbol| symbol.as_terminal()).collect();
        let has_two_trees = |sentence: Vec<Terminal>| {
            self.parser
                .trees(&sentence, 2)
                .is_ok_and(|trees| trees.len() == 2)
        };
        form.len() <= MOST_TOKENS && sentence.is_some_and(has_two_trees)
    }

    /// The derivations on `lines`. A tree in brackets stands for its leftmost derivation.
    fn read(&self, lines: &[&Line], notes: &mut Notes) -> Derived {
        let mut derived = read_chains(lines, &self.symbols, notes);
        let others = Vec::from_iter(lines.iter().copied().filter(|line| !notes.has_taken(line)));
        for tree in read_trees(&others, &self.symbols, notes) {
            derived.chains.push(tree.as_a_chain());
        }
        derived.chains.truncate(MOST_CHAINS);
        derived.named.truncate(MOST_CHAINS);
        derived
    }

    /// The right derivations, each with its tree, and what is wrong with each of the others.
    fn right_and_wrong<'c>(&self, chains: &'c [Chain]) -> (Vec<(&'c Chain, Shape)>, Vec<String>) {
        let (mut derived, mut mistakes) = (Vec::new(), Vec::new());
        for chain in chains {
            let ends_elsewhere = self
                .given
                .as_ref()
                .is_some_and(|given| chain.last() != given);
            match self.shape(chain) {
                Ok(_) if ends_elsewhere => mistakes.push(format!(
                    "A derivation ends at `{}`, which is not the input.",
                    self.symbols.grammar.spell_all(chain.last())
                )),
                Ok(shape) => derived.push((chain, shape)),
                Err(wrong_step) => mistakes.push(wrong_step),
            }
        }
        (derived, mistakes)
    }

    /// The verdict, if two of the `derived` forms are the same and have different trees.
    fn mark_a_proof(&self, derived: &[(&Chain, Shape)]) -> Option<Verdict> {
        let mut unfinished = None;
        for (place, (chain, shape)) in derived.iter().enumerate() {
            if derived[..place]
                .iter()
                .any(|(other, other_shape)| other.last() == chain.last() && other_shape != shape)
            {
                if chain.is_finished() {
                    return Some(Verdict::right());
                }
                let form = self.symbols.grammar.spell_all(chain.last());
                let mistake = format!(
                    "`{form}` has two trees, but it has a nonterminal and so is not yet a sentence."
                );
                unfinished = Some(Verdict::wrong(Share::of(9, 10), mistake));
            }
        }
        unfinished
    }

    /// Why these right derivations do not show an ambiguity.
    fn what_is_lacking(&self, derived: &[(&Chain, Shape)]) -> String {
        let spell = |chain: &Chain| self.symbols.grammar.spell_all(chain.last());
        match derived {
            [] => "There is no derivation.".to_owned(),
            [_] => "There is only one derivation, and two are needed.".to_owned(),
            [(one, _), (other, _), ..] if one.last() != other.last() => {
                format!(
                    "One derivation ends at `{}`, and the other at `{}`.",
                    spell(one),
                    spell(other)
                )
            }
            [(one, _), ..] => format!(
                "The derivations of `{}` build the same parse tree, so they show no ambiguity.",
                spell(one)
            ),
        }
    }
}

impl Problem for Ambiguity {
    fn task(&self) -> Option<String> {
        let sentence = if self.given.is_some() {
            "the input"
        } else {
            "one sentence"
        };
        Some(format!(
            "Show that the grammar is ambiguous: give two leftmost derivations of {sentence}."
        ))
    }

    fn form(&self) -> Option<Form> {
        let grammar = &self.symbols.grammar;
        Some(Form::Derivations {
            grammar: Productions::of(grammar, |symbol| grammar.spell(symbol).into_owned()),
            count: 2,
        })
    }

    fn key(&self) -> Vec<String> {
        let grammar = &self.symbols.grammar;
        let mut lines = vec![format!(
            "Sentence: {}",
            grammar.spell_all(&self.trees[0].sentence(grammar))
        )];
        for tree in &self.trees[..2] {
            lines.push(String::new());
            lines.extend(write(grammar, tree, Order::Leftmost));
        }
        lines
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        let chains = self.read(lines, notes).chains;
        chains
            .iter()
            .map(|chain| chain.show(&self.symbols))
            .collect()
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        // Find the derivations, and each sentence that the student has chosen.
        let Derived {
            chains,
            named: mut sentences,
        } = self.read(lines, notes);
        sentences.extend(chains.iter().map(|chain| chain.last().to_vec()));
        let first_sentence = sentences.first()?;

        // Two right derivations with different trees are a proof, whatever else is there.
        let (derived, mut mistakes) = self.right_and_wrong(&chains);
        if let Some(verdict) = self.mark_a_proof(&derived) {
            return Some(verdict);
        }
        if mistakes.is_empty() {
            mistakes.push(self.what_is_lacking(&derived));
        }

        // Short of a proof, a good choice of sentence earns something, if it is not one guess of many.
        let mut fifths = 0;
        let is_a_choice = sentences.len() <= 3 || sentences.iter().all(|it| it == first_sentence);
        let is_a_sentence = first_sentence
            .iter()
            .all(|symbol| symbol.as_terminal().is_some());
        if self.given.is_some() {
            fifths += FOR_ONE_DERIVATION * usize::from(!derived.is_empty());
        } else if is_a_choice && sentences.iter().any(|it| self.is_ambiguous(it)) {
            fifths += FOR_THE_SENTENCE;
        } else if is_a_sentence && !self.is_ambiguous(first_sentence) {
            let sentence = self.symbols.grammar.spell_all(first_sentence);
            mistakes.push(format!("`{sentence}` does not have two parse trees."));
        }

        // So does one derivation of such a sentence that is carried through.
        if derived
            .iter()
            .any(|(chain, _)| self.is_ambiguous(chain.last()))
        {
            fifths += FOR_ONE_DERIVATION;
        }
        Some(Verdict {
            credit: Share::of(fifths, 5),
            mistakes,
            ..Verdict::default()
        })
    }
}
