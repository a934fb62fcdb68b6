//! A regex for a language that is described in words.
//!
//! In one course `+` is union, and in another it is one or more. A student's regex is read both ways,
//! and the better mark counts. The teacher's must leave no doubt.

use frontend_automata::{CharSet, Dfa, Dialect, Regex, Syntax, look_alike};
use frontend_notation::read_alphabet;
use frontend_token::{Diagnostic, Span};

use super::MOST_STATES;
use super::compare::{agreement, counterexample};
use super::find_regex::RegexFinder;
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Line, Notes};

pub(in crate::kinds) struct WriteRegex {
    text: String,
    dfa: Dfa,
    finder: RegexFinder,
}

/// The minimal DFA of the teacher's regex, and the question's alphabet.
pub(super) fn read_key(statement: &mut Statement<'_>) -> Result<(Dfa, CharSet), Diagnostic> {
    let declared = statement
        .setting("alphabet")
        .map(|(text, _)| read_alphabet(&text))
        .unwrap_or_default();
    let answer = &statement.answer;
    let text = answer.text.trim();
    let span = Span::new(0, text.len()).shifted(answer.text.len() - answer.text.trim_start().len());
    let error =
        |message: String| statement.placed(Diagnostic::error(message).at(span, "here"), answer);
    if text.contains('\n') {
        return Err(error(
            "the key to this question must be one line, with only the regex on it".to_owned(),
        ));
    }

    let read = |dialect| Syntax::new(dialect).with_alphabet(&declared).parse(text);
    let dialect = if look_alike(text).is_some() {
        Dialect::Formal
    } else {
        Dialect::Standard
    };
    let regex =
        read(dialect).map_err(|fault| error(format!("this key is not a regex: {fault}")))?;
    let dfa = Dfa::from_regex(&regex, MOST_STATES).map_err(|limit| statement.too_large(limit))?;

    // A `+` that has something on each side could be union.
    let has_only_book_signs = !text.contains(['[', '?', '{', '\\', '"', '|']);
    if has_only_book_signs
        && text.contains('+')
        && dialect == Dialect::Standard
        && read(Dialect::Formal).is_ok()
    {
        let help = "write `|` for union, or `{1,}` for one or more";
        return Err(
            error("the `+` in this key may mean union, or one or more".to_owned()).with_help(help),
        );
    }
    Ok((dfa, declared.union(&regex.characters())))
}

impl WriteRegex {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let (dfa, alphabet) = read_key(statement)?;
        Ok(Self {
            text: statement.answer.text.trim().to_owned(),
            dfa,
            finder: RegexFinder::over(Some(alphabet)),
        })
    }

    /// A right guess beside a wrong one is no better than the wrong one.
    fn worst_of(&self, guesses: &[(&Line, Vec<Regex>)], notes: &mut Notes) -> Option<Verdict> {
        let mut verdicts = Vec::new();
        for (line, readings) in guesses {
            match self.judge(readings) {
                Some(verdict) => verdicts.push((line, verdict)),
                None => notes.doubt(
                    line,
                    format!(
                        "This needs a DFA of more than {MOST_STATES} states, and was not marked."
                    ),
                ),
            }
        }

        let has_a_right_one = verdicts
            .iter()
            .any(|(_, verdict)| verdict.mistakes.is_empty());
        let (line, mut worst) = verdicts
            .into_iter()
            .min_by_key(|(_, verdict)| verdict.points(1000))?;

        // Say which guess has cost the marks.
        if guesses.len() > 1 && !worst.mistakes.is_empty() {
            worst.mistakes[0] = format!(
                "There are several regexes, and the one on line {} is wrong. {}",
                line.number, worst.mistakes[0]
            );
            if has_a_right_one {
                notes.doubt(
                    line,
                    "Another line has a right regex. This counted as a guess, but may be working.",
                );
            }
        }
        Some(worst)
    }

    /// The best verdict that any of the `readings` gets.
    fn judge(&self, readings: &[Regex]) -> Option<Verdict> {
        let mut verdicts = Vec::new();
        for regex in readings {
            let Ok(dfa) = Dfa::from_regex(regex, MOST_STATES) else {
                continue;
            };
            match self
                .dfa
                .to_automaton()
                .difference(&dfa.to_automaton(), 4 * MOST_STATES)
            {
                Ok(None) => return Some(Verdict::right()),
                Ok(Some(found)) => {
                    let credit = Share::NEAR_MISS.times(agreement(&self.dfa, &dfa));
                    verdicts.push(Verdict::wrong(credit, counterexample(&found, "match")));
                }
                Err(_) => {}
            }
        }
        verdicts
            .into_iter()
            .rev()
            .max_by_key(|verdict| verdict.points(1000))
    }
}

impl Problem for WriteRegex {
    fn task(&self) -> String {
        "Write a regular expression for this language.".to_owned()
    }

    fn key(&self) -> Vec<String> {
        vec![self.text.clone()]
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        self.finder.read_back(lines, notes)
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let (guesses, strangers) = self.finder.find(lines, notes);

        // With nothing better, a regex over other letters is the answer.
        if guesses.is_empty() {
            let line = strangers.first()?;
            return self.judge(&self.finder.readings(line.content(), false));
        }

        self.worst_of(&guesses, notes)
    }
}
