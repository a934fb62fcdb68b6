//! Reading tokens off a trace, without a branch for each byte.
//!
//! A test at each byte for the end of a token is one that the processor cannot predict. So the
//! trace is taken 64 states at a time, and a set of positions among them is a *word*: a `u64` with
//! a bit for each. A token's *end* is the position just after its last byte.
//!
//! 1. Gather the low bits of the 64 marks into one word, and the high bits into another.
//! 2. From those, work out where tokens end, and where kept tokens end, up to the first trouble.
//! 3. Make a token for each kept end. It starts at the nearest end of any token before it, and the
//!    state at its last byte tells its kind.
//! 4. The word's first token has no end before it in this word. Correct its start afterwards.
//!
//! Here the rules are for names of letters and for integers, and spaces are skipped. The lowest bit
//! is on the left:
//!
//! ```text
//! position   0  1  2  3  4  5  6
//! text       a  b  ␣  c  1  2  ␣
//! ends       0  0  1  1  1  0  1
//! kept       0  0  1  0  1  0  1      the tokens are 0..2, 3..4 and 4..6
//! ```

use frontend_token::{Span, Token};
use wide::bytemuck::cast;
use wide::{i8x16, i16x8};

use super::table::ByteTable;

/// How many states are taken at a time.
const WORD: usize = u64::BITS as usize;

/// Where [`extract`] stopped. Both are positions in the trace.
pub(super) struct Stop {
    /// The start of the first token that it did not take.
    pub(super) token_start: usize,
    /// The trouble that stopped it, or `None` if it came to the end of the trace.
    pub(super) trouble: Option<usize>,
}

/// Adds the kept tokens from the one that begins at `from`, up to trouble or the end of the trace.
/// `offset` is where the trace begins in the text.
#[inline]
pub(super) fn extract(
    table: &ByteTable,
    trace: &[u16],
    offset: usize,
    from: usize,
    tokens: &mut Vec<Token>,
) -> Stop {
    let mut token_start = from;

    // In the first word, the positions before `from` have been dealt with. So has an end at
    // `from` itself, which is that of the token before. Trouble at `from` still counts.
    let mut unread: u64 = u64::MAX << (from % WORD);
    let mut previous_end: u64 = 1 << (from % WORD);

    let (words, _rest) = trace.as_chunks::<WORD>();
    for (index, states) in words.iter().enumerate().skip(from / WORD) {
        let base = index * WORD;

        // Step 1. `mark.rs` says what the two bits mean.
        let (low, high) = marks(states);

        // Step 2. Trouble has the high bit alone. An end has the low bit, and counts only before
        // the first trouble. The end of a kept token has both bits.
        let trouble = high & !low & unread;
        let ends = low & unread & !previous_end & below_lowest_bit(trouble);
        let kept = ends & high;

        // Step 3. Each call of `next_token` takes the lowest bit out of `remaining`, and makes its
        // token. This is not a `for` loop with `push`, which would check for room at each token:
        // `extend` is told the count, and makes room once.
        let first_new = tokens.len();
        let mut remaining = kept;
        let next_token = || {
            let end = remaining.trailing_zeros() as usize;
            let start = highest_position_or_zero(ends & below_lowest_bit(remaining));
            remaining = without_lowest_bit(remaining);
            Token {
                kind: table.kind(trace[base + end - 1]),
                span: Span::new(offset + base + start, offset + base + end),
            }
        };
        tokens.extend(std::iter::repeat_with(next_token).take(kept.count_ones() as usize));

        // Step 4. If the word's first end is a kept one, its token began at `token_start`, which
        // step 3 could not see. `select_unpredictable` is an `if` that asks to be compiled without
        // a branch.
        if let Some(first) = tokens.get_mut(first_new) {
            let is_first_in_word = kept & lowest_bit(ends) != 0;
            let start = std::hint::select_unpredictable(
                is_first_in_word,
                offset + token_start,
                first.span.start(),
            );
            first.span = Span::new(start, first.span.end());
        }

        // The next token starts at this word's last end. `ilog2` finds the highest bit that is set.
        if ends != 0 {
            token_start = base + ends.ilog2() as usize;
        }
        if trouble != 0 {
            return Stop {
                token_start,
                trouble: Some(base + trouble.trailing_zeros() as usize),
            };
        }
        unread = u64::MAX;
        previous_end = 0;
    }

    Stop {
        token_start,
        trouble: None,
    }
}

/// Step 1: the low bit of each state's mark, and the high bit, each as a word.
///
/// This uses SIMD instructions, which work on 16 bytes at once. `i8x16` is 16 bytes, `i16x8` is the
/// same bits seen as 8 pairs, and `cast` changes the view at no cost.
#[inline]
fn marks(states: &[u16; WORD]) -> (u64, u64) {
    let mut low = 0;
    let mut high = 0;
    let (quarters, _rest) = states.as_chunks::<16>();
    for (index, &sixteen_states) in quarters.iter().enumerate() {
        // Keep the low byte of each state, which holds its mark.
        let bytes = i8x16::from_i16x16_truncate(cast(sixteen_states));
        low |= gather_bit(bytes, 0) << (16 * index);
        high |= gather_bit(bytes, 1) << (16 * index);
    }
    (low, high)
}

/// Bit number `bit` of each of 16 bytes, side by side.
#[inline(always)]
fn gather_bit(bytes: i8x16, bit: u32) -> u64 {
    // One instruction gathers the top bits, so the wanted bit is first shifted up there. The shift
    // is done on pairs, since x86 has none for single bytes.
    let pairs: i16x8 = cast(bytes);
    let shifted: i8x16 = cast(pairs << (7 - bit));
    u64::from(shifted.to_bitmask())
}

/// `0b10100` gives `0b00100`.
#[inline(always)]
fn lowest_bit(bits: u64) -> u64 {
    bits & bits.wrapping_neg()
}

/// `0b10100` gives `0b10000`.
#[inline(always)]
fn without_lowest_bit(bits: u64) -> u64 {
    bits & bits.wrapping_sub(1)
}

/// `0b10100` gives `0b00011`. With no bit set, it gives all 64.
#[inline(always)]
fn below_lowest_bit(bits: u64) -> u64 {
    bits.wrapping_sub(1) & !bits
}

/// `0b10100` gives 4. Setting bit 0 makes the answer for no bits 0, without a branch.
#[inline(always)]
fn highest_position_or_zero(bits: u64) -> usize {
    (bits | 1).ilog2() as usize
}
