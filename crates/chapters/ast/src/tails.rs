//! Finding the tails: nonterminals that go on from an operand which stands before them.
//!
//! Removing left recursion, left factoring and EBNF's repeats all make tails:
//!
//! ```text
//! E → T E'       E' → + T E' | ε           a + b + c    is  (+ (+ a b) c)
//! S → id S'      S' → := E | ( args )      x := 1       is  (:= x 1)
//! ```
//!
//! Many other nonterminals begin with a word too, such as `else_part → else S | ε`. What tells them
//! apart is how they are used. So every nonterminal is taken for a tail until one of its bodies, or
//! one of its uses, shows that it is none.

use frontend_cfg::{Associativity, Nonterminal, Production, Symbol};

use crate::fixed_point::least;
use crate::survey::{Role, Survey};
use crate::words::Word;

/// For each nonterminal, whether it is a tail.
pub(crate) fn find(survey: &Survey<'_>) -> Vec<bool> {
    let ruled_out = least(survey.grammar, |candidate, ruled_out| {
        !Search { survey, ruled_out }.fits(candidate)
    });
    ruled_out.into_iter().map(|is_out| !is_out).collect()
}

/// The best sign of an operator that a candidate's bodies begin with. Later ones are better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Lead {
    /// Only `{`, which begins a block far more often than it goes on from an operand.
    Brace,
    Keyword,
    Bracket,
    Sign,
}

struct Search<'s, 'a> {
    survey: &'s Survey<'a>,
    ruled_out: &'s [bool],
}

impl Search<'_, '_> {
    fn may_be_a_tail(&self, symbol: Symbol) -> bool {
        symbol
            .as_nonterminal()
            .is_some_and(|it| !self.ruled_out[it.index()])
    }

    /// Whether all the bodies and all the uses of `candidate` suit a tail.
    fn fits(&self, candidate: Nonterminal) -> bool {
        let (survey, grammar) = (self.survey, self.survey.grammar);
        let is_free = survey.role(candidate) == Role::Plain
            && candidate != grammar.start()
            && !survey.hints.kept.contains(&candidate.into());
        if !is_free {
            return false;
        }

        // Each body that is not empty must begin as an operator does.
        let mut best = Lead::Brace;
        for body in survey.bodies(candidate) {
            if let Some(&first) = body.first() {
                match self.lead(first) {
                    Some(lead) => best = best.max(lead),
                    None => return false,
                }
            }
        }
        if best == Lead::Brace {
            return false;
        }

        // Each use must follow an operand.
        let repeats = grammar
            .uses(candidate)
            .iter()
            .any(|&id| grammar.production(id).head == candidate);
        for &id in grammar.uses(candidate) {
            let production = grammar.production(id);
            for (at, &symbol) in production.body.iter().enumerate() {
                if symbol == candidate.into()
                    && survey.can_be_used(id)
                    && !self.use_fits(production, at, best, repeats)
                {
                    return false;
                }
            }
        }
        true
    }

    fn lead(&self, first: Symbol) -> Option<Lead> {
        let survey = self.survey;
        if let Symbol::Terminal(opener) = first
            && survey.word(opener) == Word::Opener
        {
            let is_brace = survey.text(opener) == "{";
            return Some(if is_brace { Lead::Brace } else { Lead::Bracket });
        }

        if self.may_be_a_tail(first) {
            Some(Lead::Bracket)
        } else if !survey.may_be_an_operator(first) || survey.may_be_empty(first) {
            None
        } else if survey.may_be_a_sign(first) {
            Some(Lead::Sign)
        } else {
            Some(Lead::Keyword)
        }
    }

    /// Whether the symbol at `at` in `production` stands where a tail would.
    fn use_fits(&self, production: &Production, at: usize, lead: Lead, repeats: bool) -> bool {
        let (survey, body) = (self.survey, &production.body);
        let candidate = body[at];
        let is_in_a_tail = self.may_be_a_tail(production.head.into());
        let is_last = survey
            .core(&body[at + 1..])
            .iter()
            .all(|&s| self.may_be_a_tail(s));

        // At the start of another tail, it shares that one's operand.
        if at == 0 {
            return is_in_a_tail && lead != Lead::Keyword;
        }
        let left = body[at - 1];
        if survey.is_separator(left) {
            return false;
        }
        if is_last && candidate == production.head.into() {
            return true;
        }

        // Keywords are operators only if they are optional, and join two things of one kind.
        let is_optional = survey.may_be_empty(candidate);
        if lead == Lead::Keyword && !(is_optional && self.joins_equals(&body[..at], candidate)) {
            return false;
        }

        // After a fixed word, all that came before is the operand, as in `T → ( E ) T'`.
        let is_clear = is_optional && (repeats || lead == Lead::Sign);
        match survey.word_of(left) {
            Some(Word::Closer) => return is_last && is_clear,
            Some(Word::Keyword | Word::Sign) => {
                return is_last && is_clear && (at == 1 || is_in_a_tail);
            }
            Some(Word::Opener) => return false,
            _ => {}
        }

        // Otherwise the symbol before is the operand. That is clearest when it begins the body.
        let has_an_operand = self.may_be_a_tail(left) || !survey.may_be_empty(left);
        let operand_is_first = body[1..at].iter().all(|&s| self.may_be_a_tail(s));
        has_an_operand && (is_clear || operand_is_first && (is_optional || is_last))
    }

    /// Whether each body of `candidate` has an operand that can begin just as the one that ends
    /// `before` can. That holds for `E' → or T E'` after `T`, but not for `else S` after `if`.
    fn joins_equals(&self, before: &[Symbol], candidate: Symbol) -> bool {
        let (survey, sets) = (self.survey, self.survey.sets);
        let Some(candidate) = candidate.as_nonterminal() else {
            return false;
        };
        let Some(left_at) = before.iter().rposition(|&s| !self.may_be_a_tail(s)) else {
            return false;
        };
        let left = sets.first_of(&before[left_at..]);

        survey.bodies(candidate).iter().all(|body| {
            let words = body.iter().take_while(|&&s| survey.may_be_an_operator(s));
            body.is_empty() || sets.first_of(&body[words.count()..]) == left
        })
    }
}

/// Where the tails begin that take all the rest of `symbols` as their operand.
///
/// In `E → - T E'` the tail goes on from `- T`, because `-` is one of its own operators. In
/// `S → id := T E'` it goes on from `T` alone. An operator that is declared `%right` leaves the
/// tail to its last operand too, which makes the tree lean to the right.
pub(crate) fn outer_tails_start(
    survey: &Survey<'_>,
    head: Nonterminal,
    symbols: &[Symbol],
) -> usize {
    let end = survey.core_range(symbols).end;
    let Some(last_other) = symbols[..end]
        .iter()
        .rposition(|&s| survey.role_of(s) != Some(Role::Tail))
    else {
        return symbols.len();
    };
    let first_tail = last_other + 1;
    if first_tail == end {
        return symbols.len();
    }

    // After a fixed word there is no last operand to choose.
    let word = survey.word_of(symbols[last_other]);
    if word.is_some_and(|word| !matches!(word, Word::Value | Word::AnySign)) {
        return first_tail;
    }

    // Find the production's own operator, and how it groups.
    let own = symbols[..last_other]
        .iter()
        .find(|&&s| survey.may_be_an_operator(s));
    let operators = survey.sets.first_of(own.copied().as_slice());
    let groups_right = |operator| {
        let precedence = survey.grammar.precedence(operator);
        precedence.is_some_and(|it| it.associativity == Some(Associativity::Right))
    };
    if !operators.is_empty() && operators.iter().all(groups_right) {
        return symbols.len();
    }

    // Look for a tail that is on the same level as that operator.
    for (at, symbol) in symbols.iter().enumerate().take(end).skip(first_tail) {
        let tail = symbol.as_nonterminal().expect("a tail is a nonterminal");
        let repeats_the_head = survey.role(head) == Role::Tail
            && survey.right_recursions[tail.index()] == survey.right_recursions[head.index()];
        if repeats_the_head || !survey.sets.first(tail).intersection(&operators).is_empty() {
            return at;
        }
    }
    symbols.len()
}
