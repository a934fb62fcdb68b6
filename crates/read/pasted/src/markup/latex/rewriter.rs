//! Going through LaTeX from left to right, and noting what each piece of markup prints.

use std::collections::HashMap;

use frontend_page::latex_commands::{ARROWS, Effect, effect};

use super::arguments::{LONGEST, argument_length, arguments_length, command_name};
use crate::directives::is_known_directive;
use crate::layout::head;
use crate::markup::comments::is_directive;
use crate::markup::{Edit, quoted_mark};

/// An empty heading, across which no rule goes on.
const BOUNDARY: &str = "\n#\n";

/// The environments in which each character stands for itself.
const VERBATIM: [&str; 4] = ["verbatim", "Verbatim", "lstlisting", "minted"];

pub(super) struct Rewriter<'a> {
    text: &'a str,
    /// How far the text has been read.
    at: usize,
    is_whole: bool,
    macros: HashMap<&'a str, String>,
    edits: Vec<Edit>,
    /// For each `{` that is open, what its `}` prints.
    groups: Vec<&'static str>,
    /// In `cases`, each row is an alternative.
    is_in_cases: bool,
    /// In the `grammar` of the `syntax` package, a row's end only wraps a long rule.
    is_in_a_grammar: bool,
    /// Whether the next `{` belongs to the last command.
    has_a_second_argument: bool,
    /// The place of the `$` that closes a formula which was given a line of its own.
    break_at: Option<usize>,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(text: &'a str, is_whole: bool, macros: HashMap<&'a str, String>) -> Self {
        Self {
            text,
            at: 0,
            is_whole,
            macros,
            edits: Vec::new(),
            groups: Vec::new(),
            is_in_cases: false,
            is_in_a_grammar: false,
            has_a_second_argument: false,
            break_at: None,
        }
    }

    pub(super) fn finish(self) -> Vec<Edit> {
        self.edits
    }

    /// Rewrites what is unread of a line.
    pub(super) fn line(&mut self, offset: usize, line: &str) {
        let end = offset + line.len();
        if self.at <= offset && is_directive(line) && is_known_directive(line) {
            return;
        }

        // Outside a whole document, a `$` with no partner is the end marker.
        let has_math = self.is_whole || line.matches('$').count().is_multiple_of(2);
        self.at = self.at.max(offset);
        while self.at < end {
            let rest = &self.text[self.at..end];
            let is_quoted = self.text[..self.at].ends_with(['"', '“']);
            match rest.as_bytes()[0] {
                b'%' | b'&' | b'~' if is_quoted => self.at += 1,
                b'\\' => self.command(rest),
                b'$' if has_math => self.dollar(rest),
                b'%' if self.is_whole => self.replace(rest.len(), ""),
                b'&' if self.is_in_cases => {
                    self.replace(rest.find(r"\\").unwrap_or(rest.len()), "")
                }
                b'&' | b'~' if self.is_whole || line.contains(r"&\") => self.replace(1, " "),
                b'^' | b'_' => self.script(rest),
                b'{' | b'}' => self.brace(rest),
                b'`' | b'\'' => self.quotes(rest),
                _ => self.at += rest.ceil_char_boundary(1),
            }
        }
        if self.is_in_cases && self.at == end && end < self.text.len() {
            self.replace(1, " ");
        }
    }

    /// Puts `printed` in place of the next `length` bytes.
    fn replace(&mut self, length: usize, printed: impl Into<String>) {
        self.edits.push(Edit::new(self.at, length, printed));
        self.at += length;
    }

    /// A formula that is a whole rule gets a line of its own, away from the sentence around it.
    fn dollar(&mut self, rest: &str) {
        if self.break_at.take() == Some(self.at) {
            let after = rest[1..].trim_start_matches([',', '.', ';', ' ']);
            let goes_on = after.is_empty() || after.starts_with(['$', '|', '\\']);
            return self.replace(
                rest.len() - after.len(),
                if goes_on { " " } else { BOUNDARY },
            );
        }

        let window = &rest[1..rest.floor_char_boundary(LONGEST)];
        if let Some((formula, _)) = window.split_once('$')
            && is_whole_rule(formula)
        {
            self.break_at = Some(self.at + 1 + formula.len());
            return self.replace(1, "\n");
        }
        self.replace(1, "");
    }

    /// `S^{\prime}` is `S'`, `x^{*}` is `x^*`, and `A_{12}` is `A_12`.
    fn script(&mut self, rest: &str) {
        let mut optional = [r"_{opt}", r"_{\text{opt}}", r"_{\mathit{opt}}"].into_iter();
        if let Some(script) = optional.find(|script| rest.starts_with(script)) {
            return self.replace(script.len(), "ₒₚₜ");
        }

        let raised = rest[1..].trim_start_matches('{');
        let is_a_prime = raised.starts_with('\'') || raised.starts_with(r"\prime");
        let printed = if is_a_prime { "" } else { &rest[..1] };
        if rest[1..].starts_with('{') {
            self.groups.push("");
            self.replace(2, printed);
        } else {
            self.replace(1, printed);
        }
    }

    /// Rewrites a `{` or a `}`. Braces that belong to no command are invisible to LaTeX, but their
    /// author meant them to show, so they are kept.
    fn brace(&mut self, rest: &str) {
        let sets_a_font = [r"{\bf", r"{\tt", r"{\it", r"{\em", r"{\sf", r"{\rm"];
        if rest.starts_with("{}") {
            self.replace(2, "");
        } else if sets_a_font.iter().any(|font| rest.starts_with(font)) {
            self.groups.push(" ");
            self.replace(1, " ");
        } else if rest.starts_with('{') && std::mem::take(&mut self.has_a_second_argument) {
            self.groups.push("\n");
            self.replace(1, " ");
        } else if rest.starts_with('{') {
            self.groups.push("}");
            self.at += 1;
        } else {
            // A font's argument is a word of its own, but a prime or a repeat may touch it.
            let printed = self.groups.pop().unwrap_or("}");
            let is_followed = rest[1..].starts_with(|c: char| c.is_alphanumeric() || c == '\\');
            let needs_no_space = printed == " " && (!is_followed || rest[1..].starts_with(r"\_"));
            self.replace(1, if needs_no_space { "" } else { printed });
        }
    }

    /// Rewrites a terminal in LaTeX's quotes, which open with one or two backticks, to have
    /// straight quotes. A mark inside them is then not taken for markup.
    fn quotes(&mut self, rest: &str) {
        let (open, closers): (usize, &[&str]) = if rest.starts_with("``") {
            (2, &["''", "\""])
        } else {
            (1, &["'"])
        };
        let window = &rest[open..rest.floor_char_boundary(40)];
        let ends = closers
            .iter()
            .filter_map(|closer| Some((window.find(closer).filter(|&end| end > 0)?, closer.len())));

        // A `'` that touches a name, as in `E'`, is a prime and opens no quote.
        let is_a_prime =
            rest.starts_with('\'') && !self.text[..self.at].ends_with([' ', '\t', '$', '(']);
        let Some((end, close)) = ends
            .min()
            .filter(|_| !is_a_prime && !rest.starts_with("```"))
        else {
            self.at += open;
            return;
        };

        // Quotes around a command, and single quotes around a word or a space, are left as they
        // are, for the other steps to read.
        let has_a_command = window[..end]
            .split('\\')
            .skip(1)
            .any(|after| after.starts_with(char::is_alphabetic));
        let inside = window[..end].replace('\\', "");
        if has_a_command
            || inside.is_empty()
            || open == 1 && inside.contains(|c: char| c.is_alphanumeric() || c == ' ')
        {
            self.at += open;
            return;
        }
        let inside = if inside == "$" {
            &inside
        } else {
            inside.trim_matches('$')
        };
        self.replace(
            open + end + close,
            format!("\"{}\"", inside.replace('"', "\\\"")),
        );
    }

    fn command(&mut self, rest: &'a str) {
        let name = command_name(rest);
        if name.is_empty() {
            return self.escape(rest);
        }
        let length = 1 + name.len();
        let after = &self.text[self.at + length..];
        if let Some(printed) = self.macros.get(name) {
            return self.replace(length, printed.clone());
        }

        match (name, effect(name)) {
            ("begin" | "end", _) => self.environment(name, after),
            (_, Some(Effect::Wraps(open, close))) if after.starts_with('{') => {
                self.groups.push(close);
                self.has_a_second_argument = name == "bnfprod";
                self.replace(length + 1, open);
            }
            ("verb", _) => self.verb(rest),
            (_, Some(Effect::Prints(printed))) => self.replace(length, printed),
            (_, Some(Effect::Hides)) => self.replace(length + arguments_length(after), " "),
            (_, Some(Effect::Colours)) if let Some(colour) = argument_length(after) => {
                self.font(length + colour);
            }
            (_, Some(Effect::Heading)) if let Some(brace) = rest.find('{') => {
                self.groups.push("\n");
                self.replace(brace + 1, "\n# ");
            }
            _ => self.font(length),
        }
    }

    /// Any other command that has an argument is taken to change its font. The command is `length`
    /// bytes long. One with no argument stays as it is.
    fn font(&mut self, length: usize) {
        let (before, command) = self.text.split_at(self.at);
        let argument = &command[length..];
        let Some(size) = argument_length(argument).filter(|_| argument.starts_with('{')) else {
            self.at += length;
            return;
        };

        let content = argument[1..size - 1].trim().replace('\\', "");

        // `\texttt{|}` is a terminal, but `\textbf{|}` still separates alternatives.
        let is_terminal_font = command[..length].ends_with("tt") || content != "|";
        if let Some(quoted) = quoted_mark(&content).filter(|_| is_terminal_font) {
            return self.replace(length + size, quoted);
        }
        let is_bold = command[..length].ends_with("bf");
        if is_bold && let Some(quoted) = quoted_brackets(&argument[1..size - 1]) {
            return self.replace(length + size, quoted);
        }
        let touches_a_word = before.ends_with(char::is_alphanumeric);
        self.groups.push(" ");
        self.replace(length + 1, if touches_a_word { " " } else { "" });
    }

    /// A backslash and one character that is no letter.
    fn escape(&mut self, rest: &str) {
        let Some(character) = rest[1..].chars().next() else {
            return self.replace(1, "");
        };
        match character {
            // Markdown takes one backslash for itself, so `\{` is written with three.
            '\\' if rest[2..].starts_with(r"\{")
                || rest[2..].starts_with(r"\}")
                || rest[2..].starts_with(r"\_") =>
            {
                self.replace(2, "")
            }
            '\\' => self.row_end(rest),

            ',' | ';' | ':' | ' ' | '>' | '=' => self.replace(2, " "),
            '!' | '(' | ')' | '-' => self.replace(2, ""),
            '[' | ']' => self.replace(2, "\n"),
            '|' => self.replace(2, " | "),
            '{' | '}' | '_' | '#' | '$' | '%' | '&' => self.replace(2, character),
            _ => self.at += 1,
        }
    }

    /// `\\`, perhaps with a height such as `[2mm]`.
    fn row_end(&mut self, rest: &str) {
        let after = &rest[2..];
        let has_height = after.starts_with('[') && after[1..].starts_with(char::is_numeric);
        let length = 2 + argument_length(after).filter(|_| has_height).unwrap_or(0);

        let is_last_row = self.text[self.at + length..]
            .trim_start()
            .starts_with(r"\end");
        let ends_the_line = rest[length..].trim().is_empty();
        match self.is_in_cases {
            _ if self.is_in_a_grammar && head::rule_start(&rest[length..]).is_none() => {
                self.replace(length, " ")
            }
            true if !is_last_row => self.replace(length, " | "),
            false if !ends_the_line => self.replace(length, "\n"),
            _ => self.replace(length, ""),
        }
    }

    /// `\begin` or `\end`, which `after` follows.
    fn environment(&mut self, command: &str, after: &'a str) {
        let spaces = after.len() - after.trim_start_matches(' ').len();
        let after = &after[spaces..];
        let name_length = argument_length(after).unwrap_or(0);
        let name = after[..name_length].trim_matches(['{', '}']);
        let length = 1 + command.len() + spaces;

        if name == "grammar" {
            self.is_in_a_grammar = command == "begin";
        }
        if name.ends_with("cases") {
            self.is_in_cases = command == "begin";
            return self.replace(length + name_length, " ");
        }
        self.replace(length + arguments_length(after), BOUNDARY);
        if command == "begin" && VERBATIM.contains(&name) {
            let unread = &self.text[self.at..];
            self.at += unread
                .find(&format!(r"\end{{{name}}}"))
                .unwrap_or(unread.len());
        }
    }

    /// `\verb|if|`, with any character in place of the bars.
    fn verb(&mut self, rest: &str) {
        let mut after = rest[r"\verb".len()..].chars();
        let parts = after
            .next()
            .and_then(|mark| after.as_str().split_once(mark));
        match parts {
            Some((content, unread)) => {
                let printed = quoted_mark(content).unwrap_or_else(|| format!(" {content} "));
                self.replace(rest.len() - unread.len(), printed);
            }
            None => self.at += r"\verb".len(),
        }
    }
}

/// Whether a formula has an arrow, with something on each side of it.
fn is_whole_rule(formula: &str) -> bool {
    let formula = formula.trim();
    formula.match_indices('\\').any(|(at, _)| {
        let name = command_name(&formula[at..]);
        let is_inside = at > 0 && at + 1 + name.len() < formula.len();
        is_inside && ARROWS.split(' ').any(|arrow| arrow == name)
    })
}

/// What bold text is rewritten to, if it is several terminals of which some are brackets.
/// In `\textbf{) else \{}` each mark gets quotes, as it would if it were bold by itself.
fn quoted_brackets(content: &str) -> Option<String> {
    let content = content.replace(r"\{", "{").replace(r"\}", "}");
    let is_plain = |c: char| c.is_alphanumeric() || " (){};:,".contains(c);
    let is_a_bracket = |c: char| "(){}".contains(c);
    if !content.chars().all(is_plain) || !content.contains(is_a_bracket) {
        return None;
    }

    let mut printed = String::from(" ");
    for character in content.chars() {
        match quoted_mark(&character.to_string()) {
            Some(quoted) => printed += &quoted,
            None => printed.push(character),
        }
    }
    Some(printed + " ")
}
