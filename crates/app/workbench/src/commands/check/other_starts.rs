//! LALRPOP and Menhir build a parser for each of a file's start symbols, and each may have conflicts.

use frontend_check::{Classes, Demands, Verdict};
use frontend_notation::{Language, Options};

use crate::failure::Failure;
use crate::load::Loaded;

/// Each needs tables of its own, so no more than this many are judged.
const MOST_JUDGED: usize = 50;

/// The start symbols other than the grammar's own, by their verdicts.
#[derive(Default)]
pub(crate) struct OtherStarts {
    pub(crate) passing: Vec<String>,
    pub(crate) failing: Vec<String>,
    /// Those that a limit kept from being judged.
    pub(crate) unknown: Vec<String>,
}

pub(crate) fn judge(
    loaded: &Loaded,
    demands: Demands,
    max_states: usize,
) -> Result<OtherStarts, Failure> {
    let mut judged = OtherStarts::default();
    if !loaded.language.is_bottom_up() {
        return Ok(judged);
    }
    for (number, name) in loaded.language.other_starts().iter().enumerate() {
        let verdict = if number < MOST_JUDGED {
            verdict_from(name, loaded, demands, max_states)?
        } else {
            None
        };
        let list = match verdict {
            None | Some(Verdict::Unknown(..)) => &mut judged.unknown,
            Some(verdict) if verdict.passes() => &mut judged.passing,
            Some(_) => &mut judged.failing,
        };
        list.push(name.clone());
    }
    Ok(judged)
}

/// The verdict on the file when it is read with `start` as its start symbol.
fn verdict_from(
    start: &str,
    loaded: &Loaded,
    demands: Demands,
    max_states: usize,
) -> Result<Option<Verdict>, Failure> {
    let mut options = Options::default();
    options.notations.push(loaded.language.tool());
    options.start = Some(start.to_owned());
    let source = loaded.language.grammar_source().clone();
    let language = Language::read(source, &options).map_err(Failure::of_reading)?;

    let grammar = language.grammar().expect("it has a start symbol").clone();
    let classes = Classes::owning(grammar, max_states).ok();
    Ok(classes.map(|classes| Verdict::of(&classes, demands)))
}
