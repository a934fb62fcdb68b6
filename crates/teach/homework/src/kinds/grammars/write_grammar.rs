//! A grammar for a language that is described in words.

use frontend_token::Diagnostic;

use super::compare::{Language, Likeness};
use super::read::read_rules;
use super::rules::Rules;
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes};

pub(in crate::kinds) struct WriteGrammar {
    key: Language,
}

impl WriteGrammar {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let answer = statement.answer.clone();
        let key = Language::new(statement.read_grammar(&answer)?)
            .map_err(|limit| statement.too_large(limit))?;
        Ok(Self { key })
    }
}

impl Problem for WriteGrammar {
    fn task(&self) -> String {
        "Write a grammar for this language.".to_owned()
    }

    fn key(&self) -> Vec<String> {
        Rules::of(&self.key.grammar).lines()
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        read_rules(lines, &self.key.grammar, false, notes).map_or(Vec::new(), |rules| rules.lines())
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let rules = read_rules(lines, &self.key.grammar, false, notes)?;

        // The start symbol is the first head, unless that does not lead to `S` and `S` leads to it.
        let (first, _) = rules.0.first()?;
        let leads_to = |from, to| rules.reached(from, |_| true).contains(to);
        let start = if leads_to("S", first.as_str()) && !leads_to(first, "S") {
            "S"
        } else {
            first
        };

        match self.key.compare(rules.grammar(start)) {
            Ok(Likeness::Same(how_far)) => Some(Verdict {
                remark: Some(how_far),
                ..Verdict::right()
            }),
            Ok(Likeness::Different { mistake, overlap }) => {
                Some(Verdict::wrong(Share::NEAR_MISS.times(overlap), mistake))
            }
            Err(limit) => {
                notes.doubt_all(format!(
                    "A grammar was not marked, since comparing it needs {limit}."
                ));
                None
            }
        }
    }
}
