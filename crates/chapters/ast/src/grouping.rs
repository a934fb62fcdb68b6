//! Telling the round brackets that only group from those that mean something.
//!
//! The brackets of `F → ( E )` only group, because `E` can derive `F` alone. Whatever may stand
//! bare there may also stand in brackets, so the shape of the tree says all that they did.
//!
//! To find such productions, draw an edge from each nonterminal to those that it can derive alone,
//! and from the head of each `( … )` to what is inside. Brackets group if they lie on a cycle.
//!
//! A list in brackets needs more care. In Lisp, `(a)` is not `a`. So a list in brackets is taken for
//! a group only where the cycle also has infix operators, whose operands need grouping.

use std::collections::HashSet;

use frontend_cfg::{Nonterminal, Symbol};

use crate::fixed_point::component_numbers;
use crate::survey::{Role, Survey};
use crate::tails::outer_tails_start;

pub(crate) struct Grouping {
    /// For each nonterminal, the number of its cycle.
    cycles: Vec<usize>,
    /// The numbers of the cycles that have an infix operator.
    with_operators: HashSet<usize>,
    /// The nonterminals that some production groups. Brackets around one of these group in any rule.
    grouped: HashSet<Symbol>,
}

impl Grouping {
    pub(crate) fn new(survey: &Survey<'_>) -> Self {
        let mut edges = Vec::new();
        let mut heads_with_operators = Vec::new();
        for head in survey.grammar.nonterminals() {
            for body in survey.bodies(head) {
                let front = &body[..outer_tails_start(survey, head, body)];
                let inside = inside_brackets(survey, front).unwrap_or(body);
                for alone in derived_alone(survey, inside) {
                    edges.push((head, alone));
                }
                if has_an_infix_operator(survey, body) {
                    heads_with_operators.push(head);
                }
            }
        }

        let cycles = component_numbers(survey.grammar, &edges);
        let with_operators = heads_with_operators
            .iter()
            .map(|head| cycles[head.index()])
            .collect();
        let mut grouping = Self {
            cycles,
            with_operators,
            grouped: HashSet::new(),
        };

        // A level of precedence may have a copy of `( E )` that is on no cycle.
        for (_, production) in survey.grammar.productions() {
            if let Some(&[only]) = inside_brackets(survey, &production.body)
                && survey.role_of(only) == Some(Role::Plain)
                && grouping.only_groups(survey, production.head, &production.body)
            {
                grouping.grouped.insert(only);
            }
        }
        grouping
    }

    /// Whether `symbols`, in a production of `head`, are brackets that only group.
    pub(crate) fn only_groups(
        &self,
        survey: &Survey<'_>,
        head: Nonterminal,
        symbols: &[Symbol],
    ) -> bool {
        let Some(inside) = inside_brackets(survey, symbols) else {
            return false;
        };
        if matches!(inside, [only] if self.grouped.contains(only)) {
            return true;
        }
        let cycle = self.cycles[head.index()];
        let is_on_the_cycle = |alone: &Nonterminal| self.cycles[alone.index()] == cycle;

        // Something inside must lead back to the head.
        if !derived_alone(survey, inside).iter().any(is_on_the_cycle) {
            return false;
        }

        // One operand is a group for sure. Anything else may be a list.
        let is_one_operand = survey.role_of(inside[0]) == Some(Role::Plain)
            && !survey.may_be_empty(inside[0])
            && inside[1..]
                .iter()
                .all(|&s| survey.role_of(s) == Some(Role::Tail));
        is_one_operand || self.with_operators.contains(&cycle)
    }
}

/// What stands between the brackets, if `symbols` are `( … )`.
fn inside_brackets<'s>(survey: &Survey<'_>, symbols: &'s [Symbol]) -> Option<&'s [Symbol]> {
    let [
        Symbol::Terminal(opener),
        inside @ ..,
        Symbol::Terminal(closer),
    ] = survey.core(symbols)
    else {
        return None;
    };
    let is_kept = survey.hints.kept.contains(&(*opener).into())
        || survey.hints.kept.contains(&(*closer).into());
    let are_round = survey.text(*opener) == "(" && survey.text(*closer) == ")";
    (are_round && !is_kept).then(|| survey.core(inside))
}

/// The nonterminals of `symbols` that can be all that they derive, since the others may be empty.
fn derived_alone(survey: &Survey<'_>, symbols: &[Symbol]) -> Vec<Nonterminal> {
    let mut required = symbols
        .iter()
        .filter(|&&symbol| !survey.may_be_empty(symbol));
    match (required.next(), required.next()) {
        (None, _) => symbols
            .iter()
            .filter_map(|symbol| symbol.as_nonterminal())
            .collect(),
        (Some(&Symbol::Nonterminal(only)), None) => vec![only],
        _ => Vec::new(),
    }
}

/// Whether `body` is like `E + T` or `T E'`.
fn has_an_infix_operator(survey: &Survey<'_>, body: &[Symbol]) -> bool {
    match *body {
        [Symbol::Nonterminal(_), operator, Symbol::Nonterminal(_)]
            if survey.may_be_a_sign(operator) =>
        {
            true
        }
        [.., last] => survey.role_of(last) == Some(Role::Tail),
        [] => false,
    }
}
