//! The words of another tool's file, and a cursor for reading them by recursive descent.
//!
//! Each reader says only what the word at the front of a text is. The loop is here.

use frontend_token::{Diagnostic, Span};

use crate::host::Host;

/// Groups and arguments may nest no deeper than this, which bounds every recursion over them.
const MAX_DEPTH: usize = 50;

/// What sort of word something is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier or a keyword.
    Name,
    /// Digits.
    Number,
    /// `'+'`
    Character,
    /// `"number"`
    Text,
    /// `r"[0-9]+"` or `[0-9]`
    Pattern,
    /// `<type>`
    Tag,
    /// `{ … }`
    Code,
    /// `%token`
    Directive,
    /// `%%`
    Separator,
    /// Punctuation.
    Mark,
}

/// One word of a tool's file.
#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    /// What sort it is.
    pub kind: Kind,
    /// As it was written.
    pub text: &'a str,
    /// Its place in the file.
    pub span: Span,
}

/// What is at the front of a text.
pub enum Front {
    /// A word of so many bytes.
    Word(Kind, usize),
    /// So many bytes of comment, or of anything else that says nothing of the grammar.
    Nothing(usize),
    /// An opener of so many bytes, which is never closed.
    Unclosed(usize),
}

impl Front {
    /// A word that has an opener of `opener` bytes, and a `length` if it is closed.
    pub fn closed(kind: Kind, length: Option<usize>, opener: usize) -> Front {
        match length {
            Some(length) => Front::Word(kind, length),
            None => Front::Unclosed(opener),
        }
    }

    /// The same for something that is passed over.
    pub fn skipped(length: Option<usize>, opener: usize) -> Front {
        match length {
            Some(length) => Front::Nothing(length),
            None => Front::Unclosed(opener),
        }
    }

    /// The comment of `host` at the front of `text`, if there is one.
    pub fn comment(host: Host, text: &str) -> Option<Front> {
        let comment = host.comment(text)?;
        Some(if comment.is_closed {
            Front::Nothing(comment.length)
        } else {
            Front::Unclosed(2)
        })
    }

    /// A name, a number, the first of `marks` that fits, or else one character.
    pub fn name_or_mark(text: &str, marks: &[&str]) -> Front {
        match name_length(text, "") {
            0 => match marks.iter().find(|mark| text.starts_with(**mark)) {
                Some(mark) => Front::Word(Kind::Mark, mark.len()),
                None => Front::Word(Kind::Mark, text.ceil_char_boundary(1)),
            },
            length if text.as_bytes()[0].is_ascii_digit() => Front::Word(Kind::Number, length),
            length => Front::Word(Kind::Name, length),
        }
    }
}

/// The length of the letters, digits, underscores and `others` at the front of `text`.
pub fn name_length(text: &str, others: &str) -> usize {
    let is_end = |c: char| !c.is_alphanumeric() && c != '_' && !others.contains(c);
    text.find(is_end).unwrap_or(text.len())
}

/// The length of the `<type>` at the front of `text`. It may have brackets and arrows of its own.
pub fn tag_length(text: &str, stop: char) -> Option<usize> {
    let mut depth = 0;
    for (at, character) in text.char_indices() {
        match character {
            '<' if !text[..at].ends_with('[') => depth += 1,
            '>' if !text[..at].ends_with(['-', '[']) => depth -= 1,
            _ if character == stop => return None,
            _ => {}
        }
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}

/// The words of `text`, as far as a second `%%`, after which there is only code.
pub fn cut<'a>(
    text: &'a str,
    mut front: impl FnMut(&'a str) -> Front,
) -> Result<Vec<Word<'a>>, Diagnostic> {
    let mut words = Vec::new();
    let mut has_separator = false;
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let first = |length: usize| Span::new(0, length).shifted(text.len() - rest.len());
        let length = match front(rest) {
            Front::Word(Kind::Separator, _) if has_separator => break,
            Front::Word(kind, length) => {
                has_separator |= kind == Kind::Separator;
                let (text, span) = (&rest[..length], first(length));
                words.push(Word { kind, text, span });
                length
            }
            Front::Nothing(length) => length,
            Front::Unclosed(length) => {
                let message = format!("this `{}` is never closed", &rest[..length]);
                return Err(Diagnostic::error(message).at(first(length), "it opens here"));
            }
        };
        rest = rest[length..].trim_start();
    }
    Ok(words)
}

/// A place in a list of words.
pub struct Cursor<'a> {
    /// The words that are still to be read.
    pub rest: &'a [Word<'a>],
    /// The last word that was taken.
    pub last: Span,
}

impl<'a> Cursor<'a> {
    /// At the first of `words`.
    pub fn new(words: &'a [Word<'a>]) -> Self {
        Self {
            rest: words,
            last: Span::default(),
        }
    }

    /// Whether every word has been taken.
    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    /// The text of the word that is so far `ahead`, or nothing if the file ends first.
    pub fn peek(&self, ahead: usize) -> &'a str {
        self.rest.get(ahead).map_or("", |word| word.text)
    }

    /// Whether the word that is so far `ahead` is of this kind.
    pub fn sees(&self, ahead: usize, kind: Kind) -> bool {
        self.rest.get(ahead).is_some_and(|word| word.kind == kind)
    }

    /// The place of the next word, or else of the last.
    pub fn here(&self) -> Span {
        self.rest.first().map_or(self.last, |word| word.span)
    }

    /// All that has been taken since the cursor was at `first`. If that is nothing, the word
    /// before stands for it.
    pub fn since(&self, first: Span) -> Span {
        if self.last.start() < first.start() {
            self.last
        } else {
            first.to(self.last)
        }
    }

    /// Takes the next word, if it is wanted.
    pub fn take_if(&mut self, is_wanted: impl Fn(&Word<'a>) -> bool) -> Option<Word<'a>> {
        let (&word, rest) = self.rest.split_first()?;
        if !is_wanted(&word) {
            return None;
        }
        (self.rest, self.last) = (rest, word.span);
        Some(word)
    }

    /// Takes the next word.
    pub fn advance(&mut self) -> Option<Word<'a>> {
        self.take_if(|_| true)
    }

    /// Takes the next word if it is of this kind.
    pub fn take(&mut self, kind: Kind) -> Option<Word<'a>> {
        self.take_if(|word| word.kind == kind)
    }

    /// Takes the next word if it is `text`, and says whether it was.
    pub fn eat(&mut self, text: &str) -> bool {
        self.take_if(|word| word.text == text).is_some()
    }

    /// Takes the next word, which must be `text`.
    pub fn expect(&mut self, text: &str) -> Result<(), Diagnostic> {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{text}`")))
        }
    }

    /// Takes a name. `what` says what it is the name of.
    pub fn name(&mut self, what: &str) -> Result<Word<'a>, Diagnostic> {
        self.take(Kind::Name).ok_or_else(|| self.expected(what))
    }

    /// The error for finding the next word where `what` should be.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let label = if self.is_at_end() {
            "after this"
        } else {
            "here"
        };
        Diagnostic::error(format!("expected {what}")).at(self.here(), label)
    }

    /// Fails if what comes next would be nested too deeply.
    pub fn allow_depth(&self, depth: usize) -> Result<(), Diagnostic> {
        if depth < MAX_DEPTH {
            return Ok(());
        }
        Err(self.expected(&format!("no more nesting than the limit of {MAX_DEPTH}")))
    }

    /// Passes over words, up to one of `stops` that is in no bracket, and gives those it passed.
    pub fn skip_to(&mut self, stops: &[&str]) -> &'a [Word<'a>] {
        let all = self.rest;
        let mut depth = 0_usize;
        while let Some(word) = self.rest.first() {
            match word.text {
                text if depth == 0 && stops.contains(&text) => break,
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.advance();
        }
        &all[..all.len() - self.rest.len()]
    }
}
