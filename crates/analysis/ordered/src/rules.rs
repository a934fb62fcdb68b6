//! The alternatives of each nonterminal, in the order that they are tried.
//!
//! A top-down parser cannot call `E` from the front of `E`. So a left-recursive rule is read as a
//! loop, which is called *precedence climbing*. For `E → E * E | E + E | id`:
//!
//! ```text
//! E(least) = id, and then, as often as they fit:
//!     * E(3)      if least ≤ 2
//!     + E(2)      if least ≤ 1
//! ```
//!
//! `least` is the loosest level of operator that this `E` may take. An operator's right operand may
//! take only tighter ones, so `+` groups to the left. If it may take its own level too, the
//! operator groups to the right.

use frontend_cfg::{
    Associativity, Grammar, Nonterminal, Production, ProductionId, Symbol, Usefulness,
};

#[derive(Clone, Debug, Default)]
pub(crate) struct Rule {
    /// The productions that do not begin with their head.
    pub(crate) beginnings: Vec<ProductionId>,
    /// Those that do.
    pub(crate) operators: Vec<ProductionId>,
}

/// The rule of each nonterminal.
pub(crate) fn rules(grammar: &Grammar) -> Vec<Rule> {
    // A useless production could never finish, and would make an error show up too late.
    let usefulness = Usefulness::new(grammar);
    let mut rules = vec![Rule::default(); grammar.nonterminals().len()];
    for (id, production) in grammar.productions() {
        let rule = &mut rules[production.head.index()];
        if !usefulness.is_useful(id) {
            continue;
        } else if is_operator(production) {
            rule.operators.push(id);
        } else {
            rule.beginnings.push(id);
        }
    }

    // As in ANTLR, infix operators are tried before postfix ones.
    for rule in &mut rules {
        rule.operators
            .sort_by_key(|&id| !ends_in_head(grammar.production(id)));
    }
    rules
}

fn is_operator(production: &Production) -> bool {
    production.body.first() == Some(&Symbol::Nonterminal(production.head))
}

fn ends_in_head(production: &Production) -> bool {
    production.body.last() == Some(&Symbol::Nonterminal(production.head))
}

/// Whether a nonterminal that takes no operator looser than `least` may take this one.
pub(crate) fn is_allowed(operator: &Production, least: usize) -> bool {
    operator
        .precedence
        .is_none_or(|precedence| precedence.level >= least)
}

/// The loosest level that the nonterminal at `dot` may take. Only a last operand has a limit.
pub(crate) fn least_level(production: &Production, dot: usize, wanted: Nonterminal) -> usize {
    let is_last_operand = wanted == production.head && dot + 1 == production.body.len();
    match production.precedence {
        Some(own) if is_last_operand => {
            let groups_left =
                is_operator(production) && own.associativity != Some(Associativity::Right);
            own.level + usize::from(groups_left)
        }
        _ => 0,
    }
}
