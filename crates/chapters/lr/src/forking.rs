//! Parsing with a table that has conflicts, by trying each action of a crowded cell in turn.
//!
//! Earley's parser finds every tree that the *grammar* allows. This finds those that the *table*
//! allows, which are fewer once precedence has taken some actions out.
//!
//! 1. Run the LR parser. At a cell with several actions, take the first and note the others.
//! 2. On accepting or failing, go back to the last action that was noted, and run on from there.
//! 3. Stop at the second tree, or when no action is left.
//!
//! Take `S → if S | if S else S | x`, and the sentence `if if x else x`. The table has a conflict at
//! `else`. The first run shifts, and gives the `else` to the inner `if`. The second goes back to that
//! moment and reduces, which gives it to the outer.
//!
//! One loop does both steps 1 and 2. Every action goes on a work list, even the only one of its cell, and
//! the newest comes off first. A run that fails adds nothing, so the next to come off is an older one.
//!
//! Two runs that come to the same token with the same stack have the same future. Two trees are all
//! that is wanted, so a third such run is dropped. That keeps the search from being exponential on
//! the usual conflicts, and a budget covers the others.

use frontend_cfg::{ParseTree, ProductionId, Symbol, Terminal};
use frontend_token::{Budget, LimitExceeded};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{Action, StateId, Table};

/// Two trees are enough to prove that a sentence is ambiguous.
const MOST_TREES: usize = 2;

/// What [`Table::parse_forking`] found.
#[derive(Clone, Debug, Default)]
pub struct Forked {
    /// Up to two trees. The first is the one that yacc's choices lead to, if they lead to one.
    pub trees: Vec<ParseTree>,
    /// The place of the furthest token that any run came to.
    pub furthest: usize,
    /// The limit that ended the search early, in which case there may be more trees.
    pub limit: Option<LimitExceeded>,
}

/// A stack, as the place of its top entry in [`Search::entries`].
type StackId = usize;

/// An action that is still to be tried, and the parser as it was at that moment.
struct Fork {
    action: Action,
    stack: StackId,
    /// The place of the next token.
    at: usize,
    /// How many reductions had been made.
    reduction_count: usize,
}

struct Search<'a> {
    table: &'a Table,
    sentence: &'a [Terminal],
    /// Every stack, as a linked list: an entry is the top state and the stack under it. No entry ever
    /// changes, so a fork keeps its stack without a copy. `insert_full` gives the place of an entry,
    /// and adds it only if it is new, so equal stacks have the same id.
    entries: IndexSet<(StateId, Option<StackId>), FxBuildHasher>,
    /// How many runs have come to a conflict with this stack, at this token.
    visits: FxHashMap<(StackId, usize), usize>,
    work_list: Vec<Fork>,
    /// The reductions of the current run.
    reductions: Vec<ProductionId>,
    found: Forked,
}

impl Table {
    /// Looks for two trees of `sentence`, trying every action where the table has a conflict.
    pub fn parse_forking(&self, sentence: &[Terminal], budget: &mut Budget) -> Forked {
        let mut search = Search {
            table: self,
            sentence,
            entries: IndexSet::default(),
            visits: FxHashMap::default(),
            work_list: Vec::new(),
            reductions: Vec::new(),
            found: Forked::default(),
        };
        if let Err(limit) = search.run(budget) {
            search.found.limit = Some(limit);
        }
        search.found
    }
}

impl Search<'_> {
    fn run(&mut self, budget: &mut Budget) -> Result<(), LimitExceeded> {
        let (start, _) = self.entries.insert_full((StateId::new(0), None));
        self.note_actions(start, 0);

        while let Some(Fork {
            action,
            stack,
            at,
            reduction_count,
        }) = self.work_list.pop()
        {
            budget.spend(1)?;

            // Forget what any abandoned run did after this point.
            self.reductions.truncate(reduction_count);

            match action {
                Action::Shift(_) => {
                    let stack = self.push(stack, self.lookahead(at).into());
                    self.note_actions(stack, at + 1);
                }
                Action::Reduce(production) => {
                    let stack = self.reduce(stack, production);
                    self.note_actions(stack, at);
                }
                Action::Accept => {
                    let (state, _) = self.entries[stack];
                    let tree = self.table.tree_of(self.reductions.clone(), state);
                    self.found.trees.push(tree);
                    if self.found.trees.len() == MOST_TREES {
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    /// Puts on the work list each action that the table has for this stack and the token `at`.
    fn note_actions(&mut self, stack: StackId, at: usize) {
        self.found.furthest = self.found.furthest.max(at.min(self.sentence.len()));
        let (state, _) = self.entries[stack];
        let lookahead = self.lookahead(at);
        if self.table.forbidden.contains(&(state, lookahead)) {
            return;
        }

        // A grammar may write the end marker, but the input has only one to shift.
        let mut actions: Vec<Action> = self.table.actions(state, lookahead).collect();
        if at > self.sentence.len() {
            actions.retain(|action| !matches!(action, Action::Shift(_)));
        }

        // Drop a run that is the third to come to this conflict with the same stack and token.
        if actions.len() > 1 {
            let visits = self.visits.entry((stack, at)).or_insert(0);
            *visits += 1;
            if *visits > MOST_TREES {
                return;
            }
        }

        // Backwards, so that the action that yacc prefers is on top.
        let reduction_count = self.reductions.len();
        for &action in actions.iter().rev() {
            self.work_list.push(Fork {
                action,
                stack,
                at,
                reduction_count,
            });
        }
    }

    fn reduce(&mut self, mut stack: StackId, id: ProductionId) -> StackId {
        let production = self.table.augmented.original.production(id);
        for _ in &production.body {
            let (_, under) = self.entries[stack];
            stack = under.expect("the stack has an entry for each symbol of the body");
        }
        self.reductions.push(id);
        self.push(stack, production.head.into())
    }

    /// The stack after a shift or a goto on `symbol`.
    fn push(&mut self, stack: StackId, symbol: Symbol) -> StackId {
        let (state, _) = self.entries[stack];
        let next = self
            .table
            .next(state, symbol)
            .expect("the table's own action led here");
        let (pushed, _) = self.entries.insert_full((next, Some(stack)));
        pushed
    }

    fn lookahead(&self, at: usize) -> Terminal {
        self.sentence
            .get(at)
            .copied()
            .unwrap_or(self.table.augmented.original.end())
    }
}
