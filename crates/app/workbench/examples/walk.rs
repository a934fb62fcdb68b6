//! Builds a scanner and a parser from a grammar, and walks the tree of a sum.

use std::error::Error;

use frontend_automata::Dfa;
use frontend_cfg::{Node, Terminal};
use frontend_notation::{Language, Options};
use frontend_scanner::Scanner;
use frontend_sets::Sets;
use frontend_token::{Source, Token};

const GRAMMAR: &str = "
%token number [0-9]+
sum  -> number more
more -> + number more | ε";

fn main() -> Result<(), Box<dyn Error>> {
    let language = Language::read(Source::new("sum.bnf", GRAMMAR), &Options::default())?;
    let grammar = language.grammar().ok_or("there are only tokens")?;
    let scanner = Scanner::new(language.rules().clone(), Dfa::DEFAULT_MAX_STATES)?;
    let parser = frontend_ll1::Table::new(grammar, &Sets::new(grammar)?);

    let text = "1 + 20 + 300";
    let tokens: Vec<Token> = scanner.kept_tokens(text).collect();
    let sentence: Vec<Terminal> = tokens
        .iter()
        .map(|token| language.terminal(token.kind))
        .collect();

    let mut total = 0;
    for (_depth, node) in parser.parse(&sentence)?.nodes(grammar) {
        if let Node::Leaf { terminal, position } = node
            && grammar.name(terminal) == "number"
        {
            total += tokens[position].span.text(text).parse::<u32>()?;
        }
    }
    assert_eq!(total, 321);
    Ok(())
}
