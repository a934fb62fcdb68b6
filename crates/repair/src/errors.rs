//! Finding every error of a sentence: parse, recover, and parse on.
//!
//! The real stack stays a few tokens behind a scout that runs ahead on an overlay. When the scout
//! meets an error, the real stack is still as it was before it, untouched by the predictions or
//! reductions that a parser may make on a bad token. That is what makes the list of expected tokens
//! exact, and what lets a repair begin before the error.

use frontend_cfg::Terminal;
use frontend_token::{Budget, LimitExceeded};

use crate::search::cheapest_repair;
use crate::trial::{Overlay, Trial};
use crate::{Machine, ParseError, Recovery, Repair, Stack, SyntaxError, move_budget};

/// How many tokens before an error a repair may begin.
const BACK_UP: usize = 2;
/// The moves that the search for one repair may take.
const MOVES_PER_SEARCH: usize = 200_000;
/// The most searches in a sentence. Later errors are recovered from by skipping.
const MAX_SEARCHES: usize = 200;
/// When skipping, how many stack entries may be dropped to make a token fit.
const MAX_DROPPED: usize = 16;
/// When skipping, how many tokens must then parse.
const TOKENS_TO_RESUME: usize = 3;

/// Whether `sentence` is in the language, and if not all its errors. No tree is built.
pub fn check<M: Machine>(machine: &M, sentence: &[Terminal]) -> Result<(), ParseError> {
    let errors = find_errors(machine, sentence)?;
    if errors.is_empty() {
        Ok(())
    } else {
        Err(ParseError::Syntax(errors))
    }
}

pub(crate) fn find_errors<M: Machine>(
    machine: &M,
    sentence: &[Terminal],
) -> Result<Vec<SyntaxError>, LimitExceeded> {
    let trial = Trial {
        machine,
        sentence,
        budget: move_budget(sentence.len()),
    };
    let mut parser = Recovering {
        trial,
        stack: machine.initial_stack(),
        at: 0,
        errors: Vec::new(),
    };
    if let Err(limit) = parser.run() {
        parser.errors.last_mut().ok_or(limit)?.recovery = Recovery::Stopped;
    }
    Ok(parser.errors)
}

struct Recovering<'a, M: Machine> {
    trial: Trial<'a, M>,
    stack: Vec<M::Entry>,
    /// The place of the next token for `stack`.
    at: usize,
    errors: Vec<SyntaxError>,
}

impl<M: Machine> Recovering<'_, M> {
    fn run(&mut self) -> Result<(), LimitExceeded> {
        while self.at <= self.trial.sentence.len() {
            let error = self
                .trial
                .run(&mut Overlay::on(&self.stack), self.at..usize::MAX)?;
            if error > self.trial.sentence.len() {
                break;
            }
            self.advance_to(error.saturating_sub(BACK_UP).max(self.at))?;
            let expected = self.expected_at(error)?;
            let repair = self.search(error);
            let recovery = repair.clone().map_or(Recovery::Skipped, Recovery::Repaired);
            self.errors
                .push(SyntaxError::new(error, expected, recovery));
            match repair {
                Some(repair) => self.apply(&repair)?,
                None => self.skip_from(error)?,
            }
        }
        Ok(())
    }

    fn advance_to(&mut self, place: usize) -> Result<(), LimitExceeded> {
        self.at = self.trial.run(&mut self.stack, self.at..place)?;
        Ok(())
    }

    fn expected_at(&mut self, error: usize) -> Result<Vec<Terminal>, LimitExceeded> {
        let mut stack = Overlay::on(&self.stack);
        self.trial.run(&mut stack, self.at..error)?;
        Ok(self
            .trial
            .continuations(&stack)?
            .into_iter()
            .map(|(terminal, _)| terminal)
            .collect())
    }

    fn search(&self, error: usize) -> Option<Repair> {
        let allowance = if self.errors.len() < MAX_SEARCHES {
            MOVES_PER_SEARCH
        } else {
            0
        };
        let mut trial = Trial {
            budget: Budget::new(allowance, "moves"),
            ..self.trial
        };
        cheapest_repair(&mut trial, &self.stack, self.at, error)
    }

    fn apply(&mut self, repair: &Repair) -> Result<(), LimitExceeded> {
        self.advance_to(repair.delete.start)?;
        for &terminal in &repair.insert {
            self.trial.feed(&mut self.stack, terminal)?;
        }
        self.at = repair.delete.end;
        Ok(())
    }

    /// Panic mode: drops tokens, and entries of the stack, until the two fit together again.
    fn skip_from(&mut self, error: usize) -> Result<(), LimitExceeded> {
        self.advance_to(error)?;
        while self.at <= self.trial.sentence.len() {
            let goal = (self.at + TOKENS_TO_RESUME).min(self.trial.sentence.len() + 1);
            for dropped in 0..=MAX_DROPPED.min(self.stack.len()) {
                let mut stack = Overlay::on(&self.stack[..self.stack.len() - dropped]);
                if self.trial.run(&mut stack, self.at..goal)? == goal {
                    self.stack.drop_top(dropped);
                    return Ok(());
                }
            }
            self.at += 1;
        }
        Ok(())
    }
}
