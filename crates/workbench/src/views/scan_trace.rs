//! The table driver's moves, with what it remembers, where it backs up, and why each rule wins.

use std::io::Write;

use frontend_automata::{Nfa, PatternId};
use frontend_render::{Format, RenderError, Table, shorten, visible};
use frontend_scanner::{Role, ScanStep, Scanner};
use frontend_token::{Locator, Source, Token};

use crate::engines::scan_steps;
use crate::wording::characters::character_name;
use crate::wording::plural;

/// The columns are as wide as so many rows need. Later rows stream past.
pub(super) const SAMPLE: usize = 2_000;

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

    pub(crate) fn narrate(&self, token: Token, steps: &[ScanStep]) -> Vec<Line> {
        let dfa = self.scanner.dfa();
        let (mut lines, mut state, mut began) = (Vec::new(), dfa.start(), (dfa.start(), 0));
        let (mut remembered_state, mut reason) = (state, String::new());
        for &step in steps {
            let (offset, next, words) = match step {
                ScanStep::Begin {
                    state: start,
                    offset,
                } => {
                    (state, began) = (start, (start, offset));
                    continue;
                }
                ScanStep::Move { offset, to } => {
                    let remember = dfa
                        .accepts(to)
                        .map(|rule| format!(", and remember it ({})", self.name(rule)));
                    remembered_state = if remember.is_some() {
                        to
                    } else {
                        remembered_state
                    };
                    (
                        offset,
                        to,
                        format!("move to {}{}", to.index(), remember.unwrap_or_default()),
                    )
                }
                ScanStep::Stop {
                    offset,
                    remembered: Some((rule, end)),
                } => {
                    reason = self.why(rule, began.0, &self.text[began.1..end]);
                    let back = plural(self.text[end..offset].chars().count(), "character");
                    let words = if end == offset {
                        "no move".to_owned()
                    } else {
                        format!(
                            "no move; back up {back}, to state {}",
                            remembered_state.index()
                        )
                    };
                    (offset, remembered_state, words)
                }
                ScanStep::Stop { offset, .. } => (
                    offset,
                    state,
                    "no move, and no state to back up to".to_owned(),
                ),
                _ => continue,
            };
            let reads = self.text[offset..]
                .chars()
                .next()
                .map_or("end".to_owned(), character_name);
            let back_to = match step {
                ScanStep::Stop { remembered, .. } => {
                    Some(remembered.map_or(began.1, |(_, end)| end)).filter(|&end| end < offset)
                }
                _ => None,
            };
            lines.push(Line {
                state: state.index(),
                next_state: next.index(),
                offset,
                back_to,
                reads,
                words,
            });
            state = next;
        }
        let (state, words) = (state.index(), self.verdict(token) + &reason);
        lines.push(Line {
            state,
            next_state: state,
            offset: token.span.end(),
            back_to: None,
            reads: String::new(),
            words,
        });
        lines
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
        let rules = self.scanner.rules();
        match rivals
            .iter()
            .enumerate()
            .rev()
            .find_map(|(at, rival)| Some((at + 1 == rivals.len(), (*rival)?)))
        {
            Some((true, rival)) if rules.rule(rival).span < rules.rule(winner).span => {
                format!("; {} ties, but a literal beats a pattern", self.name(rival))
            }
            Some((true, rival)) => {
                format!("; {} ties, but this rule comes first", self.name(rival))
            }
            Some((false, rival)) => format!("; longer than {}", self.name(rival)),
            None => String::new(),
        }
    }
}

/// The beginning of a token's text. Blank text is put in quotes, so that it can be seen.
pub(super) fn shown(text: &str, room: usize) -> String {
    let text = visible(&shorten(text, room)).into_owned();
    if text.starts_with(' ') || text.ends_with(' ') {
        format!("\"{text}\"")
    } else {
        text
    }
}
