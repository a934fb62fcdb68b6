//! A flex pattern: a regex, perhaps with `^` before it, and `$` or `/context` after it.

use frontend_automata::{Dialect, Regex, RegexErrorKind, Syntax};
use frontend_scanner::{Action, Rule, Rules};
use frontend_token::{Diagnostic, Span};

use super::definitions::Definitions;
use super::extent::{bare_characters, pattern_length};

pub(super) struct Patterns<'a> {
    text: &'a str,
    definitions: Definitions<'a>,
    /// Flex reads a definition only where it is used, so they may come in any order.
    resolved: frontend_automata::Definitions,
}

impl<'a> Patterns<'a> {
    pub(super) fn new(text: &'a str, definitions: Definitions<'a>) -> Self {
        Self {
            text,
            definitions,
            resolved: frontend_automata::Definitions::new(),
        }
    }

    /// A rule with this pattern. Its action is yet to be set.
    pub(super) fn compile(
        &mut self,
        whole: Span,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<Rule, Diagnostic> {
        // Flex pastes a definition in as text, so one that is a whole pattern may have its own anchors.
        let name = whole
            .text(self.text)
            .strip_prefix('{')
            .and_then(|name| name.strip_suffix('}'));
        let span = match name.and_then(|name| self.definitions.named.get_mut(name)) {
            Some(definition) if !definition.has_spaces => {
                remarks.extend(definition.fault.take());
                definition.span
            }
            _ => whole,
        };
        let written = span.text(self.text);
        let start = usize::from(written.starts_with('^'));
        let is_context = |&(at, mark): &(usize, char)| {
            mark == '/' || mark == '$' && at + 1 == written.len() && at > start
        };
        let cut = bare_characters(written).find(is_context);
        let part = |from: usize, to: usize| Span::new(from, to).shifted(span.start());

        let pattern = self.regex(
            part(start, cut.map_or(written.len(), |(at, _)| at)),
            remarks,
        )?;
        let mut rule = Rule::new(pattern, Action::Emit(Rules::UNMATCHED)).at(whole);
        rule.at_line_start = start == 1;
        rule.followed_by = match cut {
            Some((at, '/')) => Some(self.regex(part(at + 1, written.len()), remarks)?),
            Some(_) => Some(Regex::literal("\n")),
            None => None,
        };
        Ok(rule)
    }

    /// Parses a regex, and first each definition that it turns out to need.
    fn regex(&mut self, span: Span, remarks: &mut Vec<Diagnostic>) -> Result<Regex, Diagnostic> {
        let mut pending: Vec<(String, Span)> = Vec::new();
        loop {
            let current = pending.last().map_or(span, |&(_, span)| span);
            let syntax = Syntax::new(Dialect::Flex)
                .with_definitions(&self.resolved)
                .in_any_case(self.definitions.any_case);
            match syntax.parse(&without_spaces(current.text(self.text))) {
                Ok(regex) => {
                    remarks.extend(caveat(current, self.text, !pending.is_empty()));
                    let Some((name, _)) = pending.pop() else {
                        return Ok(regex);
                    };
                    self.resolved.insert(name, regex);
                }
                Err(error) => match &error.kind {
                    RegexErrorKind::UnknownName(name)
                        if pending.iter().any(|(waiting, _)| waiting == name) =>
                    {
                        return Err(Diagnostic::error(format!(
                            "`{name}` is defined in terms of itself"
                        ))
                        .at(current, "here"));
                    }
                    RegexErrorKind::UnknownName(name)
                        if let Some(definition) = self.definitions.named.get_mut(name.as_str()) =>
                    {
                        remarks.extend(definition.fault.take());
                        pending.push((name.clone(), definition.span));
                    }
                    // With its spaces taken out, a place in the pattern is no place in the file.
                    _ if pattern_length(current.text(self.text)) < current.range().len() => {
                        return Err(
                            Diagnostic::error(error.to_string()).at(current, "in this definition")
                        );
                    }
                    _ => return Err(error.to_diagnostic(current.start())),
                },
            }
        }
    }
}

/// A definition such as `if | else` is read as `if|else`.
fn without_spaces(mut written: &str) -> String {
    let mut joined = String::new();
    while !written.is_empty() {
        let (piece, rest) = written.split_at(pattern_length(written));
        joined += piece;
        written = rest.trim_ascii_start();
    }
    joined
}

/// A warning for the few patterns that mean something else here than in flex.
fn caveat(span: Span, text: &str, is_definition: bool) -> Option<Diagnostic> {
    let written = span.text(text).to_lowercase();
    let is_high_byte = |escape: &str| {
        escape.strip_prefix('x').is_some_and(|hex| {
            hex.starts_with(['8', '9', 'a', 'b', 'c', 'd', 'e', 'f'])
                && hex[1..].starts_with(|c: char| c.is_ascii_hexdigit())
        }) || escape.starts_with(['2', '3'])
            && escape
                .chars()
                .take(3)
                .filter(|digit| digit.is_digit(8))
                .count()
                == 3
    };
    let without_all_high_bytes = written.replace(r"\x80-\xff", "").replace(r"\200-\377", "");
    let message = if without_all_high_bytes.split('\\').skip(1).any(is_high_byte) {
        "this pattern names bytes above 127, but here it matches whole characters"
    } else if is_definition
        && bare_characters(&written)
            .any(|(at, mark)| (at, mark) == (0, '^') || mark == '$' && at + 1 == written.len())
    {
        "`^` and `$` in a definition that is part of a longer pattern are read as plain characters"
    } else {
        return None;
    };
    Some(Diagnostic::warning(message).at(span, "here"))
}
