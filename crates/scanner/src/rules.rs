//! The description of a scanner, whatever file it came from.

use frontend_automata::{Nfa, PatternId, Regex};
use frontend_token::{Span, TokenKind};

use crate::{Cleaning, CounterId, Kind, Role, Statement};

frontend_token::id_type! {
    /// A set of rules that apply together. Flex calls it a start condition.
    pub struct ModeId;
}

impl ModeId {
    /// The mode that scanning begins in.
    pub const INITIAL: ModeId = ModeId::new(0);
}

/// Kinds of token, and the rules that find them. The longest match wins, then the earlier rule.
#[derive(Clone, Debug)]
pub struct Rules {
    kinds: Vec<Kind>,
    rules: Vec<Rule>,
    modes: Vec<Mode>,
    pub(crate) counters: Vec<i64>,
}

#[derive(Clone, Debug)]
struct Mode {
    name: String,
    at_end: Vec<Statement>,
}

/// A pattern, and what to do when it wins.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// What it matches.
    pub pattern: Regex,
    /// What it does.
    pub action: Action,
    /// Where it was written.
    pub span: Span,
    /// The modes in which it applies.
    pub modes: Vec<ModeId>,
    /// Whether it applies only at the start of a line.
    pub at_line_start: bool,
    /// Trailing context: text that must come next. It counts towards the longest match, and is then
    /// given back.
    pub followed_by: Option<Regex>,
}

/// What a [`Rule`] does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Makes a token of this kind.
    Emit(TokenKind),
    /// Reads on to the matching closer, counting openers on the way.
    Nest(Nesting),
    /// Runs a script. If that returns no token, the text is of kind `otherwise`.
    Run {
        /// The script.
        script: Vec<Statement>,
        /// A skipped kind.
        otherwise: TokenKind,
    },
}

/// A comment that may hold others. No finite automaton can count, so the driver does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nesting {
    /// What opens a level. The rule's pattern matches the first one.
    pub open: String,
    /// What closes a level.
    pub close: String,
    /// The kind of the whole.
    pub kind: TokenKind,
    /// Its kind if the text ends first.
    pub unclosed: TokenKind,
}

impl Rule {
    /// A rule for the initial mode, with no conditions on its context.
    pub fn new(pattern: Regex, action: Action) -> Self {
        let (span, modes) = (Span::default(), vec![ModeId::INITIAL]);
        Self {
            pattern,
            action,
            span,
            modes,
            at_line_start: false,
            followed_by: None,
        }
    }

    /// Records where the rule was written.
    pub fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    /// The kind that the rule usually makes.
    #[inline]
    pub fn kind(&self) -> TokenKind {
        match &self.action {
            Action::Emit(kind) | Action::Nest(Nesting { kind, .. }) => *kind,
            Action::Run { otherwise, .. } => self.kinds().pop().unwrap_or(*otherwise),
        }
    }

    /// Each kind that the rule's action names.
    pub fn kinds(&self) -> Vec<TokenKind> {
        match &self.action {
            Action::Run { script, .. } => Statement::kinds_returned(script),
            _ => vec![self.kind()],
        }
    }

    /// All that the automaton must match: the pattern and its trailing context.
    pub(crate) fn whole_pattern(&self) -> Regex {
        self.followed_by
            .as_ref()
            .map_or_else(|| self.pattern.clone(), |c| self.pattern.then(c))
    }
}

impl Default for Rules {
    fn default() -> Self {
        Self::new()
    }
}

impl Rules {
    /// The kind of a character at which no rule matches.
    pub const UNMATCHED: TokenKind = TokenKind::new(0);

    /// No rules yet.
    pub fn new() -> Self {
        let mut rules = Self {
            kinds: vec![],
            rules: vec![],
            modes: vec![],
            counters: vec![],
        };
        rules.declare("unexpected character", Role::Error);
        rules.add_mode("INITIAL");
        rules
    }

    /// The kind called `name`, declared now if there is none with that role.
    pub fn kind_or_declare(&mut self, name: &str, role: Role) -> TokenKind {
        let known = self
            .kinds()
            .find(|(_, kind)| kind.name == name && kind.role == role);
        known
            .map(|(id, _)| id)
            .unwrap_or_else(|| self.declare(name, role))
    }

    /// Adds a kind of token.
    pub fn declare(&mut self, name: &str, role: Role) -> TokenKind {
        self.kinds.push(Kind::new(name.to_owned(), role));
        TokenKind::new(self.kinds.len() - 1)
    }

    /// Adds a rule, which loses ties to those added before it.
    pub fn add(&mut self, rule: Rule) {
        self.rules.push(rule);
    }

    /// Makes `word`, when it is found as a token of kind `of`, a token of kind `keyword`.
    pub fn add_keyword(&mut self, of: TokenKind, word: &str, keyword: TokenKind) {
        let of = &mut self.kinds[of.index()];
        let word = if of.keywords_in_any_case {
            word.to_ascii_lowercase()
        } else {
            word.into()
        };
        of.keywords.insert(word, keyword);
    }

    /// Lets the keywords of `of` be written in any letter case.
    pub fn allow_keywords_in_any_case(&mut self, of: TokenKind) {
        self.kinds[of.index()].keywords_in_any_case = true;
        for (word, keyword) in std::mem::take(&mut self.kinds[of.index()].keywords) {
            self.add_keyword(of, &word, keyword);
        }
    }

    /// Makes it an error for a token of `kind` to have more than `most` characters.
    pub fn limit_length(&mut self, kind: TokenKind, most: usize) {
        let message = format!(
            "this `{}` is longer than {most} characters",
            self.kind(kind).name
        );
        let too_long = self.declare(&message, Role::Error);
        self.kinds[kind.index()].length_limit = Some((most, too_long));
    }

    /// Gives the tokens of `kind` a value.
    pub fn clean(&mut self, kind: TokenKind, cleaning: Cleaning) {
        self.kinds[kind.index()].cleaning = Some(cleaning);
    }

    /// Adds a mode.
    pub fn add_mode(&mut self, name: &str) -> ModeId {
        self.modes.push(Mode {
            name: name.to_owned(),
            at_end: Vec::new(),
        });
        ModeId::new(self.modes.len() - 1)
    }

    /// Sets the script to run if the text ends in `mode`.
    pub fn set_end_script(&mut self, mode: ModeId, script: Vec<Statement>) {
        self.modes[mode.index()].at_end = script;
    }

    /// Adds a variable for scripts to count with.
    pub fn add_counter(&mut self, initial: i64) -> CounterId {
        self.counters.push(initial);
        CounterId::new(self.counters.len() - 1)
    }

    /// What is known of a kind.
    #[inline]
    pub fn kind(&self, kind: TokenKind) -> &Kind {
        &self.kinds[kind.index()]
    }

    /// Every kind, in the order declared.
    pub fn kinds(&self) -> impl ExactSizeIterator<Item = (TokenKind, &Kind)> {
        self.kinds
            .iter()
            .enumerate()
            .map(|(index, kind)| (TokenKind::new(index), kind))
    }

    /// The rule that an automaton's pattern stands for.
    #[inline]
    pub fn rule(&self, pattern: PatternId) -> &Rule {
        &self.rules[pattern.index()]
    }

    /// Every rule, the winner of ties first.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = (PatternId, &Rule)> {
        self.rules
            .iter()
            .enumerate()
            .map(|(index, rule)| (PatternId::new(index), rule))
    }

    /// Every mode, with its name.
    pub fn modes(&self) -> impl ExactSizeIterator<Item = (ModeId, &str)> {
        self.modes
            .iter()
            .enumerate()
            .map(|(index, mode)| (ModeId::new(index), mode.name.as_str()))
    }

    pub(crate) fn end_script(&self, mode: ModeId) -> &[Statement] {
        &self.modes[mode.index()].at_end
    }

    /// Whether a token depends on nothing but its own text: no scripts, anchors or context.
    pub fn are_plain(&self) -> bool {
        self.modes.iter().all(|mode| mode.at_end.is_empty())
            && self.rules.iter().all(|rule| {
                let has_script = matches!(rule.action, Action::Run { .. });
                !has_script && !rule.at_line_start && rule.followed_by.is_none()
            })
    }

    /// Each situation in which a token can begin, as a mode and whether it is at a line's start, in
    /// the order of the automaton's start states. Line starts count only if some rule cares.
    pub fn starts(&self) -> Vec<(ModeId, bool)> {
        let has_anchors = self.rules.iter().any(|rule| rule.at_line_start);
        let places: &[bool] = if has_anchors {
            &[false, true]
        } else {
            &[false]
        };
        self.modes()
            .flat_map(|(mode, _)| places.iter().map(move |&at| (mode, at)))
            .collect()
    }

    /// One NFA for all the rules. `observe` is as for [`Nfa::from_patterns`].
    pub fn nfa(&self, observe: impl FnMut(frontend_automata::Fragment<'_>)) -> Nfa {
        let offered = |(mode, at_line_start): (ModeId, bool)| {
            let applies =
                |rule: &Rule| rule.modes.contains(&mode) && (at_line_start || !rule.at_line_start);
            self.rules()
                .filter(|(_, rule)| applies(rule))
                .map(|(id, _)| id)
                .collect()
        };
        let starts: Vec<Vec<PatternId>> = self.starts().into_iter().map(offered).collect();
        let patterns: Vec<Regex> = self.rules.iter().map(Rule::whole_pattern).collect();
        Nfa::from_patterns(&patterns, &starts, observe)
    }

    /// The kind of `text`, which a rule for `kind` has matched.
    #[inline]
    pub(crate) fn settle(&self, kind: TokenKind, text: &str) -> TokenKind {
        self.kind(kind).exception(text).unwrap_or(kind)
    }
}
