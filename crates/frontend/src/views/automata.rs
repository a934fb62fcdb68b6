//! The constructions from a regex to a minimal DFA, and runs of their automata.

use frontend_automata::{Dfa, Difference, Nfa, PatternId, Regex, Side, StateId};
use frontend_render::{Document, Table};
use frontend_scanner::{Role, Rules};
use frontend_token::LimitExceeded;

use super::automaton_steps::{self as steps, states};
use super::characters::character_name;
use super::machine::Machine;
use super::plural;
use crate::cli::Stage;

/// What an automaton is made from.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Regex(&'a Regex),
    Rules(&'a Rules),
}

impl Subject<'_> {
    /// The name of the token that `pattern` makes. A lone regex has none.
    pub(crate) fn token(&self, pattern: PatternId) -> Option<&str> {
        let Subject::Rules(rules) = self else { return None };
        Some(rules.kind(rules.rule(pattern).kind()).listed_as())
    }

    pub(super) fn listed_as(self, pattern: PatternId) -> String {
        self.token(pattern).unwrap_or_default().to_owned()
    }

    pub(crate) fn describe(self, pattern: PatternId) -> String {
        let Subject::Rules(rules) = self else { return String::new() };
        let rule = rules.rule(pattern);
        let kind = rules.kind(rule.kind());
        match kind.role() {
            _ if kind.role() == Role::Error && kind.keywords().next().is_some() => {
                "the character itself".to_owned()
            }
            Role::Kept => kind.name().to_owned(),
            Role::Skipped if kind.name() == "skipped" => "(skipped)".to_owned(),
            Role::Skipped => format!("{} (skipped)", kind.name()),
            Role::Error => format!("error: {}", kind.name()),
        }
    }
}

/// The automata up to some stage, and the working if it was wanted.
pub(crate) struct Working<'a> {
    pub(crate) subject: Subject<'a>,
    nfa: Nfa,
    /// The subset DFA and the minimal DFA, as far as they were asked for.
    dfas: Vec<Dfa>,
    /// The working of each stage.
    steps: Vec<Document>,
}

/// A string, run on the NFA and on the last DFA.
pub(crate) struct Run {
    text: String,
    /// For each automaton, its live states before the first character and after each one.
    pub(crate) live: Vec<Vec<Vec<StateId>>>,
    pub(crate) matched: Option<PatternId>,
}

impl<'a> Working<'a> {
    pub(crate) fn new(
        subject: Subject<'a>,
        stage: Stage,
        with_steps: bool,
        max_states: usize,
    ) -> Result<Self, LimitExceeded> {
        let mut fragments = steps::Fragments::new(with_steps);
        let nfa = match subject {
            Subject::Regex(regex) => Nfa::from_regex(regex, |fragment| fragments.observe(fragment)),
            Subject::Rules(rules) => rules.nfa(|fragment| fragments.observe(fragment)),
        };
        let (mut dfas, mut steps) = (Vec::new(), vec![fragments.document()]);
        if stage >= Stage::Dfa {
            let mut subsets = steps::Subsets::new(with_steps);
            dfas.push(Dfa::from_nfa(&nfa, max_states, |step| subsets.observe(step))?);
            steps.push(subsets.document(&dfas[0]));
        }
        if stage == Stage::Min {
            let mut splits = steps::Splits::new(with_steps, &dfas[0]);
            let minimal = dfas[0].minimise(|step| splits.observe(step));
            steps.push(splits.document());
            dfas.push(minimal);
        }
        Ok(Self { subject, nfa, dfas, steps: if with_steps { steps } else { Vec::new() } })
    }

    fn machines(&self) -> impl Iterator<Item = Machine<'_>> {
        std::iter::once(Machine::Nfa(&self.nfa)).chain(self.dfas.iter().map(Machine::Dfa))
    }

    pub(crate) fn last(&self) -> Machine<'_> {
        self.dfas.last().map_or(Machine::Nfa(&self.nfa), Machine::Dfa)
    }

    pub(crate) fn run(&self, text: &str) -> Run {
        let mut live = vec![self.nfa.run(self.nfa.starts()[0], text).collect::<Vec<_>>()];
        let matched =
            live[0].last().into_iter().flatten().filter_map(|&state| self.nfa.accepts(state)).min();
        if let Some(dfa) = self.dfas.last() {
            let after = text.chars().scan(Some(dfa.start()), |state, character| {
                *state = state.and_then(|from| dfa.next(from, character));
                Some(Vec::from_iter(*state))
            });
            live.push(std::iter::once(vec![dfa.start()]).chain(after).collect());
        }
        Run { text: text.to_owned(), live, matched }
    }

    pub(crate) fn document(&self, run: Option<&Run>) -> Document {
        let mut document = Document::new();
        for (stage, machine) in self.machines().enumerate() {
            let is_last = stage == self.dfas.len();
            self.steps.get(stage).cloned().into_iter().for_each(|working| document.append(working));
            // The live states of a run mean nothing without the NFA's table.
            if is_last || !self.steps.is_empty() || stage == 0 && run.is_some() {
                let name = ["NFA", "DFA by subsets", "Minimal DFA"][stage];
                let classes = match (machine, self.subject) {
                    (Machine::Dfa(dfa), Subject::Rules(_)) => {
                        format!(", {}", plural(dfa.alphabet().classes().len(), "character class"))
                    }
                    _ => String::new(),
                };
                document.heading(format!(
                    "{name}: {}{classes}",
                    plural(machine.state_count(), "state")
                ));
                if is_last {
                    document.graph(machine.graph(self.subject));
                }
                machine.add_tables(self.subject, &mut document);
            }
        }
        document.paragraph(match self.last() {
            Machine::Nfa(_) => "→ marks the start state, and * an accepting one.",
            Machine::Dfa(_) => {
                "→ marks the start state, and * an accepting one. A dash \
                 means that there is no move."
            }
        });
        run.into_iter().for_each(|run| self.add_run(run, &mut document));
        document
    }

    fn add_run(&self, run: &Run, document: &mut Document) {
        let mut table = Table::new(
            ["after", "live NFA states", "DFA state"].into_iter().take(1 + run.live.len()),
        );
        let read =
            std::iter::once("(start)".to_owned()).chain(run.text.chars().map(character_name));
        for (at, read) in read.enumerate() {
            let in_dfa = run.live.get(1).map(|live| {
                live[at].first().map_or("-".to_owned(), |state| state.index().to_string())
            });
            table.push([read, states(&run.live[0][at])].into_iter().chain(in_dfa));
        }
        document.heading(format!("Running {:?}", run.text));
        document.table(table);
        document.paragraph(match run.matched.map(|pattern| self.subject.describe(pattern)) {
            Some(token) if token.is_empty() => {
                "Accepted: an accepting state is live at the end.".to_owned()
            }
            Some(token) => format!("Accepted, as {token}."),
            None => "Rejected: no accepting state is live at the end.".to_owned(),
        });
    }
}

pub(crate) fn equivalence(regexes: [&str; 2], found: Option<&Difference>) -> Document {
    let mut document = Document::new();
    let Some(Difference { word, matched_by }) = found else {
        document.paragraph(
            "Equivalent: their minimal DFAs are the same, so no string tells them apart.",
        );
        return document;
    };
    let word =
        if word.is_empty() { "the empty string, ε".to_owned() } else { format!("`{word:?}`") };
    document
        .paragraph(format!("Not equivalent. A shortest string that tells them apart is {word}."));
    let mut table = Table::new(["", "regex", "matches it"]);
    for ((name, side), regex) in
        [("first", Side::Left), ("second", Side::Right)].into_iter().zip(regexes)
    {
        table.push([name, regex, if side == *matched_by { "yes" } else { "no" }]);
    }
    document.table(table);
    document
}
