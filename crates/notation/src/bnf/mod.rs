//! The reader for `.bnf` files, and for grammars pasted from slides and homework sheets.
//!
//! There is no standard for those, so reading is a series of decisions, each made for the whole
//! file and each in a module of its own:
//!
//! 1. `comments`: set aside comments and `%` directives.
//! 2. `layout`: find the rules among the lines, using `head` and `words`.
//! 3. `closers`: is a final `;` punctuation or a terminal?
//! 4. `compact`: is `aSb` one symbol or three?
//! 5. `ebnf`: is `{ }` repetition or two terminals?
//! 6. `symbols`: which words are ε, terminals and nonterminals?
//! 7. `slips`, `token_slips` and `actions`: what looks like a typing mistake?

mod actions;
mod arguments;
mod closers;
mod comments;
mod compact;
mod directives;
mod ebnf;
mod ebnf_guess;
mod head;
mod layout;
mod lines;
mod slashes;
mod slips;
mod symbols;
mod token_slips;
mod tokens;
mod words;
mod write;

use frontend_token::{Diagnostic, Span};

use crate::contents::Contents;
use crate::vocabulary::Syntactic;
use crate::{Notation, Options};
use directives::Directives;
use lines::lines;
use symbols::Symbols;

pub use symbols::is_epsilon;
pub(crate) use write::{Style, declared, write, write_directives};

pub(crate) fn read(
    text: &str,
    options: Options,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Contents, Diagnostic> {
    let (masked, directive_lines) = comments::mask(text, remarks);
    let directives = Directives::read(text, &directive_lines, remarks)?;

    // A yacc action is read as symbols. If that fails, the action is the likely cause.
    let Some(action) = actions::find(&masked) else {
        return read_rules(&masked, directives, options, remarks);
    };
    let contents = read_rules(&masked, directives, options, remarks);
    remarks.push(actions::warning(action));
    contents.map_err(|error| actions::blame(error, action))
}

fn read_rules(
    masked: &str,
    directives: Directives,
    mut options: Options,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Contents, Diagnostic> {
    let Directives {
        tokens,
        mut written,
        notations,
        extensions,
        token_lines,
    } = directives;
    options.notations.splice(0..0, notations);

    refuse_markdown_tables(masked)?;
    let mut rules = layout::find_rules(masked, &mut written.start, remarks)?;
    closers::remove(
        &mut rules,
        options.says(Notation::Closed, Notation::Unclosed),
        remarks,
    );
    slashes::read_as_bars(&mut rules, remarks);
    let is_declared = |name: &str| tokens.declares(name);
    compact::split(&mut rules, &options, &is_declared, remarks);
    let is_ebnf = ebnf_guess::decide(&rules, options.says(Notation::Ebnf, Notation::Bnf), remarks);
    let symbols = Symbols::new(&rules, &options.epsilons, &is_declared);
    ebnf::expand(&rules, is_ebnf, &symbols, &mut written, remarks)?;
    remarks.extend(slips::find(&rules, &symbols, &written));

    if let Some(name) = &options.start {
        written.start_at(name)?;
    }
    tokens.unify_spellings(&mut written);
    let syntactic = written.build()?.map(Syntactic::plain);
    if syntactic.is_none() && token_lines.is_empty() {
        let error = Diagnostic::error("there are no rules in this file");
        return Err(error
            .with_help("a rule looks like `S -> a S b | ε`, and a token like `%token id [a-z]+`"));
    }
    let lexical = tokens.finish(syntactic.as_ref(), remarks);
    Ok(Contents {
        lexical,
        syntactic,
        extensions,
        token_lines,
        ..Contents::default()
    })
}

/// The rows of a table begin with a bar, so they would pass for alternatives.
fn refuse_markdown_tables(text: &str) -> Result<(), Diagnostic> {
    let is_ruling = |line: &str| {
        line.starts_with('|') && line.contains("---") && line.chars().all(|c| "|-: ".contains(c))
    };
    lines(text)
        .find(|(_, line)| is_ruling(line.trim()))
        .map_or(Ok(()), |(offset, line)| {
            Err(Diagnostic::error(
                "this is a Markdown table, which cannot be told from alternatives",
            )
            .at(Span::new(offset, offset + line.len()), "here")
            .with_help("put the grammar in a file of its own"))
        })
}
