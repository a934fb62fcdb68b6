//! Lists of names in messages.

/// So many names are listed in one message. The rest are counted.
const MOST_LISTED: usize = 12;

/// Names in backticks, with commas between.
pub fn listed<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = names.len().saturating_sub(MOST_LISTED);
    let names: Vec<String> = names
        .take(MOST_LISTED)
        .map(|name| format!("`{name}`"))
        .collect();
    match more {
        0 => names.join(", "),
        _ => format!("{} and {more} more", names.join(", ")),
    }
}
