//! Files, pipes and colour: how the command behaves towards the system.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::sandbox::{Sandbox, list};

#[test]
fn programs_read_the_same_however_they_are_saved() {
    let (sandbox, text) = (Sandbox::new(), "read a // café\nwrite a\n");
    let utf16 = |to_bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(to_bytes)
            .collect::<Vec<u8>>()
    };
    let expected = sandbox.write("A.CALC", text).expect(0, "tokens A.CALC").out;
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.chars().map(|character| character as u8).collect(),
    ] {
        assert_eq!(
            sandbox
                .write("A.CALC", &bytes)
                .expect(0, "tokens A.CALC")
                .out,
            expected,
            "{bytes:?}"
        );
    }
    assert!(sandbox.run("tokens A.CALC").err.contains("windows-1252"));
    assert!(
        sandbox
            .write("A.CALC", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0")
            .expect(2, "tokens A.CALC")
            .err
            .contains("binary")
    );
}

#[test]
fn offsets_are_those_of_the_file_even_where_line_ends_were_made_plain() {
    let sandbox = Sandbox::new();
    sandbox
        .write("lines.bnf", "%token word [a-z]+\n%token end \\n\n")
        .write("a.txt", "ab\r\ncd");
    let tokens = sandbox.json("tokens a.txt -l lines.bnf");
    let spans: Vec<String> = list(&tokens["tokens"])
        .iter()
        .map(|token| format!("{}..{}", token["start"], token["end"]))
        .collect();
    assert_eq!(spans, ["0..2", "2..4", "4..6"]);
    sandbox
        .write(
            "http.bnf",
            "%token word [a-z]+\n%token end \\r\\n\n%skip space \" \"\n",
        )
        .expect(0, "tokens a.txt -l http.bnf");
}

#[test]
fn a_grammar_beside_a_program_can_claim_its_extension() {
    let sandbox = Sandbox::new();
    sandbox
        .write("work/robot.bnf", "%extension bot\nS -> go !\n")
        .write("work/a.BOT", "go!")
        .write("a.txt", "go!");
    sandbox.expect(0, "parse work/a.BOT");
    assert_eq!(sandbox.json("first-follow work/a.BOT")["start"], "S");
    assert!(sandbox.expect(1, "parse a.txt").err.contains("--lang"));
}

#[test]
fn standard_input_is_read() {
    let sandbox = Sandbox::new();
    let input = File::open(sandbox.write("a", "S -> x").path("a")).unwrap();
    let output = sandbox
        .command("frontend", "first-follow -")
        .stdin(input)
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("S → x"));
}

#[test]
fn an_output_file_is_whole_or_untouched() {
    let sandbox = Sandbox::new();
    sandbox
        .write("old.svg", "old")
        .write("g.bnf", "S -> S a | b");
    sandbox.expect(2, "automaton '(a|b)*a(a|b){7}' -o old.svg");
    sandbox.expect(2, "transform g.bnf -o g.bnf");
    assert_eq!(
        [sandbox.read("old.svg"), sandbox.read("g.bnf")],
        ["old", "S -> S a | b"]
    );
    sandbox.expect(0, "automaton a -o old.svg");
    assert!(sandbox.read("old.svg").starts_with("<svg"));
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 2);
}

#[test]
fn a_forgotten_name_after_the_flag_costs_no_file() {
    let sandbox = Sandbox::new();
    sandbox.write("sheet.txt", "S -> a\n\nFIRST(S) =\n");
    let files = [
        "a1.txt", "a2.txt", "a0.md", "a.calc", "b.calc", "a.json", "b.json",
    ];
    for name in files {
        sandbox.write(name, "FIRST(S) = {a}\n");
    }
    for line in [
        "grade sheet.txt -o a1.txt a2.txt",
        "grade sheet.txt -o a0.md a2.txt",
        "grade sheet.txt -o a1.txt",
        "quiz --answers -o a1.txt",
        "report calc -o a1.txt",
        "parse -o a.calc b.calc",
        "parse -o a.json b.json",
    ] {
        sandbox.expect(2, line);
    }
    for name in files {
        assert_eq!(sandbox.read(name), "FIRST(S) = {a}\n", "{name}");
    }

    // Marks can be written again.
    for line in [
        "a1.txt a2.txt -o marks.txt",
        "-o marks.csv a1.txt",
        "--output=marks.txt a1.txt",
    ] {
        sandbox.expect(0, &format!("grade sheet.txt {line}"));
        sandbox.expect(0, &format!("grade sheet.txt {line}"));
    }
}

#[test]
fn a_job_with_no_result_keeps_the_last_one() {
    let sandbox = Sandbox::new();
    for name in ["f.txt", "f.md", "f.tex", "f.svg"] {
        for job in [
            "-e 'write ('",
            "-e 'write (' --show ast",
            "--form 'write ('",
        ] {
            let said = sandbox
                .write(name, "old")
                .expect(1, &format!("parse {job} -o {name}"))
                .err;
            assert_eq!(sandbox.read(name), "old", "{job}");
            assert!(said.contains("was not written"), "{said}");
        }
    }
}

#[test]
fn an_input_is_kept_under_any_name() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", "S -> S a | b").write("p.json", "[]");
    std::fs::hard_link(sandbox.path("g.txt"), sandbox.path("link.txt")).unwrap();
    sandbox.expect(2, "transform g.txt -o link.txt");
    sandbox.expect(2, "first-follow p.json -o p.json");

    let mut command = sandbox.command("frontend", "transform - -o g.txt");
    command.stdin(File::open(sandbox.path("g.txt")).unwrap());
    assert_eq!(command.output().unwrap().status.code(), Some(2));
    assert_eq!(
        sandbox.read("g.txt") + &sandbox.read("p.json"),
        "S -> S a | b[]"
    );
}

#[test]
fn a_closed_pipe_changes_neither_the_status_nor_the_errors() {
    assert_eq!(tokens_into_a_closed_pipe(""), (Some(0), String::new()));
    let (status, said) = tokens_into_a_closed_pipe("&");
    assert_eq!(status, Some(1));
    assert!(said.starts_with("error"), "{said}");
}

fn tokens_into_a_closed_pipe(start: &str) -> (Option<i32>, String) {
    let sandbox = Sandbox::new();
    sandbox.write("a.calc", start.to_owned() + &"read a\n".repeat(50_000));
    let mut child = sandbox
        .command("frontend", "tokens a.calc")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn colour_comes_only_when_asked_for_and_control_characters_never() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.calc", "a \x1b[2J \u{9b} \u{202e}")
        .write("g.bnf", "S -> \"\x1b[2J\" | \"\x1b[2J\" x");
    for line in [
        "tokens a.calc",
        "tokens a.calc --trace",
        "tokens a.calc --format json",
        "check g.bnf",
        "transform g.bnf",
        "generate scanner g.bnf",
    ] {
        let run = sandbox.run(line);
        assert!(!(run.out + &run.err).contains(['\x1b', '\u{9b}']), "{line}");
    }
    assert!(
        sandbox
            .run("tokens -e & --color always")
            .err
            .contains("\x1b[31m")
    );
}

#[test]
fn watching_reruns_when_the_file_is_saved() {
    let sandbox = Sandbox::new();
    let mut child = sandbox
        .write("g.bnf", "S -> a")
        .command("frontend", "check g.bnf --watch -o out.txt")
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut runs = BufReader::new(child.stderr.take().unwrap())
        .lines()
        .map(Result::unwrap)
        .filter(|line| line.contains("watching"));
    let first = runs.next().map(|_| sandbox.read("out.txt"));
    sandbox.write("g.bnf", "S -> S a | b");
    let second = runs.next().map(|_| sandbox.read("out.txt"));
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(
        first.unwrap().starts_with("g.bnf is LL(1)")
            && second.unwrap().starts_with("g.bnf is LR(0)")
    );
}
