//! Reading tokens off a trace, with no branch for each.
//!
//! The marks of 64 states are gathered into two words. Each set bit of one is the end of a kept token.
//! The nearest end of any token below it is its start, and the state just before it tells its kind.

use frontend_token::{Span, Token};

use super::ByteTable;

const WORD: usize = u64::BITS as usize;

/// Where [`extract`] stopped. Both are places in the trace.
pub(super) struct Stop {
    /// The start of the first token that it did not take.
    pub(super) token_start: usize,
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
    // The mark at `from` is about the token before, unless it is trouble at the very first byte.
    let mut wanted = !0 << (from % WORD);
    let mut own_end = 1 << (from % WORD);
    for (index, states) in trace.as_chunks::<WORD>().0.iter().enumerate().skip(from / WORD) {
        let base = index * WORD;
        let (low, high) = marks(states);
        let trouble = high & !low & wanted;
        let before_trouble = trouble.wrapping_sub(1) & !trouble;
        let ends = low & wanted & !own_end & before_trouble;
        let start_below =
            |ends: u64| if ends == 0 { token_start } else { base + ends.ilog2() as usize };

        let mut kept = ends & high;
        tokens.extend((0..kept.count_ones()).map(|_| {
            let end = base + kept.trailing_zeros() as usize;
            let below = kept.wrapping_sub(1);
            let start = start_below(ends & below & !kept);
            kept &= below;
            Token {
                kind: table.kind(trace[end - 1]),
                span: Span::new(offset + start, offset + end),
            }
        }));
        token_start = start_below(ends);
        if trouble != 0 {
            return Stop { token_start, trouble: Some(base + trouble.trailing_zeros() as usize) };
        }
        (wanted, own_end) = (!0, 0);
    }
    Stop { token_start, trouble: None }
}

/// The low bit of each state's mark, and the high bit, each as a word.
#[inline]
fn marks(states: &[u16; WORD]) -> (u64, u64) {
    // The product has a copy of each byte's low bit in its top byte, all in different places.
    let gather =
        |bytes: u64| (bytes & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let bytes = states.map(|state| state as u8);
    let (mut low, mut high) = (0, 0);
    for (at, &eight) in bytes.as_chunks::<8>().0.iter().enumerate() {
        let eight = u64::from_le_bytes(eight);
        low |= gather(eight) << (8 * at);
        high |= gather(eight >> 1) << (8 * at);
    }
    (low, high)
}
