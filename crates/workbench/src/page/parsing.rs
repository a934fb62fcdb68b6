//! Every way that a table's parser can go through a program, as data for the script's stepper.
//!
//! A long program has many thousands of moments, but few different moves and stack entries. So each of
//! those is described once, and the moments refer to them by their places in a list.

use frontend_cfg::{Grammar, ProductionId, Symbol, Terminal};
use frontend_lr::StateId;
use frontend_render::visible;
use frontend_repair::{Machine, Move};
use frontend_sets::Sets;
use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use super::html;
use super::places::{Place, Places};
use crate::engines::{Forking, Parser, ParserTable, Program, Sequel, Stack, explore};
use crate::views::tables::{ll1_cell, ll1_lookaheads, lr_cell};
use crate::views::trees::label;
use crate::wording::end_last;

/// So many tokens are shown after the furthest one that the parser comes to.
const TOKENS_AHEAD: usize = 20;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Parse {
    title: String,
    is_top_down: bool,
    start: String,
    /// What is shown under the lowest entry of the stack.
    bottom: Option<String>,
    /// The end marker is the last, if the parser comes near it.
    tokens: Vec<InputToken>,
    entries: Vec<Entry>,
    /// For each stack, its top entry and the stack under that.
    stacks: Vec<(usize, Option<usize>)>,
    moves: Vec<DescribedMove>,
    moments: Vec<Moment>,
}

/// A stack, the number of tokens taken, and each move that could be made with what comes after it.
#[derive(Serialize)]
struct Moment(Option<usize>, usize, Vec<(usize, After)>);

/// The place of a moment, or a word for why there is none.
#[derive(Serialize)]
#[serde(untagged)]
enum After {
    Moment(usize),
    Stop(&'static str),
}

#[derive(Serialize)]
struct InputToken {
    terminal: String,
    /// What its leaf says.
    label: String,
    place: Place,
}

/// Something on a stack, and the row of the table that is used when it is on top.
#[derive(Serialize)]
struct Entry {
    symbol: Option<String>,
    state: Option<usize>,
    /// The title and the text of each cell that is not blank.
    row: Vec<(String, String)>,
    /// For a state, its kernel.
    items: Vec<String>,
}

#[derive(Serialize)]
struct DescribedMove {
    kind: &'static str,
    words: String,
    /// The production that it adds to the tree, if any.
    production: Option<DescribedProduction>,
}

#[derive(Serialize)]
struct DescribedProduction {
    head: String,
    body: Vec<String>,
    place: Place,
}

/// What differs between a top-down and a bottom-up parser.
trait Described: Forking {
    fn describe(&self, entry: Self::Entry, sets: &Sets) -> Entry;

    /// A move in the words of a trace.
    fn words(&self, top: Option<Self::Entry>, chosen: Move, lookahead: Terminal) -> String;

    /// The production that is the root of the tree, if accepting takes the place of reducing by it.
    fn goal(&self, top: Option<Self::Entry>, sets: &Sets) -> Option<ProductionId>;
}

pub(super) fn stepper(parser: &Parser, program: &Program, in_grammar: &Places) -> String {
    let (grammar, sets) = (parser.grammar(), parser.classes.sets());
    let table = parser.table();
    let parse = match table.expect("only a parser with a table has a trace") {
        ParserTable::Ll1(table) => Parse {
            title: "Top-down, LL(1)".to_owned(),
            is_top_down: true,
            bottom: (!grammar.writes_its_end()).then(|| spell(grammar, grammar.end())),
            ..record(table, sets, program, in_grammar)
        },
        ParserTable::Lr(table) => Parse {
            title: format!("Bottom-up, {}", table.method()),
            ..record(table, sets, program, in_grammar)
        },
    };
    html::block("run", &html::widget("parse", &parse))
}

fn record<Table: Described>(
    table: &Table,
    sets: &Sets,
    program: &Program,
    in_grammar: &Places,
) -> Parse {
    let grammar = table.grammar();
    let forks = explore(table, &program.sentence);

    // Number the different entries.
    let (mut entries, mut stacks) = (IndexSet::new(), Vec::new());
    for &(entry, under) in &forks.stacks {
        let (number, _) = entries.insert_full(entry);
        stacks.push((number, under));
    }

    // Number the different moves. Two are the same if they have the same words and production.
    let (mut moves, mut moments, mut furthest) = (IndexMap::new(), Vec::new(), 0);
    for (moment, cell) in &forks.moments {
        let top = moment.stack.map(|id| forks.stacks[id].0);
        let lookahead = lookahead(grammar, program, moment.taken);
        let mut options = Vec::new();
        for &(chosen, sequel) in cell {
            let words = table.words(top, chosen, lookahead);
            let (kind, production) = match chosen {
                Move::Apply(id) => ("apply", Some(id)),
                Move::Consume => ("consume", None),
                Move::Accept => ("accept", table.goal(top, sets)),
                Move::Reject => ("reject", None),
            };
            let (number, _) = moves.insert_full((words, production), kind);
            options.push((number, after(sequel)));
        }
        moments.push(Moment(moment.stack, moment.taken, options));
        furthest = furthest.max(moment.taken);
    }

    let describe_move = |((words, production), kind): ((String, Option<_>), _)| DescribedMove {
        kind,
        words: visible(&words).into_owned(),
        production: production.map(|id| describe_production(grammar, id, in_grammar)),
    };
    Parse {
        title: String::new(),
        is_top_down: false,
        start: spell(grammar, grammar.start()),
        bottom: None,
        tokens: tokens(grammar, program, furthest + TOKENS_AHEAD),
        entries: Vec::from_iter(entries.into_iter().map(|it| table.describe(it, sets))),
        stacks,
        moves: moves.into_iter().map(describe_move).collect(),
        moments,
    }
}

fn after(sequel: Sequel) -> After {
    match sequel {
        Sequel::Moment(place) => After::Moment(place),
        Sequel::End => After::Stop("end"),
        Sequel::Loop => After::Stop("loop"),
        Sequel::Unknown => After::Stop("unknown"),
    }
}

/// The tokens as far as the one at `last`.
fn tokens(grammar: &Grammar, program: &Program, last: usize) -> Vec<InputToken> {
    let places = Places::new(&program.source);
    let mut tokens = Vec::new();
    for position in 0..=last.min(program.sentence.len()) {
        let terminal = spell(grammar, lookahead(grammar, program, position));
        tokens.push(InputToken {
            label: visible(&label(&terminal, program.text(position))).into_owned(),
            place: places.of(program.span(position)),
            terminal,
        });
    }
    tokens
}

fn describe_production(
    grammar: &Grammar,
    id: ProductionId,
    in_grammar: &Places,
) -> DescribedProduction {
    let production = grammar.production(id);
    DescribedProduction {
        head: spell(grammar, production.head),
        body: Vec::from_iter(production.body.iter().map(|&it| spell(grammar, it))),
        place: in_grammar.of(production.span),
    }
}

fn lookahead(grammar: &Grammar, program: &Program, position: usize) -> Terminal {
    match program.sentence.get(position) {
        Some(&terminal) => terminal,
        None => grammar.end(),
    }
}

fn spell(grammar: &Grammar, symbol: impl Into<Symbol>) -> String {
    visible(&grammar.spell(symbol)).into_owned()
}

impl Described for frontend_ll1::Table {
    fn describe(&self, symbol: Symbol, sets: &Sets) -> Entry {
        let grammar = self.grammar();
        let mut row = Vec::new();
        if let Symbol::Nonterminal(head) = symbol {
            for terminal in end_last(grammar, ll1_lookaheads(grammar, sets, head)) {
                row.push((spell(grammar, terminal), ll1_cell(self, head, terminal)));
            }
        }
        Entry {
            symbol: Some(spell(grammar, symbol)),
            state: None,
            row,
            items: Vec::new(),
        }
    }

    fn words(&self, top: Option<Symbol>, chosen: Move, lookahead: Terminal) -> String {
        Stack::Symbols(top.as_slice()).action(self.grammar(), chosen, lookahead)
    }

    fn goal(&self, _top: Option<Symbol>, _sets: &Sets) -> Option<ProductionId> {
        None
    }
}

impl Described for frontend_lr::Table {
    fn describe(&self, state: StateId, sets: &Sets) -> Entry {
        let grammar = self.grammar();
        let mut row = Vec::new();
        for terminal in end_last(grammar, self.lookaheads(state).iter()) {
            let text = lr_cell(grammar, self, state, terminal.into());
            row.push((spell(grammar, terminal), text));
        }
        let mut items = Vec::new();
        for listed in self.items(state, sets).iter().filter(|it| it.is_kernel) {
            items.push(visible(&listed.item.show(grammar)).into_owned());
        }
        Entry {
            symbol: self.entered_on(state).map(|symbol| spell(grammar, symbol)),
            state: Some(state.index()),
            row,
            items,
        }
    }

    fn words(&self, top: Option<StateId>, chosen: Move, lookahead: Terminal) -> String {
        Stack::States(self, top.as_slice()).action(self.grammar(), chosen, lookahead)
    }

    fn goal(&self, top: Option<StateId>, sets: &Sets) -> Option<ProductionId> {
        // The goal's item has nothing but the end marker left. A goal that was added has no production.
        let grammar = self.grammar();
        if !grammar.is_augmented() && grammar.written_goal().is_none() {
            return None;
        }
        for listed in self.items(top?, sets) {
            let Some(id) = listed.item.production else {
                continue;
            };
            let next = listed.item.next_symbol(grammar);
            if grammar.production(id).head == grammar.start()
                && next.is_none_or(|symbol| symbol == grammar.end().into())
            {
                return Some(id);
            }
        }
        None
    }
}
