//! From arguments to sources and languages. This is the only place that reads files.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use frontend_cfg::Grammar;
use frontend_grammar::{BUNDLED, Bundled};
use frontend_notation::{Language, Notation, Options, decode};
use frontend_scanner::Scanner;
use frontend_sets::Sets;
use frontend_token::{Diagnostic, Source};

use crate::cli::GrammarArgs;
use crate::failure::{Failure, limit_help};
use crate::session::{ReadFile, Session};

/// What messages call a text given with `-e`.
pub(crate) const INLINE: &str = "<text>";

/// A language, and where it came from.
pub(crate) struct Loaded {
    pub(crate) language: Language,
    /// Its name if it is bundled. Only those have scanners and parsers compiled in.
    pub(crate) bundled: Option<&'static str>,
}

impl Loaded {
    pub(crate) fn name(&self) -> &str {
        let path = self.language.grammar_source().name();
        self.bundled.or_else(|| Path::new(path).file_name()?.to_str()).unwrap_or(path)
    }

    pub(crate) fn grammar(&self) -> Result<&Grammar, Failure> {
        self.language.grammar().ok_or_else(|| {
            Failure::new(
                format!("{} has tokens but no grammar", self.name()),
                "`frontend tokens` can use it, or add a grammar with another `--lang`",
            )
        })
    }

    pub(crate) fn grammar_and_sets(&self) -> Result<(&Grammar, Sets), Failure> {
        let grammar = self.grammar()?;
        Ok((grammar, Sets::new(grammar).map_err(|limit| Failure::limit("the grammar", limit))?))
    }
}

impl Session {
    /// The text of a file, or of standard input for `-`.
    pub(crate) fn read(&mut self, path: &str) -> Result<Source, Failure> {
        let name = if path == "-" { "<stdin>" } else { path };
        self.inputs.extend((path != "-").then(|| ReadFile::now(path.into())));
        let (source, note) = decode(name, self.read_bytes(path)?).map_err(|error| {
            Failure::new(format!("cannot read {name}: {error}"), "save it as plain text, in UTF-8")
        })?;
        self.console.report(&source, note);
        Ok(source)
    }

    fn read_bytes(&self, path: &str) -> Result<Vec<u8>, Failure> {
        let (megabytes, mut bytes) = (self.options.max_file_size, Vec::new());
        let limit = megabytes * 1_000_000;
        let length = match path {
            "-" => io::stdin().take(limit + 1).read_to_end(&mut bytes).map(|length| length as u64),
            _ => File::open(path).and_then(|file| match file.metadata()?.len() {
                length if length > limit => Ok(length),
                length => {
                    bytes.reserve_exact(length as usize + 1);
                    file.take(limit + 1).read_to_end(&mut bytes).map(|length| length as u64)
                }
            }),
        };
        match length {
            Ok(length) if length <= limit => Ok(bytes),
            Ok(_) => Err(Failure::new(
                format!("{path} is over the limit of {megabytes} MB"),
                "raise the limit with `--max-file-size MB`",
            )),
            Err(error) => Err(unreadable(path, &error)),
        }
    }

    /// The language that a grammar command was given.
    pub(crate) fn load_grammar(&mut self, args: &GrammarArgs) -> Result<Loaded, Failure> {
        let mut parts = self.load_each(&args.language.languages)?;
        let has_grammar = parts.iter().any(|part| part.language.grammar().is_some());
        match (&args.text, &args.grammar) {
            (Some(text), _) => parts.push(self.load_source(Source::new(INLINE, text))?),
            // With the grammar given by `--lang`, this is a program, as it would be for `parse`.
            (_, Some(path))
                if has_grammar
                    && Notation::of_path(path).is_none()
                    && Bundled::named(path).is_none() => {}
            (_, Some(path)) => parts.push(self.load_grammar_or_program(path)?),
            (None, None) => {}
        }
        self.combine(parts)
    }

    /// The language that `--lang` names.
    pub(crate) fn load_languages(&mut self, names: &[String]) -> Result<Loaded, Failure> {
        let parts = self.load_each(names)?;
        self.combine(parts)
    }

    /// What `--lang` would have to say for the program at `path`, if its extension tells.
    pub(crate) fn language_of(&mut self, path: &str) -> Option<String> {
        let extension = Path::new(path).extension()?.to_str()?.to_lowercase();
        if let Some(bundled) = Bundled::for_extension(&extension) {
            return Some(bundled.name.to_owned());
        }
        // A user's own `.bnf` file may claim it, beside the program or in the current folder.
        let folders = [Path::new(path).parent()?, Path::new("")];
        let mut candidates =
            folders.into_iter().filter(|_| Notation::of_path(path).is_none()).flat_map(bnf_files);
        candidates.find(|candidate| {
            let source =
                self.read_bytes(candidate).ok().and_then(|bytes| decode(candidate, bytes).ok());
            let claims = |(source, _): (Source, _)| {
                source.text().contains("%extension")
                    && Language::read(source, &Options::default())
                        .is_ok_and(|language| language.extensions().contains(&extension))
            };
            source.is_some_and(claims)
        })
    }

    pub(crate) fn build_scanner(&mut self, loaded: &Loaded) -> Result<Scanner, Failure> {
        let source = loaded.language.rules_source();
        let scanner = Scanner::new(loaded.language.rules().clone(), self.options.max_states)
            .map_err(|error| {
                Failure::about(
                    source,
                    Diagnostic::error(error.to_string())
                        .at(error.span, "this rule")
                        .with_help(limit_help(error.limit)),
                )
            })?;
        if loaded.bundled.is_none() {
            self.console.report(source, scanner.warnings());
        }
        Ok(scanner)
    }

    fn load_grammar_or_program(&mut self, path: &str) -> Result<Loaded, Failure> {
        let language = self.options.notation.is_empty().then(|| self.language_of(path)).flatten();
        match language {
            Some(language) if Path::new(path).exists() => self.load_one(&language),
            _ => self.load_one(path),
        }
    }

    fn load_each(&mut self, names: &[String]) -> Result<Vec<Loaded>, Failure> {
        names.iter().map(|name| self.load_one(name)).collect()
    }

    fn load_one(&mut self, name: &str) -> Result<Loaded, Failure> {
        match Bundled::named(name) {
            Some(Bundled { name, text, .. }) => {
                let language =
                    Language::read(Source::new(format!("{name}.bnf"), text), &Options::default())?;
                Ok(Loaded { language, bundled: Some(name) })
            }
            None => self.read(name).and_then(|source| self.load_source(source)),
        }
    }

    fn load_source(&mut self, source: Source) -> Result<Loaded, Failure> {
        let mut options = Options::default();
        options.notations.clone_from(&self.options.notation);
        options.epsilons.clone_from(&self.options.epsilon);
        Ok(Loaded { language: Language::read(source, &options)?, bundled: None })
    }

    /// One language, or a scanner with a grammar in either order. Reports how they were read.
    fn combine(&mut self, mut parts: Vec<Loaded>) -> Result<Loaded, Failure> {
        // A yacc grammar has no tokens of its own, so it is always the parser of a pair.
        parts.sort_by_key(|part| {
            (part.language.grammar().is_some(), part.language.expected_conflicts().is_some())
        });
        let loaded = match (parts.pop(), parts.pop(), parts.pop()) {
            (Some(only), None, _) => only,
            (Some(parser), Some(scanner), None) if parser.language.grammar().is_some() => Loaded {
                language: Language::pair(scanner.language, parser.language),
                bundled: None,
            },
            _ => {
                return Err(Failure::new(
                    "these do not make one language",
                    "give one grammar, or a scanner and a grammar, as in `-l a.l -l a.y`",
                ));
            }
        };
        for remark in loaded.language.remarks() {
            self.console.report(&remark.source, [remark.diagnostic.clone()]);
        }
        Ok(loaded)
    }
}

fn bnf_files(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let paths =
        entries.filter_map(|entry| folder.join(entry.file_name()).to_str().map(String::from));
    let mut paths: Vec<String> = paths
        .filter(|path| matches!(Notation::of_path(path), Some(Notation::Bnf | Notation::Ebnf)))
        .collect();
    paths.sort();
    paths
}

fn unreadable(path: &str, error: &io::Error) -> Failure {
    let names: Vec<&str> = BUNDLED.iter().map(|language| language.name).collect();
    let (cause, help) = match error.kind() {
        _ if path.contains([' ', '>', '→']) && !Path::new(path).exists() => (
            "there is no such file".to_owned(),
            "to give the text itself, put `-e` before it".to_owned(),
        ),
        io::ErrorKind::NotFound if !path.contains('.') => (
            "there is no such file".to_owned(),
            format!("the bundled languages are {}", names.join(", ")),
        ),
        io::ErrorKind::NotFound => {
            ("there is no such file".to_owned(), "check the name and the folder".to_owned())
        }
        kind => (kind.to_string(), "give a file that you may read".to_owned()),
    };
    Failure::new(format!("cannot read {path}: {cause}"), help)
}
