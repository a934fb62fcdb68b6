//! The syntax errors of a program, which may be millions. Only the first are kept whole.

use frontend_repair::{Recovery, SyntaxError};

pub(crate) struct SyntaxErrors {
    /// No more than `most`.
    pub(crate) first: Vec<SyntaxError>,
    most: usize,
    /// The places of the others, which will only be counted.
    pub(super) later_places: Vec<u32>,
    /// The place of the last error, if the parser looked no further.
    pub(super) stopped_at: Option<usize>,
}

impl SyntaxErrors {
    /// None yet. `most` is at least 1.
    pub(super) fn keeping(most: usize) -> Self {
        Self {
            first: Vec::new(),
            most,
            later_places: Vec::new(),
            stopped_at: None,
        }
    }

    pub(super) fn add(&mut self, error: SyntaxError) {
        self.stopped_at = (error.recovery == Recovery::Stopped).then_some(error.at);
        if self.first.len() < self.most {
            self.first.push(error);
        } else {
            self.later_places.push(error.at as u32);
        }
    }

    /// The place of each token that describing or counting them will look at.
    pub(super) fn places_of_interest(&self) -> Vec<u32> {
        let mut places = self.later_places.clone();
        for error in &self.first {
            places.push(error.at as u32);
            if let Recovery::Repaired(repair) = &error.recovery {
                places.extend(repair.delete.start as u32..=repair.delete.end as u32);
            }
        }
        places
    }
}

impl FromIterator<SyntaxError> for SyntaxErrors {
    fn from_iter<I: IntoIterator<Item = SyntaxError>>(all: I) -> Self {
        let mut errors = Self::keeping(usize::MAX);
        for error in all {
            errors.add(error);
        }
        errors
    }
}
