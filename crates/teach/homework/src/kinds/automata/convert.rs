//! Making a DFA from a given automaton: by the subset construction, or by minimising.

use frontend_automata::{Automaton, CharSet, Dfa, SubsetStep};
use frontend_notation::GivenAutomaton;
use frontend_token::{Diagnostic, LimitExceeded};

use super::MOST_STATES;
use super::read::{read_back, read_over};
use super::slips::{choice_in, judge_language};
use super::subsets::Nfa;
use super::table::{automaton_form, check_columns, letters, numbered, targets, write_table};
use crate::forms::Form;
use crate::kinds::Kind;
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes};

pub(in crate::kinds) struct Convert {
    kind: Kind,
    /// The minimal DFA, which has no dead state.
    minimal: Dfa,
    symbols: Vec<CharSet>,
    /// The question's own automaton.
    source: Nfa,
    key: Vec<String>,
}

impl Convert {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let GivenAutomaton {
            automaton,
            names,
            symbols,
            ..
        } = statement.automaton()?;
        check_columns(&symbols, statement)?;
        if statement.kind == Kind::Subsets && automaton.is_deterministic() {
            return Err(statement.error("this automaton is deterministic already"));
        }

        // Name each state of the subset construction after its members.
        let source = Nfa { automaton, names };
        let mut subsets = Vec::new();
        let name_subset = |step: SubsetStep<'_>| {
            if let SubsetStep::Visit { state, closure } = step {
                subsets.push((state, source.show(&closure.iter().copied().collect())));
            }
        };
        let dfa = source
            .automaton
            .to_dfa(MOST_STATES, name_subset)
            .map_err(|limit| statement.too_large(limit))?;
        subsets.sort();
        let minimal = dfa.minimise(|_| {});

        // The key shows the subsets, or else the minimal DFA.
        let key = if statement.kind == Kind::Subsets {
            write_table(
                &dfa.to_automaton(),
                &Vec::from_iter(subsets.into_iter().map(|(_, name)| name)),
                &symbols,
            )
        } else {
            write_table(
                &minimal.to_automaton(),
                &numbered(minimal.state_count()),
                &symbols,
            )
        };
        Ok(Self {
            kind: statement.kind,
            minimal,
            symbols,
            source,
            key,
        })
    }

    fn judge(&self, given: &GivenAutomaton) -> Result<Verdict, LimitExceeded> {
        // An NFA is what was given, or no better than that.
        if let Some(mistake) = choice_in(given, &self.symbols) {
            return Ok(Verdict::wrong(Share::NONE, mistake));
        }
        let mut verdict = judge_language(given, &self.minimal, &self.symbols)?;

        // Where the states are subsets, the right cells may be worth more than the right strings.
        if self.kind == Kind::Subsets
            && !verdict.mistakes.is_empty()
            && let Some(by_cells) = self.source.mark_cells(given, &letters(&self.symbols))
            && Share::NEAR_MISS
                .times(by_cells.credit)
                .exceeds(verdict.credit)
        {
            verdict.credit = Share::NEAR_MISS.times(by_cells.credit);
            verdict
                .mistakes
                .extend(by_cells.mistakes.into_iter().take(1));
        }

        // A DFA that is not yet minimal earns by how many states it has saved.
        let fewest = self.fewest_states(&given.automaton);
        let count = given.names.len();
        if self.kind == Kind::Minimise && count > fewest {
            verdict.mistakes.push(format!(
                "It has {count} states, and {fewest} are enough.{}",
                self.needless_state(given)?
            ));
            let progress = Share::of(
                self.source.names.len().saturating_sub(count),
                self.source.names.len().saturating_sub(fewest),
            );
            verdict.credit = verdict.credit.times(progress);
        }
        Ok(verdict)
    }

    /// A minimal DFA may show its dead state or leave it out, so this depends on which `given` does.
    fn fewest_states(&self, given: &Automaton) -> usize {
        let alphabet = CharSet::union_of(&self.symbols);
        let needs_a_dead_state = self
            .minimal
            .to_automaton()
            .add_dead_state(&alphabet)
            .is_some();
        let has_a_dead_state = given.states().any(|state| {
            let stays = given
                .edges(state)
                .iter()
                .all(|&(_, target)| target == state);
            stays && !given.is_accepting(state)
        });
        self.minimal.state_count() + usize::from(needs_a_dead_state && has_a_dead_state)
    }

    /// A sentence on a state that `given` could do without, after a space.
    fn needless_state(&self, given: &GivenAutomaton) -> Result<String, LimitExceeded> {
        let (automaton, names) = (&given.automaton, &given.names);
        let reachable = automaton.reachable_states();
        if let Some(state) = automaton.states().find(|state| !reachable.contains(state)) {
            return Ok(format!(" `{}` cannot be reached.", names[state.index()]));
        }

        // Two states are equivalent if the same strings lead to them and to one state of the minimal DFA.
        let minimal = automaton.to_minimal_dfa(MOST_STATES)?;
        let mut pairs = vec![(automaton.starts()[0], Some(minimal.start()))];
        let mut next = 0;
        while let Some(&(state, twin)) = pairs.get(next) {
            if let Some(&(other, _)) = pairs[..next]
                .iter()
                .find(|&&(_, other_twin)| other_twin == twin)
            {
                return Ok(format!(
                    " No string tells `{}` from `{}`.",
                    names[other.index()],
                    names[state.index()]
                ));
            }
            for letter in letters(&self.symbols) {
                for target in targets(automaton, state, Some(letter)) {
                    if pairs.iter().all(|&(known, _)| known != target) {
                        pairs.push((target, twin.and_then(|twin| minimal.next(twin, letter))));
                    }
                }
            }
            next += 1;
        }
        Ok(String::new())
    }
}

impl Problem for Convert {
    fn task(&self) -> Option<String> {
        Some(match self.kind {
            Kind::Subsets => "Make this NFA deterministic, by the subset construction.".to_owned(),
            _ => "Minimise this DFA.".to_owned(),
        })
    }

    fn form(&self) -> Option<Form> {
        Some(automaton_form(&self.symbols))
    }

    fn key(&self) -> Vec<String> {
        self.key.clone()
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        read_back(lines, notes)
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let given = read_over(&self.symbols, lines, notes)?;
        notes.unless_too_large("An automaton", self.judge(&given))
    }
}
