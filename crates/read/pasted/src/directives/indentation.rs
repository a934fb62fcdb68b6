//! The `%indentation` line, which lists pairs of brackets.

use frontend_automata::{Nfa, Regex};
use frontend_language::vocabulary::{Lexical, Spelling};
use frontend_scanner::{Action, Role, Rule};
use frontend_token::{Diagnostic, Span, TokenKind};

use super::arguments::Arguments;

const NAMES: [&str; 3] = ["NEWLINE", "INDENT", "DEDENT"];

/// An `%indentation` line. Its brackets may be tokens that only the productions declare, so they
/// are looked up last of all.
pub(super) struct IndentationLine {
    line: Span,
    kinds: [TokenKind; 3],
    brackets: Vec<(String, Span)>,
}

impl IndentationLine {
    /// Reads the line, and declares its three kinds of token.
    pub(super) fn read(
        arguments: &mut Arguments<'_>,
        lexical: &mut Lexical,
    ) -> Result<Self, Diagnostic> {
        let mut brackets = Vec::new();
        while !arguments.rest.is_empty() {
            brackets.push(arguments.word("an opening bracket")?);
            brackets.push(arguments.word("a closing bracket")?);
        }
        Ok(Self {
            line: arguments.line,
            kinds: NAMES.map(|name| lexical.kind(Spelling::Name(name.to_owned()))),
            brackets,
        })
    }

    /// Makes indentation count in `lexical`, which has all its other rules.
    pub(super) fn finish(self, lexical: &mut Lexical) -> Result<(), Diagnostic> {
        // The three kinds come from the layout alone.
        for (_, rule) in lexical.rules.rules() {
            let name = lexical.rules.kind(rule.kind()).name();
            if self.kinds.contains(&rule.kind()) {
                let error = Diagnostic::error(format!(
                    "`%indentation` makes `{name}`, so it cannot have a rule too"
                ));
                return Err(error
                    .at(rule.span, "this rule")
                    .with_help("delete the rule"));
            }
        }

        let mut pairs = Vec::new();
        for pair in self.brackets.chunks(2) {
            let (opener, closer) = (bracket(lexical, &pair[0])?, bracket(lexical, &pair[1])?);
            if opener == closer {
                let error = Diagnostic::error("a bracket cannot be its own closer");
                return Err(error.at(pair[0].1.to(pair[1].1), "these are the same token"));
            }
            pairs.push((opener, closer));
        }
        lexical.rules.use_indentation(self.kinds, pairs);

        // A line break must be skipped, even if the file's `%skip` lines leave it out.
        let kind = lexical.rules.kind_or_declare("space", Role::Skipped);
        let skips_line_breaks = lexical
            .rules
            .rules()
            .any(|(_, rule)| matches_a_line_break(rule));
        if !skips_line_breaks {
            lexical
                .rules
                .add(Rule::new(Regex::literal("\n"), Action::Emit(kind)).at(self.line));
        }
        Ok(())
    }
}

fn bracket(lexical: &Lexical, (name, span): &(String, Span)) -> Result<TokenKind, Diagnostic> {
    lexical.kind_of(name).ok_or_else(|| {
        Diagnostic::error(format!("there is no token `{name}`"))
            .at(*span, "here")
            .with_help(
                "put spaces between the brackets here, and quotes around them in the rules, where a bare bracket may be read as EBNF",
            )
    })
}

fn matches_a_line_break(rule: &Rule) -> bool {
    let nfa = Nfa::from_regex(&rule.pattern, |_| {});
    let live = nfa.run(nfa.starts()[0], "\n").last();
    live.is_some_and(|states| states.iter().any(|&state| nfa.accepts(state).is_some()))
}
