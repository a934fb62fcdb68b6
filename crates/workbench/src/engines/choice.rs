//! Choosing a parser for a grammar. `parse`, `report` and `languages` all ask here.

use std::rc::Rc;

use frontend_check::{Class, Classes, StrongLl, Verdict};
use frontend_lr::Method;
use frontend_token::Diagnostic;

use super::compiled::Compiled;
use super::parsers::{Engine, Parser};
use crate::diagnostics::Diagnostics;
use crate::failure::Failure;
use crate::load::Loaded;
use crate::request::{ParserName, Word};
use crate::wording::{conflict_counts, plural};

/// The parser that was `asked` for, or else the first that the grammar allows. With `resolve`, a
/// table is used despite its conflicts.
pub(crate) fn choose(
    loaded: &Loaded,
    classes: &Rc<Classes<'static>>,
    asked: Option<ParserName>,
    resolve: bool,
    diagnostics: &mut Diagnostics,
) -> Result<Parser, Failure> {
    let name = asked.unwrap_or_else(|| first_allowed(loaded, classes, resolve));
    name.require(loaded)?;
    if resolve && name.class().is_none() {
        return Err(Failure::new(
            format!(
                "the {} parser has no table, and so no conflicts to resolve",
                name.word()
            ),
            "leave out `--resolve`, or use `--parser ll1` or an LR parser",
        ));
    }

    let mut chooser = Chooser {
        loaded,
        classes,
        resolve,
        diagnostics,
        is_resolved: false,
    };
    let engine = match (name, name.class()) {
        (_, Some(Class::Ll1)) => chooser.top_down()?,
        (_, Some(Class::Lr(method))) => chooser.bottom_up(method)?,
        (ParserName::Descent, _) => Engine::Descent,
        (ParserName::Lalrpop, _) if loaded.bundled == Some("json") => Engine::LalrpopJson,
        (ParserName::Lalrpop, _) => Engine::LalrpopCalc,
        _ => chooser.earley(asked.is_some()),
    };
    Ok(Parser {
        name,
        classes: Rc::clone(classes),
        engine,
        is_resolved: chooser.is_resolved,
    })
}

fn first_allowed(loaded: &Loaded, classes: &Classes<'_>, resolve: bool) -> ParserName {
    if loaded.is_yacc() {
        return ParserName::Lalr;
    }
    for name in [ParserName::Ll1, ParserName::Lalr, ParserName::Lr1] {
        if name
            .class()
            .is_some_and(|class| classes.allows(class, true) == Ok(true))
        {
            return name;
        }
    }
    if resolve {
        ParserName::Lalr
    } else {
        ParserName::Earley
    }
}

struct Chooser<'a> {
    loaded: &'a Loaded,
    classes: &'a Classes<'static>,
    resolve: bool,
    diagnostics: &'a mut Diagnostics,
    is_resolved: bool,
}

impl Chooser<'_> {
    fn top_down(&mut self) -> Result<Engine, Failure> {
        let table = self.classes.ll1();
        if table.conflicts().is_empty() {
            return Ok(Engine::Ll1);
        }

        let conflicts = plural(table.conflicts().len(), "conflict");
        if !self.resolve {
            return Err(self.refusal(Class::Ll1, &conflicts));
        }
        if self.classes.strong_ll() == StrongLl::Never {
            return Err(Failure::new(
                format!(
                    "{} is left-recursive, so no choice of predictions can parse it",
                    self.loaded.name()
                ),
                "use an LR parser, or remove the left recursion with `frontend transform`",
            ));
        }
        let how = "for a production that begins with the token, or else the earlier one";
        self.say_resolved(Class::Ll1, format!("{conflicts}, resolved {how}"));
        Ok(Engine::ResolvedLl1(
            table.clone().resolved(self.classes.sets()),
        ))
    }

    fn bottom_up(&mut self, method: Method) -> Result<Engine, Failure> {
        let class = Class::Lr(method);
        let too_large = |limit| Failure::limit(&format!("the {class} table"), limit);
        let table = self.classes.lr(method, true).map_err(too_large)?;
        let (mut engine, mut counts) = (Engine::Lr(method), table.conflict_counts());

        // Precedence is no part of an LR(0) table, but a parser that has one can still obey it.
        if method == Method::Lr0 && self.classes.has_precedence() && counts != Default::default() {
            let settled = table.clone().with_precedence();
            counts = settled.conflict_counts();
            engine = Engine::SettledLr0(settled);
            if counts == Default::default() {
                let name = self.loaded.name();
                let message =
                    format!("{name} is not LR(0): its precedence looks at the next token");
                self.diagnostics
                    .say(Diagnostic::warning(message).with_help("use `--parser slr`"));
            }
        }

        if counts == Default::default() {
            return Ok(engine);
        }
        if !self.resolve && !self.loaded.is_yacc() {
            return Err(self.refusal(class, &conflict_counts(counts)));
        }
        let verdict = Verdict::of(self.classes, self.loaded.demands(Some(class)));
        if self.resolve || !verdict.passes() {
            self.say_resolved(
                class,
                format!(
                    "{}, resolved as yacc resolves them",
                    conflict_counts(counts)
                ),
            );
        }
        Ok(engine)
    }

    /// Someone who asks for Earley's parser by name wants the grammar's own trees, all of them.
    fn earley(&mut self, was_asked_for: bool) -> Engine {
        let has_precedence = self.classes.has_precedence();
        if was_asked_for && has_precedence {
            let warning = Diagnostic::warning(
                "Earley's parser is used, and it takes no notice of precedence",
            );
            self.diagnostics
                .say(warning.with_help("leave out `--parser` for trees that keep to it"));
        }
        let parser = frontend_earley::Parser::new(self.classes.grammar(), self.classes.sets());
        Engine::Earley(Box::new(parser), has_precedence && !was_asked_for)
    }

    fn refusal(&self, class: Class, conflicts: &str) -> Failure {
        Failure::new(
            format!(
                "{} is not {class}: its table has {conflicts}",
                self.loaded.name()
            ),
            format!(
                "`frontend check --require {}` explains why, and `--resolve` uses the table anyway; \
                 without `--parser`, one that suits the grammar is chosen",
                class.word()
            ),
        )
    }

    fn say_resolved(&mut self, class: Class, what: String) {
        self.is_resolved = self.resolve;
        let help = format!("`frontend check --require {}` explains them", class.word());
        let warning = Diagnostic::warning(format!("{} has {what}", self.loaded.name()));
        self.diagnostics.say(warning.with_help(help));
    }
}
