//! The names of sets, as people write them: `FOLLOW(B)`, `First[E']`, `PREDICT(A -> x y)`.

use frontend_cfg::{Grammar, Nonterminal, ProductionId};
use frontend_notation::is_epsilon;
use frontend_sets::{Fact, Sets, TerminalSet};
use frontend_token::{Diagnostic, Span};

use crate::members::{Member, member, plain};

/// Something that can be asked about a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Does it derive ε?
    Nullable(Nonterminal),
    /// What is its FIRST set?
    First(Nonterminal),
    /// What is its FOLLOW set?
    Follow(Nonterminal),
    /// What is its PREDICT set?
    Predict(ProductionId),
    /// Is the grammar LL(1)?
    Ll1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Nullable,
    First,
    Follow,
    Predict,
}

impl Question {
    /// How it is written: `FIRST(A)`.
    pub fn show(self, grammar: &Grammar) -> String {
        match self {
            Self::Nullable(id) => format!("nullable({})", grammar.spell(id)),
            Self::First(id) => format!("FIRST({})", grammar.spell(id)),
            Self::Follow(id) => format!("FOLLOW({})", grammar.spell(id)),
            Self::Predict(id) => format!("PREDICT({})", grammar.show(id)),
            Self::Ll1 => "LL(1)".to_owned(),
        }
    }

    /// The set that answers it, if a set does.
    pub fn set(self, sets: &Sets) -> Option<&TerminalSet> {
        match self {
            Self::First(id) => Some(sets.first(id)),
            Self::Follow(id) => Some(sets.follow(id)),
            Self::Predict(id) => Some(sets.predict(id)),
            Self::Nullable(_) | Self::Ll1 => None,
        }
    }

    /// The statement that `member` is in the answer. Only FIRST can hold ε.
    pub(crate) fn fact(self, member: &Member) -> Option<Fact> {
        match (self, member) {
            (Self::First(id), &Member::Terminal(terminal)) => Some(Fact::First(id, terminal)),
            (Self::Follow(id), &Member::Terminal(terminal)) => Some(Fact::Follow(id, terminal)),
            (Self::Predict(id), &Member::Terminal(terminal)) => Some(Fact::Predict(id, terminal)),
            (Self::First(id), Member::Epsilon) => Some(Fact::Nullable(id)),
            _ => None,
        }
    }
}

impl Topic {
    /// The topic that `text` begins with, and the rest.
    pub(crate) fn read(text: &str) -> Option<(Topic, &str)> {
        let (word, rest) = text.split_at(
            text.find(|c: char| !c.is_alphabetic() && c != '+')
                .unwrap_or(text.len()),
        );
        let topic = match word.to_lowercase().as_str() {
            "nullable" | "eps" => Topic::Nullable,
            "first" => Topic::First,
            "follow" => Topic::Follow,
            "predict" | "select" | "first+" => Topic::Predict,
            _ => return None,
        };
        Some((topic, rest))
    }

    /// The question on this topic about `subject`: a nonterminal, or a production or its number.
    pub(crate) fn about(self, subject: &str, grammar: &Grammar) -> Option<Question> {
        let named = || {
            grammar.nonterminal(&plain(subject)).or_else(|| {
                grammar.nonterminal(plain(subject).strip_prefix('<')?.strip_suffix('>')?)
            })
        };
        match self {
            Topic::Nullable => named().map(Question::Nullable),
            Topic::First => named().map(Question::First),
            Topic::Follow => named().map(Question::Follow),
            Topic::Predict => production(subject, grammar).map(Question::Predict),
        }
    }

    /// Reads `(A)` and gives what follows. A production may hold brackets, so each closer is tried.
    pub(crate) fn argument<'a>(
        self,
        text: &'a str,
        grammar: &Grammar,
    ) -> Option<(Question, &'a str)> {
        let inside = text.trim_start().strip_prefix(['(', '['])?;
        inside
            .rmatch_indices([')', ']'])
            .find_map(|(at, _)| Some((self.about(&inside[..at], grammar)?, &inside[at + 1..])))
    }

    pub(crate) fn expects(self) -> &'static str {
        if self == Topic::Predict {
            "a production of this grammar, or its number"
        } else {
            "a nonterminal of this grammar"
        }
    }
}

fn production(text: &str, grammar: &Grammar) -> Option<ProductionId> {
    if let Ok(number) = text.trim().parse::<usize>() {
        return grammar.production_ids().nth(number.checked_sub(1)?);
    }
    let arrows = ["-->", "->", "::=", "=>", "→", "⟶", ":"]
        .into_iter()
        .filter_map(|arrow| text.split_once(arrow));
    let (head, body) = arrows.min_by_key(|(head, _)| head.len())?;
    let Question::First(head) = Topic::First.about(head, grammar)? else {
        return None;
    };
    let squeeze = |text: &str| plain(text).replace(|c: char| c.is_whitespace() || c == '"', "");
    let is_written = |id: &ProductionId| match &grammar.production(*id).body[..] {
        [] => body.trim().is_empty() || is_epsilon(body.trim()),
        symbols => squeeze(&grammar.spell_all(symbols)) == squeeze(body),
    };
    grammar.alternatives(head).iter().copied().find(is_written)
}

/// The statements that `text` asks about: one for `FOLLOW(B) c` or `c in FOLLOW(B)`, and one for each
/// member for a bare `FOLLOW(B)`. An error's span is in `text`.
pub fn read_question(text: &str, grammar: &Grammar, sets: &Sets) -> Result<Vec<Fact>, Diagnostic> {
    let error = |message: String, rest: &str| {
        let help = "ask as in 'FOLLOW(B) c', 'FIRST(A) a', 'PREDICT(A -> x y) a', \
                    'PREDICT(3) a' or 'nullable(A)'";
        Diagnostic::error(message)
            .at(Span::new(text.len() - rest.len(), text.len()), "here")
            .with_help(help)
    };
    let starts = text
        .char_indices()
        .map(|(at, _)| at)
        .filter(|&at| !text[..at].ends_with(char::is_alphanumeric));
    let (start, (topic, rest)) = (starts.filter_map(|at| Some((at, Topic::read(&text[at..])?))))
        .min_by_key(|(_, (_, rest))| !rest.trim_start().starts_with(['(', '[']))
        .ok_or_else(|| error("this names no set".to_owned(), text))?;
    let (question, after) = (topic
        .argument(rest, grammar)
        .or_else(|| Some((topic.about(rest, grammar)?, ""))))
    .ok_or_else(|| error(format!("expected {}", topic.expects()), rest))?;
    let before = text[..start].trim_end();
    let before = ["not in", " in", "∈", "∉"]
        .iter()
        .find_map(|word| before.strip_suffix(word))
        .unwrap_or(before);
    let asked = if before.trim().is_empty() {
        after.trim()
    } else {
        before.trim()
    };

    match (question, question.set(sets)) {
        (Question::Nullable(id), _) => Ok(vec![Fact::Nullable(id)]),
        (_, Some(set)) if asked.is_empty() => {
            let members = set.iter().map(Member::Terminal).chain([Member::Epsilon]);
            Ok(members
                .filter_map(|member| question.fact(&member))
                .filter(|&fact| sets.holds(fact))
                .collect())
        }
        _ => match member(asked, grammar) {
            Member::Epsilon if topic != Topic::First => Err(error(
                "only a FIRST set can hold ε; the others hold tokens that can come next".to_owned(),
                after,
            )),
            member => question
                .fact(&member)
                .map(|fact| vec![fact])
                .ok_or_else(|| {
                    error(
                        format!("`{asked}` is not a terminal of this grammar"),
                        after,
                    )
                }),
        },
    }
}
