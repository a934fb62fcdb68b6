//! Finding the rules among the lines: where each begins, which lines go on with it, and which lines
//! are only a title.

use std::collections::{HashMap, HashSet};

use frontend_token::{Diagnostic, Span};

use super::head::{self, Head, is_weak};
use super::lines::lines;
use super::words::{self, Context, Word, WordKind, is_blank, is_name_character};

/// A head with all its alternatives, as written in one place.
#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub(super) head: Head,
    /// The head and the arrow.
    pub(super) span: Span,
    pub(super) words: Vec<Word>,
    /// Whether its closing mark has been taken off already, because another rule shares its line.
    pub(super) is_closed: bool,
    /// The places in `words` at which a line began without a `|`.
    pub(super) line_breaks: Vec<usize>,
    indent: usize,
}

#[derive(Clone, Copy)]
struct Line<'a> {
    /// Without the blanks around it.
    text: &'a str,
    end: usize,
    indent: usize,
}

impl Line<'_> {
    /// Where a tail of the line begins.
    fn offset_of(&self, rest: &str) -> usize {
        self.end - rest.len()
    }

    fn span(&self) -> Span {
        Span::new(self.offset_of(self.text), self.end)
    }
}

/// The rules of `text`, which has no comments. A `start E` line sets `start`.
pub(super) fn find_rules(
    text: &str,
    start: &mut Option<(String, Span)>,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Vec<Rule>, Diagnostic> {
    let trim = |(offset, line)| {
        let trimmed = str::trim_end_matches(line, is_blank);
        let text = trimmed.trim_start_matches(is_blank);
        Line {
            text,
            end: offset + trimmed.len(),
            indent: trimmed.len() - text.len(),
        }
    };
    let mut lines: Vec<Line<'_>> = lines(text)
        .map(trim)
        .filter(|line| !line.text.is_empty())
        .collect();
    drop_trailing_numbers(&mut lines);
    let mut starts = rule_starts(&lines);
    let arrows: Vec<&str> = starts
        .iter()
        .flatten()
        .map(|(head, _)| head.arrow)
        .collect();
    if arrows.len() * 8 < lines.len() && arrows.into_iter().all(is_weak) {
        starts = starts_without_arrows(&lines, remarks).unwrap_or(starts);
    }
    let mut layout = Layout::new(&lines, &starts, remarks);
    for (line, rule_start) in lines.iter().zip(starts) {
        match rule_start.filter(|(head, body)| layout.is_rule(line, head, body)) {
            Some((head, body)) => layout.begin_rule(line, head, line.text, body)?,
            None if let Some(name) =
                start_symbol(line.text).filter(|name| layout.heads.contains(name)) =>
            {
                *start = Some((name, line.span()));
            }
            None => layout.other_line(line)?,
        }
    }
    Ok(layout.rules)
}

/// Drops the `(1)`, `(2)`, `(3)` that some books put at the right margin.
fn drop_trailing_numbers(lines: &mut [Line<'_>]) {
    let number = |line: &Line<'_>| {
        line.text
            .strip_suffix(')')?
            .rsplit_once('(')
            .filter(|(before, _)| before.ends_with(is_blank))?
            .1
            .parse::<usize>()
            .ok()
    };
    let numbers: Vec<usize> = lines.iter().filter_map(number).collect();
    if numbers.len() > 1
        && numbers.len() * 2 > lines.len()
        && numbers.is_sorted_by(|a, b| a + 1 == *b)
    {
        for line in lines.iter_mut().filter(|line| number(line).is_some()) {
            let kept = line
                .text
                .rsplit_once('(')
                .map_or(line.text, |(kept, _)| kept.trim_end_matches(is_blank));
            *line = Line {
                text: kept,
                end: line.offset_of(line.text) + kept.len(),
                ..*line
            };
        }
    }
}

type RuleStart<'a> = Option<(Head, &'a str)>;

/// For each line, the head that it may begin with. A head may stand alone above its arrow.
fn rule_starts<'a>(lines: &[Line<'a>]) -> Vec<RuleStart<'a>> {
    let above_its_arrow = |at: usize| {
        let (name, is_angled, "") = head::name(lines[at].text)? else {
            return None;
        };
        Some((
            Head {
                name,
                is_angled,
                arrow: head::arrow(lines.get(at + 1)?.text)?.0,
            },
            "",
        ))
    };
    (0..lines.len())
        .map(|at| head::rule_start(lines[at].text).or_else(|| above_its_arrow(at)))
        .collect()
}

/// Some courses write `A b C` for `A → b C`. That is believed if later lines' heads are all in use.
fn starts_without_arrows<'a>(
    lines: &[Line<'a>],
    remarks: &mut Vec<Diagnostic>,
) -> Option<Vec<RuleStart<'a>>> {
    let start = |line: &Line<'a>| {
        head::name(line.text).map(|(name, is_angled, body)| {
            (
                Head {
                    name,
                    is_angled,
                    arrow: "",
                },
                body,
            )
        })
    };
    let starts: Vec<RuleStart<'a>> = lines.iter().map(start).collect();
    let used: HashSet<&str> = starts
        .iter()
        .flatten()
        .flat_map(|(_, body)| body.split_whitespace())
        .collect();
    let in_use = starts
        .iter()
        .flatten()
        .filter(|(head, _)| used.contains(head.name.as_str()))
        .count();
    if in_use < 2 || in_use * 2 <= lines.len() {
        return None;
    }
    let note = Diagnostic::note(
        "there are no arrows, so the first word of each line was read as its head",
    );
    remarks.push(note.at(lines[0].span(), "as here"));
    Some(starts)
}

/// The name in `start E`, `Start symbol: E` and the like.
fn start_symbol(line: &str) -> Option<String> {
    let mut words = line
        .split(|c| is_blank(c) || c == ':' || c == '=')
        .filter(|word| !word.is_empty());
    words
        .next()
        .filter(|word| word.eq_ignore_ascii_case("start"))?;
    let rest: Vec<&str> = words
        .skip_while(|word| ["symbol", "is"].contains(&word.to_lowercase().as_str()))
        .collect();
    head::name(&rest.join(" "))
        .filter(|(_, _, after)| matches!(*after, "" | "." | ";"))
        .map(|(name, ..)| name)
}

struct Layout<'a> {
    /// The arrow that most of the rules use, preferring one that cannot be anything else.
    arrow: &'static str,
    heads: HashSet<String>,
    has_angled_heads: bool,
    /// The names that occur in the bodies.
    used: HashSet<String>,
    line_count: usize,
    rules: Vec<Rule>,
    remarks: &'a mut Vec<Diagnostic>,
}

impl<'a> Layout<'a> {
    fn new(lines: &[Line<'_>], starts: &[RuleStart<'_>], remarks: &'a mut Vec<Diagnostic>) -> Self {
        let heads = || starts.iter().flatten().map(|(head, _)| head);
        let mut counts: HashMap<&'static str, usize> = HashMap::new();
        for head in heads() {
            *counts.entry(head.arrow).or_default() += 1;
        }
        let commonest = counts
            .iter()
            .max_by_key(|&(arrow, count)| (!is_weak(arrow), count, *arrow));
        let bodies = lines
            .iter()
            .zip(starts)
            .map(|(line, start)| start.as_ref().map_or(line.text, |s| s.1));
        let names =
            bodies.flat_map(|body| body.split(|c| !is_name_character(c) && !"'’′".contains(c)));
        Self {
            arrow: commonest.map_or("->", |(arrow, _)| arrow),
            heads: heads().map(|head| head.name.clone()).collect(),
            has_angled_heads: heads().any(|head| head.is_angled),
            used: names.map(words::plain_name).collect(),
            line_count: lines.len(),
            rules: Vec::new(),
            remarks,
        }
    }

    /// `Terminals: a b` and an indented `id = E` look like rules, but only by a weak arrow.
    fn is_rule(&self, line: &Line<'_>, head: &Head, body: &str) -> bool {
        let is_used = self.used.contains(&head.name);
        match self.rules.last() {
            _ if !is_weak(head.arrow) => true,
            None if head.arrow == self.arrow => {
                is_used || !body.is_empty() || !head.name.eq_ignore_ascii_case("grammar")
            }
            Some(_) if head.arrow == self.arrow => true,
            None => is_used && !body.contains([',', '{']),
            Some(last) => is_used && line.indent <= last.indent,
        }
    }

    fn begin_rule(
        &mut self,
        line: &Line<'_>,
        head: Head,
        from: &str,
        body: &str,
    ) -> Result<(), Diagnostic> {
        self.push_rule(line, head, from, body);
        self.add_words(line, body)
    }

    fn push_rule(&mut self, line: &Line<'_>, head: Head, from: &str, body: &str) {
        let span = Span::new(
            line.offset_of(from.trim_start_matches(is_blank)),
            line.offset_of(body),
        );
        self.rules.push(Rule {
            head,
            span,
            words: Vec::new(),
            is_closed: false,
            line_breaks: Vec::new(),
            indent: line.indent,
        });
    }

    /// Adds the words of `rest` to the last rule, and begins new rules as in `S → a X; X → b`.
    fn add_words(&mut self, line: &Line<'_>, mut rest: &str) -> Result<(), Diagnostic> {
        let (mut is_glued, mut has_quotes) = (false, false);
        loop {
            let text = rest.trim_start_matches(is_blank);
            let Some(rule) = self.rules.last_mut().filter(|_| !text.is_empty()) else {
                return Ok(());
            };
            let is_head = |name: &str| self.heads.contains(name);
            let is_angled_head = self
                .has_angled_heads
                .then_some(&is_head as &dyn Fn(&str) -> bool);
            let context = Context {
                is_glued: is_glued && text.len() == rest.len(),
                has_quotes,
                is_angled_head,
            };
            let word = words::word(text, line.offset_of(text), context)?;
            rest = &text[word.span.range().len()..];
            (is_glued, has_quotes) = (!word.is_bar(), has_quotes || word.kind == WordKind::Quoted);
            let may_separate = if is_weak(self.arrow) {
                word.is_mark(&[";", "."]) && (has_quotes || self.line_count == 1)
            } else {
                word.is_mark(&[";", ".", ","])
            };
            match may_separate.then(|| head::head_and_arrow(rest)).flatten() {
                Some((head, body)) if head.arrow == rule.head.arrow => {
                    rule.is_closed = true;
                    self.push_rule(line, head, rest, body);
                    (rest, is_glued) = (body, false);
                }
                _ => rule.words.push(word),
            }
        }
    }

    /// A line that begins no rule goes on with the last one, or is prose, or is a mistake.
    fn other_line(&mut self, line: &Line<'_>) -> Result<(), Diagnostic> {
        let unlabelled = head::without_label(line.text)
            .unwrap_or(line.text)
            .trim_start_matches(is_blank);
        let Some(rule) = self.rules.last_mut() else {
            return self.prose(line);
        };
        if let Some((_, body)) =
            head::arrow(unlabelled).filter(|&(arrow, _)| arrow == rule.head.arrow)
        {
            // The first arrow under a lone head opens the rule. A later one means "or".
            let is_first = rule.words.is_empty() && rule.line_breaks.is_empty();
            if !is_first {
                rule.words.push(Word::bar(line.offset_of(body)));
            } else if body.is_empty() {
                rule.line_breaks.push(0);
            }
            rule.span = if is_first {
                rule.span
                    .to(Span::new(line.offset_of(body), line.offset_of(body)))
            } else {
                rule.span
            };
            self.add_words(line, body)
        } else if unlabelled.starts_with(['|', '∣', '│']) {
            self.add_words(line, unlabelled)
        } else if rule.words.last().is_some_and(Word::is_bar) || matches!(line.text, ";" | ".") {
            self.add_words(line, line.text)
        } else if (line.indent > rule.indent || rule.words.is_empty())
            && !has_strong_arrow(line.text)
        {
            rule.line_breaks.push(rule.words.len());
            self.add_words(line, line.text)
        } else {
            self.prose(line)
        }
    }

    fn prose(&mut self, line: &Line<'_>) -> Result<(), Diagnostic> {
        let first_word = head::name(line.text)
            .map(|(name, ..)| name)
            .unwrap_or_default();
        let begins_with_a_symbol = !self.rules.is_empty()
            && (self.heads.contains(&first_word) || line.text.starts_with(['<', '"', '\'']));
        if has_strong_arrow(line.text) || line.text.contains('|') || begins_with_a_symbol {
            let error = Diagnostic::error("this line is not a rule")
                .at(line.span(), "expected one name, then an arrow");
            return Err(error.with_help(
                "write `A -> x y | z`; indent a line that goes on with a \
                 rule, and put `#` before a comment",
            ));
        }
        let (severity, what) = if self.rules.is_empty() {
            (
                frontend_token::Severity::Note,
                "this line was read as a title",
            )
        } else {
            (
                frontend_token::Severity::Warning,
                "this line is not a rule, and was passed over",
            )
        };
        self.remarks
            .push(Diagnostic::new(severity, what).at(line.span(), "it is no part of the grammar"));
        Ok(())
    }
}

fn has_strong_arrow(line: &str) -> bool {
    let is_unquoted = |(at, _)| {
        !line[..at].ends_with(['"', '\''])
            || line[..at]
                .trim_end_matches('\'')
                .ends_with(is_name_character)
    };
    ["->", "→", "⟶", "::="]
        .iter()
        .any(|arrow| line.match_indices(arrow).any(is_unquoted))
}
