//! Calculator programs, made together with the trees that they must give.

use proptest::prelude::*;

use crate::{assert_same_list, quoted};

/// An expression as text, as a nested list, and how tightly its top operator binds.
type Expression = (String, String, u8);

/// A valid program, and its abstract syntax tree as nested lists.
pub fn calculator_program() -> impl Strategy<Value = (String, String)> {
    let statement = (0..3, expression()).prop_map(|(form, (text, list, _))| match form {
        0 => ("read a\n".to_owned(), "(read a)\n".to_owned()),
        1 => (format!("write {text}\n"), format!("(write {list})\n")),
        _ => (format!("x := {text}\n"), format!("(assign x {list})\n")),
    });
    prop::collection::vec(statement, 0..6).prop_map(|statements| statements.into_iter().unzip())
}

/// A parser made the `expected` lists of `program`. `found` is `None` if it rejected the program.
#[track_caller]
pub fn assert_same_trees(program: &str, found: Option<String>, expected: &str) {
    let Some(found) = found else {
        panic!(
            "the parser rejects {}, but should accept it",
            quoted(program)
        );
    };
    let found: Vec<&str> = found.lines().collect();
    let expected: Vec<&str> = expected.lines().collect();
    let place = format_args!("the statements of {}", quoted(program));
    assert_same_list(place, &found, &expected, |list| quoted(list));
}

fn expression() -> impl Strategy<Value = Expression> {
    let leaves = prop::sample::select(vec!["x", "reader", "7", "3.14", ".5"]);
    let leaf = leaves.prop_map(|text| (text.to_owned(), text.to_owned(), 3));
    leaf.prop_recursive(4, 16, 2, |operand| {
        let operator = prop::sample::select(vec![("+", 1), ("-", 1), ("*", 2), ("/", 2)]);
        (operand.clone(), operator, operand).prop_map(|(left, (operator, level), right)| {
            let guard = |(text, _, own): &Expression, least| {
                if *own < least {
                    format!("({text})")
                } else {
                    text.clone()
                }
            };
            let text = format!(
                "{} {operator} {}",
                guard(&left, level),
                guard(&right, level + 1)
            );
            (text, format!("({operator} {} {})", left.1, right.1), level)
        })
    })
}
