//! The beginning of a rule: perhaps a number, then a head and an arrow.

use crate::words;
use crate::words::{is_blank, is_name_character};

/// Longer arrows come before those that they begin with.
const ARROWS: &[&str] = &[
    "---->", "====>", "--->", "===>", "-->", "- >", "==>", "::==", "::=", ":==", ":: =", "=::",
    "_>", "~>", "|->", "::->", ":->", "->", "=>", "::", "→", "⟶", "⇒", "⟹", "➝", "➔", "➜", "↦",
    "⭢", "∷=", "⩴", "≔", "—>", "–>", "−>", "−→", "-→", "\u{f0e0}", "\u{f0ae}", ":=", ":", "=",
    "<-", "←", ">",
];

/// No label or title before a head is longer than this.
const LONGEST_LABEL: usize = 40;

/// A head has at most this many words, as in `digit excluding zero`.
pub(crate) const MOST_WORDS: usize = 5;

/// Arrows that also turn up in titles and in bodies.
pub(crate) fn is_weak(arrow: &str) -> bool {
    matches!(arrow, ":" | "=" | ":=" | ">" | "<-" | "←")
}

/// Whether a line has an arrow that is seldom anything else. One that directly follows a quote, as
/// in `"->"`, does not count, but that of `E'->` does.
pub(crate) fn has_strong_arrow(line: &str) -> bool {
    let is_unquoted = |(at, _): (usize, &str)| {
        let before = &line[..at];
        let is_prime = before.trim_end_matches('\'').ends_with(is_name_character);
        !before.ends_with(['"', '\'']) || is_prime
    };
    ["->", "→", "⟶", "::="]
        .iter()
        .any(|arrow| line.match_indices(arrow).any(is_unquoted))
}

#[derive(Clone, Debug)]
pub(crate) struct Head {
    pub(crate) name: String,
    pub(crate) is_angled: bool,
    pub(crate) arrow: &'static str,
}

impl Head {
    /// Whether it is several bare words. ISO EBNF allows that, but so does any sentence.
    pub(crate) fn is_spaced(&self) -> bool {
        !self.is_angled && self.name.contains(' ')
    }
}

/// Reads `1. E →`, and gives what is left of the line.
pub(crate) fn rule_start(line: &str) -> Option<(Head, &str)> {
    let line = line.trim_start_matches(is_blank);
    let unlabelled = without_label(line).unwrap_or(line);

    // Slides put box-drawing characters, dingbats and emoji before a rule.
    let is_an_ornament = |c: char| {
        is_blank(c) || ('\u{2500}'..='\u{27bf}').contains(&c) || c >= '\u{1f300}' || c == '\u{fe0f}'
    };
    let plain = unlabelled.trim_start_matches(is_an_ornament);

    // Look for the head after whatever was passed over, and failing that, at the very start.
    let labelled = without_gloss(plain)
        .or((plain.len() < line.len()).then_some(plain))
        .or_else(|| without_title(line));
    labelled
        .and_then(head_and_arrow)
        .or_else(|| head_and_arrow(line))
}

pub(crate) fn head_and_arrow(text: &str) -> Option<(Head, &str)> {
    let (name, is_angled, rest) = name(text)?;
    let (arrow, body) = arrow(rest)?;
    let head = Head {
        name,
        is_angled,
        arrow,
    };
    Some((head, body))
}

/// Reads `digit excluding zero =`.
pub(super) fn spaced_rule_start(line: &str) -> Option<(Head, &str)> {
    let (mut words, mut rest) = (Vec::new(), without_label(line).unwrap_or(line));
    while let Some((word, false, after)) = name(rest).filter(|_| words.len() < MOST_WORDS) {
        words.push(word);
        rest = after;
    }

    // `a B → c` is a rule that is not context-free, and has no such name.
    let (arrow, body) = arrow(rest)?;
    let is_word = |word: &String| word.chars().filter(|c| c.is_lowercase()).count() >= 3;
    let head = Head {
        name: words.join(" "),
        is_angled: false,
        arrow,
    };
    (words.len() > 1 && words.iter().any(is_word)).then_some((head, body))
}

/// Reads a name, bare or in angle brackets, and says which it was.
pub(crate) fn name(text: &str) -> Option<(String, bool, &str)> {
    let text = text.trim_start_matches(is_blank);
    if let Some((name, length)) = words::angled(text).or_else(|| words::loosely_angled(text)) {
        return Some((name, true, &text[length..]));
    }
    let length = words::name_length(text, false);
    let is_name = text[..length].contains(|c: char| !c.is_ascii_digit());
    is_name.then(|| (words::plain_name(&text[..length]), false, &text[length..]))
}

pub(crate) fn arrow(text: &str) -> Option<(&'static str, &str)> {
    let text = text.trim_start_matches(is_blank);
    ARROWS
        .iter()
        .find_map(|&arrow| Some((arrow, text.strip_prefix(arrow)?)))
        .filter(|&(arrow, rest)| arrow != ">" || !rest.starts_with(['>', '=']))
}

/// Passes over `1.`, `2.3`, `(2)`, `[3a]`, `R4:`, `5`, `(a)` or a bullet.
pub(super) fn without_label(line: &str) -> Option<&str> {
    let bullets = ["•", "◦", "●", "·", "- ", "* ", "+ ", "\u{f0b7}"];
    if let Some(rest) = bullets.iter().find_map(|bullet| line.strip_prefix(bullet)) {
        return Some(rest);
    }
    if let Some(rest) = line.strip_prefix(|c| ('①'..='⑳').contains(&c)) {
        return Some(rest);
    }

    // A LaTeX command of the author's own may print the number.
    if let Some(command) = line.strip_prefix('\\') {
        let rest = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        return Some(rest.trim_start_matches([':', '.', ')']))
            .filter(|rest| begins_a_sure_rule(rest));
    }

    // A label is a letter, or a number, or both. The number may have parts and a letter of its own.
    let inside = line.strip_prefix(['(', '[']).unwrap_or(line);
    let after_letter = inside.strip_prefix(|c: char| c.is_ascii_alphabetic());
    let number = after_letter.unwrap_or(inside).trim_start_matches(' ');
    let mut rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let has_digits = rest.len() < number.len();
    while has_digits && let Some(part) = rest.strip_prefix('.').filter(|p| starts_with_digit(p)) {
        rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
    }
    if let Some(after) = rest.strip_prefix(|c: char| c.is_ascii_lowercase())
        && has_digits
        && after.starts_with([')', ']', '.'])
    {
        rest = after;
    }

    match rest.strip_prefix([')', ']', '.', ':', '、']) {
        // `S1: a = b` is a rule, but `R1: S -> a` is a label and a rule.
        Some(after) if after_letter.is_some() && rest.starts_with(':') => {
            (has_digits && begins_a_sure_rule(after)).then_some(after)
        }
        Some(after) => (has_digits || after_letter.is_some()).then_some(after),
        None => {
            let is_apart = rest.starts_with(|c| is_blank(c) || c == '<');
            (has_digits && after_letter.is_none() && is_apart).then_some(rest)
        }
    }
}

/// Passes over the Chinese name that some specifications put before each head, as in `语句 Stmt →`.
fn without_gloss(line: &str) -> Option<&str> {
    let (gloss, rest) = line.split_at(front(line).find(is_blank)?);
    let is_a_gloss = gloss
        .chars()
        .all(|c| ('\u{4e00}'..='\u{9fff}').contains(&c) || c == ':');
    (is_a_gloss && begins_a_sure_rule(rest)).then_some(rest)
}

/// Passes over the `G[S]:`, `Grammar:` or `P = {` that may come before the first rule.
pub(super) fn without_title(line: &str) -> Option<&str> {
    const TITLES: [&str; 6] = ["g", "p", "r", "grammar", "productions", "rules"];
    let end = front(line).find([':', '='])?;
    let (title, rest) = (line[..end].trim_end(), line[end + 1..].trim_start());
    let rest = rest.strip_prefix('{').unwrap_or(rest);

    let name = title.trim_end_matches(|c: char| c.is_numeric() || c == '\'');
    let is_title = TITLES.contains(&name.to_lowercase().as_str()) || named_start(title).is_some();
    let rest = without_label(rest.trim_start()).unwrap_or(rest);
    (is_title && begins_a_sure_rule(rest)).then_some(rest)
}

/// The `S` of `G[S]` or `G(S)`, which names a grammar and its start symbol.
pub(super) fn named_start(line: &str) -> Option<String> {
    let open = front(line).find(['[', '('])?;
    let grammar = line[..open].trim_end_matches(|c: char| c.is_numeric() || "' ".contains(c));
    let before = grammar.strip_suffix('G')?;
    let (name, _, rest) = name(&line[open + 1..])?;
    let stands_alone = !before.ends_with(|c: char| c.is_ascii_alphanumeric());
    (stands_alone && rest.trim_start().starts_with([']', ')'])).then_some(name)
}

/// As much of a line as a label could take.
fn front(line: &str) -> &str {
    &line[..line.floor_char_boundary(LONGEST_LABEL)]
}

fn begins_a_sure_rule(text: &str) -> bool {
    head_and_arrow(text).is_some_and(|(head, _)| !is_weak(head.arrow))
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}
