//! `frontend automaton`

use frontend_automata::{Dialect, Regex, Syntax};
use frontend_token::{Diagnostic, Source};

use crate::cli::{AutomatonArgs, OutputFormat};
use crate::failure::Failure;
use crate::session::Session;
use crate::views::automata::{Subject, Working};
use crate::{Answer, json};

pub(super) fn run(args: &AutomatonArgs, session: &mut Session) -> Result<Answer, Failure> {
    let (regex, loaded);
    let subject = match &args.regex {
        Some(text) => {
            regex = read_regex(text, args.formal, session)?;
            Subject::Regex(&regex)
        }
        None => {
            loaded = session.load_languages(&args.language.languages)?;
            // For its warnings, and because it can tell which rule is to blame for passing a limit.
            session.build_scanner(&loaded)?;
            Subject::Rules(loaded.language.rules())
        }
    };
    let working = Working::new(subject, args.stage, args.steps, session.options.max_states)
        .map_err(|limit| Failure::limit("the regex", limit))?;
    if args.steps && matches!(session.format(), OutputFormat::Svg | OutputFormat::Dot) {
        session.console.say(
            Diagnostic::note("a picture has only the finished automaton, without its steps")
                .with_help("`--format markdown` or `latex` has the steps"),
        );
    }
    let run = args.run.as_deref().map(|text| working.run(text));
    session.deliver(
        || working.document(run.as_ref()),
        |object| json::automata::automaton(object, &working, run.as_ref()),
    )?;
    Ok(run.is_none_or(|run| run.matched.is_some()).into())
}

pub(super) fn read_regex(
    text: &str,
    is_formal: bool,
    session: &mut Session,
) -> Result<Regex, Failure> {
    let source = Source::new("<regex>", text);
    let syntax = Syntax::new(if is_formal { Dialect::Formal } else { Dialect::Standard });
    let regex =
        syntax.parse(text).map_err(|error| Failure::about(&source, error.to_diagnostic(0)))?;
    // `(a+b)*` is legal either way, but in a regex with no other mark of flex's it is likely union.
    let is_textbook = !text.contains(['|', '[', '?', '\\', '"', '{', '.'])
        && Syntax::new(Dialect::Formal).parse(text).is_ok();
    if !is_formal && is_textbook && text.contains('+') {
        session.console.say(
            Diagnostic::note(format!("in `{text}`, + was read as one or more"))
                .with_help("use `--formal` if it means union"),
        );
    }
    Ok(regex)
}
