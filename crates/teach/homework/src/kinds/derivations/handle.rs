//! The handle of a right-sentential form: a production, and the place of its body in the form.

use frontend_cfg::ProductionId;
use frontend_earley::FormTree;
use frontend_token::Diagnostic;

use crate::forms::{Field, Form, Rows, Spot};
use crate::kinds::input::form;
use crate::kinds::problem::{Problem, Share, Verdict};
use crate::kinds::statement::Statement;
use crate::paper::{Filled, Line, Notes, Symbols, read_blanks, split_at_arrow};

pub(in crate::kinds) struct Handle {
    symbols: Symbols,
    /// Each production with its place, counted from 1. An ambiguous form may have several.
    handles: Vec<(ProductionId, usize)>,
    /// How many symbols the form has. An empty body may come after them all.
    length: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Value {
    /// `None` is a rule that the grammar does not have.
    Production(Option<ProductionId>),
    Place(usize),
}

fn labels() -> [String; 2] {
    ["production", "place"].map(str::to_owned)
}

impl Handle {
    pub(in crate::kinds) fn new(statement: &mut Statement<'_>) -> Result<Self, Diagnostic> {
        let symbols = Symbols::new(statement.grammar()?);
        let form = form(statement, &symbols)?;
        let trees = FormTree::parse(&symbols.grammar, &form)
            .map_err(|_| statement.error("the grammar does not derive this question's input"))?;

        let mut handles = Vec::new();
        for tree in trees.iter().filter(|tree| tree.is_rightmost) {
            handles.extend(
                tree.phrases
                    .first()
                    .map(|handle| (handle.production, handle.symbols.start + 1)),
            );
        }
        if handles.is_empty() {
            return Err(statement.error(
                "no rightmost derivation of a step or more gives this input, so it has no handle",
            ));
        }
        Ok(Self {
            symbols,
            handles,
            length: form.len(),
        })
    }

    fn read(&self, lines: &[&Line], notes: &mut Notes) -> Vec<Filled<Value>> {
        read_blanks(lines, &labels(), notes, |place, text| {
            if place == 1 {
                return text.parse().ok().map(Value::Place);
            }
            let (head, body) = split_at_arrow(text)?;
            let (head, body) = (self.symbols.nonterminal(head)?, self.symbols.string(body)?);
            Some(Value::Production(self.symbols.production_with(head, &body)))
        })
    }

    fn show(&self, value: Value) -> String {
        match value {
            Value::Production(Some(id)) => {
                format!("production = {}", self.symbols.grammar.show(id))
            }
            Value::Production(None) => {
                "production = a rule that the grammar does not have".to_owned()
            }
            Value::Place(place) => format!("place = {place}"),
        }
    }
}

impl Problem for Handle {
    fn task(&self) -> Option<String> {
        Some("The input is a right-sentential form. Find its handle.".to_owned())
    }

    fn blank(&self) -> Vec<String> {
        labels().map(|label| format!("{label} =")).to_vec()
    }

    fn form(&self) -> Option<Form> {
        let [production, place] = labels();
        let places = (1..=self.length + 1).map(|place| place.to_string());
        let mut rows = Rows::default();
        rows.add_blank(
            &production,
            [Field::one_of(self.symbols.production_words())],
        );
        rows.add_blank(&place, [Field::one_of(vec![places.collect()])]);
        Some(Form::Rows(rows))
    }

    fn key(&self) -> Vec<String> {
        let (id, place) = self.handles[0];
        vec![
            self.show(Value::Production(Some(id))),
            self.show(Value::Place(place)),
        ]
    }

    fn read_back(&self, lines: &[&Line], notes: &mut Notes) -> Vec<String> {
        let values = self
            .read(lines, notes)
            .into_iter()
            .filter_map(Filled::value);
        values.map(|value| self.show(value)).collect()
    }

    fn mark(&self, lines: &[&Line], notes: &mut Notes) -> Option<Verdict> {
        let filled = self.read(lines, notes);
        if filled.iter().all(|it| matches!(it, Filled::Nothing)) {
            return None;
        }
        let values = Vec::from_iter(filled.into_iter().filter_map(Filled::value));
        let has_production =
            |&(id, _): &(ProductionId, usize)| values.contains(&Value::Production(Some(id)));
        if self
            .handles
            .iter()
            .any(|it| has_production(it) && values.contains(&Value::Place(it.1)))
        {
            return Some(Verdict::right());
        }

        // The place earns nothing without its production, since 1 is such a good guess.
        let (credit, (id, place)) = match self.handles.iter().find(|it| has_production(it)) {
            Some(&handle) => (Share::HALF, handle),
            None => (Share::NONE, self.handles[0]),
        };
        let production = self.symbols.grammar.show(id);
        let mistake = format!(
            "The last step of a rightmost derivation is by `{production}`, at place {place}."
        );
        let mut verdict = Verdict::wrong(credit, mistake);
        for (label, right) in labels()
            .iter()
            .zip([Value::Production(Some(id)), Value::Place(place)])
        {
            if !values.contains(&right) {
                verdict.wrong.push(Spot::row(label));
            }
        }
        Some(verdict)
    }
}
