//! The page on which a person sees each mark that is held back, beside the student's text, and decides it.

use frontend_gradebook::{Decision, as_text, fingerprint};
use frontend_homework::Note;
use frontend_render::escape_html;
use frontend_token::{Diagnostic, Suggestion};
use frontend_web::Review;

use super::decisions::fingerprint_of;
use super::marks::{Grade, Marked, Standing, Student};
use super::text::{feedback, note};
use crate::failure::Failure;
use crate::load::Session;
use crate::output::html;
use crate::request;
use crate::wording::plural;

/// No more of one file than this is shown.
const LONGEST_SHOWN: usize = 50_000;

/// With the name after a flag forgotten, a student's file would take its place and be written over.
pub(super) fn check_paths(request: &request::Grade, session: &Session<'_>) -> Result<(), Failure> {
    if request.answers.is_empty() && (request.feedback.is_some() || request.review.is_some()) {
        return Err(Failure::new(
            "there are no students' answers to write about",
            "give them after the sheet, and a name after each flag",
        ));
    }
    let Some(path) = &request.review else {
        return Ok(());
    };
    if !path.to_lowercase().ends_with(".html") {
        return Err(Failure::new(
            format!("the review is a web page, so it cannot be {path}"),
            "give `--review` a name that ends in `.html`",
        ));
    }
    let old = session
        .files
        .read(path, u32::MAX.into())
        .unwrap_or_default();
    if !old.is_empty() && !Review::is_one(&String::from_utf8_lossy(&old)) {
        return Err(Failure::new(
            format!("{path} is not a review page, and was not overwritten"),
            "give `--review` another name",
        ));
    }
    Ok(())
}

/// The marks may go to a file that nobody opens before it is uploaded.
pub(super) fn warn_of_held_marks(grade: &Grade, session: &mut Session<'_>) {
    let count = grade
        .students
        .iter()
        .filter(|student| student.mark().is_none())
        .count();
    if count > 0 && grade.is_class {
        let message = format!(
            "the marks of {} are held back for a person",
            plural(count, "student")
        );
        let warning = Diagnostic::warning(message);
        session.diagnostics.say(match &grade.request.review {
            Some(path) => warning.with_help(format!(
                "decide them in {path}, and run this again with `--overrides` and the file that it saves"
            )),
            None => warning.with_help(suggestion().within(|it| format!("add {it}, and decide them on that page"))),
        });
    }
}

/// The flag that asks for the page. The playground has no use for it, since it shows those marks itself.
pub(crate) fn suggestion() -> Suggestion {
    Suggestion::flag("review", "review.html")
}

pub(crate) fn page(grade: &Grade) -> String {
    Review {
        title: &escape_html(&grade.request.sheet),
        students: &sections(grade),
    }
    .to_html()
}

/// A section for each student who has a mark to decide.
pub(super) fn sections(grade: &Grade) -> String {
    let mut students = String::new();
    for student in &grade.students {
        let answers = Vec::from_iter(
            student
                .answers
                .iter()
                .filter(|answer| answer.standing != Standing::Settled),
        );
        if !answers.is_empty() {
            students += &section(student, &answers);
        }
    }
    if students.is_empty() {
        students = html::paragraph("Every mark is settled, so there is nothing to decide.");
    }

    // Saving must not lose the decisions on students who are not in this download.
    let others = String::from_iter(grade.other_decisions.iter().map(fields));
    students + &format!("<div hidden>{others}</div>\n")
}

/// The student's files on one side, and their answers that need a person on the other.
fn section(student: &Student, answers: &[&Marked]) -> String {
    let mut files = String::new();
    for file in &student.work.files {
        files += &html::heading(&file.name);
        files += &match &file.text {
            Ok(text) => numbered(text),
            Err(reason) => html::notice(format!(
                "It was not read: {reason}. Open it from the download."
            )),
        };
    }

    // A doubt stands in the first card of its exercise, or else above them all.
    let mut doubts = Vec::from_iter(student.notes.iter().filter(|note| note.is_doubt));
    let mut cards = String::new();
    for answer in answers {
        let own = doubts.extract_if(.., |note| note.exercise == Some(answer.exercise));
        cards += &card(answer, student, &String::from_iter(own.map(doubt)));
    }
    let as_read = "<p><button class=\"as-read\" type=\"button\">Fill the empty boxes with the marks as read</button></p>";
    let marks = String::from_iter(doubts.into_iter().map(doubt)) + &cards + as_read;
    let name = escape_html(&student.work.name);
    format!(
        "<section><h2>{name}</h2>\n{}{}</section>\n",
        html::block("files", &files),
        html::block("marks", &marks)
    )
}

fn doubt(doubt: &Note) -> String {
    html::block("doubt", &html::paragraph(note(doubt)))
}

fn card(answer: &Marked, student: &Student, doubts: &str) -> String {
    let preformatted = |text: &str| {
        format!(
            "<pre tabindex=\"0\">{}</pre>\n",
            escaped_lines(text).join("\n")
        )
    };
    let mut card = html::heading(&answer.question);
    if !answer.asked.is_empty() {
        card += &html::folded("The question", &preformatted(&answer.asked.join("\n")));
    }
    if !answer.written.is_empty() && !answer.is_one_line {
        card += &preformatted(&answer.written);
    }
    card += doubts;
    let mut comment = None;
    if let Standing::Decided(given) = &answer.standing {
        comment = Some(given.clone());
    } else {
        card += &String::from_iter(feedback(answer).into_iter().map(html::paragraph));
    }
    if !answer.expected.is_empty() {
        card += &html::folded("A right answer", &preformatted(&answer.expected));
    }

    let points = comment.as_ref().map(|_| answer.score);
    let names = [
        &student.work.name,
        &answer.question,
        &fingerprint_of(answer, &student.work),
    ];
    card += &form(
        names.map(String::as_str),
        points,
        Some(answer.out_of),
        &comment.unwrap_or_default(),
    );

    // An answer that got no verdict has no mark as read, nor has one that may be in a file that was not read.
    let has_a_mark = answer.was_judged || answer.is_blank() && student.error().is_none();
    let as_read = if has_a_mark {
        answer.score.to_string()
    } else {
        String::new()
    };
    format!("<div class=\"card\" data-as-read=\"{as_read}\">{card}</div>\n")
}

fn fields(decision: &Decision) -> String {
    let names = [
        &decision.student[..],
        &decision.question,
        decision.answer.as_deref().unwrap_or(""),
    ];
    form(names, Some(decision.points), None, &decision.comment)
}

/// The two boxes of one decision. The script reads the rest of its row from the attributes.
fn form(
    [student, question, answer]: [&str; 3],
    points: Option<usize>,
    out_of: Option<usize>,
    comment: &str,
) -> String {
    let points = points.map_or(String::new(), |it| it.to_string());
    let most = out_of.map_or(String::new(), |it| it.to_string());

    // A browser remembers what was typed under this key. It changes once a file of decisions has taken over.
    let key = fingerprint(
        [student, question, answer, &points, comment]
            .join("\n")
            .as_bytes(),
    );
    let [student, question, comment] = [as_text(student), as_text(question), comment.to_owned()]
        .map(|text| escape_html(&text).to_string());
    format!(
        "<div class=\"decision\" data-key=\"{key}\" data-student=\"{student}\" data-question=\"{question}\" data-answer=\"{}\">\
         <label>Points <input class=\"points\" type=\"number\" min=\"0\" max=\"{most}\" value=\"{points}\"> of {most}</label>\
         <label>Comment <input class=\"comment\" value=\"{comment}\"></label></div>\n",
        escape_html(answer)
    )
}

/// The lines of `text`, each of which the style sheet numbers.
fn numbered(text: &str) -> String {
    let lines = escaped_lines(text)
        .into_iter()
        .map(|line| format!("<span>{line}</span>\n"));
    format!(
        "<pre class=\"numbered\" tabindex=\"0\">{}</pre>\n",
        String::from_iter(lines)
    )
}

/// Escaping would show a line end or a tab as `\n` or `\t`, so they are taken out first.
fn escaped_lines(text: &str) -> Vec<String> {
    let shown = text[..text.floor_char_boundary(LONGEST_SHOWN)]
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let escaped = |line: &str| {
        Vec::from_iter(line.split('\t').map(|part| escape_html(part).to_string())).join("\t")
    };
    let mut lines = Vec::from_iter(shown.lines().map(escaped));
    if text.len() > LONGEST_SHOWN {
        lines.push("… The rest is not shown.".to_owned());
    }
    lines
}
