//! Graphs and trees as SVG.

use crate::document::Block;
use crate::labelled_tree::LabelledTree;
use crate::layout::{self, LINE, Point, Route, START_ARROW, reach};
use crate::visible::escape;
use crate::{Graph, Vertex};

/// Where a picture will be seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    /// By itself, so it is black on a white ground of its own.
    File,
    /// In a web page, whose colours it takes.
    Page,
}

/// The graphs and trees among `blocks`, side by side. Each vertex or node is a group with a
/// `data-node` attribute, so that a page can light it.
pub(crate) fn picture(blocks: &[Block], setting: Setting) -> String {
    let (mut body, mut width, mut height) = (String::new(), 0.0, 0.0_f64);
    for block in blocks {
        let (drawing, size) = match block {
            Block::Graph(graph) => draw_graph(graph),
            Block::Tree(tree, _) => draw_tree(tree),
            _ => continue,
        };
        body += &format!("<g transform=\"translate({width:.0})\">\n{drawing}</g>\n");
        (width, height) = (width + size.0, height.max(size.1));
    }
    let (attributes, ground) = match setting {
        Setting::File => (
            " color=\"#111\"",
            "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
        ),
        Setting::Page if matches!(blocks, [Block::Tree(..)]) => (" aria-label=\"A tree\"", ""),
        Setting::Page => (" aria-label=\"An automaton\"", ""),
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" \
         font-size=\"13\" text-anchor=\"middle\" fill=\"currentColor\"{attributes}>\n{ground}{body}</svg>\n"
    )
}

const STROKE: &str = "fill=\"none\" stroke=\"currentColor\" stroke-width=\"1.2\"";

fn text((x, y): Point, words: &str, attributes: &str) -> String {
    format!(
        "<text x=\"{x:.1}\" y=\"{:.1}\"{attributes}>{}</text>",
        y + 4.5,
        escape(words)
    )
}

fn draw_graph(graph: &Graph) -> (String, Point) {
    let placed = layout::lay_out_graph(graph);
    let mut drawing = String::new();
    for &start in &graph.starts {
        let (x, y) = placed.centres[start];
        let tip = x - reach(&graph.vertices[start]).0;
        let tail = tip - START_ARROW;
        drawing += &format!(
            "<path d=\"M{tail:.1},{y:.1} H{tip:.1}\" {STROKE}/>{}\n",
            head((tail, y), (tip, y))
        );
    }
    for (edge, route) in graph.edges.iter().zip(&placed.routes) {
        drawing += &format!("{}{}\n", arrow(route), text(route.label, &edge.label, ""));
    }
    for (at, (vertex, &centre)) in graph.vertices.iter().zip(&placed.centres).enumerate() {
        let shade = graph
            .shaded_from
            .get(&at)
            .map_or(String::new(), |&from| shade(vertex, centre, from));
        drawing += &format!(
            "<g data-node=\"{at}\">{}{shade}{}</g>\n",
            outline(vertex, centre),
            words(vertex, centre)
        );
    }
    (drawing, placed.size)
}

/// One outline, or two for a vertex that accepts.
fn outline(vertex: &Vertex, (x, y): Point) -> String {
    let insets: &[f64] = if vertex.shape.is_double() {
        &[0.0, 3.5]
    } else {
        &[0.0]
    };
    let mut drawing = String::new();
    for inset in insets {
        let (half_width, half_height) = reach(vertex);
        let (half_width, half_height) = (half_width - inset, half_height - inset);
        let corner = if vertex.shape.is_box() {
            6.0 - inset
        } else {
            half_height
        };
        drawing += &if corner == half_width {
            format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{corner:.1}\" {STROKE}/>")
        } else {
            let size = (2.0 * half_width, 2.0 * half_height);
            rectangle(
                (x - half_width, y - half_height),
                size,
                &format!("rx=\"{corner:.1}\" {STROKE}"),
            )
        };
    }
    drawing
}

/// A grey ground for the notes of a box, after the first `from`.
fn shade(vertex: &Vertex, centre: Point, from: usize) -> String {
    let [(left, top), (right, bottom)] = layout::shaded_part(vertex, centre, from);
    rectangle(
        (left, top),
        (right - left, bottom - top),
        "rx=\"3\" opacity=\"0.1\"",
    )
}

fn rectangle((x, y): Point, (width, height): Point, attributes: &str) -> String {
    format!(
        "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" {attributes}/>"
    )
}

/// The name and the notes of a vertex.
fn words(vertex: &Vertex, (x, y): Point) -> String {
    let (_, half_height) = reach(vertex);
    if !vertex.shape.is_box() {
        let mut drawing = text((x, y), &vertex.name, "");
        for (at, note) in vertex.notes.iter().enumerate() {
            drawing += &text(
                (x, y + half_height + (at as f64 + 0.6) * LINE),
                note,
                " font-style=\"italic\"",
            );
        }
        return drawing;
    }

    let line = |at: usize| layout::line_start(vertex, (x, y), at);
    let mut drawing = text(
        line(0),
        &vertex.name,
        " text-anchor=\"start\" font-weight=\"bold\"",
    );
    for (at, note) in vertex.notes.iter().enumerate() {
        drawing += &text(line(at + 1), note, " text-anchor=\"start\"");
    }
    drawing
}

fn arrow(route: &Route) -> String {
    let at = |(x, y): Point| format!("{x:.1},{y:.1}");
    let mut path = format!("M{}", at(route.start));
    for &[one, two, end] in &route.curves {
        path += &if one == two {
            format!(" L{}", at(end))
        } else {
            format!(" C{} {} {}", at(one), at(two), at(end))
        };
    }
    let &[_, before, tip] = route.curves.last().expect("a route has a curve");
    format!("<path d=\"{path}\" {STROKE}/>{}", head(before, tip))
}

fn head(from: Point, (x, y): Point) -> String {
    let (sine, cosine) = (y - from.1).atan2(x - from.0).sin_cos();
    let barb = |side: f64| {
        format!(
            "{:.1},{:.1}",
            x - 9.0 * cosine + side * sine,
            y - 9.0 * sine - side * cosine
        )
    };
    format!(
        "<path d=\"M{x:.1},{y:.1} L{} L{} Z\"/>",
        barb(3.5),
        barb(-3.5)
    )
}

fn draw_tree(tree: &LabelledTree) -> (String, Point) {
    let (centres, size) = layout::lay_out_tree(tree);
    let mut drawing = String::new();
    for node in tree.nodes() {
        let (x, y) = centres[node.index()];
        let branch = |child: frontend_token::NodeId| {
            let (to_x, to_y) = centres[child.index()];
            format!(
                "<path d=\"M{x:.1},{:.1} L{to_x:.1},{:.1}\" {STROKE}/>",
                y + 10.0,
                to_y - 10.0
            )
        };
        let branches: String = tree.children(node).map(branch).collect();
        let style = if branches.is_empty() {
            " font-weight=\"bold\""
        } else {
            " font-style=\"italic\""
        };
        drawing += &format!(
            "<g data-node=\"{}\">{branches}{}</g>\n",
            node.index(),
            text((x, y), tree.label(node), style)
        );
    }
    (drawing, size)
}
