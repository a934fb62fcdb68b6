//! Warnings about token rules that cannot do what their author meant.

use frontend_automata::{Dfa, PatternId};
use frontend_token::Diagnostic;

use crate::{Role, Rule, Scanner};

impl Scanner {
    /// Warns of each rule that matches the empty string or can never win, and of each keyword that
    /// can never be looked up.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        // A rule can win if and only if it is accepted in a state that some move leads to.
        let mut can_win = vec![false; self.rules.rules().len()];
        for (_, target) in self
            .dfa
            .states()
            .flat_map(|state| self.dfa.moves_from(state))
        {
            self.dfa
                .accepts(target)
                .inspect(|rule| can_win[rule.index()] = true);
        }
        let mut warnings = Vec::new();
        for (id, rule) in self.rules.rules() {
            // Skipping nothing is harmless, and `[ \t]*` is a common way to write it.
            let is_skipped = self.rules.kind(rule.kind()).role() == Role::Skipped;
            if rule.whole_pattern().matches_empty() && (!is_skipped || self.rules.are_plain()) {
                warnings.push(self.matches_empty(rule));
            }
            if !can_win[id.index()] {
                warnings.push(self.never_wins(rule));
            }
        }
        warnings.extend(self.unreachable_keywords());
        warnings
    }

    fn name(&self, rule: &Rule) -> &str {
        self.rules.kind(rule.kind()).name()
    }

    fn matches_empty(&self, rule: &Rule) -> Diagnostic {
        Diagnostic::warning(format!(
            "the rule for `{}` matches the empty string",
            self.name(rule)
        ))
        .at(rule.span, "an empty match is never taken")
        .with_help("a token needs at least one character; `+` may be meant in place of `*`")
    }

    fn never_wins(&self, rule: &Rule) -> Diagnostic {
        let warning =
            Diagnostic::warning(format!("the rule for `{}` can never win", self.name(rule)));
        let Some((example, winner)) = self.example_and_winner(rule) else {
            return warning.at(rule.span, "it matches no text");
        };
        let winner = self.rules.rule(winner);
        warning
            .at(rule.span, "all that this matches is taken by other rules")
            .at(
                winner.span,
                format!("`{}` takes {example:?}", self.name(winner)),
            )
            .with_help("of two equally long matches the earlier rule wins, so put this one first")
    }

    fn example_and_winner(&self, rule: &Rule) -> Option<(String, PatternId)> {
        let alone = Dfa::from_regex(&rule.whole_pattern(), Dfa::DEFAULT_MAX_STATES).ok()?;
        let example = alone.shortest_word()?;
        let start = self
            .rules
            .starts()
            .iter()
            .rposition(|start| rule.modes.contains(&start.0))?;
        let end = example
            .chars()
            .try_fold(self.dfa.starts()[start], |s, c| self.dfa.next(s, c))?;
        Some((example, self.dfa.accepts(end)?))
    }

    fn unreachable_keywords(&self) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let has_table = |rule: &&Rule| self.rules.kind(rule.kind()).role() == Role::Kept;
        for rule in self.rules.rules().map(|(_, rule)| rule).filter(has_table) {
            for (word, keyword) in self.rules.kind(rule.kind()).keywords() {
                let is_found = |word: &str| self.tokens(word).map(|token| token.kind).eq([keyword]);
                if !is_found(word) && !is_found(&word.to_ascii_uppercase()) {
                    let name = self.name(rule);
                    let message = format!("the keyword `{word}` is never found as a `{name}`");
                    warnings.push(Diagnostic::warning(message).at(rule.span, "this never wins it"));
                }
            }
        }
        warnings
    }
}
