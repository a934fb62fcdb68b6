//! The driver for all that flex adds to the textbook: modes, `^`, trailing context and scripts.
//!
//! It uses the same DFA and the same longest match. Modes and `^` only choose the start state; the
//! rest happens after the match.

use frontend_automata::{Dfa, PatternId, StateId};
use frontend_token::{Span, Token, TokenKind};

use crate::longest_match::Matcher;
use crate::script::{Lexeme, Memory, Outcome};
use crate::table_driver::finish;
use crate::{Action, Rules, ScanStep, Scanner};

/// A script may give back all that it matched, to try again in another mode. After this many tries
/// at one place it is taken to be looping, and the character there becomes an error.
const MAX_TRIES: usize = 100;

pub(crate) struct ModalDriver<'a> {
    scanner: &'a Scanner,
    text: &'a str,
    matcher: Matcher<'a>,
    memory: Memory,
    offset: usize,
    tries_here: usize,
    /// The modes whose script for the end of the text has run.
    ended_in: Vec<bool>,
}

impl<'a> ModalDriver<'a> {
    pub(crate) fn new(scanner: &'a Scanner, text: &'a str) -> Self {
        Self {
            scanner,
            text,
            matcher: Matcher::new(&scanner.dfa, text),
            memory: Memory::new(&scanner.rules),
            offset: 0,
            tries_here: 0,
            ended_in: vec![false; scanner.rules.modes().len()],
        }
    }

    pub(crate) fn next_token(&mut self, observe: &mut impl FnMut(ScanStep)) -> Option<Token> {
        // With `yymore`, one token takes several matches.
        let start = self.offset;
        while let Some(first) = self.text[self.offset..].chars().next() {
            let found = self
                .matcher
                .longest_match(self.start_state(), self.offset, observe);
            let (kind, end) = match found.filter(|_| self.tries_here < MAX_TRIES) {
                Some((rule, end)) => self.act(rule, Span::new(start, self.token_end(rule, end))),
                None => (Some(Rules::UNMATCHED), self.offset + first.len_utf8()),
            };
            self.tries_here = if end > self.offset {
                0
            } else {
                self.tries_here + 1
            };
            self.offset = end;
            if let Some(kind) = kind {
                return Some(Token {
                    kind,
                    span: Span::new(start, end),
                });
            }
        }
        self.at_end_of_text(start)
    }

    fn start_state(&self) -> StateId {
        let starts = self.scanner.dfa.starts();
        let per_mode = starts.len() / self.scanner.rules.modes().len();
        let at_line_start = self.offset == 0 || self.text[..self.offset].ends_with('\n');
        starts[self.memory.mode.index() * per_mode + if at_line_start { per_mode - 1 } else { 0 }]
    }

    /// Gives back the trailing context, if any, of a match that ends at `end`.
    fn token_end(&self, rule: PatternId, end: usize) -> usize {
        match self.scanner.contexts.get(&rule) {
            Some([token, context]) => {
                self.offset + split(token, context, &self.text[self.offset..end])
            }
            None => end,
        }
    }

    /// Runs the rule's action. Gives the token's kind, unless more is to be added, and its end.
    fn act(&mut self, rule: PatternId, matched: Span) -> (Option<TokenKind>, usize) {
        let rules = &self.scanner.rules;
        let Action::Run { script, otherwise } = &rules.rule(rule).action else {
            let (kind, end) = finish(rules, rules.rule(rule), self.text, matched);
            return (Some(kind), end);
        };
        let mut lexeme = Lexeme {
            text: matched.text(self.text),
            wants_more: false,
        };
        let outcome = self.memory.run(script, &mut lexeme, rules);
        let end = matched.start() + lexeme.text.len();
        match outcome {
            Outcome::Token(kind) => (Some(kind), end),
            Outcome::Finished => ((!lexeme.wants_more).then_some(*otherwise), end),
            Outcome::Halt => {
                self.ended_in.fill(true);
                (Some(*otherwise), self.text.len())
            }
        }
    }

    /// Runs the mode's script for the end of the text, which may make one more token.
    fn at_end_of_text(&mut self, start: usize) -> Option<Token> {
        let rules = &self.scanner.rules;
        let span = Span::new(start, self.text.len());
        while !std::mem::replace(&mut self.ended_in[self.memory.mode.index()], true) {
            let mut lexeme = Lexeme {
                text: "",
                wants_more: false,
            };
            match self
                .memory
                .run(rules.end_script(self.memory.mode), &mut lexeme, rules)
            {
                Outcome::Token(kind) => return Some(Token { kind, span }),
                Outcome::Halt => break,
                Outcome::Finished => {}
            }
        }
        // Text gathered by `yymore` that never became a token.
        (start < self.text.len()).then_some(Token {
            kind: Rules::UNMATCHED,
            span,
        })
    }
}

/// The longest prefix of `text` that `token` matches while `context` matches the rest.
fn split(token: &Dfa, context: &Dfa, text: &str) -> usize {
    let mut ends = Vec::new();
    let mut state = Some(token.start());
    for (offset, character) in text.char_indices().chain([(text.len(), '\0')]) {
        let Some(here) = state else { break };
        ends.extend(token.accepts(here).map(|_| offset));
        state = token.next(here, character);
    }
    ends.into_iter()
        .rfind(|&end| context.matches(&text[end..]).is_some())
        .unwrap_or(text.len())
}
