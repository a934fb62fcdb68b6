//! Thompson's construction: an NFA from a regex, one small fragment for each operator.
//!
//! Thompson (1968), in the form of Aho, Lam, Sethi and Ullman, *Compilers*, §3.7.4, and with that
//! book's numbering of states. The NFA's size, and the time, are linear in the regex.
//!
//! 1. Make a start state.
//! 2. Look at the outermost operator of the regex. Build a fragment for each operand, by this same
//!    step, and join the fragments with ε edges. Each method below draws how.
//! 3. Make the state where the whole fragment ends an accepting state.
//!
//! For `a|b*`, the fragment for `a` runs from 1 to 2, and the one for `b*` from 3 to 6:
//!
//! ```text
//!       ┌─ε─▶ 1 ─────────────a────────────▶ 2 ─ε─┐
//!       │                                        ▼
//!   ──▶ 0               ┌────ε────┐             (7)
//!       │               ▼         │              ▲
//!       └─ε─▶ 3 ──ε───▶ 4 ───b──▶ 5 ──ε───▶ 6 ─ε─┘
//!             │                             ▲
//!             └──────────────ε──────────────┘
//! ```
//!
//! Each method is given the state where its fragment begins, and returns the state where it ends.
//! No edge of a fragment leads back to its beginning or out of its end, so fragments can be chained
//! by letting one begin where the last ended.

use crate::nfa::State;
use crate::regex::Shape;
use crate::{CharSet, Nfa, PatternId, Regex, StateId};

/// The part of an NFA that matches one subexpression.
#[derive(Clone, Copy, Debug)]
pub struct Fragment<'a> {
    /// The subexpression.
    pub regex: &'a Regex,
    /// Where the fragment begins.
    pub start: StateId,
    /// Where it ends.
    pub end: StateId,
}

impl Nfa {
    /// The NFA of one regex. `observe` sees each fragment as it is finished, innermost first.
    ///
    /// ```
    /// # use frontend_automata::{Nfa, Regex};
    /// let mut built = Vec::new();
    /// Nfa::from_regex(&Regex::parse("a|b*")?, |fragment| built.push(fragment.regex.to_string()));
    /// assert_eq!(built, ["a", "b", "b*", "a|b*"]);
    /// # Ok::<(), frontend_automata::RegexError>(())
    /// ```
    pub fn from_regex(regex: &Regex, observe: impl FnMut(Fragment<'_>)) -> Nfa {
        let mut builder = Builder::new(observe);
        let start = builder.pattern(regex, PatternId::new(0));
        builder.finish(vec![start])
    }

    /// One NFA for many regexes. It has a start state for each entry of `starts`, with an ε edge to
    /// each pattern that the entry lists.
    pub fn from_patterns(
        patterns: &[Regex],
        starts: &[Vec<PatternId>],
        observe: impl FnMut(Fragment<'_>),
    ) -> Nfa {
        let mut builder = Builder::new(observe);

        // The start states are made first, so that they have the lowest numbers.
        let mut start_states = Vec::new();
        for _ in starts {
            start_states.push(builder.new_state());
        }

        // Each pattern is built once, however many start states lead to it.
        let mut pattern_starts = Vec::new();
        for (index, regex) in patterns.iter().enumerate() {
            pattern_starts.push(builder.pattern(regex, PatternId::new(index)));
        }

        // From a start state, the NFA may try any of the patterns listed for it.
        for (&start, listed) in start_states.iter().zip(starts) {
            for pattern in listed {
                builder.add_epsilon_edge(start, pattern_starts[pattern.index()]);
            }
        }
        builder.finish(start_states)
    }
}

/// An NFA under construction. `Observer` is the type of the closure that is shown each fragment.
struct Builder<Observer> {
    states: Vec<State>,
    observe: Observer,
}

impl<Observer: FnMut(Fragment<'_>)> Builder<Observer> {
    fn new(observe: Observer) -> Self {
        Self {
            states: Vec::new(),
            observe,
        }
    }

    /// Steps 1 to 3: adds a whole pattern, and returns where it begins.
    fn pattern(&mut self, regex: &Regex, id: PatternId) -> StateId {
        let start = self.new_state();
        let end = self.fragment(regex, start);
        self.states[end.index()].accepts = Some(id);
        start
    }

    /// Step 2: builds the fragment for the outermost operator of `regex`.
    fn fragment(&mut self, regex: &Regex, start: StateId) -> StateId {
        let end = match regex.shape() {
            Shape::Set(set) => self.character(set, start),
            Shape::Sequence(parts) => self.sequence(parts, start),
            Shape::Choice(alternatives) => self.choice(alternatives, start),
            Shape::Repeat { inner, min, max } => match max {
                None => self.at_least(inner, *min, start),
                Some(max) => self.between(inner, *min, *max, start),
            },
        };

        // The parentheses make this a call of the closure in the field, and not of a method.
        (self.observe)(Fragment { regex, start, end });
        end
    }

    /// One character of `set`. The empty set is ∅: its fragment has an end, but no edge to it.
    ///
    /// ```text
    /// start ──set──▶ end
    /// ```
    fn character(&mut self, set: &CharSet, start: StateId) -> StateId {
        let end = self.new_state();
        if !set.is_empty() {
            self.states[start.index()].edge = Some((set.clone(), end));
        }
        end
    }

    /// Concatenation, `r s`. A sequence of no parts is ε, and its fragment is one ε edge.
    ///
    /// ```text
    /// start ══r══▶ ○ ══s══▶ end        (a double line is a whole fragment)
    /// ```
    fn sequence(&mut self, parts: &[Regex], start: StateId) -> StateId {
        if parts.is_empty() {
            return self.new_state_after(start);
        }

        // Each part begins in the state where the one before it ended.
        let mut end = start;
        for part in parts {
            end = self.fragment(part, end);
        }
        end
    }

    /// Union, `r | s`.
    ///
    /// ```text
    ///   ┌─ε─▶ ○ ══r══▶ ○ ─ε─┐
    ///   │                   ▼
    /// start                end
    ///   │                   ▲
    ///   └─ε─▶ ○ ══s══▶ ○ ─ε─┘
    /// ```
    fn choice(&mut self, alternatives: &[Regex], start: StateId) -> StateId {
        // Fork: each alternative begins in a state of its own.
        let mut branch_ends = Vec::new();
        for alternative in alternatives {
            let branch_start = self.new_state_after(start);
            branch_ends.push(self.fragment(alternative, branch_start));
        }

        // Join: all of them lead to one end.
        let end = self.new_state();
        for branch_end in branch_ends {
            self.add_epsilon_edge(branch_end, end);
        }
        end
    }

    /// `min` or more copies. `r{3,}` is `r r r+`, and `r*` is `r+` with a way around it:
    ///
    /// ```text
    ///            ┌───ε────┐
    ///            ▼        │
    /// start ─ε─▶ ○ ══r══▶ ○ ─ε─▶ end
    ///   │                         ▲
    ///   └────────────ε────────────┘
    /// ```
    fn at_least(&mut self, inner: &Regex, min: usize, start: StateId) -> StateId {
        // The loop reads one of the required copies. The others come before it.
        let mut before_loop = start;
        for _ in 1..min {
            before_loop = self.fragment(inner, before_loop);
        }

        // The loop goes back to a state of its own, since `start` belongs to other fragments too.
        let loop_start = self.new_state_after(before_loop);
        let loop_end = self.fragment(inner, loop_start);
        self.add_epsilon_edge(loop_end, loop_start);
        let end = self.new_state_after(loop_end);

        // If no copy is required, the loop may be skipped.
        if min == 0 {
            self.add_epsilon_edge(start, end);
        }
        end
    }

    /// From `min` to `max` copies. `r{1,2}` is `r r`, with a way out before the second copy:
    ///
    /// ```text
    /// start ══r══▶ ○ ─ε─▶ ○ ══r══▶ ○ ─ε─▶ end
    ///              │                       ▲
    ///              └───────────ε───────────┘
    /// ```
    fn between(&mut self, inner: &Regex, min: usize, max: usize, start: StateId) -> StateId {
        // The required copies stand in a row.
        let mut last = start;
        for _ in 0..min {
            last = self.fragment(inner, last);
        }

        // The optional copies follow. Note the state before each.
        let mut ways_out = Vec::new();
        for _ in min..max {
            ways_out.push(last);
            let copy_start = self.new_state_after(last);
            last = self.fragment(inner, copy_start);
        }

        // From each state noted, the remaining copies may be skipped.
        let end = self.new_state_after(last);
        for state in ways_out {
            self.add_epsilon_edge(state, end);
        }
        end
    }

    /// A new state, with no edges.
    fn new_state(&mut self) -> StateId {
        let state = StateId::new(self.states.len());
        self.states.push(State::default());
        state
    }

    /// A new state, with an ε edge to it from `previous`.
    fn new_state_after(&mut self, previous: StateId) -> StateId {
        let state = self.new_state();
        self.add_epsilon_edge(previous, state);
        state
    }

    fn add_epsilon_edge(&mut self, from: StateId, to: StateId) {
        self.states[from.index()].epsilon_edges.push(to);
    }

    fn finish(self, starts: Vec<StateId>) -> Nfa {
        Nfa {
            states: self.states,
            starts,
        }
    }
}
