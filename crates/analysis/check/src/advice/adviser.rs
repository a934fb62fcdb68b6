//! Choosing a remedy for a conflict, and trying it.
//!
//! 1. The conflict's cause suggests a remedy.
//! 2. The remedy is applied to a copy of the grammar.
//! 3. The copy's table is built, and its conflicts are counted.
//! 4. Precedence works by taking actions out of a table, which can lose sentences. So the copy's
//!    table is run on short sentences, and on examples of the conflicts that were to be settled.

use std::collections::HashMap;

use frontend_cfg::{Grammar, Nonterminal, ProductionId, Terminal, TransformError, Transformation};
use frontend_lr::{Method, Table};
use frontend_token::{Budget, LimitExceeded};
use indexmap::IndexSet;

use super::copy::Copy;
use super::cure::{Cure, Remedy, Trial};
use super::declare::plan;
use crate::conflict::{Conflict, Shape, conflicts_of};
use crate::sentences::Sentences;
use crate::{Cause, Class, Classes, Explainer};

/// The examples of so many of the settled conflicts are parsed with the copy's table.
const MOST_EXAMPLES: usize = 12;
/// The short sentences that are parsed with it, and the work that finding and parsing them may take.
const MOST_SENTENCES: usize = 500;
const LONGEST_SENTENCE: usize = 9;
const MAX_JOINS: usize = 50_000;
const MAX_MOVES: usize = 20_000;

/// A cure, and the copy of the grammar that has it.
#[derive(Clone)]
pub(crate) struct Advice {
    pub(crate) cure: Cure,
    pub(crate) cured: Option<Grammar>,
}

/// A change to try. Conflicts with one cause call for the same change, which is tried once.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Change {
    DeclareOperators(Nonterminal),
    /// For the dangling elses of this shorter production.
    DeclareElse(ProductionId),
    Transform,
    WriteOut(Vec<Nonterminal>),
}

/// Gives advice on the conflicts of one table.
pub(crate) struct Adviser<'a> {
    classes: &'a Classes<'a>,
    explainer: &'a Explainer<'a>,
    class: Class,
    /// All the conflicts that precedence leaves in the table.
    conflicts: &'a [Conflict],
    tried: HashMap<Change, Advice>,
}

impl<'a> Adviser<'a> {
    pub(crate) fn new(
        classes: &'a Classes<'a>,
        explainer: &'a Explainer<'a>,
        class: Class,
        conflicts: &'a [Conflict],
    ) -> Self {
        Self {
            classes,
            explainer,
            class,
            conflicts,
            tried: HashMap::new(),
        }
    }

    pub(crate) fn advise(&mut self, conflict: &Conflict, cause: &Cause) -> Advice {
        let is_lr0 = self.class == Class::Lr(Method::Lr0);
        let change = match *cause {
            Cause::WeakMethod(method) => return untried(Remedy::UseMethod(method)),
            Cause::Operators(_) | Cause::DanglingElse if is_lr0 => {
                return untried(Remedy::UseLookahead);
            }
            Cause::DanglingElse if self.class == Class::Ll1 => return untried(Remedy::Redesign),
            Cause::Ambiguous | Cause::SeveralEmpty => return untried(Remedy::Redesign),
            Cause::Operators(operand) => Change::DeclareOperators(operand),
            Cause::DanglingElse => Change::DeclareElse(conflict.productions[0]),
            Cause::LeftRecursion(_) | Cause::CommonPrefix(_) => Change::Transform,
            Cause::SameFirst => Change::WriteOut(self.leading_nonterminals(conflict)),
            Cause::FirstAndFollow | Cause::NeedsLookahead => Change::WriteOut(self.heads(conflict)),
        };

        if !self.tried.contains_key(&change) {
            let advice = self.try_change(&change, conflict);
            self.tried.insert(change.clone(), advice);
        }
        self.tried[&change].clone()
    }

    /// The nonterminals whose productions the parser cannot choose between.
    fn heads(&self, conflict: &Conflict) -> Vec<Nonterminal> {
        let head = |&id: &ProductionId| self.classes.grammar().production(id).head;
        let heads: IndexSet<Nonterminal> = conflict.productions.iter().map(head).collect();
        heads.into_iter().collect()
    }

    /// The nonterminals through which the alternatives come to begin with the lookahead.
    fn leading_nonterminals(&self, conflict: &Conflict) -> Vec<Nonterminal> {
        let (grammar, sets) = (self.classes.grammar(), self.classes.sets());
        let mut found = IndexSet::new();
        let mut work_list = conflict.productions.clone();
        while let Some(id) = work_list.pop() {
            for symbol in sets.leading(&grammar.production(id).body) {
                if let Some(leading) = symbol.as_nonterminal()
                    && sets.first(leading).contains(conflict.lookaheads[0])
                    && !found.contains(&leading)
                {
                    found.insert(leading);
                    work_list.extend(grammar.alternatives(leading));
                }
            }
        }
        found.sort();
        found.into_iter().collect()
    }

    fn try_change(&self, change: &Change, conflict: &Conflict) -> Advice {
        let grammar = self.classes.grammar();
        match change {
            Change::DeclareOperators(operand) => self.try_operators(*operand),
            Change::DeclareElse(short) => {
                let is_its =
                    |c: &&Conflict| c.shape == Shape::Dangling && c.productions == [*short];
                let chosen: Vec<&Conflict> = self.conflicts.iter().filter(is_its).collect();
                let (remedy, cured) = declare(grammar, Vec::new(), self.conflicts, &chosen);
                self.judge(remedy, Ok(cured), &chosen)
            }
            Change::Transform => match transform(grammar) {
                Some(cured) => self.judge(Remedy::Transform, cured, &[]),
                None => untried(Remedy::Redesign),
            },
            Change::WriteOut(nonterminals) => {
                let (names, mut cured) = write_out(grammar, nonterminals);
                if let (Class::Ll1, Ok(written)) = (self.class, &cured) {
                    cured = transform(written).unwrap_or(cured);
                }
                if names.is_empty() {
                    return untried(Remedy::Redesign);
                }
                self.judge(Remedy::WriteOut(names), cured, &[conflict])
            }
        }
    }

    fn try_operators(&self, operand: Nonterminal) -> Advice {
        let grammar = self.classes.grammar();
        let chosen = between_operators(self.conflicts, operand);

        // Precedence cannot see an operator inside a nonterminal, so those are written out first.
        let mut hiding = IndexSet::new();
        for conflict in &chosen {
            if let Shape::Operator {
                hidden_in: Some(nonterminal),
                ..
            } = conflict.shape
            {
                hiding.insert(nonterminal);
            }
        }
        let (names, written) = write_out(grammar, &Vec::from_iter(hiding));
        if names.is_empty() {
            let (remedy, cured) = declare(grammar, names, self.conflicts, &chosen);
            return self.judge(remedy, Ok(cured), &chosen);
        }

        // That gives another table, with conflicts of its own to plan for.
        match written.and_then(|written| self.with_its_conflicts(written)) {
            Ok((written, conflicts)) => {
                let operand = written
                    .nonterminal(grammar.name(operand))
                    .expect("it is recursive");
                let its_chosen = between_operators(&conflicts, operand);
                let (remedy, cured) = declare(&written, names, &conflicts, &its_chosen);
                self.judge(remedy, Ok(cured), &chosen)
            }
            Err(limit) => self.judge(Remedy::WriteOut(names), Err(limit), &chosen),
        }
    }

    fn with_its_conflicts(
        &self,
        grammar: Grammar,
    ) -> Result<(Grammar, Vec<Conflict>), LimitExceeded> {
        let classes = Classes::owning(grammar.clone(), self.classes.max_states)?;
        Ok((
            grammar,
            conflicts_of(&classes, self.class, true, usize::MAX)?,
        ))
    }

    /// Builds the table of the `cured` grammar, which should settle the `chosen` conflicts.
    fn judge(
        &self,
        remedy: Remedy,
        cured: Result<Grammar, LimitExceeded>,
        chosen: &[&Conflict],
    ) -> Advice {
        let trial = cured.clone().and_then(|cured| self.rebuild(cured, chosen));
        let trial = trial.unwrap_or_else(Trial::Unknown);
        Advice {
            cure: Cure {
                remedy,
                trial: Some(trial),
            },
            cured: cured.ok(),
        }
    }

    fn rebuild(&self, cured: Grammar, chosen: &[&Conflict]) -> Result<Trial, LimitExceeded> {
        let before = self.conflicts.iter().map(Conflict::weight).sum();
        let copy = Classes::owning(cured, self.classes.max_states)?;
        let Class::Lr(method) = self.class else {
            return Ok(Trial::Rebuilt {
                before,
                after: copy.ll1().conflicts().len(),
            });
        };

        let (old, new) = (self.classes.lr(method, true)?, copy.lr(method, true)?);
        let counts = new.conflict_counts();
        let after = counts.shift_reduce + counts.reduce_reduce;
        if after < before && copy.has_precedence() {
            let mut lost = self.sentences_to_try(chosen);
            lost.retain(|sentence| {
                allows(new, sentence) == Some(false) && allows(old, sentence) == Some(true)
            });

            // What the author's own `%nonassoc` forbids, such as `a < b + c < d`, is no loss.
            if !lost.is_empty() {
                let mut relaxed = Copy::of(copy.grammar());
                relaxed.allow_chains_of(self.classes.grammar());
                let relaxed = Classes::owning(relaxed.into_grammar(), self.classes.max_states)?;
                let table = relaxed.lr(method, true)?;
                lost.retain(|sentence| allows(table, sentence) == Some(false));
            }
            if let Some(sentence) = lost.into_iter().next() {
                return Ok(Trial::Loses(sentence));
            }
        }
        Ok(Trial::Rebuilt { before, after })
    }

    /// The grammar's short sentences, and then examples from all along the `chosen` conflicts.
    fn sentences_to_try(&self, chosen: &[&Conflict]) -> Vec<Vec<Terminal>> {
        let mut sentences = Vec::new();
        let mut by_length = Sentences::new(self.classes.grammar(), Budget::new(MAX_JOINS, "joins"));
        for _ in 0..=LONGEST_SENTENCE {
            let Ok(more) = by_length.next_length() else {
                break;
            };
            sentences.extend(more);
        }
        sentences.truncate(MOST_SENTENCES);

        for conflict in chosen
            .iter()
            .step_by(chosen.len().div_ceil(MOST_EXAMPLES).max(1))
        {
            for choice in self.explainer.examples(conflict, true).choices {
                sentences.extend(choice.example.map(|example| example.sentence));
            }
        }
        sentences
    }
}

fn untried(remedy: Remedy) -> Advice {
    Advice {
        cure: Cure {
            remedy,
            trial: None,
        },
        cured: None,
    }
}

fn between_operators(conflicts: &[Conflict], wanted: Nonterminal) -> Vec<&Conflict> {
    let is_its = |conflict: &&Conflict| matches!(conflict.shape, Shape::Operator { operand, .. } if operand == wanted);
    conflicts.iter().filter(is_its).collect()
}

/// The grammar with the precedence that the `chosen` conflicts need.
fn declare(
    grammar: &Grammar,
    written_out: Vec<String>,
    all: &[Conflict],
    chosen: &[&Conflict],
) -> (Remedy, Grammar) {
    let plan = plan(grammar, all, chosen);
    let mut copy = Copy::of(grammar);
    copy.declare(&plan);
    (
        Remedy::Declare(written_out, plan.declarations),
        copy.into_grammar(),
    )
}

/// The names of those `nonterminals` that can be written out, and the grammar once they are.
fn write_out(
    grammar: &Grammar,
    nonterminals: &[Nonterminal],
) -> (Vec<String>, Result<Grammar, LimitExceeded>) {
    let (mut copy, mut names) = (Copy::of(grammar), Vec::new());
    for &nonterminal in nonterminals {
        if copy.can_write_out(nonterminal) {
            names.push(grammar.name(nonterminal).to_owned());
            if let Err(limit) = copy.write_out(nonterminal) {
                return (names, Err(limit));
            }
        }
    }
    (names, Ok(copy.into_grammar()))
}

/// The grammar without left recursion or common prefixes. `None` if it has no sentences.
fn transform(grammar: &Grammar) -> Option<Result<Grammar, LimitExceeded>> {
    let mut grammar = grammar.clone();
    for step in [
        Transformation::RemoveLeftRecursion,
        Transformation::LeftFactor,
    ] {
        match grammar.transform(step) {
            Ok((rewritten, _)) => grammar = rewritten,
            Err(TransformError::Limit(limit)) => return Some(Err(limit)),
            Err(_) => return None,
        }
    }
    Some(Ok(grammar))
}

/// Whether some choice of the table's actions parses `sentence`, if that can be found out.
fn allows(table: &Table, sentence: &[Terminal]) -> Option<bool> {
    let forked = table.parse_forking(sentence, &mut Budget::new(MAX_MOVES, "parser moves"));
    if forked.trees.is_empty() && forked.limit.is_some() {
        None
    } else {
        Some(!forked.trees.is_empty())
    }
}
