//! Cutting the body of a rule into words. What the words mean is decided later.

use frontend_scanner::plain_form;
use frontend_token::{Diagnostic, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Word {
    pub(super) kind: WordKind,
    /// Without its quotes or angle brackets.
    pub(super) text: String,
    pub(super) span: Span,
    /// Whether it touches the word before it.
    pub(super) is_glued: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WordKind {
    Name,
    Quoted,
    Angled,
    /// Bare punctuation.
    Mark,
    /// The `|` between alternatives.
    Bar,
}

impl Word {
    pub(super) fn bar(offset: usize) -> Self {
        Self {
            kind: WordKind::Bar,
            text: "|".to_owned(),
            span: Span::new(offset, offset),
            is_glued: false,
        }
    }

    pub(super) fn is_bar(&self) -> bool {
        self.kind == WordKind::Bar
    }

    pub(super) fn is_mark(&self, marks: &[&str]) -> bool {
        self.kind == WordKind::Mark && marks.contains(&self.text.as_str())
    }
}

/// What has been seen that bears on how to cut the next word.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) is_glued: bool,
    /// Whether the rule has quoted a terminal, so that a `'` after a name may open a quote.
    pub(super) has_quotes: bool,
    /// Whether a name in angle brackets heads a rule. `None` if no head has brackets.
    pub(super) is_angled_head: Option<&'a dyn Fn(&str) -> bool>,
}

/// The word at the front of `text`, which is not blank there and begins at `offset`.
pub(super) fn word(text: &str, offset: usize, context: Context<'_>) -> Result<Word, Diagnostic> {
    let (kind, word, length) = if let Some((inside, length)) = quoted(text) {
        (WordKind::Quoted, inside, length)
    } else if let Some((name, length)) =
        angled(text).filter(|(name, _)| means_a_name(text, name, context))
    {
        (WordKind::Angled, name, length)
    } else if let length @ 1.. =
        name_length(text, context.has_quotes).max(prefixed_name_length(text))
    {
        match &text[..length] {
            r"\mid" | r"\vert" => (WordKind::Bar, "|".to_owned(), length),
            name => (WordKind::Name, plain_name(name), length),
        }
    } else if text.starts_with(r"\|") {
        (WordKind::Quoted, "|".to_owned(), 2)
    } else {
        let length = mark_length(text, context.is_glued);
        let mark: String = text[..length].chars().map(plain_mark).collect();
        if mark.starts_with(is_quote) && text[length..].starts_with(|next| !is_blank(next)) {
            let error = Diagnostic::error("this quote is never closed")
                .at(Span::new(offset, offset + length), "it opens here");
            return Err(
                error.with_help("for the quote itself as a terminal, write `'\"'` or `\"'\"`")
            );
        }
        (
            if mark == "|" {
                WordKind::Bar
            } else {
                WordKind::Mark
            },
            mark,
            length,
        )
    };
    Ok(Word {
        kind,
        text: word,
        span: Span::new(offset, offset + length),
        is_glued: context.is_glued,
    })
}

/// `a < b > c` and `list<T>` use the brackets as terminals, unless the heads say otherwise.
fn means_a_name(text: &str, name: &str, context: Context<'_>) -> bool {
    let is_padded = text.chars().nth(1).is_some_and(is_blank);
    match context.is_angled_head {
        Some(is_head) => !is_padded || is_head(name),
        None => !is_padded && !context.is_glued,
    }
}

pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(plain_form(character), Some((_, "")))
}

fn is_quote(character: char) -> bool {
    matches!(character, '"' | '\'' | '‘' | '’' | '“' | '”' | '`')
}

fn is_prime(character: char) -> bool {
    matches!(
        character,
        '\'' | '’' | '‘' | '′' | '″' | '´' | 'ʹ' | 'ʼ' | '`'
    )
}

pub(super) fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character != '·' && unicode_ident::is_xid_continue(character)
}

/// Reads `'+'` or `"if"`, straight or curly: the text inside, and the length with the quotes.
pub(super) fn quoted(text: &str) -> Option<(String, usize)> {
    let open = text.chars().next().filter(|&first| is_quote(first))?;
    let closers = match open {
        '\'' | '‘' | '’' => "'’‘",
        '`' => "`'",
        _ => "\"”“",
    };
    let inside = &text[open.len_utf8()..];
    // In `'''` and in `'\'` the middle character stands for itself.
    let literally = |middle: char| {
        let rest = inside.strip_prefix(middle)?.strip_prefix(open)?;
        (!rest.starts_with(open)).then(|| (middle.to_string(), text.len() - rest.len()))
    };
    let is_tight = |(_, length): &(String, usize)| !text[*length..].starts_with(is_name_character);
    if let Some(found) = literally(open).or_else(|| literally('\\').filter(is_tight)) {
        return Some(found);
    }
    let mut value = String::new();
    let mut characters = inside.chars();
    loop {
        let character = match characters.next()? {
            close if closers.contains(close) => break,
            '\\' => match characters.next()? {
                'n' => '\n',
                't' => '\t',
                'r' => '\r',
                'u' if let Some((character, rest)) = code_point(characters.as_str()) => {
                    characters = rest.chars();
                    character
                }
                other if other.is_alphanumeric() => {
                    value.push('\\');
                    other
                }
                other => other,
            },
            character => character,
        };
        value.push(character);
    }
    // In `string -> " letters "` the quotes are themselves terminals.
    let is_padded = value.starts_with(' ') && value.ends_with(' ') && !value.trim().is_empty();
    (!is_padded).then(|| (value, text.len() - characters.as_str().len()))
}

/// Reads the `{1b}` of `\u{1b}`: the character, and the text after it.
fn code_point(text: &str) -> Option<(char, &str)> {
    let digits = text.strip_prefix('{')?;
    let (digits, rest) = digits.split_at(digits.find(|c: char| !c.is_ascii_hexdigit())?);
    Some((
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)?,
        rest.strip_prefix('}')?,
    ))
}

/// Reads `<if statement>`: the name, and the length with the brackets.
pub(super) fn angled(text: &str) -> Option<(String, usize)> {
    let inside = text.strip_prefix(['<', '⟨', '〈'])?;
    let end = inside
        .find(|c| !(is_name_character(c) || is_prime(c) || is_blank(c) || "-/.".contains(c)))?;
    let rest = inside[end..].strip_prefix(['>', '⟩', '〉'])?;
    let name = inside[..end]
        .split(is_blank)
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(" ");
    name.starts_with(is_name_character)
        .then(|| (plain_name(&name), text.len() - rest.len()))
}

/// The length of the name at the front of `text`. It may have primes, and hyphens inside.
pub(super) fn name_length(text: &str, has_quotes: bool) -> usize {
    let continues = |at: usize, character: char| match character {
        _ if at > 0 && is_prime(character) => {
            let opens_a_quote =
                quoted(&text[at..text.floor_char_boundary(at + 8)]).is_some_and(|(inside, _)| {
                    !inside.is_empty() && inside.chars().all(|c| c.is_ascii_punctuation())
                });
            !(has_quotes && opens_a_quote)
        }
        '-' => at > 0 && text[at + 1..].starts_with(is_name_character),
        _ => is_name_character(character),
    };
    text.char_indices()
        .find(|&(at, character)| !continues(at, character))
        .map_or(text.len(), |(at, _)| at)
}

/// `%empty`, `%prec`, `\epsilon`, and action symbols such as `#push`.
fn prefixed_name_length(text: &str) -> usize {
    let Some(rest) = text.strip_prefix(['%', '\\', '#']) else {
        return 0;
    };
    let name = rest[..name_length(rest, false)].to_lowercase();
    let is_known = match &text[..1] {
        "%" => name == "empty" || name == "prec",
        "#" => name.len() > 2 && rest.starts_with(char::is_lowercase),
        _ => !name.is_empty(),
    };
    if is_known {
        1 + name_length(rest, false)
    } else {
        0
    }
}

/// A name with one kind of prime, and without the ligatures that a PDF puts in.
pub(super) fn plain_name(name: &str) -> String {
    let mut plain = String::with_capacity(name.len());
    for character in name.chars() {
        match plain_form(character) {
            _ if is_prime(character) => plain.push_str(if character == '″' { "''" } else { "'" }),
            Some((_, letters)) => plain.push_str(letters),
            None => plain.push(character),
        }
    }
    plain
}

/// Typeset forms that no grammar means to tell from the plain ones. `×` and `≤` stay as they are.
fn plain_mark(character: char) -> char {
    match character {
        '−' | '–' => '-',
        '∗' => '*',
        '∣' | '│' | '｜' | '¦' => '|',
        _ => character,
    }
}

/// Operator characters join, as in `:=` and `<=`. Brackets and separators stand alone.
fn mark_length(text: &str, is_glued: bool) -> usize {
    let first = text.chars().next().unwrap_or(' ');
    let run = |wanted: &dyn Fn(char) -> bool| text.find(|c| !wanted(c)).unwrap_or(text.len());
    match first {
        '|' if text.starts_with("||") => 2,
        '|' if !is_glued && ["|= ", "|> "].iter().any(|mark| text.starts_with(mark)) => 2,
        '.' | '$' => run(&|c| c == first),
        '+' | '-' | '*' | '/' | '%' | '<' | '>' | '=' | '!' | '&' | '^' | '~' | ':' | '?' => {
            let length = run(&|c| "+-*/%<>=!&^~:?".contains(c));
            // In `+<term>` the bracket belongs to the name.
            let opens_a_name = length > 1 && angled(&text[length - 1..]).is_some();
            length - usize::from(opens_a_name)
        }
        _ => first.len_utf8(),
    }
}
