//! Sets of terminals as bits, so that a union handles 64 members at a time.
//!
//! Words with no members are not stored. A plain bit set would give every nonterminal a bit for
//! every terminal, which for a generated grammar with 50,000 of each is over a gigabyte.

use frontend_cfg::Terminal;

const BITS: usize = u64::BITS as usize;

/// A set of terminals. It iterates in the grammar's order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet {
    /// Each word that has a member, after its number. Sorted.
    words: Vec<(usize, u64)>,
}

impl TerminalSet {
    /// The empty set.
    pub const fn new() -> Self {
        Self { words: Vec::new() }
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// How many members there are.
    pub fn len(&self) -> usize {
        self.words
            .iter()
            .map(|(_, bits)| bits.count_ones() as usize)
            .sum()
    }

    /// Whether `terminal` is a member.
    #[inline]
    pub fn contains(&self, terminal: Terminal) -> bool {
        self.word(terminal.index() / BITS) >> (terminal.index() % BITS) & 1 == 1
    }

    /// Adds `terminal`.
    pub fn insert(&mut self, terminal: Terminal) {
        self.add_word(terminal.index() / BITS, 1 << (terminal.index() % BITS));
    }

    /// Adds every member of `other`, and says whether any was new.
    pub fn insert_all(&mut self, other: &TerminalSet) -> bool {
        other.words.iter().fold(false, |grew, &(number, bits)| {
            self.add_word(number, bits) | grew
        })
    }

    /// The members that are also in `other`.
    pub fn intersection(&self, other: &TerminalSet) -> TerminalSet {
        self.masked(|number| other.word(number))
    }

    /// The members that are not in `other`.
    pub fn difference(&self, other: &TerminalSet) -> TerminalSet {
        self.masked(|number| !other.word(number))
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = Terminal> {
        self.words.iter().flat_map(|&(number, bits)| {
            let without_lowest = |&bits: &u64| Some(bits & (bits - 1)).filter(|&rest| rest != 0);
            std::iter::successors(Some(bits), without_lowest)
                .map(move |bits| Terminal::new(number * BITS + bits.trailing_zeros() as usize))
        })
    }

    fn masked(&self, mask: impl Fn(usize) -> u64) -> TerminalSet {
        let words = self
            .words
            .iter()
            .map(|&(number, bits)| (number, bits & mask(number)));
        TerminalSet {
            words: words.filter(|&(_, bits)| bits != 0).collect(),
        }
    }

    #[inline]
    fn find(&self, number: usize) -> Result<usize, usize> {
        self.words
            .binary_search_by_key(&number, |&(number, _)| number)
    }

    #[inline]
    fn word(&self, number: usize) -> u64 {
        self.find(number).map_or(0, |at| self.words[at].1)
    }

    fn add_word(&mut self, number: usize, bits: u64) -> bool {
        let at = self.find(number).unwrap_or_else(|at| {
            self.words.insert(at, (number, 0));
            at
        });
        let new = bits & !self.words[at].1;
        self.words[at].1 |= bits;
        new != 0
    }
}

impl FromIterator<Terminal> for TerminalSet {
    fn from_iter<I: IntoIterator<Item = Terminal>>(terminals: I) -> Self {
        let mut set = Self::new();
        terminals
            .into_iter()
            .for_each(|terminal| set.insert(terminal));
        set
    }
}
