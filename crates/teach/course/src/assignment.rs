//! Assignments: a brief to read, and a manifest of steps.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

/// Where the assignments are in the repository, and what a handout calls its own.
pub(crate) const ASSIGNMENTS: &str = "crates/teach/course/assignments";
pub(crate) const CHAPTERS: &str = "crates/chapters";
pub(crate) const MANIFEST: &str = "assignment.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Assignment {
    /// That of its crate's folder.
    pub(crate) name: String,
    pub(crate) title: String,
    /// Its place in the course.
    pub(crate) order: usize,
    #[serde(rename = "step")]
    pub(crate) steps: Vec<Step>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Step {
    pub(crate) title: String,
    pub(crate) task: String,
    pub(crate) points: u32,
    pub(crate) blanks: Vec<Blanks>,
    /// The beginnings of tests' names.
    pub(crate) tests: Vec<String>,
    /// From gentle to specific.
    pub(crate) hints: Vec<String>,
    /// The given code that a solution needs: for each file, names as in `api.rs`.
    #[serde(default)]
    pub(crate) api: BTreeMap<String, Vec<String>>,
}

/// What a step takes out of one file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Blanks {
    pub(crate) file: String,
    /// `function`, `Type::method`, a logos enum, or a LALRPOP nonterminal.
    pub(crate) names: Vec<String>,
    /// For a LALRPOP file, two tokens that no valid input has, to make a blank production from.
    pub(crate) placeholder: Option<[String; 2]>,
}

impl Assignment {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        toml::from_str(&read(path)?).with_context(|| format!("cannot read {}", path.display()))
    }

    pub(crate) fn package(&self) -> String {
        format!("frontend-{}", self.name)
    }

    /// The folder of its crate.
    pub(crate) fn folder(&self) -> String {
        format!("{CHAPTERS}/{}", self.name)
    }

    /// It goes by the name of its crate's folder, and by that of the package.
    pub(crate) fn is_called(&self, name: &str) -> bool {
        self.name == name || self.package() == name
    }

    pub(crate) fn points(&self) -> u32 {
        self.steps.iter().map(|step| step.points).sum()
    }

    /// The files that students edit, each once.
    pub(crate) fn student_files(&self) -> BTreeSet<&str> {
        self.steps
            .iter()
            .flat_map(|step| &step.blanks)
            .map(|blanks| blanks.file.as_str())
            .collect()
    }
}

impl Step {
    /// Each file with what is to be written in it.
    pub(crate) fn places(&self) -> impl Iterator<Item = String> {
        self.blanks
            .iter()
            .map(|blanks| format!("{}: {}", blanks.file, blanks.names.join(", ")))
    }
}

/// The repository, or a handout.
pub(crate) struct Workspace {
    pub(crate) root: PathBuf,
}

impl Workspace {
    pub(crate) fn find() -> Result<Self> {
        let here = std::env::current_dir()?;
        let root = here
            .ancestors()
            .find(|folder| folder.join("crates/teach/course").is_dir());
        Ok(Self {
            root: root
                .context("run this inside the repository or a handout")?
                .to_owned(),
        })
    }

    pub(crate) fn assignments(&self) -> Result<Vec<Assignment>> {
        let folder = self.root.join(ASSIGNMENTS);
        ensure!(
            folder.is_dir(),
            "this is a handout, where the commands are `cargo course \
             check` and `cargo course hint STEP`"
        );
        let paths = fs::read_dir(folder)?
            .flatten()
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|e| e == "toml"));
        let mut assignments: Vec<Assignment> = paths
            .map(|path| Assignment::read(&path))
            .collect::<Result<_>>()?;
        assignments.sort_by_key(|assignment| assignment.order);
        Ok(assignments)
    }

    pub(crate) fn assignment(&self, name: &str) -> Result<Assignment> {
        let found = self
            .assignments()?
            .into_iter()
            .find(|assignment| assignment.is_called(name));
        found.with_context(|| {
            format!("there is no assignment called `{name}`; `cargo course list` names them")
        })
    }

    /// The assignments with these names, or all of them if no name is given.
    pub(crate) fn chosen_assignments(&self, names: &[String]) -> Result<Vec<Assignment>> {
        match names {
            [] => self.assignments(),
            _ => names.iter().map(|name| self.assignment(name)).collect(),
        }
    }

    /// The assignment that this handout is for.
    pub(crate) fn own_assignment(&self) -> Result<Assignment> {
        let path = self.root.join(MANIFEST);
        ensure!(
            path.is_file(),
            "this is not a handout; make one with `cargo course handout \
             sets --out DIR`, and run this there"
        );
        Assignment::read(&path)
    }
}

pub(crate) fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}
