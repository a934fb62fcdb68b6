//! A folder in which copies of handouts are built, one after another.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::assignment::Workspace;
use crate::build::Build;
use crate::cargo::Cargo;
use crate::compiler::CompileError;
use crate::handout::{Files, update};
use crate::progress::while_saying;

pub(crate) struct Bench {
    /// It holds `handout` and `target`.
    folder: PathBuf,
    cargo: Cargo,
    /// Held so that two runs never build in the folder at once.
    _lock: File,
}

impl Bench {
    /// The bench for code that is trusted. All assignments share it, for speed.
    pub(crate) fn open(workspace: &Workspace) -> Result<Self> {
        let folder = workspace.root.join("target").join("course");
        let lock = lock(&folder)?;
        Ok(Self::new(folder, Cargo::Usual, lock))
    }

    pub(crate) fn new(folder: PathBuf, cargo: Cargo, lock: File) -> Self {
        Self {
            folder,
            cargo,
            _lock: lock,
        }
    }

    pub(crate) fn build(&self, files: &Files, package: &str) -> Result<Build> {
        let handout = lay_out(files, &self.folder)?;
        Build::new(&self.cargo, &handout, &self.folder.join("target"), package)
    }

    /// What `cargo check` prints for the package's library, or its first error.
    pub(crate) fn check(
        &self,
        files: &Files,
        package: &str,
    ) -> Result<Result<String, CompileError>> {
        let handout = lay_out(files, &self.folder)?;
        let target = self.folder.join("target");
        self.cargo.compile(&["check"], &handout, &target, package)
    }

    /// Another bench, in an empty `folder`, with a copy of all that has been built on this one.
    pub(crate) fn copy_to(&self, folder: &Path) -> Result<Self> {
        for part in ["handout", "target"] {
            copy_with_times(&self.folder.join(part), &folder.join(part))?;
        }
        Ok(Self::new(
            folder.to_owned(),
            self.cargo.clone(),
            lock(folder)?,
        ))
    }
}

/// Makes a bench's folder, and waits until no other run is using it.
pub(crate) fn lock(folder: &Path) -> Result<File> {
    fs::create_dir_all(folder)?;
    let lock = File::create(folder.join("lock"))?;
    while_saying("waiting for another `cargo course` to end", || lock.lock())?;
    Ok(lock)
}

/// Writes a handout in a bench's folder, and says where it is.
pub(crate) fn lay_out(files: &Files, folder: &Path) -> Result<PathBuf> {
    let handout = folder.join("handout");
    update(files, &handout)?;
    Ok(handout)
}

/// Cargo tells by the times of files what it must build again.
fn copy_with_times(from: &Path, to: &Path) -> Result<()> {
    for entry in walkdir::WalkDir::new(from) {
        let entry = entry?;
        let copy = to.join(entry.path().strip_prefix(from)?);
        if entry.file_type().is_dir() {
            fs::create_dir(copy)?;
        } else {
            fs::copy(entry.path(), &copy)?;
            let time = entry.metadata()?.modified()?;
            File::options().write(true).open(copy)?.set_modified(time)?;
        }
    }
    Ok(())
}
