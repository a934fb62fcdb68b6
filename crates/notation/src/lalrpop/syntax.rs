//! The items of a LALRPOP file, by recursive descent. Types and actions are passed over.

use frontend_token::{Diagnostic, Span};

use super::words::{Kind, Word};

const MAX_DEPTH: usize = 50;

#[derive(Default)]
pub(super) struct File<'a> {
    pub(super) definitions: Vec<Definition<'a>>,
    pub(super) entries: Vec<MatchEntry<'a>>,
    /// The tier of `match` that holds `_`.
    pub(super) catch_all: Option<usize>,
    pub(super) has_extern_tokens: bool,
}

#[derive(Clone, Copy)]
pub(super) struct MatchEntry<'a> {
    pub(super) tier: usize,
    pub(super) pattern: Word<'a>,
    /// What the grammar calls it. `None` if it is skipped.
    pub(super) name: Option<Word<'a>>,
}

/// A nonterminal or a macro.
pub(super) struct Definition<'a> {
    pub(super) name: Word<'a>,
    pub(super) parameters: Vec<&'a str>,
    pub(super) is_public: bool,
    pub(super) is_inline: bool,
    pub(super) alternatives: Vec<Alternative<'a>>,
}

pub(super) struct Alternative<'a> {
    pub(super) symbols: Vec<Symbol<'a>>,
    pub(super) span: Span,
    /// `if Parameter == "text"`
    pub(super) condition: Option<[Word<'a>; 3]>,
    /// Its `#[precedence]` level and `#[assoc]` side, its own or inherited.
    pub(super) level: Option<(usize, String)>,
}

#[derive(Clone)]
pub(super) enum Symbol<'a> {
    /// A name, a literal, a regex or `!`.
    Word(Word<'a>),
    Macro(Word<'a>, Vec<Symbol<'a>>),
    Group(Vec<Symbol<'a>>),
    Repeat(Box<Symbol<'a>>, &'a str),
}

pub(super) fn parse<'a>(
    words: &'a [Word<'a>],
    remarks: &mut Vec<Diagnostic>,
) -> Result<File<'a>, Diagnostic> {
    let mut parser = Parser {
        rest: words,
        last: Span::default(),
        file: File::default(),
        remarks,
    };
    while !parser.rest.is_empty() {
        parser.item()?;
    }
    Ok(parser.file)
}

struct Parser<'a, 'r> {
    rest: &'a [Word<'a>],
    /// The last word taken.
    last: Span,
    file: File<'a>,
    remarks: &'r mut Vec<Diagnostic>,
}

impl<'a> Parser<'a, '_> {
    fn peek(&self, ahead: usize) -> &'a str {
        self.rest.get(ahead).map_or("", |word| word.text)
    }

    fn error(&self, expected: &str) -> Diagnostic {
        Diagnostic::error(format!("expected {expected}")).at(
            self.rest.first().map_or(self.last, |word| word.span),
            "here",
        )
    }

    fn take(
        &mut self,
        expected: &str,
        wanted: impl Fn(&Word<'_>) -> bool,
    ) -> Result<Word<'a>, Diagnostic> {
        let word = *self
            .rest
            .first()
            .filter(|word| wanted(word))
            .ok_or_else(|| self.error(expected))?;
        (self.rest, self.last) = (&self.rest[1..], word.span);
        Ok(word)
    }

    fn eat(&mut self, text: &str) -> bool {
        self.peek(0) == text && self.expect(text).is_ok()
    }

    fn expect(&mut self, text: &str) -> Result<Word<'a>, Diagnostic> {
        self.take(&format!("`{text}`"), |word| word.text == text)
    }

    /// Passes over Rust, up to one of `stops` that is in no bracket, and gives what it passed.
    fn skip_to(&mut self, stops: &[&str]) -> &'a [Word<'a>] {
        let (all, mut depth) = (self.rest, 0_usize);
        while let Some(word) = self
            .rest
            .first()
            .filter(|word| depth > 0 || !stops.contains(&word.text))
        {
            depth = (depth + usize::from(["(", "[", "{"].contains(&word.text)))
                .saturating_sub(usize::from([")", "]", "}"].contains(&word.text)));
            self.rest = &self.rest[1..];
        }
        &all[..all.len() - self.rest.len()]
    }

    fn attributes(&mut self) -> Result<Vec<&'a [Word<'a>]>, Diagnostic> {
        let mut attributes = Vec::new();
        while self.eat("#") || self.eat("#!") {
            self.expect("[")?;
            let words = self.skip_to(&["]"]);
            let conditional = words.first().filter(|name| name.text == "cfg");
            self.remarks.extend(conditional.map(|name| {
                Diagnostic::warning("`cfg` is not followed, so this is always included")
                    .at(name.span, "here")
            }));
            attributes.push(words);
            self.expect("]")?;
        }
        Ok(attributes)
    }

    fn item(&mut self) -> Result<(), Diagnostic> {
        let attributes = self.attributes()?;
        if self.eat("use") || self.eat("grammar") {
            self.skip_to(&[";"]);
        } else if self.eat("extern") {
            self.expect("{")?;
            self.file.has_extern_tokens =
                self.skip_to(&["}"]).iter().any(|word| word.text == "enum");
            self.expect("}")?;
        } else if self.eat("match") {
            // Read `{ … }`, and one more tier for each `else`.
            let mut tier = 0;
            while self.tier(tier)? {
                tier += 1;
            }
        } else {
            let is_inline = attributes
                .iter()
                .any(|words| words.first().is_some_and(|name| name.text == "inline"));
            let definition = self.definition(is_inline)?;
            self.file.definitions.push(definition);
        }
        self.eat(";");
        Ok(())
    }

    /// Reads one `{ … }` of a `match`, and says whether an `else` follows.
    fn tier(&mut self, tier: usize) -> Result<bool, Diagnostic> {
        self.expect("{")?;
        while !self.eat("}") {
            if self.eat("_") {
                self.file.catch_all = Some(tier);
            } else {
                let pattern = self.take("a literal or a regex", |word| {
                    matches!(word.kind, Kind::Literal | Kind::Regex)
                })?;

                // A pattern alone names itself, `=> { }` skips the text, and `=> NAME` names it.
                let name = if !self.eat("=>") {
                    Some(pattern)
                } else if self.eat("{") {
                    self.expect("}")?;
                    None
                } else {
                    Some(self.take("a name for the token", |word| word.kind != Kind::Mark)?)
                };
                self.file.entries.push(MatchEntry {
                    tier,
                    pattern,
                    name,
                });
            }
            self.eat(",");
        }
        Ok(self.eat("else"))
    }

    fn definition(&mut self, is_inline: bool) -> Result<Definition<'a>, Diagnostic> {
        let is_public = self.eat("pub");
        if self.eat("(") {
            self.skip_to(&[")"]);
            self.expect(")")?;
        }
        let name = self.take("the name of a nonterminal", |word| word.kind == Kind::Name)?;
        let header = self.skip_to(&["=", ":", ";"]);
        let parameters = header
            .iter()
            .filter(|word| word.kind == Kind::Name)
            .map(|word| word.text)
            .collect();
        // The type may hold a `=` of its own, in angle brackets.
        let mut open = 0;
        while !self.rest.is_empty() && self.peek(0) != ";" && (open > 0 || self.peek(0) != "=") {
            self.eat("=");
            open += self
                .skip_to(&["=", ";"])
                .iter()
                .map(|word| i32::from(word.text == "<") - i32::from(word.text == ">"))
                .sum::<i32>();
        }
        self.expect("=")?;
        let mut alternatives: Vec<Alternative<'a>> = Vec::new();
        let is_braced = self.eat("{");
        while if is_braced {
            !self.eat("}")
        } else {
            alternatives.is_empty()
        } {
            let inherited = alternatives
                .last()
                .and_then(|previous| previous.level.clone());
            alternatives.push(self.alternative(inherited)?);
            if is_braced && !self.eat(",") && self.peek(0) != "}" {
                return Err(self.error("`,` or `}`"));
            }
        }
        Ok(Definition {
            name,
            parameters,
            is_public,
            is_inline,
            alternatives,
        })
    }

    fn alternative(
        &mut self,
        mut level: Option<(usize, String)>,
    ) -> Result<Alternative<'a>, Diagnostic> {
        let attributes = self.attributes()?;
        let value = |name: &str| {
            attributes
                .iter()
                .find(|words| words.first().is_some_and(|first| first.text == name))?
                .iter()
                .find(|word| word.kind == Kind::Literal)
                .map(|word| word.value())
        };
        level = value("precedence")
            .and_then(|number| number.parse().ok())
            .map(|number| (number, "all".to_owned()))
            .or(level);
        level = level.map(|(number, side)| (number, value("assoc").unwrap_or(side)));

        let first = self.rest.first().map_or(self.last, |word| word.span);
        let symbols = self.symbols(0)?;
        let span = if symbols.is_empty() {
            first
        } else {
            first.to(self.last)
        };
        let mut condition = None;
        if self.eat("if") {
            let mut next = || self.take("a condition such as `Name == \"text\"`", |_| true);
            condition = Some([next()?, next()?, next()?]);
        }
        if self.peek(0).starts_with("=>") {
            self.skip_to(&[",", ";", "}"]);
        }
        Ok(Alternative {
            symbols,
            span,
            condition,
            level,
        })
    }

    fn symbols(&mut self, depth: usize) -> Result<Vec<Symbol<'a>>, Diagnostic> {
        let mut symbols = Vec::new();
        while !["", ",", ";", "}", ")", ">", "if"].contains(&self.peek(0))
            && !self.peek(0).starts_with("=>")
        {
            symbols.push(self.symbol(depth)?);
        }
        Ok(symbols)
    }

    fn symbol(&mut self, mut depth: usize) -> Result<Symbol<'a>, Diagnostic> {
        let too_deep =
            |parser: &Self| parser.error(&format!("no more nesting than the limit of {MAX_DEPTH}"));
        if depth >= MAX_DEPTH {
            return Err(too_deep(self));
        }
        let mut symbol = if self.eat("<") {
            self.skip_binding();
            let inner = self.symbol(depth + 1)?;
            self.expect(">").map(|_| inner)?
        } else if self.eat("(") {
            let inner = self.symbols(depth + 1)?;
            self.expect(")").map(|_| Symbol::Group(inner))?
        } else if self.eat("@L") || self.eat("@R") {
            Symbol::Group(Vec::new())
        } else {
            let word = self.take("a symbol", |word| {
                word.kind != Kind::Mark || word.text == "!"
            })?;
            let opens_arguments = word.kind == Kind::Name
                && self
                    .rest
                    .first()
                    .is_some_and(|next| next.text == "<" && next.span.start() == word.span.end());
            if opens_arguments {
                Symbol::Macro(word, self.arguments(depth + 1)?)
            } else {
                Symbol::Word(word)
            }
        };

        // Each `*`, `+` or `?` wraps the symbol in one more level.
        while let Some(repeat) = self.eat_repeat() {
            depth += 1;
            if depth >= MAX_DEPTH {
                return Err(too_deep(self));
            }
            symbol = Symbol::Repeat(Box::new(symbol), repeat);
        }
        Ok(symbol)
    }

    /// Takes a `*`, `+` or `?`, if one is next.
    fn eat_repeat(&mut self) -> Option<&'static str> {
        if self.eat("*") {
            Some("*")
        } else if self.eat("+") {
            Some("+")
        } else if self.eat("?") {
            Some("?")
        } else {
            None
        }
    }

    /// Passes over the `name:`, `mut name:` or `(a, b):` that may follow a `<`.
    fn skip_binding(&mut self) {
        let is_pattern =
            |word: &&Word<'_>| word.kind == Kind::Name || ["(", ")", ","].contains(&word.text);
        let length = self.rest.iter().take_while(is_pattern).count();
        if self.peek(length) == ":" {
            self.rest = &self.rest[length + 1..];
        }
    }

    fn arguments(&mut self, depth: usize) -> Result<Vec<Symbol<'a>>, Diagnostic> {
        self.expect("<")?;
        let mut arguments = Vec::new();
        while !self.eat(">") {
            arguments.push(self.symbol(depth)?);
            self.eat(",");
        }
        Ok(arguments)
    }
}
