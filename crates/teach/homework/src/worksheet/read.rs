//! Reading a teacher's worksheet. Unlike a student's answers, it must be right: any fault is an error.

use frontend_notation::Options;
use frontend_token::{Diagnostic, Severity, Span};
use strum::VariantArray;

use super::Worksheet;
use super::doubts::{doubts, heading_with_no_kind, key_in_the_preamble, key_in_the_task};
use super::exercise::Exercise;
use super::sections::after_marker;
use crate::kinds::{self, Body, Kind};
use crate::kinds::{Setting, Statement};

/// What a question is worth, unless it says. One with lines to fill in has a point for each.
const USUAL_POINTS: usize = 10;
const MOST_POINTS: usize = 1000;

impl Worksheet {
    /// Whether `text` has a heading such as `Question 1 [regex]`, and so is no plain sheet.
    pub fn has_headings(text: &str) -> bool {
        text.split(['\n', '\r']).any(|line| heading(line).is_some())
    }

    /// Reads a sheet that has headings. `options` say how to read its grammars and automata.
    pub fn read(text: &str, options: &Options) -> Result<Self, Diagnostic> {
        // Every line end becomes LF, and every place stays where it was.
        let text = text.replace("\r\n", " \n").replace('\r', "\n");
        let mut lines = Vec::new();
        let mut offset = 0;
        for line in text.split('\n') {
            lines.push(Span::new(offset, offset + line.len()));
            offset += line.len() + 1;
        }

        let mut worksheet = Worksheet {
            preamble: Vec::new(),
            exercises: Vec::new(),
            remarks: Vec::new(),
            exposed: Vec::new(),
            is_students_copy: Self::has_students_mark(&text),
        };
        for section in lines.chunk_by(|_, next| heading(next.text(&text)).is_none()) {
            if heading(section[0].text(&text)).is_some() {
                // A heading that was not seen as one spoils the question above it, so it is the real fault.
                worksheet
                    .read_exercise(&text, section, options)
                    .map_err(|error| {
                        heading_with_no_kind(&text, section, Severity::Error).unwrap_or(error)
                    })?;
            } else {
                match key_in_the_preamble(&text, section) {
                    Some(error) if error.severity == Severity::Error => return Err(error),
                    warning => worksheet.exposed.extend(warning),
                }
                let lines = section
                    .iter()
                    .map(|line| line.text(&text))
                    .filter(|line| !Self::has_students_mark(line))
                    .map(|line| line.trim_start_matches('#').trim());
                worksheet.preamble = lines
                    .filter(|line| !line.is_empty())
                    .map(str::to_owned)
                    .collect();
            }
        }

        if worksheet.exercises.is_empty() {
            let error = Diagnostic::error("this sheet has no questions");
            return Err(error.with_help("begin each with a line such as `Question 1 [regex]`"));
        }
        Ok(worksheet)
    }

    /// Adds the exercise that has these `lines` of `text`. The first is its heading.
    fn read_exercise(
        &mut self,
        text: &str,
        lines: &[Span],
        options: &Options,
    ) -> Result<(), Diagnostic> {
        let (number, kind) = self.read_heading(text, lines[0])?;
        self.remarks.extend(doubts(text, lines));
        self.exposed.extend(key_in_the_task(text, lines));
        let mut statement = Statement::new(kind, lines[0], options);
        let Shown {
            mut task,
            given,
            has_key,
        } = sort_lines(text, &lines[1..], &mut statement)?;

        // The kind takes what it needs from the statement, and nothing may be left.
        let points = statement.number("points", MOST_POINTS)?;
        let body = kinds::set(&mut statement)?;
        statement.refuse_leftovers()?;
        self.remarks.append(&mut statement.remarks);

        // Most kinds have a usual task.
        if task.is_empty() {
            if kind.is_in_words() {
                let error = Diagnostic::error("this question does not describe its language")
                    .at(lines[0], "here");
                return Err(error.with_help("describe it in words, under the heading"));
            }
            task = wrapped(&format!("{} {}", body.task(), kind.how_to_answer()));
        }

        let usual_points = if matches!(body, Body::Parts(_)) {
            1
        } else {
            USUAL_POINTS
        };
        self.exercises.push(Exercise {
            number: Some(number),
            kind,
            task,
            given,
            points: points.unwrap_or(usual_points),
            has_key,
            body,
        });
        Ok(())
    }

    fn read_heading(&self, text: &str, span: Span) -> Result<(usize, Kind), Diagnostic> {
        let (number, name) = heading(span.text(text)).expect("a section begins with a heading");
        let error = |message: String| Diagnostic::error(message).at(span, "here");

        let Some(kind) = Kind::named(name) else {
            let names: Vec<&str> = Kind::VARIANTS.iter().map(|kind| kind.name()).collect();
            let help = format!("the kinds are {}", names.join(", "));
            return Err(
                error(format!("there is no kind of question called `{name}`")).with_help(help),
            );
        };
        if self
            .exercises
            .iter()
            .any(|earlier| earlier.number == Some(number))
        {
            return Err(error(format!("two questions have the number {number}")));
        }
        if self.exercises.len() == Self::MOST_QUESTIONS {
            return Err(error(format!(
                "a sheet may have up to {} questions",
                Self::MOST_QUESTIONS
            )));
        }
        Ok((number, kind))
    }
}

/// What a question shows to whoever reads the sheet.
#[derive(Default)]
struct Shown {
    task: Vec<String>,
    given: Vec<String>,
    has_key: bool,
}

/// Sorts the `lines` under a heading, and tells `statement` of each.
fn sort_lines(
    text: &str,
    lines: &[Span],
    statement: &mut Statement<'_>,
) -> Result<Shown, Diagnostic> {
    let mut shown = Shown::default();
    for &span in lines {
        let line = span.text(text);

        // All that follows `Key:` or `Answer:` is the answer.
        if let Some((word, rest)) = after_marker(line) {
            let start = span.start() + line.trim_end().len() - rest.len();
            let end = lines[lines.len() - 1].end();
            statement.set_answer(text, Span::new(start, end));
            shown.has_key = word.eq_ignore_ascii_case("key");
            break;
        }

        // Before that, each line is of the task, a setting, or part of what is given.
        if let Some(words) = line.trim().strip_prefix('#') {
            shown.task.push(words.trim().to_owned());
            statement.skip(line);
        } else if let Some(setting) = Setting::read(line, span) {
            shown.given.push(line.trim().to_owned());
            statement.add_setting(setting)?;
            statement.skip(line);
        } else if statement.kind.is_in_words() && !line.trim().is_empty() {
            shown.task.push(line.trim().to_owned());
            statement.skip(line);
        } else {
            shown.given.push(line.trim_end().to_owned());
            statement.give(line);
        }
    }

    while shown.given.last().is_some_and(String::is_empty) {
        shown.given.pop();
    }
    Ok(shown)
}

/// The number and the kind in `Question 1 [regex]`.
fn heading(line: &str) -> Option<(usize, &str)> {
    let (word, rest) = line.trim_start_matches(['#', ' ', '\t']).split_once(' ')?;
    let (number, rest) = rest
        .split_once('[')
        .filter(|_| word.eq_ignore_ascii_case("question"))?;
    let number = number.trim_matches([' ', ':', '.']).parse().ok()?;

    // `Question 1 [10 marks]` is a line of some other sheet.
    let (name, _) = rest.split_once(']')?;
    let is_a_name = name.starts_with(char::is_alphabetic) && !name.contains(' ');
    is_a_name.then_some((number, name))
}

/// A task, in lines that fit a page.
pub(crate) fn wrapped(task: &str) -> Vec<String> {
    textwrap::wrap(task, 88)
        .into_iter()
        .map(String::from)
        .collect()
}
