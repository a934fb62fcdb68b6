//! The lines that begin like a rule, and the habits that those show.

use std::collections::{HashMap, HashSet};

use super::head;
use super::head::{Head, is_weak};
use super::line::Line;
use super::mentions::Heads;

/// A line's head, and the rest of the line.
pub(super) type Start<'a> = Option<(Head, &'a str)>;

/// For each line, the head that it may begin with. A head may stand alone above its arrow.
pub(super) fn find<'a>(lines: &[Line<'a>]) -> Vec<Start<'a>> {
    let above_its_arrow = |at: usize| {
        let (arrow, _) = head::arrow(lines.get(at + 1)?.text)?;
        let joined = format!("{} {arrow}", lines[at].text);
        match head::rule_start(&joined).or_else(|| head::spaced_rule_start(&joined))? {
            (head, "") => Some((head, "")),
            _ => None,
        }
    };

    let mut starts = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        let start = head::rule_start(line.text)
            .or_else(|| above_its_arrow(at))
            .or_else(|| head::spaced_rule_start(line.text));
        starts.push(start.filter(|_| !line.is_in_a_table && !is_derivation(line.text)));
    }
    starts
}

/// Whether a line has several steps of a derivation, as `S ⇒ aSb ⇒ ab` has.
pub(super) fn is_derivation(line: &str) -> bool {
    let has_steps = line.matches('⇒').count() > 1
        || line.matches(" => ").count() > 1 && !line.contains(['|', ';']);

    // In the rule `F -> F ⇒ G | G ⇒ F`, they are terminals.
    let is_a_rule_arrow = |arrow: &str| !["⇒", "=>"].contains(&arrow) && !head::is_weak(arrow);
    has_steps && !head::rule_start(line).is_some_and(|(head, _)| is_a_rule_arrow(head.arrow))
}

/// What most of a file's rules are like.
pub(super) struct Habits {
    /// The arrow of most of the rules. One that can be nothing else counts for more.
    pub(super) arrow: &'static str,
    /// Whether they end in `;` or `.`.
    pub(super) are_closed: bool,
    /// Whether their heads stand alone, with the alternatives on the lines below.
    pub(super) have_lone_heads: bool,
}

impl Habits {
    pub(super) fn of(lines: &[Line<'_>], starts: &[Start<'_>], heads: &Heads) -> Self {
        let mut used = HashSet::new();
        for (line, start) in lines.iter().zip(starts) {
            let body = start.as_ref().map_or(line.text, |(_, body)| body);
            used.extend(heads.mentioned_in(body).0);
        }

        // Each head votes once for each of its arrows. A weak arrow counts for little if nothing
        // uses the head, as in `Note: see below`, and `⇒` for less since derivations have it too.
        let mut voters = HashSet::new();
        let mut votes: HashMap<&'static str, usize> = HashMap::new();
        for (head, _) in starts.iter().flatten() {
            let is_used = heads.find(&head.name).is_some_and(|id| used.contains(&id));
            let weight = match (is_weak(head.arrow) || head.is_spaced(), is_used) {
                (true, false) => 1,
                (true, true) if head.arrow == ":=" => 25,
                (true, true) => 10,
                (false, _) if head.arrow == "⇒" => 15,
                (false, _) => 30,
            };
            if voters.insert((head.arrow, &head.name)) {
                *votes.entry(head.arrow).or_default() += weight;
            }
        }
        let winner = votes
            .into_iter()
            .max_by_key(|&(arrow, votes)| (votes, arrow));
        let arrow = winner.map_or("->", |(arrow, _)| arrow);

        let usual = starts
            .iter()
            .flatten()
            .filter(|(head, _)| head.arrow == arrow);
        let (count, lone) = (
            usual.clone().count(),
            usual.filter(|(_, b)| b.is_empty()).count(),
        );
        let closed = lines.iter().filter(|line| is_closed(line.text)).count();
        Self {
            arrow,
            are_closed: closed * 4 >= count * 3,
            have_lone_heads: lone > 1 && lone * 2 > count,
        }
    }
}

pub(super) fn is_closed(text: &str) -> bool {
    text.ends_with([';', '.']) && !text.ends_with("..")
}
