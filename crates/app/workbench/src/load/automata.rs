//! Reading the automaton that a request gives.

use std::sync::Arc;

use frontend_notation::GivenAutomaton;

use super::session::Session;
use crate::failure::Failure;

impl Session<'_> {
    pub(crate) fn read_automaton(&mut self, path: &str) -> Result<GivenAutomaton, Failure> {
        let source = Arc::new(self.read(path)?.with_plain_line_ends());
        let given = GivenAutomaton::read(source.text(), &self.reading_options())
            .map_err(|error| Failure::about(&source, error))?;

        (self.heeded.epsilons, self.heeded.start) = (true, true);
        for remark in given.remarks.iter().cloned() {
            self.remark_on_reading(&source, remark);
        }
        self.refuse_doubts()?;
        Ok(given)
    }
}
