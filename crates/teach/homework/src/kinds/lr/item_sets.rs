//! The item sets of an LR automaton. Each true set counts alike.
//!
//! A slip in one set spreads to the sets that are made from it, and should cost only once. So a set
//! that rightly follows from the student's own wrong one is right, and one that the slip has cut off
//! is not counted.

use std::collections::BTreeSet;

use frontend_cfg::{Grammar, Symbol};
use frontend_lr::{Item, Method};
use frontend_token::Diagnostic;

use super::items::{ItemReader, Member, WrittenSet, members_of, show_item, show_set};
use super::{METHODS, build};
use crate::forms::{Form, Spot};
use crate::kinds::problem::{Problem, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes, Symbols};

/// More sets than this are not compared.
const MOST_WRITTEN: usize = 500;

type Set = BTreeSet<Member>;

pub(in crate::kinds) struct ItemSets {
    symbols: Symbols,
    method: Method,
    states: Vec<State>,
}

struct State {
    members: Set,
    /// Its items in the book's order: the kernel, and then the closure.
    listed: Vec<Item>,
    /// The states that move to this one, and the symbol that they move on.
    sources: Vec<(usize, Symbol)>,
}

impl ItemSets {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let method = match statement.choice("parser", &METHODS, Some(Method::Lr0))? {
            Method::Slr => Method::Lr0,
            other => other,
        };
        let grammar = statement.grammar()?;

        // Only by merging does every LALR(1) item get its lookaheads.
        let built_by = if method == Method::Lalr {
            Method::Lr1
        } else {
            method
        };
        let (sets, mut table) = build(&grammar, built_by, statement)?;
        if method == Method::Lalr {
            (table, _) = table.merge_cores();
        }

        // List each item once for each of its lookaheads.
        let mut states = Vec::new();
        for id in table.states() {
            let items = table.items(id, &sets);
            let mut members = Set::new();
            for listed in &items {
                members.extend(members_of(listed.item, &listed.lookaheads));
            }
            let listed = items.iter().map(|listed| listed.item).collect();
            states.push(State {
                members,
                listed,
                sources: Vec::new(),
            });
        }

        // Note the ways into each state, so that a slip can be followed.
        for id in table.states() {
            for &(symbol, target) in table.moves(id) {
                states[target.index()].sources.push((id.index(), symbol));
            }
        }
        Ok(Self {
            symbols: Symbols::new(grammar),
            method,
            states,
        })
    }

    fn reader(&self) -> ItemReader<'_> {
        ItemReader {
            symbols: &self.symbols,
            has_lookaheads: self.method != Method::Lr0,
        }
    }

    fn grammar(&self) -> &Grammar {
        &self.symbols.grammar
    }

    /// The kernel that `set` moves to on `symbol`.
    fn goto(&self, set: &Set, symbol: Symbol) -> Set {
        let mut kernel = Set::new();
        for &(Item { production, dot }, lookahead) in set {
            if (Item { production, dot }).next_symbol(self.grammar()) == Some(symbol) {
                kernel.insert((
                    Item {
                        production,
                        dot: dot + 1,
                    },
                    lookahead,
                ));
            }
        }
        kernel
    }

    /// For each true state, the student's set that is most like it. Equal sets are paired first.
    fn pair<'w, 'a>(&self, written: &'w [WrittenSet<'a>]) -> Vec<Option<&'w WrittenSet<'a>>> {
        let items = |set: &Set| BTreeSet::from_iter(set.iter().map(|&(item, _)| item));
        let mut pairs = Vec::new();
        for (state, truth) in self.states.iter().enumerate() {
            let true_kernel = items(&kernel(&truth.members));
            for (at, set) in written.iter().enumerate() {
                let own_kernel = items(&kernel(&set.members));
                if !own_kernel.is_disjoint(&true_kernel) || own_kernel.is_empty() && state == 0 {
                    let differences = truth.members.symmetric_difference(&set.members).count();
                    pairs.push((own_kernel != true_kernel, differences, state, at));
                }
            }
        }
        pairs.sort_unstable();

        let mut paired = vec![None; self.states.len()];
        let mut is_taken = vec![false; written.len()];
        for (_, _, state, at) in pairs {
            if paired[state].is_none() && !is_taken[at] {
                paired[state] = Some(&written[at]);
                is_taken[at] = true;
            }
        }
        paired
    }

    /// A true state has at most one of these, which is the symbol that it is entered on.
    fn symbols_before_dots(&self, set: &Set) -> BTreeSet<Symbol> {
        let mut symbols = BTreeSet::new();
        for &(Item { production, dot }, _) in set {
            if dot > 0 {
                symbols.extend(
                    Item {
                        production,
                        dot: dot - 1,
                    }
                    .next_symbol(self.grammar()),
                );
            }
        }
        symbols
    }

    fn doubt_sets_that_ran_together(&self, written: &[WrittenSet<'_>], notes: &mut Notes) {
        for set in written {
            if self.symbols_before_dots(&set.members).len() > 1 {
                let reason = "No one state could have all the items of this set, so several sets may \
                    have been read as one.";
                notes.doubt_the_meaning(Some(set.line), reason);
            }
        }
    }

    /// Whether one of the `written` sets is wrong, and moves to `set`.
    fn comes_from_a_slip(&self, set: &WrittenSet<'_>, written: &[WrittenSet<'_>]) -> bool {
        let own_kernel = kernel(&set.members);
        let Some(&symbol) = self.symbols_before_dots(&own_kernel).first() else {
            return false;
        };

        let is_wrong = |source: &Set| self.states.iter().all(|state| state.members != *source);
        let mut sources = written.iter().map(|source| &source.members);
        sources.any(|source| self.goto(source, symbol) == own_kernel && is_wrong(source))
    }

    /// How `set` differs from what it should be, in a sentence.
    fn difference(&self, set: &WrittenSet<'_>, truth: &Set) -> String {
        let (missing, extra): (Set, Set) = (truth - &set.members, &set.members - truth);
        let mut faults = Vec::new();
        if !missing.is_empty() {
            faults.push(format!("lacks {}", self.show(&missing)));
        }
        if !extra.is_empty() {
            faults.push(format!("should not have {}", self.show(&extra)));
        }
        if let Some(place) = &set.unknown {
            faults.push(format!("has something on {place} that is no item"));
        }
        format!("{} {}.", set.title(), faults.join(", and "))
    }

    fn show(&self, set: &Set) -> String {
        show_set(self.grammar(), set)
    }
}

fn kernel(set: &Set) -> Set {
    set.iter()
        .filter(|(item, _)| item.dot > 0 || item.production.is_none())
        .copied()
        .collect()
}

/// Working may show a set again. To give it a new name, though, is to miss that it is an old state.
fn mark_second_names(written: &[WrittenSet<'_>], verdict: &mut Verdict, notes: &mut Notes) {
    for (place, set) in written.iter().enumerate() {
        let twin = written[..place]
            .iter()
            .find(|twin| twin.members == set.members);
        if let Some(old) = twin.and_then(|twin| twin.name.as_ref())
            && let Some(new) = &set.name
            && !new.eq_ignore_ascii_case(old)
        {
            verdict.add_mistake(format!(
                "{} is the same set as {old}, and not a new state.",
                set.title()
            ));
            verdict.wrong.push(Spot::row(new));
            notes.doubt_the_meaning(
                Some(set.line),
                "This counted as a state too many, but may be working.",
            );
        }
    }
}

/// The sets, less those that repeat another, or are only its kernel written out as working.
fn without_repeats(written: Vec<WrittenSet<'_>>) -> Vec<WrittenSet<'_>> {
    let kernels: Vec<Set> = written
        .iter()
        .filter(|set| kernel(&set.members) != set.members)
        .map(|set| kernel(&set.members))
        .collect();
    let mut seen = BTreeSet::new();
    let is_new =
        |set: &WrittenSet<'_>| !kernels.contains(&set.members) && seen.insert(set.members.clone());
    written.into_iter().filter(is_new).collect()
}

impl Problem for ItemSets {
    fn task(&self) -> Option<String> {
        let mut task = format!(
            "Give all the {} item sets, each with its closure.",
            self.method
        );
        if self.method != Method::Lr0 {
            task += " Put an item's lookaheads after a comma.";
        }
        if self.symbols.has_terminal('.') {
            task += " The full stop is a terminal here, so write an item's dot as •.";
        }
        Some(task)
    }

    fn form(&self) -> Option<Form> {
        let has_a_goal = self.states[0].listed[0].production.is_none();
        Some(self.reader().form(has_a_goal, false))
    }

    fn key(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (number, state) in self.states.iter().enumerate() {
            for (at, &item) in state.listed.iter().enumerate() {
                let name = if at == 0 {
                    format!("I{number}:")
                } else {
                    String::new()
                };
                lines.push(format!(
                    "{name:5} {}",
                    show_item(self.grammar(), item, &state.members)
                ));
            }
        }
        lines
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        let show = |set: &WrittenSet<'_>| match &set.unknown {
            Some(text) => format!(
                "{}: {}, and `{text}`, which is no item",
                set.title(),
                self.show(&set.members)
            ),
            None => format!("{}: {}", set.title(), self.show(&set.members)),
        };
        self.reader().sets(lines, notes).iter().map(show).collect()
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let written = self.reader().sets(lines, notes);
        if written.is_empty() || written.len() > MOST_WRITTEN {
            return None;
        }
        self.doubt_sets_that_ran_together(&written, notes);

        let mut verdict = Verdict::default();
        mark_second_names(&written, &mut verdict, notes);
        let written = without_repeats(written);
        let paired = self.pair(&written);

        for (state, set) in self.states.iter().zip(&paired) {
            // The kernels that the student's own sets lead to, on the way to this state.
            let mut own_kernels = Vec::new();
            for &(source, symbol) in &state.sources {
                own_kernels.extend(paired[source].map(|source| self.goto(&source.members, symbol)));
            }
            let true_kernel = kernel(&state.members);
            let follows =
                |set: &Set| kernel(set) != true_kernel && own_kernels.contains(&kernel(set));

            // A state with no set is not counted if a slip has cut it off.
            match set {
                Some(set) if set.members == state.members && set.unknown.is_none() => {
                    verdict.credit.add_right()
                }
                Some(set) if follows(&set.members) => verdict.credit.add_right(),
                Some(set) => {
                    verdict.add_mistake(self.difference(set, &state.members));
                    verdict.wrong.extend(set.name.as_ref().map(Spot::row));
                }
                None if !own_kernels.is_empty() && !own_kernels.contains(&true_kernel) => {}
                None => verdict.add_mistake(format!(
                    "There is no set with the kernel {}.",
                    self.show(&true_kernel)
                )),
            }
        }

        // A set that is left over costs nothing more if a wrong item has led to it.
        for set in &written {
            let is_paired = paired
                .iter()
                .flatten()
                .any(|&other| std::ptr::eq(other, set));
            let is_excused = !verdict.mistakes.is_empty() && self.comes_from_a_slip(set, &written);
            if !is_paired && !is_excused {
                verdict.add_mistake(format!("{} is not a state of the automaton.", set.title()));
                verdict.wrong.extend(set.name.as_ref().map(Spot::row));
            }
        }
        Some(verdict)
    }
}
