//! The gate on Linux. Each step takes something away for good, from this process and from all that it starts.

mod calls;
mod files;
mod usage;

pub(crate) use usage::usage;

use std::error::Error;
use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::process::Command;

use rustix::process::{self, Resource, Rlimit, Signal};
use rustix::thread::{self, CapabilitySet, CapabilitySets};

use crate::terms::{Limits, Permit, bytes};

const MOST_OPEN_FILES: u64 = 1024;

/// Confines this process, and then turns it into `program`, which is a path and its arguments. It returns only if it
/// fails, or if `program` is empty.
pub(crate) fn enter(
    permit: &Permit,
    limits: Limits,
    program: Vec<OsString>,
) -> Result<(), Box<dyn Error>> {
    // Never outlive the watch.
    process::set_parent_process_death_signal(Some(Signal::KILL))?;

    // The watch looks only now and then. These caps hold each process between its looks, and if it is killed.
    let largest_file = bytes(limits.disk_megabytes.max(limits.output_megabytes));
    let seconds = limits.time.as_secs().saturating_add(1);
    cap(Resource::Data, bytes(limits.megabytes))?;
    cap(Resource::Fsize, largest_file.saturating_add(1))?;
    cap(Resource::Cpu, seconds.saturating_mul(limits.threads))?;
    cap(Resource::Nofile, MOST_OPEN_FILES)?;
    cap(Resource::Core, 0)?;

    // An autograder runs as root, which could undo the caps.
    let none = CapabilitySet::empty();
    let powers = CapabilitySets {
        effective: none,
        permitted: none,
        inheritable: none,
    };
    thread::set_capabilities(None, powers)?;

    files::restrict(permit)?;
    calls::restrict(permit.code)?;

    match program.split_first() {
        Some((path, arguments)) => {
            let error = Command::new(path).args(arguments).exec();
            Err(format!("cannot run {}: {error}", path.display()).into())
        }
        None => Ok(()),
    }
}

/// Lowers a limit to `most`, unless it is lower already.
fn cap(resource: Resource, most: u64) -> rustix::io::Result<()> {
    let present = process::getrlimit(resource).maximum;
    let most = Some(present.map_or(most, |present| present.min(most)));
    let limit = Rlimit {
        current: most,
        maximum: most,
    };
    process::setrlimit(resource, limit)
}
