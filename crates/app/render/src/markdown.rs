//! Markdown, with GitHub's tables.

use std::io::{self, Write};

use crate::document::{Block, spans};
use crate::outline::outline;
use crate::{Document, Table, visible};

pub(crate) fn write(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    for (at, block) in document
        .blocks
        .iter()
        .filter(|block| !matches!(block, Block::Graph(_)))
        .enumerate()
    {
        if at > 0 {
            writeln!(out)?;
        }
        // An indented block needs no fence, so no text inside it can close it.
        match block {
            Block::Heading(text) => writeln!(out, "## {}", escape(text))?,
            Block::Paragraph(text) => writeln!(out, "{}", paragraph(text))?,
            Block::Lines(lines) => {
                for line in lines {
                    writeln!(out, "    {}", visible(line))?;
                }
            }
            Block::Tree(tree, runs) => {
                outline(tree, *runs, &mut |line| writeln!(out, "    {line}"))?
            }
            Block::Table(table) => write_table(table, out)?,
            Block::Graph(_) => {}
        }
    }
    Ok(())
}

fn paragraph(text: &str) -> String {
    spans(text)
        .into_iter()
        .map(|(span, is_code)| {
            if is_code {
                format!("`{}`", visible(span))
            } else {
                escape(span)
            }
        })
        .collect()
}

fn write_table(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let line = |cells: &[String]| {
        cells
            .iter()
            .map(|cell| format!(" {} |", escape(cell)))
            .collect::<String>()
    };
    let rule = (0..table.titles.len()).map(|at| {
        if table.right_aligned.contains(&at) {
            " ---: |"
        } else {
            " --- |"
        }
    });
    writeln!(
        out,
        "|{}\n|{}",
        line(&table.titles),
        rule.collect::<String>()
    )?;
    for row in &table.rows {
        writeln!(out, "|{}", line(row))?;
    }
    Ok(())
}

fn escape(text: &str) -> String {
    let with_backslash = |character| {
        r"\`*_[]<>|#$&~"
            .contains(character)
            .then_some('\\')
            .into_iter()
            .chain([character])
    };
    visible(text).chars().flat_map(with_backslash).collect()
}
