//! Every way that a table's parser can go through a program, as data for the script's stepper.

mod data;
mod described;
mod offers;

use frontend_cfg::{Grammar, ProductionId, Terminal};
use frontend_render::visible;
use frontend_repair::Move;
use frontend_sets::Sets;
use indexmap::{IndexMap, IndexSet};

use super::text_trees::label;
use crate::engines::{Parser, ParserTable, Program, Sequel, explore};
use crate::output::html;
use crate::output::places::Places;
use data::{After, DescribedMove, DescribedProduction, InputToken, Moment, MoveKind, Parse, Stop};
use described::{Described, spell};

/// So many tokens are shown after the furthest one that the parser comes to.
const TOKENS_AHEAD: usize = 20;

pub(crate) fn stepper(parser: &Parser, program: &Program, in_grammar: &Places) -> String {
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
                Move::Apply(id) => (MoveKind::Apply, Some(id)),
                Move::Consume => (MoveKind::Consume, None),
                Move::Accept => (MoveKind::Accept, table.goal(top, sets)),
                Move::Reject => (MoveKind::Reject, None),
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
        last_offers: offers::top_down(grammar, sets, grammar.end().into()),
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
        Sequel::End => After::Stop(Stop::End),
        Sequel::Loop => After::Stop(Stop::Loop),
        Sequel::Unknown => After::Stop(Stop::Unknown),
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
        number: id.index(),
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
