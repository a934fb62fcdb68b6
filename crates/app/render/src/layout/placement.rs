//! Which column each vertex and each bend of an edge is in, and how far down. The `dagre` crate
//! decides that, and no other file knows of it.

use dagre::graph::GraphOptions;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::sizes::{LINE, MARGIN, Point, room, text_width};
use crate::Graph;

/// A place in a picture whose columns have no widths yet.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Spot {
    pub(super) column: usize,
    pub(super) y: f64,
}

pub(super) struct Placement {
    pub(super) column_count: usize,
    pub(super) vertices: Vec<Spot>,
    /// An edge from a vertex to itself has no way.
    pub(super) ways: Vec<Option<Way>>,
}

/// Where an edge crosses each column between its two vertices. There is always at least one.
pub(super) struct Way {
    pub(super) crossings: Vec<Spot>,
    pub(super) label: Spot,
}

pub(super) fn place(graph: &Graph) -> Placement {
    let placed = by_dagre(graph);
    let mut centres: Vec<Point> = Vec::new();
    for at in 0..graph.vertices.len() {
        let node = placed.node(&at.to_string());
        centres.push(
            node.and_then(|node| node.x.zip(node.y))
                .expect("dagre places every vertex"),
        );
    }

    // The first and last points of an edge are on its vertices, and the label is at one of the others.
    let mut routes: Vec<Option<(Vec<Point>, Point)>> = Vec::new();
    for edge in &graph.edges {
        let route = placed.edge(&edge.from.to_string(), &edge.to.to_string(), None);
        routes.push(route.filter(|route| route.points.len() > 2).map(|route| {
            let inner = &route.points[1..route.points.len() - 1];
            let inner: Vec<Point> = inner.iter().map(|point| (point.x, point.y)).collect();
            let label = route.x.zip(route.y).unwrap_or(inner[0]);
            (inner, label)
        }));
    }

    // All that is in one column has one x.
    let bends = routes.iter().flatten().flat_map(|(inner, _)| inner);
    let mut columns: Vec<i64> = centres
        .iter()
        .chain(bends)
        .map(|&(x, _)| x.round() as i64)
        .collect();
    columns.sort_unstable();
    columns.dedup();
    let spot = |(x, y): Point| Spot {
        column: columns.partition_point(|&other| other < x.round() as i64),
        y,
    };
    let way = |(inner, label): (Vec<Point>, Point)| Way {
        crossings: inner.into_iter().map(spot).collect(),
        label: spot(label),
    };

    Placement {
        column_count: columns.len(),
        vertices: centres.into_iter().map(spot).collect(),
        ways: routes.into_iter().map(|route| route.map(way)).collect(),
    }
}

fn by_dagre(graph: &Graph) -> dagre::graph::Graph<NodeLabel, EdgeLabel> {
    // Dagre reverses edges to break cycles, so a → b and b → a can become parallel edges, which
    // only a multigraph can hold.
    let multigraph = GraphOptions {
        multigraph: true,
        ..GraphOptions::default()
    };
    let mut ranked = dagre::graph::Graph::with_options(multigraph);
    for at in 0..graph.vertices.len() {
        let (width, height) = room(graph, at);
        ranked.set_node(
            at.to_string(),
            Some(NodeLabel {
                width,
                height,
                ..NodeLabel::default()
            }),
        );
    }
    for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
        // The edge runs through the middle of this box and the text stands above the edge, so the
        // box is taller than a line of text.
        let label = EdgeLabel {
            width: text_width(&edge.label),
            height: 1.6 * LINE,
            labelpos: LabelPos::Center,
            ..EdgeLabel::default()
        };
        ranked.set_edge(
            edge.from.to_string(),
            edge.to.to_string(),
            Some(label),
            None,
        );
    }

    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 16.0,
        edgesep: 7.0,
        marginy: MARGIN,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut ranked, Some(options));
    ranked
}
