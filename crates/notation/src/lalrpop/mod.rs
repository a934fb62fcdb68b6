//! The reader for LALRPOP files. `words` and `syntax` read the file, `expand` writes out its
//! macros, repeats and precedence levels as LALRPOP does, and this makes its lexer.

mod expand;
mod syntax;
mod words;

use std::collections::HashSet;

use frontend_automata::{Dialect, Regex, Syntax};
use frontend_scanner::{Action, Role, Rule};
use frontend_token::Diagnostic;

use crate::contents::Contents;
use crate::vocabulary::{Lexical, Spelling, Syntactic};
use crate::written::{Name, WrittenGrammar};
use syntax::{File, MatchEntry};
use words::{Kind, Word};

pub(crate) fn read(
    text: &str,
    start: Option<&str>,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Contents, Diagnostic> {
    let words = words::cut(text)?;
    let file = syntax::parse(&words, remarks)?;
    let (mut written, used) = expand::expand(&file)?;
    match start {
        Some(name) => written.start_at(name)?,
        None => choose_start(&file, &mut written, remarks),
    }
    let grammar = written
        .build()?
        .ok_or_else(|| Diagnostic::error("there are no nonterminals in this file"))?;
    let syntactic = Syntactic {
        is_bottom_up: true,
        ..Syntactic::plain(grammar)
    };
    let lexical = if file.has_extern_tokens {
        Lexical::implied_by(&syntactic)
    } else {
        lexer(&file, &used, remarks)
    };
    Ok(Contents {
        lexical,
        syntactic: Some(syntactic),
        ..Contents::default()
    })
}

/// A file may have several `pub` nonterminals. The start symbol is the first one that appears in no
/// other rule.
fn choose_start(file: &File<'_>, written: &mut WrittenGrammar, remarks: &mut Vec<Diagnostic>) {
    let mut used = HashSet::new();
    for production in &written.productions {
        for name in &production.body {
            if matches!(name, Name::Nonterminal(name) if *name != production.head) {
                used.insert(name.text());
            }
        }
    }

    let definitions = file.definitions.iter();
    let public: Vec<Word<'_>> = definitions
        .filter(|d| d.is_public)
        .map(|d| d.name)
        .collect();
    let unused = public.iter().find(|name| !used.contains(name.text));
    let Some(start) = unused.or(public.first()) else {
        return;
    };

    if public.len() > 1 {
        let note = Diagnostic::note(format!(
            "several nonterminals are `pub`, and `{}` was taken as the start",
            start.text
        ));
        let note = note.at(start.span, "this one");
        remarks.push(note.with_help("choose one with `--start NAME`"));
    }
    written.start = Some((start.text.to_owned(), start.span));
}

/// LALRPOP's own lexer: an earlier tier of `match` wins a tie, and within a tier a literal does.
/// The terminals that `match` does not mention go where its `_` is.
fn lexer(file: &File<'_>, used: &[Word<'_>], remarks: &mut Vec<Diagnostic>) -> Lexical {
    let is_mentioned = |word: &Word<'_>| {
        file.entries.iter().any(|entry| {
            entry
                .name
                .is_some_and(|name| name.terminal_name() == word.terminal_name())
        })
    };
    for word in used
        .iter()
        .filter(|word| word.kind == Kind::Name && !is_mentioned(word))
    {
        let message = format!("`{}` is not defined, so it was read as a token", word.text);
        remarks.push(Diagnostic::warning(message).at(word.span, "here"));
    }
    let tier = file.catch_all.unwrap_or(0);
    let others = used
        .iter()
        .filter(|word| word.kind != Kind::Name && !is_mentioned(word))
        .map(|&word| MatchEntry {
            tier,
            pattern: word,
            name: Some(word),
        });
    let mut entries: Vec<MatchEntry<'_>> = file.entries.iter().copied().chain(others).collect();
    entries.sort_by_key(|entry| (entry.tier, entry.pattern.kind == Kind::Regex));

    let mut lexical = Lexical::default();
    for MatchEntry { pattern, name, .. } in entries {
        let kind = match name {
            Some(name) => lexical.kind(Spelling::Name(name.terminal_name())),
            None => lexical.rules.kind_or_declare("skipped", Role::Skipped),
        };
        let regex = if pattern.kind == Kind::Regex {
            Syntax::new(Dialect::Rust).parse(&pattern.value())
        } else {
            Ok(Regex::literal(&pattern.value()))
        };
        match regex {
            Ok(regex) => lexical
                .rules
                .add(Rule::new(regex, Action::Emit(kind)).at(pattern.span)),
            Err(error) => remarks.push(
                Diagnostic::warning(format!("this token is left out of the scanner: {error}"))
                    .at(pattern.span, "here"),
            ),
        }
    }
    if file.entries.iter().all(|entry| entry.name.is_some()) {
        lexical.skip_white_space();
    }
    lexical
}
