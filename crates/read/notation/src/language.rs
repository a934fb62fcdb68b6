//! A language: token rules, perhaps a grammar, and which token is which terminal.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use frontend_ast::Hints;
use frontend_cfg::{Grammar, Terminal};
use frontend_scanner::Rules;
use frontend_token::{Diagnostic, Source, Span, TokenKind};

use crate::bnf::Style;
use crate::contents::Contents;
use crate::vocabulary::Spelling;
use crate::{
    Notation, Options, antlr, bnf, cup, flex, format, jflex, lalrpop, menhir, ply, tree_hints,
    useless, yacc,
};

/// What one file describes, or a scanner's file and a grammar's together.
#[derive(Clone, Debug)]
pub struct Language {
    contents: Contents,
    rules_source: Arc<Source>,
    grammar_source: Arc<Source>,
    /// For each kind of token, its terminal.
    terminals: Vec<Terminal>,
    remarks: Vec<Remark>,
}

/// A diagnostic, with the file that it is about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Remark {
    /// The file.
    pub source: Arc<Source>,
    /// What there is to say.
    pub diagnostic: Diagnostic,
    /// Whether it says how the file was read. The others are about the language that was read.
    pub is_about_reading: bool,
}

impl Language {
    /// Reads a file, in the notation that `options` or its name or its text shows.
    pub fn read(source: Source, options: &Options) -> Result<Language, Remark> {
        let source = Arc::new(source.with_plain_line_ends());
        let remark = |diagnostic, is_about_reading| Remark {
            source: Arc::clone(&source),
            diagnostic,
            is_about_reading,
        };
        let mut said = Vec::new();
        let contents = read_contents(&source, options.clone(), &mut said);
        let mut contents = contents.map_err(|error| remark(error, true))?;
        let mut remarks: Vec<Remark> = said.into_iter().map(|said| remark(said, true)).collect();

        // The other remarks are about the grammar itself.
        let mut warnings = std::mem::take(&mut contents.warnings);
        if let Some(syntactic) = &contents.syntactic {
            warnings.extend(useless::warnings(syntactic, &contents.helpers));
        }
        remarks.extend(warnings.into_iter().map(|warning| remark(warning, false)));
        Ok(Self::bind(contents, Arc::clone(&source), source, remarks))
    }

    /// The tokens of `scanner` with the grammar of `parser`, as for a `.l` file and a `.y` file.
    pub fn pair(scanner: Language, parser: Language) -> Language {
        let mut remarks = [&scanner.remarks[..], &parser.remarks].concat();
        let needs = parser.needs_beyond(&scanner);
        let as_one = parser
            .read_with_antlr_lexer(&scanner)
            .unwrap_or_else(|error| {
                let message = format!(
                    "the parser's literals were not matched with the lexer's rules: {}",
                    error.message
                );
                remarks.push(Remark {
                    source: Arc::clone(&parser.grammar_source),
                    diagnostic: Diagnostic::warning(message),
                    is_about_reading: true,
                });
                None
            });
        let mut contents = as_one.unwrap_or(Contents {
            syntactic: parser.contents.syntactic,
            left_out: parser.contents.left_out,
            comments: parser.contents.comments,
            helpers: parser.contents.helpers,
            wishes: parser.contents.wishes,
            ..scanner.contents
        });
        contents.needs = needs;

        let mut pair = Self::bind(
            contents,
            scanner.rules_source,
            parser.grammar_source,
            remarks,
        );
        let mismatches = pair.mismatches();
        pair.remarks.extend(mismatches);
        pair
    }

    /// If both files are ANTLR's, the two read as one.
    fn read_with_antlr_lexer(&self, lexer: &Language) -> Result<Option<Contents>, Diagnostic> {
        let are_antlrs = self.contents.is_antlr && lexer.contents.is_antlr;
        let Some(grammar) = self.grammar().filter(|_| are_antlrs) else {
            return Ok(None);
        };
        let texts = (self.grammar_source.text(), lexer.rules_source.text());
        let mut contents = antlr::read_with_lexer(texts.0, texts.1, grammar.name(grammar.start()))?;
        if let Some(syntactic) = &mut contents.syntactic {
            syntactic.other_starts = self.other_starts().to_vec();
        }
        Ok(Some(contents))
    }

    /// The grammars that are still missing once this one has `lexer`. If it asks for none by that
    /// file's name, `lexer` stands in for the first that it asks for.
    fn needs_beyond(&self, lexer: &Language) -> Vec<String> {
        let mut needs = self.contents.needs.clone();
        let stem = Path::new(lexer.rules_source.name()).file_stem();
        let named = needs.iter().position(|name| stem == Some(name.as_ref()));
        if !needs.is_empty() {
            needs.remove(named.unwrap_or(0));
        }
        needs.extend_from_slice(&lexer.contents.needs);
        needs
    }

    fn bind(
        contents: Contents,
        rules_source: Arc<Source>,
        grammar_source: Arc<Source>,
        remarks: Vec<Remark>,
    ) -> Self {
        let unknown = contents
            .syntactic
            .as_ref()
            .map_or(Terminal::new(0), |s| s.grammar.unknown());
        let mut terminals = vec![unknown; contents.lexical.rules.kinds().len()];
        if let Some(syntactic) = &contents.syntactic {
            for terminal in syntactic.needed().chain([syntactic.grammar.end()]) {
                for kind in contents.lexical.kinds_of(syntactic, terminal) {
                    terminals[kind.index()] = terminal;
                }
            }
        }
        Self {
            contents,
            rules_source,
            grammar_source,
            terminals,
            remarks,
        }
    }

    /// Warns of terminals that the scanner never returns, and of tokens that no production uses.
    fn mismatches(&self) -> Vec<Remark> {
        let Contents {
            lexical,
            syntactic: Some(syntactic),
            ..
        } = &self.contents
        else {
            return Vec::new();
        };
        let missing = lexical
            .missing(syntactic)
            .map(|it| (it, &self.grammar_source));
        let unused = lexical
            .unused(syntactic, &self.terminals)
            .map(|it| (it, &self.rules_source));
        let remark = |(diagnostic, source): (Diagnostic, &Arc<Source>)| Remark {
            source: Arc::clone(source),
            diagnostic,
            is_about_reading: false,
        };
        missing.into_iter().chain(unused).map(remark).collect()
    }

    /// The names of the grammars that an ANTLR file takes its tokens from, by `tokenVocab` or
    /// `import`. A pair has those that are still missing.
    pub fn lexers_needed(&self) -> &[String] {
        &self.contents.needs
    }

    /// The token rules.
    pub fn rules(&self) -> &Rules {
        &self.contents.lexical.rules
    }

    /// The grammar, unless there are only tokens.
    pub fn grammar(&self) -> Option<&Grammar> {
        self.contents
            .syntactic
            .as_ref()
            .map(|syntactic| &syntactic.grammar)
    }

    /// The terminal for a kind of token. For one that the grammar lacks it is [`Grammar::unknown`].
    #[inline]
    pub fn terminal(&self, kind: TokenKind) -> Terminal {
        self.terminals[kind.index()]
    }

    /// What its files say about its abstract syntax tree, unless there are only tokens.
    pub fn tree_hints(&self) -> Option<Hints> {
        let Contents {
            lexical,
            helpers,
            wishes,
            ..
        } = &self.contents;
        let syntactic = self.contents.syntactic.as_ref()?;
        let grammar = &syntactic.grammar;

        let mut hints = Hints::new(grammar);
        tree_hints::add_texts(lexical, syntactic, &self.terminals, &mut hints);
        for nonterminal in grammar.nonterminals() {
            // An instance of a macro, such as `list(expr)`, is a helper too.
            let name = grammar.name(nonterminal);
            let is_an_instance =
                syntactic.notation != Notation::Bnf && name.ends_with([')', '>', '+']);
            if is_an_instance || helpers.contains(name) {
                hints.set_helper(nonterminal);
            }
        }
        for wish in wishes {
            wish.grant(grammar, &mut hints)
                .expect("each wish was checked when it was read");
        }
        Some(hints)
    }

    /// The file that the spans of the rules refer to.
    pub fn rules_source(&self) -> &Source {
        &self.rules_source
    }

    /// The file that the spans of the productions refer to.
    pub fn grammar_source(&self) -> &Source {
        &self.grammar_source
    }

    /// Warnings of likely slips, and notes on how the files were read.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// The extensions of its programs' files, in lower case and without the dot.
    pub fn extensions(&self) -> &[String] {
        &self.contents.extensions
    }

    /// For a yacc grammar, whose conflicts are resolved by default, the numbers of shift/reduce and
    /// reduce/reduce conflicts that `%expect` allows. `None` for any other grammar.
    pub fn expected_conflicts(&self) -> Option<[usize; 2]> {
        self.contents.syntactic.as_ref()?.expected_conflicts
    }

    /// The tool that the grammar was written for, or else [`Notation::Bnf`].
    pub fn tool(&self) -> Notation {
        match &self.contents.syntactic {
            Some(syntactic) => syntactic.notation,
            None => Notation::Bnf,
        }
    }

    /// Whether it was read as a `.bnf` file or as pasted text, and not in a tool's format.
    pub fn is_pasted(&self) -> bool {
        self.contents.is_pasted
    }

    /// Whether the grammar was written for a bottom-up parser generator, such as yacc or LALRPOP.
    pub fn is_bottom_up(&self) -> bool {
        !matches!(self.tool(), Notation::Bnf | Notation::Antlr)
    }

    /// The start symbols that the file has beside the grammar's own. There are none if
    /// [`Options::start`] chose one.
    pub fn other_starts(&self) -> &[String] {
        match &self.contents.syntactic {
            Some(syntactic) => &syntactic.other_starts,
            None => &[],
        }
    }

    /// A name of the grammar as its own file would have it after `%left` or `%prec`.
    pub fn spell_for_precedence(&self, name: &str) -> String {
        let Some(syntactic) = self.contents.syntactic.as_ref() else {
            return name.to_owned();
        };
        if matches!(
            syntactic.notation,
            Notation::Bnf | Notation::Antlr | Notation::Lalrpop
        ) {
            return bnf::declared(name);
        }

        if syntactic.notation != Notation::Yacc {
            return name.to_owned();
        }

        // Yacc tells the token `a` from the character `'a'`.
        let terminal = syntactic.grammar.terminal(name);
        match terminal.and_then(|terminal| syntactic.spellings[terminal.index()].first()) {
            Some(Spelling::Name(name)) => name.clone(),
            Some(Spelling::Literal(text)) if text.len() == 1 => {
                format!("'{}'", text.escape_default())
            }
            Some(Spelling::Literal(text) | Spelling::Alias(text)) => format!("{text:?}"),
            None if name.contains(char::is_alphabetic) => name.to_owned(),
            None => format!("'{name}'"),
        }
    }

    /// A `.bnf` file with the token rules of this language, if it came from one, and `grammar`. An
    /// `%ast` line that names something which `grammar` lacks becomes a comment.
    pub fn to_bnf(&self, grammar: &Grammar) -> String {
        bnf::write(&self.directives_for(grammar), grammar, Style::Plain)
    }

    /// A file from [`Language::to_bnf`], with this grammar's comments and prose put back in it as comments.
    pub fn with_comments(&self, bnf: &str) -> String {
        let Some(grammar) = self.grammar() else {
            return bnf.to_owned();
        };
        let mut remarks = self.contents.comments.clone();
        remarks.extend(self.left_out().iter().map(|&(span, _)| span));
        remarks.sort();
        bnf::keep_comments(self.grammar_source.text(), grammar, &remarks, bnf)
    }

    fn directives_for(&self, grammar: &Grammar) -> Vec<String> {
        let mut lines = self.contents.token_lines.clone();
        let mut hints = Hints::new(grammar);
        for wish in &self.contents.wishes {
            lines.push(match wish.grant(grammar, &mut hints) {
                Ok(()) => wish.line.clone(),
                Err(_) => format!("# This no longer fits the rules: {}", wish.line),
            });
        }
        lines
    }

    /// A `.bnf` file that says how the grammar was read: the productions keep their order, and
    /// every terminal is in quotes. It has no productions if the language has none.
    pub fn as_read(&self) -> String {
        match self.grammar() {
            Some(grammar) => bnf::write(&self.directives_for(grammar), grammar, Style::Exact),
            None => bnf::write_directives(&self.contents.token_lines),
        }
    }

    /// The stretches of the grammar's file that are no part of the language, such as prose, each
    /// with what it was taken for. Comments are not among them.
    pub fn left_out(&self) -> &[(Span, &'static str)] {
        &self.contents.left_out
    }
}

/// Chooses a reader, and runs it.
fn read_contents(
    source: &Source,
    mut options: Options,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Contents, Diagnostic> {
    options.notations.splice(0..0, format::guess(source));
    if options.reader().is_none()
        && let Some(refusal) = format::refusal(source)
    {
        return Err(refusal);
    }

    let (text, start) = (source.text(), options.start.as_deref());
    match options.reader() {
        Some(Notation::Flex) => flex::read(text, remarks),
        Some(Notation::Jflex) => jflex::read(text, remarks),
        Some(Notation::Yacc) => yacc::read(text, start, remarks),
        Some(Notation::Lalrpop) => lalrpop::read(text, start, remarks),
        Some(Notation::Menhir) => menhir::read(text, start, remarks),
        Some(Notation::Antlr) => antlr::read(text, start, remarks),
        Some(Notation::Cup) => cup::read(text, start, remarks),
        Some(Notation::Ply) => ply::read(text, start, remarks),
        _ => bnf::read(source, options, remarks),
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = self.source.position(self.diagnostic.span().start());
        write!(
            out,
            "{}:{}:{}: {}",
            self.source.name(),
            place.line,
            place.column,
            self.diagnostic
        )
    }
}

impl std::error::Error for Remark {}
