//! Finding, in a student's file, the answer to each question.
//!
//! Most students hand back the sheet, and then the answer is what follows `Answer:`. Some write a file
//! of their own, with headings such as `Q2` or `2.`, and may copy out the question.

use super::exercise::Exercise;
use super::wording::Wording;
use crate::kinds::Kind;
use crate::paper::{Line, Notes, is_among};

const QUESTION_WORDS: &str = "question exercise problem task pregunta ejercicio problema questão \
    questao exercício exercicio exercice frage aufgabe ex exo ej prob";
const ANSWER_WORDS: &str = "answer answers key solution respuesta solución resposta solução réponse \
    antwort lösung 答案 答 解";

pub(super) struct Sections {
    /// For each exercise, the lines of its answer and the notes on its other lines.
    pub(super) answers: Vec<(Vec<Line>, Notes)>,
    /// The notes on lines that belong to no exercise.
    pub(super) notes: Notes,
}

/// The ways to head an answer, the plainest first. A file is taken to use just one of them.
#[derive(Clone, Copy)]
enum Style {
    /// `Question 2`, `Answer 2`
    Worded,
    /// `Q2`
    Initial,
    /// `2.`, `(2)`, `## 2`
    Numbered,
}

pub(super) fn answers_to(exercises: &[Exercise], lines: Vec<Line>) -> Sections {
    let mut notes = Notes::default();
    if exercises[0].number.is_none() {
        let answers = vec![(lines, Notes::default())];
        return Sections { answers, notes };
    }

    // Give each line to the exercise of the heading above it.
    let style = style_of(&lines, exercises);
    let mut sections: Vec<Vec<Line>> = vec![Vec::new(); exercises.len()];
    let mut preamble = Vec::new();
    let mut current = Some(&mut preamble);
    for line in lines {
        let Some((number, rest)) = style.and_then(|style| heading(&line, style)) else {
            if let Some(section) = &mut current {
                section.push(line);
            }
            continue;
        };
        let place = exercises
            .iter()
            .position(|exercise| exercise.number == Some(number));
        current = place.map(|place| &mut sections[place]);
        match &mut current {
            Some(section) => section.push(line.with_text(&rest)),
            None => notes.doubt(
                &line,
                "The sheet has no question with this number, so what follows was not marked.",
            ),
        }
    }

    // What comes before any heading answers the first question, if nothing else does.
    if sections[0].is_empty() {
        if style.is_none() && exercises.len() > 1 && preamble.iter().any(|line| !line.is_blank()) {
            notes.doubt_all("There are no headings such as `Question 2`, so the whole file was taken to answer the first question.");
        }
        sections[0] = preamble;
    }

    let mut answers = Vec::new();
    for (exercise, section) in exercises.iter().zip(sections) {
        answers.push(without_the_question(exercise, section));
    }
    Sections { answers, notes }
}

fn style_of(lines: &[Line], exercises: &[Exercise]) -> Option<Style> {
    for style in [Style::Worded, Style::Initial, Style::Numbered] {
        let numbers: Vec<usize> = lines
            .iter()
            .filter_map(|line| Some(heading(line, style)?.0))
            .collect();

        // A short heading may be the name of a state, or number a step. Real ones come in order.
        let is_asked = |number: &usize| {
            exercises
                .iter()
                .any(|exercise| exercise.number == Some(*number))
        };
        let are_real = exercises.len() > 1
            && numbers.is_sorted_by(|a, b| a < b)
            && numbers.iter().all(is_asked);
        if !numbers.is_empty() && (are_real || matches!(style, Style::Worded)) {
            return Some(style);
        }
    }
    None
}

/// The number that `line` heads, and what else is on the line.
fn heading(line: &Line, style: Style) -> Option<(usize, String)> {
    let is_markdown = line.text.starts_with('#');
    let text = line.text.trim_start_matches(['#', ' ', '\t']);
    let word = text.split(|it: char| !it.is_alphabetic()).next()?;
    let fits = match style {
        Style::Worded => is_among(word, QUESTION_WORDS) || is_among(word, ANSWER_WORDS),
        Style::Initial => word == "Q",
        Style::Numbered => word.is_empty(),
    };
    if !fits {
        return None;
    }

    let numbered = text[word.len()..].trim_start_matches([' ', '.', '#', '(']);
    let rest = numbered.trim_start_matches(|it: char| it.is_ascii_digit());
    let number = numbered[..numbered.len() - rest.len()].parse().ok()?;
    let is_set_off =
        rest.starts_with([':', '.', ')']) || rest.is_empty() && (is_markdown || !word.is_empty());
    if !is_set_off && !matches!(style, Style::Worded) {
        return None;
    }

    // The kind in brackets is the sheet's own. `Answer 2` also does the job of `Answer:`.
    let mut rest = rest.strip_prefix([':', '.', ')']).unwrap_or(rest).trim();
    if let Some((kind, after)) = rest.strip_prefix('[').and_then(|it| it.split_once(']'))
        && Kind::named(kind).is_some()
    {
        rest = after.trim();
    }
    let marker = if is_among(word, ANSWER_WORDS) {
        "Answer: "
    } else {
        ""
    };
    Some((number, format!("{marker}{rest}")))
}

/// If `text` is a line such as `Answer:`, its word and what comes after it.
pub(super) fn after_marker(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start_matches(['#', ' ', '\t']);
    let (word, rest) = text.split_once(':').unwrap_or((text, ""));
    let word = word.trim();

    // `Answer key:` is another way to write `Key:`.
    let word = match word.split_once(' ') {
        Some((first, last))
            if is_among(first, ANSWER_WORDS) && last.eq_ignore_ascii_case("key") =>
        {
            last
        }
        _ => word,
    };
    (is_among(word, ANSWER_WORDS) && !rest.starts_with(':')).then_some((word, rest.trim()))
}

/// The lines of `section` that answer `exercise`, and do not just repeat it.
fn without_the_question(exercise: &Exercise, section: Vec<Line>) -> (Vec<Line>, Notes) {
    let mut notes = Notes::default();
    let wording = Wording::of(exercise);
    let is_a_marker = |line: &Line| after_marker(&line.text).is_some();
    let Some(marker) = section.iter().position(is_a_marker) else {
        return (wording.taken_out_of(section), notes);
    };

    // Above the marker there should be only the question.
    let (question, rest) = section.split_at(marker);
    let is_new = |line: &&Line| !line.is_blank() && !line.is_comment() && !wording.has(line);
    if let Some(new) = question.iter().find(is_new) {
        notes.doubt(
            new,
            "This is above `Answer:` but is not in the sheet's question, so it was not marked.",
        );
    }

    // Below it is the answer.
    let mut answer = Vec::new();
    for line in rest {
        match after_marker(&line.text) {
            Some((_, same_line)) => answer.push(line.with_text(same_line)),
            None => answer.push(line.clone()),
        }
    }

    // Some students copy out the question once more.
    if !wording.may_be_repeated && wording.end_of_copy(&answer).is_some() {
        answer = wording.taken_out_of(answer);
    }
    (answer, notes)
}
