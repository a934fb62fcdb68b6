//! Parse trees, syntax trees and derivations.

use frontend_calc::Ast;
use frontend_cfg::{DerivationStep, Grammar, Node, Order, ParseTree, Symbol};
use frontend_lalrpop::JsonNode;
use frontend_render::{Document, Table, shorten};
use frontend_token::{Span, Tree};

use super::{fit, parse_trace, plural};
use crate::cli::{ParserName, Show, word};
use crate::engines::{Parsed, Parser, Program};

/// How many characters of a sentential form are shown on each side of what has just been written.
const FORM_CONTEXT: usize = 26;

/// What became of one program, and what is to be shown of it.
pub(crate) struct Outcome<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) program: &'a Program<'a>,
    pub(crate) name: ParserName,
    pub(crate) parser: &'a Parser<'a>,
    /// `None` if it has errors.
    pub(crate) parsed: Option<Parsed>,
    pub(crate) show: Show,
    pub(crate) order: Order,
}

/// A node of any kind of tree. Only a leaf has text.
pub(crate) struct Labelled<'a> {
    pub(crate) symbol: &'a str,
    pub(crate) text: Option<&'a str>,
}

type Nodes<'a> = Box<dyn Iterator<Item = (usize, Labelled<'a>)> + 'a>;

impl Outcome<'_> {
    /// The tree to show, in preorder.
    pub(crate) fn nodes(&self) -> Nodes<'_> {
        match &self.parsed {
            _ if self.show == Show::None => Box::new(std::iter::empty()),
            Some(Parsed::Trees(tree, _)) if self.show == Show::Ast => {
                self.ast_nodes(&self.ast_of(tree))
            }
            Some(Parsed::Trees(tree, _)) => self.parse_nodes(tree),
            Some(Parsed::Calc(ast)) => self.ast_nodes(ast),
            Some(Parsed::Json(tree)) => Box::new(
                tree.nodes().map(|node| (tree.depth(node), self.json_node(*tree.label(node)))),
            ),
            Some(Parsed::Nothing) | None => Box::new(std::iter::empty()),
        }
    }

    pub(crate) fn parse_nodes<'a>(&'a self, tree: &'a ParseTree) -> Nodes<'a> {
        Box::new(tree.nodes(self.grammar).map(|(depth, node)| {
            let text = if let Node::Leaf { position, .. } = node {
                Some(self.program.text(position))
            } else {
                None
            };
            (depth, Labelled { symbol: self.grammar.name(node.symbol(self.grammar)), text })
        }))
    }

    fn ast_of(&self, tree: &ParseTree) -> Ast {
        let spans: Vec<Span> = self.program.tokens().iter().map(|token| token.span).collect();
        Ast::from_parse_tree(tree, self.grammar, &spans)
    }

    fn ast_nodes(&self, ast: &Ast) -> Nodes<'_> {
        let (tree, text) = (ast.to_tree(), self.program.source.text());
        Box::new(tree.nodes().map(move |node| {
            let part = tree.label(node);
            (
                tree.depth(node),
                Labelled { symbol: part.symbol, text: part.span.map(|span| span.text(text)) },
            )
        }))
    }

    fn json_node(&self, node: JsonNode) -> Labelled<'_> {
        let (symbol, text) = match node {
            JsonNode::Object => ("object", None),
            JsonNode::Member => ("member", None),
            JsonNode::Array => ("array", None),
            JsonNode::Token(at) => (self.program.kind_name(at), Some(self.program.text(at))),
        };
        Labelled { symbol, text }
    }
}

/// `is_picture` says that only pictures can be drawn, so the abstract syntax tree must be one.
pub(crate) fn document(outcome: &Outcome<'_>, with_name: bool, is_picture: bool) -> Document {
    let (mut document, source) = (Document::new(), outcome.program.source);
    if with_name && outcome.show != Show::None {
        document.heading(source.name());
    }
    let lists =
        |ast: &Ast| ast.to_lists(source.text()).lines().map(String::from).collect::<Vec<_>>();
    match (outcome.show, &outcome.parsed) {
        (Show::None, parsed) => {
            let (verdict, size) = (
                if parsed.is_some() { "accepted" } else { "rejected" },
                plural(outcome.program.sentence.len(), "token"),
            );
            document.lines([format!(
                "{}: {verdict} by the {} parser ({size})",
                source.name(),
                word(outcome.name)
            )]);
        }
        (Show::Trace, _) => {
            document.table(parse_trace::table(outcome.grammar, outcome.parser, outcome.program))
        }
        (_, None) => {}
        (Show::Ast, Some(Parsed::Trees(tree, _))) if !is_picture => {
            document.lines(lists(&outcome.ast_of(tree)))
        }
        (Show::Ast, Some(Parsed::Calc(ast))) if !is_picture => document.lines(lists(ast)),
        (Show::Tree | Show::Derivation, Some(Parsed::Trees(first, second))) => {
            for (tree, heading) in [Some(first), second.as_ref()]
                .into_iter()
                .flatten()
                .zip(["One tree", "Another tree"])
            {
                second.iter().for_each(|_| document.heading(heading));
                match outcome.show {
                    Show::Derivation => {
                        document.table(derivation(outcome.grammar, tree, outcome.order))
                    }
                    _ => document.tree(drawable(outcome.grammar, tree, |position| {
                        outcome.program.text(position)
                    })),
                }
            }
        }
        _ => document.tree(Tree::from_preorder(
            outcome
                .nodes()
                .map(|(depth, node)| (depth, label(node.symbol, node.text.unwrap_or_default()))),
        )),
    }
    document
}

/// A parse tree with its ε leaves. `text` gives the text of the token at a position.
pub(crate) fn drawable<'a>(
    grammar: &Grammar,
    tree: &ParseTree,
    text: impl Fn(usize) -> &'a str,
) -> Tree<String> {
    Tree::from_preorder(tree.nodes(grammar).flat_map(|(depth, node)| {
        let (text, is_empty) = match node {
            Node::Leaf { position, .. } => (text(position), false),
            Node::Branch(id) => ("", grammar.production(id).body.is_empty()),
        };
        [(depth, label(&grammar.spell(node.symbol(grammar)), text))]
            .into_iter()
            .chain(is_empty.then(|| (depth + 1, "ε".to_owned())))
    }))
}

/// A symbol, and after it a token's text if that says more.
fn label(symbol: &str, text: &str) -> String {
    if text.is_empty() || text == symbol {
        symbol.to_owned()
    } else {
        format!("{symbol} ({})", shorten(text, 30))
    }
}

pub(crate) fn derivation(grammar: &Grammar, tree: &ParseTree, order: Order) -> Table {
    let title =
        if order == Order::Leftmost { "leftmost derivation" } else { "rightmost derivation" };
    let mut table = Table::new(["", title, "by"]).align_right(0);
    table.push([String::new(), format!("  {}", grammar.spell(grammar.start()))]);
    let mut count = 0;
    tree.derive(grammar, order, |step| {
        count += 1;
        table.push([
            count.to_string(),
            format!("⇒ {}", form(grammar, step)),
            grammar.show(step.production),
        ]);
    });
    table
}

/// A long form is shown only around the step, or the output would be quadratic.
fn form(
    grammar: &Grammar,
    DerivationStep { before, production, after_reversed }: DerivationStep<'_>,
) -> String {
    let near = |symbols: &[Symbol], room| {
        fit(symbols.iter().rev().map(|&symbol| grammar.spell(symbol).into_owned()), room)
    };
    let width = |words: &[String]| words.iter().map(|word| word.chars().count() + 1).sum::<usize>();
    let body: Vec<String> = grammar
        .production(production)
        .body
        .iter()
        .map(|&symbol| grammar.spell(symbol).into_owned())
        .collect();
    let room = (2 * FORM_CONTEXT + 4).saturating_sub(width(&body)).max(FORM_CONTEXT);
    let after = near(after_reversed, room - width(&near(before, room / 2)).min(room / 2));
    let before = near(before, room.saturating_sub(width(&after)).max(room / 2));
    let words: Vec<String> = before.into_iter().rev().chain(body).chain(after).collect();
    if words.is_empty() { "ε".to_owned() } else { words.join(" ") }
}
