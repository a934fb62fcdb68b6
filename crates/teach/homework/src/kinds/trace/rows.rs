//! Reading the rows of a trace: `stack | input | action`.
//!
//! The three columns may come in any order, among others. Each is the one whose cells suit it best.

use frontend_cfg::Symbol;

use super::actions::{Action, read_action};
use super::steps::Step;
use crate::paper::{Line, Notes, Numbering, Symbols, cells_of};

/// What stands among the symbols of an LR stack: the numbers of states, as in `0 id 5` or `[s0, id]`.
const STATE_MARKS: &str = "0123456789sqI,[]";

/// No trace has more columns than this.
const MOST_COLUMNS: usize = 7;

/// The stack of one row.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Stack {
    /// From left to right, without the end marker.
    Symbols(Vec<Symbol>),
    /// So many numbers of states, and nothing else.
    States(usize),
}

/// A cell that is `None` could not be read.
pub(super) struct Row<'a> {
    pub(super) line: &'a Line,
    pub(super) stack: Option<Stack>,
    pub(super) input: Option<Vec<Symbol>>,
    pub(super) action: Option<Action>,
}

pub(super) struct RowReader {
    pub(super) symbols: Symbols,
    /// For an LR parser, the same symbols with the numbers of states between them.
    among_states: Option<Symbols>,
}

/// A line's cells from right to left. Where only spaces part them, a blank one at the left leaves no trace.
type Cells<'a> = (&'a Line, Vec<String>);

impl RowReader {
    pub(super) fn new(symbols: Symbols, is_bottom_up: bool) -> Self {
        let among_states =
            is_bottom_up.then(|| Symbols::new(symbols.grammar.clone()).passing_over(STATE_MARKS));
        Self {
            symbols,
            among_states,
        }
    }

    pub(super) fn read<'a>(
        &self,
        lines: &[&'a Line],
        steps: &[Step],
        notes: &mut Notes,
    ) -> Vec<Row<'a>> {
        // A line that is only a numbered production says what the numbers mean.
        let is_a_listing =
            |line: &&Line| cells_of(&line.text).len() < 3 && self.symbols.is_a_rule(line);
        let (listing, lines): (Vec<&Line>, Vec<&Line>) =
            lines.iter().copied().partition(is_a_listing);
        listing.iter().for_each(|line| notes.take(line));
        let numbering = Numbering::listed_in(&listing, &self.symbols)
            .unwrap_or(Numbering::from(self.symbols.first_number(), &self.symbols));
        let action =
            |cell: &str| read_action(cell, &self.symbols, &numbering, self.among_states.is_some());

        // Find the three columns. Of two that suit alike, the one further to the right is taken.
        let table = self.table(&lines, &action, notes);
        let column = |taken: &[usize], suits: &dyn Fn(&str) -> bool| {
            let count = |&at: &usize| {
                table
                    .iter()
                    .filter(|(_, cells)| cells.get(at).is_some_and(|it| suits(it)))
                    .count()
            };
            let free = (0..MOST_COLUMNS).rev().filter(|at| !taken.contains(at));
            free.max_by_key(count)
                .expect("there are more columns than three")
        };
        let of_action = column(&[], &|cell| {
            !cell.is_empty() && cell.parse::<usize>().is_err() && action(cell).is_some()
        });
        let of_input = column(&[of_action], &|cell| {
            self.input(cell).is_some_and(|input| {
                steps
                    .iter()
                    .any(|step| !input.is_empty() && step.input == input)
            })
        });
        let has_symbols = |cell: &str| matches!(self.stack(cell), Some(Stack::Symbols(it)) if steps.iter().any(|step| step.has_stack(&it)) && !it.is_empty());
        let mut of_stack = column(&[of_action, of_input], &has_symbols);
        if !table
            .iter()
            .any(|(_, cells)| cells.get(of_stack).is_some_and(|it| has_symbols(it)))
        {
            of_stack = column(&[of_action, of_input], &|cell| {
                !cell.is_empty() && self.stack(cell).is_some()
            });
        }

        // A form has them in the order of the key, however wrong their cells are.
        let columns = if notes.is_from_a_form {
            [2, 1, 0]
        } else {
            [of_stack, of_input, of_action]
        };

        let mut rows = Vec::new();
        for (line, cells) in &table {
            let [stack, input, done] = columns.map(|at| cells.get(at).map_or("", String::as_str));
            let row = Row {
                line,
                stack: self.stack(stack),
                input: self.input(input),
                action: action(done),
            };
            notes.take(line);
            for (text, is_read) in [
                (stack, row.stack.is_some()),
                (input, row.input.is_some()),
                (done, row.action.is_some()),
            ] {
                if !is_read {
                    notes.doubt(
                        line,
                        format!("`{text}` is not made of the grammar's symbols, and is no action."),
                    );
                }
            }
            rows.push(row);
        }
        rows
    }

    /// The lines that have cells, without the titles.
    fn table<'a>(
        &self,
        lines: &[&'a Line],
        action: &dyn Fn(&str) -> Option<Action>,
        notes: &mut Notes,
    ) -> Vec<Cells<'a>> {
        let mut table = Vec::new();
        for &line in lines.iter().filter(|line| !line.is_blank()) {
            let cells = cells_of(line.text.split(" //").next().unwrap_or(&line.text));
            let is_readable = |cell: &String| !cell.is_empty() && self.input(cell).is_some();
            if !(2..=MOST_COLUMNS).contains(&cells.len()) {
                continue;
            } else if cells.iter().any(is_readable) {
                table.push((line, Vec::from_iter(cells.into_iter().rev())));
            } else if table.is_empty() {
                notes.take(line);
            }
        }

        // If the action comes last, a row that ends in its input has left the action blank.
        let ends_in_action = |cells: &[String]| action(&cells[0]).is_some();
        if 2 * table
            .iter()
            .filter(|(_, cells)| ends_in_action(cells))
            .count()
            >= table.len()
        {
            let widest = table
                .iter()
                .map(|(_, cells)| cells.len())
                .max()
                .unwrap_or(0);
            for (_, cells) in &mut table {
                if cells.len() < widest && !ends_in_action(cells) && self.input(&cells[0]).is_some()
                {
                    cells.insert(0, String::new());
                }
            }
        }
        table
    }

    /// The symbols of `cell`. The end marker may stand at either end, and is left off.
    fn without_end(&self, symbols: &Symbols, cell: &str) -> Option<Vec<Symbol>> {
        let end = [Symbol::from(self.symbols.grammar.end())];
        let string = symbols.exactly(cell)?;
        let inner = string.strip_suffix(&end).or(string.strip_prefix(&end));
        Some(inner.unwrap_or(&string).to_vec())
    }

    fn input(&self, cell: &str) -> Option<Vec<Symbol>> {
        self.without_end(&self.symbols, cell)
    }

    fn stack(&self, cell: &str) -> Option<Stack> {
        let Some(among_states) = &self.among_states else {
            return self.input(cell).map(Stack::Symbols);
        };
        let words = Vec::from_iter(
            cell.split([' ', ',', '$', '#', '[', ']'])
                .filter(|word| !word.is_empty()),
        );
        let is_a_state = |word: &&str| {
            word.trim_start_matches(['s', 'q', 'I'])
                .parse::<usize>()
                .is_ok()
        };
        let digits_are_terminals = ('0'..='9').any(|digit| self.symbols.has_terminal(digit));
        if !digits_are_terminals && !words.is_empty() && words.iter().all(is_a_state) {
            return Some(Stack::States(words.len()));
        }

        // Where digits are terminals too, every other word of `0 1 3 0 2` is a state, unless `$` begins the stack.
        if digits_are_terminals && cell.starts_with('0') && words.iter().step_by(2).all(is_a_state)
        {
            let between = Vec::from_iter(words.into_iter().skip(1).step_by(2));
            return self.input(&between.join(" ")).map(Stack::Symbols);
        }
        self.without_end(among_states, cell).map(Stack::Symbols)
    }
}
