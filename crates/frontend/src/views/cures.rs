//! What to do about a conflict, for each of its causes.

use frontend_cfg::{Grammar, Nonterminal, Production, Symbol};
use frontend_check::{Cause, Explanation};

use super::conflicts::productions;

/// The likely cause, and what would remove it. `is_yacc` tells which directives to speak of.
pub(crate) fn cure(grammar: &Grammar, conflict: &Explanation, is_yacc: bool) -> String {
    let next = grammar.name(conflict.lookaheads[0]);
    let head = productions(grammar, conflict)
        .first()
        .map(|production| grammar.name(production.head))
        .unwrap_or_default();
    match &conflict.cause {
        Cause::LeftRecursion(_) => format!(
            "Left recursion: `{head}` can begin with itself, so a top-down parser cannot tell \
             how many times to go round. `frontend transform` turns it into right recursion. A \
             bottom-up parser takes it as it is."
        ),
        Cause::CommonPrefix(prefix) => format!(
            "A common prefix: the alternatives begin with `{}`, and differ only after it. \
             Left-factor them, so that the choice is made there. `frontend transform` does \
             that.",
            grammar.spell_all(prefix)
        ),
        Cause::SameFirst => format!(
            "A hidden common prefix: the alternatives look different, but each can begin with \
             `{next}`. Write out their first nonterminals in place until the prefix shows, and \
             then left-factor."
        ),
        Cause::FirstAndFollow => format!(
            "FIRST meets FOLLOW: `{head}` can vanish, and `{next}` can both begin it and come \
             after it. So the parser cannot tell whether `{next}` belongs to it. Merge `{head}` \
             with what follows it, or put a terminal between them. `frontend first-follow --why \
             'FOLLOW({head}) {next}'` shows where that is."
        ),
        Cause::SeveralEmpty => format!(
            "More than one alternative of `{head}` can vanish, so an empty one has two trees. \
             Let only one derive ε."
        ),
        Cause::DanglingElse => dangling_else(grammar, conflict, is_yacc),
        Cause::Operators(operand) => operators(grammar, conflict, *operand),
        Cause::NeedsLookahead if has_mid_rule_action(grammar, conflict) => format!(
            "An action in the middle of a rule stands for an empty rule of its own. The parser \
             must reduce it on seeing `{next}`, before it knows which alternative this is. Move \
             the action past the point where the alternatives differ."
        ),
        Cause::Ambiguous => {
            "No parser can choose between two right answers. Decide which tree is meant, and \
             rewrite the productions where they differ so that only that one is left."
                .to_owned()
        }
        Cause::WeakMethod(method) => format!(
            "The grammar is not at fault: this method takes too little notice of context. \
             {method} has no such conflict."
        ),
        _ => format!(
            "The parser must choose on seeing `{next}`, but what decides it comes later. Put \
             off the choice: write out the nonterminal that is reduced here in its place, or \
             use one nonterminal for both. No ambiguity was found here, and `--parser earley` \
             takes the grammar as it is."
        ),
    }
}

/// Such an action is named as bison names it: `$@1` or `@1`.
fn has_mid_rule_action(grammar: &Grammar, conflict: &Explanation) -> bool {
    let productions = productions(grammar, conflict);
    let mut heads = productions.iter().map(|production| grammar.name(production.head));
    heads.any(|head| head.trim_start_matches('$').starts_with('@'))
}

fn operators(grammar: &Grammar, conflict: &Explanation, operand: Nonterminal) -> String {
    let name = grammar.name(operand);
    let between_operands = |production: &Production| match production.body[..] {
        [left, middle, right] if left == operand.into() && left == right => middle.as_nonterminal(),
        _ => None,
    };
    let hidden = productions(grammar, conflict).into_iter().find_map(between_operands);
    if let Some(hidden) = hidden.map(|hidden| grammar.name(hidden)) {
        return format!(
            "The operators of `{name}` are inside `{hidden}`, where precedence cannot see them. \
             Write an alternative for each, with the operator itself in place of `{hidden}`, \
             and give each a level with `%left` or `%right`."
        );
    }
    let infix = grammar.alternatives(operand).iter().filter_map(|&id| {
        match grammar.production(id).body[..] {
            [left, Symbol::Terminal(operator), ..] if left == operand.into() => Some(operator),
            _ => None,
        }
    });
    let undeclared = infix.filter(|&operator| grammar.precedence(operator).is_none());
    let lines: Vec<String> = undeclared
        .map(|operator| format!("`%left {}`", as_declared(grammar.name(operator))))
        .collect();
    let declare = match lines.is_empty() {
        true => "Give the production that is reduced a level, with `%prec`.".to_owned(),
        false => format!("Declare each one's precedence, the loosest first: {}.", lines.join(", ")),
    };
    format!(
        "Nothing says how the operators of `{name}` group: reducing here groups to the \
         left, and shifting to the right. {declare} Or give each level a nonterminal of its \
         own, as in `sum → sum + term | term`."
    )
}

/// A terminal as a `%left` line has it, in a `.bnf` file or in yacc.
fn as_declared(name: &str) -> String {
    match name.chars().count() {
        _ if name.contains(char::is_alphabetic) => name.to_owned(),
        1 => format!("'{name}'"),
        _ => format!("\"{name}\""),
    }
}

fn dangling_else(grammar: &Grammar, conflict: &Explanation, is_yacc: bool) -> String {
    let productions = productions(grammar, conflict);
    let (short, long) = (
        productions.iter().min_by_key(|p| p.body.len()),
        productions.iter().max_by_key(|p| p.body.len()),
    );
    let word = short
        .zip(long)
        .and_then(|(short, long)| long.body.get(short.body.len()))
        .map_or("else", |&symbol| grammar.name(symbol));
    let last_terminal =
        short.and_then(|short| short.body.iter().rev().find_map(|symbol| symbol.as_terminal()));
    let remedy = match (conflict.state, last_terminal) {
        (None, _) => "No LL(1) grammar has this construct; a hand-written parser simply takes it \
                      whenever it is next."
            .to_owned(),
        (_, Some(before)) => format!(
            "To say so, declare `%nonassoc {}` and then `%nonassoc {}`.",
            as_declared(grammar.name(before)),
            as_declared(word)
        ),
        (_, None) => format!(
            "To say so, declare `%nonassoc LOW` and then `%nonassoc {}`, and put `%prec LOW` on \
             the shorter alternative.",
            as_declared(word)
        ),
    };
    let default =
        if is_yacc && conflict.state.is_some() { ", and is what yacc does by default" } else { "" };
    let which = if conflict.state.is_some() {
        "which is to shift"
    } else {
        "which is the longer alternative"
    };
    format!(
        "A dangling else: `{word}` could belong to the inner construct or to the outer. \
         Languages give it to the nearest, {which}{default}. {remedy} Or close the \
         construct with a terminal, such as `end`, and the doubt is gone."
    )
}
