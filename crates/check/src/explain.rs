//! Conflicts, each with its choices, a sentence for each choice, and a likely cause.

use std::cell::OnceCell;

use frontend_cfg::{Grammar, ProductionId, Recursion, Shortest, Symbol, Terminal};
use frontend_earley::Parser;
use frontend_lr::{Action, Item, Method, StateId, Table};
use frontend_sets::Sets;

use crate::context::Contexts;

use crate::{Ambiguity, Cause, Class, Classes, Example};

/// How many LALR(1) conflicts are looked at for ambiguous sentences.
const MAX_PROBES: usize = 10;

/// A conflict, explained.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// For an LR conflict, its state.
    pub state: Option<StateId>,
    /// The lookaheads on which it arises. The examples use the first.
    pub lookaheads: Vec<Terminal>,
    /// What the parser cannot choose between.
    pub choices: Vec<Choice>,
    /// The shortest sentence that reaches it. `None` if there is none, or only a huge one.
    pub example: Option<Example>,
    /// A sentence with two trees that differ over these choices, if one was found.
    pub ambiguity: Option<Ambiguity>,
    /// The likely cause.
    pub cause: Cause,
}

/// One of the things that the parser could do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// What it would do.
    pub decision: Decision,
    /// The production concerned, with the dot where the parser stands.
    pub item: Item,
    /// The shortest sentence in which this choice is right. `None` means that it never is.
    pub example: Option<Example>,
}

/// The kinds of [`Choice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// Predict the production.
    Predict,
    /// Shift the lookahead, to go on with the production.
    Shift,
    /// Reduce by the production.
    Reduce,
    /// Accept the input.
    Accept,
}

/// Explains the conflicts of one grammar.
pub struct Explainer<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) sets: &'a Sets,
    pub(crate) classes: &'a Classes<'a>,
    pub(crate) left_recursions: Vec<Recursion>,
    shortest: Shortest,
    parser: Parser,
    ambiguities: OnceCell<Result<Vec<Ambiguity>, usize>>,
}

impl<'a> Explainer<'a> {
    /// An explainer for `grammar`, whose sets and tables these are.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, classes: &'a Classes<'a>) -> Self {
        let (shortest, parser) = (Shortest::of_inputs(grammar), Parser::new(grammar, sets));
        let left_recursions = grammar.left_recursions();
        Self {
            grammar,
            sets,
            classes,
            left_recursions,
            shortest,
            parser,
            ambiguities: OnceCell::new(),
        }
    }

    /// The first `most` conflicts of the table for `class`. There are none if it passed its limit.
    pub fn explain(&self, class: Class, with_precedence: bool, most: usize) -> Vec<Explanation> {
        let mut explanations = match class {
            Class::Ll1 => {
                self.classes.ll1().conflicts().iter().take(most).map(|c| self.top_down(c)).collect()
            }
            Class::Lr(method) => self.bottom_up_all(method, with_precedence, most),
        };
        for explanation in &mut explanations {
            explanation.ambiguity = self.ambiguity_of(explanation);
            explanation.cause = self.cause(class, with_precedence, explanation);
        }
        explanations
    }

    /// A sentence with two trees. On failure, the length up to which every sentence has been tried.
    pub fn ambiguity(&self) -> Result<&Ambiguity, usize> {
        self.ambiguities().map(|found| &found[0])
    }

    /// Every ambiguity shows as an LALR(1) conflict, and most often in that conflict's own example.
    fn ambiguities(&self) -> Result<&[Ambiguity], usize> {
        let find = || {
            let conflicts = self.bottom_up_all(Method::Lalr, false, MAX_PROBES);
            let found: Vec<Ambiguity> =
                conflicts.iter().filter_map(|c| self.in_own_examples(c)).collect();
            if found.is_empty() {
                Ambiguity::search(self.grammar, &self.parser).map(|one| vec![one])
            } else {
                Ok(found)
            }
        };
        self.ambiguities.get_or_init(find).as_deref().map_err(|&length| length)
    }

    fn in_own_examples(&self, conflict: &Explanation) -> Option<Ambiguity> {
        let examples = conflict.choices.iter().filter_map(|choice| choice.example.as_ref());
        let ambiguous =
            examples.filter_map(|example| Ambiguity::of(&self.parser, &example.sentence));
        ambiguous.filter(|found| is_about(found, conflict)).min_by_key(|found| found.sentence.len())
    }

    fn ambiguity_of(&self, conflict: &Explanation) -> Option<Ambiguity> {
        let is_spurious =
            conflict.choices.iter().filter(|choice| choice.example.is_some()).count() < 2;
        if is_spurious || self.classes.allows(Class::LR1, false) == Ok(true) {
            return None;
        }
        self.in_own_examples(conflict).or_else(|| {
            self.ambiguities().ok()?.iter().find(|found| is_about(found, conflict)).cloned()
        })
    }

    fn top_down(&self, conflict: &frontend_ll1::Conflict) -> Explanation {
        let contexts = Contexts::new(self.grammar, &self.shortest, None, conflict.lookaheads[0]);
        let choice = |&id: &ProductionId| Choice {
            decision: Decision::Predict,
            item: Item { production: Some(id), dot: 0 },
            example: contexts.example(true, |production, at, _| production == id && at == 0),
        };
        unexplained(None, &conflict.lookaheads, conflict.productions.iter().map(choice).collect())
    }

    fn bottom_up_all(
        &self,
        method: Method,
        with_precedence: bool,
        most: usize,
    ) -> Vec<Explanation> {
        let Ok(table) = self.classes.lr(method, with_precedence) else { return Vec::new() };
        table
            .conflicts()
            .iter()
            .take(most)
            .map(|conflict| self.bottom_up(table, conflict))
            .collect()
    }

    fn bottom_up(&self, table: &Table, conflict: &frontend_lr::Conflict) -> Explanation {
        let lookahead = conflict.lookaheads[0];
        let contexts = Contexts::new(self.grammar, &self.shortest, Some(table), lookahead);
        let items: Vec<Item> =
            table.items(conflict.state, self.sets).iter().map(|listed| listed.item).collect();
        let reaches = |item: Item, lookahead_is_next| {
            contexts.example(lookahead_is_next, |id, at, state| {
                state == conflict.state && item == Item { production: Some(id), dot: at }
            })
        };
        let choice = |&action: &Action| {
            let (decision, candidates) = self.items_behind(action, lookahead, &items);
            let example = |item: Item| match item.production {
                Some(_) => reaches(item, true),
                None => contexts.example(true, |id, at, _| self.is_whole_start(id, at)),
            };
            let examples = candidates.into_iter().map(|item| Choice {
                decision,
                item,
                example: example(item),
            });
            examples.min_by_key(|choice| {
                choice.example.as_ref().map_or(usize::MAX, |found| found.sentence.len())
            })
        };
        let mut explanation = unexplained(
            Some(conflict.state),
            &conflict.lookaheads,
            conflict.actions.iter().filter_map(choice).collect(),
        );
        // LR(0) reduces even on lookaheads that no sentence has there. The state is still reached.
        explanation.example =
            explanation.example.or_else(|| items.iter().find_map(|&item| reaches(item, false)));
        explanation
    }

    /// The items of a state that call for `action`.
    fn items_behind(
        &self,
        action: Action,
        lookahead: Terminal,
        items: &[Item],
    ) -> (Decision, Vec<Item>) {
        let shifting = items
            .iter()
            .copied()
            .filter(|item| item.next_symbol(self.grammar) == Some(Symbol::Terminal(lookahead)));
        match action {
            Action::Shift(_) => (Decision::Shift, shifting.collect()),
            Action::Accept if self.grammar.is_augmented() => (Decision::Accept, shifting.collect()),
            Action::Accept => (Decision::Accept, vec![Item { production: None, dot: 1 }]),
            Action::Reduce(id) => (
                Decision::Reduce,
                vec![Item { production: Some(id), dot: self.grammar.production(id).body.len() }],
            ),
        }
    }

    fn is_whole_start(&self, id: ProductionId, at: usize) -> bool {
        let production = self.grammar.production(id);
        production.head == self.grammar.start() && at == production.body.len()
    }
}

fn unexplained(
    state: Option<StateId>,
    lookaheads: &[Terminal],
    choices: Vec<Choice>,
) -> Explanation {
    let example = choices
        .iter()
        .filter_map(|choice| choice.example.clone())
        .min_by_key(|found| found.sentence.len());
    Explanation {
        state,
        lookaheads: lookaheads.to_vec(),
        choices,
        example,
        ambiguity: None,
        cause: Cause::NeedsLookahead,
    }
}

/// Whether the trees differ over the conflict: in two of its predictions, or in a reduction.
fn is_about(ambiguity: &Ambiguity, conflict: &Explanation) -> bool {
    let is_involved =
        |choice: &&Choice| choice.item.production.is_some_and(|id| ambiguity.involves(id));
    let mut involved = conflict.choices.iter().filter(is_involved);
    involved.clone().count() > 1 || involved.any(|choice| choice.decision == Decision::Reduce)
}
