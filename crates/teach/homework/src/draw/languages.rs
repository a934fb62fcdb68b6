//! Drawing the questions that describe a language in words.
//!
//! In a description and its key, `X`, `Y` and `Z` stand for letters, which are drawn too.

use super::dice::Dice;
use super::letters::Level;
use crate::kinds::Kind;
use crate::worksheet::wrapped;

/// Some words, and a regex or the rules of a grammar with ` & ` between them.
type Described = (&'static str, &'static str);

const REGULAR: [[Described; 6]; 3] = [
    [
        ("end with XY", "(X|Y)*XY"),
        ("begin with X and end with Y", "X(X|Y)*Y"),
        ("contain XX", "(X|Y)*XX(X|Y)*"),
        ("have exactly two X's", "Y*XY*XY*"),
        ("have at least two X's", "Y*XY*X(X|Y)*"),
        ("have at most two X's", "Y*(X|ε)Y*(X|ε)Y*"),
    ],
    [
        (
            "have a number of X's that is a multiple of three",
            "Y*(XY*XY*XY*)*",
        ),
        ("have an odd number of X's and end with Y", "Y*X(Y|XY*X)*Y"),
        ("do not contain XX", "(Y|XY)*(X|ε)"),
        ("have YY straight after every X", "(Y|XYY)*"),
        (
            "have an even length and begin with X",
            "X(X|Y)((X|Y)(X|Y))*",
        ),
        ("do not end with XY", "ε|Y|(X|Y)*(X|YY)"),
    ],
    [
        ("do not contain XYY", "Y*(X|XY)*"),
        ("do not contain XYX", "Y*(X|YYY*)*Y*"),
        (
            "contain both XX and YY",
            "(X|Y)*(XX(X|Y)*YY|YY(X|Y)*XX)(X|Y)*",
        ),
        (
            "have an even number of X's and of Y's",
            "(XX|YY|(XY|YX)(XX|YY)*(XY|YX))*",
        ),
        (
            "contain XX exactly once, where XXX counts as twice",
            "(Y|XY)*XX(Y|YX)*",
        ),
        (
            "have an even number of X's and do not contain YY",
            "(Y|ε)(X(Y|ε)X(Y|ε))*",
        ),
    ],
];

const CONTEXT_FREE: [[Described; 4]; 3] = [
    [
        ("X^n Y^n, where n ≥ 1", "S → X S Y | X Y"),
        ("X^n Y^(2n), where n ≥ 0", "S → X S Y Y | ε"),
        ("X^n Z Y^n, where n ≥ 0", "S → X S Y | Z"),
        ("X^(n+1) Y^n, where n ≥ 0", "S → X S Y | X"),
    ],
    [
        ("X^i Y^j, where i > j ≥ 0", "S → X S Y | X S | X"),
        (
            "X^i Y^j Z^(i+j), where i ≥ 0 and j ≥ 0",
            "S → X S Z | T & T → Y T Z | ε",
        ),
        (
            "X^i Y^(i+j) Z^j, where i ≥ 0 and j ≥ 0",
            "S → T U & T → X T Y | ε & U → Y U Z | ε",
        ),
        (
            "of X's and Y's that read the same backwards, with the empty string among them",
            "S → X S X | Y S Y | X | Y | ε",
        ),
    ],
    [
        (
            "X^i Y^j, where i ≥ 0, j ≥ 0 and i ≠ j",
            "S → X S Y | T | U & T → X T | X & U → Y U | Y",
        ),
        ("X^i Y^j, where 0 ≤ i ≤ j ≤ 2i", "S → X S Y | X S Y Y | ε"),
        (
            "of X's and Y's that have as many of one as of the other, with the empty string among them",
            "S → X S Y S | Y S X S | ε",
        ),
        (
            "X^i Y^j Z^k, where i = j or j = k, and each may be 0",
            "S → T V | W U & T → X T Y | ε & U → Y U Z | ε & V → Z V | ε & W → X W | ε",
        ),
    ],
];

pub(super) fn regular(dice: &mut Dice, level: Level, kind: Kind) -> Vec<String> {
    let (words, key) = dice.pick(&level.of(REGULAR));
    let (alphabet, letters) = dice.pick(&[
        ("a, b", "ab"),
        ("a, b", "ba"),
        ("0, 1", "01"),
        ("0, 1", "10"),
    ]);
    let wanted = if kind == Kind::Regex {
        "a regular expression"
    } else {
        "a DFA"
    };
    let task = format!("Write {wanted} for the strings over {{{alphabet}}} that {words}.");
    question(&task, key, letters, kind)
}

pub(super) fn context_free(dice: &mut Dice, level: Level) -> Vec<String> {
    let (words, key) = dice.pick(&level.of(CONTEXT_FREE));
    let letters = dice.pick(&["abc", "bac", "012", "102", "cba"]);
    let power = if words.contains('^') {
        " A power is a number of copies."
    } else {
        ""
    };
    question(
        &format!("Write a grammar for the strings {words}.{power}"),
        key,
        letters,
        Kind::Grammar,
    )
}

fn question(task: &str, key: &str, letters: &str, kind: Kind) -> Vec<String> {
    let task = format!("{} {}", with_letters(task, letters), kind.how_to_answer());
    let mut lines: Vec<String> = wrapped(&task)
        .iter()
        .map(|line| format!("# {line}"))
        .collect();
    lines.push("Key:".to_owned());
    lines.extend(with_letters(key, letters).split(" & ").map(str::to_owned));
    lines
}

fn with_letters(text: &str, letters: &str) -> String {
    let mut text = text.to_owned();
    for (placeholder, letter) in "XYZ".chars().zip(letters.chars()) {
        text = text.replace(placeholder, &letter.to_string());
    }
    text
}

#[cfg(test)]
mod tests {
    use frontend_automata::{Dfa, Dialect, Syntax};
    use frontend_cfg::Grammar;
    use frontend_earley::Parser;
    use frontend_sets::Sets;

    use super::*;

    fn strings(letters: &str, longest: usize) -> Vec<String> {
        let mut all = vec![String::new()];
        let mut next = 0;
        while all[next].len() < longest {
            all.extend(Vec::from_iter(
                letters
                    .chars()
                    .map(|letter| format!("{}{letter}", all[next])),
            ));
            next += 1;
        }
        all
    }

    fn count(string: &str, letter: char) -> usize {
        string.matches(letter).count()
    }

    #[test]
    fn each_regex_matches_what_its_words_say() {
        let meanings: [fn(&str) -> bool; 18] = [
            |it| it.ends_with("XY"),
            |it| it.starts_with('X') && it.ends_with('Y'),
            |it| it.contains("XX"),
            |it| count(it, 'X') == 2,
            |it| count(it, 'X') >= 2,
            |it| count(it, 'X') <= 2,
            |it| count(it, 'X').is_multiple_of(3),
            |it| count(it, 'X') % 2 == 1 && it.ends_with('Y'),
            |it| !it.contains("XX"),
            |it| {
                it.match_indices('X')
                    .all(|(at, _)| it[at..].starts_with("XYY"))
            },
            |it| it.len().is_multiple_of(2) && it.starts_with('X'),
            |it| !it.ends_with("XY"),
            |it| !it.contains("XYY"),
            |it| !it.contains("XYX"),
            |it| it.contains("XX") && it.contains("YY"),
            |it| count(it, 'X').is_multiple_of(2) && count(it, 'Y').is_multiple_of(2),
            |it| {
                it.as_bytes()
                    .windows(2)
                    .filter(|pair| pair == b"XX")
                    .count()
                    == 1
            },
            |it| count(it, 'X').is_multiple_of(2) && !it.contains("YY"),
        ];
        for ((words, key), means) in REGULAR.as_flattened().iter().zip(meanings) {
            let dfa =
                Dfa::from_regex(&Syntax::new(Dialect::Standard).parse(key).unwrap(), 100).unwrap();
            for string in strings("XY", 9) {
                assert_eq!(
                    dfa.matches(&string).is_some(),
                    means(&string),
                    "{words}: {string}"
                );
            }
        }
    }

    #[test]
    fn each_grammar_derives_what_its_words_say() {
        // Each meaning gets the string and its numbers of X's, Y's and Z's.
        type Meaning = fn(&str, usize, usize, usize) -> bool;
        fn sorted(string: &str) -> bool {
            string.as_bytes().is_sorted()
        }
        let meanings: [Meaning; 12] = [
            |it, x, y, z| sorted(it) && x == y && x >= 1 && z == 0,
            |it, x, y, z| sorted(it) && y == 2 * x && z == 0,
            |it, x, _, _| it == format!("{}Z{}", "X".repeat(x), "Y".repeat(x)),
            |it, x, y, z| sorted(it) && x == y + 1 && z == 0,
            |it, x, y, z| sorted(it) && x > y && z == 0,
            |it, x, y, z| sorted(it) && z == x + y,
            |it, x, y, z| sorted(it) && y == x + z,
            |it, _, _, z| it.chars().rev().eq(it.chars()) && z == 0,
            |it, x, y, z| sorted(it) && x != y && z == 0,
            |it, x, y, z| sorted(it) && x <= y && y <= 2 * x && z == 0,
            |_, x, y, z| x == y && z == 0,
            |it, x, y, z| sorted(it) && (x == y || y == z),
        ];
        for ((words, key), means) in CONTEXT_FREE.as_flattened().iter().zip(meanings) {
            let mut rules = Vec::new();
            for (head, bodies) in key.split(" & ").map(|rule| rule.split_once(" → ").unwrap()) {
                rules.extend(
                    bodies
                        .split(" | ")
                        .map(|body| (head, body.trim_matches('ε'))),
                );
            }
            let grammar = Grammar::from_rules(rules).unwrap();
            let parser = Parser::new(&grammar, &Sets::new(&grammar).unwrap());
            for string in strings("XYZ", 6) {
                let spaced: String = string.chars().flat_map(|letter| [letter, ' ']).collect();
                let is_derived = !parser
                    .trees(&grammar.sentence(&spaced), 1)
                    .unwrap()
                    .is_empty();
                let [x, y, z] = ['X', 'Y', 'Z'].map(|letter| count(&string, letter));
                assert_eq!(is_derived, means(&string, x, y, z), "{words}: {string}");
            }
        }
    }
}
