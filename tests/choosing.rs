//! `parse --choose`.

use crate::sandbox::Sandbox;

#[test]
fn a_choice_at_a_conflict_gives_the_other_tree() {
    let sandbox = Sandbox::new();
    sandbox.write("g.bnf", "E -> E + E | x");
    let job = "parse -e 'x + x + x' -l g.bnf";
    let both = sandbox.json(job);
    let usual = sandbox.json(&format!("{job} --resolve"));
    let chosen = sandbox.json(&format!("{job} --resolve --choose 6:2"));

    // Earley's parser finds the same two trees by itself.
    assert_ne!(usual["tree"], chosen["tree"]);
    assert!([&both["tree"], &both["other_tree"]].contains(&&chosen["tree"]));
}

#[test]
fn a_choice_decides_the_verdict_and_one_that_does_not_fit_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("g.bnf", "S -> a | a b");
    let job = "parse -e 'a b' -l g.bnf --parser ll1 --resolve";
    sandbox.expect(1, job);
    assert_eq!(
        sandbox.expect(0, &format!("{job} --choose 1:2")).out,
        "S\n├─ a\n└─ b\n"
    );
    for choices in ["1:3", "1:0", "2:2", "0:1", "99:1", "1:1,1:2", "1"] {
        sandbox.expect(2, &format!("{job} --choose {choices}"));
    }

    let said = sandbox
        .expect(1, &format!("{} --choose 1:2", job.replace("a b", "a")))
        .err;
    assert!(said.contains("expected `b`, found the end"), "{said}");
}

#[test]
fn a_choice_that_leads_round_for_ever_is_an_error_of_the_parse() {
    let sandbox = Sandbox::new();
    sandbox.write("g.bnf", "%start S\nB -> A\nA -> B | x\nS -> C\nC -> A");
    let said = sandbox
        .expect(
            1,
            "parse -e x -l g.bnf --parser slr --resolve --choose 1:1 --show trace",
        )
        .err;
    assert!(said.contains("goes round for ever"), "{said}");
}
