//! The manual's commands are run, and what it shows must be what they print.
//!
//! A `console` block holds commands and their output. A block marked `file=NAME` is saved for the
//! commands after it, and one marked `include=PATH` must hold that file of the repository.

use std::fs;

use crate::sandbox::{Sandbox, assert_fresh, files_under, repository};

fn pages() -> Vec<String> {
    files_under("docs")
        .into_iter()
        .filter(|path| path.ends_with(".md"))
        .chain(["README.md".to_owned()])
        .collect()
}

fn refreshed(page: &str) -> String {
    let sandbox = Sandbox::with_grammars();
    let block = |(at, part): (usize, &str)| {
        let Some((info, body)) = part.split_once('\n').filter(|_| at % 2 == 1) else {
            return part.to_owned();
        };
        let run = |command: &str| {
            let run = sandbox.run(command);
            format!("$ frontend {command}\n{}{}", run.out, run.err)
        };
        let body = match info.split_once('=') {
            None if info == "console" => body
                .lines()
                .filter_map(|line| line.strip_prefix("$ frontend "))
                .map(run)
                .collect(),
            Some(("rust include", path)) => fs::read_to_string(repository().join(path)).unwrap(),
            Some(("text file", name)) => sandbox.write(name, body).read(name),
            _ => body.to_owned(),
        };
        format!("{info}\n{body}")
    };
    page.split("```")
        .enumerate()
        .map(block)
        .collect::<Vec<_>>()
        .join("```")
}

#[test]
fn pages_show_what_the_commands_print() {
    for path in pages() {
        assert_fresh(
            &path,
            &refreshed(&fs::read_to_string(repository().join(&path)).unwrap()),
        );
    }
}

#[test]
fn links_lead_somewhere_and_flags_exist() {
    let sandbox = Sandbox::new();
    let help = sandbox.expect(0, "man").out.replace("\\-", "-");
    for path in pages() {
        let (page, folder) = (
            fs::read_to_string(repository().join(&path)).unwrap(),
            repository().join(&path).with_file_name(""),
        );
        let prose: String = page.split("```").step_by(2).collect();
        let (plain, code): (String, Vec<&str>) = (
            prose.split('`').step_by(2).collect(),
            prose.split('`').skip(1).step_by(2).collect(),
        );
        for link in plain
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next())
        {
            assert!(folder.join(link).exists(), "{path} links to {link}");
        }
        let is_ours = |code: &&&str| {
            !code.starts_with("cargo")
                && !["course", "benchmark"]
                    .iter()
                    .any(|page| path.contains(page))
        };
        let flags = code
            .iter()
            .filter(is_ours)
            .flat_map(|code| code.split(' '))
            .filter(|word| word.starts_with("--") && word.len() > 3);
        flags.for_each(|flag| assert!(help.contains(flag), "{path} speaks of {flag}"));
    }
}

#[test]
fn generated_files_are_fresh() {
    let sandbox = Sandbox::new();
    assert_fresh(
        "crates/calc/src/direct.rs",
        &sandbox.expect(0, "generate scanner calc").out,
    );
    assert_fresh(
        "docs/automaton.svg",
        &sandbox
            .expect(0, "automaton 'a(cat|cow)*' --format svg")
            .out,
    );
}

#[test]
fn examples_in_the_help_are_accepted() {
    let sandbox = Sandbox::new();
    let commands = sandbox.expect(0, "--help").out;
    let names = commands
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .lines()
        .take_while(|line| !line.is_empty());
    for name in names
        .filter(|line| !line.starts_with("    "))
        .filter_map(|line| line.split_whitespace().next())
        .chain([""])
    {
        let help = sandbox.run(&format!("help {name}")).out;
        for example in help
            .lines()
            .filter_map(|line| line.strip_prefix("  frontend "))
        {
            let example = [" --watch", "   ", " > ", " | man"]
                .iter()
                .fold(example, |rest, end| rest.split(end).next().unwrap());
            let run = sandbox.run(example);
            assert!(
                run.status < 2 || run.err.contains("there is no such file"),
                "{example}: {}",
                run.err
            );
        }
    }
}
