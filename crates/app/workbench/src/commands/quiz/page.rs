//! The questions of a worksheet.

use frontend_render::Document;

use super::answer::Handout;
use crate::commands::automaton::text_machine::graph;
use crate::output::html;

/// A card for each question. The lines to fill in are left to an editor.
pub(crate) fn questions(handout: &Handout) -> String {
    let mut page = String::new();
    for question in &handout.questions {
        let mut card = Document::new();
        card.heading(&question.heading);
        card.paragraph(question.task.join(" "));
        if let Some(machine) = &question.automaton {
            card.graph(graph(machine, None));
        }
        if !question.given.is_empty() {
            card.lines(question.given.iter().cloned());
        }
        if let Some(key) = &question.key {
            card.paragraph("One right answer:");
            card.lines(key.iter().cloned());
        }
        page += &html::block("card", &html::document(&card));
    }
    page
}

/// The lines that a student fills in, for all the questions.
pub(crate) fn blanks(handout: &Handout) -> String {
    let mut text = String::new();
    for question in &handout.questions {
        if handout.questions.len() > 1 {
            text += &format!("{}\n", question.heading);
        }
        for line in &question.blank {
            text += &format!("{line} \n");
        }
    }
    text
}
