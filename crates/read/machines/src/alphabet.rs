//! The alphabet of a regular language.

use frontend_automata::CharSet;

/// Reads an alphabet that is written as `01`, or as a book would: `{0, 1}`.
pub fn read_alphabet(text: &str) -> CharSet {
    let inside = text.strip_prefix('{').and_then(|t| t.strip_suffix('}'));
    let members: Vec<&str> = inside.unwrap_or(text).split(',').map(str::trim).collect();
    if members.iter().all(|member| member.chars().count() == 1) {
        CharSet::of(&members.concat())
    } else {
        CharSet::of(text).without(&CharSet::from(' '))
    }
}
