//! `check`

use std::rc::Rc;

use frontend_check::{Class, Classes, Demands, Diagnosis, Finding, Verdict};
use frontend_notation::Notation;
use frontend_token::LimitExceeded;

use super::cures::{Cures, Part};
use super::other_starts;
use super::other_starts::OtherStarts;
use crate::failure::Failure;
use crate::load::{INLINE, Loaded, Session};
use crate::request;
use crate::request::Word;
use crate::wording::verdicts::Stance;
use crate::wording::{code_list, shell_word, verdicts, warnings};

pub(crate) enum Checked {
    Grammar(Box<Check>),
    /// A file with token rules and no grammar.
    Tokens {
        name: String,
        rule_count: usize,
        fault_count: usize,
    },
}

pub(crate) struct Check {
    pub(crate) loaded: Rc<Loaded>,
    pub(crate) classes: Rc<Classes<'static>>,
    pub(crate) diagnosis: Diagnosis,
    other_starts: OtherStarts,
    pub(super) demands: Demands,
    /// The most conflicts to list for each class.
    most: usize,
}

pub(crate) fn answer(
    request: &request::Check,
    session: &mut Session<'_>,
) -> Result<Checked, Failure> {
    let loaded = Rc::new(session.load_grammar(&request.grammar)?);
    let scanner = session.build_scanner(&loaded)?;
    if loaded.language.grammar().is_none() && request.required.is_none() {
        return Ok(Checked::Tokens {
            name: loaded.name().to_owned(),
            rule_count: scanner.rules().rules().len(),
            fault_count: scanner.warnings().len(),
        });
    }

    // That no parser was found within the limits is an answer, unless that very one was demanded.
    let check = Check::new(loaded, request.required, session)?;
    if let (Verdict::Unknown(class, limit), Some(_)) =
        (check.diagnosis.verdict, check.demands.class())
    {
        return Err(Failure::limit(&format!("the {class} table"), limit));
    }
    Ok(Checked::Grammar(Box::new(check)))
}

impl Check {
    pub(crate) fn new(
        loaded: Rc<Loaded>,
        required: Option<Class>,
        session: &mut Session<'_>,
    ) -> Result<Self, Failure> {
        let classes = Rc::new(loaded.classes(session.settings.max_states)?);
        let grammar = classes.grammar();
        let cycles = grammar.cycles();
        let cycles = cycles
            .iter()
            .map(|cycle| warnings::cycle(grammar, cycle, &loaded.arguments));
        session
            .diagnostics
            .add_all(loaded.language.grammar_source(), cycles);

        let (demands, most) = (loaded.demands(required), session.settings.max_errors);
        Ok(Self {
            diagnosis: Diagnosis::new(&classes, demands, most),
            other_starts: other_starts::judge(&loaded, demands, session.settings.max_states)?,
            loaded,
            classes,
            demands,
            most,
        })
    }

    /// Whether the grammar meets the demands from each of its start symbols, if that is known.
    pub(crate) fn passes(&self) -> Option<bool> {
        match self.diagnosis.verdict {
            _ if !self.other_starts.failing.is_empty() => Some(false),
            Verdict::Unknown(..) => None,
            verdict if verdict.passes() && !self.other_starts.unknown.is_empty() => None,
            verdict => Some(verdict.passes()),
        }
    }

    /// The verdict, in words.
    pub(crate) fn summary(&self) -> String {
        let name = if self.loaded.name() == INLINE {
            "The grammar"
        } else {
            self.loaded.name()
        };
        let stance = match self.demands.expected {
            Some(expected) if self.demands.class() == Some(Class::LALR) => Stance::Yacc(expected),
            _ if self.demands.required.is_some() => Stance::Required,
            _ => Stance::Open,
        };
        let mut summary =
            verdicts::verdict(name, &self.diagnosis, self.classes.has_precedence(), stance);
        if self.loaded.language.tool() == Notation::Antlr && !self.diagnosis.verdict.passes() {
            summary += " ANTLR needs no table: it looks as far ahead as it must, and gives an \
                ambiguity to the earlier alternative. So does `frontend parse`.";
        }
        summary + &self.summary_of_other_starts()
    }

    fn summary_of_other_starts(&self) -> String {
        let OtherStarts {
            passing,
            failing,
            unknown,
        } = &self.other_starts;
        if passing.len() + failing.len() + unknown.len() == 0 {
            return String::new();
        }

        let grammar = self.classes.grammar();
        let mut text = format!(
            " That is from the start symbol `{}`.",
            grammar.name(grammar.start())
        );
        if !passing.is_empty() {
            text += &format!(" From {} there are no conflicts.", code_list(passing));
        }
        if let Some(first) = failing.first() {
            let command = format!(
                "frontend check {} --start {}",
                self.loaded.arguments,
                shell_word(first)
            );
            text += &format!(
                " From {} there are conflicts: see `{command}`.",
                code_list(failing)
            );
        }
        if !unknown.is_empty() {
            text += &format!(
                " A limit was passed before {} could be judged.",
                code_list(unknown)
            );
        }
        text
    }

    /// The cause and the cure of a conflict, in words.
    pub(crate) fn advice(&self, finding: &Finding) -> Vec<Part> {
        cures(&self.loaded, &self.classes).advice(finding)
    }

    /// The flags of `check` that apply the cure of one cause, whose number is counted from 1.
    pub(crate) fn cure_flags(&self, number: usize) -> String {
        let require = match self.demands.required {
            Some(class) => format!(" --require {}", class.word()),
            None => String::new(),
        };
        format!("--fix --cause {number}{require}")
    }

    /// The flags that apply every cure, and the class that they cure for, if any cure helps.
    pub(crate) fn fix_flags(&self) -> Option<(Class, String)> {
        let class = self
            .diagnosis
            .causes
            .iter()
            .find(|finding| finding.cure.helps())?
            .class;
        let require = if class == Class::LALR {
            String::new()
        } else {
            format!(" --require {}", class.word())
        };
        Some((class, format!("--fix{require}")))
    }

    /// The conflicts of one class, one by one. They are explained only on demand, since most views
    /// show just the causes. `None` if the class is of no interest.
    pub(crate) fn conflicts(&self, class: Class) -> Option<Result<Vec<Finding>, LimitExceeded>> {
        Diagnosis::conflicts(&self.classes, self.demands, class, self.most)
    }
}

pub(crate) fn cures<'a>(loaded: &'a Loaded, classes: &'a Classes<'_>) -> Cures<'a> {
    Cures {
        grammar: classes.grammar(),
        language: &loaded.language,
        arguments: &loaded.arguments,
    }
}
