//! `frontend check`

use frontend_check::{Class, Classes, Explainer};
use frontend_lr::Method;
use frontend_render::Document;
use frontend_token::Diagnostic;

use crate::cli::{CheckArgs, ClassName};
use crate::failure::Failure;
use crate::load::Loaded;
use crate::session::Session;
use crate::views::check::Findings;
use crate::{Answer, json, views};

pub(super) fn run(args: &CheckArgs, session: &mut Session) -> Result<Answer, Failure> {
    let loaded = match args.grammar.grammar.clone().zip(args.partner.clone()) {
        Some(pair) => session.load_languages(&<[String; 2]>::from(pair))?,
        None => session.load_grammar(&args.grammar)?,
    };
    let scanner = session.build_scanner(&loaded)?;
    if loaded.language.grammar().is_none() && args.require.is_none() {
        let warnings = scanner.warnings().len();
        session.deliver(|| tokens_alone(&loaded, warnings), json::check::without_grammar)?;
        return Ok(Answer::Yes);
    }
    let (grammar, sets) = loaded.grammar_and_sets()?;
    let cycles: Vec<Diagnostic> = grammar
        .cycles()
        .iter()
        .map(|cycle| views::conflicts::cycle_warning(grammar, cycle))
        .collect();
    session.console.report(loaded.language.grammar_source(), cycles);

    let classes = Classes::new(grammar, &sets, session.options.max_states);
    let required = args.require.map(ClassName::class);
    let verdict = passes(&loaded, &classes, required)?;
    let explainer = Explainer::new(grammar, &sets, &classes);
    let findings = Findings {
        loaded: &loaded,
        grammar,
        classes: &classes,
        explainer: &explainer,
        required,
        most: session.options.max_errors,
    };
    session.deliver(|| findings.document(), |object| json::check::check(object, &findings))?;
    Ok(verdict.into())
}

/// Whether the grammar has the parser that is required, or else any deterministic one. Precedence
/// counts, and so does yacc's `%expect`.
fn passes(
    loaded: &Loaded,
    classes: &Classes<'_>,
    required: Option<Class>,
) -> Result<bool, Failure> {
    let expected = loaded.language.expected_conflicts();
    let class = required.unwrap_or(if expected.is_some() { Class::LALR } else { Class::LR1 });
    let too_large = |limit| Failure::limit(&format!("the {class} table"), limit);
    match expected.filter(|_| class == Class::LALR) {
        Some(expected) => {
            let counts = classes.lr(Method::Lalr, true).map_err(too_large)?.conflict_counts();
            Ok([expected, [0, 0]].contains(&[counts.shift_reduce, counts.reduce_reduce]))
        }
        None if required.is_none() && classes.ll1().conflicts().is_empty() => Ok(true),
        // That no parser was found within the limit is still an answer, unless that one was required.
        None if required.is_none() => Ok(classes.allows(class, true) == Ok(true)),
        None => classes.allows(class, true).map_err(too_large),
    }
}

fn tokens_alone(loaded: &Loaded, warnings: usize) -> Document {
    let mut document = Document::new();
    let rules = views::plural(loaded.language.rules().rules().len(), "token rule");
    document.paragraph(format!(
        "{} has {rules} and no grammar. The rules have {}.",
        loaded.name(),
        views::plural(warnings, "fault")
    ));
    document
}
