//! Reading derivations: `S ⇒ a B ⇒ a b` on one line, on several, or in a table.

use std::ops::Range;

use frontend_cfg::{Order, Symbol};

use crate::paper::{Line, Notes, Symbols, arrows, cells_of, split_at_arrow};

/// No derivation by hand has more steps than this.
const MOST_STEPS: usize = 400;

/// What may be written on an arrow.
const ARROW_LABELS: [&str; 8] = ["lm", "rm", "LM", "RM", "mi", "md", "l", "r"];

const LEFT_WORDS: [&str; 7] = [
    "left",
    "lmd",
    "izquierda",
    "esquerda",
    "gauche",
    "links",
    "最左",
];
const RIGHT_WORDS: [&str; 7] = [
    "right", "rmd", "derecha", "direita", "droite", "rechts", "最右",
];

/// One sentential form.
pub(super) struct Form {
    pub(super) symbols: Vec<Symbol>,
    pub(super) line: usize,
}

/// One derivation as it is written. Its first form is the start symbol.
pub(super) struct Chain {
    pub(super) forms: Vec<Form>,
    /// What the words above it call it.
    pub(super) label: Option<Order>,
}

impl Chain {
    pub(super) fn show(&self, symbols: &Symbols) -> String {
        let forms = self
            .forms
            .iter()
            .map(|form| symbols.grammar.spell_all(&form.symbols));
        Vec::from_iter(forms).join(" ⇒ ")
    }

    pub(super) fn last(&self) -> &[Symbol] {
        &self.forms[self.forms.len() - 1].symbols
    }

    /// Whether it has come to a form with no nonterminal.
    pub(super) fn is_finished(&self) -> bool {
        self.last()
            .iter()
            .all(|symbol| symbol.as_terminal().is_some())
    }
}

pub(super) fn read_chains(lines: &[&Line], symbols: &Symbols, notes: &mut Notes) -> Vec<Chain> {
    let mut reader = Reader {
        symbols,
        has_double_arrows: lines.iter().any(|line| {
            arrows(&line.text)
                .iter()
                .any(|at| is_double(&line.text[at.clone()]))
        }),
        chains: Vec::new(),
        label: None,
        is_open: false,
    };
    for line in lines {
        if !line.is_blank() {
            reader.read_line(line, notes);
        }
    }
    reader.chains.retain(|chain| chain.forms.len() > 1);
    reader.chains
}

fn is_double(arrow: &str) -> bool {
    ["=>", "==>", "⇒", "⟹"].contains(&arrow)
}

struct Reader<'a> {
    symbols: &'a Symbols,
    /// If so, a single arrow belongs to a production that is cited as a reason.
    has_double_arrows: bool,
    chains: Vec<Chain>,
    label: Option<Order>,
    /// Whether the last chain may go on.
    is_open: bool,
}

impl Reader<'_> {
    fn read_line(&mut self, line: &Line, notes: &mut Notes) {
        let text = self.without_reasons(line);
        let mut steps: Vec<Range<usize>> = arrows(&text);
        steps.retain(|arrow| is_double(&text[arrow.clone()]) == self.has_double_arrows);
        let first = &text[..steps.first().map_or(text.len(), |arrow| arrow.start)];

        // What comes before the first arrow is a form, or words, or words and then the start symbol.
        let start = self.symbols.grammar.start();
        let whole_form = self
            .symbols
            .string(without_label(first))
            .filter(|_| !first.trim().is_empty());
        if let Some(form) = whole_form {
            if self.is_open || form == [start.into()] || !steps.is_empty() {
                self.add(form, line);
            }
        } else if !first.trim().is_empty() {
            self.read_label(first);
            match self.symbols.head_ending(without_label(first)) {
                Some((head, _)) if head == start && !steps.is_empty() => {
                    self.add(vec![start.into()], line)
                }
                _ if !steps.is_empty() && !first.trim_end().ends_with(':') => {
                    notes.doubt(
                        line,
                        "This has an arrow, but does not begin with symbols of the grammar.",
                    );
                    return;
                }
                _ => {}
            }
        }

        for (place, arrow) in steps.iter().enumerate() {
            let end = steps.get(place + 1).map_or(text.len(), |next| next.start);
            let piece = text[arrow.end..end].trim();
            match self.form(piece) {
                _ if piece.is_empty() => {}
                Some(form) => self.add(form, line),
                None => notes.doubt(
                    line,
                    format!("`{piece}` is not made of the grammar's symbols, and was left out."),
                ),
            }

            // A second derivation may begin on the line where the first has ended.
            let ends_with_the_start = self
                .symbols
                .head_ending(piece)
                .is_some_and(|(head, _)| head == start);
            if !self.is_open && ends_with_the_start && place + 1 < steps.len() {
                self.add(vec![start.into()], line);
            }
        }
    }

    /// The line without its number, and without the productions that it cites for its steps.
    fn without_reasons(&self, line: &Line) -> String {
        let is_a_form = self.symbols.string(&line.text).is_some();
        let text = if is_a_form {
            line.text.trim()
        } else {
            line.content()
        };
        let text = self.without_bracketed_productions(text);
        if self.symbols.has_terminal('|') {
            return text;
        }

        let mut cells = cells_of(&text);
        cells.retain(|cell| {
            !cell.is_empty()
                && (cell.parse::<usize>().is_err() || self.symbols.string(cell).is_some())
        });
        let mut kept = Vec::new();
        for cell in &cells {
            // With single arrows, the first step of a derivation looks just like a production.
            let is_a_first_step =
                !self.has_double_arrows && kept.is_empty() && (!self.is_open || cells.len() == 1);
            let has_one_arrow =
                matches!(&arrows(cell)[..], [only] if !is_double(&cell[only.clone()]));
            if is_a_first_step || !has_one_arrow || self.symbols.production_within(cell).is_none() {
                kept.push(cell.as_str());
            }
        }
        kept.join("  ")
    }

    /// `a B (by B → b)` becomes `a B`.
    fn without_bracketed_productions(&self, text: &str) -> String {
        let mut kept = String::new();
        let mut rest = text;
        while let Some(open) = rest.find(['(', '[', '{']) {
            let inside = &rest[open + 1..rest.ceil_char_boundary(open + 120)];
            let is_a_reason = |&(close, _): &(usize, &str)| {
                let cited = &inside[..close];
                let Some((before, after)) = split_at_arrow(cited) else {
                    return false;
                };
                let head = self
                    .symbols
                    .head_ending(before)
                    .filter(|&(_, at)| !before[..at].contains(['(', ')']));
                let body = self.symbols.string(after);
                head.zip(body).is_some_and(|((head, _), body)| {
                    self.symbols.production_with(head, &body).is_some()
                })
            };
            let close = inside
                .match_indices([')', ']', '}'])
                .take(3)
                .find(is_a_reason);
            kept += &rest[..open + usize::from(close.is_none())];
            rest = &rest[open + 1 + close.map_or(0, |(at, _)| at + 1)..];
        }
        kept + rest
    }

    /// The form that `piece` begins with. A remark may follow it.
    fn form(&self, piece: &str) -> Option<Vec<Symbol>> {
        let in_full = without_powers(piece);
        let mut texts = vec![piece, without_label(piece), &in_full];
        for label in ARROW_LABELS {
            texts.extend(
                without_label(piece)
                    .trim_start_matches(['_', '{', '('])
                    .strip_prefix(label)
                    .map(|it| it.trim_start_matches(['}', ')'])),
            );
        }
        if let Some(whole) = texts.iter().find_map(|text| self.symbols.string(text)) {
            return Some(whole);
        }

        // Otherwise take the longest form that any of them begins with.
        let mut forms = Vec::new();
        for text in texts {
            let mut beginnings = self
                .symbols
                .endings(text)
                .into_iter()
                .map(|end| text[..end].trim());
            forms.extend(
                beginnings.find_map(|it| self.symbols.string(it).filter(|_| !it.is_empty())),
            );
        }
        forms.into_iter().max_by_key(Vec::len)
    }

    fn read_label(&mut self, words: &str) {
        let words = words.to_lowercase();
        let says = |any_of: [&str; 7]| any_of.iter().any(|word| words.contains(word));
        match (says(LEFT_WORDS), says(RIGHT_WORDS)) {
            (true, false) => self.label = Some(Order::Leftmost),
            (false, true) => self.label = Some(Order::Rightmost),
            _ => {}
        }
    }

    fn add(&mut self, mut symbols: Vec<Symbol>, line: &Line) {
        let grammar = &self.symbols.grammar;
        symbols.retain(|&symbol| symbol != grammar.end().into());
        let is_start = symbols == [grammar.start().into()];

        // `S ⇒ a S ⇒ S` cannot be, but `S ⇒ S S ⇒ S` can, so only a line can begin a new chain.
        let last = self.chains.last().and_then(|chain| chain.forms.last());
        let is_on_a_new_line = last.is_none_or(|form| form.line != line.number);
        if last.is_some_and(|form| form.symbols == symbols) {
            return;
        }
        if last.is_none()
            || !self.is_open && (is_start || is_on_a_new_line)
            || is_start && is_on_a_new_line
        {
            let start = Form {
                symbols: vec![grammar.start().into()],
                line: line.number,
            };
            self.chains.push(Chain {
                forms: vec![start],
                label: self.label.take(),
            });
        }

        let chain = self
            .chains
            .last_mut()
            .expect("one has just been begun if there was none");
        if chain.last() != symbols && chain.forms.len() < MOST_STEPS {
            chain.forms.push(Form {
                symbols,
                line: line.number,
            });
        }
        self.is_open = !chain.is_finished();
    }
}

/// `piece` without the first half of an arrow such as `=lm=>`.
fn without_label(piece: &str) -> &str {
    let piece = piece.trim();
    let labelled = piece
        .rsplit_once('=')
        .filter(|(_, label)| ARROW_LABELS.contains(label) || label.parse::<usize>().is_ok());
    labelled.map_or(piece, |(form, _)| form)
}

/// `a^2 S b³` becomes `aa S bbb`. LaTeX's `a^2` has been printed as `a2` by now.
fn without_powers(piece: &str) -> String {
    let mut text = String::new();
    for character in piece.chars().filter(|&it| it != '^') {
        let raised = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|it| it == character);
        let power = raised.or(character.to_digit(10).map(|digit| digit as usize));
        match (power, text.chars().last()) {
            (Some(power @ 2..), Some(letter)) if letter.is_alphabetic() => {
                text.extend(std::iter::repeat_n(letter, power - 1))
            }
            _ => text.push(character),
        }
    }
    text
}
