//! Deep, long and hopeless inputs. These check results and the size of the output, never the time.

use crate::sandbox::{Sandbox, list, words};

#[test]
fn deep_programs_parse_print_and_drop() {
    let sandbox = Sandbox::new();
    for text in [
        format!("write {}1{}", "(".repeat(60_000), ")".repeat(60_000)),
        format!("write 1{}", "+1".repeat(60_000)),
    ] {
        sandbox.write("a.calc", &text);
        for how in ["ll1", "lalrpop", "lalr -l calc-lr"] {
            let ast = sandbox
                .expect(0, &format!("parse a.calc --show ast --parser {how}"))
                .out;
            assert_eq!(ast.matches('1').count(), text.matches('1').count());
        }
    }
}

#[test]
fn every_view_of_a_parse_grows_in_step_with_the_program() {
    let sandbox = Sandbox::new();
    let programs: [fn(usize) -> String; 2] = [
        |n| "x := y + 1\n".repeat(n),
        |n| format!("write {}1{}", "(".repeat(n), ")".repeat(n)),
    ];
    for program in programs {
        for how in [
            "",
            "-l calc-lr",
            "--format json",
            "--show trace",
            "--show derivation",
            "--show trace -l calc-lr",
            "--show derivation -l calc-lr",
        ] {
            let [small, large] = [60, 600].map(|size| {
                sandbox
                    .write("a.calc", program(size))
                    .expect(0, &format!("parse a.calc {how}"))
                    .out
                    .len()
            });
            assert!(large < 13 * small, "{how}: {small} bytes, and then {large}");
        }
    }
}

#[test]
fn a_flood_of_errors_is_capped_and_counted() {
    let sandbox = Sandbox::new();
    sandbox.write("a.calc", "x := 1 + * 2 write x ".repeat(3_000));
    let said = sandbox.expect(1, "parse a.calc --show none").err;
    assert!(
        said.contains("2980 more errors") && said.lines().all(|line| line.chars().count() <= 100),
        "{said}"
    );
    let json = sandbox.json("parse a.calc");
    assert_eq!(
        (
            list(&json["diagnostics"]).len(),
            &json["omitted_diagnostics"]
        ),
        (1_000, &2_000.into())
    );
}

#[test]
fn a_bad_character_late_in_a_flood_is_counted_once() {
    let sandbox = Sandbox::new();
    sandbox.write("a.calc", "x := 1 + * 2 write x ? write x ".repeat(1_500));
    let said = sandbox.expect(1, "parse a.calc --show none").err;
    assert!(said.contains("2980 more errors"), "{said}");
}

#[test]
fn a_long_program_takes_the_fast_paths_to_the_same_answers() {
    let sandbox = Sandbox::new();
    let scanner = "%x NOTE\n%%\n\"{\" BEGIN(NOTE);\n<NOTE>\"}\" BEGIN(INITIAL);\n<NOTE>.|\\n ;\n\
                   [ \\n]+ ;\n[a-z]+ return ID;\n[+;] return yytext[0];\n";
    let grammar = "%token ID\n%left '+'\n%%\nall: %empty | all e ';';\ne: e '+' e | ID;\n";
    let valid = "alpha + beta { a note, with ; + and other signs in it } + gamma;\n".repeat(4_000);
    sandbox.write("g.l", scanner).write("g.y", grammar);

    let line = "parse a.txt -l g.l -l g.y --show none";
    let said = sandbox.write("a.txt", &valid).expect(0, line).out;
    assert!(said.contains("24000 tokens"), "{said}");

    let said = sandbox.write("a.txt", valid + "x y;").expect(1, line).err;
    assert!(said.contains("a.txt:4001:3"), "{said}");
}

#[test]
#[ignore = "slow"]
fn a_long_chain_of_rules_is_no_trouble_to_any_analysis() {
    let (sandbox, count) = (Sandbox::new(), 5_000);
    let rules: String = (0..count)
        .map(|n| format!("N{n} -> N{} | x {n}\n", n + 1))
        .collect();
    sandbox.write("g.bnf", rules + &format!("N{count} -> z\n"));
    assert_eq!(
        words(&sandbox.json("first-follow g.bnf")["nonterminals"][0]["first"]),
        "x z"
    );
    sandbox.expect(0, "parse -e z -l g.bnf --parser earley --show none");
    sandbox.expect(0, "first-follow g.bnf --why 'FIRST(N0) z'");
}

#[test]
fn passing_a_limit_names_it_and_the_rule() {
    let sandbox = Sandbox::new();
    for regex in [
        "(a|b)*a(a|b){40}",
        "((a{1000}){1000}){1000}",
        &"(".repeat(5_000),
    ] {
        sandbox.write("g.bnf", format!("%token fine x\n%token big {regex}\n"));
        let said = sandbox
            .expect(2, "tokens -e a -l g.bnf --max-states 2000")
            .err;
        assert!(
            said.contains("limit") && said.contains("g.bnf:2:"),
            "{said}"
        );
    }
    assert!(
        sandbox
            .write("a.calc", " ".repeat(1_000_001))
            .expect(2, "tokens a.calc --max-file-size 1")
            .err
            .contains("limit")
    );
}
