//! A gradebook's own table: Canvas's export, Moodle's grading worksheet, or any list of students.
//!
//! It is given back with every row and cell as they were, but for the marks, so that the site takes it again.

use std::collections::HashMap;

use crate::names::Identity;
use crate::spreadsheet::{TableError, read_csv, write_csv};

/// The titles of the columns that tell one student from another, the surest first.
const ID_TITLES: [&str; 12] = [
    "id",
    "identifier",
    "sid",
    "student id",
    "sis user id",
    "id number",
    "sis login id",
    "login",
    "username",
    "user name",
    "email",
    "email address",
];
const NAME_TITLES: [&str; 3] = ["student", "full name", "name"];

/// What begins the row in which Canvas has each assignment's total.
const POINTS_POSSIBLE: &str = "Points Possible";

/// The table. Row 0 has the titles.
#[derive(Clone, Debug)]
pub struct Roster {
    rows: Vec<Vec<String>>,
    delimiter: u8,
    /// The column that has each student's own id.
    id_column: usize,
    /// The rows of each id, address and name, in lower case.
    rows_by_word: HashMap<String, Vec<usize>>,
}

/// Where the marks go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column {
    place: usize,
    /// Whether the gradebook did not have it.
    pub is_new: bool,
}

impl Roster {
    /// Reads a CSV file. With no title that is known for an id, the first column has the ids.
    pub fn read(text: &str) -> Result<Self, TableError> {
        let (mut rows, delimiter) = read_csv(text)?;
        let width = rows[0].len();
        if let Some(row) = rows.iter().position(|row| row.len() > width) {
            return Err(TableError(format!(
                "row {} has more cells than there are titles",
                row + 1
            )));
        }
        rows.iter_mut()
            .for_each(|row| row.resize(width, String::new()));

        let mut roster = Self {
            rows,
            delimiter,
            id_column: 0,
            rows_by_word: HashMap::new(),
        };
        roster.id_column = roster.columns(&ID_TITLES).first().copied().unwrap_or(0);
        let columns = [
            vec![roster.id_column],
            roster.columns(&ID_TITLES),
            roster.columns(&NAME_TITLES),
        ]
        .concat();
        for row in roster.students() {
            for &column in &columns {
                let known = roster
                    .rows_by_word
                    .entry(roster.rows[row][column].trim().to_lowercase())
                    .or_default();
                if !known.contains(&row) {
                    known.push(row);
                }
            }
        }
        roster.rows_by_word.remove("");
        if roster.rows_by_word.is_empty() {
            return Err(TableError("it has no students under its titles".to_owned()));
        }
        Ok(roster)
    }

    /// The columns that have these `titles`, in their order.
    fn columns(&self, titles: &[&str]) -> Vec<usize> {
        let place = |title: &&str| {
            self.rows[0]
                .iter()
                .position(|own| own.trim().eq_ignore_ascii_case(title))
        };
        titles.iter().filter_map(place).collect()
    }

    /// The rows that are students. Canvas has others, with no id.
    pub fn students(&self) -> Vec<usize> {
        (1..self.rows.len())
            .filter(|&row| !self.id(row).is_empty())
            .collect()
    }

    /// The id of the student in `row`.
    pub fn id(&self, row: usize) -> &str {
        self.rows[row][self.id_column].trim()
    }

    /// Their name, if the table has names.
    pub fn name(&self, row: usize) -> Option<&str> {
        self.columns(&NAME_TITLES)
            .first()
            .map(|&column| self.rows[row][column].trim())
    }

    /// The row of a student, if just one fits.
    pub fn find(&self, identity: &Identity) -> Option<usize> {
        let only = |rows: Vec<usize>| rows.first().copied().filter(|_| rows.len() == 1);
        let rows_where = |fits: &dyn Fn(&str) -> bool| {
            only(Vec::from_iter(
                (1..self.rows.len()).filter(|&row| fits(self.id(row))),
            ))
        };
        match identity {
            Identity::Canvas(id) => rows_where(&|own| own == id),
            // The word before the number is in the teacher's language.
            Identity::Moodle(id) => {
                rows_where(&|own| own.rsplit_once(' ').is_some_and(|(_, number)| number == id))
            }
            Identity::AnyOf(words) => words
                .iter()
                .find_map(|word| only(self.rows_by_word.get(&word.to_lowercase())?.clone())),
        }
    }

    /// The column with this `title`, which is added if there is none. Canvas puts a number after a title, as in `Week 5 (5512)`.
    pub fn column(&mut self, title: &str) -> Result<Column, TableError> {
        let is_numbered = |own: &str| {
            own.rsplit_once(" (").is_some_and(|(name, id)| {
                name.eq_ignore_ascii_case(title) && id.trim_end_matches(')').parse::<u64>().is_ok()
            })
        };
        let fits = |&place: &usize| {
            self.rows[0][place].trim().eq_ignore_ascii_case(title)
                || is_numbered(&self.rows[0][place])
        };
        let width = self.rows[0].len();
        match Vec::from_iter((0..width).filter(fits))[..] {
            [place] if self.says_who(place) => Err(TableError(format!(
                "its column `{title}` says who the students are"
            ))),
            [place] => Ok(Column {
                place,
                is_new: false,
            }),
            [] => {
                self.rows.iter_mut().for_each(|row| row.push(String::new()));
                title.clone_into(&mut self.rows[0][width]);
                Ok(Column {
                    place: width,
                    is_new: true,
                })
            }
            _ => Err(TableError(format!(
                "it has several columns called `{title}`"
            ))),
        }
    }

    /// The titles of the columns that marks could go in.
    pub fn titles_for_marks(&self) -> Vec<String> {
        let places = (0..self.rows[0].len()).filter(|&place| !self.says_who(place));
        places
            .map(|place| self.rows[0][place].trim().to_owned())
            .collect()
    }

    fn says_who(&self, column: usize) -> bool {
        let titles = [&ID_TITLES[..], &NAME_TITLES].concat();
        column == self.id_column || self.columns(&titles).contains(&column)
    }

    fn row_of_totals(&self) -> Option<usize> {
        self.rows
            .iter()
            .position(|row| row[0].trim() == POINTS_POSSIBLE)
    }

    /// What the gradebook says that `column` is out of, if it says.
    pub fn out_of(&self, column: Column) -> Option<f64> {
        let by_canvas = self
            .row_of_totals()
            .map(|row| &self.rows[row][column.place]);
        let by_moodle = self
            .columns(&["maximum grade"])
            .first()
            .and_then(|&at| Some(&self.rows.get(1)?[at]));
        by_canvas
            .or(by_moodle)?
            .trim()
            .replace(',', ".")
            .parse()
            .ok()
    }

    /// The table, with `marks` in `column`. Each is a row and its mark, and one that is held back leaves the cell empty.
    pub fn with_marks(
        &self,
        column: Column,
        marks: &[(usize, Option<usize>)],
        out_of: usize,
    ) -> String {
        let mut rows = self.rows.clone();
        if let Some(row) = self.row_of_totals().filter(|_| column.is_new) {
            rows[row][column.place] = out_of.to_string();
        }
        for &(row, mark) in marks {
            rows[row][column.place] = mark.map_or(String::new(), |points| points.to_string());
        }
        write_csv(&rows, self.delimiter)
    }
}
