//! LALR(1) lookaheads, straight from the LR(0) automaton. Read `merge.rs` first.
//!
//! DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982). SLR asks what can
//! follow A anywhere. LALR asks what can follow A *when it began in state p*. So there is a follow set
//! for each *goto*, which is a move (p, A) on a nonterminal. Let r be the state that it leads to.
//!
//! 1. (p, A) *directly reads* the terminals that r shifts. Its set begins with those.
//! 2. (p, A) *reads* (r, C) if C is nullable. It gets the set of each goto that it reads.
//! 3. (p, A) *includes* (p′, B) if there is a production `B → β A γ` in which β leads from p′ to p, and γ
//!    is nullable. It gets the set of each goto that it includes.
//! 4. A reduction by `A → ω` in state q *looks back* to (p, A) if ω leads from p to q. Its lookaheads
//!    are the sets of the gotos that it looks back to.
//!
//! For `S → B c`, `B → b A` and `A → a`:
//!
//! ```text
//!      B          c          (0, B) directly reads c.
//! 0 ───────▶ ○ ───────▶ ○
//! │ b        A               (p, A) includes (0, B), since b leads from 0 to p and A ends B's body.
//! └──▶ p ───────▶ ○
//!      │ a                   Reducing by A → a in q looks back to (p, A), so its lookahead is c.
//!      └──▶ q
//! ```
//!
//! The cost is one union for each edge of those relations. In a large grammar nearly all the edges are
//! those of step 4, so that step first merges the gotos that lead to the same reductions.

use frontend_cfg::{Nonterminal, Symbol, components};
use frontend_sets::{Sets, TerminalSet};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::augmented::Augmented;
use crate::state::{State, StateId};

/// A goto, as its place in [`Automaton::gotos`].
type GotoId = usize;

/// For each goto, the gotos whose sets it gets.
type Relation = Vec<Vec<GotoId>>;

/// The nonterminal of a goto, and for each of its bodies, the state that the first symbol leads to. An
/// empty body stays where it is. Gotos that agree in this are looked back to by the same reductions.
type Beginnings = (Nonterminal, Vec<StateId>);

/// Fills in the lookaheads of every reduction of an LR(0) automaton.
pub(crate) fn add_lookaheads(grammar: &Augmented, sets: &Sets, states: &mut [State]) {
    let automaton = Automaton::new(grammar, sets, states);

    // Steps 1 to 3 give each goto its follow set.
    let mut follow = automaton.direct_reads();
    flow_along(&automaton.reads(), &mut follow);
    flow_along(&automaton.includes(), &mut follow);

    // Step 4 hands those to the reductions.
    let lookaheads = automaton.look_back(&follow);
    for (state, of_state) in states.iter_mut().zip(lookaheads) {
        for ((_, lookaheads), found) in state.reductions.iter_mut().zip(of_state) {
            *lookaheads = found;
        }
    }
}

/// The LR(0) automaton, with its gotos numbered.
struct Automaton<'a> {
    grammar: &'a Augmented,
    sets: &'a Sets,
    states: &'a [State],
    gotos: IndexSet<(StateId, Nonterminal), FxBuildHasher>,
}

impl<'a> Automaton<'a> {
    fn new(grammar: &'a Augmented, sets: &'a Sets, states: &'a [State]) -> Self {
        let mut gotos = IndexSet::default();
        for (number, state) in states.iter().enumerate() {
            for (nonterminal, _) in state.gotos() {
                gotos.insert((StateId::new(number), nonterminal));
            }
        }
        Self {
            grammar,
            sets,
            states,
            gotos,
        }
    }

    /// Step 1: for each goto, the terminals that can be taken straight after it.
    fn direct_reads(&self) -> Vec<TerminalSet> {
        // Many gotos lead to one state, so each state's terminals are gathered once.
        let mut by_target: FxHashMap<StateId, TerminalSet> = FxHashMap::default();
        let mut direct_reads = Vec::new();
        for &(from, nonterminal) in &self.gotos {
            let target = self.next(from, nonterminal.into());
            let terminals = by_target
                .entry(target)
                .or_insert_with(|| self.taken_in(target));
            direct_reads.push(terminals.clone());
        }
        direct_reads
    }

    fn taken_in(&self, state: StateId) -> TerminalSet {
        let state = &self.states[state.index()];
        let mut terminals = state.shifted_terminals();

        // Accepting takes the end marker, as a shift would.
        if !state.goals.is_empty() {
            terminals.insert(self.grammar.original.end());
        }
        terminals
    }

    /// The relation of step 2.
    fn reads(&self) -> Relation {
        let mut reads = Relation::new();
        for &(from, nonterminal) in &self.gotos {
            let target = self.next(from, nonterminal.into());
            let mut nullable_gotos = Vec::new();
            for (next, _) in self.states[target.index()].gotos() {
                if self.sets.is_nullable(next) {
                    nullable_gotos.push(self.goto_id(target, next));
                }
            }
            reads.push(nullable_gotos);
        }
        reads
    }

    /// The relation of step 3, which comes from walking bodies through the automaton.
    fn includes(&self) -> Relation {
        // Only a body that ends in a nonterminal has anything to add.
        let mut worth_walking: Vec<Vec<&[Symbol]>> = Vec::new();
        for head in self.grammar.original.nonterminals() {
            let bodies = self
                .grammar
                .initial_items(head)
                .map(|item| self.grammar.rest(item));
            let is_open = |body: &&[Symbol]| matches!(body.last(), Some(Symbol::Nonterminal(_)));
            worth_walking.push(bodies.filter(is_open).collect());
        }

        let mut includes: Relation = vec![Vec::new(); self.gotos.len()];
        for (goto, &(from, head)) in self.gotos.iter().enumerate() {
            for body in &worth_walking[head.index()] {
                // Walk the body, beginning in the state where its head begins.
                let mut state = from;
                for (at, &symbol) in body.iter().enumerate() {
                    // A nonterminal that can end the body is followed by whatever follows the head.
                    if let Symbol::Nonterminal(inner) = symbol
                        && self.sets.are_nullable(&body[at + 1..])
                    {
                        includes[self.goto_id(state, inner)].push(goto);
                    }
                    state = self.next(state, symbol);
                }
            }
        }
        includes
    }

    /// Step 4: the lookaheads of each reduction of each state.
    fn look_back(&self, follow: &[TerminalSet]) -> Vec<Vec<TerminalSet>> {
        let mut lookaheads = Vec::new();
        for state in self.states {
            lookaheads.push(vec![TerminalSet::new(); state.reductions.len()]);
        }

        for ((head, first_steps), set) in self.merge_gotos(follow) {
            for (item, first_step) in self.grammar.initial_items(head).zip(first_steps) {
                // Walk the rest of the body. That ends in the state that reduces by this production.
                let rest = self.grammar.rest(item).get(1..).unwrap_or(&[]);
                let end = self.walk(first_step, rest);
                let place = self.states[end.index()]
                    .reductions
                    .binary_search_by_key(&item.production, |&(id, _)| Some(id))
                    .expect("the body leads to its completed item");
                lookaheads[end.index()][place].insert_all(&set);
            }
        }
        lookaheads
    }

    /// Joins the `follow` sets of gotos that have the same [`Beginnings`].
    fn merge_gotos(&self, follow: &[TerminalSet]) -> FxHashMap<Beginnings, TerminalSet> {
        let grammar = &self.grammar.original;
        let mut first_symbols: Vec<Vec<Option<Symbol>>> = Vec::new();
        for head in grammar.nonterminals() {
            let items = self.grammar.initial_items(head);
            first_symbols.push(items.map(|item| item.next_symbol(grammar)).collect());
        }

        let mut merged: FxHashMap<Beginnings, TerminalSet> = FxHashMap::default();
        let mut shifts = vec![StateId::new(0); grammar.unknown().index()];
        let mut follow_sets = follow.iter();
        for (number, state) in self.states.iter().enumerate() {
            // Most bodies begin with a terminal. Laying out the shifts spares them the search.
            for &(symbol, target) in &state.moves {
                if let Symbol::Terminal(terminal) = symbol {
                    shifts[terminal.index()] = target;
                }
            }
            let first_step = |symbol: &Option<Symbol>| match *symbol {
                Some(Symbol::Terminal(terminal)) => shifts[terminal.index()],
                Some(nonterminal) => self.next(StateId::new(number), nonterminal),
                None => StateId::new(number),
            };

            // The gotos were numbered in this order.
            for ((head, _), set) in state.gotos().zip(&mut follow_sets) {
                let first_steps = first_symbols[head.index()].iter().map(first_step).collect();
                merged
                    .entry((head, first_steps))
                    .or_default()
                    .insert_all(set);
            }
        }
        merged
    }

    /// The state that `symbols` lead to.
    fn walk(&self, mut state: StateId, symbols: &[Symbol]) -> StateId {
        for &symbol in symbols {
            state = self.next(state, symbol);
        }
        state
    }

    fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        self.states[state.index()]
            .next(symbol)
            .expect("the symbol is after a dot in this state")
    }

    fn goto_id(&self, state: StateId, nonterminal: Nonterminal) -> GotoId {
        self.gotos
            .get_index_of(&(state, nonterminal))
            .expect("every goto has been numbered")
    }
}

/// Grows each set until it holds every set that it reaches by the relation. The paper calls this *digraph*.
///
/// Repeating until nothing changes would do. But the gotos of a strongly connected component all end up
/// with one set, and a component comes after those that it reaches, so one pass over them is enough.
fn flow_along(relation: &Relation, sets: &mut [TerminalSet]) {
    let mut edges = Vec::new();
    for (goto, sources) in relation.iter().enumerate() {
        for &source in sources {
            edges.push((goto, source));
        }
    }

    for component in components(sets.len(), edges) {
        // The first member's own set is grown into the union, which saves making a new one.
        let (&first, others) = component.split_first().expect("no component is empty");
        let mut union = std::mem::take(&mut sets[first]);

        // Each source is in this component, or else in an earlier one whose set is finished.
        for &member in &component {
            union.insert_all(&sets[member]);
            for &source in &relation[member] {
                union.insert_all(&sets[source]);
            }
        }
        for &member in others {
            sets[member] = union.clone();
        }
        sets[first] = union;
    }
}
