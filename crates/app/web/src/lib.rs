//! The code that runs in a browser: the report's page and the playground.
//!
//! | folder | holds |
//! | --- | --- |
//! | `src/shared` | trees, steppers and tables, which both pages have |
//! | `src/report` | the page that `frontend report` writes |
//! | `src/playground` | the editors, the views' controls, the workers and the links |
//! | `styles` | the style sheets |
//! | `built` | the report's script and styles, as `.ci/playground` bundles them |
//!
//! `built` is kept in the repository, so that building `frontend` needs only Rust. This crate puts it
//! into a page.

/// The parts of a report's page. Each is HTML.
pub struct Report<'a> {
    /// The name of the language.
    pub title: &'a str,
    /// The grammar and the program.
    pub texts: &'a str,
    /// The errors, warnings and notes.
    pub messages: &'a str,
    /// The views, of which one is shown at a time.
    pub views: &'a str,
    /// The explanations that a click can ask for.
    pub answers: &'a str,
    /// With a version, an open page reloads when its file gets another.
    pub version: Option<u64>,
}

impl Report<'_> {
    /// The whole page, in one text that needs no other file.
    pub fn to_html(&self) -> String {
        let watcher = self.version.map(|version| {
            let script = include_str!("../built/watch.js");
            format!("<script data-version=\"{version:x}\">\n{script}</script>\n")
        });
        format!(
            include_str!("report/index.html"),
            title = self.title,
            watcher = watcher.unwrap_or_default(),
            style = include_str!("../built/report.css"),
            script = include_str!("../built/report.js"),
            texts = self.texts,
            messages = self.messages,
            views = self.views,
            answers = self.answers,
        )
    }
}
