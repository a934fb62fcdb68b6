//! `frontend tokens`

use frontend_token::Token;

use super::Input;
use crate::cli::{ScannerName, TokensArgs};
use crate::console::Console;
use crate::engines::{Engine, Problems, Program, scan};
use crate::failure::Failure;
use crate::session::Session;
use crate::{Answer, json, views};

pub(super) fn run(args: &TokensArgs, session: &mut Session) -> Result<Answer, Failure> {
    let input = Input::new(args.file.as_deref(), args.text.as_deref(), &args.language, session);
    let loaded = session.load_languages(&input.languages)?;
    args.scanner.require(&loaded)?;
    refuse_what_the_scanner_cannot_show(args)?;
    let scanner = session.build_scanner(&loaded)?;
    let source = Program::prepare(input.read(session)?, &scanner);

    let (format, mut is_clean) = (session.drawing_format(), true);
    let mut problems = Problems::new(&scanner, &source, session.console.capacity());
    let mut report = |problems: Problems<'_>, console: &mut Console| {
        is_clean = problems.report(std::iter::empty(), 0, console);
        input.doubt().filter(|_| !is_clean).into_iter().for_each(|note| console.say(note));
    };
    let tokens = scan(args.scanner, &scanner, loaded.bundled, source.text(), args.all)
        .inspect(|&token| problems.inspect(token));
    match format {
        _ if args.count => {
            let mut counts = vec![0; scanner.rules().kinds().len()];
            tokens.for_each(|token: Token| counts[token.kind.index()] += 1);
            report(problems, &mut session.console);
            let totals = views::tokens::totals(scanner.rules(), &counts);
            session.deliver(
                || views::tokens::counts(&totals),
                |object| json::tokens::counts(object, &totals),
            )?;
        }
        Some(format) => {
            match args.trace {
                true => {
                    tokens.for_each(drop);
                    session.write(|out, _| {
                        Ok(views::scan_trace::write(&scanner, &source, format, out)?)
                    })?;
                }
                false => session.write(|out, _| {
                    Ok(views::tokens::write(&scanner, &source, tokens, format, out)?)
                })?,
            }
            report(problems, &mut session.console);
        }
        None => {
            // The closure must own the stream, and end it, before the problems can be reported.
            drop(tokens);
            session.deliver_json(|object, console| {
                let tokens = scan(args.scanner, &scanner, loaded.bundled, source.text(), args.all);
                json::tokens::listing(
                    object,
                    &scanner,
                    &source,
                    tokens.inspect(|&token| problems.inspect(token)),
                )?;
                if args.trace {
                    json::tokens::trace(object, &scanner, &source)?;
                }
                report(problems, console);
                Ok(())
            })?;
        }
    }
    Ok(is_clean.into())
}

fn refuse_what_the_scanner_cannot_show(args: &TokensArgs) -> Result<(), Failure> {
    match args.scanner {
        ScannerName::Logos if args.all => Err(Failure::new(
            "logos keeps no record of what it skips",
            "leave out `--all` or `--scanner`",
        )),
        ScannerName::Direct | ScannerName::Adhoc | ScannerName::Logos if args.trace => {
            Err(Failure::new("only the table driver can be traced", "leave out `--scanner`"))
        }
        _ => Ok(()),
    }
}
