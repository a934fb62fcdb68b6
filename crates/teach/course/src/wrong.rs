//! Wrong solutions: the right one with a typical slip in it, which its step's tests must catch.
//!
//! An assignment's are in `assignments/wrong/NAME.toml`, which is never handed out:
//!
//! ```toml
//! [[wrong]]
//! step = 1
//! slip = "GOTO leaves its kernel unsorted"
//! file = "crates/chapters/lr/src/collection.rs"
//! replace = [["items.sort_by_key(|&(item, _)| item);", ""]]
//! ```

use anstream::println;
use anyhow::{Context, Result, ensure};
use frontend_sandbox::Limits;
use serde::Deserialize;
use toml::Table;

use crate::assignment::{ASSIGNMENTS, Assignment, Step, Workspace, read};
use crate::bench::Bench;
use crate::blank::blank;
use crate::handout::{self, Files};
use crate::verdict::Verdict;

/// What one assignment's file holds.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Slips {
    wrong: Vec<Wrong>,
    #[serde(default)]
    pub(crate) harmless: Vec<Harmless>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Wrong {
    /// The number of the step that must fail.
    step: usize,
    /// What the student got wrong, in one line.
    slip: String,
    file: String,
    /// Pairs of a text that is in the file just once, and what to put in its place.
    replace: Vec<[String; 2]>,
}

/// A mutant that should earn its step's points, so that no test need catch it. See `mutants.rs`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Harmless {
    /// The changes, in the words that end the mutants' names.
    pub(crate) changes: Vec<String>,
    /// The line that they change, without its indentation.
    pub(crate) line: String,
    pub(crate) why: String,
}

/// A solution to one step, which differs from the right one in one file.
pub(crate) struct Attempt<'a> {
    pub(crate) assignment: &'a Assignment,
    /// The step's number, from 1.
    pub(crate) number: usize,
    pub(crate) file: &'a str,
    pub(crate) source: String,
}

impl Slips {
    pub(crate) fn read(workspace: &Workspace, assignment: &Assignment) -> Result<Self> {
        let path = format!("{ASSIGNMENTS}/wrong/{}.toml", assignment.name);
        let text = read(&workspace.root.join(&path))?;
        toml::from_str(&text).with_context(|| format!("cannot read {path}"))
    }
}

/// Each wrong solution can still be made from the code. This builds nothing.
pub(crate) fn verify_replacements(workspace: &Workspace, assignment: &Assignment) -> Result<()> {
    for wrong in Slips::read(workspace, assignment)?.wrong {
        wrong.attempt(workspace, assignment)?;
    }
    Ok(())
}

/// Each wrong solution compiles, and fails at its own step.
pub(crate) fn verify_failures(
    workspace: &Workspace,
    assignment: &Assignment,
    bench: &Bench,
    limits: Limits,
) -> Result<()> {
    let mut faults = Vec::new();
    for wrong in Slips::read(workspace, assignment)?.wrong {
        let title = wrong.title(assignment);
        let attempt = wrong.attempt(workspace, assignment)?;
        let fault = match attempt.test(workspace, bench, limits)? {
            Verdict::Failed(_) => {
                println!("{title} fails, as it should");
                continue;
            }
            Verdict::Passed => "passes the step's tests".to_owned(),
            Verdict::Blank(later) => format!("comes to the blank of step {later}"),
            Verdict::NotCompiled(error) => format!("does not compile:\n{error}"),
        };
        faults.push(format!("{title} {fault}"));
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}

impl Wrong {
    fn title(&self, assignment: &Assignment) -> String {
        format!(
            "{}, step {}: the wrong solution \"{}\"",
            assignment.name, self.step, self.slip
        )
    }

    /// Makes the replacements in the right solution.
    fn attempt<'a>(
        &'a self,
        workspace: &Workspace,
        assignment: &'a Assignment,
    ) -> Result<Attempt<'a>> {
        let title = self.title(assignment);
        ensure!(
            (1..=assignment.steps.len()).contains(&self.step),
            "{title} is for a step that the assignment does not have"
        );

        // Git may have checked the file out with CRLF.
        let right = read(&workspace.root.join(&self.file))?.replace("\r\n", "\n");
        let mut source = right.clone();
        for [old, new] in &self.replace {
            let count = source.matches(old).count();
            ensure!(
                count == 1,
                "{title} replaces `{old}`, which is in {} {count} times, not once; \
                 update {ASSIGNMENTS}/wrong/{}.toml",
                self.file,
                assignment.name
            );
            source = source.replace(old, new);
        }

        // A step's task may ask for a change to an earlier step's code, so the slip may be there.
        ensure!(source != right, "{title} changes nothing");
        let attempt = Attempt {
            assignment,
            number: self.step,
            file: &self.file,
            source,
        };
        ensure!(
            attempt.changes_only(&assignment.steps[..self.step], &right)?,
            "{title} changes code that is given, or is of a later step"
        );
        Ok(attempt)
    }
}

impl Attempt<'_> {
    fn step(&self) -> &Step {
        &self.assignment.steps[self.number - 1]
    }

    /// Whether blanking `steps` leaves no difference between this source and the `right` one.
    pub(crate) fn changes_only(&self, steps: &[Step], right: &str) -> Result<bool> {
        let (mut changed, mut right) = (self.source.clone(), right.to_owned());
        for blanks in steps.iter().flat_map(|step| &step.blanks) {
            if blanks.file == self.file {
                (changed, _) = blank(&changed, blanks, "")?;
                (right, _) = blank(&right, blanks, "")?;
            }
        }

        // A rule that is left out leaves an empty line behind it.
        Ok(changed.split_whitespace().eq(right.split_whitespace()))
    }

    /// Marks the step in a handout whose earlier steps are right, and whose later ones are blank.
    pub(crate) fn test(
        &self,
        workspace: &Workspace,
        bench: &Bench,
        limits: Limits,
    ) -> Result<Verdict> {
        let assignment = self.assignment;
        let mut files = handout::files(workspace, assignment, assignment.steps.len(), false)?;
        files.insert(self.file.to_owned(), self.source.clone().into_bytes());
        handout::blank_steps(&mut files, assignment, self.number)?;
        self.leave_out_other_tests(&mut files)?;

        let build = bench.build(&files, &assignment.package())?;
        build.test(self.step(), limits)
    }

    /// Building is the slow part, so a test program that has none of the step's tests is left out.
    fn leave_out_other_tests(&self, files: &mut Files) -> Result<()> {
        let folder = self.assignment.folder();
        let has_a_test = |contents: &[u8]| -> bool {
            let text = String::from_utf8_lossy(contents);
            let mut starts = self.step().tests.iter();
            text.contains("#[test]") && starts.any(|start| text.contains(&format!("fn {start}")))
        };

        // Each file directly in `tests` is a program.
        let tests = format!("{folder}/tests/");
        files.retain(|path, contents| match path.strip_prefix(&tests) {
            Some(name) => name.contains('/') || has_a_test(contents),
            None => true,
        });

        // The tests in `src` make one more, unless the crate's manifest turns it off.
        let sources = format!("{folder}/src/");
        let needs_unit_tests = files
            .iter()
            .any(|(path, contents)| path.starts_with(&sources) && has_a_test(contents));
        if !needs_unit_tests && let Some(manifest) = files.get_mut(&format!("{folder}/Cargo.toml"))
        {
            let mut package: Table = str::from_utf8(manifest)?.parse()?;
            package
                .entry("lib")
                .or_insert(toml::toml! { test = false }.into());
            *manifest = package.to_string().into_bytes();
        }
        Ok(())
    }
}
