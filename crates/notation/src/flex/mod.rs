//! The reader for flex files.
//!
//! `sections` cuts the file into definitions, rules and C. `pattern` makes each rule's regex. The C is
//! never run: `prelude` learns its macros and functions, `statements` finds the shape of an action,
//! and `action` keeps the part that decides tokens, as a script for the scanner.

mod action;
mod counters;
mod effects;
mod extent;
mod pattern;
mod prelude;
mod returns;
mod sections;
mod statements;

use frontend_automata::Regex;
use frontend_scanner::{Action, ModeId, Role, Rule, Statement};
use frontend_token::Diagnostic;

use crate::contents::Contents;
use crate::vocabulary::Lexical;
use action::Translator;
use counters::Counters;
use pattern::Patterns;
use prelude::Prelude;
use sections::{File, FlexRule};

pub(crate) fn read(text: &str, remarks: &mut Vec<Diagnostic>) -> Result<Contents, Diagnostic> {
    let file = sections::read(text, remarks)?;
    let mut lexical = Lexical::default();

    // Each start condition is a mode. The first, INITIAL, is there already.
    for condition in file.conditions.iter().skip(1) {
        lexical.rules.add_mode(condition.name);
    }

    // Parse all the actions first, since a counter may be changed by any of them.
    let prelude = Prelude::new(&file.code);
    let actions: Vec<_> = file
        .rules
        .iter()
        .map(|rule| statements::parse(&prelude.expand(rule.action)))
        .collect();
    let counters = Counters::new(&actions, &prelude, &mut lexical.rules);
    let mut patterns = Patterns::new(text, &file);
    let mut has_end_script = vec![false; file.conditions.len()];

    for (rule, code) in file.rules.iter().zip(&actions) {
        let is_end = rule.pattern.text(text) == "<<EOF>>";
        let mut compiled = if is_end {
            Rule::new(
                Regex::literal(""),
                Action::Emit(frontend_scanner::Rules::UNMATCHED),
            )
        } else {
            patterns.compile(rule.pattern, remarks)?
        };

        // Translate the action, and warn of any C whose outcome had to be assumed.
        let mut translator =
            Translator::new(&mut lexical, &prelude, &counters, &mut compiled.pattern);
        let script = translator.script(code);
        let assumptions = translator.assumptions;
        // Assumptions in an `<<EOF>>` action matter only if it returns a token.
        let matters = !is_end
            || script
                .iter()
                .any(|statement| matches!(statement, Statement::Return(_)));
        if matters && !assumptions.is_empty() {
            remarks.push(assumed(rule, text, &assumptions));
        }

        // An `<<EOF>>` rule with no start condition serves each mode that has none of its own.
        if is_end {
            let modes = rule.modes.clone().unwrap_or_else(|| {
                (0..file.conditions.len())
                    .filter(|&m| !has_end_script[m])
                    .map(ModeId::new)
                    .collect()
            });
            for mode in modes {
                has_end_script[mode.index()] = true;
                lexical.rules.set_end_script(
                    mode,
                    if script == [Statement::Halt] {
                        Vec::new()
                    } else {
                        script.clone()
                    },
                );
            }
        } else {
            compiled.modes = rule.modes.clone().unwrap_or_else(|| file.inclusive_modes());
            compiled.action = simplest(script, &compiled.pattern, &mut lexical);
            lexical.rules.add(compiled);
        }
    }
    Ok(Contents {
        lexical,
        ..Contents::default()
    })
}

impl File<'_> {
    /// The modes in which a rule with no start condition applies.
    fn inclusive_modes(&self) -> Vec<ModeId> {
        (0..self.conditions.len())
            .filter(|&at| !self.conditions[at].is_exclusive)
            .map(ModeId::new)
            .collect()
    }
}

/// An action with no script if one will do, since only those suit the fast driver and generated code.
fn simplest(script: Vec<Statement>, pattern: &Regex, lexical: &mut Lexical) -> Action {
    match script[..] {
        [Statement::Return(kind)] => Action::Emit(kind),
        [Statement::ReturnByFirstCharacter(kind)] if pattern::first_characters(pattern).1 => {
            Action::Emit(kind)
        }
        [] | [Statement::Break] => {
            Action::Emit(lexical.rules.kind_or_declare("skipped", Role::Skipped))
        }
        _ => Action::Run {
            script,
            otherwise: lexical.rules.kind_or_declare("skipped", Role::Skipped),
        },
    }
}

fn assumed(rule: &FlexRule<'_>, text: &str, assumptions: &[String]) -> Diagnostic {
    Diagnostic::warning(format!(
        "the action of `{}` depends on C that is not run",
        rule.pattern.text(text)
    ))
    .at(rule.pattern, "this rule")
    .with_help(format!("assumed that {}", assumptions.join(", and that ")))
}
