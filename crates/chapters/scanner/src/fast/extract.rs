//! Reading tokens off a trace, without a branch for each byte.
//!
//! A test at each byte for the end of a token is one that the processor cannot predict. So the
//! trace is taken 64 states at a time, and a set of positions among them is a *word*: a `u64` with
//! a bit for each. A token's *end* is the position just after its last byte.
//!
//! 1. Gather the low bits of the 64 marks into one word, and the high bits into another.
//! 2. From those, work out where tokens end, and where kept tokens end, up to the first trouble.
//! 3. List each kept end, with its start, which is the nearest end of any token before it.
//! 4. The word's first token has no end before it in this word. Correct its start afterwards.
//! 5. When all the words are done, make the tokens. The state at a token's last byte tells its kind.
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

/// Step 3 lists this many tokens at a time, whether or not there are so many. A loop that stopped at
/// just the right count would be mispredicted in nearly every word.
const GROUP: usize = 4;

/// Where the kept tokens of one block begin and end. Every block uses the same memory.
pub(super) struct Bounds {
    /// Pairs of positions in the trace. The first `count` are tokens, and the rest is spare room.
    pairs: Vec<[u16; 2]>,
    count: usize,
}

impl Bounds {
    pub(super) fn new(block_length: usize) -> Self {
        assert!(
            block_length + WORD <= usize::from(u16::MAX),
            "a position fits in a `u16`"
        );
        Self {
            pairs: vec![[0; 2]; block_length + WORD],
            count: 0,
        }
    }

    /// Steps 3 and 4, for the word that begins at `base`. The token that is under way there began at
    /// `token_start`.
    #[inline(always)]
    fn add_word(&mut self, base: usize, ends: u64, kept: u64, token_start: usize) {
        let room = &mut self.pairs[self.count..self.count + WORD];
        self.count += kept.count_ones() as usize;

        // Step 3. Each pair takes the lowest bit out of `remaining`. With none left it is rubbish,
        // which the next word will overwrite.
        let mut remaining = kept;
        for group in room.as_chunks_mut::<GROUP>().0 {
            for pair in group {
                let end = remaining.trailing_zeros() as usize;
                let start = highest_position_or_zero(ends & below_lowest_bit(remaining));
                *pair = [(base + start) as u16, (base + end) as u16];
                remaining = without_lowest_bit(remaining);
            }
            if remaining == 0 {
                break;
            }
        }

        // Step 4. `select_unpredictable` is an `if` that asks to be compiled without a branch.
        let [start, _] = &mut room[0];
        let is_first_in_word = kept & lowest_bit(ends) != 0;
        *start = std::hint::select_unpredictable(is_first_in_word, token_start as u16, *start);
    }
}

/// Adds the kept tokens from the one that begins at `from`, up to trouble or the end of the trace.
/// `offset` is where the trace begins in the text.
#[inline]
pub(super) fn extract(
    table: &ByteTable,
    trace: &[u16],
    offset: usize,
    from: usize,
    bounds: &mut Bounds,
    tokens: &mut Vec<Token>,
) -> Stop {
    let stop = find_bounds(trace, from, bounds);

    // Step 5. `extend` makes room once, where a loop with `push` would check for it at each token.
    tokens.extend(bounds.pairs[..bounds.count].iter().map(|pair| {
        let [start, end] = pair.map(usize::from);
        Token {
            kind: table.kind(trace[end - 1]),
            span: Span::new(offset + start, offset + end),
        }
    }));
    stop
}

/// Steps 1 to 4.
#[inline]
fn find_bounds(trace: &[u16], from: usize, bounds: &mut Bounds) -> Stop {
    bounds.count = 0;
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
        bounds.add_word(base, ends, ends & high, token_start);

        // The next token starts at this word's last end, if it has one.
        let last_end = base + highest_position_or_zero(ends);
        token_start = std::hint::select_unpredictable(ends != 0, last_end, token_start);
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
