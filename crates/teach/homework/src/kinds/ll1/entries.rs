//! Reading what a student has put in the cells of an LL(1) table.

use std::collections::BTreeSet;

use frontend_cfg::{Nonterminal, ProductionId, Terminal};
use frontend_notation::PrintedLine;
use indexmap::IndexMap;

use super::cells::{Cell, Cells};
use crate::paper::{
    Layout, Line, Notes, Numbering, Piece, arrows, is_among, read_grids, split_at_arrow,
};

/// What a cell may hold and still be empty. `synch` marks one for error recovery.
const EMPTY: &str =
    "error err erro erreur fehler blank empty none - -- --- — _ ∅ {} / x × sync synch sinc";

pub(in crate::kinds) type Entries<'a> = IndexMap<Cell, Entry<'a>>;

/// All that a student has put in one cell.
pub(in crate::kinds) struct Entry<'a> {
    pub(in crate::kinds) line: &'a Line,
    /// Whether it is given as `M[A, a] = …`, and not only in a grid.
    pub(in crate::kinds) is_named: bool,
    pub(in crate::kinds) productions: BTreeSet<ProductionId>,
    /// Whether it is said, in so many words, to be empty.
    pub(super) says_empty: bool,
    /// What it holds that is no production.
    pub(in crate::kinds) unknown: Option<String>,
}

/// One mention of a cell. A student may mention a cell more than once.
struct Mention<'a> {
    cell: Cell,
    text: String,
    line: &'a Line,
    is_named: bool,
}

impl Cells {
    /// The cells that are filled in on `lines`. Grids are looked for only `with_grids`.
    pub(in crate::kinds) fn read<'a>(
        &self,
        lines: &[&'a Line],
        with_grids: bool,
        notes: &mut Notes,
    ) -> Entries<'a> {
        // Take out the grids first.
        let (mut mentions, others) = if with_grids {
            self.in_grids(lines, notes)
        } else {
            (Vec::new(), lines.to_vec())
        };

        // Any other line may give cells by name.
        for &line in &others {
            let named = self.named_in(line);
            if !named.is_empty() || self.symbols.is_a_rule(line) {
                notes.take(line);
            }
            for one in named {
                match one {
                    Some((_, "")) => {}
                    Some((cell, value)) => mentions.push(Mention {
                        cell,
                        text: value.to_owned(),
                        line,
                        is_named: true,
                    }),
                    None => notes.doubt(line, "This names no cell of the grammar's table."),
                }
            }
        }

        // Those lines may also say what the productions' numbers are.
        let numbering = Numbering::listed_in(&others, &self.symbols)
            .unwrap_or(Numbering::from(1, &self.symbols));
        self.gathered(mentions, &numbering, notes)
    }

    /// The cells of the grids on `lines`, and the lines that are in no grid.
    fn in_grids<'a>(
        &self,
        lines: &[&'a Line],
        notes: &mut Notes,
    ) -> (Vec<Mention<'a>>, Vec<&'a Line>) {
        let (mut mentions, mut others) = (Vec::new(), Vec::new());
        for piece in read_grids(lines, self, notes) {
            match piece {
                Piece::Row { name, cells, line } => {
                    for (lookahead, text) in cells {
                        mentions.push(Mention {
                            cell: (name, lookahead),
                            text,
                            line,
                            is_named: false,
                        });
                    }
                }
                Piece::Other(line) => others.push(line),
            }
        }

        // A blank cell is an answer, but a grid that is all blank is not.
        if mentions.iter().all(|mention| mention.text.is_empty()) {
            mentions.clear();
        }
        (mentions, others)
    }

    /// One entry for each cell, with all that its `mentions` say.
    fn gathered<'a>(
        &self,
        mentions: Vec<Mention<'a>>,
        numbering: &Numbering,
        notes: &mut Notes,
    ) -> Entries<'a> {
        let mut entries = Entries::new();
        for Mention {
            cell,
            text,
            line,
            is_named,
        } in mentions
        {
            let entry = entries.entry(cell).or_insert(Entry {
                line,
                is_named,
                productions: BTreeSet::new(),
                says_empty: false,
                unknown: None,
            });

            // A remark in parentheses may follow, as in `3, 4 (conflict)`.
            let read = |text: &str| self.productions(text, Some(cell.0), numbering);
            let is_a_remark = |remark: &str| {
                remark.contains(char::is_lowercase)
                    && self.symbols.exactly(remark.trim_end_matches(')')).is_none()
            };
            let before_remark = text
                .rsplit_once(" (")
                .filter(|(_, remark)| is_a_remark(remark));
            match read(&text).or_else(|| read(before_remark?.0)) {
                Some(productions) if productions.is_empty() => entry.says_empty |= !text.is_empty(),
                Some(productions) => entry.productions.extend(productions),
                None => {
                    // A rule that is made of the grammar's symbols is plainly wrong.
                    let is_a_rule = split_at_arrow(&text).is_some_and(|(head, body)| {
                        self.symbols.nonterminal(head).is_some()
                            && self.symbols.string(body).is_some()
                    });
                    if !is_a_rule {
                        notes.doubt(line, format!("`{text}` is not a production of the grammar, and may have been misread."));
                    }
                    entry.unknown = Some(text);
                }
            }
        }
        entries
    }

    /// The productions in a cell of the row of `head`.
    fn productions(
        &self,
        text: &str,
        head: Option<Nonterminal>,
        numbering: &Numbering,
    ) -> Option<Vec<ProductionId>> {
        let one = |text: &str| {
            if text.trim().is_empty() {
                return None;
            }
            let as_text = self.symbols.production(text, head);
            let with_remark = || {
                self.symbols
                    .production_within(text)
                    .filter(|_| arrows(text).len() == 1)
            };
            numbering.production(text).or(as_text).or_else(with_remark)
        };

        // A body such as `-` is a production before it is a way to say that the cell is empty.
        let text = text.trim();
        if text.is_empty() {
            return Some(Vec::new());
        }
        if let Some(id) = self
            .symbols
            .production(text, head)
            .filter(|_| numbering.production(text).is_none())
        {
            return Some(vec![id]);
        }
        if is_among(text, EMPTY) {
            return Some(Vec::new());
        }

        // There may be several, with something between them.
        let text = text
            .strip_prefix('{')
            .and_then(|it| it.strip_suffix('}'))
            .unwrap_or(text);
        let whole = self.whole_productions(text);
        if whole.len() > 1
            && let Some(all) = whole.into_iter().map(one).collect()
        {
            return Some(all);
        }
        for separator in [
            PrintedLine::BREAK,
            " / ",
            "/",
            ", ",
            ",",
            ";",
            PrintedLine::BAR,
            "|",
            " and ",
            " or ",
        ] {
            if text.contains(separator) {
                let parts = text.trim_end_matches(separator).split(separator);
                if let Some(all) = parts.map(one).collect() {
                    return Some(all);
                }
            }
        }
        one(text)
            .map(|id| vec![id])
            .or_else(|| self.symbols.productions_in_a_row(text))
    }

    /// Cuts `text` at each slash that has a head and an arrow after it. Any other slash may be a terminal.
    fn whole_productions<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let (mut parts, mut start) = (Vec::new(), 0);
        for (at, _) in text.match_indices("/ ") {
            let next = split_at_arrow(&text[at + 1..]);
            if next.is_some_and(|(head, _)| self.symbols.nonterminal(head).is_some()) {
                parts.push(&text[start..at]);
                start = at + 1;
            }
        }
        parts.push(&text[start..]);
        parts
    }
}

impl Layout for Cells {
    type Row = Nonterminal;
    type Column = Terminal;

    fn column(&self, title: &str) -> Option<Terminal> {
        self.symbols.terminal(title)
    }

    fn row(&self, name: &str) -> Option<Nonterminal> {
        self.symbols.nonterminal(name)
    }

    fn is_entry(&self, text: &str) -> bool {
        let is_a_number = text
            .trim_matches(['(', ')'])
            .split([',', '/'])
            .all(|it| it.trim().parse::<usize>().is_ok());
        let is_a_body = self
            .grammar()
            .nonterminals()
            .any(|head| self.symbols.production(text, Some(head)).is_some());
        is_a_number
            || is_a_body
            || is_among(text, EMPTY)
            || arrows(text).len() == 1 && self.symbols.production_within(text).is_some()
    }
}
