//! The calculator's kinds of token.

/// A kind of calculator token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// `:=`
    Assign,
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `*`
    Times,
    /// `/`
    Div,
    /// `(`
    LeftParen,
    /// `)`
    RightParen,
    /// A letter, then letters and digits.
    Id,
    /// Digits, with at most one point.
    Number,
    /// The keyword `read`.
    Read,
    /// The keyword `write`.
    Write,
    /// Blanks, tabs and line ends.
    Space,
    /// `/* … */`, or `//` and the rest of the line.
    Comment,
    /// A `/*` with no `*/`, and all the text after it.
    UnterminatedComment,
    /// A character that begins no token.
    Unexpected,
}

/// Each kind with its name in `calc.bnf` and its spelling in the productions, in the enum's order.
/// `kind as usize` is the place of a kind in the enum, and so it is the kind's row here.
const KINDS: [(Kind, &str, &str); 15] = [
    (Kind::Assign, "assign", ":="),
    (Kind::Plus, "plus", "+"),
    (Kind::Minus, "minus", "-"),
    (Kind::Times, "times", "*"),
    (Kind::Div, "div", "/"),
    (Kind::LeftParen, "lparen", "("),
    (Kind::RightParen, "rparen", ")"),
    (Kind::Id, "id", "id"),
    (Kind::Number, "number", "number"),
    (Kind::Read, "read", "read"),
    (Kind::Write, "write", "write"),
    (Kind::Space, "space", ""),
    (Kind::Comment, "comment", ""),
    (Kind::UnterminatedComment, "unterminated comment", ""),
    (Kind::Unexpected, "unexpected character", ""),
];

impl Kind {
    /// Its name in `calc.bnf`, by which the scanners are compared.
    pub fn name(self) -> &'static str {
        let (_, name, _) = KINDS[self as usize];
        name
    }

    /// The kind with that name.
    pub fn named(name: &str) -> Option<Kind> {
        for &(kind, its_name, _) in &KINDS {
            if its_name == name {
                return Some(kind);
            }
        }
        None
    }

    /// Whether the parser never sees it.
    pub fn is_skipped(self) -> bool {
        matches!(self, Kind::Space | Kind::Comment)
    }

    /// How the productions write it, which is how a syntax error lists it.
    pub(crate) fn spelling(self) -> &'static str {
        let (_, _, spelling) = KINDS[self as usize];
        spelling
    }
}
