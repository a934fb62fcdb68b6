//! What `grade` can be asked.

use frontend_homework::Convention;

/// Mark students' answers.
#[derive(Clone, Debug, Default)]
pub struct Grade {
    /// The teacher's sheet: a worksheet, a grammar's file or a bundled language.
    pub sheet: String,
    /// The files of answers, one for each student. With none, they are in the sheet's own file.
    pub answers: Vec<String>,
    /// Whether to say only how the answers were read, and not whether they are right.
    pub gives_no_marks: bool,
    /// Where the course shows that a nonterminal derives ε. With none, in FIRST.
    pub convention: Option<Convention>,
}
