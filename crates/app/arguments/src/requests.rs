//! From arguments to a request.

use frontend_workbench::Failure;
use frontend_workbench::request::{
    self, Convention, Detail, GrammarInput, Input, Listing, Request, SetsQuestion, Settings, Stage,
};

use crate::STANDARD_INPUT;
use crate::args::{
    AutomatonArgs, CheckArgs, DiffArgs, EquivArgs, FirstFollowArgs, GenerateArgs, GradeArgs,
    GrammarArgs, ParseArgs, QuizArgs, ReportArgs, TableArgs, TokensArgs, TransformArgs,
};
use crate::cli::{Command, Options};

pub(crate) fn settings(options: &Options) -> Settings {
    let mut settings = Settings::default();
    settings.notations.clone_from(&options.notation);
    settings.epsilons.clone_from(&options.epsilon);
    settings.start.clone_from(&options.start);
    settings.encoding = options.encoding;
    settings.is_strict = options.strict;
    settings.max_errors = options.max_errors;
    settings.max_states = options.max_states;
    settings.max_file_size = options.max_file_size;
    settings
}

pub(crate) fn request(command: &Command, options: &Options) -> Result<Request, Failure> {
    Ok(match command {
        Command::Tokens(args) => tokens(args)?,
        Command::Parse(args) => parse(args)?,
        Command::Grammar(args) => Request::Grammar(grammar(args)),
        Command::FirstFollow(args) => first_follow(args)?,
        Command::Automaton(args) => automaton(args),
        Command::Equiv(args) => equiv(args)?,
        Command::Table(args) => table(args),
        Command::Check(args) => check(args),
        Command::Transform(args) => transform(args),
        Command::Diff(args) => diff(args),
        Command::Generate(args) => generate(args),
        Command::Report(_) if options.output.is_none() => {
            return Err(Failure::new(
                "a report needs a file to go in",
                "add `-o page.html`",
            ));
        }
        Command::Report(args) => report(args),
        Command::Quiz(args) => quiz(args),
        Command::Grade(args) => grade(args),
        Command::Languages => Request::Languages,
        Command::Completions { .. } | Command::Man => {
            let help = "leave out `--notation`, `--epsilon`, `--start` and `--encoding`";
            return Err(Failure::new("this command reads nothing", help));
        }
    })
}

/// The programs that are named, or else the one that `-e` gives.
fn programs(
    files: &[String],
    text: Option<&String>,
    languages: &[String],
) -> Result<Vec<Input>, Failure> {
    let has_standard_input = |names: &[String]| names.iter().any(|name| name == STANDARD_INPUT);
    if has_standard_input(files) && has_standard_input(languages) {
        return Err(Failure::new(
            "standard input cannot be both the language and the program",
            "give the program with `-e`",
        ));
    }
    match (files.first(), text) {
        (Some(path), Some(_)) => Err(Failure::new(
            format!("there are two programs: {path} and the text of `-e`"),
            format!("if {path} is the grammar, give it as `--lang {path}`"),
        )),
        (None, Some(text)) => Ok(vec![Input::Text(text.clone())]),
        (_, None) => Ok(files.iter().cloned().map(Input::File).collect()),
    }
}

fn grammar(args: &GrammarArgs) -> GrammarInput {
    let mut grammar = GrammarInput::default();
    grammar.input = args
        .text
        .clone()
        .map(Input::Text)
        .or(args.grammar.clone().map(Input::File));
    grammar.languages.clone_from(&args.language.languages);

    // Two files are the two halves of one language.
    if let (Some(first), Some(second)) = (&args.grammar, &args.partner) {
        grammar.input = None;
        grammar.languages = vec![first.clone(), second.clone()];
    }
    grammar
}

fn tokens(args: &TokensArgs) -> Result<Request, Failure> {
    let mut request = request::Tokens::default();
    request.languages.clone_from(&args.language.languages);
    request.program =
        programs(args.file.as_slice(), args.text.as_ref(), &request.languages)?.remove(0);
    request.scanner = args.scanner;
    request.with_skipped = args.all;
    if args.trace {
        request.listing = Listing::Trace;
    } else if args.count {
        request.listing = Listing::Counts;
    }
    Ok(Request::Tokens(request))
}

fn parse(args: &ParseArgs) -> Result<Request, Failure> {
    if let Some(form) = &args.form {
        let mut request = request::Form::default();
        request.form.clone_from(form);
        request.languages.clone_from(&args.language.languages);
        return Ok(Request::Form(request));
    }

    let mut request = request::Parse::default();
    request.languages.clone_from(&args.language.languages);
    request.programs = programs(&args.files, args.text.as_ref(), &request.languages)?;
    request.parser = args.parser;
    request.resolve = args.resolve;
    request.show = args.show;
    request.order = args.order;
    request.choices.clone_from(&args.choose);
    Ok(Request::Parse(request))
}

fn first_follow(args: &FirstFollowArgs) -> Result<Request, Failure> {
    let shows_no_first_set =
        args.k.is_some_and(|k| k > 1) || args.why.is_some() && args.of.is_none();
    if args.convention == Convention::Separate && shows_no_first_set {
        let message =
            "`--convention scott` is about the table of FIRST sets, which is not shown here";
        return Err(Failure::new(message, "leave it out"));
    }

    let mut request = request::FirstFollow::default();
    request.grammar = grammar(&args.grammar);
    request.convention = Some(args.convention);
    request.question = match (&args.why, args.k) {
        _ if let Some(string) = args.of.clone() => SetsQuestion::FirstOf {
            string,
            why: args.why.clone(),
        },
        (Some(question), _) => SetsQuestion::Why(question.clone()),
        (_, Some(k)) => SetsQuestion::Lookahead(k.into()),
        _ if args.textbook => SetsQuestion::Rounds,
        _ if args.steps => SetsQuestion::Steps,
        _ => SetsQuestion::Sets,
    };
    Ok(Request::FirstFollow(request))
}

fn automaton(args: &AutomatonArgs) -> Request {
    let mut request = request::Automaton::default();
    request.regex = args.regex.clone();
    request.languages = args.language.languages.clone();
    request.is_formal = args.formal;
    request.alphabet = args.alphabet.clone();
    request.from = args.from.clone();
    request.is_direct = args.direct;
    request.to_regex = args.to_regex;
    request.with_dead_state = args.dead_state;
    let is_taken_as_read = args.to_regex && args.from.is_some();
    request.stage = args.stage.unwrap_or(if is_taken_as_read {
        Stage::Nfa
    } else {
        Stage::Min
    });
    request.with_steps = args.steps;
    request.is_textbook = args.textbook;
    request.run = args.run.clone();
    Request::Automaton(request)
}

fn equiv(args: &EquivArgs) -> Result<Request, Failure> {
    let count = args
        .first
        .iter()
        .chain(&args.second)
        .chain(&args.from)
        .count();
    if count != 2 {
        return Err(Failure::new(
            format!("`equiv` compares two things, and was given {count}"),
            "give two regexes, or put `--from FILE` in place of one or both",
        ));
    }

    let mut request = request::Equiv::default();
    request.regexes = [&args.first, &args.second].map(|regex| regex.clone().unwrap_or_default());
    request.from = args.from.clone();
    request.is_formal = args.formal;
    request.alphabet = args.alphabet.clone();
    Ok(Request::Equiv(request))
}

fn table(args: &TableArgs) -> Request {
    let mut request = request::Table::default();
    request.grammar = grammar(&args.grammar);
    request.class = args.parser;
    request.detail = match args.state {
        Some(number) => Detail::State(number),
        None if args.textbook => Detail::MergedStates,
        None if args.states => Detail::States,
        None if args.summary => Detail::Summary,
        None => Detail::Table,
    };
    Request::Table(request)
}

fn check(args: &CheckArgs) -> Request {
    let mut request = request::Check::default();
    request.grammar = grammar(&args.grammar);
    request.required = args.require;
    request.fix = args.fix;
    request.cause = args.cause;
    Request::Check(request)
}

fn transform(args: &TransformArgs) -> Request {
    let mut request = request::Transform::default();
    request.grammar = grammar(&args.grammar);
    request.steps = args.apply.clone();
    Request::Transform(request)
}

fn diff(args: &DiffArgs) -> Request {
    let mut request = request::Diff::default();
    request.old = args.old.clone();
    request.new = args.new.clone();
    Request::Diff(request)
}

fn generate(args: &GenerateArgs) -> Request {
    let mut request = request::Generate::default();
    request.grammar = grammar(&args.grammar);
    request.product = args.what;
    Request::Generate(request)
}

fn report(args: &ReportArgs) -> Request {
    let mut request = request::Report::default();
    request.grammar.input = args.grammar.clone().map(Input::File);
    request.grammar.languages = args.language.languages.clone();
    request.program = args.file.clone().map(Input::File);
    request.resolve = args.resolve;
    request.follows_changes = args.watch;

    // `-e` gives the program, unless nothing else gives a language.
    let text = args.text.clone().map(Input::Text);
    if args.grammar.is_none() && args.language.languages.is_empty() {
        request.grammar.input = text;
    } else if request.program.is_none() {
        request.program = text;
    }
    Request::Report(request)
}

fn quiz(args: &QuizArgs) -> Request {
    let mut request = request::Quiz::default();
    request.seed = args.seed;
    request.level = Some(args.level);
    request.kinds.clone_from(&args.kind);
    request.from = args.from.clone().or(args.sheet.clone());
    request.with_answers = args.answers;
    Request::Quiz(request)
}

fn grade(args: &GradeArgs) -> Request {
    let mut request = request::Grade::default();
    request.grammar = args.sheet.clone();
    request.answers = args.answers.first().cloned();
    request.more_answers = args.answers.iter().skip(1).cloned().collect();
    request.gives_no_marks = args.no_marks;
    request.convention = Some(args.convention);
    Request::Grade(request)
}
