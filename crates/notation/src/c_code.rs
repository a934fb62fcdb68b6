//! Just enough C to pass over it safely: a brace inside a string or a comment is not a brace.

/// The length of the comment at the front of `text`, or 0. An unclosed one runs to the end.
pub(crate) fn comment_length(text: &str) -> usize {
    match text.get(..2) {
        Some("/*") => text[2..].find("*/").map_or(text.len(), |at| at + 4),
        Some("//") => text.find('\n').unwrap_or(text.len()),
        _ => 0,
    }
}

/// The length of the string or character literal at the front of `text`, if it closes on its line.
pub(crate) fn literal_length(text: &str) -> Option<usize> {
    let quote = text
        .chars()
        .next()
        .filter(|first| matches!(first, '"' | '\''))?;
    let mut characters = text.char_indices().skip(1);
    loop {
        match characters.next()? {
            (_, '\\') => {
                // Skip the escaped character, which may be a quote.
                characters.next();
            }
            (_, '\n') => return None,
            (at, character) if character == quote => return Some(at + 1),
            _ => {}
        }
    }
}

/// The length of the comment, literal or single character at the front of `text`, which is not empty.
pub(crate) fn unit_length(text: &str) -> usize {
    Some(comment_length(text))
        .filter(|&length| length > 0)
        .or_else(|| literal_length(text))
        .unwrap_or(text.ceil_char_boundary(1))
}

/// The length of the block that opens at the front of `text`, if it closes.
pub(crate) fn block_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        match text[at..].chars().next()? {
            '{' => depth += 1,
            '}' if depth <= 1 => return Some(at + 1),
            '}' => depth -= 1,
            _ => {}
        }
        at += unit_length(&text[at..]);
    }
}

/// The text that a string or character literal stands for.
pub(crate) fn literal_value(literal: &str) -> String {
    let inside = literal
        .get(1..literal.len().saturating_sub(1))
        .unwrap_or_default();
    // Flex's strings have C's escapes.
    let as_flex = format!(
        "\"{}\"",
        if literal.starts_with('\'') && inside == "\"" {
            "\\\""
        } else {
            inside
        }
    );
    let regex = frontend_automata::Syntax::new(frontend_automata::Dialect::Flex).parse(&as_flex);
    regex
        .ok()
        .and_then(|regex| regex.as_literal())
        .unwrap_or_else(|| inside.to_owned())
}

pub(crate) fn is_identifier(token: &str) -> bool {
    token.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

/// The tokens of `text`, without its comments and its preprocessor lines.
pub(crate) fn tokens(mut text: &str) -> Vec<String> {
    const PAIRS: [&str; 16] = [
        "++", "--", "+=", "-=", "*=", "|=", "==", "!=", "<=", ">=", "&&", "||", "->", "::", "<<",
        "##",
    ];
    let (mut tokens, mut at_line_start) = (Vec::new(), false);
    while let Some(first) = text.chars().next() {
        let word = text
            .find(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(text.len());
        let is_directive = at_line_start && first == '#';
        let length = if is_directive {
            directive_length(text)
        } else if PAIRS.iter().any(|pair| text.starts_with(pair)) {
            2
        } else {
            word.max(unit_length(text))
        };
        if !is_directive && !first.is_whitespace() && first != '\\' && comment_length(text) == 0 {
            tokens.push(text[..length].to_owned());
        }
        at_line_start = first == '\n' || at_line_start && first.is_whitespace();
        text = &text[length..];
    }
    tokens
}

/// The length of a preprocessor line, with the lines that backslashes join to it.
pub(crate) fn directive_length(text: &str) -> usize {
    text.match_indices('\n')
        .map(|(at, _)| at)
        .find(|&at| !text[..at].ends_with('\\'))
        .unwrap_or(text.len())
}

/// The place of the bracket that closes the one at the front of `tokens`, or else their length.
pub(crate) fn closer(tokens: &[String]) -> usize {
    let mut depth = 0_usize;
    let closes = |token: &String| {
        depth = match token.as_str() {
            "(" | "[" | "{" => depth + 1,
            ")" | "]" | "}" => depth.saturating_sub(1),
            _ => depth,
        };
        depth == 0
    };
    tokens.iter().position(closes).unwrap_or(tokens.len())
}

/// The parts of `tokens` between the `separator`s that are in no bracket.
pub(crate) fn split<'a>(tokens: &'a [String], separator: &str) -> Vec<&'a [String]> {
    let (mut parts, mut start, mut at) = (Vec::new(), 0, 0);
    while at < tokens.len() {
        if tokens[at] == separator {
            parts.push(&tokens[start..at]);
            start = at + 1;
        }
        at += closer(&tokens[at..]) + 1;
    }
    parts.push(&tokens[start..]);
    parts
}

/// The inside of the bracket at the front of `tokens`, and what follows it.
pub(crate) fn bracketed(tokens: &[String]) -> (&[String], &[String]) {
    let end = closer(tokens);
    (
        tokens.get(1..end).unwrap_or_default(),
        tokens.get(end + 1..).unwrap_or_default(),
    )
}
