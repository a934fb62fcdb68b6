//! JFlex's regexes, by recursive descent. Spaces are ignored, and there are two more operators:
//!
//! ```text
//! choice   → sequence ( "|" sequence )*
//! sequence → prefixed+
//! prefixed → "!" prefixed | "~" prefixed | repeat
//! repeat   → atom ( "*" | "+" | "?" | "{" counts "}" )*
//! ```
//!
//! `!r` matches all that `r` does not, and `~r` all up to and including the first `r`.

use std::collections::HashMap;

use frontend_automata::{CharSet, Dfa, Regex};
use frontend_token::{Diagnostic, LimitExceeded};

use super::class;
use super::text::Text;
use crate::patterns::code_range;

/// Groups, classes and macros may nest no deeper than this.
const MAX_DEPTH: usize = 100;
/// The most states in the DFA of what follows a `!` or a `~`.
const MAX_STATES: usize = 2_000;

const LINE_BREAKS: &str = "\r\n\u{b}\u{c}\u{85}\u{2028}\u{2029}";

pub(super) fn line_break() -> Regex {
    Regex::any_of(vec![
        Regex::literal("\r\n"),
        Regex::set(CharSet::of(LINE_BREAKS)),
    ])
}

/// A macro may be used before it is defined, so each is read where it is first used.
#[derive(Default)]
pub(super) struct Macros<'a> {
    pub(super) any_case: bool,
    written: HashMap<&'a str, Text<'a>>,
    /// A macro is `None` here while it is being read.
    read: HashMap<&'a str, Option<Regex>>,
}

impl<'a> Macros<'a> {
    /// Notes the macro whose regex comes next, and passes over that.
    pub(super) fn define(&mut self, name: &'a str, text: &mut Text<'a>) -> Result<(), Diagnostic> {
        self.written.insert(name, *text);
        self.parse(text, Purpose::Skimming, 0).map(|_| ())
    }

    /// Takes the regex of a rule.
    pub(super) fn regex(&mut self, text: &mut Text<'a>) -> Result<Regex, Diagnostic> {
        self.parse(text, Purpose::Rule, 0)
    }

    fn parse(
        &mut self,
        text: &mut Text<'a>,
        purpose: Purpose,
        depth: usize,
    ) -> Result<Regex, Diagnostic> {
        Parser {
            macros: self,
            text,
            purpose,
        }
        .choice(depth)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Rule,
    /// A macro, which as a rule ends with its line.
    Macro,
    /// A macro, only to find its end.
    Skimming,
}

struct Parser<'a, 'p> {
    macros: &'p mut Macros<'a>,
    text: &'p mut Text<'a>,
    purpose: Purpose,
}

impl Parser<'_, '_> {
    fn choice(&mut self, depth: usize) -> Result<Regex, Diagnostic> {
        let mut alternatives = vec![self.sequence(depth)?];
        while self.eat_bar()? {
            alternatives.push(self.sequence(depth)?);
        }
        self.checked(Regex::any_of(alternatives))
    }

    /// Takes a `|`, even on a later line. In a rule, one that ends its line is an action.
    fn eat_bar(&mut self) -> Result<bool, Diagnostic> {
        let mut ahead = *self.text;
        ahead.skip_space()?;
        if !ahead.eat("|")
            || self.purpose == Purpose::Rule
                && ahead.rest.trim_start_matches([' ', '\t']).starts_with('\n')
        {
            return Ok(false);
        }
        ahead.skip_space()?;
        *self.text = ahead;
        Ok(true)
    }

    fn sequence(&mut self, depth: usize) -> Result<Regex, Diagnostic> {
        self.skip()?;
        let mut parts = vec![self.prefixed(depth)?];
        while !self.is_at_end() {
            parts.push(self.prefixed(depth)?);
        }
        Ok(Regex::sequence(parts))
    }

    fn is_at_end(&self) -> bool {
        self.text.rest.is_empty()
            || self.text.rest.starts_with(['|', ')', '/', '$', '\n'])
            || self.text.is_at_block()
    }

    fn prefixed(&mut self, depth: usize) -> Result<Regex, Diagnostic> {
        self.allow_depth(depth)?;
        let sign = *self.text;
        if !self.text.eat("!") && !self.text.eat("~") {
            return self.repeat(depth);
        }
        self.skip()?;
        let operand = self.prefixed(depth + 1)?;

        // `~r` is a text that has no `r` anywhere in it, and then `r`.
        let anything = Regex::set(CharSet::default().complement()).repeat(0, None);
        let regex = match sign.rest.as_bytes()[0] {
            _ if self.purpose == Purpose::Skimming => Ok(operand),
            b'!' => complement(&operand),
            _ => complement(&anything.then(&operand).then(&anything))
                .map(|before| before.then(&operand)),
        };
        regex.map_err(|limit| sign.error(&format!("this operator needs {limit}")))
    }

    fn repeat(&mut self, depth: usize) -> Result<Regex, Diagnostic> {
        let mut regex = self.atom(depth)?;
        self.skip()?;
        while let Some((min, max)) = self.counts()? {
            regex = self.checked(regex.repeat(min, max))?;
            self.skip()?;
        }
        Ok(regex)
    }

    /// Takes a `*`, `+`, `?`, `{2}` or `{2,4}`, if one is next.
    fn counts(&mut self) -> Result<Option<(usize, Option<usize>)>, Diagnostic> {
        for (sign, counts) in [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))] {
            if self.text.eat(sign) {
                return Ok(Some(counts));
            }
        }
        let Some(inside) = self
            .text
            .braced()
            .filter(|it| it.trim().starts_with(|c: char| c.is_ascii_digit()))
        else {
            return Ok(None);
        };
        let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
        match (min.trim().parse(), max.trim().parse()) {
            (Ok(min), Ok(max)) if min <= max => {
                self.text.take(inside.len() + 2);
                Ok(Some((min, Some(max))))
            }
            _ => Err(self
                .text
                .error("expected a least and a greatest count, as in `{2,4}`")),
        }
    }

    fn atom(&mut self, depth: usize) -> Result<Regex, Diagnostic> {
        if self.is_at_end() || self.text.rest.starts_with(['*', '+', '?']) {
            return Err(self
                .text
                .error("expected a pattern")
                .with_help("to match a sign itself, put it in quotes"));
        }
        if let Some(set) = class::named(self.text)? {
            return Ok(Regex::set(set));
        }

        match self.text.rest.as_bytes() {
            [b'(', ..] => self.group(depth),
            [b'[', ..] => Ok(Regex::set(self.class(depth)?)),
            [b'{', ..] => self.macro_use(depth),
            [b'"', ..] => {
                let characters = class::string(self.text)?.into_iter();
                Ok(Regex::sequence(
                    characters.map(|set| self.one_of(set)).collect(),
                ))
            }
            _ if self.text.eat(".") => Ok(Regex::set(CharSet::of(LINE_BREAKS).complement())),
            _ if self.text.eat("\\R") => Ok(line_break()),
            _ => {
                let code = class::code(self.text)?;
                Ok(self.one_of(code_range(code, code)))
            }
        }
    }

    fn group(&mut self, depth: usize) -> Result<Regex, Diagnostic> {
        let unclosed = self.text.error("this `(` is never closed");
        self.text.take(1);
        let inner = self.choice(depth + 1)?;
        if self.text.eat(")") {
            Ok(inner)
        } else {
            Err(unclosed)
        }
    }

    /// `[a-z]`, `[^]`, or `[[a-z]--[aeiou]]`.
    fn class(&mut self, depth: usize) -> Result<CharSet, Diagnostic> {
        self.allow_depth(depth)?;
        let unclosed = self.text.error("this `[` is never closed");
        self.text.take(1);
        let is_negated = self.text.eat("^");

        // An operator stands between all that came before it and the members after it.
        let (mut before, mut operator) = (CharSet::default(), "||");
        let mut members: Vec<(char, char)> = Vec::new();
        while !self.text.eat("]") {
            let sign = ["&&", "--", "~~", "||"]
                .into_iter()
                .find(|sign| self.text.rest.starts_with(sign));
            if self.text.rest.is_empty() || self.text.rest.starts_with('\n') {
                return Err(unclosed);
            } else if let Some(sign) = sign.filter(|_| !members.is_empty()) {
                before =
                    class::combine(&before, operator, &CharSet::from_ranges(members.drain(..)));
                operator = self.text.take(sign.len());
            } else {
                members.extend(self.member(depth)?.ranges());
            }
        }

        let set = class::combine(&before, operator, &CharSet::from_ranges(members));
        Ok(if is_negated { set.complement() } else { set })
    }

    fn member(&mut self, depth: usize) -> Result<CharSet, Diagnostic> {
        if let Some(set) = class::named(self.text)? {
            return Ok(set);
        }
        match self.text.rest.as_bytes()[0] {
            b'[' => self.class(depth + 1),
            b'"' => Ok(CharSet::union_of(&class::string(self.text)?)),
            b'{' if self
                .text
                .braced()
                .is_some_and(|name| name.trim().starts_with(char::is_alphabetic)) =>
            {
                Ok(self.macro_use(depth)?.characters())
            }
            _ => class::range(self.text),
        }
    }

    fn macro_use(&mut self, depth: usize) -> Result<Regex, Diagnostic> {
        let start = self.text.offset();
        let inside = self.text.braced().expect("any other brace ends the regex");
        let name = inside.trim();
        self.text.take(inside.len() + 2);
        let error = |message: String| Diagnostic::error(message).at(self.text.since(start), "here");

        match (self.macros.read.get(name), self.macros.written.get(name)) {
            _ if self.purpose == Purpose::Skimming => Ok(Regex::literal("")),
            (Some(Some(regex)), _) => Ok(regex.clone()),
            (Some(None), _) => Err(error(format!("`{name}` is defined in terms of itself"))),
            (None, None) => Err(error(format!("there is no macro `{name}`"))),
            (None, Some(&(mut written))) => {
                self.macros.read.insert(name, None);
                let regex = self.macros.parse(&mut written, Purpose::Macro, depth + 1)?;
                self.macros.read.insert(name, Some(regex.clone()));
                Ok(regex)
            }
        }
    }

    /// `%ignorecase` bears on characters and strings, but not on classes.
    fn one_of(&self, set: CharSet) -> Regex {
        Regex::set(if self.macros.any_case {
            set.in_any_case()
        } else {
            set
        })
    }

    /// Passes over spaces and comments. A macro goes on to the next line only if that begins with a
    /// sign, and so cannot begin another macro.
    fn skip(&mut self) -> Result<(), Diagnostic> {
        let mut ahead = *self.text;
        ahead.skip_space()?;
        if self.purpose == Purpose::Rule
            || ahead.rest.starts_with(|c: char| "\"!~()*+?.[{".contains(c))
        {
            *self.text = ahead;
        }
        self.text.skip_blanks()
    }

    fn allow_depth(&self, depth: usize) -> Result<(), Diagnostic> {
        if depth < MAX_DEPTH {
            return Ok(());
        }
        Err(self.text.error(&format!(
            "this is nested deeper than the limit of {MAX_DEPTH}"
        )))
    }

    fn checked(&self, regex: Regex) -> Result<Regex, Diagnostic> {
        match regex.check_limits() {
            Ok(()) => Ok(regex),
            Err(limit) => Err(self
                .text
                .error(&format!("the pattern before this needs {limit}"))),
        }
    }
}

fn complement(regex: &Regex) -> Result<Regex, LimitExceeded> {
    Dfa::from_regex(regex, MAX_STATES)?
        .complement()
        .to_regex(|_| {})
}
