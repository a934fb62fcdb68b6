//! `languages`

use std::rc::Rc;

use frontend_grammar::{BUNDLED, Bundled};
use serde::Serialize;

use crate::diagnostics::Diagnostics;
use crate::engines::{Compiled, choose};
use crate::failure::Failure;
use crate::load::Session;
use crate::request::{ParserName, ScannerName, Word};

/// A bundled language, and what can run it.
#[derive(Serialize)]
pub(crate) struct Entry {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) extensions: Vec<&'static str>,
    pub(crate) scanners: Vec<&'static str>,
    pub(crate) parsers: Vec<&'static str>,
}

pub(crate) fn answer(session: &mut Session<'_>) -> Result<Vec<Entry>, Failure> {
    BUNDLED
        .iter()
        .map(|&bundled| entry(bundled, session))
        .collect()
}

fn entry(bundled: Bundled, session: &mut Session<'_>) -> Result<Entry, Failure> {
    let loaded = session.load_languages(&[bundled.name.to_owned()])?;
    let scanners = ScannerName::ALL
        .iter()
        .filter(|scanner| scanner.serves(&loaded));

    // A parser is listed if `parse` would agree to use it.
    let mut parsers = Vec::new();
    if loaded.language.grammar().is_some() {
        let classes = Rc::new(loaded.classes(frontend_lr::Table::DEFAULT_MAX_STATES)?);
        for &name in ParserName::ALL {
            if choose(
                &loaded,
                &classes,
                Some(name),
                false,
                &mut Diagnostics::new(0),
            )
            .is_ok()
            {
                parsers.push(name.word());
            }
        }
    }
    Ok(Entry {
        name: bundled.name,
        summary: bundled.summary(),
        extensions: bundled.extensions().collect(),
        scanners: scanners.map(|scanner| scanner.word()).collect(),
        parsers,
    })
}
