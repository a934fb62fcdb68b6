//! `quiz`, with no `--kind`

use frontend_cfg::Grammar;
use frontend_homework::{Level, Question, quiz};
use frontend_sets::Sets;

use super::title::title;
use crate::failure::Failure;
use crate::request;

pub(crate) struct Quiz {
    pub(crate) title: String,
    pub(crate) grammar: Grammar,
    /// Each question, and its answer if this is the key.
    pub(crate) questions: Vec<(String, Option<String>)>,
}

pub(crate) fn answer(request: &request::Quiz) -> Result<Quiz, Failure> {
    let level = request.level.unwrap_or(Level::Easy);
    let grammar = quiz(request.seed, level);
    let sets = Sets::new(&grammar).map_err(|limit| Failure::limit("the grammar", limit))?;

    let mut questions = Vec::new();
    for question in Question::all(&grammar) {
        let answer = request
            .with_answers
            .then(|| question.answer(&grammar, &sets));
        questions.push((question.show(&grammar), answer));
    }
    Ok(Quiz {
        title: title("Quiz", request),
        grammar,
        questions,
    })
}
