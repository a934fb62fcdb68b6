//! Explaining a conflict: its choices, a sentence for each choice, and a likely cause.

use std::cell::OnceCell;

use frontend_cfg::{Grammar, ProductionId, Shortest, Symbol, Terminal};
use frontend_earley::Parser;
use frontend_lr::{Action, Item, StateId, Table};
use frontend_sets::Sets;

use crate::cause::Causes;
use crate::conflict::{Conflict, conflicts_of};
use crate::context::Contexts;
use crate::{Ambiguity, Choice, Class, Classes, Decision, Example, Explanation};

/// How many LALR(1) conflicts are looked at for ambiguous sentences.
const MAX_PROBES: usize = 10;

/// Explains the conflicts of one grammar.
pub struct Explainer<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    classes: &'a Classes<'a>,
    pub(crate) causes: Causes<'a>,
    /// The shortest strings that a real input can hold.
    of_inputs: Shortest,
    /// The shortest strings of all, which may hold yacc's `error`.
    with_reserved: Option<Shortest>,
    parser: Parser,
    ambiguities: OnceCell<Result<Vec<Ambiguity>, usize>>,
}

/// The choices of a conflict, and the shortest sentence that reaches it.
pub(crate) struct Examples {
    pub(crate) choices: Vec<Choice>,
    shortest: Option<Example>,
}

impl<'a> Explainer<'a> {
    /// An explainer for `grammar`, whose sets and tables these are.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, classes: &'a Classes<'a>) -> Self {
        let has_reserved = grammar
            .terminals()
            .any(|terminal| grammar.is_reserved(terminal));
        Self {
            grammar,
            sets,
            classes,
            causes: Causes::new(classes),
            of_inputs: Shortest::of_inputs(grammar),
            with_reserved: has_reserved.then(|| Shortest::new(grammar)),
            parser: Parser::new(grammar, sets),
            ambiguities: OnceCell::new(),
        }
    }

    /// The first `most` conflicts of the table for `class`.
    ///
    /// The list is also empty if the table passed its limit. [`Classes::allows`] tells which it is.
    pub fn explain(&self, class: Class, with_precedence: bool, most: usize) -> Vec<Explanation> {
        match conflicts_of(self.classes, class, with_precedence, most) {
            Ok(all) => all
                .iter()
                .map(|one| self.explain_one(one, with_precedence))
                .collect(),
            Err(_) => Vec::new(),
        }
    }

    pub(crate) fn explain_one(&self, conflict: &Conflict, with_precedence: bool) -> Explanation {
        let Examples { choices, shortest } = self.examples(conflict, with_precedence);
        let ambiguity = self.ambiguity_of(&choices);
        Explanation {
            state: conflict.cell.as_ref().map(|&(state, _)| state),
            lookaheads: conflict.lookaheads.clone(),
            cause: self
                .causes
                .of(conflict, with_precedence, ambiguity.is_some()),
            choices,
            example: shortest,
            ambiguity,
        }
    }

    /// A sentence with two trees. On failure, the length up to which every sentence has been tried.
    pub fn ambiguity(&self) -> Result<&Ambiguity, usize> {
        self.ambiguities().map(|found| &found[0])
    }

    fn ambiguities(&self) -> Result<&[Ambiguity], usize> {
        self.ambiguities
            .get_or_init(|| self.find_ambiguities())
            .as_deref()
            .map_err(|&length| length)
    }

    /// Every ambiguity shows as an LALR(1) conflict, and most often in that conflict's own example.
    fn find_ambiguities(&self) -> Result<Vec<Ambiguity>, usize> {
        let mut found = Vec::new();
        if let Ok(conflicts) = conflicts_of(self.classes, Class::LALR, false, MAX_PROBES) {
            for conflict in &conflicts {
                found.extend(self.in_own_examples(&self.examples(conflict, false).choices));
            }
        }
        if found.is_empty() {
            found.push(Ambiguity::search(self.grammar, &self.parser)?);
        }
        Ok(found)
    }

    fn in_own_examples(&self, choices: &[Choice]) -> Option<Ambiguity> {
        let examples = choices.iter().filter_map(|choice| choice.example.as_ref());
        let ambiguous =
            examples.flat_map(|example| Ambiguity::all_of(&self.parser, &example.sentence));
        ambiguous
            .filter(|found| is_about(found, choices))
            .min_by_key(|found| found.sentence.len())
    }

    fn ambiguity_of(&self, choices: &[Choice]) -> Option<Ambiguity> {
        let is_spurious = choices
            .iter()
            .filter(|choice| choice.example.is_some())
            .count()
            < 2;
        if is_spurious || self.classes.allows(Class::LR1, false) == Ok(true) {
            return None;
        }
        self.in_own_examples(choices).or_else(|| {
            self.ambiguities()
                .ok()?
                .iter()
                .find(|found| is_about(found, choices))
                .cloned()
        })
    }

    /// Examples that could be typed are best. A conflict of `error` rules has none such, and gets
    /// examples with `error` in them.
    pub(crate) fn examples(&self, conflict: &Conflict, with_precedence: bool) -> Examples {
        let typed = self.examples_from(&self.of_inputs, conflict, with_precedence);
        match &self.with_reserved {
            Some(shortest) if typed.choices.iter().any(|choice| choice.example.is_none()) => {
                self.examples_from(shortest, conflict, with_precedence)
            }
            _ => typed,
        }
    }

    fn examples_from(
        &self,
        shortest: &Shortest,
        conflict: &Conflict,
        with_precedence: bool,
    ) -> Examples {
        let lookahead = conflict.lookaheads[0];
        let (Class::Lr(method), Some((state, actions))) = (conflict.class, &conflict.cell) else {
            let contexts = Contexts::new(self.grammar, shortest, None, lookahead);
            return top_down(&contexts, &conflict.productions);
        };
        let table = self
            .classes
            .lr(method, with_precedence)
            .expect("the conflict came from it");
        let contexts = Contexts::new(self.grammar, shortest, Some(table), lookahead);
        self.bottom_up(&contexts, table, *state, actions, lookahead)
    }

    fn bottom_up(
        &self,
        contexts: &Contexts<'_>,
        table: &Table,
        state: StateId,
        actions: &[Action],
        lookahead: Terminal,
    ) -> Examples {
        let items: Vec<Item> = table
            .items(state, self.sets)
            .iter()
            .map(|listed| listed.item)
            .collect();
        let reaches = |item: Item, lookahead_is_next: bool| {
            contexts.example(lookahead_is_next, |id, at, here| match item.production {
                Some(production) => here == state && (id, at) == (production, item.dot),
                None => lookahead_is_next && self.is_whole_start(id, at),
            })
        };

        // Several items may call for one action. The one with the shortest example stands for it.
        let mut choices = Vec::new();
        for &action in actions {
            let (decision, candidates) = self.items_behind(action, lookahead, &items);
            let each = candidates.into_iter();
            let each = each.map(|item| Choice {
                decision,
                item,
                example: reaches(item, true),
            });
            choices.extend(each.min_by_key(|choice| {
                choice
                    .example
                    .as_ref()
                    .map_or(usize::MAX, |found| found.sentence.len())
            }));
        }

        // LR(0) reduces even on lookaheads that no sentence has there. The state is still reached.
        let shortest = shortest_example(&choices)
            .or_else(|| items.iter().find_map(|&item| reaches(item, false)));
        Examples { choices, shortest }
    }

    /// The items of a state that call for `action`.
    fn items_behind(
        &self,
        action: Action,
        lookahead: Terminal,
        items: &[Item],
    ) -> (Decision, Vec<Item>) {
        let takes_lookahead =
            |item: &Item| item.next_symbol(self.grammar) == Some(Symbol::Terminal(lookahead));
        let taking: Vec<Item> = items.iter().copied().filter(takes_lookahead).collect();
        match action {
            Action::Shift(_) => (Decision::Shift, taking),
            Action::Accept if self.grammar.is_augmented() => (Decision::Accept, taking),
            Action::Accept => (
                Decision::Accept,
                vec![Item {
                    production: self.grammar.written_goal(),
                    dot: 1,
                }],
            ),
            Action::Reduce(id) => {
                let dot = self.grammar.production(id).body.len();
                (
                    Decision::Reduce,
                    vec![Item {
                        production: Some(id),
                        dot,
                    }],
                )
            }
        }
    }

    fn is_whole_start(&self, id: ProductionId, at: usize) -> bool {
        let production = self.grammar.production(id);
        production.head == self.grammar.start() && at == production.body.len()
    }
}

fn top_down(contexts: &Contexts<'_>, productions: &[ProductionId]) -> Examples {
    let mut choices = Vec::new();
    for &id in productions {
        choices.push(Choice {
            decision: Decision::Predict,
            item: Item {
                production: Some(id),
                dot: 0,
            },
            example: contexts.example_of(id, true),
        });
    }
    Examples {
        shortest: shortest_example(&choices),
        choices,
    }
}

fn shortest_example(choices: &[Choice]) -> Option<Example> {
    let examples = choices.iter().filter_map(|choice| choice.example.as_ref());
    examples
        .min_by_key(|example| example.sentence.len())
        .cloned()
}

/// Whether the trees differ over the conflict: in two of its choices, or in a reduction. One choice
/// is enough if the sentence is the very one in which two choices are right.
fn is_about(ambiguity: &Ambiguity, choices: &[Choice]) -> bool {
    let is_involved = |choice: &&Choice| {
        choice
            .item
            .production
            .is_some_and(|id| ambiguity.involves(id))
    };
    let involved: Vec<&Choice> = choices.iter().filter(is_involved).collect();
    let examples = choices.iter().filter_map(|choice| choice.example.as_ref());
    let is_shared = examples
        .filter(|example| example.sentence == ambiguity.sentence)
        .count()
        > 1;
    match involved[..] {
        [] => false,
        [only] => only.decision == Decision::Reduce || is_shared,
        _ => true,
    }
}
