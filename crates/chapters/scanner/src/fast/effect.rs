//! What a rule will do when it wins, worked out before any text is seen.
//!
//! Most flex actions do the same thing every time, so they can be built into a table:
//!
//! | action | makes | next mode |
//! | --- | --- | --- |
//! | `return NUMBER;` | a `NUMBER` | the same |
//! | `BEGIN(COMMENT);` | a skipped token | `COMMENT` |
//! | `BEGIN(STRING); yymore();` | nothing yet | `STRING` |
//! | `if (--depth == 0) BEGIN(INITIAL);` | it depends | it depends |
//!
//! The last has no effect that can be foreseen. Nor has a rule that uses the stack of modes, gives
//! back text, has trailing context, or counts the levels of a nested comment. The textbook driver
//! runs those.

use frontend_script::{Expression, Statement};
use frontend_token::TokenKind;

use crate::{Action, ModeId, Rule, Rules};

#[derive(Clone, Copy)]
pub(super) struct Effect {
    pub(super) makes: Makes,
    /// The mode that it changes to, if it changes mode.
    pub(super) begins: Option<ModeId>,
}

#[derive(Clone, Copy)]
pub(super) enum Makes {
    /// A token of this kind, unless its text is in the kind's keyword table.
    Token(TokenKind),
    /// The same, but only the first character is looked up.
    ByFirstCharacter(TokenKind),
    /// A token of this kind, whatever its text.
    Exactly(TokenKind),
    /// No token yet. The next match is added to this one.
    More,
}

impl Effect {
    /// `None` if it cannot be foreseen.
    pub(super) fn of(rule: &Rule, rules: &Rules) -> Option<Effect> {
        if rule.followed_by.is_some() {
            return None;
        }
        match &rule.action {
            Action::Emit(kind) => Some(Effect {
                makes: Makes::Token(*kind),
                begins: None,
            }),
            Action::Nest(_) => None,
            Action::Run { script, otherwise } => Effect::of_script(script, *otherwise, rules),
        }
    }

    /// Follows `script` as the interpreter would, for as long as each statement is a fixed one.
    fn of_script(script: &[Statement], otherwise: TokenKind, rules: &Rules) -> Option<Effect> {
        let mut makes = Makes::Exactly(otherwise);
        let mut begins = None;
        for statement in script {
            match statement {
                Statement::Begin(Expression::Number(number)) => {
                    begins = Some(ModeId::numbered(*number, rules.modes().len()));
                }
                Statement::More => makes = Makes::More,
                Statement::Return(kind) => {
                    makes = Makes::Token(*kind);
                    break;
                }
                Statement::ReturnByFirstCharacter(kind) => {
                    makes = Makes::ByFirstCharacter(*kind);
                    break;
                }
                Statement::Break => break,
                _ => return None,
            }
        }
        Some(Effect { makes, begins })
    }

    /// Whether the text of the match can make a difference to the kind of the token.
    pub(super) fn needs_text(self, rules: &Rules) -> bool {
        match self.makes {
            Makes::Token(kind) | Makes::ByFirstCharacter(kind) => {
                rules.kind(kind).keywords().next().is_some()
            }
            Makes::Exactly(_) => false,
            Makes::More => true,
        }
    }
}
