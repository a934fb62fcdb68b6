//! The verdict on a grammar, a line for each cause of conflict, and then an example of each.

use frontend_cfg::Terminal;
use frontend_check::{Class, Decision, Finding};
use frontend_render::{Document, Table};

use super::answer::{Check, Checked};
use super::cures::Part;
use super::text_conflicts::{add_choices, add_trees, title};
use crate::wording::{list, plural, verdicts};

pub(crate) fn checked(answer: &Checked) -> Document {
    match answer {
        Checked::Grammar(check) => document(check),
        Checked::Tokens {
            name,
            rule_count,
            fault_count,
        } => {
            let (rules, faults) = (
                plural(*rule_count, "token rule"),
                plural(*fault_count, "fault"),
            );
            let mut document = Document::new();
            document.paragraph(format!(
                "{name} has {rules} and no grammar. The rules have {faults}."
            ));
            document
        }
    }
}

pub(crate) fn document(check: &Check) -> Document {
    let diagnosis = &check.diagnosis;
    let mut document = Document::new();
    document.paragraph(check.summary());
    add_causes(check, &mut document);
    document.table(class_table(check));
    document.paragraph(verdicts::lookahead(diagnosis.strong_ll));

    // The trees of a sentence are drawn once, though it may serve for two classes.
    let mut drawn: Vec<&[Terminal]> = Vec::new();
    for (number, finding) in (1..).zip(&diagnosis.causes) {
        add_example(check, number, finding, &mut drawn, &mut document);
    }

    add_ambiguity(check, !drawn.is_empty(), &mut document);
    add_fix_command(check, &mut document);
    document
}

/// Adds what the search for a sentence with two trees found, unless two trees `are_drawn` already.
pub(crate) fn add_ambiguity(check: &Check, are_drawn: bool, document: &mut Document) {
    match &check.diagnosis.ambiguity {
        Some(Ok(ambiguity)) if !are_drawn => {
            document.heading("Ambiguity");
            add_trees(check.classes.grammar(), ambiguity, false, document);
        }
        Some(Err(length)) => {
            let length = plural(*length, "token");
            document.paragraph(format!(
                "No sentence of up to {length} has two trees. A longer one may."
            ));
        }
        _ => {}
    }
}

pub(crate) fn add_causes(check: &Check, document: &mut Document) {
    let grammar = check.classes.grammar();
    let mut table = Table::new(["", "cause", "table", "conflicts", "in"])
        .align_right(0)
        .align_right(3);
    for (number, finding) in (1..).zip(&check.diagnosis.causes) {
        let (_, cause) = verdicts::cause_names(&finding.explanation.cause);
        let heads = list(
            finding
                .nonterminals
                .iter()
                .map(|&id| grammar.spell(id).into_owned()),
            "and",
        );
        table.push([
            format!("{number}"),
            cause.to_owned(),
            finding.class.to_string(),
            finding.count.to_string(),
            heads,
        ]);
    }
    if !table.is_empty() {
        document.table(table);
    }

    for &(class, count) in &check.diagnosis.unexplained {
        let more = plural(count, &format!("more {class} conflict"));
        document.paragraph(format!(
            "Not explained: {more}. `--max-errors N` allows more causes."
        ));
    }
}

pub(crate) fn class_table(check: &Check) -> Table {
    let titles = ["class", "is it?", "with precedence"];
    let column_count = if check.classes.has_precedence() { 3 } else { 2 };
    let mut table = Table::new(titles.into_iter().take(column_count));
    for (class, [plain, settled]) in check.diagnosis.standings {
        let settled = if class == Class::Ll1 {
            String::new()
        } else {
            verdicts::standing(settled)
        };
        table.push([class.to_string(), verdicts::standing(plain), settled]);
    }
    table
}

pub(crate) fn add_example<'a>(
    check: &Check,
    number: usize,
    finding: &'a Finding,
    drawn: &mut Vec<&'a [Terminal]>,
    document: &mut Document,
) {
    let (grammar, conflict) = (check.classes.grammar(), &finding.explanation);
    let (_, cause) = verdicts::cause_names(&conflict.cause);
    let cause = cause[..1].to_uppercase() + &cause[1..];
    document.heading(format!(
        "{number}. {cause}: {} {}",
        finding.class,
        title(grammar, conflict)
    ));
    add_choices(
        grammar,
        check.loaded.language.grammar_source(),
        conflict,
        document,
    );

    match &conflict.ambiguity {
        Some(ambiguity) if drawn.contains(&&ambiguity.sentence[..]) => {
            let sentence = grammar.spell_all(&ambiguity.sentence);
            document.paragraph(format!(
                "`{sentence}` has the two trees that are drawn above."
            ));
        }
        Some(ambiguity) => {
            let can_shift = conflict
                .choices
                .iter()
                .any(|choice| choice.decision == Decision::Shift);
            add_trees(grammar, ambiguity, can_shift, document);
            drawn.push(&ambiguity.sentence);
        }
        None => {}
    }

    for part in check.advice(finding) {
        match part {
            Part::Prose(text) => document.paragraph(text),
            Part::Lines(lines) => {
                document.lines(lines.into_iter().map(|line| format!("    {line}")))
            }
        }
    }
}

/// Points to `--fix`, if it has something to apply.
fn add_fix_command(check: &Check, document: &mut Document) {
    if let Some((class, flags)) = check.fix_flags() {
        let causes = check.diagnosis.causes.iter();
        if causes
            .filter(|it| it.class == class && it.cure.helps())
            .count()
            > 1
        {
            document.paragraph(
                "Each cure above is for the grammar as it is now, and one may make another needless. \
                 So apply one at a time, and check again.",
            );
        }
        document.paragraph(format!(
            "This prints the grammar with every cure that helps its {class} table:"
        ));
        let grammar = &check.loaded.arguments;
        document.lines([format!("    frontend check {grammar} {flags}")]);
    }
}
