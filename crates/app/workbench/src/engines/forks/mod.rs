//! Every way that a table's parser can go through a sentence, so that a reader can choose among them.
//!
//! A *moment* is a stack and a place in the input. A table with no conflicts leads from each moment to
//! one other, so the moments form a chain. At a conflict the chain forks. Two forks join again when
//! they come to the same token with the same stack:
//!
//! ```text
//!                     shift +    E + E + • x  ── … ──┐
//! … ── E + E • + x ─┤                                ├──  E •  ── accept
//!                     reduce     E • + x      ── … ──┘
//! ```
//!
//! 1. Follow the first move of each cell to the end, as the parser does. Note every other move.
//! 2. Take the oldest move that was noted, and follow first moves from there, until the run ends or
//!    joins an earlier one.
//! 3. Repeat step 2 until no move is left, or the limit is reached.
//!
//! The moves are made by the tables' own [`Machine`](frontend_repair::Machine)s, which error repair uses too.

mod cells;
mod stacks;
#[cfg(test)]
mod tests;

use std::collections::{HashSet, VecDeque};

use frontend_cfg::Terminal;
use frontend_repair::{Move, Stack};
use indexmap::IndexMap;

pub(crate) use cells::Forking;
use stacks::{SharedStack, StackId, Stacks};

/// The most moments of the first run, and the most that all the other runs may add.
const MOST_IN_FIRST_RUN: usize = 100_000;
const MOST_IN_OTHER_RUNS: usize = 30_000;

/// A parser between two moves.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Moment {
    pub(crate) stack: StackId,
    /// How many tokens it has taken.
    pub(crate) taken: usize,
}

/// What comes after a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sequel {
    /// The moment at this place in [`Forks::moments`].
    Moment(usize),
    /// Nothing, since the move accepts or rejects.
    End,
    /// First moves from here would go round for ever.
    Loop,
    /// The limit was reached before this was worked out.
    Unknown,
}

pub(crate) struct Forks<Entry> {
    pub(crate) stacks: Stacks<Entry>,
    /// Each moment, with the moves that could be made at it. The parser begins at the first.
    pub(crate) moments: IndexMap<Moment, Vec<(Move, Sequel)>>,
}

/// Works out the moments of `table`'s parser on `sentence`.
pub(crate) fn explore<Table: Forking>(table: &Table, sentence: &[Terminal]) -> Forks<Table::Entry> {
    let mut search = Search {
        table,
        sentence,
        forks: Forks {
            stacks: Stacks::new(),
            moments: IndexMap::new(),
        },
        noted: VecDeque::new(),
    };

    // Step 1. The run that the parser itself would make.
    let mut stack = SharedStack::new(&mut search.forks.stacks, None);
    for entry in table.initial_stack() {
        stack.push(entry);
    }
    let stack = stack.id;
    let start = search.add(Moment { stack, taken: 0 });
    search.run_from(start, 0, MOST_IN_FIRST_RUN);

    // Steps 2 and 3. The oldest come first, so runs with fewer other choices are worked out sooner.
    let limit = search.forks.moments.len() + MOST_IN_OTHER_RUNS;
    while let Some((moment, choice)) = search.noted.pop_front() {
        search.run_from(moment, choice, limit);
    }
    search.forks
}

struct Search<'a, Table: Forking> {
    table: &'a Table,
    sentence: &'a [Terminal],
    forks: Forks<Table::Entry>,
    /// The moves that are still to be followed: the place of a moment, and of a move in its cell.
    noted: VecDeque<(usize, usize)>,
}

impl<Table: Forking> Search<'_, Table> {
    /// Makes one move of the moment at `place`, and then first moves, while there are fewer moments
    /// than `limit`.
    fn run_from(&mut self, mut place: usize, mut choice: usize, limit: usize) {
        // The first run begins with its own first moment. Any other begins by leaving an older one.
        let first_of_this_run = if choice == 0 {
            place
        } else {
            self.forks.moments.len()
        };
        let mut pushed_at_this_token = HashSet::new();
        loop {
            let (&now, moves) = self.forks.moments.get_index(place).expect("it was added");
            let (chosen, sequel) = moves[choice];
            if sequel == Sequel::End {
                return;
            }

            let next = self.after(now, chosen);
            if chosen == Move::Consume {
                pushed_at_this_token.clear();
            }
            let known = self.forks.moments.get_index_of(&next);
            let sequel = match known {
                Some(known) if known >= first_of_this_run => Sequel::Loop,
                Some(known) => Sequel::Moment(known),
                None if self.repeats(next.stack, &pushed_at_this_token) => Sequel::Loop,
                None if self.forks.moments.len() >= limit => Sequel::Unknown,
                None => Sequel::Moment(self.add(next)),
            };
            self.forks.moments[place][choice].1 = sequel;

            // Only a new moment has anything left to work out.
            let (Sequel::Moment(new), None) = (sequel, known) else {
                return;
            };
            pushed_at_this_token.insert(next.stack);
            (place, choice) = (new, 0);
        }
    }

    /// Adds a moment, notes each of its moves but the first, and gives its place.
    fn add(&mut self, moment: Moment) -> usize {
        let top = SharedStack::new(&mut self.forks.stacks, moment.stack).top();
        let mut moves = Vec::new();
        for chosen in self.table.moves_in_cell(top, self.lookahead(moment)) {
            moves.push(match chosen {
                // A grammar may write the end marker twice, but the input has only one.
                Move::Consume if moment.taken > self.sentence.len() => (Move::Reject, Sequel::End),
                Move::Accept | Move::Reject => (chosen, Sequel::End),
                Move::Consume | Move::Apply(_) => (chosen, Sequel::Unknown),
            });
        }

        let place = self.forks.moments.len();
        for choice in 1..moves.len() {
            self.noted.push_back((place, choice));
        }
        self.forks.moments.insert(moment, moves);
        place
    }

    fn after(&mut self, now: Moment, chosen: Move) -> Moment {
        let lookahead = self.lookahead(now);
        let mut stack = SharedStack::new(&mut self.forks.stacks, now.stack);
        self.table.make(chosen, &mut stack, lookahead);
        Moment {
            stack: stack.id,
            taken: now.taken + usize::from(chosen == Move::Consume),
        }
    }

    /// Whether the top of `stack` stands on a copy of itself that was pushed at the same token.
    fn repeats(&self, stack: StackId, pushed_at_this_token: &HashSet<StackId>) -> bool {
        let Some(id) = stack.filter(|_| Table::REPEAT_IS_A_LOOP) else {
            return false;
        };
        let (top, mut under) = self.forks.stacks[id];
        while let Some(id) = under.filter(|_| pushed_at_this_token.contains(&under)) {
            let (entry, deeper) = self.forks.stacks[id];
            if entry == top {
                return true;
            }
            under = deeper;
        }
        false
    }

    fn lookahead(&self, moment: Moment) -> Terminal {
        match self.sentence.get(moment.taken) {
            Some(&terminal) => terminal,
            None => self.table.grammar().end(),
        }
    }
}
