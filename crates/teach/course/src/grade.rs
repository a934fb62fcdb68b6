//! Marking: each student's files go into a clean handout, whose own tests then run.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anstream::{print, println};
use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::Args;
use frontend_sandbox::{Limits, Sandbox};

use crate::assignment::Workspace;
use crate::clean_room::CleanRoom;
use crate::given::Given;
use crate::salvage::{Key, Work};
use crate::scores::{self, Score};
use crate::submission::{Origin, Submission};

#[derive(Args)]
pub(crate) struct Batch {
    /// The students' folders
    #[arg(value_name = "SUBMISSION", required = true)]
    submissions: Vec<PathBuf>,
    /// The assignment [default: the one that the submissions say]
    #[arg(long)]
    assignment: Option<String>,
    /// The handout that the students were given [default: today's]
    #[arg(long, value_name = "DIR")]
    handout: Option<PathBuf>,
    /// Where to write scores.txt, scores.csv and results.json
    #[arg(long, value_name = "DIR", default_value = "marks")]
    out: PathBuf,
    /// Use no sandbox. Students' code then has your permissions, so it can read the answers, change
    /// your files and forge its marks
    #[arg(long)]
    unconfined: bool,
}

pub(crate) fn grade(workspace: &Workspace, batch: &Batch, limits: Limits) -> Result<()> {
    let sandbox = sandbox(batch.unconfined)?;
    let mut submissions = Vec::new();
    for folder in &batch.submissions {
        submissions.push(Submission::open(folder));
    }

    let given = match (&batch.handout, &batch.assignment) {
        (Some(folder), name) => {
            let mut given = Given::in_folder(folder, name.as_deref())?;
            given.look_for_answers(workspace);
            given
        }
        (None, Some(name)) => Given::todays(workspace, name)?,
        (None, None) => Given::todays(workspace, &named_by(&submissions)?)?,
    };

    // Work from another handout would be marked by the wrong tests. In doubt, the teacher decides.
    let (fitting, others): (Vec<_>, Vec<_>) =
        submissions.iter().partition(|it| match it.origin(&given) {
            Origin::Same => true,
            Origin::Other => false,
            Origin::Unknown => batch.handout.is_some(),
        });

    if !fitting.is_empty() {
        let room = CleanRoom::prepare(workspace, &given, sandbox)?;
        let out = &batch.out;
        fs::create_dir_all(out).with_context(|| format!("cannot write to {}", out.display()))?;
        let mut scores: Vec<Score<'_>> = Vec::new();
        for submission in fitting {
            let student = student_name(submission.folder, &scores);
            let score = mark(student, submission, &given, &room, limits)?;
            print!("{}", score.text());
            scores.push(score);
        }
        scores::write(&scores, out)?;
        println!("Wrote the scores to {}.", out.display());
    }
    refuse(&others, batch)
}

/// Fails if there is any work that does not fit the handout, and says how to mark it.
fn refuse(others: &[&Submission<'_>], batch: &Batch) -> Result<()> {
    let folders = Vec::from_iter(others.iter().map(|it| it.folder.display().to_string()));
    let handout = match &batch.handout {
        Some(folder) => folder.display().to_string(),
        None => "today's handout".to_owned(),
    };
    ensure!(
        others.is_empty(),
        "this work was not marked, since it does not seem to come from {handout}: {}\n\
         Name the handout that these students were given with `--handout DIR`",
        folders.join(", ")
    );
    Ok(())
}

fn sandbox(unconfined: bool) -> Result<Sandbox> {
    if unconfined {
        return Ok(Sandbox::unconfined());
    }
    Sandbox::confined().map_err(|reason| {
        anyhow!(
            "students' code cannot be confined here, so nobody was marked: {reason}\n\
             `--unconfined` accepts the risk of running it with your permissions. Use that only in a \
             container or a virtual machine that you then throw away"
        )
    })
}

fn mark<'a>(
    student: String,
    submission: &Submission<'_>,
    given: &'a Given,
    room: &CleanRoom,
    limits: Limits,
) -> Result<Score<'a>> {
    let assignment = &given.assignment;

    // Take only the files that the steps name, so that the tests are the handout's own.
    let mut files = given.files.clone();
    let mut notes = Vec::new();
    for file in assignment.student_files() {
        match submission.read(file) {
            Ok(contents) => {
                files.insert(file.to_owned(), contents);
            }
            Err(error) => notes.push(format!("{file} was left blank: {error}")),
        }
    }

    let key = Key {
        clean: &given.files,
        tests: &room.tests,
        answers: given.answers.as_ref(),
    };
    let work = Work::new(assignment, files, Some(key));
    Ok(Score {
        student,
        assignment,
        verdicts: room.with_copy(|bench| work.test(bench, limits))?,
        notes,
    })
}

/// The one assignment that the submissions' manifests name.
fn named_by(submissions: &[Submission<'_>]) -> Result<String> {
    let mut names: BTreeSet<String> = submissions
        .iter()
        .filter_map(Submission::assignment_name)
        .collect();
    match names.pop_first() {
        Some(name) if names.is_empty() => Ok(name),
        _ => bail!(
            "the submissions do not say which one assignment they are for; add `--assignment NAME`"
        ),
    }
}

/// The folder's name, made different from those before it.
fn student_name(folder: &Path, earlier: &[Score<'_>]) -> String {
    // A path such as `.` has a name only once it is spelled out.
    let path = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
    let plain = match path.file_name() {
        Some(name) => name.to_string_lossy().replace(char::is_control, "?"),
        None => "submission".to_owned(),
    };

    let mut name = plain.clone();
    let mut count = 1;
    while earlier.iter().any(|score| score.student == name) {
        count += 1;
        name = format!("{plain} ({count})");
    }
    name
}
