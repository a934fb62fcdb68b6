//! The arguments that several commands have.

use clap::Args;
use frontend_workbench::Failure;
use frontend_workbench::request::{GrammarInput, Input};

use crate::STANDARD_INPUT;

#[derive(Debug, Args)]
pub(crate) struct LanguageArgs {
    /// A bundled language or a grammar's file. Give it twice for a scanner and a grammar
    #[arg(short, long = "lang", value_name = "LANGUAGE")]
    pub(crate) languages: Vec<String>,
}

#[derive(Debug, Args)]
pub(crate) struct GrammarArgs {
    /// A bundled language, a grammar's file, a program in a known language, or - for standard input
    #[arg(required_unless_present_any = ["text", "languages"])]
    pub(crate) grammar: Option<String>,
    /// The scanner that goes with the grammar, such as a flex or JFlex file
    #[arg(conflicts_with = "languages")]
    pub(crate) partner: Option<String>,
    /// The grammar itself, in place of a file
    #[arg(
        short = 'e',
        value_name = "TEXT",
        conflicts_with = "grammar",
        allow_hyphen_values = true
    )]
    pub(crate) text: Option<String>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
}

impl GrammarArgs {
    pub(crate) fn input(&self) -> GrammarInput {
        // Two files are the two halves of one language.
        if let (Some(first), Some(second)) = (&self.grammar, &self.partner) {
            return GrammarInput {
                input: None,
                languages: vec![first.clone(), second.clone()],
            };
        }
        let file = self.grammar.clone().map(Input::File);
        GrammarInput {
            input: self.text.clone().map(Input::Text).or(file),
            languages: self.language.languages.clone(),
        }
    }
}

/// The programs that are named, or else the one that `-e` gives.
pub(super) fn programs(
    files: &[String],
    text: Option<&String>,
    languages: &[String],
) -> Result<Vec<Input>, Failure> {
    let has_standard_input = |names: &[String]| names.iter().any(|name| name == STANDARD_INPUT);
    if has_standard_input(files) && has_standard_input(languages) {
        return Err(Failure::new(
            "standard input cannot be both the language and the program",
            "give the program with `-e`",
        ));
    }
    match (files.first(), text) {
        (Some(path), Some(_)) => Err(Failure::new(
            format!("there are two programs: {path} and the text of `-e`"),
            format!("if {path} is the grammar, give it as `--lang {path}`"),
        )),
        (None, Some(text)) => Ok(vec![Input::Text(text.clone())]),
        (_, None) => Ok(files.iter().cloned().map(Input::File).collect()),
    }
}
