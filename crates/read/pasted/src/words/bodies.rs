//! From the lines of a rule to its words.

use std::collections::HashSet;

use frontend_language::Notation;
use frontend_token::{Diagnostic, Span};

use super::habits::Habits;
use super::quotes::is_quote;
use super::{Rule, Word, WordKind, cut, is_blank, patterns, quoted, whole_bodies};
use crate::account::Account;
use crate::layout::head::{Head, is_weak};
use crate::layout::{Candidate, Joint, Layout, Piece, head};

/// The rules of `layout`, in words. `unmasked` is the text with its comments.
pub(crate) fn cut_rules(
    layout: &Layout<'_>,
    unmasked: &str,
    account: &mut Account<'_>,
) -> Result<Vec<Rule>, Diagnostic> {
    let candidates = &layout.rules;
    let heads: HashSet<String> = candidates.iter().map(|it| it.head.name.clone()).collect();
    let texts = || {
        candidates
            .iter()
            .flat_map(|it| &it.pieces)
            .map(|piece| piece.text)
    };
    let mut cutter = Cutter {
        habits: Habits {
            heads: &heads,
            has_angled_heads: candidates.iter().any(|it| it.head.is_angled),
            has_spaced_heads: candidates.iter().any(|it| it.head.is_spaced()),
            has_angled_marks: ["<(>", "<)>", "<;>", "<,>"]
                .iter()
                .filter(|mark| texts().any(|text| text.contains(*mark)))
                .count()
                > 1,
            has_quotes: texts().any(quotes_a_mark),
            has_classes: texts().any(patterns::has_a_sure_class),
        },
        is_document: layout.is_document,
        is_one_line: texts().count() == 1,
        rules: Vec::new(),
        account,
    };

    for candidate in candidates {
        cutter.begin(candidate.head.clone(), candidate.span, candidate);
        match whole_bodies::read(candidate, unmasked, &cutter.habits) {
            Some(words) => {
                cutter.rule().words = words;
                cutter.rule().is_closed = true;
            }
            None => {
                for piece in &candidate.pieces {
                    cutter.join(piece);
                    cutter.add_words(piece, candidate)?;
                }
            }
        }
    }
    Ok(cutter.rules)
}

/// Whether a quote that cannot be a prime opens in `text`.
fn quotes_a_mark(text: &str) -> bool {
    text.split(|c| is_blank(c) || c == '>')
        .any(|word| quoted(word).is_some())
}

struct Cutter<'a, 'b> {
    habits: Habits<'a>,
    is_document: bool,
    /// Whether the whole grammar is on one line.
    is_one_line: bool,
    rules: Vec<Rule>,
    account: &'a mut Account<'b>,
}

impl Cutter<'_, '_> {
    fn rule(&mut self) -> &mut Rule {
        self.rules.last_mut().expect("a rule has been begun")
    }

    fn begin(&mut self, head: Head, span: Span, candidate: &Candidate<'_>) {
        self.rules.push(Rule {
            head,
            span,
            words: Vec::new(),
            is_closed: false,
            line_breaks: Vec::new(),
            has_a_lone_head: candidate.has_a_lone_head(),
            is_lexical: candidate.is_lexical(),
        });
    }

    /// Puts in what stands between the words so far and those of `piece`.
    fn join(&mut self, piece: &Piece<'_>) {
        let rule = self.rule();
        let count = rule.words.len();
        match piece.joint {
            Joint::Or => rule.words.push(Word::bar(piece.line.offset_of(piece.text))),
            Joint::Indented if count > 0 => rule.line_breaks.push(count),

            // A bar at the end of one line and at the start of the next is one bar.
            Joint::Sure
                if count > 1 && piece.text.starts_with('|') && !rule.words[count - 2].is_bar() =>
            {
                rule.words.pop_if(|word| word.is_bar());
            }
            _ => {}
        }

        if piece.joint == Joint::Unindented && !self.account.was_told(Notation::Wrapped) {
            self.account.say_once("unindented", || {
                Diagnostic::warning("this line was read as more of the rule above it")
                    .at(piece.line.span(), "it has no arrow, no `|` and no indent")
                    .with_help(
                        Notation::Wrapped.flag().within(|it| {
                            format!("use {it} if that is right, or put `#` before it")
                        }),
                    )
            });
        }
    }

    /// Adds the words of `piece` to the last rule, and begins new rules as in `S → a X; X → b`.
    fn add_words(
        &mut self,
        piece: &Piece<'_>,
        candidate: &Candidate<'_>,
    ) -> Result<(), Diagnostic> {
        let mut rest = piece.text;
        loop {
            let text = rest.trim_start_matches(is_blank);
            if text.is_empty() {
                return Ok(());
            }
            let offset = piece.line.offset_of(text);
            let previous = self.rules.last().and_then(|rule| rule.words.last());
            let word = cut::word(text, offset, previous, &self.habits);
            rest = &text[word.span.range().len()..];
            self.check_quote(&word, rest)?;

            // A closing mark or a wide gap may be followed by another rule.
            let arrow = candidate.head.arrow;
            let closes = if is_weak(arrow) {
                word.is_mark(&[";", "."]) && (self.habits.has_quotes || self.is_one_line)
            } else {
                word.is_mark(&[";", ".", ",", "。"])
            };
            let has_a_gap = !is_weak(arrow) && (rest.starts_with("  ") || rest.starts_with('\t'));
            let next = (closes || has_a_gap)
                .then(|| head::rule_start(rest))
                .flatten();
            let next = next.filter(|(head, _)| head.arrow == arrow);

            if closes && next.is_some() {
                self.rule().is_closed = true;
            } else {
                self.rule().words.push(word);
            }
            if let Some((head, body)) = next {
                let start = piece.line.offset_of(rest.trim_start_matches(is_blank));
                self.begin(
                    head,
                    Span::new(start, piece.line.offset_of(body)),
                    candidate,
                );
                rest = body;
            }
        }
    }

    /// A quote with no partner is an error. One slip must not cost a whole document, though.
    fn check_quote(&mut self, word: &Word, rest: &str) -> Result<(), Diagnostic> {
        let is_a_quote = word.kind == WordKind::Mark && word.text.starts_with(is_quote);
        if !is_a_quote || !rest.starts_with(|next| !is_blank(next)) {
            return Ok(());
        }

        let help = "for the quote itself as a terminal, write `'\"'` or `\"'\"`";

        // Only a small, plain grammar is refused. Any other gets a warning.
        let has_other_symbols = self.habits.has_angled_heads || self.habits.heads.len() >= 10;
        if !self.is_document && !has_other_symbols {
            let error = Diagnostic::error("this quote is never closed");
            return Err(error.at(word.span, "it opens here").with_help(help));
        }
        self.account.say_once("quote", || {
            Diagnostic::warning("this quote is never closed, so it was read as a terminal")
                .at(word.span, "here")
                .with_help(help)
        });
        Ok(())
    }
}
