//! The two drivers that find one token at a time, behind one face.

use frontend_token::Token;

use crate::modal_driver::ModalDriver;
use crate::starts::Situation;
use crate::table_driver::TableDriver;
use crate::{ModeId, ScanStep, Scanner};

pub(crate) enum TextbookDriver<'a> {
    Table(TableDriver<'a>),
    Modal(Box<ModalDriver<'a>>),
}

impl<'a> TextbookDriver<'a> {
    /// Plain rules get the table-driven scanner, and any others get the one with flex's additions.
    pub(crate) fn new(scanner: &'a Scanner, text: &'a str) -> Self {
        if scanner.rules.are_plain() {
            Self::Table(TableDriver::new(scanner, text))
        } else {
            Self::Modal(Box::new(ModalDriver::new(scanner, text)))
        }
    }

    /// The next token, or `None` at the end.
    #[inline]
    pub(crate) fn next_token(&mut self, observe: &mut impl FnMut(ScanStep)) -> Option<Token> {
        match self {
            Self::Table(driver) => driver.next_token(observe),
            Self::Modal(driver) => driver.next_token(observe),
        }
    }

    /// Where the next token begins.
    pub(crate) fn offset(&self) -> usize {
        match self {
            Self::Table(driver) => driver.offset,
            Self::Modal(driver) => driver.offset,
        }
    }

    /// The situation in which the next token begins. Plain rules have only one.
    pub(crate) fn situation(&self) -> Situation {
        match self {
            Self::Table(_) => Situation::INITIAL,
            Self::Modal(driver) => driver.situation(),
        }
    }

    /// Goes on from `offset`, in `mode`. The text before it has been scanned by another driver.
    pub(crate) fn skip_to(&mut self, offset: usize, mode: ModeId) {
        match self {
            Self::Table(driver) => driver.offset = offset,
            Self::Modal(driver) => driver.skip_to(offset, mode),
        }
    }
}
