//! Some scanners and parsers are compiled in, and serve only a few bundled languages.

use crate::failure::Failure;
use crate::load::Loaded;
use crate::request::{ParserName, ScannerName, Word};

/// A scanner or a parser that may be compiled in.
pub(crate) trait Compiled: Word {
    const ROLE: &str;

    /// If it is not built at run time, the bundled languages that have it.
    fn only_for(self) -> Option<&'static [&'static str]>;

    fn serves(self, loaded: &Loaded) -> bool {
        self.only_for()
            .is_none_or(|languages| loaded.bundled.is_some_and(|name| languages.contains(&name)))
    }

    fn require(self, loaded: &Loaded) -> Result<(), Failure> {
        let (name, role) = (self.word(), Self::ROLE);
        match self.only_for() {
            Some(languages) if !self.serves(loaded) => Err(Failure::new(
                format!(
                    "the {name} {role} is built into this program, and works only for {}",
                    languages.join(", ")
                ),
                format!("leave out `--{role}` to use one that is built at run time"),
            )),
            _ => Ok(()),
        }
    }
}

impl Compiled for ScannerName {
    const ROLE: &str = "scanner";

    fn only_for(self) -> Option<&'static [&'static str]> {
        match self {
            Self::Fast | Self::Table => None,
            Self::Direct | Self::Adhoc => Some(&["calc", "calc-lr"]),
            Self::Logos => Some(&["calc", "calc-lr", "json", "c"]),
        }
    }
}

impl Compiled for ParserName {
    const ROLE: &str = "parser";

    fn only_for(self) -> Option<&'static [&'static str]> {
        match self {
            Self::Descent => Some(&["calc", "calc-lr"]),
            Self::Lalrpop => Some(&["calc", "calc-lr", "json"]),
            _ => None,
        }
    }
}
