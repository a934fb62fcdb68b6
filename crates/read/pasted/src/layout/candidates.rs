//! A candidate is a line that begins like a rule, together with the lines that go on with it.
//! Whether it is a rule is weighed afterwards.

use frontend_token::Span;

use super::head;
use super::head::{Head, has_strong_arrow, is_weak};
use super::line::Line;
use super::mentions::Heads;
use super::starts::{Habits, Start, is_closed};
use crate::words::{is_blank, one_of, quoted};

/// A line at least this long may have been wrapped by a printer.
const FULL_LINE: usize = 50;

/// A head and its lines.
pub(crate) struct Candidate<'a> {
    pub(crate) head: Head,
    /// The head and the arrow.
    pub(crate) span: Span,
    /// The first is what follows the head on its own line.
    pub(crate) pieces: Vec<Piece<'a>>,
}

/// The part of a line that belongs to a body.
pub(crate) struct Piece<'a> {
    pub(crate) line: Line<'a>,
    pub(crate) text: &'a str,
    pub(crate) joint: Joint,
}

/// How a piece is joined to the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Joint {
    /// It plainly goes on from it, as it does after a `|`.
    Sure,
    /// It repeats the arrow or a bullet, which means "or".
    Or,
    /// Only its indentation joins it.
    Indented,
    /// Nothing but its place joins it.
    Unindented,
}

impl<'a> Candidate<'a> {
    pub(super) fn first_line(&self) -> &Line<'a> {
        &self.pieces[0].line
    }

    pub(crate) fn is_lexical(&self) -> bool {
        self.first_line().is_lexical
    }

    /// Whether nothing of the body is on the line of the arrow.
    pub(crate) fn has_a_lone_head(&self) -> bool {
        let first = self
            .pieces
            .iter()
            .find(|piece| !piece.text.trim().is_empty());
        first.is_none_or(|piece| piece.text.len() == piece.line.text.len())
    }

    pub(super) fn last(&self) -> &Piece<'a> {
        self.pieces.last().expect("the head's line is a piece")
    }
}

fn is_bulleted(text: &str) -> bool {
    text.starts_with("- ") || text.starts_with("* ")
}

/// Sorts the lines into candidates, and others.
pub(super) fn group<'a>(
    lines: &[Line<'a>],
    starts: Vec<Start<'a>>,
    habits: &Habits,
    heads: &Heads,
) -> (Vec<Candidate<'a>>, Vec<Line<'a>>) {
    let (mut candidates, mut others) = (Vec::new(), Vec::new());
    let mut open: Option<Open<'a>> = None;
    for (&line, start) in lines.iter().zip(starts) {
        // A line goes on with the open candidate if it can.
        if let Some(open) = &mut open
            && line.block == open.candidate.first_line().block
            && !line.is_in_a_table
            && !start
                .as_ref()
                .is_some_and(|(head, _)| open.is_ended_by(&line, head, habits))
            && let Some((text, joint)) = open.joint(&line, habits, heads)
        {
            open.add(Piece { line, text, joint });
            continue;
        }

        // Otherwise that candidate is complete.
        candidates.extend(open.take().map(|open| open.candidate));
        match start {
            Some((head, body)) => open = Some(Open::new(line, head, body)),
            None => others.push(line),
        }
    }
    candidates.extend(open.map(|open| open.candidate));
    (candidates, others)
}

/// The candidate that lines are being added to.
struct Open<'a> {
    candidate: Candidate<'a>,
    /// How many of its bare brackets are not yet closed.
    depth: usize,
    has_words: bool,
    is_one_of: bool,
}

impl<'a> Open<'a> {
    fn new(line: Line<'a>, head: Head, text: &'a str) -> Self {
        let mut open = Self {
            candidate: Candidate {
                head,
                span: Span::new(line.span().start(), line.offset_of(text)),
                pieces: Vec::new(),
            },
            depth: 0,
            has_words: false,
            is_one_of: false,
        };
        let joint = Joint::Sure;
        open.add(Piece { line, text, joint });
        open
    }

    fn add(&mut self, piece: Piece<'a>) {
        let mut rest = piece.text;
        while let Some(first) = rest.chars().next() {
            match first {
                '(' | '[' | '{' => self.depth += 1,
                ')' | ']' | '}' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
            let window = &rest[..rest.floor_char_boundary(12)];
            rest = &rest[quoted(window).map_or(first.len_utf8(), |(_, length)| length)..];
        }

        self.is_one_of |= !self.has_words && one_of(piece.text).is_some();
        self.has_words |= !piece.text.trim().is_empty();
        self.candidate.pieces.push(piece);
    }

    /// Whether a line that begins with a `head` and an arrow is a new rule. An indented `id = E` is
    /// more likely a part of this one.
    fn is_ended_by(&self, line: &Line<'_>, head: &Head, habits: &Habits) -> bool {
        // Under a lone head, a line is an alternative even if it has an arrow. But `Statement:`
        // directly under a title such as `Syntax:` may be the first real head.
        let is_lone = line.text.ends_with(head.arrow);
        let may_be_a_first_rule = head.arrow == habits.arrow && !self.has_words && is_lone;
        if self.is_above_an_alternative(line, habits) && !may_be_a_first_rule {
            return false;
        }

        // A strong arrow begins a new rule, and so does any arrow after what may be just a title.
        let is_indented = line.indent > self.candidate.first_line().indent;
        let is_in_a_rule = self.candidate.head.arrow == habits.arrow || self.has_words;
        if !is_weak(head.arrow) && !head.is_spaced() || !is_in_a_rule {
            return true;
        }

        // A weak arrow begins one unless its line is indented. If it is the file's usual arrow, the
        // line must also read as an alternative under a lone head, as `label : statement` does.
        if head.arrow == habits.arrow {
            let is_alternative = habits.have_lone_heads && !line.text.ends_with(head.arrow);
            return !(is_indented && is_alternative && one_of_in(line.text).is_none());
        }
        !is_indented
    }

    /// In a language standard, whatever is indented under a head is one of its alternatives.
    fn is_above_an_alternative(&self, line: &Line<'_>, habits: &Habits) -> bool {
        let is_a_rule =
            self.candidate.head.arrow == habits.arrow && self.candidate.has_a_lone_head();
        let is_in_step = !self.has_words || !line.follows_a_gap;
        let is_indented = line.indent > self.candidate.first_line().indent;

        // If its indents were lost in pasting, a head is known by the colon that touches it.
        let is_flat = self.candidate.last().line.indent == self.candidate.first_line().indent;
        let is_a_head = head::rule_start(line.text).is_some_and(|(head, body)| {
            let is_lone = body.is_empty() && !line.text.ends_with(" :") || one_of(body).is_some();
            head.arrow == habits.arrow && (is_lone || !is_weak(head.arrow))
                || !self.has_words && head.arrow.ends_with(":=")
        });
        let follows_it = is_flat && habits.arrow == ":" && !line.follows_a_gap && !is_a_head;
        habits.have_lone_heads && is_a_rule && is_in_step && (is_indented || follows_it)
    }

    /// The part of `line` that goes on with the candidate, if it does, and how it is joined.
    fn joint(&self, line: &Line<'a>, habits: &Habits, heads: &Heads) -> Option<(&'a str, Joint)> {
        let (first, last) = (self.candidate.first_line(), self.candidate.last());
        let is_indented = line.indent > first.indent;
        let is_next = !line.follows_a_gap;

        // The parts of an exercise are often indented, just under its grammar.
        if heads.is_a_task(line.text) {
            return None;
        }

        // The members of a "one of" list may take several lines.
        if self.is_one_of {
            let has_no_members = one_of(last.text).is_some_and(str::is_empty);
            let goes_on = is_indented || is_next || has_no_members;
            return (goes_on && !heads.is_prose(line.text) || is_indented)
                .then_some((line.text, Joint::Sure));
        }

        // An arrow or a bar shows that the line goes on with the rule. Where the rules have labels,
        // one may come first, as in `2. | b`.
        let is_numbered = head::without_label(first.text).is_some() || is_bulleted(line.text);
        let unlabelled = head::without_label(line.text)
            .filter(|_| is_numbered)
            .unwrap_or(line.text);
        let unlabelled = unlabelled.trim_start_matches(is_blank);
        if let Some((arrow, body)) = head::arrow(unlabelled)
            && arrow == self.candidate.head.arrow
        {
            let opens_the_rule = self.candidate.pieces.len() == 1 && !first.text.contains(arrow);
            let joint = if opens_the_rule {
                Joint::Sure
            } else {
                Joint::Or
            };
            return Some((body, joint));
        }
        let is_an_operator = habits.have_lone_heads && matches!(line.text, "|=" | "||");
        if unlabelled.starts_with(['|', '∣', '│']) && !is_an_operator {
            return Some((unlabelled, Joint::Sure));
        }

        // So do the bullets of a list under a lone head.
        let has_bullets =
            !self.has_words || is_bulleted(last.line.text) && self.candidate.pieces.len() > 1;
        if is_bulleted(line.text) && has_bullets && line.is_in_markdown && is_next {
            let joint = if self.has_words {
                Joint::Or
            } else {
                Joint::Sure
            };
            return Some((unlabelled, joint));
        }

        // So does punctuation that is waiting for more, or that closes something.
        let has_a_head = !heads.mentioned_in(line.text).0.is_empty();
        let is_waiting = last.text.ends_with('|')
            && (is_next || is_indented || has_a_head && !heads.is_prose(line.text));
        let closes = self.depth > 0 && line.text.starts_with([')', ']', '}']);
        if is_waiting && !has_strong_arrow(line.text) || closes || matches!(line.text, ";" | ".") {
            return Some((line.text, Joint::Sure));
        }

        // The rest are guesses, which a closed rule, an arrow or a sentence speaks against.
        if self.is_above_an_alternative(line, habits) && !habits.are_closed {
            return Some((line.text, Joint::Indented));
        }
        let was_closed = habits.are_closed && is_closed(last.text) && self.depth == 0;
        let is_sentence = (!is_next || was_closed) && heads.is_prose(line.text);
        if has_strong_arrow(line.text) || is_sentence || was_closed && !(is_indented && is_next) {
            return None;
        }

        // An indent joins a line, and so does being the first under a head with no body yet. The
        // very next line also joins a rule that awaits its `;`, or whose lines are in a column.
        let is_in_a_column = self.candidate.has_a_lone_head() && line.indent == last.line.indent;
        let may_be_more = habits.are_closed || is_in_a_column;
        let is_first_of_body = !self.has_words && (is_next || habits.have_lone_heads);
        if is_indented || is_first_of_body || is_next && may_be_more && !heads.is_prose(line.text) {
            return Some((line.text, Joint::Indented));
        }

        // With no indent, it must mention a head and look wrapped: it begins with a bracket or a
        // quote, or the line above is full.
        let begins_with_a_symbol = line.text.starts_with(['<', '⟨', '"', '\'', '(', '[', '{']);
        let may_be_wrapped = begins_with_a_symbol || last.line.text.len() >= FULL_LINE;
        (is_next && may_be_wrapped && has_a_head && !heads.is_prose(line.text))
            .then_some((line.text, Joint::Unindented))
    }
}

/// What follows the "one of" of a line such as `digit: one of`.
fn one_of_in(line: &str) -> Option<&str> {
    one_of(head::rule_start(line)?.1)
}
