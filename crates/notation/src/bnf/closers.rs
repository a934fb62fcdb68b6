//! Where rules and alternatives end: closing marks, and line breaks that stand for `|`.

use frontend_token::Diagnostic;

use super::layout::Rule;
use super::words::{Word, WordKind};

/// Takes off the `;` or `.` that closes each rule, if that is what they do. `forced` is what the
/// user has said.
pub(super) fn remove(rules: &mut [Rule], forced: Option<bool>, remarks: &mut Vec<Diagnostic>) {
    let closer = [";", "."]
        .into_iter()
        .find(|mark| forced.unwrap_or_else(|| closes_rules(rules, mark, remarks)));
    let closers = if forced == Some(true) {
        vec![";", "."]
    } else {
        Vec::from_iter(closer)
    };
    for rule in rules.iter_mut() {
        let was_closed =
            rule.is_closed || rule.words.pop_if(|word| word.is_mark(&closers)).is_some();
        if !was_closed {
            read_line_breaks(rule, remarks);
        }
        remarks.extend(leading_bar(rule));
    }
}

fn closes_rules(rules: &[Rule], mark: &str, remarks: &mut Vec<Diagnostic>) -> bool {
    let is_mark = |word: &&Word| word.is_mark(&[mark]);
    let open = || rules.iter().filter(|rule| !rule.is_closed);
    let finals: Vec<&Word> = open()
        .filter_map(|rule| rule.words.last())
        .filter(is_mark)
        .collect();
    let Some(first) = finals.first() else {
        return false;
    };
    let words = || rules.iter().flat_map(|rule| &rule.words);
    let is_used_inside = words().filter(is_mark).count() > finals.len();
    let quotes_marks = words().any(|word| {
        word.kind == WordKind::Quoted
            && !word.text.starts_with(char::is_alphanumeric)
            && word.text != "|"
            && !word.text.is_empty()
    });
    let ends_an_alternative = rules
        .iter()
        .flat_map(|rule| rule.words.windows(2))
        .any(|pair| pair[0].is_mark(&[mark]) && pair[1].is_bar());
    let (ends_all, ends_most) = (
        finals.len() == open().count(),
        finals.len() > 1 && finals.len() * 2 > open().count(),
    );
    let is_yacc_style = rules.iter().all(|rule| rule.head.arrow == ":");

    let closes = !ends_an_alternative
        && (ends_all || !is_used_inside && (quotes_marks || ends_most && is_yacc_style));
    let is_sure = if closes {
        quotes_marks && !is_used_inside || ends_all && rules.len() > 1 && !is_used_inside
    } else {
        ends_an_alternative || !ends_most && !quotes_marks
    };
    if !is_sure {
        let (reading, flag) = if closes {
            ("the end of the rule", "unclosed")
        } else {
            ("a terminal", "closed")
        };
        let warning = Diagnostic::warning(format!("a last `{mark}` was read as {reading}"))
            .at(first.span, "a terminal, or the end of the rule?");
        remarks.push(warning.with_help(format!("for the other reading, use `--notation {flag}`")));
    }
    closes
}

/// Language standards give each alternative a line of its own under the head, with no `|`.
/// Elsewhere a line without one merely goes on with the alternative.
fn read_line_breaks(rule: &mut Rule, remarks: &mut Vec<Diagnostic>) {
    let Some(word) = rule
        .line_breaks
        .iter()
        .find(|&&at| at > 0)
        .and_then(|&at| rule.words.get(at))
    else {
        return;
    };
    if rule.line_breaks[0] == 0 && !rule.words.iter().any(Word::is_bar) {
        let note = Diagnostic::note("each line under a lone head was read as an alternative")
            .at(word.span, "as here");
        push_once(
            remarks,
            note.with_help("to make them one alternative, begin it on the head's line"),
        );
        for &at in rule.line_breaks.iter().rev().filter(|&&at| at > 0) {
            let offset = rule
                .words
                .get(at)
                .map_or(rule.span.end(), |word| word.span.start());
            rule.words.insert(at, Word::bar(offset));
        }
    } else {
        let note =
            Diagnostic::note("an indented line was read as more of the alternative above it")
                .at(word.span, "as here");
        push_once(
            remarks,
            note.with_help("begin the line with `|` if it is a new alternative"),
        );
    }
}

fn push_once(remarks: &mut Vec<Diagnostic>, remark: Diagnostic) {
    if remarks
        .last()
        .is_none_or(|last| last.message != remark.message)
    {
        remarks.push(remark);
    }
}

/// Some authors put a `|` before every alternative, the first too, and mean no ε by it.
fn leading_bar(rule: &Rule) -> Option<Diagnostic> {
    let bar = rule
        .words
        .first()
        .filter(|word| word.is_bar() && rule.head.arrow != ":")?;
    let is_far = bar.span.start() > rule.span.end() + 1;
    is_far.then(|| {
        Diagnostic::warning(format!(
            "`{}` was given an empty first alternative",
            rule.head.name
        ))
        .at(bar.span, "nothing stands before this `|`")
        .with_help("write `ε` there if that is meant, and otherwise delete the `|`")
    })
}
