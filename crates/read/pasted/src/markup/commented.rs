//! Rules in comments. A parser's source often has its whole grammar in one, and a specification may
//! have a rule or two.

use std::collections::HashSet;

use frontend_page::lines::lines;
use frontend_token::{Diagnostic, Span};
use indexmap::IndexMap;

use super::Edit;
use crate::layout::head;
use crate::words::{Rule, all_words, is_blank};

/// What begins a line of a comment. Longer forms come before those that they begin with.
const OPENERS: [&str; 11] = [
    "/**", "/*", "*/", "(*", "*)", "///", "//", "*", "#", "--", ";;",
];

fn opener(line: &str) -> Option<&'static str> {
    OPENERS
        .into_iter()
        .find(|opener| line.trim_start_matches(is_blank).starts_with(opener))
}

fn without_opener(line: &str) -> &str {
    &line.trim_start_matches(is_blank)[opener(line).map_or(0, str::len)..]
}

/// If the comments of `text` have rules and the rest has none, takes off the marks of the comments.
/// `masked` is the text without its comments.
pub(super) fn edits(text: &str, masked: &str) -> Vec<Edit> {
    let is_a_rule = |line: &str| head::rule_start(line).is_some_and(|(_, body)| !body.is_empty());
    let in_comments = lines(text).filter(|(_, line)| is_a_rule(without_opener(line)));
    if lines(masked).any(|(_, line)| is_a_rule(line)) || in_comments.count() < 2 {
        return Vec::new();
    }

    let mut edits = Vec::new();
    for (offset, line) in lines(text) {
        let content = without_opener(line);
        if let Some(opener) = opener(line) {
            let start = offset + line.len() - content.len() - opener.len();
            edits.push(Edit::new(start, opener.len(), " ".repeat(opener.len())));
        }
        let content = content.trim_end();
        if content.ends_with("*/") || content.ends_with(" *)") {
            edits.push(Edit::new(offset + line.trim_end().len() - 2, 2, ""));
        }
    }
    edits
}

pub(crate) fn note() -> Diagnostic {
    Diagnostic::note("the only rules in this file are in comments, so those were read")
        .with_help("to accept this reading, take the rules out of the comments")
}

/// A warning if a symbol that the `rules` use has its only rule in a comment.
pub(crate) fn needed_rule(text: &str, masked: &str, rules: &[Rule]) -> Option<Diagnostic> {
    let arrow = rules.first()?.head.arrow;
    let mut undefined: Option<HashSet<&str>> = None;
    for ((offset, line), (_, rest)) in lines(text).zip(lines(masked)) {
        // Only a line that is all comment counts, as `// B -> b` does.
        let comment = rest.trim().is_empty().then(|| without_opener(line));
        let Some((head, body)) = comment.and_then(head::rule_start) else {
            continue;
        };
        let undefined = undefined.get_or_insert_with(|| names_without_rules(rules));
        if head.arrow == arrow && !head::is_weak(arrow) && undefined.contains(head.name.as_str()) {
            let name = head.name;
            let warning = Diagnostic::warning(format!(
                "`{name}` is a terminal, since its rule is in a comment"
            ));
            let span = Span::new(offset, offset + line.len() - body.len());
            return Some(
                warning
                    .at(span, "here")
                    .with_help("take the rule out of the comment, or delete it"),
            );
        }
    }
    None
}

/// A warning if the comments have rules for more heads than the rest of the file has.
pub(crate) fn most_rules(text: &str, masked: &str, rules: &[Rule]) -> Option<Diagnostic> {
    let arrow = rules.first()?.head.arrow;
    let heads: HashSet<&str> = rules.iter().map(|rule| rule.head.name.as_str()).collect();

    // A Markdown heading may have several `#`.
    let mut hidden = IndexMap::new();
    for ((offset, line), (_, rest)) in lines(text).zip(lines(masked)) {
        let comment = without_opener(line).trim_start_matches('#');
        if rest.trim().is_empty()
            && let Some((head, body)) = head::rule_start(comment)
            && head.arrow == arrow
            && !heads.contains(head.name.as_str())
        {
            let span = Span::new(offset, offset + line.len() - body.len());
            hidden.entry(head.name).or_insert(span);
        }
    }
    if hidden.len() <= heads.len() || head::is_weak(arrow) {
        return None;
    }

    let warning = Diagnostic::warning("most of the rules are in comments, and were left out")
        .at(hidden[0], "as here")
        .with_help("take them out of the comments, or delete them");
    Some(warning)
}

fn names_without_rules(rules: &[Rule]) -> HashSet<&str> {
    let names = all_words(rules).filter(|word| word.is_name());
    let mut names: HashSet<&str> = names.map(|word| word.text.as_str()).collect();
    for rule in rules {
        names.remove(rule.head.name.as_str());
    }
    names
}
