//! All that there is to say about a grammar, worked out once, for any view to show.

use std::mem::discriminant;

use frontend_cfg::{Grammar, Nonterminal};
use frontend_lr::Method;
use frontend_token::LimitExceeded;

use crate::advice::Adviser;
use crate::conflict::{Conflict, conflicts_of};
use crate::groups::{groups, representative};
use crate::{
    Ambiguity, Cause, Class, Classes, Cure, Demands, Explainer, Explanation, Standing, StrongLl,
    Verdict,
};

/// The canonical LR(1) table is built unasked only if the LALR(1) table is no larger than this.
const MOST_STATES_FOR_LR1: usize = 300;
/// Groups that turn out to have one cause are merged, so more are explained than will be kept.
const GROUPS_PER_CAUSE: usize = 5;

/// A grammar's verdict, classes and conflicts.
#[derive(Clone, Debug)]
pub struct Diagnosis {
    /// Whether it meets the demands.
    pub verdict: Verdict,
    /// Where it stands in each class: without precedence, and with it.
    pub standings: [(Class, [Standing; 2]); 5],
    /// How much lookahead a top-down parser needs.
    pub strong_ll: StrongLl,
    /// The causes of the conflicts, in the classes that matter to the grammar's owner.
    pub causes: Vec<Finding>,
    /// For those classes, how many conflicts have causes beyond the most that were asked for.
    pub unexplained: Vec<(Class, usize)>,
    /// For a grammar that is not LR(1) and has no precedence: a sentence with two trees, or else the
    /// length up to which there is none.
    pub ambiguity: Option<Result<Ambiguity, usize>>,
}

/// A conflict with its cure. It may stand for others that have the same cause.
#[derive(Clone, Debug)]
pub struct Finding {
    /// The class whose table has it.
    pub class: Class,
    /// The conflict.
    pub explanation: Explanation,
    /// What to do about it.
    pub cure: Cure,
    /// How many conflicts it stands for. In an LR table they are counted as bison counts them.
    pub count: usize,
    /// The heads of the productions that those could predict or reduce by, in order.
    pub nonterminals: Vec<Nonterminal>,
    /// The copy of the grammar that the cure was tried on.
    cured: Option<Grammar>,
}

impl Diagnosis {
    /// Examines a grammar, and explains up to `most` causes of conflict for each class that matters.
    pub fn new(classes: &Classes<'_>, demands: Demands, most: usize) -> Diagnosis {
        let explainer = Explainer::new(classes.grammar(), classes.sets(), classes);
        let standing = |class| [false, true].map(|settled| Standing::of(classes, class, settled));
        let mut diagnosis = Diagnosis {
            verdict: Verdict::of(classes, demands),
            standings: Class::ALL.map(|class| (class, standing(class))),
            strong_ll: classes.strong_ll(),
            causes: Vec::new(),
            unexplained: Vec::new(),
            ambiguity: None,
        };

        // A table that passed its limit has no conflicts to explain. Its standing says so.
        for class in classes_that_matter(classes, demands) {
            if let Ok(conflicts) = conflicts_of(classes, class, true, usize::MAX) {
                diagnosis.add_causes(classes, &explainer, class, &conflicts, most);
            }
        }

        // With precedence, an ambiguity that is found elsewhere may be one that it has settled.
        if classes.allows(Class::LR1, true) == Ok(false) && !classes.has_precedence() {
            let known = diagnosis
                .causes
                .iter()
                .find_map(|cause| cause.explanation.ambiguity.clone());
            diagnosis.ambiguity = Some(known.map_or_else(|| explainer.ambiguity().cloned(), Ok));
        }
        diagnosis
    }

    /// The first `most` conflicts of `class`, one by one. Each has the cure of its cause.
    ///
    /// `None` means that the table is canonical LR(1), and was not worth building unasked.
    pub fn conflicts(
        classes: &Classes<'_>,
        demands: Demands,
        class: Class,
        most: usize,
    ) -> Option<Result<Vec<Finding>, LimitExceeded>> {
        if class == Class::LR1 && demands.required != Some(class) && !is_lr1_of_interest(classes) {
            return None;
        }
        let conflicts = match conflicts_of(classes, class, true, usize::MAX) {
            Ok(conflicts) => conflicts,
            Err(limit) => return Some(Err(limit)),
        };

        let explainer = Explainer::new(classes.grammar(), classes.sets(), classes);
        let mut adviser = Adviser::new(classes, &explainer, class, &conflicts);
        let mut findings = Vec::new();
        for conflict in conflicts.iter().take(most) {
            let explanation = explainer.explain_one(conflict, true);
            let cure = adviser.advise(conflict, &explanation.cause).cure;
            let mut finding = Finding::new(class, explanation, cure);
            finding.include(classes, &[conflict]);
            findings.push(finding);
        }
        Some(Ok(findings))
    }

    fn add_causes(
        &mut self,
        classes: &Classes<'_>,
        explainer: &Explainer<'_>,
        class: Class,
        conflicts: &[Conflict],
        most: usize,
    ) {
        let mut adviser = Adviser::new(classes, explainer, class, conflicts);
        let mut findings: Vec<Finding> = Vec::new();
        for group in groups(explainer, conflicts)
            .iter()
            .take(most.saturating_mul(GROUPS_PER_CAUSE))
        {
            let (conflict, explanation) = representative(classes.grammar(), explainer, group);
            let earlier = findings
                .iter_mut()
                .find(|f| is_one_cause(&f.explanation.cause, &explanation.cause));
            if let Some(earlier) = earlier {
                earlier.include(classes, group);
                continue;
            }
            if findings.len() == most {
                break;
            }
            let advice = adviser.advise(conflict, &explanation.cause);
            let mut finding = Finding::new(class, explanation, advice.cure);
            finding.cured = advice.cured;
            finding.include(classes, group);
            findings.push(finding);
        }

        let total: usize = conflicts.iter().map(Conflict::weight).sum();
        let explained: usize = findings.iter().map(|finding| finding.count).sum();
        if explained < total {
            self.unexplained.push((class, total - explained));
        }
        findings.sort_by_key(|finding| finding.nonterminals.first().copied());
        self.causes.extend(findings);
    }
}

impl Finding {
    /// For one of a diagnosis's causes, the grammar with its cure alone applied, if that cure helps.
    pub fn cured(&self) -> Option<&Grammar> {
        self.cured.as_ref().filter(|_| self.cure.helps())
    }

    fn new(class: Class, explanation: Explanation, cure: Cure) -> Self {
        Self {
            class,
            explanation,
            cure,
            count: 0,
            nonterminals: Vec::new(),
            cured: None,
        }
    }

    /// Makes it stand for these conflicts too.
    fn include(&mut self, classes: &Classes<'_>, conflicts: &[&Conflict]) {
        for conflict in conflicts {
            self.count += conflict.weight();
            for &id in &conflict.productions {
                self.nonterminals
                    .push(classes.grammar().production(id).head);
            }
        }
        self.nonterminals.sort();
        self.nonterminals.dedup();
    }
}

/// An LL(1) grammar's owner does not want LR(0) conflicts, nor a yacc user LL(1) ones.
fn classes_that_matter(classes: &Classes<'_>, demands: Demands) -> Vec<Class> {
    if let Some(class) = demands.class() {
        vec![class]
    } else if demands.is_bottom_up || classes.has_precedence() {
        vec![Class::LALR]
    } else if classes.ll1().conflicts().is_empty() {
        Vec::new()
    } else {
        vec![Class::LALR, Class::Ll1]
    }
}

/// Canonical LR(1) has something to add only where LALR(1) has conflicts, and it can be huge.
fn is_lr1_of_interest(classes: &Classes<'_>) -> bool {
    let is_small = |table: &frontend_lr::Table| table.states().len() <= MOST_STATES_FOR_LR1;
    classes.allows(Class::LALR, true) != Ok(true)
        && classes.lr(Method::Lalr, false).is_ok_and(is_small)
}

/// Whether one cure serves for both, wherever in the grammar they are.
fn is_one_cause(first: &Cause, second: &Cause) -> bool {
    match first {
        Cause::CommonPrefix(_) => discriminant(first) == discriminant(second),
        Cause::WeakMethod(_) => first == second,
        _ => false,
    }
}
