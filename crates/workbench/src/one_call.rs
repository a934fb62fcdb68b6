//! Parsing a text with one call.

use std::rc::Rc;

use frontend_token::{Severity, Source, Span, Tree};

use crate::engines::{Pipeline, Scanning, choose};
use crate::failure::Failure;
use crate::files::MemoryFiles;
use crate::load::{INLINE, Session};
use crate::request::{GrammarInput, Input, Settings};

/// A node of a parse tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// The name of its terminal or nonterminal.
    pub symbol: String,
    /// For a leaf, the token's text.
    pub text: Option<String>,
    /// For a leaf, where the token stands in the text that was given.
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

    // The scanner saw plain line ends, which may be shorter than those of the text.
    let source = &program.source;
    let original = |span: Span| {
        Span::new(
            source.original_offset(span.start()),
            source.original_offset(span.end()),
        )
    };
    let nodes = parsed
        .nodes(classes.grammar(), &program, false)
        .map(|node| {
            let text = node.span.map(|span| span.text(source.text()).to_owned());
            (
                node.depth,
                Node {
                    symbol: node.symbol.to_owned(),
                    text,
                    span: node.span.map(original),
                },
            )
        });
    Ok(Tree::from_preorder(nodes))
}
