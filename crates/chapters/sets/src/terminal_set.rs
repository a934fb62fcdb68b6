//! Sets of terminals as bits, so that a union handles 64 members at a time.
//!
//! Terminal t is bit `t % 64` of word number `t / 64`. So the set {1, 3, 130} has two words:
//!
//! ```text
//! word 0:  …00001010     terminals 1 and 3
//! word 2:  …00000100     terminal 2 × 64 + 2
//! ```
//!
//! Words with no members are not stored. A plain bit set would give every nonterminal a bit for
//! every terminal. For a generated grammar with 50,000 of each, that is over 300 megabytes for the
//! FIRST sets alone.

use frontend_cfg::Terminal;

const BITS: usize = u64::BITS as usize;

/// A set of terminals. It iterates in the grammar's order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet {
    /// The words that have a member, sorted by their numbers.
    words: Vec<Word>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Word {
    number: usize,
    bits: u64,
}

impl Word {
    /// The word that holds just `terminal`.
    #[inline]
    fn of(terminal: Terminal) -> Word {
        Word {
            number: terminal.index() / BITS,
            bits: 1 << (terminal.index() % BITS),
        }
    }
}

/// A word gives up its members one at a time, the lowest first.
impl Iterator for Word {
    type Item = Terminal;

    fn next(&mut self) -> Option<Terminal> {
        if self.bits == 0 {
            return None;
        }

        // Find the lowest bit that is set, and clear it.
        let lowest = self.bits.trailing_zeros() as usize;
        self.bits &= !(1 << lowest);
        Some(Terminal::new(self.number * BITS + lowest))
    }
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
            .map(|word| word.bits.count_ones() as usize)
            .sum()
    }

    /// Whether `terminal` is a member.
    #[inline]
    pub fn contains(&self, terminal: Terminal) -> bool {
        let wanted = Word::of(terminal);
        (self.bits(wanted.number) & wanted.bits) != 0
    }

    /// Adds `terminal`.
    pub fn insert(&mut self, terminal: Terminal) {
        self.add_word(Word::of(terminal));
    }

    /// Adds every member of `other`, and says whether any was new.
    pub fn insert_all(&mut self, other: &TerminalSet) -> bool {
        let mut grew = false;
        for (place, &word) in other.words.iter().enumerate() {
            // Large sets tend to have their words in the same places, which saves the search.
            match self.words.get_mut(place) {
                Some(own) if own.number == word.number => {
                    grew |= word.bits & !own.bits != 0;
                    own.bits |= word.bits;
                }
                _ => grew |= self.add_word(word),
            }
        }
        grew
    }

    /// The members that are also in `other`.
    pub fn intersection(&self, other: &TerminalSet) -> TerminalSet {
        let mut result = TerminalSet::new();
        for &Word { number, bits } in &self.words {
            result.push_word(number, bits & other.bits(number));
        }
        result
    }

    /// The members that are not in `other`.
    pub fn difference(&self, other: &TerminalSet) -> TerminalSet {
        let mut result = TerminalSet::new();
        for &Word { number, bits } in &self.words {
            result.push_word(number, bits & !other.bits(number));
        }
        result
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = Terminal> {
        // A `Word` is itself an iterator over its members, and `flatten` runs a copy of each in turn.
        self.words.iter().copied().flatten()
    }

    /// The place of the word with this number or, as an error, the place where it would go.
    #[inline]
    fn find(&self, number: usize) -> Result<usize, usize> {
        self.words.binary_search_by_key(&number, |word| word.number)
    }

    /// The bits of the word with this number.
    #[inline]
    fn bits(&self, number: usize) -> u64 {
        match self.find(number) {
            Ok(place) => self.words[place].bits,
            Err(_) => 0,
        }
    }

    /// Adds the members of a word, and says whether any was new.
    fn add_word(&mut self, word: Word) -> bool {
        match self.find(word.number) {
            Ok(place) => {
                let old_bits = self.words[place].bits;
                self.words[place].bits |= word.bits;
                self.words[place].bits != old_bits
            }
            Err(place) => {
                self.words.insert(place, word);
                true
            }
        }
    }

    /// Adds a word whose number is higher than any so far, unless it has no members.
    fn push_word(&mut self, number: usize, bits: u64) {
        if bits != 0 {
            self.words.push(Word { number, bits });
        }
    }
}

impl FromIterator<Terminal> for TerminalSet {
    fn from_iter<I: IntoIterator<Item = Terminal>>(terminals: I) -> Self {
        let mut set = Self::new();
        for terminal in terminals {
            // Terminals often come in order, and then most belong to the last word.
            let word = Word::of(terminal);
            match set.words.last_mut() {
                Some(last) if last.number == word.number => last.bits |= word.bits,
                _ => set.insert(terminal),
            }
        }
        set
    }
}
