//! Parsing scanned calculator tokens. Our loops build a parse tree, and the others an abstract one.

use anyhow::{Context, Result};
use frontend_calc::{Ast, Kind};
use frontend_cfg::{Grammar, ParseTree, Terminal};
use frontend_lr::Method;
use frontend_notation::Language;
use frontend_sets::Sets;
use frontend_token::{Span, Token};

use crate::inputs::{bundled, programs};
use crate::lalrpop;
use crate::race::{Contestant, print_standings, race, tree_builder};
use crate::settings::Settings;

struct Program {
    text: String,
    tokens: Vec<Token>,
    calc_tokens: Vec<Token<Kind>>,
}

/// One of the calculator's two grammars, and the programs as its scanner reads them.
struct Course {
    language: Language,
    grammar: Grammar,
    sets: Sets,
    programs: Vec<Program>,
}

pub(crate) fn run(settings: &Settings, calculator: &str) -> Result<()> {
    bottom_up(settings, &Course::new("calc-lr", calculator)?)?;
    top_down(settings, &Course::new("calc", calculator)?)
}

fn bottom_up(settings: &Settings, course: &Course) -> Result<()> {
    let most_states = frontend_lr::Table::DEFAULT_MAX_STATES;
    let table = frontend_lr::Table::new(&course.grammar, &course.sets, Method::Lalr, most_states)?;
    let earley = frontend_earley::Parser::new(&course.grammar, &course.sets);
    let contestants = vec![
        course.ours("fast LALR(1) loop", |tokens| table.parse_fast(tokens).ok()),
        course.ours("textbook LALR(1) loop", |tokens| table.parse(tokens).ok()),
        course.ours("fast Earley", |tokens| {
            Some(earley.parse_fast(tokens).ok()?.tree)
        }),
        course.ours("textbook Earley, with its sieve", |tokens| {
            Some(earley.parse(tokens).ok()?.tree)
        }),
        course.peer("LALRPOP, table-driven", |tokens| {
            lalrpop::by_table(tokens.iter().copied())
        }),
        course.peer("LALRPOP, recursive ascent", |tokens| {
            lalrpop::by_ascent(tokens.iter().copied())
        }),
    ];
    course.race("bottom-up", settings, contestants)
}

fn top_down(settings: &Settings, course: &Course) -> Result<()> {
    let table = frontend_ll1::Table::new(&course.grammar, &course.sets);
    let contestants = vec![
        course.ours("fast LL(1) loop", |tokens| table.parse_fast(tokens).ok()),
        course.ours("textbook LL(1) loop", |tokens| table.parse(tokens).ok()),
        course.peer("recursive descent, by hand", |tokens| {
            frontend_calc::parse(tokens).ok()
        }),
        course.peer("LALRPOP, table-driven", |tokens| {
            lalrpop::by_table(tokens.iter().copied())
        }),
    ];
    course.race("top-down", settings, contestants)
}

impl Course {
    fn new(name: &str, calculator: &str) -> Result<Course> {
        let (language, scanner) = bundled(name)?;
        let grammar = language.grammar().context("it has a grammar")?.clone();
        let scan = |text: String| Program {
            tokens: scanner.kept_tokens(&text).collect(),
            calc_tokens: frontend_calc::scan(&text)
                .filter(|token| !token.kind.is_skipped())
                .collect(),
            text,
        };
        Ok(Course {
            sets: Sets::new(&grammar)?,
            grammar,
            programs: programs(calculator).into_iter().map(scan).collect(),
            language,
        })
    }

    /// Turning the tokens into terminals is timed too.
    fn ours<'a>(
        &'a self,
        name: &'static str,
        parse: impl Fn(&[Terminal]) -> Option<ParseTree> + 'a,
    ) -> Contestant<'a> {
        let build = move |program: &Program| {
            let terminal = |token: &Token| self.language.terminal(token.kind);
            let sentence: Vec<Terminal> = program.tokens.iter().map(terminal).collect();
            parse(&sentence)
        };
        let write = |tree: ParseTree, program: &Program| {
            let spans: Vec<Span> = program.tokens.iter().map(|token| token.span).collect();
            Ast::from_parse_tree(&tree, &self.grammar, &spans).to_lists(&program.text)
        };
        tree_builder(name, &self.programs, build, write)
    }

    fn peer<'a>(
        &'a self,
        name: &'static str,
        parse: impl Fn(&[Token<Kind>]) -> Option<Ast> + 'a,
    ) -> Contestant<'a> {
        let build = move |program: &Program| parse(&program.calc_tokens);
        let write = |ast: Ast, program: &Program| ast.to_lists(&program.text);
        tree_builder(name, &self.programs, build, write)
    }

    fn race(&self, way: &str, settings: &Settings, contestants: Vec<Contestant<'_>>) -> Result<()> {
        let tokens: usize = self.programs.iter().map(|one| one.tokens.len()).sum();
        let millions = tokens as f64 / 1e6;
        let title = format!("{millions:.1} million tokens, {way}");
        let standings = race(settings.rounds, contestants)?;
        print_standings(&title, "million tokens/s", millions, &standings);
        Ok(())
    }
}
