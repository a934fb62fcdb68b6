//! Saying what is wrong with a token. The drivers know nothing of this.

use frontend_automata::StateId;
use frontend_token::{Diagnostic, Span, Token};

use crate::{Role, Rules, Scanner};

impl Scanner {
    /// What is wrong with a token of `text`: it is an error, or its value is bad.
    pub fn problem(&self, token: Token, text: &str) -> Option<Diagnostic> {
        let kind = self.rules.kind(token.kind);
        if kind.role != Role::Error {
            return self.value(token, text)?.err();
        }
        let written = token.span.text(text);
        if kind.name == self.rules.kind(Rules::UNMATCHED).name {
            return Some(self.unexpected(written, token.span));
        }
        let error = Diagnostic::error(&kind.name);
        Some(match self.first_hopeless_character(written) {
            Some(place) => error.at(place.shifted(token.span.start()), "it goes wrong here"),
            None => error.at(token.span, "it begins here"),
        })
    }

    fn unexpected(&self, written: &str, span: Span) -> Diagnostic {
        let Some(character) = written.chars().next() else {
            return Diagnostic::error("unexpected end of input").at(span, "here");
        };
        let code = u32::from(character);
        let shown = match character {
            '!'..='~' => format!("`{character}`"),
            _ if character.escape_debug().len() > 1 || character == ' ' => format!("U+{code:04X}"),
            _ => format!("`{character}` (U+{code:04X})"),
        };
        let begins_something =
            self.rules.are_plain() && self.dfa.next(self.dfa.start(), character).is_some();
        let label = if begins_something {
            "this is not a whole token"
        } else {
            "no token matches this"
        };
        let error = Diagnostic::error(format!("unexpected character {shown}")).at(span, label);
        match plain_form(character) {
            Some((name, "")) => error.with_help(format!("this is {name}; delete it")),
            Some((name, " ")) => error.with_help(format!("this is {name}; type a plain space")),
            Some((name, plain)) => {
                error.with_help(format!("this is {name}; type `{plain}` instead"))
            }
            None => error,
        }
    }

    /// In the text of an error token, the character after which no real token could match: the bad
    /// escape in a string, say. `None` if that is the very first, or if the text merely ends early.
    fn first_hopeless_character(&self, written: &str) -> Option<Span> {
        let doomed = self.doomed.get_or_init(|| self.find_doomed_states());
        let mut state = Some(self.dfa.start()).filter(|_| self.rules.are_plain())?;
        for (offset, character) in written.char_indices() {
            state = self.dfa.next(state, character)?;
            if doomed[state.index()] {
                return (offset > 0).then(|| Span::new(offset, offset + character.len_utf8()));
            }
        }
        None
    }

    fn find_doomed_states(&self) -> Vec<bool> {
        let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); self.dfa.state_count()];
        for state in self.dfa.states() {
            self.dfa
                .moves_from(state)
                .for_each(|(_, to)| sources[to.index()].push(state));
        }
        let role = |state| {
            Some(
                self.rules
                    .kind(self.rules.rule(self.dfa.accepts(state)?).kind())
                    .role,
            )
        };
        let mut hopeful: Vec<StateId> = self
            .dfa
            .states()
            .filter(|&s| role(s).is_some_and(|role| role != Role::Error))
            .collect();
        let mut doomed = vec![true; self.dfa.state_count()];
        while let Some(state) = hopeful.pop() {
            if std::mem::replace(&mut doomed[state.index()], false) {
                hopeful.extend(&sources[state.index()]);
            }
        }
        doomed
    }
}

/// For a character that word processors and PDFs put in place of a plain one: what it is called,
/// and what was probably typed.
pub fn plain_form(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '“' | '”' | '„' => ("a curly double quote", "\""),
        '‘' | '’' | '‚' => ("a curly single quote", "'"),
        '′' => ("a prime", "'"),
        '−' => ("a Unicode minus sign", "-"),
        '–' => ("an en dash", "-"),
        '—' => ("an em dash", "-"),
        '‐' | '‑' => ("a Unicode hyphen", "-"),
        '×' => ("a multiplication sign", "*"),
        '∗' => ("an asterisk operator", "*"),
        '÷' => ("a division sign", "/"),
        '∣' | '│' | '｜' => ("a typeset bar", "|"),
        '≤' => ("a less-or-equal sign", "<="),
        '≥' => ("a greater-or-equal sign", ">="),
        '≔' => ("a colon-equals sign", ":="),
        '…' => ("an ellipsis", "..."),
        '（' => ("a full-width parenthesis", "("),
        '）' => ("a full-width parenthesis", ")"),
        '，' => ("a full-width comma", ","),
        '；' => ("a full-width semicolon", ";"),
        '：' => ("a full-width colon", ":"),
        'ﬁ' => ("a ligature", "fi"),
        'ﬂ' => ("a ligature", "fl"),
        'ﬀ' => ("a ligature", "ff"),
        '\u{a0}' | '\u{202f}' => ("a non-breaking space", " "),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => ("a typeset space", " "),
        '\u{200b}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => ("an invisible character", ""),
        _ => return None,
    })
}
