//! Observers that write down the working of each construction. One that is off does nothing.

use frontend_automata::{ClassId, Dfa, Fragment, MinimiseStep, StateId, SubsetStep};
use frontend_render::{Document, Table, shorten};

use super::braces;
use super::characters::class_label;

/// A set of states shows this many members.
const MOST_STATES: usize = 60;
/// A fragment's regex is written out only if it has no more symbols than this.
const LARGEST_FRAGMENT: usize = 200;

pub(super) fn states(states: &[StateId]) -> String {
    let mut sorted = states.to_vec();
    sorted.sort_unstable();
    let shown = sorted.iter().take(MOST_STATES).map(|state| state.index().to_string());
    braces(shown.chain((sorted.len() > MOST_STATES).then(|| "…".to_owned())))
}

fn section(heading: &str, explanation: &str, table: Table) -> Document {
    let mut document = Document::new();
    document.heading(heading);
    document.paragraph(explanation);
    document.table(table);
    document
}

pub(super) struct Fragments {
    is_on: bool,
    table: Table,
}

impl Fragments {
    pub(super) fn new(is_on: bool) -> Self {
        Self {
            is_on,
            table: Table::new(["fragment", "from state", "to state"]).align_right(1).align_right(2),
        }
    }

    pub(super) fn observe(&mut self, Fragment { regex, start, end, .. }: Fragment<'_>) {
        if self.is_on {
            let written =
                if regex.size() <= LARGEST_FRAGMENT { regex.to_string() } else { "…".to_owned() };
            self.table.push([
                shorten(&written, 70).into_owned(),
                start.index().to_string(),
                end.index().to_string(),
            ]);
        }
    }

    pub(super) fn document(self) -> Document {
        let explanation = "Each part of the regex gets a fragment, the innermost first. In a \
                           sequence, each begins where the last ended.";
        section("Thompson's construction", explanation, self.table)
    }
}

pub(super) struct Subsets {
    is_on: bool,
    /// For each DFA state, its NFA states and its moves.
    visits: Vec<(String, Vec<Found>)>,
}

struct Found {
    class: ClassId,
    kernel: String,
    target: usize,
    is_new: bool,
}

impl Subsets {
    pub(super) fn new(is_on: bool) -> Self {
        Self { is_on, visits: Vec::new() }
    }

    pub(super) fn observe(&mut self, step: SubsetStep<'_>) {
        match (step, self.visits.last_mut()) {
            (SubsetStep::Visit { closure, .. }, _) if self.is_on => {
                self.visits.push((states(closure), Vec::new()))
            }
            (SubsetStep::Move { class, kernel, target, is_new }, Some((_, moves))) => {
                moves.push(Found { class, kernel: states(kernel), target: target.index(), is_new });
            }
            _ => {}
        }
    }

    pub(super) fn document(self, dfa: &Dfa) -> Document {
        let mut table =
            Table::new(["state", "its NFA states", "on", "they reach", "ε-closure", "work list"])
                .align_right(0);
        let mut known = dfa.starts().len();
        for (state, (closure, moves)) in self.visits.into_iter().enumerate() {
            known += moves.iter().filter(|found| found.is_new).count();
            let waiting = match known - state - 1 {
                0 => "empty".to_owned(),
                1..=3 => {
                    (state + 1..known).map(|later| later.to_string()).collect::<Vec<_>>().join(", ")
                }
                _ => format!("{} to {}", state + 1, known - 1),
            };
            let mut rows: Vec<[String; 6]> = moves
                .into_iter()
                .map(|found| {
                    let target =
                        format!("{}state {}", if found.is_new { "new " } else { "" }, found.target);
                    [
                        String::new(),
                        String::new(),
                        class_label(dfa.alphabet().characters(found.class)),
                        found.kernel,
                        target,
                        String::new(),
                    ]
                })
                .collect();
            rows.resize_with(rows.len().max(1), Default::default);
            let last = rows.len() - 1;
            (rows[0][0], rows[0][1], rows[last][5]) = (state.to_string(), closure, waiting);
            rows.into_iter().for_each(|row| table.push(row));
        }
        let explanation = "State 0 is the ε-closure of the NFA's start. Each state in turn is \
                           taken off the work list. On each character its NFA states reach some \
                           others, and the ε-closure of those is the next state.";
        section("The subset construction", explanation, table)
    }
}

pub(super) struct Splits<'a> {
    is_on: bool,
    dfa: &'a Dfa,
    groups: Vec<String>,
    splits: Table,
    merged: Vec<String>,
}

impl<'a> Splits<'a> {
    pub(super) fn new(is_on: bool, dfa: &'a Dfa) -> Self {
        let splits =
            Table::new(["the group", "splits on", "because these", "go into", "and these do not"]);
        Self { is_on, dfa, groups: Vec::new(), splits, merged: Vec::new() }
    }

    pub(super) fn observe(&mut self, step: MinimiseStep<'_>) {
        match step {
            _ if !self.is_on => {}
            MinimiseStep::Group(group) => self.groups.push(states(group)),
            MinimiseStep::Merge(group) => self.merged.push(states(group)),
            MinimiseStep::Split { class, into, moving, staying } => {
                let few = |group: &[StateId]| group[..group.len().min(MOST_STATES + 1)].to_vec();
                let (whole, on) = (
                    states(&[few(moving), few(staying)].concat()),
                    class_label(self.dfa.alphabet().characters(class)),
                );
                self.splits.push([
                    whole,
                    on,
                    states(&few(moving)),
                    states(&few(into)),
                    states(&few(staying)),
                ]);
            }
            _ => {}
        }
    }

    pub(super) fn document(self) -> Document {
        let mut document = Document::new();
        document.heading("Minimisation");
        let groups = super::list(self.groups, "and");
        document.paragraph(format!(
            "The states begin in groups by what they accept: {groups}. A missing \
             move goes to an error group of its own."
        ));
        if !self.splits.is_empty() {
            document.table(self.splits);
        }
        document.paragraph(
            "Each group now agrees with itself on every character, and becomes one state.",
        );
        let mut table = Table::new(["group", "new state"]).align_right(1);
        self.merged
            .into_iter()
            .enumerate()
            .for_each(|(state, group)| table.push([group, state.to_string()]));
        document.table(table);
        document
    }
}
