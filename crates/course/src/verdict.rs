//! What became of a step, as read from the output of its tests.

/// How many lines of a failure are shown.
pub(crate) const MOST_LINES: usize = 14;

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
        if let Some(number) = blank_reached(output) {
            return Verdict::Blank(number);
        }

        // Each test that failed has a section, which begins `---- NAME stdout ----`.
        let Some(section) = output.split("\n---- ").nth(1) else {
            return Verdict::Failed(cause_of_crash(output).to_owned());
        };
        let name = before(section, " ");
        let panics: Vec<&str> = before(section, "\nfailures:")
            .split("panicked at ")
            .skip(1)
            .collect();

        // A panic begins with its place. A property test panics last at its own line, so the place
        // in the student's code is that of the panic before.
        let (with_place, last) = match panics[..] {
            [] => ("", ""),
            [only] => (only, only),
            [.., earlier, last] => (earlier, last),
        };
        let heading = format!("{name} fails at {}", before(with_place, "\n"));

        let mut lines = vec![heading.as_str()];
        for line in last.lines().skip(1) {
            let is_noise = line.is_empty() || line.starts_with('\t') || line.starts_with("note:");
            if !is_noise {
                lines.push(line);
            }
        }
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
        let plain = line.chars().filter(|character| !character.is_control());
        text.extend(plain.take(300));
        text.push('\n');
    }
    text.trim_end().to_owned()
}
