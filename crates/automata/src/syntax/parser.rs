//! A recursive-descent parser for regular expressions, one method for each rule of this grammar:
//!
//! ```text
//! choice   → sequence ( "|" sequence )*
//! sequence → repeat*
//! repeat   → atom ( "*" | "+" | "?" | "{" counts "}" )*
//! atom     → "(" choice ")" | class | quoted | "{" name "}" | "." | "ε" | escape | character
//! ```

use frontend_token::LimitExceeded;

use super::class::class;
use super::cursor::{Cursor, unclosed};
use super::escape::escape;
use super::{Dialect, RegexError, RegexErrorKind, Syntax};
use crate::{CharSet, Regex};

const TOO_DEEP: LimitExceeded = LimitExceeded {
    limit: Regex::MAX_DEPTH,
    unit: "levels of nesting",
};
const TOO_LARGE: LimitExceeded = LimitExceeded {
    limit: Regex::MAX_SIZE,
    unit: "symbols, once its repeats are written out",
};

pub(super) fn parse(text: &str, syntax: Syntax<'_>) -> Result<Regex, RegexError> {
    let flags = Flags {
        any_case: syntax.any_case,
        dot_matches_newline: false,
        ignore_spaces: matches!(syntax.dialect, Dialect::Standard | Dialect::Formal),
    };
    let mut parser = Parser {
        cursor: Cursor::new(text),
        syntax,
        flags,
        open_groups: 0,
    };
    let regex = parser.choice()?;
    let end = parser.cursor.offset();
    match parser.cursor.advance() {
        None => Ok(regex),
        Some(_) => Err(parser.cursor.error(end, RegexErrorKind::Unopened)),
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    syntax: Syntax<'a>,
    flags: Flags,
    open_groups: usize,
}

/// What `(?isx:…)` can switch.
#[derive(Clone, Copy)]
struct Flags {
    any_case: bool,
    dot_matches_newline: bool,
    ignore_spaces: bool,
}

impl Parser<'_> {
    fn choice(&mut self) -> Result<Regex, RegexError> {
        let start = self.cursor.offset();
        let mut alternatives = vec![self.sequence()?];
        while let Some(bar) = self.peek().filter(|&next| self.is_union(next)) {
            let at = self.cursor.offset();
            self.cursor.advance();
            if bar == '+' && (at == start || self.at_end_of_sequence()) {
                return Err(self.cursor.error(at, RegexErrorKind::EmptyUnion));
            }
            alternatives.push(self.sequence()?);
        }
        self.within_limits(Regex::any_of(alternatives), start)
    }

    fn sequence(&mut self) -> Result<Regex, RegexError> {
        let mut parts = Vec::new();
        while !self.at_end_of_sequence() {
            parts.push(self.repeat()?);
        }
        Ok(Regex::sequence(parts))
    }

    fn repeat(&mut self) -> Result<Regex, RegexError> {
        let start = self.cursor.offset();
        let mut regex = self.atom()?;
        while let Some((min, max)) = self.counts()? {
            let at = self.cursor.offset();
            let has_lazy_repeats = matches!(self.syntax.dialect, Dialect::Standard | Dialect::Rust);
            if has_lazy_repeats && self.cursor.eat("?") {
                return Err(self.cursor.error(at - 1, RegexErrorKind::LazyRepeat));
            }
            regex = self.within_limits(regex.repeat(min, max), start)?;
        }
        Ok(regex)
    }

    /// Reads a repeat operator, if one comes next, as its least and greatest count.
    fn counts(&mut self) -> Result<Option<(usize, Option<usize>)>, RegexError> {
        let counts = match self.peek() {
            Some('*') => (0, None),
            _ if self.syntax.dialect == Dialect::Formal => return Ok(None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            Some('{') if self.cursor.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                return self.braced_counts().map(Some);
            }
            _ => return Ok(None),
        };
        self.cursor.advance();
        Ok(Some(counts))
    }

    fn braced_counts(&mut self) -> Result<(usize, Option<usize>), RegexError> {
        let start = self.cursor.offset();
        self.cursor.advance();
        let min = self.number().unwrap_or(0);
        let max = if self.cursor.eat(",") {
            self.number()
        } else {
            Some(min)
        };
        if !self.cursor.eat("}") {
            Err(self.cursor.error(start, RegexErrorKind::BadBraces))
        } else if max.is_some_and(|max| max < min) {
            Err(self.cursor.error(start, RegexErrorKind::BackwardRange))
        } else {
            Ok((min, max))
        }
    }

    fn number(&mut self) -> Option<usize> {
        self.peek();
        let digits = self.cursor.take_while(|digit| digit.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }

    fn atom(&mut self) -> Result<Regex, RegexError> {
        let start = self.cursor.offset();
        let dialect = self.syntax.dialect;
        let is_textbook = matches!(dialect, Dialect::Standard | Dialect::Formal);
        let Some(character) = self.cursor.advance() else {
            return Ok(Regex::literal(""));
        };
        match character {
            '(' => self.group(start),
            '*' => Err(self
                .cursor
                .error(start, RegexErrorKind::NothingToRepeat('*'))),
            'ε' | 'ϵ' if is_textbook => Ok(Regex::literal("")),
            '∅' if is_textbook => Ok(Regex::set(CharSet::default())),
            _ if dialect == Dialect::Formal => Ok(self.one_of(character.into())),
            '+' | '?' => Err(self
                .cursor
                .error(start, RegexErrorKind::NothingToRepeat(character))),
            '^' if start == 0 && !self.cursor.rest().is_empty() && dialect != Dialect::Flex => {
                Err(self.cursor.error(start, RegexErrorKind::Anchor))
            }
            '$' if start > 0 && self.cursor.rest().is_empty() && dialect != Dialect::Flex => {
                Err(self.cursor.error(start, RegexErrorKind::Anchor))
            }
            '[' => class(&mut self.cursor, dialect, self.flags.any_case).map(Regex::set),
            '"' if dialect != Dialect::Rust => self.quoted(start),
            '{' => self.name(start),
            '.' if self.flags.dot_matches_newline => Ok(Regex::set(CharSet::of("").complement())),
            '.' => Ok(Regex::set(CharSet::of("\n").complement())),
            '\\' => escape(&mut self.cursor, dialect).map(|set| self.one_of(set)),
            _ => Ok(self.one_of(character.into())),
        }
    }

    fn group(&mut self, open: usize) -> Result<Regex, RegexError> {
        if self.open_groups == Regex::MAX_DEPTH {
            return Err(self.cursor.error(open, RegexErrorKind::TooLarge(TOO_DEEP)));
        }
        let outer_flags = self.flags;
        if self.syntax.dialect != Dialect::Formal && self.cursor.eat("?") {
            self.switch_flags(open)?;
            // A bare `(?i)` holds to the end of the group around it.
            if self.cursor.eat(")") {
                return Ok(Regex::literal(""));
            }
        }
        self.open_groups += 1;
        let inner = self.choice()?;
        self.open_groups -= 1;
        self.flags = outer_flags;
        if self.cursor.eat(")") {
            Ok(inner)
        } else {
            Err(unclosed('(', open))
        }
    }

    fn switch_flags(&mut self, open: usize) -> Result<(), RegexError> {
        let mut on = true;
        while self.cursor.peek() != Some(')') {
            match self.cursor.advance() {
                Some(':') => break,
                Some('-') => on = false,
                Some('i') => self.flags.any_case = on,
                Some('s') => self.flags.dot_matches_newline = on,
                Some('x') => self.flags.ignore_spaces = on,
                Some('#') => _ = self.cursor.take_while(|character| character != ')'),
                Some('=' | '!' | '<') => {
                    return Err(self.cursor.error(open, RegexErrorKind::Anchor));
                }
                _ => return Err(self.cursor.error(open, RegexErrorKind::BadFlag)),
            }
        }
        Ok(())
    }

    fn quoted(&mut self, open: usize) -> Result<Regex, RegexError> {
        let mut parts = Vec::new();
        loop {
            let set = match self.cursor.advance().ok_or_else(|| unclosed('"', open))? {
                '"' => return Ok(Regex::sequence(parts)),
                '\\' => escape(&mut self.cursor, self.syntax.dialect)?,
                character => character.into(),
            };
            parts.push(self.one_of(set));
        }
    }

    fn name(&mut self, open: usize) -> Result<Regex, RegexError> {
        let name = self
            .cursor
            .take_while(|c| c.is_alphanumeric() || c == '_' || c == '-');
        if name.is_empty() || !self.cursor.eat("}") {
            return Err(self.cursor.error(open, RegexErrorKind::BadBraces));
        }
        match self
            .syntax
            .definitions
            .and_then(|definitions| definitions.get(name))
        {
            Some(regex) if self.flags.any_case => Ok(regex.in_any_case()),
            Some(regex) => Ok(regex.clone()),
            None => Err(self
                .cursor
                .error(open, RegexErrorKind::UnknownName(name.to_owned()))),
        }
    }

    fn one_of(&self, set: CharSet) -> Regex {
        Regex::set(if self.flags.any_case {
            set.in_any_case()
        } else {
            set
        })
    }

    /// The next character that means something.
    fn peek(&mut self) -> Option<char> {
        if self.flags.ignore_spaces {
            self.cursor.take_while(char::is_whitespace);
        }
        self.cursor.peek()
    }

    fn is_union(&self, character: char) -> bool {
        character == '|' || character == '+' && self.syntax.dialect == Dialect::Formal
    }

    fn at_end_of_sequence(&mut self) -> bool {
        self.peek()
            .is_none_or(|next| next == ')' || self.is_union(next))
    }

    fn within_limits(&self, regex: Regex, start: usize) -> Result<Regex, RegexError> {
        if regex.depth() > Regex::MAX_DEPTH {
            Err(self.cursor.error(start, RegexErrorKind::TooLarge(TOO_DEEP)))
        } else if regex.size() > Regex::MAX_SIZE {
            Err(self
                .cursor
                .error(start, RegexErrorKind::TooLarge(TOO_LARGE)))
        } else {
            Ok(regex)
        }
    }
}
