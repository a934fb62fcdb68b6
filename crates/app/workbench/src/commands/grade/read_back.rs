//! `grade --no-marks`

use frontend_homework::ReadBack;

use crate::failure::Failure;
use crate::load::{Session, Sheet};
use crate::request;

pub(crate) fn answer(
    request: &request::Grade,
    session: &mut Session<'_>,
) -> Result<ReadBack, Failure> {
    if request.answers.len() > 1 {
        let message = "`--no-marks` shows how one student's file was read";
        return Err(Failure::new(message, "give the files one at a time"));
    }
    let Sheet {
        mut worksheet,
        source,
        ..
    } = session.load_sheet(&request.sheet)?;
    let answers = match request.answers.first() {
        Some(path) => session.read(path)?.into(),
        None => source,
    };
    if worksheet.asks_nothing() {
        worksheet.ask_what_is_answered(answers.text());
    }
    Ok(worksheet.read_back(answers.text()))
}
