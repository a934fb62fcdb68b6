//! Scores as text, as CSV, and as Gradescope's `results.json`.

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::Result;
use serde_json::{Value, json};

use crate::assignment::Assignment;
use crate::verdict::Verdict;

pub(crate) struct Score<'a> {
    pub(crate) student: String,
    /// The steps of the handout that the student worked in.
    pub(crate) assignment: &'a Assignment,
    pub(crate) verdicts: Vec<Verdict>,
    /// What the teacher should know about the submission itself.
    pub(crate) notes: Vec<String>,
}

impl Score<'_> {
    /// The points for each step: all of them, or none.
    fn points(&self) -> Vec<u32> {
        let mut points = Vec::new();
        for (step, verdict) in self.assignment.steps.iter().zip(&self.verdicts) {
            points.push(match verdict {
                Verdict::Passed => step.points,
                _ => 0,
            });
        }
        points
    }

    fn total(&self) -> u32 {
        self.points().iter().sum()
    }

    /// The notes, and why points were lost.
    fn reasons(&self) -> Vec<String> {
        let mut reasons = self.notes.clone();
        for (number, verdict) in (1..).zip(&self.verdicts) {
            // One error of the compiler's may fail several steps, but is given once.
            let first = self.verdicts.iter().position(|other| other == verdict);
            let reason = match (verdict, first) {
                (Verdict::Passed, _) => continue,
                (Verdict::NotCompiled(_), Some(at)) if at + 1 < number => {
                    format!("does not compile, as step {}", at + 1)
                }
                (Verdict::NotCompiled(error), _) => format!("does not compile:\n{error}"),
                _ => verdict.in_full(number),
            };
            reasons.push(format!("step {number}: {reason}"));
        }
        reasons
    }

    pub(crate) fn text(&self) -> String {
        let most = self.assignment.points();
        let mut text = format!("{}: {} of {most}\n", self.student, self.total());
        for reason in self.reasons() {
            text += &format!("  {}\n", reason.replace('\n', "\n    "));
        }
        text
    }

    fn gradescope(&self) -> Value {
        let points = self.points();
        let mut tests = Vec::new();
        for (at, verdict) in self.verdicts.iter().enumerate() {
            let step = &self.assignment.steps[at];
            tests.push(json!({
                "number": (at + 1).to_string(),
                "name": step.title,
                "score": points[at],
                "max_score": step.points,
                "status": if *verdict == Verdict::Passed { "passed" } else { "failed" },
                "output": verdict.in_full(at + 1),
            }));
        }
        json!({ "score": self.total(), "output": self.notes.join("\n"), "tests": tests })
    }
}

pub(crate) fn write(scores: &[Score<'_>], out: &Path) -> Result<()> {
    let text: String = scores.iter().map(Score::text).collect();
    write_whole(&out.join("scores.txt"), text.as_bytes())?;
    write_whole(&out.join("scores.csv"), &csv(scores)?)?;

    for score in scores {
        // Gradescope marks one student at a time, and looks for the results at the top of `out`.
        let folder = if scores.len() == 1 {
            out.to_owned()
        } else {
            out.join("students").join(&score.student)
        };
        fs::create_dir_all(&folder)?;
        let results = format!("{:#}\n", score.gradescope());
        write_whole(&folder.join("results.json"), results.as_bytes())?;
    }
    Ok(())
}

fn csv(scores: &[Score<'_>]) -> Result<Vec<u8>> {
    // The byte-order mark tells Excel that the names are UTF-8.
    let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());

    let step_count = scores.first().map_or(0, |score| score.verdicts.len());
    let mut titles = Vec::from(["student", "score", "out of"].map(String::from));
    titles.extend((1..=step_count).map(|number| format!("step {number}")));
    titles.push("reasons".to_owned());
    writer.write_record(&titles)?;

    for score in scores {
        let mut row = vec![
            as_text(&score.student),
            score.total().to_string(),
            score.assignment.points().to_string(),
        ];
        row.extend(score.points().iter().map(u32::to_string));

        // A cell has room for only the start of each reason.
        let mut reasons = Vec::new();
        for reason in score.reasons() {
            let first_lines: Vec<&str> = reason.lines().take(2).collect();
            reasons.push(first_lines.join(" "));
        }
        row.push(reasons.join("; "));
        writer.write_record(row)?;
    }
    Ok(writer.into_inner()?)
}

/// A spreadsheet runs `=1+1`, drops the zeros of `007`, and makes a date of `may-12`. It leaves alone
/// whatever follows an apostrophe.
fn as_text(name: &str) -> String {
    let lower = name.to_lowercase();
    let months = "jan feb mar apr may jun jul aug sep oct nov dec";
    let could_be_a_date =
        name.contains(char::is_numeric) && months.split(' ').any(|month| lower.starts_with(month));
    let is_safe = name.starts_with(char::is_alphabetic)
        && !could_be_a_date
        && lower != "true"
        && lower != "false";
    if is_safe {
        name.to_owned()
    } else {
        format!("'{name}")
    }
}

/// Writes to a draft and then renames it, so that no file is left half written.
fn write_whole(path: &Path, contents: &[u8]) -> Result<()> {
    let mut draft = tempfile::Builder::new().make_in(path.parent().unwrap_or(path), |draft| {
        fs::File::create_new(draft)
    })?;
    draft.write_all(contents)?;
    draft.persist(path)?;
    Ok(())
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    assert_eq!(
        ["=1+1", "@x", "-2", "007", "may-12", "größe", "s7"].map(as_text),
        ["'=1+1", "'@x", "'-2", "'007", "'may-12", "größe", "s7"]
    );
}
