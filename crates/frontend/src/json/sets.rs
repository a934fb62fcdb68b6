//! JSON for `first-follow`.

use std::io;

use frontend_cfg::{Grammar, Nonterminal, ProductionId};
use frontend_ll1::Table;
use frontend_sets::{Fact, Lookahead, LookaheadSets, Sets, Why};
use serde::Serialize;
use serde_json::json;

use super::{Object, names};
use crate::views::set_steps::Step;
use crate::views::why;

#[derive(Serialize)]
struct NonterminalEntry<'a, Set> {
    name: &'a str,
    nullable: bool,
    first: Set,
    follow: Set,
}

#[derive(Serialize)]
struct ProductionEntry<'a, Set> {
    head: &'a str,
    body: Vec<&'a str>,
    predict: Set,
}

pub(crate) fn sets(
    object: &mut Object<'_>,
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
) -> io::Result<()> {
    let of_nonterminal =
        |id| [sets.first(id), sets.follow(id)].map(|set| names(grammar, set.iter()));
    entries(object, grammar, sets, table, of_nonterminal, |id| {
        names(grammar, sets.predict(id).iter())
    })
}

/// The same keys, with each member a list of terminals.
pub(crate) fn lookahead(
    object: &mut Object<'_>,
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    lookahead: &LookaheadSets,
    k: usize,
) -> io::Result<()> {
    let strings = |set: &Lookahead| -> Vec<Vec<&str>> {
        set.iter()
            .filter(|string| !string.is_empty())
            .map(|string| names(grammar, string.iter().copied()))
            .collect()
    };
    object.field("k", k)?;
    object.field("strong_ll", lookahead.is_strong_ll(grammar))?;
    let of_nonterminal = |id| [lookahead.first(id), lookahead.follow(id)].map(strings);
    entries(object, grammar, sets, table, of_nonterminal, |id| strings(lookahead.predict(id)))
}

fn entries<Set: Serialize>(
    object: &mut Object<'_>,
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    first_and_follow: impl Fn(Nonterminal) -> [Set; 2],
    predict: impl Fn(ProductionId) -> Set,
) -> io::Result<()> {
    object.field("start", grammar.name(grammar.start()))?;
    object.field("end", grammar.name(grammar.end()))?;
    object.field("ll1", table.conflicts().is_empty())?;
    object.list(
        "nonterminals",
        grammar.nonterminals().map(|id| {
            let [first, follow] = first_and_follow(id);
            NonterminalEntry {
                name: grammar.name(id),
                nullable: sets.is_nullable(id),
                first,
                follow,
            }
        }),
    )?;
    object.list(
        "productions",
        grammar.productions().map(|(id, production)| ProductionEntry {
            head: grammar.name(production.head),
            body: names(grammar, production.body.iter().copied()),
            predict: predict(id),
        }),
    )
}

pub(crate) fn steps(object: &mut Object<'_>, grammar: &Grammar, steps: &[Step]) -> io::Result<()> {
    object.list(
        "steps",
        steps.iter().map(|step| {
            json!({
                "set": step.set_name().to_lowercase(),
                "round": step.round,
                "nonterminal": grammar.name(step.nonterminal),
                "added": names(grammar, step.members.iter()),
                "production": step.production().map(ProductionId::index),
            })
        }),
    )
}

pub(crate) fn why(
    object: &mut Object<'_>,
    grammar: &Grammar,
    why: &Why<'_>,
    facts: &[Fact],
) -> io::Result<()> {
    object.list(
        "why",
        facts.iter().map(|&fact| {
            let forms = why.derivation(fact).unwrap_or_default();
            let forms = forms.iter().map(|form| names(grammar, form.symbols.iter().copied()));
            json!({
                "statement": why::statement(grammar, why.sets(), fact),
                "holds": why.sets().holds(fact),
                "reasons": why::reasons(grammar, why, fact),
                "derivation": forms.collect::<Vec<_>>(),
            })
        }),
    )
}
