//! The table driver's moves, with what it remembers, where it backs up, and why each rule wins.

use std::io::Write;

use frontend_automata::{Nfa, PatternId, StateId};
use frontend_render::{Format, RenderError, Table, shorten, visible};
use frontend_scanner::{Role, ScanStep, Scanner};
use frontend_token::{Locator, Source, Token};

use crate::engines::scan_steps;
use crate::wording::characters::character_name;
use crate::wording::plural;

/// The columns are as wide as so many rows need. Later rows stream past.
pub(crate) const SAMPLE: usize = 2_000;

pub(crate) fn write(
    scanner: &Scanner,
    source: &Source,
    format: Format,
    out: &mut dyn Write,
) -> Result<(), RenderError> {
    let narrator = Narrator::new(scanner, source.text());
    let mut locator = Locator::new(source.text());
    let mut rows = scan_steps(scanner, source.text()).flat_map(|(token, steps)| {
        let position = locator.locate(token.span.start());
        let mut place = format!("{}:{}", position.line, position.column);
        let row = |line: Line| {
            vec![
                std::mem::take(&mut place),
                line.state.to_string(),
                line.reads,
                line.words,
            ]
        };
        narrator
            .narrate(token, &steps)
            .into_iter()
            .map(row)
            .collect::<Vec<_>>()
    });
    let mut table = Table::new(["place", "state", "reads", "action"]).align_right(1);
    for row in rows.by_ref().take(SAMPLE) {
        table.push(row);
    }
    table.stream(format, rows, out)
}

/// One thing that the driver does.
pub(crate) struct Line {
    /// The state that it is in beforehand, and afterwards.
    pub(crate) state: usize,
    pub(crate) next_state: usize,
    /// Where the character is that it looks at.
    pub(crate) offset: usize,
    /// Where it backs up to, if it does.
    pub(crate) back_to: Option<usize>,
    pub(crate) reads: String,
    pub(crate) words: String,
}

pub(crate) struct Narrator<'a> {
    scanner: &'a Scanner,
    /// The minimal DFA has forgotten which rules lost a tie. The NFA still knows.
    nfa: Nfa,
    text: &'a str,
}

impl<'a> Narrator<'a> {
    pub(crate) fn new(scanner: &'a Scanner, text: &'a str) -> Self {
        Self {
            scanner,
            nfa: scanner.rules().nfa(|_| {}),
            text,
        }
    }

    /// A line for each character that the driver looks at, and a last one for the token.
    pub(crate) fn narrate(&self, token: Token, steps: &[ScanStep]) -> Vec<Line> {
        let dfa = self.scanner.dfa();
        let (mut start_state, mut start_offset) = (dfa.start(), 0);
        let (mut state, mut remembered_state) = (start_state, start_state);
        let mut why_it_won = String::new();

        let mut lines = Vec::new();
        for &step in steps {
            match step {
                ScanStep::Begin {
                    state: start,
                    offset,
                } => {
                    (start_state, start_offset) = (start, offset);
                    state = start;
                }

                ScanStep::Move { offset, to } => {
                    let mut words = format!("move to {}", to.index());
                    if let Some(rule) = dfa.accepts(to) {
                        words += &format!(", and remember it ({})", self.name(rule));
                        remembered_state = to;
                    }
                    lines.push(self.line(state, to, offset, words));
                    state = to;
                }

                // It is stuck, and the token ends where it last saw an accepting state.
                ScanStep::Stop {
                    offset,
                    remembered: Some((rule, end)),
                } => {
                    why_it_won = self.why(rule, start_state, &self.text[start_offset..end]);
                    let mut line = self.line(state, remembered_state, offset, "no move".to_owned());
                    if end < offset {
                        let back = plural(self.text[end..offset].chars().count(), "character");
                        line.words += &format!("; back up {back}, to state {}", line.next_state);
                        line.back_to = Some(end);
                    }
                    lines.push(line);
                    state = remembered_state;
                }

                // It is stuck, and has seen no accepting state.
                ScanStep::Stop { offset, .. } => {
                    let words = "no move, and no state to back up to".to_owned();
                    let mut line = self.line(state, state, offset, words);
                    if start_offset < offset {
                        line.back_to = Some(start_offset);
                    }
                    lines.push(line);
                }
            }
        }

        let mut last = self.line(
            state,
            state,
            token.span.end(),
            self.verdict(token) + &why_it_won,
        );
        last.reads.clear();
        lines.push(last);
        lines
    }

    fn line(&self, state: StateId, next_state: StateId, offset: usize, words: String) -> Line {
        let reads = match self.text[offset..].chars().next() {
            Some(character) => character_name(character),
            None => "end".to_owned(),
        };
        Line {
            state: state.index(),
            next_state: next_state.index(),
            offset,
            back_to: None,
            reads,
            words,
        }
    }

    fn name(&self, rule: PatternId) -> &str {
        let rules = self.scanner.rules();
        rules.kind(rules.rule(rule).kind()).name()
    }

    fn verdict(&self, token: Token) -> String {
        let (kind, text) = (
            self.scanner.rules().kind(token.kind),
            shown(token.span.text(self.text), 20),
        );
        let is_keyword = self
            .scanner
            .rules()
            .kinds()
            .any(|(_, of)| of.keywords().any(|(_, keyword)| keyword == token.kind));
        let named = if kind.name() == text {
            text.clone()
        } else {
            format!("{} {text}", kind.name())
        };
        match kind.role() {
            Role::Kept if is_keyword => format!("⇒ {named}, by the keyword table"),
            Role::Kept => format!("⇒ {named}"),
            Role::Skipped => format!("⇒ skip {named}"),
            Role::Error => format!("⇒ error {text}: {}", kind.name()),
        }
    }

    /// Why `winner` won `lexeme`, if any other rule was in the running.
    fn why(&self, winner: PatternId, start: frontend_automata::StateId, lexeme: &str) -> String {
        let entry = self
            .scanner
            .dfa()
            .starts()
            .iter()
            .position(|&other| other == start)
            .unwrap_or(0);
        let matched = |live: Vec<_>| {
            live.into_iter()
                .filter_map(|state| self.nfa.accepts(state))
                .filter(|&rule| self.name(rule) != self.name(winner))
                .min()
        };
        let rivals: Vec<Option<PatternId>> = self
            .nfa
            .run(self.nfa.starts()[entry], lexeme)
            .skip(1)
            .map(matched)
            .collect();

        // There is one place for each character. The rival that came closest is the last.
        let Some(&rival) = rivals.iter().flatten().next_back() else {
            return String::new();
        };
        let is_tie = rivals.last() == Some(&Some(rival));
        let rules = self.scanner.rules();
        if !is_tie {
            format!("; longer than {}", self.name(rival))
        } else if rules.rule(rival).span < rules.rule(winner).span {
            format!("; {} ties, but a literal beats a pattern", self.name(rival))
        } else {
            format!("; {} ties, but this rule comes first", self.name(rival))
        }
    }
}

/// The beginning of a token's text. Blank text is put in quotes, so that it can be seen.
pub(crate) fn shown(text: &str, room: usize) -> String {
    let text = visible(&shorten(text, room)).into_owned();
    if text.starts_with(' ') || text.ends_with(' ') {
        format!("\"{text}\"")
    } else {
        text
    }
}
