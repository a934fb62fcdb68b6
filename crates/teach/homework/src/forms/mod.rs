//! The form in which a question is answered on a page.
//!
//! A form is the kind's exact notation, with holes in it. Each hole is a [`Field`], which lists the words that may go
//! there. So whatever is filled in can be read back, and its mark is never in doubt. The page only shows a form and joins
//! its words. A form has nothing in it that tells a right answer from a wrong one.

mod field;
mod grammar;

use serde::Serialize;

pub use field::Field;
pub use grammar::Productions;

/// The line that a page puts above what was written in a form. Such an answer has no working in it, and no markup.
pub const FROM_A_FORM: &str = "// from a form";

/// How one question is answered.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(tag = "type", rename_all = "kebab-case")]
pub enum Form {
    /// Lines to fill in, or a table.
    Rows(Rows),
    /// Boxes of LR items.
    #[serde(rename_all = "camelCase")]
    Items {
        /// Any one item of the grammar.
        item: Box<Field>,
        /// Its lookaheads, if it has any.
        lookaheads: Option<Box<Field>>,
        /// Whether there is just one box, with no name.
        is_one_set: bool,
    },
    /// Derivations, which are made a step at a time.
    Derivations {
        /// The steps that can be taken.
        grammar: Productions,
        /// How many derivations are wanted.
        count: usize,
    },
    /// A tree, which is grown a node at a time.
    Tree(Productions),
    /// A drawing.
    Automaton {
        /// What its edges may read. There are none if the question does not say.
        symbols: Vec<String>,
    },
    /// Free text.
    Text {
        /// The signs that are hard to type.
        signs: Vec<String>,
    },
}

/// Lines that each have a label and some fields.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
#[serde(rename_all = "camelCase")]
pub struct Rows {
    /// If it is written as a table with bars, the titles of its columns.
    pub(crate) titles: Vec<String>,
    /// The rows refer to these by their places, since many cells of a table are alike.
    pub(crate) fields: Vec<Field>,
    /// The rows that are always there.
    pub(crate) rows: Vec<Row>,
    /// The fields of each row that the student adds, if rows can be added.
    pub(crate) added: Vec<usize>,
    /// Whether the rows that are added are states, with numbers from 0 as their labels.
    pub(crate) is_numbered: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(crate) struct Row {
    pub(crate) label: String,
    pub(crate) fields: Vec<usize>,
}

/// A part of an answer that is wrong, as a form knows it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub struct Spot {
    /// The label of a row or of a box. What has no label has its number, counted from 1.
    row: String,
    /// The title of a column, or an item. With none, it is the whole row.
    part: Option<String>,
}

impl Spot {
    pub(crate) fn row(row: impl ToString) -> Self {
        Self {
            row: row.to_string(),
            part: None,
        }
    }

    pub(crate) fn cell(row: impl ToString, part: impl ToString) -> Self {
        Self {
            row: row.to_string(),
            part: Some(part.to_string()),
        }
    }
}

impl Form {
    pub(crate) fn text(signs: &str) -> Self {
        Form::Text {
            signs: signs.chars().map(String::from).collect(),
        }
    }
}

impl Rows {
    /// Adds a field for rows to share, and gives its place.
    pub(crate) fn add_field(&mut self, field: Field) -> usize {
        let known = self.fields.iter().position(|other| *other == field);
        known.unwrap_or_else(|| {
            self.fields.push(field);
            self.fields.len() - 1
        })
    }

    /// Adds a line such as `FIRST(A) = {a, b}`. Any further fields follow the first.
    pub(crate) fn add_blank(&mut self, label: &str, fields: impl IntoIterator<Item = Field>) {
        let mut places = Vec::new();
        for field in fields {
            let field = if places.is_empty() {
                field.after(" = ")
            } else {
                field
            };
            places.push(self.add_field(field));
        }
        self.rows.push(Row {
            label: label.to_owned(),
            fields: places,
        });
    }
}
