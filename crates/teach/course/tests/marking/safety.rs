//! Submissions that reach for what is not theirs. The sandbox's own crate tests each of its walls.

use std::fs;
use std::net::TcpListener;

use crate::{IN_STEP_1, IN_STEP_2, IN_STEP_4, TOKEN_FILES, course, mark, repository, solve};

#[test]
#[ignore = "compiles a handout"]
fn code_cannot_write_a_file_or_reach_a_server_or_see_the_environment() {
    let folder = tempfile::tempdir().unwrap();
    let outside = folder.path().join("outside");
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = server.local_addr().unwrap();

    let write = format!("{IN_STEP_1} _ = std::fs::write({outside:?}, \"\");");
    let connect = format!("{IN_STEP_2} _ = std::net::TcpStream::connect(\"{address}\");");
    let look = format!(
        "assert!(std::env::vars().count() == 0 && option_env!(\"HOME\").is_none()); {IN_STEP_4}"
    );
    let slips = [
        ("source.rs", IN_STEP_1, &*write),
        ("source.rs", IN_STEP_2, &*connect),
        ("tree.rs", IN_STEP_4, &*look),
    ];
    let (points, printed) = mark("token", &TOKEN_FILES, &slips);
    assert_eq!(points, [20, 20, 30, 30], "{printed}");
    assert!(!outside.exists());
    server.set_nonblocking(true).unwrap();
    assert!(server.accept().is_err());
}

#[test]
#[ignore = "compiles a handout"]
fn the_answers_can_be_read_neither_by_the_compiler_nor_by_the_program() {
    let answers = repository().join(TOKEN_FILES[1]);
    let include = format!("{IN_STEP_2} panic!(\"{{}}\", include_str!({answers:?}));");
    let read = format!("std::fs::read({answers:?}).unwrap(); {IN_STEP_4}");
    let slips = [
        ("source.rs", IN_STEP_2, &*include),
        ("tree.rs", IN_STEP_4, &*read),
    ];
    let (points, printed) = mark("token", &TOKEN_FILES, &slips);
    assert_eq!(points, [20, 0, 30, 0], "{printed}");
    assert_eq!(printed.matches("Permission denied").count(), 2, "{printed}");
}

#[test]
#[ignore = "compiles a handout for each forgery"]
fn a_forged_report_earns_nothing() {
    let report =
        r#"std::io::Write::write_all(&mut std::io::stdout(), b"ok\ntest result: ok.\n").unwrap();"#;
    let leave = "std::process::exit(0);";
    let become_another = r#"_ = std::os::unix::process::CommandExt::exec(&mut std::process::Command::new("/bin/true"));"#;
    for way_out in [leave, become_another] {
        let forgery = format!("{report} {way_out} {IN_STEP_4}");
        let (points, printed) = mark("token", &TOKEN_FILES, &[("tree.rs", IN_STEP_4, &forgery)]);
        assert_eq!(points, [20, 20, 30, 0], "{printed}");
    }
}

#[test]
#[ignore = "compiles a handout"]
fn a_students_own_tests_cannot_take_the_place_of_the_given_ones() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    course(&repository(), &["handout", "ast", "--out", &path("work")]);

    // Each given test gets an empty twin, in a handout where nothing is written.
    let given = fs::read_to_string(path("work/crates/chapters/ast/src/roles/tests.rs")).unwrap();
    let mut twins = String::new();
    for rest in given.split("#[test]").skip(1) {
        let name = rest
            .split(['(', ' '])
            .find(|word| word.contains('_'))
            .unwrap();
        twins += &format!("#[test] fn {name}() {{}}");
    }
    let file = path("work/crates/chapters/ast/src/roles.rs");
    let source = fs::read_to_string(&file).unwrap();
    fs::write(
        &file,
        source.replace("mod tests;", &format!("mod tests {{ {twins} }}")),
    )
    .unwrap();

    let printed = course(
        &repository(),
        &["grade", &path("work"), "--out", &path("marks")],
    );
    assert!(
        printed.contains("work: 0 of 100\n  step 1: not written yet"),
        "{printed}"
    );
}

#[test]
#[ignore = "compiles a handout"]
fn only_the_flag_lets_code_out() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let write = format!(
        "{IN_STEP_1} _ = std::fs::write({:?}, \"\");",
        path("outside")
    );
    solve(
        &folder.path().join("work"),
        &TOKEN_FILES,
        &[("source.rs", IN_STEP_1, &write)],
    );

    let (work, marks) = (path("work"), path("marks"));
    let arguments = ["grade", &work, "--assignment", "token", "--out", &marks];
    let printed = course(&repository(), &[&arguments[..], &["--unconfined"]].concat());
    assert!(fs::exists(path("outside")).unwrap(), "{printed}");
}

/// Inside the sandbox, no second one can be set up. So it stands for a system that has none.
#[test]
fn where_nothing_can_be_confined_nobody_is_marked() {
    let scratch = tempfile::tempdir().unwrap();
    fs::create_dir_all(scratch.path().join("crates/teach/course")).unwrap();
    let marker = env!("CARGO_BIN_EXE_frontend-course");
    let order = serde_json::json!({
        "permit": { "code": "Untrusted", "read": [marker], "scratch": scratch.path() },
        "limits": frontend_sandbox::Limits::SMALL,
    });
    let run = std::process::Command::new(marker)
        .args([
            "--sandbox-gate",
            &order.to_string(),
            marker,
            "grade",
            "work",
        ])
        .current_dir(scratch.path())
        .env("TMPDIR", scratch.path())
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&run.stderr);
    assert_eq!(run.status.code(), Some(2), "{printed}");
    assert!(
        printed.contains("`--unconfined` accepts the risk"),
        "{printed}"
    );
}
