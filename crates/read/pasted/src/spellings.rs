//! Reading a string of a known grammar's symbols, as in `A B c` or `aSb`.

use std::cmp::Reverse;
use std::collections::HashMap;

use frontend_cfg::{Grammar, Symbol};
use frontend_page::epsilon::is_epsilon;
use frontend_token::Span;

/// The ways to write each symbol of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Spellings {
    /// The spellings that begin with each character, the longest first. One that has no symbol is
    /// passed over.
    by_initial: HashMap<char, Vec<(String, Option<Symbol>)>>,
}

/// The length of a piece of text, and the symbol that it is, if any.
type Step = (usize, Option<Symbol>);

impl Spellings {
    /// Each symbol's name, bare and in its usual brackets or quotes. A name that is both a
    /// nonterminal's and a terminal's is the nonterminal when it is bare.
    pub fn of(grammar: &Grammar) -> Self {
        let mut spellings = Self::default();
        for id in grammar.nonterminals() {
            let name = grammar.name(id);
            for spelling in [name, &format!("<{name}>"), &name.replace('\'', "′")] {
                spellings.add(spelling, Some(id.into()));
            }
        }
        for id in grammar.terminals() {
            let name = grammar.name(id);
            for spelling in [name, &format!("\"{name}\""), &format!("'{name}'")] {
                spellings.add(spelling, Some(id.into()));
            }
        }
        spellings
    }

    /// Adds a way to write `symbol` or, with no symbol, a text to pass over. A spelling that has a
    /// meaning already keeps it.
    pub fn add(&mut self, spelling: &str, symbol: Option<Symbol>) {
        let Some(initial) = spelling.chars().next() else {
            return;
        };
        let alike = self.by_initial.entry(initial).or_default();
        if alike.iter().all(|(known, _)| known != spelling) {
            alike.push((spelling.to_owned(), symbol));
            alike.sort_by_key(|(spelling, _)| Reverse(spelling.len()));
        }
    }

    /// The symbols of `text`, with their places. Spaces may be left out, and then the longest name is
    /// taken that lets the rest be read. An error is the offset of the first text that is no symbol.
    pub fn read(&self, text: &str) -> Result<Vec<(Symbol, Span)>, usize> {
        // From the end backwards: the first step from each place after which all the rest can be read.
        let mut steps: Vec<Option<Step>> = vec![None; text.len() + 1];
        for (at, _) in text.char_indices().rev() {
            let leads_to_the_end =
                |&(length, _): &Step| at + length == text.len() || steps[at + length].is_some();
            steps[at] = self.steps_from(&text[at..]).find(leads_to_the_end);
        }

        // Follow those steps. Where there is none, any step will do, so as to come to the bad place.
        let mut symbols = Vec::new();
        let mut at = 0;
        while at < text.len() {
            let step = steps[at].or_else(|| self.steps_from(&text[at..]).next());
            let (length, symbol) = step.ok_or(at)?;
            if let Some(symbol) = symbol {
                symbols.push((symbol, Span::new(at, at + length)));
            }
            at += length;
        }
        Ok(symbols)
    }

    /// What `rest` could begin with, the longest name first.
    fn steps_from<'a>(&'a self, rest: &'a str) -> impl Iterator<Item = Step> + 'a {
        let initial = rest.chars().next().expect("the text is not empty");
        let alike = self.by_initial.get(&initial).into_iter().flatten();
        let names = alike
            .filter(move |(spelling, _)| rest.starts_with(spelling))
            .map(|(spelling, symbol)| (spelling.len(), *symbol));

        // A space or an ε is no symbol. No way to write ε is longer than this.
        let near = &rest[..rest.ceil_char_boundary(12)];
        let word = near.split(char::is_whitespace).next().unwrap_or(near);
        let nothing = if word.is_empty() {
            Some((initial.len_utf8(), None))
        } else {
            is_epsilon(word).then_some((word.len(), None))
        };
        names.chain(nothing)
    }
}
