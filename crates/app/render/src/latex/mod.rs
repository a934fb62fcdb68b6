//! A whole LaTeX file, whose tables and TikZ pictures can be lifted into slides as they are.

mod escape;

use std::io::{self, Write};

use self::escape::escape;
use crate::document::{Block, spans};
use crate::labelled_tree::LabelledTree;
use crate::layout::{self, Point};
use crate::text::{MOST_WRAPPED_COLUMNS, parts};
use crate::{Document, Graph, Table, Vertex};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{iftex,amssymb,array,booktabs,longtable,adjustbox,tikz}
\usetikzlibrary{arrows.meta}
% A character that pdfLaTeX has no glyph for is shown by its code. Other engines are given it as it is.
\ifPDFTeX \usepackage[T1]{fontenc} \newcommand\glyph[2]{[U+#1]} \else \newcommand\glyph[2]{#2} \fi
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\setlength\parindent{0pt} \setlength\parskip{1ex}
\begin{document}";

/// How many characters of a table fit across the page, and how many the space between columns takes.
const TABLE_ROOM: usize = 92;
const TABLE_GAP: usize = 3;

pub(crate) fn write(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{PREAMBLE}")?;
    for block in &document.blocks {
        let latex = match block {
            _ if let Some(sentence) = block.oversize() => {
                format!("\\emph{{Left out: {sentence}.}}")
            }
            Block::Heading(text) => format!("\\subsection*{{{}}}", escape(text)),
            Block::Paragraph(text) => spans(text)
                .into_iter()
                .map(|(span, is_code)| if is_code { code(span) } else { escape(span) })
                .collect(),
            Block::Lines(lines) => {
                let lines: Vec<String> = lines
                    .iter()
                    .map(|line| format!("\\mbox{{{}}}\\par", escape(line).replace(' ', "~")))
                    .collect();
                format!(
                    "{{\\small\\ttfamily\\setlength\\parskip{{0pt}}\n{}\n}}",
                    lines.join("\n")
                )
            }
            Block::Table(table) => tables(table),
            Block::Tree(tree, _) => picture(&draw_tree(tree)),
            Block::Graph(graph) => picture(&draw_graph(graph)),
        };
        writeln!(out, "\n{latex}")?;
    }
    writeln!(out, "\n\\end{{document}}")
}

fn code(text: &str) -> String {
    format!("\\texttt{{{}}}", escape(text))
}

fn tables(table: &Table) -> String {
    let part = |columns: &Vec<(usize, usize)>| {
        let format = |&(column, width): &(usize, usize)| {
            let is_right = table.right_aligned.contains(&column);
            let is_wrapped = table.titles.len() <= MOST_WRAPPED_COLUMNS
                && table
                    .rows
                    .iter()
                    .any(|row| row[column].chars().count() > width);
            match (is_wrapped, is_right) {
                (true, _) => format!(
                    ">{{\\raggedright\\arraybackslash}}p{{{:.2}\\linewidth}}",
                    width as f64 / TABLE_ROOM as f64
                ),
                (false, true) => "r".to_owned(),
                (false, false) => "l".to_owned(),
            }
        };
        let row = |cells: &Vec<String>| {
            columns
                .iter()
                .map(|&(column, _)| escape(&cells[column]))
                .collect::<Vec<_>>()
                .join(" & ")
                + " \\\\\n"
        };
        let titles = if table.has_titles() {
            row(&table.titles) + "\\midrule\\endhead\n"
        } else {
            String::new()
        };
        let (formats, rows): (String, String) = (
            columns.iter().map(format).collect(),
            table.rows.iter().map(row).collect(),
        );
        format!(
            "{{\\small\\begin{{longtable}}[l]{{{formats}}}\n\\toprule\n{titles}{rows}\\bottomrule\n\\end{{longtable}}}}"
        )
    };
    parts(table, TABLE_ROOM, TABLE_GAP)
        .iter()
        .map(part)
        .collect::<Vec<_>>()
        .join("\n\n")
}

/// The layout's pixels are scaled so that a character of `\ttfamily` is as wide as it assumes.
fn picture(commands: &str) -> String {
    format!(
        "\\begin{{adjustbox}}{{max width=\\linewidth, max totalheight=.9\\textheight}}\n\
         \\begin{{tikzpicture}}[x=.66pt, y=-.66pt, >=Stealth, font=\\ttfamily]\n{commands}\\end{{tikzpicture}}\n\\end{{adjustbox}}"
    )
}

fn at((x, y): Point) -> String {
    format!("({x:.0},{y:.0})")
}

fn draw_graph(graph: &Graph) -> String {
    let placed = layout::lay_out_graph(graph);
    let mut commands = String::new();
    for (index, (vertex, &centre)) in graph.vertices.iter().zip(&placed.centres).enumerate() {
        if let Some(&from) = graph.shaded_from.get(&index) {
            let [one, other] = layout::shaded_part(vertex, centre, from).map(at);
            commands += &format!("\\fill[black!10] {one} rectangle {other};\n");
        }
        commands += &draw_vertex(vertex, index, centre);
    }
    commands.extend(graph.starts.iter().map(|start| {
        format!(
            "\\draw[<-] (s{start}.west) -- ++(-{},0);\n",
            layout::START_ARROW
        )
    }));
    for (edge, route) in graph.edges.iter().zip(&placed.routes) {
        let mut path = at(route.start);
        for &[one, two, end] in &route.curves {
            path += &if one == two {
                format!(" -- {}", at(end))
            } else {
                format!(" .. controls {} and {} .. {}", at(one), at(two), at(end))
            };
        }
        commands += &format!("\\draw[->] {path};\n");
        commands += &format!(
            "\\node at {} {{{}}};\n",
            at(route.label),
            escape(&edge.label)
        );
    }
    commands
}

fn draw_vertex(vertex: &Vertex, index: usize, centre: Point) -> String {
    // A pixel is two thirds of a point.
    let (half_width, half_height) = layout::reach(vertex);
    let mut style = match vertex.shape.is_box() {
        true => "rounded corners".to_owned(),
        false if half_width == half_height => "circle".to_owned(),
        false => format!("rounded corners={:.1}pt", half_height * 0.65),
    };
    if vertex.shape.is_double() {
        style += ", double, double distance=1.5pt";
    }
    let (width, height) = (half_width * 1.32, half_height * 1.32);
    style += &format!(", minimum width={width:.0}pt, minimum height={height:.0}pt, inner sep=0");

    if !vertex.shape.is_box() {
        for note in &vertex.notes {
            style += &format!(", label={{below:\\itshape{{{}}}}}", escape(note));
        }
        return format!(
            "\\node[draw, {style}] (s{index}) at {} {{{}}};\n",
            at(centre),
            escape(&vertex.name)
        );
    }
    let mut commands = format!("\\node[draw, {style}] (s{index}) at {} {{}};\n", at(centre));
    for (line, words) in std::iter::once(&vertex.name)
        .chain(&vertex.notes)
        .enumerate()
    {
        let start = at(layout::line_start(vertex, centre, line));
        commands += &format!(
            "\\node[right, inner sep=0, font=\\ttfamily\\small] at {start} {{{}}};\n",
            escape(words)
        );
    }
    commands
}

fn draw_tree(tree: &LabelledTree) -> String {
    let (centres, _) = layout::lay_out_tree(tree);
    let nodes = tree.nodes().map(|node| {
        format!(
            "\\node (n{}) at {} {{\\strut {}}};\n",
            node.index(),
            at(centres[node.index()]),
            escape(tree.label(node))
        )
    });
    let branch = |node: frontend_token::NodeId| {
        tree.children(node).map(move |child| {
            format!(
                "\\draw (n{}.south) -- (n{}.north);\n",
                node.index(),
                child.index()
            )
        })
    };
    nodes.chain(tree.nodes().flat_map(branch)).collect()
}
