//! Graphs and trees as SVG.

use frontend_token::Tree;

use crate::document::Block;
use crate::layout::{self, LINE, LOOP_HEIGHT, Point, START_ARROW, reach};
use crate::visible::escape;
use crate::{Graph, Shape, Vertex};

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
            Block::Tree(tree) => draw_tree(tree),
            _ => continue,
        };
        body += &format!("<g transform=\"translate({width:.0})\">\n{drawing}</g>\n");
        (width, height) = (width + size.0, height.max(size.1));
    }
    let (colour, ground) = match setting {
        Setting::File => (
            " color=\"#111\"",
            "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
        ),
        Setting::Page => ("", ""),
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" \
         font-size=\"13\" text-anchor=\"middle\" fill=\"currentColor\"{colour}>\n{ground}{body}</svg>\n"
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
        drawing += &arrow(&[(tip - START_ARROW, y), (tip, y)]);
    }
    for (edge, (points, label)) in graph.edges.iter().zip(&placed.edges) {
        drawing += &if points.is_empty() {
            own_loop(&graph.vertices[edge.from], placed.centres[edge.from])
        } else {
            arrow(points)
        };
        drawing += &(text(*label, &edge.label, "") + "\n");
    }
    for (at, (vertex, &centre)) in graph.vertices.iter().zip(&placed.centres).enumerate() {
        drawing += &format!(
            "<g data-node=\"{at}\">{}</g>\n",
            draw_vertex(vertex, centre)
        );
    }
    (drawing, placed.size)
}

fn draw_vertex(vertex: &Vertex, (x, y): Point) -> String {
    let (half_width, half_height) = reach(vertex);
    if vertex.shape == Shape::Box {
        let (left, top, width, height) = (
            x - half_width,
            y - half_height,
            2.0 * half_width,
            2.0 * half_height,
        );
        let line = |(at, words): (usize, &String)| {
            let weight = if at == 0 { " font-weight=\"bold\"" } else { "" };
            text(
                (left + 8.0, top + 5.0 + (at as f64 + 0.5) * LINE),
                words,
                &format!(" text-anchor=\"start\"{weight}"),
            )
        };
        let lines: String = std::iter::once(&vertex.name)
            .chain(&vertex.notes)
            .enumerate()
            .map(line)
            .collect();
        return format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"6\" {STROKE}/>{lines}"
        );
    }
    let circle =
        |radius: f64| format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {STROKE}/>");
    let inner = if vertex.shape == Shape::DoubleCircle {
        circle(half_width - 3.5)
    } else {
        String::new()
    };
    let note = |(at, words): (usize, &String)| {
        text(
            (x, y + half_height + (at as f64 + 0.6) * LINE),
            words,
            " font-style=\"italic\"",
        )
    };
    circle(half_width)
        + &inner
        + &text((x, y), &vertex.name, "")
        + &vertex
            .notes
            .iter()
            .enumerate()
            .map(note)
            .collect::<String>()
}

/// A smooth line from the first point to the last, which the others pull towards them.
fn arrow(points: &[Point]) -> String {
    let at = |(x, y): Point| format!("{x:.1},{y:.1}");
    let (before, tip) = (points[points.len() - 2], points[points.len() - 1]);
    let mut path = format!("M{}", at(points[0]));
    for corner in points.windows(3) {
        let toward = |other: Point| {
            let share = (24.0 / (other.0 - corner[1].0).hypot(other.1 - corner[1].1)).min(0.5);
            at((
                corner[1].0 + (other.0 - corner[1].0) * share,
                corner[1].1 + (other.1 - corner[1].1) * share,
            ))
        };
        path += &format!(
            " L{} Q{} {}",
            toward(corner[0]),
            at(corner[1]),
            toward(corner[2])
        );
    }
    format!(
        "<path d=\"{path} L{}\" {STROKE}/>{}",
        at(tip),
        head(before, tip)
    )
}

fn own_loop(vertex: &Vertex, (x, y): Point) -> String {
    let top = y - reach(vertex).1 + if vertex.shape == Shape::Box { 0.0 } else { 2.0 };
    let high = top - 1.25 * LOOP_HEIGHT;
    let curve = format!(
        "M{:.1},{top:.1} C{:.1},{high:.1} {:.1},{high:.1} {:.1},{top:.1}",
        x - 8.0,
        x - 22.0,
        x + 22.0,
        x + 8.0
    );
    format!(
        "<path d=\"{curve}\" {STROKE}/>{}",
        head((x + 15.0, top - 22.0), (x + 8.0, top))
    )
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

fn draw_tree(tree: &Tree<String>) -> (String, Point) {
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
