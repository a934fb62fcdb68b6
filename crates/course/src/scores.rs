//! Scores as text, as CSV, and as Gradescope's `results.json`.

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::Result;
use serde_json::{Value, json};

use crate::assignment::Assignment;
use crate::run::Verdict;

pub(crate) struct Score {
    pub(crate) student: String,
    pub(crate) verdicts: Vec<Verdict>,
    /// What was wrong with the submission itself.
    pub(crate) notes: Vec<String>,
}

impl Score {
    fn points(&self, assignment: &Assignment) -> Vec<u32> {
        assignment
            .steps
            .iter()
            .zip(&self.verdicts)
            .map(|(step, verdict)| {
                if *verdict == Verdict::Passed {
                    step.points
                } else {
                    0
                }
            })
            .collect()
    }

    /// Why points were lost. A compiler's error, which fails every step, is given once.
    fn reasons(&self) -> Vec<String> {
        let failed = (1..)
            .zip(&self.verdicts)
            .filter(|(_, verdict)| **verdict != Verdict::Passed);
        let reason = |(number, verdict): (usize, &Verdict)| match verdict {
            Verdict::NotCompiled(error) => format!("does not compile:\n{error}"),
            _ => format!(
                "step {number}: {}",
                verdict
                    .details()
                    .map_or_else(|| verdict.status(number), String::from)
            ),
        };
        let mut reasons: Vec<String> = self
            .notes
            .iter()
            .cloned()
            .chain(failed.map(reason))
            .collect();
        reasons.dedup();
        reasons
    }

    pub(crate) fn text(&self, assignment: &Assignment) -> String {
        let reasons: String = self
            .reasons()
            .iter()
            .map(|reason| format!("  {}\n", reason.replace('\n', "\n    ")))
            .collect();
        format!(
            "{}: {} of {}\n{reasons}",
            self.student,
            self.points(assignment).iter().sum::<u32>(),
            assignment.points()
        )
    }

    fn gradescope(&self, assignment: &Assignment) -> Value {
        let points = self.points(assignment);
        let test = |(at, verdict): (usize, &Verdict)| {
            json!({
                "number": (at + 1).to_string(),
                "name": assignment.steps[at].title,
                "score": points[at],
                "max_score": assignment.steps[at].points,
                "status": if *verdict == Verdict::Passed { "passed" } else { "failed" },
                "output": verdict.details().map_or_else(|| verdict.status(at + 1), String::from),
            })
        };
        json!({
            "score": points.iter().sum::<u32>(),
            "output": self.notes.join("\n"),
            "tests": self.verdicts.iter().enumerate().map(test).collect::<Vec<_>>(),
        })
    }
}

/// Gradescope marks one student at a time, so a lone submission's results go at the top of `out`.
pub(crate) fn write(scores: &[Score], assignment: &Assignment, out: &Path) -> Result<()> {
    whole(
        &out.join("scores.txt"),
        scores
            .iter()
            .map(|score| score.text(assignment))
            .collect::<String>()
            .as_bytes(),
    )?;
    whole(&out.join("scores.csv"), &csv(scores, assignment)?)?;
    for score in scores {
        let folder = if scores.len() == 1 {
            out.to_owned()
        } else {
            out.join("students").join(&score.student)
        };
        fs::create_dir_all(&folder)?;
        whole(
            &folder.join("results.json"),
            format!("{:#}\n", score.gradescope(assignment)).as_bytes(),
        )?;
    }
    Ok(())
}

fn csv(scores: &[Score], assignment: &Assignment) -> Result<Vec<u8>> {
    // The byte-order mark tells Excel that the names are UTF-8.
    let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
    let steps = (1..=assignment.steps.len()).map(|number| format!("step {number}"));
    writer.write_record(
        ["student", "score", "out of"]
            .map(String::from)
            .into_iter()
            .chain(steps)
            .chain(["reasons".to_owned()]),
    )?;
    for score in scores {
        let points = score.points(assignment);
        let numbers = [points.iter().sum(), assignment.points()]
            .into_iter()
            .chain(points)
            .map(|number| number.to_string());
        let reasons = score
            .reasons()
            .iter()
            .map(|reason| reason.lines().take(2).collect::<Vec<_>>().join(" "))
            .collect::<Vec<_>>()
            .join("; ");
        writer.write_record(
            [as_text(&score.student)]
                .into_iter()
                .chain(numbers)
                .chain([reasons]),
        )?;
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

fn whole(path: &Path, contents: &[u8]) -> Result<()> {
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
