//! Whether a last `;` or `.` closes a rule, or is a terminal.

use frontend_language::Notation;
use frontend_token::Diagnostic;

use crate::account::{Account, either};
use crate::words::{Rule, Word, WordKind, all_words};

const MARKS: [&str; 4] = [";", ".", ",", "。"];

/// Takes off the marks that close the rules, if that is what they do.
pub(super) fn remove(rules: &mut [Rule], account: &mut Account<'_>) {
    remove_brace_of_set(rules);
    remove_odd_closer(rules, account);
    let closers: Vec<&str> = match account.options.says(Notation::Closed, Notation::Unclosed) {
        Some(true) => MARKS.to_vec(),
        Some(false) => Vec::new(),
        None => Vec::from_iter(
            MARKS
                .into_iter()
                .find(|mark| closes_rules(rules, mark, account)),
        ),
    };

    // Rules that are written as one sentence end in `;` or `,`, and the last in a full stop.
    let is_a_sentence = !closers.is_empty() || rules.iter().any(|rule| rule.is_closed);
    let was_told = account.was_told(Notation::Unclosed);
    for rule in rules.iter_mut().filter(|rule| !rule.is_closed) {
        rule.is_closed = rule.words.pop_if(|word| word.is_mark(&closers)).is_some();
    }

    // A file that closes its rules and quotes its marks may slip: it may end a rule in `.` where
    // the others have `;`, or close one twice.
    let quotes = |mark: &&str| {
        all_words(rules).any(|word| word.kind == WordKind::Quoted && word.text == *mark)
    };
    let is_inside = |mark: &&str| Evidence::of(rules, mark).is_used_inside;
    if !closers.is_empty()
        && !was_told
        && ["(", ";", "."].iter().any(quotes)
        && ![";", "."].iter().any(is_inside)
    {
        for rule in rules.iter_mut() {
            rule.is_closed |= rule
                .words
                .pop_if(|word| word.is_mark(&[";", "."]))
                .is_some();
        }
    }

    // Take off the full stop that ends such a sentence of rules, as in `S -> a A; A -> b.`
    if let [_, .., last] = rules
        && is_a_sentence
        && !was_told
        && !last.is_closed
    {
        last.is_closed = last
            .words
            .pop_if(|word| word.is_mark(&[".", "。"]))
            .is_some();
    }
}

/// Takes off marks such as `###` or `$`, if every rule of a long file ends in them.
fn remove_odd_closer(rules: &mut [Rule], account: &mut Account<'_>) {
    const LEAST_RULES: usize = 5;
    while rules.len() >= LEAST_RULES
        && !account.was_told(Notation::Unclosed)
        && let Some(last) = rules[0].words.last().cloned()
        && last.is_mark(&["#", "$", "@", "!", "\\", "~", "&", "%"])
        && rules.iter().all(|rule| {
            matches!(&rule.words[..], [.., before, _] if !before.is_bar())
                && ends_in(rule, &last.text)
        })
    {
        for rule in rules.iter_mut() {
            rule.words.pop();
        }
        if !account.was_told(Notation::Closed) {
            account.say_once("odd closer", || {
                let warning = Diagnostic::warning(format!(
                    "a last `{}` was read as the end of the rule",
                    last.text
                ));
                let help = either(Notation::Closed, Notation::Unclosed, "it is a terminal");
                warning.at(last.span, "every rule has one").with_help(help)
            });
        }
    }
}

/// Takes off the `}` of `P = { S → a, A → b }`. No other `}` is last and has no partner.
fn remove_brace_of_set(rules: &mut [Rule]) {
    let count = |brace| {
        all_words(rules)
            .filter(|word| word.is_mark(&[brace]))
            .count()
    };
    let is_unmatched = count("}") == count("{") + 1;
    if let Some(last) = rules.last_mut()
        && last.words.len() > 1
        && is_unmatched
    {
        last.words.pop_if(|word| word.is_mark(&["}"]));
    }
}

/// What bears on whether one mark closes the rules.
struct Evidence {
    /// How many rules might end in it, and how many do.
    open_rules: usize,
    finals: usize,
    /// Whether it also stands inside a rule, and so is a terminal there.
    is_used_inside: bool,
    /// Whether it stands before a `|`, where it cannot close a rule.
    ends_an_alternative: bool,
    /// Whether the file puts its punctuation in quotes, so that this would have had some.
    quotes_marks: bool,
    quotes_anything: bool,
    /// Whether bare marks that can only be terminals, such as `=`, outnumber the quoted marks.
    has_bare_marks: bool,
}

impl Evidence {
    fn of(rules: &[Rule], mark: &str) -> Self {
        let open = || rules.iter().filter(|rule| !rule.is_closed);
        let finals = open().filter(|rule| ends_in(rule, mark)).count();
        let quoted = || all_words(rules).filter(|word| word.kind == WordKind::Quoted);
        let is_a_mark = |word: &Word| {
            !word.text.starts_with(char::is_alphanumeric) && !["", "|"].contains(&&*word.text)
        };
        let mut pairs = rules.iter().flat_map(|rule| rule.words.windows(2));
        Self {
            open_rules: open().count(),
            finals,
            is_used_inside: all_words(rules).filter(|w| w.is_mark(&[mark])).count() > finals,
            ends_an_alternative: pairs.any(|pair| pair[0].is_mark(&[mark]) && pair[1].is_bar()),
            quotes_marks: quoted().any(is_a_mark),
            has_bare_marks: all_words(rules)
                .filter(|word| word.is_mark(&["=", ":=", ":", "/", "<", ">", "<=", ">="]))
                .count()
                > quoted().filter(|word| is_a_mark(word)).count(),
            quotes_anything: quoted().any(|word| !word.text.is_empty()),
        }
    }
}

fn ends_in(rule: &Rule, mark: &str) -> bool {
    rule.words.last().is_some_and(|word| word.is_mark(&[mark]))
}

/// Whether a mark closes the rules, and whether that is beyond doubt.
struct Verdict {
    closes: bool,
    is_sure: bool,
}

const SURELY_A_TERMINAL: Verdict = Verdict {
    closes: false,
    is_sure: true,
};

fn closes_rules(rules: &[Rule], mark: &str, account: &mut Account<'_>) -> bool {
    let Some(first) = rules
        .iter()
        .find(|rule| !rule.is_closed && ends_in(rule, mark))
    else {
        return false;
    };
    let evidence = Evidence::of(rules, mark);
    // A Pascal program ends in a full stop, even in a file that quotes its other marks.
    let is_the_only_stop = mark == "."
        && evidence.finals == 1
        && evidence.open_rules >= 10
        && ends_in(&rules[0], mark);
    let Verdict { closes, is_sure } = if mark == "," {
        weigh_comma(rules, &evidence)
    } else if is_the_only_stop {
        Verdict {
            closes: false,
            is_sure: evidence.has_bare_marks || !evidence.quotes_marks,
        }
    } else {
        weigh(rules, &evidence)
    };

    if !is_sure {
        let (reading, help) = if closes {
            (
                "the end of the rule",
                either(Notation::Closed, Notation::Unclosed, "it is a terminal"),
            )
        } else {
            (
                "a terminal",
                either(Notation::Unclosed, Notation::Closed, "it ends the rule"),
            )
        };
        let span = first.words.last().expect("the rule ends in the mark").span;
        let warning = Diagnostic::warning(format!("a last `{mark}` was read as {reading}"));
        account.say(
            warning
                .at(span, "a terminal, or the end of the rule?")
                .with_help(help),
        );
    }
    closes
}

/// The verdict on a `;` or a `.`.
fn weigh(rules: &[Rule], evidence: &Evidence) -> Verdict {
    let ends_all = evidence.finals == evidence.open_rules;
    let ends_most = evidence.finals > 1 && evidence.finals * 2 > evidence.open_rules;
    let ends_nearly_all = evidence.finals > 4 && evidence.finals * 5 >= evidence.open_rules * 4;
    let is_yacc_style = rules.iter().all(|rule| rule.head.arrow == ":");
    let is_only_last = !evidence.is_used_inside;

    // In a long file, one slip does not outweigh all the other rules.
    if ends_nearly_all && (evidence.quotes_marks || is_only_last) {
        let is_sure = ends_all || (is_only_last && evidence.quotes_marks);
        return Verdict {
            closes: true,
            is_sure,
        };
    }
    if evidence.ends_an_alternative {
        return SURELY_A_TERMINAL;
    }

    // Among bare marks, the one full stop of `program -> block .` is a terminal too.
    if evidence.has_bare_marks && evidence.finals * 5 < evidence.open_rules {
        return SURELY_A_TERMINAL;
    }

    // The mark closes the rules if it ends them all. If it only ever comes last, it is enough that
    // other marks have quotes, or that it ends most of the rules of a file in yacc's style.
    let closes = ends_all || is_only_last && (evidence.quotes_marks || ends_most && is_yacc_style);
    let has_support = rules.len() > 1 || evidence.quotes_anything;
    let is_sure = if closes {
        is_only_last
            && (evidence.quotes_marks && evidence.finals * 5 >= evidence.open_rules
                || ends_all && has_support)
    } else {
        !ends_most && !evidence.quotes_marks
    };
    Verdict { closes, is_sure }
}

/// A comma is seldom the last symbol of an alternative, but a sentence puts one after each rule.
fn weigh_comma(rules: &[Rule], evidence: &Evidence) -> Verdict {
    let touches = |rule: &Rule| {
        !rule.is_closed && ends_in(rule, ",") && rule.words.last().is_some_and(|it| it.is_glued)
    };
    let shares_lines = evidence.open_rules < rules.len();
    let ends_all_but_one = evidence.finals + 1 >= evidence.open_rules;
    if evidence.is_used_inside || !ends_all_but_one && !rules.iter().any(touches) {
        return SURELY_A_TERMINAL;
    }
    let closes = ends_all_but_one && (evidence.finals > 1 || shares_lines);
    let is_sure = closes && shares_lines;
    Verdict { closes, is_sure }
}
