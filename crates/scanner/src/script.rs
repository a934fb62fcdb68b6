//! A tiny language for the part of a flex action that decides tokens, and its interpreter.
//!
//! Scripts have no loops, so they always end. They are walked by recursion, so whoever builds one
//! must bound its depth.

use frontend_token::TokenKind;

use crate::{ModeId, Rules};

frontend_token::id_type! {
    /// An integer variable that lasts from one token to the next.
    pub struct CounterId;
}

/// One step of a script.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Statement {
    /// Ends the script with a token of this kind.
    Return(TokenKind),
    /// Ends it with the kind that this kind's keyword table gives for the first character.
    ReturnByFirstCharacter(TokenKind),
    /// Ends the script with no token.
    Break,
    /// Ends the whole scan.
    Halt,
    /// Changes mode.
    Begin(Expression),
    /// Changes mode, and remembers the old one.
    PushMode(Expression),
    /// Returns to the last mode remembered.
    PopMode,
    /// Keeps only so many bytes of the match, and gives back the rest.
    Keep(Expression),
    /// Makes this match the beginning of the next token.
    More,
    /// Evaluates an expression for its assignments.
    Evaluate(Expression),
    /// Runs the first list if the condition is not 0, and otherwise the second.
    If(Expression, Vec<Statement>, Vec<Statement>),
}

/// An integer expression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expression {
    /// A constant. A mode is written as its index.
    Number(i64),
    /// A counter's value.
    Counter(CounterId),
    /// The length of the match in bytes.
    Length,
    /// The current mode.
    Mode,
    /// Sets a counter, and has the new value.
    Assign(CounterId, Box<Expression>),
    /// Combines two values.
    Binary(Box<Expression>, Operator, Box<Expression>),
}

/// C's operators on integers. A comparison gives 1 or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
    /// `&&`, which skips its right side if it can.
    And,
    /// `||`, likewise.
    Or,
}

impl Statement {
    /// The kinds named by the `return`s in `script`, in order.
    pub(crate) fn kinds_returned(script: &[Statement]) -> Vec<TokenKind> {
        let of = |statement: &Statement| match statement {
            Self::Return(kind) | Self::ReturnByFirstCharacter(kind) => vec![*kind],
            Self::If(_, then, otherwise) => {
                [Self::kinds_returned(then), Self::kinds_returned(otherwise)].concat()
            }
            _ => Vec::new(),
        };
        script.iter().flat_map(of).collect()
    }
}

/// What scripts keep from one token to the next.
pub(crate) struct Memory {
    pub(crate) mode: ModeId,
    saved_modes: Vec<ModeId>,
    counters: Vec<i64>,
}

/// The match that a script is working on.
pub(crate) struct Lexeme<'a> {
    pub(crate) text: &'a str,
    pub(crate) wants_more: bool,
}

/// How a script ended.
pub(crate) enum Outcome {
    Token(TokenKind),
    Finished,
    Halt,
}

impl Memory {
    pub(crate) fn new(rules: &Rules) -> Self {
        Self {
            mode: ModeId::INITIAL,
            saved_modes: Vec::new(),
            counters: rules.counters.clone(),
        }
    }

    pub(crate) fn run(
        &mut self,
        script: &[Statement],
        lexeme: &mut Lexeme<'_>,
        rules: &Rules,
    ) -> Outcome {
        self.run_list(script, lexeme, rules)
            .unwrap_or(Outcome::Finished)
    }

    /// `None` if control runs off the end of the list.
    fn run_list(
        &mut self,
        list: &[Statement],
        lexeme: &mut Lexeme<'_>,
        rules: &Rules,
    ) -> Option<Outcome> {
        list.iter()
            .find_map(|statement| self.execute(statement, lexeme, rules))
    }

    fn execute(
        &mut self,
        statement: &Statement,
        lexeme: &mut Lexeme<'_>,
        rules: &Rules,
    ) -> Option<Outcome> {
        let text = lexeme.text;
        match statement {
            Statement::Return(kind) => return Some(Outcome::Token(rules.settle(*kind, text))),
            Statement::ReturnByFirstCharacter(kind) => {
                let first = &text[..text.ceil_char_boundary(1)];
                return Some(Outcome::Token(rules.settle(*kind, first)));
            }
            Statement::Break => return Some(Outcome::Finished),
            Statement::Halt => return Some(Outcome::Halt),
            Statement::If(condition, then, otherwise) => {
                let branch = if self.evaluate(condition, text) != 0 {
                    then
                } else {
                    otherwise
                };
                return self.run_list(branch, lexeme, rules);
            }
            Statement::Begin(mode) => self.begin(mode, text, rules),
            Statement::PushMode(mode) => {
                self.saved_modes.push(self.mode);
                self.begin(mode, text, rules);
            }
            Statement::PopMode => self.mode = self.saved_modes.pop().unwrap_or(ModeId::INITIAL),
            Statement::Keep(length) => {
                let length = usize::try_from(self.evaluate(length, text)).unwrap_or(0);
                lexeme.text = &text[..text.ceil_char_boundary(length)];
            }
            Statement::More => lexeme.wants_more = true,
            Statement::Evaluate(expression) => _ = self.evaluate(expression, text),
        }
        None
    }

    fn begin(&mut self, mode: &Expression, text: &str, rules: &Rules) {
        let index = usize::try_from(self.evaluate(mode, text)).ok();
        let known = index.filter(|&index| index < rules.modes().len());
        self.mode = known.map_or(ModeId::INITIAL, ModeId::new);
    }

    fn evaluate(&mut self, expression: &Expression, text: &str) -> i64 {
        match expression {
            Expression::Number(number) => *number,
            Expression::Counter(counter) => self.counters[counter.index()],
            Expression::Length => text.len() as i64,
            Expression::Mode => self.mode.index() as i64,
            Expression::Assign(counter, value) => {
                self.counters[counter.index()] = self.evaluate(value, text);
                self.counters[counter.index()]
            }
            Expression::Binary(left, operator, right) => {
                let left = self.evaluate(left, text);
                operator.apply(left, || self.evaluate(right, text))
            }
        }
    }
}

impl Operator {
    fn apply(self, left: i64, right: impl FnOnce() -> i64) -> i64 {
        match self {
            Self::Add => left.wrapping_add(right()),
            Self::Subtract => left.wrapping_sub(right()),
            Self::Multiply => left.wrapping_mul(right()),
            Self::Equal => i64::from(left == right()),
            Self::NotEqual => i64::from(left != right()),
            Self::Less => i64::from(left < right()),
            Self::LessOrEqual => i64::from(left <= right()),
            Self::Greater => i64::from(left > right()),
            Self::GreaterOrEqual => i64::from(left >= right()),
            Self::And => i64::from(left != 0 && right() != 0),
            Self::Or => i64::from(left != 0 || right() != 0),
        }
    }
}
