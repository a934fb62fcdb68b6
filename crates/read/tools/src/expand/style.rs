//! Whose way of writing out is followed, and the names that it gives.

use super::tree::Item;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Antlr,
    Menhir,
    Lalrpop,
}

impl Style {
    /// An item as the tool writes it, which is the name of any nonterminal that is made for it.
    pub(super) fn show(self, item: &Item<'_>) -> String {
        match item {
            Item::Terminal(_, word) if self == Style::Lalrpop => word.text.to_owned(),
            Item::Terminal(name, _) => name.clone(),
            Item::Use(name, _, arguments) => self.show_use(name, arguments),
            Item::Group(alternatives) | Item::InlineGroup(alternatives) => {
                let mut shown = Vec::new();
                for alternative in alternatives {
                    shown.push(self.show_all(&alternative.items, " "));
                }
                format!("({})", shown.join("|"))
            }
            Item::Repeat(inner, repeat) => self.show(inner) + repeat.count.sign(),
        }
    }

    pub(super) fn show_use(self, name: &str, arguments: &[Item<'_>]) -> String {
        match (self, self.show_all(arguments, ",")) {
            _ if arguments.is_empty() => name.to_owned(),
            (Style::Lalrpop, arguments) => format!("{name}<{arguments}>"),
            (_, arguments) => format!("{name}({arguments})"),
        }
    }

    fn show_all(self, items: &[Item<'_>], between: &str) -> String {
        let shown: Vec<String> = items.iter().map(|item| self.show(item)).collect();
        shown.join(between)
    }
}
