//! The trees that a plan builds.

mod expressions;
mod shapes;
mod sound;
mod wishes;

use frontend_ast::{Hints, Label, Node, Plan};
use frontend_cfg::{Grammar, ParseTree};
use frontend_earley::Parser;
use frontend_sets::Sets;
use frontend_testkit::{Input, rules};
use frontend_token::{NodeId, Tree};

/// A grammar with its plan and a parser.
struct Language {
    grammar: Grammar,
    plan: Plan,
    parser: Parser,
    _input: Input,
}

impl Language {
    /// `written` is as `S → a B | ε; B → b`. A semicolon is written `semi`.
    fn new(written: &str) -> Self {
        Self::with_hints(Grammar::from_rules(rules(written)).unwrap(), |_, _| {})
    }

    fn with_hints(grammar: Grammar, adjust: impl Fn(&Grammar, &mut Hints)) -> Self {
        let sets = Sets::new(&grammar).unwrap();
        let mut hints = Hints::new(&grammar);
        adjust(&grammar, &mut hints);

        let productions: Vec<String> = grammar
            .production_ids()
            .map(|id| grammar.show(id))
            .collect();
        Self {
            _input: Input::new(productions.join("; ")),
            plan: Plan::new(&grammar, &sets, &hints),
            parser: Parser::new(&grammar, &sets),
            grammar,
        }
    }

    fn parse(&self, sentence: &str) -> ParseTree {
        let sentence = self.grammar.sentence(&sentence.replace(';', "semi"));
        self.parser
            .parse(&sentence)
            .expect("the test gives a sentence")
            .tree
    }

    /// The tree of `sentence` as nested lists, such as `(- (- a b) c)`.
    fn lists(&self, sentence: &str) -> String {
        let tree = self.plan.build(&self.parse(sentence));
        let words: Vec<&str> = sentence.split_whitespace().collect();
        self.show(&tree, tree.root().expect("there is always a root"), &words)
    }

    fn show(&self, tree: &Tree<Node>, node: NodeId, words: &[&str]) -> String {
        let name = match tree.label(node).label {
            Label::Leaf(terminal) => return self.grammar.name(terminal).to_owned(),
            Label::Named(name) => self.plan.name(name),
            Label::Operator(position) => words[position],
        };
        let mut text = format!("({name}");
        for child in tree.children(node) {
            text = format!("{text} {}", self.show(tree, child, words));
        }
        text + ")"
    }

    #[track_caller]
    fn assert_tree(&self, sentence: &str, wanted: &str) {
        let found = self.lists(sentence);
        assert!(
            found == wanted,
            "the tree of `{sentence}` is `{found}`, but should be `{wanted}`"
        );
    }
}
