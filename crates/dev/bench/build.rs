//! Builds LALRPOP's two kinds of parser from the calculator's grammar, less its error recovery, which
//! recursive ascent does not support.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let lines = frontend_grammar::CALC_LALRPOP
        .lines()
        .filter(|line| !line.contains("Skipped") && !line.starts_with("use crate"));
    for kind in ["table_driven", "recursive_ascent"] {
        let header = format!("#[{kind}]\ngrammar<'a>(ast: &'a mut Ast);");
        let grammar: Vec<&str> = lines
            .clone()
            .map(|line| {
                if line.starts_with("grammar") {
                    &header
                } else {
                    line
                }
            })
            .collect();
        fs::write(out.join(format!("{kind}.lalrpop")), grammar.join("\n"))?;
    }
    println!("cargo::rerun-if-changed=build.rs");
    lalrpop::Configuration::new()
        .set_out_dir(&out)
        .process_dir(&out)
}
