//! The choices that a call has made, as a list that is linked from the last back to the first. The
//! ways that a search tries mostly begin alike, and so share most of their links.

use frontend_cfg::{ParseTree, ProductionId};
use frontend_token::{Budget, LimitExceeded};

frontend_token::id_type! {
    /// One link of a trail.
    pub(crate) struct LinkId;
}

/// The last link, or `None` if no choice has been made yet.
pub(crate) type Trail = Option<LinkId>;

#[derive(Clone, Copy)]
pub(crate) enum Choice {
    /// This production was begun.
    Begin(ProductionId),
    /// All that came before became the left operand of this production.
    Operator(ProductionId),
    /// A nonterminal was parsed, in this way.
    Child(Trail),
}

#[derive(Default)]
pub(crate) struct Trails {
    /// Each link has a choice, and the trail before it.
    links: Vec<(Choice, Trail)>,
}

impl Trails {
    pub(crate) fn extend(&mut self, trail: Trail, choice: Choice) -> Trail {
        self.links.push((choice, trail));
        Some(LinkId::new(self.links.len() - 1))
    }

    /// The tree that `root` stands for.
    pub(crate) fn tree(&self, root: Trail, mut budget: Budget) -> Result<ParseTree, LimitExceeded> {
        let mut preorder = Vec::new();
        let mut work_list = vec![Choice::Child(root)];
        while let Some(choice) = work_list.pop() {
            budget.spend(1)?;
            let mut trail = match choice {
                Choice::Child(trail) => trail,
                Choice::Begin(production) | Choice::Operator(production) => {
                    preorder.push(production);
                    continue;
                }
            };

            // Going backwards meets the outermost operator first, which is how preorder wants it.
            // The other choices are wanted forwards, so they go through the work list.
            while let Some(link) = trail {
                let (choice, earlier) = self.links[link.index()];
                match choice {
                    Choice::Operator(production) => preorder.push(production),
                    Choice::Begin(_) | Choice::Child(_) => work_list.push(choice),
                }
                trail = earlier;
            }
        }
        Ok(ParseTree::from_preorder(preorder))
    }
}
