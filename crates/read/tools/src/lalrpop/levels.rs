//! LALRPOP's `#[precedence]` levels. Each becomes a nonterminal, and the loosest keeps the name:
//!
//! ```text
//! E = {                                       E0 → Num
//!   #[precedence(level="0")] Num,             E  → E + E0
//!   #[precedence(level="1")]                  E  → E0
//!   #[assoc(side="left")] E "+" E,
//! }
//! ```

use std::collections::BTreeSet;

use frontend_page::words::Word;

use crate::expand::{Alternative, Definition, Item};

#[derive(Clone)]
pub(super) struct Level {
    pub(super) number: usize,
    /// Which uses of the rule's own name stay at this level: `left`, `right`, `all` or `none`.
    pub(super) side: String,
}

/// The rules that `rule` stands for. `levels` has the level of each of its alternatives.
pub(super) fn split<'a>(
    name: Word<'a>,
    mut rule: Definition<'a>,
    levels: &[Option<Level>],
) -> Vec<Definition<'a>> {
    let numbers: BTreeSet<usize> = levels.iter().flatten().map(|it| it.number).collect();
    if numbers.is_empty() {
        return vec![rule];
    }

    let alternatives = std::mem::take(&mut rule.alternatives);
    let name_at = |number: usize| {
        if numbers.last() == Some(&number) {
            rule.name.clone()
        } else {
            format!("{}{number}", rule.name)
        }
    };
    let part = |head: String, alternative: Alternative<'a>| Definition {
        name: head,
        alternatives: vec![alternative],
        parameters: rule.parameters.clone(),
        ..rule
    };

    // Each alternative goes to the nonterminal of its level.
    let mut parts = Vec::new();
    for (mut alternative, level) in alternatives.into_iter().zip(levels) {
        let Some(Level { number, side }) = level else {
            parts.push(part(rule.name.clone(), alternative));
            continue;
        };
        let tighter = numbers.range(..number).next_back().unwrap_or(number);
        let (own, tighter) = (name_at(*number), name_at(*tighter));
        assign_levels(&mut alternative, &rule.name, side, &own, &tighter);
        parts.push(part(own, alternative));
    }

    // Each level may also be just the next tighter one.
    for (&tighter, &number) in numbers.iter().zip(numbers.iter().skip(1)) {
        let argument = |&parameter: &&str| Item::Use(parameter.to_owned(), name, Vec::new());
        let arguments = rule.parameters.iter().map(argument).collect();
        let item = Item::Use(name_at(tighter), name, arguments);
        parts.push(part(
            name_at(number),
            Alternative::new(vec![item], name.span),
        ));
    }
    parts
}

/// Replaces each use of `name` by its `own` level or the next `tighter` one, as `side` says.
fn assign_levels(
    alternative: &mut Alternative<'_>,
    name: &str,
    side: &str,
    own: &str,
    tighter: &str,
) {
    let mut count = 0;
    for item in &mut alternative.items {
        item.visit(&mut |item| {
            count += usize::from(matches!(item, Item::Use(used, ..) if used == name))
        });
    }

    let mut seen = 0;
    for item in &mut alternative.items {
        item.visit(&mut |item| {
            if let Item::Use(used, ..) = item
                && used == name
            {
                seen += 1;
                let stays = side == "all"
                    || side == "left" && seen == 1
                    || side == "right" && seen == count;
                *used = if stays { own } else { tighter }.to_owned();
            }
        });
    }
}
