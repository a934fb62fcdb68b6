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
//! The cost is one union for each edge of those relations.

use frontend_cfg::{Nonterminal, ProductionId, Symbol, components};
use frontend_sets::{Sets, TerminalSet};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::augmented::Augmented;
use crate::state::{State, StateId};

/// A goto, as its place in [`Automaton::gotos`].
type GotoId = usize;

/// For each goto, the gotos whose sets it gets.
type Relation = Vec<Vec<GotoId>>;

/// The reduction by `production` in `state` looks back to `goto`.
struct LookBack {
    state: StateId,
    production: ProductionId,
    goto: GotoId,
}

/// Fills in the lookaheads of every reduction of an LR(0) automaton.
pub(crate) fn add_lookaheads(grammar: &Augmented, sets: &Sets, states: &mut [State]) {
    let automaton = Automaton::new(grammar, sets, states);
    let (includes, look_backs) = automaton.includes_and_look_backs();

    // Steps 1 to 3 give each goto its follow set.
    let mut follow = automaton.direct_reads();
    flow_along(&automaton.reads(), &mut follow);
    flow_along(&includes, &mut follow);

    // Step 4 hands those to the reductions.
    for look_back in look_backs {
        let reductions = &mut states[look_back.state.index()].reductions;
        let place = reductions
            .binary_search_by_key(&look_back.production, |&(id, _)| id)
            .expect("the body leads to its completed item");
        let (_, lookaheads) = &mut reductions[place];
        lookaheads.insert_all(&follow[look_back.goto]);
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
            for &(symbol, _) in &state.moves {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    gotos.insert((StateId::new(number), nonterminal));
                }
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
        let mut direct_reads = Vec::new();
        for &(from, nonterminal) in &self.gotos {
            let target = &self.states[self.next(from, nonterminal.into()).index()];
            let mut terminals = target.shifted_terminals();

            // Accepting takes the end marker, as a shift would.
            if !target.goals.is_empty() {
                terminals.insert(self.grammar.original.end());
            }
            direct_reads.push(terminals);
        }
        direct_reads
    }

    /// The relation of step 2.
    fn reads(&self) -> Relation {
        let mut reads = Relation::new();
        for &(from, nonterminal) in &self.gotos {
            let target = self.next(from, nonterminal.into());
            let mut nullable_gotos = Vec::new();
            for &(symbol, _) in &self.states[target.index()].moves {
                if let Symbol::Nonterminal(next) = symbol
                    && self.sets.is_nullable(next)
                {
                    nullable_gotos.push(self.goto_id(target, next));
                }
            }
            reads.push(nullable_gotos);
        }
        reads
    }

    /// The relations of steps 3 and 4. Both come from walking bodies through the automaton.
    fn includes_and_look_backs(&self) -> (Relation, Vec<LookBack>) {
        let mut includes: Relation = vec![Vec::new(); self.gotos.len()];
        let mut look_backs = Vec::new();

        for (goto, &(from, head)) in self.gotos.iter().enumerate() {
            for item in self.grammar.initial_items(head) {
                // Walk the body, beginning in the state where its head begins.
                let body = self.grammar.rest(item);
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

                // The walk ends in the state that reduces by this production.
                let production = item.production.expect("only the goal has none");
                look_backs.push(LookBack {
                    state,
                    production,
                    goto,
                });
            }
        }
        (includes, look_backs)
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
        // Each source is in this component, or else in an earlier one whose set is finished.
        let mut union = TerminalSet::new();
        for &member in &component {
            union.insert_all(&sets[member]);
            for &source in &relation[member] {
                union.insert_all(&sets[source]);
            }
        }
        for &member in &component {
            sets[member] = union.clone();
        }
    }
}
