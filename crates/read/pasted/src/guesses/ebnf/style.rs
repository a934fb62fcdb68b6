//! How a file uses its bare marks, by the evidence of all its rules.
//!
//! - A file that quotes its terminals has no other use for a bare bracket than as an operator.
//! - A file that does not is plain BNF, unless that makes nonsense of it in several places. Then
//!   the kinds of mark that show signs of being operators are taken for them.

use std::collections::HashSet;

use frontend_language::Notation;
use frontend_token::Diagnostic;

use super::commas::has_commas;
use super::grounds::Grounds;
use super::signs::{Marks, PlainHabits, Sign, Strength};
use super::{pairs, signs};
use crate::account::{Account, either};
use crate::words::{CLOSERS, OPENERS, REPEATS, Rule, Word, WordKind, all_words};

pub(super) struct Style {
    pub(super) grounds: Grounds,
    /// The kinds of mark that are operators.
    pub(super) operators: HashSet<Marks>,
    /// The punctuation that the file puts in quotes somewhere, except `|`, `#`, `;` and `.`.
    pub(super) quoted: HashSet<String>,
    pub(super) has_quotes: bool,
    /// Whether a comma only separates symbols, as in ISO EBNF.
    pub(super) has_commas: bool,
    /// Whether a repeat stands apart from its operand where it can be nothing else, as in `(a *)`.
    pub(super) spaces_its_repeats: bool,
    /// Whether it often has one name in parentheses, which is then its habit and no slip.
    pub(super) groups_lone_names: bool,
    pub(super) recursive_heads: HashSet<String>,
    /// What looks like EBNF, if the file has no quotes to go by.
    pub(super) signs: Vec<Sign>,
}

pub(super) fn weigh(
    rules: &[Rule],
    heads: &HashSet<String>,
    mentions_ebnf: bool,
    account: &mut Account<'_>,
) -> Style {
    // These must be quoted in plain BNF too, so their quotes are no evidence of EBNF.
    let is_evidence = |word: &&Word| {
        word.kind == WordKind::Quoted && !["", "|", "#", ";", "."].contains(&word.text.as_str())
    };
    let quotes = all_words(rules).filter(is_evidence);
    let marks = quotes
        .clone()
        .filter(|word| word.text.starts_with(|c: char| c.is_ascii_punctuation()));
    let quoted: HashSet<String> = marks.map(|word| word.text.clone()).collect();
    let (quote_count, bare_count) = (quotes.count(), bare_terminals(rules));

    // The file quotes its terminals if no bare mark must be one. If it quotes some punctuation, it
    // may have one such bare mark for every four terminals in quotes.
    let quotes_terminals =
        quote_count > 0 && bare_count == 0 || !quoted.is_empty() && bare_count * 4 <= quote_count;

    let plain = PlainHabits::of(rules, heads);
    let all_marks = HashSet::from([Marks::Round, Marks::Square, Marks::Curly, Marks::Repeats]);
    let mut signs = Vec::new();
    let (grounds, operators) = match account.options.says(Notation::Ebnf, Notation::Bnf) {
        Some(true) => (Grounds::Told, all_marks),
        Some(false) => (Grounds::Denied, HashSet::new()),
        None if quotes_terminals => match rules.iter().find_map(construct) {
            Some(word) => {
                account.say(read_by_quotes(word));
                (Grounds::Quotes, all_marks)
            }
            None => (Grounds::None, HashSet::new()),
        },
        None => {
            signs = signs::find(rules, &quoted, &plain);
            weigh_signs(&signs, &plain, mentions_ebnf, account)
        }
    };

    let has_commas =
        grounds != Grounds::Denied && has_commas(rules, quote_count > 0, grounds, account);
    let mut places = rules
        .iter()
        .flat_map(|rule| (1..rule.words.len()).map(move |at| (rule, at)));
    Style {
        grounds,
        operators,
        has_quotes: quote_count > 0,
        quoted,
        has_commas,
        spaces_its_repeats: places.any(|(rule, at)| is_a_spaced_repeat(&rule.words, at)),
        groups_lone_names: rules
            .iter()
            .flat_map(|rule| rule.alternatives())
            .filter(|words| is_a_lone_name(words))
            .count()
            > 2,
        recursive_heads: plain.recursive_heads,
        signs,
    }
}

/// How many bare marks can only be terminals.
fn bare_terminals(rules: &[Rule]) -> usize {
    let other_notation: &[&str] = &[",", "-", "#", "~", "$", "..", "...", "…"];
    let mut count = 0;
    for rule in rules {
        for (at, word) in rule.words.iter().enumerate() {
            let is_notation = [OPENERS, CLOSERS, REPEATS, other_notation]
                .iter()
                .any(|marks| word.is_mark(marks));
            let has_nothing_to_repeat =
                word.is_mark(&["+", "*"]) && (at == 0 || rule.words[at - 1].is_bar());
            let is_terminal = word.kind == WordKind::Mark && !is_notation || has_nothing_to_repeat;
            count += usize::from(is_terminal || is_arithmetic(rule, at));
        }
    }
    count
}

/// Whether the word at `at` is the `+` of `E -> E + T`: an operator of the language, with equal
/// spacing on each side, between names of which one is the head, or which are the same.
pub(super) fn is_arithmetic(rule: &Rule, at: usize) -> bool {
    let Some([left, mark, right]) = rule.words.get(at.wrapping_sub(1)..at + 2) else {
        return false;
    };
    let head = &rule.head.name;
    let is_tied = left.text == *head || right.text == *head || left.text == right.text;
    let is_even = mark.is_glued == right.is_glued;
    mark.is_mark(&["+", "*", "-", "?"]) && left.is_name() && right.is_name() && is_tied && is_even
}

fn is_a_lone_name(alternative: &[Word]) -> bool {
    let [open, name, close] = alternative else {
        return false;
    };
    open.is_mark(&["("]) && name.is_name() && close.is_mark(&[")"])
}

fn is_a_spaced_repeat(words: &[Word], at: usize) -> bool {
    let ends = words
        .get(at + 1)
        .is_none_or(|next| next.is_bar() || next.is_mark(CLOSERS));
    let has_an_operand = words[at - 1].is_operand() || words[at - 1].is_mark(CLOSERS);
    words[at].is_mark(REPEATS) && !words[at].is_glued && has_an_operand && ends
}

/// The first mark of `rule` that would do something as an operator.
fn construct(rule: &Rule) -> Option<&Word> {
    let words = &rule.words;
    let pairs = pairs::find(words).pairs.into_iter();
    let brackets = pairs.filter(|pair| pair.has_a_bar || !words[pair.open].is_mark(&["("]));
    let has_an_operand = |at: usize| words[at - 1].is_operand() || words[at - 1].is_mark(CLOSERS);
    let is_exception = |at: usize| {
        words[at].is_mark(&["-"]) && words.get(at + 1).is_some_and(|next| !next.is_name())
    };
    let repeats = (1..words.len()).filter(|&at| {
        (words[at].is_mark(REPEATS) || is_exception(at))
            && has_an_operand(at)
            && !is_arithmetic(rule, at)
    });
    brackets
        .map(|pair| pair.open)
        .chain(repeats)
        .min()
        .map(|at| &words[at])
}

/// One strong sign may be chance, and so may three weak ones. Those leave the file plain.
fn weigh_signs(
    signs: &[Sign],
    plain: &PlainHabits<'_>,
    mentions_ebnf: bool,
    account: &mut Account<'_>,
) -> (Grounds, HashSet<Marks>) {
    let Some(first) = signs.first() else {
        return (Grounds::None, HashSet::new());
    };

    // A file that makes its lists with recursion and ε needs twice the evidence.
    let weight: usize = signs.iter().map(|sign| sign.strength as usize).sum();
    let makes_own_lists = plain.has_epsilon && plain.recursive_heads.len() >= 3;
    let needed = Strength::Sure as usize * if makes_own_lists { 2 } else { 1 };
    let is_announced = mentions_ebnf && (weight > 1 || first.has_a_joint);
    if !is_announced && weight < needed {
        let message = format!(
            "this was read as terminals, but in EBNF it {}",
            first.meaning()
        );
        let help = either(Notation::Bnf, Notation::Ebnf, "that is meant");
        account.say(
            Diagnostic::warning(message)
                .at(first.span, "terminals, or EBNF?")
                .with_help(help),
        );
        return (Grounds::None, HashSet::new());
    }

    // A file that repeats with a postfix has little need of brackets, so those must show a strong
    // sign or begin with a joint, as `{ , x }` does.
    let has_postfixes = signs
        .iter()
        .filter(|sign| sign.marks == Marks::Repeats)
        .count()
        > 1;
    let is_believed =
        |sign: &&Sign| !has_postfixes || sign.strength > Strength::Weak || sign.has_a_joint;
    let mut operators: HashSet<Marks> = signs
        .iter()
        .filter(is_believed)
        .map(|sign| sign.marks)
        .collect();

    // Parentheses may always group. With no postfix repeats, `[ ]` and `{ }` are taken together.
    operators.insert(Marks::Round);
    if !operators.contains(&Marks::Repeats) {
        operators.extend([Marks::Square, Marks::Curly]);
    }
    (Grounds::Signs, operators)
}

fn read_by_quotes(construct: &Word) -> Diagnostic {
    Diagnostic::note("read as EBNF, since its terminals are quoted")
        .at(construct.span, "so this is not a terminal")
        .with_help(either(
            Notation::Ebnf,
            Notation::Bnf,
            "bare brackets and `* + ?` are terminals",
        ))
}
