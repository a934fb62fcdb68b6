//! The fast driver: the same tokens as the textbook's, several times sooner.
//!
//! Two things make a scanner slow, whether it is a table or generated code. Each token ends in a
//! branch that the processor cannot predict. And each step of a DFA must wait for the one before it.
//! This driver has neither, because it separates running the automaton from finding the tokens.
//!
//! 1. `table.rs` folds "end this token and begin the next" into the automaton, which then never stops.
//! 2. `lanes.rs` runs it over eight stretches of the text at once, and only writes down its states.
//! 3. `extract.rs` reads the tokens off that trace, 64 bytes at a time.
//!
//! Whatever this cannot do, such as backing up, is marked in the trace as *trouble*. The textbook
//! driver then takes over for a token or two. It also does the tail of the text, and the whole of a
//! short text or of rules that are not plain.

mod extract;
mod lanes;
mod table;
#[cfg(test)]
mod tests;

use frontend_token::{Span, Token, TokenKind};

use crate::table_driver::TableDriver;
use crate::{Role, Scanner, Tokens};
use extract::{Stop, extract};
use lanes::LANES;
pub(crate) use table::ByteTable;
use table::Mark;

/// The bytes in a lane. A block's trace then fits the second-level cache, and the extra 64 keep the
/// lanes from falling on the same lines of the first.
const LANE: usize = 4_096 + 64;

/// A shorter text than this is scanned before the table would be built.
const WORTH_A_TABLE: usize = 200_000;

/// How many tokens the textbook driver gives in one batch.
const PLAIN_BATCH: usize = 4_096;

/// The tokens of a text that are not skipped, in batches. See [`Scanner::batches`].
pub struct Batches<'a>(Source<'a>);

enum Source<'a> {
    Fast(FastDriver<'a, LANE>),
    Plain(&'a Scanner, Tokens<'a>),
}

impl Scanner {
    /// The tokens of `text` that are not skipped, by the fastest driver that can serve.
    pub fn batches<'a>(&'a self, text: &'a str) -> Batches<'a> {
        let table = match text.len() >= WORTH_A_TABLE {
            true => self
                .byte_table
                .get_or_init(|| ByteTable::new(self))
                .as_ref(),
            false => None,
        };
        Batches(table.map_or_else(
            || Source::Plain(self, self.tokens(text)),
            |table| Source::Fast(FastDriver::new(self, table, text)),
        ))
    }

    /// The same tokens as [`Scanner::batches`], one at a time.
    pub fn kept_tokens<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Token> {
        let mut batches = self.batches(text);
        std::iter::from_fn(move || {
            let mut batch = Vec::new();
            batches.append_next(&mut batch).then_some(batch)
        })
        .flatten()
    }

    fn keeps(&self, token: &Token) -> bool {
        self.rules.kind(token.kind).role() != Role::Skipped
    }
}

impl Batches<'_> {
    /// Adds the next few thousand tokens to `tokens`. Gives `false`, and adds none, at the end.
    pub fn append_next(&mut self, tokens: &mut Vec<Token>) -> bool {
        match &mut self.0 {
            Source::Fast(driver) => driver.append_next(tokens),
            Source::Plain(scanner, all) => {
                let before = tokens.len();
                tokens.extend(all.filter(|token| scanner.keeps(token)).take(PLAIN_BATCH));
                tokens.len() > before
            }
        }
    }
}

/// `LANE` is a parameter so that tests can put a seam every few bytes. It is a multiple of 64.
struct FastDriver<'a, const LANE: usize> {
    scanner: &'a Scanner,
    table: &'a ByteTable,
    text: &'a str,
    /// Its offset is where the next token begins, whichever driver found the last.
    plain: TableDriver<'a>,
    /// The state after each byte of the block.
    trace: Box<[[u16; LANE]; LANES]>,
}

impl<'a, const LANE: usize> FastDriver<'a, LANE> {
    fn new(scanner: &'a Scanner, table: &'a ByteTable, text: &'a str) -> Self {
        Self {
            scanner,
            table,
            text,
            plain: TableDriver::new(scanner, text),
            trace: Box::new([[0; LANE]; LANES]),
        }
    }

    fn append_next(&mut self, tokens: &mut Vec<Token>) -> bool {
        let (block_start, first_new) = (self.plain.offset, tokens.len());
        if let Some(block) = self.text.as_bytes()[block_start..]
            .as_chunks::<LANE>()
            .0
            .first_chunk::<LANES>()
        {
            lanes::run(self.table, block, &mut self.trace);
            self.read_trace(block_start, tokens);
            self.limit_lengths(&mut tokens[first_new..]);
        }
        // The trace is no help with the tail, or where the automaton runs on and on, whether through a
        // long token or only to back up. Every batch must still get well ahead, to stay linear.
        while self.plain.offset < block_start + LANES * LANE / 2 && self.plain_token(tokens) {}
        self.plain.offset > block_start
    }

    /// Takes the tokens that end within the block. The one that its end cuts is left for the next.
    fn read_trace(&mut self, block_start: usize, tokens: &mut Vec<Token>) {
        loop {
            let trace = self.trace.as_flattened();
            let Stop {
                token_start,
                trouble,
            } = extract(
                self.table,
                trace,
                block_start,
                self.plain.offset - block_start,
                tokens,
            );
            self.plain.offset = block_start + token_start;
            let Some(trouble) = trouble else { return };
            // The trace can be trusted again from any place where both drivers begin a token.
            loop {
                self.plain_token(tokens);
                let at = self.plain.offset - block_start;
                match self
                    .trace
                    .as_flattened()
                    .get(at)
                    .map(|&state| Mark::of(state))
                {
                    None => return,
                    Some(Mark::SkippedEnded | Mark::KeptEnded) if at > trouble => break,
                    Some(_) => {}
                }
            }
        }
    }

    fn plain_token(&mut self, tokens: &mut Vec<Token>) -> bool {
        let token = self.plain.next_token(&mut |_| {});
        tokens.extend(token.filter(|token| self.scanner.keeps(token)));
        token.is_some()
    }

    /// Counting characters would multiply the states, so over-long tokens are found afterwards.
    fn limit_lengths(&self, tokens: &mut [Token]) {
        let settle =
            |kind: TokenKind, span: Span| self.scanner.rules.settle(kind, span.text(self.text));
        if let Some(shortest_limit) = self.table.shortest_limit {
            let long = tokens
                .iter_mut()
                .filter(|token| token.span.range().len() > shortest_limit);
            long.for_each(|token| token.kind = settle(token.kind, token.span));
        }
    }
}
