//! Reading a string of a grammar's symbols, as in `A B c` or `aSb`.

use frontend_cfg::{Grammar, Symbol};
use frontend_notation::Spellings;
use frontend_token::{Diagnostic, Source, Span};

use crate::failure::Failure;
use crate::wording::code_list;

/// A string longer than this is no exercise.
const MAX_BYTES: usize = 10_000;

/// A string of symbols, and where each is in its text.
pub(crate) struct Symbols {
    pub(crate) source: Source,
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) spans: Vec<Span>,
}

/// Reads `text`, which came with `flag`.
pub(crate) fn read_symbols(text: &str, flag: &str, grammar: &Grammar) -> Result<Symbols, Failure> {
    if text.len() > MAX_BYTES {
        return Err(Failure::new(
            format!("the text of `{flag}` is over the limit of {MAX_BYTES} bytes"),
            "give a shorter one",
        ));
    }
    let source = Source::new(flag, text);
    match Spellings::of(grammar).read(text) {
        Ok(read) => {
            let (symbols, spans) = read.into_iter().unzip();
            Ok(Symbols {
                source,
                symbols,
                spans,
            })
        }
        Err(at) => Err(Failure::about(&source, unknown(text, at, grammar))),
    }
}

/// The error for the name at `at`, or for the mark there.
fn unknown(text: &str, at: usize, grammar: &Grammar) -> Diagnostic {
    let rest = &text[at..];
    let name_length = rest
        .find(|c: char| !c.is_alphanumeric())
        .unwrap_or(rest.len());
    let before = text[..at].trim_end_matches(char::is_alphanumeric);
    let start = if name_length > 0 { before.len() } else { at };
    let end = at + name_length.max(rest.ceil_char_boundary(1));
    let nonterminals = code_list(grammar.nonterminals().map(|id| grammar.name(id)));
    let terminals = code_list(grammar.terminals().map(|id| grammar.name(id)));
    Diagnostic::error(format!(
        "`{}` is not made of this grammar's symbols",
        &text[start..end]
    ))
    .at(Span::new(start, end), "here")
    .with_help(format!(
        "its nonterminals are {nonterminals}; its terminals are {terminals}"
    ))
}
