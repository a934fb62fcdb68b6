//! What the program can say of its own command line.

use std::io;

use clap_mangen::Man;
use frontend_arguments::definition;

pub(crate) fn completions(shell: clap_complete::Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut definition(), "frontend", &mut script);
    script
}

/// One page for the program and all its commands, so that there is one file to install.
pub(crate) fn page() -> Vec<u8> {
    write_page().expect("writing to memory cannot fail")
}

fn write_page() -> io::Result<Vec<u8>> {
    let (program, mut page) = (definition(), Vec::new());
    let top = Man::new(program.clone());
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    top.render_options_section(&mut page)?;

    // Each command is a section, so its own sections become subsections.
    for command in program.get_subcommands() {
        let (name, mut part) = (command.get_name(), Vec::new());
        let man = Man::new(command.clone().bin_name(format!("frontend {name}")));
        man.render_description_section(&mut part)?;
        man.render_synopsis_section(&mut part)?;
        man.render_options_section(&mut part)?;
        let part = String::from_utf8_lossy(&part).replace(".SH ", ".SS ");
        page.extend(format!(".SH {}\n{part}", name.to_uppercase()).bytes());
    }
    Ok(page)
}
