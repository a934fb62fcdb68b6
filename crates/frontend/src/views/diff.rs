//! What an edit does to a grammar. Everything is compared by name, so renumbering changes nothing.

use frontend_cfg::Grammar;
use frontend_check::{Class, Classes, Comparison, Version};
use frontend_lr::{Action, Method};
use frontend_render::{Document, Table};
use frontend_sets::Sets;
use indexmap::{IndexMap, IndexSet};

use super::{braces, member, plural};

pub(crate) struct Side<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) sets: &'a Sets,
    pub(crate) classes: Classes<'a>,
}

#[derive(Default)]
pub(crate) struct Edits {
    pub(crate) removed: Vec<String>,
    pub(crate) added: Vec<String>,
}

pub(crate) struct Changes {
    /// The productions, the start symbol and the precedences.
    pub(crate) productions: Edits,
    pub(crate) sets: Vec<(String, Edits)>,
    /// For each class, whether the old grammar is in it and whether the new one is.
    pub(crate) classes: Vec<(Class, [Option<bool>; 2])>,
    pub(crate) conflicts: Edits,
    pub(crate) comparison: Comparison,
}

impl Edits {
    fn between(old: &IndexSet<String>, new: &IndexSet<String>) -> Self {
        Self {
            removed: old.difference(new).cloned().collect(),
            added: new.difference(old).cloned().collect(),
        }
    }

    fn is_empty(&self) -> bool {
        self.removed.is_empty() && self.added.is_empty()
    }

    fn add_to(&self, heading: &str, document: &mut Document) {
        let mut table = Table::new(["", ""]);
        self.removed.iter().for_each(|line| table.push(["-", line]));
        self.added.iter().for_each(|line| table.push(["+", line]));
        add_section(heading, table, document);
    }
}

fn add_section(heading: &str, table: Table, document: &mut Document) {
    if !table.is_empty() {
        document.heading(heading);
        document.table(table);
    }
}

impl Side<'_> {
    fn declarations(&self) -> IndexSet<String> {
        let grammar = self.grammar;
        let level = |precedence: frontend_cfg::Precedence| {
            let grouping = precedence
                .associativity
                .map_or("no grouping".to_owned(), |way| format!("{way:?}").to_lowercase());
            format!("level {}, {grouping}", precedence.level + 1)
        };
        let inherited = |body: &[frontend_cfg::Symbol]| {
            grammar.precedence(body.iter().rev().find_map(|symbol| symbol.as_terminal())?)
        };
        let productions = grammar.productions().map(|(id, production)| {
            let own = production.precedence.filter(|&own| Some(own) != inherited(&production.body));
            grammar.show(id)
                + &own.map(|own| format!("  (precedence {})", level(own))).unwrap_or_default()
        });
        let precedences = grammar.terminals().filter_map(|t| {
            Some(format!("precedence of {}: {}", grammar.spell(t), level(grammar.precedence(t)?)))
        });
        productions
            .chain(precedences)
            .chain([format!("start symbol {}", grammar.spell(grammar.start()))])
            .collect()
    }

    fn named_sets(&self) -> IndexMap<String, IndexSet<String>> {
        let (grammar, sets) = (self.grammar, self.sets);
        let members = |set: &frontend_sets::TerminalSet| {
            set.iter().map(|terminal| member(grammar, terminal)).collect::<IndexSet<_>>()
        };
        let mut named = IndexMap::new();
        for id in grammar.nonterminals() {
            let mut first = members(sets.first(id));
            first.extend(sets.is_nullable(id).then(|| "ε".to_owned()));
            named.extend([
                (format!("FIRST({})", grammar.spell(id)), first),
                (format!("FOLLOW({})", grammar.spell(id)), members(sets.follow(id))),
            ]);
        }
        named.extend(
            grammar
                .production_ids()
                .map(|id| (format!("PREDICT({})", grammar.show(id)), members(sets.predict(id)))),
        );
        named
    }

    fn conflicts(&self, with_ll1: bool) -> IndexSet<String> {
        let grammar = self.grammar;
        let line = |class: Class, lookaheads: &[_], choices: Vec<String>| {
            let each = move |&terminal| {
                format!("{class} on {}: {}", member(grammar, terminal), choices.join(", or "))
            };
            lookaheads.iter().map(each).collect::<Vec<_>>()
        };
        let action = |action: &Action| {
            if let Action::Reduce(id) = action {
                format!("reduce {}", grammar.show(*id))
            } else {
                "shift".to_owned()
            }
        };
        let top_down = self.classes.ll1().conflicts().iter().filter(|_| with_ll1);
        let top_down = top_down.flat_map(|c| {
            line(
                Class::Ll1,
                &c.lookaheads,
                c.productions.iter().map(|&id| grammar.show(id)).collect(),
            )
        });
        let bottom_up =
            self.classes.lr(Method::Lalr, true).map(|table| table.conflicts()).unwrap_or_default();
        top_down
            .chain(bottom_up.iter().flat_map(|c| {
                line(Class::LALR, &c.lookaheads, c.actions.iter().map(action).collect())
            }))
            .collect()
    }
}

impl Changes {
    /// LL(1) conflicts are left out unless `with_ll1`: a grammar written for yacc has any number.
    pub(crate) fn new(
        old: &Side<'_>,
        new: &Side<'_>,
        comparison: Comparison,
        with_ll1: bool,
    ) -> Self {
        let new_sets = new.named_sets();
        let changed = |(name, members): (String, IndexSet<String>)| {
            Some(Edits::between(&members, new_sets.get(&name)?))
                .filter(|edits| !edits.is_empty())
                .map(|edits| (name, edits))
        };
        Self {
            productions: Edits::between(&old.declarations(), &new.declarations()),
            sets: old.named_sets().into_iter().filter_map(changed).collect(),
            classes: Class::ALL
                .into_iter()
                .map(|class| (class, [old, new].map(|side| side.classes.allows(class, false).ok())))
                .collect(),
            conflicts: Edits::between(&old.conflicts(with_ll1), &new.conflicts(with_ll1)),
            comparison,
        }
    }

    pub(crate) fn are_none(&self) -> bool {
        self.productions.is_empty()
            && self.conflicts.is_empty()
            && self.comparison.witness.is_none()
    }

    pub(crate) fn document(&self) -> Document {
        let mut document = Document::new();
        if self.are_none() {
            document
                .paragraph("The grammars have the same productions, start symbol and precedence.");
            return document;
        }
        self.productions.add_to("Productions", &mut document);
        let mut sets = Table::new(["set", "loses", "gains"]);
        let members = |members: &[String]| {
            if members.is_empty() { String::new() } else { braces(members.to_vec()) }
        };
        self.sets.iter().for_each(|(name, edits)| {
            sets.push([name.clone(), members(&edits.removed), members(&edits.added)])
        });
        add_section("Sets", sets, &mut document);
        let mut classes = Table::new(["class", "old", "new"]);
        let verdict = |is_in: Option<bool>| {
            is_in.map_or("unknown", |is_in| if is_in { "yes" } else { "no" }).to_owned()
        };
        for &(class, [old, new]) in self.classes.iter().filter(|(_, [old, new])| old != new) {
            classes.push([class.to_string(), verdict(old), verdict(new)]);
        }
        add_section("Classes", classes, &mut document);
        self.conflicts.add_to("Conflicts", &mut document);
        document.heading("Language");
        document.paragraph(self.language());
        document
    }

    fn language(&self) -> String {
        let searched = plural(self.comparison.searched_to, "token");
        let Some(witness) = &self.comparison.witness else {
            return format!("No sentence of up to {searched} tells them apart. A longer one may.");
        };
        let sentence = if witness.sentence.is_empty() {
            "the empty sentence".to_owned()
        } else {
            format!("`{}`", witness.sentence.join(" "))
        };
        let which = if witness.accepted_by == Version::Old { "old" } else { "new" };
        match witness.sentence.len() <= self.comparison.searched_to + 1 {
            true => format!(
                "Only the {which} grammar accepts {sentence}. No shorter sentence tells them apart."
            ),
            false => format!(
                "Only the {which} grammar accepts {sentence}. No sentence of up \
                 to {searched} tells them apart."
            ),
        }
    }
}
