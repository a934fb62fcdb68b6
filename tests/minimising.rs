//! `automaton --steps --textbook`, which minimises round by round.

use crate::sandbox::Sandbox;

/// What `automaton ARGUMENTS` prints from `heading` onwards.
fn from_heading(sandbox: &Sandbox, arguments: &str, heading: &str) -> String {
    let out = sandbox.expect(0, &format!("automaton {arguments}")).out;
    let start = out.find(heading).expect("the heading is printed");
    out[start..].to_owned()
}

/// The working for `regex`, with the table that it starts from.
fn working(regex: &str) -> String {
    let arguments = format!("'{regex}' --steps --textbook");
    from_heading(&Sandbox::new(), &arguments, "DFA by subsets")
}

#[test]
fn the_dragon_books_example_takes_three_rounds() {
    insta::assert_snapshot!(working("(a|b)*abb"));
}

#[test]
fn missing_moves_go_to_the_error_group() {
    insta::assert_snapshot!(working("a(cat|cow)*"));
}

#[test]
fn a_dead_state_is_said_to_join_the_error_group() {
    let working = working("a|b∅");
    assert!(working.contains("can be reached from {2}"), "{working}");
    assert!(
        working.contains("Groups at the start: {0} {1}\n"),
        "{working}"
    );
}

#[test]
fn a_language_with_no_words_has_only_the_error_group() {
    let working = working("∅");
    assert!(
        working.contains("round 1: only the error group"),
        "{working}"
    );
}

#[test]
fn a_round_with_many_groups_counts_those_left_out() {
    let words: Vec<String> = working("a{70}")
        .split_whitespace()
        .map(String::from)
        .collect();
    assert!(
        words
            .join(" ")
            .contains("and 11 more Each group now agrees")
    );
}

#[test]
fn a_scanner_gets_the_same_minimal_dfa_by_either_method() {
    let sandbox = Sandbox::new();
    assert_eq!(
        from_heading(&sandbox, "--lang calc --steps --textbook", "Minimal DFA"),
        from_heading(&sandbox, "--lang calc --steps", "Minimal DFA")
    );
}

#[test]
fn the_flag_changes_nothing_before_the_last_stage() {
    let sandbox = Sandbox::new();
    let line = "automaton 'ab*' --stage dfa --steps";
    assert_eq!(
        sandbox.expect(0, &format!("{line} --textbook")).out,
        sandbox.expect(0, line).out
    );
}

#[test]
fn too_many_rounds_are_refused_with_advice() {
    let line = "automaton 'abcdefghijklmnopqrstuvwxyz{600}' --steps --textbook";
    insta::assert_snapshot!(Sandbox::new().expect(2, line).err);
}
