//! Parsing a text with one call.

use std::rc::Rc;

use frontend_check::Classes;
use frontend_token::{NodeId, Severity, Source, Span, Tree};

use crate::engines::{
    AbstractTree, Labelled, Parsed, Pipeline, Program, Scanning, choose, tree_plan,
};
use crate::failure::Failure;
use crate::files::MemoryFiles;
use crate::load::{INLINE, Loaded, Session};
use crate::request::{GrammarInput, Input, Settings};

/// A node of a parse tree, or of an abstract syntax tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// The name of its terminal or nonterminal. In an abstract syntax tree it may be an operator.
    pub symbol: String,
    /// For a leaf, the token's text.
    pub text: Option<String>,
    /// Where it stands in the text that was given. In a parse tree only a leaf has this.
    pub span: Option<Span>,
}

/// Parses `text` by `grammar`, which is written as a `.bnf` file is.
///
/// The parser is chosen as `frontend parse` chooses it. If the text has several trees, this is one of
/// them. If it has errors, the failure is the first. A [`Workbench`](crate::Workbench) tells more.
///
/// ```
/// let tree = frontend_workbench::parse("S -> ( S ) | x", "(x)")?;
/// let symbols: Vec<&str> = tree.nodes().map(|node| tree.label(node).symbol.as_str()).collect();
/// assert_eq!(symbols, ["S", "(", "S", "x", ")"]);
/// # Ok::<(), frontend_workbench::Failure>(())
/// ```
pub fn parse(grammar: &str, text: &str) -> Result<Tree<Node>, Failure> {
    let Accepted {
        classes,
        program,
        parsed,
        ..
    } = accept(grammar, text)?;
    let mut nodes = Vec::new();
    for node in parsed.nodes(classes.grammar(), &program) {
        nodes.push((node.depth, Node::new(&node, node.span, &program)));
    }
    Ok(Tree::from_preorder(nodes))
}

/// Parses `text` as [`parse`] does, and gives its abstract syntax tree. Every node has a span.
///
/// ```
/// let text = "(x + x) * x";
/// let tree = frontend_workbench::parse_abstract("E -> E + F | E * F | F\nF -> ( E ) | x", text)?;
/// let sum = tree.children(tree.root().unwrap()).next().unwrap();
/// assert_eq!(tree.label(sum).symbol, "+");
/// assert_eq!(tree.label(sum).span.unwrap().text(text), "x + x");
/// # Ok::<(), frontend_workbench::Failure>(())
/// ```
pub fn parse_abstract(grammar: &str, text: &str) -> Result<Tree<Node>, Failure> {
    let Accepted {
        loaded,
        classes,
        program,
        parsed,
    } = accept(grammar, text)?;
    let Parsed::Trees(parse_tree, _) = parsed else {
        unreachable!("a parser that was chosen for a grammar gives parse trees");
    };
    let tree = AbstractTree::new(&tree_plan(&loaded, &classes), &parse_tree);

    let mut nodes = Vec::new();
    for (index, node) in tree.nodes(classes.grammar(), &program).enumerate() {
        let span = tree.span(NodeId::new(index), &program);
        nodes.push((node.depth, Node::new(&node, Some(span), &program)));
    }
    Ok(Tree::from_preorder(nodes))
}

impl Node {
    fn new(node: &Labelled<'_>, span: Option<Span>, program: &Program) -> Self {
        // The scanner saw plain line ends, which may be shorter than those of the text.
        let source = &program.source;
        let original = |span: Span| {
            Span::new(
                source.original_offset(span.start()),
                source.original_offset(span.end()),
            )
        };
        Self {
            symbol: node.symbol.to_owned(),
            text: node.span.map(|span| span.text(source.text()).to_owned()),
            span: span.map(original),
        }
    }
}

/// A text that has been parsed with no errors.
struct Accepted {
    loaded: Loaded,
    classes: Rc<Classes<'static>>,
    program: Program,
    parsed: Parsed,
}

fn accept(grammar: &str, text: &str) -> Result<Accepted, Failure> {
    let (files, settings) = (MemoryFiles::new(), Settings::default());
    let mut session = Session::new(&files, &settings);
    let input = Some(Input::Text(grammar.to_owned()));
    let loaded = session.load_grammar(&GrammarInput {
        input,
        languages: Vec::new(),
    })?;
    let classes = Rc::new(loaded.classes(settings.max_states)?);
    let parser = choose(&loaded, &classes, None, false, &mut session.diagnostics)?;

    let scanning = Scanning::new(
        &loaded,
        &session.build_scanner(&loaded)?,
        Source::new(INLINE, text),
        None,
    );
    let pipeline = Pipeline {
        loaded: &loaded,
        parser: &parser,
        wants_tree: true,
    };
    let (program, Some(parsed)) = pipeline.run(&scanning, &mut session.diagnostics)? else {
        let mut all = session.diagnostics.kept().iter();
        let first = all.find(|said| said.diagnostic.severity == Severity::Error);
        let first = first.expect("a program is rejected only with an error");
        return Err(Failure::about(&first.source, first.diagnostic.clone()));
    };
    Ok(Accepted {
        loaded,
        classes,
        program,
        parsed,
    })
}
