//! One request for each command.

use frontend_cfg::{Order, Transformation};
use frontend_check::Class;
use frontend_homework::{Convention, Kind, Level};

use super::words::{ParserName, Product, ScannerName, Show, Stage};

/// A job to do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Request {
    /// Cut a program into tokens.
    Tokens(Tokens),
    /// Parse programs.
    Parse(Parse),
    /// Find nullable, FIRST, FOLLOW and PREDICT.
    FirstFollow(FirstFollow),
    /// Build an automaton from a regex, a language's tokens, or another automaton.
    Automaton(Automaton),
    /// Compare two regexes or automata.
    Equiv(Equiv),
    /// Build a parse table.
    Table(Table),
    /// Name a grammar's classes, and explain its conflicts.
    Check(Check),
    /// Rewrite a grammar.
    Transform(Transform),
    /// Compare two grammars.
    Diff(Diff),
    /// Write a scanner or a parser as source code.
    Generate(Generate),
    /// Write one web page about a language.
    Report(Report),
    /// Set an exercise.
    Quiz(Quiz),
    /// Mark students' answers.
    Grade(Grade),
    /// List the bundled languages.
    Languages,
    /// Show a grammar as it was read.
    Grammar(GrammarInput),
    /// Parse a sentential form, and find its handle.
    Form(Form),
}

/// A text, or where to find it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// The path of a file.
    File(String),
    /// The text itself.
    Text(String),
}

impl Default for Input {
    fn default() -> Self {
        Input::Text(String::new())
    }
}

/// The language that a request about a grammar is for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GrammarInput {
    /// A grammar, a bundled name, or a program in a known language.
    pub input: Option<Input>,
    /// Further bundled names or files, such as the scanner that goes with the grammar.
    pub languages: Vec<String>,
}

/// Cut a program into tokens.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tokens {
    /// The program.
    pub program: Input,
    /// A bundled language or a file, or a scanner and a grammar. With none, the extension tells.
    pub languages: Vec<String>,
    /// Which build of the scanner to run.
    pub scanner: ScannerName,
    /// What to list.
    pub listing: Listing,
    /// Whether skipped tokens are listed too.
    pub with_skipped: bool,
}

/// Parse programs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Parse {
    /// The programs.
    pub programs: Vec<Input>,
    /// A bundled language or a file, or a scanner and a grammar. With none, the extension tells.
    pub languages: Vec<String>,
    /// Which parser to run. With none, the first that the grammar allows.
    pub parser: Option<ParserName>,
    /// Whether to use a table despite its conflicts, as yacc does.
    pub resolve: bool,
    /// What to show of each parse.
    pub show: Show,
    /// Which derivation to show. With none, the one that the parser finds.
    pub order: Option<Order>,
    /// Steps of the trace at which there is a conflict, each with the move to make there. Both count from 1.
    pub choices: Vec<(usize, usize)>,
}

/// Parse a sentential form, and find its handle.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Form {
    /// Terminals and nonterminals, by their names.
    pub form: String,
    /// A bundled language or a file. With none, the calculator.
    pub languages: Vec<String>,
}

/// Find nullable, FIRST, FOLLOW and PREDICT.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FirstFollow {
    /// The grammar.
    pub grammar: GrammarInput,
    /// What is asked about the sets.
    pub question: SetsQuestion,
    /// Where to show that a nonterminal derives ε. With none, in FIRST.
    pub convention: Option<Convention>,
}

/// Build an automaton from a regex, a language's tokens, or another automaton.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Automaton {
    /// The regex. With none, the rules of `languages` are used.
    pub regex: Option<String>,
    /// A bundled language or a file.
    pub languages: Vec<String>,
    /// Whether `+` in the regex means union.
    pub is_formal: bool,
    /// The characters that `Σ` stands for in a formal regex. With none, those that occur.
    pub alphabet: Option<String>,
    /// Which automaton to show.
    pub stage: Stage,
    /// Whether to show the working of each construction.
    pub with_steps: bool,
    /// Whether the working of minimisation is the book's, which splits every group in each round.
    pub is_textbook: bool,
    /// A string to run on it.
    pub run: Option<String>,
    /// The file of an automaton to begin with, in place of a regex or a language.
    pub from: Option<String>,
    /// Whether the regex's DFA is made by followpos, with no NFA.
    pub is_direct: bool,
    /// Whether the automaton is turned into a regex.
    pub to_regex: bool,
    /// Whether each missing move goes to a dead state that is shown.
    pub with_dead_state: bool,
}

/// Compare two regexes or automata.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Equiv {
    /// The regexes. For each file in `from`, one less is used, counting from the last.
    pub regexes: [String; 2],
    /// The files of one or two automata, which are compared in place of regexes.
    pub from: Vec<String>,
    /// Whether `+` in them means union.
    pub is_formal: bool,
    /// The characters that `Σ` stands for in a formal regex. With none, those that occur.
    pub alphabet: Option<String>,
}

/// Build a parse table.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Table {
    /// The grammar.
    pub grammar: GrammarInput,
    /// Which table. With none it is LL(1), or LALR(1) if one state is asked for.
    pub class: Option<Class>,
    /// How much of it to show.
    pub detail: Detail,
}

/// Name a grammar's classes, and explain its conflicts.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Check {
    /// The grammar.
    pub grammar: GrammarInput,
    /// The class that it must be in. With none, any will do.
    pub required: Option<Class>,
    /// Whether the answer is the grammar with the advice applied.
    pub fix: bool,
    /// With `fix`, the number of the one cause to cure, as `check` lists it. With none, all are.
    pub cause: Option<usize>,
}

/// Rewrite a grammar.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Transform {
    /// The grammar.
    pub grammar: GrammarInput,
    /// The steps to take. With none, those that lead toward LL(1).
    pub steps: Vec<Transformation>,
}

/// Compare two grammars.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Diff {
    /// A bundled language or a file: the grammar before.
    pub old: String,
    /// The grammar after.
    pub new: String,
}

/// Write a scanner or a parser as source code.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Generate {
    /// The grammar.
    pub grammar: GrammarInput,
    /// What to write.
    pub product: Product,
}

/// Write one web page about a language.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// The language. A program in a known language serves as the program too.
    pub grammar: GrammarInput,
    /// A program to step through.
    pub program: Option<Input>,
    /// Whether to step through tables despite their conflicts.
    pub resolve: bool,
    /// Whether an open page reloads itself when its file changes.
    pub follows_changes: bool,
}

/// Set an exercise.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Quiz {
    /// Which exercise.
    pub seed: u64,
    /// How hard it is. With none, easy.
    pub level: Option<Level>,
    /// A question of each of these kinds. With none, a plain quiz on the sets.
    pub kinds: Vec<Kind>,
    /// A teacher's own worksheet, to be given in place of a random one.
    pub from: Option<String>,
    /// Whether the answers are filled in.
    pub with_answers: bool,
}

/// Mark students' answers.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Grade {
    /// The teacher's sheet: a worksheet, a grammar's file or a bundled language.
    pub grammar: String,
    /// The file of answers. With none, they are in the sheet's own file.
    pub answers: Option<String>,
    /// The files of the rest of a class.
    pub more_answers: Vec<String>,
    /// Whether to say only how the answers were read, and not whether they are right.
    pub gives_no_marks: bool,
    /// Where the course shows that a nonterminal derives ε. With none, in FIRST.
    pub convention: Option<Convention>,
}

/// What [`Tokens`] lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Listing {
    /// Each token.
    #[default]
    Tokens,
    /// Each move of the table driver.
    Trace,
    /// A total for each kind.
    Counts,
}

/// What [`FirstFollow`] asks.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetsQuestion {
    /// What the sets are.
    #[default]
    Sets,
    /// How they grow, round by round.
    Steps,
    /// All the sets after each round, as a book tabulates them.
    Rounds,
    /// Why a terminal is in a set or is not, as in `FOLLOW(B) c`.
    Why(String),
    /// What the sets are for this many tokens of lookahead.
    Lookahead(usize),
    /// What FIRST of a string of symbols is.
    FirstOf {
        /// The symbols, by their names.
        string: String,
        /// A terminal or ε, to say why it is in that set or is not. If it is empty, every member
        /// gets its reasons.
        why: Option<String>,
    },
}

/// How much of a [`Table`] to show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// Only the counts.
    Summary,
    /// The table.
    #[default]
    Table,
    /// The table, and the items of every LR state.
    States,
    /// The same for LALR(1), after the LR(1) states that a book merges to get them.
    MergedStates,
    /// The LR state with this number, and a shortest way to reach it.
    State(usize),
}
