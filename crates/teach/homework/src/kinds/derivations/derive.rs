//! A leftmost or a rightmost derivation of a given sentence. Any right one will do.

use frontend_cfg::{Order, ParseTree, Symbol, Terminal};
use frontend_earley::Parser;
use frontend_sets::Sets;
use frontend_token::{Diagnostic, LimitExceeded};

use super::chains::{Chain, read_chains};
use super::steps::{forms_of, name_of, shape_of, write};
use crate::forms::{Form, Productions, Spot};
use crate::kinds::align::{align, paired};
use crate::kinds::input::input;
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes, Symbols};

/// A wrong derivation is compared with so many of the sentence's trees, and the nearest counts.
const MOST_TREES: usize = 6;
const MOST_STEPS: usize = 300;

pub(in crate::kinds) struct Derivation {
    symbols: Symbols,
    order: Order,
    sentence: Vec<Symbol>,
    trees: Vec<ParseTree>,
}

impl Derivation {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let orders = [Order::Leftmost, Order::Rightmost].map(|order| (name_of(order), order));
        let order = statement.choice("order", &orders, Some(Order::Leftmost))?;
        let symbols = Symbols::new(statement.grammar()?);
        let (sentence, trees) = input_and_trees(statement, &symbols)?;
        let sentence = sentence.into_iter().map(Symbol::from).collect();
        Ok(Self {
            symbols,
            order,
            sentence,
            trees,
        })
    }

    fn mark_chain(&self, chain: &Chain) -> Verdict {
        let grammar = &self.symbols.grammar;
        let mistake = match shape_of(&self.symbols, chain, Some(self.order)) {
            Ok(_) if chain.last() == self.sentence => return Verdict::right(),
            Ok(_) => format!(
                "It ends at `{}`, and not at `{}`.",
                grammar.spell_all(chain.last()),
                grammar.spell_all(&self.sentence)
            ),
            Err(wrong_step) => wrong_step,
        };

        // A true derivation of the sentence, in some other order, is worth half.
        let is_a_derivation =
            chain.last() == self.sentence && shape_of(&self.symbols, chain, None).is_ok();
        let mut credit = if is_a_derivation {
            Share::HALF
        } else {
            Share::NONE
        };

        // Or else each form that it shares with a right derivation counts. The last was given.
        let written = &chain.forms[1..];
        for tree in &self.trees {
            let forms = forms_of(grammar, tree, self.order);
            let shared = paired(&align(&forms[..forms.len() - 1], written, |form, other| {
                *form == other.symbols
            }));
            let share = Share::of(shared, forms.len().max(written.len()) - 1);
            if share.exceeds(credit) {
                credit = share;
            }
        }
        Verdict {
            wrong: vec![Spot::row(self.first_wrong_step(chain))],
            ..Verdict::wrong(credit, mistake)
        }
    }

    /// The number of the first step that cannot be taken. If each can, it is the last, which ends in the wrong place.
    fn first_wrong_step(&self, chain: &Chain) -> usize {
        let steps = Vec::from_iter(1..chain.forms.len() - 1);
        let is_right_so_far = |&step: &usize| {
            let forms = chain.forms[..=step].to_vec();
            shape_of(&self.symbols, &Chain { forms }, Some(self.order)).is_ok()
        };
        steps.partition_point(is_right_so_far) + 1
    }
}

/// The question's input, and some of its trees.
pub(super) fn input_and_trees(
    statement: &mut Statement<'_>,
    symbols: &Symbols,
) -> Result<(Vec<Terminal>, Vec<ParseTree>), Diagnostic> {
    let sentence = input(statement, symbols)?;
    let too_large = |limit| statement.too_large(limit);
    let sets = Sets::new(&symbols.grammar).map_err(too_large)?;
    let trees = Parser::new(&symbols.grammar, &sets)
        .trees(&sentence, MOST_TREES)
        .map_err(too_large)?;
    if trees.is_empty() {
        return Err(statement.error("the grammar does not derive this question's input"));
    }
    if trees
        .iter()
        .any(|tree| tree.productions().len() > MOST_STEPS)
    {
        return Err(too_large(LimitExceeded {
            limit: MOST_STEPS,
            unit: "steps",
        }));
    }
    Ok((sentence, trees))
}

impl Problem for Derivation {
    fn task(&self) -> Option<String> {
        Some(format!(
            "Give a {} derivation of the input.",
            name_of(self.order)
        ))
    }

    fn form(&self) -> Option<Form> {
        let grammar = &self.symbols.grammar;
        Some(Form::Derivations {
            grammar: Productions::of(grammar, |symbol| grammar.spell(symbol).into_owned()),
            count: 1,
        })
    }

    fn key(&self) -> Vec<String> {
        write(&self.symbols.grammar, &self.trees[0], self.order)
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        let chains = read_chains(lines, &self.symbols, notes).chains;
        chains
            .iter()
            .map(|chain| chain.show(&self.symbols))
            .collect()
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let chains = read_chains(lines, &self.symbols, notes).chains;

        // Of several guesses, the worst counts.
        let verdicts: Vec<Verdict> = chains
            .iter()
            .take(MOST_TREES)
            .map(|chain| self.mark_chain(chain))
            .collect();
        if verdicts.len() > 1 {
            notes.doubt_all(
                "There are several derivations. The worst one counted, but it may be working.",
            );
        }
        verdicts
            .into_iter()
            .min_by_key(|verdict| verdict.points(1000))
    }
}
