//! What is wrong with a set, and why, in words.

use frontend_cfg::Grammar;
use frontend_homework::{Fault, Question};
use frontend_sets::{Fact, Why};

use crate::commands::first_follow;
use crate::wording::{member, verdicts};

pub(crate) fn member_of(grammar: &Grammar, fault: &Fault) -> Option<String> {
    match fault {
        Fault::Missing(fact) | Fault::Extra(fact) => Some(
            fact.terminal()
                .map_or("ε", |terminal| grammar.name(terminal))
                .to_owned(),
        ),
        Fault::MisplacedEpsilon => Some("ε".to_owned()),
        Fault::Unknown(word) => Some(word.clone()),
        _ => None,
    }
}

pub(crate) fn reason(
    grammar: &Grammar,
    why: &Why<'_>,
    question: Question,
    fault: &Fault,
) -> String {
    let is_set = question.set(why.sets()).is_some();
    let name = |fact: &Fact| {
        fact.terminal()
            .map_or("ε".to_owned(), |terminal| member(grammar, terminal))
    };
    let reasons = |&fact: &Fact| first_follow::why::reasons(grammar, why, fact).join(" ");
    match fault {
        Fault::Missing(fact) | Fault::Extra(fact) if !is_set => reasons(fact),
        Fault::Missing(fact @ Fact::Nullable(_)) => format!(
            "`ε` is missing. {} (If your course keeps ε out of FIRST, use `--convention scott`.)",
            reasons(fact)
        ),
        Fault::Missing(fact) => format!("`{}` is missing. {}", name(fact), reasons(fact)),
        Fault::Extra(fact) => format!("`{}` does not belong. {}", name(fact), reasons(fact)),
        Fault::MisplacedEpsilon => {
            "`ε` does not belong. This set holds tokens that can come next, and ε is not a token."
                .to_owned()
        }
        Fault::Unknown(word) if is_set => {
            format!("`{word}` does not belong. It is not a terminal of the grammar.")
        }
        Fault::Unknown(word) => format!("`{word}` is neither yes nor no."),
        Fault::WrongVerdict => {
            verdicts::ll1(grammar, &frontend_ll1::Table::new(grammar, why.sets()))
        }
        Fault::Unfinished => {
            "It is not worked out. End it with the members, as in `= {a, b}`.".to_owned()
        }
        Fault::SeveralGuesses => "It is given more than once, in different ways.".to_owned(),
        _ => "It is blank.".to_owned(),
    }
}
