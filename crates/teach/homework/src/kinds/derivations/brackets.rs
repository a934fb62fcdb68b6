//! Trees in brackets: `[E [E [T id]] + [T id]]`. A node is its symbol, and then its children.

use frontend_cfg::{Grammar, Node, Nonterminal, ParseTree, Symbol};

use super::chains::{Chain, Form};
use crate::paper::{Line, Notes, Symbols};

/// No tree by hand has more inner nodes than this.
const MOST_NODES: usize = 400;

/// An inner node as it is written, which may be no production.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Branch {
    pub(super) head: Nonterminal,
    /// The symbols of its children.
    pub(super) body: Vec<Symbol>,
    /// How many leaves there are before it.
    place: usize,
    pub(super) line: usize,
}

#[derive(Clone, Default)]
pub(super) struct WrittenTree {
    /// In preorder.
    pub(super) branches: Vec<Branch>,
    pub(super) leaves: Vec<Symbol>,
}

impl WrittenTree {
    /// Its leftmost derivation. To the left of each node in preorder, there are only leaves.
    pub(super) fn as_a_chain(&self) -> Chain {
        let root = &self.branches[0];
        let mut form = vec![Symbol::from(root.head)];
        let mut forms = vec![Form {
            symbols: form.clone(),
            line: root.line,
        }];
        for branch in &self.branches {
            form.splice(branch.place..=branch.place, branch.body.iter().copied());
            forms.push(Form {
                symbols: form.clone(),
                line: branch.line,
            });
        }
        Chain { forms }
    }
}

/// The trees on `lines`. Each begins a line, and may go on over several. Its lines are read only if it is whole.
pub(super) fn read_trees(
    lines: &[&Line],
    symbols: &Symbols,
    notes: &mut Notes,
) -> Vec<WrittenTree> {
    let mut trees = Vec::new();
    let mut reader = Reader::default();
    let mut used = Vec::new();
    for &line in lines
        .iter()
        .filter(|line| !line.is_blank() && !line.is_comment())
    {
        if reader.read_line(line, symbols).is_none() {
            (reader, used) = (Reader::default(), Vec::new());
            continue;
        }
        used.push(line);
        if reader.open.is_empty() {
            trees.push(std::mem::take(&mut reader).tree);
            used.drain(..).for_each(|line| notes.take(line));
        }
    }
    trees
}

#[derive(Default)]
struct Reader {
    tree: WrittenTree,
    /// The places in preorder of the nodes whose brackets are still open.
    open: Vec<usize>,
    /// The brackets of this tree: square, or else round.
    brackets: Option<(char, char)>,
}

impl Reader {
    fn read_line(&mut self, line: &Line, symbols: &Symbols) -> Option<()> {
        let mut rest = line.text.trim();
        let (opener, closer) = *self.brackets.get_or_insert(if rest.starts_with('(') {
            ('(', ')')
        } else {
            ('[', ']')
        });
        while !rest.is_empty() {
            // Nothing may follow the root's closing bracket.
            if self.open.is_empty() && !self.tree.branches.is_empty()
                || self.tree.branches.len() > MOST_NODES
            {
                return None;
            }
            if let Some(after) = rest.strip_prefix(closer) {
                self.open.pop()?;
                rest = after.trim_start();
                continue;
            }

            let is_a_branch = rest.starts_with(opener);
            let (word, after) = next_word(
                rest.strip_prefix(opener).unwrap_or(rest).trim_start(),
                [opener, closer],
            );
            rest = after.trim_start();
            if is_a_branch {
                self.begin(symbols.nonterminal(word)?, line);
            } else {
                let parent = *self.open.last()?;
                let mut leaves = symbols.string(word)?;
                leaves.retain(|&leaf| leaf != symbols.grammar.end().into());
                self.tree.branches[parent].body.extend(&leaves);
                self.tree.leaves.extend(leaves);
            }
        }
        Some(())
    }

    fn begin(&mut self, head: Nonterminal, line: &Line) {
        if let Some(&parent) = self.open.last() {
            self.tree.branches[parent].body.push(head.into());
        }
        self.open.push(self.tree.branches.len());
        self.tree.branches.push(Branch {
            head,
            body: Vec::new(),
            place: self.tree.leaves.len(),
            line: line.number,
        });
    }
}

/// A word ends at a space or at one of the `brackets`, unless it is in quotes or in angle brackets.
fn next_word(text: &str, brackets: [char; 2]) -> (&str, &str) {
    let closing = |mark: char| text.get(2..)?.find(mark).map(|at| at + 3);
    let enclosed = match text.chars().next() {
        Some(quote @ ('"' | '\'')) => closing(quote),
        Some('<') if text[1..].starts_with(char::is_alphabetic) => closing('>'),
        _ => None,
    };
    let bare = text.find(|it: char| it.is_whitespace() || brackets.contains(&it));
    text.split_at(enclosed.or(bare).unwrap_or(text.len()))
}

/// A symbol, in quotes if it has a square bracket.
pub(super) fn write_symbol(grammar: &Grammar, symbol: Symbol) -> String {
    let name = grammar.spell(symbol);
    if name.contains(['[', ']']) && !name.starts_with('"') {
        format!("\"{name}\"")
    } else {
        name.into_owned()
    }
}

/// `tree` on one line.
pub(super) fn write_tree(grammar: &Grammar, tree: &ParseTree) -> String {
    let mut text = String::new();
    let mut open = 0;
    for (depth, node) in tree.nodes(grammar) {
        text += &"]".repeat(open - depth);
        open = depth;
        let name = write_symbol(grammar, node.symbol(grammar));
        match node {
            Node::Branch(id) => {
                let nothing = if grammar.production(id).body.is_empty() {
                    " ε"
                } else {
                    ""
                };
                text += &format!(" [{name}{nothing}");
                open += 1;
            }
            Node::Leaf { .. } => text += &format!(" {name}"),
        }
    }
    text.trim_start().to_owned() + &"]".repeat(open)
}
