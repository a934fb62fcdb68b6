//! The integer variables that actions decide by, and C expressions over them.
//!
//! A variable can be followed if every statement that changes it is simple arithmetic in an action.
//! It is worth following only if a decision depends on it: a count of lines is left out.

use std::collections::{HashMap, HashSet};

use frontend_scanner::{CounterId, Expression, Operator, Rules};

use super::effects::has_effect;
use super::prelude::{Prelude, number};
use super::statements::{Code, walk};
use crate::c_code::{bracketed, is_identifier, split};

/// A longer expression is not read, which bounds the recursion over it.
const MAX_WORDS: usize = 100;
const CHANGES: [&str; 7] = ["=", "++", "--", "+=", "-=", "*=", "|="];

/// The binary operators, loosest first.
const LEVELS: [&[(&str, Operator)]; 6] = [
    &[("||", Operator::Or)],
    &[("&&", Operator::And)],
    &[("==", Operator::Equal), ("!=", Operator::NotEqual)],
    &[
        ("<", Operator::Less),
        ("<=", Operator::LessOrEqual),
        (">", Operator::Greater),
        (">=", Operator::GreaterOrEqual),
    ],
    &[("+", Operator::Add), ("-", Operator::Subtract)],
    &[("*", Operator::Multiply)],
];

pub(super) struct Counters {
    ids: HashMap<String, CounterId>,
    /// The start conditions, and the file's own constants.
    constants: HashMap<String, i64>,
}

impl Counters {
    pub(super) fn new(actions: &[Vec<Code>], prelude: &Prelude, rules: &mut Rules) -> Self {
        let mut pieces: Vec<&Code> = Vec::new();
        for action in actions {
            walk(action, &mut |piece| pieces.push(piece));
        }

        let called = pieces
            .iter()
            .flat_map(|piece| piece.words())
            .filter_map(|word| prelude.functions.get(word));
        let changed_elsewhere: HashSet<&str> = called.flat_map(|body| changed(body)).collect();
        let changed_here: HashSet<&str> = pieces
            .iter()
            .flat_map(|piece| changed(piece.words()))
            .collect();

        let fixed = prelude.numbers.iter().filter(|(name, _)| {
            !name.contains(char::is_lowercase) && !changed_here.contains(name.as_str())
        });
        let modes = rules
            .modes()
            .map(|(mode, name)| (name.to_owned(), mode.index() as i64));
        let mut counters = Self {
            ids: HashMap::new(),
            constants: fixed
                .map(|(name, &value)| (name.clone(), value))
                .chain(modes)
                .collect(),
        };
        for name in deciding_words(&pieces, prelude)
            .into_iter()
            .filter(|name| changed_here.contains(name) && !changed_elsewhere.contains(name))
        {
            counters.ids.entry(name.to_owned()).or_insert_with(|| {
                rules.add_counter(prelude.numbers.get(name).copied().unwrap_or(0))
            });
        }

        // Drop each variable that is changed by code which cannot be translated. Code that reads
        // it then cannot be translated either, so repeat until nothing more is dropped.
        while let Some(name) = pieces.iter().find_map(|piece| counters.spoiled_by(piece)) {
            counters.ids.remove(name);
        }
        counters
    }

    fn spoiled_by<'a>(&self, piece: &'a Code) -> Option<&'a str> {
        let parts = if let Code::Plain(words) = piece {
            split(words, ",")
        } else {
            vec![piece.words()]
        };
        let unread = parts
            .into_iter()
            .filter(|part| matches!(piece, Code::Opaque(_)) || self.expression(part).is_none());
        unread
            .flat_map(changed)
            .find(|&name| self.ids.contains_key(name))
    }

    /// Whether `words` change a counter.
    pub(super) fn are_changed_by(&self, words: &[String]) -> bool {
        changed(words).any(|name| self.ids.contains_key(name))
    }

    /// `words` as an expression, if it uses nothing but counters, constants and flex's own values.
    pub(super) fn expression(&self, words: &[String]) -> Option<Expression> {
        match words {
            _ if words.len() > MAX_WORDS => None,
            [kind, rest @ ..] if ["int", "unsigned", "long", "bool"].contains(&kind.as_str()) => {
                self.expression(rest)
            }
            _ => self.assignment(words).or_else(|| self.binary(words, 0)),
        }
    }

    fn assignment(&self, words: &[String]) -> Option<Expression> {
        let at = words
            .iter()
            .position(|word| ["=", "+=", "-="].contains(&word.as_str()))?;
        let (counter, value) = (
            self.counter(&words[..at])?,
            self.expression(&words[at + 1..])?,
        );
        Some(match words[at].as_str() {
            "=" => Expression::Assign(counter, Box::new(value)),
            sign => step(counter, sign, value),
        })
    }

    fn binary(&self, words: &[String], level: usize) -> Option<Expression> {
        let Some(operators) = LEVELS.get(level) else {
            return self.unary(words);
        };
        let rightmost = |&(sign, operator): &(&str, Operator)| {
            let right = split(words, sign)
                .pop()
                .filter(|right| right.len() + 1 < words.len())?;
            Some((words.len() - right.len() - 1, operator))
        };
        let Some((at, operator)) = operators
            .iter()
            .filter_map(rightmost)
            .max_by_key(|&(at, _)| at)
        else {
            return self.binary(words, level + 1);
        };
        Some(combine(
            self.binary(&words[..at], level)?,
            operator,
            self.binary(&words[at + 1..], level + 1)?,
        ))
    }

    fn unary(&self, words: &[String]) -> Option<Expression> {
        let (one, zero) = (Expression::Number(1), Expression::Number(0));
        match words {
            [open, ..] if open == "(" && bracketed(words).1.is_empty() => {
                self.expression(bracketed(words).0)
            }
            [sign, rest @ ..] if sign == "!" => {
                Some(combine(self.unary(rest)?, Operator::Equal, zero))
            }
            [sign, rest @ ..] if sign == "-" => {
                Some(combine(zero, Operator::Subtract, self.unary(rest)?))
            }
            [sign, rest @ ..] if sign == "++" || sign == "--" => {
                Some(step(self.counter(rest)?, sign, one))
            }
            // `n++` has the old value: step, and then take the step back off the result.
            [rest @ .., sign] if sign == "++" || sign == "--" => Some(combine(
                step(self.counter(rest)?, sign, one.clone()),
                if sign == "++" {
                    Operator::Subtract
                } else {
                    Operator::Add
                },
                one,
            )),
            _ => match words.concat().as_str() {
                "yyleng" | "YYLeng()" | "strlen(yytext)" => Some(Expression::Length),
                "YY_START" | "YYSTATE" => Some(Expression::Mode),
                word => number(word)
                    .or(self.constants.get(word).copied())
                    .map(Expression::Number)
                    .or(self.counter(words).map(Expression::Counter)),
            },
        }
    }

    /// `depth` or `yyextra->depth`. A field is known by its own name.
    fn counter(&self, words: &[String]) -> Option<CounterId> {
        let (name, path) = words.split_last()?;
        let is_path = path.chunks(2).all(|pair| match pair {
            [owner, dot] => is_identifier(owner) && (dot == "." || dot == "->"),
            _ => false,
        });
        self.ids.get(name).copied().filter(|_| is_path)
    }
}

fn combine(left: Expression, operator: Operator, right: Expression) -> Expression {
    Expression::Binary(Box::new(left), operator, Box::new(right))
}

fn step(counter: CounterId, sign: &str, amount: Expression) -> Expression {
    let operator = if sign.starts_with('+') {
        Operator::Add
    } else {
        Operator::Subtract
    };
    Expression::Assign(
        counter,
        Box::new(combine(Expression::Counter(counter), operator, amount)),
    )
}

/// The names that `words` assign to, step, or take the address of.
fn changed(words: &[String]) -> impl Iterator<Item = &str> {
    let is_changed = |&at: &usize| {
        let path_start = (0..=at)
            .rev()
            .step_by(2)
            .find(|&start| start < 2 || ![".", "->"].contains(&words[start - 1].as_str()))
            .unwrap_or(0);
        let (before, after) = (
            path_start
                .checked_sub(1)
                .map(|before| words[before].as_str()),
            words.get(at + 1).map(String::as_str),
        );
        is_identifier(&words[at])
            && !matches!(after, Some("." | "->"))
            && (after.is_some_and(|next| CHANGES.contains(&next))
                || matches!(before, Some("++" | "--" | "&")))
    };
    (0..words.len())
        .filter(is_changed)
        .map(|at| words[at].as_str())
}

/// The words that tokens may depend on: those in conditions that guard something, in the arguments of
/// flex's commands, and in what is assigned to any of these.
fn deciding_words<'a>(pieces: &[&'a Code], prelude: &Prelude) -> indexmap::IndexSet<&'a str> {
    let is_deciding = |piece: &&&Code| match piece {
        Code::If(..) => has_effect(std::slice::from_ref(piece), prelude),
        Code::Return(words) => words.iter().any(|word| word == "?"),
        _ => piece
            .words()
            .first()
            .is_some_and(|first| ["BEGIN", "yy_push_state", "yyless"].contains(&first.as_str())),
    };
    let mut words: indexmap::IndexSet<&str> = pieces
        .iter()
        .filter(is_deciding)
        .flat_map(|piece| piece.words())
        .map(String::as_str)
        .collect();
    let mut known = 0;
    while std::mem::replace(&mut known, words.len()) < words.len() {
        let changes_one = |code: &Code| changed(code.words()).any(|name| words.contains(name));
        let feeds = |piece: &&&Code| match piece {
            Code::If(_, then, otherwise) if then.iter().chain(otherwise).any(changes_one) => true,
            _ => changes_one(piece),
        };
        let more: Vec<&str> = pieces
            .iter()
            .filter(feeds)
            .flat_map(|piece| piece.words())
            .map(String::as_str)
            .collect();
        words.extend(more);
    }
    words
}
