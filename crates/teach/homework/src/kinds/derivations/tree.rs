//! A parse tree of a given sentence. Any right one will do, and each inner node counts alike.

use frontend_cfg::{ParseTree, ProductionId, Symbol};
use frontend_lr::Method;
use frontend_token::Diagnostic;

use super::brackets::{Branch, WrittenTree, read_trees, write_symbol, write_tree};
use super::derive::input_and_trees;
use crate::forms::{Form, Productions};
use crate::kinds::align::{align, paired};
use crate::kinds::lr;
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes, Symbols};

pub(in crate::kinds) struct Tree {
    symbols: Symbols,
    sentence: Vec<Symbol>,
    trees: Vec<ParseTree>,
    /// Whether precedence declarations allow only the one tree.
    is_by_precedence: bool,
}

impl Tree {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let symbols = Symbols::new(statement.grammar()?);
        let (sentence, mut trees) = input_and_trees(statement, &symbols)?;
        let is_by_precedence = trees.len() > 1 && symbols.grammar.precedences().next().is_some();
        if is_by_precedence {
            let table = lr::build(&symbols.grammar, Method::Lalr, statement)?
                .1
                .with_precedence();
            let tree = table
                .parse(&sentence)
                .ok()
                .filter(|_| table.conflicts().is_empty());
            trees = vec![tree.ok_or_else(|| {
                statement.error("the precedence declarations do not give this input just one tree")
            })?];
        }
        let sentence = sentence.into_iter().map(Symbol::from).collect();
        Ok(Self {
            symbols,
            sentence,
            trees,
            is_by_precedence,
        })
    }

    /// A tree is read without the end marker, which a start production may have.
    fn production_of(&self, branch: &Branch) -> Option<ProductionId> {
        let with_end = [&branch.body[..], &[self.symbols.grammar.end().into()]].concat();
        let with = |body: &[Symbol]| self.symbols.production_with(branch.head, body);
        with(&branch.body).or(with(&with_end))
    }

    fn show(&self, branch: &Branch) -> String {
        let grammar = &self.symbols.grammar;
        format!(
            "{} → {}",
            grammar.spell(branch.head),
            grammar.spell_all(&branch.body)
        )
    }

    fn judge(&self, tree: &WrittenTree) -> Verdict {
        // A tree is right if it has the start symbol at its root, a production at each node, and the input as its leaves.
        let grammar = &self.symbols.grammar;
        let mut verdict = Verdict::default();
        if tree.branches[0].head != grammar.start() {
            verdict.mistakes.push(format!(
                "The root should be `{}`.",
                grammar.spell(grammar.start())
            ));
        }
        for branch in tree
            .branches
            .iter()
            .filter(|branch| self.production_of(branch).is_none())
        {
            let (node, line) = (self.show(branch), branch.line);
            verdict.mistakes.push(format!(
                "A node on line {line} and its children make `{node}`, which is no production."
            ));
        }
        if tree.leaves != self.sentence {
            verdict.mistakes.push(format!(
                "Its leaves are `{}`, which is not the input.",
                grammar.spell_all(&tree.leaves)
            ));
        }

        let productions = Vec::from_iter(
            tree.branches
                .iter()
                .filter_map(|branch| self.production_of(branch)),
        );
        if self.is_by_precedence
            && verdict.mistakes.is_empty()
            && productions != self.trees[0].productions()
        {
            let mistake = "It is a tree of the input, but not the one that the precedence declarations call for.";
            return Verdict::wrong(Share::HALF, mistake.to_owned());
        }

        // It earns by the nodes that it shares with the nearest right tree. One of another sentence shares some by chance.
        for right in self.trees.iter().map(ParseTree::productions) {
            let shared = paired(&align(right, &tree.branches, |&id, branch| {
                self.production_of(branch) == Some(id)
            }));
            let leaves = paired(&align(&self.sentence, &tree.leaves, Symbol::eq));
            let of_leaves = Share::of(leaves + 1, self.sentence.len().max(tree.leaves.len()) + 1);
            let share = Share::of(shared, right.len().max(tree.branches.len()))
                .times(of_leaves)
                .times(of_leaves);
            if share.exceeds(verdict.credit) {
                verdict.credit = share;
            }
        }
        verdict
    }
}

impl Problem for Tree {
    fn task(&self) -> Option<String> {
        Some("Give a parse tree of the input.".to_owned())
    }

    fn form(&self) -> Option<Form> {
        let grammar = &self.symbols.grammar;
        Some(Form::Tree(Productions::of(grammar, |symbol| {
            write_symbol(grammar, symbol)
        })))
    }

    fn key(&self) -> Vec<String> {
        vec![write_tree(&self.symbols.grammar, &self.trees[0])]
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        let trees = read_trees(lines, &self.symbols, notes);
        let branches = trees.iter().flat_map(|tree| &tree.branches);
        branches
            .map(|branch| format!("a node {}", self.show(branch)))
            .collect()
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let trees = read_trees(lines, &self.symbols, notes);
        if trees.len() > 1 {
            notes.doubt_all(
                "There are several trees. The worst one counted, but it may be working.",
            );
        }
        let verdicts = trees.iter().take(10).map(|tree| self.judge(tree));
        verdicts.min_by_key(|verdict| verdict.points(1000))
    }
}
