//! Finding the function that a compiler's error is in.
//!
//! The file may have a syntax error, so it cannot be parsed. If its brackets match, they show where each
//! function ends. If they do not, only the indentation can.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A function in a source file. The ranges are in bytes.
pub(crate) struct Function {
    pub(crate) name: String,
    pub(crate) signature: Range<usize>,
    /// With its braces.
    pub(crate) body: Range<usize>,
}

/// The function to blame for an error that points at these lines, which count from 1.
pub(crate) fn at_fault(source: &str, lines: &[usize]) -> Option<Function> {
    match source.parse::<TokenStream>() {
        Ok(tokens) => lines.iter().find_map(|&line| around(tokens.clone(), line)),
        // The compiler often notices a missing bracket only at the end of the file.
        Err(_) => first_unbalanced(source),
    }
}

/// The outermost function that has this line in it.
fn around(file: TokenStream, line: usize) -> Option<Function> {
    let mut work_list = vec![file];
    while let Some(stream) = work_list.pop() {
        // The name and the start of the function whose signature is being read.
        let mut header = None;
        let mut tokens = stream.into_iter().peekable();
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Ident(word) if word == "fn" => {
                    if let Some(TokenTree::Ident(name)) = tokens.peek() {
                        header = Some((name.to_string(), word.span()));
                    }
                }
                TokenTree::Punct(mark) if mark.as_char() == ';' => header = None,
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                    // Braces that are no function's body may be those of an `impl` or a `mod`.
                    let Some((name, start)) = header.take() else {
                        work_list.push(group.stream());
                        continue;
                    };
                    if (start.start().line..=group.span().end().line).contains(&line) {
                        let body = group.span().byte_range();
                        return Some(Function {
                            name,
                            signature: start.byte_range().start..body.start,
                            body,
                        });
                    }
                }
                _ => {}
            }
        }
    }
    None
}

/// The first function with a bracket or a quote that has no partner.
fn first_unbalanced(source: &str) -> Option<Function> {
    let mut start = 0;
    for line in source.split_inclusive('\n') {
        if let Some(name) = name_declared_by(line)
            && let Some(body) = indented_body(source, start, indentation(line))
            && source[body.clone()].parse::<TokenStream>().is_err()
        {
            return Some(Function {
                name: name.to_owned(),
                signature: start..body.start,
                body,
            });
        }
        start += line.len();
    }
    None
}

/// The name in a line such as `pub(crate) fn goto(items: Items) -> Items {`.
fn name_declared_by(line: &str) -> Option<&str> {
    let (before, after) = line.split_once("fn ")?;
    let mut qualifiers = before.split_whitespace();
    if !qualifiers.all(|word| word.starts_with("pub") || word == "const") {
        return None;
    }
    after.split(['(', '<']).next().map(str::trim)
}

/// From the first `{` after `start`: the lines that are indented by more than `depth`, and the `}` that
/// ends them, if it is there.
fn indented_body(source: &str, start: usize, depth: usize) -> Option<Range<usize>> {
    let open = start + source[start..].find('{')?;
    let mut lines = source[open..].split_inclusive('\n');
    let first = lines.next()?;

    let mut end = open + first.trim_end().len();
    let mut offset = open + first.len();
    for line in lines {
        if !line.trim().is_empty() {
            let closes = indentation(line) == depth && line.trim_start().starts_with('}');
            if indentation(line) <= depth && !closes {
                break;
            }
            end = offset + line.trim_end().len();
        }
        offset += line.len();
    }
    Some(open..end)
}

/// In columns. A tab counts for four.
fn indentation(line: &str) -> usize {
    let margin = &line[..line.len() - line.trim_start().len()];
    margin.len() + 3 * margin.matches('\t').count()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A file in which the method `b`, on lines 4 to 6, has this as its body.
    fn file(body: &str) -> String {
        format!(
            "use x;\nimpl A {{\n    fn a() {{ \"é\" }}\n    pub fn b() {body}\n\n    fn c() {{}}\n}}\n"
        )
    }

    fn assert_blames_b(body: &str, line: usize) {
        let source = file(body);
        let function = at_fault(&source, &[line]).unwrap();
        assert_eq!((&*function.name, &source[function.body]), ("b", body));
    }

    #[test]
    fn matching_brackets_show_a_function_however_it_is_indented() {
        for line in 4..=6 {
            assert_blames_b("{\nlet x = fn inner() {} 1\n}", line);
        }
    }

    #[test]
    fn a_line_outside_every_function_blames_none() {
        assert!(at_fault(&file("{}"), &[1, 2]).is_none());
    }

    #[test]
    fn indentation_shows_a_function_whose_brackets_do_not_match() {
        assert_blames_b("{\n        if x {\n    }", 9);
        assert_blames_b("{\r\n\t\tf(1;\r\n    }", 9);
        assert_blames_b("{\n        \"open\n    }", 9);
        assert_blames_b("{\n        never_closed()", 9);
        assert_blames_b("{\n        1\n    }\n    }", 9);
    }
}
