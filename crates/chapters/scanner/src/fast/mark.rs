//! The two bits of a state that say whether a token has just ended.

/// What the byte that led to a state has shown. The low bit says that a token ended before it, and
/// the high bit that the driver has something to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Mark {
    /// No token ended before this byte.
    Inside = 0b00,
    /// A token ended before this byte, and it is to be dropped.
    SkippedEnded = 0b01,
    /// Only the textbook driver can tell what happens here.
    Trouble = 0b10,
    /// A token ended before this byte, and it is to be kept.
    KeptEnded = 0b11,
}

impl Mark {
    /// The mark of a state of the table, which is its lowest two bits.
    pub(super) fn of(state: u16) -> Mark {
        match state & 0b11 {
            0b00 => Mark::Inside,
            0b01 => Mark::SkippedEnded,
            0b10 => Mark::Trouble,
            _ => Mark::KeptEnded,
        }
    }
}
