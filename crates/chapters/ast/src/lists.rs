//! Finding the lists: nonterminals that only repeat an item.
//!
//! A *link* is the nonterminal at one end of a body by which the list goes on. The *item* is the
//! rest of that body, less its separators. A body with no link is an *exit*. All of these are lists
//! of `x`:
//!
//! ```text
//! L → L , x | x          L → x ; L | ε          L → x R    R → , L | ε
//! ```
//!
//! `E → E + T | T` is none, because its item would be `+ T`, and its exit is something else.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use frontend_cfg::{Nonterminal, Symbol};

use crate::fixed_point::least;
use crate::survey::{Role, Survey};

/// Gives the role of a list to each nonterminal that is one.
pub(crate) fn assign_lists(survey: &mut Survey<'_>) {
    // Most lists recurse directly, and are a family by themselves.
    let mut groups: HashMap<usize, Vec<Nonterminal>> = HashMap::new();
    for head in survey.grammar.nonterminals() {
        if survey.role(head) == Role::Plain && is_list(survey, &[head]) {
            survey.roles[head.index()] = Role::List {
                family: head.index(),
            };
        }
        groups
            .entry(survey.right_recursions[head.index()])
            .or_default()
            .push(head);
    }

    // Left factoring makes lists of several nonterminals that end in each other.
    for members in groups.values() {
        let are_free = members.iter().all(|&it| survey.role(it) == Role::Plain);
        if members.len() > 1 && are_free && is_list(survey, members) {
            for member in members {
                survey.roles[member.index()] = Role::List {
                    family: members[0].index(),
                };
            }
        }
    }
}

/// Whether the nonterminals of `family` do nothing but repeat items.
fn is_list(survey: &Survey<'_>, family: &[Nonterminal]) -> bool {
    let links: HashSet<Symbol> = family.iter().map(|&member| member.into()).collect();
    let mut items: HashSet<&[Symbol]> = HashSet::new();
    let mut exits: Vec<&[Symbol]> = Vec::new();
    let mut repeats = false;
    let mut only_joins = true;

    // Sort the bodies into those that go on and those that end the list.
    for &member in family {
        for body in survey.bodies(member) {
            let core = survey.core(body);
            let item = &body[item_range(survey, body, |symbol| links.contains(&symbol))];
            if item.len() == core.len() {
                exits.push(core);
                continue;
            }

            // Something between two links is an operator, as in `E → E + E`.
            let has_two_links =
                core.len() > 1 && links.contains(&core[0]) && links.contains(&core[core.len() - 1]);
            if has_two_links && !item.is_empty() {
                return false;
            }

            // A tail is no item, since it needs the link before it as its operand.
            if item
                .first()
                .is_some_and(|&first| survey.role_of(first) == Some(Role::Tail))
            {
                return false;
            }

            let is_separated = core
                .iter()
                .any(|&s| survey.is_separator(s) && !survey.sets.is_nullable(s));
            only_joins &= item.is_empty() || item.len() == 1 && is_separated;
            repeats |= has_two_links || !item.is_empty();
            items.insert(item);
        }
    }
    if !repeats || mixes_separators(survey, family, &links) {
        return false;
    }

    // `S → S ; S | a | b` is a list whatever its exits are. Any other must end in an item, or in ε.
    only_joins
        || exits
            .iter()
            .all(|exit| exit.is_empty() || items.contains(exit))
}

/// Whether both `,` and `;` stand beside links. They may mean different things, as in `[1, 2; 3, 4]`.
fn mixes_separators(survey: &Survey<'_>, family: &[Nonterminal], links: &HashSet<Symbol>) -> bool {
    let mut seen = HashSet::new();
    for &member in family {
        for body in survey.bodies(member) {
            for pair in body.windows(2) {
                if links.contains(&pair[0]) || links.contains(&pair[1]) {
                    let terminals = pair.iter().filter_map(|symbol| symbol.as_terminal());
                    seen.extend(terminals.map(|terminal| survey.text(terminal)));
                }
            }
        }
    }
    seen.contains(",") && seen.contains(";")
}

/// Where the item is in `body`: what is left without the links and separators at its ends.
fn item_range(
    survey: &Survey<'_>,
    body: &[Symbol],
    is_link: impl Fn(Symbol) -> bool,
) -> Range<usize> {
    let Range { mut start, mut end } = survey.core_range(body);
    if start < end && is_link(body[start]) {
        start += 1;
    }
    if start < end && is_link(body[end - 1]) {
        end -= 1;
    }
    let inner = survey.core_range(&body[start..end]);
    start + inner.start..start + inner.end
}

/// Where the item is in a `body` of `list`.
pub(crate) fn item_of(survey: &Survey<'_>, list: Nonterminal, body: &[Symbol]) -> Range<usize> {
    item_range(survey, body, |symbol| {
        survey.role_of(symbol) == Some(survey.role(list))
    })
}

/// A list, together with one more of its items that is written beside it. EBNF's `x { , x }` and
/// LL(1)'s `x more_xs` are runs.
pub(crate) struct Run {
    /// Where the list is.
    pub(crate) list: usize,
    /// Where the item is.
    pub(crate) item: Range<usize>,
}

impl Run {
    pub(crate) fn range(&self) -> Range<usize> {
        self.item.start.min(self.list)..self.item.end.max(self.list + 1)
    }
}

/// The runs in `symbols`, from left to right. No two overlap.
pub(crate) fn runs(survey: &Survey<'_>, symbols: &[Symbol]) -> Vec<Run> {
    let mut runs = Vec::new();
    let mut free_from = 0;
    for at in 0..symbols.len() {
        if at >= free_from
            && let Some(item) = item_beside(survey, symbols, free_from, at)
        {
            let run = Run { list: at, item };
            free_from = run.range().end;
            runs.push(run);
        }
    }
    runs
}

/// If the symbol at `at` is a list, and one of its items stands beside it, where that item is.
fn item_beside(
    survey: &Survey<'_>,
    symbols: &[Symbol],
    free_from: usize,
    at: usize,
) -> Option<Range<usize>> {
    let list = symbols[at].as_nonterminal()?;
    if !matches!(survey.role(list), Role::List { .. }) {
        return None;
    }

    for body in survey.bodies(list) {
        let item = &body[item_of(survey, list, body)];
        if item.is_empty() {
            continue;
        }

        // The item may come straight before the list, or straight after it.
        if symbols[free_from..at].ends_with(item) {
            return Some(at - item.len()..at);
        }
        if symbols[at + 1..].starts_with(item) && !is_separated_only_before(survey, list, body) {
            return Some(at + 1..at + 1 + item.len());
        }
    }
    None
}

/// Whether `body` is like `, x L`. An `x` after such a list has no comma, so it is not one of its items.
fn is_separated_only_before(survey: &Survey<'_>, list: Nonterminal, body: &[Symbol]) -> bool {
    let item = item_of(survey, list, body);
    let is_separator = |symbol: &Symbol| survey.is_separator(*symbol);
    body[..item.start].iter().any(is_separator) && !body[item.end..].iter().any(is_separator)
}

/// For each nonterminal, whether it is another name for a list: it has one body that is not empty,
/// and that is a list or a run.
pub(crate) fn find_aliases(survey: &Survey<'_>) -> Vec<bool> {
    least(survey.grammar, |head, known| {
        let mut cores: Vec<&[Symbol]> = survey
            .bodies(head)
            .iter()
            .map(|body| survey.core(body))
            .collect();
        cores.retain(|core| !core.is_empty());

        let is_named = |id| survey.hints.production_names.contains_key(id);
        if survey.role(head) != Role::Plain
            || survey.grammar.alternatives(head).iter().any(is_named)
        {
            return false;
        }
        match cores[..] {
            [&[Symbol::Nonterminal(only)]] => {
                known[only.index()] || matches!(survey.role(only), Role::List { .. })
            }
            [core] => runs(survey, core)
                .first()
                .is_some_and(|run| run.range() == (0..core.len())),
            _ => false,
        }
    })
}
