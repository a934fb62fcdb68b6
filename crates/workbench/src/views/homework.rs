//! A quiz sheet, and a marked one.

use frontend_cfg::Grammar;
use frontend_homework::Fault;
use frontend_render::{Document, Table};

use crate::answers::grade::Grade;
use crate::answers::quiz::Quiz;
use crate::wording::{list, plural};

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

pub(crate) fn grade(grade: &Grade) -> Document {
    let (mut document, mut blank) = (Document::new(), Vec::new());
    for answer in &grade.answers {
        match &answer.mistakes[..] {
            [] => {}
            [only] if only.fault == Fault::Blank => blank.push(answer.question.clone()),
            mistakes => {
                document.heading(format!(
                    "{}, on line {}, should be {}",
                    answer.question, answer.line, answer.expected
                ));
                for mistake in mistakes {
                    document.paragraph(&mistake.reason);
                }
            }
        }
    }

    if !blank.is_empty() {
        document.paragraph(format!("Left blank: {}.", list(blank, "and")));
    }
    if !grade.left_out.is_empty() {
        let left_out = list(grade.left_out.clone(), "and");
        document.paragraph(format!("Not on the sheet, and not counted: {left_out}."));
    }
    document.paragraph(format!(
        "{} of {} right.",
        grade.score(),
        plural(grade.answers.len(), "answer")
    ));
    document
}
