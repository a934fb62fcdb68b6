//! Layouts of random graphs.

use fastrand::Rng;

use frontend_token::Tree;

use super::graph::GraphLayout;
use super::sizes::{room, text_width};
use super::tree::TREE_LEVEL;
use super::*;
use crate::{Edge, Graph, Shape, Vertex};

const SEEDS: u64 = 40;

/// Up to eight vertices of any shape. There may be loops, cycles and separate components.
fn random_graph(seed: u64) -> Graph {
    let mut rng = Rng::with_seed(seed);
    let mut graph = Graph::default();
    let count = usize::from(rng.u8(1..=8));
    for from in 0..count {
        graph.vertices.push(Vertex {
            shape: [Shape::Circle, Shape::DoubleCircle, Shape::Box][usize::from(rng.u8(..3))],
            name: from.to_string(),
            notes: vec!["A → a • b".to_owned(); rng.u8(..3).into()],
        });
        for to in 0..count {
            if rng.u8(..4) == 0 {
                let label = "a".repeat(rng.u8(1..6).into());
                graph.edges.push(Edge { from, to, label });
            }
        }
    }
    graph
}

#[test]
fn vertices_of_random_graphs_do_not_overlap() {
    for seed in 0..SEEDS {
        let graph = random_graph(seed);
        let centres = lay_out_graph(&graph).centres;
        for a in 0..centres.len() {
            for b in 0..a {
                let (room_a, room_b) = (room(&graph, a), room(&graph, b));
                let apart_in_x = (centres[a].0 - centres[b].0).abs() >= (room_a.0 + room_b.0) / 2.0;
                let apart_in_y = (centres[a].1 - centres[b].1).abs() >= (room_a.1 + room_b.1) / 2.0;
                assert!(apart_in_x || apart_in_y, "seed {seed}: {a} and {b}");
            }
        }
    }
}

/// Points along a route, close together.
fn points(route: &Route) -> Vec<Point> {
    let mut points = vec![route.start];
    for &[one, two, end] in &route.curves {
        let start = points[points.len() - 1];
        for step in 1..=20 {
            let (t, u) = (f64::from(step) / 20.0, 1.0 - f64::from(step) / 20.0);
            let mix = |a: f64, b: f64, c: f64, d: f64| {
                u * u * u * a + 3.0 * u * t * (u * b + t * c) + t * t * t * d
            };
            points.push((
                mix(start.0, one.0, two.0, end.0),
                mix(start.1, one.1, two.1, end.1),
            ));
        }
    }
    points
}

fn is_within((x, y): Point, centre: Point, (half_width, half_height): Point) -> bool {
    (x - centre.0).abs() < half_width && (y - centre.1).abs() < half_height
}

#[test]
fn random_graphs_lie_inside_their_pictures() {
    for seed in 0..SEEDS {
        let GraphLayout {
            centres,
            routes,
            size,
        } = lay_out_graph(&random_graph(seed));
        let labels = routes.iter().map(|route| route.label);
        for (x, y) in routes.iter().flat_map(points).chain(labels).chain(centres) {
            let is_inside = (0.0..=size.0).contains(&x) && (0.0..=size.1).contains(&y);
            assert!(is_inside, "seed {seed}: ({x}, {y}) is outside {size:?}");
        }
    }
}

#[test]
fn edges_of_random_graphs_end_at_their_vertices() {
    for seed in 0..SEEDS {
        let graph = random_graph(seed);
        let GraphLayout {
            centres, routes, ..
        } = lay_out_graph(&graph);
        for (edge, route) in graph.edges.iter().zip(routes) {
            for (point, at) in [
                (route.start, edge.from),
                (points(&route).pop().unwrap(), edge.to),
            ] {
                let (half_width, half_height) = reach(&graph.vertices[at]);
                let touches =
                    is_within(point, centres[at], (half_width + 0.01, half_height + 0.01));
                assert!(touches, "seed {seed}: {edge:?}");
            }
        }
    }
}

#[test]
fn edges_of_random_graphs_cross_no_label_and_no_other_vertex() {
    for seed in 0..SEEDS {
        let graph = random_graph(seed);
        let GraphLayout {
            centres, routes, ..
        } = lay_out_graph(&graph);
        for (edge, route) in graph.edges.iter().zip(&routes) {
            let labels = graph.edges.iter().zip(&routes);
            let labels =
                labels.map(|(other, its)| (its.label, (text_width(&other.label) / 2.0, 6.0)));
            let others = (0..centres.len()).filter(|at| ![edge.from, edge.to].contains(at));
            let others = others.map(|at| (centres[at], reach(&graph.vertices[at])));
            for (centre, extent) in labels.chain(others) {
                let crosses = points(route)
                    .into_iter()
                    .any(|point| is_within(point, centre, extent));
                assert!(!crosses, "seed {seed}: {edge:?} at {centre:?}");
            }
        }
    }
}

#[test]
fn a_graph_is_laid_out_the_same_every_time() {
    for seed in 0..SEEDS {
        let graph = random_graph(seed);
        let (first, second) = (lay_out_graph(&graph), lay_out_graph(&graph));
        assert_eq!(
            (first.centres, first.routes),
            (second.centres, second.routes),
            "seed {seed}"
        );
    }
}

#[test]
fn a_parent_is_centred_above_its_children() {
    let nodes = [(0, "S"), (1, "a"), (1, "longer")];
    let tree = Tree::from_preorder(nodes.map(|(depth, label)| (depth, label.to_owned())));
    let (centres, _) = lay_out_tree(&tree.clone().into());
    let (parent, left, right) = (centres[0], centres[1], centres[2]);
    assert!(left.0 < right.0);
    assert_eq!(parent, ((left.0 + right.0) / 2.0, left.1 - TREE_LEVEL));
}
