//! Working out the precedence lines that settle some conflicts.
//!
//! 1. Each conflict weighs a production against a token, so both need a precedence.
//! 2. Whichever has none gets the rank that languages give it. See `ranks.rs` and `roles.rs`.
//! 3. The new names are fitted in among the lines that the grammar has, which stay as they are.

use frontend_cfg::{Grammar, Precedence, ProductionId, Terminal};
use indexmap::IndexMap;

use super::cure::{Declarations, Level};
use super::ranks::Rank;
use super::roles::{Role, Roles};
use crate::conflict::{Conflict, Shape};

/// The declarations, and the productions that their `%prec`s are for, in the same order.
pub(super) struct Plan {
    pub(super) declarations: Declarations,
    pub(super) productions: Vec<ProductionId>,
}

/// The precedence that settles the `chosen` conflicts, out of `all` that the table has.
pub(super) fn plan(grammar: &Grammar, all: &[Conflict], chosen: &[&Conflict]) -> Plan {
    let mut planner = Planner {
        grammar,
        roles: Roles::new(grammar, all),
        wanted: IndexMap::new(),
        own_names: IndexMap::new(),
    };
    for conflict in chosen {
        planner.settle(conflict);
    }
    planner.finish()
}

struct Planner<'a> {
    grammar: &'a Grammar,
    roles: Roles<'a>,
    /// The names to declare, each with its rank and whether that is a guess.
    wanted: IndexMap<String, (Rank, bool)>,
    /// The productions that need a `%prec`, and the name for each.
    own_names: IndexMap<ProductionId, String>,
}

impl Planner<'_> {
    fn settle(&mut self, conflict: &Conflict) {
        let (token, reduced) = (conflict.lookaheads[0], conflict.productions[0]);
        self.want_token(token);

        // A short `if` may have a level by accident, from a `)` that is declared for another reason.
        let has_none = self
            .grammar
            .production(reduced)
            .precedence
            .is_none_or(|own| Some(own) == self.undeclared());
        let has_anothers = conflict.shape == Shape::Dangling
            && self.grammar.precedence_name(reduced).is_none()
            && self.own_terminal(reduced).is_none();
        if has_none || has_anothers {
            self.want_production(reduced);
        }
    }

    fn want_token(&mut self, token: Terminal) {
        let name = self.grammar.name(token);
        if !self.is_declared(name) && !self.wanted.contains_key(name) {
            self.wanted
                .insert(name.to_owned(), self.roles.of_token(token));
        }
    }

    fn want_production(&mut self, id: ProductionId) {
        let grammar = self.grammar;
        let name = match self.roles.of_production(id) {
            Role::Infix(operator) => {
                self.want_token(operator);
                grammar.name(operator).to_owned()
            }
            Role::Ranked(rank) => {
                let name = match self.own_terminal(id) {
                    Some(terminal) => grammar.name(terminal).to_owned(),
                    None => self.label(rank),
                };
                if !self.is_declared(&name) {
                    let (_, is_guess) = self.wanted.entry(name.clone()).or_insert((rank, false));
                    *is_guess |= self.roles.is_guessed(id, rank);
                }
                name
            }
        };

        // A production takes the precedence of its last terminal, unless it is told otherwise.
        let inherited = grammar
            .production(id)
            .last_terminal()
            .map(|last| grammar.name(last));
        let is_held_down = inherited.is_some_and(|last| self.is_declared(last))
            && grammar.production(id).precedence.is_none();
        if inherited != Some(&name) || is_held_down {
            self.own_names.insert(id, name);
        }
    }

    /// The production's last terminal, if a precedence for that would affect nothing of another kind.
    fn own_terminal(&self, id: ProductionId) -> Option<Terminal> {
        let last = self.grammar.production(id).last_terminal()?;
        let role = self.roles.of_production(id);
        if role == Role::Ranked(Rank::Else) {
            return Some(last);
        }
        let mut productions = self.grammar.productions();
        let is_shared = productions.any(|(other, production)| {
            production.last_terminal() == Some(last) && self.roles.of_production(other) != role
        });
        let is_bracket = matches!(self.grammar.name(last), ")" | "]" | "}");
        (!is_shared && !is_bracket && !self.roles.is_lookahead(last)).then_some(last)
    }

    /// A name that exists only for `%prec`, and is no symbol of the grammar.
    fn label(&self, rank: Rank) -> String {
        let mut label = String::from(match rank {
            Rank::Prefix => "UNARY",
            Rank::Not => "NEGATION",
            Rank::Assignment => "ASSIGNMENT",
            _ => "LOW",
        });
        while self.grammar.terminal(&label).is_some() || self.grammar.nonterminal(&label).is_some()
        {
            label.push('_');
        }
        label
    }

    fn is_declared(&self, name: &str) -> bool {
        self.precedence_of(name)
            .is_some_and(|own| Some(own) != self.undeclared())
    }

    /// The level of all that is not declared, if the grammar has one.
    fn undeclared(&self) -> Option<Precedence> {
        self.precedence_of(Precedence::UNDECLARED)
    }

    fn precedence_of(&self, name: &str) -> Option<Precedence> {
        let found = self
            .grammar
            .precedences()
            .find(|&(declared, _)| declared == name);
        found.map(|(_, precedence)| precedence)
    }

    fn finish(mut self) -> Plan {
        // Within a rank, names stay in the order of the grammar.
        let grammar = self.grammar;
        self.wanted
            .sort_by_cached_key(|name, &(rank, _)| (rank, grammar.terminal(name)));

        // The level of undeclared names stays lowest, and loses those that are now declared.
        let mut levels = self.old_levels();
        let mut lowest = self.undeclared().map(|_| levels.remove(0).1);
        if let Some(lowest) = &mut lowest {
            lowest.old.retain(|name| !self.wanted.contains_key(name));
        }

        let mut declarations = Declarations::default();
        for (name, (rank, is_guess)) in self.wanted {
            if is_guess {
                declarations.guessed.push(name.clone());
            }
            fit_in(&mut levels, name, rank);
        }
        declarations.levels.extend(lowest);
        declarations
            .levels
            .extend(levels.into_iter().map(|(_, level)| level));

        let mut productions = Vec::new();
        for (id, name) in self.own_names {
            productions.push(id);
            declarations.productions.push((grammar.show(id), name));
        }
        Plan {
            declarations,
            productions,
        }
    }

    /// The lines that the grammar has, each with the rank of its loosest name that has one.
    fn old_levels(&self) -> Vec<(Option<Rank>, Level)> {
        let mut names: Vec<_> = self.grammar.precedences().collect();
        names.sort_by_key(|(_, precedence)| precedence.level);

        let mut levels = Vec::new();
        for line in names.chunk_by(|a, b| a.1.level == b.1.level) {
            let rank = line
                .iter()
                .filter_map(|(name, _)| self.roles.of_declared(name))
                .min();
            let old = line.iter().map(|&(name, _)| name.to_owned()).collect();
            levels.push((
                rank,
                Level {
                    associativity: line[0].1.associativity,
                    old,
                    new: Vec::new(),
                },
            ));
        }
        levels
    }
}

/// Puts `name` on the line of its rank, or else on a new line after the last that is looser.
fn fit_in(levels: &mut Vec<(Option<Rank>, Level)>, name: String, rank: Rank) {
    let same = levels
        .iter_mut()
        .find(|(other, _)| *other == Some(rank) && rank != Rank::Unknown);
    if let Some((_, level)) = same {
        level.new.push(name);
        return;
    }
    let looser = levels
        .iter()
        .rposition(|(other, _)| other.is_some_and(|other| other <= rank));
    let associativity = Some(rank.associativity());
    let level = Level {
        associativity,
        old: Vec::new(),
        new: vec![name],
    };
    levels.insert(looser.map_or(0, |at| at + 1), (Some(rank), level));
}
