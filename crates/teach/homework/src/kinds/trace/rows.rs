//! Reading the rows of a trace. The columns may come in any order, among others, so each cell is read
//! as everything that it could be.

use frontend_cfg::Symbol;
use frontend_repair::Move;

use crate::paper::{Line, Notes, Numbering, Symbols, arrows, cells_of, is_among};

/// In English, Spanish, Portuguese, French, German and Chinese.
const SHIFTS: &str = "s sh shift shifts push d desplazar desplaza desplazamiento e empilha empilhar \
    décaler décalage schieben schiebe 移入 移进 移進";
const APPLICATIONS: &str = "r red reduce reducir reduz reduzir reducción réduire réduction reduziere \
    归约 规约 predict apply expand output rule production";
const ERRORS: &str = "error reject rejected erro erreur fehler 出错 错误";

/// What stands among the symbols of a stack: the numbers of states, as in `0 id 5` or `[s0, id]`.
const STATE_MARKS: &str = "0123456789₀₁₂₃₄₅₆₇₈₉sqI,[]";

/// No row of a trace has more words than this.
const MOST_WORDS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Known(Move),
    /// The word "reduce" alone. The next stack shows what was meant.
    SomeReduction,
    /// A production or a number that the grammar does not have.
    NoProduction,
}

pub(super) struct Row<'a> {
    pub(super) line: &'a Line,
    /// What its stack could be, from left to right.
    pub(super) stacks: Vec<Vec<Symbol>>,
    /// How many numbers there are in each cell that has only numbers.
    pub(super) depths: Vec<usize>,
    /// What its input could be.
    pub(super) inputs: Vec<Vec<Symbol>>,
    /// A match and the last "accept" are not kept, since they may be left out.
    pub(super) action: Option<Action>,
}

impl Row<'_> {
    pub(super) fn has_symbols(&self) -> bool {
        self.stacks.iter().any(|stack| !stack.is_empty())
    }
}

pub(super) struct RowReader {
    pub(super) symbols: Symbols,
    among_states: Symbols,
    is_bottom_up: bool,
}

impl RowReader {
    pub(super) fn new(symbols: Symbols, is_bottom_up: bool) -> Self {
        let among_states = Symbols::new(symbols.grammar.clone()).passing_over(STATE_MARKS);
        Self {
            symbols,
            among_states,
            is_bottom_up,
        }
    }

    pub(super) fn read<'a>(&self, lines: &[&'a Line], notes: &mut Notes) -> Vec<Row<'a>> {
        // A line that is only a numbered production says what the numbers mean.
        let is_a_listing = |line: &Line| {
            let text = line.content();
            text != line.text.trim() && self.symbols.production(text, None).is_some()
        };
        let listing: Vec<&Line> = lines
            .iter()
            .copied()
            .filter(|line| is_a_listing(line))
            .collect();
        let first = usize::from(self.symbols.grammar.written_goal().is_none());
        let listed = Numbering::listed_in(&listing, &self.symbols);
        let has_listing = listed.is_some();
        let numbering = listed.unwrap_or(Numbering::from(first, &self.symbols));

        let mut rows = Vec::new();
        for &line in lines {
            if line.is_blank() || has_listing && is_a_listing(line) {
                continue;
            }
            let row = self.row(line, &numbering);
            let is_a_title = ["stack", "input", "action"]
                .iter()
                .any(|title| line.text.to_lowercase().contains(title));
            if !row.inputs.iter().all(Vec::is_empty)
                || row.has_symbols() && !is_a_title
                || row.action.is_some()
            {
                rows.push(row);
            } else if row.stacks.is_empty() && !rows.is_empty() && cells_of(&line.text).len() > 1 {
                notes.doubt(line, "This is not a row that could be read.");
            }
        }

        // Among whole rows, a line with one thing on it is a heading or a remark.
        let is_whole = |row: &Row<'_>| row.stacks.len() + usize::from(row.action.is_some()) > 1;
        if 2 * rows.iter().filter(|row| is_whole(row)).count() > rows.len() {
            rows.retain(|row| is_whole(row) || cells_of(&row.line.text).len() > 1);
        }
        rows
    }

    fn row<'a>(&self, line: &'a Line, numbering: &Numbering) -> Row<'a> {
        let mut cells = cells_of(&line.text);
        if cells.len() < 3 {
            cells = cells
                .iter()
                .flat_map(|cell| self.cut_every_way(cell, numbering))
                .collect();
        }

        let end = Symbol::from(self.symbols.grammar.end());
        let without_end = |string: Vec<Symbol>| {
            Vec::from_iter(string.into_iter().filter(|&symbol| symbol != end))
        };
        let mut row = Row {
            line,
            stacks: Vec::new(),
            depths: Vec::new(),
            inputs: Vec::new(),
            action: None,
        };
        for cell in &cells {
            row.inputs
                .extend(self.symbols.exactly(cell).map(without_end));
            row.stacks
                .extend(self.among_states.exactly(cell).map(without_end));

            // Where digits are terminals too, every other word of `0 1 3 0 2` is a state.
            let words: Vec<&str> = cell
                .split([' ', ',', '$', '#', '[', ']'])
                .filter(|word| !word.is_empty())
                .collect();
            let is_a_state = |word: &&str| {
                word.trim_start_matches(['s', 'q', 'I'])
                    .parse::<usize>()
                    .is_ok()
            };
            if words.len() % 2 == 1 && words.iter().step_by(2).all(is_a_state) {
                let between: Vec<&str> = words.iter().skip(1).step_by(2).copied().collect();
                row.stacks.extend(self.symbols.exactly(&between.join(" ")));
            }
            if !words.is_empty() && words.iter().all(is_a_state) {
                row.depths.push(words.len());
            }

            // A production in full says more than `r2` beside it.
            let is_in_full = matches!(row.action, Some(Action::Known(Move::Apply(_))))
                && arrows(cell).is_empty();
            if !is_in_full && let Some(action) = self.action(cell, numbering) {
                row.action = Some(action);
            }
        }
        row
    }

    /// Where single spaces part the columns, the stack may end at any of them.
    fn cut_every_way(&self, cell: &str, numbering: &Numbering) -> Vec<String> {
        let words: Vec<&str> = cell.split_whitespace().take(MOST_WORDS).collect();
        let end = Symbol::from(self.symbols.grammar.end());
        let ends_an_input = |word: &&str| {
            self.symbols
                .exactly(word)
                .is_some_and(|string| string.last() == Some(&end))
        };

        // The input ends at the last end marker, and the action is what follows.
        let Some(last) = words
            .iter()
            .rposition(ends_an_input)
            .filter(|&last| last > 0)
        else {
            return vec![cell.to_owned()];
        };
        let action = words[last + 1..].join(" ");
        let has_two_ends = words[..last]
            .iter()
            .any(|word| word.contains(['$', '#']) || word.starts_with('0'));
        if !has_two_ends && self.action(&action, numbering).is_none() {
            return vec![cell.to_owned()];
        }

        let mut cells = Vec::new();
        for cut in 1..=last {
            let input = words[cut..=last].join(" ");
            if self
                .symbols
                .exactly(&input)
                .is_some_and(|string| string.iter().all(|it| it.as_terminal().is_some()))
            {
                cells.extend([words[..cut].join(" "), input]);
            }
        }
        cells.push(action);
        cells
    }

    fn action(&self, cell: &str, numbering: &Numbering) -> Option<Action> {
        if let Some(id) = self.symbols.production_within(cell) {
            let is_the_goal = self.is_bottom_up && self.symbols.grammar.written_goal() == Some(id);
            return (!is_the_goal).then_some(Action::Known(Move::Apply(id)));
        }

        // Otherwise it is a word, and perhaps a number.
        let rest = cell.trim_start_matches(char::is_alphabetic);
        let word = &cell[..cell.len() - rest.len()];
        let digits = rest
            .split(|it: char| !it.is_ascii_digit())
            .find(|it| !it.is_empty());
        let is_tight = rest.starts_with(|it: char| it.is_ascii_digit())
            && digits == rest.split([' ', ',']).next();
        if self.symbols.symbol(word).is_some() && !is_tight && arrows(cell).is_empty() {
            None
        } else if self.is_bottom_up
            && is_among(word, SHIFTS)
            && self.symbols.nonterminal(word).is_none_or(|_| is_tight)
        {
            Some(Action::Known(Move::Consume))
        } else if cell.to_lowercase().contains("acc") {
            None
        } else if !arrows(cell).is_empty() {
            Some(Action::NoProduction)
        } else if is_among(word, APPLICATIONS) {
            Some(match digits.map(|digits| numbering.production(digits)) {
                Some(Some(id)) => Action::Known(Move::Apply(id)),
                Some(None) => Action::NoProduction,
                None if self.is_bottom_up => Action::SomeReduction,
                None => return None,
            })
        } else {
            is_among(word, ERRORS).then_some(Action::Known(Move::Reject))
        }
    }
}
