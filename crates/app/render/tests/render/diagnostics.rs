//! Diagnostics show only the lines and columns that matter, under their true numbers.

use frontend_render::draw_diagnostic;
use frontend_token::{Diagnostic, Source, Span};

fn drawn(text: &str) -> String {
    let marks = text.match_indices('@').map(|(at, _)| Span::new(at, at + 1));
    let diagnostic = marks.fold(Diagnostic::error("stray"), |so_far, span| {
        so_far.at(span, "here")
    });
    draw_diagnostic(&diagnostic, &Source::new("file", text), false)
}

#[test]
fn far_lines_keep_their_numbers() {
    insta::assert_snapshot!(drawn(&format!("é\r\n\té @{}a @ b", "\n".repeat(12_000))));
}

#[test]
fn a_long_line_is_a_window_without_control_characters() {
    insta::assert_snapshot!(drawn(&format!("{0}\x1b[2J @{0}", "word ".repeat(10_000))));
}
