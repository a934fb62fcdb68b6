//! The compact form, in which symbols are run together: `E'->+TE'|ε`, `S -> aSb | ab`.
//!
//! A file is compact if some word is no head itself, but falls apart into heads and small letters.
//! Then every word is cut at the heads, and the letters between are terminals one by one, but for
//! words such as `id`.

use std::collections::HashSet;

use frontend_language::Notation;
use frontend_page::epsilon::is_epsilon;
use frontend_token::{Diagnostic, Span};

use crate::account::{Account, either};
use crate::keywords::is_common_word;
use crate::words::{Rule, Word, WordKind, all_words};

/// So many words that are heads run together are no accident.
const LEAST_RUNS: usize = 5;

pub(super) fn split(
    rules: &mut [Rule],
    heads: &HashSet<String>,
    is_declared: &dyn Fn(&str) -> bool,
    account: &mut Account<'_>,
) {
    let options = account.options;
    let is_kept = |name: &str| {
        is_declared(name) || is_epsilon(name) || options.epsilons.iter().any(|e| e == name)
    };
    let is_name = |word: &Word| word.kind == WordKind::Name;

    // A file that plainly runs its symbols together may have a few longer heads too.
    let pairs = rules.iter().flat_map(|rule| rule.words.windows(2));
    let spaces = pairs.filter(|pair| pair.iter().all(is_name)).count();
    let long_heads = heads.iter().filter(|head| !is_short(head)).count();
    let is_run_together = spaces * 3 < rules.len() || runs_of_heads(rules, heads) >= LEAST_RUNS;
    let are_short = long_heads == 0 || long_heads * 4 < heads.len() && is_run_together;
    let splitter = Splitter {
        longest_head: heads.iter().map(String::len).max().unwrap_or(0),
        has_short_heads: are_short && !rules.iter().any(|rule| rule.head.is_angled),
        has_spaces: spaces > 0,
        heads,
        is_kept: &is_kept,
    };
    rewrite(rules, |word| splitter.at_hyphens(word));

    // Unless the user has said which form it is, one word such as `aSb` decides for the whole file.
    let is_in_words = account.was_told(Notation::Words).then_some(false);
    let forced = options
        .says(Notation::Compact, Notation::Spaced)
        .or(is_in_words);
    let mut candidates = rules
        .iter()
        .flat_map(|rule| &rule.words)
        .filter(|word| splitter.may_split(word));
    let evidence = candidates
        .clone()
        .find(|word| splitter.is_evidence(&word.text))
        .cloned();
    match (forced, &evidence) {
        (None, Some(word)) => account.say(splitter.note(word)),
        (None, None) => account
            .remarks
            .extend(candidates.find_map(|word| splitter.doubt(word))),
        _ => {}
    }
    if forced.unwrap_or(evidence.is_some()) {
        rewrite(rules, |word| {
            if splitter.may_split(word) {
                pieces_of(word, &splitter.pieces(&word.text))
            } else {
                vec![word.clone()]
            }
        });
    }
}

/// How many different words are no head, but two or more short heads with nothing between.
fn runs_of_heads(rules: &[Rule], heads: &HashSet<String>) -> usize {
    let mut runs = HashSet::new();
    for word in
        all_words(rules).filter(|word| word.kind == WordKind::Name && !heads.contains(&word.text))
    {
        let mut starts: Vec<usize> = word
            .text
            .match_indices(char::is_uppercase)
            .map(|(at, _)| at)
            .collect();
        starts.push(word.text.len());
        if starts.len() > 2
            && starts[0] == 0
            && starts
                .windows(2)
                .all(|ends| heads.contains(&word.text[ends[0]..ends[1]]))
        {
            runs.insert(&word.text);
        }
    }
    runs.len()
}

/// A capital, perhaps with primes or a number: `E`, `E'`, `A1`.
pub(crate) fn is_short(name: &str) -> bool {
    name.strip_prefix(char::is_uppercase).is_some_and(|rest| {
        rest.chars()
            .all(|c| c == '\'' || c == '_' || c.is_numeric())
    })
}

fn rewrite(rules: &mut [Rule], cut: impl Fn(&Word) -> Vec<Word>) {
    for rule in rules {
        rule.words = rule.words.iter().flat_map(&cut).collect();
    }
}

/// Words for the `pieces` of `word`. They share its span, since plain primes may be shorter.
fn pieces_of(word: &Word, pieces: &[&str]) -> Vec<Word> {
    let piece = |(at, &text): (usize, &&str)| {
        let kind = if text == "-" {
            WordKind::Mark
        } else {
            WordKind::Name
        };
        Word {
            kind,
            text: text.to_owned(),
            span: word.span,
            is_glued: word.is_glued || at > 0,
        }
    };
    pieces.iter().enumerate().map(piece).collect()
}

struct Splitter<'a> {
    heads: &'a HashSet<String>,
    longest_head: usize,
    has_short_heads: bool,
    /// Whether the author puts spaces between names anywhere.
    has_spaces: bool,
    is_kept: &'a dyn Fn(&str) -> bool,
}

impl Splitter<'_> {
    fn may_split(&self, word: &Word) -> bool {
        let is_whole = self.heads.contains(&word.text) || (self.is_kept)(&word.text);
        word.kind == WordKind::Name
            && !is_whole
            && word.text.starts_with(|first: char| {
                first.is_alphanumeric() || first == '_' && self.has_short_heads && !self.has_spaces
            })
    }

    /// `stmt-list` is a name, but `E-T` and `id-id` are subtractions.
    fn at_hyphens(&self, word: &Word) -> Vec<Word> {
        let is_operand =
            |part: &str| part.chars().count() < 3 || self.heads.contains(part) && !self.has_spaces;
        if !word.text.contains('-')
            || !self.may_split(word)
            || !word.text.split('-').all(is_operand)
        {
            return vec![word.clone()];
        }
        let pieces: Vec<&str> = word
            .text
            .split('-')
            .flat_map(|part| ["-", part])
            .skip(1)
            .collect();
        pieces_of(word, &pieces)
    }

    /// Whether `name` can hardly be anything but several symbols.
    fn is_evidence(&self, name: &str) -> bool {
        if !self.has_short_heads && self.has_spaces {
            return false;
        }
        let pieces = self.pieces(name);
        let is_head = |piece: &&str| self.heads.contains(*piece);
        if !self.has_short_heads {
            return pieces.iter().all(is_head);
        }

        // `Start` begins with the head `S`, but it is more likely a word than `S t a r t`.
        let small_letters = name
            .chars()
            .skip(1)
            .take_while(|c| c.is_lowercase())
            .count();
        let is_capitalised_word = small_letters + 1 == name.chars().count()
            && name.starts_with(char::is_uppercase)
            && small_letters >= if self.has_spaces { 3 } else { 4 };

        // A capital that is no head speaks against cutting, as the `X` of `aXS` does.
        let is_plausible = |piece: &&str| {
            is_head(piece) || !piece.contains(|c: char| c.is_uppercase() || c == '_' || c == '\'')
        };
        pieces.iter().any(is_head) && pieces.iter().all(is_plausible) && !is_capitalised_word
    }

    fn pieces<'n>(&self, name: &'n str) -> Vec<&'n str> {
        // `print` and `other` are words; `abc` and `xyz` are strings of terminals.
        let is_word = name.len() > 2
            && name.chars().all(char::is_lowercase)
            && name.contains(|c| ('l'..='t').contains(&c))
            && name.contains(['a', 'e', 'i', 'o', 'u']);

        // `ID` is a token's name, unless both `I` and `D` are heads.
        let is_token_name = name.len() > 1
            && name.chars().all(char::is_uppercase)
            && (is_common_word(&name.to_lowercase()) || name == "EOF");
        if is_word
            || is_token_name
                && name
                    .chars()
                    .any(|letter| !self.heads.contains(&letter.to_string()))
        {
            return vec![name];
        }
        let (mut pieces, mut rest) = (Vec::new(), name);
        while !rest.is_empty() {
            let (piece, after) = rest.split_at(self.piece_length(rest));
            pieces.push(piece);
            rest = after;
        }
        pieces
    }

    /// The longest head or known word at the front of `text`, or else a character and its primes.
    fn piece_length(&self, text: &str) -> usize {
        const LONGEST_WORD: usize = 16;
        let is_known = |&length: &usize| {
            let known = |piece: &str| {
                self.heads.contains(piece) || is_common_word(piece) || (self.is_kept)(piece)
            };
            text.get(..length).is_some_and(known) && !text[length..].starts_with('\'')
        };
        let one = text.ceil_char_boundary(1);
        let with_primes = text.len() - text[one..].trim_start_matches('\'').len();
        (1..=self.longest_head.max(LONGEST_WORD).min(text.len()))
            .rev()
            .find(is_known)
            .unwrap_or(with_primes)
    }

    fn note(&self, word: &Word) -> Diagnostic {
        let reading = self.pieces(&word.text).join(" ");
        Diagnostic::note(format!(
            "read in compact form, so `{}` is `{reading}`",
            word.text
        ))
        .at(word.span, "symbols run together")
        .with_help(either(
            Notation::Compact,
            Notation::Spaced,
            "such words are single symbols",
        ))
    }

    /// In a file that could be compact, a word that was left whole although it could be cut.
    fn doubt(&self, word: &Word) -> Option<Diagnostic> {
        let pieces = self.pieces(&word.text);
        let holds_a_head = pieces.iter().any(|&piece| self.heads.contains(piece));
        let is_shouted =
            !word.text.contains(char::is_lowercase) && word.text.contains(char::is_uppercase);
        let is_all_heads = pieces.iter().all(|&piece| self.heads.contains(piece));

        // A word that is all heads, such as `ExprTail`, is in doubt. Among short heads, so is `ab`
        // if the file has no spaces between names, and so is any word with a head, such as `Stmt`.
        let is_doubtful = pieces.len() > 1
            && is_all_heads
            && word.text.len() > 2
            && !(is_shouted && self.has_spaces)
            || self.has_short_heads
                && pieces.len() > 1
                && (!self.has_spaces || holds_a_head && !is_shouted);
        is_doubtful.then(|| left_whole(&word.text, &pieces, word.span))
    }
}

fn left_whole(name: &str, pieces: &[&str], span: Span) -> Diagnostic {
    Diagnostic::warning(format!(
        "`{name}` was read as one terminal, but it may be `{}`",
        pieces.join(" ")
    ))
    .at(span, "one symbol, or several?")
    .with_help(either(
        Notation::Spaced,
        Notation::Compact,
        "symbols are run together",
    ))
}
