//! Questions about sentential forms, answered by rewriting in every possible way.

use std::collections::BTreeSet;

use crate::SmallGrammar;

impl SmallGrammar {
    /// Every sentential form of at most `longest` symbols that `from` reaches through such forms.
    pub fn forms(&self, from: &str, longest: usize) -> BTreeSet<String> {
        search(from.to_owned(), |form| {
            let all = (0..form.len()).flat_map(|at| self.rewritings(form, at));
            all.filter(|next| next.len() <= longest).collect()
        })
    }

    /// The forms reached from `from` by rewriting its first symbol, as far as their fronts go.
    pub fn beginnings(&self, from: &str) -> BTreeSet<String> {
        let vanishing = self.vanishing();
        search(from.to_owned(), |form| {
            self.rewritings(form, 0)
                .map(|next| front(&next, &vanishing))
                .collect()
        })
    }

    /// What can stand after `nonterminal` in the forms of `S$`, as far as its front goes.
    pub fn continuations(&self, nonterminal: &str) -> BTreeSet<String> {
        let vanishing = self.vanishing();
        let suffixes = search("S$".to_owned(), |form| {
            let mut next = Vec::new();
            for rewritten in self.rewritings(form, 0) {
                let in_body = 0..rewritten.len() + 1 - form.len();
                next.extend(in_body.map(|at| {
                    rewritten[at..=at].to_owned() + &front(&rewritten[at + 1..], &vanishing)
                }));
            }
            next
        });
        suffixes
            .iter()
            .filter_map(|form| form.strip_prefix(nonterminal))
            .map(String::from)
            .collect()
    }

    /// Whether some sentential form begins with the terminals of `prefix`.
    pub fn can_begin_with(&self, prefix: &str) -> bool {
        let forms = search("S".to_owned(), |form| {
            let at = form
                .find(char::is_uppercase)
                .filter(|&at| at < prefix.len());
            let all = at.into_iter().flat_map(|at| self.rewritings(form, at));
            all.map(|next| next.chars().take(7).collect()).collect()
        });
        forms.iter().any(|form| form.starts_with(prefix))
    }

    /// Whether `to` comes from `from` by one production or, if `erasing`, by dropping a run of
    /// symbols that derive ε.
    pub fn derives_at_once(&self, from: &str, to: &str, erasing: bool) -> bool {
        let (vanishing, dropped) = (self.vanishing(), from.len().saturating_sub(to.len()));
        (0..from.len()).any(|at| match from.get(at..at + dropped) {
            Some(run) if erasing => {
                run.chars().all(|c| vanishing.contains(c))
                    && to == [&from[..at], &from[at + dropped..]].concat()
            }
            _ => !erasing && self.rewritings(from, at).any(|next| next == to),
        })
    }

    fn rewritings(&self, form: &str, at: usize) -> impl Iterator<Item = String> {
        let applicable = self
            .productions
            .iter()
            .filter(move |p| form[at..].starts_with(p.0));
        applicable.map(move |(_, body)| [&form[..at], body, &form[at + 1..]].concat())
    }

    fn vanishing(&self) -> String {
        self.languages(0)
            .into_iter()
            .filter(|(_, words)| !words.is_empty())
            .map(|e| e.0)
            .collect()
    }
}

/// All of `form` that bears on how it can begin: its distinct symbols, up to one that must stay.
fn front(form: &str, vanishing: &str) -> String {
    let mut front = String::new();
    for symbol in form.chars() {
        if !front.contains(symbol) {
            front.push(symbol);
        }
        if !vanishing.contains(symbol) {
            break;
        }
    }
    front
}

fn search(start: String, next: impl Fn(&str) -> Vec<String>) -> BTreeSet<String> {
    let mut found = BTreeSet::from([start.clone()]);
    let mut pending = vec![start];
    while let Some(form) = pending.pop() {
        for successor in next(&form) {
            let is_new = found.insert(successor.clone());
            if is_new {
                pending.push(successor);
            }
        }
    }
    found
}
