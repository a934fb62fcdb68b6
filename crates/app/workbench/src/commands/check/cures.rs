//! The cause of a conflict and its cure, in words. Only what the trial showed is promised.

use frontend_cfg::{Associativity, Grammar, Precedence};
use frontend_check::{Cause, Class, Declarations, Finding, Level, Remedy, Trial};
use frontend_notation::{Language, Notation};

use crate::wording::{code_list, member, plural, shell_word};

/// A piece of advice.
pub(crate) enum Part {
    Prose(String),
    /// Lines to type, which must not be broken.
    Lines(Vec<String>),
}

/// The parts as one paragraph.
pub(crate) fn in_one_piece(parts: &[Part]) -> String {
    let piece = |part: &Part| match part {
        Part::Prose(text) => text.clone(),
        Part::Lines(lines) => format!("`{}`.", lines.join("`, `")),
    };
    parts.iter().map(piece).collect::<Vec<_>>().join(" ")
}

/// Speaks of one grammar's conflicts, in the terms of its own file.
pub(crate) struct Cures<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) language: &'a Language,
    /// What names the grammar on a command line.
    pub(crate) arguments: &'a str,
}

impl Cures<'_> {
    /// The cause, the remedy, and what came of trying it.
    pub(crate) fn advice(&self, finding: &Finding) -> Vec<Part> {
        let mut parts = vec![Part::Prose(self.cause(finding))];
        match &finding.cure.trial {
            Some(trial) if !finding.cure.helps() && !matches!(trial, Trial::Unknown(_)) => {
                let usual = self.summary(&finding.cure.remedy);
                let outcome = self.outcome(finding.class, trial);
                parts.push(Part::Prose(format!(
                    "The usual cure is to {usual}. {outcome}"
                )));
            }
            Some(trial) => {
                parts.extend(self.directions(finding));
                parts.push(Part::Prose(self.outcome(finding.class, trial)));
            }
            None => parts.extend(self.directions(finding)),
        }
        parts.extend(self.afterword(finding));
        joined(parts)
    }

    /// A remedy in a few words, to follow "to".
    pub(crate) fn summary(&self, remedy: &Remedy) -> String {
        match remedy {
            Remedy::Declare(hiding, declarations) => {
                let names = self.new_names(declarations);
                let declare = if names.is_empty() {
                    "add `%prec` where it is needed".to_owned()
                } else {
                    format!("declare the precedence of {}", code_list(names))
                };
                if hiding.is_empty() {
                    declare
                } else {
                    format!("write out {}, and {declare}", code_list(hiding))
                }
            }
            Remedy::WriteOut(names) if names.iter().all(|name| is_mid_rule_action(name)) => {
                "take the action out of the middle of the rule".to_owned()
            }
            Remedy::WriteOut(names) => format!("write out {} in place", code_list(names)),
            Remedy::Transform => {
                "remove left recursion and common prefixes, as `frontend transform` does".to_owned()
            }
            _ => "change the grammar".to_owned(),
        }
    }

    /// Says which places in the order are guesses, if any are.
    pub(crate) fn guesses(&self, declarations: &Declarations) -> Option<String> {
        let names = code_list(declarations.guessed.iter().map(|name| self.declared(name)));
        match declarations.guessed.len() {
            0 => None,
            1 => Some(format!(
                "The place and grouping of {names} are a guess, and are yours to choose."
            )),
            _ => Some(format!(
                "The places and groupings of {names} are guesses, and are yours to choose."
            )),
        }
    }

    fn cause(&self, finding: &Finding) -> String {
        let grammar = self.grammar;
        let (next, head) = (
            grammar.name(finding.explanation.lookaheads[0]),
            self.head(finding),
        );
        match &finding.explanation.cause {
            Cause::LeftRecursion(_) => format!(
                "`{head}` can begin with itself, so a top-down parser cannot tell how many times to \
                 repeat it."
            ),
            Cause::CommonPrefix(prefix) => format!(
                "The alternatives begin with `{}`, and differ only after it.",
                grammar.spell_all(prefix)
            ),
            Cause::SameFirst => {
                format!("The alternatives look different, but each can begin with `{next}`.")
            }
            Cause::FirstAndFollow => format!(
                "`{head}` derives ε, and `{next}` can both begin it and come after it. So the parser \
                 cannot tell whether `{next}` belongs to it."
            ),
            Cause::SeveralEmpty => format!(
                "More than one alternative of `{head}` derives ε, so an empty `{head}` has two trees. \
                 Let only one derive ε."
            ),
            Cause::DanglingElse => {
                let how = match (finding.class, self.language.tool()) {
                    (Class::Ll1, _) => "is the longer alternative",
                    (_, Notation::Yacc) => "is to shift, and is what yacc does by default",
                    (_, Notation::Antlr) => "is to shift, and is what ANTLR's greedy `?` does",
                    _ => "is to shift",
                };
format!(
                    "The optional part could belong to the inner construct or to the outer. \
                     Languages give it to the nearest, which {how}."
                )
            }
            Cause::Operators(operand) => format!(
                "Nothing says how the operators of `{}` group: reducing here groups to the left, and \
                 shifting to the right.",
                grammar.name(*operand)
            ),
            Cause::Ambiguous => "No parser can choose between two right answers. Decide which tree is \
                 meant, and rewrite the productions where they differ so that only that one is left."
                .to_owned(),
            Cause::WeakMethod(_) => "This method uses too little of the context to choose.".to_owned(),
            _ if self.heads(finding).any(is_mid_rule_action) => format!(
                "An action in the middle of a rule stands for an empty rule of its own. The parser \
                 must reduce it on seeing `{next}`, before it knows which alternative this is."
            ),
            _ => format!(
                "The parser must choose on seeing `{next}`, which does not tell it enough. Either what \
                 decides comes later, or there is an ambiguity that the search did not find."
            ),
        }
    }

    /// How to apply the remedy.
    fn directions(&self, finding: &Finding) -> Vec<Part> {
        let prose = |text: String| vec![Part::Prose(text)];
        match &finding.cure.remedy {
            Remedy::Declare(hiding, declarations) => self.declare(finding, hiding, declarations),
            Remedy::Transform => vec![
                Part::Prose("Remove the left recursion and the common prefixes:".to_owned()),
                self.command("transform", ""),
            ],
            Remedy::WriteOut(names) if names.iter().all(|name| is_mid_rule_action(name)) => prose(
                "Take the action out of the middle of the rule, and do its work at the end.".to_owned(),
            ),
            Remedy::WriteOut(names) => {
                let then = if finding.class == Class::Ll1 { " Then left-factor." } else { "" };
                let they_are = if names.len() == 1 { "it is" } else { "they are" };
                let names = code_list(names);
                prose(format!("Put off the choice: write out the alternatives of {names} wherever {they_are} used.{then}"))
            }
            Remedy::UseMethod(method) => prose(format!("The {method} table does not have this conflict.")),
            Remedy::UseLookahead => prose(
                "Precedence cannot settle this in LR(0), which reduces without looking at the next \
                 token. It takes SLR(1) or a stronger method."
                    .to_owned(),
            ),
            _ => Vec::new(),
        }
    }

    fn declare(
        &self,
        finding: &Finding,
        hiding: &[String],
        declarations: &Declarations,
    ) -> Vec<Part> {
        let mut parts = Vec::new();
        let mut say = |text: String| parts.push(Part::Prose(text));
        match self.language.tool() {
            Notation::Lalrpop => say(
                "LALRPOP has no precedence lines, so what follows is for a `.bnf` file.".to_owned(),
            ),
            Notation::Antlr => say(
                "ANTLR has no precedence lines, so what follows is for a `.bnf` file.".to_owned(),
            ),
            _ => {}
        }
        if !hiding.is_empty() {
            say(format!(
                "Precedence cannot see an operator that is inside {}, so first write an alternative \
                 for each, with the operator itself in it.",
                code_list(hiding)
            ));
        }

        let new_names = self.new_names(declarations);
        if !new_names.is_empty() {
            say(
                if self
                    .written_levels(declarations)
                    .all(|level| level.old.is_empty())
                {
                    let place = match self.language.tool() {
                        Notation::Ply => " in the list `precedence`",
                        _ => "",
                    };
                    format!("Declare this precedence{place}, in which a later line binds tighter:")
                } else {
                    format!(
                        "Add {} to the precedence lines, in these places:",
                        code_list(&new_names)
                    )
                },
            );
            parts.push(Part::Lines(self.precedence_lines(declarations)));
        }

        for of_one_name in declarations.productions.chunk_by(|a, b| a.1 == b.1) {
            let productions: Vec<String> = of_one_name
                .iter()
                .map(|(shown, _)| format!("`{shown}`"))
                .collect();
            let name = self.declared(&of_one_name[0].1);
            parts.push(Part::Prose(format!(
                "Put `%prec {name}` after {}.",
                productions.join(" and after ")
            )));
        }
        parts.extend(
            self.what_the_tool_demands(declarations)
                .into_iter()
                .map(Part::Prose),
        );
        match self.guesses(declarations) {
            Some(guesses) => parts.push(Part::Prose(guesses)),
            None if finding.explanation.cause == Cause::DanglingElse || new_names.is_empty() => {}
            None => parts.push(Part::Prose(
                "This is the order that these operators have in most programming languages."
                    .to_owned(),
            )),
        }
        parts
    }

    /// What else must be done, for the grammar's own tool to accept the declarations.
    fn what_the_tool_demands(&self, declarations: &Declarations) -> Vec<String> {
        let mut sentences = Vec::new();
        let mut marked = declarations.productions.iter().map(|(shown, _)| shown);
        match self.language.tool() {
            Notation::Cup => {
                if !declarations.productions.is_empty() {
                    sentences
                        .push("In CUP, `%prec` goes after the production's action.".to_owned());
                }
                let names = declarations.levels.iter().flat_map(|level| &level.new);
                for name in names.filter(|name| self.grammar.terminal(name).is_none()) {
                    sentences.push(format!(
                        "Also add the line `terminal {name};` to the declarations."
                    ));
                }
            }

            // The name of a macro's instance has its arguments in it, as in `list(case)`.
            Notation::Menhir
                if marked.any(|shown| {
                    shown
                        .split(' ')
                        .next()
                        .is_some_and(|head| head.contains('('))
                }) =>
            {
                sentences.push(
                    "If a production is from Menhir's library, first write a rule of your own in \
                     its place, since `%prec` can go only in your file."
                        .to_owned(),
                );
            }
            _ => {}
        }
        sentences
    }

    /// The levels that the file has lines for. CUP and PLY need none for what is undeclared.
    fn written_levels<'d>(
        &self,
        declarations: &'d Declarations,
    ) -> impl Iterator<Item = &'d Level> {
        let is_implied = matches!(self.language.tool(), Notation::Cup | Notation::Ply);
        let is_undeclared =
            |level: &Level| level.old.iter().any(|name| name == Precedence::UNDECLARED);
        declarations
            .levels
            .iter()
            .filter(move |level| !is_implied || !is_undeclared(level))
    }

    /// The precedence lines, as the grammar's own tool has them.
    fn precedence_lines(&self, declarations: &Declarations) -> Vec<String> {
        let tool = self.language.tool();
        let mut lines = Vec::new();
        for level in self.written_levels(declarations) {
            let side = match level.associativity {
                Some(Associativity::Left) => "left",
                Some(Associativity::Right) => "right",
                Some(Associativity::Neither) => "nonassoc",
                None => "precedence",
            };
            let names = level.old.iter().chain(&level.new);
            let names: Vec<String> = names.map(|name| self.declared(name)).collect();
            lines.push(match tool {
                Notation::Cup => format!("precedence {side} {};", names.join(", ")),
                Notation::Ply => format!("('{side}', '{}'),", names.join("', '")),
                _ => format!("%{side} {}", names.join(" ")),
            });
        }
        lines
    }

    /// What the trial showed.
    fn outcome(&self, class: Class, trial: &Trial) -> String {
        let conflicts = |count| plural(count, &format!("{class} conflict"));
        match *trial {
            Trial::Rebuilt { after: 0, .. } => {
                format!(
                    "This was tried on a copy of the grammar, and it leaves no {class} conflict."
                )
            }
            Trial::Rebuilt { before, after } if after < before => {
                format!(
                    "This was tried on a copy of the grammar, and it leaves {after} of the {}.",
                    conflicts(before)
                )
            }
            Trial::Rebuilt { after, .. } => {
                format!(
                    "That was tried on a copy of the grammar, and is not enough: it leaves {}.",
                    conflicts(after)
                )
            }
            Trial::Loses(ref sentence) => format!(
                "That was tried on a copy of the grammar. It makes the parser reject `{}`, so it cannot be used here.",
                self.grammar.spell_all(sentence)
            ),
            Trial::Unknown(limit) => format!("This could not be tried, since it needs {limit}."),
        }
    }

    /// What else there is to try or to know.
    fn afterword(&self, finding: &Finding) -> Vec<Part> {
        let prose = |text: &str| Part::Prose(text.to_owned());
        match finding.explanation.cause {
            Cause::FirstAndFollow => {
                let next = member(self.grammar, finding.explanation.lookaheads[0]);
                let question = shell_word(&format!("FOLLOW({}) {next}", self.head(finding)));
                vec![
                    prose("To see how it comes after:"),
                    self.command("first-follow", &format!(" --why {question}")),
                ]
            }
            Cause::DanglingElse if finding.class == Class::Ll1 => vec![prose(
                "No LL(1) grammar has this construct. Once it is left-factored, a parser can take the \
                 optional part whenever it is next, as `frontend parse --parser ll1 --resolve` does.",
            )],
            Cause::NeedsLookahead if !finding.cure.helps() => {
                vec![prose(
                    "It may help to write the two forms as one rule for as long as they look alike, or to \
                     accept both with one rule and reject the wrong ones after parsing. But some \
                     languages have no deterministic grammar at all. Earley's parser takes the grammar as it is.",
                )]
            }
            _ => Vec::new(),
        }
    }

    fn command(&self, command: &str, flags: &str) -> Part {
        Part::Lines(vec![format!(
            "frontend {command} {}{flags}",
            self.arguments
        )])
    }

    fn new_names(&self, declarations: &Declarations) -> Vec<String> {
        let names = declarations.levels.iter().flat_map(|level| &level.new);
        names.map(|name| self.declared(name)).collect()
    }

    fn declared(&self, name: &str) -> String {
        self.language.spell_for_precedence(name)
    }

    /// The head of the first production that the parser could choose.
    fn head(&self, finding: &Finding) -> String {
        let first = finding
            .explanation
            .choices
            .iter()
            .find_map(|choice| choice.item.production);
        let head = first.map_or(self.grammar.start(), |id| self.grammar.production(id).head);
        self.grammar.spell(head).into_owned()
    }

    fn heads(&self, finding: &Finding) -> impl Iterator<Item = &str> {
        let productions = finding
            .explanation
            .choices
            .iter()
            .filter_map(|choice| choice.item.production);
        productions.map(|id| self.grammar.name(self.grammar.production(id).head))
    }
}

/// Such an action is named as bison names it: `$@1` or `@1`.
fn is_mid_rule_action(name: &str) -> bool {
    name.trim_start_matches('$').starts_with('@')
}

/// The parts, with neighbouring sentences run together into paragraphs.
fn joined(parts: Vec<Part>) -> Vec<Part> {
    let mut joined: Vec<Part> = Vec::new();
    for part in parts {
        match (joined.last_mut(), part) {
            (Some(Part::Prose(paragraph)), Part::Prose(more)) => *paragraph += &format!(" {more}"),
            (_, part) => joined.push(part),
        }
    }
    joined
}
