//! Documents of one block each.

use frontend_render::{Document, Edge, Format, Graph, Shape, Table, Vertex};
use frontend_token::Tree;

pub(crate) fn draw(format: Format, document: Document) -> String {
    document.to_string(format).unwrap()
}

pub(crate) fn heading(text: &str) -> Document {
    let mut document = Document::new();
    document.heading(text);
    document
}

pub(crate) fn paragraph(text: &str) -> Document {
    let mut document = Document::new();
    document.paragraph(text);
    document
}

pub(crate) fn line(text: &str) -> Document {
    let mut document = Document::new();
    document.lines([text.to_owned()]);
    document
}

/// `table` with one row.
pub(crate) fn one_row(mut table: Table, row: &[&str]) -> Document {
    table.push(row.iter().copied());
    let mut document = Document::new();
    document.table(table);
    document
}

/// A tree, from the depth and label of each node in preorder.
pub(crate) fn tree<'a>(nodes: impl IntoIterator<Item = (usize, &'a str)>) -> Document {
    let nodes = nodes
        .into_iter()
        .map(|(depth, label)| (depth, label.to_owned()));
    let mut document = Document::new();
    document.tree(Tree::from_preorder(nodes));
    document
}

/// A root with `count` leaves.
pub(crate) fn wide_tree(count: usize) -> Document {
    tree([(0, "S")].into_iter().chain(vec![(1, "a"); count]))
}

/// An automaton of `count` states in a row, joined by `label`. The last one accepts.
pub(crate) fn chain(count: usize, label: &str) -> Document {
    let mut graph = Graph::default();
    graph.starts.push(0);
    for at in 0..count {
        let is_last = at + 1 == count;
        graph.vertices.push(Vertex {
            shape: if is_last {
                Shape::DoubleCircle
            } else {
                Shape::Circle
            },
            name: at.to_string(),
            notes: Vec::new(),
        });
        if !is_last {
            graph.edges.push(Edge {
                from: at,
                to: at + 1,
                label: label.to_owned(),
            });
        }
    }
    let mut document = Document::new();
    document.graph(graph);
    document
}
