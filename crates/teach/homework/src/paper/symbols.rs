//! Strings of a grammar's symbols, as students write them.

use frontend_cfg::{Grammar, Nonterminal, Symbol, Terminal};
use frontend_notation::{PrintedLine, Spellings, is_epsilon};

/// The ways to write the end marker.
const END_MARKERS: [&str; 7] = ["$", "$$", "#", "⊣", "⊥", "EOF", "eof"];

/// What may stand among symbols and mean nothing: ε, and the marks of italics and subscripts.
const NOTHING: [&str; 9] = ["ε", "ϵ", "ɛ", "𝜀", "λ", "∈", "€", "*", "_"];

/// What stands for ε if it is alone, and is no symbol of the grammar.
const EPSILON_IF_ALONE: [&str; 11] = [
    "e", "#", "@", "&", "^", "~", "''", "\"\"", "empty", "null", "Ɛ",
];

/// A grammar, and all the ways to write its symbols.
pub(crate) struct Symbols {
    pub(crate) grammar: Grammar,
    spellings: Spellings,
}

impl Symbols {
    pub(crate) fn new(grammar: Grammar) -> Self {
        let mut spellings = Spellings::of(&grammar);

        // LaTeX prints `S_1` as S1, and has signs of its own for `*` and `|`.
        let nonterminals = grammar.nonterminals().map(Symbol::from);
        for symbol in nonterminals.chain(grammar.terminals().map(Symbol::from)) {
            let name = grammar.name(symbol);
            for spelling in [
                name.replace('_', ""),
                name.replace('*', "×"),
                name.replace('|', PrintedLine::BAR),
            ] {
                spellings.add(&spelling, Some(symbol));
            }
        }

        for marker in END_MARKERS {
            spellings.add(marker, Some(grammar.end().into()));
        }
        for mark in NOTHING {
            spellings.add(mark, None);
        }
        Self { grammar, spellings }
    }

    /// Lets each character of `marks` stand among the symbols, unless it is one itself.
    pub(crate) fn passing_over(mut self, marks: &str) -> Self {
        for mark in marks.chars() {
            self.spellings.add(&mark.to_string(), None);
        }
        self
    }

    /// The symbols that `text` is made of, if it has nothing else.
    pub(crate) fn string(&self, text: &str) -> Option<Vec<Symbol>> {
        let text = text.trim();
        let is_a_symbol =
            self.grammar.terminal(text).is_some() || self.grammar.nonterminal(text).is_some();
        let in_angles = text.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
        let word = in_angles
            .filter(|_| self.exactly(text).is_none())
            .unwrap_or(text);
        if !is_a_symbol && (is_epsilon(word) || EPSILON_IF_ALONE.contains(&word)) {
            return Some(Vec::new());
        }
        self.exactly(text)
    }

    /// The same, where nothing but ε itself is the empty string, so that `#` is the end marker.
    pub(crate) fn exactly(&self, text: &str) -> Option<Vec<Symbol>> {
        let read = self.spellings.read(text).ok()?;
        Some(read.into_iter().map(|(symbol, _)| symbol).collect())
    }

    /// The one symbol that `text` is.
    pub(crate) fn symbol(&self, text: &str) -> Option<Symbol> {
        match self.exactly(text)?[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    pub(crate) fn terminal(&self, text: &str) -> Option<Terminal> {
        self.symbol(text)?.as_terminal()
    }

    pub(crate) fn nonterminal(&self, text: &str) -> Option<Nonterminal> {
        self.symbol(text)?.as_nonterminal()
    }

    /// The terminals in the order of a table's columns, which has the end marker last.
    pub(crate) fn terminals_in_order(&self) -> Vec<Terminal> {
        let mut terminals: Vec<Terminal> = self.grammar.terminals().collect();
        terminals.sort_by_key(|&terminal| terminal == self.grammar.end());
        terminals
    }

    /// Whether a character, such as `.` or `,`, is one of the grammar's terminals.
    pub(crate) fn has_terminal(&self, mark: char) -> bool {
        self.grammar.terminal(&mark.to_string()).is_some()
    }

    /// The places where a string of symbols may end and a remark begin, the furthest first. The end
    /// of `text` is one.
    pub(crate) fn endings(&self, text: &str) -> Vec<usize> {
        /// A string of symbols is not looked for beyond so many bytes.
        const FURTHEST: usize = 400;

        let mut endings = Vec::new();
        for (at, character) in text.char_indices().take_while(|&(at, _)| at < FURTHEST) {
            let rest = &text[at..];
            let is_a_mark = ",;.:()[]{}|/#".contains(character)
                || !character.is_ascii() && self.symbol(&character.to_string()).is_none();
            let is_a_gap = rest.starts_with("  ") || character.is_whitespace() && character != ' ';
            let next_word = rest.split_whitespace().next().unwrap_or(rest);
            let begins_prose =
                character == ' ' && next_word.len() > 1 && self.exactly(next_word).is_none();
            if is_a_mark || is_a_gap || begins_prose {
                endings.push(at);
            }
        }
        endings.push(text.len());
        endings.reverse();
        endings
    }
}
