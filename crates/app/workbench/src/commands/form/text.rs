//! A sentential form, with its tree, its phrases and its handle.

use frontend_cfg::Symbol;
use frontend_earley::FormTree;
use frontend_render::{Document, Table};
use frontend_token::Tree;

use super::answer::Form;

pub(crate) fn document(answer: &Form) -> Document {
    let mut document = Document::new();
    if answer.trees.len() > 1 {
        document.paragraph(
            "This form has more than one tree, so the grammar is ambiguous. Here are two.",
        );
    }
    for (tree, heading) in answer.trees.iter().zip(["One tree", "Another tree"]) {
        if answer.trees.len() > 1 {
            document.heading(heading);
        }
        document.tree(drawable(answer, tree));
        add_phrases(answer, tree, &mut document);
    }
    document
}

fn drawable(Form { grammar, .. }: &Form, FormTree { tree, .. }: &FormTree) -> Tree<String> {
    let mut nodes = Vec::new();
    for node in tree.nodes() {
        let (depth, &(symbol, production)) = (tree.depth(node), tree.label(node));
        nodes.push((depth, grammar.spell(symbol).into_owned()));
        if production.is_some_and(|id| grammar.production(id).body.is_empty()) {
            nodes.push((depth + 1, "ε".to_owned()));
        }
    }
    Tree::from_preorder(nodes)
}

fn add_phrases(
    Form {
        grammar, symbols, ..
    }: &Form,
    tree: &FormTree,
    document: &mut Document,
) {
    let Some(handle) = tree.phrases.first() else {
        document.paragraph("The start symbol has no handle, since nothing is left to reduce.");
        return;
    };

    // The form with its handle underlined, and then the form that it reduces to.
    let (before, after) = (
        &symbols[..handle.symbols.start],
        &symbols[handle.symbols.end..],
    );
    let spaced = |part: &[Symbol]| {
        String::from_iter(
            part.iter()
                .map(|&symbol| format!("{} ", grammar.spell(symbol))),
        )
    };
    let (left, right) = (spaced(before), spaced(after));
    let own = grammar.spell_all(&symbols[handle.symbols.clone()]);
    let head = grammar.spell(grammar.production(handle.production).head);
    document.paragraph(format!(
        "The handle is `{own}`, by {}:",
        grammar.show(handle.production)
    ));
    document.lines([
        format!("  {left}{own} {right}").trim_end().to_owned(),
        format!(
            "  {}{}",
            " ".repeat(left.chars().count()),
            "^".repeat(own.chars().count())
        ),
    ]);
    document.paragraph(format!(
        "Reducing it gives `{}`.",
        format!("{left}{head} {right}").trim_end()
    ));
    if !tree.is_rightmost {
        document.paragraph(
            "A nonterminal comes after it, so no rightmost derivation gives this tree, and an LR parser \
             never meets it. Some books give such a form no handle. Others take its leftmost simple \
             phrase, as is done here.",
        );
    }

    let mut table = Table::new(["phrase", "derived from", ""]);
    for phrase in &tree.phrases {
        let remark = match phrase.is_simple {
            true if std::ptr::eq(phrase, handle) => "simple, and the handle",
            true => "simple",
            false => "",
        };

        // A long phrase is shown by its two ends, or the table would be quadratic.
        let text = match &symbols[phrase.symbols.clone()] {
            long if long.len() > 24 => format!(
                "{} … {}",
                grammar.spell_all(&long[..8]),
                grammar.spell_all(&long[long.len() - 8..])
            ),
            short => grammar.spell_all(short),
        };
        table.push([
            &text,
            &*grammar.spell(grammar.production(phrase.production).head),
            remark,
        ]);
    }
    document.table(table);
}
