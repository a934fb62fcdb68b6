//! Testing the rest of a student's work when some of it does not compile.
//!
//! A crate compiles whole or not at all. So in a copy, the part that has the compiler's first error is set
//! aside, and the copy is built again, until it compiles. The smallest part that will do is chosen:
//!
//! 1. The body of the function that has the error, which may be a helper of the student's own.
//! 2. What a step writes in that file. This is for logos's rules and LALRPOP's, which are not functions.
//! 3. The whole file, if there is a clean one to put in its place.
//!
//! A step that loses a part earns nothing. The others are tested as if that part were still blank.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::Result;
use frontend_sandbox::Limits;

use crate::assignment::{Assignment, Blanks};
use crate::bench::Bench;
use crate::blank::{blank, todo_body};
use crate::build::{Build, Tests};
use crate::compiler::CompileError;
use crate::function;
use crate::given_tests;
use crate::handout::Files;
use crate::stand_in::Trial;
use crate::verdict::Verdict;

/// The number that stands for a step in the `todo!` of a helper, which belongs to no step.
const NO_STEP: usize = 0;

/// A student's handout, as it is cut down to what compiles.
pub(crate) struct Work<'a> {
    assignment: &'a Assignment,
    files: Files,
    /// What a teacher has, and a student has not.
    key: Option<Key<'a>>,
    /// The first error of each step that has lost a part, by the step's number.
    errors: BTreeMap<usize, String>,
}

/// What work is marked against.
#[derive(Clone, Copy)]
pub(crate) struct Key<'a> {
    /// The handout as it was given out.
    pub(crate) clean: &'a Files,
    pub(crate) tests: &'a Tests,
    /// The finished files, if the marker may use them.
    pub(crate) answers: Option<&'a Files>,
}

impl<'a> Work<'a> {
    pub(crate) fn new(assignment: &'a Assignment, files: Files, key: Option<Key<'a>>) -> Self {
        Self {
            assignment,
            files,
            key,
            errors: BTreeMap::new(),
        }
    }

    /// The verdict on each step.
    pub(crate) fn test(mut self, bench: &Bench, limits: Limits) -> Result<Vec<Verdict>> {
        let (files, build) = self.build_what_compiles(bench)?;
        let trial = Trial {
            assignment: self.assignment,
            files: &files,
            build: &build,
            tests: &self
                .key
                .map_or_else(|| build.tests(), |key| key.tests.clone()),
            answers: self.key.and_then(|key| key.answers),
            bench,
            limits,
        };

        let mut verdicts = Vec::new();
        let mut failed = BTreeSet::new();
        let mut stand_ins = None;
        for (number, step) in (1..).zip(&self.assignment.steps) {
            let verdict = match self.errors.get(&number) {
                Some(error) => Verdict::NotCompiled(error.clone()),
                None => trial.test(step, stand_ins.as_ref())?,
            };

            // The later steps are tested without this one, if it has failed.
            if verdict != Verdict::Passed && number < self.assignment.steps.len() {
                failed.insert(number);
                stand_ins = trial.stand_ins(&failed)?;
            }

            // A step that calls a helper shares its fate.
            verdicts.push(match (verdict, self.errors.get(&NO_STEP)) {
                (Verdict::Blank(NO_STEP), Some(error)) => Verdict::NotCompiled(error.clone()),
                (verdict, _) => verdict,
            });
        }
        Ok(verdicts)
    }

    /// The files that were built, and the build. It has an error only if nothing more can be set aside.
    fn build_what_compiles(&mut self, bench: &Bench) -> Result<(Files, Build)> {
        loop {
            let files = self.with_given_tests();
            let build = bench.build(&files, &self.assignment.package())?;
            match build.compile_error() {
                Some(error) if self.set_aside(error) => {}
                _ => return Ok((files, build)),
            }
        }
    }

    /// A file that could tamper with the tests is set aside, as if it did not compile.
    fn with_given_tests(&mut self) -> Files {
        let mut files = self.files.clone();
        let Some(key) = self.key else {
            return files;
        };
        for file in self.assignment.student_files() {
            let clean = String::from_utf8_lossy(&key.clean[file]);
            let source = match given_tests::restore(&self.source(file), &clean) {
                Ok(source) => source,
                Err(error) => {
                    self.set_aside_file(file, &CompileError::with_no_place(error.to_string()));
                    clean.into_owned()
                }
            };
            files.insert(file.to_owned(), source.into_bytes());
        }
        files
    }

    /// Sets aside the part that has this error, and says whether there was one.
    fn set_aside(&mut self, error: &CompileError) -> bool {
        let mut suspects = Vec::new();
        for blanks in self.assignment.steps.iter().flat_map(|step| &step.blanks) {
            if is_about(error, blanks) {
                suspects.push(blanks.file.as_str());
            }
        }

        // An error may also point at a function that was called wrongly. The call is what to blame.
        suspects.sort_by_key(|file| error.places.iter().position(|place| place.is_in(file)));

        suspects.into_iter().any(|file| {
            self.set_aside_function(file, error)
                || self.set_aside_step(file, error)
                || self.set_aside_file(file, error)
        })
    }

    fn set_aside_function(&mut self, file: &str, error: &CompileError) -> bool {
        let mut source = self.source(file);
        if !file.ends_with(".rs") {
            return false;
        }
        let Some(function) = function::at_fault(&source, &error.lines_in(file)) else {
            return false;
        };

        // The new body takes as many lines as the old, so that later errors have the student's numbers.
        let number = self.step_that_writes(file, &function.name);
        let label = format!("step {number}");
        let stub = todo_body(&source[function.signature], "", &label).replace('\n', " ");
        let line_ends = "\n".repeat(source[function.body.clone()].matches('\n').count());
        if source[function.body.clone()] == stub {
            return false;
        }
        source.replace_range(function.body, &(stub + &line_ends));

        self.files.insert(file.to_owned(), source.into_bytes());
        self.blame(number, error);
        true
    }

    /// Later steps build on earlier ones, so the last is the first to go.
    fn set_aside_step(&mut self, file: &str, error: &CompileError) -> bool {
        let source = self.source(file);
        for (number, blanks) in self.blanks_in(file).into_iter().rev() {
            if !self.errors.contains_key(&number)
                && let Ok((blanked, _)) = blank(&source, blanks, &format!("step {number}"))
                && blanked != source
            {
                self.files.insert(file.to_owned(), blanked.into_bytes());
                self.blame(number, error);
                return true;
            }
        }
        false
    }

    fn set_aside_file(&mut self, file: &str, error: &CompileError) -> bool {
        let Some(clean) = self.key.and_then(|key| key.clean.get(file)) else {
            return false;
        };
        if self.files.get(file) == Some(clean) {
            return false;
        }

        self.files.insert(file.to_owned(), clean.clone());
        for (number, _) in self.blanks_in(file) {
            self.blame(number, error);
        }
        true
    }

    fn blame(&mut self, number: usize, error: &CompileError) {
        self.errors.entry(number).or_insert(error.text.clone());
    }

    fn source(&self, file: &str) -> String {
        match self.files.get(file) {
            Some(contents) => String::from_utf8_lossy(contents).into_owned(),
            None => String::new(),
        }
    }

    /// What each step writes in `file`, with the step's number.
    fn blanks_in(&self, file: &str) -> Vec<(usize, &'a Blanks)> {
        let mut found = Vec::new();
        for (number, step) in (1..).zip(&self.assignment.steps) {
            for blanks in &step.blanks {
                if blanks.file == file {
                    found.push((number, blanks));
                }
            }
        }
        found
    }

    fn step_that_writes(&self, file: &str, function: &str) -> usize {
        for (number, blanks) in self.blanks_in(file) {
            // A method is named `Type::method`.
            let mut names = blanks.names.iter();
            if names.any(|name| name.rsplit("::").next() == Some(function)) {
                return number;
            }
        }
        NO_STEP
    }
}

/// Whether the error comes from the file of these blanks.
fn is_about(error: &CompileError, blanks: &Blanks) -> bool {
    let mut places = error.places.iter();
    if blanks.placeholder.is_none() {
        return places.any(|place| place.is_in(&blanks.file));
    }

    // LALRPOP makes `out/calc.rs` from `calc.lalrpop`. Either it or the compiler may find the error.
    let stem = Path::new(&blanks.file).file_stem().unwrap_or_default();
    let stem = stem.display();
    places.any(|place| place.is_in(&format!("out/{stem}.rs")))
        || error.text.contains(&format!("{stem}.lalrpop:"))
}
