//! What became of a step, as read from the output of its tests.

use frontend_sandbox::{Limit, Limits};

/// How many lines of a failure are shown.
pub(crate) const MOST_LINES: usize = 14;
/// How many characters of a line are shown.
const MOST_CHARACTERS: usize = 300;
/// How many characters are shown before the place where two long values differ.
const LEAD_IN: usize = 40;

/// What proptest writes before the message of a test that has failed, and before its input.
const PROPERTY_FAILED: &str = "Test failed: ";
const PROPERTY_INPUT: &str = "minimal failing input: ";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Passed,
    /// It came to the `todo!` of the step with this number.
    Blank(usize),
    Failed(String),
    NotCompiled(String),
}

impl Verdict {
    /// The part of a failed run that a student needs: the last panic, which has the smallest input.
    pub(crate) fn of_failure(output: &str) -> Verdict {
        // Each test that failed has a section, which begins `---- NAME stdout ----`.
        let sections: Vec<&str> = output.split("\n---- ").skip(1).collect();
        let Some(section) = sections.first() else {
            return Verdict::Failed(cause_of_crash(output).to_owned());
        };

        // Only a test's last panic counts. It has caught the others, and gone on.
        for section in &sections {
            if let Some(number) = panics(section).last().and_then(|last| blank_reached(last)) {
                return Verdict::Blank(number);
            }
        }

        // A panic begins with its place. A property test panics last at its own line, so the place
        // in the student's code is that of the panic before.
        let (with_place, last) = match panics(section)[..] {
            [] => ("", ""),
            [.., earlier, last] if last.contains(PROPERTY_FAILED) => (earlier, last),
            [.., last] => (last, last),
        };
        let name = before(section, " ");
        let heading = format!("{name} fails at {}", before(with_place, "\n"));

        let mut lines = vec![heading];
        lines.extend(message_of(last));
        skip_to_the_difference(&mut lines);
        let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
        Verdict::Failed(excerpt(&lines, MOST_LINES))
    }

    /// In a word or two, for the step with this `number`.
    pub(crate) fn status(&self, number: usize) -> String {
        match self {
            Verdict::Passed => "passes".to_owned(),
            Verdict::Blank(blank) if *blank >= number => "not written yet".to_owned(),
            Verdict::Blank(blank) => format!("waits for step {blank}"),
            Verdict::Failed(_) => "fails".to_owned(),
            Verdict::NotCompiled(_) => "does not compile".to_owned(),
        }
    }

    pub(crate) fn details(&self) -> Option<&str> {
        match self {
            Verdict::Failed(details) | Verdict::NotCompiled(details) => Some(details),
            Verdict::Passed | Verdict::Blank(_) => None,
        }
    }

    /// The details if there are any, and otherwise the status.
    pub(crate) fn in_full(&self, number: usize) -> String {
        match self.details() {
            Some(details) => details.to_owned(),
            None => self.status(number),
        }
    }
}

/// What a program did that passed a limit.
pub(crate) fn past(limit: Limit, limits: Limits) -> String {
    let deed = match limit {
        Limit::Time => format!("did not finish in {} s", limits.time.as_secs()),
        Limit::Memory => format!("ran out of memory, at {} MB", limits.megabytes),
        Limit::Threads => format!("started over {} threads or processes", limits.threads),
        Limit::Output => format!("printed over {} MB", limits.output_megabytes),
        Limit::Disk => format!("wrote over {} MB of files", limits.disk_megabytes),
    };
    format!("{deed}; is there a loop that never ends?")
}

/// The panics in one test's section of the output. Each begins with a line that gives its place.
fn panics(section: &str) -> Vec<&str> {
    let own_part = before(section, "\nfailures:");
    own_part.split("panicked at ").skip(1).collect()
}

/// The lines of a panic's message, without what the test libraries add to it.
fn message_of(panic: &str) -> Vec<String> {
    let mut lines = Vec::new();
    for line in panic.lines().skip(1) {
        let is_noise = line.is_empty() || line.starts_with('\t') || line.starts_with("note:");
        if is_noise {
            continue;
        }

        // Where a test's one input is called `small`, the name tells a student nothing.
        if let Some(input) = line.strip_prefix(PROPERTY_INPUT) {
            lines.push(format!("input: {}", input.trim_start_matches("small = ")));
        } else {
            lines.push(line.trim_start_matches(PROPERTY_FAILED).to_owned());
        }
    }
    lines
}

/// `assert_eq!` prints `left` and `right` on two lines. If they would be cut short before the place
/// where they differ, this takes out most of the beginning that they share.
fn skip_to_the_difference(lines: &mut [String]) {
    for at in 1..lines.len() {
        let (Some(left), Some(right)) = (
            lines[at - 1].strip_prefix("  left: "),
            lines[at].strip_prefix(" right: "),
        ) else {
            continue;
        };

        let pairs = left.chars().zip(right.chars());
        let shared = pairs.take_while(|(left, right)| left == right).count();
        if shared > MOST_CHARACTERS / 2 {
            let rest = |side: &str| -> String { side.chars().skip(shared - LEAD_IN).collect() };
            let (left, right) = (rest(left), rest(right));
            lines[at - 1] = format!("  left: …{left}");
            lines[at] = format!(" right: …{right}");
        }
    }
}

/// The number of the step whose `todo!` the tests came to.
fn blank_reached(output: &str) -> Option<usize> {
    let (_, rest) = output.split_once("not yet implemented: step ")?;
    let digits: String = rest.chars().take_while(char::is_ascii_digit).collect();
    digits.parse().ok()
}

/// Why a program ended without a report on its tests.
fn cause_of_crash(output: &str) -> &'static str {
    if output.contains("overflowed its stack") {
        "a function calls itself without end"
    } else if output.contains("memory allocation of") {
        "the tests ran out of memory; is there a loop that never ends?"
    } else {
        "the tests ended early"
    }
}

/// The text up to the first `mark`, or all of it if there is none.
fn before<'a>(text: &'a str, mark: &str) -> &'a str {
    match text.split_once(mark) {
        Some((start, _)) => start,
        None => text,
    }
}

/// The text comes from a student's program, so it is cut short and stripped of control characters.
pub(crate) fn excerpt(lines: &[&str], most: usize) -> String {
    let mut text = String::new();
    for line in lines.iter().take(most) {
        let mut plain = line.chars().filter(|character| !character.is_control());
        text.extend(plain.by_ref().take(MOST_CHARACTERS));
        if plain.next().is_some() {
            text.push('…');
        }
        text.push('\n');
    }
    text.trim_end().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The verdict on a test called `t` that panics at each of these places, with these messages.
    fn verdict(panics: &[(&str, &str)]) -> Verdict {
        let mut output = String::from("failures:\n\n---- t stdout ----\n");
        for (place, message) in panics {
            output += &format!("\nthread 't' panicked at {place}\n{message}\n");
        }
        Verdict::of_failure(&(output + "\nfailures:\n    t\n"))
    }

    #[test]
    fn a_property_test_is_shown_as_its_message_and_its_input() {
        let last = "Test failed: `a` is missing.\n\
                    minimal failing input: small = S → a\n\tsuccesses: 0";
        assert_eq!(
            verdict(&[("mine.rs:1:", "`b` is missing"), ("tests.rs:9:", last)]).details(),
            Some("t fails at mine.rs:1:\n`a` is missing.\ninput: S → a")
        );
    }

    #[test]
    fn long_values_are_shown_where_they_differ() {
        let shared = "é".repeat(500);
        let message = format!("not equal\n  left: {shared}1\n right: {shared}2{shared}");
        let verdict = verdict(&[("tests.rs:9:", &message)]);
        let lines: Vec<&str> = verdict.details().unwrap().lines().collect();
        assert_eq!(lines[2], format!("  left: …{}1", "é".repeat(LEAD_IN)));
        assert!(lines[3].contains("é2é") && lines[3].ends_with('…'));
    }

    #[test]
    fn a_blank_counts_only_if_it_ends_the_test() {
        let blank = ("mine.rs:1:", "not yet implemented: step 4");
        assert_eq!(verdict(&[blank]), Verdict::Blank(4));
        assert_eq!(
            verdict(&[blank, ("tests.rs:9:", "wrong")]).details(),
            Some("t fails at tests.rs:9:\nwrong")
        );
    }
}
