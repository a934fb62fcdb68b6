//! The parsers that LALRPOP generates from `calc.lalrpop` and `json.lalrpop`.
//!
//! This is how a grammar that is known when the program is built usually gets its parser. The
//! grammars are in the `grammar` folder. Here they are fed with tokens from our own scanners, and
//! their errors are put in the same form as the hand-written parser's.

use frontend_calc::{Ast, Failure, Kind, Mistake};
use frontend_token::{Token, Tree};
use lalrpop_util::{ErrorRecovery, ParseError, lalrpop_mod};

lalrpop_mod!(
    #[allow(unreachable_pub, unused, clippy::all)]
    calc
);
lalrpop_mod!(
    #[allow(unreachable_pub, unused, clippy::all)]
    json
);

/// An error that a `!` in a grammar has caught.
type Recovered<T> = ErrorRecovery<usize, T, &'static str>;

/// Parses a calculator program from its tokens, of which none is skipped.
pub fn parse_calc(tokens: &[Token<Kind>]) -> Result<Ast, Failure> {
    let (mut ast, mut recovered) = (Ast::default(), Vec::new());
    let outcome = calc::ProgramParser::new().parse(&mut ast, &mut recovered, located(tokens));
    let reported = mistakes(recovered, outcome.err(), tokens.len());

    // Recovery resumes at any `id`, since one can begin a statement. If that `id` was really an
    // operand of the broken statement, the parser then reports a missing `:=`. Drop such a report,
    // unless a statement has begun since the report before it.
    let mut mistakes = Vec::new();
    let mut previous: Option<usize> = None;
    for mistake in reported {
        let is_spurious = match previous {
            Some(earlier) => {
                mistake.expected == [":="] && !has_statement(&tokens[earlier..mistake.at])
            }
            None => false,
        };
        previous = Some(mistake.at);
        if !is_spurious {
            mistakes.push(mistake);
        }
    }

    if mistakes.is_empty() {
        Ok(ast)
    } else {
        Err(Failure::Syntax(mistakes))
    }
}

fn has_statement(tokens: &[Token<Kind>]) -> bool {
    tokens
        .iter()
        .any(|token| matches!(token.kind, Kind::Read | Kind::Write | Kind::Assign))
}

/// A node of a JSON value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JsonNode {
    /// Its children are members.
    Object,
    /// Its children are a key and a value.
    Member,
    /// Its children are values.
    Array,
    /// A key or a simple value: the token at this place in the list.
    Token(usize),
}

/// Parses a JSON text, given the name in `json.bnf` of each of its tokens.
pub fn parse_json<'a>(names: impl IntoIterator<Item = &'a str>) -> Result<Tree<JsonNode>, Failure> {
    let tokens: Vec<JsonKind> = names.into_iter().map(JsonKind::named).collect();
    let (mut nodes, mut recovered) = (Vec::new(), Vec::new());
    let outcome = json::ValueParser::new().parse(&mut nodes, &mut recovered, located(&tokens));
    let mistakes = mistakes(recovered, outcome.err(), tokens.len());
    if mistakes.is_empty() {
        Ok(Tree::from_postorder(nodes))
    } else {
        Err(Failure::Syntax(mistakes))
    }
}

#[derive(Clone, Copy, Debug)]
enum JsonKind {
    String,
    Number,
    True,
    False,
    Null,
    LeftBrace,
    RightBrace,
    LeftBracket,
    RightBracket,
    Colon,
    Comma,
    Error,
}

impl JsonKind {
    fn named(name: &str) -> Self {
        match name {
            "string" => Self::String,
            "number" => Self::Number,
            "true" => Self::True,
            "false" => Self::False,
            "null" => Self::Null,
            "{" => Self::LeftBrace,
            "}" => Self::RightBrace,
            "[" => Self::LeftBracket,
            "]" => Self::RightBracket,
            ":" => Self::Colon,
            "," => Self::Comma,
            _ => Self::Error,
        }
    }
}

/// The tokens as LALRPOP wants them: each between its start and its end.
fn located<T: Copy>(tokens: &[T]) -> impl Iterator<Item = (usize, T, usize)> {
    tokens
        .iter()
        .enumerate()
        .map(|(at, &token)| (at, token, at + 1))
}

fn mistakes<T>(
    recovered: Vec<Recovered<T>>,
    fatal: Option<ParseError<usize, T, &'static str>>,
    length: usize,
) -> Vec<Mistake> {
    let convert = |error| {
        let (at, expected) = match error {
            ParseError::UnrecognizedToken {
                token: (at, ..),
                expected,
            } => (at, expected),
            ParseError::UnrecognizedEof { expected, .. } => (length, expected),
            ParseError::ExtraToken { token: (at, ..) }
            | ParseError::InvalidToken { location: at } => (at, Vec::new()),
            ParseError::User { .. } => (length, Vec::new()),
        };
        Mistake {
            at,
            expected: expected
                .iter()
                .map(|name| name.trim_matches('"').to_owned())
                .collect(),
        }
    };
    let mut mistakes: Vec<Mistake> = recovered
        .into_iter()
        .map(|caught| caught.error)
        .chain(fatal)
        .map(convert)
        .collect();
    mistakes.sort_by_key(|mistake| mistake.at);
    mistakes.dedup_by_key(|mistake| mistake.at);
    mistakes
}
