//! The abstract syntax tree: what a program says, without the grammar's scaffolding.
//!
//! Expressions live in an arena, which is one `Vec`, and refer to each other by their indices in
//! it. This is `write 10 - 4 - 3`:
//!
//! ```text
//!     write        statements     expressions
//!       |          Write(#4)      #0  Number(10)
//!       -                         #1  Number(4)
//!      / \                        #2  Binary(#0, Subtract, #1)
//!     -   3                       #3  Number(3)
//!    / \                          #4  Binary(#2, Subtract, #3)
//!  10   4
//! ```
//!
//! A tree of boxes would be dropped by recursion, and `1+1+1+…` is enough to overflow the stack.
//! For the same reason, the walks in this file are loops.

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

impl Part {
    /// A node that has children.
    fn branch(symbol: &'static str) -> Part {
        Part { symbol, span: None }
    }

    /// A name or a number.
    fn leaf(symbol: &'static str, span: Span) -> Part {
        Part {
            symbol,
            span: Some(span),
        }
    }
}

impl Statement {
    /// What it is called, and its variable and its expression if it has them.
    fn parts(self) -> (&'static str, Option<Span>, Option<ExpressionId>) {
        match self {
            Statement::Assign(name, value) => ("assign", Some(name), Some(value)),
            Statement::Read(name) => ("read", Some(name), None),
            Statement::Write(value) => ("write", None, Some(value)),
        }
    }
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
        let id = ExpressionId::new(self.expressions.len());
        self.expressions.push(expression);
        id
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
    ///
    /// 1. List the root, `program`, at depth 0.
    /// 2. List each statement at depth 1, followed by its variable and its expression at depth 2.
    /// 3. That list is in preorder, so build the tree from it.
    ///
    /// ```text
    /// x := 1 + y      depth   0        1       2   2  3       3
    ///                 symbol  program  assign  id  +  number  id
    /// ```
    pub fn to_tree(&self) -> Tree<Part> {
        let mut preorder = vec![(0, Part::branch("program"))];
        for &statement in &self.statements {
            let (symbol, name, value) = statement.parts();
            preorder.push((1, Part::branch(symbol)));
            if let Some(name) = name {
                preorder.push((2, Part::leaf("id", name)));
            }
            if let Some(value) = value {
                self.list_expression(2, value, &mut preorder);
            }
        }
        Tree::from_preorder(preorder)
    }

    /// Adds the nodes of the expression `root` to `preorder`, each with its depth.
    fn list_expression(
        &self,
        root_depth: usize,
        root: ExpressionId,
        preorder: &mut Vec<(usize, Part)>,
    ) {
        let mut work_list = vec![(root_depth, root)];
        while let Some((depth, id)) = work_list.pop() {
            match self.expression(id) {
                Expression::Variable(span) => preorder.push((depth, Part::leaf("id", span))),
                Expression::Number(span) => preorder.push((depth, Part::leaf("number", span))),
                Expression::Binary(left, operator, right) => {
                    preorder.push((depth, Part::branch(operator.symbol())));

                    // The work list is a stack, so the left operand goes on last to come off first.
                    work_list.push((depth + 1, right));
                    work_list.push((depth + 1, left));
                }
            }
        }
    }

    /// The program as nested lists, a statement to a line: `(write (* x 2.5))`.
    ///
    /// A work list holds what is still to be written, with the next on top. Writing an operator puts
    /// its operands and its closing parenthesis there. For `x * 2 + 1`:
    ///
    /// ```text
    /// written       work list
    /// (+            x * 2, 1, )
    /// (+ (*         x, 2, ), 1, )
    /// (+ (* x 2)    1, )
    /// ```
    pub fn to_lists(&self, text: &str) -> String {
        let mut lists = String::new();
        for &statement in &self.statements {
            let (symbol, name, value) = statement.parts();
            lists.extend(["(", symbol]);
            if let Some(name) = name {
                lists.extend([" ", name.text(text)]);
            }
            if let Some(value) = value {
                self.write_expression(value, text, &mut lists);
            }
            lists.push_str(")\n");
        }
        lists
    }

    /// Adds a space, and then the expression `root`.
    fn write_expression(&self, root: ExpressionId, text: &str, lists: &mut String) {
        let mut work_list = vec![ToWrite::Operand(root)];
        while let Some(next) = work_list.pop() {
            let ToWrite::Operand(id) = next else {
                lists.push(')');
                continue;
            };
            match self.expression(id) {
                Expression::Variable(span) | Expression::Number(span) => {
                    lists.extend([" ", span.text(text)]);
                }
                Expression::Binary(left, operator, right) => {
                    lists.extend([" (", operator.symbol()]);
                    work_list.push(ToWrite::Closer);
                    work_list.push(ToWrite::Operand(right));
                    work_list.push(ToWrite::Operand(left));
                }
            }
        }
    }
}

/// A piece of an expression that is still to be written.
enum ToWrite {
    Operand(ExpressionId),
    Closer,
}
