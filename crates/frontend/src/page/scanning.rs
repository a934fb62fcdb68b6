//! The page's token rules, their automata, and the stepper that runs them.

use frontend_automata::Dfa;
use frontend_render::{Document, Table, escape_html, shorten};
use frontend_scanner::Role;
use frontend_token::Source;
use serde_json::json;

use super::{MOST_ROWS, Page, html, notice, stepper};
use crate::cli::Stage;
use crate::failure::Failure;
use crate::views::automata::{Subject, Working};
use crate::views::machine::Machine;
use crate::views::scan_trace::{Narrator, steps};

const MOST_PICTURES: usize = 16;
const MOST_CHARACTERS: usize = 600;
const MOST_STEPS: usize = 5_000;

impl Page<'_> {
    pub(crate) fn add_tokens(&mut self, max_states: usize) -> Result<(), Failure> {
        let (rules, source) = (self.scanner.rules(), self.loaded.language.rules_source());
        let subject = Subject::Rules(rules);
        let mut table = Table::new(["token", "regular expression"]);
        let mut pictures = Vec::new();
        for (id, rule) in rules.rules().take(MOST_ROWS) {
            // A rule of its own shows as it was written. One that a terminal implies has no line.
            let written = Some(rule.span.text(source.text()))
                .filter(|line| line.starts_with('%') || rule.pattern.size() > 200);
            table.push([
                subject.describe(id),
                shorten(&written.map_or_else(|| rule.pattern.to_string(), after_name), 200)
                    .into_owned(),
            ]);
            if rule.pattern.as_literal().is_none()
                && pictures.len() < MOST_PICTURES
                && let Ok(dfa) = Dfa::from_regex(&rule.pattern, max_states)
            {
                let mut picture = Document::new();
                picture.graph(Machine::Dfa(&dfa).graph(Subject::Regex(&rule.pattern)));
                pictures.push(format!(
                    "<details><summary>The DFA of {}</summary>{}</details>\n",
                    escape_html(&subject.describe(id)),
                    html(&picture)
                ));
            }
        }
        let mut document = Document::new();
        document.table(table);
        let automaton = match self.scanner.dfa().state_count() <= MOST_ROWS / 4 {
            true => html(
                &Working::new(subject, Stage::Min, false, max_states)
                    .map_err(|limit| Failure::limit("the scanner", limit))?
                    .document(None),
            ),
            false => notice(
                "The scanner's DFA is too large for this page. `frontend \
                 automaton` prints its table.",
            ),
        };
        self.sections.push((
            "tokens",
            "Tokens",
            format!(
                "{}{}<div id=\"automaton\">{automaton}</div>\n",
                html(&document),
                pictures.concat()
            ),
        ));
        Ok(())
    }

    pub(crate) fn add_scanning(&mut self, source: &Source) {
        let text = source.text();
        let narrator = Narrator::new(self.scanner, text);
        let end = text.char_indices().nth(MOST_CHARACTERS).map_or(text.len(), |(end, _)| end);
        // The script counts in characters.
        let place = |offset: usize| text[..offset.min(end)].chars().count();
        let (mut frames, mut tokens, mut shown) = (Vec::new(), Vec::new(), 0);
        for (token, moves) in
            steps(self.scanner, text).take_while(|(token, _)| token.span.end() <= end)
        {
            let lines = narrator.narrate(token, &moves);
            if frames.len() + lines.len() > MOST_STEPS {
                break;
            }
            let (kind, last) = (self.scanner.rules().kind(token.kind), lines.len() - 1);
            for (at, line) in lines.into_iter().enumerate() {
                tokens.extend((at == last && kind.role() != Role::Skipped).then(|| {
                    json!([kind.listed_as(), frontend_render::visible(token.span.text(text))])
                }));
                let words = match at < last {
                    true => {
                        format!("State {}, reading {}  →  {}", line.state, line.reads, line.words)
                    }
                    false => line.words,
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
            notice(format!("The program is cut short here, after {} characters.", place(shown)))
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
        self.sections.push(("scanning", "Scanning", cut.unwrap_or_default() + &body));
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
