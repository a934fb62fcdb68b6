//! What `grade` can be asked.

use frontend_homework::Convention;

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
