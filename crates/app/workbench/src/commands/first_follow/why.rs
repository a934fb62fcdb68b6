//! Why a terminal is in a set, in words.

use std::mem::discriminant;

use frontend_cfg::{Grammar, ProductionId, Symbol, Terminal};
use frontend_sets::{Fact, Form, Reason, Why};

use super::why_not::why_not;
use crate::wording::{member, number, production_list, set};

/// A longer chain of reasons is shown by its two ends.
const MOST_REASONS: usize = 40;

/// A statement about the sets, with the reasons why it is so.
pub(crate) struct Explained {
    pub(crate) fact: Fact,
    pub(crate) holds: bool,
    /// `c ∈ FOLLOW(B)` or `c ∉ FOLLOW(B)`, whichever is true.
    pub(crate) statement: String,
    pub(crate) reasons: Vec<String>,
    pub(crate) derivation: Option<Vec<Form>>,
}

pub(crate) fn explain(grammar: &Grammar, why: &Why<'_>, fact: Fact) -> Explained {
    let holds = why.sets().holds(fact);
    let statement = match (fact, fact.terminal()) {
        (Fact::Nullable(id), _) if holds => format!("{} is nullable", grammar.spell(id)),
        (Fact::Nullable(id), _) => format!("{} is not nullable", grammar.spell(id)),
        (_, terminal) if holds => {
            membership(grammar, terminal.as_slice(), &set_name(grammar, fact))
        }
        (_, terminal) => {
            let name = member(grammar, terminal.expect("every other fact has one"));
            format!("{name} ∉ {}", set_name(grammar, fact))
        }
    };
    Explained {
        fact,
        holds,
        statement,
        reasons: reasons(grammar, why, fact),
        derivation: why.derivation(fact),
    }
}

/// A sentence for each link of the chain behind a true fact, or for each place that a false one
/// could have come from.
pub(crate) fn reasons(grammar: &Grammar, why: &Why<'_>, fact: Fact) -> Vec<String> {
    if why.sets().holds(fact) {
        shortened(merged_chains(grammar, why, &[fact]))
    } else {
        shortened(why_not(grammar, why.sets(), fact))
    }
}

/// The statement and the reasons for several members of one set. A reason that they share is given once.
pub(crate) fn explain_together(
    grammar: &Grammar,
    why: &Why<'_>,
    facts: &[Fact],
) -> (String, Vec<String>) {
    let members: Vec<Terminal> = facts.iter().filter_map(|fact| fact.terminal()).collect();
    let statement = membership(grammar, &members, &set_name(grammar, facts[0]));
    (statement, shortened(merged_chains(grammar, why, facts)))
}

/// What to give `--why` to ask about a fact.
pub(crate) fn question(grammar: &Grammar, fact: Fact) -> String {
    let (set, terminal) = match fact {
        Fact::Nullable(id) => return format!("nullable({})", grammar.spell(id)),
        Fact::First(_, terminal) | Fact::Follow(_, terminal) => (set_name(grammar, fact), terminal),
        Fact::Predict(id, terminal) => (format!("PREDICT({})", number(id)), terminal),
    };
    format!("{set} {}", member(grammar, terminal))
}

/// A derivation, a form to a line.
pub(crate) fn derivation_lines(grammar: &Grammar, forms: &[Form]) -> Vec<String> {
    let mut lines = Vec::new();
    for (at, form) in forms.iter().enumerate() {
        let arrow = if at == 0 {
            ""
        } else if form.by_erasing {
            "⇒*"
        } else {
            "⇒"
        };
        lines.push(format!("  {arrow:2} {}", grammar.spell_all(&form.symbols)));
    }
    lines
}

fn shortened(mut reasons: Vec<String>) -> Vec<String> {
    if reasons.len() > MOST_REASONS {
        let left_out = MOST_REASONS / 2..reasons.len() - MOST_REASONS / 2;
        reasons.splice(
            left_out.clone(),
            [format!("… and so on, for {} more.", left_out.len())],
        );
    }
    reasons
}

fn set_name(grammar: &Grammar, fact: Fact) -> String {
    match fact {
        Fact::Nullable(id) => format!("{} is nullable", grammar.spell(id)),
        Fact::First(id, _) => format!("FIRST({})", grammar.spell(id)),
        Fact::Follow(id, _) => format!("FOLLOW({})", grammar.spell(id)),
        Fact::Predict(id, _) => format!("PREDICT({})", grammar.show(id)),
    }
}

/// `a ∈ SET`, or `{a, b} ⊆ SET`.
fn membership(grammar: &Grammar, members: &[Terminal], set_name: &str) -> String {
    match members {
        [] => set_name.to_owned(),
        &[only] => format!("{} ∈ {set_name}", member(grammar, only)),
        _ => format!(
            "{} ⊆ {set_name}",
            set(grammar, members.iter().copied(), false)
        ),
    }
}

/// One step of the reasoning, and all the members that it serves for.
struct Link {
    /// The first member's fact and reason.
    fact: Fact,
    reason: Reason,
    set_name: String,
    /// For [`Reason::Precedes`], the place in the rest of the body of the symbol that gives the member.
    giver: Option<usize>,
    /// Whether the member itself stands in the production, with nothing to erase first.
    is_direct: bool,
    members: Vec<Terminal>,
    /// For direct links, the production that each member stands in.
    productions: Vec<ProductionId>,
}

/// The links of all the facts' chains, with like ones merged.
fn merged_chains(grammar: &Grammar, why: &Why<'_>, facts: &[Fact]) -> Vec<String> {
    let mut links: Vec<Link> = Vec::new();
    for &fact in facts {
        // The links of one chain are about different sets, so only earlier chains need a look.
        let earlier = links.len();
        for (fact, reason) in why.chain(fact) {
            let link = Link::new(grammar, why, fact, reason);
            match links[..earlier]
                .iter_mut()
                .find(|known| known.is_like(&link))
            {
                Some(known) => {
                    known.members.extend(link.members);
                    known.productions.extend(link.productions);
                }
                None => links.push(link),
            }
        }
    }
    links.iter().map(|link| link.sentence(grammar)).collect()
}

impl Link {
    fn new(grammar: &Grammar, why: &Why<'_>, fact: Fact, reason: Reason) -> Self {
        let body = |id| &grammar.production(id).body;
        let (giver, direct_in) = match (reason, fact.terminal()) {
            (Reason::Begins(id, 0), Some(terminal)) if body(id)[0] == terminal.into() => {
                (None, Some(id))
            }
            (Reason::Precedes(id, at), Some(terminal)) => {
                let rest = &body(id)[at + 1..];
                (
                    why.source(rest, terminal),
                    (rest[0] == terminal.into()).then_some(id),
                )
            }
            _ => (None, None),
        };
        Link {
            fact,
            reason,
            set_name: set_name(grammar, fact),
            giver,
            is_direct: direct_in.is_some(),
            members: Vec::from_iter(fact.terminal()),
            productions: Vec::from_iter(direct_in),
        }
    }

    fn is_like(&self, other: &Link) -> bool {
        let are_both_direct = self.is_direct
            && other.is_direct
            && discriminant(&self.reason) == discriminant(&other.reason);
        (are_both_direct || (self.reason, self.giver) == (other.reason, other.giver))
            && self.set_name == other.set_name
    }

    fn sentence(&self, grammar: &Grammar) -> String {
        let statement = membership(grammar, &self.members, &self.set_name);
        if !self.is_direct || self.members.len() == 1 {
            return format!("{statement} because {}.", self.cause(grammar));
        }
        let productions = production_list(
            self.productions
                .iter()
                .map(|&id| grammar.show(id))
                .collect(),
        );
        match self.fact {
            Fact::Follow(id, _) => {
                format!(
                    "{statement} because each comes straight after `{}`, in {productions}.",
                    grammar.spell(id)
                )
            }
            _ => format!("{statement} because each begins an alternative: {productions}."),
        }
    }

    fn cause(&self, grammar: &Grammar) -> String {
        let body = |id| &grammar.production(id).body[..];
        let are_in = |set: &str, symbol: Symbol| {
            membership(
                grammar,
                &self.members,
                &format!("{set}({})", grammar.spell(symbol)),
            )
        };
        let follow_the_head = |id| are_in("FOLLOW", grammar.production(id).head.into());
        let past = |symbols: &[Symbol]| match symbols {
            [] => String::new(),
            _ => format!(" once `{}` derives ε", grammar.spell_all(symbols)),
        };
        let onward = |symbol: Symbol| match symbol {
            Symbol::Terminal(_) => String::new(),
            Symbol::Nonterminal(_) => format!(", and {}", are_in("FIRST", symbol)),
        };

        match self.reason {
            Reason::Starts => "the end marker follows the start symbol".to_owned(),
            Reason::Vanishes(id) if matches!(self.fact, Fact::Predict(..)) => {
                format!("its body derives ε, and {}", follow_the_head(id))
            }
            Reason::Vanishes(id) if body(id).is_empty() => format!("of `{}`", grammar.show(id)),
            Reason::Vanishes(id) => format!("all the body of `{}` is nullable", grammar.show(id)),
            Reason::Begins(id, at) => {
                let (production, first) = (grammar.show(id), grammar.spell(body(id)[at]));
                format!(
                    "`{production}` begins with `{first}`{}{}",
                    past(&body(id)[..at]),
                    onward(body(id)[at])
                )
            }
            Reason::Precedes(id, at) => {
                let rest = &body(id)[at + 1..];
                let next = self.giver.expect("the member is in FIRST of the rest");
                let (here, after) = (grammar.spell(body(id)[at]), grammar.spell(rest[next]));
                let production = grammar.show(id);
                format!(
                    "`{production}` has `{after}` after `{here}`{}{}",
                    past(&rest[..next]),
                    onward(rest[next])
                )
            }
            Reason::Ends(id, at) => {
                let (production, here) = (grammar.show(id), grammar.spell(body(id)[at]));
                format!(
                    "`{production}` ends with `{here}`{}, and {}",
                    past(&body(id)[at + 1..]),
                    follow_the_head(id)
                )
            }
        }
    }
}
