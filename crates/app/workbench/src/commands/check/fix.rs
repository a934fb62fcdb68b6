//! `check --fix`

use frontend_cfg::Grammar;
use frontend_check::{Class, Classes, Diagnosis, Remedy, Standing, fix};
use frontend_notation::{Language, Notation, Options};
use frontend_token::{Diagnostic, LimitExceeded, Source, Suggestion};

use super::answer::cures;
use crate::commands::transform::answer::Rewritten;
use crate::failure::Failure;
use crate::load::Session;
use crate::request;
use crate::request::Word;
use crate::wording::{conflict_counts, plural};

pub(crate) fn answer(
    request: &request::Check,
    session: &mut Session<'_>,
) -> Result<Rewritten, Failure> {
    let loaded = session.load_grammar(&request.grammar)?;
    let classes = loaded.classes(session.settings.max_states)?;
    let (class, remedies, cured) = match request.cause {
        Some(number) => {
            let demands = loaded.demands(request.required);
            let diagnosis = Diagnosis::new(&classes, demands, session.settings.max_errors);
            cure_one(number, &diagnosis, &loaded.arguments)?
        }
        None => cure_all(request.required.unwrap_or(Class::LALR), &classes)?,
    };
    let too_large = |limit| table_too_large(class, limit);

    // Say what was done, and which parts of it were guesses.
    let (words, mut changes) = (cures(&loaded, &classes), Vec::new());
    for remedy in &remedies {
        changes.push(words.summary(remedy).replace('`', ""));
        if let Remedy::Declare(_, declarations) = remedy
            && let Some(guesses) = words.guesses(declarations)
        {
            session.diagnostics.say(Diagnostic::warning(guesses));
        }
    }
    if loaded.language.tool() != Notation::Bnf {
        let note =
            Diagnostic::note("the result is a .bnf file, with no actions and no token rules");
        session
            .diagnostics
            .say(note.with_help("without `--fix`, the advice is given for your own file"));
    }

    // What is judged is the file that is handed over, as it reads back.
    let bnf = loaded.language.to_bnf(&cured);
    let written = Language::read(Source::new("the fixed grammar", &bnf), &Options::default())
        .map_err(Failure::of_reading)?;
    let grammar = written
        .grammar()
        .expect("it was written from a grammar")
        .clone();
    let classes =
        Classes::owning(grammar.clone(), session.settings.max_states).map_err(too_large)?;
    let left = match Standing::of(&classes, class, true) {
        Standing::Unknown(limit) => return Err(too_large(limit)),
        Standing::Yes => None,
        Standing::No => Some("conflicts".to_owned()),
        Standing::Ll1Conflicts(count) => Some(plural(count, "conflict")),
        Standing::LrConflicts(counts) => Some(conflict_counts(counts)),
    };

    let is_done = left.is_none();
    if let Some(left) = left {
        let warning =
            Diagnostic::warning(format!("the {class} table of the result still has {left}"));
        let help = format!(
            "`frontend check --require {}` on the result says why",
            class.word()
        );
        session.diagnostics.say(warning.with_help(help));
    }
    Ok(Rewritten {
        grammar,
        is_ll1: classes.ll1().conflicts().is_empty(),
        changes,
        with_comments: loaded.language.with_comments(&bnf),
        bnf,
        is_done,
    })
}

/// The class whose table was cured, what was done, and the grammar that it gave.
type Cured = (Class, Vec<Remedy>, Grammar);

fn cure_all(class: Class, classes: &Classes<'_>) -> Result<Cured, Failure> {
    let fixed = fix(classes, class).map_err(|limit| table_too_large(class, limit))?;
    Ok((class, fixed.remedies, fixed.grammar))
}

/// Causes are numbered from 1. `grammar` is what names the grammar on a command line.
fn cure_one(number: usize, diagnosis: &Diagnosis, grammar: &str) -> Result<Cured, Failure> {
    let causes = &diagnosis.causes;
    let Some(finding) = number.checked_sub(1).and_then(|index| causes.get(index)) else {
        return Err(Failure::new(
            format!("there is no cause {number}"),
            Suggestion::command("check", grammar)
                .within(|it| format!("{it} lists {}", plural(causes.len(), "cause"))),
        ));
    };
    let Some(cured) = finding.cured() else {
        return Err(Failure::new(
            format!("cause {number} has no cure that can be applied for you"),
            Suggestion::command("check", grammar)
                .within(|it| format!("{it} says what you could change by hand")),
        ));
    };
    let remedies = vec![finding.cure.remedy.clone()];
    Ok((finding.class, remedies, cured.clone()))
}

fn table_too_large(class: Class, limit: LimitExceeded) -> Failure {
    Failure::limit(&format!("the {class} table"), limit)
}
