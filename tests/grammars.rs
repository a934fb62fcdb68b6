//! A snapshot of every grammar under `grammar/`, and of every sample.
//!
//! A snapshot has one fact to a line, sorted by name and with no numbers, so an edit to a rule changes
//! only the lines that it is about.

use std::collections::BTreeSet;
use std::path::Path;

use frontend_notation::Notation;
use serde_json::Value;

use crate::sandbox::{Sandbox, files_under, list, words};

fn grammars() -> Vec<String> {
    files_under("grammar")
        .into_iter()
        .filter(|path| Notation::of_path(path).is_some())
        .collect()
}

fn stem(path: &str) -> &str {
    Path::new(path).file_stem().unwrap().to_str().unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn sorted(set: &Value) -> String {
    Vec::from_iter(list(set).iter().map(text).collect::<BTreeSet<_>>()).join(" ")
}

fn snapshot(path: &str, contents: String) {
    let name = path.trim_start_matches("grammar/").replace(['/', '.'], "-");
    insta::with_settings!({ prepend_module_to_snapshot => false, snapshot_path => "snapshots/grammars", omit_expression => true }, {
        insta::assert_snapshot!(name, contents);
    });
}

fn facts(sandbox: &Sandbox, path: &str) -> String {
    let (check, mut facts) = (sandbox.json(&format!("check {path}")), BTreeSet::new());
    facts.extend(
        list(&check["diagnostics"])
            .iter()
            .map(|said| format!("{}: {}", text(&said["severity"]), text(&said["message"]))),
    );
    if check["classes"]["ll1"].is_null() {
        let tokens = sandbox.json(&format!("automaton --lang {path}"));
        facts.extend(
            list(&tokens["accepting"])
                .iter()
                .map(|state| format!("token {}", text(&state["token"]))),
        );
        return facts.into_iter().map(|fact| fact + "\n").collect();
    }
    let sets = sandbox.json(&format!("first-follow {path}"));
    facts.extend(
        check["classes"]
            .as_object()
            .unwrap()
            .iter()
            .map(|(class, holds)| format!("class {class}: {holds}")),
    );
    for entry in list(&sets["nonterminals"]) {
        let (name, epsilon) = (
            text(&entry["name"]),
            if entry["nullable"] == true { " ε" } else { "" },
        );
        facts.extend([
            format!("FIRST {name}: {}{epsilon}", sorted(&entry["first"])),
            format!("FOLLOW {name}: {}", sorted(&entry["follow"])),
        ]);
    }
    // A production's PREDICT set is its row of the LL(1) table.
    let table = sandbox.json(&format!("table {path}"));
    for (index, production) in list(&table["productions"]).iter().enumerate() {
        let cells = list(&table["cells"])
            .iter()
            .filter(|cell| list(&cell["productions"]).contains(&index.into()));
        let lookaheads: Value = cells.map(|cell| cell["terminal"].clone()).collect();
        facts.insert(format!(
            "table {} → {} on: {}",
            text(&production["head"]),
            words(&production["body"]),
            sorted(&lookaheads)
        ));
    }
    for conflict in list(&check["conflicts"])
        .iter()
        .filter(|conflict| conflict["parser"] == "ll1" || conflict["parser"] == "lalr")
    {
        let choices: Vec<&str> = list(&conflict["choices"])
            .iter()
            .map(|choice| text(&choice["item"]))
            .collect();
        let (parser, cause, on) = (
            text(&conflict["parser"]),
            text(&conflict["cause"]),
            sorted(&conflict["lookaheads"]),
        );
        facts.insert(format!(
            "conflict {parser} on {on}: {} ({cause})",
            choices.join(" | ")
        ));
    }
    facts
        .into_iter()
        .map(|fact| fact.trim_end().to_owned() + "\n")
        .collect()
}

#[test]
fn every_grammar() {
    let sandbox = Sandbox::with_grammars();
    for path in grammars() {
        snapshot(&path, facts(&sandbox, &path));
    }
}

/// A sample belongs to the grammar that its folder is named after, or else to its namesake, or else to
/// the language of its extension.
#[test]
fn every_sample() {
    let (sandbox, grammars) = (Sandbox::with_grammars(), grammars());
    let is_part_of_the_crate = |path: &String| {
        path.starts_with("grammar/src/")
            || path.ends_with("Cargo.toml")
            || path.ends_with("LICENSE")
    };
    for path in files_under("grammar")
        .iter()
        .filter(|path| !grammars.contains(path) && !is_part_of_the_crate(path))
    {
        let named = |name: &str| grammars.iter().find(|grammar| stem(grammar) == name);
        let language = named(path.rsplit('/').nth(1).unwrap())
            .or_else(|| named(stem(path)))
            .map(|grammar| format!(" --lang {grammar}"));
        let arguments = format!("{path}{}", language.unwrap_or_default());
        let command = if sandbox
            .run(&format!("parse {arguments}"))
            .err
            .contains("no grammar")
        {
            "tokens"
        } else {
            "parse"
        };
        snapshot(
            path,
            sandbox.transcript(&[&format!("{command} {arguments}")]),
        );
    }
}

#[test]
fn the_two_calculators_have_the_same_tokens() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.expect(0, "automaton --lang calc").out,
        sandbox.expect(0, "automaton --lang calc-lr").out
    );
}
