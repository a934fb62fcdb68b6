//! Lining up a student's steps with the right ones, so that one slip does not spoil those after it.

/// A longest common subsequence. For each of the `expected` steps, it gives the place of the
/// `written` step that stands for it, if one does.
pub(super) fn align<E, W>(
    expected: &[E],
    written: &[W],
    fits: impl Fn(&E, &W) -> bool,
) -> Vec<Option<usize>> {
    // `longest[e][w]` is how many pairs can be made of what remains from places `e` and `w`.
    let mut longest = vec![vec![0; written.len() + 1]; expected.len() + 1];
    for e in (0..expected.len()).rev() {
        for w in (0..written.len()).rev() {
            longest[e][w] = if fits(&expected[e], &written[w]) {
                longest[e + 1][w + 1] + 1
            } else {
                longest[e + 1][w].max(longest[e][w + 1])
            };
        }
    }

    // Walk from the two beginnings, and always keep the most pairs within reach.
    let mut partners = vec![None; expected.len()];
    let (mut e, mut w) = (0, 0);
    while e < expected.len() && w < written.len() {
        if fits(&expected[e], &written[w]) {
            partners[e] = Some(w);
            e += 1;
            w += 1;
        } else if longest[e + 1][w] >= longest[e][w + 1] {
            e += 1;
        } else {
            w += 1;
        }
    }
    partners
}

/// How many steps have found a partner.
pub(super) fn paired(partners: &[Option<usize>]) -> usize {
    partners.iter().flatten().count()
}
