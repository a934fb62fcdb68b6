//! A student's folder: finding files in it, and telling which handout they were written in.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use crate::assignment::{Assignment, MANIFEST};
use crate::given::Given;
use crate::handout;
use crate::stamp::{Stamp, without_spaces};

const LARGEST_FILE: u64 = 1 << 20;

pub(crate) struct Submission<'a> {
    pub(crate) folder: &'a Path,
    /// Every file in the folder, nearest first.
    paths: Vec<PathBuf>,
}

/// Whether some work was done in a certain handout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Same,
    Other,
    /// The work has no stamp, and nothing else shows that it fits.
    Unknown,
}

impl<'a> Submission<'a> {
    /// Links are not followed, since one could lead to the answers.
    pub(crate) fn open(folder: &'a Path) -> Self {
        let entries = WalkDir::new(folder)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(|entry| entry.depth() == 0 || entry.file_name() != "target");
        let mut paths = Vec::new();
        for entry in entries.flatten() {
            if entry.file_type().is_file() {
                paths.push(entry.into_path());
            }
        }
        paths.sort_by_key(|path| path.components().count());
        Self { folder, paths }
    }

    /// A file at its place, however many folders an archive has put around that, or else loose at
    /// the top.
    pub(crate) fn read(&self, file: &str) -> Result<Vec<u8>> {
        ensure!(self.folder.is_dir(), "the submission is not a folder");
        let name = Path::new(file).file_name().context("it has no name")?;
        let at_its_place = self.paths.iter().find(|path| path.ends_with(file));
        let loose = self
            .paths
            .iter()
            .find(|&path| *path == self.folder.join(name));
        let path = at_its_place.or(loose).context("it was not handed in")?;
        ensure!(
            path.metadata()?.len() <= LARGEST_FILE,
            "it is over the limit of 1 MB"
        );
        Ok(fs::read(path)?)
    }

    /// The name of the assignment in the submission's manifest. Nothing else there is believed.
    pub(crate) fn assignment_name(&self) -> Option<String> {
        let manifest = self.read(MANIFEST).ok()?;
        let assignment: Assignment = toml::from_slice(&manifest).ok()?;
        Some(assignment.name)
    }

    /// Whether the work was done in the `given` handout.
    pub(crate) fn origin(&self, given: &Given) -> Origin {
        let manifest = self.read(MANIFEST).ok();
        let mut edited = Vec::new();
        for file in given.assignment.student_files() {
            edited.extend(self.read(file).map(|contents| (file, contents)));
        }

        // A stamp settles it.
        let all = edited.iter().map(|(_, contents)| contents).chain(&manifest);
        let stamps = Vec::from_iter(all.filter_map(|contents| Stamp::written_in(contents)));
        if stamps.iter().any(|&stamp| Some(stamp) != given.stamp()) {
            return Origin::Other;
        }
        if !stamps.is_empty() {
            return Origin::Same;
        }

        // No student edits the manifest, so if it has no stamp, then its handout had none.
        if manifest.is_some() && given.stamp().is_some() {
            return Origin::Other;
        }

        // Loose files fit if they are the given ones but for the answers. So does no code at all.
        let is_code = |path: &PathBuf| {
            path.extension()
                .is_some_and(|it| it == "rs" || it == "lalrpop")
        };
        let fits = match edited[..] {
            [] => !self.paths.iter().any(is_code),
            _ => edited
                .iter()
                .all(|(file, contents)| differs_only_in_answers(given, file, contents)),
        };
        if fits { Origin::Same } else { Origin::Unknown }
    }
}

/// Whether `contents`, which have no stamp, become the given `file` when their answers are taken out.
fn differs_only_in_answers(given: &Given, file: &str, contents: &[u8]) -> bool {
    let comment = given.stamp().map(|stamp| stamp.comment_for(file));
    let stamped = [contents, comment.unwrap_or_default().as_bytes()].concat();
    let mut files = given.files.clone();
    files.insert(file.to_owned(), stamped);
    handout::blank_steps(&mut files, &given.assignment, 0).is_ok()
        && without_spaces(&files[file]) == without_spaces(&given.files[file])
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &str = "crates/demo/src/work.rs";
    const SOLVED: &str = "//! Today.\nfn scan() {\n    work()\n}\n";
    const STEPS: &str = "name = 'demo'\ntitle = 'Demo'\norder = 1\n[[step]]\ntitle = ''\ntask = ''\n\
        points = 1\ntests = []\nhints = []\nblanks = [{file = 'crates/demo/src/work.rs', names = ['scan']}]";

    /// The handout that is made from this `source`.
    fn given(source: &str) -> Given {
        let assignment = toml::from_str(STEPS).unwrap();
        let files = [(FILE, source), (MANIFEST, STEPS)];
        let mut files = files
            .map(|(path, text)| (path.to_owned(), text.into()))
            .into();
        handout::blank_steps(&mut files, &assignment, 0).unwrap();
        Stamp::of_handout(&files).write_in(&mut files, &assignment);
        Given {
            assignment,
            files,
            answers: None,
        }
    }

    fn text(given: &Given, file: &str) -> String {
        String::from_utf8(given.files[file].clone()).unwrap()
    }

    /// Whether these loose files are from the handout of `SOLVED`.
    fn origin(files: &[(&str, &str)]) -> Origin {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        Submission::open(folder.path()).origin(&given(SOLVED))
    }

    #[test]
    fn a_stamp_tells_whatever_else_has_become_of_the_file() {
        let today = given(SOLVED);
        let changed = text(&today, FILE)
            .replace("Today", "fn (")
            .replace('\n', "\r\n");
        assert_eq!(origin(&[("work.rs", &changed)]), Origin::Same);
        let manifest = text(&today, MANIFEST);
        assert_eq!(
            origin(&[("work.rs", "("), (MANIFEST, &manifest)]),
            Origin::Same
        );
    }

    #[test]
    fn another_stamp_or_a_manifest_with_none_is_another_handout() {
        let earlier = given(&SOLVED.replace("Today", "Earlier"));
        assert_eq!(origin(&[("work.rs", &text(&earlier, FILE))]), Origin::Other);
        assert_eq!(
            origin(&[("work.rs", SOLVED), (MANIFEST, STEPS)]),
            Origin::Other
        );
    }

    #[test]
    fn a_file_with_no_stamp_fits_only_if_its_given_part_is_the_same() {
        assert_eq!(origin(&[("work.rs", SOLVED)]), Origin::Same);
        let earlier = SOLVED.replace("Today", "Earlier");
        assert_eq!(origin(&[("work.rs", &earlier)]), Origin::Unknown);
    }

    #[test]
    fn code_under_other_names_is_not_taken_for_no_work() {
        assert_eq!(origin(&[("old_name.rs", SOLVED)]), Origin::Unknown);
        assert_eq!(origin(&[("sorry.txt", "")]), Origin::Same);
    }
}
