//! From words to productions. In EBNF, brackets and repeats become helper nonterminals:
//!
//! | written | helper |
//! | --- | --- |
//! | `[ x ]`, `x?` | `x_opt → x \| ε` |
//! | `{ x }`, `x*` | `x_list → x x_list \| ε` |
//! | `x+` | `x x_list` |
//! | `( x \| y )` | `head_group → x \| y` |
//!
//! Lists recurse to the right, so an EBNF grammar that suits recursive descent comes out LL(1).

use std::collections::{HashMap, HashSet};

use frontend_token::{Diagnostic, Span};

use super::layout::Rule;
use super::symbols::Symbols;
use super::words::{Word, WordKind};
use crate::written::{Name, WrittenGrammar, WrittenProduction};

const MAX_DEPTH: usize = 100;
pub(super) const OPENERS: &[&str] = &["(", "[", "{"];
pub(super) const CLOSERS: &[&str] = &[")", "]", "}"];
pub(super) const REPEATS: &[&str] = &["*", "+", "?"];
pub(super) const ELLIPSES: &[&str] = &["..", "...", "…"];

/// Adds the productions of `rules` to `written`, each rule's helpers after it.
pub(super) fn expand(
    rules: &[Rule],
    is_ebnf: bool,
    symbols: &Symbols<'_>,
    written: &mut WrittenGrammar,
    remarks: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let words = || rules.iter().flat_map(|rule| &rule.words);
    let mut expander = Expander {
        symbols,
        is_ebnf,
        has_quotes: is_ebnf && words().any(|word| word.kind == WordKind::Quoted),
        taken: if is_ebnf {
            words().map(|word| word.text.clone()).collect()
        } else {
            HashSet::new()
        },
        known: HashMap::new(),
        helpers: Vec::new(),
        head: "",
        rest: &[],
        remarks,
    };
    for rule in rules {
        (expander.head, expander.rest) = (&rule.head.name, &rule.words);
        written
            .productions
            .extend(expander.alternatives(rule.span, 0)?);
        written.productions.append(&mut expander.helpers);
        if let Some(stray) = expander.rest.first() {
            return Err(not_ebnf(
                format!("this `{}` closes nothing", stray.text),
                stray.span,
            ));
        }
    }
    Ok(())
}

fn not_ebnf(message: String, span: Span) -> Diagnostic {
    Diagnostic::error(message)
        .at(span, "here")
        .with_help("quote it if it is a terminal, or use `--notation bnf`")
}

type Bodies = Vec<Vec<Name>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Helper {
    Optional,
    List,
    Group,
}

struct Expander<'a> {
    symbols: &'a Symbols<'a>,
    is_ebnf: bool,
    has_quotes: bool,
    taken: HashSet<String>,
    known: HashMap<(Helper, Bodies), Name>,
    helpers: Vec<WrittenProduction>,
    head: &'a str,
    rest: &'a [Word],
    remarks: &'a mut Vec<Diagnostic>,
}

impl<'a> Expander<'a> {
    fn take_if(&mut self, wanted: impl Fn(&Word) -> bool) -> Option<&'a Word> {
        let (first, rest) = self.rest.split_first()?;
        if !wanted(first) {
            return None;
        }
        self.rest = rest;
        Some(first)
    }

    fn at_end_of_alternative(&self) -> bool {
        self.rest
            .first()
            .is_none_or(|word| word.is_bar() || self.is_ebnf && word.is_mark(CLOSERS))
    }

    /// Alternatives up to the end of the rule or a closing bracket. `opener` is what came before.
    fn alternatives(
        &mut self,
        opener: Span,
        depth: usize,
    ) -> Result<Vec<WrittenProduction>, Diagnostic> {
        let mut alternatives = vec![self.alternative(opener, depth)?];
        while let Some(bar) = self.take_if(Word::is_bar) {
            alternatives.push(self.alternative(bar.span, depth)?);
        }
        Ok(self.fill_in_ellipses(alternatives))
    }

    fn alternative(&mut self, opener: Span, depth: usize) -> Result<WrittenProduction, Diagnostic> {
        let before = self.rest;
        let (mut body, mut precedence) = (Vec::new(), None);
        while !self.at_end_of_alternative() {
            if let Some(prec) =
                self.take_if(|word| word.kind == WordKind::Name && word.text == "%prec")
            {
                let missing =
                    || Diagnostic::error("`%prec` needs a name after it").at(prec.span, "here");
                precedence = Some(
                    self.take_if(|word| !word.is_bar())
                        .ok_or_else(missing)?
                        .text
                        .clone(),
                );
            } else {
                body.extend(self.repeated(before.len() == self.rest.len(), depth)?);
            }
        }
        let spans = before[..before.len() - self.rest.len()]
            .iter()
            .map(|word| word.span);
        Ok(WrittenProduction {
            head: self.head.to_owned(),
            body,
            span: spans.reduce(Span::to).unwrap_or(opener),
            precedence,
        })
    }

    /// A word or a bracketed part, with any repeats after it, as a string of symbols.
    fn repeated(&mut self, is_first: bool, depth: usize) -> Result<Vec<Name>, Diagnostic> {
        let Some(word) = self.take_if(|_| true) else {
            return Ok(Vec::new());
        };
        if !self.is_ebnf {
            return Ok(Vec::from_iter(
                self.symbols
                    .resolve(word, is_first && self.at_end_of_alternative()),
            ));
        }
        let (mut bodies, mut span) = self.operand(word, is_first, depth)?;
        while let Some(repeat) = self.take_if(|word| word.is_mark(REPEATS)) {
            span = span.to(repeat.span);
            let once = if repeat.text == "+" {
                self.sequence(bodies.clone(), span)
            } else {
                Vec::new()
            };
            let helper = self.helper(
                if repeat.text == "?" {
                    Helper::Optional
                } else {
                    Helper::List
                },
                bodies,
                span,
            );
            bodies = vec![[once, vec![helper]].concat()];
        }
        Ok(self.sequence(bodies, span))
    }

    fn operand(
        &mut self,
        word: &Word,
        is_first: bool,
        depth: usize,
    ) -> Result<(Bodies, Span), Diagnostic> {
        if let Some(bracket) = OPENERS.iter().position(|opener| word.is_mark(&[opener])) {
            if depth == MAX_DEPTH {
                let message = format!("brackets nest deeper than the limit of {MAX_DEPTH}");
                return Err(Diagnostic::error(message).at(word.span, "here"));
            }
            let bodies = self
                .alternatives(word.span, depth + 1)?
                .into_iter()
                .map(|inner| inner.body)
                .collect();
            let unclosed = || not_ebnf(format!("this `{}` is never closed", word.text), word.span);
            let span = word.span.to(self
                .take_if(|next| next.is_mark(&[CLOSERS[bracket]]))
                .ok_or_else(unclosed)?
                .span);
            let helper = [None, Some(Helper::Optional), Some(Helper::List)][bracket];
            return Ok(match helper {
                Some(helper) => (vec![vec![self.helper(helper, bodies, span)]], span),
                None => (bodies, span),
            });
        }
        if let [dots, last, rest @ ..] = self.rest
            && (dots.is_mark(ELLIPSES) || dots.is_mark(&["-"]) && word.kind == WordKind::Quoted)
            && let Some(range) = characters_between(&word.text, &last.text)
        {
            self.rest = rest;
            return Ok((
                range.map(|c| vec![Name::Terminal(c.into())]).collect(),
                word.span.to(last.span),
            ));
        }
        match word.text.as_str() {
            _ if word.is_mark(REPEATS) => Err(not_ebnf(
                format!("this `{}` has nothing to repeat", word.text),
                word.span,
            )),
            "-" | "^" | "~" if word.kind == WordKind::Mark && self.has_quotes => {
                let error = Diagnostic::error(
                    "exceptions and character classes are not supported in rules",
                )
                .at(word.span, "here");
                Err(error
                    .with_help("describe characters with a token, as in `%token letter [a-z]`"))
            }
            // ISO EBNF puts commas between the symbols.
            "," if word.kind == WordKind::Mark && self.has_quotes => {
                Ok((vec![Vec::new()], word.span))
            }
            _ => {
                let symbol = self
                    .symbols
                    .resolve(word, is_first && self.at_end_of_alternative());
                Ok((vec![Vec::from_iter(symbol)], word.span))
            }
        }
    }

    /// The one body, or a helper for the choice between several.
    fn sequence(&mut self, mut bodies: Bodies, span: Span) -> Vec<Name> {
        if bodies.len() == 1 {
            bodies.remove(0)
        } else {
            vec![self.helper(Helper::Group, bodies, span)]
        }
    }

    fn helper(&mut self, helper: Helper, bodies: Bodies, span: Span) -> Name {
        let key = (helper, bodies);
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let head = self.helper_name(helper, &key.1);
        let name = Name::Nonterminal(head.clone());
        let again = Vec::from_iter((helper == Helper::List).then(|| name.clone()));
        let bodies = key
            .1
            .iter()
            .filter(|body| helper == Helper::Group || !body.is_empty());
        for body in bodies
            .map(|body| [&body[..], &again].concat())
            .chain((helper != Helper::Group).then(Vec::new))
        {
            self.helpers.push(WrittenProduction {
                head: head.clone(),
                body,
                span,
                precedence: None,
            });
        }
        self.known.insert(key, name.clone());
        name
    }

    /// A helper is named after the one word that it holds, or else after the rule that it is in.
    fn helper_name(&mut self, helper: Helper, bodies: &Bodies) -> String {
        let is_word = |name: &&Name| {
            name.text().starts_with(char::is_alphabetic)
                && !self.known.values().any(|known| known == *name)
        };
        let words: Vec<&Name> = bodies.iter().flatten().filter(is_word).take(2).collect();
        let stem = if let [only] = words[..] {
            only.text()
        } else {
            self.head
        };
        let suffix = match helper {
            Helper::Optional => "opt",
            Helper::List => "list",
            Helper::Group => "group",
        };
        let mut names = (1..).map(|n| {
            if n == 1 {
                format!("{stem}_{suffix}")
            } else {
                format!("{stem}_{suffix}{n}")
            }
        });
        let name = names
            .find(|name| !self.symbols.is_head(name) && !self.taken.contains(name))
            .expect("there are endless numbered names, and few are taken");
        self.taken.insert(name.clone());
        name
    }

    /// `0 | 1 | ... | 9` stands for all the characters between.
    fn fill_in_ellipses(&mut self, alternatives: Vec<WrittenProduction>) -> Vec<WrittenProduction> {
        let spelled = |at: usize| {
            Some(
                alternatives
                    .get(at)?
                    .body
                    .iter()
                    .map(Name::text)
                    .collect::<String>(),
            )
        };
        let gap = |at: usize| {
            alternatives[at]
                .body
                .first()
                .filter(|name| name.text().starts_with(['.', '…']))?;
            spelled(at).filter(|text| ELLIPSES.contains(&text.as_str()))?;
            characters_between(&spelled(at.checked_sub(1)?)?, &spelled(at + 1)?)
        };
        let mut filled = Vec::with_capacity(alternatives.len());
        for (at, alternative) in alternatives.iter().enumerate() {
            let Some(range) = gap(at) else {
                filled.push(alternative.clone());
                continue;
            };
            let note = format!(
                "these dots were read as all from `{}` to `{}`",
                range.start(),
                range.end()
            );
            self.remarks
                .push(Diagnostic::note(note).at(alternative.span, "here"));
            let between = (*range.start()..*range.end()).skip(1);
            filled.extend(between.map(|c| WrittenProduction {
                body: vec![Name::Terminal(c.into())],
                ..alternative.clone()
            }));
        }
        filled
    }
}

/// The range from `low` to `high`, if they are single ASCII characters in order.
fn characters_between(low: &str, high: &str) -> Option<std::ops::RangeInclusive<char>> {
    let (low, high): (char, char) = (low.parse().ok()?, high.parse().ok()?);
    (low < high && high.is_ascii()).then_some(low..=high)
}
