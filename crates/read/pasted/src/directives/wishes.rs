//! Reading an `%ast` line, which has one of these forms:
//!
//! ```text
//! %ast keep SYMBOL...
//! %ast drop SYMBOL...
//! %ast name NAME HEAD
//! %ast name NAME HEAD -> BODY
//! ```

use frontend_language::tree_hints::WishKind;
use frontend_token::Diagnostic;

use super::arguments::Arguments;

pub(super) fn read(arguments: &mut Arguments<'_>) -> Result<WishKind, Diagnostic> {
    let no_verb = arguments.error("`name`, `keep` or `drop`");
    let Ok((verb, _)) = arguments.word("a word") else {
        return Err(no_verb);
    };
    match verb.as_str() {
        "keep" => Ok(WishKind::Keep(arguments.words()?)),
        "drop" => Ok(WishKind::Drop(arguments.words()?)),
        "name" => read_name(arguments),
        _ => Err(no_verb),
    }
}

fn read_name(arguments: &mut Arguments<'_>) -> Result<WishKind, Diagnostic> {
    let (name, _) = arguments.word("a name for the node")?;
    let head = arguments.word("a nonterminal")?;

    // An arrow and a body may follow, to pick one production.
    let mut body = None;
    if !arguments.rest.is_empty() {
        let no_arrow = arguments.error("an arrow, or nothing more");
        let (arrow, _) = arguments.word("an arrow")?;
        if !["->", "→", "::=", "=", ":"].contains(&arrow.as_str()) {
            return Err(no_arrow);
        }
        body = Some(arguments.words()?);
    }
    Ok(WishKind::Name { name, head, body })
}
