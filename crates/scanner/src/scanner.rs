//! Building a scanner's tables from its rules.

use std::collections::HashMap;
use std::sync::OnceLock;

use frontend_automata::{Dfa, PatternId, Regex};
use frontend_token::{Budget, LimitExceeded, Span, Token};
use thiserror::Error;

use crate::fast::ByteTable;
use crate::modal_driver::ModalDriver;
use crate::table_driver::TableDriver;
use crate::{Rules, ScanStep};

/// Rules, with the minimal DFA that runs them all at once.
#[derive(Debug)]
pub struct Scanner {
    pub(crate) rules: Rules,
    pub(crate) dfa: Dfa,
    /// For a rule with trailing context, the DFAs of the token and of the context.
    pub(crate) contexts: HashMap<PatternId, [Dfa; 2]>,
    /// For each state, whether only an error can come of it. Worked out at the first error.
    pub(crate) doomed: OnceLock<Vec<bool>>,
    /// The fast driver's table, if it can serve. Built for the first long text.
    pub(crate) byte_table: OnceLock<Option<ByteTable>>,
}

/// The rules need too large an automaton.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("the rule for `{name}` needs {limit}")]
#[non_exhaustive]
pub struct BuildError {
    /// The kind of token whose rule is most to blame.
    pub name: String,
    /// Where that rule was written.
    pub span: Span,
    /// The limit that was passed.
    pub limit: LimitExceeded,
}

impl Scanner {
    /// The most regex symbols in all the rules together.
    const MAX_SIZE: usize = 10 * Regex::MAX_SIZE;

    /// Builds the tables, unless the DFA would pass `max_states` before it is minimised.
    pub fn new(rules: Rules, max_states: usize) -> Result<Scanner, BuildError> {
        let mut size = Budget::new(Self::MAX_SIZE, "regex symbols, with the rules before it");
        let mut contexts = HashMap::new();
        for (id, rule) in rules.rules() {
            let blame = |limit| BuildError::new(&rules, id, limit);
            size.spend(rule.whole_pattern().size()).map_err(blame)?;
            if let Some(context) = &rule.followed_by {
                let build = |regex| Dfa::from_regex(regex, max_states).map_err(blame);
                contexts.insert(id, [build(&rule.pattern)?, build(context)?]);
            }
        }
        let dfa = Dfa::from_nfa(&rules.nfa(|_| {}), max_states, |_| {})
            .map_err(|limit| BuildError::new(&rules, costliest_rule(&rules, max_states), limit))?
            .minimise(|_| {});
        Ok(Scanner {
            rules,
            dfa,
            contexts,
            doomed: OnceLock::new(),
            byte_table: OnceLock::new(),
        })
    }

    /// The rules that it was built from.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The minimal DFA. Its start states are in the order of [`Rules::starts`].
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// Every token of `text`, skipped ones too, by the textbook's driver.
    pub fn tokens<'a>(&'a self, text: &'a str) -> Tokens<'a> {
        Tokens(match self.rules.are_plain() {
            true => Driver::Table(TableDriver::new(self, text)),
            false => Driver::Modal(ModalDriver::new(self, text)),
        })
    }
}

/// The rule with the largest DFA of its own. The search ends at one that is plainly too large.
fn costliest_rule(rules: &Rules, max_states: usize) -> PatternId {
    let mut costliest = (0, PatternId::new(0));
    for (id, rule) in rules.rules() {
        match Dfa::from_regex(&rule.whole_pattern(), max_states / 4) {
            Ok(dfa) => costliest = costliest.max((dfa.state_count(), id)),
            Err(_) => return id,
        }
    }
    costliest.1
}

impl BuildError {
    fn new(rules: &Rules, rule: PatternId, limit: LimitExceeded) -> Self {
        let at_fault = rules
            .rules()
            .nth(rule.index())
            .map(|(_, rule)| (rule.kind(), rule.span));
        let (kind, span) = at_fault.unwrap_or((Rules::UNMATCHED, Span::default()));
        Self {
            name: rules.kind(kind).name().to_owned(),
            span,
            limit,
        }
    }
}

/// The tokens of a text. See [`Scanner::tokens`].
pub struct Tokens<'a>(Driver<'a>);

enum Driver<'a> {
    Table(TableDriver<'a>),
    Modal(ModalDriver<'a>),
}

impl Tokens<'_> {
    /// The next token, with each move that finds it shown to `observe`.
    #[inline]
    pub fn next_observed(&mut self, mut observe: impl FnMut(ScanStep)) -> Option<Token> {
        match &mut self.0 {
            Driver::Table(driver) => driver.next_token(&mut observe),
            Driver::Modal(driver) => driver.next_token(&mut observe),
        }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.next_observed(|_| {})
    }
}
