//! `automaton` and `equiv`

use std::rc::Rc;

use frontend_automata::{Difference, PatternId, StateId, difference};
use frontend_scanner::{Rules, Scanner};

use super::construction::{Construction, Subject};
use crate::failure::Failure;
use crate::load::{RegexOptions, Session};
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
        Some(text) => {
            let options = RegexOptions {
                is_formal: request.is_formal,
                alphabet: request.alphabet.as_deref(),
                run: request.run.as_deref(),
            };
            let regexes = session.read_regexes(std::slice::from_ref(text), &options)?;
            (construct(Subject::Regex(&regexes[0]))?, None)
        }
        None => {
            // The scanner has warnings to give, and can tell which rule is to blame for passing a
            // limit.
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
    let options = RegexOptions {
        is_formal: request.is_formal,
        alphabet: request.alphabet.as_deref(),
        run: None,
    };
    let regexes = session.read_regexes(&request.regexes, &options)?;
    let difference = difference(&regexes[0], &regexes[1], session.settings.max_states)
        .map_err(|limit| Failure::limit("the comparison", limit))?;
    Ok(Equivalence {
        regexes: request.regexes.clone(),
        difference,
    })
}
