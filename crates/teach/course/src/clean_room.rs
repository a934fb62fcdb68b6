//! A clean handout that is built once, and then copied for each student.
//!
//! No student's file ever comes into the clean build, and each copy is thrown away after one student. So there is nothing
//! that one submission could leave for another. Each handout has a build of its own, because the handout of a later
//! assignment holds the answers to earlier ones.

use anyhow::{Result, bail};
use frontend_sandbox::Sandbox;
use tempfile::TempDir;

use crate::assignment::Workspace;
use crate::bench::{Bench, lay_out, lock};
use crate::build::Tests;
use crate::cargo::Cargo;
use crate::given::Given;

pub(crate) struct CleanRoom {
    bench: Bench,
    /// The handout's own tests. Any that a student adds do not count.
    pub(crate) tests: Tests,
}

impl CleanRoom {
    pub(crate) fn prepare(workspace: &Workspace, given: &Given, sandbox: Sandbox) -> Result<Self> {
        let folder = workspace.root.join("target").join("marking");
        let folder = folder.join(&given.assignment.name);

        let lock = lock(&folder)?;
        let handout = lay_out(&given.files, &folder)?;
        let cargo = Cargo::bare(sandbox, &handout, folder.join("libraries"))?;
        let bench = Bench::new(folder, cargo, lock);

        // No student should lose points for a fault in the handout, or in this machine's tools.
        let build = bench.build(&given.files, &given.assignment.package())?;
        if let Some(error) = build.error() {
            bail!("the clean handout does not build, so nobody was marked:\n{error}");
        }
        let tests = build.tests();
        if tests.is_empty() {
            bail!("the tests of the clean handout do not run, so nobody was marked");
        }
        Ok(Self { bench, tests })
    }

    /// Does some `work` on a bench that is for one student alone.
    pub(crate) fn with_copy<T>(&self, work: impl FnOnce(&Bench) -> Result<T>) -> Result<T> {
        let folder = TempDir::new()?;
        work(&self.bench.copy_to(folder.path())?)
    }
}
