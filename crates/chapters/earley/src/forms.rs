//! Parsing a *sentential form*, which may have nonterminals in it, and finding its handle.
//!
//! Aho, Lam, Sethi and Ullman, *Compilers*, §4.5.2.
//!
//! 1. For each nonterminal A, add a terminal that stands in for it, and a production from A to that.
//! 2. Put the stand-ins in the form. It is now a sentence, and can be parsed like any other.
//! 3. In the tree, a node that has a stand-in under it is a leaf. The leaves under any other node
//!    are a *phrase*, and it is a *simple* phrase if they are all that node's own children.
//! 4. The *handle* is the leftmost simple phrase. A bottom-up parser would reduce it next.
//!
//! ```text
//!       E              phrase        of   simple
//!     / | \            T * F         T    yes, and the handle
//!    E  +  T           E + T * F     E    no
//!        / | \
//!       T  *  F
//! ```

use std::ops::Range;

use frontend_cfg::{Builder, Grammar, Node, ParseTree, ProductionId, Symbol, Terminal};
use frontend_repair::ParseError;
use frontend_sets::Sets;
use frontend_token::{NodeId, Span, Tree};

use crate::Parser;

/// Of an ambiguous form's trees, so many are looked at.
const MOST_TREES: usize = 20;

/// A tree whose leaves are a sentential form.
#[derive(Clone, Debug)]
pub struct FormTree {
    /// Each node's symbol, with the production that expands it, unless it is a leaf.
    pub tree: Tree<(Symbol, Option<ProductionId>)>,
    /// In the order that a bottom-up parser reduces them, so the first is the handle.
    pub phrases: Vec<Phrase>,
    /// Whether a rightmost derivation gives this tree: whether only terminals follow the handle.
    pub is_rightmost: bool,
}

/// The part of a form that one node of its tree derives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrase {
    /// The node's production.
    pub production: ProductionId,
    /// Which symbols of the form it covers.
    pub symbols: Range<usize>,
    /// Whether those are just the production's body.
    pub is_simple: bool,
}

impl FormTree {
    /// The trees of `form`: one, or several if it is ambiguous. Those of rightmost derivations come
    /// first. `form` must not end in the end marker. Of a syntax error, only the place has meaning.
    pub fn parse(grammar: &Grammar, form: &[Symbol]) -> Result<Vec<FormTree>, ParseError> {
        // Steps 1 and 2.
        let (extended, stand_ins) = with_stand_ins(grammar);
        let mut sentence = Vec::new();
        for &symbol in form {
            sentence.push(match symbol {
                Symbol::Terminal(terminal) => terminal,
                Symbol::Nonterminal(id) => stand_ins[id.index()],
            });
        }

        // If there is no tree, `parse` says where the form goes wrong.
        let parser = Parser::new(&extended, &Sets::new(&extended)?);
        let parsed = parser.trees(&sentence, MOST_TREES)?;
        if parsed.is_empty() {
            parser.parse(&sentence)?;
        }

        let mut trees = Vec::new();
        for tree in parsed {
            trees.push(Self::new(grammar, &extended, &tree, form));
        }
        trees.sort_by_key(|tree| !tree.is_rightmost);
        Ok(trees)
    }

    /// Steps 3 and 4.
    fn new(grammar: &Grammar, extended: &Grammar, parsed: &ParseTree, form: &[Symbol]) -> Self {
        // The productions and terminals that were added have the highest numbers.
        let mut nodes = Vec::new();
        let mut stand_in_depth = None;
        for (depth, node) in parsed.nodes(extended) {
            if stand_in_depth.is_some_and(|above| depth > above) {
                continue;
            }
            let production = match node {
                Node::Branch(id) if id.index() < grammar.productions().len() => Some(id),
                _ => None,
            };
            stand_in_depth = production.is_none().then_some(depth);
            nodes.push((depth, (node.symbol(extended), production)));
        }

        let tree = Tree::from_preorder(nodes);
        let phrases = phrases(&tree);
        let after_handle = phrases
            .first()
            .map_or(form.len(), |handle| handle.symbols.end);
        let is_rightmost = form
            .iter()
            .skip(after_handle)
            .all(|symbol| symbol.as_nonterminal().is_none());
        Self {
            tree,
            phrases,
            is_rightmost,
        }
    }
}

/// The same grammar with the same numbers, and then a stand-in for each nonterminal.
fn with_stand_ins(grammar: &Grammar) -> (Grammar, Vec<Terminal>) {
    let mut builder = Builder::new();
    for id in grammar.terminals() {
        builder.terminal(grammar.name(id));
    }
    for id in grammar.nonterminals() {
        builder.nonterminal(grammar.name(id));
    }
    for (_, production) in grammar.productions() {
        builder.production(production.head, production.body.clone(), production.span);
    }
    builder.set_start(grammar.start());
    if !grammar.writes_its_end() {
        builder.set_end(grammar.name(grammar.end()));
    }

    // No file can put a NUL in a name, so these are new.
    let mut stand_ins = Vec::new();
    for id in grammar.nonterminals() {
        let stand_in = builder.terminal(&format!("\0{}", id.index()));
        let mut body = vec![stand_in.into()];
        if id == grammar.start() && grammar.writes_its_end() {
            body.push(grammar.end().into());
        }
        builder.production(id, body, Span::default());
        stand_ins.push(stand_in);
    }
    (builder.build().expect("it has productions"), stand_ins)
}

/// The phrase of each inner node, children before their parents and left before right.
fn phrases(tree: &Tree<(Symbol, Option<ProductionId>)>) -> Vec<Phrase> {
    let production = |node: NodeId| tree.label(node).1;
    let mut phrases = Vec::new();
    let mut leaf_count = 0;

    // The inner nodes that the walk is under, each with the number of leaves before it.
    let mut open: Vec<(NodeId, usize)> = Vec::new();
    for next in tree.nodes().map(Some).chain([None]) {
        // Coming to a node, or to the end, finishes each open node that is not above it.
        let depth = next.map_or(0, |node| tree.depth(node));
        while let Some((node, start)) = open.pop_if(|(node, _)| tree.depth(*node) >= depth) {
            phrases.push(Phrase {
                production: production(node).expect("only inner nodes are opened"),
                symbols: start..leaf_count,
                is_simple: tree.children(node).all(|child| production(child).is_none()),
            });
        }

        match next {
            Some(node) if production(node).is_some() => open.push((node, leaf_count)),
            _ => leaf_count += 1,
        }
    }
    phrases
}
