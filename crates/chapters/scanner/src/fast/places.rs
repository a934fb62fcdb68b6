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
//! Modes are folded in the same way. Where the winning rule says `BEGIN(COMMENT)` (`effect.rs`), step 3
//! uses the start state of that mode, so all the modes become one automaton. `keywords.rs` folds in
//! the keyword tables.

use frontend_automata::{CharSet, ClassId, StateId};
use frontend_token::TokenKind;

use super::effect::{Effect, Makes};
use super::keywords::{Keywords, TextSoFar};
use super::mark::Mark;
use crate::reach::can_reach;
use crate::starts::Situation;
use crate::{ModeId, Role, Rules, Scanner};

/// Where the automaton is, apart from its mark.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place<'a> {
    pub(super) progress: Progress<'a>,
    /// The mode of this match, and whether a line has just ended.
    situation: Situation,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Progress<'a> {
    /// Before the first byte.
    Start,
    /// After a character that begins no token.
    Unmatched,
    /// In a token, with the DFA in this state.
    Within(StateId, TextSoFar<'a>),
}

impl Place<'_> {
    pub(super) fn start(situation: Situation) -> Self {
        Place {
            progress: Progress::Start,
            situation,
        }
    }
}

/// What happens if the match ends at some place.
#[derive(Clone, Copy)]
pub(super) enum Ending<'a> {
    /// A token of this kind is made, and the next begins in this mode.
    Token(TokenKind, ModeId),
    /// The token, with this text so far, goes on with a match in this mode.
    More(TextSoFar<'a>, ModeId),
    /// Only the textbook driver can tell.
    Unknown,
}

/// What the DFA does on the character that begins with some byte.
enum Move<'a> {
    To(Progress<'a>),
    /// It has no move.
    Stuck,
    /// Only the textbook driver can tell.
    Unknown,
}

/// Works out the automaton's moves one at a time. `table.rs` asks for each once, and stores it.
pub(super) struct Places<'a> {
    scanner: &'a Scanner,
    keywords: Keywords<'a>,
    /// For each state of the DFA, whether the text so far can still make a difference.
    needs_text: Vec<bool>,
    /// The DFA's classes that have a character beyond ASCII.
    beyond_ascii: Vec<ClassId>,
}

impl<'a> Places<'a> {
    /// `None` if a keyword is not ASCII.
    pub(super) fn new(scanner: &'a Scanner) -> Option<Self> {
        let needs_text = can_reach(&scanner.dfa, |state| {
            effect_at(scanner, state).is_some_and(|effect| effect.needs_text(&scanner.rules))
        });
        let not_ascii = CharSet::from_ranges([('\u{80}', char::MAX)]);
        Some(Self {
            scanner,
            keywords: Keywords::new(&scanner.rules)?,
            needs_text,
            beyond_ascii: scanner.dfa.alphabet().classes_in(&not_ascii),
        })
    }

    pub(super) fn ending(&self, place: Place<'a>) -> Ending<'a> {
        let mode = place.situation.mode;
        let (state, so_far) = match place.progress {
            // Nothing has been matched yet, so the token is still to come.
            Progress::Start => return Ending::More(TextSoFar::EMPTY, mode),
            Progress::Unmatched => return Ending::Token(Rules::UNMATCHED, mode),
            Progress::Within(state, so_far) => (state, so_far),
        };

        // Only the textbook driver can back up, or run a rule whose effect varies.
        let Some(effect) = effect_at(self.scanner, state) else {
            return Ending::Unknown;
        };
        let next_mode = effect.begins.unwrap_or(mode);

        // Look in the keyword table, if the text could be there.
        let rules = &self.scanner.rules;
        let kind = match effect.makes {
            Makes::More => return Ending::More(so_far, next_mode),
            Makes::Exactly(kind) => kind,
            Makes::Token(kind) => match so_far.for_table_of(kind, rules) {
                Some(text) => rules.settle(kind, text),
                None => kind,
            },
            Makes::ByFirstCharacter(kind) => match so_far.for_table_of(kind, rules) {
                Some(text) => rules.settle(kind, &text[..1]),
                None => return Ending::Unknown,
            },
        };

        // Lengths are checked afterwards, on the kept tokens. A skipped one would be gone by then.
        let facts = rules.kind(kind);
        if facts.role() == Role::Skipped && facts.length_limit().is_some() {
            return Ending::Unknown;
        }
        Ending::Token(kind, next_mode)
    }

    /// Where `byte` leads from `place`, which has this `ending`.
    pub(super) fn step(&self, place: Place<'a>, ending: Ending<'a>, byte: u8) -> (Place<'a>, Mark) {
        // A character moves the automaton at its first byte. Its later bytes change nothing.
        if is_continuation_byte(byte) {
            return (place, Mark::Inside);
        }

        // Step 1.
        let next_move = match place.progress {
            Progress::Within(state, so_far) => self.move_on(state, so_far, byte),
            Progress::Start | Progress::Unmatched => Move::Stuck,
        };
        let ending = match next_move {
            Move::To(next) => return (self.after(byte, next, place.situation.mode), Mark::Inside),
            Move::Stuck => ending,
            Move::Unknown => Ending::Unknown,
        };

        // Step 2. After trouble the mode is only a guess, which the driver will correct.
        let (mark, so_far, mode) = match ending {
            Ending::Token(kind, mode) => (self.mark_after(kind), TextSoFar::EMPTY, mode),
            Ending::More(so_far, mode) => (Mark::Inside, so_far, mode),
            Ending::Unknown => (Mark::Trouble, TextSoFar::EMPTY, ModeId::INITIAL),
        };

        // Step 3. The same byte begins the next match.
        let situation = Situation {
            mode,
            at_line_start: place.situation.at_line_start,
        };
        match self.first_move(situation, so_far, byte) {
            Move::To(next) => (self.after(byte, next, mode), mark),
            Move::Stuck => (self.after(byte, Progress::Unmatched, mode), mark),
            Move::Unknown => (self.after(byte, Progress::Unmatched, mode), Mark::Trouble),
        }
    }

    /// The place that has this `progress` once `byte` has been read in `mode`.
    fn after(&self, byte: u8, progress: Progress<'a>, mode: ModeId) -> Place<'a> {
        let at_line_start = byte == b'\n' && self.scanner.has_anchors();
        Place {
            progress,
            situation: Situation {
                mode,
                at_line_start,
            },
        }
    }

    /// The mark for the byte that follows a token of this kind.
    fn mark_after(&self, kind: TokenKind) -> Mark {
        match self.scanner.rules.kind(kind).role() {
            Role::Skipped => Mark::SkippedEnded,
            Role::Kept | Role::Error => Mark::KeptEnded,
        }
    }

    /// The first move of a match.
    fn first_move(&self, situation: Situation, so_far: TextSoFar<'a>, byte: u8) -> Move<'a> {
        let start = self.scanner.start_state(situation);
        let first_move = self.move_on(start, so_far, byte);

        // Where no rule matches any text, one may match the empty text. A trace cannot show that.
        if let Move::Stuck = first_move
            && let Some(rule) = self.scanner.dfa.accepts(start)
            && self.scanner.rules.rule(rule).takes_empty_match
        {
            return Move::Unknown;
        }
        first_move
    }

    /// The DFA's move from `state`, on the character that begins with `byte`.
    fn move_on(&self, state: StateId, so_far: TextSoFar<'a>, byte: u8) -> Move<'a> {
        if !byte.is_ascii() {
            return self.move_beyond_ascii(state);
        }
        let character = char::from(byte);
        let Some(next) = self.scanner.dfa.next(state, character) else {
            return Move::Stuck;
        };

        // Forgetting the text as soon as it cannot matter keeps the number of places down.
        let longer = if self.needs_text[next.index()] {
            self.keywords.longer(so_far, character)
        } else {
            TextSoFar::NO_KEYWORD
        };
        Move::To(Progress::Within(next, longer))
    }

    /// The move is known from the first byte only if all characters beyond ASCII have the same one.
    /// Inside a string or a comment they usually do.
    fn move_beyond_ascii(&self, state: StateId) -> Move<'a> {
        let dfa = &self.scanner.dfa;
        let target = dfa.next_by_class(state, self.beyond_ascii[0]);
        for &class in &self.beyond_ascii {
            if dfa.next_by_class(state, class) != target {
                return Move::Unknown;
            }
        }

        match target {
            Some(next) => Move::To(Progress::Within(next, TextSoFar::NO_KEYWORD)),
            None => Move::Stuck,
        }
    }
}

/// The effect of the rule that `state` accepts. `None` if it accepts none, or that cannot be foreseen.
fn effect_at(scanner: &Scanner, state: StateId) -> Option<Effect> {
    let rule = scanner.dfa.accepts(state)?;
    Effect::of(scanner.rules.rule(rule), &scanner.rules)
}

/// Whether `byte` is the second, third or fourth byte of a character in UTF-8.
fn is_continuation_byte(byte: u8) -> bool {
    (0x80..0xc0).contains(&byte)
}
