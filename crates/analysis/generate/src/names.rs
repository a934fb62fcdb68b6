//! Rust identifiers for names that may be anything at all, such as `E'` and `<=`.

use std::collections::HashSet;

/// Hands out identifiers, never the same one twice.
pub(crate) struct Names {
    taken: HashSet<String>,
}

impl Names {
    /// `reserved` lists, between spaces, the identifiers that must not be handed out.
    pub(crate) fn new(reserved: &str) -> Self {
        Self {
            taken: reserved.split(' ').map(String::from).collect(),
        }
    }

    /// `LeftParen`
    pub(crate) fn camel_case(&mut self, name: &str) -> String {
        let capitalise = |word: &String| word[..1].to_uppercase() + &word[1..];
        self.unique(words(name).iter().map(capitalise).collect())
    }

    /// `parse_left_paren`
    pub(crate) fn snake_case(&mut self, prefix: &str, name: &str) -> String {
        self.unique(format!("{prefix}_{}", words(name).join("_")))
    }

    /// Takes the first of `stem`, `stem2`, `stem3` and so on that is free.
    fn unique(&mut self, stem: String) -> String {
        let mut name = stem.clone();
        let mut number = 1;
        while self.taken.contains(&name) {
            number += 1;
            name = format!("{stem}{number}");
        }
        self.taken.insert(name.clone());
        name
    }
}

/// The name as lower-case ASCII words, of which the first begins with a letter.
fn words(name: &str) -> Vec<String> {
    let is_phrase = name.contains(char::is_alphanumeric);
    let mut spelled = String::new();
    let mut previous = ' ';
    for character in name.chars() {
        match character {
            'A'..='Z' if previous.is_ascii_lowercase() => spelled.extend([' ', character]),
            _ if character.is_ascii_alphanumeric() => spelled.push(character),
            '\'' if is_phrase => spelled.push_str(" prime "),
            _ if is_phrase && character.is_ascii() => spelled.push(' '),
            _ => spelled.push_str(&format!(" {} ", mark_name(character))),
        }
        previous = character;
    }
    let mut words: Vec<String> = spelled.split_whitespace().map(str::to_lowercase).collect();
    if words
        .first()
        .is_none_or(|first| !first.starts_with(char::is_alphabetic))
    {
        words.insert(0, "symbol".to_owned());
    }
    words
}

fn mark_name(mark: char) -> String {
    let name = match mark {
        '+' => "plus",
        '-' => "minus",
        '*' => "star",
        '/' => "slash",
        '%' => "percent",
        '=' => "equals",
        '<' => "less",
        '>' => "greater",
        '!' => "bang",
        '?' => "question",
        '&' => "and",
        '|' => "bar",
        '^' => "caret",
        '~' => "tilde",
        '.' => "dot",
        ',' => "comma",
        ':' => "colon",
        ';' => "semicolon",
        '(' => "left paren",
        ')' => "right paren",
        '[' => "left bracket",
        ']' => "right bracket",
        '{' => "left brace",
        '}' => "right brace",
        '#' => "hash",
        '@' => "at",
        '$' => "dollar",
        '\\' => "backslash",
        '\'' => "quote",
        '"' => "double quote",
        '_' => "underscore",
        '`' => "backtick",
        '\n' => "newline",
        _ => return format!("u{:x}", u32::from(mark)),
    };
    name.to_owned()
}
