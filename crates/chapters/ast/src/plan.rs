//! The actions of a whole grammar.

use frontend_cfg::{Grammar, ProductionId};
use frontend_sets::Sets;

use crate::planner::Planner;
use crate::{Hints, NameId, Step, roles};

/// How to turn the parse trees of one grammar into abstract syntax trees.
#[derive(Clone, Debug)]
pub struct Plan {
    root: Vec<Step>,
    /// For each production, its action.
    actions: Vec<Vec<Step>>,
    names: Vec<String>,
}

impl Plan {
    /// Works out an action for each production of `grammar`, whose sets are `sets`.
    pub fn new(grammar: &Grammar, sets: &Sets, hints: &Hints) -> Plan {
        // Find what each symbol is for.
        let survey = roles::survey(grammar, sets, hints);

        // Write the actions.
        let mut planner = Planner::new(&survey);
        let root = planner.root();
        let mut actions = Vec::new();
        for id in grammar.production_ids() {
            actions.push(planner.action(id));
        }

        // Only now are all the kinds of node known, so that clashes of names can be settled.
        let names = planner.names.settle();
        Plan {
            root,
            actions,
            names,
        }
    }

    /// The action that is run first. Its one `Visit` is to the root of the parse tree.
    pub fn root_steps(&self) -> &[Step] {
        &self.root
    }

    /// The action of a production.
    pub fn steps(&self, production: ProductionId) -> &[Step] {
        &self.actions[production.index()]
    }

    /// The text of a name.
    pub fn name(&self, name: NameId) -> &str {
        &self.names[name.index()]
    }
}
