//! A plain quiz on the sets, or its key.

use frontend_cfg::Grammar;
use frontend_render::{Document, Table};

use super::plain::Quiz;

/// The task, in the two lines that a file has.
const TASK: [&str; 2] = [
    "Find FIRST and FOLLOW of each nonterminal and PREDICT of each production,",
    "and say whether the grammar is LL(1).",
];

/// The quiz as a file that `grade` and every grammar command can read.
pub(crate) fn quiz_file(quiz: &Quiz) -> String {
    let mut file = format!("# {}\n# {}\n# {}\n", quiz.title, TASK[0], TASK[1]);
    file += "# Write sets as {a, b, ε}, with $ for the end marker. `frontend grade` marks this file.\n\n";
    for rule in rules(&quiz.grammar) {
        file += &format!("{rule}\n");
    }

    // Questions of one kind begin with the same two letters.
    for of_one_kind in quiz.questions.chunk_by(|a, b| a.0[..2] == b.0[..2]) {
        file.push('\n');
        for (question, answer) in of_one_kind {
            file += &match answer {
                Some(answer) => format!("{question} = {answer}\n"),
                None => format!("{question} =\n"),
            };
        }
    }
    file
}

pub(crate) fn quiz(quiz: &Quiz) -> Document {
    let mut table = Table::new(["question", "answer"]);
    for (question, answer) in &quiz.questions {
        table.push([
            question.clone(),
            answer.clone().unwrap_or_else(|| "_".repeat(30)),
        ]);
    }
    let mut document = Document::new();
    document.heading(&quiz.title);
    document.paragraph(TASK.join(" "));
    document.lines(rules(&quiz.grammar));
    document.table(table);
    document
}

fn rules(grammar: &Grammar) -> Vec<String> {
    let mut rules = Vec::new();
    for head in grammar.nonterminals() {
        let body = |&id| grammar.spell_all(&grammar.production(id).body);
        let bodies: Vec<String> = grammar.alternatives(head).iter().map(body).collect();
        rules.push(format!("{} → {}", grammar.spell(head), bodies.join(" | ")));
    }
    rules
}
