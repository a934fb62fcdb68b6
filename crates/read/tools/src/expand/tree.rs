//! Rules as they are written, with their groups, repeats and macros.

use frontend_page::words::Word;
use frontend_token::Span;

/// A rule. If it has parameters, it is a macro.
pub(crate) struct Definition<'a> {
    pub(crate) name: String,
    pub(crate) parameters: Vec<&'a str>,
    /// Whether it is written out wherever it is used, and is no nonterminal itself.
    pub(crate) is_inline: bool,
    pub(crate) alternatives: Vec<Alternative<'a>>,
}

#[derive(Clone)]
pub(crate) struct Alternative<'a> {
    pub(crate) items: Vec<Item<'a>>,
    pub(crate) span: Span,
    /// The name after `%prec`.
    pub(crate) precedence: Option<String>,
    pub(crate) condition: Option<Condition<'a>>,
}

/// An alternative of a macro may be only for some arguments.
#[derive(Clone)]
pub(crate) struct Condition<'a> {
    pub(crate) parameter: &'a str,
    /// The argument's text is tested against this.
    pub(crate) value: String,
    pub(crate) test: fn(argument: &str, value: &str) -> bool,
}

#[derive(Clone)]
pub(crate) enum Item<'a> {
    /// A terminal's name, and the word that stands for it.
    Terminal(String, Word<'a>),
    /// A name with its arguments, which are usually none. It is a parameter if the macro has one of
    /// that name, or else a rule if there is one, or else a terminal.
    Use(String, Word<'a>, Vec<Item<'a>>),
    Group(Vec<Alternative<'a>>),
    /// A group that is written out in place, whatever the tool does with other groups.
    InlineGroup(Vec<Alternative<'a>>),
    Repeat(Box<Item<'a>>, Repeat),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Repeat {
    pub(crate) count: Count,
    /// Whether fewer copies are preferred to more.
    pub(crate) is_lazy: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Count {
    /// `?`
    Optional,
    /// `*`
    Any,
    /// `+`
    AtLeastOne,
}

impl Count {
    pub(crate) fn of_sign(sign: &str) -> Option<Count> {
        match sign {
            "?" => Some(Count::Optional),
            "*" => Some(Count::Any),
            "+" => Some(Count::AtLeastOne),
            _ => None,
        }
    }

    pub(super) fn sign(self) -> &'static str {
        match self {
            Count::Optional => "?",
            Count::Any => "*",
            Count::AtLeastOne => "+",
        }
    }
}

impl<'a> Definition<'a> {
    /// A plain rule.
    pub(crate) fn new(name: Word<'a>, alternatives: Vec<Alternative<'a>>) -> Self {
        Self {
            name: name.text.to_owned(),

            parameters: Vec::new(),
            is_inline: false,
            alternatives,
        }
    }
}

impl<'a> Alternative<'a> {
    pub(crate) fn new(items: Vec<Item<'a>>, span: Span) -> Self {
        Self {
            items,
            span,
            precedence: None,
            condition: None,
        }
    }
}

impl<'a> Item<'a> {
    /// A name with no arguments.
    pub(crate) fn name(word: Word<'a>) -> Self {
        Item::Use(word.text.to_owned(), word, Vec::new())
    }

    /// Whether it is just the name `wanted`.
    pub(crate) fn is_name(&self, wanted: &str) -> bool {
        matches!(self, Item::Use(name, _, arguments) if name == wanted && arguments.is_empty())
    }

    /// Calls `visit` on each item inside this one, from left to right, and then on this one.
    pub(crate) fn visit(&mut self, visit: &mut impl FnMut(&mut Item<'a>)) {
        match self {
            Item::Terminal(..) => {}
            Item::Use(_, _, arguments) => {
                for argument in arguments {
                    argument.visit(visit);
                }
            }
            Item::Group(alternatives) | Item::InlineGroup(alternatives) => {
                for item in alternatives.iter_mut().flat_map(|it| &mut it.items) {
                    item.visit(visit);
                }
            }
            Item::Repeat(inner, _) => inner.visit(visit),
        }
        visit(self);
    }
}
