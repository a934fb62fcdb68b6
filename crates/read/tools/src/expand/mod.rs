//! Writing out groups, repeats and macros as plain productions.
//!
//! A grammar's conflicts depend on how this is done, so each tool's way is followed:
//!
//! | written | EBNF and ANTLR | Menhir | LALRPOP |
//! | --- | --- | --- | --- |
//! | `(x \| y)` | `head_group → x \| y` | in place | in place |
//! | `x?` | `x_opt → x \| ε` | `option(x)` | `x` or nothing, in place |
//! | `x*` | `x_list → x x_list \| ε` | `list(x)` | `x+` or nothing, in place |
//! | `x+` | `x x_list` | `nonempty_list(x)` | `x+ → x \| x+ x` |
//!
//! EBNF's lists recurse to the right, so a grammar that suits recursive descent comes out LL(1).
//! Menhir's three are macros of its library. A macro gets one nonterminal for each list of
//! arguments. To write something out *in place* is to copy the production once for each of its
//! alternatives: `A → x? y` becomes `A → x y | y`.

mod expander;
mod style;
mod tree;

pub(crate) use expander::expand;
pub(crate) use style::Style;
pub(crate) use tree::{Alternative, Condition, Count, Definition, Item, Repeat};
