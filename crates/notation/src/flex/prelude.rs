//! What the C outside the actions says that bears on them: macros, functions and initial values.

use std::collections::HashMap;

use crate::c_code::{bracketed, directive_length, is_identifier, split, tokens};

/// Expansion stops after so many macros, which a recursive one would never do.
const MAX_EXPANSIONS: usize = 200;
const MAX_TOKENS: usize = 20_000;

#[derive(Default)]
pub(super) struct Prelude {
    macros: HashMap<String, Macro>,
    /// The body of each function.
    pub(super) functions: HashMap<String, Vec<String>>,
    /// The value of each constant, and of each variable as it is declared.
    pub(super) numbers: HashMap<String, i64>,
}

struct Macro {
    parameters: Option<Vec<String>>,
    body: Vec<String>,
}

impl Prelude {
    pub(super) fn new(code: &str) -> Self {
        let mut prelude = Self::default();
        for (at, _) in code
            .match_indices('#')
            .filter(|&(at, _)| code[..at].trim_end_matches([' ', '\t']).ends_with('\n'))
        {
            let line = code[at + 1..at + directive_length(&code[at..])].trim_start();
            if let Some(definition) = line.strip_prefix("define") {
                prelude.define(definition.trim_start());
            }
        }
        let mut rest = &tokens(code)[..];
        while let [name, after @ ..] = rest {
            rest = prelude.declaration(name, after).unwrap_or(after);
        }
        prelude
    }

    fn define(&mut self, definition: &str) {
        let words = tokens(definition);
        let Some((name, rest)) = words.split_first() else {
            return;
        };
        match rest {
            _ if definition
                .strip_prefix(name.as_str())
                .is_some_and(|after| after.starts_with('(')) =>
            {
                let (parameters, body) = bracketed(rest);
                let parameters = Some(
                    parameters
                        .iter()
                        .filter(|word| is_identifier(word))
                        .cloned()
                        .collect(),
                );
                self.macros.insert(
                    name.clone(),
                    Macro {
                        parameters,
                        body: body.to_vec(),
                    },
                );
            }
            // `#define IF 258` must leave `return IF` alone.
            [value] if !is_identifier(value) => self
                .numbers
                .extend(number(value).map(|value| (name.clone(), value))),
            _ if rest.iter().any(|word| is_identifier(word)) => {
                self.macros.insert(
                    name.clone(),
                    Macro {
                        parameters: None,
                        body: rest.to_vec(),
                    },
                );
            }
            _ => {}
        }
    }

    /// Notes a function or an initial value that begins at `name`, and gives what follows it.
    fn declaration<'a>(&mut self, name: &str, after: &'a [String]) -> Option<&'a [String]> {
        match after {
            [equals, value, rest @ ..] if equals == "=" => {
                self.numbers.insert(name.to_owned(), number(value)?);
                Some(rest)
            }
            [open, ..] if open == "(" && is_identifier(name) => {
                let (body, rest) = Some(bracketed(after).1)
                    .filter(|rest| rest.first().is_some_and(|next| next == "{"))
                    .map(bracketed)?;
                self.functions.insert(name.to_owned(), body.to_vec());
                Some(rest)
            }
            _ => None,
        }
    }

    /// The tokens of an action, with the file's own macros written out.
    pub(super) fn expand(&self, action: &str) -> Vec<String> {
        let (mut words, mut at, mut expansions) = (tokens(action), 0, 0);
        while at < words.len() && expansions < MAX_EXPANSIONS && words.len() < MAX_TOKENS {
            // Flex's own macros keep their usual meaning, even if the file redefines them.
            let is_flex = ["yyterminate", "BEGIN", "REJECT", "input", "unput", "yytext"]
                .contains(&words[at].as_str());
            match self
                .macros
                .get(&words[at])
                .filter(|_| !is_flex)
                .and_then(|found| found.apply(&words[at], &words[at + 1..]))
            {
                Some((used, body)) => {
                    words.splice(at..=at + used, body);
                    expansions += 1;
                }
                None => at += 1,
            }
        }
        words
    }
}

impl Macro {
    /// How many of the tokens `after` its name it takes, and what it becomes.
    fn apply(&self, name: &str, after: &[String]) -> Option<(usize, Vec<String>)> {
        let (parameters, arguments, used) = match &self.parameters {
            _ if self.body.iter().any(|word| word == name) => return None,
            None => (&[][..], Vec::new(), 0),
            Some(parameters) => {
                let (inside, rest) = after
                    .first()
                    .filter(|&next| next == "(")
                    .map(|_| bracketed(after))?;
                (
                    &parameters[..],
                    split(inside, ","),
                    after.len() - rest.len(),
                )
            }
        };
        let argument = |word: &String| {
            parameters
                .iter()
                .position(|parameter| parameter == word)
                .and_then(|at| arguments.get(at).copied())
        };
        let mut result: Vec<String> = Vec::new();
        for word in self
            .body
            .iter()
            .flat_map(|word| argument(word).unwrap_or(std::slice::from_ref(word)))
            .take(MAX_TOKENS)
        {
            match result
                .pop_if(|last| last == "##")
                .and_then(|_| result.last_mut())
            {
                Some(left) => left.push_str(word),
                None => result.push(word.clone()),
            }
        }
        Some((used, result))
    }
}

pub(super) fn number(word: &str) -> Option<i64> {
    match word {
        "true" | "TRUE" => Some(1),
        "false" | "FALSE" => Some(0),
        _ => word.parse().ok(),
    }
}
