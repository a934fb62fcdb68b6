//! Reading the words that flags take.

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use frontend_workbench::Format;
use frontend_workbench::request::Word;

/// What `--help` says of the words that do not speak for themselves.
pub(crate) const CONVENTIONS: &[&str] = &["As ε in its FIRST set", "In a column of its own, EPS"];
pub(crate) const STEPS: &[&str] = &[
    "Remove left recursion: direct, indirect and hidden",
    "Left-factor",
    "Remove useless symbols",
    "Remove ε productions",
    "Remove unit productions",
    "Give Chomsky normal form",
    "Give each level of precedence a nonterminal",
];
pub(crate) const PRODUCTS: &[&str] = &[
    "A direct-coded scanner, in Rust",
    "A parser with its scanner, in Rust: recursive descent if the grammar is LL(1), or else LR",
    "A grammar for LALRPOP",
];

/// Reads one of the words of `T`.
pub(crate) fn word<T: Word + Send + Sync>() -> impl TypedValueParser<Value = T> {
    described_word(&[])
}

/// The same, where `--help` gives the `meanings` of the words, in their order.
pub(crate) fn described_word<T: Word + Send + Sync>(
    meanings: &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    let mut values = Vec::new();
    for (at, &(word, _)) in T::WORDS.iter().enumerate() {
        let value = PossibleValue::new(word);
        values.push(match meanings.get(at) {
            Some(&meaning) => value.help(meaning),
            None => value,
        });
    }
    PossibleValuesParser::new(values)
        .map(|word| T::named(&word).expect("clap has checked the word"))
}

/// A format, by its name or by the extension of its files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum OutputFormat {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "gv")]
    Dot,
    Svg,
    Jff,
    Csv,
    Gradescope,
}

impl From<OutputFormat> for Format {
    fn from(name: OutputFormat) -> Self {
        match name {
            OutputFormat::Text => Format::Text,
            OutputFormat::Json => Format::Json,
            OutputFormat::Markdown => Format::Markdown,
            OutputFormat::Latex => Format::Latex,
            OutputFormat::Dot => Format::Dot,
            OutputFormat::Svg => Format::Svg,
            OutputFormat::Jff => Format::Jff,
            OutputFormat::Csv => Format::Csv,
            OutputFormat::Gradescope => Format::Gradescope,
        }
    }
}
