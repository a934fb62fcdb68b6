//! The rounds in which the sets grow.

use frontend_cfg::Grammar;
use frontend_render::{Document, Table};
use frontend_sets::Reason;

use crate::answers::first_follow::Step;
use crate::wording::set;

pub(crate) fn document(grammar: &Grammar, steps: &[Step]) -> Document {
    let mut document = Document::new();
    document.paragraph(
        "Each round goes through the productions in order, using all that is known so far.",
    );
    for name in ["Nullable", "FIRST", "FOLLOW"] {
        let (is_set, mut last_round) = (name != "Nullable", None);
        let mut table = Table::new([
            "round",
            "production",
            if is_set { "gives" } else { "makes nullable" },
            "from",
        ])
        .align_right(0);
        for step in steps.iter().filter(|step| step.set_name() == name) {
            let round = if last_round.replace(step.round) == Some(step.round) {
                String::new()
            } else {
                step.round.to_string()
            };
            let whose = grammar.spell(step.nonterminal);
            let gain = if is_set {
                format!(
                    "{name}({whose}) += {}",
                    set(grammar, step.members.iter(), false)
                )
            } else {
                whose.into_owned()
            };
            table.push([
                round,
                step.production()
                    .map(|id| grammar.show(id))
                    .unwrap_or_default(),
                gain,
                source(step, grammar),
            ]);
        }
        document.heading(name);
        if !table.is_empty() {
            document.table(table);
        }
        document.paragraph(format!(
            "Round {} adds nothing, so this is finished.",
            last_round.unwrap_or(0) + 1
        ));
    }
    document.heading("The sets");
    document
}

/// Where the new members come from.
fn source(step: &Step, grammar: &Grammar) -> String {
    let body = |id| &grammar.production(id).body[..];
    match step.reason {
        Reason::Vanishes(id) if body(id).is_empty() => "an empty body".to_owned(),
        Reason::Vanishes(_) => "a body that is all nullable".to_owned(),
        Reason::Begins(id, 0) => format!("FIRST({})", grammar.spell(body(id)[0])),
        Reason::Begins(id, at) => format!(
            "FIRST({}), as {} is nullable",
            grammar.spell(body(id)[at]),
            grammar.spell_all(&body(id)[..at])
        ),
        Reason::Starts => "being the start symbol".to_owned(),
        Reason::Precedes(id, at) => {
            format!("FIRST({})", grammar.spell_all(&body(id)[at + 1..]))
        }
        Reason::Ends(id, at) => {
            let rest = Some(&body(id)[at + 1..]).filter(|rest| !rest.is_empty());
            let since = rest.map(|rest| format!(", as {} is nullable", grammar.spell_all(rest)));
            format!(
                "FOLLOW({}){}",
                grammar.spell(grammar.production(id).head),
                since.unwrap_or_default()
            )
        }
    }
}
