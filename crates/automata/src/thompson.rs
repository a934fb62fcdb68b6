//! Thompson's construction: an NFA from a regex, one small fragment for each operator.
//!
//! Thompson (1968), in the form of Aho, Lam, Sethi and Ullman, *Compilers*, §3.7.4, and with that
//! book's numbering of states. The NFA's size, and the time, are linear in the regex.
//!
//! Each method is given the state where its fragment begins, and returns the state where it ends.
//! No edge of a fragment leads back to its beginning or out of its end, so fragments can be chained
//! by letting one begin where the last ended.

use crate::nfa::State;
use crate::regex::Shape;
use crate::{CharSet, Nfa, PatternId, Regex, StateId};

/// The part of an NFA that matches one subexpression.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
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
        let mut builder = Builder {
            nfa: Nfa::default(),
            observe,
        };
        let start = builder.pattern(regex, PatternId::new(0));
        Nfa {
            starts: vec![start],
            ..builder.nfa
        }
    }

    /// One NFA for many regexes. It has a start state for each entry of `starts`, with an ε edge to
    /// each pattern that the entry lists.
    pub fn from_patterns(
        patterns: &[Regex],
        starts: &[Vec<PatternId>],
        observe: impl FnMut(Fragment<'_>),
    ) -> Nfa {
        let mut builder = Builder {
            nfa: Nfa::default(),
            observe,
        };
        let start_states: Vec<StateId> = starts.iter().map(|_| builder.state()).collect();
        let entries: Vec<StateId> = (patterns.iter().enumerate())
            .map(|(index, regex)| builder.pattern(regex, PatternId::new(index)))
            .collect();
        for (&start, offered) in start_states.iter().zip(starts) {
            offered
                .iter()
                .for_each(|pattern| builder.link(start, entries[pattern.index()]));
        }
        Nfa {
            starts: start_states,
            ..builder.nfa
        }
    }
}

struct Builder<Observer> {
    nfa: Nfa,
    observe: Observer,
}

impl<Observer: FnMut(Fragment<'_>)> Builder<Observer> {
    /// Adds a whole pattern, and returns where it begins.
    fn pattern(&mut self, regex: &Regex, id: PatternId) -> StateId {
        let start = self.state();
        let end = self.fragment(regex, start);
        self.nfa.states[end.index()].accepts = Some(id);
        start
    }

    fn fragment(&mut self, regex: &Regex, start: StateId) -> StateId {
        let end = match regex.shape() {
            Shape::Set(set) => self.character(set, start),
            Shape::Sequence(parts) => self.sequence(parts, start),
            Shape::Choice(alternatives) => self.choice(alternatives, start),
            Shape::Repeat {
                inner,
                min,
                max: None,
            } => self.at_least(inner, *min, start),
            Shape::Repeat {
                inner,
                min,
                max: Some(max),
            } => self.between(inner, *min, *max, start),
        };
        (self.observe)(Fragment { regex, start, end });
        end
    }

    fn character(&mut self, set: &CharSet, start: StateId) -> StateId {
        let end = self.state();
        self.nfa.states[start.index()].edge = (!set.is_empty()).then(|| (set.clone(), end));
        end
    }

    fn sequence(&mut self, parts: &[Regex], start: StateId) -> StateId {
        if parts.is_empty() {
            return self.state_after(start);
        }
        parts
            .iter()
            .fold(start, |end, part| self.fragment(part, end))
    }

    /// Forks to each alternative, and joins their ends.
    fn choice(&mut self, alternatives: &[Regex], start: StateId) -> StateId {
        let mut ends = Vec::new();
        for alternative in alternatives {
            let branch = self.state_after(start);
            ends.push(self.fragment(alternative, branch));
        }
        let join = self.state();
        ends.into_iter().for_each(|end| self.link(end, join));
        join
    }

    /// `r{3,}` is `r r r+`, and `r*` is `r+` with a way around it.
    fn at_least(&mut self, inner: &Regex, min: usize, start: StateId) -> StateId {
        let before_loop = (1..min).fold(start, |end, _| self.fragment(inner, end));
        let loop_start = self.state_after(before_loop);
        let loop_end = self.fragment(inner, loop_start);
        self.link(loop_end, loop_start);
        let end = self.state_after(loop_end);
        if min == 0 {
            self.link(start, end);
        }
        end
    }

    /// `r{1,3}` is `r r r`, with a way out after the first copy and after the second.
    fn between(&mut self, inner: &Regex, min: usize, max: usize, start: StateId) -> StateId {
        let mut last = (0..min).fold(start, |end, _| self.fragment(inner, end));
        let mut ways_out = Vec::new();
        for _ in min..max {
            ways_out.push(last);
            let copy_start = self.state_after(last);
            last = self.fragment(inner, copy_start);
        }
        let end = self.state_after(last);
        ways_out.into_iter().for_each(|state| self.link(state, end));
        end
    }

    fn state(&mut self) -> StateId {
        self.nfa.states.push(State::default());
        StateId::new(self.nfa.states.len() - 1)
    }

    /// A new state, with an ε edge to it from `previous`.
    fn state_after(&mut self, previous: StateId) -> StateId {
        let state = self.state();
        self.link(previous, state);
        state
    }

    fn link(&mut self, from: StateId, to: StateId) {
        self.nfa.states[from.index()].epsilon_edges.push(to);
    }
}
