//! The stamp that says which handout a file came from.
//!
//! A handout is made from the code, so it changes when the code does. A student's files fit only the
//! handout that they were written in, and must be marked by that handout's tests. So the manifest,
//! and each file that a student edits, ends with a comment that holds a checksum of the handout.

use std::collections::BTreeMap;

use crate::assignment::{Assignment, MANIFEST};

const LABEL: &str = "handout-stamp:";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp(u32);

impl Stamp {
    /// The stamp for a handout in which no step is done. The marker itself does not count.
    pub(crate) fn of_handout(files: &BTreeMap<String, Vec<u8>>) -> Self {
        let mut sum = crc32fast::Hasher::new();
        for (path, contents) in files {
            let is_code = path.contains('/') && !path.starts_with("crates/teach/");
            if is_code || path == MANIFEST {
                sum.update(path.as_bytes());
                sum.update(&without_spaces(contents));
            }
        }
        Self(sum.finalize())
    }

    /// The stamp that is written in a file.
    pub(crate) fn written_in(contents: &[u8]) -> Option<Self> {
        let text = String::from_utf8_lossy(contents);
        let (_, after) = text.rsplit_once(LABEL)?;
        let digits = after.split_whitespace().next()?;
        u32::from_str_radix(digits, 16).ok().map(Self)
    }

    pub(crate) fn write_in(self, files: &mut BTreeMap<String, Vec<u8>>, assignment: &Assignment) {
        let edited = assignment.student_files();
        for (path, contents) in files {
            if path == MANIFEST || edited.contains(path.as_str()) {
                contents.extend(self.comment_for(path).bytes());
            }
        }
    }

    /// What is added to the end of the file at `path`.
    pub(crate) fn comment_for(self, path: &str) -> String {
        let opener = if path == MANIFEST { "#" } else { "//" };
        format!(
            "\n{opener} Keep this line, for the marker. {LABEL} {:08x}\n",
            self.0
        )
    }
}

/// What is left of a file, whatever an editor has done to its line ends and its indentation.
pub(crate) fn without_spaces(contents: &[u8]) -> Vec<u8> {
    let bytes = contents.iter().copied();
    bytes.filter(|byte| !byte.is_ascii_whitespace()).collect()
}
