//! Descriptions in words, which a specification gives where a rule would be tedious:
//!
//! ```text
//! letter ::= any letter of the alphabet
//! STRING → "\"" <any char except "\"">* "\""
//! character = ? all visible characters ? ;
//! ```

use std::collections::HashSet;

use super::{Word, WordKind, angled, is_blank, is_name_character, quoted};
use crate::keywords::is_a_keyword;

/// No bracketed description that is longer than this is looked for.
const LONGEST: usize = 200;

/// A description shows itself within so many words.
const WORDS_LOOKED_AT: usize = 8;

/// Words that begin a description, as `any` does in `any letter`.
const OPENING_WORDS: &str = "any anything qualquer cualquier beliebiges beliebige любой любая tout";

/// Words that a description of characters is likely to have.
const TOPIC_WORDS: &str = "char chars character characters letter letters digit digits sequence \
    followed consisting starting beginning ascii unicode printable alphanumeric underscore quotes \
    caractere caracteres caracter carácter caractère letra letras dígito dígitos secuencia sequência \
    zeichen буквы цифры символ символов";

/// Words that hold a sentence together.
const SMALL_WORDS: &str = "an the of by or and with from to in that than but except excluding all \
    de del que con com ou por exceto excepto oder из или кроме";

/// Topic words in Chinese, where they are parts of one long name.
const CHINESE_WORDS: [&str; 5] = ["任意", "任何", "字母", "字符", "数字"];

/// The length of the description at the front of `text`, if there is one.
pub(super) fn length(
    text: &str,
    previous: Option<&Word>,
    heads: &HashSet<String>,
) -> Option<usize> {
    let window = &text[..text.floor_char_boundary(LONGEST)];
    match window.chars().next()? {
        '?' => special_sequence(window, previous),
        '<' | '⟨' => in_angle_brackets(window, heads),
        '"' => in_quotes(window),
        first
            if first.is_alphabetic()
                && describes(window, heads)
                && !has_a_nonterminal(window, heads) =>
        {
            Some(up_to_a_bar(text))
        }
        _ => None,
    }
}

/// Whether a body reads as a sentence, in whatever language: it has no symbol that is marked as
/// one, and several words that are no usual keywords. The `".*"` of a string says as little.
pub(super) fn is_all_words(body: &str, heads: &HashSet<String>) -> bool {
    if matches!(
        body.trim_end_matches([';', ' ']),
        "\".*\"" | "\".+\"" | "'.*'"
    ) {
        return true;
    }
    let words: Vec<&str> = body
        .split(|c| !is_name_character(c) && c != '-')
        .filter(|it| !it.is_empty())
        .collect();
    let has_symbols = body.starts_with(['"', '\'', '(', '[', '{'])
        || body.contains(['<', '⟨', '{', '*'])
        || words.iter().any(|&word| heads.contains(word));
    let is_plain = |word: &&&str| {
        word.chars().all(char::is_lowercase) && word.chars().count() > 3 && !is_a_keyword(word)
    };
    let plain = words.iter().filter(is_plain).count();
    let has_quotes = body.matches(['"', '\'']).count() > 1;
    !has_symbols && !has_quotes && words.len() >= 4 && plain >= 2 && words.len() + plain >= 7
}

/// ISO EBNF puts a description between question marks.
fn special_sequence(text: &str, previous: Option<&Word>) -> Option<usize> {
    let begins_a_term = previous
        .is_none_or(|word| word.kind == WordKind::Bar || word.is_mark(&[",", "(", "[", "{", "-"]));
    let (inside, _) = text[1..].split_once('?')?;
    let is_a_choice = inside.contains('|') || inside.contains(" : ");
    let has_words = inside.chars().filter(|c| c.is_alphabetic()).count() > 2;
    (begins_a_term && has_words && !is_a_choice).then_some(inside.len() + "??".len())
}

fn in_angle_brackets(text: &str, heads: &HashSet<String>) -> Option<usize> {
    let inside = &text[text.ceil_char_boundary(1)..];
    let first_word = inside.split(|c: char| !c.is_alphabetic()).next()?;
    let is_opened =
        is_among(first_word, OPENING_WORDS) && !inside[first_word.len()..].starts_with('>');

    // A `>` in quotes does not close it.
    let mut rest = inside;
    while !rest.starts_with(['>', '⟩']) {
        let first = rest.chars().next()?;
        rest = &rest[quoted(rest).map_or(first.len_utf8(), |(_, length)| length)..];
    }
    let words = &inside[..inside.len() - rest.len()];
    let is_description = is_opened || !first_word.is_empty() && has_a_sentence(words, heads);
    let length = text.len() - rest.len() + rest.ceil_char_boundary(1);
    (is_description && !heads.contains(words.trim())).then_some(length)
}

/// Chinese specifications describe a string inside its own quotes.
fn in_quotes(text: &str) -> Option<usize> {
    let (inside, length) = quoted(text)?;
    is_chinese_description(&inside).then_some(length)
}

/// A language whose statements read as English has `Set the radius of <name>`.
fn has_a_nonterminal(text: &str, heads: &HashSet<String>) -> bool {
    let alternative = &text[..up_to_a_bar(text)];
    let mut names = alternative
        .match_indices('<')
        .filter_map(|(at, _)| angled(&alternative[at..]));
    let is_opened = is_among(text.split(' ').next().unwrap_or(text), OPENING_WORDS);
    !is_opened && names.any(|(name, _)| heads.contains(&name))
}

/// Whether `text` begins as a description does, such as `any letter` or `a sequence of digits`.
fn describes(text: &str, heads: &HashSet<String>) -> bool {
    let first_word = text.split(|c| !is_name_character(c)).next().unwrap_or(text);
    if heads.contains(first_word) {
        return false;
    }
    let second_word = text[first_word.len()..]
        .strip_prefix(' ')
        .and_then(|r| r.split(' ').next());
    let is_plain = |word: &str| word.starts_with(char::is_alphabetic) && !heads.contains(word);
    is_among(first_word, OPENING_WORDS) && second_word.is_some_and(is_plain)
        || is_chinese_description(first_word)
        || has_a_sentence(text, heads)
}

/// Whether `text` begins with three or more plain words, of which one is small and one names a
/// topic. In a run of five or more, an article and two long words will do in place of the topic.
fn has_a_sentence(text: &str, heads: &HashSet<String>) -> bool {
    let (mut count, mut has_a_topic, mut has_a_small_word) = (0, false, false);
    let (mut long_words, mut has_an_article) = (0, false);
    for word in text.split(is_blank).take(WORDS_LOOKED_AT) {
        let word = word.trim_end_matches([',', '.', ';']);
        let is_plain = word.chars().all(|c| c.is_alphabetic() || c == '-') && !word.is_empty();
        if !is_plain || heads.contains(word) && !is_among(word, TOPIC_WORDS) {
            break;
        }
        count += 1;
        has_an_article |=
            ["the", "an", "The", "An"].contains(&word) || count == 1 && ["a", "A"].contains(&word);
        long_words += usize::from(word.len() > 3 && word.contains(char::is_lowercase));
        has_a_topic |= is_among(word, TOPIC_WORDS) && !matches!(word, "char" | "CHAR");
        has_a_small_word |= is_among(word, SMALL_WORDS) && word.contains(char::is_lowercase);
    }
    has_a_small_word
        && (count >= 3 && has_a_topic || count >= 5 && long_words >= 2 && has_an_article)
}

fn is_chinese_description(text: &str) -> bool {
    let length = text
        .chars()
        .filter(|c| ('\u{4e00}'..='\u{9fff}').contains(c))
        .count();
    length > 7 || text.chars().count() > 5 && CHINESE_WORDS.iter().any(|word| text.contains(word))
}

fn is_among(word: &str, words: &str) -> bool {
    let is_short = word.len() <= 24;
    is_short && {
        let word = word.to_lowercase();
        words.split(' ').any(|known| known == word)
    }
}

/// A bare description runs to the end of its alternative, less any closing mark.
fn up_to_a_bar(text: &str) -> usize {
    let alternative = text.split_once(" |").map_or(text, |(before, _)| before);
    alternative
        .trim_end_matches(|c| is_blank(c) || c == ';' || c == '.')
        .len()
}
