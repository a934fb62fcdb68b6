//! What a handout holds: the assignment's crate with its answers blanked, the crates that it needs,
//! and this program.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use toml::{Table, Value};
use walkdir::WalkDir;

use crate::api;
use crate::assignment::{ASSIGNMENTS, Assignment, CHAPTERS, MANIFEST, Workspace, read};
use crate::blank::blank;
use crate::stamp::Stamp;

/// The contents of each file, by its path from the root with `/` between the parts.
pub(crate) type Files = BTreeMap<String, Vec<u8>>;

/// Cargo is not told to be quiet, since the first run compiles for a minute and would seem to hang.
const CARGO_ALIAS: &str = "[alias]\ncourse = \"run --package frontend-course --\"\n";

/// The files of a handout in which the first `restored` steps are already done.
pub(crate) fn files(
    workspace: &Workspace,
    assignment: &Assignment,
    restored: usize,
    with_driver: bool,
) -> Result<Files> {
    let stamp = Stamp::of_handout(&unstamped(workspace, assignment, 0, false)?);
    let mut files = unstamped(workspace, assignment, restored, with_driver)?;
    stamp.write_in(&mut files, assignment);
    Ok(files)
}

fn unstamped(
    workspace: &Workspace,
    assignment: &Assignment,
    restored: usize,
    with_driver: bool,
) -> Result<Files> {
    let root = &workspace.root;
    let mut manifest: Table = read(&root.join("Cargo.toml"))?.parse()?;

    // Copy the crates that are needed, and take the answers out.
    let mut wanted = vec![assignment.folder(), "crates/teach/course".to_owned()];
    if with_driver {
        wanted.push("crates/frontend".to_owned());
    }
    let folders = with_dependencies(root, &manifest, wanted)?;
    let mut files = Files::new();
    for folder in &folders {
        files.extend(read_folder(root, &root.join(folder))?);
    }
    for file in ["Cargo.lock", "LICENSE", ".gitignore"] {
        files.extend(read_folder(root, &root.join(file))?);
    }
    files.retain(|path, _| !gives_answers_away(path));
    blank_steps(&mut files, assignment, restored)?;

    // The end-to-end tests are about the repository, and are not handed out.
    if let Some(driver) = files.get_mut("crates/frontend/Cargo.toml") {
        let mut package: Table = str::from_utf8(driver)?.parse()?;
        package.retain(|key, _| key != "test" && key != "dev-dependencies");
        *driver = package.to_string().into_bytes();
    }

    // Make a workspace of them.
    let default_crate = if with_driver {
        "crates/frontend".to_owned()
    } else {
        assignment.folder()
    };
    cut_down(&mut manifest, &folders, &default_crate)?;
    files.insert("Cargo.toml".into(), manifest.to_string().into_bytes());
    files.insert(".cargo/config.toml".into(), CARGO_ALIAS.into());

    // Add the steps and the brief.
    let source = root.join(ASSIGNMENTS).join(&assignment.name);
    let steps = read(&source.with_extension("toml"))?;
    let readme = brief(
        &read(&source.with_extension("md"))?,
        assignment,
        &api::section(assignment, root)?,
        with_driver,
    );
    files.insert(MANIFEST.into(), steps.into_bytes());
    files.insert("README.md".into(), readme.into_bytes());
    Ok(files)
}

/// The files at or under `place`, by their paths from `root`. What tools make is left out.
pub(crate) fn read_folder(root: &Path, place: &Path) -> Result<Files> {
    let entries = WalkDir::new(place).into_iter().filter_entry(|entry| {
        let made_by_tools = ["target", ".git", "node_modules", "generated"];
        entry.depth() == 0 || !made_by_tools.iter().any(|name| entry.file_name() == *name)
    });
    let mut files = Files::new();
    for entry in entries {
        let entry = entry?;
        if entry.file_type().is_file() {
            let relative = entry.path().strip_prefix(root)?;
            let parts: Vec<_> = relative.iter().map(|part| part.to_string_lossy()).collect();
            files.insert(parts.join("/"), fs::read(entry.path())?);
        }
    }
    Ok(files)
}

/// Whether a file is for teachers, or is an editor's backup of one that may hold answers.
fn gives_answers_away(path: &str) -> bool {
    let backup_endings = ["~", "#", ".orig", ".bak", ".swp", ".rej"];
    let is_backup = backup_endings.iter().any(|ending| path.ends_with(ending));
    is_backup || path.starts_with(ASSIGNMENTS) || path.starts_with("crates/teach/course/tests")
}

/// Takes out the answers to every step but the first `restored`.
pub(crate) fn blank_steps(
    files: &mut Files,
    assignment: &Assignment,
    restored: usize,
) -> Result<()> {
    for (number, step) in (1..).zip(&assignment.steps).skip(restored) {
        for blanks in &step.blanks {
            let file = files
                .get_mut(&blanks.file)
                .with_context(|| format!("{} is not in the handout", blanks.file))?;
            let (blanked, _) = blank(str::from_utf8(file)?, blanks, &format!("step {number}"))?;
            *file = blanked.into_bytes();
        }
    }
    Ok(())
}

/// The folders of the crates on the work list, and of every crate of ours that they need.
fn with_dependencies(
    root: &Path,
    manifest: &Table,
    mut work_list: Vec<String>,
) -> Result<BTreeSet<String>> {
    let mut folders = BTreeSet::new();
    while let Some(folder) = work_list.pop() {
        if folders.contains(&folder) {
            continue;
        }
        let package: Table = read(&root.join(&folder).join("Cargo.toml"))?.parse()?;
        folders.insert(folder);

        for kind in ["dependencies", "dev-dependencies", "build-dependencies"] {
            let Some(dependencies) = package.get(kind).and_then(Value::as_table) else {
                continue;
            };
            for name in dependencies.keys() {
                work_list.extend(folder_of(name, manifest));
            }
        }
    }
    Ok(folders)
}

/// The folder of a dependency, if it is one of our crates.
fn folder_of(name: &str, manifest: &Table) -> Option<String> {
    let dependency = manifest.get("workspace")?.get("dependencies")?.get(name)?;
    Some(dependency.get("path")?.as_str()?.to_owned())
}

/// Makes the workspace's manifest one for just these `folders`.
fn cut_down(manifest: &mut Table, folders: &BTreeSet<String>, default_crate: &str) -> Result<()> {
    let workspace = manifest
        .get_mut("workspace")
        .and_then(Value::as_table_mut)
        .context("no workspace")?;
    workspace.insert("members".into(), Vec::from_iter(folders.clone()).into());
    workspace.insert("default-members".into(), vec![default_crate].into());
    let dependencies = workspace
        .get_mut("dependencies")
        .and_then(Value::as_table_mut)
        .context("no dependencies")?;
    dependencies.retain(|_, entry| {
        entry
            .get("path")
            .and_then(Value::as_str)
            .is_none_or(|path| folders.contains(path))
    });
    // Until the blanks are filled, their helpers and imports go unused.
    let lints = workspace
        .get_mut("lints")
        .and_then(|lints| lints.get_mut("rust")?.as_table_mut())
        .context("no lints")?;
    lints.insert(
        "unused".into(),
        toml::toml! { level = "allow" priority = -1 }.into(),
    );
    if let Some(overrides) = manifest
        .get_mut("profile")
        .and_then(|profile| profile.get_mut("dev")?.get_mut("package")?.as_table_mut())
    {
        overrides.retain(|name, _| {
            name.strip_prefix("frontend-")
                .is_none_or(|name| folders.contains(&format!("{CHAPTERS}/{name}")))
        });
    }
    Ok(())
}

/// The brief, with the steps from the manifest, and their `api`, put in before the stretch task.
fn brief(text: &str, assignment: &Assignment, api: &str, with_driver: bool) -> String {
    let mut steps = String::from("## Steps\n\n");
    for (number, step) in (1..).zip(&assignment.steps) {
        steps += &format!(
            "{number}. **{}** ({} points). {}\n",
            step.title,
            step.points,
            step.task.trim().replace('\n', "\n   ")
        );
        steps.extend(step.places().map(|place| format!("   - `{place}`\n")));
    }
    steps += include_str!("how_to_work.md");
    steps += if with_driver {
        "- `cargo run -- --help` runs the `frontend` command, on your code.\n\n"
    } else {
        "\n"
    };
    text.replacen("## Stretch", &(steps + api + "## Stretch"), 1)
}

/// Writes a handout, whole or not at all, to a folder that is new or empty.
pub(crate) fn create(files: &Files, out: &Path) -> Result<()> {
    let is_free = fs::read_dir(out).map_or(!out.exists(), |mut entries| entries.next().is_none());
    ensure!(
        is_free,
        "{} already has files in it, and was left alone",
        out.display()
    );
    let out = std::path::absolute(out)?;
    let parent = out
        .parent()
        .context("a handout needs a folder of its own")?;
    fs::create_dir_all(parent)?;
    let draft = tempfile::Builder::new()
        .prefix(".handout-")
        .tempdir_in(parent)?;
    update(files, &draft.path().join("handout"))?;
    _ = fs::remove_dir(&out);
    fs::rename(draft.path().join("handout"), &out)
        .with_context(|| format!("cannot write {}", out.display()))
}

/// Makes `folder` hold just `files`. One that is right already is not touched, so Cargo does not
/// rebuild it.
pub(crate) fn update(files: &Files, folder: &Path) -> Result<()> {
    let wanted: BTreeSet<_> = files.keys().map(|path| folder.join(path)).collect();
    for entry in WalkDir::new(folder)
        .into_iter()
        .flatten()
        .filter(|entry| !entry.file_type().is_dir())
    {
        if !wanted.contains(entry.path()) || entry.path_is_symlink() {
            fs::remove_file(entry.path())?;
        }
    }
    for (path, contents) in files
        .iter()
        .map(|(path, contents)| (folder.join(path), contents))
    {
        if fs::read(&path).ok().as_ref() != Some(contents) {
            fs::create_dir_all(path.parent().unwrap_or(folder))?;
            fs::write(&path, contents)
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
    }
    Ok(())
}
