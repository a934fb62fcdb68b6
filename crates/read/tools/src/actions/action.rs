//! From an action's C to the script that decides its token. What cannot be followed is assumed, and
//! each assumption is written down for a warning.

use std::collections::{HashMap, HashSet};

use frontend_automata::Regex;
use frontend_language::vocabulary::Lexical;
use frontend_scanner::Role;
use frontend_script::{Expression, Operator, Statement};

use super::complaints::{complaint, printed_complaint};
use super::constants::number;
use super::counters::{Counters, changed};
use super::effects::{command_in, has_effect, returns_a_token};
use super::prelude::Prelude;
use super::statements::{Code, walk};
use crate::c_code::{bracketed, is_identifier, split};

/// The values of no more variables than this are kept for one action.
const MAX_LOCALS: usize = 50;

/// Openers that scanners often follow with a loop over `input()`, and the rest of what they open.
const READ_BY_HAND: &[(&str, &str, &str)] = &[
    ("/*", r#"([^*] | "*"+ [^*/])* "*"+ "/""#, "`*/`"),
    ("(*", r#"([^*] | "*"+ [^*)])* "*"+ ")""#, "`*)`"),
    ("{", r"[^}]* \}", "`}`"),
    ("\"", r#"([^"\\] | \\(.|\n))* \""#, "the closing quote"),
    ("//", ".*", "the end of the line"),
    ("--", ".*", "the end of the line"),
    ("#", ".*", "the end of the line"),
];

/// What is known of the whole file.
pub(super) struct Context<'a> {
    pub(super) prelude: &'a Prelude,
    pub(super) counters: &'a Counters,
    pub(super) is_java: bool,
    /// Whether any action returns a token. Some scanners only print what they find.
    returns_tokens: bool,
    /// Whether some action returns a number from 1 to 8, which no one means as a character.
    pub(super) numbers_its_tokens: bool,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        prelude: &'a Prelude,
        counters: &'a Counters,
        actions: &[Vec<Code>],
        is_java: bool,
    ) -> Self {
        let is_small_number = |piece: &Code| match piece {
            Code::Return(words) => matches!(number(&words.concat()), Some(1..=8)),
            _ => false,
        };
        Self {
            prelude,
            counters,
            is_java,
            returns_tokens: actions.iter().any(|code| returns_a_token(code)),
            numbers_its_tokens: actions.iter().flatten().any(is_small_number),
        }
    }
}

pub(super) struct Translator<'a> {
    pub(super) lexical: &'a mut Lexical,
    pub(super) context: &'a Context<'a>,
    /// The rule's pattern, which grows if the action reads on by hand.
    pub(super) pattern: &'a mut Regex,
    /// The variables that the action has set so far, and the value of each that is sure.
    pub(super) assigned: HashSet<String>,
    pub(super) locals: HashMap<String, Vec<String>>,
    pub(super) assumptions: Vec<String>,
}

impl<'a> Translator<'a> {
    pub(super) fn new(
        lexical: &'a mut Lexical,
        context: &'a Context<'a>,
        pattern: &'a mut Regex,
    ) -> Self {
        Self {
            lexical,
            context,
            pattern,
            assigned: HashSet::new(),
            locals: HashMap::new(),
            assumptions: Vec::new(),
        }
    }

    /// The script for a whole action. One that complains and returns nothing makes an error token.
    /// `is_outermost` says whether the rule applies outside comments and strings.
    pub(super) fn script(&mut self, code: &[Code], is_outermost: bool) -> Vec<Statement> {
        let mut script = self.list(code, &[]);
        if returns_a_token(code) {
            return script;
        }

        let (prelude, is_strict) = (
            self.context.prelude,
            is_outermost && self.context.returns_tokens,
        );
        let message = complaint(code, prelude)
            .or_else(|| printed_complaint(code, self.pattern, is_strict, prelude));
        if let Some(message) = message {
            script.retain(|statement| !matches!(statement, Statement::Halt | Statement::Break));
            script.push(Statement::Return(
                self.lexical.rules.kind_or_declare(&message, Role::Error),
            ));
        }
        script
    }

    /// `later` is what runs if control falls off the end of `code`.
    fn list(&mut self, code: &[Code], later: &[Code]) -> Vec<Statement> {
        let mut script = Vec::new();
        for (at, piece) in code.iter().enumerate() {
            let later = if at + 1 < code.len() {
                &code[at + 1..]
            } else {
                later
            };
            script.extend(match piece {
                Code::Return(words) => self.returned(words, 0),
                Code::If(condition, then, otherwise) => {
                    self.conditional(condition, [then, otherwise], later)
                }
                Code::Plain(words) => split(words, ",")
                    .into_iter()
                    .filter_map(|part| self.plain(part))
                    .collect(),
                Code::Opaque(words) => self.opaque(words, later),
            });
            self.note_values(piece);
            if matches!(
                script.last(),
                Some(Statement::Return(_) | Statement::ReturnByFirstCharacter(_) | Statement::Halt)
            ) {
                break;
            }
        }
        script
    }

    /// After `op = yytext[0];` the value of `op` is known. Any other change to it makes it unknown.
    fn note_values(&mut self, piece: &Code) {
        walk(std::slice::from_ref(piece), &mut |inner| {
            for name in changed(inner.words()) {
                self.locals.remove(name);
                self.assigned.insert(name.to_owned());
            }
        });

        if let Code::Plain(words) = piece
            && let [target, value] = split(words, "=")[..]
            && target.iter().all(|word| is_identifier(word))
            && let Some(name) = target.last()
            && self.locals.len() < MAX_LOCALS
        {
            self.locals.insert(name.clone(), value.to_vec());
        }
    }

    fn conditional(
        &mut self,
        condition: &[String],
        [then, otherwise]: [&[Code]; 2],
        later: &[Code],
    ) -> Vec<Statement> {
        if let Some(test) = self.context.counters.expression(condition) {
            let before = self.locals.clone();
            let then = self.list(then, later);
            self.locals = before;
            let otherwise = self.list(otherwise, later);
            let is_idle = then.is_empty()
                && otherwise.is_empty()
                && !self.context.counters.are_changed_by(condition);
            return if is_idle {
                Vec::new()
            } else {
                vec![Statement::If(test, then, otherwise)]
            };
        }
        self.pass_over(condition);
        // The condition cannot be evaluated, so assume the branch that returns a token and reports
        // no error. If both return a token, as after a look-up in a symbol table, assume it false.
        let complains = |branch: &[Code]| complaint(branch, self.context.prelude).is_some();
        let holds = returns_a_token(then) && !returns_a_token(otherwise) && !returns_a_token(later)
            || complains(otherwise) && !complains(then);
        let mut changes_a_counter = false;
        for branch in [then, otherwise] {
            walk(branch, &mut |piece| {
                changes_a_counter |= self.context.counters.are_changed_by(piece.words());
            });
        }
        if changes_a_counter
            || has_effect(then, self.context.prelude)
            || has_effect(otherwise, self.context.prelude)
        {
            self.assume(format!("`{}` is {holds}", as_written(condition)));
        }
        self.list(if holds { then } else { otherwise }, later)
    }

    fn plain(&mut self, words: &[String]) -> Option<Statement> {
        let (name, rest) = words.split_first()?;
        let argument = if rest.first().is_some_and(|next| next == "(") {
            split(bracketed(rest).0, ",")[0]
        } else {
            rest
        };
        let value = self.context.counters.expression(argument);
        match (name.as_str(), value) {
            ("BEGIN", Some(mode)) => Some(Statement::Begin(mode)),
            ("yy_push_state", Some(mode)) => Some(Statement::PushMode(mode)),
            ("yyless", Some(length)) => Some(Statement::Keep(length)),
            ("yypushback", Some(count)) => Some(Statement::GiveBack(count)),
            ("yy_pop_state", _) => Some(Statement::PopMode),
            ("yymore", _) => Some(Statement::More),
            ("yyterminate", _) => Some(Statement::Halt),
            ("break" | "continue" | "YY_BREAK", _) => Some(Statement::Break),
            ("unput", _) => {
                self.assume("`unput` gives back the last character of the match".to_owned());
                Some(Statement::Keep(Expression::Binary(
                    Box::new(Expression::Length),
                    Operator::Subtract,
                    Box::new(Expression::Number(1)),
                )))
            }
            _ if self.context.counters.are_changed_by(words) => self
                .context
                .counters
                .expression(words)
                .map(Statement::Evaluate),
            _ => {
                self.pass_over(words);
                None
            }
        }
    }

    /// A loop or a `switch`. If only it can return a token, its last `return` is taken to run.
    fn opaque(&mut self, words: &[String], later: &[Code]) -> Vec<Statement> {
        self.pass_over(words);
        let Some(at) = words.iter().rposition(|word| word == "return") else {
            return Vec::new();
        };
        let runs = !returns_a_token(later);
        self.assume(format!(
            "the `{}` {}",
            words[0],
            if runs {
                "comes to its last `return`"
            } else {
                "does not return"
            }
        ));
        if runs {
            self.returned(split(&words[at + 1..], ";")[0], 0)
        } else {
            Vec::new()
        }
    }

    /// Leaves `words` out, with an assumption if they hold one of flex's commands.
    pub(super) fn pass_over(&mut self, words: &[String]) {
        let opener = self.pattern.as_literal();
        match (
            command_in(words, self.context.prelude),
            READ_BY_HAND
                .iter()
                .find(|entry| Some(entry.0) == opener.as_deref()),
        ) {
            (None, _) => {}
            (Some("input" | "yyinput"), Some((_, rest, end))) => {
                *self.pattern = Regex::parse(rest)
                    .map_or(self.pattern.clone(), |rest| self.pattern.then(&rest));
                self.assume(format!("`input()` reads up to {end}"));
            }
            (Some("input" | "yyinput"), None)
                if self
                    .assumptions
                    .iter()
                    .any(|known| known.starts_with("`input()`")) => {}
            (Some("input" | "yyinput"), None) => self.assume("`input()` reads nothing".to_owned()),
            (Some(command), _) => self.assume(format!("`{command}` has no effect here")),
        }
    }

    pub(super) fn assume(&mut self, assumption: String) {
        if !self.assumptions.contains(&assumption) {
            self.assumptions.push(assumption);
        }
    }
}

/// C tokens put back together, well enough to recognise.
pub(super) fn as_written(words: &[String]) -> String {
    let spaced = words
        .iter()
        .take(16)
        .map(String::as_str)
        .chain((words.len() > 16).then_some("…"))
        .collect::<Vec<_>>()
        .join(" ");
    [
        (" (", "("),
        ("( ", "("),
        (" )", ")"),
        (" ,", ","),
        (" [ ", "["),
        (" ]", "]"),
        (" . ", "."),
        (" -> ", "->"),
        ("! ", "!"),
    ]
    .iter()
    .fold(spaced, |text, (loose, tight)| text.replace(loose, tight))
}
