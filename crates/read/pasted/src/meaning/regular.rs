//! The rules that a regex could stand for. Such a rule uses only others of its kind, and uses
//! itself at most at one end of an alternative. That much is removed by Arden's rule:
//!
//! ```text
//! id → letter | id letter | id digit        is        letter (letter | digit)*
//! ```

use std::collections::{HashMap, HashSet};

use frontend_automata::{CharSet, Definitions, Regex, Syntax};
use indexmap::IndexMap;

use super::graph::Graph;
use super::tree::{Alternative, Definition, Item, Shape};

/// A regex with more symbols than this is no token that a person wrote.
const LARGEST: usize = 10_000;

/// What is known of a head, or of a part of a rule, that does not nest.
#[derive(Clone, Default)]
pub(super) struct Regular {
    /// `None` if some of it is only described in words, or is not defined.
    pub(super) regex: Option<Regex>,
    /// The characters that it matches, if every match is one character long.
    pub(super) characters: Option<CharSet>,
    /// Whether it has a class such as `[a-z]`, itself or through the rules that it uses.
    pub(super) has_a_class: bool,
    /// Likewise for a range such as `"a".."z"`.
    pub(super) has_a_range: bool,
    /// Likewise for a description in words.
    pub(super) has_a_phrase: bool,
    /// Whether it repeats the characters of a class or a range, as a name or a number does.
    pub(super) has_a_run: bool,
    /// Whether it, or one of its alternatives, is a single character of a class or a range.
    pub(super) may_be_a_character: bool,
    /// Whether it uses a rule that has a run and is never empty, and so could be a token by itself.
    has_a_token: bool,
    pub(super) may_be_empty: bool,
    /// Whether it leaves out an exception that no regex of ours can make.
    pub(super) is_too_wide: bool,
}

pub(super) struct Regulars<'a> {
    by_head: HashMap<&'a str, Regular>,
}

impl<'a> Regulars<'a> {
    pub(super) fn new(definitions: &'a [Definition<'_>]) -> Self {
        let mut regulars = Self {
            by_head: HashMap::new(),
        };

        // With no class, range, description or lexical heading, the file has no token rules.
        let is_plain = |item: &&Item| {
            matches!(
                item.shape,
                Shape::Nonterminal(_)
                    | Shape::Literal(_)
                    | Shape::Word(_)
                    | Shape::Choice(_)
                    | Shape::Repeat(..)
            )
        };
        if definitions
            .iter()
            .all(|it| !it.rule.is_lexical && it.items().iter().all(is_plain))
        {
            return regulars;
        }

        let mut alternatives: IndexMap<&str, Vec<&Alternative>> = IndexMap::new();
        for definition in definitions {
            alternatives
                .entry(definition.head())
                .or_default()
                .extend(&definition.alternatives);
        }
        for head in uses_first(alternatives.keys().copied(), &Graph::new(definitions)) {
            if let Some(regular) = regulars.of_rule(head, &alternatives[head]) {
                regulars.by_head.insert(head, regular);
            }
        }
        regulars
    }

    pub(super) fn of_head(&self, head: &str) -> Option<&Regular> {
        self.by_head.get(head)
    }

    fn of_rule(&self, head: &str, alternatives: &[&Alternative]) -> Option<Regular> {
        // Sort the alternatives into `head more`, `more head` and the rest.
        let is_head = |item: &Item| matches!(&item.shape, Shape::Nonterminal(name) if name == head);
        let (mut before, mut middle, mut after) = (Vec::new(), Vec::new(), Vec::new());
        for alternative in alternatives {
            match &alternative.items[..] {
                [first, more @ ..] if is_head(first) => after.push(self.of_sequence(more)?),
                [more @ .., last] if is_head(last) => before.push(self.of_sequence(more)?),
                items => middle.push(self.of_sequence(items)?),
            }
        }
        if middle.is_empty() {
            return None;
        }

        let mut parts = vec![choice(middle)];
        if !before.is_empty() {
            parts.insert(0, repeat(choice(before), 0, None));
        }
        if !after.is_empty() {
            parts.push(repeat(choice(after), 0, None));
        }
        let mut regular = sequence(parts);
        regular.regex = regular.regex.filter(|regex| regex.size() <= LARGEST);
        Some(regular)
    }

    fn of_sequence(&self, items: &[Item]) -> Option<Regular> {
        let parts: Option<Vec<Regular>> = items.iter().map(|item| self.of_item(item)).collect();
        Some(sequence(parts?))
    }

    /// `None` if the item uses a nonterminal that nests.
    pub(super) fn of_item(&self, item: &Item) -> Option<Regular> {
        Some(match &item.shape {
            Shape::Nonterminal(name) => {
                // A run that is a token by itself does not make a run of the rule that uses it.
                let used = self.of_head(name)?.clone();

                Regular {
                    has_a_run: used.has_a_run && used.may_be_empty,
                    has_a_token: used.has_a_token || used.has_a_run && !used.may_be_empty,
                    ..used
                }
            }
            Shape::Literal(text) => Regular {
                regex: Some(Regex::literal(text)),
                characters: text.parse::<char>().ok().map(CharSet::from),
                ..Regular::default()
            },
            Shape::Word(_) => Regular::default(),
            Shape::Phrase(_) => Regular {
                has_a_phrase: true,
                may_be_a_character: true,
                ..Regular::default()
            },
            Shape::Range(set) => Regular {
                has_a_range: true,
                ..one_of(set)
            },
            Shape::Pattern(regex) if regex.size() == 1 => Regular {
                has_a_class: true,
                ..one_of(&regex.characters())
            },
            Shape::Pattern(regex) => Regular {
                regex: Some(regex.clone()),
                has_a_class: true,
                has_a_run: true,
                may_be_empty: regex.matches_empty(),
                ..Regular::default()
            },
            Shape::Choice(alternatives) => {
                let parts = alternatives.iter().map(|it| self.of_sequence(&it.items));
                choice(parts.collect::<Option<_>>()?)
            }
            Shape::Repeat(inner, min, max) => repeat(self.of_item(inner)?, *min, *max),
            Shape::Separated(..) => return None,
            Shape::Except(left, right) => except(self.of_item(left)?, self.of_item(right)),
        })
    }
}

/// The heads, each after those that it uses, unless they use each other.
fn uses_first<'a>(heads: impl Iterator<Item = &'a str>, graph: &Graph<'a>) -> Vec<&'a str> {
    let (mut order, mut seen) = (Vec::new(), HashSet::new());
    for root in heads {
        // In this depth-first search, the stack has each head with how many of its uses are done.
        let mut stack = Vec::from_iter(seen.insert(root).then_some((root, 0)));
        while let Some((head, done)) = stack.pop() {
            let Some(&used) = graph.uses(head).get(done) else {
                order.push(head);
                continue;
            };
            stack.push((head, done + 1));
            if seen.insert(used) {
                stack.push((used, 0));
            }
        }
    }
    order
}

fn one_of(set: &CharSet) -> Regular {
    Regular {
        regex: Regex::parse(&set.to_string()).ok(),
        characters: Some(set.clone()),
        may_be_a_character: true,
        ..Regular::default()
    }
}

/// What is true of a whole if it is true of any of its `parts`, with the regex that `template`
/// gives. In that, `{p0}` stands for the first part.
fn combine(parts: &[Regular], template: &str) -> Regular {
    let mut whole = Regular::default();
    let mut definitions = Definitions::new();
    for (at, part) in parts.iter().enumerate() {
        whole.has_a_class |= part.has_a_class;
        whole.has_a_range |= part.has_a_range;
        whole.has_a_phrase |= part.has_a_phrase;
        whole.has_a_run |= part.has_a_run;
        whole.has_a_token |= part.has_a_token;
        whole.is_too_wide |= part.is_too_wide;
        definitions.extend(part.regex.clone().map(|regex| (format!("p{at}"), regex)));
    }

    // If a part has no regex, its name is not defined, and the whole has none either.
    whole.regex = Syntax::default()
        .with_definitions(&definitions)
        .parse(template)
        .ok();
    whole
}

fn names(count: usize) -> Vec<String> {
    (0..count).map(|at| format!("{{p{at}}}")).collect()
}

fn sequence(mut parts: Vec<Regular>) -> Regular {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    Regular {
        may_be_empty: parts.iter().all(|part| part.may_be_empty),
        ..combine(&parts, &names(parts.len()).concat())
    }
}

fn choice(mut parts: Vec<Regular>) -> Regular {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let mut whole = combine(&parts, &names(parts.len()).join("|"));
    whole.may_be_empty = parts.iter().any(|part| part.may_be_empty);
    whole.may_be_a_character = parts.iter().any(|part| part.may_be_a_character);

    // A choice of single characters is shorter as one class.
    let sets: Option<Vec<&CharSet>> = parts.iter().map(|part| part.characters.as_ref()).collect();
    if let Some(sets) = sets {
        let set = CharSet::union_of(sets);
        whole.regex = one_of(&set).regex;
        whole.characters = Some(set);
    }
    whole
}

fn repeat(inner: Regular, min: usize, max: Option<usize>) -> Regular {
    let most = max.map_or(String::new(), |max| max.to_string());
    let may_be_empty = min == 0 || inner.may_be_empty;

    // Some grammars allow a run of spaces between any two symbols, as in `Name [ \t]* "="`. Such a
    // run does not make a token of the rule.
    let is_blank = |set: &CharSet| set.without(&CharSet::of(" \t\r\n")).is_empty();
    let are_blanks = inner.characters.as_ref().is_some_and(is_blank);
    let repeats_characters = max != Some(1)
        && inner.may_be_a_character
        && !inner.has_a_token
        && !(are_blanks && may_be_empty);

    let mut whole = combine(&[inner], &format!("{{p0}}{{{min},{most}}}"));
    whole.has_a_run |= repeats_characters;
    whole.may_be_empty = may_be_empty;
    whole
}

/// Of exceptions, only that of some characters from others is made.
fn except(mut left: Regular, right: Option<Regular>) -> Regular {
    let excepted = right.and_then(|right| right.characters);
    if let (Some(all), Some(excepted)) = (&left.characters, excepted) {
        let rest = one_of(&all.without(&excepted));
        (left.regex, left.characters) = (rest.regex, rest.characters);
    } else {
        left.is_too_wide = true;
    }
    left
}
