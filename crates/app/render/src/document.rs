//! What there is to draw.

use std::collections::BTreeMap;

use frontend_token::Tree;

use crate::labelled_tree::LabelledTree;
use crate::tags::{Cell, TableTags, Tags};

/// Headings, paragraphs, tables and pictures, in order.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(crate) blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Heading(String),
    Paragraph(String),
    Lines(Vec<String>),
    Table(Table),
    Tree(LabelledTree, Runs),
    Graph(Graph),
}

/// What an outline does with a long run of nodes that each hold another of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Runs {
    /// It lists their children together, since in a parse tree such a run is a list.
    Flattened,
    Exact,
}

/// Rows of text under a row of titles. Where a wide table is cut in parts, each has the first column.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub(crate) titles: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    pub(crate) right_aligned: Vec<usize>,
    pub(crate) tags: TableTags,
}

/// A directed graph, drawn from left to right.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// The vertices. Edges refer to them by their places here.
    pub vertices: Vec<Vertex>,
    /// The edges, at most one from any vertex to any other.
    pub edges: Vec<Edge>,
    /// The vertices that get an arrow from nowhere.
    pub starts: Vec<usize>,
    /// The boxes whose later notes are shaded, each with how many of its notes are not.
    pub shaded_from: BTreeMap<usize, usize>,
}

/// A vertex of a [`Graph`].
#[derive(Clone, Debug)]
pub struct Vertex {
    /// Its outline.
    pub shape: Shape,
    /// What is written in it.
    pub name: String,
    /// More lines: inside a box, or under a circle.
    pub notes: Vec<String>,
}

/// The outline of a [`Vertex`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A state.
    Circle,
    /// An accepting state.
    DoubleCircle,
    /// A state with its items.
    Box,
    /// A state with its items, in which the parser accepts.
    DoubleBox,
}

impl Shape {
    pub(crate) fn is_box(self) -> bool {
        matches!(self, Shape::Box | Shape::DoubleBox)
    }

    pub(crate) fn is_double(self) -> bool {
        matches!(self, Shape::DoubleCircle | Shape::DoubleBox)
    }
}

/// An edge of a [`Graph`].
#[derive(Clone, Debug)]
pub struct Edge {
    /// Where it begins.
    pub from: usize,
    /// Where it ends.
    pub to: usize,
    /// What is written beside it.
    pub label: String,
}

impl Document {
    /// An empty document.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a heading.
    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    /// Adds prose, which may be broken into lines anywhere. What is between backquotes is code.
    pub fn paragraph(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    /// Adds lines whose spaces matter.
    pub fn lines(&mut self, lines: impl IntoIterator<Item = String>) {
        self.blocks.push(Block::Lines(lines.into_iter().collect()));
    }

    /// Adds a table.
    pub fn table(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
    }

    /// Adds a tree.
    pub fn tree(&mut self, tree: Tree<String>) {
        self.blocks.push(Block::Tree(tree.into(), Runs::Flattened));
    }

    /// As [`Document::tree`], from `(depth, label)` pairs in preorder. A large tree takes far less
    /// memory this way.
    pub fn tree_from_preorder(&mut self, nodes: impl IntoIterator<Item = (usize, String)>) {
        let tree = LabelledTree::from_preorder(nodes);
        self.blocks.push(Block::Tree(tree, Runs::Flattened));
    }

    /// The same, for a tree whose nesting is shown just as it is, however deep it goes.
    pub fn exact_tree_from_preorder(&mut self, nodes: impl IntoIterator<Item = (usize, String)>) {
        let tree = LabelledTree::from_preorder(nodes);
        self.blocks.push(Block::Tree(tree, Runs::Exact));
    }

    /// Adds a graph. The formats that cannot draw one leave it out, so give a table too.
    pub fn graph(&mut self, graph: Graph) {
        self.blocks.push(Block::Graph(graph));
    }

    /// Adds all of another document.
    pub fn append(&mut self, mut other: Document) {
        self.blocks.append(&mut other.blocks);
    }

    /// If some picture is too large to read, a sentence that says so.
    pub fn oversize(&self) -> Option<String> {
        self.blocks.iter().find_map(Block::oversize)
    }
}

impl Graph {
    /// Whether a graph of this size gets a picture.
    pub fn can_be_drawn(vertices: usize, edges: usize) -> bool {
        vertices <= Block::MAX_VERTICES && edges <= Block::MAX_EDGES
    }

    pub(crate) fn is_oversize(&self) -> bool {
        !Self::can_be_drawn(self.vertices.len(), self.edges.len())
    }
}

impl Block {
    const MAX_VERTICES: usize = 80;
    const MAX_EDGES: usize = 200;
    const MAX_TREE_NODES: usize = 400;

    pub(crate) fn oversize(&self) -> Option<String> {
        let (size, limit, what) = match self {
            Block::Graph(graph) if graph.vertices.len() > Self::MAX_VERTICES => {
                (graph.vertices.len(), Self::MAX_VERTICES, "states")
            }
            Block::Graph(graph) => (graph.edges.len(), Self::MAX_EDGES, "edges"),
            Block::Tree(tree, _) => (tree.nodes().len(), Self::MAX_TREE_NODES, "nodes"),
            _ => return None,
        };
        (size > limit).then(|| {
            format!("a picture with {size} {what} is too large to read (the limit is {limit})")
        })
    }
}

impl Table {
    /// A table with these column titles. If all are empty, it has no row of titles.
    pub fn new<S: Into<String>>(titles: impl IntoIterator<Item = S>) -> Self {
        Self {
            titles: titles.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    /// Aligns a column to the right.
    pub fn align_right(mut self, column: usize) -> Self {
        self.right_aligned.push(column);
        self
    }

    /// Adds a row. Cells that it lacks are blank.
    pub fn push<C: Into<Cell>>(&mut self, cells: impl IntoIterator<Item = C>) {
        let width = self.titles.len();
        let mut texts = Vec::with_capacity(width);
        for (column, cell) in cells.into_iter().take(width).enumerate() {
            let Cell { text, buttons } = cell.into();
            texts.push(text);
            if !buttons.is_empty() {
                self.tags.cells.insert((self.rows.len(), column), buttons);
            }
        }
        texts.resize(width, String::new());
        self.rows.push(texts);
    }

    /// Adds a row, with `tags` that say what it is about.
    pub fn push_tagged<C: Into<Cell>>(&mut self, cells: impl IntoIterator<Item = C>, tags: Tags) {
        if !tags.is_empty() {
            self.tags.rows.insert(self.rows.len(), tags);
        }
        self.push(cells);
    }

    /// Whether it has no rows.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(crate) fn has_titles(&self) -> bool {
        self.titles.iter().any(|title| !title.is_empty())
    }
}

/// The parts of a paragraph, each with whether it is code. A lone backquote is just a character.
pub(crate) fn spans(paragraph: &str) -> Vec<(&str, bool)> {
    match paragraph.matches('`').count() % 2 {
        0 => paragraph
            .split('`')
            .zip([false, true].into_iter().cycle())
            .filter(|span| !span.0.is_empty())
            .collect(),
        _ => vec![(paragraph, false)],
    }
}
