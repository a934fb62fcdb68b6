//! One conflict: where it is, and what the parser cannot choose between.

use frontend_cfg::{Grammar, Production, Recursion};
use frontend_check::{Ambiguity, Choice, Decision, Example, Explanation};
use frontend_render::{Document, Table, draw_diagnostic};
use frontend_token::{Diagnostic, Source};

use super::parse::drawable;
use super::{list, plural, terminal_list};

/// A conflict between more productions than this marks only the first few in the source.
const MOST_LABELS: usize = 6;

pub(crate) fn ll1_warning(grammar: &Grammar, conflict: &frontend_ll1::Conflict) -> Diagnostic {
    let (name, lookaheads) =
        (grammar.name(conflict.nonterminal), terminal_list(grammar, &conflict.lookaheads, "or"));
    let warning = Diagnostic::warning(format!(
        "LL(1) conflict: `{name}` has {} for {lookaheads}",
        plural(conflict.productions.len(), "alternative")
    ));
    let mark = |warning: Diagnostic, &id| {
        warning.at(grammar.production(id).span, format!("production {}", super::number(id)))
    };
    conflict
        .productions
        .iter()
        .take(MOST_LABELS)
        .fold(warning, mark)
        .with_help("`frontend check` gives an example and a likely cure")
}

pub(crate) fn cycle_warning(grammar: &Grammar, cycle: &Recursion) -> Diagnostic {
    let names = list(cycle.nonterminals.iter().map(|&id| format!("`{}`", grammar.name(id))), "and");
    let warning = Diagnostic::warning(format!(
        "there is a cycle through {names}, so a sentence can have infinitely many trees"
    ));
    let mark =
        |warning: Diagnostic, &id| warning.at(grammar.production(id).span, "this can add nothing");
    cycle
        .productions
        .iter()
        .take(MOST_LABELS)
        .fold(warning, mark)
        .with_help("`frontend transform --apply epsilon,unit` removes cycles")
}

pub(crate) fn still_not_ll1(grammar: &Grammar, conflicts: &[frontend_ll1::Conflict]) -> Diagnostic {
    let describe = |conflict: &frontend_ll1::Conflict| {
        format!(
            "`{}` on {}",
            grammar.name(conflict.nonterminal),
            terminal_list(grammar, &conflict.lookaheads, "and")
        )
    };
    Diagnostic::warning(format!(
        "the result is still not LL(1): there is a conflict in {}",
        list(conflicts.iter().map(describe), "and")
    ))
    .with_help(
        "`frontend check` on the result says why; an ambiguous \
         grammar never becomes LL(1) this way",
    )
}

pub(crate) fn decision_word(decision: Decision) -> &'static str {
    match decision {
        Decision::Predict => "predict",
        Decision::Shift => "shift",
        Decision::Reduce => "reduce",
        Decision::Accept => "accept",
    }
}

/// What kind of conflict it is and where: `shift/reduce on else, in state 6`.
pub(super) fn title(grammar: &Grammar, conflict: &Explanation) -> String {
    let lookaheads = list(
        conflict.lookaheads.iter().map(|&terminal| grammar.spell(terminal).into_owned()),
        "or",
    );
    let kinds: Vec<&str> =
        conflict.choices.iter().take(2).map(|choice| decision_word(choice.decision)).collect();
    match (conflict.state, productions(grammar, conflict).first()) {
        (Some(state), _) => {
            format!("{} on {lookaheads}, in state {}", kinds.join("/"), state.index())
        }
        (None, first) => format!(
            "{} on {lookaheads}",
            first.map(|production| grammar.spell(production.head)).unwrap_or_default()
        ),
    }
}

pub(super) fn productions<'a>(grammar: &'a Grammar, conflict: &Explanation) -> Vec<&'a Production> {
    conflict
        .choices
        .iter()
        .filter_map(|choice| Some(grammar.production(choice.item.production?)))
        .collect()
}

/// Adds the choices, marked in the source, and a sentence for each.
pub(super) fn add_choices(
    grammar: &Grammar,
    source: &Source,
    conflict: &Explanation,
    document: &mut Document,
) {
    let mut marks = Diagnostic::note("");
    for choice in conflict.choices.iter().take(MOST_LABELS) {
        let Some(span) = choice.item.production.map(|id| grammar.production(id).span) else {
            continue;
        };
        match marks.labels.iter_mut().find(|label| label.span == span) {
            Some(label) => label.text += &format!(", or {}", decision_word(choice.decision)),
            None => marks = marks.at(span, decision_word(choice.decision)),
        }
    }
    document.lines(draw_diagnostic(&marks, source, false).lines().skip(1).map(String::from));

    let mut table = Table::new(["the parser could", "which is right in"]);
    for choice in &conflict.choices {
        let example = choice
            .example
            .as_ref()
            .map_or("no sentence".to_owned(), |example| dotted(grammar, example));
        table.push([describe(grammar, choice), example]);
    }
    document.table(table);
    if let Some(example) = conflict
        .example
        .as_ref()
        .filter(|_| conflict.choices.iter().all(|choice| choice.example.is_none()))
    {
        document.paragraph(format!("The state is reached in `{}`.", dotted(grammar, example)));
    }
}

fn describe(grammar: &Grammar, choice: &Choice) -> String {
    match (choice.decision, choice.item.production) {
        (Decision::Predict | Decision::Reduce, Some(id)) => {
            format!("{} {}", decision_word(choice.decision), grammar.show(id))
        }
        (decision, _) => format!("{}, for {}", decision_word(decision), choice.item.show(grammar)),
    }
}

/// The sentence, with a dot where the parser stands.
fn dotted(grammar: &Grammar, example: &Example) -> String {
    let mut words: Vec<_> =
        example.sentence.iter().map(|&terminal| grammar.spell(terminal)).collect();
    words.insert(example.position, "•".into());
    words.join(" ")
}

pub(super) fn add_trees(grammar: &Grammar, ambiguity: &Ambiguity, document: &mut Document) {
    document.paragraph(format!(
        "The grammar is ambiguous: `{}` has two trees.",
        grammar.spell_all(&ambiguity.sentence)
    ));
    let reducing = ambiguity.reducing_tree(grammar);
    let order = if reducing == Some(0) { [1, 0] } else { [0, 1] };
    let captions = if reducing.is_some() {
        ["Shifting leads to:", "Reducing leads to:"]
    } else {
        ["One:", "The other:"]
    };
    for (at, caption) in order.into_iter().zip(captions) {
        document.paragraph(caption);
        document.tree(drawable(grammar, &ambiguity.trees[at], |_| ""));
    }
}
