//! One command, run on the page's files.

use std::collections::BTreeMap;

use frontend_arguments::Invocation;
use frontend_workbench::{Answer, Failure, Format, MemoryFiles, Workbench};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(crate) struct Job {
    /// The command line, without the name of the program.
    words: Vec<String>,
    /// More of it, as the user typed it, with a shell's quotes.
    flags: String,
    files: BTreeMap<String, String>,
    /// The name and the length of each further file. Their bytes come beside the job, one file after another.
    #[serde(default)]
    #[cfg_attr(
        feature = "typescript",
        ts(as = "Option<Vec<(String, usize)>>", optional)
    )]
    enclosed: Vec<(String, usize)>,
    /// Whether the reply is what the command prints, in place of a pane to display.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", ts(as = "Option<bool>", optional))]
    prints: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(crate) struct Reply {
    /// The command, as it would be typed in a shell.
    command: String,
    /// If printing was asked for and failed, there is a pane that says why.
    #[cfg_attr(feature = "typescript", ts(type = "import('./Pane.ts').Pane | null"))]
    pane: Option<Box<RawValue>>,
    printed: Option<String>,
    /// The first file that the command writes beside what it prints.
    attachment: Option<Vec<u8>>,
}

impl Job {
    pub(crate) fn run(&self, enclosed: &[u8]) -> Reply {
        let Some(words) = self.command_line() else {
            let failure = Failure::new("the flags have a quote that is not closed", "close it");
            return Reply::showing(String::new(), &failure.into());
        };
        let command = shlex::try_join(words.iter().map(String::as_str))
            .expect("every NUL has been taken out");

        let (answer, format) = match self.answer(&words, enclosed) {
            Ok(answered) => answered,
            Err(failure) => return Reply::showing(command, &failure.into()),
        };
        if !self.prints {
            return Reply::showing(command, &answer);
        }
        match answer.to_string(format) {
            Ok(text) => Reply {
                command,
                pane: None,
                printed: Some(text),
                attachment: answer.attachments().into_iter().next().map(|it| it.bytes),
            },
            Err(failure) => Reply::showing(command, &failure.into()),
        }
    }

    /// The whole command line. `None` if the user's flags cannot be cut into words.
    fn command_line(&self) -> Option<Vec<String>> {
        // Nothing after `--` is a flag, so the user's flags go before it.
        let mut words = self.words.clone();
        let at = words.iter().position(|word| word == "--");
        let at = at.unwrap_or(words.len());
        words.splice(at..at, shlex::split(&self.flags)?);
        words.insert(0, "frontend".to_owned());

        // No command line can hold a NUL.
        Some(words.iter().map(|word| word.replace('\0', "")).collect())
    }

    fn answer(&self, words: &[String], mut enclosed: &[u8]) -> Result<(Answer, Format), Failure> {
        let invocation = Invocation::read(words).map_err(|error| misread(&error.to_string()))?;
        let frontend_arguments::Job::Ask(request) = invocation.job else {
            let message = "this command is only for a terminal";
            return Err(Failure::new(message, "run it there"));
        };

        let mut files = MemoryFiles::new();
        for (name, text) in &self.files {
            files.insert(name.clone(), text.clone());
        }
        for (name, length) in &self.enclosed {
            let (bytes, rest) = enclosed.split_at(*length);
            files.insert(name.clone(), bytes);
            enclosed = rest;
        }
        let answer = Workbench::new(&files, invocation.settings).answer(&request?);
        Ok((answer, invocation.format))
    }
}

impl Reply {
    fn showing(command: String, answer: &Answer) -> Self {
        Self {
            command,
            pane: Some(answer.to_pane()),
            printed: None,
            attachment: None,
        }
    }
}

/// A terminal would show the usage too. Only the first paragraph says what is wrong.
fn misread(complaint: &str) -> Failure {
    let paragraph = complaint.lines().take_while(|line| !line.is_empty());
    let lines: Vec<&str> = paragraph.map(str::trim).collect();
    Failure::new(
        lines.join(" ").trim_start_matches("error: "),
        "change what you typed in the box for flags, or empty it",
    )
}
