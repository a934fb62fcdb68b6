//! Finding what each nonterminal is for. A nonterminal takes the first role that fits it.

use frontend_cfg::{Grammar, Nonterminal, Symbol};
use frontend_sets::Sets;

use crate::fixed_point::{component_numbers, least};
use crate::survey::{Role, Survey};
use crate::words::Word;
use crate::{Hints, lists, tails};

/// Surveys a grammar. Each stage uses what the earlier ones have found.
pub(crate) fn survey<'a>(grammar: &'a Grammar, sets: &'a Sets, hints: &'a Hints) -> Survey<'a> {
    let mut survey = Survey::new(grammar, sets, hints);

    // The user's wishes come first.
    let is_dropped = |head: Nonterminal| hints.dropped.contains(&head.into());
    let dropped: Vec<bool> = grammar.nonterminals().map(is_dropped).collect();
    survey.assign(Role::Dropped, &dropped);
    survey.may_be_empty = find_those_that_may_be_empty(&survey);

    // Some nonterminals stand for single words.
    survey.assign(Role::Silent, &find_silent(&survey));
    survey.assign(Role::Operator, &find_operators(&survey));

    // Recursion is either a chain of operators or a list.
    survey.right_recursions = find_right_recursions(&survey);
    survey.assign(Role::Tail, &tails::find(&survey));
    lists::assign_lists(&mut survey);
    survey.assign(Role::ListAlias, &lists::find_aliases(&survey));
    survey
}

/// A nonterminal may leave no tree if it is dropped, or if it derives a string of separators. So
/// this is the search for nullable nonterminals, with each separator counted as ε.
fn find_those_that_may_be_empty(survey: &Survey<'_>) -> Vec<bool> {
    least(survey.grammar, |head, known| {
        if survey.role(head) == Role::Dropped {
            return true;
        }
        let may_be_empty = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => survey.word(terminal) == Word::Separator,
            Symbol::Nonterminal(nonterminal) => known[nonterminal.index()],
        };
        survey
            .bodies(head)
            .iter()
            .any(|body| body.iter().all(may_be_empty))
    })
}

/// A nonterminal is silent unless it can derive something other than separators.
fn find_silent(survey: &Survey<'_>) -> Vec<bool> {
    let says_something = least(survey.grammar, |head, known| {
        let says_something = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => survey.word(terminal) != Word::Separator,
            Symbol::Nonterminal(nonterminal) => known[nonterminal.index()],
        };
        survey.is_wanted(head) || survey.bodies(head).concat().iter().any(says_something)
    });
    says_something.into_iter().map(|says| !says).collect()
}

/// A class of operators has only bodies that are empty, or are one sign, one keyword or one other
/// such class. `relop → < | > | eqop` is one if `eqop` is.
fn find_operators(survey: &Survey<'_>) -> Vec<bool> {
    least(survey.grammar, |head, known| {
        if survey.role(head) != Role::Plain || survey.is_wanted(head) {
            return false;
        }
        survey.bodies(head).iter().all(|body| match **body {
            [] => true,
            [Symbol::Nonterminal(class)] => known[class.index()],
            [word] => survey.may_be_an_operator(word),
            _ => false,
        })
    })
}

/// Numbers the groups of nonterminals that end in each other, as `L → x R` and `R → , L` do.
fn find_right_recursions(survey: &Survey<'_>) -> Vec<usize> {
    let mut edges = Vec::new();
    for head in survey.grammar.nonterminals() {
        for body in survey.bodies(head) {
            if let Some(&Symbol::Nonterminal(last)) = survey.core(body).last() {
                edges.push((head, last));
            }
        }
    }
    component_numbers(survey.grammar, &edges)
}

#[cfg(test)]
mod tests;
