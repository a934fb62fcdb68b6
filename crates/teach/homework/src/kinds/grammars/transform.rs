//! Removing left recursion or common prefixes. The language must stay the same.

use std::collections::{BTreeSet, HashSet};

use frontend_cfg::{Grammar, Transformation};
use frontend_token::{Diagnostic, LimitExceeded};
use indexmap::IndexMap;

use super::compare::{Language, Likeness};
use super::read::read_rules;
use super::rules::Rules;
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes};

/// What is to be removed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    LeftRecursion,
    CommonPrefixes,
}

impl Goal {
    pub(crate) const ALL: [(&str, Goal); 2] = [
        ("left-recursion", Goal::LeftRecursion),
        ("common-prefixes", Goal::CommonPrefixes),
    ];

    /// Each nonterminal of `grammar` that still has the fault, and what shows this.
    pub(crate) fn faults(self, grammar: &Grammar) -> IndexMap<String, String> {
        let mut faults = IndexMap::new();
        match self {
            Goal::LeftRecursion => {
                for recursion in grammar.left_recursions() {
                    let shown: Vec<String> = recursion
                        .productions
                        .iter()
                        .map(|&id| format!("`{}`", grammar.show(id)))
                        .collect();
                    for &head in &recursion.nonterminals {
                        let name = grammar.name(head);
                        faults.insert(
                            name.to_owned(),
                            format!(
                                "`{name}` is still left-recursive, by {}.",
                                shown.join(" and ")
                            ),
                        );
                    }
                }
            }
            Goal::CommonPrefixes => {
                let mut beginnings = HashSet::new();
                for (_, production) in grammar.productions() {
                    if let Some(&first) = production.body.first()
                        && !beginnings.insert((production.head, first))
                    {
                        let name = grammar.name(production.head);
                        faults.insert(
                            name.to_owned(),
                            format!(
                                "Two alternatives of `{name}` still begin with `{}`.",
                                grammar.name(first)
                            ),
                        );
                    }
                }
            }
        }
        faults
    }
}

pub(in crate::kinds) struct Transform {
    goal: Goal,
    rules: Rules,
    language: Language,
    key: Rules,
}

impl Transform {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let goal = statement.choice("remove", &Goal::ALL, None)?;
        let grammar = statement.grammar()?;
        if goal.faults(&grammar).is_empty() {
            return Err(statement.error("this grammar has nothing of the kind to remove"));
        }

        let transformation = match goal {
            Goal::LeftRecursion => Transformation::RemoveLeftRecursion,
            Goal::CommonPrefixes => Transformation::LeftFactor,
        };
        let (key, _) = grammar
            .transform(transformation)
            .map_err(|error| statement.error(error.to_string()))?;
        let rules = Rules::of(&grammar);
        let language = Language::new(grammar).map_err(|limit| statement.too_large(limit))?;
        Ok(Self {
            goal,
            rules,
            language,
            key: Rules::of(&key),
        })
    }

    fn judge(&self, mut given: Rules) -> Result<Verdict, LimitExceeded> {
        // Rules that need no change are often not copied out. The start symbol may have a new name.
        let original = &self.language.grammar;
        let old_start = original.name(original.start());
        let (first, _) = given.0.first().expect("an answer has a rule");
        let first = first.clone();
        let has_old_names = given.0.keys().any(|head| self.rules.0.contains_key(head));
        for (head, bodies) in &self.rules.0 {
            given
                .0
                .entry(head.clone())
                .or_insert_with(|| bodies.clone());
        }
        let is_a_new_start = !has_old_names
            || !given.reached(old_start, |_| true).contains(first.as_str())
                && given.reached(&first, |_| true).contains(old_start);
        let grammar = given.grammar(if is_a_new_start { &first } else { old_start });

        let faults = self.goal.faults(&grammar);
        let mut verdict = Verdict::right();
        match self.language.compare(grammar)? {
            Likeness::Same(how_far) => verdict.remark = Some(how_far),
            Likeness::Different { mistake, .. } => verdict.mistakes.push(mistake),
        }
        verdict.mistakes.extend(faults.values().cloned());

        // Each nonterminal that needed work has an equal share of the mark.
        if !verdict.mistakes.is_empty() {
            let to_mend = self.goal.faults(original);
            let mut halves = 0;
            for head in to_mend.keys().filter(|_| has_old_names) {
                halves += self.halves_for(head, &given, &faults)?;
            }
            verdict.credit = Share::of(halves, 2 * to_mend.len());
        }
        Ok(verdict)
    }

    /// How well one nonterminal was rewritten, from 0 to 2.
    fn halves_for(
        &self,
        head: &str,
        given: &Rules,
        faults: &IndexMap<String, String>,
    ) -> Result<usize, LimitExceeded> {
        // Judge it and its new helpers among the old rules, so that a slip elsewhere does not count.
        let helpers = given.reached(head, |name| !self.rules.0.contains_key(name));
        let mut mixed = self.rules.clone();
        for &name in &helpers {
            mixed.0.insert(name.to_owned(), given.0[name].clone());
        }
        let is_mended = !helpers.iter().any(|&name| faults.contains_key(name));
        let keeps_language = matches!(
            Language::new(self.rules.grammar(head))?.compare(mixed.grammar(head))?,
            Likeness::Same(_)
        );

        // Half is for a true attempt: new helpers, and no symbol lost.
        let is_an_attempt = helpers.len() > 1 && {
            let used: BTreeSet<&String> = helpers
                .iter()
                .flat_map(|&name| &given.0[name])
                .flatten()
                .collect();
            self.rules.0[head]
                .iter()
                .flatten()
                .all(|name| name == head || used.contains(name))
        };
        Ok(match (is_mended, keeps_language) {
            (true, true) => 2,
            (true, false) | (false, true) => usize::from(is_an_attempt),
            (false, false) => 0,
        })
    }
}

impl Problem for Transform {
    fn task(&self) -> String {
        match self.goal {
            Goal::LeftRecursion => "Remove the left recursion, and keep the language.",
            Goal::CommonPrefixes => "Left-factor the grammar, until no two alternatives of a nonterminal begin with the same symbol.",
        }
        .to_owned()
    }

    fn key(&self) -> Vec<String> {
        self.key.lines()
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        read_rules(lines, &self.language.grammar, true, notes)
            .map_or(Vec::new(), |rules| rules.lines())
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let given = read_rules(lines, &self.language.grammar, true, notes)?;
        let has_rule = |head: &String, body| {
            given
                .0
                .get(head)
                .is_some_and(|bodies| bodies.contains(body))
        };
        let has_every_old_rule = self
            .rules
            .0
            .iter()
            .all(|(head, bodies)| bodies.iter().all(|body| has_rule(head, body)));
        if has_every_old_rule && given.0.len() > self.rules.0.len() {
            notes.doubt_all("An answer has every rule of its question among the new ones. They were marked together, but may be a copy.");
        }

        let verdict = self.judge(given);
        if let Err(limit) = &verdict {
            notes.doubt_all(format!(
                "A grammar was not marked, since comparing it needs {limit}."
            ));
        }
        verdict.ok()
    }
}
