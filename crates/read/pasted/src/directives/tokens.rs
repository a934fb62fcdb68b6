//! The directives that describe tokens, and the scanner that they and the terminals add up to.

use std::collections::HashMap;

use frontend_automata::{Definitions, Regex, Syntax, look_alike};
use frontend_language::vocabulary::{Lexical, Spelling, Syntactic};
use frontend_language::written::WrittenGrammar;
use frontend_scanner::{Action, Cleaning, Nesting, Role, Rule};
use frontend_token::{Diagnostic, Span, TokenKind};

use super::arguments::Arguments;
use super::indentation::IndentationLine;
use super::token_slips::{misnamed_tokens, unskipped_spaces};
use crate::meaning::TokenRule;
use crate::write::{quoted, token_name};

#[derive(Default)]
pub(crate) struct Tokens {
    lexical: Lexical,
    definitions: Definitions,
    /// Rules that are one quoted literal. They win ties against the others.
    literals: Vec<Rule>,
    patterns: Vec<Rule>,
    has_skip: bool,
    indentation: Option<IndentationLine>,
}

impl Tokens {
    pub(super) fn directive(
        &mut self,
        arguments: &mut Arguments<'_>,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        match arguments.directive {
            "let" => {
                let (name, _) = arguments.name()?;
                let regex = self.regex(arguments, remarks)?;
                self.definitions.insert(name, regex);
            }
            "token" => {
                let (name, _) = arguments.name()?;
                let kind = self.lexical.kind(Spelling::Name(name.clone()));
                if arguments.rest.is_empty() {
                    self.literal(&name, arguments.line);
                } else if let Some(text) = self.rule(kind, arguments, remarks)? {
                    self.lexical
                        .kinds
                        .entry(Spelling::Literal(text))
                        .or_insert(kind);
                }
            }
            "literals" => {
                for (text, span) in arguments.words()? {
                    self.literal(&text, span);
                }
            }
            "skip" => {
                let kind = self
                    .lexical
                    .rules
                    .kind_or_declare(&arguments.name()?.0, Role::Skipped);
                self.rule(kind, arguments, remarks)?;
                self.has_skip = true;
            }
            "error" if arguments.rest.starts_with('"') => {
                let kind = self
                    .lexical
                    .rules
                    .kind_or_declare(&arguments.word("a message")?.0, Role::Error);
                self.rule(kind, arguments, remarks)?;
            }
            "error" => return Err(arguments.error("a message in quotes")),
            "nested" => self.nested(arguments)?,
            "indentation" if self.indentation.is_some() => {
                let error = Diagnostic::error("there are two `%indentation` lines");
                return Err(error
                    .at(arguments.line, "the second")
                    .with_help("list all the brackets on one"));
            }
            "indentation" => {
                self.indentation = Some(IndentationLine::read(arguments, &mut self.lexical)?)
            }
            _ => self.refine(arguments)?,
        }
        Ok(())
    }

    /// Adds the token rules that were written as rules of the grammar. Gives the directives that
    /// would say the same.
    pub(crate) fn add_rules(&mut self, rules: Vec<TokenRule>) -> Vec<String> {
        let mut lines = Vec::new();
        let skips_more = rules.iter().any(|rule| rule.role == Role::Skipped);
        for TokenRule {
            name,
            regex,
            role,
            span,
        } in rules
        {
            let (directive, kind) = match role {
                Role::Skipped => ("skip", self.lexical.rules.kind_or_declare(&name, role)),
                _ => ("token", self.lexical.kind(Spelling::Name(name.clone()))),
            };
            let (name, rule) = (
                token_name(&name),
                Rule::new(regex.clone(), Action::Emit(kind)).at(span),
            );

            // As in a directive, a plain text wins a tie, and may stand for its token in a
            // production.
            match regex.as_literal().filter(|_| role == Role::Kept) {
                Some(text) => {
                    lines.push(format!("%token {name} {}", quoted(&text)));
                    self.lexical
                        .kinds
                        .entry(Spelling::Literal(text))
                        .or_insert(kind);
                    self.literals.push(rule);
                }
                None => {
                    lines.push(format!("%{directive} {name} {regex}"));
                    self.patterns.push(rule);
                }
            }
        }
        if skips_more && !self.has_skip {
            lines.push(r"%skip space [ \t\r\n]+".to_owned());
        }
        lines
    }

    /// Adds a token that is named by its own text.
    fn literal(&mut self, text: &str, span: Span) {
        let kind = self.lexical.kind(Spelling::Name(text.to_owned()));
        self.literals
            .push(Rule::new(Regex::literal(text), Action::Emit(kind)).at(span));
    }

    /// Adds a rule for the regex that ends the line. Gives its text, if it is one quoted literal.
    fn rule(
        &mut self,
        kind: TokenKind,
        arguments: &mut Arguments<'_>,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<Option<String>, Diagnostic> {
        let is_quoted = arguments.rest.starts_with('"') && arguments.rest.ends_with('"');
        let regex = self.regex(arguments, remarks)?;
        let literal = regex.as_literal().filter(|_| is_quoted);
        let rule = Rule::new(regex, Action::Emit(kind)).at(arguments.line);
        if literal.is_some() {
            &mut self.literals
        } else {
            &mut self.patterns
        }
        .push(rule);
        Ok(literal)
    }

    fn regex(
        &self,
        arguments: &mut Arguments<'_>,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<Regex, Diagnostic> {
        if arguments.rest.is_empty() {
            return Err(arguments.error("a regex"));
        }
        let offset = arguments.offset();
        let text = std::mem::take(&mut arguments.rest);
        remarks.extend(foreign_habit(text, Span::new(offset, offset + text.len())));
        Syntax::default()
            .with_definitions(&self.definitions)
            .parse(text)
            .map_err(|error| error.to_diagnostic(offset))
    }

    fn nested(&mut self, arguments: &mut Arguments<'_>) -> Result<(), Diagnostic> {
        let (name, _) = arguments.name()?;
        let ((open, _), (close, _)) = (arguments.word("an opener")?, arguments.word("a closer")?);
        let kind = self.lexical.rules.kind_or_declare(&name, Role::Skipped);
        let unclosed = self
            .lexical
            .rules
            .kind_or_declare(&format!("unterminated {name}"), Role::Error);
        let rule = Rule::new(
            Regex::literal(&open),
            Action::Nest(Nesting {
                open,
                close,
                kind,
                unclosed,
            }),
        );
        self.literals.push(rule.at(arguments.line));
        Ok(())
    }

    /// The directives that say more about a token that `%token` declares.
    fn refine(&mut self, arguments: &mut Arguments<'_>) -> Result<(), Diagnostic> {
        let (name, span) = arguments.name()?;
        let Some(&kind) = self.lexical.kinds.get(&Spelling::Name(name.clone())) else {
            let error =
                Diagnostic::error(format!("there is no token called `{name}`")).at(span, "here");
            return Err(error.with_help(format!(
                "`%{}` begins with the name of a `%token`",
                arguments.directive
            )));
        };
        match arguments.directive {
            "keywords" => {
                for (word, _) in arguments.words()? {
                    let keyword = self.lexical.kind(Spelling::Name(word.clone()));
                    self.lexical.rules.add_keyword(kind, &word, keyword);
                }
            }
            "anycase" => self.lexical.rules.allow_keywords_in_any_case(kind),
            "longest" => self.lexical.rules.limit_length(kind, arguments.number()?),
            _ => {
                let error = arguments.error("`escaped`, `doubled`, or `integer` and a maximum");
                let cleaning = match arguments.word("a kind of value")?.0.as_str() {
                    "escaped" => Cleaning::Escaped,
                    "doubled" => Cleaning::Doubled,
                    "integer" => Cleaning::Integer(arguments.number()?),
                    _ => return Err(error),
                };
                self.lexical.rules.clean(kind, cleaning);
            }
        }
        Ok(())
    }

    /// Whether `name` is a token's name, or the text of a literal one.
    pub(crate) fn declares(&self, name: &str) -> bool {
        !self.lexical.kinds.is_empty() && self.lexical.kind_of(name).is_some()
    }

    /// Makes `assign` and `:=` one terminal, spelled as the productions first spell it.
    pub(crate) fn unify_spellings(&self, written: &mut WrittenGrammar) {
        let mut first: HashMap<TokenKind, String> = HashMap::new();
        written.rename_terminals(|name| match self.lexical.kind_of(name) {
            Some(kind) => first.entry(kind).or_insert_with(|| name.to_owned()).clone(),
            None => name.to_owned(),
        });
    }

    pub(crate) fn finish(
        mut self,
        syntactic: Option<&Syntactic>,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<Lexical, Diagnostic> {
        if let Some(syntactic) = syntactic {
            remarks.extend(misnamed_tokens(&self.lexical, &self.patterns, syntactic));
        }
        let implied = syntactic
            .map(|syntactic| self.lexical.literal_rules(syntactic))
            .unwrap_or_default();

        // The earlier rule wins a tie, so literals go before patterns.
        for rule in [self.literals, implied, self.patterns]
            .into_iter()
            .flatten()
        {
            self.lexical.rules.add(rule);
        }

        if self.has_skip {
            remarks.extend(unskipped_spaces(&self.lexical));
        } else {
            self.lexical.skip_white_space();
        }
        if let Some(indentation) = self.indentation {
            indentation.finish(&mut self.lexical)?;
        }
        Ok(self.lexical)
    }
}

/// Ways of writing a token that come from other tools, and are legal regexes with another meaning.
fn foreign_habit(regex: &str, span: Span) -> Option<Diagnostic> {
    let inside = |mark: char| {
        regex
            .strip_prefix(mark)?
            .strip_suffix(mark)
            .filter(|inside| !inside.is_empty())
    };
    let is_capitals =
        |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_uppercase() || c == '_');
    let (message, help) = if inside('\'')
        .is_some_and(|text| !text.contains(['[', '\\', '{', '.', '\'']) && text.len() < 12)
    {
        (
            "single quotes in a regex match themselves",
            "write a literal in double quotes",
        )
    } else if inside('/')
        .is_some_and(|text| text.contains(['[', '\\']) && !text.starts_with(['/', '\\', '"']))
    {
        (
            "slashes in a regex match themselves",
            "write the regex without slashes around it",
        )
    } else if regex.starts_with(['“', '‘']) {
        (
            "curly quotes in a regex match themselves",
            "type straight double quotes",
        )
    } else if regex.contains(' ') && regex.split_whitespace().all(is_capitals) {
        (
            "these words were read as one regex, not as more tokens",
            "give each token a `%token` line of its own",
        )
    } else {
        let (place, meaning) = look_alike(regex)?;
        let sign = place.text(regex);
        let message =
            format!("`{sign}` was read as a plain character, but in a book it means {meaning}");
        let warning = Diagnostic::warning(message).at(place.shifted(span.start()), "here");
        return Some(warning.with_help(
            "write the operators as `| * + ε`, or put the character in quotes if it is meant",
        ));
    };
    Some(
        Diagnostic::warning(message)
            .at(span, "here")
            .with_help(help),
    )
}
