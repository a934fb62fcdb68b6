//! The pieces that a body is cut into, on the way to its action.
//!
//! `while ( E ) S` has three *words*, which are skipped but name the node, and two *slots*, which
//! give it its children.

use frontend_cfg::{Symbol, Terminal};
use frontend_sets::TerminalSet;

use crate::{Keep, NameId, Step};

pub(crate) enum Part {
    /// A keyword, a sign or a bracket.
    Word(Terminal),
    /// A separator, or a nonterminal that derives only separators.
    Separator(Symbol),
    Slot(Slot),
}

/// A stretch of a body that leaves trees on the stack.
#[derive(Default)]
pub(crate) struct Slot {
    pub(crate) steps: Vec<Step>,
    /// The terminals that it can begin with.
    pub(crate) first: TerminalSet,
    /// Whether it may leave no tree.
    pub(crate) may_be_empty: bool,
    /// If it may leave several trees, how they can be gathered into one.
    pub(crate) several: Option<Several>,
    /// If it is a choice of single words, which may be an operator, the symbol that makes the choice.
    pub(crate) class: Option<Symbol>,
}

#[derive(Clone, Copy)]
pub(crate) struct Several {
    /// The name of a node that holds them all.
    pub(crate) name: NameId,
    pub(crate) naming: ListNaming,
}

/// How much the name of a list is worth showing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ListNaming {
    /// The grammar's author named the list.
    Named,
    /// It is a repeat of EBNF, or a run, and has no name of its own.
    Unnamed,
    /// The user has asked that it never be a node.
    Dropped,
}

impl Slot {
    /// Puts a node around the slot's trees, which is made as `keep` says.
    pub(crate) fn wrap(&mut self, name: NameId, keep: Keep) {
        self.steps.insert(0, Step::Open);
        self.steps.push(Step::Close(name, keep));
        self.may_be_empty &= keep == Keep::IfSeveral;
        self.several = None;
        self.class = None;
    }

    /// Sees to it that the slot leaves one tree at most.
    pub(crate) fn make_at_most_one(&mut self) {
        if let Some(several) = self.several {
            self.wrap(several.name, Keep::IfSeveral);
        }
    }

    /// Sees to it that the slot leaves exactly one tree. A node called `empty` stands in for none.
    pub(crate) fn make_exactly_one(&mut self, empty: NameId) {
        if let Some(several) = self.several {
            self.wrap(several.name, Keep::UnlessOne);
        } else if self.may_be_empty {
            self.wrap(empty, Keep::UnlessOne);
        }
    }

    /// Whether the number of its trees differs from program to program.
    pub(crate) fn varies(&self) -> bool {
        self.may_be_empty || self.several.is_some()
    }
}

impl Part {
    pub(crate) fn as_slot(&self) -> Option<&Slot> {
        match self {
            Part::Slot(slot) => Some(slot),
            Part::Word(_) | Part::Separator(_) => None,
        }
    }

    pub(crate) fn as_slot_mut(&mut self) -> Option<&mut Slot> {
        match self {
            Part::Slot(slot) => Some(slot),
            Part::Word(_) | Part::Separator(_) => None,
        }
    }

    pub(crate) fn as_word(&self) -> Option<Terminal> {
        match self {
            Part::Word(word) => Some(*word),
            Part::Slot(_) | Part::Separator(_) => None,
        }
    }
}

/// The step that passes over `symbol` and adds no leaf. The end marker needs none, as it is no token.
pub(crate) fn pass_over(symbol: Symbol, end: Terminal) -> Option<Step> {
    match symbol {
        Symbol::Nonterminal(_) => Some(Step::Visit),
        Symbol::Terminal(terminal) if terminal == end => None,
        Symbol::Terminal(_) => Some(Step::Skip),
    }
}

/// The steps of all the `parts`, one after another.
pub(crate) fn steps_of(parts: Vec<Part>, end: Terminal) -> Vec<Step> {
    let mut steps = Vec::new();
    for part in parts {
        match part {
            Part::Word(_) => steps.push(Step::Skip),
            Part::Separator(symbol) => steps.extend(pass_over(symbol, end)),
            Part::Slot(slot) => steps.extend(slot.steps),
        }
    }
    steps
}
