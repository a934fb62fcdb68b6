//! `parse --form`

use frontend_cfg::{Grammar, Symbol};
use frontend_earley::FormTree;
use frontend_repair::ParseError;
use frontend_token::{Diagnostic, Span};

use crate::failure::Failure;
use crate::load::program_input::DEFAULT_LANGUAGE;
use crate::load::{Session, Symbols, read_symbols};
use crate::request;

pub(crate) struct Form {
    pub(crate) grammar: Grammar,
    pub(crate) symbols: Vec<Symbol>,
    /// None if it is no sentential form, and two if it is an ambiguous one.
    pub(crate) trees: Vec<FormTree>,
}

pub(crate) fn answer(request: &request::Form, session: &mut Session<'_>) -> Result<Form, Failure> {
    let default = [DEFAULT_LANGUAGE.to_owned()];
    let loaded = session.load_languages(if request.languages.is_empty() {
        &default
    } else {
        &request.languages
    })?;
    let grammar = loaded.grammar()?.clone();
    let mut read = read_symbols(&request.form, "--form", &grammar)?;

    // The parser supplies the end marker.
    read.symbols.pop_if(|last| *last == grammar.end().into());
    let mut trees = match FormTree::parse(&grammar, &read.symbols) {
        Ok(trees) => trees,
        Err(ParseError::Syntax(errors)) => {
            session
                .diagnostics
                .add_all(&read.source, [no_form(&read, errors[0].at, &grammar)]);
            Vec::new()
        }
        Err(other) => {
            return Err(Failure::new(
                format!("this form was not parsed: {other}"),
                "try a shorter one",
            ));
        }
    };

    // Of the other trees, one with another handle says the most.
    let other = trees
        .iter()
        .position(|tree| tree.phrases.first() != trees[0].phrases.first());
    if let Some(other) = other {
        trees.swap(1, other);
    }
    trees.truncate(2);
    if trees.len() > 1 && grammar.precedences().next().is_some() {
        session.diagnostics.say(Diagnostic::note(
            "the trees of a form take no notice of precedence",
        ));
    }

    let is_only_the_start = read.symbols == [grammar.start().into()];
    if grammar.writes_its_end() && !is_only_the_start {
        read.symbols.push(grammar.end().into());
    }
    Ok(Form {
        grammar,
        symbols: read.symbols,
        trees,
    })
}

/// The error for a string in which the symbol at `at` cannot come.
fn no_form(read: &Symbols, at: usize, grammar: &Grammar) -> Diagnostic {
    let error = Diagnostic::error(format!(
        "`{}` does not derive this string",
        grammar.spell(grammar.start())
    ));
    let end = read.source.text().len();
    match read.symbols.get(at) {
        Some(_) if at == 0 => error.at(read.spans[at], "no sentential form begins with this"),
        Some(_) => error.at(read.spans[at], "no sentential form goes on with this"),
        None => error.at(Span::new(end, end), "something more must come here"),
    }
}
