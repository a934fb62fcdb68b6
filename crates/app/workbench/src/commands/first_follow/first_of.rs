//! `first-follow --of`: FIRST of a string of symbols.

use frontend_cfg::{Grammar, Symbol, Terminal};
use frontend_notation::is_epsilon;
use frontend_sets::{Fact, Sets, TerminalSet, Why};

use super::why::reasons;
use crate::failure::Failure;
use crate::load::read_symbols;
use crate::wording::{code_list, member};

pub(crate) struct FirstOf {
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) is_nullable: bool,
    pub(crate) first: TerminalSet,
    /// There are none unless they were asked for.
    pub(crate) why: Vec<Statement>,
}

/// That something is in the set or is not, and why.
pub(crate) struct Statement {
    pub(crate) text: String,
    pub(crate) holds: bool,
    pub(crate) reasons: Vec<String>,
}

/// `asked` is the terminal or the ε to give reasons for. If it is empty, every member gets them.
pub(crate) fn answer(
    string: &str,
    asked: Option<&str>,
    grammar: &Grammar,
    sets: &Sets,
) -> Result<FirstOf, Failure> {
    let symbols = read_symbols(string, "--of", grammar)?.symbols;
    let (first, is_nullable) = (sets.first_of(&symbols), sets.are_nullable(&symbols));
    let mut answer = FirstOf {
        symbols,
        is_nullable,
        first,
        why: Vec::new(),
    };

    let (terminals, with_epsilon) = match asked.map(str::trim) {
        None => return Ok(answer),
        Some("") => (answer.first.iter().collect(), is_nullable),
        Some(name) if is_epsilon(name) && grammar.terminal(name).is_none() => (Vec::new(), true),
        Some(name) => match read_symbols(name, "--why", grammar)?.symbols[..] {
            [Symbol::Terminal(terminal)] => (vec![terminal], false),
            _ => {
                return Err(Failure::new(
                    format!("`{name}` is not one terminal"),
                    "with `--of`, `--why` takes a terminal, ε, or nothing",
                ));
            }
        },
    };
    let why = Why::new(grammar, |terminal| terminals.contains(&terminal))
        .map_err(|limit| Failure::limit("the grammar", limit))?;
    let explainer = Explainer {
        grammar,
        why: &why,
        symbols: &answer.symbols,
    };
    let mut statements: Vec<Statement> = terminals
        .iter()
        .map(|&terminal| explainer.terminal(terminal))
        .collect();
    statements.extend(with_epsilon.then(|| explainer.epsilon()));

    answer.why = statements;
    Ok(answer)
}

struct Explainer<'a> {
    grammar: &'a Grammar,
    why: &'a Why<'a>,
    symbols: &'a [Symbol],
}

impl Explainer<'_> {
    fn terminal(&self, terminal: Terminal) -> Statement {
        let (grammar, name) = (self.grammar, member(self.grammar, terminal));
        let source = self.why.source(self.symbols, terminal);
        let mut said = Vec::new();

        // A member comes from one symbol. For anything else, each symbol that could give it is ruled out.
        let leading = self.why.sets().leading(self.symbols);
        let looked_at = source.map_or(leading, |at| &self.symbols[at..=at]);
        if let Some(at @ 1..) = source {
            let vanishing = code_list(
                self.symbols[..at]
                    .iter()
                    .map(|&symbol| grammar.spell(symbol)),
            );
            said.push(format!(
                "{vanishing} can derive ε, so `{}` can come first.",
                grammar.spell(self.symbols[at])
            ));
        }
        for &symbol in looked_at {
            match symbol {
                Symbol::Nonterminal(id) => {
                    said.extend(reasons(grammar, self.why, Fact::First(id, terminal)))
                }
                Symbol::Terminal(own) => said.push(format!(
                    "`{}` is a terminal, so it begins only with itself.",
                    grammar.spell(own)
                )),
            }
        }
        match leading.last() {
            None => said.push("The empty string begins with no terminal.".to_owned()),
            Some(&last) if source.is_none() && leading.len() < self.symbols.len() => {
                said.push(format!(
                    "`{}` cannot derive ε, so nothing after it can come first.",
                    grammar.spell(last)
                ));
            }
            Some(_) => {}
        }
        self.statement(&name, source.is_some(), said)
    }

    fn epsilon(&self) -> Statement {
        let blocker = self
            .symbols
            .iter()
            .find(|&&symbol| !self.why.sets().is_nullable(symbol));
        let mut said = vec![match blocker {
            Some(&symbol) => format!(
                "`{}` cannot derive ε, so the whole string cannot.",
                self.grammar.spell(symbol)
            ),
            None => "Every symbol of the string can derive ε, so the whole string can.".to_owned(),
        }];
        for symbol in blocker.map_or(self.symbols, std::slice::from_ref) {
            if let Some(id) = symbol.as_nonterminal() {
                said.extend(reasons(self.grammar, self.why, Fact::Nullable(id)));
            }
        }
        self.statement("ε", blocker.is_none(), said)
    }

    fn statement(&self, name: &str, holds: bool, reasons: Vec<String>) -> Statement {
        // A symbol may come twice in the string, but its reasons need not.
        let reasons = indexmap::IndexSet::<String>::from_iter(reasons)
            .into_iter()
            .collect();
        let sign = if holds { "∈" } else { "∉" };
        let text = format!(
            "{name} {sign} FIRST({})",
            self.grammar.spell_all(self.symbols)
        );
        Statement {
            text,
            holds,
            reasons,
        }
    }
}
