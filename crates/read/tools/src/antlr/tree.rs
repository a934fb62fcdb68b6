//! An ANTLR file as it is written. Its token rules and its parser's rules have the same shape.

use frontend_page::words::Word;
use frontend_token::Span;

use crate::expand::Repeat;

#[derive(Default)]
pub(super) struct File<'a> {
    /// Whether it is a `parser grammar`, whose tokens are all in another file.
    pub(super) is_parser_only: bool,
    pub(super) any_case: bool,
    /// The grammars that `tokenVocab` and `import` name.
    pub(super) needs: Vec<String>,
    /// The modes after the default one.
    pub(super) modes: Vec<&'a str>,
    pub(super) token_rules: Vec<Rule<'a>>,
    pub(super) parser_rules: Vec<Rule<'a>>,
}

pub(super) struct Rule<'a> {
    pub(super) name: Word<'a>,
    pub(super) is_fragment: bool,
    /// The mode that it is in, unless that is the default one.
    pub(super) mode: Option<&'a str>,
    pub(super) any_case: bool,
    pub(super) alternatives: Vec<Alternative<'a>>,
}

pub(super) struct Alternative<'a> {
    pub(super) elements: Vec<Element<'a>>,
    pub(super) span: Span,
    /// `<assoc=right>`
    pub(super) groups_right: bool,
    /// What follows `->`.
    pub(super) commands: Vec<Command<'a>>,
}

/// `skip`, or `pushMode(STRING)`.
pub(super) struct Command<'a> {
    pub(super) name: Word<'a>,
    pub(super) argument: &'a str,
}

pub(super) enum Element<'a> {
    /// A token's name or a rule's.
    Name(Word<'a>),
    /// `'if'`
    Literal(Word<'a>),
    /// `'a'..'z'`
    Range(Word<'a>, Word<'a>),
    /// `[a-z]`
    Set(Word<'a>),
    /// `.`
    Any(Word<'a>),
    /// `~x`
    Not(Word<'a>, Box<Element<'a>>),
    Group(Vec<Alternative<'a>>),
    Repeat(Box<Element<'a>>, Repeat),
}

impl<'a> Rule<'a> {
    /// The literal, if that is all that the rule matches, as in `PLUS: '+';`.
    pub(super) fn only_literal(&self) -> Option<Word<'a>> {
        match &self.alternatives[..] {
            [Alternative { elements, .. }] if let [Element::Literal(word)] = elements[..] => {
                Some(word)
            }
            _ => None,
        }
    }

    /// Every element with none inside it, from left to right.
    pub(super) fn leaves(&self) -> Vec<&Element<'a>> {
        let mut leaves = Vec::new();
        for element in self.alternatives.iter().flat_map(|it| &it.elements) {
            element.add_leaves(&mut leaves);
        }
        leaves
    }
}

impl<'a> Element<'a> {
    pub(super) fn add_leaves<'s>(&'s self, leaves: &mut Vec<&'s Element<'a>>) {
        match self {
            Element::Not(_, inner) | Element::Repeat(inner, _) => inner.add_leaves(leaves),
            Element::Group(alternatives) => {
                for element in alternatives.iter().flat_map(|it| &it.elements) {
                    element.add_leaves(leaves);
                }
            }
            _ => leaves.push(self),
        }
    }
}
