//! Why a terminal is in a set, or is not, in words.

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Symbol};
use frontend_render::Document;
use frontend_sets::{Fact, Reason, Sets, Why};

use super::{member, set};

/// A longer chain of reasons is shown by its two ends.
const MOST_REASONS: usize = 40;

pub(crate) fn document(grammar: &Grammar, why: &Why<'_>, facts: &[Fact]) -> Document {
    let mut document = Document::new();
    if facts.is_empty() {
        document
            .paragraph("That set is empty. Name a terminal after it to see why that is not there.");
    }
    for &fact in facts {
        document.heading(statement(grammar, why.sets(), fact));
        reasons(grammar, why, fact).into_iter().for_each(|reason| document.paragraph(reason));
        if let Some(lines) = derivation(grammar, why, fact) {
            document.paragraph("A derivation that shows it:");
            document.lines(lines);
        }
    }
    document
}

pub(crate) fn derivation(grammar: &Grammar, why: &Why<'_>, fact: Fact) -> Option<Vec<String>> {
    let line = |(at, form): (usize, &frontend_sets::Form)| {
        let arrow = if at == 0 {
            ""
        } else if form.by_erasing {
            "⇒*"
        } else {
            "⇒"
        };
        format!("  {arrow:2} {}", grammar.spell_all(&form.symbols))
    };
    Some(why.derivation(fact)?.iter().enumerate().map(line).collect())
}

/// `c ∈ FOLLOW(B)` or `c ∉ FOLLOW(B)`, whichever is true.
pub(crate) fn statement(grammar: &Grammar, sets: &Sets, fact: Fact) -> String {
    let holds = sets.holds(fact);
    let (terminal, name) = match fact {
        Fact::Nullable(id) => {
            return format!("{} is {}nullable", grammar.spell(id), if holds { "" } else { "not " });
        }
        Fact::First(id, terminal) => (terminal, format!("FIRST({})", grammar.spell(id))),
        Fact::Follow(id, terminal) => (terminal, format!("FOLLOW({})", grammar.spell(id))),
        Fact::Predict(id, terminal) => (terminal, format!("PREDICT({})", grammar.show(id))),
    };
    format!("{} {} {name}", member(grammar, terminal), if holds { "∈" } else { "∉" })
}

/// A sentence for each link of the chain behind a true fact, or for each place that a false one
/// could have come from.
pub(crate) fn reasons(grammar: &Grammar, why: &Why<'_>, fact: Fact) -> Vec<String> {
    let words = Words { grammar, why, sets: why.sets() };
    let mut reasons: Vec<String> = match why.sets().holds(fact) {
        true => {
            why.chain(fact).into_iter().map(|(fact, reason)| words.because(fact, reason)).collect()
        }
        false => words.why_not(fact),
    };
    if reasons.len() > MOST_REASONS {
        let left_out = MOST_REASONS / 2..reasons.len() - MOST_REASONS / 2;
        reasons.splice(left_out.clone(), [format!("… and so on, for {} more.", left_out.len())]);
    }
    reasons
}

struct Words<'a> {
    grammar: &'a Grammar,
    why: &'a Why<'a>,
    sets: &'a Sets,
}

impl Words<'_> {
    fn because(&self, fact: Fact, reason: Reason) -> String {
        let grammar = self.grammar;
        let body = |id| &grammar.production(id).body[..];
        let head = |id| grammar.spell(grammar.production(id).head);
        let terminal =
            fact.terminal().map(|terminal| member(grammar, terminal)).unwrap_or_default();
        let past = |symbols: &[Symbol]| {
            if symbols.is_empty() {
                String::new()
            } else {
                format!(" once `{}` vanishes", grammar.spell_all(symbols))
            }
        };
        let onward = |symbol: Symbol| {
            symbol
                .as_nonterminal()
                .map(|next| format!(", and {terminal} ∈ FIRST({})", grammar.spell(next)))
                .unwrap_or_default()
        };
        let cause = match reason {
            Reason::Starts => "the end marker follows the start symbol".to_owned(),
            Reason::Vanishes(id) if matches!(fact, Fact::Predict(..)) => {
                format!("its body can vanish, and {terminal} ∈ FOLLOW({})", head(id))
            }
            Reason::Vanishes(id) if body(id).is_empty() => format!("of `{}`", grammar.show(id)),
            Reason::Vanishes(id) => format!("all the body of `{}` is nullable", grammar.show(id)),
            Reason::Begins(id, at) => {
                format!(
                    "`{}` begins with `{}`{}{}",
                    grammar.show(id),
                    grammar.spell(body(id)[at]),
                    past(&body(id)[..at]),
                    onward(body(id)[at])
                )
            }
            Reason::Precedes(id, at) => {
                let rest = &body(id)[at + 1..];
                let next = fact
                    .terminal()
                    .and_then(|terminal| self.why.source(rest, terminal))
                    .unwrap_or(0);
                let (here, after) = (grammar.spell(body(id)[at]), grammar.spell(rest[next]));
                format!(
                    "`{}` has `{after}` after `{here}`{}{}",
                    grammar.show(id),
                    past(&rest[..next]),
                    onward(rest[next])
                )
            }
            Reason::Ends(id, at) => {
                let here = grammar.spell(body(id)[at]);
                format!(
                    "`{}` ends with `{here}`{}, and {terminal} ∈ FOLLOW({})",
                    grammar.show(id),
                    past(&body(id)[at + 1..]),
                    head(id)
                )
            }
        };
        format!("{} because {cause}.", statement(grammar, self.sets, fact))
    }

    fn why_not(&self, fact: Fact) -> Vec<String> {
        let grammar = self.grammar;
        let for_each = |head: Nonterminal, say: &dyn Fn(ProductionId) -> String| {
            grammar.alternatives(head).iter().map(|&id| say(id)).collect()
        };
        match fact {
            Fact::Nullable(head) => for_each(head, &|id| self.cannot_vanish(id)),
            Fact::First(head, terminal) => {
                for_each(head, &|id| self.begins_otherwise(id, terminal))
            }
            Fact::Follow(id, _) => self.places(id),
            Fact::Predict(id, terminal) => {
                let production = grammar.production(id);
                let (head, follow) = (
                    grammar.spell(production.head),
                    set(grammar, self.sets.follow(production.head).iter(), false),
                );
                let rest = match self.sets.are_nullable(&production.body) {
                    true => format!(
                        "Its body can vanish, which adds FOLLOW({head}), but that is only {follow}."
                    ),
                    false => format!("Its body cannot vanish, so FOLLOW({head}) does not count."),
                };
                vec![self.begins_otherwise(id, terminal), rest]
            }
        }
    }

    fn cannot_vanish(&self, id: ProductionId) -> String {
        let blocker = self.sets.leading(&self.grammar.production(id).body).last().copied();
        let cause = blocker.map(|symbol| match symbol {
            Symbol::Terminal(_) => format!("`{}` is a terminal", self.grammar.spell(symbol)),
            Symbol::Nonterminal(_) => format!("`{}` is not nullable", self.grammar.spell(symbol)),
        });
        format!("`{}` cannot vanish, because {}.", self.grammar.show(id), cause.unwrap_or_default())
    }

    fn begins_otherwise(&self, id: ProductionId, terminal: frontend_cfg::Terminal) -> String {
        let (grammar, body) = (self.grammar, &self.grammar.production(id).body);
        let (leading, first) = (self.sets.leading(body), self.sets.first_of(body));
        let is_further_on = body[leading.len()..]
            .iter()
            .any(|&later| self.sets.first_of(&[later]).contains(terminal));
        let blocked = leading.last().filter(|_| is_further_on).map(|&blocker| {
            format!(
                " `{}` cannot vanish, so the `{}` further on never comes first.",
                grammar.spell(blocker),
                grammar.spell(terminal)
            )
        });
        match first.is_empty() {
            true => format!("`{}` begins with no terminal at all.", grammar.show(id)),
            false => format!(
                "`{}` can begin only with {}.{}",
                grammar.show(id),
                set(grammar, first.iter(), false),
                blocked.unwrap_or_default()
            ),
        }
    }

    /// What each place where `nonterminal` stands gives to its FOLLOW set.
    fn places(&self, nonterminal: Nonterminal) -> Vec<String> {
        let (grammar, name) = (self.grammar, self.grammar.spell(nonterminal));
        let mut users = grammar.uses(nonterminal).to_vec();
        users.dedup();
        let mut reasons = Vec::new();
        if nonterminal == grammar.start() && !grammar.writes_its_end() {
            reasons.push(format!("Being the start symbol gives `{name}` only the end marker."));
        }
        for (id, production) in users.into_iter().map(|id| (id, grammar.production(id))) {
            for (at, _) in production
                .body
                .iter()
                .enumerate()
                .filter(|&(_, &symbol)| symbol == nonterminal.into())
            {
                let (rest, head) = (&production.body[at + 1..], grammar.spell(production.head));
                let first = format!(
                    "FIRST({}) = {}",
                    grammar.spell_all(rest),
                    set(grammar, self.sets.first_of(rest).iter(), false)
                );
                let follow = format!(
                    "FOLLOW({head}) = {}",
                    set(grammar, self.sets.follow(production.head).iter(), false)
                );
                let gives = match (rest.is_empty(), self.sets.are_nullable(rest)) {
                    (true, _) => format!("comes last, so it gets only {follow}"),
                    (_, true) => format!("gets only {first} and, since that can vanish, {follow}"),
                    _ => format!(
                        "gets only {first}. What follows it cannot vanish, so \
                         FOLLOW({head}) does not count"
                    ),
                };
                reasons.push(format!("In `{}`, `{name}` {gives}.", grammar.show(id)));
            }
        }
        reasons.extend(grammar.uses(nonterminal).is_empty().then(|| {
            format!("`{name}` stands in no body, so no production adds to its FOLLOW set.")
        }));
        reasons
    }
}
