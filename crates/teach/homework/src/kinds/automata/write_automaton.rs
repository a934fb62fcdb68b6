//! A DFA or an NFA for a language, which is given in words, by a regex or by examples.

use frontend_automata::{Automaton, CharSet, Nfa};
use frontend_notation::GivenAutomaton;
use frontend_token::{Diagnostic, LimitExceeded};

use super::MOST_STATES;
use super::language::Language;
use super::read::{read_back, read_over};
use super::slips::{choice_in, judge_language};
use super::table::{MOST_COLUMNS, automaton_form, check_columns, numbered, write_table};
use crate::forms::Form;
use crate::kinds::Kind;
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes};

pub(in crate::kinds) struct WriteAutomaton {
    is_deterministic: bool,
    /// Whether the question shows its regex.
    shows_a_regex: bool,
    max_states: Option<usize>,
    language: Language,
    symbols: Vec<CharSet>,
    /// It is empty if none within `max_states` is known, which only examples can cause.
    key: Vec<String>,
}

impl WriteAutomaton {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let max_states = statement.number("max-states", MOST_STATES)?;
        let shows_a_regex = statement.has_setting("regex");
        let language = Language::new(statement)?;
        let symbols = match &language.drawn {
            Some((_, _, symbols)) => symbols.clone(),
            None => language
                .alphabet
                .chars()
                .take(MOST_COLUMNS + 1)
                .map(CharSet::from)
                .collect(),
        };
        check_columns(&symbols, statement)?;

        let is_deterministic = statement.kind == Kind::Dfa;
        let mut question = Self {
            is_deterministic,
            shows_a_regex,
            max_states,
            language,
            symbols,
            key: Vec::new(),
        };
        let models = question
            .models()
            .map_err(|limit| statement.too_large(limit))?;
        match models
            .iter()
            .find(|model| max_states.is_none_or(|most| model.states().len() <= most))
        {
            Some(model) => {
                question.key =
                    write_table(model, &numbered(model.states().len()), &question.symbols)
            }
            None if question.is_set_by_examples() => {}
            None if is_deterministic => {
                let fewest = question.language.minimal.state_count();
                return Err(statement.error(format!(
                    "every DFA for this language has {fewest} states or more"
                )));
            }
            None => {
                let error =
                    statement.error("no NFA with so few states was found for this language");
                return Err(error.with_help("raise `max-states`, or give such an NFA under `Key:`"));
            }
        }
        Ok(question)
    }

    /// Some right answers, the most telling first.
    fn models(&self) -> Result<Vec<Automaton>, LimitExceeded> {
        let minimal = self.language.minimal.to_automaton();
        if self.is_deterministic {
            return Ok(vec![minimal]);
        }

        // A language such as `(a|b)*a(a|b)` has a small DFA when it is read backwards.
        let backwards = reversed(&minimal)
            .to_minimal_dfa(MOST_STATES)?
            .to_automaton();
        let mut models = Vec::from_iter(
            self.language
                .drawn
                .iter()
                .map(|(automaton, ..)| automaton.clone()),
        );
        models.extend(
            self.language
                .regex
                .iter()
                .map(|(_, regex)| Nfa::from_regex(regex, |_| {}).to_automaton()),
        );
        models.extend([minimal, reversed(&backwards)]);
        Ok(models)
    }

    fn judge(&self, given: &GivenAutomaton) -> Result<Verdict, LimitExceeded> {
        let mut verdict = if self.is_set_by_examples() {
            self.language
                .judge(&given.automaton.to_dfa(MOST_STATES, |_| {})?, "accept")?
        } else {
            judge_language(given, &self.language.minimal, &self.symbols)?
        };

        // The right language, in the wrong sort of automaton, is half of an answer.
        let mut breaches =
            Vec::from_iter(choice_in(given, &self.symbols).filter(|_| self.is_deterministic));
        let count = given.names.len() - usize::from(has_a_trap(&given.automaton));
        if let Some(most) = self.max_states.filter(|&most| count > most) {
            breaches.push(format!(
                "It has {} states, and may have {most}.",
                given.names.len()
            ));
        }
        if !breaches.is_empty() {
            verdict.credit = verdict.credit.times(Share::HALF);
            verdict.mistakes.splice(0..0, breaches);
        }
        Ok(verdict)
    }
}

/// Some books draw the state that rejects for ever, and some leave it out. So it does not count towards the limit.
fn has_a_trap(automaton: &Automaton) -> bool {
    let is_a_trap = |state| {
        !automaton.is_accepting(state) && automaton.edges(state).iter().all(|&(_, to)| to == state)
    };
    automaton.states().any(is_a_trap)
}

/// The automaton that accepts the same strings, written backwards.
fn reversed(automaton: &Automaton) -> Automaton {
    let mut reversed = Automaton::new();
    for state in automaton.states() {
        reversed.add_state(automaton.starts().contains(&state));
    }
    for state in automaton.states() {
        if automaton.is_accepting(state) {
            reversed.add_start(state);
        }
        for (label, target) in automaton.edges(state) {
            reversed.add_edge(*target, label.clone(), state);
        }
    }
    reversed
}

impl Problem for WriteAutomaton {
    fn task(&self) -> Option<String> {
        let wanted = if self.is_deterministic {
            "a DFA"
        } else {
            "an NFA"
        };
        if self.shows_a_regex {
            return Some(format!("Write {wanted} for the language of the regex."));
        }
        let task =
            format!("Write {wanted} that accepts each string to accept, and no string to reject.");
        self.is_set_by_examples().then_some(task)
    }

    fn is_set_by_examples(&self) -> bool {
        !self.language.examples.is_empty()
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
