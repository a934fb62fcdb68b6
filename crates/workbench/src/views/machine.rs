//! An NFA or a DFA, as a transition table and as a graph.

use frontend_automata::{CharSet, ClassId, Dfa, Nfa, PatternId, StateId};
use frontend_render::{Document, Edge, Graph, Shape, Table, Vertex, shorten};
use frontend_scanner::Rules;

use crate::answers::construction::Construction;
use crate::wording::characters::{class_label, is_cut, label};
use crate::wording::rules::{describe, token_name};

#[derive(Clone, Copy)]
pub(crate) enum Machine<'a> {
    Nfa(&'a Nfa),
    Dfa(&'a Dfa),
}

impl<'a> Machine<'a> {
    /// The automata of a construction, in the order that they were made.
    pub(crate) fn all(construction: &'a Construction) -> Vec<Self> {
        let dfas = construction.dfas.iter().map(Machine::Dfa);
        std::iter::once(Machine::Nfa(&construction.nfa))
            .chain(dfas)
            .collect()
    }

    pub(crate) fn state_count(self) -> usize {
        match self {
            Self::Nfa(nfa) => nfa.state_count(),
            Self::Dfa(dfa) => dfa.state_count(),
        }
    }

    pub(crate) fn states(self) -> impl Iterator<Item = StateId> {
        (0..self.state_count()).map(StateId::new)
    }

    pub(crate) fn starts(self) -> &'a [StateId] {
        match self {
            Self::Nfa(nfa) => nfa.starts(),
            Self::Dfa(dfa) => dfa.starts(),
        }
    }

    pub(crate) fn accepts(self, state: StateId) -> Option<PatternId> {
        match self {
            Self::Nfa(nfa) => nfa.accepts(state),
            Self::Dfa(dfa) => dfa.accepts(state),
        }
    }

    /// What each edge reads and where it leads. An ε edge reads the empty set.
    pub(crate) fn edges(self, state: StateId) -> Vec<(CharSet, StateId)> {
        match self {
            Self::Dfa(dfa) => dfa.edges(state),
            Self::Nfa(nfa) => {
                let epsilon = nfa
                    .epsilon_edges(state)
                    .iter()
                    .map(|&to| (CharSet::default(), to));
                nfa.edge(state)
                    .map(|(on, to)| (on.clone(), to))
                    .into_iter()
                    .chain(epsilon)
                    .collect()
            }
        }
    }

    pub(crate) fn graph(self, rules: Option<&Rules>) -> Graph {
        let mut graph = Graph::default();
        graph.starts = self.starts().iter().map(|start| start.index()).collect();
        graph.starts.dedup();
        for state in self.states() {
            let shape = if self.accepts(state).is_some() {
                Shape::DoubleCircle
            } else {
                Shape::Circle
            };
            let token = rules
                .zip(self.accepts(state))
                .map(|(rules, pattern)| token_name(rules, pattern));
            let notes = token.map(String::from).into_iter().collect();
            graph.vertices.push(Vertex {
                shape,
                name: state.index().to_string(),
                notes,
            });
            graph
                .edges
                .extend(self.edges(state).iter().map(|(on, to)| Edge {
                    from: state.index(),
                    to: to.index(),
                    label: label(on),
                }));
        }
        graph
    }

    /// Adds the table of moves, and for a scanner the token of each state and the keywords.
    pub(super) fn add_tables(self, rules: Option<&Rules>, document: &mut Document) {
        match self {
            Self::Nfa(nfa) => document.table(self.nfa_table(nfa)),
            Self::Dfa(dfa) => self.add_dfa_table(dfa, document),
        }
        let Some(rules) = rules else { return };

        let mut tokens = Table::new(["state", "token"]).align_right(0);
        for state in self.states() {
            if let Some(pattern) = self.accepts(state) {
                tokens.push([state.index().to_string(), describe(rules, pattern)]);
            }
        }
        document.table(tokens);

        let keywords = keyword_table(rules);
        if !keywords.is_empty() {
            document.table(keywords);
        }
        if rules.starts().len() > 1 {
            document.table(self.start_table(rules));
        }
    }

    fn start_table(self, rules: &Rules) -> Table {
        let mut table = Table::new(["start condition", "start state"]).align_right(1);
        for ((mode, at_line_start), start) in rules.starts().into_iter().zip(self.starts()) {
            let (_, name) = rules
                .modes()
                .nth(mode.index())
                .expect("each start is a mode's");
            let mut condition = name.to_owned();
            if at_line_start {
                condition += ", at a line's start";
            }
            table.push([condition, start.index().to_string()]);
        }
        table
    }

    /// A state's number, with the marks for starting and accepting.
    fn marked(self, state: StateId) -> String {
        let start = if self.starts().contains(&state) {
            "→"
        } else {
            ""
        };
        format!(
            "{start}{}{}",
            if self.accepts(state).is_some() {
                "*"
            } else {
                ""
            },
            state.index()
        )
    }

    fn nfa_table(self, nfa: &Nfa) -> Table {
        let mut table = Table::new(["state", "on", "to", "on ε to"]).align_right(0);
        for state in self.states() {
            let (on, to) = nfa
                .edge(state)
                .map(|(on, to)| (label(on), to.index().to_string()))
                .unwrap_or_default();
            let epsilon: Vec<String> = nfa
                .epsilon_edges(state)
                .iter()
                .map(|to| to.index().to_string())
                .collect();
            table.push([self.marked(state), on, to, epsilon.join(", ")]);
        }
        table
    }

    fn add_dfa_table(self, dfa: &Dfa, document: &mut Document) {
        let is_used = |&class: &ClassId| {
            dfa.states()
                .any(|state| dfa.next_by_class(state, class).is_some())
        };
        let classes: Vec<ClassId> = dfa.alphabet().classes().filter(is_used).collect();
        let labels: Vec<String> = classes
            .iter()
            .map(|&class| class_label(dfa.alphabet().characters(class)))
            .collect();
        let titles = std::iter::once("state").chain(labels.iter().map(String::as_str));
        let mut table = (0..=classes.len()).fold(Table::new(titles), Table::align_right);
        for state in self.states() {
            let cell = |&class: &ClassId| {
                dfa.next_by_class(state, class)
                    .map_or("-".to_owned(), |to| to.index().to_string())
            };
            table.push(std::iter::once(self.marked(state)).chain(classes.iter().map(cell)));
        }
        document.table(table);

        // `other` means all that has no column, unless some class has been left out for being blank.
        let hides_a_class = classes.len() < dfa.alphabet().classes().len();
        let mut legend = Table::new(["column", "characters"]);
        for (label, &class) in labels
            .iter()
            .zip(&classes)
            .filter(|(label, _)| is_cut(label) || hides_a_class && *label == "other")
        {
            legend.push([
                label,
                &*shorten(&dfa.alphabet().characters(class).to_string(), 140),
            ]);
        }
        if !legend.is_empty() {
            document.table(legend);
        }
    }
}

fn keyword_table(rules: &Rules) -> Table {
    let mut table = Table::new(["token", "keywords"]);
    for (_, kind) in rules.kinds() {
        let words: Vec<&str> = kind.keywords().map(|(word, _)| word).collect();
        if words.is_empty() {
            continue;
        }
        let mut text = words.join(" ");
        if kind.keywords_in_any_case() {
            text += " (in any letter case)";
        }
        table.push([kind.listed_as().to_owned(), text]);
    }
    table
}
