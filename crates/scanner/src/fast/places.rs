//! An automaton over bytes that never stops.
//!
//! Where the DFA has no move from an accepting state, the textbook driver ends the token and starts
//! again on the same character. That can be worked out ahead. For each byte:
//!
//! 1. If the DFA has a move, make it. The token goes on.
//! 2. If not, *mark* the next state to say that a token has just ended. If the DFA is not in an
//!    accepting state it would have to back up, and the mark is *trouble* instead.
//! 3. Go straight to where the start state would go on this byte.
//!
//! A state of this automaton is a *place*, which is mainly a state of the DFA, and a mark
//! (`mark.rs`). With rules for names of letters and for integers, and with spaces skipped:
//!
//! ```text
//! byte    a        b        ␣           c              1           2
//! place   name     name     spaces      name           integer     integer
//! mark    Inside   Inside   KeptEnded   SkippedEnded   KeptEnded   Inside
//! ```
//!
//! The keyword table is folded in too, by remembering the text so far as long as it could still be
//! a keyword. With the keyword `if`, the places after `i`, `if` and `iff` are all different.

use std::collections::BTreeSet;

use frontend_automata::{CharSet, ClassId, Dfa, StateId};
use frontend_token::TokenKind;

use super::mark::Mark;
use crate::{Action, Role, Rules};

/// Where the automaton is, apart from its mark.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place<'a> {
    /// Before the first byte.
    Start,
    /// After a character that begins no token.
    Unmatched,
    /// In a token, with the DFA in this state.
    Within(StateId, TextSoFar<'a>),
}

/// The text of the token so far, or `None` once it is the beginning of no keyword.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TextSoFar<'a> {
    /// As written, for the keywords that must be in one case.
    exact: Option<&'a str>,
    /// In lower case, for the keywords that may be in any.
    lower_case: Option<&'a str>,
}

impl TextSoFar<'_> {
    const EMPTY: Self = Self {
        exact: Some(""),
        lower_case: Some(""),
    };
    const NO_KEYWORD: Self = Self {
        exact: None,
        lower_case: None,
    };
}

/// What the DFA does on the character that begins with some byte.
enum Move<'a> {
    To(Place<'a>),
    /// It has no move.
    Stuck,
    /// That depends on the character's later bytes.
    Unknown,
}

/// Works out the automaton's moves one at a time. `table.rs` asks for each once, and stores it.
pub(super) struct Places<'a> {
    rules: &'a Rules,
    dfa: &'a Dfa,
    /// Every prefix of a keyword that must be in one case.
    exact_prefixes: BTreeSet<&'a str>,
    /// Every prefix of a keyword that may be in any case.
    lower_case_prefixes: BTreeSet<&'a str>,
    /// The DFA's classes that have a character beyond ASCII.
    beyond_ascii: Vec<ClassId>,
}

impl<'a> Places<'a> {
    /// `None` if the rules are not plain, or a keyword is not ASCII.
    pub(super) fn new(rules: &'a Rules, dfa: &'a Dfa) -> Option<Self> {
        if !rules.are_plain() {
            return None;
        }

        let mut exact_prefixes = BTreeSet::new();
        let mut lower_case_prefixes = BTreeSet::new();
        for (_, kind) in rules.kinds() {
            let prefixes = if kind.keywords_in_any_case() {
                &mut lower_case_prefixes
            } else {
                &mut exact_prefixes
            };
            for (word, _) in kind.keywords() {
                if !word.is_ascii() {
                    return None;
                }
                for length in 1..=word.len() {
                    prefixes.insert(&word[..length]);
                }
            }
        }

        let not_ascii = CharSet::from_ranges([('\u{80}', char::MAX)]);
        Some(Self {
            rules,
            dfa,
            exact_prefixes,
            lower_case_prefixes,
            beyond_ascii: dfa.alphabet().classes_in(&not_ascii),
        })
    }

    /// The kind of a token that ends at `place`. `None` if the textbook driver must decide.
    pub(super) fn kind(&self, place: Place<'_>) -> Option<TokenKind> {
        let (state, so_far) = match place {
            Place::Start => return None,
            Place::Unmatched => return Some(Rules::UNMATCHED),
            Place::Within(state, so_far) => (state, so_far),
        };

        // Only the textbook driver can back up, or count the levels of a nested comment.
        let rule = self.dfa.accepts(state)?;
        let Action::Emit(id) = self.rules.rule(rule).action else {
            return None;
        };

        // Lengths are checked afterwards, on the kept tokens. A skipped one would be gone by then.
        let kind = self.rules.kind(id);
        if kind.role() == Role::Skipped && kind.length_limit().is_some() {
            return None;
        }

        // Look in the keyword table, if the text could be there.
        let text = if kind.keywords_in_any_case() {
            so_far.lower_case
        } else {
            so_far.exact
        };
        match text {
            Some(text) => Some(self.rules.settle(id, text)),
            None => Some(id),
        }
    }

    /// Where `byte` leads from `place`, at which a token of this `kind` could end.
    pub(super) fn step(
        &self,
        place: Place<'a>,
        kind: Option<TokenKind>,
        byte: u8,
    ) -> (Place<'a>, Mark) {
        // A character moves the automaton at its first byte. Its later bytes change nothing.
        if is_continuation_byte(byte) {
            return (place, Mark::Inside);
        }

        // Steps 1 and 2. At the very start there is no token to end.
        let mark = match self.move_on(place, byte) {
            Move::To(next) => return (next, Mark::Inside),
            Move::Stuck if place == Place::Start => Mark::Inside,
            Move::Stuck => self.mark_after(kind),
            Move::Unknown => Mark::Trouble,
        };

        // Step 3. The same byte begins the next token.
        match self.move_on(Place::Start, byte) {
            Move::To(next) => (next, mark),
            Move::Stuck => (Place::Unmatched, mark),
            Move::Unknown => (Place::Unmatched, Mark::Trouble),
        }
    }

    /// The mark for the byte that follows a token of this kind.
    fn mark_after(&self, kind: Option<TokenKind>) -> Mark {
        let Some(kind) = kind else {
            return Mark::Trouble;
        };
        match self.rules.kind(kind).role() {
            Role::Skipped => Mark::SkippedEnded,
            Role::Kept | Role::Error => Mark::KeptEnded,
        }
    }

    /// The DFA's move from `place`, on the character that begins with `byte`.
    fn move_on(&self, place: Place<'a>, byte: u8) -> Move<'a> {
        let (state, so_far) = match place {
            Place::Start => (self.dfa.start(), TextSoFar::EMPTY),
            Place::Unmatched => return Move::Stuck,
            Place::Within(state, so_far) => (state, so_far),
        };
        if !byte.is_ascii() {
            return self.move_beyond_ascii(state);
        }

        let character = char::from(byte);
        let Some(next) = self.dfa.next(state, character) else {
            return Move::Stuck;
        };
        let in_lower_case = character.to_ascii_lowercase();
        let longer = TextSoFar {
            exact: longer_prefix(&self.exact_prefixes, so_far.exact, character),
            lower_case: longer_prefix(&self.lower_case_prefixes, so_far.lower_case, in_lower_case),
        };
        Move::To(Place::Within(next, longer))
    }

    /// The move is known from the first byte only if all characters beyond ASCII have the same one.
    /// Inside a string or a comment they usually do.
    fn move_beyond_ascii(&self, state: StateId) -> Move<'a> {
        let target = self.dfa.next_by_class(state, self.beyond_ascii[0]);
        for &class in &self.beyond_ascii {
            if self.dfa.next_by_class(state, class) != target {
                return Move::Unknown;
            }
        }

        match target {
            Some(next) => Move::To(Place::Within(next, TextSoFar::NO_KEYWORD)),
            None => Move::Stuck,
        }
    }
}

/// `text` with `character` added, if that is one of `prefixes`.
fn longer_prefix<'a>(
    prefixes: &BTreeSet<&'a str>,
    text: Option<&str>,
    character: char,
) -> Option<&'a str> {
    // A text that begins no keyword cannot grow into one that does.
    let text = text?;
    let longer = format!("{text}{character}");
    prefixes.get(longer.as_str()).copied()
}

/// Whether `byte` is the second, third or fourth byte of a character in UTF-8.
fn is_continuation_byte(byte: u8) -> bool {
    (0x80..0xc0).contains(&byte)
}
