//! Recursive descent that tries every alternative, the earliest first, and never repeats its work.
//!
//! A *call* is a nonterminal at a position. Its answer is every position where it could end.
//!
//! 1. Follow each of its productions in order, and finish with one before beginning the next.
//! 2. At a terminal, step over the token or give up.
//! 3. At a nonterminal, make that call, unless it has been made before. Go on from each of its ends
//!    in order.
//! 4. At the end of the production, try each operator (`rules.rs`), and then note an end.
//!
//! So the first way that is found to anywhere is the one that makes the earliest choices, and any
//! later way there is dropped. For `S → A a`, `A → a A | ε` on `a a`:
//!
//! ```text
//! call      its ends, best first
//! A at 0    2, 1, 0         `A → a A` comes first, so it takes all that it can
//! S at 0    2, 1            from 2 there is no `a` to step over, so `A` gives one back
//! ```
//!
//! The calls that are under way are kept in a list, so deep input cannot overflow the stack.

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_repair::move_budget;
use frontend_sets::{Sets, TerminalSet};
use frontend_token::{Budget, LimitExceeded};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::rules::{Rule, is_allowed, least_level};
use crate::trails::{Choice, Trail, Trails};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Call {
    nonterminal: Nonterminal,
    /// The loosest level of operator that it may take.
    least: usize,
    start: usize,
}

/// Where a call has got to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    /// Before the symbol with this index.
    Inside(ProductionId, usize),
    /// At the end of any production, where an operator may come.
    AfterProduction,
    Done,
}

#[derive(Clone, Copy)]
struct Task {
    place: Place,
    position: usize,
    trail: Trail,
}

/// A position where a call can end, and the best way there.
pub(crate) type End = (usize, Trail);

/// A call that is under way.
struct Frame {
    call: Call,
    /// The next task is the last.
    tasks: Vec<Task>,
    visited: FxHashSet<(Place, usize)>,
    ends: Vec<End>,
}

pub(crate) struct Search<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    rules: &'a [Rule],
    tokens: &'a [Terminal],
    /// Whether the input ends after `tokens`. If not, they are only a beginning.
    is_whole: bool,
    answers: FxHashMap<Call, Vec<End>>,
    budget: Budget,
    pub(crate) trails: Trails,
    /// The most tokens that were stepped over.
    pub(crate) furthest: usize,
    /// The terminals that were wanted after the last token.
    pub(crate) wanted_last: TerminalSet,
}

impl<'a> Search<'a> {
    pub(crate) fn new(
        grammar: &'a Grammar,
        sets: &'a Sets,
        rules: &'a [Rule],
        tokens: &'a [Terminal],
        is_whole: bool,
    ) -> Self {
        Self {
            grammar,
            sets,
            rules,
            tokens,
            is_whole,
            answers: FxHashMap::default(),
            budget: move_budget(tokens.len()),
            trails: Trails::default(),
            furthest: 0,
            wanted_last: TerminalSet::new(),
        }
    }

    /// The best way for the start symbol to take all the tokens, if there is one.
    pub(crate) fn run(&mut self) -> Result<Option<Trail>, LimitExceeded> {
        let root = Call {
            nonterminal: self.grammar.start(),
            least: 0,
            start: 0,
        };
        let mut frames = vec![self.open(root)];

        while let Some(frame) = frames.last_mut() {
            let Some(&task) = frame.tasks.last() else {
                // The call has nothing left to try, so its answer is complete.
                self.answers
                    .insert(frame.call, std::mem::take(&mut frame.ends));
                frames.pop();
                continue;
            };

            // A task waits where it is until the call that it needs has been answered.
            if let Some(call) = self.call_needed(task)
                && !self.answers.contains_key(&call)
            {
                frames.push(self.open(call));
                continue;
            }

            frame.tasks.pop();
            if frame.visited.insert((task.place, task.position)) {
                self.step(task, frame)?;
            }
        }

        let mut ends = self.answers[&root].iter();
        let whole = ends.find(|&&(position, _)| position == self.tokens.len());
        Ok(whole.map(|&(_, trail)| trail))
    }

    /// Step 1. Until the call is answered it has no ends, which stops it from needing itself.
    fn open(&mut self, call: Call) -> Frame {
        self.answers.insert(call, Vec::new());
        let mut frame = Frame {
            call,
            tasks: Vec::new(),
            visited: FxHashSet::default(),
            ends: Vec::new(),
        };
        self.begin(call.start, None, &mut frame);
        frame
    }

    /// Adds a task for each production that could begin at `position`, the earliest on top.
    fn begin(&mut self, position: usize, trail: Trail, frame: &mut Frame) {
        let rule = &self.rules[frame.call.nonterminal.index()];
        for &production in rule.beginnings.iter().rev() {
            if self.could_be_next(self.sets.predict(production), position) {
                frame.tasks.push(Task {
                    place: Place::Inside(production, 0),
                    position,
                    trail: self.trails.extend(trail, Choice::Begin(production)),
                });
            }
        }
    }

    fn step(&mut self, task: Task, frame: &mut Frame) -> Result<(), LimitExceeded> {
        match task.place {
            Place::Inside(production, dot) => self.step_inside(production, dot, task, frame)?,
            Place::AfterProduction => self.try_operators(task, frame),
            Place::Done => {
                if self.could_be_next(self.sets.follow(frame.call.nonterminal), task.position) {
                    frame.ends.push((task.position, task.trail));
                }
            }
        }
        Ok(())
    }

    /// Steps 2 and 3.
    fn step_inside(
        &mut self,
        production: ProductionId,
        dot: usize,
        task: Task,
        frame: &mut Frame,
    ) -> Result<(), LimitExceeded> {
        let place = Place::Inside(production, dot + 1);
        match (
            self.grammar.production(production).body.get(dot),
            self.call_needed(task),
        ) {
            (None, _) => {
                let place = Place::AfterProduction;
                frame.tasks.push(Task { place, ..task });
            }
            (Some(&Symbol::Terminal(wanted)), _) => {
                if let Some(position) = self.after_terminal(wanted, task.position) {
                    frame.tasks.push(Task {
                        place,
                        position,
                        ..task
                    });
                }
            }
            (Some(_), Some(call)) => {
                self.budget.spend(self.answers[&call].len())?;
                for &(position, child) in self.answers[&call].iter().rev() {
                    let trail = self.trails.extend(task.trail, Choice::Child(child));
                    frame.tasks.push(Task {
                        place,
                        position,
                        trail,
                    });
                }
            }
            (Some(_), None) => self.begin(task.position, task.trail, frame),
        }
        Ok(())
    }

    /// Step 4. Ending is tried last, so an operand takes all the operators that it may.
    fn try_operators(&mut self, task: Task, frame: &mut Frame) {
        let place = Place::Done;
        frame.tasks.push(Task { place, ..task });

        for &id in self.rules[frame.call.nonterminal.index()]
            .operators
            .iter()
            .rev()
        {
            let operator = self.grammar.production(id);
            let fits = match (operator.body.get(1), self.tokens.get(task.position)) {
                (Some(Symbol::Terminal(sign)), Some(next)) => sign == next,
                _ => true,
            };
            if fits && is_allowed(operator, frame.call.least) {
                frame.tasks.push(Task {
                    place: Place::Inside(id, 1),
                    position: task.position,
                    trail: self.trails.extend(task.trail, Choice::Operator(id)),
                });
            }
        }
    }

    /// The call whose ends the task goes on from, if it is before a nonterminal.
    ///
    /// The last `L` of a list such as `L → x L | ε` is no call: the same call just begins again.
    /// Otherwise each `x` would have a call with all the later ends, and the time would be quadratic.
    fn call_needed(&self, task: Task) -> Option<Call> {
        let Place::Inside(id, dot) = task.place else {
            return None;
        };
        let production = self.grammar.production(id);
        let nonterminal = production.body.get(dot)?.as_nonterminal()?;

        let is_tail = nonterminal == production.head && dot + 1 == production.body.len();
        if is_tail && self.rules[nonterminal.index()].operators.is_empty() {
            return None;
        }
        Some(Call {
            nonterminal,
            least: least_level(production, dot, nonterminal),
            start: task.position,
        })
    }

    /// The position after `wanted`, if that is at `position`. The end marker is never used up.
    fn after_terminal(&mut self, wanted: Terminal, position: usize) -> Option<usize> {
        let Some(&token) = self.tokens.get(position) else {
            self.wanted_last.insert(wanted);
            return (self.is_whole && wanted == self.grammar.end()).then_some(position);
        };
        if token != wanted {
            return None;
        }
        self.furthest = self.furthest.max(position + 1);
        Some(position + 1)
    }

    /// Whether the token at `position` is in `set`. After the last token, nothing is ruled out.
    fn could_be_next(&self, set: &TerminalSet, position: usize) -> bool {
        self.tokens
            .get(position)
            .is_none_or(|&token| set.contains(token))
    }
}
