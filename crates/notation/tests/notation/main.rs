//! Each reader, against the plain form of what it should read.

mod bnf;
mod mangled;
mod tools;

use frontend_notation::{Language, Options, Remark};
use frontend_token::Source;

fn read(name: &str, text: &str) -> Result<Language, Remark> {
    Language::read(Source::new(name, text), &Options::default())
}

/// The productions on one line, or else the place and cause of the refusal.
fn productions(name: &str, text: &str) -> String {
    match read(name, text) {
        Ok(language) => {
            let grammar = language.grammar().unwrap();
            let shown: Vec<String> = grammar
                .production_ids()
                .map(|id| grammar.show(id))
                .collect();
            shown.join("; ")
        }
        Err(remark) => located(&remark),
    }
}

fn located(
    Remark {
        source, diagnostic, ..
    }: &Remark,
) -> String {
    let position = source.position(diagnostic.span().start());
    format!("{}:{} {diagnostic}", position.line, position.column)
}

/// Each text, with what it is read as and what is said about it.
fn readings(name: &str, texts: &[&str]) -> String {
    let reading = |text: &&str| {
        let language = read(name, text).ok();
        let remarks = language.iter().flat_map(Language::remarks);
        let remarks: String = remarks
            .map(|remark| format!("    {}\n", located(remark)))
            .collect();
        format!(
            "{}\n    {}\n{remarks}",
            text.replace('\n', " ⏎ "),
            productions(name, text)
        )
    };
    texts.iter().map(reading).collect()
}
