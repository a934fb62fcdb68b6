//! Which candidates are rules.
//!
//! `Terminals: a b`, the `x = 1;` of a sample program and `S : a B` all begin with a name and an
//! arrow. What tells a rule is that it is tied to other rules: they use its head, or it uses
//! theirs. So the sure rules are taken first, and then whatever is tied to them.

use std::collections::HashSet;

use super::candidates::Candidate;
use super::head::{has_strong_arrow, is_weak};
use super::mentions::{HeadId, Heads};
use super::starts::{Habits, is_closed};

/// Parts of the words that introduce a list or a remark, in some of the languages of our users.
const LABELS: &str = "termin token variab variáv symbol simbol símbol alphabet alfabet start inici \
    axiom produc produç produz rule regra regla gramm gramat gramát note example exempl ejempl input \
    keyword author todo 终结 开始 文法 产生式";

/// The names that books give to the parts of a grammar, as in `N = {S, A}`.
const PARTS: [&str; 14] = [
    "G", "N", "V", "T", "E", "Σ", "P", "R", "S", "NT", "VN", "VT", "V_N", "V_T",
];

/// What is known of one candidate.
struct Evidence {
    head: HeadId,
    /// The other heads that its body mentions.
    mentions: Vec<HeadId>,
    has_the_usual_arrow: bool,
    has_a_strong_arrow: bool,
    /// Whether it has bars, quotes or angle brackets, or is laid out as in a language standard.
    has_notation: bool,
    is_prose: bool,
    /// Whether it has the closing mark that the file's rules have, and whether it lacks that.
    is_closed: bool,
    is_unclosed: bool,
    /// Whether its head is a word such as `Terminals`.
    is_labelled: bool,
}

/// For each candidate, whether it is a rule. In a document, there is more that only looks like one.
pub(super) fn rules(
    candidates: &[Candidate<'_>],
    habits: &Habits,
    heads: &Heads,
    is_document: bool,
) -> Vec<bool> {
    let mut scales = Scales::new(candidates, habits, heads);
    if is_document && habits.arrow != "⇒" {
        let is_a_derivation = |&at: &usize| candidates[at].head.arrow == "⇒";
        scales
            .excluded
            .extend((0..candidates.len()).filter(is_a_derivation));
    }

    // Among rules with another arrow, `IF:` with nothing after it is a heading.
    for (at, candidate) in candidates.iter().enumerate() {
        let arrow = candidate.head.arrow;
        let has_no_body = candidate.pieces.iter().all(|it| it.text.trim().is_empty());
        if arrow == ":" && arrow != habits.arrow && has_no_body {
            scales.excluded.insert(at);
        }
    }

    // Begin with those that need no support, and take all that they lead to.
    for (at, candidate) in candidates.iter().enumerate() {
        if scales.is_sure(at, candidate, is_document) {
            scales.take(at);
        }
    }
    scales.take_what_is_used(is_document);

    // Then take those that lead to them, such as the rule for the start symbol.
    for at in (0..candidates.len()).rev().chain(0..candidates.len()) {
        if scales.uses_rules(at, candidates, is_document) {
            scales.take(at);
            scales.take_what_is_used(is_document);
        }
    }

    // Last come those that nothing is tied to, but that stand among the rules and look like them.
    for at in (0..candidates.len()).chain((0..candidates.len()).rev()) {
        let evidence = &scales.evidence[at];
        let looks_right = evidence.has_the_usual_arrow && !candidates[at].head.is_spaced();
        let is_likely = evidence.has_a_strong_arrow || evidence.has_notation || !is_document;
        let is_title = at == 0 && (evidence.is_prose || evidence.is_labelled)
            || evidence.is_unclosed && !evidence.has_a_strong_arrow;
        if looks_right && is_likely && !is_title && scales.is_beside_a_rule(at, candidates) {
            scales.take(at);
        }
    }
    scales.is_rule
}

struct Scales {
    evidence: Vec<Evidence>,
    /// For each head, its candidates.
    by_head: Vec<Vec<usize>>,
    /// For each head, whether another head's candidate mentions it.
    is_mentioned: Vec<bool>,
    /// The candidates that are known to be something else: a step of a derivation, or a part of the
    /// grammar, as `S = E` is beside `N = {E, T}`.
    excluded: HashSet<usize>,
    is_rule: Vec<bool>,
    rule_count: usize,
    has_rule: Vec<bool>,
    /// Heads that a rule uses, and whose candidates are still to be looked at.
    work_list: Vec<HeadId>,
    is_used: Vec<bool>,
}

impl Scales {
    fn new(candidates: &[Candidate<'_>], habits: &Habits, heads: &Heads) -> Self {
        let mut scales = Self {
            evidence: Vec::new(),
            by_head: vec![Vec::new(); heads.count()],
            is_mentioned: vec![false; heads.count()],
            excluded: parts(candidates, habits),
            is_rule: vec![false; candidates.len()],
            rule_count: 0,
            has_rule: vec![false; heads.count()],
            work_list: Vec::new(),
            is_used: vec![false; heads.count()],
        };
        for (at, candidate) in candidates.iter().enumerate() {
            let evidence = Evidence::of(candidate, habits, heads);
            scales.by_head[evidence.head].push(at);
            for &head in &evidence.mentions {
                scales.is_mentioned[head] = true;
            }
            scales.evidence.push(evidence);
        }
        scales
    }

    /// Whether a candidate is a rule by its own looks, before any other is known to be one.
    fn is_sure(&self, at: usize, candidate: &Candidate<'_>, is_document: bool) -> bool {
        let evidence = &self.evidence[at];
        let is_tied = !evidence.mentions.is_empty() || self.is_mentioned[evidence.head];
        let is_alone = self.evidence.len() == 1;
        if candidate.head.is_spaced() {
            return evidence.has_the_usual_arrow && evidence.has_notation && is_tied;
        }

        // A document needs two kinds of evidence, such as the usual arrow and a tie to another
        // candidate. Elsewhere the arrow is enough, except in a title such as `Grammar: sums`.
        if is_document {
            let is_odd_but_sure = is_tied || candidate.head.is_angled;
            let is_set_apart = candidate.first_line().is_fenced
                && evidence.has_a_strong_arrow
                && !evidence.is_prose;
            let is_plain = candidate.first_line().is_fenced || !evidence.is_prose;
            let looks_right = evidence.has_notation || evidence.has_a_strong_arrow && is_plain;
            evidence.has_the_usual_arrow && looks_right && (is_tied || is_alone || is_set_apart)
                || evidence.has_a_strong_arrow && evidence.has_notation && is_odd_but_sure
        } else {
            let is_odd = evidence.is_prose || evidence.is_labelled || evidence.is_unclosed;
            let is_title = !is_tied && is_odd && !candidate.head.is_angled;
            evidence.has_a_strong_arrow || evidence.has_the_usual_arrow && (!is_title || is_alone)
        }
    }

    fn take(&mut self, at: usize) {
        if self.excluded.contains(&at) {
            return;
        }
        self.rule_count += usize::from(!self.is_rule[at]);
        self.is_rule[at] = true;
        self.has_rule[self.evidence[at].head] = true;
        for &head in &self.evidence[at].mentions {
            if !self.is_used[head] {
                self.is_used[head] = true;
                self.work_list.push(head);
            }
        }
    }

    /// Takes the candidates of each head that a rule uses.
    fn take_what_is_used(&mut self, is_document: bool) {
        while let Some(head) = self.work_list.pop() {
            // `Expr: any expression` after the rule for `Expr` explains it, and adds nothing.
            let candidates = self.by_head[head].clone();
            let is_usual = |&at: &usize| self.evidence[at].has_the_usual_arrow;
            let has_a_better = self.has_rule[head] || candidates.iter().any(is_usual);
            for at in candidates {
                let evidence = &self.evidence[at];
                let is_explanation = if evidence.has_the_usual_arrow {
                    is_document && self.has_rule[head] && evidence.is_prose
                } else {
                    has_a_better && (is_document || evidence.is_prose)
                };
                if !is_explanation {
                    self.take(at);
                }
            }
        }
    }

    /// Whether a candidate that no rule uses is a rule, because it uses some itself.
    fn uses_rules(&self, at: usize, candidates: &[Candidate<'_>], is_document: bool) -> bool {
        let evidence = &self.evidence[at];
        let uses_a_rule = evidence.mentions.iter().any(|&head| self.has_rule[head]);
        let is_first = self.rule_count == 0;
        if self.is_rule[at] || evidence.is_prose {
            return false;
        }
        if evidence.has_the_usual_arrow {
            // In a document, `Example: E + T` is no rule, though it uses some. If no rule has been
            // taken yet, any notation or any mention of another head is enough to begin with.
            let is_plausible = !is_document
                || !evidence.is_labelled
                || evidence.has_notation
                || evidence.is_closed
                || candidates[at].first_line().is_fenced;
            let may_begin = is_first && (evidence.has_notation || !evidence.mentions.is_empty());
            return is_plausible && !self.is_a_list(at, candidates) && (uses_a_rule || may_begin);
        }

        // With an odd arrow, it must not look like a list, and must stand close to the rules.
        let is_close = !is_document || self.is_beside_a_rule(at, candidates);
        let is_name = !evidence.is_labelled && !candidates[at].head.is_spaced();
        let has_a_bar = candidates[at]
            .pieces
            .iter()
            .any(|piece| piece.text.contains('|'));
        let is_a_body = uses_a_rule && !self.is_a_list(at, candidates) || has_a_bar;
        is_close && is_name && is_a_body
    }

    /// Whether the body is a set or a list with commas, such as `{S, A}`, under a weak arrow.
    fn is_a_list(&self, at: usize, candidates: &[Candidate<'_>]) -> bool {
        let (evidence, body) = (&self.evidence[at], candidates[at].pieces[0].text.trim());
        let is_odd = !evidence.has_the_usual_arrow || evidence.is_labelled && !evidence.is_closed;
        !evidence.has_a_strong_arrow && is_odd && (body.starts_with('{') || body.contains(','))
    }

    fn is_beside_a_rule(&self, at: usize, candidates: &[Candidate<'_>]) -> bool {
        let block = candidates[at].first_line().block;
        [at.wrapping_sub(1), at + 1].into_iter().any(|other| {
            self.is_rule.get(other) == Some(&true) && candidates[other].first_line().block == block
        })
    }
}

impl Evidence {
    fn of(candidate: &Candidate<'_>, habits: &Habits, heads: &Heads) -> Self {
        let Candidate { head, pieces, .. } = candidate;
        let id = heads.find(&head.name).expect("every head was added");
        let mut mentions = Vec::new();
        for piece in pieces {
            mentions.extend(heads.mentioned_in(piece.text).0);
        }
        mentions.retain(|&mentioned| mentioned != id);

        // In `source -> tokens -> tree`, the arrow is not a rule's.
        let body = pieces[0].text;
        let is_a_chain = has_strong_arrow(body) && !body.contains(['|', ';', ',']);
        let name = head.name.to_lowercase();
        Self {
            head: id,
            mentions,
            has_the_usual_arrow: head.arrow == habits.arrow,
            has_a_strong_arrow: !is_weak(head.arrow) && !head.is_spaced(),
            is_closed: habits.are_closed && is_closed(candidate.last().text),
            is_unclosed: habits.are_closed && !is_closed(candidate.last().text),
            has_notation: head.is_angled
                || habits.have_lone_heads && pieces.len() > 1
                || pieces
                    .iter()
                    .any(|piece| piece.text.contains(['|', '"', '\''])),
            is_prose: heads.is_prose(body) || is_a_chain,
            is_labelled: LABELS.split(' ').any(|label| name.contains(label)),
        }
    }
}

/// The candidates that give the parts of a grammar. One such name alone may well be a nonterminal.
fn parts(candidates: &[Candidate<'_>], habits: &Habits) -> HashSet<usize> {
    let (mut places, mut names) = (HashSet::new(), HashSet::new());
    for (at, Candidate { head, pieces, .. }) in candidates.iter().enumerate() {
        let is_odd = head.arrow != habits.arrow && matches!(head.arrow, "=" | ":");
        let name = head.name.to_uppercase();
        if is_odd && PARTS.contains(&name.as_str()) && !pieces[0].text.contains('|') {
            places.insert(at);
            names.insert(name);
        }
    }
    if names.len() < 2 {
        places.clear();
    }
    places
}
