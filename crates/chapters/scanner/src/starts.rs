//! One automaton for all the rules, with a start state for each situation that a token can begin
//! in.
//!
//! Modes and `^` decide which rules apply. They need no automaton of their own, because a start
//! state has ε edges to just those rules.
//!
//! 1. List the situations: each mode, and within it, if any rule has a `^`, first the middle of a
//!    line and then its start.
//! 2. Give each situation a start state, which leads to the rules that apply in it.
//!
//! For the flex rules `^"#"`, `[a-z]+` and `<STRING>.`, where STRING is an exclusive mode:
//!
//! ```text
//! start state   mode      at a line's start   rules
//!      0        INITIAL   no                  [a-z]+
//!      1        INITIAL   yes                 ^"#"  [a-z]+
//!      2        STRING    no                  .
//!      3        STRING    yes                 .
//! ```

use frontend_automata::{Fragment, Nfa, PatternId, StateId};

use crate::{ModeId, Rules, Scanner};

/// What decides which rules apply at the beginning of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Situation {
    pub(crate) mode: ModeId,
    pub(crate) at_line_start: bool,
}

impl Situation {
    /// The initial mode, in the middle of a line.
    pub(crate) const INITIAL: Situation = Situation {
        mode: ModeId::INITIAL,
        at_line_start: false,
    };
}

impl Scanner {
    /// Whether some rule has a `^`, so that each mode has two start states.
    pub(crate) fn has_anchors(&self) -> bool {
        self.dfa.starts().len() > self.rules.modes().len()
    }

    /// The place of `situation` in [`Rules::starts`], and so among the DFA's start states.
    pub(crate) fn start_number(&self, situation: Situation) -> usize {
        if self.has_anchors() {
            2 * situation.mode.index() + usize::from(situation.at_line_start)
        } else {
            situation.mode.index()
        }
    }

    pub(crate) fn start_state(&self, situation: Situation) -> StateId {
        self.dfa.starts()[self.start_number(situation)]
    }
}

impl Rules {
    /// Each situation in which a token can begin, as a mode and whether it is at a line's start, in
    /// the order of the automaton's start states. Line starts count only if some rule cares.
    pub fn starts(&self) -> Vec<(ModeId, bool)> {
        let has_anchors = self.rules().any(|(_, rule)| rule.at_line_start);

        let mut starts = Vec::new();
        for (mode, _) in self.modes() {
            starts.push((mode, false));
            if has_anchors {
                starts.push((mode, true));
            }
        }
        starts
    }

    /// One NFA for all the rules. `observe` is as for [`Nfa::from_patterns`].
    pub fn nfa(&self, observe: impl FnMut(Fragment<'_>)) -> Nfa {
        let mut patterns = Vec::new();
        for (_, rule) in self.rules() {
            patterns.push(rule.whole_pattern());
        }

        let mut starts = Vec::new();
        for (mode, at_line_start) in self.starts() {
            starts.push(self.rules_that_apply(mode, at_line_start));
        }
        Nfa::from_patterns(&patterns, &starts, observe)
    }

    fn rules_that_apply(&self, mode: ModeId, at_line_start: bool) -> Vec<PatternId> {
        let mut applying = Vec::new();
        for (id, rule) in self.rules() {
            if rule.applies(mode, at_line_start) {
                applying.push(id);
            }
        }
        applying
    }
}
