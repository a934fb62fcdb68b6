//! Generated scanners and parsers against the table drivers.

use std::fs;
use std::sync::LazyLock;

use frontend_automata::Dfa;
use frontend_cfg::Terminal;
use frontend_generated::{awkward, c, calc, calc_lr, java, json, pascal, pl0};
use frontend_notation::{Language, Options};
use frontend_scanner::Scanner;
use frontend_sets::Sets;
use frontend_testkit::{calculator_program, seeded};
use frontend_token::{Source, Token};
use proptest::prelude::*;

struct Tables {
    language: Language,
    scanner: Scanner,
}

impl Tables {
    fn of(name: &str) -> Self {
        let text = fs::read_to_string(format!("{}/{name}.bnf", env!("OUT_DIR"))).unwrap();
        let language = Language::read(Source::new(name, text), &Options::default()).unwrap();
        let scanner = Scanner::new(language.rules().clone(), Dfa::DEFAULT_MAX_STATES).unwrap();
        Self { language, scanner }
    }

    fn tokens(&self, text: &str) -> Vec<(&str, usize)> {
        let entry = |token: Token| {
            (
                self.scanner.rules().kind(token.kind).name(),
                token.span.end(),
            )
        };
        self.scanner.tokens(text).map(entry).collect()
    }

    /// The depth and symbol of each node, in preorder.
    fn tree(&self, text: &str) -> Option<Vec<(usize, &str)>> {
        let grammar = self.language.grammar().unwrap();
        let sentence: Vec<Terminal> = self
            .scanner
            .kept_tokens(text)
            .map(|token| self.language.terminal(token.kind))
            .collect();
        let tree = frontend_ll1::Table::new(grammar, &Sets::new(grammar).unwrap())
            .parse(&sentence)
            .ok()?;
        Some(
            tree.nodes(grammar)
                .map(|(depth, node)| (depth, grammar.name(node.symbol(grammar))))
                .collect(),
        )
    }
}

/// Up to `most` of the `pieces`, which stand between tildes.
fn text(pieces: &'static str, most: usize) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(pieces.split('~').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..most).prop_map(|pieces| pieces.concat())
}

macro_rules! same_tokens {
    ($name:ident, $text:expr) => {{
        static TABLES: LazyLock<Tables> = LazyLock::new(|| Tables::of(stringify!($name)));
        let tokens: Vec<_> = $name::scan($text)
            .map(|token| (token.kind.name(), token.end))
            .collect();
        prop_assert_eq!(tokens, TABLES.tokens($text), "in {}", stringify!($name));
        LazyLock::force(&TABLES)
    }};
}

macro_rules! same_tree {
    ($name:ident, $text:expr) => {{
        let tables = same_tokens!($name, $text);
        let nodes = $name::parse($text).ok();
        let tree = nodes.map(|nodes| nodes.iter().map(|node| (node.depth, node.symbol)).collect());
        prop_assert_eq!(tree, tables.tree($text));
    }};
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn scanners_agree(
        text in text("a~é~1~0x~.~e~+~/~*~(~)~{~}~\"~\"\"\"~'~\\~\n~ ~#~<~=~:~if~BEGIN~§", 20),
    ) {
        same_tokens!(c, &text);
        same_tokens!(java, &text);
        same_tokens!(pascal, &text);
        same_tokens!(pl0, &text);
        same_tokens!(calc, &text);
    }

    #[test]
    fn parsers_agree_on_awkward_names(
        text in text("SELF x ~self */~fn{~}~+λ ~\\\"~1~2~(*~*)~?~toolongaword ", 6),
    ) {
        same_tree!(awkward, &text);
    }

    #[test]
    fn parsers_agree_on_programs_and_their_beginnings(
        (program, _) in calculator_program(),
        cut: prop::sample::Index,
    ) {
        let parser = calc_lr::ProgramParser::new();
        for text in
            [&program, &program[..program.floor_char_boundary(cut.index(program.len() + 1))]]
        {
            same_tree!(calc, text);
            prop_assert_eq!(parser.parse(text).is_ok(), calc::parse(text).is_ok());
        }
    }
}

#[test]
fn lalrpop_accepts_just_the_json_that_the_tables_do() {
    let (tables, parser) = (Tables::of("json"), json::ValueParser::new());
    for text in [
        r#"{"é": [1.5e3, "\u00e9\n", {}], "b": null}"#,
        "[1,]",
        "01",
        r#""\x""#,
        "",
        "true",
    ] {
        assert_eq!(
            parser.parse(text).is_ok(),
            tables.tree(text).is_some(),
            "on {text}"
        );
    }
}

#[test]
fn a_long_list_parses_and_deep_nesting_is_refused() {
    assert!(calc::parse(&"read a ".repeat(100_000)).is_ok());
    assert_eq!(
        calc::parse(&format!("write {}", "(".repeat(100_000))),
        Err(calc::Error::TooDeep)
    );
}
