//! `generate`

use frontend_generate::GenerateError;
use frontend_lr::ConflictCounts;
use frontend_scanner::{Rules, Scanner};
use frontend_token::Diagnostic;

use crate::failure::Failure;
use crate::load::{Loaded, Session};
use crate::request;
use crate::request::Product;
use crate::wording::conflict_counts;

/// The source code.
pub(crate) fn answer(
    request: &request::Generate,
    session: &mut Session<'_>,
) -> Result<String, Failure> {
    let loaded = session.load_grammar(&request.grammar)?;
    let (scanner, name) = (session.build_scanner(&loaded)?, loaded.name());
    let max_states = session.settings.max_states;
    let code = match request.product {
        Product::Scanner => frontend_generate::scanner(&scanner, name),
        Product::Parser => parser(&loaded, &scanner, session),
        Product::Lalrpop => frontend_generate::lalrpop(&loaded.language, name, max_states),
    };
    let code =
        code.map_err(|error| Failure::new(error.to_string(), help(&error, &loaded.arguments)))?;

    if loaded.bundled.is_none()
        && let Some(left_out) = left_out(scanner.rules(), request.product)
    {
        session.diagnostics.say(Diagnostic::note(format!(
            "{left_out} left out of the generated code"
        )));
    }
    Ok(code)
}

/// A recursive-descent parser if the grammar is LL(1), and otherwise an LR parser.
fn parser(
    loaded: &Loaded,
    scanner: &Scanner,
    session: &mut Session<'_>,
) -> Result<String, GenerateError> {
    let (language, name) = (&loaded.language, loaded.name());
    match frontend_generate::parser(language, scanner, name) {
        Err(GenerateError::NotLl1) => {}
        top_down => return top_down,
    }

    // A grammar for yacc gets the parser that yacc would make, conflicts or no.
    let (code, conflicts) = frontend_generate::lr_parser(
        language,
        scanner,
        name,
        loaded.resolves_conflicts(),
        session.settings.max_states,
    )?;
    if conflicts != ConflictCounts::default() {
        let message = format!(
            "{name} has {}, resolved as yacc resolves them",
            conflict_counts(conflicts)
        );
        let help = format!("`frontend check {}` explains them", loaded.arguments);
        session
            .diagnostics
            .say(Diagnostic::warning(message).with_help(help));
    }
    Ok(code)
}

/// `grammar` is what names the grammar on a command line.
fn help(error: &GenerateError, grammar: &str) -> String {
    match error {
        GenerateError::HasConflicts => format!(
            "`frontend check {grammar} --require lalr` explains its conflicts, and \
             `frontend check {grammar} --fix` may cure them"
        ),
        GenerateError::NotLr1 => format!(
            "`frontend check {grammar} --require lr1` says why; `frontend transform {grammar} \
             --apply precedence` gives each level of precedence a nonterminal of its own"
        ),
        GenerateError::NotPlain | GenerateError::Nesting => {
            "describe the tokens with plain `%token` rules, or give the grammar alone".to_owned()
        }
        GenerateError::Indentation => "`frontend generate parser` can".to_owned(),
        _ => format!("`frontend check {grammar}` shows what is in the way"),
    }
}

/// The directives that the rules use and the product cannot carry.
fn left_out(rules: &Rules, product: Product) -> Option<&'static str> {
    let has_values = rules.kinds().any(|(_, kind)| kind.cleaning().is_some());
    let has_lengths = rules.kinds().any(|(_, kind)| kind.length_limit().is_some());
    match product {
        Product::Lalrpop if has_values || has_lengths => Some("`%value` and `%longest` are"),
        _ if has_values => Some("`%value` is"),
        _ => None,
    }
}
