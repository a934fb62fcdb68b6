//! Making a mistake cost once.
//!
//! A step's tests often run the code of earlier steps. So when one of those has failed, the later step is tested with a
//! *stand-in* in its place:
//!
//! - The right answer, where it is at hand and the student's code cannot read it. A later step that is right then passes.
//!   Nothing that such a run prints is shown, because its program holds the answer.
//! - Otherwise a blank. If the tests come to it, the later step waits for the earlier one, and is not blamed.

use std::collections::BTreeSet;

use anyhow::Result;
use frontend_sandbox::Limits;

use crate::assignment::{Assignment, Step};
use crate::bench::Bench;
use crate::blank::{blank, graft};
use crate::build::{Build, Tests};
use crate::handout::Files;
use crate::verdict::Verdict;

/// A student's work that compiles, and what it is tested with.
pub(crate) struct Trial<'a> {
    pub(crate) assignment: &'a Assignment,
    pub(crate) files: &'a Files,
    pub(crate) build: &'a Build,
    pub(crate) tests: &'a Tests,
    /// The finished files.
    pub(crate) answers: Option<&'a Files>,
    pub(crate) bench: &'a Bench,
    pub(crate) limits: Limits,
}

/// A build in which some steps are not the student's.
pub(crate) struct StandIns {
    build: Build,
    are_answers: bool,
}

impl Trial<'_> {
    /// A build with stand-ins for the `failed` steps, unless the student's code does not fit them.
    pub(crate) fn stand_ins(&self, failed: &BTreeSet<usize>) -> Result<Option<StandIns>> {
        let safe_answers = self.answers.filter(|_| !self.could_include_a_file());
        for answers in safe_answers.map(Some).into_iter().chain([None]) {
            if let Ok(files) = self.replace(failed, answers) {
                let build = self.bench.build(&files, &self.assignment.package())?;
                if build.error().is_none() {
                    let are_answers = answers.is_some();
                    return Ok(Some(StandIns { build, are_answers }));
                }
            }
        }
        Ok(None)
    }

    pub(crate) fn test(&self, step: &Step, stand_ins: Option<&StandIns>) -> Result<Verdict> {
        let test_in = |build: &Build| build.test_among(self.tests, step, self.limits);
        let Some(stand_ins) = stand_ins else {
            return test_in(self.build);
        };

        // A run that came to no stand-in, or that passed, says all that there is to know.
        let helped = test_in(&stand_ins.build)?;
        let may_have_used_one = stand_ins.are_answers || matches!(helped, Verdict::Blank(_));
        if helped == Verdict::Passed || !may_have_used_one {
            return Ok(helped);
        }

        // The student's own earlier step may be good enough for this one.
        let alone = test_in(self.build)?;
        Ok(if alone == Verdict::Passed || alone == helped {
            alone
        } else if !stand_ins.are_answers {
            helped
        } else if let Verdict::Blank(number) = helped
            && number <= self.assignment.steps.len()
        {
            Verdict::Blank(number)
        } else {
            let why = "it fails even when the earlier steps are put right. Mend those, and \
                       `cargo course check` will show why";
            Verdict::Failed(why.to_owned())
        })
    }

    /// The student's files, with the `answers` to these steps, or with blanks.
    fn replace(&self, steps: &BTreeSet<usize>, answers: Option<&Files>) -> Result<Files> {
        let mut files = self.files.clone();
        for &number in steps {
            for blanks in &self.assignment.steps[number - 1].blanks {
                let source = str::from_utf8(&files[&blanks.file])?;
                let replaced = match answers {
                    Some(answers) => {
                        graft(source, str::from_utf8(&answers[&blanks.file])?, blanks)?
                    }
                    None => blank(source, blanks, &format!("step {number}"))?.0,
                };
                files.insert(blanks.file.clone(), replaced.into_bytes());
            }
        }
        Ok(files)
    }

    /// Only these macros turn a file into data, and a program cannot use one without spelling out its name. Plain
    /// `include!` also takes a file that is one expression, which no source file is.
    fn could_include_a_file(&self) -> bool {
        self.assignment.student_files().into_iter().any(|file| {
            let source = String::from_utf8_lossy(&self.files[file]);
            source.contains("include_str") || source.contains("include_bytes")
        })
    }
}
