//! The abstract syntax tree: what a program says, without the grammar's scaffolding.
//!
//! Expressions live in an arena and refer to each other by id. A tree of boxes would be dropped by
//! recursion, and `1+1+1+…` is enough to overflow the stack.

use frontend_token::{Span, Tree};

frontend_token::id_type! {
    /// An expression of an [`Ast`].
    pub struct ExpressionId;
}

/// A calculator program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ast {
    statements: Vec<Statement>,
    expressions: Vec<Expression>,
}

/// A statement. A span is that of a variable's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    /// `x := value`
    Assign(Span, ExpressionId),
    /// `read x`
    Read(Span),
    /// `write value`
    Write(ExpressionId),
}

/// An expression. Parentheses leave no trace but the shape of the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expression {
    /// A name.
    Variable(Span),
    /// A number, as typed.
    Number(Span),
    /// Two operands, and the operator between them.
    Binary(ExpressionId, Operator, ExpressionId),
}

/// An arithmetic operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
}

/// A node of an [`Ast`], as it is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    /// `program`, a kind of statement, an operator, `id` or `number`.
    pub symbol: &'static str,
    /// For a leaf, its text.
    pub span: Option<Span>,
}

impl Operator {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
        }
    }
}

impl Ast {
    /// Adds an expression, whose operands are in the arena already.
    #[inline]
    pub fn add(&mut self, expression: Expression) -> ExpressionId {
        self.expressions.push(expression);
        ExpressionId::new(self.expressions.len() - 1)
    }

    /// Adds a statement after the others.
    #[inline]
    pub fn add_statement(&mut self, statement: Statement) {
        self.statements.push(statement);
    }

    /// Empties the program, and keeps its memory for the next.
    pub fn clear(&mut self) {
        self.statements.clear();
        self.expressions.clear();
    }

    /// The statements, in order.
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    /// One expression.
    pub fn expression(&self, id: ExpressionId) -> Expression {
        self.expressions[id.index()]
    }

    /// The whole program as one tree.
    pub fn to_tree(&self) -> Tree<Part> {
        let branch = |symbol| Part { symbol, span: None };
        let leaf = |symbol, span| Part {
            symbol,
            span: Some(span),
        };
        let mut parts = vec![(0, branch("program"))];
        for &statement in &self.statements {
            let (symbol, name, value) = match statement {
                Statement::Assign(name, value) => ("assign", Some(name), Some(value)),
                Statement::Read(name) => ("read", Some(name), None),
                Statement::Write(value) => ("write", None, Some(value)),
            };
            parts.push((1, branch(symbol)));
            parts.extend(name.map(|name| (2, leaf("id", name))));
            let mut pending = Vec::from_iter(value.map(|value| (2, value)));
            while let Some((depth, id)) = pending.pop() {
                parts.push(match self.expression(id) {
                    Expression::Variable(span) => (depth, leaf("id", span)),
                    Expression::Number(span) => (depth, leaf("number", span)),
                    Expression::Binary(left, operator, right) => {
                        pending.extend([(depth + 1, right), (depth + 1, left)]);
                        (depth, branch(operator.symbol()))
                    }
                });
            }
        }
        Tree::from_preorder(parts)
    }

    /// The program as nested lists, a statement to a line: `(write (* x 2.5))`.
    pub fn to_lists(&self, text: &str) -> String {
        let tree = self.to_tree();
        let mut lists = String::new();
        let next_depths = tree.nodes().skip(2).map(|node| tree.depth(node)).chain([1]);
        for (node, next_depth) in tree.nodes().skip(1).zip(next_depths) {
            let Part { symbol, span } = *tree.label(node);
            match span {
                Some(span) => {
                    lists.extend([span.text(text), &")".repeat(tree.depth(node) - next_depth)])
                }
                None => lists.extend(["(", symbol]),
            }
            lists.push(if next_depth == 1 { '\n' } else { ' ' });
        }
        lists
    }
}
