//! The reader for `.bnf` files, and for grammars pasted from slides, sheets and specifications.
//!
//! There is no standard for those, so each step weighs the readings that a file allows by what the
//! whole file shows. It takes the likeliest, and gives an `account` of its guess.
//!
//! 1. `markup/`: take off Markdown and LaTeX, and set aside comments and `directives/`.
//! 2. `layout/`: find the rules among the lines.
//! 3. `words/`: cut their bodies into words.
//! 4. `guesses/`: settle what the punctuation means.
//! 5. `meaning/`: make productions and token rules of the words.

mod account;
mod directives;
mod guesses;
mod keep_comments;
mod keywords;
mod layout;
mod markup;
mod meaning;
mod spellings;
mod words;
mod write;

use frontend_ast::Hints;
use frontend_language::contents::Contents;
use frontend_language::vocabulary::Syntactic;
use frontend_language::{Options, useless};
use frontend_token::{Diagnostic, Source, Span};

use account::Account;
use directives::Directives;
use guesses::Clues;
use markup::{Page, actions, commented};
use meaning::{Setting, TokenRule};

pub use keep_comments::keep_comments;
pub use spellings::Spellings;
pub use write::{Style, declared, write, write_directives};

/// Reads a file. What there is to say about the reading is added to `remarks`.
pub fn read(
    source: &Source,
    mut options: Options,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Contents, Diagnostic> {
    // The directives are read from the file itself. The command line overrides them.
    let mut page = Page::new(source);
    let masked = page.mask();
    let lines: Vec<Span> = masked
        .directives
        .iter()
        .map(|&line| page.in_file(line))
        .collect();
    let mut comments = keep_comments::masked_stretches(&page.text, &masked.text);
    comments.retain(|stretch| {
        masked
            .directives
            .binary_search_by_key(&stretch.start(), |it| it.start())
            .is_err()
    });
    let comments = comments
        .into_iter()
        .map(|span| page.in_file(span))
        .collect();
    let mut directives = Directives::read(source.text(), &lines, remarks)?;
    options
        .notations
        .splice(0..0, directives.notations.drain(..));
    options.epsilons.append(&mut directives.epsilons);
    let declared_start = directives.written.start.clone();

    // The rules are read from the page, so all their places must be put back in the file.
    let mut account = Account::new(&options);
    account.remarks = masked.remarks;
    let mentions_ebnf = mentions_ebnf(source);
    let has_directives = !lines.is_empty();
    let read = read_rules(
        &page,
        masked.text,
        mentions_ebnf,
        has_directives,
        &mut directives,
        &mut account,
    );
    let mut token_rules = read.map_err(|error| page.place(error))?;

    let Directives {
        mut tokens,
        mut written,
        extensions,
        mut token_lines,
        wishes,
        ..
    } = directives;
    account.remarks.sort_by_key(Diagnostic::span);
    remarks.extend(account.remarks.into_iter().map(|remark| page.place(remark)));
    account.left_out.sort_by_key(|&(span, _)| span);
    let left_out: Vec<(Span, &str)> = account
        .left_out
        .iter()
        .map(|&(span, why)| (page.in_file(span), why))
        .collect();
    for production in &mut written.productions {
        production.span = page.in_file(production.span);
    }
    for rule in &mut token_rules {
        rule.span = page.in_file(rule.span);
    }
    token_lines.extend(tokens.add_rules(token_rules));

    written.start = declared_start.or(written.start);

    // The start symbol of the command line overrides any that the file names.
    if let Some(name) = &options.start {
        written.start_at(name)?;
    }
    tokens.unify_spellings(&mut written);
    let syntactic = written.build()?.map(Syntactic::plain);
    if syntactic.is_none() && token_lines.is_empty() {
        let error = Diagnostic::error("no rules were found in this file");
        let help = "a rule looks like `S -> a S b | ε`, and a token like `%token id [a-z]+`";
        return Err(error.with_help(help));
    }

    // An `%ast` line may name only what the grammar has.
    if let Some(Syntactic { grammar, .. }) = &syntactic {
        let mut hints = Hints::new(grammar);
        for wish in &wishes {
            wish.grant(grammar, &mut hints)?;
        }
    }

    // A guess that leaves most of the grammar useless is likely to be wrong.
    if let Some(syntactic) = &syntactic
        && !has_directives
        && options.start.is_none()
    {
        remarks.extend(useless::doubt(
            &syntactic.grammar,
            !remarks.is_empty() || !left_out.is_empty(),
        ));
    }

    Ok(Contents {
        lexical: tokens.finish(syntactic.as_ref(), remarks)?,
        syntactic,
        extensions,
        token_lines,
        wishes,
        left_out,
        warnings: meaning::repeated_productions(&written),
        helpers: written.helpers,
        is_pasted: true,
        comments,
        ..Contents::default()
    })
}

/// Whether the file's name or some of its words say that it is in EBNF.
fn mentions_ebnf(source: &Source) -> bool {
    let name = source
        .name()
        .rsplit(['/', '\\'])
        .next()
        .unwrap_or(source.name());
    let denies_it = ["No EBNF", "no EBNF", "not EBNF", "without EBNF"]
        .iter()
        .any(|it| source.text().contains(it));
    let says_it = ["EBNF", "```ebnf", "Extended BNF", "extended BNF"]
        .iter()
        .any(|it| source.text().contains(it));
    name.to_lowercase().contains("ebnf") || says_it && !denies_it
}

/// Adds the productions to those of `directives`, and gives the token rules that were among them.
fn read_rules(
    page: &Page,
    mut masked: String,
    mentions_ebnf: bool,
    has_directives: bool,
    directives: &mut Directives,
    account: &mut Account<'_>,
) -> Result<Vec<TokenRule>, Diagnostic> {
    actions::mask_attributes(&mut masked, account);

    // A yacc action is read as symbols. If that fails, the action is the likely cause.
    let action = actions::find(&masked);

    let blame = |error| match action {
        Some(action) => actions::blame(error, action),
        None => error,
    };

    let layout = layout::find_rules(page, &masked, account).map_err(blame)?;
    let mut rules = words::cut_rules(&layout, &page.text, account).map_err(blame)?;
    let is_in_a_rule =
        |action: &Span| words::all_words(&rules).any(|word| word.span.start() == action.start());
    account
        .remarks
        .extend(action.filter(is_in_a_rule).map(actions::warning));

    if !has_directives {
        let remarks = &mut account.remarks;
        remarks.extend(commented::needed_rule(&page.text, &masked, &rules));
        remarks.extend(commented::most_rules(&page.text, &masked, &rules));
    }

    let is_declared = |name: &str| directives.tokens.declares(name);
    let clues = Clues {
        is_declared: &is_declared,
        mentions_ebnf,
    };
    guesses::settle(&mut rules, &clues, account).map_err(blame)?;

    let setting = match (has_directives, layout.is_document) {
        (true, _) => Setting::Directives,
        (false, true) => Setting::Document,
        (false, false) => Setting::Plain,
    };
    let written = &mut directives.written;
    let named_start = layout
        .start
        .filter(|(name, _)| rules.iter().any(|rule| rule.head.name == *name));
    written.start = written.start.take().or(named_start);
    meaning::read(&rules, &is_declared, setting, written, account).map_err(blame)
}
