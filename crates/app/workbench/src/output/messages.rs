//! Errors, warnings and notes: as a list, and as places for an editor to underline.

use frontend_render::{Tags, escape_html};
use frontend_token::{Diagnostic, Severity, Source, Suggestion};
use serde::Serialize;

use super::html;
use super::places::{Place, Places};
use crate::commands::grade::review;
use crate::diagnostics::Diagnostics;
use crate::failure::Failure;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(export))]
pub(crate) struct Underline {
    file: String,
    place: Place,
    #[cfg_attr(feature = "typescript", ts(type = "'error' | 'warning' | 'note'"))]
    severity: String,
    message: String,
}

/// Each diagnostic that a terminal would show.
pub(crate) fn list(diagnostics: &Diagnostics) -> String {
    let (errors, others) = errors_and_others(diagnostics);
    errors + &others
}

/// The same in two parts, so that the errors need not be looked for among the warnings.
pub(crate) fn errors_and_others(diagnostics: &Diagnostics) -> (String, String) {
    let (mut errors, mut others) = (String::new(), String::new());
    for said in diagnostics.kept().iter().filter(|said| said.is_shown) {
        if said.diagnostic.suggestions.contains(&review::suggestion()) {
            continue;
        }
        let html = message(&said.source, &said.diagnostic);
        match said.diagnostic.severity {
            Severity::Error => errors += &html,
            Severity::Warning | Severity::Note => others += &html,
        }
    }
    for overflow in diagnostics.overflows() {
        others += &html::notice(overflow);
    }
    (errors, others)
}

/// What stopped a job.
pub(crate) fn failure(failure: &Failure) -> String {
    message(failure.source(), failure.diagnostic())
}

/// One for each place that a diagnostic names.
pub(crate) fn underlines(source: &Source, diagnostic: &Diagnostic) -> Vec<Underline> {
    let places = Places::new(source);
    let mut underlines = Vec::new();
    for label in &diagnostic.labels {
        underlines.push(Underline {
            file: source.name().to_owned(),
            place: places.of(label.span),
            severity: diagnostic.severity.to_string(),
            message: diagnostic.message.clone(),
        });
    }
    underlines
}

fn message(source: &Source, diagnostic: &Diagnostic) -> String {
    let severity = diagnostic.severity;
    let mut header = format!("<b>{severity}</b>");
    if !diagnostic.labels.is_empty() {
        let (name, span) = (source.name(), diagnostic.span());
        let position = source.position(span.start());
        let label = escape_html(&format!("{name}:{}:{}", position.line, position.column));
        let tags = Tags::new()
            .with("file", name)
            .with("place", Places::new(source).of(span));
        header += &format!(" <button{tags}>{label}</button>");
    }

    let mut parts = html::block("source", &header) + &html::paragraph(&diagnostic.message);
    if diagnostic.is_a_question() {
        parts += &choices(source, diagnostic);
    } else if let Some(help) = &diagnostic.help {
        let mut help = html::paragraph(format!("Help: {help}"));
        for suggestion in &diagnostic.suggestions {
            let shown = escape_html(&suggestion.typed());
            let tags = tags(source, suggestion);
            help = help.replacen(
                &format!("<code>{shown}<"),
                &format!("<code{tags}>{shown}<"),
                1,
            );
        }
        parts += &html::block("help", &help);
    }
    html::block(&format!("message {severity}"), &parts)
}

/// The choices of a question, each with its sentence. A script makes a button of each.
fn choices(source: &Source, question: &Diagnostic) -> String {
    let mut choices = String::new();
    for (sentence, suggestion) in question.help_lines().into_iter().zip(&question.suggestions) {
        let name = escape_html(&suggestion.typed());
        let button = format!("<code{}>{name}</code>", tags(source, suggestion));

        // The button stands for the sentence's own opening, which names the flag or the edit.
        let shown = suggestion.to_string();
        let rest = sentence
            .split_once(&shown)
            .map_or(sentence, |(_, rest)| rest);
        choices += &html::block(
            "choice",
            &(button + &html::paragraph(rest.trim_start_matches([',', ' ']))),
        );
    }
    choices
}

/// What a script needs to follow a suggestion.
fn tags(source: &Source, suggestion: &Suggestion) -> Tags {
    match suggestion {
        Suggestion::Flag { .. } => Tags::new().with("flag", suggestion.typed()),
        Suggestion::Command { name, .. } => Tags::new().with("command", name),
        Suggestion::Edit { span, text, .. } => {
            let tags = Tags::new()
                .with("file", source.name())
                .with("place", Places::new(source).of(*span));
            match text {
                Some(text) => tags.with("old", span.text(source.text())).with("new", text),
                None => tags,
            }
        }
    }
}
