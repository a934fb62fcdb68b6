//! The files of a Gradescope autograder.
//!
//! Gradescope unpacks them in `/autograder/source`, and runs `setup.sh` once to make an image. For each
//! submission it then starts that image afresh, and runs `run_autograder` in `/autograder`.
//!
//! ```text
//! setup.sh         installs Rust, and compiles all that does not depend on a submission
//! run_autograder   marks `submission`, and writes `results/results.json`
//! marker/          today's handout, which is there for its copy of this program
//! handout/         the handout to mark by
//! ```
//!
//! Both folders are handouts, so a student's code finds no answers in them.

use std::path::{Path, PathBuf};

use anstream::println;
use anyhow::Result;
use clap::Args;

use crate::assignment::Workspace;
use crate::given::Given;
use crate::handout::{self, Files};

const SETUP: &str = include_str!("autograder/setup.sh");
const RUN: &str = include_str!("autograder/run_autograder");

/// Gradescope gives 768 MB unless it is asked for more. This leaves room for the marker itself.
const TEST_MEGABYTES: u64 = 600;

/// Gradescope gives 600 seconds unless it is asked for more, and some go on compiling.
const SECONDS_FOR_TESTS: u64 = 360;

#[derive(Args)]
pub(crate) struct Order {
    /// The assignment, such as `sets`
    assignment: String,
    /// A folder that is new or empty
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The handout that the students were given [default: today's]
    #[arg(long, value_name = "DIR")]
    handout: Option<PathBuf>,
    /// Mark with no sandbox, for a host that has none. A student's code can then forge its own mark
    #[arg(long)]
    unconfined: bool,
}

/// Writes an autograder in which each step's tests have these limits.
pub(crate) fn create(
    workspace: &Workspace,
    order: &Order,
    seconds: u64,
    megabytes: Option<u64>,
) -> Result<()> {
    let assignment = workspace.assignment(&order.assignment)?;
    let todays = handout::files(workspace, &assignment, 0, false)?;
    let given = match &order.handout {
        Some(folder) => Given::in_folder(folder, Some(&assignment.name))?.files,
        None => todays.clone(),
    };

    let mut files = Files::new();
    for (folder, handout) in [("marker", todays), ("handout", given)] {
        for (path, contents) in handout {
            files.insert(format!("{folder}/{path}"), contents);
        }
    }

    // Git may have checked the scripts out with CRLF, which bash cannot read.
    let megabytes = megabytes.unwrap_or(TEST_MEGABYTES);
    let scripts = [("setup.sh", SETUP), ("run_autograder", RUN)];
    for (name, template) in scripts {
        let script = template
            .replace("\r\n", "\n")
            .replace("@RUST@", env!("CARGO_PKG_RUST_VERSION"))
            .replace(
                "@SANDBOX@",
                if order.unconfined {
                    " --unconfined"
                } else {
                    ""
                },
            )
            .replace("@SECONDS@", &seconds.to_string())
            .replace("@MEGABYTES@", &megabytes.to_string());
        files.insert(name.to_owned(), script.into_bytes());
    }

    handout::create(&files, &order.out)?;
    for (name, _) in scripts {
        make_executable(&order.out.join(name))?;
    }

    println!(
        "Wrote the autograder to {}. In that folder, run `zip -r ../autograder.zip .`, and upload the \
         archive to Gradescope.",
        order.out.display()
    );
    let all_steps = seconds.saturating_mul(assignment.steps.len() as u64);
    if all_steps > SECONDS_FOR_TESTS {
        println!(
            "The steps may take {all_steps} s in all, so raise Gradescope's limit of 10 minutes."
        );
    }
    if megabytes > TEST_MEGABYTES {
        println!("A step may take {megabytes} MB, so raise Gradescope's limit of 768 MB.");
    }
    Ok(())
}

#[cfg(unix)]
fn make_executable(script: &Path) -> Result<()> {
    use std::fs::{Permissions, set_permissions};
    use std::os::unix::fs::PermissionsExt;

    Ok(set_permissions(script, Permissions::from_mode(0o755))?)
}

#[cfg(not(unix))]
fn make_executable(_script: &Path) -> Result<()> {
    Ok(())
}
