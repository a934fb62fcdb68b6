//! The probabilities that a grammar of a natural language puts after its alternatives, as in
//! `NP -> Det N [0.6] | N [0.4]`.

use frontend_token::Diagnostic;

use crate::account::Account;
use crate::words::{Rule, Word};

/// Takes off the probabilities, if every alternative has one.
pub(super) fn remove(rules: &mut [Rule], account: &mut Account<'_>) {
    let mut alternatives = rules.iter().flat_map(|rule| rule.alternatives());
    if rules.len() < 2 || !alternatives.all(|words| weight_length(words).is_some()) {
        return;
    }

    for rule in rules {
        let mut words = Vec::new();
        for alternative in rule.alternatives() {
            let length = weight_length(alternative).expect("every alternative has a weight");
            let (symbols, weight) = alternative.split_at(alternative.len() - length);
            let span = weight[0].span.to(weight[length - 1].span);
            words.extend_from_slice(symbols);
            words.push(Word::bar(span.end()));

            account.leave_out(span, "a probability");
            account.say_once("weights", || {
                Diagnostic::note(
                    "the number after each alternative was left out, as its probability",
                )
                .at(span, "as here")
                .with_help("put one in quotes if they are terminals")
            });
        }
        words.pop();
        rule.words = words;
    }
}

/// How many words the `0.25` or `[0.25]` at the end of an alternative takes.
fn weight_length(words: &[Word]) -> Option<usize> {
    let is_digits = |word: &Word| word.is_name() && word.text.chars().all(|c| c.is_ascii_digit());
    let is_a_fraction = |whole: &Word, point: &Word, part: &Word| {
        is_digits(whole) && point.is_mark(&["."]) && point.is_glued && is_digits(part)
    };
    match words {
        [_, .., open, whole, point, part, close]
            if open.is_mark(&["[", "("])
                && close.is_mark(&["]", ")"])
                && is_a_fraction(whole, point, part) =>
        {
            Some(5)
        }
        [_, .., open, one, close]
            if open.is_mark(&["["]) && one.text == "1" && close.is_mark(&["]"]) =>
        {
            Some(3)
        }
        [_, .., whole, point, part] if is_a_fraction(whole, point, part) => Some(3),
        _ => None,
    }
}
