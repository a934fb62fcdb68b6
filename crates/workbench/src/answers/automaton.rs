//! `automaton` and `equiv`

use std::rc::Rc;

use frontend_automata::{Dialect, Difference, PatternId, Regex, StateId, Syntax, difference};
use frontend_scanner::{Rules, Scanner};
use frontend_token::{Diagnostic, Source};

use super::construction::{Construction, Subject};
use crate::failure::Failure;
use crate::load::Session;
use crate::request::{self, Stage};

pub(crate) struct Automaton {
    pub(crate) construction: Construction,
    /// The scanner that it is the automaton of, unless it is that of a lone regex.
    pub(crate) scanner: Option<Rc<Scanner>>,
    pub(crate) run: Option<Run>,
}

/// A string, run on the NFA and on the last DFA.
pub(crate) struct Run {
    pub(crate) text: String,
    /// For each automaton, its live states before the first character and after each one.
    pub(crate) live: Vec<Vec<Vec<StateId>>>,
    pub(crate) matched: Option<PatternId>,
}

pub(crate) struct Equivalence {
    pub(crate) regexes: [String; 2],
    pub(crate) difference: Option<Difference>,
}

impl Automaton {
    pub(crate) fn rules(&self) -> Option<&Rules> {
        self.scanner.as_deref().map(Scanner::rules)
    }
}

pub(crate) fn answer(
    request: &request::Automaton,
    session: &mut Session<'_>,
) -> Result<Automaton, Failure> {
    let max_states = session.settings.max_states;
    let construct = |subject: Subject<'_>| construct(subject, request, max_states);
    let (construction, scanner) = match &request.regex {
        Some(text) => (
            construct(Subject::Regex(&read_regex(
                text,
                request.is_formal,
                session,
            )?))?,
            None,
        ),
        None => {
            // The scanner has warnings to give, and can tell which rule is to blame for passing a limit.
            let loaded = session.load_languages(&request.languages)?;
            let scanner = session.build_scanner(&loaded)?;
            (construct(Subject::Rules(scanner.rules()))?, Some(scanner))
        }
    };
    let run = request.run.as_deref().map(|text| run(&construction, text));
    Ok(Automaton {
        construction,
        scanner,
        run,
    })
}

fn construct(
    subject: Subject<'_>,
    request: &request::Automaton,
    max_states: usize,
) -> Result<Construction, Failure> {
    // The book's minimisation takes over from the subset DFA.
    let is_by_rounds = request.is_textbook && request.with_steps && request.stage == Stage::Min;
    let stage = if is_by_rounds {
        Stage::Dfa
    } else {
        request.stage
    };
    let mut construction = Construction::new(subject, stage, request.with_steps, max_states)
        .map_err(|limit| Failure::limit("the regex", limit))?;

    if is_by_rounds {
        construction.minimise_by_rounds().map_err(|limit| {
            Failure::new(
                format!("minimising round by round needs {limit}"),
                "leave out `--textbook`: the usual method is faster, and gives the same DFA",
            )
        })?;
    }
    Ok(construction)
}

fn run(Construction { nfa, dfas, .. }: &Construction, text: &str) -> Run {
    let in_nfa: Vec<Vec<StateId>> = nfa.run(nfa.starts()[0], text).collect();
    let at_end = in_nfa.last().expect("the start is always listed");
    let matched = at_end.iter().filter_map(|&state| nfa.accepts(state)).min();

    let mut live = vec![in_nfa];
    if let Some(dfa) = dfas.last() {
        let mut state = Some(dfa.start());
        let mut in_dfa = vec![Vec::from_iter(state)];
        for character in text.chars() {
            state = state.and_then(|from| dfa.next(from, character));
            in_dfa.push(Vec::from_iter(state));
        }
        live.push(in_dfa);
    }
    Run {
        text: text.to_owned(),
        live,
        matched,
    }
}

pub(crate) fn equivalence(
    request: &request::Equiv,
    session: &mut Session<'_>,
) -> Result<Equivalence, Failure> {
    let first = read_regex(&request.regexes[0], request.is_formal, session)?;
    let second = read_regex(&request.regexes[1], request.is_formal, session)?;
    let difference = difference(&first, &second, session.settings.max_states)
        .map_err(|limit| Failure::limit("the comparison", limit))?;
    Ok(Equivalence {
        regexes: request.regexes.clone(),
        difference,
    })
}

fn read_regex(text: &str, is_formal: bool, session: &mut Session<'_>) -> Result<Regex, Failure> {
    let source = Source::new("<regex>", text);
    let syntax = Syntax::new(if is_formal {
        Dialect::Formal
    } else {
        Dialect::Standard
    });
    let regex = syntax
        .parse(text)
        .map_err(|error| Failure::about(&source, error.to_diagnostic(0)))?;

    // `(a+b)*` is legal either way, but in a regex with no other mark of flex's it is likely union.
    let is_textbook = !text.contains(['|', '[', '?', '\\', '"', '{', '.'])
        && Syntax::new(Dialect::Formal).parse(text).is_ok();
    if !is_formal && is_textbook && text.contains('+') {
        let note = Diagnostic::note(format!("in `{text}`, + was read as one or more"));
        session
            .diagnostics
            .say(note.with_help("use `--formal` if it means union"));
    }
    Ok(regex)
}
