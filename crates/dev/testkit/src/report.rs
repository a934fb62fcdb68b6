//! Assertions that say in words what is wrong, where `assert_eq!` would print two long values.
//!
//! `#[track_caller]` makes a failure name the line of the test, and not a line of this file.

use std::collections::BTreeSet;
use std::fmt::Display;

/// A word or a sentence in quotes, or `ε` if it is empty. A line end or a tab is shown as an escape.
pub fn quoted(word: &str) -> String {
    if word.is_empty() {
        return "ε".to_owned();
    }

    let mut shown = String::new();
    for character in word.chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    format!("`{shown}`")
}

/// Fails with a message such as "the NFA accepts `ab`, but should reject it".
#[track_caller]
pub fn assert_accepts(subject: impl Display, word: &str, does: bool, should: bool) {
    if does && !should {
        panic!("{subject} accepts {}, but should reject it", quoted(word));
    }
    if should && !does {
        panic!("{subject} rejects {}, but should accept it", quoted(word));
    }
}

/// Fails with a message such as "in FIRST(A), `b` is missing". `show` puts a member into words.
#[track_caller]
pub fn assert_same_set<T: Ord>(
    place: impl Display,
    found: &BTreeSet<T>,
    expected: &BTreeSet<T>,
    show: impl Fn(&T) -> String,
) {
    if let Some(missing) = expected.difference(found).next() {
        panic!("in {place}, {} is missing", show(missing));
    }
    if let Some(extra) = found.difference(expected).next() {
        panic!("in {place}, {} should not be there", show(extra));
    }
}

/// Fails at the first place where two lists differ, and says what each has there.
#[track_caller]
pub fn assert_same_list<T: PartialEq>(
    place: impl Display,
    found: &[T],
    expected: &[T],
    show: impl Fn(&T) -> String,
) {
    for at in 0..found.len().max(expected.len()) {
        let fault = match (found.get(at), expected.get(at)) {
            (Some(found), Some(expected)) if found != expected => {
                format!("is {}\nbut should be {}", show(found), show(expected))
            }
            (Some(extra), None) => format!("should not be there: {}", show(extra)),
            (None, Some(missing)) => format!("is missing: {}", show(missing)),
            _ => continue,
        };
        panic!("in {place}, number {} {fault}", at + 1);
    }
}

/// The input of a test, which is printed if the test fails while this value is alive.
///
/// A property test prints its own input. This does the same for an example, even if the panic is in the
/// code under test.
#[must_use = "the input is shown only while this value is kept in a variable"]
pub struct Input(String);

impl Input {
    /// Begins to watch for a failure.
    pub fn new(input: impl Display) -> Self {
        Self(input.to_string())
    }
}

// A panic drops every variable on its way out of the test.
impl Drop for Input {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("input: {}", self.0);
        }
    }
}
