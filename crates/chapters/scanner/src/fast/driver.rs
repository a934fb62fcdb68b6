//! Scanning a text block by block, with the textbook driver at hand for what a trace cannot tell.
//!
//! 1. Take a block of the text that begins with a token, and *trace* it: write down the state after
//!    each byte (`lanes.rs`).
//! 2. Read tokens off the trace, as far as the first trouble (`extract.rs`).
//! 3. At trouble, let the textbook driver make tokens until it is past the trouble. Mend the trace
//!    from there, and go on with step 2.
//! 4. Leave the token that the block's end cuts. The next block begins with it.
//!
//! With rules for names, integers, reals and `..`, and with spaces skipped:
//!
//! ```text
//! text       a  ␣  3  .  .  5  ␣  b  ␣
//! trouble                ▲                  `3.` is no token, so the DFA must back up
//! trace      a  ␣           5  ␣  b
//! textbook         3  .  .
//! ```
//!
//! The textbook driver keeps the counters and the stack of modes, which only trouble can change. The
//! trace tells it the mode to begin in.

use frontend_token::Token;

use super::extract::{Bounds, extract};
use super::lanes::{self, LANES};
use super::table::ByteTable;
use crate::textbook::TextbookDriver;
use crate::{Role, Scanner};

/// `LANE` is the length of a lane in bytes, and a multiple of 64. It is a parameter so that tests
/// can put a seam between lanes every few tokens.
pub(super) struct FastDriver<'a, const LANE: usize> {
    scanner: &'a Scanner,
    table: &'a ByteTable,
    text: &'a str,
    /// Its offset is where the next token begins, whichever driver found the last.
    textbook: TextbookDriver<'a>,
    /// The state after each byte of the block. Every block uses the same memory.
    trace: Box<[[u16; LANE]; LANES]>,
    bounds: Bounds,
}

impl<'a, const LANE: usize> FastDriver<'a, LANE> {
    /// The bytes in a block.
    const BLOCK: usize = LANES * LANE;

    pub(super) fn new(scanner: &'a Scanner, table: &'a ByteTable, text: &'a str) -> Self {
        Self {
            scanner,
            table,
            text,
            textbook: TextbookDriver::new(scanner, text),
            trace: Box::new([[0; LANE]; LANES]),
            bounds: Bounds::new(Self::BLOCK),
        }
    }

    /// Adds the kept tokens of the next block to `tokens`. Gives `false` at the end of the text.
    pub(super) fn append_next(&mut self, tokens: &mut Vec<Token>) -> bool {
        let block_start = self.textbook.offset();
        let first_new = tokens.len();

        if let Some(block) = self.block_at(block_start) {
            lanes::run(self.table, self.start_state(), block, &mut self.trace);
            self.read_trace(block_start, tokens);
            self.limit_lengths(&mut tokens[first_new..]);
        }

        // A trace may get us nowhere, as when one token is longer than the block, and the tail of
        // the text has no trace. The textbook driver then goes on to the middle of the block. This
        // keeps the scan linear: no byte is traced more than twice.
        self.use_textbook_until(block_start + Self::BLOCK / 2, tokens);
        self.textbook.offset() > block_start || tokens.len() > first_new
    }

    /// The state of the table in which the next token begins.
    fn start_state(&self) -> u16 {
        ByteTable::start(self.scanner.start_number(self.textbook.situation()))
    }

    /// The block that begins at `start`, cut into lanes. `None` if too little text is left.
    fn block_at(&self, start: usize) -> Option<&'a [[u8; LANE]; LANES]> {
        // `as_chunks` views the bytes as arrays of one lane each, and `first_chunk` takes eight.
        let (whole_lanes, _rest) = self.text.as_bytes()[start..].as_chunks::<LANE>();
        whole_lanes.first_chunk::<LANES>()
    }

    /// Steps 2 to 4: takes the tokens that end within the block.
    fn read_trace(&mut self, block_start: usize, tokens: &mut Vec<Token>) {
        let block = &self.text.as_bytes()[block_start..block_start + Self::BLOCK];
        let mut from = 0;
        loop {
            // Step 2. The state at the last byte that was taken tells the next mode.
            let trace = self.trace.as_flattened();
            let stop = extract(
                self.table,
                trace,
                block_start,
                from,
                &mut self.bounds,
                tokens,
            );
            if stop.token_start > from {
                let mode = self.table.next_mode(trace[stop.token_start - 1]);
                self.textbook.skip_to(block_start + stop.token_start, mode);
            }

            // Step 3.
            let Some(trouble) = stop.trouble else {
                return;
            };
            self.use_textbook_until(block_start + trouble + 1, tokens);
            from = self.textbook.offset() - block_start;
            if from >= Self::BLOCK {
                return;
            }
            let state = self.start_state();
            let rest_of_trace = &mut self.trace.as_flattened_mut()[from..];
            lanes::mend(self.table, state, &block[from..], rest_of_trace);
        }
    }

    /// Has the textbook driver find tokens until it comes to `goal`, or until there are no more.
    fn use_textbook_until(&mut self, goal: usize, tokens: &mut Vec<Token>) {
        while self.textbook.offset() < goal
            && let Some(token) = self.textbook.next_token(&mut |_| {})
        {
            if self.scanner.keeps(&token) {
                tokens.push(token);
            }
        }
    }

    /// Counting characters would multiply the states, so over-long tokens are found afterwards.
    fn limit_lengths(&self, tokens: &mut [Token]) {
        let Some(shortest_limit) = self.table.shortest_limit else {
            return;
        };

        // A token has no more characters than bytes, so most are cleared by one comparison.
        for token in tokens {
            if token.span.range().len() > shortest_limit {
                let written = token.span.text(self.text);
                token.kind = self.scanner.rules.settle(token.kind, written);
            }
        }
    }
}

impl Scanner {
    /// Whether `token` goes into a batch.
    pub(crate) fn keeps(&self, token: &Token) -> bool {
        self.rules.kind(token.kind).role() != Role::Skipped
    }
}
