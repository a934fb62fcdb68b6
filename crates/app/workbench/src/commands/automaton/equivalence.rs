//! `equiv`

use frontend_automata::{Difference, Nfa, difference};

use crate::failure::Failure;
use crate::load::{RegexOptions, Session};
use crate::request;

pub(crate) struct Equivalence {
    /// Each side's regex, or the name of its file.
    pub(crate) sides: Vec<String>,
    pub(crate) has_automata: bool,
    pub(crate) difference: Option<Difference>,
}

pub(crate) fn answer(
    request: &request::Equiv,
    session: &mut Session<'_>,
) -> Result<Equivalence, Failure> {
    let Some(regex_count) = 2_usize.checked_sub(request.from.len()) else {
        return Err(Failure::new(
            "only two things can be compared",
            "give `--from` once or twice",
        ));
    };
    if regex_count == 0 && request.is_formal {
        let message = "`--formal` is about regexes, and there are none here";
        return Err(Failure::new(message, "leave it out"));
    }
    let mut givens = Vec::new();
    for path in &request.from {
        givens.push(session.read_automaton(path)?);
    }

    // `Σ` in a regex has the symbols of the automaton beside it.
    let symbols = givens
        .iter()
        .flat_map(|given| &given.symbols)
        .filter_map(|set| set.only());
    let symbols: String = symbols.collect();
    let options = RegexOptions {
        is_formal: request.is_formal,
        alphabet: request.alphabet.as_deref(),
        more_characters: Some(&symbols),
    };
    let texts = &request.regexes[..regex_count];
    let regexes = session.read_regexes(texts, &options)?;

    let max_states = session.settings.max_states;
    let found = if let [left, right] = &regexes[..] {
        difference(left, right, max_states)
    } else {
        let of_regexes = regexes
            .iter()
            .map(|regex| Nfa::from_regex(regex, |_| {}).to_automaton());
        let sides: Vec<_> = of_regexes
            .chain(givens.into_iter().map(|given| given.automaton))
            .collect();
        sides[0].difference(&sides[1], max_states)
    };
    Ok(Equivalence {
        sides: [texts, &request.from].concat(),
        has_automata: !request.from.is_empty(),
        difference: found.map_err(|limit| Failure::limit("the comparison", limit))?,
    })
}
