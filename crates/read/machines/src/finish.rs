//! The checks that turn a draft into an automaton.

use std::collections::{HashMap, HashSet};

use frontend_automata::{Automaton, CharSet, StateId};
use frontend_language::Notation;
use frontend_page::listed::listed;
use frontend_token::{Budget, Diagnostic, Span, Suggestion};
use indexmap::{IndexMap, IndexSet};

use crate::draft::{Draft, Move, bad_label, targets};
use crate::drawing::Position;
use crate::labels;
use crate::labels::Input;
use crate::names::Role;
use crate::word_symbols::WordSymbols;

/// The most cells in its table, which has a row for each state and a column for each symbol.
const MAX_CELLS: usize = 2_000_000;
const MAX_SYMBOLS: usize = 2_000;
const MAX_EDGES: usize = 2_000_000;

/// What people type when they have no ε on their keyboards.
const EPSILON_MARKS: [char; 9] = ['e', 'E', '€', '^', '&', '@', '~', '$', '#'];

/// An automaton as someone wrote it.
#[derive(Clone, Debug)]
pub struct GivenAutomaton {
    /// Its states are in the order of the file.
    pub automaton: Automaton,
    /// The name of each state.
    pub names: Vec<String>,
    /// Where each state is drawn, if the file says.
    pub positions: Vec<Option<Position>>,
    /// Its input symbols, with those that are declared and never read. Most are one character.
    pub symbols: Vec<CharSet>,
    /// The symbols that are words, each with the character that stands for it.
    pub words: WordSymbols,
    /// The lines of words that were passed over.
    pub prose: Vec<Span>,
    /// Warnings of likely slips, and notes.
    pub remarks: Vec<Diagnostic>,
}

impl Draft<'_> {
    /// `words` are the symbols of another automaton, which keep their letters in this one.
    pub(super) fn finish(mut self, words: WordSymbols) -> Result<GivenAutomaton, Diagnostic> {
        let mut left_out = std::mem::take(&mut self.left_out);
        left_out.truncate(if self.was_told(Notation::Prose) { 0 } else { 4 });

        // A line that was not understood may have a move or a state. It is also the likely cause of an error elsewhere.
        let mut error = match (self.checked(words), left_out.first()) {
            (outcome, None) => return outcome,
            (Err(error), _) if !error.is_a_question() => error,
            (_, Some(&line)) => {
                let mend = Suggestion::edit("write it as moves or as a list of states", line, None);
                Diagnostic::error("is this line a part of the automaton?").with_choices([
                    Notation::Prose
                        .flag()
                        .within(|it| format!("use {it} if it is not")),
                    mend.within(|it| format!("{it}, such as `p a q` or `accept q r`, if it is")),
                ])
            }
        };
        for line in left_out {
            error = error.at(line, "this line was not understood");
        }
        Err(error)
    }

    fn checked(mut self, words: WordSymbols) -> Result<GivenAutomaton, Diagnostic> {
        let words = self.give_letters_to_words(words)?;
        if let Some(name) = &self.options.start {
            self.roles.retain(|&(_, role, _)| role != Role::Start);
            self.add_role(name, Role::Start, Span::default());
        }
        let states = self.states()?;
        self.settle_stand_ins_for_epsilon();
        if !self.questions.is_empty() {
            return Err(self.questions.swap_remove(0));
        }
        let symbols = self.symbols(states.len())?;
        let automaton = self.build(&states, &symbols)?;

        if automaton.starts().is_empty() {
            let name = &states[0];
            let help = Suggestion::flag("start", name).within(|it| {
                format!("mark it with `→`, add a line such as `start {name}`, or give {it}")
            });
            let first = self.moves.first().map_or(Span::default(), |it| it.span);
            let error = Diagnostic::error("nothing says which is the start state");
            return Err(error.at(first, "the moves begin here").with_help(help));
        }
        if !automaton
            .states()
            .any(|state| automaton.is_accepting(state))
        {
            let warning = Diagnostic::warning("no state is accepting, so no string is accepted");
            let help =
                "mark each accepting state with `*`, or list them in a line that begins `accept`";
            self.remarks.push(warning.with_help(help));
        }
        Ok(GivenAutomaton {
            automaton,
            positions: Vec::from_iter(states.iter().map(|name| self.positions.get(name).copied())),
            names: states.into_iter().collect(),
            symbols,
            words,
            prose: self.prose,
            remarks: self.remarks,
        })
    }

    /// Puts a letter in place of each word that a move reads.
    fn give_letters_to_words(&mut self, mut words: WordSymbols) -> Result<WordSymbols, Diagnostic> {
        let inputs: Vec<Input> = self.moves.iter().flat_map(|it| it.inputs.clone()).collect();
        let taken = labels::characters(&inputs);
        for Move { inputs, span, .. } in &mut self.moves {
            for input in inputs {
                // Beside `a` and `b`, the label `ab` is no word. It may be a string, or a list that lacks its comma.
                if let Input::Word(word) = input {
                    let is_a_string = word.chars().all(|character| taken.contains(character));
                    let letter = words.letter_for(word, &taken).filter(|_| !is_a_string);
                    *input =
                        Input::OneOf(CharSet::from(letter.ok_or_else(|| bad_label(word, *span))?));
                }
            }
        }
        if let Some((word, _)) = words.iter().find(|&(_, letter)| taken.contains(letter)) {
            let error = Diagnostic::error(format!(
                "the other automaton's `{word}` has the letter of a symbol here"
            ));
            return Err(error.with_help("give the two files in the other order"));
        }
        if !words.is_empty() {
            self.alphabet = None;
            self.is_exact = true;
        }
        Ok(words)
    }

    /// All the states, once every name has been checked.
    fn states(&mut self) -> Result<IndexSet<String>, Diagnostic> {
        let in_moves = self.names_in_moves();
        let mut states = self.listed.clone();
        if states.is_empty() {
            states.extend(in_moves.keys().cloned());
            self.doubt_dead_ends(&in_moves);
        }
        if states.is_empty() {
            return Err(Diagnostic::error("there is no automaton in this file").with_help(
                "write a transition table, lines such as `δ(p, a) = {p, q}`, or edges such as `p a q`",
            ));
        }

        // An accepting state needs no row of its own if some move leads to it.
        for (name, ..) in &self.roles {
            if in_moves.contains_key(name) {
                states.insert(name.clone());
            }
        }

        let in_roles = self.roles.iter().map(|(name, _, span)| (name, span));
        match in_moves
            .iter()
            .chain(in_roles)
            .find(|(name, _)| !states.contains(*name))
        {
            Some((name, &span)) => Err(unknown_state(name, span, &states)),
            None => Ok(states),
        }
    }

    /// With no list of states, a misspelt name is a new state. It shows by leading nowhere.
    fn doubt_dead_ends(&mut self, in_moves: &IndexMap<String, Span>) {
        let mut has_a_use: HashSet<&String> = self.moves.iter().map(|it| &it.from).collect();
        has_a_use.extend(self.roles.iter().map(|(name, ..)| name));
        for (name, &span) in in_moves {
            if !has_a_use.contains(name) {
                let message =
                    format!("`{name}` has no moves and does not accept, so it may be misspelt");
                let help = "if it is meant, list all the states in a line that begins `states`";
                self.remarks.push(
                    Diagnostic::warning(message)
                        .at(span, "used here")
                        .with_help(help),
                );
            }
        }
    }

    /// A mark such as `e` is ε if the declared alphabet lacks it. With no alphabet, the user must say.
    fn settle_stand_ins_for_epsilon(&mut self) {
        let inputs: Vec<Input> = self.moves.iter().flat_map(|it| it.inputs.clone()).collect();
        let used = labels::characters(&inputs);

        // Beside a real ε no stand-in is needed.
        if self.is_exact || inputs.contains(&Input::Nothing) {
            return;
        }
        for mark in EPSILON_MARKS {
            let input = Input::OneOf(CharSet::from(mark));
            let Some(first) = self.moves.iter().find(|it| it.inputs.contains(&input)) else {
                continue;
            };

            // Beside `d`, an `e` is just the next letter. Among many other signs, so is any of them.
            let is_told = self.options.terminals.contains(&mark.to_string());
            let is_one_of_many = mark == 'e' && used.contains('d') || used.chars().nth(8).is_some();
            let is_epsilon =
                !is_told && self.alphabet.as_ref().is_some_and(|it| !it.contains(mark));
            if self.alphabet.is_none() && !is_told && !is_one_of_many {
                self.questions
                    .push(stand_in(mark).at(first.span, "it is used here"));
            }
            let all = self.moves.iter_mut().flat_map(|it| &mut it.inputs);
            for each in all.filter(|each| is_epsilon && **each == input) {
                *each = Input::Nothing;
            }
        }
    }

    /// The sets of characters that the moves read, and then any other character of the alphabet.
    fn symbols(&mut self, state_count: usize) -> Result<Vec<CharSet>, Diagnostic> {
        let mut symbols: IndexMap<CharSet, Span> = IndexMap::new();
        for Move { inputs, span, .. } in &self.moves {
            for input in inputs {
                if let Input::OneOf(set) = input {
                    symbols.entry(set.clone()).or_insert(*span);
                }
            }
        }

        if let Some(alphabet) = self.alphabet.clone() {
            if let Some((set, &span)) = symbols
                .iter()
                .find(|(set, _)| !set.without(&alphabet).is_empty())
            {
                let warning = Diagnostic::warning(format!("`{set}` is not in the alphabet"));
                self.remarks.push(
                    warning
                        .at(span, "read as a symbol all the same")
                        .with_help("add it to the alphabet"),
                );
            }
            let used = CharSet::union_of(symbols.keys());
            let unused = alphabet.without(&used);
            for character in unused.chars().take(MAX_SYMBOLS + 1) {
                symbols.insert(CharSet::from(character), Span::default());
            }
        }

        Budget::new(MAX_SYMBOLS, "symbols")
            .spend(symbols.len())
            .map_err(too_large)?;
        let cells = state_count.saturating_mul(symbols.len());
        Budget::new(MAX_CELLS, "cells in its table")
            .spend(cells)
            .map_err(too_large)?;
        Ok(symbols.into_keys().collect())
    }

    fn build(
        &self,
        states: &IndexSet<String>,
        symbols: &[CharSet],
    ) -> Result<Automaton, Diagnostic> {
        let id =
            |name: &str| StateId::new(states.get_index_of(name).expect("every name was checked"));
        let mut roles: HashMap<Role, IndexSet<StateId>> = HashMap::new();
        for (name, role, _) in &self.roles {
            roles.entry(*role).or_default().insert(id(name));
        }

        let mut automaton = Automaton::new();
        let accepting = roles.remove(&Role::Accepting).unwrap_or_default();
        for index in 0..states.len() {
            automaton.add_state(accepting.contains(&StateId::new(index)));
        }
        for start in roles.remove(&Role::Start).unwrap_or_default() {
            automaton.add_start(start);
        }

        let mut edges = Budget::new(MAX_EDGES, "moves");
        for Move {
            from, inputs, to, ..
        } in &self.moves
        {
            for target in targets(to, |name| states.contains(name)) {
                for input in inputs {
                    let labels = match input {
                        Input::Nothing => vec![None],
                        Input::OneOf(set) => vec![Some(set.clone())],
                        Input::Word(_) => unreachable!("each word was given a letter"),
                        Input::AnySymbol => symbols.iter().cloned().map(Some).collect(),
                    };
                    edges.spend(labels.len()).map_err(too_large)?;
                    for label in labels {
                        automaton.add_edge(id(from), label, id(&target));
                    }
                }
            }
        }
        Ok(automaton)
    }
}

fn stand_in(mark: char) -> Diagnostic {
    Diagnostic::error(format!("is `{mark}` a symbol, or does it mean ε?")).with_choices([
        Suggestion::flag("epsilon", mark).within(|it| format!("use {it} if it means ε")),
        Suggestion::flag("terminal", mark).within(|it| format!("use {it} if it is a symbol")),
    ])
}

fn too_large(limit: frontend_token::LimitExceeded) -> Diagnostic {
    Diagnostic::error(format!("this automaton has {limit}"))
}

fn unknown_state(name: &str, span: Span, states: &IndexSet<String>) -> Diagnostic {
    let help = match states.iter().find(|known| known.eq_ignore_ascii_case(name)) {
        Some(known) => format!("there is a state `{known}`, and letter case matters"),
        None => format!(
            "the states are {}; a new one needs a row of the table, or a place in a `states` line",
            listed(states.iter().map(String::as_str))
        ),
    };
    let error = Diagnostic::error(format!("there is no state `{name}`")).with_help(help);
    if span == Span::default() {
        error
    } else {
        error.at(span, "named here")
    }
}
