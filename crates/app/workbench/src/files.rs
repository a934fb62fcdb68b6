//! Where the files that a request names come from.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::Path;

/// A place that holds files, such as a disk or an editor's open tabs.
pub trait Files {
    /// The contents of a file. One with more than `most` bytes is [`io::ErrorKind::FileTooLarge`].
    fn read(&self, path: &str, most: u64) -> io::Result<Vec<u8>>;

    /// Whether there is a file at `path`.
    fn exists(&self, path: &str) -> bool;

    /// The paths of the files and folders in `folder`. The current folder is the empty string.
    fn list(&self, folder: &str) -> Vec<String>;

    /// What is at `path`. A link is not followed.
    fn kind(&self, path: &str) -> FileKind {
        if self.list(path).is_empty() {
            FileKind::File
        } else {
            FileKind::Folder
        }
    }

    /// What messages call the file at `path`.
    fn name(&self, path: &str) -> String {
        path.to_owned()
    }
}

/// What a path names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A plain file, or nothing at all.
    File,
    /// A folder.
    Folder,
    /// A link, a pipe or a device.
    Other,
}

/// Files that are held in memory.
#[derive(Clone, Debug, Default)]
pub struct MemoryFiles(BTreeMap<String, Vec<u8>>);

impl MemoryFiles {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, or replaces it.
    pub fn insert(&mut self, path: impl Into<String>, contents: impl Into<Vec<u8>>) {
        self.0.insert(path.into(), contents.into());
    }
}

impl Files for MemoryFiles {
    fn read(&self, path: &str, most: u64) -> io::Result<Vec<u8>> {
        match self.0.get(path) {
            None => Err(io::ErrorKind::NotFound.into()),
            Some(contents) if contents.len() as u64 > most => {
                Err(io::ErrorKind::FileTooLarge.into())
            }
            Some(contents) => Ok(contents.clone()),
        }
    }

    fn exists(&self, path: &str) -> bool {
        self.0.contains_key(path)
    }

    fn kind(&self, path: &str) -> FileKind {
        let prefix = format!("{}/", path.trim_end_matches('/'));
        match self.0.range(prefix.clone()..).next() {
            Some((next, _)) if next.starts_with(&prefix) => FileKind::Folder,
            _ => FileKind::File,
        }
    }

    fn list(&self, folder: &str) -> Vec<String> {
        // A folder is there only as a part of its files' paths.
        let paths = self.0.keys().flat_map(|path| Path::new(path).ancestors());
        let inside = paths.filter(|path| path.parent() == Some(Path::new(folder)));
        let different = BTreeSet::from_iter(inside.map(|path| path.to_string_lossy().into_owned()));
        Vec::from_iter(different)
    }
}
