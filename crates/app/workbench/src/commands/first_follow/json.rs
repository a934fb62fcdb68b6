//! JSON for `first-follow`.

use std::io;

use frontend_cfg::{Grammar, Nonterminal, ProductionId};
use frontend_ll1::Table;
use frontend_sets::{Lookahead, LookaheadSets, Sets};
use serde::Serialize;
use serde_json::json;

use super::answer::{Extra, FirstFollow};
use super::first_of::{FirstOf, Statement};
use super::rounds::Step;
use super::why::Explained;
use crate::output::json_grammar::names;
use crate::output::json_object::Object;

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

pub(crate) fn first_follow(object: &mut Object<'_>, answer: &FirstFollow) -> io::Result<()> {
    let classes = &answer.classes;
    let (grammar, plain_sets, table) = (classes.grammar(), classes.sets(), classes.ll1());
    if let Extra::Lookahead {
        k,
        sets,
        is_strong_ll,
    } = &answer.extra
    {
        object.field("k", k)?;
        object.field("strong_ll", is_strong_ll)?;
        return lookahead(object, grammar, plain_sets, table, sets);
    }

    sets(object, grammar, plain_sets, table)?;
    match &answer.extra {
        Extra::Steps(found) => steps(object, grammar, found),
        Extra::Rounds(rounds) => steps(object, grammar, &rounds.steps),
        Extra::Why(reasons) => why(object, grammar, &reasons.each),
        Extra::FirstOf(answer) => first_of(object, grammar, answer),
        Extra::Nothing | Extra::Lookahead { .. } => Ok(()),
    }
}

fn sets(object: &mut Object<'_>, grammar: &Grammar, sets: &Sets, table: &Table) -> io::Result<()> {
    let of_nonterminal =
        |id| [sets.first(id), sets.follow(id)].map(|set| names(grammar, set.iter()));
    entries(object, grammar, sets, table, of_nonterminal, |id| {
        names(grammar, sets.predict(id).iter())
    })
}

/// The same keys, with each member a list of terminals.
fn lookahead(
    object: &mut Object<'_>,
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    lookahead: &LookaheadSets,
) -> io::Result<()> {
    let strings = |set: &Lookahead| -> Vec<Vec<&str>> {
        set.iter()
            .filter(|string| !string.is_empty())
            .map(|string| names(grammar, string.iter().copied()))
            .collect()
    };
    let of_nonterminal = |id| [lookahead.first(id), lookahead.follow(id)].map(strings);
    entries(object, grammar, sets, table, of_nonterminal, |id| {
        strings(lookahead.predict(id))
    })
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
        grammar
            .productions()
            .map(|(id, production)| ProductionEntry {
                head: grammar.name(production.head),
                body: names(grammar, production.body.iter().copied()),
                predict: predict(id),
            }),
    )
}

fn first_of(object: &mut Object<'_>, grammar: &Grammar, answer: &FirstOf) -> io::Result<()> {
    let of = json!({
        "symbols": names(grammar, answer.symbols.iter().copied()),
        "nullable": answer.is_nullable,
        "first": names(grammar, answer.first.iter()),
    });
    object.field("of", of)?;
    if answer.why.is_empty() {
        return Ok(());
    }
    let entry = |it: &Statement| json!({"statement": it.text, "holds": it.holds, "reasons": it.reasons, "derivation": []});
    object.list("why", answer.why.iter().map(entry))
}

fn steps(object: &mut Object<'_>, grammar: &Grammar, steps: &[Step]) -> io::Result<()> {
    object.list(
        "steps",
        steps.iter().map(|step| {
            json!({
                "set": step.kind().name().to_lowercase(),
                "round": step.round,
                "nonterminal": grammar.name(step.nonterminal),
                "added": names(grammar, step.members.iter()),
                "production": step.production().map(ProductionId::index),
            })
        }),
    )
}

fn why(object: &mut Object<'_>, grammar: &Grammar, all: &[Explained]) -> io::Result<()> {
    let entry = |explained: &Explained| {
        let forms = explained.derivation.iter().flatten();
        let forms = forms.map(|form| names(grammar, form.symbols.iter().copied()));
        json!({
            "statement": explained.statement,
            "holds": explained.holds,
            "reasons": explained.reasons,
            "derivation": forms.collect::<Vec<_>>(),
        })
    };
    object.list("why", all.iter().map(entry))
}
