//! JSON for `check`, `transform` and `diff`.

use std::io;

use frontend_cfg::{Grammar, ProductionId};
use frontend_check::{Cause, Class, Explanation, StrongLl, Version};
use serde_json::{Map, Value, json};

use super::{Object, names};
use crate::cli::{ClassName, word};
use crate::views::check::Findings;
use crate::views::conflicts::decision_word;
use crate::views::cures::cure;
use crate::views::diff::Changes;

pub(crate) fn check(object: &mut Object<'_>, findings: &Findings<'_>) -> io::Result<()> {
    let Findings { grammar, classes, explainer, most, .. } = *findings;
    let verdicts = |with_precedence| by_class(|class| classes.allows(class, with_precedence).ok());
    object.field("classes", verdicts(false))?;
    object.field("classes_with_precedence", verdicts(true))?;
    object.field(
        "strong_ll",
        if let StrongLl::Needs(k) = classes.strong_ll() { Some(k) } else { None },
    )?;
    let listed = Class::ALL.into_iter().filter(|&class| findings.is_worth_building(class));
    let conflicts = listed.flat_map(|class| {
        explainer.explain(class, true, most).into_iter().map(move |found| (class, found))
    });
    object.list("conflicts", conflicts.map(|(class, found)| conflict(grammar, class, &found)))
}

pub(crate) fn without_grammar(object: &mut Object<'_>) -> io::Result<()> {
    object.field("classes", by_class(|_| None))?;
    object.list("conflicts", [(); 0])
}

fn by_class(verdict: impl Fn(Class) -> Option<bool>) -> Map<String, Value> {
    Class::ALL
        .into_iter()
        .map(|class| (word(ClassName::of(class)), verdict(class).into()))
        .collect()
}

fn conflict(grammar: &Grammar, class: Class, found: &Explanation) -> Value {
    let sentence = |terminals: &[_]| names(grammar, terminals.iter().copied());
    let choice = |choice: &frontend_check::Choice| {
        json!({
            "action": decision_word(choice.decision),
            "production": choice.item.production.map(ProductionId::index),
            "item": choice.item.show(grammar),
            "example": choice.example.as_ref().map(|example| sentence(&example.sentence)),
        })
    };
    json!({
        "parser": word(ClassName::of(class)),
        "example": found.example.as_ref().map(|example| sentence(&example.sentence)),
        "position": found.example.as_ref().map(|example| example.position),
        "state": found.state.map(frontend_lr::StateId::index),
        "lookaheads": sentence(&found.lookaheads),
        "choices": found.choices.iter().map(choice).collect::<Vec<_>>(),
        "cause": cause_key(&found.cause),
        "cure": cure(grammar, found, false),
        "ambiguous_sentence": found.ambiguity.as_ref().map(|ambiguity| sentence(&ambiguity.sentence)),
    })
}

fn cause_key(cause: &Cause) -> &'static str {
    match cause {
        Cause::LeftRecursion(_) => "left-recursion",
        Cause::CommonPrefix(_) => "common-prefix",
        Cause::SameFirst => "same-first",
        Cause::FirstAndFollow => "first-and-follow",
        Cause::SeveralEmpty => "several-empty",
        Cause::DanglingElse => "dangling-else",
        Cause::Operators(_) => "operators",
        Cause::Ambiguous => "ambiguous",
        Cause::WeakMethod(_) => "weak-method",
        _ => "lookahead",
    }
}

pub(crate) fn transform(
    object: &mut Object<'_>,
    grammar: &Grammar,
    table: &frontend_ll1::Table,
    changes: &[String],
    file: &str,
) -> io::Result<()> {
    object.field("start", grammar.name(grammar.start()))?;
    object.field("ll1", table.conflicts().is_empty())?;
    object.list("changes", changes)?;
    super::productions(object, grammar)?;
    object.field("bnf", file)
}

pub(crate) fn diff(object: &mut Object<'_>, changes: &Changes) -> io::Result<()> {
    let witness = changes.comparison.witness.as_ref().map(|witness| {
        json!({
            "sentence": witness.sentence,
            "accepted_by": if witness.accepted_by == Version::Old { "old" } else { "new" },
        })
    });
    object.field("witness", witness)?;
    object.field("searched_to", changes.comparison.searched_to)?;
    for (key, lines) in [("productions", &changes.productions), ("conflicts", &changes.conflicts)] {
        object.field(key, json!({ "removed": lines.removed, "added": lines.added }))?;
    }
    object.list(
        "sets",
        changes.sets.iter().map(|(set, members)| {
            json!({
                "set": set,
                "removed": members.removed,
                "added": members.added,
            })
        }),
    )?;
    let side =
        |at: usize| by_class(|class| changes.classes.iter().find(|entry| entry.0 == class)?.1[at]);
    object.field("classes", json!({ "old": side(0), "new": side(1) }))
}
