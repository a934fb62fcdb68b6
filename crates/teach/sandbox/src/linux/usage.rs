//! What a group of processes is using, as `/proc` reports it.

use std::{fs, io};

use crate::terms::Usage;

/// Places in `/proc/N/stat`, counting from the first field after the program's name.
const GROUP: usize = 2;
const THREADS: usize = 17;
const RESIDENT_PAGES: usize = 21;

pub(crate) fn usage(group: u32) -> io::Result<Usage> {
    let mut total = Usage::default();
    for entry in fs::read_dir("/proc")?.flatten() {
        // A process may end at any moment, and then uses nothing.
        if entry.file_name().as_encoded_bytes()[0].is_ascii_digit()
            && let Ok(stat) = fs::read(entry.path().join("stat"))
            && let Some(usage) = usage_if_in(group, &String::from_utf8_lossy(&stat))
        {
            total.threads += usage.threads;
            total.bytes += usage.bytes;
        }
    }
    Ok(total)
}

fn usage_if_in(group: u32, stat: &str) -> Option<Usage> {
    // The name is in brackets, and may hold anything.
    let (_, after_name) = stat.rsplit_once(')')?;
    let fields: Vec<&str> = after_name.split_whitespace().collect();
    let number = |place: usize| -> Option<u64> { fields.get(place)?.parse().ok() };
    if number(GROUP)? != u64::from(group) {
        return None;
    }
    Some(Usage {
        threads: number(THREADS)?,
        bytes: number(RESIDENT_PAGES)? * rustix::param::page_size() as u64,
    })
}
