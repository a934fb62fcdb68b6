//! Writing a grammar as a `.bnf` file that reads back as the same grammar.

use frontend_cfg::{Associativity, Grammar, Precedence, Symbol};

use super::is_epsilon;
use super::words::name_length;

/// The `directives`, and then the grammar with one alternative to a line.
pub(crate) fn write<'a>(directives: impl Iterator<Item = &'a str>, grammar: &Grammar) -> String {
    let mut file: String = directives
        .map(|line| escape_controls(line) + "\n")
        .collect();
    if grammar.start().index() != 0 {
        file += &format!("%start {}\n", spell(grammar, grammar.start().into()));
    }
    file += &precedence_lines(grammar);
    if !file.is_empty() {
        file.push('\n');
    }
    let heads: Vec<String> = grammar
        .nonterminals()
        .map(|head| spell(grammar, head.into()))
        .collect();
    let width = heads
        .iter()
        .map(|head| head.chars().count())
        .max()
        .unwrap_or(0);
    for (head, name) in grammar.nonterminals().zip(&heads) {
        for (at, &id) in grammar.alternatives(head).iter().enumerate() {
            let body: Vec<String> = grammar
                .production(id)
                .body
                .iter()
                .map(|&s| spell(grammar, s))
                .collect();
            let mut body = if body.is_empty() {
                "ε".to_owned()
            } else {
                body.join(" ")
            };
            if let Some(name) = grammar.precedence_name(id) {
                body += &format!(" %prec {}", declared(name));
            }
            let (name, arrow) = if at == 0 {
                (name.as_str(), "->")
            } else {
                ("", " |")
            };
            file += &format!("{name:width$} {arrow} {body}\n");
        }
    }
    file
}

/// A line such as `%left + -` for each level of precedence, the loosest first.
fn precedence_lines(grammar: &Grammar) -> String {
    let mut names: Vec<(&str, Precedence)> = grammar.precedences().collect();
    names.sort_by_key(|(_, precedence)| precedence.level);

    let mut lines = String::new();
    for level in names.chunk_by(|a, b| a.1.level == b.1.level) {
        lines += match level[0].1.associativity {
            Some(Associativity::Left) => "%left",
            Some(Associativity::Right) => "%right",
            Some(Associativity::Neither) => "%nonassoc",
            None => "%precedence",
        };
        for (name, _) in level {
            lines += &format!(" {}", declared(name));
        }
        lines.push('\n');
    }
    lines
}

/// A name as it stands after `%left` or `%prec`.
pub(crate) fn declared(name: &str) -> String {
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_word {
        name.to_owned()
    } else {
        quoted(name)
    }
}

fn quoted(name: &str) -> String {
    format!(
        "\"{}\"",
        escape_controls(&name.replace('\\', r"\\").replace('"', "\\\""))
    )
}

/// Bare where that cannot be misread, and otherwise in quotes or angle brackets.
fn spell(grammar: &Grammar, symbol: Symbol) -> String {
    let name = grammar.name(symbol);
    let is_word = name.starts_with(char::is_alphabetic) && name_length(name, false) == name.len();
    match symbol {
        Symbol::Nonterminal(_) if is_word => name.to_owned(),
        Symbol::Nonterminal(_)
            if name.contains(' ')
                && !name.contains(|c: char| c.is_ascii_punctuation() && !"_-'".contains(c)) =>
        {
            format!("<{name}>")
        }
        // Names made by other tools, such as `$@1` and `Comma<Expr>`, with their marks spelled out.
        Symbol::Nonterminal(_) => {
            let letters = name.chars().map(|c| {
                if c.is_alphanumeric() || c == '_' {
                    c.to_string()
                } else {
                    format!("_{:x}", u32::from(c))
                }
            });
            format!("n_{}", letters.collect::<String>())
        }
        Symbol::Terminal(_) => {
            let is_plain =
                is_word && !name.contains(|c: char| c.is_uppercase() || "'-".contains(c));
            let is_clear = !is_epsilon(name)
                && !["e", "empty", "null"].contains(&name)
                && grammar.nonterminal(name).is_none();
            if is_plain && is_clear {
                name.to_owned()
            } else {
                quoted(name)
            }
        }
    }
}

/// Quotes and regular expressions read these escapes alike. A tab may separate words, so it stays.
fn escape_controls(text: &str) -> String {
    let escape = |c: char| {
        if c.is_control() && c != '\t' {
            c.escape_default().to_string()
        } else {
            c.to_string()
        }
    };
    text.chars().map(escape).collect()
}
