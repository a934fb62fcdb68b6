//! Reading tokens off a trace, with no branch for each.
//!
//! The marks of 64 states are gathered into two words. Each set bit of one is the end of a kept token.
//! The nearest end of any token below it is its start, and the state just before it tells its kind.

use frontend_token::{Span, Token};
use wide::bytemuck::cast;
use wide::{i8x16, i16x8};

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
    for (index, states) in trace
        .as_chunks::<WORD>()
        .0
        .iter()
        .enumerate()
        .skip(from / WORD)
    {
        let base = index * WORD;
        let (low, high) = marks(states);
        let trouble = high & !low & wanted;
        let before_trouble = trouble.wrapping_sub(1) & !trouble;
        let ends = low & wanted & !own_end & before_trouble;
        let (mut kept, first_new, in_text) = (ends & high, tokens.len(), offset + base);
        let first_began_earlier = kept & ends & ends.wrapping_neg() != 0;
        tokens.extend((0..kept.count_ones()).map(|_| {
            let below = kept.wrapping_sub(1);
            let (start, end) = (
                ((ends & below & !kept) | 1).ilog2() as usize,
                kept.trailing_zeros() as usize,
            );
            kept &= below;
            Token {
                kind: table.kind(trace[base + end - 1]),
                span: Span::new(in_text + start, in_text + end),
            }
        }));
        if let Some(first) = tokens.get_mut(first_new) {
            let start = std::hint::select_unpredictable(
                first_began_earlier,
                offset + token_start,
                first.span.start(),
            );
            first.span = Span::new(start, first.span.end());
        }
        token_start = ends
            .checked_ilog2()
            .map_or(token_start, |last| base + last as usize);
        if trouble != 0 {
            return Stop {
                token_start,
                trouble: Some(base + trouble.trailing_zeros() as usize),
            };
        }
        (wanted, own_end) = (!0, 0);
    }
    Stop {
        token_start,
        trouble: None,
    }
}

/// The low bit of each state's mark, and the high bit, each as a word.
#[inline]
fn marks(states: &[u16; WORD]) -> (u64, u64) {
    let (mut low, mut high) = (0, 0);
    for (at, &sixteen) in states.as_chunks::<16>().0.iter().enumerate() {
        // One instruction gathers the top bits of 16 bytes, so each bit is first shifted up there.
        let bytes: i16x8 = cast(i8x16::from_i16x16_truncate(cast(sixteen)));
        let gather =
            |shift: u32| u64::from(cast::<_, i8x16>(bytes << shift).to_bitmask()) << (16 * at);
        (low, high) = (low | gather(7), high | gather(6));
    }
    (low, high)
}
