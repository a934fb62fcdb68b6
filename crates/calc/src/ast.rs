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

use frontend_token::{NodeId, Span, Tree};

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
            match statement {
                Statement::Assign(name, value) => {
                    preorder.push((1, Part::branch("assign")));
                    preorder.push((2, Part::leaf("id", name)));
                    self.list_expression(2, value, &mut preorder);
                }
                Statement::Read(name) => {
                    preorder.push((1, Part::branch("read")));
                    preorder.push((2, Part::leaf("id", name)));
                }
                Statement::Write(value) => {
                    preorder.push((1, Part::branch("write")));
                    self.list_expression(2, value, &mut preorder);
                }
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
    /// For each node below the root, in preorder:
    ///
    /// 1. A branch opens a list, with `(` and its symbol. A leaf is written as its text.
    /// 2. If the next node is less deep, write one `)` for each level of the difference.
    /// 3. End the line if the statement is complete, and otherwise write a space.
    ///
    /// For `write x * 2 + 1`:
    ///
    /// ```text
    /// node        write   +   *   x  2   1
    /// depth       1       2   3   4  4   3
    /// next depth  2       3   4   4  3   1
    /// written     (write  (+  (*  x  2)  1))
    /// ```
    pub fn to_lists(&self, text: &str) -> String {
        const STATEMENT_DEPTH: usize = 1;

        let tree = self.to_tree();
        let mut lists = String::new();
        for node in tree.nodes().skip(1) {
            // Write the node itself. Only a leaf has a span.
            let part = tree.label(node);
            match part.span {
                Some(span) => lists.push_str(span.text(text)),
                None => {
                    lists.push('(');
                    lists.push_str(part.symbol);
                }
            }

            // Close the lists that end here. The last node is treated as if a statement came next.
            let next = NodeId::new(node.index() + 1);
            let next_depth = if next.index() < tree.nodes().len() {
                tree.depth(next)
            } else {
                STATEMENT_DEPTH
            };
            for _ in next_depth..tree.depth(node) {
                lists.push(')');
            }

            // Separate it from the next node.
            if next_depth == STATEMENT_DEPTH {
                lists.push('\n');
            } else {
                lists.push(' ');
            }
        }
        lists
    }
}
