//! Editions of a handout.
//!
//! A handout is made from the code, so it changes when the code does. A student's files fit only
//! the edition that they were written in, and must be marked against that edition's tests.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::assignment::{Assignment, MANIFEST, Workspace};
use crate::handout::{self, Files};

/// The commit of each release whose handouts differ from those of the next, newest first.
const RELEASES: [&str; 6] = [
    "681349b9b5088d71f20c4b3ab914782a1c7cf6d2",
    "808adc2ce323d8186e69e82de325b0190401d2dd",
    "61f640dd2b9159448456ae9855904ca240720246",
    "26c2710a3b373d58d6bfd26f38059a5234afddca",
    "69d2a24771aac6ab5dbd70dd3729b9c58c691050",
    "45a19550999d318fc9346ac836d71a9a3980a79c",
];

/// A clean handout, and the steps that it is marked by.
pub(crate) struct Edition {
    /// The short name of the commit, if the edition is that of an earlier release.
    pub(crate) release: Option<&'static str>,
    pub(crate) assignment: Assignment,
    pub(crate) files: Files,
    /// The same files with nothing blanked, if the source that they were made from is at hand.
    pub(crate) answers: Option<Files>,
}

/// The editions that a submission may have been written in.
pub(crate) struct Editions {
    /// The one that a submission is marked against, unless it is more like an earlier one.
    pub(crate) usual: Edition,
    pub(crate) earlier: Vec<Edition>,
    /// The releases whose editions cannot be made, because git has no history of them here.
    pub(crate) missing: Vec<&'static str>,
}

impl Editions {
    /// Today's edition of an assignment, and that of each earlier release.
    pub(crate) fn of_assignment(workspace: &Workspace, name: &str) -> Result<Self> {
        let mut editions = Self::only(Edition::from_source(workspace, name)?);
        for commit in RELEASES {
            let release = &commit[..7];
            let folder = tempfile::tempdir()?;
            let Some(source) = check_out(workspace, commit, folder.path()) else {
                editions.missing.push(release);
                continue;
            };

            // An assignment that is newer than the release has no edition there.
            if source.assignment(name).is_ok() {
                let mut edition = Edition::from_source(&source, name)?;
                edition.release = Some(release);
                editions.earlier.push(edition);
            }
        }
        Ok(editions)
    }

    /// Just the handout in `folder`, which must be for the assignment called `name`, if that is
    /// given.
    pub(crate) fn of_folder(folder: &Path, name: Option<&str>) -> Result<Self> {
        let manifest = folder.join(MANIFEST);
        ensure!(
            manifest.is_file(),
            "{} is not a handout, since it has no {MANIFEST}",
            folder.display()
        );
        let assignment = Assignment::read(&manifest)?;
        if let Some(name) = name {
            ensure!(
                assignment.is_called(name),
                "{} is a handout for `{}`, and not for `{name}`",
                folder.display(),
                assignment.name
            );
        }

        // Someone may have worked in this copy. A file that is not handed in must earn nothing.
        let mut files = handout::read_folder(folder, folder)?;
        handout::blank_steps(&mut files, &assignment, 0)
            .with_context(|| format!("{} is not a clean handout", folder.display()))?;
        Ok(Self::only(Edition {
            release: None,
            assignment,
            files,
            answers: None,
        }))
    }

    fn only(usual: Edition) -> Self {
        Self {
            usual,
            earlier: Vec::new(),
            missing: Vec::new(),
        }
    }
}

impl Edition {
    /// Takes the answers from the workspace, if that is the repository and the blanked files are still the same.
    pub(crate) fn look_for_answers(&mut self, workspace: &Workspace) {
        if let Ok(todays) = Self::from_source(workspace, &self.assignment.name) {
            let mut files = self.assignment.student_files().into_iter();
            if files.all(|file| todays.files.get(file) == self.files.get(file)) {
                self.answers = todays.answers;
            }
        }
    }

    fn from_source(source: &Workspace, name: &str) -> Result<Self> {
        let assignment = source.assignment(name)?;
        let files = handout::files(source, &assignment, 0, false)?;
        let answers = handout::files(source, &assignment, assignment.steps.len(), false)?;
        Ok(Self {
            release: None,
            assignment,
            files,
            answers: Some(answers),
        })
    }
}

/// Copies the files of a commit into `folder`. Gives `None` if git, or the commit, is not there.
fn check_out(workspace: &Workspace, commit: &str, folder: &Path) -> Option<Workspace> {
    let root = folder.join("source");
    let prefix = format!("--prefix={}/", root.display());
    let commands: [&[&str]; 2] = [
        &["read-tree", commit],
        &["checkout-index", "--all", &prefix],
    ];
    for arguments in commands {
        // With an index of its own, git leaves the repository's as it is.
        let mut git = Command::new("git");
        git.args(arguments)
            .current_dir(&workspace.root)
            .env("GIT_INDEX_FILE", folder.join("index"));
        if !git.output().ok()?.status.success() {
            return None;
        }
    }
    Some(Workspace { root })
}
