//! Source for Graphviz.

use std::io::{self, Write};

use crate::document::Block;
use crate::labelled_tree::LabelledTree;
use crate::{Document, Graph, Shape, visible};

/// One `digraph` for each graph and tree.
pub(crate) fn write(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    for block in &document.blocks {
        match block {
            Block::Graph(graph) => write_graph(graph, out)?,
            Block::Tree(tree, _) => write_tree(tree, out)?,
            _ => {}
        }
    }
    Ok(())
}

fn write_graph(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "digraph {{\n  rankdir=LR;\n  node [fontname=Helvetica];\n  edge [fontname=Helvetica];"
    )?;
    for start in &graph.starts {
        writeln!(
            out,
            "  start{start} [shape=none, label=\"\", width=0];\n  start{start} -> {start};"
        )?;
    }
    for (at, vertex) in graph.vertices.iter().enumerate() {
        let mut lines: Vec<String> = std::iter::once(&vertex.name)
            .chain(&vertex.notes)
            .map(|line| escape(line))
            .collect();

        // A rule stands in for shading.
        if let Some(&from) = graph.shaded_from.get(&at) {
            lines.insert(from + 1, "─".repeat(8));
        }
        let is_short = lines.len() == 1 && vertex.name.chars().count() < 4;
        let shape = match vertex.shape {
            Shape::Box => "box",
            Shape::DoubleBox => "box, peripheries=2",
            Shape::Circle if is_short => "circle",
            Shape::Circle => "ellipse",
            Shape::DoubleCircle if is_short => "doublecircle",
            Shape::DoubleCircle => "ellipse, peripheries=2",
        };
        let label = if vertex.shape.is_box() {
            lines.join(r"\l") + r"\l"
        } else {
            lines.join(r"\n")
        };
        writeln!(out, "  {at} [shape={shape}, label=\"{label}\"];")?;
    }
    for edge in &graph.edges {
        writeln!(
            out,
            "  {} -> {} [label=\"{}\"];",
            edge.from,
            edge.to,
            escape(&edge.label)
        )?;
    }
    writeln!(out, "}}")
}

fn write_tree(tree: &LabelledTree, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "digraph {{\n  ordering=out;\n  node [shape=plaintext, fontname=Helvetica, height=0.3];\n  edge [arrowhead=none];"
    )?;
    for node in tree.nodes() {
        writeln!(
            out,
            "  {} [label=\"{}\"];",
            node.index(),
            escape(tree.label(node))
        )?;
        for child in tree.children(node) {
            writeln!(out, "  {} -> {};", node.index(), child.index())?;
        }
    }
    writeln!(out, "}}")
}

/// Graphviz reads HTML entities even in a plain label.
fn escape(text: &str) -> String {
    visible(text)
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
