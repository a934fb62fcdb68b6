//! From a parse tree to the abstract syntax tree.
//!
//! The LL(1) grammar leans to the right: in `10 - 4 - 3`, the `- 3` hangs below the `- 4`. But a node
//! is *finished* in the order of the text. So an operator waits on a stack until the operand beside
//! it is finished, and is then applied at once, which groups to the left. The same walk serves the
//! bottom-up grammar.

use frontend_cfg::{Grammar, Node, ParseTree};
use frontend_token::Span;

use crate::{Ast, Expression, ExpressionId, Operator, Statement};

impl Ast {
    /// The program that `tree` parses, for the grammar of `calc.bnf` or `calc-lr.bnf`. `spans` are
    /// those of its tokens.
    pub fn from_parse_tree(tree: &ParseTree, grammar: &Grammar, spans: &[Span]) -> Ast {
        let mut builder = Builder::default();
        let mut open: Vec<&str> = Vec::new();
        for (depth, node) in tree.nodes(grammar) {
            while let Some(finished) = open.get(depth..).and_then(<[_]>::last) {
                builder.finish(finished, open.len() - 1);
                open.pop();
            }
            let name = grammar.name(node.symbol(grammar));
            match node {
                Node::Branch(_) => open.push(name),
                Node::Leaf { position, .. } => {
                    let span = spans.get(position).copied().unwrap_or_default();
                    builder.leaf(name, open.last().copied().unwrap_or_default(), depth, span);
                }
            }
        }
        builder.ast
    }
}

#[derive(Default)]
struct Builder {
    ast: Ast,
    operands: Vec<ExpressionId>,
    /// Each operator, with the depth of the operand that it waits for.
    operators: Vec<(Operator, usize)>,
    /// The variable that the statement reads or assigns.
    target: Option<Span>,
}

impl Builder {
    fn leaf(&mut self, name: &str, parent: &str, depth: usize, span: Span) {
        let operators = [
            Operator::Add,
            Operator::Subtract,
            Operator::Multiply,
            Operator::Divide,
        ];
        match (name, parent) {
            ("id", "stmt") => self.target = Some(span),
            ("id", _) => self.operands.push(self.ast.add(Expression::Variable(span))),
            ("number", _) => self.operands.push(self.ast.add(Expression::Number(span))),
            // The operand is a sibling of the `add_op` or `mult_op` above this leaf.
            _ => self.operators.extend(
                operators
                    .into_iter()
                    .find(|o| o.symbol() == name)
                    .map(|o| (o, depth - 1)),
            ),
        }
    }

    fn finish(&mut self, name: &str, depth: usize) {
        match name {
            "term" | "factor" => {
                if let Some((operator, _)) = self
                    .operators
                    .pop_if(|&mut (_, waits_at)| waits_at == depth)
                    && let (Some(right), Some(left)) = (self.operands.pop(), self.operands.pop())
                {
                    self.operands
                        .push(self.ast.add(Expression::Binary(left, operator, right)));
                }
            }
            "stmt" => match (self.target.take(), self.operands.pop()) {
                (Some(name), Some(value)) => self.ast.add_statement(Statement::Assign(name, value)),
                (Some(name), None) => self.ast.add_statement(Statement::Read(name)),
                (None, Some(value)) => self.ast.add_statement(Statement::Write(value)),
                (None, None) => {}
            },
            _ => {}
        }
    }
}
