//! A quiz sheet, and a marked one.

use frontend_cfg::Grammar;
use frontend_homework::{Fault, Mark, Question};
use frontend_render::{Document, Table};
use frontend_sets::{Fact, Sets, Why};
use frontend_token::Source;

use super::{list, member, plural, set, why};

const TASK: &str = "Find FIRST and FOLLOW of each nonterminal and PREDICT of each production, \
                    and say whether the grammar is LL(1).";

pub(crate) struct Sheet {
    pub(crate) title: String,
    rules: Vec<String>,
    /// Each question, and its answer if this is the key.
    pub(crate) questions: Vec<(String, Option<String>)>,
}

fn all_questions(grammar: &Grammar) -> impl Iterator<Item = Question> {
    let (first, follow) =
        (grammar.nonterminals().map(Question::First), grammar.nonterminals().map(Question::Follow));
    first
        .chain(follow)
        .chain(grammar.production_ids().map(Question::Predict))
        .chain([Question::Ll1])
}

fn right_answer(grammar: &Grammar, sets: &Sets, question: Question) -> String {
    let yes_or_no = |is_so| if is_so { "yes" } else { "no" }.to_owned();
    match (question, question.set(sets)) {
        (_, Some(members)) => set(
            grammar,
            members.iter(),
            matches!(question, Question::First(id) if sets.is_nullable(id)),
        ),
        (Question::Nullable(id), _) => yes_or_no(sets.is_nullable(id)),
        _ => yes_or_no(frontend_ll1::Table::new(grammar, sets).conflicts().is_empty()),
    }
}

impl Sheet {
    pub(crate) fn new(title: String, grammar: &Grammar, sets: &Sets, with_answers: bool) -> Self {
        let rule = |head| {
            let bodies: Vec<String> = grammar
                .alternatives(head)
                .iter()
                .map(|&id| grammar.spell_all(&grammar.production(id).body))
                .collect();
            format!("{} → {}", grammar.spell(head), bodies.join(" | "))
        };
        let question = |question: Question| {
            (question.show(grammar), with_answers.then(|| right_answer(grammar, sets, question)))
        };
        Self {
            title,
            rules: grammar.nonterminals().map(rule).collect(),
            questions: all_questions(grammar).map(question).collect(),
        }
    }

    pub(crate) fn file(&self) -> String {
        let (task, rest) = TASK.split_once(", and").unwrap_or_default();
        let mut file = format!("# {}\n# {task},\n# and{rest}\n", self.title);
        file += "# Write sets as {a, b, ε}, with $ for the end marker. \
                 `frontend grade` marks this file.\n\n";
        file.extend(self.rules.iter().map(|rule| format!("{rule}\n")));
        for group in self.questions.chunk_by(|a, b| a.0[..2] == b.0[..2]) {
            file.push('\n');
            file.extend(group.iter().map(|(question, answer)| {
                format!(
                    "{question} ={}\n",
                    answer.as_ref().map(|a| format!(" {a}")).unwrap_or_default()
                )
            }));
        }
        file
    }

    pub(crate) fn document(&self) -> Document {
        let mut table = Table::new(["question", "answer"]);
        self.questions.iter().for_each(|(question, answer)| {
            table.push([question.clone(), answer.clone().unwrap_or_else(|| "_".repeat(30))])
        });
        let mut document = Document::new();
        document.heading(&self.title);
        document.paragraph(TASK);
        document.lines(self.rules.clone());
        document.table(table);
        document
    }
}

pub(crate) struct Marking<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) why: &'a Why<'a>,
    pub(crate) marks: &'a [Mark],
    pub(crate) source: &'a Source,
}

impl Marking<'_> {
    pub(crate) fn right(&self) -> usize {
        self.marks.iter().filter(|mark| mark.is_right()).count()
    }

    pub(crate) fn answer(&self, mark: &Mark) -> String {
        right_answer(self.grammar, self.why.sets(), mark.question)
    }

    /// The questions that the sheet does not mention, of the kinds that it does.
    pub(crate) fn left_out(&self) -> Vec<String> {
        let is_missing = |question: &Question| {
            let mut of_its_kind = self
                .marks
                .iter()
                .filter(|mark| {
                    std::mem::discriminant(&mark.question) == std::mem::discriminant(question)
                })
                .peekable();
            of_its_kind.peek().is_some() && of_its_kind.all(|mark| mark.question != *question)
        };
        all_questions(self.grammar)
            .filter(is_missing)
            .map(|question| question.show(self.grammar))
            .collect()
    }

    /// The member that a fault is about.
    pub(crate) fn member(&self, fault: &Fault) -> Option<String> {
        match fault {
            Fault::Missing(fact) | Fault::Extra(fact) => {
                Some(fact.terminal().map_or("ε", |terminal| self.grammar.name(terminal)).to_owned())
            }
            Fault::MisplacedEpsilon => Some("ε".to_owned()),
            Fault::Unknown(word) => Some(word.clone()),
            _ => None,
        }
    }

    /// What is wrong, and why.
    pub(crate) fn explain(&self, question: Question, fault: &Fault) -> String {
        let is_set = question.set(self.why.sets()).is_some();
        let name = |fact: &Fact| {
            fact.terminal().map_or("ε".to_owned(), |terminal| member(self.grammar, terminal))
        };
        let reasons = |&fact: &Fact| why::reasons(self.grammar, self.why, fact).join(" ");
        match fault {
            Fault::Missing(fact) | Fault::Extra(fact) if !is_set => reasons(fact),
            Fault::Missing(fact @ Fact::Nullable(_)) => format!(
                "`ε` is missing. {} (If your course keeps ε out of FIRST, use `--convention scott`.)",
                reasons(fact)
            ),
            Fault::Missing(fact) => format!("`{}` is missing. {}", name(fact), reasons(fact)),
            Fault::Extra(fact) => format!("`{}` does not belong. {}", name(fact), reasons(fact)),
            Fault::MisplacedEpsilon => {
                "`ε` does not belong. This set holds tokens that can come next, and ε is no token."
                    .to_owned()
            }
            Fault::Unknown(word) if is_set => {
                format!("`{word}` does not belong. It is not a terminal of the grammar.")
            }
            Fault::Unknown(word) => format!("`{word}` is neither yes nor no."),
            Fault::WrongVerdict => super::sets::verdict(
                self.grammar,
                &frontend_ll1::Table::new(self.grammar, self.why.sets()),
            ),
            _ => "It is blank.".to_owned(),
        }
    }

    pub(crate) fn document(&self) -> Document {
        let mut document = Document::new();
        let (blank, wrong): (Vec<&Mark>, Vec<&Mark>) = self
            .marks
            .iter()
            .filter(|mark| !mark.is_right())
            .partition(|mark| mark.faults == [Fault::Blank]);
        for mark in wrong {
            let line = self.source.position(mark.span.start()).line;
            document.heading(format!(
                "{}, on line {line}, should be {}",
                mark.question.show(self.grammar),
                self.answer(mark)
            ));
            mark.faults
                .iter()
                .for_each(|fault| document.paragraph(self.explain(mark.question, fault)));
        }
        if !blank.is_empty() {
            document.paragraph(format!(
                "Left blank: {}.",
                list(blank.iter().map(|mark| mark.question.show(self.grammar)), "and")
            ));
        }
        let left_out = self.left_out();
        if !left_out.is_empty() {
            document.paragraph(format!(
                "Not on the sheet, and not counted: {}.",
                list(left_out, "and")
            ));
        }
        document.paragraph(format!(
            "{} of {} right.",
            self.right(),
            plural(self.marks.len(), "answer")
        ));
        document
    }
}
