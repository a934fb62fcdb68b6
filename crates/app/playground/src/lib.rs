//! The playground's WebAssembly module. The page that runs it is in `crates/app/web`.
//!
//! The page holds some texts, as files that exist only in memory. For each view it writes a command
//! line, and this module runs that command with the terminal's own code. So the page can have no answer
//! that the command would not give.
//!
//! Both functions take and give JSON, whose shapes are the types in `job.rs` and `opening.rs`.
//!
//! ```
//! let job = r#"{"words": ["check", "g.txt"], "flags": "", "files": {"g.txt": "S -> a"}}"#;
//! assert!(frontend_playground::run(job, &[]).contains("g.txt is LL(1)"));
//! ```

mod job;
mod opening;

#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::wasm_bindgen;

/// Runs a command on some files. Those that need not be text, such as a class's download, are `enclosed`.
///
/// # Panics
/// If `job` does not have the shape that the page gives it.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn run(job: &str, enclosed: &[u8]) -> String {
    let job: job::Job = serde_json::from_str(job).expect("the page sends only whole jobs");
    serde_json::to_string(&job.run(enclosed)).expect("a reply is plain data")
}

/// Decodes a file that was dropped on the page, and says which editor it belongs in.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn open(name: &str, bytes: Vec<u8>) -> String {
    serde_json::to_string(&opening::open(name, bytes)).expect("a reply is plain data")
}
