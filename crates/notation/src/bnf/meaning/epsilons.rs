//! Words that some authors use for ε and others for a terminal. Each is read one way, with a warning.

use frontend_token::Diagnostic;
use indexmap::IndexMap;

use super::symbols::{EMPTY, Symbols};
use crate::bnf::words::{Rule, Word, WordKind};
use crate::written::{Name, WrittenGrammar};

const MARKS: &str = "e E @ ~ ^ $ & € £ ? _ ∅ Ø ø φ Φ ϕ ξ Ɛ Є Ε";

/// Words for nothing. The last few are also constants of some languages.
const WORDS: &str = "nothing lamda lmbda epsylon epslon epsilone episilon nulo";
const CONSTANTS: &str = "null nil none";

/// Any word that is a whole alternative of so many heads, and stands nowhere else, may mean ε.
const LEAST_HEADS: usize = 3;

/// How one terminal is used.
struct Uses<'a> {
    first: &'a Word,
    /// The heads of which it is a whole alternative, beside one that is more than a terminal.
    heads: Vec<&'a str>,
    is_also_inside: bool,
}

pub(super) fn doubts(
    rules: &[&Rule],
    symbols: &Symbols<'_>,
    written: &WrittenGrammar,
) -> Vec<Diagnostic> {
    let mut warnings = Vec::from_iter(lone_hash(rules, symbols));

    // A file that has ε already has no need of another way to write it.
    if written
        .productions
        .iter()
        .any(|production| production.body.is_empty())
    {
        return warnings;
    }
    let uses = lone_terminals(rules, symbols);
    let has_constants = uses.keys().any(|name| name.eq_ignore_ascii_case("true"));
    for (name, uses) in &uses {
        let is_in = |words: &str| words.split(' ').any(|word| word == name.to_lowercase());
        let is_usual = MARKS.split(' ').any(|mark| mark == *name) || is_in(EMPTY) || is_in(WORDS);
        let is_a_constant = is_in(CONSTANTS) && !has_constants;
        let is_a_habit = uses.heads.len() >= LEAST_HEADS && !uses.is_also_inside;
        let is_an_operator =
            uses.heads.is_empty() && ["^", "&", "~", "?", "_", "e", "E"].contains(name);
        if is_usual && !is_an_operator || is_a_constant || is_a_habit {
            warnings.push(read_as_a_terminal(uses.first));
        }
    }
    warnings
}

/// The bare terminals that are a whole alternative somewhere.
fn lone_terminals<'a>(rules: &[&'a Rule], symbols: &Symbols<'_>) -> IndexMap<&'a str, Uses<'a>> {
    let is_bare_terminal = |word: &Word| {
        let is_bare = word.is_name() || word.kind == WordKind::Mark;
        is_bare
            && matches!(symbols.resolve(word, true), Some(Name::Terminal(_)))
            && !(symbols.is_declared)(&word.text)
    };
    let alternatives = |rule: &'a Rule| rule.words.split(Word::is_bar);

    // In `op -> + | - | ^`, all the alternatives are of one kind, and none is likely to be ε.
    let mut is_a_list: IndexMap<&str, (bool, usize)> = IndexMap::new();
    for &rule in rules {
        let (all_lone, count) = is_a_list.entry(&rule.head.name).or_insert((true, 0));
        for alternative in alternatives(rule) {
            *all_lone &= matches!(alternative, [only] if !symbols.is_head(&only.text));
            *count += 1;
        }
    }

    let mut uses: IndexMap<&str, Uses<'_>> = IndexMap::new();
    for &rule in rules {
        let head = rule.head.name.as_str();
        for alternative in alternatives(rule) {
            if let [first] = alternative
                && is_bare_terminal(first)
            {
                let new = Uses {
                    first,
                    heads: Vec::new(),
                    is_also_inside: false,
                };
                let heads = &mut uses.entry(&first.text).or_insert(new).heads;
                if !matches!(is_a_list[head], (true, 3..)) && heads.last() != Some(&head) {
                    heads.push(head);
                }
            }
        }
    }
    for alternative in rules
        .iter()
        .flat_map(|rule| alternatives(rule))
        .filter(|it| it.len() > 1)
    {
        for word in alternative {
            if let Some(uses) = uses.get_mut(word.text.as_str()) {
                uses.is_also_inside = true;
            }
        }
    }
    uses
}

fn read_as_a_terminal(word: &Word) -> Diagnostic {
    let mark = &word.text;
    let argument = if mark.chars().all(char::is_alphabetic) {
        mark.clone()
    } else {
        format!("'{mark}'")
    };
    Diagnostic::warning(format!("`{mark}` was read as a terminal, but it may mean ε"))
        .at(word.span, "a terminal, or the empty string?")
        .with_help(format!(
            "use `--epsilon {argument}` or a line `%epsilon {mark}` if it means ε; put it in quotes if it is a terminal"
        ))
}

/// A lone `#` goes the other way: it is read as ε.
fn lone_hash(rules: &[&Rule], symbols: &Symbols<'_>) -> Option<Diagnostic> {
    if symbols.epsilons.iter().any(|mark| mark == "#") || (symbols.is_declared)("#") {
        return None;
    }
    let mut alternatives = rules.iter().flat_map(|rule| rule.words.split(Word::is_bar));
    let hash = alternatives.find(|words| matches!(words, [only] if only.is_mark(&["#"])))?;
    let warning = Diagnostic::warning("a lone `#` was read as ε, but it may be a terminal")
        .at(hash[0].span, "the empty string, or a terminal?")
        .with_help("put it in quotes if it is a terminal; `--epsilon '#'` or a line `%epsilon \"#\"` silences this");
    Some(warning)
}
