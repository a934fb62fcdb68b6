//! Choosing the start symbol of a file that has several.

use std::collections::HashSet;

use frontend_cfg::Grammar;
use frontend_page::words::Word;
use frontend_token::Diagnostic;

use crate::written::{Name, WrittenGrammar};

impl WrittenGrammar {
    /// Starts at the name that was `asked` for, or else at the first of the `candidates` that
    /// appears in no other rule. In that case it gives the other candidates. `why` says what makes
    /// them candidates.
    pub fn choose_start(
        &mut self,
        candidates: &[Word<'_>],
        asked: Option<&str>,
        why: &str,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<Vec<String>, Diagnostic> {
        if let Some(name) = asked {
            self.start_at(name)?;
            return Ok(Vec::new());
        }

        let used = self.used_by_others();
        let unused = candidates.iter().find(|name| !used.contains(name.text));
        let Some(start) = unused.or(candidates.first()) else {
            return Ok(Vec::new());
        };
        self.start = Some((start.text.to_owned(), start.span));

        let others = candidates.iter().filter(|other| other.text != start.text);
        let others: Vec<String> = others.map(|other| other.text.to_owned()).collect();
        if !others.is_empty() {
            let message = format!(
                "several nonterminals {why}, and `{}` was taken as the start",
                start.text
            );
            let note = Diagnostic::note(message).at(start.span, "this one");
            remarks.push(note.with_help("choose one with `--start NAME`"));
        }
        Ok(others)
    }

    /// The nonterminals that appear in another's rule.
    pub fn used_by_others(&self) -> HashSet<&str> {
        let mut used = HashSet::new();
        for production in &self.productions {
            for name in &production.body {
                if matches!(name, Name::Nonterminal(name) if *name != production.head) {
                    used.insert(name.text());
                }
            }
        }
        used
    }
}

/// The names of the nonterminals that `starts` lead to, those included.
pub(crate) fn reached_from(grammar: &Grammar, starts: &[String]) -> HashSet<String> {
    let mut reached = HashSet::new();
    let mut work_list: Vec<_> = starts
        .iter()
        .filter_map(|it| grammar.nonterminal(it))
        .collect();
    while let Some(head) = work_list.pop() {
        if reached.insert(grammar.name(head).to_owned()) {
            for &id in grammar.alternatives(head) {
                work_list.extend(grammar.production(id).nonterminals());
            }
        }
    }
    reached
}
