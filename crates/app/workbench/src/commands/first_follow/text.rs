//! What `first-follow` prints.

use frontend_cfg::Grammar;
use frontend_check::Classes;
use frontend_homework::Convention;
use frontend_render::{Document, Table};
use frontend_sets::{Lookahead, LookaheadSets, Sets};

use super::answer::{Extra, FirstFollow, Reasons};
use super::first_of::FirstOf;
use super::why::{Explained, derivation_lines};
use super::{tables, text_steps};
use crate::output::places::Tagging;
use crate::wording::{braces, member, set, verdicts};

pub(crate) fn first_follow(
    FirstFollow {
        classes,
        convention,
        extra,
        ..
    }: &FirstFollow,
) -> Document {
    let grammar = classes.grammar();
    let tables = || document(classes, *convention);
    match extra {
        Extra::Nothing => tables(),
        Extra::Steps(steps) => {
            let mut document = text_steps::document(grammar, steps);
            document.append(tables());
            document
        }
        Extra::Rounds(rounds) => {
            let mut document = text_steps::rounds(grammar, classes.sets(), rounds, *convention);
            document.append(tables());
            document
        }
        Extra::FirstOf(answer) => first_of(grammar, classes.sets(), answer, *convention),
        Extra::Why(reasons) => why(grammar, reasons),
        Extra::Lookahead {
            k,
            sets,
            is_strong_ll,
        } => lookahead(grammar, sets, *k, *is_strong_ll),
    }
}

fn first_of(grammar: &Grammar, sets: &Sets, answer: &FirstOf, convention: Convention) -> Document {
    let is_separate = convention == Convention::Separate;
    let string = grammar.spell_all(&answer.symbols);
    let mut lines = vec![format!(
        "FIRST({string}) = {}",
        set(
            grammar,
            answer.first.iter(),
            answer.is_nullable && !is_separate
        )
    )];
    lines.extend(is_separate.then(|| format!("EPS({string}) = {}", answer.is_nullable)));
    let mut document = Document::new();
    for line in lines {
        document.paragraph(line);
    }

    // The working: each symbol in turn, as far as the first that cannot derive ε.
    let leading = sets.leading(&answer.symbols);
    let mut table = Table::new(["symbol", "gives", "derives ε?"]);
    for (at, &symbol) in leading.iter().enumerate() {
        let outcome = match (sets.is_nullable(symbol), at + 1 == answer.symbols.len()) {
            (true, false) => "yes, so the next symbol counts too",
            (true, true) => "yes, so the whole string does",
            (false, false) => "no, so the rest does not count",
            (false, true) => "no",
        };
        table.push([
            &*grammar.spell(symbol),
            &set(grammar, sets.first_of(&[symbol]).iter(), false),
            outcome,
        ]);
    }
    if !table.is_empty() {
        document.table(table);
    }

    for statement in &answer.why {
        document.heading(&statement.text);
        for reason in &statement.reasons {
            document.paragraph(reason);
        }
    }
    document
}

fn why(grammar: &Grammar, Reasons { each, together }: &Reasons) -> Document {
    let mut document = Document::new();
    if each.is_empty() {
        document
            .paragraph("That set is empty. Name a terminal after it to see why that is not there.");
    }
    if let Some((statement, reasons)) = together {
        document.heading(statement);
        for reason in reasons {
            document.paragraph(reason);
        }
        document.paragraph("Name one member after the set to see a derivation that shows it.");
    }

    // That leaves ε, or the one fact that was asked about.
    for explained in each
        .iter()
        .filter(|one| together.is_none() || one.fact.terminal().is_none())
    {
        document.append(one_fact(grammar, explained));
    }
    document
}

/// A statement about the sets, its reasons, and a derivation that shows it.
pub(crate) fn one_fact(grammar: &Grammar, explained: &Explained) -> Document {
    let mut document = Document::new();
    document.heading(&explained.statement);
    for reason in &explained.reasons {
        document.paragraph(reason);
    }
    if let Some(forms) = &explained.derivation {
        document.paragraph("A derivation that shows it:");
        document.lines(derivation_lines(grammar, forms));
    }
    document
}

fn document(classes: &Classes<'_>, convention: Convention) -> Document {
    let mut document = Document::new();
    document.table(tables::first_and_follow(classes, convention, Tagging::Off));
    document.table(tables::predict(classes, "PREDICT", Tagging::Off));
    document.paragraph(verdicts::ll1(classes.grammar(), classes.ll1()));
    document
}

fn lookahead(grammar: &Grammar, sets: &LookaheadSets, k: usize, is_strong_ll: bool) -> Document {
    let strings = |strings: &Lookahead| {
        let words = |string: &Vec<_>| {
            string
                .iter()
                .map(|&terminal| member(grammar, terminal))
                .collect::<Vec<_>>()
                .join(" ")
        };
        let has_epsilon = strings.contains(&Vec::new());
        braces(
            strings
                .iter()
                .filter(|string| !string.is_empty())
                .map(words)
                .chain(has_epsilon.then(|| "ε".to_owned())),
        )
    };
    let mut table = Table::new([
        "nonterminal".to_owned(),
        format!("FIRST{k}"),
        format!("FOLLOW{k}"),
    ]);
    for id in grammar.nonterminals() {
        table.push([
            grammar.spell(id).into_owned(),
            strings(sets.first(id)),
            strings(sets.follow(id)),
        ]);
    }
    let mut document = Document::new();
    document.table(table);
    document.table(tables::productions(
        grammar,
        Some((&format!("PREDICT{k}"), &|id| {
            strings(sets.predict(id)).into()
        })),
        Tagging::Off,
    ));
    let (is, which) = if is_strong_ll {
        ("is", "no two")
    } else {
        ("is not", "some")
    };
    document.paragraph(format!("The grammar {is} strong LL({k}): {which} alternatives share a member of their PREDICT sets."));
    document
}
