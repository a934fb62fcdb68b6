//! `frontend generate`

use frontend_generate::GenerateError;
use frontend_token::Diagnostic;

use crate::Answer;
use crate::cli::{GenerateArgs, Product};
use crate::failure::Failure;
use crate::session::Session;

pub(super) fn run(args: &GenerateArgs, session: &mut Session) -> Result<Answer, Failure> {
    let loaded = session.load_grammar(&args.grammar)?;
    let (scanner, name) = (session.build_scanner(&loaded)?, loaded.name());
    let code = match args.what {
        Product::Scanner => frontend_generate::scanner(&scanner, name),
        Product::Parser => frontend_generate::parser(&loaded.language, &scanner, name),
        Product::Lalrpop => frontend_generate::lalrpop(&loaded.language, name),
    };
    let code = code.map_err(|error| {
        let help = match error {
            GenerateError::NotLl1 => {
                "`frontend check --require ll1` says why, and \
                 `frontend transform` may cure it"
            }
            GenerateError::NotLr1 => {
                "`frontend check --require lr1` says why; give each level of \
                 precedence a nonterminal of its own"
            }
            GenerateError::NotPlain | GenerateError::Nesting => {
                "describe the tokens with plain `%token` rules, or give the grammar alone"
            }
            _ => "`frontend check` shows what is in the way",
        };
        Failure::new(error.to_string(), help)
    })?;
    let has_checks = |(_, kind): (_, &frontend_scanner::Kind)| {
        kind.cleaning().is_some() || args.what == Product::Lalrpop && kind.length_limit().is_some()
    };
    if loaded.bundled.is_none() && scanner.rules().kinds().any(has_checks) {
        let left_out = if args.what == Product::Lalrpop {
            "`%value` and `%longest` are"
        } else {
            "`%value` is"
        };
        session.console.say(Diagnostic::note(format!("{left_out} left out of the generated code")));
    }
    session.deliver_file(code.as_bytes())?;
    Ok(Answer::Yes)
}
