//! Making operators of the marks in one rule, as far as their places and the file's style allow.

use frontend_language::Notation;
use frontend_token::{Diagnostic, Span};

use super::grounds::Grounds;
use super::pairs;
use super::pairs::Pair;
use super::signs::Marks;
use super::style::{Style, is_arithmetic};
use crate::account::Account;
use crate::words::{CLOSERS, OPENERS, REPEATS, Rule, Word, WordKind};

pub(super) fn mark(
    rule: &mut Rule,
    style: &Style,
    account: &mut Account<'_>,
) -> Result<(), Diagnostic> {
    // A rule with a character class is a regex in all but name, whatever the other rules are.
    let has_a_class = rule.words.iter().any(|word| word.kind == WordKind::Pattern);
    let is_regex = has_a_class && style.grounds != Grounds::Denied;
    if style.operators.is_empty() && !is_regex && !style.has_commas {
        return Ok(());
    }
    let mut marker = Marker {
        rule,
        style,
        is_regex,
        account,
    };

    // Brackets go first, since whether a repeat has an operand depends on them.
    let brackets = pairs::find(&marker.rule.words);
    for &stray in &brackets.strays {
        marker.stray(stray)?;
    }
    for pair in brackets.pairs {
        if marker.is_a_construct(pair) {
            marker.rule.words[pair.open].kind = WordKind::Operator;
            marker.rule.words[pair.close].kind = WordKind::Operator;
        }
    }
    for at in 0..marker.rule.words.len() {
        marker.other_mark(at);
    }

    if style.has_commas {
        remove_commas(rule);
    }
    Ok(())
}

/// Takes out the commas that only separate symbols. That of a count, as in `[0-9]{2,4}`, stays.
fn remove_commas(rule: &mut Rule) {
    let mut kept: Vec<Word> = Vec::new();
    for word in rule.words.drain(..) {
        let is_in_a_count = matches!(&kept[..], [.., class, open, least]
            if class.kind == WordKind::Pattern
                && open.is_operator(&["{"])
                && open.is_glued
                && least.text.parse::<usize>().is_ok());
        if is_in_a_count || !word.is_mark(&[","]) {
            kept.push(word);
        }
    }
    rule.words = kept;
}

struct Marker<'a, 'b> {
    rule: &'a mut Rule,
    style: &'a Style,
    is_regex: bool,
    account: &'a mut Account<'b>,
}

impl Marker<'_, '_> {
    fn are_operators(&self, marks: Marks) -> bool {
        self.is_regex || self.style.operators.contains(&marks)
    }

    /// Whether a bare mark would have had quotes if it were a terminal.
    fn expects_quotes(&self) -> bool {
        let is_ebnf = matches!(self.style.grounds, Grounds::Told | Grounds::Quotes);
        self.is_regex || is_ebnf && self.style.has_quotes
    }

    /// A bracket with no partner is an error in a file that is known to be EBNF. In one that is
    /// only guessed to be, it is a terminal.
    fn stray(&mut self, at: usize) -> Result<(), Diagnostic> {
        let word = &self.rule.words[at];
        let fault = if word.is_mark(OPENERS) {
            "is never closed"
        } else {
            "closes nothing"
        };
        let message = format!("this `{}` {fault}", word.text);
        if self.style.grounds == Grounds::Told {
            let error = Diagnostic::error(message).at(word.span, "here");
            let help = Notation::Bnf
                .flag()
                .within(|it| format!("quote it if it is a terminal, or use {it}"));
            return Err(error.with_help(help));
        }
        if !self.style.operators.is_empty() {
            let warning = Diagnostic::warning(format!("{message}, so it was read as a terminal"));
            let help = "give it a partner, or put it in quotes";
            let warning = warning.at(word.span, "here").with_help(help);
            self.account.say_once("stray bracket", || warning);
        }
        Ok(())
    }

    /// Whether a pair of brackets is a group, an option or a repeat, and not two terminals.
    fn is_a_construct(&mut self, pair: Pair) -> bool {
        let words = &self.rule.words;
        let (marks, inside) = (Marks::of_bracket(&words[pair.open]), pair.inside(words));
        if !self.are_operators(marks)
            || inside.is_empty() && !self.style.quoted.contains(&words[pair.open].text)
        {
            return false;
        }
        if marks == Marks::Round {
            let is_repeated =
                self.are_operators(Marks::Repeats) && self.is_a_repeat(pair.close + 1, true);
            return pair.has_a_bar || is_repeated || self.settle_idle_group(pair);
        }

        // With no quotes to go by, `id [ expr ]` is an index, and `{ stmts }` a block.
        let is_guessed = self.style.grounds == Grounds::Signs && !self.is_regex;
        let is_quoted_elsewhere = self.style.quoted.contains(&words[pair.open].text);
        if !is_guessed || pair.has_a_bar || is_quoted_elsewhere {
            return true;
        }
        match marks {
            Marks::Square => !is_an_index(words.get(pair.open.wrapping_sub(1)), inside),
            _ => !self.holds_a_list(inside),
        }
    }

    /// Parentheses with no bar and no repeat change nothing as a group, so they are more likely
    /// terminals. Where EBNF is more than a guess, that reading gets a warning.
    fn settle_idle_group(&mut self, pair: Pair) -> bool {
        let words = &self.rule.words;
        let is_guessed = self.style.grounds == Grounds::Signs;
        let is_a_group = if is_guessed && !self.is_regex && !self.style.has_commas {
            opens_second(words, pair)
        } else {
            self.is_meant_as_a_group(pair)
        };

        if !is_a_group && !is_guessed {
            let span = words[pair.open].span.to(words[pair.close].span);
            self.account.say_once("idle group", || idle_group(span));
        }
        is_a_group
    }

    /// Whether the file shows that it would have quoted these parentheses if they were terminals.
    fn is_meant_as_a_group(&self, pair: Pair) -> bool {
        let words = &self.rule.words;
        let inside = pair.inside(words);
        let (before, after) = (
            words.get(pair.open.wrapping_sub(1)),
            words.get(pair.close + 1),
        );

        // An exception needs them, as in `a - (b c)`.
        let is_a_minus = |word: &Word| word.is_mark(&["-", "~"]);
        if self.expects_quotes() && before.into_iter().chain(after).any(is_a_minus) {
            return true;
        }

        // `f(x)` and `"print"(x)` are calls.
        let is_a_function = |word: &Word| match word.kind {
            WordKind::Name => true,
            WordKind::Quoted => word.text.chars().all(char::is_alphabetic),
            _ => false,
        };
        let is_a_call = words[pair.open].is_glued && before.is_some_and(is_a_function);
        if is_a_call && !self.is_regex && !self.style.has_commas {
            return false;
        }

        // They are terminals in `F -> ( E ) | id`, unless the file often groups one name.
        let is_whole = before.is_none_or(Word::is_bar) && after.is_none_or(Word::is_bar);
        let is_a_lone_name = is_whole && matches!(inside, [only] if only.is_name());
        if is_a_lone_name && words.len() > 3 && !self.style.groups_lone_names {
            return false;
        }

        // Otherwise a `"("` elsewhere speaks for a group, and so do ISO's commas, and `("a" "b")`.
        let has_quoted_parentheses = self.style.quoted.iter().any(|mark| mark.contains('('));
        let holds_terminals = self.is_regex || inside.iter().take(20).all(|word| !word.is_name());
        has_quoted_parentheses || self.style.has_commas || holds_terminals
    }

    /// Whether braces hold something that is a list already.
    fn holds_a_list(&self, inside: &[Word]) -> bool {
        let [first, last] = [&inside[0], &inside[inside.len() - 1]];
        let is_a_list = |word: &Word| {
            let name = word.text.to_lowercase();
            let is_plural = name.contains("list") || name.contains("seq") || name.ends_with('s');
            word.is_name() && is_plural && self.style.recursive_heads.contains(&word.text)
        };
        let begins_with_a_joint = first.kind == WordKind::Mark;
        let ends_in_a_list = last.is_operator(&["}"]) || last.is_mark(REPEATS) || is_a_list(last);
        !begins_with_a_joint && ends_in_a_list
    }

    /// Makes an operator of the word at `at`, if it is a separator, a repeat, a count, an exception
    /// or a negation. The `.` of `.*` becomes a pattern.
    fn other_mark(&mut self, at: usize) {
        let words = &self.rule.words;
        let word = &words[at];
        if word.kind != WordKind::Mark || self.style.operators.is_empty() && !self.is_regex {
            return;
        }
        if self.is_a_separator(at) {
            let span = words[at - 1].span.to(word.span);
            self.account.say_once("separator", || separated_list(span));
            self.rule.words[at].kind = WordKind::Operator;
            return;
        }

        let before = words.get(at.wrapping_sub(1));
        let follows_an_operand = before.is_some_and(ends_an_operand);
        let precedes_an_operand = words.get(at + 1).is_some_and(begins_an_operand);
        let is_infix = follows_an_operand && precedes_an_operand && !is_arithmetic(self.rule, at);
        let is_a_number =
            before.is_some_and(|it| it.kind == WordKind::Name && it.text.parse::<usize>().is_ok());

        let operator = match word.text.as_str() {
            // ISO EBNF writes `3 * x` for three copies.
            "*" if is_infix && is_a_number && self.expects_quotes() && !self.is_regex => "times",
            "*" | "+" | "?"
                if self.are_operators(Marks::Repeats) && self.is_a_repeat(at, false) =>
            {
                &word.text
            }
            "-" if is_infix && self.expects_quotes() && self.is_an_exception(at) => "-",
            "~" | "^" | "!"
                if precedes_an_operand && self.expects_quotes() && is_negation(words, at) =>
            {
                "~"
            }
            "." if self.expects_quotes()
                && words
                    .get(at + 1)
                    .is_some_and(|it| it.is_glued && it.is_mark(REPEATS)) =>
            {
                self.rule.words[at].kind = WordKind::Pattern;
                return;
            }
            _ => return self.doubt_terminal(at),
        };
        self.rule.words[at].text = operator.to_owned();
        self.rule.words[at].kind = WordKind::Operator;
    }

    /// Some courses write `expr+,` for a list with commas between. As a terminal, that comma would
    /// come just before a bracket or another separator.
    fn is_a_separator(&self, at: usize) -> bool {
        let words = &self.rule.words;
        let follows_a_repeat = words
            .get(at.wrapping_sub(1))
            .is_some_and(|it| it.is_operator(&["+", "*"]));
        let ends = match (words[at].text.as_str(), words.get(at + 1)) {
            (",", None) => true,
            (",", Some(next)) => next.is_bar() || [")", "]", "}", ":", ";"].contains(&&*next.text),
            (";", Some(next)) => next.text == ")" && words[at].is_glued,
            _ => false,
        };
        follows_a_repeat && ends && !self.style.has_commas
    }

    /// Whether the word at `at` is a `*`, `+` or `?` that applies to what is before it.
    /// `after_a_group` says that it follows a `)`, which closes a group if this is a repeat.
    fn is_a_repeat(&self, at: usize, after_a_group: bool) -> bool {
        let words = &self.rule.words;
        let (Some(word), Some(before)) = (words.get(at), words.get(at.wrapping_sub(1))) else {
            return false;
        };
        let is_a_bare_terminal =
            before.kind == WordKind::Mark && !before.is_mark(OPENERS) && word.is_glued;
        let has_an_operand = after_a_group || ends_an_operand(before) || is_a_bare_terminal;
        if !word.is_mark(REPEATS) || !has_an_operand || is_arithmetic(self.rule, at) {
            return false;
        }

        // Between two operands, with equal spacing on each side, it looks like arithmetic.
        let next = words
            .get(at + 1)
            .filter(|next| next.is_operand() || next.is_mark(OPENERS) || next.is_operator(OPENERS));
        if let Some(next) = next
            && next.is_glued == word.is_glued
        {
            let is_between_names = before.is_name() && next.is_name();
            let has_support =
                self.style.quoted.contains(&word.text) || self.style.spaces_its_repeats;
            let is_told = self.style.grounds == Grounds::Told && self.style.has_quotes;
            return self.expects_quotes()
                && (word.is_glued || !is_between_names || has_support || is_told);
        }

        // In a file with no quotes, the star of `type -> type *` is that of a pointer.
        let is_first = at < 2 || words[at - 2].is_bar();
        let is_own_head = before.text == self.rule.head.name && word.text == "*" && is_first;
        let is_a_last_question = word.text == "?" && next.is_none();
        self.expects_quotes()
            || (word.is_glued || is_a_last_question || after_a_group && next.is_none())
                && !is_own_head
            || self.style.grounds == Grounds::Told && next.is_none() && !is_own_head
    }

    /// `letter - "x"` is an exception. `term - factor` is a subtraction, unless the file has ISO's
    /// commas or a quoted `"-"`, or the rule has a class.
    fn is_an_exception(&self, at: usize) -> bool {
        let words = &self.rule.words;
        let are_names = words[at - 1].is_name() && words[at + 1].is_name();
        let is_in_a_regex = self.is_regex && words[at].is_glued && words[at + 1].is_glued;
        !is_in_a_regex
            && (!are_names
                || self.style.has_commas
                || self.style.quoted.contains("-")
                || self.is_regex)
    }

    /// Where terminals have quotes, a bare mark may be an operator that we do not know.
    fn doubt_terminal(&mut self, at: usize) {
        let word = &self.rule.words[at];
        let is_separator = word.is_mark(&[","]) && self.style.has_commas;
        let is_bracket = word.is_mark(OPENERS) || word.is_mark(CLOSERS);
        let is_usual = word.is_mark(&["$", "$$"]) || is_arithmetic(self.rule, at);
        if self.style.quoted.is_empty()
            || !self.expects_quotes()
            || self.is_regex
            || is_separator
            || is_bracket
            || is_usual
        {
            return;
        }
        self.account.say_once("bare mark", || {
            let mark = &word.text;
            Diagnostic::warning(format!(
                "`{mark}` was read as a terminal, though the others have quotes"
            ))
            .at(word.span, "a terminal, or notation?")
            .with_help(
                "put it in quotes if it is a terminal; if it is notation, say the same \
                with `| ( ) [ ] { }`",
            )
        });
    }
}

/// Few languages open two parentheses at once, as `((and then) x)*` does.
fn opens_second(words: &[Word], pair: Pair) -> bool {
    let follows_an_opener = words[pair.open].is_glued && words[pair.open - 1].is_mark(&["("]);
    let after = words.get(pair.close + 1);
    let closes_both = after.is_some_and(|next| next.is_mark(&[")"]));
    follows_an_opener && pair.inside(words).len() > 1 && !closes_both
}

fn idle_group(span: Span) -> Diagnostic {
    Diagnostic::warning(
        "these parentheses were read as terminals, since as a group they do nothing",
    )
    .at(span, "terminals, or a group?")
    .with_help("put them in quotes if they are terminals, and delete them if not")
}

fn separated_list(span: Span) -> Diagnostic {
    Diagnostic::warning("this was read as a list with the mark between its members")
        .at(span, "a separator, or a terminal after the list?")
        .with_help("write `x { \",\" x }` if that is meant, and put the mark in quotes if not")
}

fn ends_an_operand(word: &Word) -> bool {
    word.is_operand() || word.is_operator(CLOSERS) || word.is_operator(REPEATS)
}

fn begins_an_operand(word: &Word) -> bool {
    word.is_operand() || word.is_operator(OPENERS)
}

/// `~["\n]` and `^'"'` mean any other character.
fn is_negation(words: &[Word], at: usize) -> bool {
    let next = &words[at + 1];
    next.is_glued && !next.is_name() && (words[at].text != "!" || next.kind != WordKind::Operator)
}

/// Whether square brackets hold an index or a size, by the names before and inside them.
fn is_an_index(before: Option<&Word>, inside: &[Word]) -> bool {
    let has_any = |word: &Word, stems: &[&str]| {
        word.is_name()
            && stems
                .iter()
                .any(|stem| word.text.to_lowercase().contains(stem))
    };
    let is_a_variable =
        before.is_some_and(|word| has_any(word, &["id", "var", "name", "lval", "exp", "array"]));
    let is_a_value =
        matches!(inside, [only] if has_any(only, &["exp", "num", "int", "index", "size"]));
    is_a_variable && is_a_value
}
