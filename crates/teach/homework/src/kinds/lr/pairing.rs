//! Which of a student's rows is which state.
//!
//! If the table is right, following its moves from the start pairs every row. But one wrong number
//! would then lead the search astray, and make many right cells look wrong. So the pairs are chosen
//! by all the evidence, the best first, and then improved by swapping.

use std::collections::{BTreeMap, BTreeSet};

use frontend_cfg::{ProductionId, Symbol};

/// An action, where a state is known by the place of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Act {
    Move(usize),
    Reduce(ProductionId),
    Accept,
    /// A reduction by no production, or text that is no action.
    Unknown,
}

/// The cells that are not blank.
pub(super) type Row = BTreeMap<Symbol, BTreeSet<Act>>;

/// For each true state, the place of the student's row.
pub(super) type Pairing = Vec<Option<usize>>;

pub(super) fn pair(truth: &[Row], written: &[Row]) -> Pairing {
    let mut likeness = Vec::new();
    for true_row in truth {
        likeness.push(Vec::from_iter(
            written.iter().map(|row| Likeness::of(true_row, row)),
        ));
    }

    // The start state is the one that no move leads to.
    let mut support = vec![vec![0; written.len()]; truth.len()];
    let targets: BTreeSet<usize> = written
        .iter()
        .flat_map(|row| moves(row).map(|(_, target)| target))
        .collect();
    for (row, count) in support[0].iter_mut().enumerate() {
        *count = usize::from(!targets.contains(&row));
    }

    let mut pairing: Pairing = vec![None; truth.len()];
    while let Some((state, row)) = best_pair(&pairing, &likeness, &support) {
        pairing[state] = Some(row);

        // Where the two move on one symbol, their targets are likely a pair too.
        for (symbol, true_target) in moves(&truth[state]) {
            for (_, target) in moves(&written[row])
                .filter(|&(other, target)| other == symbol && target < written.len())
            {
                support[true_target][target] += 1;
            }
        }
    }

    improve(&mut pairing, truth, written);
    pairing
}

/// How two rows compare, if it does not matter where their moves lead.
#[derive(Clone, Copy)]
struct Likeness {
    same: usize,
    different: usize,
}

impl Likeness {
    fn of(one: &Row, other: &Row) -> Self {
        let same = one
            .iter()
            .filter(|&(symbol, cell)| {
                other
                    .get(symbol)
                    .is_some_and(|it| shape(cell).eq(shape(it)))
            })
            .count();
        let filled = one.len()
            + other
                .keys()
                .filter(|symbol| !one.contains_key(symbol))
                .count();
        Self {
            same,
            different: filled - same,
        }
    }
}

fn shape(cell: &BTreeSet<Act>) -> impl Iterator<Item = Act> {
    cell.iter().map(|&act| {
        if matches!(act, Act::Move(_)) {
            Act::Move(0)
        } else {
            act
        }
    })
}

fn moves(row: &Row) -> impl Iterator<Item = (Symbol, usize)> {
    row.iter().filter_map(|(&symbol, cell)| match cell.first() {
        Some(&Act::Move(target)) => Some((symbol, target)),
        _ => None,
    })
}

/// The state and the row, both still free, that have most evidence of being a pair.
fn best_pair(
    pairing: &Pairing,
    likeness: &[Vec<Likeness>],
    support: &[Vec<usize>],
) -> Option<(usize, usize)> {
    let taken: BTreeSet<usize> = pairing.iter().flatten().copied().collect();
    let mut best = None;
    for state in (0..pairing.len()).filter(|&state| pairing[state].is_none()) {
        for (row, &Likeness { same, different }) in likeness[state].iter().enumerate() {
            let support = support[state][row];
            if taken.contains(&row) || same + support == 0 {
                continue;
            }
            let is_exact = different == 0;
            let weight = (same + 2 * support).cast_signed() - different.cast_signed();
            let evidence = (is_exact && support > 0, is_exact, weight);
            if best.is_none_or(|(most, _, _)| evidence > most) {
                best = Some((evidence, state, row));
            }
        }
    }
    best.map(|(_, state, row)| (state, row))
}

/// Swaps the rows of two states that look alike, for as long as that makes more cells right.
fn improve(pairing: &mut Pairing, truth: &[Row], written: &[Row]) {
    /// A table with more wrong cells than this has more than slips in it.
    const MOST_SLIPS: usize = 12;

    let mut fewest = wrong_cells(pairing, truth, written).len();
    let mut has_improved = true;
    while has_improved && (1..=MOST_SLIPS).contains(&fewest) {
        has_improved = false;
        for one in 0..truth.len() {
            for other in 0..one {
                if Likeness::of(&truth[one], &truth[other]).different > 1 {
                    continue;
                }
                pairing.swap(one, other);
                let count = wrong_cells(pairing, truth, written).len();
                if count < fewest {
                    (fewest, has_improved) = (count, true);
                } else {
                    pairing.swap(one, other);
                }
            }
        }
    }
}

/// The cells in which a paired row differs from its state. A move to a state that has no row is not
/// among them, if it leads to no other state's row: the missing row is the one mistake.
pub(super) fn wrong_cells(
    pairing: &Pairing,
    truth: &[Row],
    written: &[Row],
) -> Vec<(usize, Symbol)> {
    let is_same = |expected: &Act, given: &Act| match (*expected, *given) {
        (Act::Move(state), Act::Move(row)) => match pairing[state] {
            Some(paired) => paired == row,
            None => !pairing.contains(&Some(row)),
        },
        _ => expected == given,
    };

    let mut wrong = Vec::new();
    for (state, true_row) in truth.iter().enumerate() {
        let Some(row) = pairing[state].map(|row| &written[row]) else {
            continue;
        };
        let extra = row.keys().filter(|symbol| !true_row.contains_key(symbol));
        for symbol in true_row.keys().chain(extra) {
            let is_right = match (true_row.get(symbol), row.get(symbol)) {
                (Some(expected), Some(given)) => {
                    expected.len() == given.len()
                        && expected.iter().zip(given).all(|(a, b)| is_same(a, b))
                }
                _ => false,
            };
            if !is_right {
                wrong.push((state, *symbol));
            }
        }
    }
    wrong
}
