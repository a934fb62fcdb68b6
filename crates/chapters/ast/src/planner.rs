//! Writing the action of each production, according to the role of its head.
//!
//! 1. Take off what belongs to the role: the links of a list, or the tails at either end.
//! 2. Cut the rest into words and slots.
//! 3. Let `nodes.rs` decide what node those make.

use frontend_cfg::{Nonterminal, ProductionId, Symbol};

use crate::grouping::Grouping;
use crate::lists::{self, Run};
use crate::names::Names;
use crate::nodes::{self, Place};
use crate::parts::{ListNaming, Part, Several, Slot, pass_over, steps_of};
use crate::survey::{Role, Survey};
use crate::tails::outer_tails_start;
use crate::words::Word;
use crate::{Keep, Step};

pub(crate) struct Planner<'s, 'a> {
    survey: &'s Survey<'a>,
    grouping: Grouping,
    pub(crate) names: Names,
}

impl<'s, 'a> Planner<'s, 'a> {
    pub(crate) fn new(survey: &'s Survey<'a>) -> Self {
        Self {
            survey,
            grouping: Grouping::new(survey),
            names: Names::default(),
        }
    }

    /// The action that begins it all. It leaves exactly one tree.
    pub(crate) fn root(&mut self) -> Vec<Step> {
        let start = self.survey.grammar.start();
        let mut slot = self.slot(start.into());
        slot.wrap(self.names.exactly(self.own_name(start)), Keep::UnlessOne);
        slot.steps
    }

    /// The action of one production.
    pub(crate) fn action(&mut self, id: ProductionId) -> Vec<Step> {
        let survey = self.survey;
        let production = survey.grammar.production(id);
        let (head, body) = (production.head, &production.body[..]);
        if !survey.can_be_used(id) {
            return self.pass_over_all(body);
        }

        let mut place = self.place(head);
        if let Some(name) = survey.hints.production_names.get(&id) {
            place.name = Some(name);
            place.is_forced = true;
        }

        match survey.role(head) {
            Role::Silent => self.pass_over_all(body),
            Role::Operator | Role::Plain => self.tree(body, place).steps,
            Role::Dropped | Role::ListAlias => steps_of(self.parts(body), survey.grammar.end()),
            Role::List { .. } => {
                // The links add their items to the stack, on either side of this one.
                let item = lists::item_of(survey, head, body);
                let mut steps = self.pass_over_all(&body[..item.start]);
                steps.extend(self.tree(&body[item.clone()], place).steps);
                steps.extend(self.pass_over_all(&body[item.end..]));
                steps
            }
            Role::Tail => {
                // Tails at the start work on the operand first, and then the rest does.
                let leading = body
                    .iter()
                    .take_while(|&&s| survey.role_of(s) == Some(Role::Tail))
                    .count();
                let mut steps = self.pass_over_all(&body[..leading]);
                let rest = &body[leading..];
                if survey.core(rest).is_empty() {
                    steps.extend(self.pass_over_all(rest));
                } else {
                    place.has_left_operand = true;
                    steps.extend(self.tree(rest, place).steps);
                }
                steps
            }
        }
    }

    /// What the user wishes of the productions of `head`. For a list, the wishes are about the whole
    /// list and not its items, so `slot` sees to them.
    fn place(&self, head: Nonterminal) -> Place<'a> {
        let hints = self.survey.hints;
        let is_a_list = matches!(self.survey.role(head), Role::List { .. } | Role::ListAlias);
        let name = self.name_given_to(head).filter(|_| !is_a_list);
        Place {
            head,
            has_left_operand: false,
            only_groups: false,
            is_forced: hints.kept.contains(&head.into()) && !is_a_list,
            name,
        }
    }

    /// The user's name for the nodes of `head`. A tail makes nodes on behalf of the rule that uses it,
    /// so if there is only one such rule, it takes that rule's name.
    fn name_given_to(&self, head: Nonterminal) -> Option<&'a str> {
        let (survey, grammar) = (self.survey, self.survey.grammar);
        if let Some(name) = survey.hints.head_names.get(&head) {
            return Some(name);
        }
        if survey.role(head) != Role::Tail || survey.hints.head_names.is_empty() {
            return None;
        }

        let users = grammar
            .uses(head)
            .iter()
            .map(|&id| grammar.production(id).head);
        let mut users = users.filter(|&user| user != head);
        let user = users.next()?;
        let name = survey.hints.head_names.get(&user)?;
        users.all(|other| other == user).then_some(name)
    }

    /// The slot that makes one tree of `symbols`, or none if they are empty.
    fn tree(&mut self, symbols: &[Symbol], mut place: Place<'_>) -> Slot {
        let survey = self.survey;
        let (front, outer_tails) = symbols.split_at(outer_tails_start(survey, place.head, symbols));
        place.only_groups = self.grouping.only_groups(survey, place.head, front);

        let mut parts = self.parts(front);
        if outer_tails.is_empty() {
            self.drop_final_full_stop(&mut parts, place.head);
        }
        let mut slot = nodes::node(survey, &mut self.names, parts, place);
        if !outer_tails.is_empty() {
            slot.make_exactly_one(self.names.exactly("ε"));
            slot.steps.extend(self.pass_over_all(outer_tails));
        }
        slot
    }

    /// The full stop of `program → block .` is a separator, even if `.` is an operator elsewhere.
    fn drop_final_full_stop(&self, parts: &mut [Part], head: Nonterminal) {
        let (survey, grammar) = (self.survey, self.survey.grammar);
        if head != grammar.start() || !grammar.uses(head).is_empty() {
            return;
        }
        if let Some(last) = parts
            .iter()
            .rposition(|part| !matches!(part, Part::Separator(_)))
            && let Some(word) = parts[last]
                .as_word()
                .filter(|&word| last > 0 && survey.text(word) == ".")
        {
            parts[last] = Part::Separator(word.into());
        }
    }

    /// Cuts `symbols` into parts. Each run becomes one slot.
    fn parts(&mut self, symbols: &[Symbol]) -> Vec<Part> {
        let mut parts = Vec::new();
        let mut done = 0;
        for run in lists::runs(self.survey, symbols) {
            self.add_parts(&symbols[done..run.range().start], &mut parts);
            parts.push(Part::Slot(self.run(symbols, &run)));
            done = run.range().end;
        }
        self.add_parts(&symbols[done..], &mut parts);
        parts
    }

    /// Adds a part for each of `symbols`, except that a tail joins the slot before it.
    fn add_parts(&mut self, symbols: &[Symbol], parts: &mut Vec<Part>) {
        let survey = self.survey;
        for &symbol in symbols {
            if survey.is_separator(symbol) {
                parts.push(Part::Separator(symbol));
            } else if let Symbol::Terminal(word) = symbol
                && !matches!(survey.word(word), Word::Value | Word::AnySign)
            {
                parts.push(Part::Word(word));
            } else if survey.role_of(symbol) == Some(Role::Tail) {
                self.add_tail(parts);
            } else {
                parts.push(Part::Slot(self.slot(symbol)));
            }
        }
    }

    /// Lets a tail go on from the last of `parts`.
    fn add_tail(&mut self, parts: &mut Vec<Part>) {
        // In a dropped nonterminal, a tail may follow a word. The word is then kept as its operand.
        if let Some(&Part::Word(word)) = parts.last() {
            parts.pop();
            parts.push(Part::Slot(self.slot(word.into())));
        }

        let operand = parts.last_mut().and_then(Part::as_slot_mut);
        let operand = operand.expect("a tail follows its operand");
        operand.make_exactly_one(self.names.exactly("ε"));
        operand.steps.push(Step::Visit);
        operand.class = None;
    }

    /// The slot for one symbol.
    fn slot(&mut self, symbol: Symbol) -> Slot {
        let survey = self.survey;
        let is_a_class = survey.word_of(symbol) == Some(Word::AnySign)
            || survey.role_of(symbol) == Some(Role::Operator);
        let mut slot = Slot {
            steps: vec![symbol.as_terminal().map_or(Step::Visit, Step::Leaf)],
            first: survey.sets.first_of(&[symbol]),
            may_be_empty: survey.may_be_empty(symbol),
            several: None,
            class: is_a_class.then_some(symbol),
        };

        // Only lists and dropped nonterminals leave several trees.
        let Symbol::Nonterminal(list) = symbol else {
            return slot;
        };
        let naming = match survey.role(list) {
            Role::Dropped => ListNaming::Dropped,
            Role::List { .. } | Role::ListAlias if survey.hints.helpers.contains(&list) => {
                ListNaming::Unnamed
            }
            Role::List { .. } | Role::ListAlias => ListNaming::Named,
            _ => return slot,
        };
        let name = self.names.exactly(self.own_name(list));
        slot.several = Some(Several { name, naming });
        if survey.hints.kept.contains(&symbol) {
            slot.wrap(name, Keep::Always);
        }
        slot
    }

    /// The slot for a list and the item beside it.
    fn run(&mut self, symbols: &[Symbol], run: &Run) -> Slot {
        let list = symbols[run.list]
            .as_nonterminal()
            .expect("a list is a nonterminal");
        let mut slot = self.tree(&symbols[run.item.clone()], self.place(list));
        if run.list < run.item.start {
            slot.steps.insert(0, Step::Visit);
        } else {
            slot.steps.push(Step::Visit);
        }

        slot.first = self.survey.sets.first_of(&symbols[run.range()]);
        slot.several = Some(Several {
            name: self.names.exactly("list"),
            naming: ListNaming::Unnamed,
        });
        if self.survey.hints.kept.contains(&list.into()) {
            slot.wrap(self.names.exactly(self.own_name(list)), Keep::Always);
        }
        slot
    }

    /// The name of a node that holds all the trees of `nonterminal`.
    fn own_name(&self, nonterminal: Nonterminal) -> &'a str {
        let hints = self.survey.hints;
        match hints.head_names.get(&nonterminal) {
            Some(name) => name,
            None if hints.helpers.contains(&nonterminal) => "list",
            None => self.survey.grammar.name(nonterminal),
        }
    }

    fn pass_over_all(&self, symbols: &[Symbol]) -> Vec<Step> {
        let end = self.survey.grammar.end();
        symbols
            .iter()
            .filter_map(|&symbol| pass_over(symbol, end))
            .collect()
    }
}
