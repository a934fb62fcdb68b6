//! What a scanner's rules are called.

use frontend_automata::PatternId;
use frontend_scanner::{Role, Rules};

/// The name that the tokens of a rule are listed under.
pub(crate) fn token_name(rules: &Rules, pattern: PatternId) -> &str {
    rules.kind(rules.rule(pattern).kind()).listed_as()
}

/// What becomes of the text that a rule matches.
pub(crate) fn describe(rules: &Rules, pattern: PatternId) -> String {
    let kind = rules.kind(rules.rule(pattern).kind());
    match kind.role() {
        Role::Error if kind.keywords().next().is_some() => "the character itself".to_owned(),
        Role::Error => format!("error: {}", kind.name()),
        Role::Kept => kind.name().to_owned(),
        Role::Skipped if kind.name() == "skipped" => "(skipped)".to_owned(),
        Role::Skipped => format!("{} (skipped)", kind.name()),
    }
}
