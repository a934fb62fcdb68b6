//! `generate`

use frontend_generate::GenerateError;
use frontend_scanner::Rules;
use frontend_token::Diagnostic;

use crate::failure::Failure;
use crate::load::Session;
use crate::request::{self, Product};

/// The source code.
pub(crate) fn answer(
    request: &request::Generate,
    session: &mut Session<'_>,
) -> Result<String, Failure> {
    let loaded = session.load_grammar(&request.grammar)?;
    let (scanner, name) = (session.build_scanner(&loaded)?, loaded.name());
    let code = match request.product {
        Product::Scanner => frontend_generate::scanner(&scanner, name),
        Product::Parser => frontend_generate::parser(&loaded.language, &scanner, name),
        Product::Lalrpop => frontend_generate::lalrpop(&loaded.language, name),
    };
    let code = code.map_err(|error| Failure::new(error.to_string(), help(&error)))?;

    if loaded.bundled.is_none()
        && let Some(left_out) = left_out(scanner.rules(), request.product)
    {
        session.diagnostics.say(Diagnostic::note(format!(
            "{left_out} left out of the generated code"
        )));
    }
    Ok(code)
}

fn help(error: &GenerateError) -> &'static str {
    match error {
        GenerateError::NotLl1 => {
            "`frontend check --require ll1` says why, and `frontend transform` may cure it"
        }
        GenerateError::NotLr1 => {
            "`frontend check --require lr1` says why; give each level of precedence a nonterminal of its own"
        }
        GenerateError::NotPlain | GenerateError::Nesting => {
            "describe the tokens with plain `%token` rules, or give the grammar alone"
        }
        _ => "`frontend check` shows what is in the way",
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
