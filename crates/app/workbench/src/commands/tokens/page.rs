//! The list of tokens, with their places.

use frontend_render::Tags;

use super::text;
use crate::engines::Scanning;
use crate::output::html;
use crate::output::places::Places;

/// So many tokens are listed.
const MOST_TOKENS: usize = 10_000;

pub(crate) fn tokens(scanning: &Scanning) -> String {
    let places = Places::new(&scanning.source);
    let mut rows = text::Rows::new(scanning);
    let mut table = rows.empty_table("place");
    let mut tokens = scanning.tokens().fuse();
    for token in tokens.by_ref().take(MOST_TOKENS) {
        let tags = Tags::new().with("program", places.of(token.span));
        table.push_tagged(rows.of(token), tags);
    }

    let mut page = html::table(table);
    if tokens.next().is_some() {
        page += &html::notice(format!(
            "These are the first {MOST_TOKENS} tokens. `frontend tokens` prints them all."
        ));
    }
    page
}
