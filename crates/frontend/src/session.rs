//! What every command has: the general options, a console, and ways to deliver a result.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::SystemTime;

use anstream::{AutoStream, ColorChoice};
use clap::ValueEnum;
use frontend_render::{Document, Format};
use frontend_token::{Diagnostic, Source};

use crate::cli::{Options, OutputFormat, word};
use crate::console::{Console, wants_colour};
use crate::failure::Failure;
use crate::json::Object;
use crate::{Answer, output};

pub(crate) struct Session {
    pub(crate) options: Options,
    pub(crate) console: Console,
    /// The files that have been read, which the result must not overwrite.
    pub(crate) inputs: Vec<ReadFile>,
}

/// A file, with its time and length as they were just before it was read.
pub(crate) struct ReadFile {
    pub(crate) path: PathBuf,
    stamp: Option<(SystemTime, u64)>,
}

impl ReadFile {
    pub(crate) fn now(path: PathBuf) -> Self {
        let stamp =
            path.metadata().and_then(|metadata| Ok((metadata.modified()?, metadata.len()))).ok();
        Self { path, stamp }
    }

    pub(crate) fn has_changed(&self) -> bool {
        Self::now(self.path.clone()).stamp != self.stamp
    }
}

impl Session {
    pub(crate) fn new(options: Options) -> Self {
        Self {
            console: Console::new(colour_choice(&options), options.max_errors),
            options,
            inputs: Vec::new(),
        }
    }

    pub(crate) fn format(&self) -> OutputFormat {
        let by_extension = || {
            OutputFormat::from_str(self.options.output.as_ref()?.extension()?.to_str()?, true).ok()
        };
        self.options.format.or_else(by_extension).unwrap_or(OutputFormat::Text)
    }

    /// How to draw a document, or `None` if JSON is wanted.
    pub(crate) fn drawing_format(&self) -> Option<Format> {
        let is_styled = self.options.output.is_none()
            && wants_colour(colour_choice(&self.options), AutoStream::choice(&io::stdout()));
        Some(match self.format() {
            OutputFormat::Text if is_styled => Format::Terminal,
            OutputFormat::Text => Format::Text,
            OutputFormat::Markdown => Format::Markdown,
            OutputFormat::Latex => Format::Latex,
            OutputFormat::Dot => Format::Dot,
            OutputFormat::Svg => Format::Svg,
            OutputFormat::Json => return None,
        })
    }

    /// Delivers a result in the format that was asked for. Only one of the two closures runs.
    pub(crate) fn deliver(
        &mut self,
        document: impl FnOnce() -> Document,
        json: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        match self.drawing_format() {
            Some(format) => self.deliver_document(&document(), format),
            None => self.deliver_json(|object, _| Ok(json(object)?)),
        }
    }

    pub(crate) fn deliver_document(
        &mut self,
        document: &Document,
        format: Format,
    ) -> Result<(), Failure> {
        if let Some(sentence) =
            document.oversize().filter(|_| matches!(format, Format::Dot | Format::Latex))
        {
            self.console.say(
                Diagnostic::note(sentence).with_help("`--format text` gives the table or outline"),
            );
        }
        self.write(|out, _| Ok(document.write(format, out)?))
    }

    /// Writes one JSON object: what `fields` adds, and then the diagnostics.
    pub(crate) fn deliver_json(
        &mut self,
        fields: impl FnOnce(&mut Object<'_>, &mut Console) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.write(|out, console| {
            let mut object = Object::open(out)?;
            fields(&mut object, console)?;
            Ok(object.close(console)?)
        })
    }

    /// Delivers a result that is itself a file, and so has just one format.
    pub(crate) fn deliver_file(&mut self, contents: &[u8]) -> Result<(), Failure> {
        match self.format() {
            OutputFormat::Text => self.write(|out, _| Ok(out.write_all(contents)?)),
            format => Err(Failure::new(
                format!("this command has no {} format", word(format)),
                "leave out `--format`, or give `-o` a file with another extension",
            )),
        }
    }

    pub(crate) fn write(
        &mut self,
        write: impl FnOnce(&mut dyn Write, &mut Console) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let path = self.options.output.as_deref();
        let is_input = |path: PathBuf| {
            self.inputs
                .iter()
                .any(|input| input.path.canonicalize().is_ok_and(|input| input == path))
        };
        if let Some(path) = path.filter(|path| path.canonicalize().is_ok_and(is_input)) {
            return Err(Failure::new(
                format!("{} is an input, and was not overwritten", path.display()),
                "give `-o` another file",
            ));
        }
        let extension = path.and_then(|path| Some(path.extension()?.to_str()?.to_lowercase()));
        if let Some(kind @ ("png" | "jpg" | "jpeg" | "gif" | "pdf" | "docx")) = extension.as_deref()
        {
            return Err(Failure::new(
                format!("there is no {kind} format"),
                "write a picture as `.svg`, or anything as `.tex`, and convert that",
            ));
        }
        output::write_to(path, |out| write(out, &mut self.console))
    }

    /// Writes the diagnostics, and gives the exit status.
    pub(crate) fn finish(&mut self, outcome: Result<Answer, Failure>) -> u8 {
        let (status, last_word) = match outcome {
            Ok(answer) => (u8::from(answer == Answer::No), None),
            Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Err(Failure::Output(error)) => (
                2,
                Some((
                    Source::new("", ""),
                    Diagnostic::error(format!("cannot write the result: {error}")),
                )),
            ),
            Err(Failure::Refused(refusal)) => (2, Some(*refusal)),
        };
        self.console.flush(last_word.as_ref().map(|(source, diagnostic)| (source, diagnostic)));
        status
    }
}

fn colour_choice(options: &Options) -> ColorChoice {
    match options.color {
        clap::ColorChoice::Auto => ColorChoice::Auto,
        clap::ColorChoice::Always => ColorChoice::Always,
        clap::ColorChoice::Never => ColorChoice::Never,
    }
}
