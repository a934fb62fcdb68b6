//! Where a result goes: standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::failure::Failure;

const BUFFER: usize = 1 << 16;

pub(crate) fn write_to(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let buffered = |out: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(BUFFER, out);
        write(&mut out)?;
        Ok(out.flush()?)
    };
    let Some(path) = path.filter(|&path| path != "-") else {
        return buffered(&mut io::stdout().lock());
    };
    let cannot_write = |error: io::Error| {
        let cause = if error.kind() == io::ErrorKind::NotFound {
            "there is no such folder".to_owned()
        } else {
            error.kind().to_string()
        };
        Failure::new(
            format!("cannot write {}: {cause}", path.display()),
            "give `-o` a file in a folder that you may write to",
        )
    };
    // Through a link, it is the file that is replaced. A device or a pipe cannot be replaced at all.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return buffered(&mut File::create(&target).map_err(cannot_write)?);
    }
    let folder = target.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".frontend-")
        .make_in(folder, |draft| File::create_new(draft))
        .map_err(cannot_write)?;
    buffered(&mut draft)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions()).map_err(cannot_write)?;
    }
    draft.persist(&target).map(drop).map_err(|error| cannot_write(error.error))
}
