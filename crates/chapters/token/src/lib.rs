//! What every stage of the front end shares.
//!
//! A [`Source`] is a text with a name. A scanner cuts it into [`Token`]s, each a kind and a
//! [`Span`]. A parser arranges those in a [`Tree`]. A stage that finds fault describes it as a
//! [`Diagnostic`], and one that is asked for too much gives up with [`LimitExceeded`].
//!
//! Read `span.rs`, `token.rs` and `source.rs` first, and then `tree.rs`. The other files are small
//! tools, to look up when you meet them.
//!
//! ```
//! use frontend_token::{Position, Source, Span};
//!
//! let source = Source::new("sum.calc", "read a\nwrite a");
//! let span = Span::new(7, 12);
//! assert_eq!(span.text(source.text()), "write");
//! assert_eq!(source.position(span.start()), Position { line: 2, column: 1 });
//! ```

mod diagnostic;
mod help;
mod id;
mod limit;
mod source;
mod span;
mod token;
mod tree;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use help::{Help, Suggestion};
pub use limit::{Budget, LimitExceeded};
pub use source::{Locator, Position, Source};
pub use span::Span;
pub use token::{Token, TokenKind};
pub use tree::{NodeId, Tree};
