//! Punctuation that touches a name, as in `System.out.println` and `?i32`. It is read as a symbol
//! of its own, but a file that puts a space between all its other symbols may mean one terminal.

use std::collections::HashSet;

use frontend_language::Notation;
use frontend_token::Diagnostic;

use crate::account::{Account, either};
use crate::words::{Rule, Word, WordKind};

/// Makes one terminal of each run of words that touch, if the user has asked for that.
pub(super) fn join(rules: &mut [Rule], account: &Account<'_>) {
    if account.options.says(Notation::Words, Notation::Spaced) != Some(true) {
        return;
    }
    for rule in rules {
        let mut words = Vec::new();
        for run in runs(&rule.words) {
            words.push(match run {
                [only] => only.clone(),
                _ => Word::implied(
                    WordKind::Literal,
                    spelled(run, ""),
                    run[0].span.to(run[run.len() - 1].span),
                ),
            });
        }
        rule.words = words;
    }
}

/// Warns of the first run that may be one terminal, in a file that has few runs of any kind.
pub(super) fn doubt(rules: &[Rule], heads: &HashSet<String>, account: &mut Account<'_>) {
    if account
        .options
        .says(Notation::Words, Notation::Spaced)
        .is_some()
    {
        return;
    }
    let all = || rules.iter().flat_map(|rule| runs(&rule.words));
    if all().filter(|run| run.len() > 1).count() * 8 > all().count() {
        return;
    }

    for run in all().map(without_punctuation_around) {
        let has_a_head = run
            .iter()
            .any(|word| word.is_name() && heads.contains(&word.text));
        let has_a_mark = run.iter().any(|word| word.kind == WordKind::Mark);
        if run.len() > 1 && has_a_mark && !has_a_head {
            let (joined, apart) = (spelled(run, ""), spelled(run, " "));
            let warning = Diagnostic::warning(format!(
                "`{joined}` was read as `{apart}`, but it may be one terminal"
            ));
            let help = either(
                Notation::Spaced,
                Notation::Words,
                "only spaces separate symbols",
            );
            let span = run[0].span.to(run[run.len() - 1].span);
            return account.say(warning.at(span, "one symbol, or several?").with_help(help));
        }
    }
}

/// The words, in groups of bare names and marks that touch.
fn runs(words: &[Word]) -> impl Iterator<Item = &[Word]> {
    let is_bare = |word: &Word| matches!(word.kind, WordKind::Name | WordKind::Mark);
    words.chunk_by(move |a, b| b.is_glued && is_bare(a) && is_bare(b))
}

/// Few people put a space before a `;`, or inside the brackets of `main()`.
fn without_punctuation_around(mut run: &[Word]) -> &[Word] {
    while let [rest @ .., last] = run
        && last.is_mark(&[",", ";", ":", ".", "(", ")", "[", "]", "{", "}"])
    {
        run = rest;
    }
    let has_a_call = run.iter().any(|word| word.is_mark(&["(", ",", ";", "{"]));
    if has_a_call || matches!(run, [open, name] if open.is_mark(&["["]) && name.is_name()) {
        &[]
    } else {
        run
    }
}

fn spelled(run: &[Word], between: &str) -> String {
    let texts: Vec<&str> = run.iter().map(|word| word.text.as_str()).collect();
    texts.join(between)
}
