//! Reading a student's rules. The terminals are known, so `E'→+TE'|ε` needs no spaces.
//!
//! An answer often shows its working. Rules that stand together make a block, and a later block's
//! rules for a head take the place of an earlier block's.

use frontend_cfg::{Builder, Grammar};
use frontend_notation::PrintedLine;
use frontend_token::Span;
use indexmap::IndexMap;

use super::rules::{Body, Rules};
use crate::paper::{Line, Notes, Symbols, arrows};

/// No grammar by hand has more rules than this, or more symbols in one body.
const MOST_RULES: usize = 200;
const LONGEST_BODY: usize = 100;

/// One head, and the text of its bodies.
struct Rule<'a> {
    head: String,
    bodies: String,
    line: &'a Line,
    block: usize,
}

/// The rules on `lines`. They may use the terminals of `known`, and with `may_use_its_heads` its
/// nonterminals too.
pub(super) fn read_rules(
    lines: &[&Line],
    known: &Grammar,
    may_use_its_heads: bool,
    notes: &mut Notes,
) -> Option<Rules> {
    let found = find_rules(lines);
    if found.is_empty() || found.len() > MOST_RULES {
        return None;
    }

    let symbols = symbols_of(&found, known, may_use_its_heads);

    // For each head, only its last block of rules counts.
    let last_block: IndexMap<&str, usize> = found
        .iter()
        .map(|rule| (rule.head.as_str(), rule.block))
        .collect();
    let mut rules = Rules(
        last_block
            .keys()
            .map(|&head| (head.to_owned(), Vec::new()))
            .collect(),
    );
    for rule in &found {
        if rule.block != last_block[rule.head.as_str()] {
            notes.doubt(
                rule.line,
                format!(
                    "`{}` has other rules further down, so this was taken to be working.",
                    rule.head
                ),
            );
            continue;
        }
        for text in alternatives(&rule.bodies, &symbols) {
            let body = read_body(text, &symbols, rule.line, notes);
            let bodies = &mut rules.0[&rule.head];
            if !bodies.contains(&body) {
                bodies.push(body);
            }
        }
    }
    let size: usize = rules.0.values().map(Vec::len).sum();
    (size <= MOST_RULES).then_some(rules)
}

/// The rules on `lines`, with their bodies as they were typed. Only a key could tell how to cut those into terminals.
pub(in crate::kinds) fn read_back_as_found(lines: &[&Line]) -> Vec<String> {
    let show = |rule: Rule<'_>| format!("{} → {}", rule.head, rule.bodies.trim());
    find_rules(lines).into_iter().map(show).collect()
}

/// All the names must be known before a body can be cut into symbols.
fn symbols_of(found: &[Rule<'_>], known: &Grammar, may_use_its_heads: bool) -> Symbols {
    let mut builder = Builder::new();
    for terminal in known.terminals() {
        builder.terminal(known.name(terminal));
    }
    for head in known.nonterminals().filter(|_| may_use_its_heads) {
        builder.nonterminal(known.name(head));
    }
    for rule in found {
        let head = builder.nonterminal(&rule.head);
        builder.production(head, Vec::new(), Span::default());
    }
    Symbols::new(builder.build().expect("there is a rule"))
}

fn find_rules<'a>(lines: &[&'a Line]) -> Vec<Rule<'a>> {
    let has_arrows = lines.iter().any(|line| !arrows(&line.text).is_empty());
    let is_double_spaced = lines
        .windows(2)
        .all(|pair| pair[0].is_blank() || pair[1].is_blank());

    let mut rules: Vec<Rule<'_>> = Vec::new();
    let mut block = 0;
    for &line in lines {
        // Where no line has an arrow, `:` or `=` stands for one.
        let text = line.content().replace(PrintedLine::BAR, "|");
        let text = if has_arrows {
            text
        } else {
            text.replacen([':', '='], "→", 1)
        };

        // A line that begins with a bar or an arrow goes on with the rule above it.
        let more = text.strip_prefix('|').or(arrows(&text)
            .first()
            .filter(|it| it.start == 0)
            .map(|it| &text[it.end..]));
        if let Some(more) = more.filter(|more| arrows(more).is_empty() && !line.is_blank())
            && let Some(last) = rules.last_mut()
        {
            last.bodies = format!("{} | {more}", last.bodies.trim_end_matches([' ', '|']));
            continue;
        }

        // A line with no rule on it ends the block.
        let on_this_line = if line.is_comment() {
            Vec::new()
        } else {
            rules_on(&text)
        };
        if on_this_line.is_empty() && !(line.is_blank() && is_double_spaced) {
            block += 1;
        }
        for (head, bodies) in on_this_line {
            rules.push(Rule {
                head,
                bodies,
                line,
                block,
            });
        }
    }
    rules
}

/// The head and the bodies of each rule in `text`. A sentence that cites a rule has none.
fn rules_on(text: &str) -> Vec<(String, String)> {
    let text = text.split(" //").next().unwrap_or(text);
    let all = arrows(text);

    // Where each head begins.
    let mut starts = Vec::new();
    for arrow in &all {
        let before = text[..arrow.start].trim_end();
        let is_in_a_name = |it: char| {
            it.is_alphanumeric() && !('\u{4e00}'..='\u{9fff}').contains(&it) || "'_-".contains(it)
        };
        let start = match before.strip_suffix('>').and_then(|it| it.rfind('<')) {
            Some(open) => open,
            None => before.trim_end_matches(is_in_a_name).len(),
        };
        starts.push(start.max(starts.len().checked_sub(1).map_or(0, |last| all[last].end)));
    }
    let label = text[..starts.first().copied().unwrap_or(0)].trim();
    if label.chars().any(char::is_alphabetic) && !label.ends_with([':', ')']) {
        return Vec::new();
    }

    let mut rules = Vec::new();
    for (place, arrow) in all.iter().enumerate() {
        let head = text[starts[place]..arrow.start]
            .trim()
            .trim_start_matches('<')
            .trim_end_matches('>');
        let mut bodies =
            text[arrow.end..starts.get(place + 1).copied().unwrap_or(text.len())].trim();
        if place + 1 < all.len() {
            bodies = bodies.strip_suffix([',', ';', '|']).unwrap_or(bodies);
        }
        if !head.is_empty() {
            rules.push((head.to_owned(), bodies.to_owned()));
        }
    }
    rules
}

/// `text`, cut at each bar that is not in quotes. Some write a slash for the bar.
fn alternatives<'a>(text: &'a str, symbols: &Symbols) -> Vec<&'a str> {
    let mut found = Vec::new();
    let mut start = 0;
    for (at, mark) in text.match_indices(['|', '/']) {
        let is_quoted = ["\"|\"", "'|'"]
            .iter()
            .any(|quoted| at > 0 && text.get(at - 1..at + 2) == Some(quoted));
        if mark == "|" && !is_quoted || mark == "/" && !symbols.has_terminal('/') {
            found.push(&text[start..at]);
            start = at + 1;
        }
    }
    found.push(&text[start..]);
    found
}

fn read_body(text: &str, symbols: &Symbols, line: &Line, notes: &mut Notes) -> Body {
    let text = text.trim();
    let is_a_repeat = text.matches('*').count() % 2 == 1 && !symbols.has_terminal('*');

    // A remark or a full stop may follow the body.
    for end in symbols.endings(text).into_iter().filter(|_| !is_a_repeat) {
        let (body, rest) = text.split_at(end);
        let is_a_remark =
            rest.trim().chars().count() > 4 || ["", ".", ",", ";"].contains(&rest.trim());
        if is_a_remark
            && (end > 0 || text.is_empty())
            && let Some(string) = symbols.string(body)
            && string.len() <= LONGEST_BODY
        {
            if rest.len() > 1 {
                notes.doubt(line, format!("`{}` was taken to be a remark.", rest.trim()));
            }
            return string
                .into_iter()
                .map(|symbol| symbols.grammar.name(symbol).to_owned())
                .collect();
        }
    }

    notes.doubt(line, format!("`{text}` has something that is neither a terminal of the question nor the head of a rule."));
    text.split_whitespace()
        .take(LONGEST_BODY)
        .map(str::to_owned)
        .collect()
}
