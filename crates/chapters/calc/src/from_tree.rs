//! From a parse tree to the abstract syntax tree.
//!
//! Subtraction groups to the left, but the LL(1) grammar is right-recursive: in `10 - 4 - 3`, the
//! `- 3` hangs below the `- 4`. So the shape of the parse tree cannot simply be copied. Instead we
//! walk it from left to right, with a stack of operands and a stack of operators. A node is
//! *finished* when the walk has left its last descendant.
//!
//! 1. At a name or a number, push an operand.
//! 2. At an operator, push it, with the depth at which its right operand will be.
//! 3. When a `term` or `factor` is finished at that depth, pop the operator and two operands, and
//!    push the expression that they make. Doing this at once is what groups to the left.
//! 4. When a `stmt` is finished, make a statement of its variable and its operand.
//!
//! ```text
//! depth  parse tree               step  operands             operators
//! 3      expr
//! 4      ├─ term … 10             1     10
//! 4      └─ term_tail
//! 5         ├─ add_op ── -        2     10                   - at depth 5
//! 5         ├─ term … 4           1     10, 4                - at depth 5
//!           │                     3     (- 10 4)
//! 5         └─ term_tail
//! 6            ├─ add_op ── -     2     (- 10 4)             - at depth 6
//! 6            ├─ term … 3        1     (- 10 4), 3          - at depth 6
//!              │                  3     (- (- 10 4) 3)
//! 6            └─ term_tail ── ε
//! ```
//!
//! The same walk serves the left-recursive grammar of the bottom-up parsers. There too, the right
//! operand is the next sibling of the `add_op` or `mult_op`.

use frontend_cfg::{Grammar, Node, ParseTree};
use frontend_token::Span;

use crate::{Ast, Expression, ExpressionId, Operator, Statement};

impl Ast {
    /// The program that `tree` parses, for the grammar of `calc.bnf` or `calc-lr.bnf`. `spans` are
    /// those of its tokens. In a tree of another grammar, what the calculator lacks is left out.
    pub fn from_parse_tree(tree: &ParseTree, grammar: &Grammar, spans: &[Span]) -> Ast {
        let mut builder = Builder::default();
        // The nonterminals from the root down to the current node. The index of each is its depth.
        let mut ancestors: Vec<&str> = Vec::new();

        for (depth, node) in tree.nodes(grammar) {
            // The walk has left every nonterminal that is not above this node. The last node is
            // the end marker `$$`, so the last statement is finished here too.
            while ancestors.len() > depth {
                let finished = ancestors.pop().expect("the stack is longer than `depth`");
                builder.finish_nonterminal(finished, ancestors.len());
            }

            let name = grammar.name(node.symbol(grammar));
            match node {
                Node::Branch(_) => ancestors.push(name),
                Node::Leaf { position, .. } => {
                    let parent = ancestors.last().expect("the root is not a leaf");
                    // The end marker is not a token of the text, so it has no span.
                    let span = match spans.get(position) {
                        Some(&span) => span,
                        None => Span::default(),
                    };
                    builder.visit_terminal(name, span, parent, depth - 1);
                }
            }
        }
        builder.ast
    }
}

/// The abstract syntax tree so far, and the pieces that are not yet part of a statement.
#[derive(Default)]
struct Builder {
    ast: Ast,
    operands: Vec<ExpressionId>,
    /// Each operator, with the depth of the right operand that it waits for.
    operators: Vec<(Operator, usize)>,
    /// The variable that the current statement reads or assigns.
    target: Option<Span>,
}

impl Builder {
    /// Steps 1 and 2. The right operand of an operator is a sibling of the operator's parent, the
    /// `add_op` or `mult_op`, so it is at `parent_depth`.
    fn visit_terminal(&mut self, name: &str, span: Span, parent: &str, parent_depth: usize) {
        match name {
            "id" if parent == "stmt" => self.target = Some(span),
            "id" => self.push_operand(Expression::Variable(span)),
            "number" => self.push_operand(Expression::Number(span)),
            "+" => self.operators.push((Operator::Add, parent_depth)),
            "-" => self.operators.push((Operator::Subtract, parent_depth)),
            "*" => self.operators.push((Operator::Multiply, parent_depth)),
            "/" => self.operators.push((Operator::Divide, parent_depth)),
            // Keywords and punctuation have no node in the abstract syntax tree.
            _ => {}
        }
    }

    fn finish_nonterminal(&mut self, name: &str, depth: usize) {
        match name {
            "term" | "factor" => self.finish_operand(depth),
            "stmt" => self.finish_statement(),
            _ => {}
        }
    }

    /// Step 3: applies the latest operator, if this is the operand that it waits for.
    fn finish_operand(&mut self, depth: usize) {
        let Some(&(operator, operand_depth)) = self.operators.last() else {
            return;
        };
        if operand_depth != depth {
            return;
        }

        // The right operand was pushed last, so it comes off first.
        self.operators.pop();
        let right = self.operands.pop();
        let left = self.operands.pop();
        if let (Some(left), Some(right)) = (left, right) {
            self.push_operand(Expression::Binary(left, operator, right));
        }
    }

    /// Step 4. The three kinds of statement differ in which of the two parts they have.
    fn finish_statement(&mut self) {
        let target = self.target.take();
        let value = self.operands.pop();
        let statement = match (target, value) {
            (Some(name), Some(value)) => Statement::Assign(name, value),
            (Some(name), None) => Statement::Read(name),
            (None, Some(value)) => Statement::Write(value),
            // The calculator has no such statement.
            (None, None) => return,
        };
        self.ast.add_statement(statement);
    }

    fn push_operand(&mut self, expression: Expression) {
        let id = self.ast.add(expression);
        self.operands.push(id);
    }
}
