//! A recursive-descent parser: one function for each nonterminal.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.1. The call stack does the work of the LL(1)
//! parser's stack. The grammar's `term_tail` and `factor_tail` become loops, which also makes the
//! operators group to the left.
//!
//! After an error it skips to a token that it can be sure of: the `)` that closes an open
//! parenthesis, or the beginning of a statement.

use frontend_token::{Span, Token};

use crate::{Ast, Expression, ExpressionId, Failure, Kind, Mistake, Operator, Statement};

/// The deepest nesting of parentheses. Each level takes three calls, and the stack is finite.
pub const MAX_DEPTH: usize = 500;

/// Parses `tokens`, of which none is skipped.
pub fn parse(tokens: &[Token<Kind>]) -> Result<Ast, Failure> {
    let mut parser = Parser {
        tokens,
        at: 0,
        depth: 0,
        tried: Vec::new(),
        ast: Ast::default(),
        mistakes: Vec::new(),
    };
    match parser.program() {
        Err(Stop::TooDeep) => Err(Failure::TooDeep(parser.at - 1)),
        _ if parser.mistakes.is_empty() => Ok(parser.ast),
        _ => Err(Failure::Syntax(parser.mistakes)),
    }
}

/// Why a function gave up.
enum Stop {
    /// A mistake has been recorded, and a caller must recover.
    Mistake,
    TooDeep,
}

struct Parser<'a> {
    tokens: &'a [Token<Kind>],
    at: usize,
    depth: usize,
    /// All that has been looked for in vain since the last token was taken.
    tried: Vec<&'static str>,
    ast: Ast,
    mistakes: Vec<Mistake>,
}

impl Parser<'_> {
    /// program → stmt* $$
    fn program(&mut self) -> Result<(), Stop> {
        while self.at < self.tokens.len() {
            self.tried.push("$$");
            match self.statement() {
                Ok(statement) => self.ast.add_statement(statement),
                Err(Stop::Mistake) => self.skip_to_statement(),
                Err(Stop::TooDeep) => return Err(Stop::TooDeep),
            }
        }
        Ok(())
    }

    /// stmt → id := expr | read id | write expr
    fn statement(&mut self) -> Result<Statement, Stop> {
        if self.accept(Kind::Read).is_some() {
            Ok(Statement::Read(self.expect(Kind::Id)?))
        } else if self.accept(Kind::Write).is_some() {
            Ok(Statement::Write(self.expression()?))
        } else {
            let name = self.expect(Kind::Id)?;
            self.expect(Kind::Assign)?;
            Ok(Statement::Assign(name, self.expression()?))
        }
    }

    /// expr → term ((+ | -) term)*
    fn expression(&mut self) -> Result<ExpressionId, Stop> {
        let mut left = self.term()?;
        while let Some(operator) = self.operator([
            (Kind::Plus, Operator::Add),
            (Kind::Minus, Operator::Subtract),
        ]) {
            let right = self.term()?;
            left = self.ast.add(Expression::Binary(left, operator, right));
        }
        Ok(left)
    }

    /// term → factor ((* | /) factor)*
    fn term(&mut self) -> Result<ExpressionId, Stop> {
        let mut left = self.factor()?;
        while let Some(operator) = self.operator([
            (Kind::Times, Operator::Multiply),
            (Kind::Div, Operator::Divide),
        ]) {
            let right = self.factor()?;
            left = self.ast.add(Expression::Binary(left, operator, right));
        }
        Ok(left)
    }

    /// factor → ( expr ) | id | number
    fn factor(&mut self) -> Result<ExpressionId, Stop> {
        if let Some(open) = self.accept(Kind::LeftParen) {
            self.rest_of_parentheses(open)
        } else if let Some(name) = self.accept(Kind::Id) {
            Ok(self.ast.add(Expression::Variable(name)))
        } else {
            let number = self.expect(Kind::Number)?;
            Ok(self.ast.add(Expression::Number(number)))
        }
    }

    /// Reads `expr )`. If that fails but the `)` can be found, the statement goes on from there.
    fn rest_of_parentheses(&mut self, open: Span) -> Result<ExpressionId, Stop> {
        if self.depth == MAX_DEPTH {
            return Err(Stop::TooDeep);
        }
        self.depth += 1;
        let inside = self
            .expression()
            .and_then(|inside| self.expect(Kind::RightParen).map(|_| inside));
        self.depth -= 1;
        match inside {
            // The tree will be thrown away, so any node will do.
            Err(Stop::Mistake) if self.skip_past_closer() => {
                Ok(self.ast.add(Expression::Number(open)))
            }
            other => other,
        }
    }

    fn operator(&mut self, choices: [(Kind, Operator); 2]) -> Option<Operator> {
        choices
            .into_iter()
            .find_map(|(kind, operator)| self.accept(kind).map(|_| operator))
    }

    /// Takes the next token if it is of this kind.
    fn accept(&mut self, kind: Kind) -> Option<Span> {
        let token = self.tokens.get(self.at).filter(|token| token.kind == kind);
        match token {
            Some(_) => self.advance(),
            None => self.tried.push(kind.spelling()),
        }
        token.map(|token| token.span)
    }

    /// Takes the next token, which must be of this kind.
    fn expect(&mut self, kind: Kind) -> Result<Span, Stop> {
        self.accept(kind).ok_or_else(|| {
            let expected = self.tried.drain(..).map(String::from).collect();
            self.mistakes.push(Mistake {
                at: self.at,
                expected,
            });
            Stop::Mistake
        })
    }

    fn advance(&mut self) {
        self.at += 1;
        self.tried.clear();
    }

    /// A lone `id` is more likely an operand, so an assignment is known by its `:=`.
    fn at_statement_or_end(&self) -> bool {
        let kind = |ahead: usize| self.tokens.get(self.at + ahead).map(|token| token.kind);
        matches!(
            (kind(0), kind(1)),
            (None | Some(Kind::Read | Kind::Write), _) | (Some(Kind::Id), Some(Kind::Assign))
        )
    }

    fn skip_to_statement(&mut self) {
        while !self.at_statement_or_end() {
            self.advance();
        }
    }

    /// Skips past the `)` of the open parenthesis, unless a statement begins first.
    fn skip_past_closer(&mut self) -> bool {
        let mut open: usize = 1;
        while open > 0 && !self.at_statement_or_end() {
            match self.tokens[self.at].kind {
                Kind::LeftParen => open += 1,
                Kind::RightParen => open -= 1,
                _ => {}
            }
            self.advance();
        }
        open == 0
    }
}
