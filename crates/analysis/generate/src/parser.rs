//! The recursive-descent parser: each row of the LL(1) table as a function.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.1. A production that ends in its own head loops
//! instead of calling itself, so a long list takes no stack.

use frontend_cfg::{Nonterminal, ProductionId, Symbol};
use frontend_language::Meaning;
use frontend_scanner::Scanner;
use frontend_sets::TerminalSet;

use crate::names::Names;
use crate::parser_file::ParserFile;
use crate::scanner::fill;
use crate::{GenerateError, commented, live_alternatives};

/// Rust source for a recursive-descent parser of `language`, whose scanner is `scanner`. `name` goes
/// in its header.
pub fn parser(language: &Meaning, scanner: &Scanner, name: &str) -> Result<String, GenerateError> {
    let file = ParserFile::new(language, scanner)?;
    let grammar = file.grammar;
    if !frontend_ll1::Table::new(grammar, &file.sets)
        .conflicts()
        .is_empty()
    {
        return Err(GenerateError::NotLl1);
    }

    // Name all the functions first, since they call each other.
    let mut names = Names::new("");
    let name_of = |head: Nonterminal| names.snake_case("parse", grammar.name(head));
    let code = ParserCode {
        file: &file,
        functions: grammar.nonterminals().map(name_of).collect(),
    };
    let mut functions = String::new();
    for (head, live) in grammar.nonterminals().zip(live_alternatives(grammar)?) {
        functions += &code.function(head, &live);
    }

    // A grammar with no terminals has no use for `expect`.
    let mut expect = String::new();
    if functions.contains("self.expect(") {
        expect += include_str!("../templates/expect.rs.in");
    }
    let start = format!(
        "    parser.call(Parser::{})?;\n",
        code.functions[grammar.start().index()]
    );
    let parts = [
        ("START", start),
        ("EXPECT", expect),
        ("FUNCTIONS", functions),
    ];
    let parser = fill(include_str!("../templates/parser.rs.in"), &parts);
    Ok(file.write(&format!("A recursive-descent parser for {name}"), parser))
}

struct ParserCode<'a> {
    file: &'a ParserFile<'a>,
    /// The name of each nonterminal's function.
    functions: Vec<String>,
}

impl ParserCode<'_> {
    fn function(&self, head: Nonterminal, alternatives: &[ProductionId]) -> String {
        if alternatives.is_empty() {
            return String::new();
        }
        let loops = alternatives
            .iter()
            .any(|&id| self.file.grammar.production(id).body.last() == Some(&head.into()));
        let predicted: TerminalSet = alternatives
            .iter()
            .flat_map(|&id| self.file.sets.predict(id).iter())
            .collect();
        let expected: Vec<&str> = predicted
            .iter()
            .map(|terminal| self.file.grammar.name(terminal))
            .collect();

        let mut lines = vec![
            format!("self.open({:?});", self.file.grammar.name(head)),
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
        let production = self.file.grammar.production(id);
        let before_tail = production.body.strip_suffix(&[production.head.into()]);
        let mut steps: Vec<String> = before_tail
            .unwrap_or(&production.body)
            .iter()
            .map(|&symbol| self.step(symbol))
            .collect();
        steps.insert(0, format!("self.productions.push({});", id.index()));
        if before_tail.is_none() {
            let finish = if loops { "return Ok(());" } else { "Ok(())" };
            steps.push(finish.to_owned());
        }

        // The arm is chosen by the tokens of the PREDICT set, written three to a line.
        let patterns: Vec<String> = self
            .file
            .sets
            .predict(id)
            .iter()
            .flat_map(|terminal| self.file.patterns(terminal))
            .collect();
        let mut lines = vec![format!("// {}", commented(&self.file.grammar.show(id)))];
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
                    self.file.grammar.name(terminal),
                    self.file.patterns(terminal).join(", ")
                )
            }
        }
    }
}

fn indented(lines: impl IntoIterator<Item = String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| format!("    {line}"))
}
