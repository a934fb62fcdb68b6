//! A program that is given in place of its grammar, as in `first-follow sum.calc`.
//!
//! Only its name or a `--lang` says that the file is a program. It could be a grammar that was saved as `hw.json`, and
//! then the answer would be about the wrong grammar. So the file is read.

use std::ops::Range;
use std::rc::Rc;

use frontend_notation::{Language, Options};
use frontend_token::{Diagnostic, Severity, Source};

use super::loaded::Loaded;
use super::session::Session;
use crate::diagnostics::Diagnostics;
use crate::engines::{Pipeline, Scanning, choose};
use crate::failure::Failure;
use crate::request::Settings;
use crate::wording::shell_word;

impl Session<'_> {
    /// Fails if the file at `path` is no program in this language, and could be a grammar.
    pub(super) fn confirm_program(&mut self, path: &str, loaded: &Loaded) -> Result<(), Failure> {
        let source = self.read(path)?.with_plain_line_ends();
        let errors = self.errors_in(loaded, source.clone());
        if errors.as_ref().is_some_and(Vec::is_empty) {
            return Ok(());
        }

        // A faulty program may read as a grammar too, since `a := b` could be a rule. But its head and arrow are no error.
        let (file, language) = (shell_word(path), loaded.name());
        if let Some(errors) = errors
            && let Some(opening) = opening_of_first_rule(source)
            && errors.iter().any(|error| opening.contains(error))
        {
            return Err(Failure::new(
                format!("{path} reads as a grammar, but was given as a program in {language}"),
                format!(
                    "if it is a grammar, give it alone, as `--lang {file}`; if it is a program with \
                     errors, name its language instead, as `{}`",
                    loaded.arguments
                ),
            ));
        }
        let note = format!("{path} was taken for a program, so this is about {language}");
        self.diagnostics.say(Diagnostic::note(note));
        Ok(())
    }

    /// Where each of the program's first errors begins. `None` if the language has no parser to tell.
    fn errors_in(&self, loaded: &Loaded, source: Source) -> Option<Vec<usize>> {
        let max_states = self.settings.max_states;
        let unsaid = &mut Diagnostics::new(Settings::default().max_errors);
        let classes = Rc::new(loaded.classes(max_states).ok()?);
        let parser = choose(loaded, &classes, None, false, unsaid).ok()?;
        let scanner = frontend_scanner::Scanner::new(loaded.language.rules().clone(), max_states);

        let scanning = Scanning::new(loaded, &Rc::new(scanner.ok()?), source, None);
        let pipeline = Pipeline {
            loaded,
            parser: &parser,
            wants_tree: false,
        };
        pipeline.run(&scanning, unsaid).ok()?;
        let said = unsaid.kept().iter().map(|said| &said.diagnostic);
        let errors = said.filter(|it| it.severity == Severity::Error);
        Some(errors.map(|error| error.span().start()).collect())
    }
}

/// If the text reads as a grammar, the place of its first rule's head and arrow.
fn opening_of_first_rule(source: Source) -> Option<Range<usize>> {
    let language = Language::read(source, &Options::default()).ok()?;
    let grammar = language.grammar()?;
    let bodies = grammar
        .production_ids()
        .map(|id| grammar.production(id).span.start());
    let body = bodies.min()?;
    let before = language.grammar_source().text()[..body].trim_end();
    Some(before.rfind('\n').map_or(0, |at| at + 1)..body)
}
