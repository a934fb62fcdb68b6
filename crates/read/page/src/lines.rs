//! Lines, with their places in the file.

/// Each line of `text` without its line end, after its offset.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |offset, line| {
        Some((std::mem::replace(offset, *offset + line.len() + 1), line))
    })
}
