//! A `.lalrpop` file that recognises the language, with LALRPOP's own lexer. Each nonterminal has
//! the type `()`, ready for the user's actions.

use frontend_automata::Regex;
use frontend_cfg::{Grammar, ProductionId, Symbol};
use frontend_language::Meaning;
use frontend_lr::{Method, Table};
use frontend_scanner::{Action, Role, Rules};
use frontend_sets::Sets;
use frontend_token::TokenKind;

use crate::names::Names;
use crate::{GenerateError, commented, grammar_with_kinds, live_alternatives};

/// A LALRPOP grammar for `language`. `name` goes in its header.
pub fn lalrpop(language: &Meaning, name: &str, max_states: usize) -> Result<String, GenerateError> {
    let (grammar, kinds) = grammar_with_kinds(language)?;
    require_lr1(grammar, max_states)?;
    let alternatives = live_alternatives(grammar)?;
    let mut names = Names::new("Self");
    let heads: Vec<String> = grammar
        .nonterminals()
        .map(|head| names.camel_case(grammar.name(head)))
        .collect();
    let spell = |symbol: &Symbol| match *symbol {
        Symbol::Nonterminal(head) => Some(heads[head.index()].clone()),
        Symbol::Terminal(terminal) => kinds[terminal.index()]
            .first()
            .map(|&kind| token_name(language.rules(), kind)),
    };
    let alternative = |&id: &ProductionId| {
        let body: String = grammar
            .production(id)
            .body
            .iter()
            .filter_map(spell)
            .map(|word| word + " ")
            .collect();
        format!("    {body}=> (),\n")
    };
    let mut file = format!(
        "// A grammar for {}, written by `frontend generate lalrpop`.\n\ngrammar;\n\n",
        commented(name)
    );
    file += &lexer(language.rules())?;
    for (head, live) in grammar
        .nonterminals()
        .zip(&alternatives)
        .filter(|(_, live)| !live.is_empty())
    {
        let visibility = if head == grammar.start() { "pub " } else { "" };
        file += &format!(
            "\n{visibility}{}: () = {{\n{}}};\n",
            heads[head.index()],
            live.iter().map(alternative).collect::<String>()
        );
    }
    Ok(file)
}

fn require_lr1(grammar: &Grammar, max_states: usize) -> Result<(), GenerateError> {
    let sets = Sets::new(grammar)?;
    let counts = |method| {
        Table::new(grammar, &sets, method, max_states).map(|table| table.conflict_counts())
    };
    let lalr = counts(Method::Lalr)?;
    let is_lr1 = lalr.shift_reduce == 0
        && (lalr.reduce_reduce == 0 || counts(Method::Lr1)?.reduce_reduce == 0);
    is_lr1.then_some(()).ok_or(GenerateError::NotLr1)
}

/// LALRPOP refuses two patterns of one tier that can match the same text, so each rule has a tier of
/// its own, in our order. Keywords come first.
fn lexer(rules: &Rules) -> Result<String, GenerateError> {
    if !rules.are_plain() {
        return Err(GenerateError::NotPlain);
    }
    if rules.indentation().is_some() {
        return Err(GenerateError::Indentation);
    }
    let entry = |regex: &Regex, kind: TokenKind| {
        let pattern = regex
            .as_literal()
            .filter(|text| text.is_ascii())
            .map_or_else(|| rust_regex(regex), |text| format!("{text:?}"));
        let result = if rules.kind(kind).role() == Role::Skipped {
            "{ }".to_owned()
        } else {
            token_name(rules, kind)
        };
        (
            regex.as_literal().is_some(),
            format!("    {pattern} => {result},\n"),
        )
    };
    let mut entries = Vec::new();
    for (_, kind) in rules.kinds() {
        let regex = |word| {
            if kind.keywords_in_any_case() {
                Regex::literal(word).in_any_case()
            } else {
                Regex::literal(word)
            }
        };
        entries.extend(
            kind.keywords()
                .map(|(word, keyword)| (true, entry(&regex(word), keyword).1)),
        );
    }
    let mut declared = std::collections::HashSet::new();
    for (_, rule) in rules
        .rules()
        .filter(|(_, rule)| rules.kind(rule.kind()).role() != Role::Error)
    {
        let Action::Emit(kind) = rule.action else {
            return Err(GenerateError::Nesting);
        };
        // LALRPOP allows one pattern for each name, so the rules of a kind are joined.
        let patterns = rules
            .rules()
            .filter(|(_, other)| other.kind() == kind)
            .map(|(_, other)| other.pattern.clone());
        let is_new = declared.insert(kind);
        if is_new {
            entries.push(entry(&Regex::any_of(patterns.collect()), kind));
        }
    }

    // Literals cannot overlap, so they share a tier.
    let tiers: Vec<String> = entries
        .chunk_by(|a, b| a.0 && b.0)
        .map(|tier| tier.iter().map(|e| e.1.as_str()).collect())
        .collect();
    Ok(format!("match {{\n{}}}\n", tiers.join("} else {\n")))
}

fn token_name(rules: &Rules, kind: TokenKind) -> String {
    format!("{:?}", rules.kind(kind).name())
}

/// Our printed form differs from the `regex` crate's only in `ε` and `∅`.
fn rust_regex(regex: &Regex) -> String {
    let (mut written, mut in_class) = (String::new(), false);
    let printed = regex.to_string();
    let mut characters = printed.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => match characters.next().unwrap_or('\\') {
                '"' => written.push_str(r"\x22"),
                escaped if escaped.is_ascii() => written.extend(['\\', escaped]),
                plain => written.push(plain),
            },
            '"' => written.push_str(r"\x22"),
            'ε' if !in_class => written.push_str("(?:)"),
            '∅' if !in_class => written.push_str(r"[^\s\S]"),
            _ => {
                in_class = character == '[' || in_class && character != ']';
                written.push(character);
            }
        }
    }
    format!("r\"{written}\"")
}
