//! Choosing a parser, and running it.

use frontend_calc::{Ast, Kind};
use frontend_cfg::{Grammar, ParseTree};
use frontend_check::{Class, Classes};
use frontend_lalrpop::JsonNode;
use frontend_repair::{ParseError, Recovery, SyntaxError, check};
use frontend_sets::Sets;
use frontend_token::{Diagnostic, LimitExceeded, Token, Tree};

use super::{Engine, Program};
use crate::cli::{ClassName, ParserName, word};
use crate::console::Console;
use crate::failure::Failure;
use crate::load::Loaded;
use crate::views;

pub(crate) enum Parser<'a> {
    Ll1(&'a frontend_ll1::Table),
    Lr(&'a frontend_lr::Table),
    Earley(Box<frontend_earley::Parser>),
    Descent,
    LalrpopCalc,
    LalrpopJson,
}

/// What a parser makes of a program that it accepts.
pub(crate) enum Parsed {
    /// A parse tree, and from Earley's parser perhaps a second.
    Trees(ParseTree, Option<ParseTree>),
    Calc(Ast),
    Json(Tree<JsonNode>),
    /// No tree was asked for.
    Nothing,
}

pub(crate) enum Rejection {
    Syntax(Vec<SyntaxError>),
    Limit(LimitExceeded),
    /// The place of a parenthesis that is nested too deeply for recursive descent.
    TooDeep(usize),
}

impl<'a> Parser<'a> {
    /// The parser that was `asked` for, or else the first that the grammar allows.
    pub(crate) fn choose(
        asked: Option<ParserName>,
        loaded: &Loaded,
        sets: &Sets,
        classes: &'a Classes<'_>,
        console: &mut Console,
    ) -> Result<(ParserName, Self), Failure> {
        let is_yacc = loaded.language.expected_conflicts().is_some();
        let allowed = |name: &ParserName| {
            name.class().is_some_and(|class| classes.allows(class, true) == Ok(true))
        };
        let name = asked.or(is_yacc.then_some(ParserName::Lalr)).unwrap_or_else(|| {
            [ParserName::Ll1, ParserName::Lalr, ParserName::Lr1]
                .into_iter()
                .find(allowed)
                .unwrap_or(ParserName::Earley)
        });
        name.require(loaded)?;
        let parser =
            match (name, name.class()) {
                (_, Some(class)) => Self::table_driven(class, loaded, classes, console)?,
                (ParserName::Descent, _) => Self::Descent,
                (ParserName::Lalrpop, _) if loaded.bundled == Some("json") => Self::LalrpopJson,
                (ParserName::Lalrpop, _) => Self::LalrpopCalc,
                _ => {
                    if classes.has_precedence() {
                        let warning = Diagnostic::warning(
                            "Earley's parser is used, and it takes no notice of precedence",
                        );
                        console.say(warning.with_help(
                            "`frontend check` shows the conflicts that precedence leaves",
                        ));
                    }
                    Self::Earley(Box::new(frontend_earley::Parser::new(loaded.grammar()?, sets)))
                }
            };
        Ok((name, parser))
    }

    fn table_driven(
        class: Class,
        loaded: &Loaded,
        classes: &'a Classes<'_>,
        console: &mut Console,
    ) -> Result<Self, Failure> {
        let too_large = |limit| Failure::limit(&format!("the {class} table"), limit);
        let conflicts = classes.conflict_count(class, true).map_err(too_large)?;
        let explain = format!("`frontend check --require {}` explains", word(ClassName::of(class)));
        let refusal = || {
            Failure::new(
                format!(
                    "{} is not {class}: its table has {}",
                    loaded.name(),
                    views::plural(conflicts, "conflict")
                ),
                format!("{explain} why; without `--parser`, one that suits the grammar is chosen"),
            )
        };
        let Class::Lr(method) = class else {
            return (conflicts == 0).then(|| Self::Ll1(classes.ll1())).ok_or_else(refusal);
        };
        let table = classes.lr(method, true).map_err(too_large)?;
        let counts = table.conflict_counts();
        match loaded.language.expected_conflicts() {
            None if conflicts > 0 => return Err(refusal()),
            Some(expected)
                if conflicts > 0 && expected != [counts.shift_reduce, counts.reduce_reduce] =>
            {
                let message = format!(
                    "{} has {}, resolved as yacc resolves them",
                    loaded.name(),
                    views::tables::conflict_counts(counts)
                );
                console.say(Diagnostic::warning(message).with_help(format!("{explain} them")));
            }
            _ => {}
        }
        Ok(Self::Lr(table))
    }

    pub(crate) fn run(
        &self,
        grammar: &Grammar,
        program: &Program<'_>,
        wants_tree: bool,
    ) -> Result<Parsed, Rejection> {
        let sentence = &program.sentence;
        let compiled = |failure| compiled_rejection(failure, grammar);
        Ok(match self {
            Self::Ll1(table) if !wants_tree => {
                table.check_fast(sentence).map(|()| Parsed::Nothing)?
            }
            Self::Lr(table) if !wants_tree => check(*table, sentence).map(|()| Parsed::Nothing)?,
            Self::Ll1(table) => Parsed::Trees(table.parse_fast(sentence)?, None),
            Self::Lr(table) => Parsed::Trees(table.parse(sentence)?, None),
            Self::Earley(parser) => {
                parser.parse(sentence).map(|parse| Parsed::Trees(parse.tree, parse.other_tree))?
            }
            Self::Descent => {
                Parsed::Calc(frontend_calc::parse(&calc_tokens(program)).map_err(compiled)?)
            }
            Self::LalrpopCalc => {
                Parsed::Calc(frontend_lalrpop::parse_calc(&calc_tokens(program)).map_err(compiled)?)
            }
            Self::LalrpopJson => Parsed::Json(
                frontend_lalrpop::parse_json((0..sentence.len()).map(|at| program.kind_name(at)))
                    .map_err(compiled)?,
            ),
        })
    }
}

fn calc_tokens(program: &Program<'_>) -> Vec<Token<Kind>> {
    let kinds: Vec<Kind> = program
        .scanner
        .rules()
        .kinds()
        .map(|(_, kind)| Kind::named(kind.name()).unwrap_or(Kind::Unexpected))
        .collect();
    program
        .tokens()
        .iter()
        .map(|token| Token { kind: kinds[token.kind.index()], span: token.span })
        .collect()
}

fn compiled_rejection(failure: frontend_calc::Failure, grammar: &Grammar) -> Rejection {
    let convert = |mistake: frontend_calc::Mistake| {
        let expected = grammar
            .terminals()
            .filter(|&t| mistake.expected.iter().any(|name| name == grammar.name(t)));
        SyntaxError::new(mistake.at, expected.collect(), Recovery::Skipped)
    };
    match failure {
        frontend_calc::Failure::Syntax(mistakes) => {
            Rejection::Syntax(mistakes.into_iter().map(convert).collect())
        }
        frontend_calc::Failure::TooDeep(at) => Rejection::TooDeep(at),
    }
}

impl From<ParseError> for Rejection {
    fn from(error: ParseError) -> Self {
        match error {
            ParseError::Syntax(errors) => Self::Syntax(errors),
            ParseError::Limit(limit) => Self::Limit(limit),
        }
    }
}
