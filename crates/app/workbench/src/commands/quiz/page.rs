//! The questions of a worksheet, each with the form that it is answered in.

use frontend_homework::{FROM_A_FORM, Form, Worksheet};
use frontend_render::Document;
use serde::Serialize;

use super::answer::{Handout, Question};
use super::text;
use crate::commands::automaton::text_machine::graph;
use crate::output::html;
use crate::wording::plural;

/// All that the script needs to show a sheet, and to write the file that a student hands in.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Sheet {
    name: String,
    /// The lines that the student's file begins with.
    top: Vec<String>,
    /// The line above an answer that was filled in on a form.
    from_a_form: &'static str,
    can_be_marked: bool,
    out_of: usize,
    cards: Vec<Card>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
struct Card {
    /// A plain sheet's one question has none.
    heading: Option<String>,
    html: String,
    /// The lines that stand above its answer in the student's file.
    statement: Vec<String>,
    /// The lines to fill in.
    blank: Vec<String>,
    form: Form,
}

pub(crate) fn sheet(handout: &Handout) -> Sheet {
    let mut cards = Vec::new();
    for question in &handout.questions {
        cards.push(Card {
            heading: (!handout.is_plain).then(|| question.heading.clone()),
            html: card(question),
            statement: text::statement(question, handout.is_plain),
            blank: question.blank.clone(),
            form: question.exercise.form(),
        });
    }
    let mut top = text::top(handout);
    top.push(format!("{}{}", Worksheet::ANSWERS_TO, handout.name));
    Sheet {
        name: handout.name.clone(),
        top,
        from_a_form: FROM_A_FORM,
        can_be_marked: handout.can_be_marked,
        out_of: handout
            .questions
            .iter()
            .map(|it| it.exercise.out_of())
            .sum(),
        cards,
    }
}

fn card(question: &Question) -> String {
    let (task, legend) = question.exercise.task_in_a_form();
    let worth = plural(question.exercise.out_of(), "point");
    let mut page =
        html::heading(&format!("{}, {worth}", question.heading)) + &html::paragraph(task);
    let mut given = Document::new();
    if let Some(machine) = &question.automaton {
        given.graph(graph(machine, None));
    }
    let mut stated = question.given.clone();
    stated.retain(|line| !line.starts_with("points:"));
    for lines in [stated, legend] {
        if !lines.is_empty() {
            given.lines(lines);
        }
    }
    page += &html::block("given", &html::document(&given));

    if let Some(key) = &question.key {
        let mut shown = Document::new();
        shown.paragraph("One right answer:");
        shown.lines(key.iter().cloned());
        page += &html::document(&shown);
    }
    page
}
