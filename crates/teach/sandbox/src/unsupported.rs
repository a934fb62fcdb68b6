//! A system other than Linux, where nothing can be confined.

use std::error::Error;
use std::ffi::OsString;
use std::io;

use crate::terms::{Limits, Permit, Usage};

pub(crate) fn enter(_: &Permit, _: Limits, _: Vec<OsString>) -> Result<(), Box<dyn Error>> {
    Err("the sandbox needs Linux".into())
}

/// Memory and threads are not measured here, so their limits are never passed.
pub(crate) fn usage(_group: u32) -> io::Result<Usage> {
    Ok(Usage::default())
}
