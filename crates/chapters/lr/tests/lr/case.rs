//! A grammar under test, and ways to speak of its tables in the grammar's own terms.

use std::collections::{BTreeMap, VecDeque};

use frontend_cfg::{Grammar, Symbol, Terminal};
use frontend_lr::{Action, Method, StateId, Table};
use frontend_sets::Sets;
use frontend_testkit::{Input, SmallGrammar, quoted, rules};

/// Aho, Lam, Sethi and Ullman's grammar 4.1.
pub(crate) const SUMS: &str = "E → E + T | T; T → T * F | F; F → ( E ) | id";
/// Their grammar 4.55.
pub(crate) const PAIRS: &str = "S → C C; C → c C | d";
/// This is LALR(1), but not SLR(1).
pub(crate) const POINTERS: &str = "S → L = R | R; L → * R | id; R → L";
/// This is LR(1), but not LALR(1).
pub(crate) const CROSSED: &str = "S → a A d | b B d | a B e | b A e; A → c; B → c";

pub(crate) struct Case {
    pub(crate) grammar: Grammar,
    pub(crate) sets: Sets,
    _input: Input,
}

impl Case {
    /// `written` is how a failure shows the grammar.
    pub(crate) fn new(grammar: Grammar, written: &str) -> Case {
        Case {
            sets: Sets::new(&grammar).unwrap(),
            grammar,
            _input: Input::new(written),
        }
    }

    pub(crate) fn read(written: &str) -> Case {
        Case::new(Grammar::from_rules(rules(written)).unwrap(), written)
    }

    pub(crate) fn random(small: &SmallGrammar) -> Case {
        Case::read(&format!("{small:?}"))
    }

    /// No grammar of these tests needs as many states as this allows.
    pub(crate) fn table(&self, method: Method) -> Table {
        match Table::new(&self.grammar, &self.sets, method, 2_000) {
            Ok(table) => table,
            Err(limit) => panic!("the {method} automaton needs {limit}"),
        }
    }

    /// A state, by its kernel: `state {E → E • + T, S → E •}`. Its number would tell a reader little.
    pub(crate) fn show_state(&self, table: &Table, state: StateId) -> String {
        let mut kernel = Vec::new();
        for listed in table.items(state, &self.sets) {
            if listed.is_kernel {
                kernel.push(listed.item.show(&self.grammar));
            }
        }
        format!("state {{{}}}", kernel.join(", "))
    }

    pub(crate) fn show_terminal(&self, terminal: Terminal) -> String {
        quoted(self.grammar.name(terminal))
    }

    pub(crate) fn show_action(&self, action: Action) -> String {
        match action {
            Action::Shift(_) => "shift".to_owned(),
            Action::Accept => "accept".to_owned(),
            Action::Reduce(id) => format!("reduce by {}", self.grammar.show(id)),
        }
    }

    /// The actions of a cell: `shift and reduce by E → id`.
    pub(crate) fn show_cell(&self, table: &Table, state: StateId, lookahead: Terminal) -> String {
        let mut actions = Vec::new();
        for action in table.actions(state, lookahead) {
            actions.push(self.show_action(action));
        }
        if actions.is_empty() {
            return "nothing".to_owned();
        }
        actions.join(" and ")
    }
}

/// The state that the moves on `symbols` lead to from the start.
pub(crate) fn state_after(table: &Table, symbols: &[Symbol]) -> Option<StateId> {
    let mut state = StateId::new(0);
    for &symbol in symbols {
        state = table.next(state, symbol)?;
    }
    Some(state)
}

/// For each state that can be reached, a shortest string of symbols that leads to it.
pub(crate) fn ways_in(table: &Table) -> BTreeMap<StateId, Vec<Symbol>> {
    let mut ways = BTreeMap::new();
    let mut pending = VecDeque::from([(StateId::new(0), Vec::new())]);
    while let Some((state, way)) = pending.pop_front() {
        if ways.contains_key(&state) {
            continue;
        }
        for &(symbol, target) in table.moves(state) {
            pending.push_back((target, [&way[..], &[symbol]].concat()));
        }
        ways.insert(state, way);
    }
    ways
}
