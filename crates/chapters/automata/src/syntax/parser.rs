//! A recursive-descent parser for regular expressions, one method for each rule of this grammar:
//!
//! ```text
//! choice   → sequence ( "|" sequence )*
//! sequence → repeat*
//! repeat   → atom ( "*" | "+" | "?" | "{" counts "}" )*
//! atom     → "(" choice ")" | class | quoted | "{" name "}" | "." | "ε" | escape | character
//! ```
//!
//! 1. A method looks at the next character to decide which way its rule goes.
//! 2. It calls a method for each nonterminal, and a `*` in the rule becomes a loop.
//! 3. It returns the tree of what it has read, with the cursor just after that.
//!
//! An operator binds more tightly the further down its rule is. These are the calls for `ab*|c`:
//!
//! ```text
//! choice                      ab*|c
//! ├── sequence                ab*
//! │   ├── repeat ── atom      a
//! │   └── repeat ── atom      b, and then `repeat` reads the *
//! └── sequence                c, after `choice` has read the |
//!     └── repeat ── atom      c
//! ```
//!
//! The methods recurse only at a `(`, and no more than [`Regex::MAX_DEPTH`] may be open at once.

use super::class::class;
use super::counts::counts;
use super::cursor::{Cursor, unclosed};
use super::escape::escape;
use super::flags::Flags;
use super::signs::Sign;
use super::{Dialect, RegexError, RegexErrorKind, Syntax};
use crate::regex::TOO_DEEP;
use crate::{CharSet, Regex};

impl Regex {
    /// Parses `text` in the standard dialect. [`Syntax`] has the other ways.
    pub fn parse(text: &str) -> Result<Regex, RegexError> {
        Syntax::default().parse(text)
    }
}

impl Syntax<'_> {
    /// Parses the whole of `text`. An error's span is relative to `text`.
    pub fn parse(self, text: &str) -> Result<Regex, RegexError> {
        let mut parser = Parser {
            cursor: Cursor::new(text),
            syntax: self,
            flags: Flags::new(self),
            open_groups: 0,
        };
        let regex = parser.choice()?;

        // `choice` stops only at the end of the text or at a `)`, and here no group is open.
        let end = parser.cursor.offset();
        match parser.cursor.advance() {
            None => Ok(regex),
            Some(_) => parser.fail(end, RegexErrorKind::Unopened),
        }
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    syntax: Syntax<'a>,
    flags: Flags,
    /// How many `(` are waiting for their `)`.
    open_groups: usize,
}

impl Parser<'_> {
    /// `choice → sequence ( "|" sequence )*`
    fn choice(&mut self) -> Result<Regex, RegexError> {
        let start = self.cursor.offset();
        let mut alternatives = vec![self.sequence()?];

        while self.at_union() {
            self.union_operator(start)?;
            alternatives.push(self.sequence()?);
        }
        self.within_limits(Regex::any_of(alternatives), start)
    }

    /// `sequence → repeat*`
    fn sequence(&mut self) -> Result<Regex, RegexError> {
        let mut parts = Vec::new();
        while !self.at_end_of_sequence() {
            parts.push(self.repeat()?);
            self.concatenation_operator()?;
        }
        Ok(Regex::sequence(parts))
    }

    /// `repeat → atom ( "*" | "+" | "?" | "{" counts "}" )*`
    fn repeat(&mut self) -> Result<Regex, RegexError> {
        let start = self.cursor.offset();
        let mut regex = self.atom()?;

        // Each operator applies to all that came before it, so `a+*` is `(a+)*`.
        while let Some(counts) = counts(&mut self.cursor, self.syntax.dialect, self.flags)? {
            self.refuse_lazy_repeat()?;
            regex = self.within_limits(regex.repeat(counts.min, counts.max), start)?;
        }
        Ok(regex)
    }

    /// Reads an atom, whose first character tells which kind it is. The textbook's atoms are here,
    /// and the others are in `extended_atom`.
    fn atom(&mut self) -> Result<Regex, RegexError> {
        let start = self.cursor.offset();
        let dialect = self.syntax.dialect;
        if self.eat_epsilon_mark() {
            return Ok(Regex::literal(""));
        }
        let next = self.cursor.advance();
        let character = next.expect("a sequence stops at the end of the text");

        match character {
            '(' => self.group(start),
            '*' => self.fail(start, RegexErrorKind::NothingToRepeat('*')),
            'ε' | 'ϵ' if dialect.has_textbook_habits() => Ok(Regex::literal("")),
            '∅' if dialect.has_textbook_habits() => Ok(Regex::set(CharSet::default())),
            _ if dialect == Dialect::Formal => self.formal_atom(character, start),
            _ => self.extended_atom(character, start),
        }
    }

    /// Passes the longest of the user's own marks for ε that comes next, and says whether there was one.
    fn eat_epsilon_mark(&mut self) -> bool {
        let mut marks = Vec::from_iter(self.syntax.epsilons);
        marks.sort_by_key(|mark| std::cmp::Reverse(mark.len()));
        marks
            .iter()
            .any(|mark| !mark.is_empty() && self.cursor.eat(mark))
    }

    /// The atoms that only the formal dialect has. `character`, at `start`, has just been passed.
    fn formal_atom(&mut self, character: char, start: usize) -> Result<Regex, RegexError> {
        match (Sign::of(character), self.syntax.alphabet) {
            (Some(Sign::EmptyString), _) => Ok(Regex::literal("")),
            (Some(Sign::EmptyLanguage), _) => Ok(Regex::set(CharSet::default())),
            (Some(Sign::Alphabet), Some(alphabet)) => Ok(self.one_of(alphabet.clone())),
            (Some(Sign::Alphabet), None) | (None, _) => Ok(self.one_of(CharSet::from(character))),

            // The other signs are operators, which cannot come first.
            (Some(Sign::Concatenation), _) => self.fail(start, RegexErrorKind::EmptyConcatenation),
            (Some(_), _) => self.fail(start, RegexErrorKind::NothingToRepeat(character)),
        }
    }

    /// The atoms that the formal dialect lacks. `character`, at `start`, has just been passed.
    fn extended_atom(&mut self, character: char, start: usize) -> Result<Regex, RegexError> {
        let dialect = self.syntax.dialect;
        if self.is_anchor(character, start) {
            return self.fail(start, RegexErrorKind::Anchor);
        }

        match character {
            '+' | '?' => self.fail(start, RegexErrorKind::NothingToRepeat(character)),
            '[' => {
                let set = class(&mut self.cursor, dialect, self.flags.any_case)?;
                Ok(Regex::set(set))
            }
            '"' if dialect != Dialect::Rust => self.quoted(start),
            '{' => self.name(start),
            '.' => Ok(self.dot()),
            '\\' => {
                let set = escape(&mut self.cursor, dialect)?;
                Ok(self.one_of(set))
            }
            _ => Ok(self.one_of(CharSet::from(character))),
        }
    }

    /// `"(" choice ")"`, whose `(` at `open` has just been passed.
    fn group(&mut self, open: usize) -> Result<Regex, RegexError> {
        if self.open_groups == Regex::MAX_DEPTH {
            return self.fail(open, RegexErrorKind::TooLarge(TOO_DEEP));
        }

        // A group that begins `(?` switches flags.
        let outer_flags = self.flags;
        if self.syntax.dialect != Dialect::Formal && self.cursor.eat("?") {
            self.flags.read(&mut self.cursor, open)?;

            // A bare `(?i)` matches ε, and its flags hold to the end of the group around it.
            if self.cursor.eat(")") {
                return Ok(Regex::literal(""));
            }
        }

        // Read what is inside. Any flags that were switched end with the group.
        self.open_groups += 1;
        let inner = self.choice()?;
        self.open_groups -= 1;
        self.flags = outer_flags;

        if !self.cursor.eat(")") {
            return Err(unclosed('(', open));
        }
        Ok(inner)
    }

    /// A text such as `"a*b"`, in which only `\` is special. Its `"` at `open` has been passed.
    fn quoted(&mut self, open: usize) -> Result<Regex, RegexError> {
        let mut parts = Vec::new();
        loop {
            let set = match self.cursor.advance() {
                None => return Err(unclosed('"', open)),
                Some('"') => return Ok(Regex::sequence(parts)),
                Some('\\') => escape(&mut self.cursor, self.syntax.dialect)?,
                Some(character) => CharSet::from(character),
            };
            parts.push(self.one_of(set));
        }
    }

    /// `"{" name "}"`, whose `{` at `open` has just been passed.
    fn name(&mut self, open: usize) -> Result<Regex, RegexError> {
        let name = self.cursor.take_while(is_name_character);
        if name.is_empty() || !self.cursor.eat("}") {
            return self.fail(open, RegexErrorKind::BadBraces);
        }

        let Some(regex) = self.definition(name) else {
            return self.fail(open, RegexErrorKind::UnknownName(name.to_owned()));
        };
        if self.flags.any_case {
            Ok(regex.in_any_case())
        } else {
            Ok(regex.clone())
        }
    }

    /// The regex that was given this name, if there is one.
    fn definition(&self, name: &str) -> Option<&Regex> {
        let definitions = self.syntax.definitions?;
        definitions.get(name)
    }

    /// What `.` matches.
    fn dot(&self) -> Regex {
        let left_out = if self.flags.dot_matches_newline {
            CharSet::default()
        } else {
            CharSet::from('\n')
        };
        Regex::set(left_out.complement())
    }

    /// Matches one character of `set`, in either case if the flags say so.
    fn one_of(&self, set: CharSet) -> Regex {
        if self.flags.any_case {
            Regex::set(set.in_any_case())
        } else {
            Regex::set(set)
        }
    }

    /// The next character, once any spaces that are to be ignored have been passed.
    fn peek(&mut self) -> Option<char> {
        self.flags.skip_spaces(&mut self.cursor);
        self.cursor.peek()
    }

    /// Whether `|` comes next, or the formal dialect's `+` or `∪`.
    fn at_union(&mut self) -> bool {
        match self.peek() {
            Some('|') => true,
            Some('+') => self.syntax.dialect == Dialect::Formal,
            _ => self.at_sign(Sign::Union),
        }
    }

    /// Whether a book's sign with this meaning comes next, in the dialect that reads such signs.
    fn at_sign(&mut self, sign: Sign) -> bool {
        self.syntax.dialect == Dialect::Formal && self.peek().and_then(Sign::of) == Some(sign)
    }

    /// Passes over the `·` of `a·b`, if one comes next. The sequence must go on after it.
    fn concatenation_operator(&mut self) -> Result<(), RegexError> {
        if !self.at_sign(Sign::Concatenation) {
            return Ok(());
        }
        let start = self.cursor.offset();
        self.cursor.advance();
        if self.at_end_of_sequence() {
            return self.fail(start, RegexErrorKind::EmptyConcatenation);
        }
        Ok(())
    }

    /// Whether what comes next is in FOLLOW(sequence): the end, a `)` or a union operator.
    fn at_end_of_sequence(&mut self) -> bool {
        match self.peek() {
            None | Some(')') => true,
            Some(_) => self.at_union(),
        }
    }

    /// Reads the union operator that comes next, in a choice that began at `choice_start`.
    fn union_operator(&mut self, choice_start: usize) -> Result<(), RegexError> {
        let start = self.cursor.offset();
        let operator = self.cursor.advance();

        // `a|` means `a|ε`. But whoever writes `a+` probably means one or more, and must be told.
        if operator == Some('+') && (start == choice_start || self.at_end_of_sequence()) {
            return self.fail(start, RegexErrorKind::EmptyUnion);
        }
        Ok(())
    }

    /// Fails if a `?` follows the repeat operator just read, in a dialect where that makes a *lazy*
    /// repeat: one that matches as few copies as it can.
    fn refuse_lazy_repeat(&mut self) -> Result<(), RegexError> {
        let last_of_operator = self.cursor.offset() - 1;
        if self.syntax.dialect.has_lazy_repeats() && self.cursor.eat("?") {
            return self.fail(last_of_operator, RegexErrorKind::LazyRepeat);
        }
        Ok(())
    }

    /// Whether `character`, just read at `start`, is the `^` of `^a` or the `$` of `a$`. Alone or
    /// in the middle they are plain characters, and in flex's dialect they always are.
    fn is_anchor(&self, character: char, start: usize) -> bool {
        if self.syntax.dialect == Dialect::Flex {
            return false;
        }
        let is_first = start == 0;
        let is_last = self.cursor.rest().is_empty();
        match character {
            '^' => is_first && !is_last,
            '$' => is_last && !is_first,
            _ => false,
        }
    }

    /// Gives back `regex`, which began at `start`, unless it is too deep or too large.
    fn within_limits(&self, regex: Regex, start: usize) -> Result<Regex, RegexError> {
        match regex.check_limits() {
            Ok(()) => Ok(regex),
            Err(limit) => self.fail(start, RegexErrorKind::TooLarge(limit)),
        }
    }

    /// An error about what has been read since `start`.
    fn fail<T>(&self, start: usize, kind: RegexErrorKind) -> Result<T, RegexError> {
        Err(self.cursor.error(start, kind))
    }
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '-'
}
