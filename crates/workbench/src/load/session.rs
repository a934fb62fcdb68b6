//! What the work on one request has at hand, and the reading of its files.

use std::io;
use std::rc::Rc;

use frontend_grammar::BUNDLED;
use frontend_notation::decode;
use frontend_token::{Source, Span};

use super::loaded::INLINE;
use crate::diagnostics::Diagnostics;
use crate::failure::Failure;
use crate::files::Files;
use crate::request::{Input, Settings};

/// Is told how many bytes of a text have been scanned, and how many there are.
pub(crate) type Progress = Rc<dyn Fn(usize, usize)>;

pub(crate) struct Session<'a> {
    pub(crate) files: &'a dyn Files,
    pub(crate) settings: &'a Settings,
    pub(crate) progress: Option<Progress>,
    pub(crate) diagnostics: Diagnostics,
    /// The paths that the answer depends on, whether or not they could be read.
    pub(crate) inputs: Vec<String>,
}

impl<'a> Session<'a> {
    pub(crate) fn new(files: &'a dyn Files, settings: &'a Settings) -> Self {
        let diagnostics = Diagnostics::new(settings.max_errors);
        Self {
            files,
            settings,
            progress: None,
            diagnostics,
            inputs: Vec::new(),
        }
    }

    pub(crate) fn read_input(&mut self, input: &Input) -> Result<Source, Failure> {
        match input {
            Input::File(path) => self.read(path),
            Input::Text(text) => Ok(Source::new(INLINE, text)),
        }
    }

    /// The text of a file.
    pub(crate) fn read(&mut self, path: &str) -> Result<Source, Failure> {
        self.inputs.push(path.to_owned());
        let name = self.files.name(path);
        let (source, note) = decode(&name, self.read_bytes(path)?).map_err(|error| {
            Failure::new(
                format!("cannot read {name}: {error}"),
                "save it as plain text, in UTF-8",
            )
        })?;
        self.diagnostics.add_all(&source, note);
        Ok(source)
    }

    pub(super) fn read_bytes(&self, path: &str) -> Result<Vec<u8>, Failure> {
        let most = self.settings.max_file_size.saturating_mul(1_000_000);
        let most = most.min(Span::MAX_OFFSET as u64);
        self.files
            .read(path, most)
            .map_err(|error| self.unreadable(path, &error))
    }

    fn unreadable(&self, path: &str, error: &io::Error) -> Failure {
        if error.kind() == io::ErrorKind::FileTooLarge {
            return Failure::new(
                format!(
                    "{path} is over the limit of {} MB",
                    self.settings.max_file_size
                ),
                "raise the limit with `--max-file-size MB`",
            );
        }

        // A grammar that is given in place of a path can fail in other ways than by not being found.
        let is_text = path.contains([' ', '>', '→']) && !self.files.exists(path);
        if !is_text && error.kind() != io::ErrorKind::NotFound {
            let message = format!("cannot read {path}: {}", error.kind());
            return Failure::new(message, "give a file that you may read");
        }

        let help = if is_text {
            "to give the text itself, put `-e` before it".to_owned()
        } else if path.contains('.') {
            "check the name and the folder".to_owned()
        } else {
            let names: Vec<&str> = BUNDLED.iter().map(|language| language.name).collect();
            format!("the bundled languages are {}", names.join(", "))
        };
        Failure::new(format!("cannot read {path}: there is no such file"), help)
    }
}
