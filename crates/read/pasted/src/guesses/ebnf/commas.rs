//! Whether a bare comma only separates symbols, or is one.

use frontend_language::Notation;
use frontend_token::Diagnostic;

use super::grounds::Grounds;
use crate::account::{Account, either};
use crate::words::{CLOSERS, OPENERS, Rule, Word, WordKind, all_words};

/// ISO EBNF puts a comma between every two symbols. A comma that is a terminal is far rarer.
pub(super) fn has_commas(
    rules: &[Rule],
    has_quotes: bool,
    grounds: Grounds,
    account: &mut Account<'_>,
) -> bool {
    // Count the neighbours that have a comma between them, as in `a, b`, and those that have none.
    let ends = |word: &Word| word.is_operand() || word.is_mark(CLOSERS);
    let begins = |word: &Word| word.is_operand() || word.is_mark(OPENERS);
    let (mut commas, mut gaps) = (Vec::new(), 0);
    let mut makes_a_list = false;
    for Rule { head, words, .. } in rules {
        for at in (1..words.len()).filter(|&at| ends(&words[at - 1])) {
            if words[at].is_mark(&[","]) && words.get(at + 1).is_some_and(begins) {
                commas.push(&words[at]);
                makes_a_list |= words[at - 1].text == head.name || words[at + 1].text == head.name;
            } else if begins(&words[at]) {
                gaps += 1;
            }
        }
    }

    let Some(first) = commas.first() else {
        return false;
    };
    let is_ebnf = matches!(grounds, Grounds::Told | Grounds::Quotes);
    let quotes_a_comma = all_words(rules).any(|w| w.kind == WordKind::Quoted && w.text == ",");
    let doubt = || {
        let warning = Diagnostic::warning("commas were read as separating symbols, as in ISO EBNF");
        let help = "put them in quotes if they are terminals; if not, put one between every two \
            symbols, or delete them";
        warning.at(first.span, "not a terminal").with_help(help)
    };
    if is_ebnf && has_quotes {
        // If the file also has a quoted comma, a few bare ones are read as separators, with a
        // warning. But one beside the head, as in `list -> x , list`, shows them to be terminals.
        let are_many = commas.len() * if quotes_a_comma { 4 } else { 2 } >= gaps;
        let is_doubtful = !are_many && quotes_a_comma && !makes_a_list;
        account.remarks.extend(is_doubtful.then(doubt));
        return are_many || is_doubtful;
    }

    // With less to go by, there must be several commas, and six for each place that lacks one.
    let least = if has_quotes || is_ebnf { 2 } else { 5 };
    let has_commas = commas.len() >= least && commas.len() >= 6 * gaps;
    if has_commas && !is_ebnf {
        account.say(doubt().with_help(either(Notation::Ebnf, Notation::Bnf, "they are terminals")));
    }
    has_commas
}
