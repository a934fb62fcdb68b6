//! The sentence in a question's `input:` line.

use frontend_cfg::{Symbol, Terminal};
use frontend_token::{Diagnostic, LimitExceeded};

use crate::kinds::statement::Statement;
use crate::paper::Symbols;

const MOST_TOKENS: usize = 60;

/// The sentence, without any end marker, if the question gives one.
pub(super) fn optional_input(
    statement: &mut Statement<'_>,
    symbols: &Symbols,
) -> Result<Option<Vec<Terminal>>, Diagnostic> {
    let Some((text, span)) = statement.setting("input") else {
        return Ok(None);
    };
    let terminals = symbols
        .string(&text)
        .and_then(|string| string.into_iter().map(Symbol::as_terminal).collect());
    let Some(mut sentence): Option<Vec<Terminal>> = terminals else {
        return Err(
            Diagnostic::error("this input is not made of the grammar's terminals").at(span, "here"),
        );
    };

    sentence.retain(|&terminal| terminal != symbols.grammar.end());
    if sentence.len() > MOST_TOKENS {
        return Err(statement.too_large(LimitExceeded {
            limit: MOST_TOKENS,
            unit: "tokens of input",
        }));
    }
    Ok(Some(sentence))
}

pub(super) fn input(
    statement: &mut Statement<'_>,
    symbols: &Symbols,
) -> Result<Vec<Terminal>, Diagnostic> {
    optional_input(statement, symbols)?.ok_or_else(|| {
        statement
            .error("this question does not set `input`")
            .with_help("give a line such as `input: id + id`")
    })
}
