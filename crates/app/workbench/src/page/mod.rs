//! Answers as parts of a web page.
//!
//! The playground shows one answer at a time, as a [pane](pane). `report` puts many on one
//! [page](report()). Both are made of the same parts, from the same tables that the commands print.
//!
//! The script, which is in the crate's `page` folder, only displays them. It learns what an element is
//! about from these attributes:
//!
//! | attribute | meaning |
//! | --- | --- |
//! | `data-grammar`, `data-program` | The place in that text which the element stands for |
//! | `data-why`, `data-state` | A click asks `first-follow --why` or `table --state` for this |
//! | `data-says` | A click shows this sentence |
//! | `data-fix`, `data-use` | A click changes the grammar: by `check` with these flags, or to the pane's text |
//! | `data-widget` | The element holds JSON for a tree or a stepper, whose shape is in `page/data.d.ts` |

mod assets;
mod conflicts;
mod homework;
mod html;
mod messages;
mod pane;
mod parsing;
mod places;
mod program;
mod report;
mod rewritten;
mod rules;
mod scanning;
mod sets;
mod tables;
mod trees;

pub(crate) use report::report;
