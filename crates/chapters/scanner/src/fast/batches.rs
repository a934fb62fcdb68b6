//! The tokens of a text in batches, from the fast driver if it can serve and the textbook's if not.

use frontend_token::Token;

use super::driver::FastDriver;
use super::table::ByteTable;
use crate::indentation::Blocks;
use crate::{Scanner, Tokens};

/// The bytes in a lane. A block's trace then fits the processor's second-level cache, and the extra
/// 64 keep the lanes from competing for the same lines of its first-level cache.
const LANE: usize = 4_096 + 64;

/// The textbook driver scans a shorter text than this in less time than the table takes to build.
pub(super) const WORTH_A_TABLE: usize = 200_000;

/// How many tokens the textbook driver gives in one batch.
const TEXTBOOK_BATCH: usize = 4_096;

/// The tokens of a text that are not skipped, in batches. See [`Scanner::batches`].
pub struct Batches<'a>(Driver<'a>);

enum Driver<'a> {
    Fast(FastDriver<'a, LANE>),
    /// The fast driver, with the layer for indentation.
    FastIndented(FastDriver<'a, LANE>, Blocks<'a>),
    Textbook(&'a Scanner, Tokens<'a>),
}

impl Scanner {
    /// The tokens of `text` that are not skipped, by the fastest driver that can serve.
    pub fn batches<'a>(&'a self, text: &'a str) -> Batches<'a> {
        if text.len() >= WORTH_A_TABLE
            && let Some(table) = self.fast_table()
        {
            let driver = FastDriver::new(self, table, text);
            Batches(match self.rules.indentation() {
                Some(kinds) => Driver::FastIndented(driver, Blocks::new(kinds, text)),
                None => Driver::Fast(driver),
            })
        } else {
            Batches(Driver::Textbook(self, self.tokens(text)))
        }
    }

    /// The same tokens as [`Scanner::batches`], one at a time.
    pub fn kept_tokens<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Token> {
        KeptTokens {
            batches: self.batches(text),
            batch: Vec::new(),
            taken: 0,
        }
    }

    /// The fast driver's table, if the rules allow one. It is built at the first call.
    fn fast_table(&self) -> Option<&ByteTable> {
        let build = || ByteTable::new(self);
        self.byte_table.get_or_init(build).as_ref()
    }
}

impl Batches<'_> {
    /// Adds the next few thousand tokens to `tokens`. Gives `false`, and adds none, at the end.
    pub fn append_next(&mut self, tokens: &mut Vec<Token>) -> bool {
        match &mut self.0 {
            Driver::Fast(driver) => driver.append_next(tokens),
            Driver::FastIndented(driver, blocks) => {
                let count_before = tokens.len();
                let mut matched = Vec::new();
                let has_more = driver.append_next(&mut matched);
                for token in matched {
                    blocks.before(token, tokens);
                    tokens.push(token);
                }
                if !has_more {
                    blocks.finish(tokens);
                }
                has_more || tokens.len() > count_before
            }
            Driver::Textbook(scanner, all_tokens) => {
                let count_before = tokens.len();
                let kept = all_tokens.filter(|token| scanner.keeps(token));
                tokens.extend(kept.take(TEXTBOOK_BATCH));
                tokens.len() > count_before
            }
        }
    }
}

/// Goes through the batches one token at a time.
struct KeptTokens<'a> {
    batches: Batches<'a>,
    batch: Vec<Token>,
    /// How many tokens of `batch` have been given.
    taken: usize,
}

impl KeptTokens<'_> {
    /// Gives the first token of the next batch that has one.
    #[cold]
    fn refill(&mut self) -> Option<Token> {
        self.batch.clear();
        while self.batch.is_empty() && self.batches.append_next(&mut self.batch) {}
        self.taken = 1;
        self.batch.first().copied()
    }
}

impl Iterator for KeptTokens<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        let Some(&token) = self.batch.get(self.taken) else {
            return self.refill();
        };
        self.taken += 1;
        Some(token)
    }
}
