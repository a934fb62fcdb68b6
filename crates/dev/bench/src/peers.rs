//! Scanners made by flex and re2c from our own token rules, so that they do exactly the same work.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use frontend_automata::{Dfa, Regex};
use frontend_scanner::{Role, Rules};
use frontend_token::TokenKind;

use crate::race::Lap;

/// Runs a command to its end, and gives its standard output.
pub(crate) fn output_of(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

pub(crate) fn is_installed(tool: &str) -> bool {
    output_of(Command::new(tool).arg("--version")).is_ok()
}

/// Generates and compiles a scanner. `tool` is `flex` or `re2c`, with its flags. `None` if that or the
/// C compiler is not installed.
pub(crate) fn build(rules: &Rules, tool: &str, folder: &Path) -> Result<Option<PathBuf>> {
    let words: Vec<&str> = tool.split(' ').collect();
    if !is_installed(words[0]) || !is_installed("cc") {
        return Ok(None);
    }
    let (program, lines) = (folder.join(words.concat()), rule_lines(rules)?);
    let template = if words[0] == "flex" {
        include_str!("../peers/flex.l")
    } else {
        include_str!("../peers/re2c.re")
    };
    fs::write(
        program.with_extension("in"),
        template.replace("@RULES\n", &lines),
    )?;
    fs::write(folder.join("harness.h"), include_str!("../peers/harness.h"))?;
    output_of(
        Command::new(words[0])
            .args(&words[1..])
            .arg("-o")
            .arg(program.with_extension("c"))
            .arg(program.with_extension("in")),
    )?;
    output_of(
        Command::new("cc")
            .args(["-O3", "-w", "-o"])
            .arg(&program)
            .arg(program.with_extension("c")),
    )?;
    Ok(Some(program))
}

/// The peer times its own scan, so that starting it and reading the file are not counted.
pub(crate) fn lap(program: &Path, input: &Path) -> Result<Lap> {
    let output = output_of(Command::new(program).arg("list").arg(input))?;
    let (seconds, digest) = output
        .trim()
        .split_once(' ')
        .context("the peer printed nothing")?;
    Ok(Lap {
        seconds: seconds.parse()?,
        digest: digest.parse()?,
    })
}

fn rule_lines(rules: &Rules) -> Result<String> {
    let keywords = rules
        .kinds()
        .flat_map(|(_, kind)| kind.keywords())
        .map(|(word, kind)| (Regex::literal(word), kind));
    let line = |(regex, kind): (Regex, TokenKind)| {
        let action = if rules.kind(kind).role() == Role::Skipped {
            "SKIP".to_owned()
        } else {
            format!("KEEP({})", kind.index())
        };
        Ok(format!("{} {{ {action} }}\n", over_bytes(&regex)?))
    };
    keywords
        .chain(
            rules
                .rules()
                .map(|(_, rule)| (rule.pattern.clone(), rule.kind())),
        )
        .map(line)
        .collect()
}

/// The regex with each character or class as a class of bytes, which both tools write alike. Beyond
/// ASCII a class has all bytes or none, which is right for the inputs that the benchmark lets in.
pub(crate) fn over_bytes(regex: &Regex) -> Result<String> {
    let (printed, mut written) = (regex.to_string(), String::new());
    let mut rest = printed.as_str();
    while let Some(first) = rest.chars().next() {
        let is_operator = "()|*+?{".contains(first);
        let is_whole = |&end: &usize| match first {
            '{' => rest[..end].ends_with('}'),
            _ => {
                is_operator
                    || Regex::parse(&rest[..end]).is_ok() && !(rest.starts_with(r"\x") && end < 4)
            }
        };
        let atom;
        (atom, rest) = rest.split_at(
            (1..=rest.len())
                .filter(|&end| rest.is_char_boundary(end))
                .find(is_whole)
                .context("unreadable regex")?,
        );
        written += &if is_operator {
            atom.to_owned()
        } else {
            byte_class(atom)?
        };
    }
    Ok(written)
}

fn byte_class(atom: &str) -> Result<String> {
    let dfa = Dfa::from_regex(&Regex::parse(atom)?, Dfa::DEFAULT_MAX_STATES)?;
    let has = |character| dfa.next(dfa.start(), character).is_some();
    let ascii: String = ('\0'..='\x7f')
        .filter(|&c| has(c))
        .map(|c| format!("\\x{:02x}", u32::from(c)))
        .collect();
    Ok(format!(
        "[{ascii}{}]",
        if has(char::MAX) { r"\x80-\xfe" } else { "" }
    ))
}
