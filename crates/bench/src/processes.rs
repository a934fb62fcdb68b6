//! Whole runs of `frontend`: against flex and bison, and against itself at a tenth the size.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

use crate::inputs::{self, bundled};
use crate::peers::{self, output_of};
use crate::race::{Contestant, Lap, median, race, timed};
use crate::settings::Settings;

/// Builds the command, and gives its path, which is beside this program's.
fn frontend() -> Result<PathBuf> {
    let cargo = std::env::var_os("CARGO").unwrap_or("cargo".into());
    output_of(Command::new(cargo).args(["build", "--release", "--package", "frontend"]))?;
    Ok(std::env::current_exe()?.with_file_name("frontend"))
}

fn command(program: impl AsRef<Path>, arguments: &str, folder: &Path) -> Command {
    let mut command = Command::new(program.as_ref());
    command.args(arguments.split(' ')).current_dir(folder);
    command
}

/// Picks from the output what the contestants must agree on.
type Digest = fn(&str) -> Option<u64>;
fn process(name: &'static str, mut command: Command, digest: Digest) -> Contestant<'static> {
    let lap = move || {
        let (seconds, output) = timed(|| output_of(&mut command));
        Ok(Lap {
            seconds,
            digest: digest(&output?).context("unexpected output")?,
        })
    };
    (name, Box::new(lap))
}

pub(crate) fn against_peers(settings: &Settings, calculator: &str, folder: &Path) -> Result<()> {
    let frontend = frontend()?;
    let regex = "(a|b)*a(a|b){14}";
    let grammar = settings
        .grammar
        .as_ref()
        .map_or_else(|| Ok(inputs::large_grammar()), fs::read_to_string)?;
    for (name, text) in [
        ("a.calc", calculator),
        ("a.bnf", &format!("%token t {regex}")),
        ("a.l", &format!("%%\n{regex} ;\n")),
        ("a.y", &grammar),
    ] {
        fs::write(folder.join(name), text)?;
    }
    let nothing: Digest = |_| Some(0);
    let total: Digest = |output| output.lines().last()?.split(' ').next()?.parse().ok();
    let flex_scanner = peers::build(bundled("calc")?.1.rules(), "flex", folder)?;
    let installed = |tool: &str| peers::is_installed(tool).then(|| PathBuf::from(tool));

    println!("\n| whole process | ms | peer | its ms | we are |\n| --- | --- | --- | --- | --- |");
    for (title, ours, peer_name, peer, theirs, digest) in [
        (
            r"Build the scanner for `(a\|b)*a(a\|b){14}`",
            "tokens -e abbbbbbbbbbbbbb -l a.bnf",
            "flex",
            installed("flex"),
            "-o a.c a.l",
            nothing,
        ),
        (
            "LALR(1) table of the large grammar",
            "table a.y --parser lalr --summary",
            "bison",
            installed("bison"),
            "-Wnone -o a.c a.y",
            nothing,
        ),
        (
            "The same",
            "table a.y --parser lalr --summary",
            "bison, writing no parser",
            installed("bison"),
            "-Wnone -fsyntax-only a.y",
            nothing,
        ),
        (
            "`tokens --count` on the calculator text",
            "tokens a.calc --count",
            "a compiled flex scanner",
            flex_scanner,
            "count a.calc",
            total,
        ),
    ] {
        let Some(peer) = peer else {
            println!("| {title} | | {peer_name} | not installed | |");
            continue;
        };
        let contestants = vec![
            process("frontend", command(&frontend, ours, folder), digest),
            process(peer_name, command(peer, theirs, folder), digest),
        ];
        let standings = race(settings.rounds, contestants)?;
        println!(
            "| {title} | {:.0} | {peer_name} | {:.0} | {:.1}× |",
            1e3 * standings[0].seconds,
            1e3 * standings[1].seconds,
            standings[1].ratio
        );
    }

    fs::write(folder.join("small.calc"), inputs::calculator(1_000))?;
    fs::write(
        folder.join("A.java"),
        "class A { int size() { return 1_000; } }\n".repeat(50),
    )?;
    let small_jobs = ["--version", "parse small.calc", "tokens A.java"]
        .map(|job| process(job, command(&frontend, job, folder), nothing));
    println!("\n| small job | ms | against only starting |\n| --- | --- | --- |");
    for standing in race(settings.rounds, small_jobs.into())? {
        println!(
            "| `{}` | {:.1} | {:.1}× |",
            standing.name,
            1e3 * standing.seconds,
            standing.ratio
        );
    }
    Ok(())
}

/// Makes an input of a given size.
type MakeInput<'a> = &'a dyn Fn(usize) -> String;

pub(crate) fn by_size(settings: &Settings, calculator: &str, folder: &Path) -> Result<()> {
    let frontend = frontend()?;
    fs::write(folder.join("runs.bnf"), "%token one [a]\n%token run a*b\n")?;
    let lines = |size: usize| {
        calculator[..calculator[..size.min(calculator.len())]
            .rfind('\n')
            .unwrap_or(0)]
            .to_owned()
    };
    let chain = |count: usize| {
        (0..count)
            .map(|n| format!("N{n} -> N{} | x N{}\n", n + 1, n / 2))
            .chain([format!("N{count} -> z\n")])
            .collect()
    };
    let jobs: [(&str, &str, usize, MakeInput<'_>); 9] = [
        (
            "calculator text",
            "tokens job",
            calculator.len() / 10,
            &lines,
        ),
        (
            "calculator text",
            "tokens job --format json",
            calculator.len() / 10,
            &lines,
        ),
        (
            "calculator text",
            "parse job --show none",
            calculator.len() / 10,
            &lines,
        ),
        (
            "calculator text",
            "parse job",
            calculator.len() / 100,
            &lines,
        ),
        (
            "500,000 nested parentheses",
            "parse job --show ast",
            500_000,
            &|n| format!("write {}1{}", "(".repeat(n), ")".repeat(n)),
        ),
        (
            "500,000 chained operators",
            "parse job --show ast",
            500_000,
            &|n| format!("write 1{}", "+1".repeat(n)),
        ),
        (
            "2,000,000 `a`s, with rules `a` and `a*b`",
            "tokens job --count -l runs.bnf",
            2_000_000,
            &|n| "a".repeat(n),
        ),
        ("300,000 errors", "parse job --show none", 300_000, &|n| {
            "x := 1 + * 2\n".repeat(n)
        }),
        ("50,000 rules", "first-follow job", 50_000, &chain),
    ];
    println!(
        "\n| input | command | ms | at ten times the size: time | memory | MB \
         of memory | over the input |\n|{}",
        " --- |".repeat(7)
    );
    for (title, arguments, size, make) in jobs {
        let measure = |text: String| {
            fs::write(folder.join("job"), &text)?;
            let runs: Vec<(f64, f64)> = (0..settings.rounds.min(3))
                .map(|_| cost(&frontend, arguments, folder))
                .collect::<Result<_>>()?;
            anyhow::Ok((
                median(runs.iter().map(|run| run.0).collect()),
                runs[0].1,
                text.len() as f64,
            ))
        };
        let ((seconds, bytes, _), (more_seconds, more_bytes, input)) =
            (measure(make(size))?, measure(make(10 * size))?);
        let (time, memory) = (more_seconds / seconds, more_bytes / bytes);
        println!(
            "| {title} | `{arguments}` | {:.0} | {time:.1}× | {memory:.1}× | {:.0} | {:.1}× |",
            1e3 * seconds,
            more_bytes / 1e6,
            more_bytes / input
        );
    }
    Ok(())
}

/// The seconds that a command takes, and the most bytes of memory that it holds.
///
/// A process's peak begins at its parent's, so the command is started by a fresh copy of this program.
fn cost(frontend: &Path, arguments: &str, folder: &Path) -> Result<(f64, f64)> {
    let mut measurer = Command::new(std::env::current_exe()?);
    let output = output_of(
        measurer
            .arg("--measure")
            .arg(frontend)
            .args(arguments.split(' '))
            .current_dir(folder),
    )?;
    let (seconds, bytes) = output
        .trim()
        .split_once(' ')
        .context("nothing was measured")?;
    Ok((seconds.parse()?, bytes.parse()?))
}

/// The other side of [`cost`].
pub(crate) fn measure(program: &str, arguments: &[String]) -> Result<()> {
    let mut command = Command::new(program);
    let (seconds, usage) = timed(|| {
        command
            .args(arguments)
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()?
            .wait4()
    });
    let usage = usage?;
    ensure!(
        matches!(usage.status.code(), Some(0 | 1)),
        "{command:?} failed"
    );
    println!("{seconds} {}", usage.rusage.maxrss);
    Ok(())
}
