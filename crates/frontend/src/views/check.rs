//! The verdict on a grammar, and the conflicts that matter to its owner.

use frontend_cfg::Grammar;
use frontend_check::{Cause, Class, Classes, Explainer, StrongLl};
use frontend_lr::Method;
use frontend_render::{Document, Table};

use super::{conflicts, cures, plural, tables};
use crate::load::Loaded;

/// The canonical LR(1) table is built unasked only if the LALR(1) table is no larger than this.
const MOST_STATES_FOR_LR1: usize = 300;

#[derive(Clone, Copy)]
pub(crate) struct Findings<'a> {
    pub(crate) loaded: &'a Loaded,
    pub(crate) grammar: &'a Grammar,
    pub(crate) classes: &'a Classes<'a>,
    pub(crate) explainer: &'a Explainer<'a>,
    pub(crate) required: Option<Class>,
    /// The most conflicts to explain for each class.
    pub(crate) most: usize,
}

impl Findings<'_> {
    pub(crate) fn is_worth_building(&self, class: Class) -> bool {
        let is_small = || {
            self.classes
                .lr(Method::Lalr, false)
                .is_ok_and(|table| table.states().len() <= MOST_STATES_FOR_LR1)
        };
        class != Class::LR1
            || self.required == Some(class)
            || !self.allows(Class::LALR) && is_small()
    }

    fn allows(&self, class: Class) -> bool {
        self.classes.allows(class, true) == Ok(true)
    }

    fn is_yacc(&self) -> bool {
        self.loaded.language.expected_conflicts().is_some()
    }

    pub(crate) fn document(&self) -> Document {
        let mut document = Document::new();
        document.paragraph(self.verdict());
        document.table(self.class_table());
        document.paragraph(self.lookahead());
        let mut said = Vec::new();
        for class in self.classes_that_matter() {
            self.add_conflicts(class, &mut said, &mut document);
        }
        if self.classes.allows(Class::LR1, true) == Ok(false) {
            match self.explainer.ambiguity() {
                // With precedence, an ambiguity found elsewhere may be one that it has settled.
                Ok(found)
                    if !said.iter().any(|words| words.starts_with(TREES))
                        && !self.classes.has_precedence() =>
                {
                    document.heading("Ambiguity");
                    conflicts::add_trees(self.grammar, found, &mut document);
                }
                Ok(_) => {}
                Err(length) => document.paragraph(format!(
                    "No sentence of up to {} has two trees. A longer one may.",
                    plural(length, "token")
                )),
            }
        }
        document
    }

    /// An LL(1) grammar's owner does not want LR(0) conflicts, nor a yacc user LL(1) ones.
    fn classes_that_matter(&self) -> Vec<Class> {
        let is_bottom_up = self.loaded.language.is_bottom_up() || self.classes.has_precedence();
        match self.required {
            Some(class) => vec![class],
            None if is_bottom_up => vec![Class::LALR],
            None if self.allows(Class::Ll1) => Vec::new(),
            None => vec![Class::LALR, Class::Ll1],
        }
    }

    fn verdict(&self) -> String {
        let name = if self.loaded.name() == crate::load::INLINE {
            "The grammar"
        } else {
            self.loaded.name()
        };
        let by_precedence = |class| {
            if self.classes.allows(class, false) == Ok(true) {
                ""
            } else {
                ", once precedence is applied"
            }
        };
        let counts = self
            .classes
            .lr(Method::Lalr, true)
            .map(|table| table.conflict_counts())
            .unwrap_or_default();
        match (self.required, Class::ALL.into_iter().find(|&class| self.allows(class))) {
            (Some(class), _) if self.allows(class) => {
                format!("{name} is {class}{}.", by_precedence(class))
            }
            (None | Some(Class::LALR), _) if self.is_yacc() && !self.allows(Class::LALR) => {
                let is_expected = self.loaded.language.expected_conflicts()
                    == Some([counts.shift_reduce, counts.reduce_reduce]);
                format!(
                    "{name} has {}{}.",
                    tables::conflict_counts(counts),
                    if is_expected { ", as its %expect says" } else { "" }
                )
            }
            (Some(class), _) => format!("{name} is not {class}."),
            (None, Some(_)) if self.is_yacc() => {
                format!("{name} is LALR(1){}: it has no conflicts.", by_precedence(Class::LALR))
            }
            (None, Some(Class::Ll1)) => format!(
                "{name} is LL(1), so it can be parsed top-down with one token of lookahead."
            ),
            (None, Some(class)) => format!(
                "{name} is {class}{}, so it can be parsed bottom-up. It is not LL(1).",
                by_precedence(class)
            ),
            (None, None) if self.classes.allows(Class::LR1, true).is_err() => {
                format!("No deterministic parser for {name} was found within the limits.")
            }
            (None, None) if self.explainer.ambiguity().is_ok() => {
                format!("{name} is ambiguous, so it has no deterministic parser.")
            }
            (None, None) => {
                format!("{name} has no deterministic parser with one token of lookahead.")
            }
        }
    }

    fn class_table(&self) -> Table {
        let has_precedence = self.classes.has_precedence();
        let mut table = Table::new(
            ["class", "is it?"].into_iter().chain(has_precedence.then_some("with precedence")),
        );
        for class in Class::ALL {
            table.push([
                class.to_string(),
                self.status(class, false),
                if class == Class::Ll1 { String::new() } else { self.status(class, true) },
            ]);
        }
        table
    }

    fn status(&self, class: Class, with_precedence: bool) -> String {
        match (self.classes.allows(class, with_precedence), class) {
            (Ok(true), _) => "yes".to_owned(),
            (Err(limit), _) => format!("unknown: it needs {limit}"),
            (Ok(false), Class::LR1) => "no".to_owned(),
            (Ok(false), Class::Ll1) => {
                format!("no: {}", plural(self.classes.ll1().conflicts().len(), "conflict"))
            }
            (Ok(false), Class::Lr(method)) => {
                let counts = self
                    .classes
                    .lr(method, with_precedence)
                    .map(|table| table.conflict_counts())
                    .unwrap_or_default();
                format!(
                    "no: {}",
                    tables::conflict_counts(counts)
                        .replace(" conflicts", "")
                        .replace(" conflict", "")
                )
            }
        }
    }

    fn lookahead(&self) -> String {
        match self.classes.strong_ll() {
            StrongLl::Needs(k) => format!("The least k for which it is strong LL(k) is {k}."),
            StrongLl::NeedsMore => {
                format!("It is not strong LL(k) for any k up to {}.", Classes::MAX_K)
            }
            StrongLl::Never => "It is left-recursive, so it is not LL(k) for any k.".to_owned(),
            StrongLl::Unknown(k) => format!(
                "It is not strong LL({k}). The sets for {} tokens passed their limit.",
                k + 1
            ),
        }
    }

    /// `said` holds the trees and cures that have been given, so that none is given twice.
    fn add_conflicts(&self, class: Class, said: &mut Vec<String>, document: &mut Document) {
        let total = self.classes.conflict_count(class, true).unwrap_or(0);
        let explanations = self.explainer.explain(class, true, self.most);
        let mut alike = Table::new(["conflict", "which is", "two trees for"]);
        for (at, conflict) in explanations.iter().enumerate() {
            let title = conflicts::title(self.grammar, conflict);
            let cure = cures::cure(self.grammar, conflict, self.is_yacc());
            if let (Cause::Operators(_), Some(ambiguity)) = (&conflict.cause, &conflict.ambiguity)
                && said.contains(&cure)
            {
                alike.push([
                    (at + 1).to_string(),
                    title,
                    self.grammar.spell_all(&ambiguity.sentence),
                ]);
                continue;
            }
            document.heading(format!("{class} conflict {} of {total}: {title}", at + 1));
            conflicts::add_choices(
                self.grammar,
                self.loaded.language.grammar_source(),
                conflict,
                document,
            );
            if let Some(ambiguity) = &conflict.ambiguity {
                let key = format!("{TREES}{:?}", ambiguity.sentence);
                match said.contains(&key) {
                    true => document.paragraph(format!(
                        "`{}` has two trees.",
                        self.grammar.spell_all(&ambiguity.sentence)
                    )),
                    false => conflicts::add_trees(self.grammar, ambiguity, document),
                }
                said.push(key);
            }
            document.paragraph(cure.clone());
            said.push(cure);
        }
        if !alike.is_empty() {
            document.heading("With the same cause and cure: the grouping of operators");
            document.table(alike);
        }
        if total > explanations.len() {
            document.paragraph(format!(
                "{} not shown. `--max-errors N` shows more.",
                plural(total - explanations.len(), "more conflict")
            ));
        }
    }
}

const TREES: &str = "trees ";
