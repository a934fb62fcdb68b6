//! The workbench as a library, with no disk.

use frontend_workbench::request::{Input, Parse, Request, Settings};
use frontend_workbench::{Answer, Format, MemoryFiles, Status, Workbench, parse};

fn parse_file(files: &MemoryFiles, path: &str) -> Answer {
    let request = Parse {
        programs: vec![Input::File(path.into())],
        ..Parse::default()
    };
    Workbench::new(files, Settings::default()).answer(&Request::Parse(request))
}

#[test]
fn a_grammar_in_memory_can_claim_a_program_in_memory() {
    let mut files = MemoryFiles::new();
    files.insert("work/robot.bnf", "%extension bot\nS -> go !");
    files.insert("work/a.bot", "go!");
    let answer = parse_file(&files, "work/a.bot");
    assert_eq!(answer.to_string(Format::Text).unwrap(), "S\n├─ go\n└─ !\n");
    assert_eq!(answer.inputs(), ["work/robot.bnf", "work/a.bot"]);
}

#[test]
fn the_status_the_diagnostics_and_every_view_tell_of_one_error() {
    let mut files = MemoryFiles::new();
    files.insert("a.calc", "write 1 +");
    let answer = parse_file(&files, "a.calc");
    let (source, error) = answer.diagnostics().next().unwrap();
    assert_eq!((answer.status(), source.name()), (Status::No, "a.calc"));
    assert!(answer.draw_diagnostics(false).contains(&error.message));
    assert!(
        answer
            .to_string(Format::Json)
            .unwrap()
            .contains(&error.message)
    );
    assert!(answer.view(Format::Svg).unwrap().is_none());
}

#[test]
fn a_missing_file_is_a_failure() {
    let answer = parse_file(&MemoryFiles::new(), "a.calc");
    let failure = answer.to_string(Format::Text).unwrap_err();
    assert_eq!(answer.status(), Status::Failed);
    assert_eq!(
        failure.diagnostic().message,
        "cannot read a.calc: there is no such file"
    );
}

#[test]
fn one_call_gives_spans_in_the_text_as_it_was_given() {
    let text = "a\r\nbc";
    let tree = parse("%token word [a-z]+\nS -> word word", text).unwrap();
    let spans = tree.nodes().filter_map(|node| tree.label(node).span);
    assert_eq!(
        spans.map(|span| span.text(text)).collect::<Vec<_>>(),
        ["a", "bc"]
    );
}

#[test]
fn one_call_fails_with_the_first_error_and_its_place() {
    let failure = parse("S -> a b", "a a a").unwrap_err();
    assert_eq!(failure.diagnostic().message, "expected `b`, found `a`");
    assert!(failure.to_string().contains("<text>:1:3"));
}
