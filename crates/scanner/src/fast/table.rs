//! An automaton over bytes that never stops.
//!
//! Where the DFA has no move from an accepting state, the textbook driver ends the token and starts
//! again on the same character. That can be worked out ahead: go straight to where the start state
//! would go, and *mark* the state to say that a token has just ended. The keyword table is folded in
//! too, by remembering the text so far as long as it could still be a keyword.
//!
//! A state is a `u16` that is also the place of its row, with its mark in the low two bits. So a step
//! is one addition and one load, and the table is big enough that no index needs checking.

use std::collections::BTreeSet;

use frontend_automata::{CharSet, ClassId, StateId};
use frontend_token::TokenKind;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::{Action, Role, Rules, Scanner};

/// A state times this is the index of its row. That is 8 bytes, which a processor scales by for free.
/// It leaves room for about 960 states.
const SCALE: usize = 4;
/// The difference between neighbouring states: a row of 256, and room for the mark to shift it.
const STRIDE: usize = 256 / SCALE + 4;
const STATES: usize = 1 << u16::BITS;
/// How many states are tried as the guess for a lane, besides the start.
const MOST_GUESSES: usize = 2;

/// What the byte that led to a state has shown. The low bit says that a token ended before it, and
/// the high bit that there is something to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Mark {
    Inside = 0b00,
    SkippedEnded = 0b01,
    Trouble = 0b10,
    KeptEnded = 0b11,
}

impl Mark {
    pub(super) fn of(state: u16) -> Mark {
        [
            Mark::Inside,
            Mark::SkippedEnded,
            Mark::Trouble,
            Mark::KeptEnded,
        ][usize::from(state & 0b11)]
    }
}

#[derive(Debug)]
pub(crate) struct ByteTable {
    moves: Box<[u16; STATES * SCALE + 256]>,
    /// The kind of the token that ends after each state.
    kinds: Box<[TokenKind; STATES]>,
    /// States that most bytes leave as they are, such as the inside of a string or a comment.
    pub(super) wide_states: Vec<u16>,
    /// For each state, whether valid text seldom leads there.
    is_suspect: Vec<bool>,
    pub(super) shortest_limit: Option<usize>,
}

impl ByteTable {
    /// The state before the first byte of a token.
    pub(super) const START: u16 = 0;

    /// `None` if the rules are not plain, or need more states than fit.
    pub(crate) fn new(scanner: &Scanner) -> Option<Self> {
        let builder = Builder::new(scanner)?;
        let mut table = Self {
            moves: vec![0; STATES * SCALE + 256].try_into().ok()?,
            kinds: vec![Rules::UNMATCHED; STATES].try_into().ok()?,
            wide_states: Vec::new(),
            is_suspect: Vec::new(),
            shortest_limit: scanner
                .rules
                .kinds()
                .filter_map(|(_, kind)| Some(kind.length_limit()?.0))
                .min(),
        };
        let mut found: IndexSet<(Place<'_>, Mark), FxBuildHasher> =
            IndexSet::from_iter([(Place::Start, Mark::Inside)]);
        let number = |index: usize, mark: Mark| u16::try_from(index * STRIDE + mark as usize).ok();
        while let Some(&(place, mark)) = found.get_index(table.is_suspect.len()) {
            let state = number(table.is_suspect.len(), mark)?;
            let kind = builder.kind(place);
            let row = &mut table.moves[usize::from(state) * SCALE..][..256];
            for bytes in (0..0x80)
                .map(|byte| byte..byte + 1)
                .chain([0x80..0xc0, 0xc0..0x100])
            {
                let next = builder.step(place, kind, bytes.start as u8);
                row[bytes].fill(number(found.insert_full(next).0, next.1)?);
            }
            let is_error = kind.is_some_and(|kind| scanner.rules.kind(kind).role() == Role::Error);
            let is_wide = row[..0x80].iter().filter(|&&next| next == state).count() > 80;
            table
                .wide_states
                .extend((is_wide && table.wide_states.len() < MOST_GUESSES).then_some(state));
            table.kinds[usize::from(state)] = kind.unwrap_or(Rules::UNMATCHED);
            table.is_suspect.push(
                mark == Mark::Trouble
                    || place == Place::Unmatched
                    || is_error
                        && row[..0x80]
                            .iter()
                            .all(|&next| Mark::of(next) != Mark::Inside),
            );
        }
        Some(table)
    }

    #[inline(always)]
    pub(super) fn step(&self, state: u16, byte: u8) -> u16 {
        self.moves[usize::from(state) * SCALE + usize::from(byte)]
    }

    #[inline(always)]
    pub(super) fn kind(&self, state: u16) -> TokenKind {
        self.kinds[usize::from(state)]
    }

    pub(super) fn is_suspect(&self, state: u16) -> bool {
        self.is_suspect[usize::from(state) / STRIDE]
    }
}

/// Where the automaton is, apart from its mark.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place<'a> {
    Start,
    /// After a character that begins no token.
    Unmatched,
    /// In a token. For the keywords of one case and those of any, the text so far if it begins one.
    Within(StateId, [Option<&'a str>; 2]),
}

struct Builder<'a> {
    scanner: &'a Scanner,
    /// Every beginning of a keyword: those of one case, and those of any.
    prefixes: [BTreeSet<&'a str>; 2],
    beyond_ascii: Vec<ClassId>,
}

impl<'a> Builder<'a> {
    fn new(scanner: &'a Scanner) -> Option<Self> {
        let mut prefixes = [BTreeSet::new(), BTreeSet::new()];
        for (_, kind) in scanner.rules.kinds() {
            for (word, _) in kind.keywords() {
                word.is_ascii().then_some(())?;
                prefixes[usize::from(kind.keywords_in_any_case())]
                    .extend((1..=word.len()).map(|end| &word[..end]));
            }
        }
        let beyond_ascii = scanner
            .dfa
            .alphabet()
            .classes_in(&CharSet::from_ranges([('\u{80}', char::MAX)]));
        scanner.rules.are_plain().then_some(Self {
            scanner,
            prefixes,
            beyond_ascii,
        })
    }

    /// The kind of a token that ends here. `None` if the textbook driver must decide.
    fn kind(&self, place: Place<'_>) -> Option<TokenKind> {
        let Scanner { rules, dfa, .. } = self.scanner;
        let Place::Within(state, texts) = place else {
            return (place == Place::Unmatched).then_some(Rules::UNMATCHED);
        };
        let Action::Emit(kind) = rules.rule(dfa.accepts(state)?).action else {
            return None;
        };
        let text = texts[usize::from(rules.kind(kind).keywords_in_any_case())];
        let is_checked_later =
            rules.kind(kind).role() != Role::Skipped || rules.kind(kind).length_limit().is_none();
        is_checked_later.then(|| text.map_or(kind, |text| rules.settle(kind, text)))
    }

    /// Where `byte` leads from `place`, at which a token of this `kind` could end.
    fn step(&self, place: Place<'a>, kind: Option<TokenKind>, byte: u8) -> (Place<'a>, Mark) {
        // A character moves the automaton at its first byte. Its later bytes change nothing.
        if (0x80..0xc0).contains(&byte) {
            return (place, Mark::Inside);
        }
        let afresh = || {
            self.advance(Place::Start, byte)
                .map(|next| next.unwrap_or(Place::Unmatched))
        };
        let mark = match (
            self.advance(place, byte),
            kind.map(|kind| self.scanner.rules.kind(kind).role()),
        ) {
            (Some(Some(next)), _) => return (next, Mark::Inside),
            (Some(None), _) if place == Place::Start => Mark::Inside,
            (Some(None), Some(Role::Skipped)) => Mark::SkippedEnded,
            (Some(None), Some(_)) => Mark::KeptEnded,
            _ => Mark::Trouble,
        };
        afresh().map_or((Place::Unmatched, Mark::Trouble), |next| (next, mark))
    }

    /// The DFA's move, if it has one. The outer `None` means that the first byte does not tell.
    fn advance(&self, place: Place<'a>, byte: u8) -> Option<Option<Place<'a>>> {
        let dfa = &self.scanner.dfa;
        let (state, texts) = match place {
            Place::Start => (dfa.start(), [Some(""); 2]),
            Place::Unmatched => return Some(None),
            Place::Within(state, texts) => (state, texts),
        };
        if !byte.is_ascii() {
            let mut targets = self
                .beyond_ascii
                .iter()
                .map(|&class| dfa.next_by_class(state, class));
            let first = targets.next()?;
            return targets
                .all(|other| other == first)
                .then(|| first.map(|next| Place::Within(next, [None; 2])));
        }
        let longer = |at: usize, byte: u8| {
            self.prefixes[at]
                .get(format!("{}{}", texts[at]?, char::from(byte)).as_str())
                .copied()
        };
        Some(dfa.next(state, char::from(byte)).map(|next| {
            Place::Within(
                next,
                [longer(0, byte), longer(1, byte.to_ascii_lowercase())],
            )
        }))
    }
}
