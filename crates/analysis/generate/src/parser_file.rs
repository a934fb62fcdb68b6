//! What the two kinds of parser share: their header, their tests of the next token, and their trees.

use frontend_ast::{Keep, Plan, Step};
use frontend_cfg::{Grammar, Terminal};
use frontend_language::Meaning;
use frontend_scanner::Scanner;
use frontend_sets::Sets;
use frontend_token::TokenKind;

use crate::scanner::{ScannerCode, fill};
use crate::{GenerateError, commented, grammar_with_kinds};

pub(crate) struct ParserFile<'a> {
    language: &'a Meaning,
    pub(crate) grammar: &'a Grammar,
    pub(crate) sets: Sets,
    /// For each terminal, the kinds of token that stand for it.
    kinds: Vec<Vec<TokenKind>>,
    scanner: ScannerCode<'a>,
}

impl<'a> ParserFile<'a> {
    pub(crate) fn new(language: &'a Meaning, scanner: &'a Scanner) -> Result<Self, GenerateError> {
        let (grammar, kinds) = grammar_with_kinds(language)?;
        Ok(Self {
            language,
            grammar,
            sets: Sets::new(grammar)?,
            kinds,
            scanner: ScannerCode::new(scanner)?,
        })
    }

    /// The patterns that the kind of the next token fits when `terminal` is next.
    pub(crate) fn patterns(&self, terminal: Terminal) -> Vec<String> {
        let mut patterns = Vec::new();
        for &kind in &self.kinds[terminal.index()] {
            patterns.push(format!("Some({})", self.scanner.variant(kind)));
        }
        if terminal == self.grammar.end() {
            patterns.push("None".to_owned());
        }
        patterns
    }

    /// The whole file, around the code of the `parser` itself. `title` says what it is.
    pub(crate) fn write(&self, title: &str, parser: String) -> String {
        let hints = self
            .language
            .tree_hints()
            .expect("the language has a grammar");
        let plan = Plan::new(self.grammar, &self.sets, &hints);

        let root = format!(
            "const ROOT_STEPS: &[Step] = {};\n",
            self.steps(&plan, plan.root_steps())
        );
        let mut steps = String::new();
        for id in self.grammar.production_ids() {
            steps += &format!(
                "    // {}: {}\n",
                id.index(),
                commented(&self.grammar.show(id))
            );
            steps += &format!("    {},\n", self.steps(&plan, plan.steps(id)));
        }

        let parts = [("PARSER", parser), ("ROOT_STEPS", root), ("STEPS", steps)];
        format!(
            "// {}, written by `frontend generate parser`.\n\
             // Do not edit it: change the grammar and generate it again.\n\n{}\n// The scanner.\n\n{}",
            commented(title),
            fill(include_str!("../templates/trees.rs.in"), &parts),
            self.scanner.write()
        )
    }

    /// The steps of one action, as a Rust slice.
    fn steps(&self, plan: &Plan, steps: &[Step]) -> String {
        let mut written = Vec::new();
        for &step in steps {
            written.push(match step {
                Step::Leaf(terminal) => format!("Step::Leaf({:?})", self.grammar.name(terminal)),
                Step::Close(name, keep) => {
                    let variant = match keep {
                        Keep::Always => "Close",
                        Keep::IfSeveral => "CloseIfSeveral",
                        Keep::UnlessOne => "CloseUnlessOne",
                    };
                    format!("Step::{variant}({:?})", plan.name(name))
                }
                // The other steps hold nothing, and have the same names in the generated code.
                plain => format!("Step::{plain:?}"),
            });
        }
        format!("&[{}]", written.join(", "))
    }
}
