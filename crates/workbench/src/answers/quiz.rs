//! `quiz`

use frontend_cfg::Grammar;
use frontend_homework::{Level, Question, quiz};
use frontend_sets::Sets;

use crate::failure::Failure;
use crate::request::{self, Word};
use crate::wording::set;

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
    for question in all_questions(&grammar) {
        let answer = request
            .with_answers
            .then(|| right_answer(&grammar, &sets, question));
        questions.push((question.show(&grammar), answer));
    }
    Ok(Quiz {
        title: format!("Quiz {}, {}", request.seed, level.word()),
        grammar,
        questions,
    })
}

pub(super) fn all_questions(grammar: &Grammar) -> impl Iterator<Item = Question> {
    let (first, follow) = (
        grammar.nonterminals().map(Question::First),
        grammar.nonterminals().map(Question::Follow),
    );
    first
        .chain(follow)
        .chain(grammar.production_ids().map(Question::Predict))
        .chain([Question::Ll1])
}

pub(super) fn right_answer(grammar: &Grammar, sets: &Sets, question: Question) -> String {
    let yes_or_no = |is_so| if is_so { "yes" } else { "no" }.to_owned();
    match (question, question.set(sets)) {
        (_, Some(members)) => set(
            grammar,
            members.iter(),
            matches!(question, Question::First(id) if sets.is_nullable(id)),
        ),
        (Question::Nullable(id), _) => yes_or_no(sets.is_nullable(id)),
        _ => yes_or_no(
            frontend_ll1::Table::new(grammar, sets)
                .conflicts()
                .is_empty(),
        ),
    }
}
