//! The page's token rules, their automata, and the stepper that runs them.

use frontend_render::{Document, Table, escape_html, shorten};
use frontend_scanner::{Role, Scanner};
use frontend_token::Source;
use serde_json::json;

use super::parts::{MOST_ROWS, Page, html, notice, stepper};
use crate::answers::machine::{Machine, Origin};
use crate::answers::report::Report;
use crate::engines::scan_steps;
use crate::views::automata;
use crate::views::machine::graph;
use crate::views::scan_trace::Narrator;
use crate::wording::rules::describe;

const MOST_CHARACTERS: usize = 600;
const MOST_STEPS: usize = 5_000;

impl Page {
    pub(super) fn add_tokens(&mut self, report: &Report) {
        let (rules, source) = (
            report.scanner.rules(),
            report.loaded.language.rules_source(),
        );
        let mut table = Table::new(["token", "regular expression"]);
        for (id, rule) in rules.rules().take(MOST_ROWS) {
            // A rule of its own shows as it was written. One that a terminal implies has no line.
            let line = rule.span.text(source.text());
            let regex = if line.starts_with('%') || rule.pattern.size() > 200 {
                after_name(line)
            } else {
                rule.pattern.to_string()
            };
            table.push([describe(rules, id), shorten(&regex, 200).into_owned()]);
        }
        let mut document = Document::new();
        document.table(table);
        let mut body = html(&document);

        for (id, dfa) in &report.token_dfas {
            let mut picture = Document::new();
            picture.graph(graph(&Machine::of_dfa(Origin::Minimised, dfa), None));
            let name = escape_html(&describe(rules, *id));
            body += &format!(
                "<details><summary>The DFA of {name}</summary>{}</details>\n",
                html(&picture)
            );
        }

        let automaton = match &report.automaton {
            Some(automaton) => html(&automata::automaton(automaton)),
            None => notice(
                "The scanner's DFA is too large for this page. `frontend automaton` prints its table.",
            ),
        };
        self.sections.push((
            "tokens",
            "Tokens",
            format!("{body}<div id=\"automaton\">{automaton}</div>\n"),
        ));
    }

    pub(super) fn add_scanning(&mut self, scanner: &Scanner, source: &Source) {
        let text = source.text();
        let narrator = Narrator::new(scanner, text);
        let end = text
            .char_indices()
            .nth(MOST_CHARACTERS)
            .map_or(text.len(), |(end, _)| end);
        // The script counts in characters.
        let place = |offset: usize| text[..offset.min(end)].chars().count();
        let (mut frames, mut tokens, mut shown) = (Vec::new(), Vec::new(), 0);
        for (token, moves) in
            scan_steps(scanner, text).take_while(|(token, _)| token.span.end() <= end)
        {
            let lines = narrator.narrate(token, &moves);
            if frames.len() + lines.len() > MOST_STEPS {
                break;
            }
            let (kind, last) = (scanner.rules().kind(token.kind), lines.len() - 1);
            for (at, line) in lines.into_iter().enumerate() {
                if at == last && kind.role() != Role::Skipped {
                    tokens.push(json!([
                        kind.listed_as(),
                        frontend_render::visible(token.span.text(text))
                    ]));
                }
                let words = if at < last {
                    format!(
                        "State {}, reading {}  →  {}",
                        line.state, line.reads, line.words
                    )
                } else {
                    line.words
                };
                frames.push(json!({
                    "start": place(token.span.start()),
                    "at": place(line.offset),
                    "reads": at < last,
                    "backTo": line.back_to.map(place),
                    "state": line.next_state,
                    "words": frontend_render::visible(&words),
                    "tokens": tokens.len(),
                }));
            }
            shown = token.span.end();
        }
        let cut = (shown < text.len()).then(|| {
            notice(format!(
                "The program is cut short here, after {} characters.",
                place(shown)
            ))
        });
        let characters: Vec<String> = text[..end]
            .chars()
            .map(|c| {
                if c == '\n' || c == '\t' {
                    c.into()
                } else {
                    frontend_render::visible(&c.to_string()).into()
                }
            })
            .collect();
        let body = if frames.is_empty() {
            String::new()
        } else {
            stepper("scan-stepper", include_str!("../../page/scanning.html"))
        };
        self.data.insert(
            "scanning".into(),
            json!({ "characters": characters, "frames": frames, "tokens": tokens }),
        );
        self.sections
            .push(("scanning", "Scanning", cut.unwrap_or_default() + &body));
    }
}

/// The regex of a `%token name regex` line, or all of a pattern that has no directive.
fn after_name(line: &str) -> String {
    let arguments = line
        .strip_prefix('%')
        .and_then(|line| line.split_once(char::is_whitespace))
        .map_or("", |(_, rest)| rest.trim_start());
    let regex = match arguments.strip_prefix('"') {
        Some(message) => message.split_once('"'),
        None => arguments.split_once(char::is_whitespace),
    };
    regex.map_or(line, |(_, regex)| regex.trim()).to_owned()
}
