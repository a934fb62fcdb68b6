//! The parser that tries every action of a cell.

use frontend_lr::Method;
use frontend_testkit::{seeded, spaced, useful_grammar, words};
use frontend_token::Budget;
use proptest::prelude::*;

use crate::case::Case;

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn forking_finds_the_trees_that_brute_force_finds(small in useful_grammar()) {
        let case = Case::random(&small);
        let (grammar, table) = (&case.grammar, case.table(Method::Lalr));
        let (language, ambiguous) = (small.language(3), small.ambiguous_sentences(3));
        for word in words("abc", 3) {
            let sentence = grammar.sentence(&spaced(&word));
            let forked = table.parse_forking(&sentence, &mut Budget::new(2_000, "moves"));
            let wanted = usize::from(language.contains(&word)) + usize::from(ambiguous.contains(&word));

            // A search that ran out of moves may have missed trees, but says so.
            let found = forked.trees.len();
            prop_assert!(found == wanted || forked.limit.is_some() && found < wanted, "{:?}", word);
            prop_assert!(forked.trees.iter().all(|tree| tree.sentence(grammar) == sentence));
            prop_assert!(found < 2 || forked.trees[0] != forked.trees[1]);
        }
    }
}
