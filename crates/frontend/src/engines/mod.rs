//! Running whichever scanner or parser was asked for, behind one face.

mod parsers;
mod problems;
mod program;
mod scanners;

use clap::ValueEnum;

pub(crate) use parsers::{Parsed, Parser, Rejection};
pub(crate) use problems::Problems;
pub(crate) use program::Program;
pub(crate) use scanners::scan;

use crate::cli::{ParserName, ScannerName, word};
use crate::failure::Failure;
use crate::load::Loaded;

/// A scanner or a parser.
pub(crate) trait Engine: ValueEnum + Copy {
    const ROLE: &str;

    /// If it is compiled in and not built at run time, the bundled languages that have it.
    fn only_for(self) -> Option<&'static [&'static str]>;

    fn serves(self, loaded: &Loaded) -> bool {
        self.only_for()
            .is_none_or(|languages| loaded.bundled.is_some_and(|name| languages.contains(&name)))
    }

    fn require(self, loaded: &Loaded) -> Result<(), Failure> {
        self.serves(loaded).then_some(()).ok_or_else(|| {
            let (role, languages) = (Self::ROLE, self.only_for().unwrap_or_default().join(", "));
            Failure::new(
                format!("the {} {role} is compiled in, and only for {languages}", word(self)),
                format!("leave out `--{role}` to use one that is built at run time"),
            )
        })
    }
}

impl Engine for ScannerName {
    const ROLE: &str = "scanner";

    fn only_for(self) -> Option<&'static [&'static str]> {
        match self {
            Self::Fast | Self::Table => None,
            Self::Direct | Self::Adhoc => Some(&["calc", "calc-lr"]),
            Self::Logos => Some(&["calc", "calc-lr", "json", "c"]),
        }
    }
}

impl Engine for ParserName {
    const ROLE: &str = "parser";

    fn only_for(self) -> Option<&'static [&'static str]> {
        match self {
            Self::Descent => Some(&["calc", "calc-lr"]),
            Self::Lalrpop => Some(&["calc", "calc-lr", "json"]),
            _ => None,
        }
    }
}
