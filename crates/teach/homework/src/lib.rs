//! Homework on paper: setting exercises, and marking what a student writes.
//!
//! A [`Worksheet`] holds the questions, and so sets the total. It is read from a teacher's file, or
//! drawn at random from a seed.
//!
//! ```
//! use frontend_homework::{Convention, Worksheet};
//! use frontend_notation::Options;
//!
//! let text = "Question 1 [regex]\n# Strings of a's and b's that end in b.\nKey:\n(a|b)*b";
//! let worksheet = Worksheet::read(text, &Options::default())?;
//! let paper = worksheet.mark("(a*b)(a*b)*", Convention::EpsilonInFirst);
//! assert_eq!((paper.score(), paper.out_of()), (10, 10));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | job | folder |
//! | --- | --- |
//! | the file of questions, and marking a whole paper | `worksheet` |
//! | the marks, as data | `marks.rs` |
//! | how each kind of question is marked | `kinds`, and `sets` for FIRST, FOLLOW and PREDICT |
//! | reading lines, tables, symbols and productions as people write them | `paper` |
//! | the form that a page shows for each kind | `forms`, and each kind's own file |
//! | making up questions | `draw` |

mod draw;
mod forms;
mod kinds;
mod marks;
mod paper;
mod sets;
mod worksheet;

pub use draw::{Level, quiz};
pub use forms::{FROM_A_FORM, Field, Form, Productions, Rows, Spot};
pub use kinds::Kind;
pub use marks::{Marked, Mistake, Paper};
pub use paper::Note;
pub use sets::{Convention, Fault, Question, read_question};
pub use worksheet::{Exercise, HandedIn, ReadBack, Worksheet};
