//! A grammar as it was read. All that is not the grammar is a comment, so this is a `.bnf` file.

use frontend_render::{shorten, visible};
use textwrap::{Options, WordSplitter};

use super::answer::Reading;

/// So many characters are shown of a line that was left out.
const LONGEST_LINE: usize = 60;

const WIDTH: usize = 100;

pub(crate) fn file(reading: &Reading) -> String {
    let mut file = reading.bnf.clone();

    if !reading.guesses.is_empty() {
        file += "\n# Guesses\n";
    }
    for guess in &reading.guesses {
        let doubt = if guess.is_doubtful { ", in doubt" } else { "" };
        file += &comment(
            &format!("line {}{doubt}: {}", guess.line, guess.message),
            "# ",
        );
        if let Some(help) = &guess.help {
            file += &comment(help, "#     ");
        }
    }

    if !reading.left_out.is_empty() {
        file += "\n# Left out\n";
    }
    for line in &reading.left_out {
        let text = shorten(&line.text, LONGEST_LINE);
        file += &format!(
            "# line {}, {}: {}\n",
            line.line,
            line.reason,
            visible(&text)
        );
    }
    file
}

/// `text` as lines of a comment, of which the first begins with `opener`.
fn comment(text: &str, opener: &str) -> String {
    let options = Options::new(WIDTH)
        .initial_indent(opener)
        .subsequent_indent("#     ");
    let options = options.word_splitter(WordSplitter::NoHyphenation);
    textwrap::fill(&visible(text), options) + "\n"
}
