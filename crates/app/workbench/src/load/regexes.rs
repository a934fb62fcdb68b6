//! Reading the regexes of a request, and saying what is in doubt about them.

use frontend_automata::{CharSet, Dialect, Regex, Syntax, look_alike};
use frontend_notation::read_alphabet;
use frontend_token::{Diagnostic, Source, Span, Suggestion};

use super::session::Session;
use crate::failure::Failure;
use crate::wording::{list, shell_word};

/// The ways to write the sign that stands for the alphabet.
const SIGMAS: [char; 2] = ['Σ', '∑'];

/// What a request says about its regexes.
pub(crate) struct RegexOptions<'a> {
    pub(crate) is_formal: bool,
    pub(crate) alphabet: Option<&'a str>,
    /// Other characters that are in the alphabet, such as those of a string that will be run.
    pub(crate) more_characters: Option<&'a str>,
}

impl Session<'_> {
    /// The regexes, in the order of their `texts`.
    pub(crate) fn read_regexes(
        &mut self,
        texts: &[String],
        options: &RegexOptions<'_>,
    ) -> Result<Vec<Regex>, Failure> {
        for text in texts {
            if text.contains(char::is_alphanumeric) && self.files.exists(text) {
                self.doubt(&source(text).into(), named_like_a_file(text));
            }
            if let Some(doubt) = label_in_front(text).or_else(|| full_stop_behind(text)) {
                self.doubt(&source(text).into(), doubt);
            }
        }

        let epsilons = &self.settings.epsilons;
        self.heeded.epsilons |= !texts.is_empty();
        let regexes = if options.is_formal {
            let alphabet = match options.alphabet {
                Some(characters) => read_alphabet(characters),
                None => self.guess_alphabet(texts, options.more_characters)?,
            };
            parse_all(
                texts,
                Syntax::new(Dialect::Formal)
                    .with_epsilons(epsilons)
                    .with_alphabet(&alphabet),
            )?
        } else {
            for text in texts {
                if let Some(doubt) = sign_of_a_book(text).or_else(|| plus_as_union(text)) {
                    self.doubt(&source(text).into(), doubt);
                }
            }
            parse_all(
                texts,
                Syntax::new(Dialect::Standard).with_epsilons(epsilons),
            )?
        };
        self.refuse_doubts()?;
        Ok(regexes)
    }

    /// The characters that occur. If `Σ` is used, that is a guess, since the alphabet may have
    /// more.
    fn guess_alphabet(&mut self, texts: &[String], more: Option<&str>) -> Result<CharSet, Failure> {
        let nothing = CharSet::default();
        let Some((text, at)) = texts.iter().find_map(|t| Some((t, t.find(SIGMAS)?))) else {
            return Ok(nothing);
        };
        let sigma = Span::new(at, text.ceil_char_boundary(at + 1));

        let mut alphabet = CharSet::of(more.unwrap_or(""));
        let syntax = Syntax::new(Dialect::Formal).with_epsilons(&self.settings.epsilons);
        for regex in parse_all(texts, syntax.with_alphabet(&nothing))? {
            alphabet = alphabet.union(&regex.characters());
        }
        if alphabet.is_empty() {
            let error = Diagnostic::error("nothing shows which characters `Σ` stands for")
                .at(sigma, "here")
                .with_help(
                    Suggestion::flag("alphabet", "01")
                        .within(|it| format!("list them, as in {it}")),
                );
            return Err(Failure::about(&source(text), error));
        }

        let characters: String = alphabet.chars().collect();
        let warning = Diagnostic::warning(format!(
            "`Σ` was read as {}, since no other character occurs",
            list(characters.chars().map(|c| format!("`{c}`")), "or")
        ));
        let help = Suggestion::flag("alphabet", shell_word(&characters))
            .within(|it| format!("settle the alphabet with {it}, and add any that are missing"));
        self.doubt(
            &source(text).into(),
            warning.at(sigma, "here").with_help(help),
        );
        Ok(alphabet)
    }
}

/// A sheet often names its regex, as in `L = (a|b)*`, and the name gets copied with it.
fn label_in_front(text: &str) -> Option<Diagnostic> {
    let (name, rest) = text.split_once(" = ")?;
    let is_a_name =
        name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric);
    if !is_a_name || name.chars().count() > 3 || rest.trim().is_empty() {
        return None;
    }
    let warning = Diagnostic::warning(format!("`{name} =` was read as part of the regex"));
    let help = "delete it if it is only the name of the regex; if `=` is meant, write `\"=\"` or leave out the spaces";
    Some(
        warning
            .at(Span::new(0, name.len() + 2), "here")
            .with_help(help),
    )
}

/// A regex that ends a sentence, as in "Build a DFA for (a|b)*abb.", gets copied with the full stop.
fn full_stop_behind(text: &str) -> Option<Diagnostic> {
    let before = text.trim_end().strip_suffix('.')?;
    let has_marks_of_flex = before.contains(['.', '[', '\\', '"', '{']);
    if has_marks_of_flex || !before.contains('*') || before.ends_with('|') {
        return None;
    }
    let warning = Diagnostic::warning("the `.` at the end was read as part of the regex");
    let help = "delete it if it only ends the sentence; if it is meant, write `(.)`";
    let stop = Span::new(before.len(), before.len() + 1);
    Some(warning.at(stop, "here").with_help(help))
}

fn source(text: &str) -> Source {
    Source::new("<regex>", text)
}

fn parse_all(texts: &[String], syntax: Syntax<'_>) -> Result<Vec<Regex>, Failure> {
    let mut regexes = Vec::new();
    for text in texts {
        match syntax.parse(text) {
            Ok(regex) => regexes.push(regex),
            Err(error) => return Err(Failure::about(&source(text), error.to_diagnostic(0))),
        }
    }
    Ok(regexes)
}

fn named_like_a_file(text: &str) -> Diagnostic {
    let help = format!(
        "for the automaton in it, give `--from {}`; for the regex, put it in parentheses",
        shell_word(text)
    );
    Diagnostic::warning(format!(
        "`{text}` was read as a regex, but it is also the name of a file"
    ))
    .with_help(help)
}

fn sign_of_a_book(text: &str) -> Option<Diagnostic> {
    let (span, meaning) = look_alike(text)?;
    let sign = span.text(text);
    let message =
        format!("`{sign}` was read as a plain character, but in a book it means {meaning}");
    let warning = Diagnostic::warning(message).at(span, "here");
    let help = Suggestion::flag("formal", "")
        .within(|it| format!("use {it} for the book's meaning, or put it in double quotes"));
    Some(warning.with_help(help))
}

/// `(a+b)*` is legal either way, but in a regex with no other mark of flex's, `+` is likely union.
fn plus_as_union(text: &str) -> Option<Diagnostic> {
    let at = text.find('+')?;
    let has_marks_of_flex = text.contains(['|', '[', '?', '\\', '"', '{', '.']);
    if has_marks_of_flex || Syntax::new(Dialect::Formal).parse(text).is_err() {
        return None;
    }
    let warning = Diagnostic::warning("`+` was read as one or more, but it may mean union")
        .at(Span::new(at, at + 1), "here");
    let help = Suggestion::flag("formal", "")
        .within(|it| format!("use {it} if it means union; if not, write `a+b` as `(a+)b`"));
    Some(warning.with_help(help))
}
