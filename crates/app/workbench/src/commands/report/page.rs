//! The report: one web page that needs nothing else.
//!
//! It has no workbench to ask, so it holds every view, and the answer to every click.

use std::hash::{DefaultHasher, Hash, Hasher};

use frontend_homework::Convention;
use frontend_render::{Tags, escape_html};
use frontend_token::Source;

use super::answer::{GrammarReport, Report};
use super::page_rules;
use super::stepping::{Parsing, Stepping};
use crate::commands::check::page::Reader;
use crate::commands::first_follow::why::question;
use crate::commands::{check, first_follow, parse, table, tokens};
use crate::diagnostics::Diagnostics;
use crate::engines::Parser;
use crate::failure::Failure;
use crate::output::places::Places;
use crate::output::{html, messages};
use crate::request::Detail;

/// The sets and tables of a grammar with more productions than this are left to the commands.
const MOST_PRODUCTIONS: usize = 1_500;
/// So many bytes of the grammar and of the program are shown beside the views.
const MOST_TEXT: usize = 200_000;

/// The title of a tab, and the HTML that it shows.
type Tab = (String, String);

/// `diagnostics` are those about the language. The report holds those about the program.
pub(crate) fn report(report: &Report, diagnostics: &Diagnostics) -> String {
    let places = Places::of_grammar(&report.loaded);

    // On one side are the texts, and what there is to say about them.
    let mut texts = text("Grammar", report.loaded.language.grammar_source());
    let mut said = messages::list(diagnostics);
    if let Some(grammar) = &report.grammar {
        texts += &check::page::badges(&grammar.check);
    }
    if let Some(stepping) = &report.stepping {
        texts += &text("Program", &stepping.scanning.source);
        said += &messages::list(&stepping.diagnostics);
    }

    // On the other side are the views.
    let (mut views, mut answers) = (Vec::new(), String::new());
    if let Some(grammar) = &report.grammar {
        views.extend(grammar_views(grammar, &places));
        answers = explanations(grammar);
    }
    views.push(("Scanner".to_owned(), page_rules::rules(report)));
    if let Some(stepping) = &report.stepping {
        views.push(("Program".to_owned(), program_view(stepping, &places)));
        views.push(("Stepper".to_owned(), stepper_view(stepping, &places)));
    }
    let views = tabs(views);

    let mut version = DefaultHasher::new();
    (&texts, &said, &views).hash(&mut version);
    let page = frontend_web::Report {
        title: &escape_html(report.loaded.name()),
        texts: &texts,
        messages: &said,
        views: &views,
        answers: &answers,
        version: report.follows_changes.then(|| version.finish()),
    };
    page.to_html()
}

fn text(title: &str, source: &Source) -> String {
    let whole = source.text();
    let shown = &whole[..whole.floor_char_boundary(MOST_TEXT)];
    let mut inner = html::widget("text", &shown);
    if shown.len() < whole.len() {
        inner += &html::notice("Only the beginning of this file is shown.");
    }
    let tags = Tags::new()
        .with("text", title.to_lowercase())
        .with("name", source.name());
    format!("<section class=\"text\"{tags}><header><h2>{title}</h2></header>{inner}</section>\n")
}

/// Parts of which the reader sees one at a time.
fn tabs(tabs: Vec<Tab>) -> String {
    let mut parts = String::new();
    for (title, inner) in tabs {
        let tags = Tags::new().with("tab", title);
        parts += &format!("<section{tags}>\n{inner}</section>\n");
    }
    html::block("tabbed", &parts)
}

fn grammar_views(report: &GrammarReport, places: &Places) -> [Tab; 3] {
    let classes = &report.check.classes;
    let (sets, tables) = if classes.grammar().productions().len() <= MOST_PRODUCTIONS {
        let sets = first_follow::page::sets(classes, places, Convention::EpsilonInFirst);
        (sets, tables_view(report, places))
    } else {
        let notice = html::notice(
            "The grammar is too large for this page. `frontend first-follow` prints its sets, \
             and `frontend table` prints its tables.",
        );
        (notice.clone(), notice)
    };
    let conflicts = check::page::conflicts(&report.check, Reader::CanOnlyRead);
    [
        ("Sets".to_owned(), sets),
        ("Tables".to_owned(), tables),
        ("Conflicts".to_owned(), conflicts),
    ]
}

fn tables_view(report: &GrammarReport, places: &Places) -> String {
    let (classes, method) = (&report.check.classes, report.method);
    let (grammar, sets) = (classes.grammar(), classes.sets());
    let mut parts = vec![("LL(1)".to_owned(), table::page::ll1(classes, places))];
    let bottom_up = match classes.lr(method, true) {
        Ok(table) if table::grids::fits_lr(grammar, table) => {
            table::page::lr(classes, table, Detail::Table, places)
        }
        Ok(_) => html::notice(format!(
            "The {method} table is too large for this page. `frontend table` prints it."
        )),
        Err(limit) => html::notice(format!(
            "The {method} table was not built: it needs {limit}."
        )),
    };
    parts.push((method.to_string(), bottom_up));

    if let (Ok(table), Some(_)) = (classes.lr(method, true), &report.ways) {
        let automaton = html::document(&table::text_states::all(grammar, sets, table));
        parts.push((format!("{method} automaton"), automaton));
    }
    tabs(parts)
}

/// What a click on each member of a set and on each LR state shows.
fn explanations(report: &GrammarReport) -> String {
    let classes = &report.check.classes;
    let (grammar, sets) = (classes.grammar(), classes.sets());
    let template = |tags: Tags, inner: String| format!("<template{tags}>{inner}</template>\n");

    let mut templates = String::new();
    for explained in report.reasons.iter().flatten() {
        let tags = Tags::new().with("why", question(grammar, explained.fact));
        templates += &template(
            tags,
            html::document(&first_follow::text::one_fact(grammar, explained)),
        );
    }
    if let (Ok(table), Some(ways)) = (classes.lr(report.method, true), &report.ways) {
        for way in ways {
            let tags = Tags::new().with("state", way.state.index());
            templates += &template(
                tags,
                html::document(&table::text_states::one(grammar, sets, table, way)),
            );
        }
    }
    templates
}

fn program_view(stepping: &Stepping, places: &Places) -> String {
    let mut parts = Vec::new();
    if let Some(parsing) = &stepping.parsing {
        parts.extend(tree_views(parsing, places));
    }
    parts.push((
        "Tokens".to_owned(),
        tokens::page::tokens(&stepping.scanning),
    ));
    tabs(parts)
}

fn tree_views(parsing: &Parsing, places: &Places) -> Vec<Tab> {
    let title = "Parse tree".to_owned();
    if !parsing.is_accepted {
        let sentence = "The program has errors, so it has no tree.";
        return vec![(title, html::verdict(Some(false), sentence))];
    }
    if parsing.concrete.parsed.is_none() {
        let sentence =
            "The program is too long for its tree to be drawn. `frontend parse` prints it.";
        return vec![(title, html::notice(sentence))];
    }

    let (grammar, order) = (parsing.judge.grammar(), parsing.judge.own_order());
    let abstracted = parse::page::trees(grammar, places, &parsing.abstracted);
    let derivation = parse::page::derivations(grammar, places, &parsing.concrete, order);
    vec![
        (
            title,
            parse::page::trees(grammar, places, &parsing.concrete),
        ),
        ("Abstract tree".to_owned(), abstracted),
        ("Derivation".to_owned(), derivation),
    ]
}

fn stepper_view(stepping: &Stepping, places: &Places) -> String {
    let mut parts = vec![(
        "Scanner".to_owned(),
        tokens::page_stepper::stepper(&stepping.scanning),
    )];
    if let Some(parsing) = &stepping.parsing {
        let stepper = |parser: &Result<Parser, Failure>| match parser {
            Ok(parser) => parse::page_stepper::stepper(parser, &parsing.concrete.program, places),
            Err(failure) => messages::failure(failure),
        };
        parts.push(("Top-down".to_owned(), stepper(&parsing.top_down)));
        parts.push(("Bottom-up".to_owned(), stepper(&parsing.bottom_up)));

        // The script fills this with copies of the two above, so that the file holds them once.
        if parsing.top_down.is_ok() && parsing.bottom_up.is_ok() {
            parts.push(("Side by side".to_owned(), html::block("both-parsers", "")));
        }
    }
    tabs(parts)
}
