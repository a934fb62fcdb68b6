//! A student's folder: finding files in it, and telling which handout they were written in.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use walkdir::WalkDir;

use crate::assignment::{Assignment, MANIFEST};
use crate::edition::{Edition, Editions};

const LARGEST_FILE: u64 = 1 << 20;

/// Work that has kept less than this share of an edition's lines is not taken to come from it.
const LEAST_SHARE: f64 = 0.5;

/// Students add lines and seldom take any away, so work that has kept less than this share of a
/// handout's lines may have been done in another.
const USUAL_SHARE: f64 = 0.85;

pub(crate) struct Submission<'a> {
    pub(crate) folder: &'a Path,
    /// Every file in the folder, nearest first.
    paths: Vec<PathBuf>,
}

/// The edition that a submission is marked against, and what the teacher should know about that.
pub(crate) struct Choice<'a> {
    pub(crate) edition: &'a Edition,
    pub(crate) note: Option<String>,
}

/// How many of a handout's lines a submission still has, and how many it was given.
#[derive(Clone, Copy, Default)]
struct Likeness {
    kept: usize,
    given: usize,
}

impl Likeness {
    fn is_below(self, share: f64) -> bool {
        (self.kept as f64) < share * self.given as f64
    }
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

    /// Chooses the edition that the submission is most like. A student may hand in no more than the
    /// files that they edited, so those must be enough to tell by.
    pub(crate) fn choose<'e>(&self, editions: &'e Editions) -> Result<Choice<'e>> {
        let mut edition = &editions.usual;
        let mut likeness = self.likeness(edition);
        for earlier in &editions.earlier {
            let other = self.likeness(earlier);
            if other.kept > likeness.kept && !other.is_below(LEAST_SHARE) {
                (edition, likeness) = (earlier, other);
            }
        }

        if let Some(release) = edition.release {
            let note = Some(format!("marked against the handout of release {release}"));
            return Ok(Choice { edition, note });
        }

        // It may come from a release that is not here to compare it with.
        if editions.missing.is_empty() || !likeness.is_below(USUAL_SHARE) {
            return Ok(Choice {
                edition,
                note: None,
            });
        }
        let advice = format!(
            "this copy has no git history to make the handout of release {} from, so name the \
             handout with `--handout DIR`",
            editions.missing.join(" or ")
        );
        if self.has_another_manifest(edition) {
            bail!(
                "{} was not written in today's handout, so nobody was marked; {advice}",
                self.folder.display()
            );
        }
        let note = Some(format!(
            "this mark may be wrong, since the files are unlike today's handout; {advice}"
        ));
        Ok(Choice { edition, note })
    }

    /// Compares the files that belong to the assignment, as far as the submission has them.
    fn likeness(&self, edition: &Edition) -> Likeness {
        let crate_folder = format!("crates/{}/", edition.assignment.name);
        let student_files = edition.assignment.student_files();

        let mut likeness = Likeness::default();
        for (file, contents) in &edition.files {
            let belongs = file.starts_with(&crate_folder)
                || file == MANIFEST
                || student_files.contains(file.as_str());
            if belongs && let Ok(handed_in) = self.read(file) {
                let given = lines_of(contents);
                likeness.kept += given.intersection(&lines_of(&handed_in)).count();
                likeness.given += given.len();
            }
        }
        likeness
    }

    fn has_another_manifest(&self, edition: &Edition) -> bool {
        match self.read(MANIFEST) {
            Ok(manifest) => lines_of(&manifest) != lines_of(&edition.files[MANIFEST]),
            Err(_) => false,
        }
    }
}

/// The lines that tell one file from another: those with a word in them, which are not blanks.
fn lines_of(contents: &[u8]) -> BTreeSet<String> {
    let mut lines = BTreeSet::new();
    for line in String::from_utf8_lossy(contents).lines() {
        if line.contains(char::is_alphabetic) && !line.contains("todo!") {
            lines.insert(line.trim().to_owned());
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &str = "crates/demo/src/work.rs";
    const TODAY: &str = "//! Today.\nfn scan() {\n    todo!()\n}\nfn predict() {}\n";
    const EARLIER: &str = "//! Earlier.\nfn fill() {\n    todo!()\n}\nfn predict() {}\n";

    fn edition(release: Option<&'static str>, source: &str) -> Edition {
        let manifest = "name = 'demo'\ntitle = 'Demo'\norder = 1\nstep = []";
        Edition {
            release,
            assignment: toml::from_str(manifest).unwrap(),
            files: [(FILE, source), (MANIFEST, manifest)]
                .map(|(path, text)| (path.to_owned(), text.into()))
                .into(),
            answers: None,
        }
    }

    fn with_history() -> Editions {
        Editions {
            usual: edition(None, TODAY),
            earlier: vec![edition(Some("1234567"), EARLIER)],
            missing: Vec::new(),
        }
    }

    fn without_history() -> Editions {
        Editions {
            usual: edition(None, TODAY),
            earlier: Vec::new(),
            missing: vec!["1234567"],
        }
    }

    /// The release that is chosen for these loose files, and the note.
    fn choose(
        editions: &Editions,
        files: &[(&str, &str)],
    ) -> Result<(Option<&'static str>, Option<String>)> {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), text.replace("todo!()", "work()")).unwrap();
        }
        let choice = Submission::open(folder.path()).choose(editions)?;
        Ok((choice.edition.release, choice.note))
    }

    #[test]
    fn work_in_todays_handout_needs_no_note() {
        for editions in [with_history(), without_history()] {
            let choice = choose(&editions, &[("work.rs", TODAY)]).unwrap();
            assert_eq!(choice, (None, None));
        }
    }

    #[test]
    fn one_loose_file_is_enough_to_tell_an_earlier_handout() {
        let windows = EARLIER.replace('\n', "\r\n");
        let (release, note) = choose(&with_history(), &[("work.rs", &windows)]).unwrap();
        assert_eq!(release, Some("1234567"));
        assert!(note.unwrap().contains("release 1234567"));
    }

    #[test]
    fn lost_comments_do_not_turn_todays_work_into_earlier_work() {
        let mut editions = with_history();
        editions.earlier = vec![edition(Some("1234567"), "fn predict() {}\n")];
        let bare = TODAY.replace("//! Today.\n", "");
        assert_eq!(
            choose(&editions, &[("work.rs", &bare)]).unwrap(),
            (None, None)
        );
    }

    #[test]
    fn work_that_is_like_no_handout_is_marked_against_todays() {
        let choice = choose(&with_history(), &[("work.rs", "fn fill() {")]).unwrap();
        assert_eq!(choice, (None, None));
    }

    #[test]
    fn without_history_an_unlike_file_puts_the_mark_in_doubt() {
        let (_, note) = choose(&without_history(), &[("work.rs", EARLIER)]).unwrap();
        assert!(note.unwrap().starts_with("this mark may be wrong"));
    }

    #[test]
    fn without_history_a_whole_earlier_handout_is_not_marked() {
        let files = [("work.rs", EARLIER), (MANIFEST, "name = 'demo'")];
        let error = choose(&without_history(), &files).unwrap_err();
        assert!(error.to_string().contains("`--handout DIR`"), "{error}");
    }
}
