//! What a language's files say about its abstract syntax tree: the texts of its tokens, and the
//! wishes of its `%ast` lines.

use frontend_ast::{Hints, Text};
use frontend_cfg::{Grammar, ProductionId, Symbol, Terminal};
use frontend_scanner::{ModeId, Rule};
use frontend_token::{Diagnostic, Span};

use crate::Notation;
use crate::vocabulary::{Lexical, Spelling, Syntactic};

/// A name, and where it was written.
pub(crate) type Mention = (String, Span);

/// One `%ast` line.
#[derive(Clone, Debug)]
pub struct Wish {
    /// The line as it was written.
    pub line: String,
    /// What it asks for.
    pub kind: WishKind,
}

/// What an `%ast` line can ask for.
#[derive(Clone, Debug)]
pub enum WishKind {
    /// These always make a node or a leaf.
    Keep(Vec<Mention>),
    /// These never do.
    Drop(Vec<Mention>),
    /// A name for the nodes of `head`, or for that of its production with this `body`.
    Name {
        /// What the nodes are called.
        name: String,
        /// The nonterminal that makes them.
        head: Mention,
        /// The body, if only one production is meant.
        body: Option<Vec<Mention>>,
    },
}

impl Wish {
    /// Adds the wish to `hints`. It is an error to name something that the grammar lacks.
    pub fn grant(&self, grammar: &Grammar, hints: &mut Hints) -> Result<(), Diagnostic> {
        match &self.kind {
            WishKind::Keep(mentions) => {
                for mention in mentions {
                    hints.keep(symbol(grammar, mention)?);
                }
            }
            WishKind::Drop(mentions) => {
                for mention in mentions {
                    hints.drop(symbol(grammar, mention)?);
                }
            }
            WishKind::Name { name, head, body } => {
                let Symbol::Nonterminal(nonterminal) = symbol(grammar, head)? else {
                    let error =
                        Diagnostic::error(format!("`{}` is a terminal, and makes no node", head.0));
                    let help = "after the node's name comes a nonterminal, or a whole production";
                    return Err(error.at(head.1, "here").with_help(help));
                };
                match body {
                    None => hints.name_head(nonterminal, name),
                    Some(body) => {
                        let candidates = grammar.alternatives(nonterminal);
                        hints.name_production(production(grammar, candidates, head, body)?, name);
                    }
                }
            }
        }
        Ok(())
    }
}

/// The symbol that is mentioned. A nonterminal may be in angle brackets.
fn symbol(grammar: &Grammar, (name, span): &Mention) -> Result<Symbol, Diagnostic> {
    let bare = name
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'));
    if let Some(nonterminal) = grammar.nonterminal(bare.unwrap_or(name)) {
        return Ok(nonterminal.into());
    }
    match grammar.terminal(name) {
        Some(terminal) => Ok(terminal.into()),
        None => Err(
            Diagnostic::error(format!("the grammar has no symbol `{name}`"))
                .at(*span, "here")
                .with_help("put a space between symbols, and spell them as `frontend grammar` does for the rules alone"),
        ),
    }
}

/// The one of the `candidates` that has this body.
fn production(
    grammar: &Grammar,
    candidates: &[ProductionId],
    head: &Mention,
    body: &[Mention],
) -> Result<ProductionId, Diagnostic> {
    let mut symbols = Vec::new();
    for mention in body {
        if mention.0 != "ε" {
            symbols.push(symbol(grammar, mention)?);
        }
    }
    if let Some(&id) = candidates
        .iter()
        .find(|&&id| grammar.production(id).body == symbols)
    {
        return Ok(id);
    }

    let span = body.last().map_or(head.1, |last| head.1.to(last.1));
    let known: Vec<String> = candidates
        .iter()
        .take(10)
        .map(|&id| format!("`{}`", grammar.show(id)))
        .collect();
    Err(Diagnostic::error("the grammar has no such production")
        .at(span, "here")
        .with_help(format!(
            "the productions of `{}` include {}",
            head.0,
            known.join(", ")
        )))
}

/// Tells `hints` what the scanner knows of each terminal's text. `terminals` has the terminal of
/// each kind of token.
pub(crate) fn add_texts(
    lexical: &Lexical,
    syntactic: &Syntactic,
    terminals: &[Terminal],
    hints: &mut Hints,
) {
    let grammar = &syntactic.grammar;

    // Gather the rules and the keywords that give each terminal. The last list is for unknown tokens.
    let mut rules: Vec<Vec<&Rule>> = vec![Vec::new(); grammar.unknown().index() + 1];
    let mut keywords: Vec<Option<&str>> = vec![None; rules.len()];
    for (_, rule) in lexical.rules.rules() {
        for kind in rule.kinds() {
            rules[terminals[kind.index()].index()].push(rule);
        }
    }
    for (_, kind) in lexical.rules.kinds() {
        for (word, keyword) in kind.keywords() {
            keywords[terminals[keyword.index()].index()] = Some(word);
        }
    }

    for terminal in syntactic.needed() {
        let quoted = syntactic.spellings[terminal.index()]
            .iter()
            .find(|it| !matches!(it, Spelling::Name(_)));
        let text = if let Some(word) = keywords[terminal.index()] {
            Some(Text::Fixed(word.to_owned()))
        } else if let Some(quoted) = quoted.filter(|it| is_its_own_text(it, syntactic.notation)) {
            Some(Text::Fixed(quoted.text().to_owned()))
        } else {
            text_by_rules(&rules[terminal.index()], grammar.name(terminal))
        };
        if let Some(text) = text {
            hints.set_text(terminal, text);
        }
    }
}

/// Whether a quoted spelling shows the token's text. In a `.bnf` file every terminal has such a
/// spelling, and bison's alias `"identifier"` only describes its token.
fn is_its_own_text(spelling: &Spelling, notation: Notation) -> bool {
    match spelling {
        Spelling::Literal(_) => notation != Notation::Bnf,
        Spelling::Alias(text) => !text.contains(char::is_alphanumeric),
        Spelling::Name(_) => false,
    }
}

/// What the tokens of these rules look like. It is `None` if they tell no more than the terminal's
/// `name` does, as when a grammar has no scanner and each terminal matches its own name.
fn text_by_rules(rules: &[&Rule], name: &str) -> Option<Text> {
    let mut literals = Vec::new();
    let mut has_patterns = false;
    let mut has_only_signs = true;
    for rule in rules {
        // A rule in another mode may match only the end of its token, such as a closing quote.
        if !rule.modes.contains(&ModeId::INITIAL) {
            return Some(Text::Varied);
        }
        match rule
            .pattern
            .as_literal()
            .or_else(|| rule.pattern.as_literal_in_any_case())
        {
            Some(literal) => literals.push(literal),
            None => has_patterns = true,
        }
        has_only_signs &= rule
            .pattern
            .characters()
            .chars()
            .all(|c| c.is_ascii_punctuation());
    }

    // `if` and `IF` are one word.
    literals.dedup_by_key(|literal| literal.to_lowercase());
    let has_a_sign = literals
        .iter()
        .any(|it| !it.contains(char::is_alphanumeric));
    match &literals[..] {
        _ if has_patterns => Some(if has_only_signs {
            Text::Signs
        } else {
            Text::Varied
        }),
        [] => None,
        [only] if only == name => None,
        [only] => Some(Text::Fixed(only.clone())),
        _ if has_a_sign => Some(Text::Signs),
        _ => Some(Text::Varied),
    }
}
