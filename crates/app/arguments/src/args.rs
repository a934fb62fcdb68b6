//! The arguments of each command.

use clap::{ArgGroup, Args};
use frontend_workbench::request::{
    Class, Convention, Kind, Level, Order, ParserName, Product, ScannerName, Show, Stage,
    Transformation,
};

use crate::values::{CONVENTIONS, PRODUCTS, STEPS, described_word, word};

#[derive(Debug, Args)]
pub(crate) struct LanguageArgs {
    /// A bundled language or a grammar's file. Give it twice for a scanner and a grammar
    #[arg(short, long = "lang", value_name = "LANGUAGE")]
    pub(crate) languages: Vec<String>,
}

#[derive(Debug, Args)]
pub(crate) struct GrammarArgs {
    /// A bundled language, a grammar's file, a program in a known language, or - for standard input
    #[arg(required_unless_present_any = ["text", "languages"])]
    pub(crate) grammar: Option<String>,
    /// The scanner that goes with the grammar, such as a flex or JFlex file
    #[arg(conflicts_with = "languages")]
    pub(crate) partner: Option<String>,
    /// The grammar itself, in place of a file
    #[arg(
        short = 'e',
        value_name = "TEXT",
        conflicts_with = "grammar",
        allow_hyphen_values = true
    )]
    pub(crate) text: Option<String>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
}

#[derive(Debug, Args)]
pub(crate) struct TokensArgs {
    /// The program, or - for standard input. Its extension tells its language, or else it is calc
    #[arg(required_unless_present = "text")]
    pub(crate) file: Option<String>,
    /// The program itself, in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) text: Option<String>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
    /// Which build of the scanner to run
    #[arg(long, default_value = "fast", ignore_case = true, value_parser = word::<ScannerName>())]
    pub(crate) scanner: ScannerName,
    /// Show each move of the table driver, each back-up, and why each rule won
    #[arg(long, conflicts_with = "count")]
    pub(crate) trace: bool,
    /// List skipped tokens too
    #[arg(long)]
    pub(crate) all: bool,
    /// Give only a total for each kind
    #[arg(long)]
    pub(crate) count: bool,
}

#[derive(Debug, Args)]
pub(crate) struct ParseArgs {
    /// The programs, or - for standard input. An extension tells the language, or else it is calc
    #[arg(value_name = "FILE", required_unless_present_any = ["text", "form"])]
    pub(crate) files: Vec<String>,
    /// The program itself, in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) text: Option<String>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
    /// Parse a string of terminals and nonterminals, and show its phrases and its handle
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true, conflicts_with_all = ["files", "text", "parser", "resolve", "show", "order"])]
    pub(crate) form: Option<String>,
    /// Which parser to run [default: the first of ll1, lalr, lr1 and earley that the grammar
    /// allows; for ANTLR's, ordered before lr1]
    #[arg(long, ignore_case = true, value_parser = word::<ParserName>())]
    pub(crate) parser: Option<ParserName>,
    /// Use an LL(1) or LR table despite its conflicts, resolving them as yacc does
    #[arg(long)]
    pub(crate) resolve: bool,
    /// With --resolve, make move M of the cell at step N of the trace. Move 1 is the usual one
    #[arg(long, value_name = "N:M", value_delimiter = ',', requires = "resolve", conflicts_with = "form", value_parser = step_and_move)]
    pub(crate) choose: Vec<(usize, usize)>,
    /// What to print
    #[arg(long, default_value = "tree", ignore_case = true, value_parser = word::<Show>())]
    pub(crate) show: Show,
    /// Which derivation to show [default: leftmost, or rightmost for an LR parser]
    #[arg(long, ignore_case = true, value_parser = word::<Order>())]
    pub(crate) order: Option<Order>,
}

#[derive(Debug, Args)]
pub(crate) struct FirstFollowArgs {
    #[command(flatten)]
    pub(crate) grammar: GrammarArgs,
    /// Show each round of the computation, and what it added
    #[arg(long, conflicts_with_all = ["why", "k"])]
    pub(crate) steps: bool,
    /// With --steps, tabulate all the sets after each round, as books and exams do
    #[arg(long, requires = "steps", conflicts_with_all = ["why", "k", "of"])]
    pub(crate) textbook: bool,
    /// Say why a terminal is or is not in a set: 'FIRST(A) a', 'FOLLOW(B) c', 'PREDICT(3) a',
    /// 'nullable(A)'. With --of, give just a terminal, or nothing for every member
    #[arg(long, value_name = "QUESTION", conflicts_with = "k", num_args = 0..=1, default_missing_value = "")]
    pub(crate) why: Option<String>,
    /// Find FIRST of a string of symbols, such as 'A B c'
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true, conflicts_with_all = ["steps", "k"])]
    pub(crate) of: Option<String>,
    /// Find the sets for N tokens of lookahead
    #[arg(short, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    pub(crate) k: Option<u8>,
    /// Where to show that a nonterminal derives ε
    #[arg(long, default_value = "dragon", ignore_case = true, value_parser = described_word::<Convention>(CONVENTIONS))]
    pub(crate) convention: Convention,
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("has_alphabet").args(["formal", "dead_state"]).multiple(true))]
pub(crate) struct AutomatonArgs {
    /// The regular expression
    #[arg(
        required_unless_present_any = ["languages", "from"],
        conflicts_with_all = ["languages", "from"],
        allow_hyphen_values = true,
        value_parser = not_a_flag,
    )]
    pub(crate) regex: Option<String>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
    /// Begin with the NFA or DFA in FILE: a table, a list of edges, δ lines, .jff or .dot
    #[arg(long, value_name = "FILE", conflicts_with_all = ["languages", "formal"])]
    pub(crate) from: Option<String>,
    /// Which automaton to show. With --from, nfa is the file as it was read [default: min]
    #[arg(long, ignore_case = true, value_parser = word::<Stage>())]
    pub(crate) stage: Option<Stage>,
    /// Make the regex's DFA by followpos, with no NFA
    #[arg(long)]
    pub(crate) direct: bool,
    /// Turn the automaton into a regex, by state elimination. With --from and no --stage, it is
    /// taken as it was read
    #[arg(long)]
    pub(crate) to_regex: bool,
    /// Show the dead state, so that every state has a move on every symbol
    #[arg(long)]
    pub(crate) dead_state: bool,
    /// Show the working of each construction up to that stage
    #[arg(long)]
    pub(crate) steps: bool,
    /// With --steps, minimise by splitting the groups round by round, as books and exams do
    #[arg(long, requires = "steps")]
    pub(crate) textbook: bool,
    /// Run STRING, and show the live states after each character
    #[arg(long, value_name = "STRING", allow_hyphen_values = true)]
    pub(crate) run: Option<String>,
    /// Read a book's notation: + or ∪ is union, and [ ] . ? and \ are plain characters
    #[arg(long, conflicts_with = "languages")]
    pub(crate) formal: bool,
    /// With --formal or --dead-state, the characters of Σ [default: those that occur]
    #[arg(long, value_name = "CHARACTERS", requires = "has_alphabet")]
    pub(crate) alphabet: Option<String>,
}

#[derive(Debug, Args)]
pub(crate) struct EquivArgs {
    /// The two regular expressions
    #[arg(value_name = "REGEX", allow_hyphen_values = true, value_parser = not_a_flag)]
    pub(crate) first: Option<String>,
    /// The second of them
    #[arg(value_name = "REGEX", allow_hyphen_values = true, value_parser = not_a_flag)]
    pub(crate) second: Option<String>,
    /// The file of an NFA or a DFA, in place of a regex. It may come twice
    #[arg(long, value_name = "FILE")]
    pub(crate) from: Vec<String>,
    /// Read a book's notation: + or ∪ is union, and [ ] . ? and \ are plain characters
    #[arg(long)]
    pub(crate) formal: bool,
    /// With --formal, the characters that Σ stands for [default: those that occur]
    #[arg(long, value_name = "CHARACTERS", requires = "formal")]
    pub(crate) alphabet: Option<String>,
}

#[derive(Debug, Args)]
pub(crate) struct TableArgs {
    #[command(flatten)]
    pub(crate) grammar: GrammarArgs,
    /// Which table to build [default: ll1, or lalr with --state]
    #[arg(long, ignore_case = true, value_parser = word::<Class>())]
    pub(crate) parser: Option<Class>,
    /// Show just LR state N, and a shortest way to reach it
    #[arg(long, value_name = "N", conflicts_with_all = ["states", "summary"])]
    pub(crate) state: Option<usize>,
    /// List the items of each LR state too
    #[arg(long, conflicts_with = "summary")]
    pub(crate) states: bool,
    /// With --parser lalr and --states, merge the LR(1) states that have one core, as books and
    /// exams do
    #[arg(long, requires = "states", conflicts_with_all = ["state", "summary"])]
    pub(crate) textbook: bool,
    /// Give only the counts
    #[arg(long)]
    pub(crate) summary: bool,
}

#[derive(Debug, Args)]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    pub(crate) grammar: GrammarArgs,
    /// Explain this class's conflicts, and exit 1 if it has any
    #[arg(long, visible_alias = "parser", value_name = "CLASS", ignore_case = true, value_parser = word::<Class>())]
    pub(crate) require: Option<Class>,
    /// Print the grammar with the advice applied, as a .bnf file. Exit 0 if it then has no conflict
    /// in the LALR(1) table, or in the one that is required
    #[arg(long)]
    pub(crate) fix: bool,
    /// With --fix, cure only the cause that check lists with this number
    #[arg(long, value_name = "N", requires = "fix")]
    pub(crate) cause: Option<usize>,
    /// Check again whenever a file is saved
    #[arg(long)]
    pub(crate) watch: bool,
}

#[derive(Debug, Args)]
pub(crate) struct ReportArgs {
    /// A bundled language, a grammar's file, a program in a known language, or - for standard input
    #[arg(required_unless_present_any = ["text", "languages"])]
    pub(crate) grammar: Option<String>,
    /// A program to step through
    pub(crate) file: Option<String>,
    /// The program itself or, if no language is named, the grammar itself
    #[arg(
        short = 'e',
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "file"
    )]
    pub(crate) text: Option<String>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
    /// Step through the LL(1) and LR tables despite their conflicts
    #[arg(long)]
    pub(crate) resolve: bool,
    /// Write the page again whenever a file is saved. A browser that has it open follows
    #[arg(long)]
    pub(crate) watch: bool,
}

#[derive(Debug, Args)]
pub(crate) struct QuizArgs {
    /// Your own worksheet. This is the same as --from
    #[arg(conflicts_with_all = ["from", "kind", "seed", "level"])]
    pub(crate) sheet: Option<String>,
    /// Which exercise. The same seed and level always give the same one
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub(crate) seed: u64,
    /// How hard it is
    #[arg(long, default_value = "easy", ignore_case = true, value_parser = word::<Level>())]
    pub(crate) level: Level,
    /// Set a question of each of these kinds [default: a plain quiz on FIRST, FOLLOW and PREDICT]
    #[arg(long, value_name = "KINDS", value_delimiter = ',', ignore_case = true, value_parser = word::<Kind>())]
    pub(crate) kind: Vec<Kind>,
    /// Give the students' copy of your own worksheet, or with --answers its key
    #[arg(long, value_name = "FILE", conflicts_with_all = ["kind", "seed", "level"])]
    pub(crate) from: Option<String>,
    /// Fill in the answers
    #[arg(long)]
    pub(crate) answers: bool,
}

#[derive(Debug, Args)]
pub(crate) struct GradeArgs {
    /// The teacher's questions: a worksheet, a quiz, a grammar, or - for standard input
    pub(crate) sheet: String,
    /// A file for each student [default: the answers in the sheet's own file]
    pub(crate) answers: Vec<String>,
    /// Say only how each answer was read. This needs no key, so it suits the students' copy
    #[arg(long)]
    pub(crate) no_marks: bool,
    /// Where the course shows that a nonterminal derives ε
    #[arg(long, default_value = "dragon", ignore_case = true, value_parser = described_word::<Convention>(CONVENTIONS))]
    pub(crate) convention: Convention,
}

#[derive(Debug, Args)]
pub(crate) struct TransformArgs {
    #[command(flatten)]
    pub(crate) grammar: GrammarArgs,
    /// The steps to take, in order [default: precedence,left-recursion,factor, with substitution if that gives LL(1)]
    #[arg(long, value_name = "STEPS", value_delimiter = ',', ignore_case = true, value_parser = described_word::<Transformation>(STEPS))]
    pub(crate) apply: Vec<Transformation>,
}

#[derive(Debug, Args)]
pub(crate) struct DiffArgs {
    /// The grammar before: a bundled language, a file, or - for standard input
    pub(crate) old: String,
    /// The grammar after
    pub(crate) new: String,
}

#[derive(Debug, Args)]
pub(crate) struct GenerateArgs {
    /// What to write
    #[arg(ignore_case = true, value_parser = described_word::<Product>(PRODUCTS))]
    pub(crate) what: Product,
    #[command(flatten)]
    pub(crate) grammar: GrammarArgs,
}

fn step_and_move(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers = text
        .split_once(':')
        .map(|(step, choice)| (step.parse(), choice.parse()));
    match numbers {
        Some((Ok(step), Ok(choice))) => Ok((step, choice)),
        _ => Err("give a step and a move, as in 7:2"),
    }
}

/// A regex may begin with `-`, as `-?[0-9]+` does, but a mistyped flag must not pass for one.
fn not_a_flag(text: &str) -> Result<String, &'static str> {
    let is_flag = text
        .strip_prefix("--")
        .is_some_and(|name| name.starts_with(char::is_alphabetic));
    if is_flag {
        Err(r"there is no such flag; if this is a regex, begin it with \-")
    } else {
        Ok(text.to_owned())
    }
}
