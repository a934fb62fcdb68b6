//! Characters that look like ASCII and are not. They come with text that is pasted from a document.

/// For a character that word processors and PDFs put in place of a plain one: what it is called,
/// and what was probably typed.
pub fn plain_form(character: char) -> Option<(&'static str, &'static str)> {
    let name_and_plain_form = match character {
        '“' | '”' | '„' => ("a curly double quote", "\""),
        '‘' | '’' | '‚' => ("a curly single quote", "'"),
        '′' => ("a prime", "'"),
        '−' => ("a Unicode minus sign", "-"),
        '–' => ("an en dash", "-"),
        '—' => ("an em dash", "-"),
        '‐' | '‑' => ("a Unicode hyphen", "-"),
        '×' => ("a multiplication sign", "*"),
        '∗' => ("an asterisk operator", "*"),
        '÷' => ("a division sign", "/"),
        '∣' | '│' | '｜' => ("a typeset bar", "|"),
        '≤' => ("a less-or-equal sign", "<="),
        '≥' => ("a greater-or-equal sign", ">="),
        '≔' => ("a colon-equals sign", ":="),
        '…' => ("an ellipsis", "..."),
        '（' => ("a full-width parenthesis", "("),
        '）' => ("a full-width parenthesis", ")"),
        '，' => ("a full-width comma", ","),
        '；' => ("a full-width semicolon", ";"),
        '：' => ("a full-width colon", ":"),
        'ﬁ' => ("a ligature", "fi"),
        'ﬂ' => ("a ligature", "fl"),
        'ﬀ' => ("a ligature", "ff"),
        '\u{a0}' | '\u{202f}' => ("a non-breaking space", " "),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => ("a typeset space", " "),
        '\u{200b}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => ("an invisible character", ""),
        _ => return None,
    };
    Some(name_and_plain_form)
}
