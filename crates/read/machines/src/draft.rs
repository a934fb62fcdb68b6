//! An automaton while it is being read.

use std::collections::{HashMap, HashSet};

use frontend_automata::CharSet;
use frontend_language::{Notation, Options};
use frontend_token::{Diagnostic, Span};
use indexmap::{IndexMap, IndexSet};

use crate::drawing::Position;
use crate::labels;
use crate::labels::Input;
use crate::names::{Marked, Role, members, tidy};

pub(super) struct Draft<'o> {
    pub(super) options: &'o Options,
    /// Whether a program wrote the file, so that no symbol is a stand-in for ε.
    pub(super) is_exact: bool,
    /// The states that have a row of a table or are in a list of all states. If there are any, no
    /// other name is a state.
    pub(super) listed: IndexSet<String>,
    /// The alphabet, if the file declares one.
    pub(super) alphabet: Option<CharSet>,
    pub(super) moves: Vec<Move>,
    pub(super) roles: Vec<(String, Role, Span)>,
    /// Where the file puts each state, if it says.
    pub(super) positions: HashMap<String, Position>,
    pub(super) remarks: Vec<Diagnostic>,
    /// What the file leaves unsettled. If there is anything, it has no reading.
    pub(super) questions: Vec<Diagnostic>,
    /// The lines that seem to be about the automaton, and were not understood.
    pub(super) left_out: Vec<Span>,
    /// The lines of words that seem to say nothing of the automaton.
    pub(super) prose: Vec<Span>,
}

pub(super) struct Move {
    pub(super) from: String,
    pub(super) inputs: Vec<Input>,
    /// A state or a list of them, as written. Only when all states are known can that be told.
    pub(super) to: String,
    pub(super) span: Span,
}

/// The error for a pushdown automaton or a Turing machine.
pub(super) fn not_finite(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("this is {what}, and not a finite automaton"))
        .at(span, "this shows it")
        .with_help(
            "only DFAs and NFAs are read; a move reads one symbol, and only changes the state",
        )
}

/// The error for text that stands where a label should.
pub(super) fn bad_label(label: &str, span: Span) -> Diagnostic {
    if label.len() == 3 && label.find('/') == Some(1) {
        return not_finite("a machine with output", span);
    }
    let (message, help) = if label.ends_with('…') {
        (
            "was cut short when it was printed",
            "write all its characters out",
        )
    } else {
        (
            "is not a symbol",
            "a move reads one character, one word or ε; put commas between several",
        )
    };
    Diagnostic::error(format!("`{label}` {message}"))
        .at(span, "here")
        .with_help(help)
}

impl<'o> Draft<'o> {
    pub(super) fn new(options: &'o Options) -> Self {
        Self {
            options,
            questions: Vec::new(),
            is_exact: false,
            listed: IndexSet::new(),
            alphabet: None,
            moves: Vec::new(),
            roles: Vec::new(),
            positions: HashMap::new(),
            remarks: Vec::new(),
            left_out: Vec::new(),
            prose: Vec::new(),
        }
    }

    pub(super) fn label(&self, text: &str) -> Option<Vec<Input>> {
        labels::read(text, &self.options.epsilons)
    }

    /// The same, where the text can be nothing but a label. It may then have words.
    pub(super) fn sure_label(&self, text: &str) -> Option<Vec<Input>> {
        labels::read_with_words(text, &self.options.epsilons)
    }

    pub(super) fn was_told(&self, notation: Notation) -> bool {
        self.options.notations.contains(&notation)
    }

    pub(super) fn add_move(&mut self, from: &str, inputs: Vec<Input>, to: &str, span: Span) {
        self.moves.push(Move {
            from: from.to_owned(),
            inputs,
            to: to.to_owned(),
            span,
        });
    }

    pub(super) fn add_role(&mut self, name: &str, role: Role, span: Span) {
        self.roles.push((name.to_owned(), role, span));
    }

    pub(super) fn add_marks(&mut self, state: &Marked, span: Span) {
        for &role in &state.roles {
            self.add_role(&state.name, role, span);
        }
    }

    /// Every name that the moves have, in the order of the file, with where it first stands.
    pub(super) fn names_in_moves(&self) -> IndexMap<String, Span> {
        let sources: HashSet<&str> = self.moves.iter().map(|it| it.from.as_str()).collect();
        let is_state = |name: &str| self.listed.contains(name) || sources.contains(name);

        let mut names = IndexMap::new();
        for Move { from, to, span, .. } in &self.moves {
            names.entry(from.clone()).or_insert(*span);
            for target in targets(to, is_state) {
                names.entry(target).or_insert(*span);
            }
        }
        names
    }
}

/// The states that `written` names. A set is one state if some state has it for a name.
pub(super) fn targets(written: &str, is_state: impl Fn(&str) -> bool) -> Vec<String> {
    for whole in [written.to_owned(), tidy(written)] {
        if is_state(&whole) {
            return vec![whole];
        }
    }
    members(written).into_iter().map(str::to_owned).collect()
}
