//! Runs LALRPOP on the grammars that `frontend-grammar` embeds.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use frontend_grammar::{CALC_LALRPOP, JSON_LALRPOP};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for (name, text) in [
        ("calc.lalrpop", CALC_LALRPOP),
        ("json.lalrpop", JSON_LALRPOP),
    ] {
        fs::write(out.join(name), text)?;
    }
    println!("cargo::rerun-if-changed=build.rs");
    lalrpop::Configuration::new()
        .set_out_dir(&out)
        .process_dir(&out)
}
