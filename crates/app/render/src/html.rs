//! A fragment of a web page. Styling it is the page's business.

use std::io::{self, Write};

use crate::document::{Block, spans};
use crate::outline::outline;
use crate::svg::{self, Setting};
use crate::tags::Buttons;
use crate::visible::escape;
use crate::{Document, Table};

pub(crate) fn write(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    for block in &document.blocks {
        match (block, block.oversize()) {
            (Block::Heading(text), _) => writeln!(out, "<h3>{}</h3>", escape(text))?,
            (Block::Paragraph(text), _) => writeln!(out, "<p>{}</p>", paragraph(text))?,
            (Block::Lines(lines), _) => {
                let lines: Vec<String> = lines.iter().map(|line| escape(line)).collect();
                writeln!(out, "<pre tabindex=\"0\">{}</pre>", lines.join("\n"))?;
            }
            (Block::Table(table), _) => write_table(table, out)?,
            (Block::Tree(tree, runs), Some(_)) => {
                write!(out, "<pre tabindex=\"0\">")?;
                outline(tree, *runs, &mut |line| writeln!(out, "{}", escape(line)))?;
                writeln!(out, "</pre>")?;
            }
            (Block::Graph(_), Some(sentence)) => {
                writeln!(out, "<p class=\"notice\">See the table: {sentence}.</p>")?
            }
            (Block::Tree(..) | Block::Graph(_), None) => {
                let picture = svg::picture(std::slice::from_ref(block), Setting::Page);
                writeln!(out, "<figure tabindex=\"0\">{picture}</figure>")?;
            }
        }
    }
    Ok(())
}

fn paragraph(text: &str) -> String {
    spans(text)
        .into_iter()
        .map(|(span, is_code)| {
            if is_code {
                format!("<code>{}</code>", escape(span))
            } else {
                escape(span)
            }
        })
        .collect()
}

fn write_table(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let alignment = |column: usize| {
        if table.right_aligned.contains(&column) {
            " class=\"right\""
        } else {
            ""
        }
    };
    write!(out, "<div class=\"scroll\" tabindex=\"0\"><table>")?;

    // A blank title is a plain cell, since a screen reader would find no heading to read in it.
    if table.has_titles() {
        write!(out, "<thead><tr>")?;
        for (column, title) in table.titles.iter().enumerate() {
            let element = if title.is_empty() { "td" } else { "th" };
            let (class, title) = (alignment(column), escape(title));
            write!(out, "<{element}{class}>{title}</{element}>")?;
        }
        write!(out, "</tr></thead>")?;
    }

    writeln!(out, "<tbody>")?;
    for (row, cells) in table.rows.iter().enumerate() {
        match table.tags.rows.get(&row) {
            Some(tags) => write!(out, "<tr{tags}>")?,
            None => write!(out, "<tr>")?,
        }
        for (column, text) in cells.iter().enumerate() {
            // Most cells of a large parse table are blank.
            if text.is_empty() {
                out.write_all(b"<td></td>")?;
                continue;
            }
            write!(out, "<td{}>", alignment(column))?;
            match table.tags.cells.get(&(row, column)) {
                Some(buttons) => write_buttons(text, buttons, out)?,
                None => write!(out, "{}", escape(text))?,
            }
            write!(out, "</td>")?;
        }
        writeln!(out, "</tr>")?;
    }
    writeln!(out, "</tbody></table></div>")
}

/// The buttons are left out of the order of the Tab key, since a table may have thousands.
fn write_buttons(text: &str, buttons: &Buttons, out: &mut dyn Write) -> io::Result<()> {
    let mut written = 0;
    for (part, tags) in buttons {
        let before = escape(&text[written..part.start]);
        let label = escape(&text[part.clone()]);
        write!(
            out,
            "{before}<button tabindex=\"-1\"{tags}>{label}</button>"
        )?;
        written = part.end;
    }
    write!(out, "{}", escape(&text[written..]))
}
