//! What `tokens` can be asked.

use strum::{IntoStaticStr, VariantArray};

use crate::request::{Derived, Input};

/// Cut a program into tokens.
#[derive(Clone, Debug, Default)]
pub struct Tokens {
    /// The program.
    pub program: Input,
    /// A bundled language or a file, or a scanner and a grammar. With none, the extension tells.
    pub languages: Vec<String>,
    /// Which build of the scanner to run.
    pub scanner: ScannerName,
    /// What to list.
    pub listing: Listing,
    /// Whether skipped tokens are listed too.
    pub with_skipped: bool,
}

/// What [`Tokens`] lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Listing {
    /// Each token.
    #[default]
    Tokens,
    /// Each move of the table driver.
    Trace,
    /// A total for each kind.
    Counts,
}

/// A build of a scanner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum ScannerName {
    /// The fast driver of the generated tables.
    #[default]
    Fast,
    /// The textbook's driver of those tables.
    Table,
    /// Generated code, for the calculator.
    Direct,
    /// Written by hand, for the calculator.
    Adhoc,
    /// Made by logos.
    Logos,
}

impl Derived for ScannerName {}
