//! `frontend parse`

use frontend_cfg::Order;
use frontend_check::Classes;
use frontend_render::{Document, Format};
use frontend_token::Diagnostic;

use super::Input;
use crate::cli::{ParseArgs, ParserName, Show, word};
use crate::engines::{Parsed, Parser, Problems, Program, Rejection};
use crate::failure::Failure;
use crate::load::Loaded;
use crate::session::Session;
use crate::views::parse::Outcome;
use crate::{Answer, json, views};

pub(super) fn run(args: &ParseArgs, session: &mut Session) -> Result<Answer, Failure> {
    let paths =
        args.files.iter().map(|path| Some(path.as_str())).chain(args.text.as_ref().map(|_| None));
    let inputs: Vec<Input<'_>> =
        paths.map(|path| Input::new(path, args.text.as_deref(), &args.language, session)).collect();
    let (format, is_alone) = (session.drawing_format(), inputs.len() == 1);
    let (mut document, mut files, mut all_accepted) = (Document::new(), Vec::new(), true);
    for group in inputs.chunk_by(|a, b| a.languages == b.languages) {
        parse_each(args, group, session, |outcome, session| {
            all_accepted &= outcome.parsed.is_some();
            match format {
                Some(_) => document.append(views::parse::document(
                    outcome,
                    !is_alone,
                    matches!(format, Some(Format::Dot | Format::Svg | Format::Latex)),
                )),
                None if is_alone => {
                    session.deliver_json(|object, _| Ok(json::parse::fields(object, outcome)?))?
                }
                None => files.push(json::parse::nested(outcome, &mut session.console)?),
            }
            Ok(())
        })?;
    }
    match format {
        // With errors there is no tree to draw, and the errors are the answer.
        Some(Format::Dot | Format::Svg) if !all_accepted => {}
        Some(format) => session.deliver_document(&document, format)?,
        None if is_alone => {}
        None => session
            .deliver_json(|object, _| Ok(json::parse::several(object, all_accepted, &files)?))?,
    }
    Ok(all_accepted.into())
}

/// Builds one language's scanner and parser, and hands `show` the outcome for each of `inputs`.
fn parse_each(
    args: &ParseArgs,
    inputs: &[Input<'_>],
    session: &mut Session,
    mut show: impl FnMut(&Outcome<'_>, &mut Session) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let loaded = session.load_languages(&inputs[0].languages)?;
    let (grammar, sets) = loaded.grammar_and_sets()?;
    let classes = Classes::new(grammar, &sets, session.options.max_states);
    let (name, parser) =
        Parser::choose(args.parser, &loaded, &sets, &classes, &mut session.console)?;
    refuse_what_the_parser_cannot_show(args.show, name, &loaded)?;
    let scanner = session.build_scanner(&loaded)?;
    let order = args.order.map_or(
        if let Parser::Lr(_) = parser { Order::Rightmost } else { Order::Leftmost },
        Order::from,
    );

    for input in inputs {
        let source = Program::prepare(input.read(session)?, &scanner);
        let mut problems = Problems::new(&scanner, &source, session.console.capacity());
        let program = Program::scan(&loaded.language, grammar, &scanner, &source, &mut problems);
        let (parsed, mut errors) = match parser.run(grammar, &program, args.show != Show::None) {
            Ok(parsed) => (Some(parsed), Vec::new()),
            Err(Rejection::Syntax(errors)) => (None, errors),
            Err(Rejection::Limit(limit)) => {
                return Err(Failure::limit(&format!("parsing {}", source.name()), limit));
            }
            Err(Rejection::TooDeep(at)) => {
                return Err(Failure::about(&source, views::errors::too_deep(&program, at)));
            }
        };
        errors.retain(|error| !program.is_bad(error.at));
        let diagnostics =
            errors.iter().map(|error| views::errors::syntax_error(grammar, &program, error));
        let is_clean = problems.report(diagnostics, errors.len(), &mut session.console);
        session.console.report(&source, errors.last().and_then(views::errors::stopped));
        input.doubt().filter(|_| !is_clean).into_iter().for_each(|note| session.console.say(note));
        if let Some(Parsed::Trees(_, Some(_))) = parsed {
            session.console.report(
                &source,
                [Diagnostic::warning("this input is ambiguous: it has more than one tree")],
            );
        }
        let parsed = parsed.filter(|_| is_clean);
        show(
            &Outcome {
                grammar,
                program: &program,
                name,
                parser: &parser,
                parsed,
                show: args.show,
                order,
            },
            session,
        )?;
    }
    Ok(())
}

fn refuse_what_the_parser_cannot_show(
    show: Show,
    name: ParserName,
    loaded: &Loaded,
) -> Result<(), Failure> {
    let is_compiled = matches!(name, ParserName::Descent | ParserName::Lalrpop);
    let is_calculator = matches!(loaded.bundled, Some("calc" | "calc-lr"));
    match show {
        Show::Ast if !is_calculator && !is_compiled => Err(Failure::new(
            "only the calculator has an abstract syntax tree",
            "use `--show tree` for the parse tree",
        )),
        Show::Trace if name.class().is_none() => Err(Failure::new(
            format!("the {} parser has no table, and so no trace", word(name)),
            "use `--parser ll1` or an LR parser; `frontend check` tells which the grammar allows",
        )),
        Show::Derivation if is_compiled => Err(Failure::new(
            format!("the {} parser builds only the abstract syntax tree", word(name)),
            "use `--parser ll1` or `--parser lalr` for a derivation",
        )),
        _ => Ok(()),
    }
}
