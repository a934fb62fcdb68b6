//! The actions of flex and JFlex scanners. Their C or Java is never run. Only the part that decides
//! tokens is kept, as a script for the scanner.
//!
//! 1. `preprocessor` makes tokens of the code, and `java` gives JFlex's methods flex's names.
//! 2. `prelude` learns the functions and variables from the code outside the actions.
//! 3. `statements` finds the shape of each action.
//! 4. `counters` picks the variables that can be followed, and `effects` the code that matters.
//! 5. `action` writes the script, with `returns` for its tokens and `complaints` for its errors.

mod action;
mod complaints;
mod constants;
mod counters;
mod effects;
mod first;
mod java;
mod prelude;
mod preprocessor;
mod returns;
mod specification;
mod statements;
mod values;

use std::collections::HashSet;

use frontend_automata::Regex;
use frontend_language::contents::Contents;
use frontend_language::vocabulary::Lexical;
use frontend_scanner::{Action, ModeId, Role};
use frontend_script::Statement;
use frontend_token::{Diagnostic, Span};

use action::{Context, Translator};
use counters::Counters;
use prelude::Prelude;
use preprocessor::Preprocessor;
use statements::Code;

pub(crate) use specification::{Conditions, Specification, WrittenRule};

/// The token rules of a file that has been cut into its parts.
pub(crate) fn compile(
    text: &str,
    mut file: Specification<'_>,
    remarks: &mut Vec<Diagnostic>,
) -> Contents {
    file.share_actions();
    let mut lexical = Lexical::default();
    for name in file.conditions.added() {
        lexical.rules.add_mode(name);
    }

    // All the actions are read first, since a counter may be changed by any of them.
    let (prelude, actions) = read_code(&file, remarks);
    let counters = Counters::new(&actions, &prelude, &mut lexical.rules);
    let places = file
        .rules
        .iter()
        .map(|rule| rule.span)
        .chain([file.entry_span]);
    remarks.extend(counters.doubts(&actions, &places.collect::<Vec<_>>(), &prelude));
    let context = Context::new(&prelude, &counters, &actions, file.is_java);

    let mut has_end_script = vec![false; file.conditions.count()];
    for (rule, code) in file.rules.into_iter().zip(&actions) {
        let what = format!("the action of `{}`", rule.span.text(text));
        let Some(mut compiled) = rule.pattern else {
            let script = without_pattern(code, (&what, rule.span), &context, &mut lexical, remarks);
            set_end_scripts(rule.modes, script, &mut has_end_script, &mut lexical);
            continue;
        };

        compiled.modes = rule.modes.unwrap_or_else(|| file.conditions.inclusive());
        let is_outermost = compiled.modes.contains(&ModeId::INITIAL);
        let mut translator = Translator::new(&mut lexical, &context, &mut compiled.pattern);
        let script = translator.script(code, is_outermost);
        remarks.extend(assumed(&what, rule.span, &translator.assumptions, &context));

        compiled.action = simplest(script, &compiled.pattern, &mut lexical);
        lexical.rules.add(compiled);
    }

    let entry = actions
        .last()
        .expect("the entry code comes after the actions");
    let place = ("the code before the first rule", file.entry_span);
    let script = without_pattern(entry, place, &context, &mut lexical, remarks);
    lexical.rules.set_entry_script(script);
    Contents {
        lexical,
        ..Contents::default()
    }
}

/// Steps 1 to 3. Gives the prelude, and each rule's action, and last the code that runs on entry.
fn read_code(file: &Specification<'_>, remarks: &mut Vec<Diagnostic>) -> (Prelude, Vec<Vec<Code>>) {
    let mut preprocessor = Preprocessor::new();
    let mut prelude = Prelude::default();
    let translate = |words: Vec<String>| {
        if file.is_java {
            java::as_c(&words)
        } else {
            words
        }
    };
    prelude.declare(
        &translate(preprocessor.code(&file.code_before)),
        &preprocessor,
    );

    let mut doubted = HashSet::new();
    let mut read = |code: &str, span: Span| {
        let (words, undefined) = preprocessor.action(code);
        for name in undefined
            .into_iter()
            .filter(|name| doubted.insert(name.clone()))
        {
            let warning = Diagnostic::warning(format!(
                "this file does not define `{name}`, so it was taken to be undefined"
            ));
            let help = format!(
                "if a header or the compiler's flags define it, add `#define {name}` at the top"
            );
            remarks.push(
                warning
                    .at(span, "a token depends on it here")
                    .with_help(help),
            );
        }
        statements::parse(&prelude.without_statics(&translate(words), &preprocessor))
    };
    let entry = read(&file.entry_code, file.entry_span);
    let mut actions: Vec<Vec<Code>> = file
        .rules
        .iter()
        .map(|rule| read(rule.action, rule.span))
        .collect();
    actions.push(entry);

    prelude.declare(
        &translate(preprocessor.code(file.code_after)),
        &preprocessor,
    );
    (prelude, actions)
}

/// The script for code that runs with no match: on entry, or at the end of the text.
fn without_pattern(
    code: &[Code],
    (what, span): (&str, Span),
    context: &Context<'_>,
    lexical: &mut Lexical,
    remarks: &mut Vec<Diagnostic>,
) -> Vec<Statement> {
    let mut nothing = Regex::literal("");
    let mut translator = Translator::new(lexical, context, &mut nothing);
    let script = translator.script(code, false);

    // Such code mostly closes files, so what was assumed matters only if it could return a token.
    if effects::returns_a_token(code) {
        remarks.extend(assumed(what, span, &translator.assumptions, context));
    }
    script
}

/// An `<<EOF>>` rule with no start condition serves each mode that has none of its own.
fn set_end_scripts(
    modes: Option<Vec<ModeId>>,
    mut script: Vec<Statement>,
    has_one: &mut [bool],
    lexical: &mut Lexical,
) {
    if script == [Statement::Halt] {
        script.clear();
    }
    let others = (0..has_one.len())
        .filter(|&mode| !has_one[mode])
        .map(ModeId::new);
    for mode in modes.unwrap_or(others.collect()) {
        has_one[mode.index()] = true;
        lexical.rules.set_end_script(mode, script.clone());
    }
}

/// An action with no script if one will do, since only those suit the fast driver and generated code.
fn simplest(script: Vec<Statement>, pattern: &Regex, lexical: &mut Lexical) -> Action {
    match script[..] {
        [Statement::Return(kind)] => Action::Emit(kind),
        [Statement::ReturnByFirstCharacter(kind)] if first::of(pattern).is_whole_match => {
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

fn assumed(
    what: &str,
    span: Span,
    assumptions: &[String],
    context: &Context<'_>,
) -> Option<Diagnostic> {
    if assumptions.is_empty() {
        return None;
    }
    let host = if context.is_java { "Java" } else { "C" };
    let warning = Diagnostic::warning(format!("{what} depends on {host} that is not run"));
    Some(
        warning
            .at(span, "this rule")
            .with_help(format!("assumed that {}", assumptions.join(", and that "))),
    )
}
