//! Setting questions, and marking answers.

mod automata;
mod conditions;
mod derivations;
mod drawn;
mod fairness;
mod forms;
mod grammars;
mod held_back;
mod lr;
mod plain_sheets;
mod sets;
mod sheets;
mod short_kinds;
mod traces;

use frontend_homework::{Convention, Mistake, Paper, Worksheet};
use frontend_notation::Options;

const EXPRESSIONS: &str = "E -> E + T | T\nT -> ( E ) | id";
const TAILS: &str = "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id";

fn worksheet(text: &str) -> Worksheet {
    Worksheet::read(text, &Options::default())
        .unwrap_or_else(|error| panic!("{error:?} in\n{text}"))
}

/// The message of the error that `text` is refused with.
#[track_caller]
fn refusal(text: &str) -> String {
    Worksheet::read(text, &Options::default())
        .err()
        .expect(text)
        .message
}

/// One question, to try answers on.
struct Asked(Worksheet);

impl Asked {
    fn new(kind: &str, statement: &str) -> Self {
        Self(worksheet(&format!("Question 1 [{kind}]\n{statement}")))
    }

    fn mark(&self, answer: &str) -> Paper {
        self.0.mark(answer, Convention::EpsilonInFirst)
    }

    #[track_caller]
    fn assert_right(&self, answer: &str) {
        let paper = self.mark(answer);
        assert!(
            paper.score() == paper.out_of() && paper.is_settled(),
            "{answer}\n{paper:?}"
        );
    }

    #[track_caller]
    fn assert_held_back(&self, answer: &str) {
        let paper = self.mark(answer);
        assert!(!paper.is_settled(), "{answer}\n{paper:?}");
        assert!(
            paper.notes.iter().any(|note| note.is_doubt),
            "{answer}\n{paper:?}"
        );
    }

    /// `answer` earns `score` beyond doubt, and one of its mistakes has these `words`.
    #[track_caller]
    fn assert_earns(&self, score: usize, answer: &str, words: &str) {
        let paper = self.mark(answer);
        let mut mistakes = paper.answers.iter().flat_map(|answer| &answer.mistakes);
        let is_said = mistakes
            .any(|mistake| matches!(mistake, Mistake::Other(reason) if reason.contains(words)));
        assert!(
            paper.score() == score && is_said && paper.is_settled(),
            "{answer}\nearns {}\n{paper:?}",
            paper.score()
        );
    }
}
