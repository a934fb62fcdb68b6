//! Earley's parser again, for a sentence that has just one tree. It is several times faster.
//!
//! The textbook's recogniser hashes each item, to see whether the column has it, and hashes again to
//! find the items that a completion advances. This one does neither:
//!
//! 1. A *prediction* stands for one nonterminal that begins in one column, and lists the entries that
//!    wait for it. An entry's origin is a prediction, so a completion goes straight to that list.
//! 2. A new entry is not compared with the others. If a phrase has two derivations, some prediction is
//!    completed twice in one column. This parser then gives up, and so it does at an error. Until the
//!    phrase ends, its items are merely repeated, so a column that grows large is searched for repeats.
//! 3. With right recursion, one completion sets off a chain of them, as long as the list so far. Each
//!    prediction remembers where its chain ends, and a completion jumps there. That makes right
//!    recursion linear whatever the next token is (Leo, 1991).
//!
//! For `S → A a` and `A → a A | a`, after three tokens of `a a a a`:
//!
//! ```text
//! prediction   waited for by    its chain ends at
//! A at 0       S → • A a        nothing, since more comes after A
//! A at 1       A → a • A (0)    A → a • A (0)
//! A at 2       A → a • A (1)    A → a • A (0)
//! ```
//!
//! So `A → a • (2)` leads straight to `A → a A • (0)`. The entry that was jumped over is made later, and
//! only if the tree needs it.
//!
//! `dots.rs` numbers the items, `chart.rs` holds the entries and predictions, `recogniser.rs` fills
//! the chart, and `tree.rs` reads it.

mod chart;
mod dots;
mod recogniser;
#[cfg(test)]
mod tests;
mod tree;

use frontend_cfg::{ParseTree, Terminal};
use frontend_repair::ParseError;

use crate::{Parse, Parser};
use dots::Dots;
use recogniser::Recogniser;

impl Parser {
    /// The same as [`Parser::parse`], several times faster on a long sentence that has one tree.
    pub fn parse_fast(&self, sentence: &[Terminal]) -> Result<Parse, ParseError> {
        match only_tree(self, sentence) {
            Some(tree) => Ok(Parse {
                tree,
                other_tree: None,
            }),
            None => self.parse(sentence),
        }
    }
}

/// `None` means that the textbook's parser must be asked: there is an error, or there may be a second
/// tree, or a limit was passed.
fn only_tree(parser: &Parser, sentence: &[Terminal]) -> Option<ParseTree> {
    let dots = Dots::new(&parser.grammar);
    let mut recogniser = Recogniser::new(parser, &dots);
    let root = recogniser.run(sentence)?;
    tree::read(&mut recogniser.chart, &dots, root, sentence.len())
}
