//! Finding, in a student's files, the answer to each question.
//!
//! Most students hand back the sheet, and then the answer is what follows `Answer:`. Some write files
//! of their own, with headings such as `Q2` or `2.`, and may copy out the question.

use super::Worksheet;
use super::exercise::Exercise;
use super::headings::{Label, Style, after_marker, label_in_name, split_part, teachers_heading};
use super::wording::{Wording, squeezed};
use crate::forms::FROM_A_FORM;
use crate::kinds::{Kind, option_in};
use crate::paper::{Line, Notes, arrows};

/// The lines of one file, after its name.
pub(super) type FileLines<'a> = (&'a str, Vec<Line>);

pub(super) struct Sections {
    /// For each exercise, the lines of its answer and the notes on its other lines.
    pub(super) answers: Vec<(Vec<Line>, Notes)>,
    /// The notes on lines that belong to no exercise.
    pub(super) strays: Notes,
}

impl Worksheet {
    pub(super) fn sections(&self, files: Vec<FileLines<'_>>) -> Sections {
        let mut strays = Notes::default();
        let mut answers = Vec::from_iter(
            self.exercises
                .iter()
                .map(|_| (Vec::new(), Notes::default())),
        );
        let mut next_id = 0;
        for (name, mut lines) in files {
            for line in &mut lines {
                line.id = next_id;
                next_id += 1;
            }
            let is_from_the_page = lines
                .iter()
                .any(|line| line.text.starts_with(Self::ANSWERS_TO));
            let exact = is_from_the_page
                .then(|| self.cut_at_own_headings(&lines))
                .flatten();
            let sections = exact.unwrap_or_else(|| self.cut(name, lines, &mut strays));
            for ((exercise, section), (answer, notes)) in
                self.exercises.iter().zip(sections).zip(&mut answers)
            {
                if is_from_the_page {
                    doubt_another_task(exercise, &section, notes);
                }
                let mut own = without_the_question(exercise, section.clone(), notes);
                if let Some(at) = own.iter().position(|line| line.text == FROM_A_FORM) {
                    own.remove(at);
                    notes.is_from_a_form = true;
                }
                if exercise.kind == Kind::Choice && exercise.written_in(&own).is_empty() {
                    doubt_the_options(exercise, &section, notes);
                }
                add_to_answer(exercise, own, answer, notes);
            }
        }
        Sections { answers, strays }
    }

    fn has_in_a_task(&self, line: &Line) -> bool {
        let mut tasks = self.exercises.iter().flat_map(|exercise| &exercise.task);
        tasks.any(|task| squeezed(task) == squeezed(&line.text))
    }

    /// The playground writes each of the sheet's headings once, and in order. So no line of prose is taken for one.
    fn cut_at_own_headings(&self, lines: &[Line]) -> Option<Vec<Vec<Line>>> {
        let is_a_heading =
            |line: &Line| line.text.starts_with('Q') && teachers_heading(&line.text).is_some();
        let found = lines
            .iter()
            .filter(|line| is_a_heading(line))
            .map(|line| line.text.clone());
        let mut sections = lines.split(is_a_heading).map(<[Line]>::to_vec);
        let has_only_comments_on_top = sections
            .next()?
            .iter()
            .all(|line| line.is_blank() || line.is_comment());
        let fits = has_only_comments_on_top && found.eq(self.exercises.iter().map(Exercise::name));
        fits.then(|| sections.collect())
    }

    /// For each exercise, the lines of one file that stand under its heading.
    fn cut(&self, name: &str, lines: Vec<Line>, strays: &mut Notes) -> Vec<Vec<Line>> {
        let asked: Vec<Label> = self.exercises.iter().filter_map(|it| it.label).collect();
        let place_of = |label: Label| asked.iter().position(|&it| it == label);
        let mut sections = vec![Vec::new(); self.exercises.len()];

        // A file with no headings answers the question that its name gives, or else the first.
        let Some(style) = style_of(&lines, &asked) else {
            let named = label_in_name(name).and_then(place_of);
            let first = lines.iter().find(|line| !line.is_blank());
            if let Some(first) = first.filter(|_| named.is_none() && asked.len() > 1) {
                strays.doubt(first, "There are no headings such as `Question 2`, so the whole file was taken to answer the first question.");
            }
            sections[named.unwrap_or(0)] = lines;
            return sections;
        };

        // Give each line to the exercise of the heading above it.
        let mut preamble = Vec::new();
        let mut current: Option<Label> = None;
        let mut has_lettered_parts = false;
        let mut hidden_headings = Vec::new();
        for mut line in lines {
            if let Some((label, rest)) = style.heading(&line.text, &asked) {
                has_lettered_parts = label.part.is_none();
                current = Some(label);
                line = line.with_text(&rest);
            } else if line.text.starts_with('#') && !self.has_in_a_task(&line) {
                let labels = Style::ALL
                    .iter()
                    .filter_map(|other| other.heading(&line.text, &asked));
                hidden_headings
                    .extend(labels.filter_map(|(label, _)| Some((place_of(label)?, line.clone()))));
            }
            if let Some((label, rest)) = current
                .filter(|_| has_lettered_parts)
                .and_then(|it| next_part(&line, it, &asked))
            {
                current = Some(label);
                line = line.with_text(&rest);
            }
            match current.map(place_of) {
                None => preamble.push(line),
                Some(Some(place)) => sections[place].push(line),
                Some(None) if line.is_blank() => {}
                Some(None) => strays.doubt(
                    &line,
                    "The sheet has no question with the heading that this stands under.",
                ),
            }
        }

        // A heading of another style looks like a comment.
        for (_, line) in hidden_headings
            .iter()
            .filter(|&&(place, _)| sections[place].is_empty())
        {
            strays.doubt(line, "This may be a heading, but it is unlike the others.");
        }

        // What comes before any heading may answer the first question, if nothing else does. Mostly it is a name.
        preamble.retain(|line| !line.is_blank() && !line.is_comment());
        if sections[0].is_empty() && preamble.iter().any(may_be_an_answer) {
            sections[0] = preamble;
        } else {
            for line in &preamble {
                let reason = "This is above the first heading, and was not read.";
                if may_be_an_answer(line) {
                    strays.doubt(line, reason);
                } else {
                    strays.pass_over(line, reason);
                }
            }
        }
        sections
    }
}

/// A name, a date or a title has a few words, and none of the signs that answers have.
fn may_be_an_answer(line: &Line) -> bool {
    let is_a_word = |word: &str| word.chars().filter(|it| it.is_alphanumeric()).count() > 2;
    line.text.contains(['=', '|', '*', '{', '['])
        || !arrows(&line.text).is_empty()
        || !line.text.split(' ').any(is_a_word)
}

/// Under `Question 2`, a line such as `(b)` begins a later part. This gives its label, and the rest of the line.
fn next_part(line: &Line, current: Label, asked: &[Label]) -> Option<(Label, String)> {
    let text = line.text.trim_start_matches(['#', ' ']);
    let (letter, rest) = split_part(text)?;
    let label = Label {
        part: Some(letter),
        ..current
    };
    let is_set_off = text[..text.len() - rest.len()].ends_with(')') || rest.starts_with(['.', ':']);
    let rest = rest.strip_prefix(['.', ':']).unwrap_or(rest).trim();
    (is_set_off && label > current && asked.contains(&label)).then(|| (label, rest.to_owned()))
}

fn style_of(lines: &[Line], asked: &[Label]) -> Option<Style> {
    for style in Style::ALL.into_iter().filter(|_| !asked.is_empty()) {
        let labels: Vec<Label> = lines
            .iter()
            .filter_map(|line| Some(style.heading(&line.text, asked)?.0))
            .collect();

        // A short heading may be the name of a state, or number a step. Real ones come in order.
        let is_asked = |label: &Label| asked.iter().any(|it| it.number == label.number);
        let first = lines.iter().find(|line| !line.is_blank());
        let comes_first = first.is_some_and(|line| style.heading(&line.text, asked).is_some());
        let can_be_real =
            asked.len() > 1 || labels.len() == 1 && (style == Style::Initial || comes_first);
        let are_real =
            can_be_real && labels.is_sorted_by(|a, b| a < b) && labels.iter().all(is_asked);
        if !labels.is_empty() && (are_real || style == Style::Worded) {
            return Some(style);
        }
    }
    None
}

/// The playground copies the task as it was set. If ours is another, the student may have answered another question.
fn doubt_another_task(exercise: &Exercise, section: &[Line], notes: &mut Notes) {
    let Some(marker) = section.iter().position(|line| line.text == "Answer:") else {
        return;
    };
    let copied = section[..marker]
        .iter()
        .filter(|line| line.text.starts_with('#'));
    let wording = Wording::of(exercise);
    if let Some(other) = copied
        .into_iter()
        .find(|line| line.text != "#" && !wording.has(line))
    {
        notes.doubt(
            other,
            "The student's copy asks this, and the sheet does not.",
        );
    }
}

/// A student may pick an option by deleting the others, or by setting it in bold. Only the whole copy is surely blank.
fn doubt_the_options(exercise: &Exercise, section: &[Line], notes: &mut Notes) {
    let copied = Vec::from_iter(
        section
            .iter()
            .filter(|line| option_in(line.text.trim()).is_some()),
    );
    let offered = exercise
        .given
        .iter()
        .filter(|line| option_in(line).is_some())
        .count();
    let is_whole = copied.len() == offered
        && section
            .iter()
            .any(|line| after_marker(&line.text).is_some());
    if let Some(first) = copied.first().filter(|_| !is_whole) {
        notes.doubt(
            first,
            "Some options are copied out, but no letter is given.",
        );
    }
}

/// Adds what one file says of `exercise` to what the earlier files have said.
fn add_to_answer(exercise: &Exercise, own: Vec<Line>, answer: &mut Vec<Line>, notes: &mut Notes) {
    let texts = |lines: &[Line]| {
        Vec::from_iter(
            exercise
                .written_in(lines)
                .into_iter()
                .map(|line| line.text.clone()),
        )
    };
    if answer.is_empty() || texts(answer).is_empty() {
        *answer = own;
    } else if let Some(first) = exercise.written_in(&own).first()
        && texts(&own) != texts(answer)
    {
        notes.doubt(
            first,
            "Another file answers this question too, and the two were read together.",
        );
        answer.extend(own);
    }
}

/// The lines of `section` that answer `exercise`, and do not just repeat it.
fn without_the_question(exercise: &Exercise, section: Vec<Line>, notes: &mut Notes) -> Vec<Line> {
    if exercise.label.is_none() {
        return section;
    }
    let wording = Wording::of(exercise);
    let is_a_marker = |line: &Line| after_marker(&line.text).is_some();
    let Some(marker) = section.iter().position(is_a_marker) else {
        return wording.taken_out_of(section);
    };

    // Above the marker there should be only the question.
    let (question, rest) = section.split_at(marker);
    for line in question {
        let is_of_the_points = line.text.starts_with("points:");
        if !line.is_blank() && !line.is_comment() && !is_of_the_points && !wording.has(line) {
            notes.doubt(
                line,
                "This is above `Answer:` but is not in the sheet's question, so it was not marked.",
            );
        }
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
    answer
}
