//! Telling the usual causes of conflicts apart, by the shapes of the productions involved.

use frontend_cfg::{Nonterminal, Production, Symbol};
use frontend_lr::Method;

use crate::{Choice, Class, Decision, Explainer, Explanation};

/// The likely cause of a conflict, which suggests its cure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The nonterminal can begin with itself.
    LeftRecursion(Nonterminal),
    /// Alternatives begin with these same symbols.
    CommonPrefix(Vec<Symbol>),
    /// Alternatives look different, but can begin with the same terminal.
    SameFirst,
    /// One alternative can vanish, and what may follow can also begin another.
    FirstAndFollow,
    /// More than one alternative can vanish.
    SeveralEmpty,
    /// An optional last part could belong to the inner or the outer of two constructs.
    DanglingElse,
    /// Nothing says how this nonterminal's operators group.
    Operators(Nonterminal),
    /// The grammar is ambiguous here in some other way.
    Ambiguous,
    /// The method is too coarse, and this stronger one has no such conflict.
    WeakMethod(Method),
    /// The right choice depends on more than the next token, or on an ambiguity that was not found.
    NeedsLookahead,
}

impl Explainer<'_> {
    pub(crate) fn cause(
        &self,
        class: Class,
        with_precedence: bool,
        conflict: &Explanation,
    ) -> Cause {
        match class {
            Class::Ll1 => self.top_down_cause(conflict),
            Class::Lr(_) if conflict.ambiguity.is_some() => self.ambiguous_cause(conflict),
            Class::Lr(method) => self
                .stronger_method(method, with_precedence, conflict)
                .map_or(Cause::NeedsLookahead, Cause::WeakMethod),
        }
    }

    fn productions(&self, conflict: &Explanation) -> Vec<&Production> {
        conflict
            .choices
            .iter()
            .filter_map(|choice| choice.item.production)
            .map(|id| self.grammar.production(id))
            .collect()
    }

    fn top_down_cause(&self, conflict: &Explanation) -> Cause {
        let productions = self.productions(conflict);
        let is_recursive = |choice: &Choice| {
            self.left_recursions.iter().any(|group| {
                choice.item.production.is_some_and(|id| group.productions.contains(&id))
            })
        };
        let empties = productions
            .iter()
            .filter(|production| self.sets.are_nullable(&production.body))
            .count();
        let beginners = productions
            .iter()
            .filter(|p| self.sets.first_of(&p.body).contains(conflict.lookaheads[0]))
            .count();
        let prefix = longest_common_prefix(&productions);
        if conflict.choices.iter().any(is_recursive) {
            Cause::LeftRecursion(productions[0].head)
        } else if empties > 1 {
            Cause::SeveralEmpty
        } else if conflict.ambiguity.is_some() {
            self.ambiguous_cause(conflict)
        } else if !prefix.is_empty() {
            Cause::CommonPrefix(prefix.to_vec())
        } else if beginners > 1 {
            Cause::SameFirst
        } else {
            Cause::FirstAndFollow
        }
    }

    fn ambiguous_cause(&self, conflict: &Explanation) -> Cause {
        let productions = self.productions(conflict);
        let lookahead = Symbol::Terminal(conflict.lookaheads[0]);
        let ends_in = |production: &Production| {
            production.body.last().and_then(|symbol| symbol.as_nonterminal())
        };
        // `if c then S` against `if c then S else S`, or `ε` against `else S`.
        let dangles =
            |short: &&Production, long: &&Production| match long.body.strip_prefix(&short.body[..])
            {
                Some([next, _, ..]) if short.head == long.head && next.as_terminal().is_some() => {
                    match ends_in(short) {
                        Some(last) => short.body.len() > 1 && ends_in(long) == Some(last),
                        None => {
                            short.body.is_empty()
                                && *next == lookahead
                                && ends_in(long).is_some_and(|last| last != long.head)
                        }
                    }
                }
                _ => false,
            };
        if productions.iter().any(|short| productions.iter().any(|long| dangles(short, long))) {
            return Cause::DanglingElse;
        }
        // A body that ends in an E, when a body of E also begins with one.
        let reduced = conflict.choices.iter().filter(|choice| choice.decision == Decision::Reduce);
        let operand =
            reduced.filter_map(|choice| ends_in(self.grammar.production(choice.item.production?)));
        let has_operator = |&operand: &Nonterminal| {
            self.grammar.alternatives(operand).iter().any(|&id| {
                match self.grammar.production(id).body.split_first() {
                    Some((&first, rest)) => {
                        first == operand.into()
                            && rest.first() != Some(&first)
                            && self.sets.first_of(rest).contains(conflict.lookaheads[0])
                    }
                    None => false,
                }
            })
        };
        let is_shift = conflict.choices[0].decision == Decision::Shift;
        operand
            .into_iter()
            .find(has_operator)
            .filter(|_| is_shift)
            .map_or(Cause::Ambiguous, Cause::Operators)
    }

    /// The weakest stronger method in which these choices never meet.
    fn stronger_method(
        &self,
        method: Method,
        with_precedence: bool,
        conflict: &Explanation,
    ) -> Option<Method> {
        let is_real = conflict.choices.iter().all(|choice| choice.example.is_some());
        let mut stronger =
            [Method::Slr, Method::Lalr, Method::Lr1].into_iter().filter(|&other| other > method);
        let cure = stronger
            .clone()
            .find(|&other| self.classes.allows(Class::Lr(other), with_precedence) == Ok(true));
        // LALR(1) reduces only on lookaheads that some sentence has there.
        cure.or_else(|| stronger.find(|&other| other == Method::Lalr && !is_real))
    }
}

fn longest_common_prefix<'a>(productions: &[&'a Production]) -> &'a [Symbol] {
    let mut bodies: Vec<&[Symbol]> =
        productions.iter().map(|production| &production.body[..]).collect();
    bodies.sort_unstable();
    let shared = |pair: &[&'a [Symbol]]| {
        &pair[0][..pair[0].iter().zip(pair[1]).take_while(|(a, b)| a == b).count()]
    };
    bodies.windows(2).map(shared).max_by_key(|prefix| prefix.len()).unwrap_or_default()
}
