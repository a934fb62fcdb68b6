//! A fast parser with no recursion and no messages: operator precedence, with a stack for parentheses.
//!
//! With two levels of precedence, at most two operators are waiting for a right operand: a `+` or `-`,
//! and after it a `*` or `/`. Keep those two, each with its left operand. For each operand:
//!
//! 1. If a `*` or `/` is waiting, apply it.
//! 2. If the next token is `*` or `/`, that now waits. Go on to the next operand.
//! 3. Otherwise the term is whole. If a `+` or `-` is waiting, apply it.
//! 4. If the next token is `+` or `-`, that now waits. Go on to the next operand.
//! 5. Otherwise the expression is whole.
//!
//! A `(` puts the waiting operators on a stack. Its `)` takes them off, and what was inside is their
//! operand. This is `1 - 2 * 3 + 4`:
//!
//! ```text
//! operand   next   waiting sum          waiting product
//! 1         -      1 -
//! 2         *      1 -                  2 *
//! 3         +      (- 1 (* 2 3)) +
//! 4                                                       gives (+ (- 1 (* 2 3)) 4)
//! ```

use frontend_token::{Span, Token};

use crate::{Ast, Expression, ExpressionId, Kind, Operator, Statement};

/// The tree that [`parse`](crate::parse) builds from the kept `tokens`, with no limit on depth. It is
/// `None` if they have a syntax error, which that parser can describe.
pub fn parse_fast(tokens: impl IntoIterator<Item = Token<Kind>>) -> Option<Ast> {
    let mut tokens = tokens.into_iter();
    let mut parser = Parser {
        next: tokens.next(),
        rest: tokens,
        outside: Vec::new(),
        ast: Ast::default(),
    };
    while parser.next.is_some() {
        let statement = parser.statement()?;
        parser.ast.add_statement(statement);
    }
    Some(parser.ast)
}

/// The operators that need a right operand, each with its left one.
#[derive(Default)]
struct Waiting {
    sum: Option<(ExpressionId, Operator)>,
    product: Option<(ExpressionId, Operator)>,
}

struct Parser<Tokens> {
    next: Option<Token<Kind>>,
    rest: Tokens,
    /// What was waiting before each parenthesis that is still open.
    outside: Vec<Waiting>,
    ast: Ast,
}

impl<Tokens: Iterator<Item = Token<Kind>>> Parser<Tokens> {
    fn statement(&mut self) -> Option<Statement> {
        let first = self.take()?;
        match first.kind {
            Kind::Read => Some(Statement::Read(self.expect(Kind::Id)?)),
            Kind::Write => Some(Statement::Write(self.expression()?)),
            Kind::Id => {
                self.expect(Kind::Assign)?;
                Some(Statement::Assign(first.span, self.expression()?))
            }
            _ => None,
        }
    }

    fn expression(&mut self) -> Option<ExpressionId> {
        let mut waiting = Waiting::default();
        let mut operand = self.operand(&mut waiting)?;
        loop {
            // Steps 1 and 2.
            let term = self.apply(waiting.product.take(), operand);
            let operator = self.next.and_then(|token| operator_of(token.kind));
            if let Some(operator @ (Operator::Multiply | Operator::Divide)) = operator {
                waiting.product = Some((term, operator));
                self.take();
                operand = self.operand(&mut waiting)?;
                continue;
            }

            // Steps 3 and 4.
            let sum = self.apply(waiting.sum.take(), term);
            if let Some(operator) = operator {
                waiting.sum = Some((sum, operator));
                self.take();
                operand = self.operand(&mut waiting)?;
                continue;
            }

            // Step 5. Inside parentheses, the expression is an operand of what was waiting outside.
            let Some(outside) = self.outside.pop() else {
                return Some(sum);
            };
            self.expect(Kind::RightParen)?;
            waiting = outside;
            operand = sum;
        }
    }

    /// The next name or number. Each `(` before it puts aside what is `waiting`.
    #[inline(always)]
    fn operand(&mut self, waiting: &mut Waiting) -> Option<ExpressionId> {
        loop {
            let token = self.take()?;
            match token.kind {
                Kind::LeftParen => self.outside.push(std::mem::take(waiting)),
                Kind::Id => return Some(self.ast.add(Expression::Variable(token.span))),
                Kind::Number => return Some(self.ast.add(Expression::Number(token.span))),
                _ => return None,
            }
        }
    }

    /// Gives `right` to the operator that is waiting, if one is.
    #[inline(always)]
    fn apply(
        &mut self,
        waiting: Option<(ExpressionId, Operator)>,
        right: ExpressionId,
    ) -> ExpressionId {
        match waiting {
            Some((left, operator)) => self.ast.add(Expression::Binary(left, operator, right)),
            None => right,
        }
    }

    #[inline(always)]
    fn take(&mut self) -> Option<Token<Kind>> {
        let token = self.next?;
        self.next = self.rest.next();
        Some(token)
    }

    fn expect(&mut self, kind: Kind) -> Option<Span> {
        let token = self.take()?;
        (token.kind == kind).then_some(token.span)
    }
}

#[inline(always)]
fn operator_of(kind: Kind) -> Option<Operator> {
    match kind {
        Kind::Plus => Some(Operator::Add),
        Kind::Minus => Some(Operator::Subtract),
        Kind::Times => Some(Operator::Multiply),
        Kind::Div => Some(Operator::Divide),
        _ => None,
    }
}
