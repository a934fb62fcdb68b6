//! The three questions whose answer is a DFA: from an NFA, from a larger DFA, and from words.

use frontend_automata::{Automaton, CharSet, Dfa, Difference, SubsetStep};
use frontend_notation::GivenAutomaton;
use frontend_token::{Diagnostic, LimitExceeded};

use super::MOST_STATES;
use super::compare::{agreement, counterexample};
use super::read::{read_automaton, read_back};
use super::regex::read_key;
use super::slips::{wrong_move, wrongly_marked};
use super::subsets::Nfa;
use super::table::{targets, write_table};
use crate::kinds::Kind;
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes};

const MOST_COLUMNS: usize = 40;

pub(in crate::kinds) struct WriteDfa {
    kind: Kind,
    /// The minimal DFA, which has no dead state.
    minimal: Dfa,
    symbols: Vec<CharSet>,
    /// The question's own automaton.
    source: Nfa,
    key: Vec<String>,
}

impl WriteDfa {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let (automaton, names, symbols) = source(statement)?;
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

    fn letters(&self) -> Vec<char> {
        self.symbols.iter().filter_map(CharSet::example).collect()
    }

    fn judge(&self, given: &GivenAutomaton) -> Result<Verdict, LimitExceeded> {
        // First compare the languages.
        let difference = self
            .minimal
            .to_automaton()
            .difference(&given.automaton, MOST_STATES)?;
        let mut verdict = match &difference {
            None => Verdict::right(),
            Some(difference) => self.judge_a_wrong_language(given, difference)?,
        };

        // An NFA is half of an answer to a question in words. Otherwise it is what was given.
        if let Some(mistake) = self.choice_in(given) {
            verdict.mistakes.insert(0, mistake);
            verdict.credit = verdict.credit.times(if self.kind == Kind::Dfa {
                Share::HALF
            } else {
                Share::NONE
            });
            return Ok(verdict);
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

    fn judge_a_wrong_language(
        &self,
        given: &GivenAutomaton,
        difference: &Difference,
    ) -> Result<Verdict, LimitExceeded> {
        let mistake = counterexample(difference, "accept");
        let cells = given.names.len().min(self.key.len()) * (self.symbols.len() + 1);
        let after_one_slip = Share::of(cells.saturating_sub(2), cells);

        // A slip in one cell spoils many strings, but it costs once.
        if given.automaton.is_deterministic() {
            if let Some(states) = wrongly_marked(given, &self.minimal, &self.letters()) {
                let names: Vec<String> = states
                    .iter()
                    .map(|state| format!("`{}`", given.names[state.index()]))
                    .collect();
                let credit = if states.len() == 1 {
                    after_one_slip
                } else {
                    Share::NEAR_MISS
                };
                return Ok(Verdict::wrong(
                    credit,
                    format!(
                        "{mistake} The moves are right, but it is wrong about whether these states accept: {}.",
                        names.join(", ")
                    ),
                ));
            }
            if let Some(slip) = wrong_move(
                given,
                &self.minimal.to_automaton(),
                &difference.word,
                &self.symbols,
            ) {
                return Ok(Verdict::wrong(after_one_slip, format!("{mistake} {slip}")));
            }
        }

        // With more faults than one, it earns by the strings that it gets right.
        let agreement = agreement(&self.minimal, &given.automaton.to_dfa(MOST_STATES, |_| {})?);
        let mut verdict = Verdict::wrong(Share::NEAR_MISS.times(agreement), mistake);

        // Where the states are subsets, the right cells may be worth more than that.
        if self.kind == Kind::Subsets
            && let Some(by_cells) = self.source.mark_cells(given, &self.letters())
        {
            verdict
                .mistakes
                .extend(by_cells.mistakes.into_iter().take(1));
            let credit = Share::NEAR_MISS.times(by_cells.credit);
            if credit.exceeds(verdict.credit) {
                verdict.credit = credit;
            }
        }
        Ok(verdict)
    }

    /// What makes `given` nondeterministic, if anything does.
    fn choice_in(&self, given: &GivenAutomaton) -> Option<String> {
        let automaton = &given.automaton;
        if automaton.is_deterministic() {
            return None;
        }
        for state in automaton.states() {
            let name = &given.names[state.index()];
            if !targets(automaton, state, None).is_empty() {
                return Some(format!(
                    "It is not deterministic: `{name}` has a move on ε."
                ));
            }
            if let Some(letter) = self
                .letters()
                .into_iter()
                .find(|&letter| targets(automaton, state, Some(letter)).len() > 1)
            {
                return Some(format!(
                    "It is not deterministic: `{name}` has more than one move on `{letter}`."
                ));
            }
        }
        Some("It is not deterministic: it has a choice of start states or of moves.".to_owned())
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
            for letter in self.letters() {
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

/// The automaton that defines the language, with the names of its states, and its symbols. The key to
/// a question in words may be a regex.
fn source(
    statement: &mut Statement<'_>,
) -> Result<(Automaton, Vec<String>, Vec<CharSet>), Diagnostic> {
    let answer = statement.answer.clone();
    if statement.kind == Kind::Dfa && answer.text.trim().lines().count() == 1 {
        let (dfa, alphabet) = read_key(statement)?;
        let symbols = alphabet
            .chars()
            .take(MOST_COLUMNS + 1)
            .map(CharSet::from)
            .collect();
        return Ok((dfa.to_automaton(), numbered(dfa.state_count()), symbols));
    }
    let given = if statement.kind == Kind::Dfa {
        statement.read_automaton(&answer)?
    } else {
        statement.automaton()?
    };
    Ok((given.automaton, given.names, given.symbols))
}

/// The key is a table, so each of `symbols` must be able to have a column.
fn check_columns(symbols: &[CharSet], statement: &Statement<'_>) -> Result<(), Diagnostic> {
    if symbols.len() > MOST_COLUMNS {
        return Err(statement.too_large(LimitExceeded {
            limit: MOST_COLUMNS,
            unit: "symbols",
        }));
    }
    for (place, symbol) in symbols.iter().enumerate() {
        let overlaps = |other: &CharSet| other.without(symbol) != *other;
        if symbols[..place].iter().any(overlaps) {
            return Err(statement.error(format!(
                "`{symbol}` shares a character with another symbol, so it cannot have a column"
            )));
        }
    }
    Ok(())
}

fn numbered(count: usize) -> Vec<String> {
    (0..count).map(|number| format!("q{number}")).collect()
}

impl Problem for WriteDfa {
    fn task(&self) -> String {
        match self.kind {
            Kind::Subsets => "Make this NFA deterministic, by the subset construction.",
            Kind::Minimise => "Minimise this DFA.",
            _ => "Write a DFA for this language.",
        }
        .to_owned()
    }

    fn key(&self) -> Vec<String> {
        self.key.clone()
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        read_back(lines, notes)
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let given = read_automaton(lines, notes)?;
        let strangers =
            CharSet::union_of(&given.symbols).without(&CharSet::union_of(&self.symbols));
        if !strangers.is_empty() {
            notes.doubt_all(format!(
                "An automaton has moves on `{strangers}`, which the question does not have. It may have been misread."
            ));
        }

        let verdict = self.judge(&given);
        if let Err(limit) = &verdict {
            notes.doubt_all(format!(
                "An automaton was not marked, since comparing it needs {limit}."
            ));
        }
        verdict.ok()
    }
}
