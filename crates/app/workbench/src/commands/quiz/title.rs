//! What a sheet is called, and how a student's file says which sheet it answers.

use frontend_homework::{Level, Worksheet};
use strum::VariantArray;

use crate::request;
use crate::request::Word;

/// The first line of its title, or else its kinds of question. The teacher's sheet and the students' copy have the same name.
pub(crate) fn name_of(title: &[String], worksheet: &Worksheet) -> String {
    match title.iter().find(|line| !line.starts_with('%')) {
        Some(line) => without_seed(line),
        None => Vec::from_iter(worksheet.exercises().iter().map(|it| it.kind.word())).join(", "),
    }
}

/// The name of the sheet that `answers` say they are for.
pub(crate) fn named_in(answers: &str) -> Option<&str> {
    let mut lines = answers.split(['\n', '\r']);
    lines.find_map(|line| Some(line.trim().strip_prefix(Worksheet::ANSWERS_TO)?.trim()))
}

/// The title of a sheet that is drawn. Whoever has the seed has the key, so only the key shows it.
pub(super) fn title(word: &str, request: &request::Quiz) -> String {
    let title = format!(
        "{word} {}, {}",
        request.seed,
        request.level.unwrap_or(Level::Easy).word()
    );
    if request.with_answers {
        title
    } else {
        without_seed(&title)
    }
}

/// `Worksheet 7, easy` becomes `Worksheet, easy`. Keys that teachers have kept have such titles too.
pub(super) fn without_seed(line: &str) -> String {
    if let [word @ ("Worksheet" | "Quiz"), seed, level] = Vec::from_iter(line.split(' '))[..]
        && seed
            .strip_suffix(',')
            .is_some_and(|seed| seed.parse::<u64>().is_ok())
        && Level::VARIANTS.iter().any(|known| known.word() == level)
    {
        return format!("{word}, {level}");
    }
    line.to_owned()
}
