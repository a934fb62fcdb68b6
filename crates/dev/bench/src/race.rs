//! Timing contestants fairly: in turns, so that a busy moment falls on all of them alike.

use std::time::Instant;

use anyhow::{Context, Result, ensure};

/// How long one run took, and a digest of what it produced.
pub(crate) struct Lap {
    pub(crate) seconds: f64,
    pub(crate) digest: u64,
}

pub(crate) type Contestant<'a> = (&'static str, Box<dyn FnMut() -> Result<Lap> + 'a>);

/// A contestant's median time, and the median over the rounds of its time over the first one's.
pub(crate) struct Standing {
    pub(crate) name: &'static str,
    pub(crate) seconds: f64,
    pub(crate) ratio: f64,
}

/// Times `work`, and gives what it returns.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// Runs a round to warm up, and then `rounds` more. Every digest must be the first contestant's.
pub(crate) fn race(rounds: u16, mut contestants: Vec<Contestant<'_>>) -> Result<Vec<Standing>> {
    let mut times = vec![Vec::new(); contestants.len()];
    for _ in 0..=rounds {
        let mut expected = None;
        for ((name, run), times) in contestants.iter_mut().zip(&mut times) {
            let lap = run()?;
            ensure!(
                *expected.get_or_insert(lap.digest) == lap.digest,
                "{name} gave a different result"
            );
            times.push(lap.seconds);
        }
    }
    let standing = |((name, _), own): (&Contestant<'_>, &Vec<f64>)| Standing {
        name,
        seconds: median(own[1..].to_vec()),
        ratio: median(
            own.iter()
                .zip(&times[0])
                .skip(1)
                .map(|(own, first)| own / first)
                .collect(),
        ),
    };
    Ok(contestants.iter().zip(&times).map(standing).collect())
}

/// A contestant that builds a tree for each of `programs`. Only `build` is timed. Every contestant must
/// get the same tree for the first program, as `write` shows it.
pub(crate) fn tree_builder<'a, Program, Tree>(
    name: &'static str,
    programs: &'a [Program],
    build: impl Fn(&Program) -> Option<Tree> + 'a,
    write: impl Fn(Tree, &Program) -> String + 'a,
) -> Contestant<'a> {
    let lap = move || {
        let parses = |program: &Program| std::hint::black_box(build(program)).is_some();
        let (seconds, all_parse) = timed(|| programs.iter().all(parses));
        let first = build(&programs[0])
            .filter(|_| all_parse)
            .with_context(|| format!("{name} rejected a program"))?;
        let written = write(first, &programs[0]);
        Ok(Lap {
            seconds,
            digest: written.bytes().map(usize::from).fold(0, mix),
        })
    };
    (name, Box::new(lap))
}

/// A table of how fast each contestant got through this `amount` of work.
pub(crate) fn print_standings(title: &str, unit: &str, amount: f64, standings: &[Standing]) {
    println!("\n| {title} | {unit} | the first is |\n| --- | --- | --- |");
    for standing in standings {
        let speed = amount / standing.seconds;
        println!(
            "| {} | {speed:.0} | {:.2}× |",
            standing.name, standing.ratio
        );
    }
}

pub(crate) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Mixes `value` into a digest. The C peers do the same.
pub(crate) fn mix(digest: u64, value: usize) -> u64 {
    digest.wrapping_mul(1_000_003).wrapping_add(value as u64)
}

#[test]
fn a_contestant_that_disagrees_stops_the_race() {
    let contestant = |seconds, digest| -> Contestant<'_> {
        ("peer", Box::new(move || Ok(Lap { seconds, digest })))
    };
    assert_eq!(
        race(3, vec![contestant(2.0, 7), contestant(5.0, 7)]).unwrap()[1].ratio,
        2.5
    );
    assert!(race(3, vec![contestant(2.0, 7), contestant(5.0, 8)]).is_err());
}
