//! The bottom-up parser: the ACTION and GOTO tables as two `match` expressions, under one loop.
//!
//! Each state is an arm, with its kernel items as a comment:
//!
//! ```text
//! // E → E + E •
//! // E → E • * E
//! 5 => match next {
//!     Some(Kind::Star) => Action::Shift("*", 4),
//!     Some(Kind::Plus) | None => Action::Reduce(0), // E → E + E
//!     _ => Action::Reject(&["+", "*", "$"]),
//! },
//! ```

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use frontend_language::Meaning;
use frontend_lr::{Action, ConflictCounts, Item, Method, StateId, Table};
use frontend_scanner::Scanner;
use indexmap::IndexMap;

use crate::parser_file::ParserFile;
use crate::scanner::fill;
use crate::{GenerateError, commented, live_alternatives};

/// Rust source for an LR parser of `language`, whose scanner is `scanner`. `name` goes in its header.
///
/// The table is LALR(1) with the grammar's precedence, or LR(1) if only that has no conflict. With
/// `resolves`, conflicts that are left are settled as yacc settles them, and counted in the result.
pub fn lr_parser(
    language: &Meaning,
    scanner: &Scanner,
    name: &str,
    resolves: bool,
    max_states: usize,
) -> Result<(String, ConflictCounts), GenerateError> {
    let file = ParserFile::new(language, scanner)?;
    let grammar = file.grammar;
    live_alternatives(grammar)?;
    let table = choose_table(&file, resolves, max_states)?;

    let mut productions = String::new();
    for (id, production) in grammar.productions() {
        let (head, length) = (grammar.name(production.head), production.body.len());
        productions += &format!("    ({head:?}, {length}), // {}\n", id.index());
    }
    let actions = table
        .states()
        .map(|state| state_arm(&file, &table, state))
        .collect();
    let parts = [
        (
            "END",
            format!("const END: &str = {:?};\n", grammar.name(grammar.end())),
        ),
        ("PRODUCTIONS", productions),
        ("ACTIONS", actions),
        ("GOTOS", goto_arms(grammar, &table)),
    ];

    let parser = fill(include_str!("../templates/lr_parser.rs.in"), &parts);
    let title = format!("An {} parser for {name}", table.method());
    Ok((file.write(&title, parser), table.conflict_counts()))
}

fn choose_table(
    file: &ParserFile<'_>,
    resolves: bool,
    max_states: usize,
) -> Result<Table, GenerateError> {
    // With its conflicts settled, such a grammar can reduce for ever without taking a token.
    let grammar = file.grammar;
    if !grammar.cycles().is_empty() || grammar.left_recursions().iter().any(|it| it.is_hidden) {
        let table = Table::new(grammar, &file.sets, Method::Lalr, max_states)?;
        if table.conflict_counts() != ConflictCounts::default() {
            return Err(GenerateError::MayLoop);
        }
    }

    let build = |method: Method| {
        Table::new(grammar, &file.sets, method, max_states).map(Table::with_precedence)
    };
    let lalr = build(Method::Lalr)?;
    let conflicts = lalr.conflict_counts();
    if resolves || conflicts == ConflictCounts::default() {
        return Ok(lalr);
    }

    // Merging states can add only reduce/reduce conflicts.
    if conflicts.shift_reduce == 0 {
        let lr1 = build(Method::Lr1)?;
        if lr1.conflict_counts() == ConflictCounts::default() {
            return Ok(lr1);
        }
    }
    Err(GenerateError::HasConflicts)
}

/// One row of the ACTION table.
fn state_arm(file: &ParserFile<'_>, table: &Table, state: StateId) -> String {
    let grammar = file.grammar;
    let items = table.items(state, &file.sets);
    let kernel: Vec<Item> = items
        .iter()
        .filter(|it| it.is_kernel)
        .map(|it| it.item)
        .collect();

    // Gather the lookaheads that call for the same action.
    let mut cells: IndexMap<Action, Vec<Terminal>> = IndexMap::new();
    let mut expected = Vec::new();
    for terminal in table.lookaheads(state).iter() {
        if let Some(action) = table.action(state, terminal)
            && !grammar.is_reserved(terminal)
        {
            cells.entry(action).or_default().push(terminal);
            expected.push(grammar.name(terminal));
        }
    }

    let mut arm = String::new();
    for item in &kernel {
        arm += &format!("        // {}\n", commented(&item.show(grammar)));
    }
    let reject = format!("Action::Reject(&{expected:?})");
    if cells.is_empty() {
        return arm + &format!("        {} => {reject},\n", state.index());
    }

    arm += &format!("        {} => match next {{\n", state.index());
    for (action, terminals) in cells {
        let result = match action {
            Action::Shift(to) => format!(
                "Action::Shift({:?}, {}),",
                grammar.name(terminals[0]),
                to.index()
            ),
            Action::Reduce(id) => format!(
                "Action::Reduce({}), // {}",
                id.index(),
                commented(&grammar.show(id))
            ),
            Action::Accept => format!(
                "Action::Accept({:?}),",
                goal(grammar, &kernel).map(ProductionId::index)
            ),
        };

        // The patterns are written four to a line.
        let patterns: Vec<String> = terminals.iter().flat_map(|&it| file.patterns(it)).collect();
        let lines: Vec<String> = patterns.chunks(4).map(|some| some.join(" | ")).collect();
        arm += &format!(
            "            {} => {result}\n",
            lines.join("\n            | ")
        );
    }
    arm + &format!("            _ => {reject},\n        }},\n")
}

/// The production that an accepting state has finished, unless that is the added `S' → S`.
fn goal(grammar: &Grammar, kernel: &[Item]) -> Option<ProductionId> {
    if kernel.iter().any(|item| item.production.is_none()) {
        return None;
    }
    let is_the_goal = |item: &&Item| {
        let is_finished = item
            .next_symbol(grammar)
            .is_none_or(|next| next == grammar.end().into());
        is_finished
            && item
                .production
                .is_some_and(|id| grammar.production(id).head == grammar.start())
    };
    kernel.iter().find(is_the_goal)?.production
}

/// The GOTO table, with one arm for each head and target.
fn goto_arms(grammar: &Grammar, table: &Table) -> String {
    let mut sources: IndexMap<(Nonterminal, StateId), Vec<String>> = IndexMap::new();
    for state in table.states() {
        for &(symbol, target) in table.moves(state) {
            if let Symbol::Nonterminal(head) = symbol {
                sources
                    .entry((head, target))
                    .or_default()
                    .push(state.index().to_string());
            }
        }
    }
    sources.sort_keys();

    let mut arms = String::new();
    for ((head, target), states) in sources {
        arms += &format!(
            "        ({:?}, {}) => {},\n",
            grammar.name(head),
            states.join(" | "),
            target.index()
        );
    }
    arms
}
