//! `frontend report`

use frontend_check::{Classes, Explainer};
use frontend_grammar::Bundled;
use frontend_notation::Notation;
use frontend_token::Source;

use crate::Answer;
use crate::cli::{GrammarArgs, LanguageArgs, ReportArgs};
use crate::engines::Program;
use crate::failure::Failure;
use crate::load::INLINE;
use crate::page::Page;
use crate::session::Session;
use crate::views::check::Findings;

pub(super) fn run(args: &ReportArgs, session: &mut Session) -> Result<Answer, Failure> {
    if session.options.output.is_none() {
        return Err(Failure::new("a report needs a file to go in", "add `-o page.html`"));
    }
    let (grammar_args, path, text) = sort_out(args, session);
    let loaded = session.load_grammar(&grammar_args)?;
    let scanner = session.build_scanner(&loaded)?;
    let program = path
        .map(|path| session.read(path))
        .transpose()?
        .or(text.map(|text| Source::new(INLINE, text)));
    let program = program.map(|source| Program::prepare(source, &scanner));

    let mut page = Page::new(&loaded, &scanner, args.watch);
    page.add_tokens(session.options.max_states)?;
    program.iter().for_each(|source| page.add_scanning(source));
    if loaded.language.grammar().is_some() {
        let (grammar, sets) = loaded.grammar_and_sets()?;
        let classes = Classes::new(grammar, &sets, session.options.max_states);
        let explainer = Explainer::new(grammar, &sets, &classes);
        let findings = Findings {
            loaded: &loaded,
            grammar,
            classes: &classes,
            explainer: &explainer,
            required: None,
            most: session.options.max_errors,
        };
        page.add_grammar(&findings, &sets, program.as_ref())?;
    }
    session.deliver_file(page.finish().as_bytes())?;
    Ok(Answer::Yes)
}

/// Tells the grammar from the program, and gives the program's path or its text. An argument is the
/// program if the language is known without it. A program in a known language serves as both.
fn sort_out<'a>(
    args: &'a ReportArgs,
    session: &mut Session,
) -> (GrammarArgs, Option<&'a str>, Option<&'a str>) {
    let (first, text) = (args.grammar.as_deref(), args.text.as_deref());
    let has_language = !args.language.languages.is_empty();
    let is_grammar =
        |name: &str| Bundled::named(name).is_some() || Notation::of_path(name).is_some();
    let first_is_program = first.is_some_and(|name| {
        !is_grammar(name) && (has_language || session.language_of(name).is_some())
    });
    let text_is_grammar = !has_language && first.is_none();
    let grammar = GrammarArgs {
        grammar: args.grammar.clone().filter(|_| !(first_is_program && has_language)),
        text: args.text.clone().filter(|_| text_is_grammar),
        language: LanguageArgs { languages: args.language.languages.clone() },
    };
    (
        grammar,
        args.file.as_deref().or(first.filter(|_| first_is_program)),
        text.filter(|_| !text_is_grammar),
    )
}
