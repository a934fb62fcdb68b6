//! The handout that a class was given, which is what their work is marked against.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::assignment::{Assignment, MANIFEST, Workspace};
use crate::handout::{self, Files};
use crate::stamp::Stamp;

/// A clean handout, and the steps that it is marked by.
pub(crate) struct Given {
    pub(crate) assignment: Assignment,
    pub(crate) files: Files,
    /// The same files with nothing blanked, if the source that they were made from is at hand.
    pub(crate) answers: Option<Files>,
}

impl Given {
    /// The handout that the source makes today.
    pub(crate) fn todays(source: &Workspace, name: &str) -> Result<Self> {
        let assignment = source.assignment(name)?;
        let files = handout::files(source, &assignment, 0, false)?;
        let answers = handout::files(source, &assignment, assignment.steps.len(), false)?;
        Ok(Self {
            assignment,
            files,
            answers: Some(answers),
        })
    }

    /// The handout in `folder`, which must be for the assignment called `name`, if that is given.
    pub(crate) fn in_folder(folder: &Path, name: Option<&str>) -> Result<Self> {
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
        Ok(Self {
            assignment,
            files,
            answers: None,
        })
    }

    /// Takes the answers from the workspace, if that is the repository and still makes this handout.
    pub(crate) fn look_for_answers(&mut self, workspace: &Workspace) {
        if let Ok(todays) = Self::todays(workspace, &self.assignment.name)
            && todays.stamp() == self.stamp()
        {
            self.answers = todays.answers;
        }
    }

    pub(crate) fn stamp(&self) -> Option<Stamp> {
        Stamp::written_in(&self.files[MANIFEST])
    }
}
