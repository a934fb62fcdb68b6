//! A folder to run the command in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;
use walkdir::WalkDir;

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Every file under a folder of the repository, as a path from its root with `/` between the parts.
pub(crate) fn files_under(folder: &str) -> Vec<String> {
    let entries = WalkDir::new(repository().join(folder))
        .sort_by_file_name()
        .into_iter()
        .map(Result::unwrap);
    let relative = |path: PathBuf| {
        path.strip_prefix(repository())
            .unwrap()
            .to_str()
            .unwrap()
            .replace('\\', "/")
    };
    entries
        .filter(|entry| entry.file_type().is_file())
        .map(|entry| relative(entry.into_path()))
        .collect()
}

/// Checks that a committed file holds `fresh`, or with `INSTA_UPDATE=always` makes it so.
pub(crate) fn assert_fresh(path: &str, fresh: &str) {
    if std::env::var("INSTA_UPDATE").as_deref() == Ok("always") {
        fs::write(repository().join(path), fresh).unwrap();
    }
    let committed = fs::read_to_string(repository().join(path)).unwrap();
    let difference = committed
        .lines()
        .zip(fresh.lines())
        .find(|(old, new)| old != new);
    assert!(
        committed == fresh,
        "{path} is stale; refresh it with INSTA_UPDATE=always. First change: {difference:#?}"
    );
}

pub(crate) struct Sandbox(TempDir);

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With a copy of the `grammar` folder.
    pub(crate) fn with_grammars() -> Self {
        let sandbox = Self::new();
        for path in files_under("grammar") {
            sandbox.write(&path, fs::read(repository().join(&path)).unwrap());
        }
        sandbox
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `line` is split into words as a shell would split it.
    pub(crate) fn command(&self, program: &str, line: &str) -> Command {
        let mut command = Command::new(if program == "frontend" {
            env!("CARGO_BIN_EXE_frontend")
        } else {
            program
        });
        command
            .args(shlex::split(line).unwrap())
            .current_dir(self.0.path())
            .stdin(Stdio::null())
            .env_remove("CLICOLOR_FORCE");
        command
    }

    pub(crate) fn run(&self, line: &str) -> Run {
        let output = self.command("frontend", line).output().unwrap();
        let (out, err) = (
            String::from_utf8(output.stdout).unwrap(),
            String::from_utf8(output.stderr).unwrap(),
        );
        let status = output
            .status
            .code()
            .filter(|status| (0..=2).contains(status));
        Run {
            status: status.unwrap_or_else(|| panic!("`{line}` crashed: {err}")),
            out,
            err,
        }
    }

    /// Runs a command that must end with `status`.
    pub(crate) fn expect(&self, status: i32, line: &str) -> Run {
        let run = self.run(line);
        assert_eq!(run.status, status, "`{line}` said: {}", run.err);
        run
    }

    pub(crate) fn json(&self, line: &str) -> Value {
        let run = self.run(&format!("{line} --format json"));
        serde_json::from_str(&run.out)
            .unwrap_or_else(|error| panic!("`{line}`: {error}: {}", run.err))
    }

    /// Runs another program, which must succeed, and gives what it prints.
    pub(crate) fn tool(&self, program: &str, line: &str) -> String {
        let output = self
            .command(program, line)
            .output()
            .unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
        let (out, err) = (
            String::from_utf8_lossy(&output.stdout),
            String::from_utf8_lossy(&output.stderr),
        );
        assert!(output.status.success(), "{program} {line}:\n{out}{err}");
        out.into_owned()
    }

    /// The commands with all that they print, for a snapshot.
    pub(crate) fn transcript(&self, lines: &[&str]) -> String {
        let mut transcript = String::new();
        for line in lines {
            let Run { status, out, err } = self.run(line);
            transcript += &format!("$ frontend {line}\n{out}{err}[exit {status}]\n\n");
        }
        transcript
    }
}

pub(crate) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// The strings of a list, with spaces between them.
pub(crate) fn words(value: &Value) -> String {
    list(value)
        .iter()
        .map(|word| word.as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}
