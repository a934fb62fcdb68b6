//! The start symbol. It is the first head, unless the file shows that another is meant.

use std::collections::HashSet;

use frontend_language::written::WrittenGrammar;
use frontend_token::{Diagnostic, Severity};

use super::graph::Graph;
use super::tree::Definition;
use crate::account::Account;
use crate::guesses::is_short;

/// Parts of the names that start symbols often have.
const USUAL_NAMES: [&str; 9] = [
    "prog",
    "inici",
    "goal",
    "unit",
    "module",
    "file",
    "root",
    "程序",
    "програм",
];

/// So many nonterminals are tried as the start symbol.
const MOST_TRIED: usize = 20;

/// What kind of file the rules are in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    /// It has directives, so it was written by someone who knows that the first head is the start.
    Directives,
    /// It has prose, and gives its rules in the order that suits that.
    Document,
    Plain,
}

/// The name of the start symbol, unless there are no rules. It is also set in `written`.
pub(super) fn choose(
    definitions: &[Definition<'_>],
    setting: Setting,
    written: &mut WrittenGrammar,
    account: &mut Account<'_>,
) -> Option<String> {
    let first = definitions.first()?;
    let told = account
        .options
        .start
        .as_deref()
        .map(|name| name.trim_matches(['<', '>']));
    if let Some(name) = told.or(written.start.as_ref().map(|(name, _)| name.as_str())) {
        return Some(name.to_owned());
    }

    // A textbook's `S` is the start even if other rules lead to it, as they may in an exercise on
    // finding the useless symbols.
    let mut start = first;
    if setting != Setting::Directives && first.head() != "S" {
        let graph = Graph::new(definitions);
        let from_first = graph.reach(first.head());
        if let Some((root, from_root)) = best_root(&graph, definitions)
            && from_root.len() > from_first.len()
        {
            // The first head gives way to one that reaches far more rules, and that either leads to
            // it or is named like `program`. In a document, such a name is enough.
            let is_far_better = from_root.len() >= 3 * from_first.len() && from_root.len() >= 5;
            let is_named_so = has_a_usual_name(root) && !has_a_usual_name(first);
            let leads_to_first = from_root.contains(first.head());
            let is_better = is_far_better
                && (leads_to_first && !has_a_usual_name(first) || is_named_so)
                || is_named_so && setting == Setting::Document;
            if is_better && !is_short(first.head()) {
                start = root;
                let mut remark = doubt(root, first);
                if is_far_better
                    && (is_named_so || leads_to_first)
                    && from_root.len() * 3 >= graph.head_count() * 2
                {
                    remark.message = format!(
                        "`{}` was taken as the start symbol, since it leads to most of the rules",
                        root.head()
                    );
                    remark.severity = Severity::Note;
                }
                account.say(remark);
            } else if leads_to_first || is_far_better {
                account.say(doubt(first, root));
            }
        }
    }
    written.start = Some((start.head().to_owned(), start.rule.span));
    Some(start.head().to_owned())
}

fn has_a_usual_name(definition: &Definition<'_>) -> bool {
    let name = definition.head().to_lowercase();
    name.starts_with("start") || USUAL_NAMES.iter().any(|usual| name.contains(usual))
}

fn doubt(chosen: &Definition<'_>, other: &Definition<'_>) -> Diagnostic {
    let (name, other_name) = (chosen.head(), other.head());
    let (why, why_other) = if chosen.rule.span < other.rule.span {
        (
            "this rule comes first",
            "this one leads to more of the rules",
        )
    } else {
        ("this rule leads to the most others", "this one comes first")
    };
    Diagnostic::warning(format!(
        "`{name}` was taken as the start symbol, but it may be `{other_name}`"
    ))
    .at(chosen.rule.span, why)
    .at(other.rule.span, why_other)
    .with_help("name it with `--start NAME`, or with a line `%start NAME`")
}

/// Of the heads that no other uses, or that are named like a start symbol, the one that leads to
/// the most, with those that it leads to.
fn best_root<'a, 'd>(
    graph: &Graph<'a>,
    definitions: &'a [Definition<'d>],
) -> Option<(&'a Definition<'d>, HashSet<&'a str>)> {
    let used = graph.used();
    let mut seen = HashSet::new();
    let is_root = |it: &&Definition<'_>| !used.contains(it.head()) || has_a_usual_name(it);
    let mut roots: Vec<&Definition<'_>> = definitions.iter().filter(is_root).collect();
    roots.retain(|root| seen.insert(root.head()));
    roots.sort_by_key(|root| !has_a_usual_name(root));

    // A usual name makes up for a few rules.
    let mut best: Option<(usize, &Definition<'_>, HashSet<&str>)> = None;
    for root in roots.into_iter().take(MOST_TRIED) {
        let reached = graph.reach(root.head());
        let score = reached.len() * if has_a_usual_name(root) { 5 } else { 4 };
        if best.as_ref().is_none_or(|(best, ..)| score > *best) {
            best = Some((score, root, reached));
        }
    }
    best.map(|(_, root, reached)| (root, reached))
}
