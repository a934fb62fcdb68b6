//! A recursive-descent parser: one function for each nonterminal.
//!
//! Scott, *Programming Language Pragmatics*, §2.3.1. Each function does the same three things:
//!
//! 1. Look at the next token, and predict one of the nonterminal's productions.
//! 2. Go through that production from left to right. Match each terminal against the input, and
//!    call the function of each nonterminal. The book's `match` is called `expect` here, because
//!    `match` is a keyword of Rust.
//! 3. Return the piece of abstract syntax tree for what was read.
//!
//! The call stack does the work of the table-driven parser's stack, and the calls trace out the
//! parse tree. These are the calls for `write 1 + 2 * x`:
//!
//! ```text
//! program
//! └─ statement            reads write
//!    └─ expression
//!       ├─ term
//!       │  └─ factor      reads 1
//!       ├─ add_op         reads +
//!       └─ term
//!          ├─ factor      reads 2
//!          ├─ mult_op     reads *
//!          └─ factor      reads x
//! ```
//!
//! The picture leaves out the calls of `add_op` and `mult_op` that find no operator. The grammar's
//! `term_tail` and `factor_tail` have become loops, which makes the operators group to the left.
//!
//! # Recovery
//!
//! After a syntax error the parser goes on, to find the later errors too. It uses panic mode:
//!
//! 1. Record the mistake. Each function then returns it to its caller, which is what `?` does.
//! 2. If that reaches an open parenthesis, skip past the matching `)`, and go on with the expression.
//! 3. If there is no such `)` before the next statement, or no open parenthesis, skip to the next
//!    statement.
//!
//! ```text
//! write ( 1 + * 2 ) - 3 read 4 5 write x
//!             ^^^^^          ^^^
//!             step 2 skips   step 3 skips
//! ```

use frontend_token::{Span, Token};

use crate::{Ast, Expression, ExpressionId, Failure, Kind, Mistake, Operator, Statement};

/// The deepest nesting of parentheses. Each level takes a few calls, and the stack is finite.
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
    parser.program()?;

    if parser.mistakes.is_empty() {
        Ok(parser.ast)
    } else {
        Err(Failure::Syntax(parser.mistakes))
    }
}

/// Why a function gave up.
enum Stop {
    /// A mistake has been recorded, and a caller must recover.
    Mistake,
    /// The `(` that was just read is nested too deeply. There is no recovery from this.
    TooDeep,
}

struct Parser<'a> {
    tokens: &'a [Token<Kind>],
    /// The index of the next token, the lookahead.
    at: usize,
    /// How many parentheses are open.
    depth: usize,
    /// The terminals that the lookahead has been compared with. If none fits, these were expected.
    tried: Vec<&'static str>,
    ast: Ast,
    mistakes: Vec<Mistake>,
}

// The grammar.
impl Parser<'_> {
    /// program → stmt* $$, where `$$` marks the end of the input
    fn program(&mut self) -> Result<(), Failure> {
        while self.at < self.tokens.len() {
            // The input could have ended here, so an error message must list the end marker too.
            self.tried.push("$$");

            match self.statement() {
                Ok(statement) => self.ast.add_statement(statement),
                // Step 3 of recovery.
                Err(Stop::Mistake) => self.skip_to_statement(),
                Err(Stop::TooDeep) => return Err(Failure::TooDeep(self.at - 1)),
            }
        }
        Ok(())
    }

    /// stmt → read id | write expr | id := expr
    fn statement(&mut self) -> Result<Statement, Stop> {
        // stmt → read id
        if self.accept(Kind::Read).is_some() {
            let name = self.expect(Kind::Id)?;
            return Ok(Statement::Read(name));
        }

        // stmt → write expr
        if self.accept(Kind::Write).is_some() {
            let value = self.expression()?;
            return Ok(Statement::Write(value));
        }

        // stmt → id := expr. This is the last alternative, so any other token is a mistake.
        let name = self.expect(Kind::Id)?;
        self.expect(Kind::Assign)?;
        let value = self.expression()?;
        Ok(Statement::Assign(name, value))
    }

    /// expr → term (add_op term)*
    fn expression(&mut self) -> Result<ExpressionId, Stop> {
        let mut left = self.term()?;

        // All that has been read so far is the left operand of the next operator.
        while let Some(operator) = self.add_op() {
            let right = self.term()?;
            left = self.ast.add(Expression::Binary(left, operator, right));
        }
        Ok(left)
    }

    /// term → factor (mult_op factor)*
    fn term(&mut self) -> Result<ExpressionId, Stop> {
        let mut left = self.factor()?;

        // This loop ends before `expression` sees another operator, so `*` binds tighter than `+`.
        while let Some(operator) = self.mult_op() {
            let right = self.factor()?;
            left = self.ast.add(Expression::Binary(left, operator, right));
        }
        Ok(left)
    }

    /// factor → ( expr ) | id | number
    fn factor(&mut self) -> Result<ExpressionId, Stop> {
        // factor → ( expr )
        if let Some(open) = self.accept(Kind::LeftParen) {
            return self.rest_of_parentheses(open);
        }

        // factor → id
        if let Some(name) = self.accept(Kind::Id) {
            return Ok(self.ast.add(Expression::Variable(name)));
        }

        // factor → number
        let number = self.expect(Kind::Number)?;
        Ok(self.ast.add(Expression::Number(number)))
    }

    /// add_op → + | -
    fn add_op(&mut self) -> Option<Operator> {
        if self.accept(Kind::Plus).is_some() {
            return Some(Operator::Add);
        }
        if self.accept(Kind::Minus).is_some() {
            return Some(Operator::Subtract);
        }
        None
    }

    /// mult_op → * | /
    fn mult_op(&mut self) -> Option<Operator> {
        if self.accept(Kind::Times).is_some() {
            return Some(Operator::Multiply);
        }
        if self.accept(Kind::Div).is_some() {
            return Some(Operator::Divide);
        }
        None
    }

    /// Reads the `expr )` after the `(` at `open`, and recovers from a mistake in it if it can.
    fn rest_of_parentheses(&mut self, open: Span) -> Result<ExpressionId, Stop> {
        // The result is held back, with no `?`, so that the depth is restored even after a mistake.
        self.enter_parentheses()?;
        let inside = self.expression_and_closer();
        self.leave_parentheses();

        match inside {
            Ok(expression) => Ok(expression),
            Err(Stop::TooDeep) => Err(Stop::TooDeep),
            Err(Stop::Mistake) => {
                // Step 2 of recovery. Without a `)`, the mistake goes on up to the caller.
                let found_closer = self.skip_past_closer();
                if !found_closer {
                    return Err(Stop::Mistake);
                }

                // The caller needs an operand. A tree with mistakes is thrown away, so any will do.
                Ok(self.ast.add(Expression::Number(open)))
            }
        }
    }

    /// Reads `expr )`.
    fn expression_and_closer(&mut self) -> Result<ExpressionId, Stop> {
        let expression = self.expression()?;
        self.expect(Kind::RightParen)?;
        Ok(expression)
    }
}

// Reading tokens.
impl Parser<'_> {
    /// The kind of the token `ahead` places after the lookahead, or `None` past the end.
    fn peek(&self, ahead: usize) -> Option<Kind> {
        let token = self.tokens.get(self.at + ahead)?;
        Some(token.kind)
    }

    /// Moves on to the next token.
    fn advance(&mut self) {
        self.at += 1;
        self.tried.clear();
    }

    /// Takes the next token if it is of this kind, and returns its span.
    fn accept(&mut self, kind: Kind) -> Option<Span> {
        if self.peek(0) != Some(kind) {
            self.tried.push(kind.spelling());
            return None;
        }
        let span = self.tokens[self.at].span;
        self.advance();
        Some(span)
    }

    /// Takes the next token, which must be of this kind, and returns its span.
    fn expect(&mut self, kind: Kind) -> Result<Span, Stop> {
        match self.accept(kind) {
            Some(span) => Ok(span),
            None => {
                self.record_mistake();
                Err(Stop::Mistake)
            }
        }
    }

    /// Counts one more level of parentheses, unless that would pass the limit.
    fn enter_parentheses(&mut self) -> Result<(), Stop> {
        if self.depth == MAX_DEPTH {
            return Err(Stop::TooDeep);
        }
        self.depth += 1;
        Ok(())
    }

    fn leave_parentheses(&mut self) {
        self.depth -= 1;
    }
}

// Recovery.
impl Parser<'_> {
    /// Records that the lookahead is none of the terminals that were tried.
    fn record_mistake(&mut self) {
        let mut expected = Vec::with_capacity(self.tried.len());
        for &terminal in &self.tried {
            expected.push(terminal.to_owned());
        }
        self.tried.clear();
        self.mistakes.push(Mistake {
            at: self.at,
            expected,
        });
    }

    /// Whether a statement begins at the lookahead, or the input has ended.
    fn at_statement_or_end(&self) -> bool {
        match self.peek(0) {
            None => true,
            Some(Kind::Read | Kind::Write) => true,
            // An `id` may just be an operand. It begins a statement only if `:=` follows.
            Some(Kind::Id) => self.peek(1) == Some(Kind::Assign),
            Some(_) => false,
        }
    }

    fn skip_to_statement(&mut self) {
        while !self.at_statement_or_end() {
            self.advance();
        }
    }

    /// Skips past the `)` that matches the open parenthesis, and says whether there was one. The
    /// search stops at the beginning of a statement.
    fn skip_past_closer(&mut self) -> bool {
        let mut unclosed: usize = 1;
        while unclosed > 0 {
            if self.at_statement_or_end() {
                return false;
            }

            // A parenthesis that opens on the way has a `)` of its own.
            match self.peek(0) {
                Some(Kind::LeftParen) => unclosed += 1,
                Some(Kind::RightParen) => unclosed -= 1,
                _ => {}
            }
            self.advance();
        }
        true
    }
}
