//! The tokens of a text, one at a time, from whichever driver the rules need.

use frontend_token::Token;

use crate::modal_driver::ModalDriver;
use crate::table_driver::TableDriver;
use crate::{ScanStep, Scanner};

impl Scanner {
    /// Every token of `text`, skipped ones too. Plain rules get the textbook's driver, and any
    /// others get the one with flex's additions.
    pub fn tokens<'a>(&'a self, text: &'a str) -> Tokens<'a> {
        if self.rules.are_plain() {
            Tokens(Driver::Table(TableDriver::new(self, text)))
        } else {
            Tokens(Driver::Modal(ModalDriver::new(self, text)))
        }
    }
}

/// The tokens of a text. See [`Scanner::tokens`].
pub struct Tokens<'a>(Driver<'a>);

enum Driver<'a> {
    Table(TableDriver<'a>),
    Modal(ModalDriver<'a>),
}

impl Tokens<'_> {
    /// The next token, with each move that finds it shown to `observe`.
    #[inline]
    pub fn next_observed(&mut self, mut observe: impl FnMut(ScanStep)) -> Option<Token> {
        match &mut self.0 {
            Driver::Table(driver) => driver.next_token(&mut observe),
            Driver::Modal(driver) => driver.next_token(&mut observe),
        }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.next_observed(|_| {})
    }
}
