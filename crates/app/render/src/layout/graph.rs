//! The route of each edge, once vertices and labels have their columns.
//!
//! An edge runs level through every column, and climbs or falls only in the gaps between columns,
//! where there is nothing else. So it crosses no vertex and no label.
//!
//! ```text
//!   column      gap    column    gap      column
//!                        id
//!  ┌───────┐       ╭────────────╮
//!  │       ├───────╯            ╰───────▶( 2 )
//!  └───────┘
//! ```

use super::placement::{Placement, Spot, place};
use super::sizes::{LINE, LOOP_HEIGHT, MARGIN, Point, START_ARROW, reach, room, text_width};
use crate::{Graph, Vertex};

/// An edge is straight for this far beside a vertex, which leaves room for its arrowhead.
const STUB: f64 = 11.0;

/// Edges meet a vertex this far apart, if its side is long enough.
const PORT_SPACING: f64 = 14.0;

pub(crate) struct GraphLayout {
    pub(crate) centres: Vec<Point>,
    pub(crate) routes: Vec<Route>,
    pub(crate) size: Point,
}

/// A line made of cubic Bézier curves, from one outline to another.
#[derive(Debug, PartialEq)]
pub(crate) struct Route {
    pub(crate) start: Point,
    /// Each has two control points, and then its end.
    pub(crate) curves: Vec<[Point; 3]>,
    /// The centre of the edge's label.
    pub(crate) label: Point,
}

/// The left and right borders of a column.
#[derive(Clone, Copy)]
struct Column {
    left: f64,
    right: f64,
}

impl Graph {
    /// Where each vertex is in its picture, in pixels. A graph too large to draw is set in rows.
    pub fn centres(&self) -> Vec<(f64, f64)> {
        if !self.is_oversize() {
            return lay_out_graph(self).centres;
        }
        let row_length = self.vertices.len().isqrt();
        let place = |step: usize| 60.0 + 110.0 * step as f64;
        (0..self.vertices.len())
            .map(|at| (place(at % row_length), place(at / row_length)))
            .collect()
    }
}

pub(crate) fn lay_out_graph(graph: &Graph) -> GraphLayout {
    let placement = place(graph);
    let stops = stops(graph, &placement);
    let columns = columns(graph, &placement, &stops);
    let centre = |spot: Spot| {
        (
            (columns[spot.column].left + columns[spot.column].right) / 2.0,
            spot.y,
        )
    };
    let centres: Vec<Point> = placement.vertices.iter().copied().map(centre).collect();

    let mut routes = Vec::new();
    for ((edge, way), stops) in graph.edges.iter().zip(&placement.ways).zip(&stops) {
        let ends = [edge.from, edge.to].map(|at| (&graph.vertices[at], centres[at]));
        routes.push(match way {
            Some(way) => {
                let (x, y) = centre(way.label);
                route(stops, ends, &columns, (x, y - LINE / 2.0 - 1.0))
            }
            None => own_loop(ends[0]),
        });
    }

    // The picture reaches as far down as its lowest vertex or bend.
    let of_vertices = centres
        .iter()
        .enumerate()
        .map(|(at, &(_, y))| y + room(graph, at).1 / 2.0);
    let bottom = of_vertices
        .chain(stops.iter().flatten().map(|spot| spot.y))
        .fold(0.0, f64::max);
    let right = columns.last().map_or(0.0, |column| column.right);
    GraphLayout {
        centres,
        routes,
        size: (right + MARGIN, bottom + MARGIN),
    }
}

/// For each edge, its height in every column from that of one vertex to that of the other.
fn stops(graph: &Graph, placement: &Placement) -> Vec<Vec<Spot>> {
    let mut stops = Vec::new();
    for (edge, way) in graph.edges.iter().zip(&placement.ways) {
        let [from, to] = [edge.from, edge.to].map(|at| [placement.vertices[at]]);
        stops.push(
            way.as_ref()
                .map_or(Vec::new(), |way| [&from, &way.crossings[..], &to].concat()),
        );
    }

    // So far the edges meet at the centre of a vertex. Spread them out along each of its sides.
    for (at, (vertex, own)) in graph.vertices.iter().zip(&placement.vertices).enumerate() {
        for is_left in [true, false] {
            // The height that each comes from, and which stop of which edge it is. A start arrow has none.
            let mut ends: Vec<(f64, Option<(usize, usize)>)> = Vec::new();
            for (number, edge) in graph
                .edges
                .iter()
                .enumerate()
                .filter(|(_, edge)| edge.from != edge.to)
            {
                let last = stops[number].len() - 1;
                for (end, stop, next) in [(edge.from, 0, 1), (edge.to, last, last - 1)] {
                    let neighbour = stops[number][next];
                    if end == at && (neighbour.column < own.column) == is_left {
                        ends.push((neighbour.y - own.y, Some((number, stop))));
                    }
                }
            }
            if is_left && graph.starts.contains(&at) {
                ends.push((0.0, None));
            }
            ends.sort_by(|one, other| one.0.total_cmp(&other.0));

            let wanted: Vec<f64> = ends.iter().map(|&(height, _)| height).collect();
            for (offset, (_, end)) in ports(vertex, &wanted).into_iter().zip(ends) {
                if let Some((number, stop)) = end {
                    stops[number][stop].y = own.y + offset;
                }
            }
        }
    }
    stops
}

/// Heights on one side of `vertex`, from its centre: near those `wanted`, which are in order, and apart.
fn ports(vertex: &Vertex, wanted: &[f64]) -> Vec<f64> {
    let (_, half_height) = reach(vertex);
    let (limit, share) = if vertex.shape.is_box() {
        (half_height - 9.0, 1.0)
    } else {
        (half_height, 0.6)
    };
    let spacing = PORT_SPACING.min(2.0 * limit / wanted.len().saturating_sub(1).max(1) as f64);

    // Push each down from the one above it, and then back up from the one below or from the corner.
    let mut heights: Vec<f64> = Vec::new();
    for &height in wanted {
        let highest = heights.last().map_or(-limit, |above| above + spacing);
        heights.push((height * share).max(highest));
    }
    let mut lowest = limit;
    for height in heights.iter_mut().rev() {
        *height = height.min(lowest);
        lowest = *height - spacing;
    }
    heights
}

/// A column is as wide as its widest vertex or label. A gap is wider the further edges climb in it.
fn columns(graph: &Graph, placement: &Placement, stops: &[Vec<Spot>]) -> Vec<Column> {
    let mut widths = vec![0.0_f64; placement.column_count];
    for (at, spot) in placement.vertices.iter().enumerate() {
        let needs_an_arrow = graph.starts.contains(&at) && spot.column > 0;
        let beside = if needs_an_arrow { START_ARROW } else { STUB };
        let width = room(graph, at)
            .0
            .max(2.0 * (reach(&graph.vertices[at]).0 + beside));
        widths[spot.column] = widths[spot.column].max(width);
    }
    for (edge, way) in graph.edges.iter().zip(&placement.ways) {
        if let Some(way) = way {
            widths[way.label.column] = widths[way.label.column].max(text_width(&edge.label) + 10.0);
        }
    }

    let mut gaps = vec![4.0_f64; placement.column_count];
    for pair in stops.iter().flat_map(|stops| stops.windows(2)) {
        let gap = &mut gaps[pair[0].column.min(pair[1].column)];
        *gap = gap.max(6.0 * (pair[0].y - pair[1].y).abs().sqrt());
    }

    let mut left = MARGIN + START_ARROW - STUB;
    let mut columns = Vec::new();
    for (width, gap) in widths.into_iter().zip(gaps) {
        columns.push(Column {
            left,
            right: left + width,
        });
        left += width + gap;
    }
    columns
}

fn route(stops: &[Spot], ends: [(&Vertex, Point); 2], columns: &[Column], label: Point) -> Route {
    // Where the edge comes into each column, and where it leaves.
    let last = stops.len() - 1;
    let goes_right = stops[0].column < stops[last].column;
    let mut runs: Vec<[Point; 2]> = Vec::new();
    for spot in stops {
        let Column { left, right } = columns[spot.column];
        runs.push(
            if goes_right {
                [left, right]
            } else {
                [right, left]
            }
            .map(|x| (x, spot.y)),
        );
    }
    runs[0][0] = on_outline(ends[0], runs[0][1]);
    runs[last][1] = on_outline(ends[1], runs[last][0]);

    // Across a gap, a curve leaves in the direction of one run and arrives in that of the next.
    let slope = |[from, to]: [Point; 2]| (to.1 - from.1) / (to.0 - from.0);
    let mut curves = vec![straight(runs[0])];
    for pair in runs.windows(2) {
        let (from, to) = (pair[0][1], pair[1][0]);
        let pull = (to.0 - from.0) / 2.0;
        curves.push([
            (from.0 + pull, from.1 + pull * slope(pair[0])),
            (to.0 - pull, to.1 - pull * slope(pair[1])),
            to,
        ]);
        curves.push(straight(pair[1]));
    }
    Route {
        start: runs[0][0],
        curves,
        label,
    }
}

fn straight([from, to]: [Point; 2]) -> [Point; 3] {
    [from, from, to]
}

/// Where an edge from `outside` meets a vertex: level with it on a box, and head on at a round end.
fn on_outline((vertex, (x, y)): (&Vertex, Point), outside: Point) -> Point {
    let (half_width, half_height) = reach(vertex);
    if vertex.shape.is_box() {
        return (x + half_width.copysign(outside.0 - x), outside.1);
    }
    let x = x + (half_width - half_height).copysign(outside.0 - x);
    let (dx, dy) = (outside.0 - x, outside.1 - y);
    let scale = half_height / dx.hypot(dy);
    (x + dx * scale, y + dy * scale)
}

/// An edge from a vertex to itself is a loop above it.
fn own_loop((vertex, (x, y)): (&Vertex, Point)) -> Route {
    let (half_width, half_height) = reach(vertex);
    let is_circle = !vertex.shape.is_box() && half_width == half_height;
    let top = y - half_height + if is_circle { 2.0 } else { 0.0 };
    let high = top - 1.25 * LOOP_HEIGHT;
    Route {
        start: (x - 8.0, top),
        curves: vec![[(x - 22.0, high), (x + 22.0, high), (x + 8.0, top)]],
        label: (x, y - half_height - LOOP_HEIGHT - LINE / 3.0),
    }
}
