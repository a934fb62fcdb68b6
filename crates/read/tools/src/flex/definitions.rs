//! The first section of a flex file: definitions, options, start conditions and C.

use std::collections::HashMap;

use frontend_page::host::Host;
use frontend_page::words::name_length;
use frontend_token::{Diagnostic, Span};

use super::extent::pattern_length;
use super::faults;
use super::lines::Lines;
use crate::actions::Specification;

#[derive(Default)]
pub(super) struct Definitions<'a> {
    pub(super) named: HashMap<&'a str, Definition>,
    pub(super) any_case: bool,
}

pub(super) struct Definition {
    pub(super) span: Span,
    /// Whether there are spaces between its parts.
    pub(super) has_spaces: bool,
    /// Why flex would refuse a rule that uses it.
    pub(super) fault: Option<Diagnostic>,
}

/// Reads as far as the first `%%`.
pub(super) fn read<'a>(
    lines: &mut Lines<'a>,
    file: &mut Specification<'a>,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Definitions<'a>, Diagnostic> {
    let mut definitions = Definitions::default();
    while !lines.rest.starts_with("%%") {
        if lines.rest.is_empty() {
            return Err(
                Diagnostic::error("there is no `%%` line, so there are no rules")
                    .with_help("a flex file has definitions, `%%`, and then rules"),
            );
        }
        if lines.rest.starts_with("//") {
            remarks.push(faults::comment_among_definitions(lines.line_span()));
        }

        if let Some(code) = code(lines)? {
            file.code_before.extend([code, "\n"]);
        } else if lines.rest.starts_with('%') {
            definitions.directive(lines, file, remarks);
        } else {
            definitions.definition(lines, remarks)?;
        }
        lines.next_line();
    }
    lines.next_line();
    Ok(definitions)
}

/// Takes a block of code, a comment, or a line that is indented or blank, if one is next.
fn code<'a>(lines: &mut Lines<'a>) -> Result<Option<&'a str>, Diagnostic> {
    let is_indented = lines.skip_blanks();
    if lines.rest.starts_with("%{") {
        return lines.take_block().map(Some);
    }
    if let Some(block) = lines.rest.strip_prefix("%top").map(str::trim_start) {
        let length = Host::C
            .block_length(block)
            .ok_or_else(|| lines.error("this `%top{` is never closed"))?;
        lines.rest = &block[length..];
        return Ok(block.get(1..length - 1));
    }
    let is_code = is_indented
        || lines.rest.starts_with(char::is_whitespace)
        || Host::C.comment(lines.rest).is_some();
    Ok(is_code.then(|| lines.take_code_line()))
}

impl<'a> Definitions<'a> {
    fn directive(
        &mut self,
        lines: &mut Lines<'a>,
        file: &mut Specification<'a>,
        remarks: &mut Vec<Diagnostic>,
    ) {
        let span = lines.line_span();
        let words = lines.take_code_line()[1..].split_whitespace();
        let mut words = words.take_while(|word| Host::C.comment(word).is_none());
        let mut warn =
            |message: String| remarks.push(Diagnostic::warning(message).at(span, "passed over"));

        match words.next().unwrap_or_default().to_lowercase().as_str() {
            "option" | "options" => {
                for option in words {
                    match option {
                        "case-insensitive" | "caseless" | "nocase-sensitive" | "nocaseful" => {
                            self.any_case = true
                        }
                        "case-sensitive" | "caseful" | "nocase-insensitive" | "nocaseless" => {
                            self.any_case = false
                        }
                        "lex-compat" | "posix" | "posix-compat" => {
                            warn(format!(
                                "`{option}` is not supported: `ab{{2}}` repeats only the `b`"
                            ));
                        }
                        _ => {}
                    }
                }
            }
            "array" | "pointer" | "a" | "e" | "k" | "n" | "o" | "p" => {}
            kind if kind.starts_with(['s', 'x']) => {
                for name in words {
                    file.conditions
                        .declare(name.trim_end_matches([',', ';']), kind.starts_with('x'));
                }
            }
            other => warn(format!("`%{other}` is not a flex directive")),
        }
    }

    fn definition(
        &mut self,
        lines: &mut Lines<'a>,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let length = name_length(lines.rest, "-");
        if length == 0 || lines.line()[length..].trim().is_empty() {
            return Err(lines
                .error("expected a name and a pattern")
                .with_help("C goes between `%{` and `%}`, and rules after `%%`"));
        }
        let name_span = lines.span(length);
        let name = lines.take(length);

        // The pattern should be all that is left of the line.
        lines.skip_blanks();
        let mut definition = Definition {
            span: lines.span(pattern_length(lines.rest)),
            has_spaces: false,
            fault: None,
        };
        lines.take(definition.span.range().len());
        while lines.skip_blanks() && !lines.line().trim().is_empty() {
            if Host::C.comment(lines.rest).is_some() {
                definition
                    .fault
                    .get_or_insert(faults::comment_in_definition(lines.line_span()));
                break;
            }
            let length = pattern_length(lines.rest);
            definition.span = definition.span.to(lines.span(length));
            definition.has_spaces = true;
            definition.fault = Some(faults::space_in_definition(definition.span));
            lines.take(length);
        }
        lines.take_code_line();

        if self.named.insert(name, definition).is_some() {
            remarks.push(faults::defined_twice(name, name_span));
        }
        Ok(())
    }
}
