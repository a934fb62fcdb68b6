//! From definitions to productions.
//!
//! 1. Take each rule that is not a macro and is not inline.
//! 2. Find the bodies that each item of an alternative may be, and join them in every way.
//! 3. At a use of a macro, put its arguments in place of its parameters, and write that out too.

use std::collections::{HashMap, HashSet};

use frontend_language::helpers::{Bodies, Helper, Helpers};
use frontend_language::written::{Name, WrittenProduction};
use frontend_page::words::Word;
use frontend_token::{Budget, Diagnostic, Span};
use indexmap::IndexMap;

use super::style::Style;
use super::tree::{Alternative, Count, Definition, Item, Repeat};

const MAX_SYMBOLS: usize = 2_000_000;
/// Deeper than this, an inline rule or a macro is taken to be recursive.
const MAX_DEPTH: usize = 60;

pub(crate) struct Expanded<'a> {
    pub(crate) productions: Vec<WrittenProduction>,
    /// Each terminal, with the word that first stands for it.
    pub(crate) terminals: IndexMap<String, Word<'a>>,
    /// The nonterminals that were made for EBNF's groups and repeats.
    pub(crate) helpers: HashSet<String>,
}

/// Writes out `definitions`. Those of the `library` are used only where they are asked for.
pub(crate) fn expand<'a>(
    definitions: &[Definition<'a>],
    library: &[Definition<'a>],
    style: Style,
) -> Result<Expanded<'a>, Diagnostic> {
    let mut expander = Expander::new(definitions, library, style);
    let mut productions = Vec::new();
    for definition in definitions {
        if definition.parameters.is_empty() && !definition.is_inline {
            expander.helpers.head.clone_from(&definition.name);
            let bodies = expander.bodies_of_rule(definition, &[], 0)?;
            productions.extend(bodies.into_iter().map(|body| body.of(&definition.name)));
            productions.append(&mut expander.helpers.productions);
        }
    }

    // The file's own nonterminals come before those of macros.
    productions.append(&mut expander.instances);
    Ok(Expanded {
        productions,
        terminals: expander.terminals,
        helpers: expander.helpers.names,
    })
}

/// A production's right side.
#[derive(Clone, Default)]
struct Body {
    symbols: Vec<Name>,
    precedence: Option<String>,
    span: Span,
}

impl Body {
    fn new(symbols: Vec<Name>) -> Self {
        Self {
            symbols,
            ..Self::default()
        }
    }

    /// The production of `head` that has this body.
    fn of(self, head: &str) -> WrittenProduction {
        let mut production = WrittenProduction::new(head, self.symbols, self.span);
        production.precedence = self.precedence;
        production
    }
}

struct Expander<'d, 'a> {
    style: Style,
    /// The definitions by their names and numbers of parameters. A rule may come in several parts.
    rules: HashMap<(&'d str, usize), Vec<&'d Definition<'a>>>,
    library: &'d [Definition<'a>],
    helpers: Helpers,
    terminals: IndexMap<String, Word<'a>>,
    /// The productions that have been made for uses of macros, and the heads of those.
    instances: Vec<WrittenProduction>,
    instance_names: HashSet<String>,
    budget: Budget,
    /// The alternative that is being written out.
    span: Span,
}

impl<'d, 'a> Expander<'d, 'a> {
    fn new(definitions: &'d [Definition<'a>], library: &'d [Definition<'a>], style: Style) -> Self {
        let mut rules: HashMap<_, Vec<_>> = HashMap::new();
        for definition in definitions {
            let key = (definition.name.as_str(), definition.parameters.len());
            rules.entry(key).or_default().push(definition);
        }
        let names = definitions.iter().map(|it| it.name.clone()).collect();
        Self {
            style,
            rules,
            library,
            helpers: Helpers::new(names),
            terminals: IndexMap::new(),
            instances: Vec::new(),
            instance_names: HashSet::new(),
            budget: Budget::new(MAX_SYMBOLS, "symbols"),
            span: Span::default(),
        }
    }

    /// The bodies of a rule, with `arguments` for its parameters.
    fn bodies_of_rule(
        &mut self,
        definition: &Definition<'a>,
        arguments: &[Item<'a>],
        depth: usize,
    ) -> Result<Vec<Body>, Diagnostic> {
        let outer_span = self.span;
        let mut bodies = Vec::new();
        for alternative in &definition.alternatives {
            if !self.applies(alternative, &definition.parameters, arguments) {
                continue;
            }

            // The library is in no file, so its rules are placed where they are used.
            if !alternative.span.range().is_empty() {
                self.span = alternative.span;
            }
            let mut alternative = alternative.clone();
            for item in &mut alternative.items {
                self.substitute(item, &definition.parameters, arguments)?;
            }
            bodies.extend(self.bodies_of_alternative(&alternative, depth)?);
        }
        self.span = outer_span;
        Ok(bodies)
    }

    fn applies(
        &self,
        alternative: &Alternative<'a>,
        parameters: &[&str],
        arguments: &[Item<'a>],
    ) -> bool {
        let Some(condition) = &alternative.condition else {
            return true;
        };
        let place = parameters.iter().position(|&it| it == condition.parameter);
        let argument = place.map_or(String::new(), |at| self.style.show(&arguments[at]));
        (condition.test)(argument.trim_matches('"'), &condition.value)
    }

    /// Step 3: replaces each parameter in `item` by its argument.
    fn substitute(
        &mut self,
        item: &mut Item<'a>,
        parameters: &[&str],
        arguments: &[Item<'a>],
    ) -> Result<(), Diagnostic> {
        let mut spent = Ok(());
        item.visit(&mut |inner| {
            let Item::Use(name, _, own_arguments) = inner else {
                return;
            };
            let Some(at) = parameters.iter().position(|it| it == name) else {
                return;
            };
            if spent.is_ok() {
                spent = self.spend(self.style.show(&arguments[at]).len());
            }
            match &arguments[at] {
                _ if spent.is_err() => {}
                argument if own_arguments.is_empty() => *inner = argument.clone(),
                // An argument may be a macro itself, which is given its own arguments here.
                Item::Use(macro_name, ..) => name.clone_from(macro_name),
                _ => {}
            }
        });
        spent
    }

    /// Step 2: every way to pick a body for each item.
    fn bodies_of_alternative(
        &mut self,
        alternative: &Alternative<'a>,
        depth: usize,
    ) -> Result<Vec<Body>, Diagnostic> {
        let mut bodies = vec![Body {
            symbols: Vec::new(),
            precedence: alternative.precedence.clone(),
            span: self.span,
        }];
        for item in &alternative.items {
            let endings = self.bodies_of_item(item, depth + 1)?;
            bodies = self.join(bodies, &endings)?;
        }
        Ok(bodies)
    }

    /// Each of `beginnings` followed by each of `endings`.
    fn join(&mut self, beginnings: Vec<Body>, endings: &[Body]) -> Result<Vec<Body>, Diagnostic> {
        let mut joined = Vec::new();
        for mut beginning in beginnings {
            for (at, ending) in endings.iter().enumerate() {
                // The last ending takes the beginning itself, so a plain body is never copied.
                let mut body = if at + 1 == endings.len() {
                    std::mem::take(&mut beginning)
                } else {
                    self.spend(beginning.symbols.len())?;
                    beginning.clone()
                };
                self.spend(1 + ending.symbols.len())?;
                body.symbols.extend_from_slice(&ending.symbols);

                // The `%prec` of an inline rule goes with it.
                body.precedence = body.precedence.or(ending.precedence.clone());
                joined.push(body);
            }
        }
        Ok(joined)
    }

    fn bodies_of_item(&mut self, item: &Item<'a>, depth: usize) -> Result<Vec<Body>, Diagnostic> {
        if depth > MAX_DEPTH {
            let message = format!("macros and inlining go deeper than the limit of {MAX_DEPTH}");
            return Err(Diagnostic::error(message).at(self.span, "is this recursive?"));
        }
        match item {
            Item::Terminal(name, word) => Ok(self.terminal(name, *word)),
            Item::Use(name, word, arguments) => self.bodies_of_use(name, *word, arguments, depth),
            Item::Group(alternatives) if self.style == Style::Antlr => {
                let bodies = plain(self.bodies_of_choice(alternatives, depth)?);
                Ok(vec![Body::new(self.helpers.one_body(bodies, self.span))])
            }
            Item::Group(alternatives) | Item::InlineGroup(alternatives) => {
                self.bodies_of_choice(alternatives, depth)
            }
            Item::Repeat(inner, repeat) if self.style == Style::Antlr => {
                self.repeat_by_helpers(inner, *repeat, depth)
            }
            Item::Repeat(inner, repeat) => self.repeat_in_place(inner, repeat.count, depth),
        }
    }

    fn bodies_of_choice(
        &mut self,
        alternatives: &[Alternative<'a>],
        depth: usize,
    ) -> Result<Vec<Body>, Diagnostic> {
        let mut bodies = Vec::new();
        for alternative in alternatives {
            bodies.extend(self.bodies_of_alternative(alternative, depth)?);
        }
        Ok(bodies)
    }

    fn terminal(&mut self, name: &str, word: Word<'a>) -> Vec<Body> {
        self.terminals.entry(name.to_owned()).or_insert(word);
        vec![Body::new(vec![Name::Terminal(name.to_owned())])]
    }

    fn bodies_of_use(
        &mut self,
        name: &str,
        word: Word<'a>,
        arguments: &[Item<'a>],
        depth: usize,
    ) -> Result<Vec<Body>, Diagnostic> {
        // The file's own rules hide those of the library.
        let own = self.rules.get(&(name, arguments.len())).cloned();
        let is_plain_rule = own.is_some() && arguments.is_empty();
        let fits = |it: &&Definition<'a>| it.name == name && it.parameters.len() == arguments.len();
        let parts = own.unwrap_or_else(|| self.library.iter().filter(fits).collect());
        let Some(first) = parts.first() else {
            if arguments.is_empty() {
                return Ok(self.terminal(name, word));
            }
            let message = format!("there is no macro `{name}` for these arguments");
            let place = Some(word.span).filter(|span| !span.range().is_empty());
            return Err(Diagnostic::error(message).at(place.unwrap_or(self.span), "here"));
        };

        // A macro is written out once for each list of arguments, and an inline rule every time.
        let head = self.style.show_use(name, arguments);
        self.spend(head.len())?;
        let mut bodies = Vec::new();
        if first.is_inline || !is_plain_rule && self.instance_names.insert(head.clone()) {
            for part in &parts {
                bodies.extend(self.bodies_of_rule(part, arguments, depth)?);
            }
        }
        if first.is_inline {
            return Ok(bodies);
        }
        self.instances
            .extend(bodies.into_iter().map(|body| body.of(&head)));
        Ok(vec![Body::new(vec![Name::Nonterminal(head)])])
    }

    /// A repeat as EBNF has it.
    fn repeat_by_helpers(
        &mut self,
        inner: &Item<'a>,
        repeat: Repeat,
        depth: usize,
    ) -> Result<Vec<Body>, Diagnostic> {
        let once = plain(match inner {
            Item::Group(alternatives) => self.bodies_of_choice(alternatives, depth)?,
            _ => self.bodies_of_item(inner, depth + 1)?,
        });
        let helper = match (repeat.count, repeat.is_lazy) {
            (Count::Optional, false) => Helper::Optional,
            (Count::Optional, true) => Helper::LazyOptional,
            (_, false) => Helper::List,
            (_, true) => Helper::LazyList,
        };

        let mut symbols = Vec::new();
        if repeat.count == Count::AtLeastOne {
            symbols = self.helpers.one_body(once.clone(), self.span);
        }
        symbols.push(self.helpers.get(helper, once, self.span));
        Ok(vec![Body::new(symbols)])
    }

    /// A repeat as LALRPOP has it.
    fn repeat_in_place(
        &mut self,
        inner: &Item<'a>,
        count: Count,
        depth: usize,
    ) -> Result<Vec<Body>, Diagnostic> {
        let mut bodies = self.bodies_of_item(inner, depth + 1)?;
        if count != Count::Optional {
            let head = format!("{}+", self.style.show(inner));
            let list = Name::Nonterminal(head.clone());
            if self.instance_names.insert(head.clone()) {
                for once in plain(bodies) {
                    let more = [std::slice::from_ref(&list), &once].concat();
                    for body in [once, more] {
                        self.instances
                            .push(WrittenProduction::new(&head, body, self.span));
                    }
                }
            }
            bodies = vec![Body::new(vec![list])];
        }
        if count != Count::AtLeastOne {
            bodies.push(Body::default());
        }
        Ok(bodies)
    }

    fn spend(&mut self, symbols: usize) -> Result<(), Diagnostic> {
        self.budget.spend(symbols).map_err(|limit| {
            Diagnostic::error(format!("writing out this grammar takes {limit}"))
                .at(self.span, "passed here")
        })
    }
}

fn plain(bodies: Vec<Body>) -> Bodies {
    bodies.into_iter().map(|body| body.symbols).collect()
}
