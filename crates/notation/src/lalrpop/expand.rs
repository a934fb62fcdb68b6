//! From LALRPOP's definitions to plain productions, by the same steps as LALRPOP itself, so that
//! the grammar has the same conflicts.
//!
//! Groups, `X?`, `X*` and `#[inline]` nonterminals are written out where they are used. `X+` and
//! each use of a macro get a nonterminal, named as they are written. Each precedence level gets one
//! too.

use std::collections::{BTreeSet, HashMap, HashSet};

use frontend_automata::{Dfa, Dialect, Syntax};
use frontend_token::{Budget, Diagnostic, Span};

use super::syntax::{Alternative, Definition, File, Symbol};
use super::words::{Kind, Word};
use crate::written::{Name, WrittenGrammar};

const MAX_SYMBOLS: usize = 2_000_000;
/// Deeper than this, an `#[inline]` nonterminal or a macro is taken to be recursive.
const MAX_DEPTH: usize = 60;
const ERROR: &str = "(error)";

type Bodies = Vec<Vec<Name>>;

/// The grammar, and each terminal as it is first written.
pub(super) fn expand<'a>(
    file: &'a File<'a>,
) -> Result<(WrittenGrammar, Vec<Word<'a>>), Diagnostic> {
    let mut expander = Expander {
        definitions: file
            .definitions
            .iter()
            .map(|definition| (definition.name.text, definition))
            .collect(),
        written: WrittenGrammar {
            reserved: Some(ERROR),
            ..WrittenGrammar::default()
        },
        terminals: indexmap::IndexMap::new(),
        made: HashSet::new(),
        budget: Budget::new(MAX_SYMBOLS, "symbols"),
        span: Span::default(),
    };
    for definition in file
        .definitions
        .iter()
        .filter(|d| d.parameters.is_empty() && (d.is_public || !d.is_inline))
    {
        expander.define(definition.name.text, definition, &[], 0)?;
    }
    let Expander {
        mut written,
        terminals,
        ..
    } = expander;
    // Helpers were added before the productions that use them. The file's own come first.
    written
        .productions
        .sort_by_key(|production| production.head.contains(['<', '+']));
    Ok((written, terminals.into_values().collect()))
}

/// A macro's argument: how it is written, and what it stands for.
#[derive(Clone)]
struct Argument {
    shown: String,
    bodies: Bodies,
}

type Scope<'s> = [(&'s str, Argument)];

struct Expander<'a> {
    definitions: HashMap<&'a str, &'a Definition<'a>>,
    written: WrittenGrammar,
    terminals: indexmap::IndexMap<String, Word<'a>>,
    /// The helper nonterminals that have their productions already.
    made: HashSet<String>,
    budget: Budget,
    /// The alternative being expanded.
    span: Span,
}

impl<'a> Expander<'a> {
    fn define(
        &mut self,
        name: &str,
        definition: &'a Definition<'a>,
        scope: &Scope<'_>,
        depth: usize,
    ) -> Result<(), Diagnostic> {
        let levels: BTreeSet<usize> = definition
            .alternatives
            .iter()
            .filter_map(|alternative| Some(alternative.level.as_ref()?.0))
            .collect();
        let name_at = |level: usize| {
            if levels.last() == Some(&level) {
                name.to_owned()
            } else {
                format!("{name}{level}")
            }
        };
        for alternative in definition
            .alternatives
            .iter()
            .filter(|alternative| applies(alternative, scope))
        {
            let mut bodies = self.alternative(alternative, scope, depth)?;
            let mut head = name.to_owned();
            if let Some((level, side)) = &alternative.level {
                head = name_at(*level);
                let tighter = levels
                    .range(..level)
                    .next_back()
                    .map_or(head.clone(), |&tighter| name_at(tighter));
                for body in &mut bodies {
                    assign_levels(body, name, side, &head, &tighter);
                }
            }
            for body in bodies {
                self.written.add(&head, body, alternative.span);
            }
        }
        for (&tighter, &level) in levels.iter().zip(levels.iter().skip(1)) {
            self.written.add(
                &name_at(level),
                vec![Name::Nonterminal(name_at(tighter))],
                definition.name.span,
            );
        }
        Ok(())
    }

    fn alternative(
        &mut self,
        alternative: &'a Alternative<'a>,
        scope: &Scope<'_>,
        depth: usize,
    ) -> Result<Bodies, Diagnostic> {
        let outer = std::mem::replace(&mut self.span, alternative.span);
        let bodies = self.sequence(&alternative.symbols, scope, depth)?;
        self.span = outer;
        Ok(bodies)
    }

    /// Every way to pick a body for each symbol.
    fn sequence(
        &mut self,
        symbols: &'a [Symbol<'a>],
        scope: &Scope<'_>,
        depth: usize,
    ) -> Result<Bodies, Diagnostic> {
        let mut bodies = vec![Vec::new()];
        for symbol in symbols {
            let endings = self.symbol(symbol, scope, depth + 1)?;
            let longest =
                [&bodies, &endings].map(|bodies| bodies.iter().map(Vec::len).max().unwrap_or(0));
            self.spend(bodies.len() * endings.len() * (1 + longest[0] + longest[1]))?;
            bodies = bodies
                .iter()
                .flat_map(|body| {
                    endings
                        .iter()
                        .map(move |ending| [&body[..], ending].concat())
                })
                .collect();
        }
        Ok(bodies)
    }

    fn symbol(
        &mut self,
        symbol: &'a Symbol<'a>,
        scope: &Scope<'_>,
        depth: usize,
    ) -> Result<Bodies, Diagnostic> {
        if depth > MAX_DEPTH {
            return Err(Diagnostic::error(format!(
                "macros and inlining go deeper than the limit of {MAX_DEPTH}"
            ))
            .at(self.span, "is this recursive?"));
        }
        match symbol {
            Symbol::Group(symbols) => self.sequence(symbols, scope, depth),
            Symbol::Repeat(inner, "?") => {
                Ok([self.symbol(inner, scope, depth + 1)?, vec![Vec::new()]].concat())
            }
            Symbol::Repeat(inner, repeat) => {
                let (name, once) = (
                    format!("{}+", show(inner, scope)),
                    self.symbol(inner, scope, depth + 1)?,
                );
                let list = vec![Name::Nonterminal(name.clone())];
                for body in once
                    .into_iter()
                    .filter(|_| !self.made.contains(&name))
                    .collect::<Bodies>()
                {
                    self.written.add(&name, body.clone(), self.span);
                    self.written
                        .add(&name, [list.clone(), body].concat(), self.span);
                }
                self.made.insert(name);
                Ok([list]
                    .into_iter()
                    .chain((*repeat == "*").then(Vec::new))
                    .collect())
            }
            Symbol::Macro(word, arguments) => {
                let takes_them =
                    |definition: &&&Definition<'_>| definition.parameters.len() == arguments.len();
                let unknown = || {
                    Diagnostic::error(format!(
                        "there is no macro `{}` for these arguments",
                        word.text
                    ))
                    .at(word.span, "here")
                };
                let definition = *self
                    .definitions
                    .get(word.text)
                    .filter(takes_them)
                    .ok_or_else(unknown)?;
                let mut inner = Vec::new();
                for (&parameter, argument) in definition.parameters.iter().zip(arguments) {
                    inner.push((
                        parameter,
                        Argument {
                            shown: show(argument, scope),
                            bodies: self.symbol(argument, scope, depth + 1)?,
                        },
                    ));
                }
                self.use_of(show(symbol, scope), definition, &inner, depth)
            }
            Symbol::Word(word) => match (
                scope.iter().find(|(parameter, _)| *parameter == word.text),
                self.definitions.get(word.text),
            ) {
                (Some((_, argument)), _) => Ok(argument.bodies.clone()),
                (_, Some(definition)) => self.use_of(word.text.to_owned(), definition, &[], depth),
                _ if word.kind == Kind::Mark => Ok(vec![vec![Name::Terminal(ERROR.to_owned())]]),
                _ => {
                    self.terminals.entry(word.terminal_name()).or_insert(*word);
                    Ok(vec![vec![Name::Terminal(word.terminal_name())]])
                }
            },
        }
    }

    fn use_of(
        &mut self,
        name: String,
        definition: &'a Definition<'a>,
        scope: &Scope<'_>,
        depth: usize,
    ) -> Result<Bodies, Diagnostic> {
        self.spend(name.len())?;
        if definition.is_inline {
            let each = definition
                .alternatives
                .iter()
                .filter(|a| applies(a, scope))
                .map(|a| self.alternative(a, scope, depth));
            return Ok(each.collect::<Result<Vec<Bodies>, _>>()?.concat());
        }

        // A macro is written out once for each list of arguments.
        if !scope.is_empty() && !self.made.contains(&name) {
            self.made.insert(name.clone());
            self.define(&name, definition, scope, depth)?;
        }
        Ok(vec![vec![Name::Nonterminal(name)]])
    }

    fn spend(&mut self, symbols: usize) -> Result<(), Diagnostic> {
        self.budget.spend(symbols).map_err(|limit| {
            Diagnostic::error(format!("writing out this grammar takes {limit}"))
                .at(self.span, "passed here")
        })
    }
}

/// Replaces each use of `name` by its `own` level or the next `tighter` one, as `side` says.
fn assign_levels(body: &mut [Name], name: &str, side: &str, own: &str, tighter: &str) {
    let uses: Vec<&mut Name> = body
        .iter_mut()
        .filter(|used| matches!(used, Name::Nonterminal(used) if used == name))
        .collect();
    let last = uses.len().saturating_sub(1);
    for (at, used) in uses.into_iter().enumerate() {
        let stays = side == "all" || side == "left" && at == 0 || side == "right" && at == last;
        *used = Name::Nonterminal(if stays { own } else { tighter }.to_owned());
    }
}

fn applies(alternative: &Alternative<'_>, scope: &Scope<'_>) -> bool {
    let Some([parameter, test, value]) = alternative.condition else {
        return true;
    };
    let argument = scope
        .iter()
        .find(|(name, _)| *name == parameter.text)
        .map_or("", |(_, argument)| argument.shown.trim_matches('"'));
    let holds = if test.text.ends_with('~') {
        is_found(&value.value(), argument)
    } else {
        argument == value.value()
    };
    holds != test.text.starts_with('!')
}

/// Whether the regex matches somewhere in `text`.
fn is_found(regex: &str, text: &str) -> bool {
    let (before, regex) = regex
        .strip_prefix('^')
        .map_or((".*", regex), |rest| ("", rest));
    let (regex, after) = regex
        .strip_suffix('$')
        .map_or((regex, ".*"), |rest| (rest, ""));
    let whole = Syntax::new(Dialect::Rust)
        .parse(&format!("{before}({regex}){after}"))
        .ok();
    whole
        .and_then(|whole| Dfa::from_regex(&whole, Dfa::DEFAULT_MAX_STATES).ok())
        .is_some_and(|dfa| dfa.matches(text).is_some())
}

/// A symbol as LALRPOP writes it, with the macro's arguments filled in.
fn show(symbol: &Symbol<'_>, scope: &Scope<'_>) -> String {
    let each = |symbols: &[Symbol<'_>], between| {
        symbols
            .iter()
            .map(|symbol| show(symbol, scope))
            .collect::<Vec<_>>()
            .join(between)
    };
    match symbol {
        Symbol::Word(word) => scope
            .iter()
            .find(|(name, _)| *name == word.text)
            .map_or(word.text, |(_, argument)| &argument.shown)
            .to_owned(),
        Symbol::Macro(word, arguments) => format!("{}<{}>", word.text, each(arguments, ",")),
        Symbol::Group(symbols) => format!("({})", each(symbols, " ")),
        Symbol::Repeat(inner, repeat) => show(inner, scope) + repeat,
    }
}
