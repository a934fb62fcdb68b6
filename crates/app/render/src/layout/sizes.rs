//! How large texts and vertices are. Units are pixels.

use unicode_width::UnicodeWidthStr;

use crate::{Graph, Vertex, visible};

/// The width of a character of the monospaced font, and the height of a line.
const CHARACTER: f64 = 8.0;
pub(crate) const LINE: f64 = 17.0;
pub(super) const LOOP_HEIGHT: f64 = 26.0;
pub(crate) const START_ARROW: f64 = 28.0;
pub(super) const MARGIN: f64 = 10.0;

/// The space between a box's outline and its lines.
const PADDING: f64 = 7.0;

pub(crate) type Point = (f64, f64);

pub(super) fn text_width(text: &str) -> f64 {
    visible(text).width() as f64 * CHARACTER
}

/// Half the width and half the height of a vertex's outline. A circle with a long name is stretched,
/// and keeps its round ends.
pub(crate) fn reach(vertex: &Vertex) -> Point {
    let name = text_width(&vertex.name);
    if vertex.shape.is_box() {
        let widest = vertex
            .notes
            .iter()
            .map(|line| text_width(line))
            .fold(name, f64::max);
        let height = (vertex.notes.len() + 1) as f64 * LINE;
        return (widest / 2.0 + PADDING + 3.0, height / 2.0 + PADDING);
    }
    let half_width = (name / 2.0 + 10.0).max(18.0);
    (
        half_width,
        if half_width < 24.0 { half_width } else { 18.0 },
    )
}

/// The left end of the middle of a box's line. Its name is line 0.
pub(crate) fn line_start(vertex: &Vertex, (x, y): Point, line: usize) -> Point {
    let (half_width, half_height) = reach(vertex);
    (
        x - half_width + PADDING + 3.0,
        y - half_height + PADDING + (line as f64 + 0.5) * LINE,
    )
}

/// The top left and bottom right corners of the ground behind a box's notes, after the first `from`.
pub(crate) fn shaded_part(vertex: &Vertex, centre: Point, from: usize) -> [Point; 2] {
    let (left, middle) = line_start(vertex, centre, from + 1);
    let (_, last_middle) = line_start(vertex, centre, vertex.notes.len());
    [
        (left - 4.0, middle - LINE / 2.0),
        (2.0 * centre.0 - left + 4.0, last_middle + LINE / 2.0 + 1.0),
    ]
}

/// The space that a vertex needs, with its loop above and its notes below.
pub(super) fn room(graph: &Graph, at: usize) -> Point {
    let vertex = &graph.vertices[at];
    let (half_width, half_height) = reach(vertex);
    let own_loop = graph
        .edges
        .iter()
        .find(|edge| edge.from == at && edge.to == at);
    let notes = if vertex.shape.is_box() {
        &[]
    } else {
        &vertex.notes[..]
    };

    let texts = notes.iter().chain(own_loop.map(|edge| &edge.label));
    let width = texts
        .map(|text| text_width(text))
        .fold(2.0 * half_width, f64::max);
    let above = own_loop.map_or(0.0, |_| LOOP_HEIGHT + LINE);
    let beyond = above.max(notes.len() as f64 * LINE);
    (width, 2.0 * (half_height + beyond))
}
