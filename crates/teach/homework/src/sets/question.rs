//! The names of sets, as people write them: `FOLLOW(B)`, `First[E']`, `PREDICT(A -> x y)`.

use frontend_cfg::{Grammar, Nonterminal, ProductionId};
use frontend_notation::Spellings;
use frontend_sets::{Fact, Sets, TerminalSet};
use frontend_token::{Diagnostic, Span};

use super::members::{Member, member, plain, write_set};
use super::topic::Topic;

/// Something that can be asked about a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

impl Question {
    /// What a quiz asks: FIRST and FOLLOW of each nonterminal, PREDICT of each production, and
    /// whether the grammar is LL(1).
    pub fn all(grammar: &Grammar) -> Vec<Question> {
        let mut all = Vec::new();
        all.extend(grammar.nonterminals().map(Question::First));
        all.extend(grammar.nonterminals().map(Question::Follow));
        all.extend(grammar.production_ids().map(Question::Predict));
        all.push(Question::Ll1);
        all
    }

    /// The right answer, as it is written on a key.
    pub fn answer(self, grammar: &Grammar, sets: &Sets) -> String {
        let has_epsilon = matches!(self, Self::First(id) if sets.is_nullable(id));
        match self.set(sets) {
            Some(set) => write_set(set, has_epsilon, grammar),
            None if self.is_so(grammar, sets) => "yes".to_owned(),
            None => "no".to_owned(),
        }
    }

    /// The answer to a question that takes a yes or a no.
    pub(super) fn is_so(self, grammar: &Grammar, sets: &Sets) -> bool {
        match self {
            Self::Nullable(id) => sets.is_nullable(id),
            _ => frontend_ll1::Table::new(grammar, sets)
                .conflicts()
                .is_empty(),
        }
    }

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
    /// The question on this topic about `subject`: a nonterminal, or a production or its number.
    pub(crate) fn about(self, subject: &str, grammar: &Grammar) -> Option<Question> {
        let named = || nonterminal(subject, grammar);
        match self {
            Topic::Nullable => named().map(Question::Nullable),
            Topic::First => named().map(Question::First),
            Topic::Follow => named().map(Question::Follow),
            Topic::Predict | Topic::FirstPlus => {
                production(subject, grammar).map(Question::Predict)
            }
        }
    }

    /// Reads `(A)` and gives what follows. A production may hold brackets, so each closer is tried.
    pub(crate) fn argument<'a>(
        self,
        text: &'a str,
        grammar: &Grammar,
    ) -> Option<(Question, &'a str)> {
        let inside = text.trim_start().strip_prefix(['(', '[', '{'])?;
        inside
            .rmatch_indices([')', ']', '}'])
            .find_map(|(at, _)| Some((self.about(&inside[..at], grammar)?, &inside[at + 1..])))
    }
}

/// The nonterminal that `text` names. LaTeX prints `S_1` as S1, so underscores may be missing.
pub(super) fn nonterminal(text: &str, grammar: &Grammar) -> Option<Nonterminal> {
    let name = plain(text);
    let bare = name.trim_matches(['<', '>', '⟨', '⟩', '*', ' ']);
    let exact = grammar.nonterminal(&name).or(grammar.nonterminal(bare));
    exact.or_else(|| {
        let is_named = |&id: &Nonterminal| {
            grammar
                .name(id)
                .chars()
                .filter(|&it| it != '_')
                .eq(bare.chars().filter(|&it| it != '_' && it != ' '))
        };
        grammar.nonterminals().find(is_named)
    })
}

/// Whether `text` is a string of the grammar's symbols, or a production.
pub(super) fn is_a_string(text: &str, grammar: &Grammar) -> bool {
    let is_a_body = !text.trim().is_empty() && Spellings::of(grammar).read(&plain(text)).is_ok();
    is_a_body || production(text, grammar).is_some()
}

fn production(text: &str, grammar: &Grammar) -> Option<ProductionId> {
    if let Ok(number) = text.trim().parse::<usize>() {
        return grammar.production_ids().nth(number.checked_sub(1)?);
    }
    let arrows = ["-->", "->", "::=", "=>", "→", "⟶", ":"]
        .into_iter()
        .filter_map(|arrow| text.split_once(arrow));
    let (head, body) = arrows.min_by_key(|(head, _)| head.len())?;
    let head = nonterminal(head, grammar)?;
    let squeeze = |text: &str| plain(text).replace(|c: char| c.is_whitespace() || c == '"', "");
    let is_written = |id: &ProductionId| match &grammar.production(*id).body[..] {
        [] => member(body, grammar) == Member::Epsilon,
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
