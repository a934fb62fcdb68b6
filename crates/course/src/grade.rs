//! Marking: each student's files go into a clean handout, whose own tests then run.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use walkdir::WalkDir;

use crate::assignment::{Assignment, MANIFEST, Workspace};
use crate::handout::{self, Files};
use crate::run::Bench;
use crate::scores::{self, Score};

const LARGEST_FILE: u64 = 1 << 20;

pub(crate) fn grade(
    workspace: &Workspace,
    name: Option<String>,
    submissions: &[PathBuf],
    out: &Path,
    limit: Duration,
) -> Result<()> {
    let assignment = workspace.assignment(&name.map_or_else(|| named_by(submissions), Ok)?)?;
    let (clean, bench) = (
        handout::files(workspace, &assignment, 0, false)?,
        Bench::open(workspace)?,
    );
    if let Some(error) = bench.build(&clean, &assignment.package())?.error() {
        bail!("the clean handout does not build, so nobody was marked:\n{error}");
    }
    fs::create_dir_all(out).with_context(|| format!("cannot write to {}", out.display()))?;
    let mut scores: Vec<Score> = Vec::new();
    for submission in submissions {
        let (files, notes) = with_student_files(&clean, &assignment, submission);
        let verdicts = bench
            .build(&files, &assignment.package())?
            .test_all(&assignment, limit)?;
        let score = Score {
            student: student_name(submission, &scores),
            verdicts,
            notes,
        };
        print!("{}", score.text(&assignment));
        scores.push(score);
    }
    scores::write(&scores, &assignment, out)?;
    println!("Wrote the scores to {}.", out.display());
    Ok(())
}

/// The assignment that the submissions' own manifests name. Nothing else in them is believed.
fn named_by(submissions: &[PathBuf]) -> Result<String> {
    let manifests = submissions
        .iter()
        .filter_map(|submission| find(submission, MANIFEST).ok());
    let mut names: BTreeSet<String> = manifests
        .filter_map(|path| Some(Assignment::read(&path).ok()?.name))
        .collect();
    ensure!(
        names.len() == 1,
        "the submissions do not say which one assignment they are for; add `--assignment NAME`"
    );
    Ok(names.pop_first().unwrap_or_default())
}

/// The clean handout with the student's files in it, and a note for each that could not be taken.
fn with_student_files(
    clean: &Files,
    assignment: &Assignment,
    submission: &Path,
) -> (Files, Vec<String>) {
    let (mut files, mut notes) = (clean.clone(), Vec::new());
    for file in assignment.student_files() {
        match find(submission, file).and_then(|path| Ok(fs::read(path)?)) {
            Ok(contents) => _ = files.insert(file.to_owned(), contents),
            Err(error) => notes.push(format!("{file} was left blank: {error}")),
        }
    }
    (files, notes)
}

/// A file at its place, however many folders an archive has put around that, or else loose at the top.
/// Links are not followed, since one could lead to the answers.
fn find(submission: &Path, file: &str) -> Result<PathBuf> {
    ensure!(submission.is_dir(), "the submission is not a folder");
    let entries = WalkDir::new(submission)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(|entry| entry.depth() == 0 || entry.file_name() != "target");
    let is_it = |entry: &walkdir::DirEntry| {
        entry.path().ends_with(file)
            || entry.depth() == 1 && Some(entry.file_name()) == Path::new(file).file_name()
    };
    let found = entries
        .flatten()
        .filter(|entry| entry.file_type().is_file() && is_it(entry));
    let entry = found
        .min_by_key(|entry| (!entry.path().ends_with(file), entry.depth()))
        .context("it was not handed in")?;
    ensure!(
        entry.metadata()?.len() <= LARGEST_FILE,
        "it is over the limit of 1 MB"
    );
    Ok(entry.into_path())
}

/// The folder's name, made different from those before it.
fn student_name(submission: &Path, earlier: &[Score]) -> String {
    let path = submission
        .canonicalize()
        .unwrap_or_else(|_| submission.to_owned());
    let name = path
        .file_name()
        .map_or("submission".into(), |name| name.to_string_lossy())
        .replace(char::is_control, "?");
    let mut names =
        std::iter::once(name.clone()).chain((2..).map(|count| format!("{name} ({count})")));
    names
        .find(|name| earlier.iter().all(|score| score.student != *name))
        .unwrap_or_default()
}
