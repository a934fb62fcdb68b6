//! The recursive-descent parser: each row of the LL(1) table as a function.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.1. A production that ends in its own head loops
//! instead of calling itself, so a long list takes no stack.

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_notation::Language;
use frontend_scanner::Scanner;
use frontend_sets::{Sets, TerminalSet};
use frontend_token::TokenKind;

use crate::names::Names;
use crate::scanner::{ScannerCode, fill};
use crate::{GenerateError, commented, grammar_with_kinds, live_alternatives};

/// Rust source for a parser of `language`, whose scanner is `scanner`. `name` goes in its header.
pub fn parser(language: &Language, scanner: &Scanner, name: &str) -> Result<String, GenerateError> {
    let (grammar, kinds) = grammar_with_kinds(language)?;
    let sets = Sets::new(grammar)?;
    if !frontend_ll1::Table::new(grammar, &sets)
        .conflicts()
        .is_empty()
    {
        return Err(GenerateError::NotLl1);
    }
    let mut names = Names::new("");
    let functions = grammar
        .nonterminals()
        .map(|head| names.snake_case("parse", grammar.name(head)))
        .collect();
    let code = ParserCode {
        grammar,
        sets,
        kinds,
        functions,
        scanner: ScannerCode::new(scanner)?,
    };
    let functions: String = grammar
        .nonterminals()
        .zip(live_alternatives(grammar)?)
        .map(|(head, live)| code.function(head, &live))
        .collect();
    let parser = fill(
        include_str!("../templates/parser.rs.in"),
        &[
            (
                "START",
                format!(
                    "    parser.call(Parser::{})?;\n",
                    code.functions[grammar.start().index()]
                ),
            ),
            (
                "EXPECT",
                if functions.contains("self.expect(") {
                    include_str!("../templates/expect.rs.in")
                } else {
                    ""
                }
                .to_owned(),
            ),
            ("FUNCTIONS", functions),
        ],
    );
    Ok(format!(
        "// A recursive-descent parser for {}, written by `frontend generate parser`.\n\
         // Do not edit it: change the grammar and generate it again.\n\n{parser}\n// The scanner.\n\n{}",
        commented(name),
        code.scanner.write()
    ))
}

struct ParserCode<'a> {
    grammar: &'a Grammar,
    sets: Sets,
    kinds: Vec<Vec<TokenKind>>,
    functions: Vec<String>,
    scanner: ScannerCode<'a>,
}

impl ParserCode<'_> {
    fn function(&self, head: Nonterminal, alternatives: &[ProductionId]) -> String {
        if alternatives.is_empty() {
            return String::new();
        }
        let loops = alternatives
            .iter()
            .any(|&id| self.grammar.production(id).body.last() == Some(&head.into()));
        let predicted: TerminalSet = alternatives
            .iter()
            .flat_map(|&id| self.sets.predict(id).iter())
            .collect();
        let expected: Vec<&str> = predicted
            .iter()
            .map(|terminal| self.grammar.name(terminal))
            .collect();

        let mut lines = vec![
            format!("self.open({:?});", self.grammar.name(head)),
            "match self.peek() {".to_owned(),
        ];
        lines.extend(indented(
            alternatives.iter().flat_map(|&id| self.arm(id, loops)),
        ));
        lines.push(format!(
            "    _ => {}Err(self.unexpected(&{expected:?})),",
            if loops { "return " } else { "" }
        ));
        lines.push("}".to_owned());
        if loops {
            lines = ["loop {".to_owned()]
                .into_iter()
                .chain(indented(lines))
                .chain(["}".to_owned()])
                .collect();
        }
        let signature = format!(
            "fn {}(&mut self) -> Result<(), Error> {{",
            self.functions[head.index()]
        );
        let function = [signature]
            .into_iter()
            .chain(indented(lines))
            .chain(["}".to_owned()]);
        indented(function)
            .map(|line| line + "\n")
            .chain(["\n".to_owned()])
            .collect()
    }

    /// The arm for one production. In a function that loops, it returns unless it is to go round.
    fn arm(&self, id: ProductionId, loops: bool) -> Vec<String> {
        let production = self.grammar.production(id);
        let before_tail = production.body.strip_suffix(&[production.head.into()]);
        let mut steps: Vec<String> = before_tail
            .unwrap_or(&production.body)
            .iter()
            .map(|&symbol| self.step(symbol))
            .collect();
        if before_tail.is_none() {
            let finish = if loops { "return Ok(());" } else { "Ok(())" };
            steps.push(finish.to_owned());
        }

        // The arm is chosen by the tokens of the PREDICT set, written three to a line.
        let patterns: Vec<String> = self
            .sets
            .predict(id)
            .iter()
            .flat_map(|terminal| self.patterns(terminal))
            .collect();
        let mut lines = vec![format!("// {}", commented(&self.grammar.show(id)))];
        lines.extend(
            patterns.chunks(3).enumerate().map(|(at, some)| {
                format!("{}{}", if at == 0 { "" } else { "| " }, some.join(" | "))
            }),
        );
        let last = lines.last_mut().expect("the comment is always there");
        last.push_str(" => {");
        lines.extend(indented(steps).chain(["}".to_owned()]));
        lines
    }

    fn step(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Nonterminal(inner) => {
                format!("self.call(Self::{})?;", self.functions[inner.index()])
            }
            Symbol::Terminal(terminal) => {
                format!(
                    "self.expect(&[{:?}], &[{}])?;",
                    self.grammar.name(terminal),
                    self.patterns(terminal).join(", ")
                )
            }
        }
    }

    /// What `peek` gives when `terminal` is next.
    fn patterns(&self, terminal: Terminal) -> Vec<String> {
        let kinds = self.kinds[terminal.index()]
            .iter()
            .map(|&kind| format!("Some({})", self.scanner.variant(kind)));
        kinds
            .chain((terminal == self.grammar.end()).then(|| "None".to_owned()))
            .collect()
    }
}

fn indented(lines: impl IntoIterator<Item = String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| format!("    {line}"))
}
