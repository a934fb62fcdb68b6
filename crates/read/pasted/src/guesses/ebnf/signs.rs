//! What looks like EBNF in a file whose terminals have no quotes.

use std::collections::HashSet;

use frontend_page::epsilon::may_be_epsilon;
use frontend_token::Span;

use super::pairs;
use super::pairs::Pair;
use crate::words::{CLOSERS, REPEATS, Rule, Word, WordKind};

/// The kinds of mark that EBNF uses. A file may use some as operators and others as terminals.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Marks {
    Round,
    Square,
    Curly,
    Repeats,
}

impl Marks {
    pub(super) fn of_bracket(opener: &Word) -> Self {
        match opener.text.as_str() {
            "(" => Marks::Round,
            "[" => Marks::Square,
            _ => Marks::Curly,
        }
    }
}

/// One place that looks like EBNF.
pub(super) struct Sign {
    pub(super) marks: Marks,
    pub(super) span: Span,
    pub(super) strength: Strength,
    /// Whether it is brackets around a separator or an operator, and something more.
    pub(super) has_a_joint: bool,
}

impl Sign {
    pub(super) fn meaning(&self) -> &'static str {
        match self.marks {
            Marks::Round => "is a choice",
            Marks::Square => "is optional",
            Marks::Curly => "comes any number of times",
            Marks::Repeats => "is repeated or optional",
        }
    }
}

/// How much a sign counts. The numbers are added up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    /// It makes sense as terminals too.
    Weak = 1,
    /// It makes little sense as terminals.
    Strong = 3,
    /// It is printed raised, as no terminal is.
    Sure = 4,
}

/// What plain BNF does in place of EBNF. A file that does these things has less need of it.
pub(super) struct PlainHabits<'a> {
    pub(super) has_epsilon: bool,
    /// The heads that use themselves, as a list does.
    pub(super) recursive_heads: HashSet<String>,
    heads: &'a HashSet<String>,
}

impl<'a> PlainHabits<'a> {
    pub(super) fn of(rules: &[Rule], heads: &'a HashSet<String>) -> Self {
        let mut habits = Self {
            has_epsilon: false,
            recursive_heads: HashSet::new(),
            heads,
        };
        for rule in rules {
            for alternative in rule.alternatives() {
                habits.has_epsilon |= match alternative {
                    [] => true,
                    [only] => may_be_epsilon(&only.text) && !heads.contains(&only.text),
                    _ => false,
                };
                let ends = [alternative.first(), alternative.last()];
                if ends
                    .into_iter()
                    .flatten()
                    .any(|word| word.is_name() && word.text == rule.head.name)
                {
                    habits.recursive_heads.insert(rule.head.name.clone());
                }
            }
        }
        habits
    }
}

/// `quoted` has the marks that the file puts in quotes somewhere.
pub(super) fn find(rules: &[Rule], quoted: &HashSet<String>, plain: &PlainHabits<'_>) -> Vec<Sign> {
    let mut signs = Vec::new();
    for rule in rules {
        // A rule with a character class is EBNF whatever the others are, and says nothing of them.
        let words = &rule.words;
        if words.iter().any(|word| word.kind == WordKind::Pattern) {
            continue;
        }

        for pair in pairs::find(words).pairs {
            let opener = &words[pair.open];
            let marks = Marks::of_bracket(opener);
            let is_quoted_elsewhere = marks != Marks::Round && quoted.contains(&opener.text);
            let is_repeated = marks != Marks::Round
                && pair.close + 1 < words.len()
                && is_postfix(rule, pair.close + 1);
            let is_strong = pair.has_a_bar || is_quoted_elsewhere || is_repeated;
            if !pair.inside(words).is_empty() && (is_strong || is_weak_sign(rule, pair, plain)) {
                let span = opener.span.to(words[pair.close].span);
                let strength = if is_strong {
                    Strength::Strong
                } else {
                    Strength::Weak
                };
                let has_a_joint = has_a_joint(pair.inside(words));
                signs.push(Sign {
                    marks,
                    span,
                    strength,
                    has_a_joint,
                });
            }
        }
        for at in (1..words.len()).filter(|&at| is_postfix(rule, at)) {
            signs.push(Sign {
                marks: Marks::Repeats,
                has_a_joint: false,

                span: words[at - 1].span.to(words[at].span),
                strength: if is_raised(&words[at]) {
                    Strength::Sure
                } else {
                    Strength::Strong
                },
            });
        }
    }
    signs.sort_by_key(|sign| sign.span);
    signs
}

/// Whether the words inside brackets begin with something that joins them to what came before, as
/// in `{ , x }` and `[ else s ]`. A block or an index would not begin that way.
fn has_a_joint(inside: &[Word]) -> bool {
    let [first, _, ..] = inside else {
        return false;
    };
    first.is_mark(&[",", ";", "+", "*", "/", "=", ":", ":=", ".", "||", "&&"])
        || first.kind == WordKind::Quoted && !first.text.starts_with(char::is_alphanumeric)
        || ["else", "elif", "elsif", "extends"].contains(&first.text.to_lowercase().as_str())
}

/// Whether square or curly brackets look like EBNF, though they would make sense as terminals too.
fn is_weak_sign(rule: &Rule, pair: Pair, plain: &PlainHabits<'_>) -> bool {
    let (words, inside) = (&rule.words, pair.inside(&rule.words));
    let marks = Marks::of_bracket(&words[pair.open]);
    let (Some(first), Some(last)) = (inside.first(), inside.last()) else {
        return false;
    };
    if marks == Marks::Round {
        return false;
    }

    if has_a_joint(inside) {
        return true;
    }

    // `T { addop T }` and `{ T , } T` have the same symbol on both sides of a bracket.
    let before = words.get(pair.open.wrapping_sub(1));
    let after = words.get(pair.close + 1);
    let is_same = |a: &Word, b: Option<&Word>| b.is_some_and(|b| a.is_name() && a.text == b.text);
    let repeats_itself = is_same(last, before) || is_same(first, after);
    if repeats_itself && (inside.len() > 1 || marks == Marks::Curly) && last.text != rule.head.name
    {
        return true;
    }

    // With no ε and no recursion, `{ stmt }` is the only way to get a list, and `[ decls ] body` is
    // the only way to get an option.
    let is_single = |word: &Word| !word.is_name() || !plain.recursive_heads.contains(&word.text);
    let begins_with_a_head = first.is_name() && plain.heads.contains(&first.text);
    let is_not_own_head = inside
        .iter()
        .take(20)
        .all(|word| word.text != rule.head.name);
    let is_in_place = match marks {
        Marks::Curly => inside.iter().take(20).all(is_single) && first.text.chars().count() > 1,
        _ => before.is_none_or(Word::is_bar) && after.is_some_and(|word| !word.is_bar()),
    };

    // `[global]` stands apart from what is before it, as no index does.
    let is_tight = first.is_glued && words[pair.close].is_glued && !words[pair.open].is_glued;
    let is_a_lone_word = marks == Marks::Square
        && is_tight
        && inside.len() == 1
        && first.text.len() > 3
        && before.is_some_and(|word| !word.is_bar());
    !plain.has_epsilon && is_not_own_head && (begins_with_a_head && is_in_place || is_a_lone_word)
}

/// A repeat that touches only what is before it, as in `digit+ .`, where names are words. In
/// `type -> type*` it is the star of a pointer.
fn is_postfix(rule: &Rule, at: usize) -> bool {
    let words = &rule.words;
    let (operand, repeat) = (&words[at - 1], &words[at]);
    let is_a_word = operand.is_operand()
        && (operand.text.chars().count() > 2
            || operand.kind == WordKind::Angled
            || is_raised(repeat));
    let is_own_head = operand.text == rule.head.name && repeat.text == "*";
    let ends_a_word = words
        .get(at + 1)
        .is_none_or(|next| !next.is_glued || !next.is_operand() && !next.is_mark(&["("]));

    // In `R -> ( R )*`, the star is that of a language of regular expressions.
    let repeats_own_head =
        at > 2 && words[at - 2].text == rule.head.name && words[at - 3].is_mark(&["("]);
    let is_repeatable = is_a_word && !is_own_head || operand.is_mark(CLOSERS) && !repeats_own_head;
    repeat.is_mark(REPEATS) && repeat.is_glued && is_repeatable && ends_a_word
}

/// `^*` and `⁺` take more bytes in the file than the repeat that they stand for. So does `∗`, which
/// is what a PDF has for a raised star.
fn is_raised(repeat: &Word) -> bool {
    repeat.span.range().len() > repeat.text.len()
}
