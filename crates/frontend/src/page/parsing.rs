//! The page's parse stepper: top-down and bottom-up, kept level with each other token by token.

use frontend_cfg::{Grammar, Node, ParseTree, Symbol};
use frontend_render::{Document, visible};
use frontend_repair::Move;
use frontend_sets::Sets;
use frontend_token::{NodeId, Source, Tree};
use serde_json::{Value, json};

use super::{Page, html, notice, paragraph, stepper};
use crate::engines::{Parsed, Parser, Problems, Program, Rejection};
use crate::views::parse::drawable;
use crate::views::parse_trace::{Stack, observe};
use crate::views::{end_last, errors};

const MOST_TOKENS: usize = 50;
const MOST_MOVES: usize = 2_000;
const STACK_ROOM: usize = 120;

/// One parser's run.
struct Run {
    frames: Vec<Value>,
    moves: Vec<Move>,
}

impl Page<'_> {
    pub(super) fn add_parsing(
        &mut self,
        grammar: &Grammar,
        sets: &Sets,
        source: &Source,
        ll1: Option<&frontend_ll1::Table>,
        lr: Option<&frontend_lr::Table>,
    ) {
        let mut program = Program::scan(
            &self.loaded.language,
            grammar,
            self.scanner,
            source,
            &mut Problems::new(self.scanner, source, 0),
        );
        let sides: Vec<(&str, String, Parser<'_>)> = [
            ll1.map(|table| ("top-down", "Top-down, LL(1)".to_owned(), Parser::Ll1(table))),
            lr.map(|table| {
                ("bottom-up", format!("Bottom-up, {}", table.method()), Parser::Lr(table))
            }),
        ]
        .into_iter()
        .flatten()
        .collect();
        let earley = Parser::Earley(Box::new(frontend_earley::Parser::new(grammar, sets)));
        let judge = sides.first().map_or(&earley, |(.., parser)| parser);

        let mut body = cut_short(grammar, judge, &mut program);
        let trees: Vec<ParseTree> = match judge.run(grammar, &program, true) {
            Ok(Parsed::Trees(tree, other)) => [Some(tree), other].into_iter().flatten().collect(),
            Err(Rejection::Syntax(found)) if body.is_empty() => {
                body += &notice(format!(
                    "The program has a syntax error: {}.",
                    errors::syntax_error(grammar, &program, &found[0]).message
                ));
                Vec::new()
            }
            _ => Vec::new(),
        };
        let mut picture = Document::new();
        trees.iter().for_each(|tree| {
            picture.tree(drawable(grammar, tree, |position| program.text(position)))
        });
        if sides.is_empty() {
            body += &paragraph(
                "The grammar has no deterministic parser to step through. This \
                 is what Earley's parser finds.",
            );
            self.sections.push(("parsing", "Parsing", body + &html(&picture)));
            return;
        }
        let runs: Vec<Run> =
            sides.iter().map(|(.., parser)| record(grammar, parser, &program)).collect();
        let tree = trees.first().filter(|_| picture.oversize().is_none());
        let side = |((id, _, parser), run): (&(&str, String, Parser<'_>), &Run)| {
            json!({
                "id": id,
                "frames": run.frames,
                "nodes": tree.map(|tree| growth(grammar, tree, run, matches!(parser, Parser::Ll1(_)))),
            })
        };
        let input: Vec<_> = (0..program.sentence.len())
            .map(|at| program.text(at))
            .chain([grammar.name(grammar.end())])
            .map(visible)
            .collect();
        self.data.insert(
            "parsing".into(),
            json!({
                "input": input,
                "sides": sides.iter().zip(&runs).map(side).collect::<Vec<_>>(),
                "timeline": timeline(&runs),
            }),
        );
        let panels: String = sides
            .iter()
            .map(|(id, title, _)| {
                format!(
                    include_str!("../../page/parsing.html"),
                    id = id,
                    title = title,
                    tree = html(&picture)
                )
            })
            .collect();
        self.sections.push((
            "parsing",
            "Parsing",
            body + &stepper("parse-stepper", &format!("<div class=\"sides\">{panels}</div>")),
        ));
    }
}

/// Keeps only the beginning of a long program, if possible one that is a program itself.
fn cut_short(grammar: &Grammar, parser: &Parser<'_>, program: &mut Program<'_>) -> String {
    let total = program.sentence.len();
    if total <= MOST_TOKENS {
        return String::new();
    }
    program.sentence.truncate(MOST_TOKENS);
    let beginning = program.sentence.clone();
    while !program.sentence.is_empty() && parser.run(grammar, program, false).is_err() {
        program.sentence.pop();
    }
    let ending =
        if program.sentence.is_empty() { ", so the parser stops at an early end" } else { "" };
    if program.sentence.is_empty() {
        program.sentence = beginning;
    }
    notice(format!(
        "The program is cut short here, after {} of its {total} tokens{ending}.",
        program.sentence.len()
    ))
}

fn record(grammar: &Grammar, parser: &Parser<'_>, program: &Program<'_>) -> Run {
    let (columns, mut run) =
        (end_last(grammar, grammar.terminals()), Run { frames: Vec::new(), moves: Vec::new() });
    observe(parser, program, |stack, taken, chosen| {
        if run.moves.len() == MOST_MOVES {
            return;
        }
        let lookahead = program.sentence.get(taken).copied().unwrap_or(grammar.end());
        let row = match stack {
            Stack::Symbols(symbols) => {
                symbols.last().and_then(|top| top.as_nonterminal()).map(|top| top.index())
            }
            Stack::States(_, states) => states.last().map(|top| top.index()),
        };
        let cell = row.zip(
            columns.iter().position(|&terminal| terminal == lookahead).map(|column| column + 1),
        );
        let (shown, action) =
            (stack.show(grammar, STACK_ROOM), stack.action(grammar, chosen, lookahead));
        run.frames.push(json!({
            "stack": visible(&shown),
            "taken": taken,
            "action": visible(&action),
            "cell": cell,
        }));
        run.moves.push(chosen);
    });
    run
}

/// For each step of the page, the frame of each parser. One that is about to take a token waits until
/// the other is too.
fn timeline(runs: &[Run]) -> Vec<Vec<usize>> {
    let next = |now: &Vec<usize>| {
        let is_running = |side: usize| now[side] + 1 < runs[side].moves.len();
        let is_busy =
            |side: usize| is_running(side) && runs[side].moves[now[side]] != Move::Consume;
        let is_anyone_busy = (0..runs.len()).any(is_busy);
        let moves_on = |side: usize| if is_anyone_busy { is_busy(side) } else { is_running(side) };
        (0..runs.len())
            .any(is_running)
            .then(|| (0..runs.len()).map(|side| now[side] + usize::from(moves_on(side))).collect())
    };
    std::iter::successors(Some(vec![0; runs.len()]), next).collect()
}

/// For each node of the drawn tree, the frame at which it appears, and the frame that is about it.
fn growth(grammar: &Grammar, tree: &ParseTree, run: &Run, is_top_down: bool) -> Vec<[usize; 2]> {
    // The drawn tree has a leaf for each ε, which is here `None`.
    let is_empty =
        |node| matches!(node, Node::Branch(id) if grammar.production(id).body.is_empty());
    let with_epsilon = |(depth, node): (usize, Node)| {
        [(depth, Some(node.symbol(grammar)))]
            .into_iter()
            .chain(is_empty(node).then_some((depth + 1, None)))
    };
    let drawn: Tree<Option<Symbol>> =
        Tree::from_preorder(tree.nodes(grammar).flat_map(with_epsilon));

    // A top-down parser makes a move for each node in preorder, and a bottom-up one in postorder.
    let mut order: Vec<NodeId> =
        drawn.nodes().filter(|&node| drawn.label(node).is_some()).collect();
    if !is_top_down {
        let last_descendant = |&node: &NodeId| {
            std::iter::successors(Some(node), |&at| drawn.children(at).last()).last()
        };
        order.sort_by_key(|node| (last_descendant(node), std::cmp::Reverse(*node)));
    }
    let mut times = vec![[0; 2]; drawn.nodes().len()];
    for (frame, node) in order.into_iter().enumerate() {
        let frame = frame.min(run.moves.len() - 1);
        times[node.index()] = [if is_top_down { times[node.index()][0] } else { frame }, frame];
        let made_now =
            drawn.children(node).filter(|&child| is_top_down || drawn.label(child).is_none());
        made_now.for_each(|child| times[child.index()] = [frame; 2]);
    }
    times
}
