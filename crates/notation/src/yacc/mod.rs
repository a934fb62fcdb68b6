//! The reader for yacc and bison files. `words` cuts a file up, `declarations` reads the `%` lines,
//! and this reads the rules. Code is passed over whole.

mod declarations;
mod words;

use std::collections::{HashMap, HashSet};

use frontend_token::{Diagnostic, Span};

use crate::c_code::literal_value;
use crate::contents::Contents;
use crate::vocabulary::{Lexical, Spelling, Syntactic};
use crate::written::{Name, WrittenGrammar, WrittenProduction};
use declarations::Declarations;
use words::{Kind, Word};

pub(crate) fn read(
    text: &str,
    start: Option<&str>,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Contents, Diagnostic> {
    let words = words::cut(text)?;
    let Some(separator) = words.iter().position(|word| word.kind == Kind::Separator) else {
        return Err(
            Diagnostic::error("there is no `%%` line, so there are no rules")
                .with_help("a yacc file has declarations, `%%`, and then rules"),
        );
    };
    let mut reader = Reader {
        rest: &words[..separator],
        declarations: Declarations::default(),
        mid_rule_actions: 0,
        remarks,
    };
    while let Some(word) = reader.rest.first() {
        if !reader.declaration() {
            return Err(Diagnostic::error("expected a declaration")
                .at(word.span, "here")
                .with_help("rules go after the `%%` line, and C between `%{` and `%}`"));
        }
    }
    reader.rest = &words[separator + 1..];
    while !reader.rest.is_empty() {
        if !reader.declaration() {
            reader.rule()?;
        }
    }
    if let Some(name) = start {
        reader.declarations.written.start_at(name)?;
    }
    let syntactic = reader.finish()?;
    Ok(Contents {
        lexical: Lexical::implied_by(&syntactic),
        syntactic: Some(syntactic),
        ..Contents::default()
    })
}

struct Reader<'a> {
    rest: &'a [Word<'a>],
    declarations: Declarations,
    mid_rule_actions: usize,
    remarks: &'a mut Vec<Diagnostic>,
}

/// The directives that belong to an alternative, and do not begin a declaration.
const IN_ALTERNATIVE: [&str; 5] = ["%prec", "%empty", "%dprec", "%merge", "%expect"];

impl<'a> Reader<'a> {
    fn take_if(&mut self, wanted: impl Fn(&Word<'_>) -> bool) -> Option<Word<'a>> {
        let (first, rest) = self.rest.split_first()?;
        if !wanted(first) {
            return None;
        }
        self.rest = rest;
        Some(*first)
    }

    /// A rule need not end in `;`, so the next is known by its `name :`.
    fn at_rule(&self) -> bool {
        matches!(self.rest, [name, colon, ..] if name.kind == Kind::Name && colon.text == ":")
    }

    /// Reads a declaration or a stray `;`, if one is next.
    fn declaration(&mut self) -> bool {
        let Some(directive) = self.take_if(|word| word.kind == Kind::Directive || word.text == ";")
        else {
            return false;
        };

        // The arguments run to the next directive, `;` or rule.
        let arguments = self.rest;
        let is_argument = |word: &Word<'_>| word.kind != Kind::Directive && word.text != ";";
        while directive.text != ";" && !self.at_rule() && self.rest.first().is_some_and(is_argument)
        {
            self.rest = &self.rest[1..];
        }

        self.remarks.extend(
            self.declarations
                .read(directive, &arguments[..arguments.len() - self.rest.len()]),
        );
        true
    }

    fn rule(&mut self) -> Result<(), Diagnostic> {
        if !self.at_rule() {
            return Err(Diagnostic::error("expected a rule")
                .at(self.rest[0].span, "here")
                .with_help("a rule begins with a name and a colon"));
        }
        let (head, mut opener) = (self.rest[0], self.rest[1]);
        self.rest = &self.rest[2..];
        self.declarations
            .written
            .start
            .get_or_insert((head.text.to_owned(), head.span));
        loop {
            self.alternative(head.text, opener.span)?;
            while self.take_if(|word| word.text == ";").is_some() {}
            let Some(bar) = self.take_if(|word| word.text == "|") else {
                return Ok(());
            };
            opener = bar;
        }
    }

    fn alternative(&mut self, head: &str, opener: Span) -> Result<(), Diagnostic> {
        let mut production = WrittenProduction {
            head: head.to_owned(),
            body: Vec::new(),
            span: opener,
            precedence: None,
        };
        let (mut span, mut last_action): (Option<Span>, Option<Span>) = (None, None);
        let belongs = |word: &Word<'_>| {
            !["|", ";"].contains(&word.text)
                && (word.kind != Kind::Directive || IN_ALTERNATIVE.contains(&word.text))
        };

        while !self.at_rule() {
            let Some(word) = self.take_if(belongs) else {
                break;
            };

            // An action with more after it is a mid-rule action. As in bison, it becomes a new
            // nonterminal that derives ε.
            if let Some(action) =
                last_action.take_if(|_| word.is_symbol() || word.kind == Kind::Code)
            {
                self.mid_rule_actions += 1;
                let name = format!("$@{}", self.mid_rule_actions);
                self.declarations.written.add(&name, Vec::new(), action);
                production.body.push(Name::Nonterminal(name));
            }

            match (word.kind, word.text) {
                (Kind::Code, _) => last_action = Some(word.span),
                (Kind::Tag, _) | (_, "=") => {}
                (_, "%prec") => {
                    let missing = || {
                        Diagnostic::error("`%prec` needs a token after it").at(word.span, "here")
                    };
                    production.precedence = Some(
                        self.take_if(|word| word.is_symbol())
                            .ok_or_else(missing)?
                            .key(),
                    );
                }
                (_, "%dprec" | "%merge" | "%expect") => {
                    // These bear only on GLR parsing, so their argument is passed over.
                    self.take_if(|word| matches!(word.kind, Kind::Number | Kind::Tag));
                }
                _ if word.is_symbol() || word.text == "%empty" => {
                    if word.is_symbol() {
                        production.body.push(Name::Terminal(word.key()));
                    }
                    span = Some(span.unwrap_or(word.span).to(word.span));
                }
                _ => {
                    return Err(Diagnostic::error(format!(
                        "`{}` cannot stand in a rule",
                        word.text
                    ))
                    .at(word.span, "here")
                    .with_help("a character token goes in single quotes, as in '+'"));
                }
            }
        }

        // An empty alternative is located at the `:` or `|` before it.
        production.span = span.unwrap_or(opener);

        // The empty name has no level, so the production does not get that of its last terminal.
        if production.precedence.is_none() && self.declarations.has_no_default_precedence {
            production.precedence = Some(String::new());
        }
        self.declarations.written.productions.push(production);
        Ok(())
    }

    fn finish(mut self) -> Result<Syntactic, Diagnostic> {
        let mut written = std::mem::take(&mut self.declarations.written);
        self.tell_symbols_apart(&mut written)?;
        let is_end = |name: &Name| name.text() == "YYEOF";
        if written
            .productions
            .iter()
            .any(|production| production.body.iter().any(is_end))
        {
            written.end.get_or_insert_with(|| "YYEOF".to_owned());
        }
        let declarations = &self.declarations;
        // A token is shown as the productions first spell it, without quotes unless it needs them.
        let (mut shown, mut keys): (HashMap<String, String>, HashMap<String, String>) =
            Default::default();
        written.rename_terminals(|spelled| {
            let key = declarations.canonical(spelled);
            let name = shown.entry(key.to_owned()).or_insert_with(|| {
                let bare = if spelled.starts_with(['\'', '"']) {
                    &spelled[1..spelled.len() - 1]
                } else {
                    spelled
                };
                let is_free = !keys.contains_key(bare)
                    && (bare == spelled || !declarations.tokens.contains(bare) && bare != "error");
                if is_free {
                    bare.to_owned()
                } else {
                    spelled.to_owned()
                }
            });
            keys.insert(name.clone(), key.to_owned());
            name.clone()
        });
        // Bison always adds the end marker itself, even to rules that end in a token called EOF.
        written
            .end
            .get_or_insert_with(|| if keys.contains_key("$") { "$end" } else { "$" }.to_owned());
        written.reserved = Some("error");
        let grammar = written
            .build()?
            .ok_or_else(|| Diagnostic::error("there are no rules after the `%%` line"))?;
        let spellings = |name: &str| {
            keys.get(name)
                .map(|key| declarations.spellings(key))
                .unwrap_or_default()
        };
        let spellings = grammar
            .terminals()
            .map(|terminal| spellings(grammar.name(terminal)))
            .collect();
        Ok(Syntactic {
            grammar,
            spellings,
            expected_conflicts: Some(declarations.expected_conflicts),
            is_bottom_up: true,
        })
    }

    fn tell_symbols_apart(&mut self, written: &mut WrittenGrammar) -> Result<(), Diagnostic> {
        let heads: HashSet<String> = written
            .productions
            .iter()
            .map(|production| production.head.clone())
            .collect();
        for production in &mut written.productions {
            if self.declarations.tokens.contains(&production.head) {
                return Err(Diagnostic::error(format!(
                    "`{}` is declared as a token, so it cannot have a rule",
                    production.head
                ))
                .at(production.span, "here"));
            }
            for name in &mut production.body {
                let text = name.text().to_owned();
                if heads.contains(&text) {
                    *name = Name::Nonterminal(text);
                } else if !text.starts_with(['\'', '"'])
                    && !self.declarations.tokens.contains(&text)
                    && !self.declarations.assumed.contains(&text)
                {
                    self.declarations.assumed.insert(text.clone());
                    let warning = Diagnostic::warning(format!(
                        "`{text}` is not declared and has no rule, so it was read as a token"
                    ))
                    .at(production.span, "used here");
                    self.remarks.push(warning.with_help(format!(
                        "bison would reject it; add `%token {text}` or a rule"
                    )));
                }
            }
        }
        Ok(())
    }
}

impl Word<'_> {
    fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Character | Kind::Text)
    }

    /// A name as it is, or a literal in its quotes with its escapes decoded, so `'\x41'` is `'A'`.
    fn key(&self) -> String {
        match self.kind {
            Kind::Character => format!("'{}'", literal_value(self.text)),
            Kind::Text => format!("\"{}\"", literal_value(self.text)),
            _ => self.text.to_owned(),
        }
    }
}

impl Declarations {
    /// How a scanner may refer to the token with this key.
    fn spellings(&self, key: &str) -> Vec<Spelling> {
        let unquoted = |key: &str| Spelling::Literal(key[1..key.len() - 1].to_owned());
        if key.starts_with(['\'', '"']) {
            return vec![unquoted(key)];
        }
        let alias = self.alias_of.get(key).map(|alias| unquoted(alias));
        let prefixed = (!self.prefix.is_empty()).then(|| format!("{}{key}", self.prefix));
        let others = prefixed
            .into_iter()
            .chain(self.numbers.get(key).cloned())
            .map(Spelling::Name);
        [Spelling::Name(key.to_owned())]
            .into_iter()
            .chain(alias)
            .chain(others)
            .collect()
    }
}
