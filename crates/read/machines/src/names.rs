//! The names of states: the marks beside one, and the ways to list several.

use std::collections::HashMap;

const START_MARKS: [&str; 12] = [
    "-->", "->", "=>", "→", "⟶", "⇒", "➔", "➜", "▶", "►", "↦", ">",
];
const ACCEPTING_MARKS: [&str; 8] = ["*", "∗", "★", "☆", "⋆", "←", "<-", "+"];
const BOTH_MARKS: [&str; 4] = ["<->", "↔", "⇄", "±"];

/// What a cell holds when there is no move.
const NOTHING: &str = "- -- --- – — − _ / ∅ Ø ø ⌀ φ Φ ϕ ф Ф ⊥ × {} phi null none empty invalid";

const DEAD_WORDS: &str = "dead trap sink error";
const START_WORDS: &str = "start starts starting initial initials init inicial iniciales inicio \
    initiale initiaux iniziale startzustand anfangszustand 初始状态 开始状态 初态 시작";
const ACCEPTING_WORDS: &str = "accept accepts accepting acceptance final finals finales finais \
    finaux finale finali acceptant acceptants aceptación acepta aceitação aceita endzustand \
    endzustände endzuständen endzustaende ende terminal terminaux 接受状态 终止状态 终态 수락";

/// The two things that can be said of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Start,
    Accepting,
}

impl Role {
    /// The role that a word such as `initial` or `final` names.
    pub(super) fn named(word: &str) -> Option<Role> {
        if is_among(word, START_WORDS) {
            Some(Role::Start)
        } else if is_among(word, ACCEPTING_WORDS) {
            Some(Role::Accepting)
        } else {
            None
        }
    }
}

/// A state's name, and what the marks beside it say.
#[derive(Clone, Debug)]
pub(super) struct Marked {
    pub(super) name: String,
    pub(super) roles: Vec<Role>,
}

impl Marked {
    /// Reads `→*q0`, `q2*` or `q0 (start)`. The name is empty if there are only marks.
    pub(super) fn read(text: &str) -> Self {
        let mut roles = Vec::new();
        let mut rest = text.trim();
        while let Some((shorter, said)) = without_a_mark(rest) {
            rest = shorter.trim();
            roles.extend(said);
        }
        Self {
            name: tidy(rest),
            roles,
        }
    }

    /// Whether it is one word, or one set.
    pub(super) fn is_a_name(&self) -> bool {
        !self.name.is_empty() && !self.name.contains(char::is_whitespace)
    }
}

/// `text` without one mark at its front or its end, and the roles that the mark gives.
fn without_a_mark(text: &str) -> Option<(&str, Vec<Role>)> {
    let kinds: [(&[&str], &[Role]); 3] = [
        (&BOTH_MARKS, &[Role::Start, Role::Accepting]),
        (&START_MARKS, &[Role::Start]),
        (&ACCEPTING_MARKS, &[Role::Accepting]),
    ];
    for (marks, roles) in kinds {
        for mark in marks {
            // A name such as `<q0>` or `q+` keeps its last character.
            let at_end = text
                .strip_suffix(mark)
                .filter(|_| ![">", "+"].contains(mark));
            if let Some(rest) = text.strip_prefix(mark).or(at_end) {
                return Some((rest, roles.to_vec()));
            }
        }
    }

    // Some books write `2F`.
    if let Some(number) = text
        .strip_suffix('F')
        .filter(|it| it.trim().parse::<usize>().is_ok())
    {
        return Some((number, vec![Role::Accepting]));
    }

    // A remark in parentheses is a mark if it names a role, or calls the state dead.
    let (rest, remark) = text.strip_suffix(')')?.rsplit_once('(')?;
    let roles: Vec<Role> = match remark {
        "F" | "f" => vec![Role::Accepting],
        _ => remark
            .split([' ', ',', '/'])
            .filter_map(Role::named)
            .collect(),
    };
    let is_dead = remark
        .split(' ')
        .next()
        .is_some_and(|word| is_among(word, DEAD_WORDS));
    (!roles.is_empty() || is_dead && !rest.trim().is_empty()).then_some((rest, roles))
}

/// A name in the form that it is known by. A set, as the name of one state, has no spaces.
pub(super) fn tidy(name: &str) -> String {
    if name.starts_with(['{', '[', '(']) {
        name.split_whitespace().collect()
    } else {
        name.trim().to_owned()
    }
}

/// A name from a drawing, which may have spaces, as a word that a table can hold.
pub(super) fn one_word(name: &str) -> String {
    Vec::from_iter(tidy(name).split_whitespace()).join("_")
}

/// How often each word occurs in a file. A state is named again and again, and a word of a title once.
pub(super) struct WordCounts(HashMap<String, usize>);

impl WordCounts {
    pub(super) fn of<'a>(lines: impl Iterator<Item = &'a str>) -> Self {
        let mut counts = HashMap::new();
        for word in lines.flat_map(plain_words) {
            *counts.entry(word.to_owned()).or_insert(0) += 1;
        }
        Self(counts)
    }

    /// What is not a plain word, such as a set, is never counted.
    pub(super) fn count(&self, word: &str) -> usize {
        self.0.get(word).copied().unwrap_or(0)
    }

    pub(super) fn occurs_once(&self, word: &str) -> bool {
        self.count(word) == 1
    }
}

/// The runs of letters, digits and primes in `text`.
pub(super) fn plain_words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !is_in_a_name(c))
        .filter(|word| !word.is_empty())
}

pub(super) fn is_in_a_name(character: char) -> bool {
    character.is_alphanumeric() || "_'′".contains(character)
}

/// The names in `{p, q}`, `p q` or `∅`.
pub(super) fn members(list: &str) -> Vec<&str> {
    let is_separator = |c: char| c.is_whitespace() || "{}[],;∪".contains(c);
    let words = list.split(is_separator).filter(|word| !word.is_empty());
    words.filter(|word| !is_among(word, NOTHING)).collect()
}

/// Whether `word` is one of `words`, which have spaces between them, in any letter case.
pub(super) fn is_among(word: &str, words: &str) -> bool {
    let small = word.to_lowercase();
    words
        .split(' ')
        .any(|known| known == word || known == small)
}
