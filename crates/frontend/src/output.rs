//! Where a result goes: standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use frontend_token::Diagnostic;
use frontend_workbench::Failure;
use frontend_workbench::request::Notation;

const BUFFER: usize = 1 << 16;

/// Why a result was not delivered.
pub(crate) enum Undelivered {
    Refused(Failure),
    /// Writing it went wrong.
    Io(io::Error),
}

impl From<Failure> for Undelivered {
    fn from(failure: Failure) -> Self {
        Self::Refused(failure)
    }
}

impl From<io::Error> for Undelivered {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// Refuses a path that is one of the `inputs`, or that promises a format which there is not.
pub(crate) fn check_path(path: &Path, inputs: &[String]) -> Result<(), Failure> {
    if let Ok(target) = path.canonicalize()
        && inputs
            .iter()
            .any(|input| fs::canonicalize(input).is_ok_and(|input| input == target))
    {
        let message = format!("{} is an input, and was not overwritten", path.display());
        return Err(Failure::new(message, "give `-o` another file"));
    }

    let extension = path
        .extension()
        .and_then(|extension| extension.to_str())
        .map(str::to_lowercase);
    if let Some(kind @ ("png" | "jpg" | "jpeg" | "gif" | "pdf" | "docx")) = extension.as_deref() {
        return Err(Failure::new(
            format!("there is no {kind} format"),
            "write a picture as `.svg`, or anything as `.tex`, and convert that",
        ));
    }
    if let Some(kind @ ("xlsx" | "xls" | "ods")) = extension.as_deref() {
        let help = "write marks as `.csv`, which any spreadsheet program can open";
        return Err(Failure::new(format!("there is no {kind} format"), help));
    }
    Ok(())
}

/// A warning if the file is named as another tool's grammar or scanner, which no command writes.
pub(crate) fn misleading_name(path: &Path) -> Option<Diagnostic> {
    let tool = match Notation::of_path(&path.to_string_lossy())? {
        Notation::Yacc => "bison",
        Notation::Flex => "flex",
        Notation::Jflex => "JFlex",
        Notation::Cup => "CUP",
        Notation::Menhir => "Menhir",
        Notation::Antlr => "ANTLR",
        _ => return None,
    };
    let message = format!("{} was written, but {tool} cannot read it", path.display());
    let help = "`frontend` writes grammars in its own format, so give `-o` a `.bnf` file";
    Some(Diagnostic::warning(message).with_help(help))
}

pub(crate) fn write_to(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Undelivered> {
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
    if existing
        .as_ref()
        .is_some_and(|existing| !existing.is_file())
    {
        return buffered(&mut File::create(&target).map_err(cannot_write)?);
    }
    let folder = target
        .parent()
        .filter(|folder| *folder != "")
        .unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".frontend-")
        .make_in(folder, |draft| File::create_new(draft))
        .map_err(cannot_write)?;
    buffered(&mut draft)?;
    if let Some(existing) = existing {
        draft
            .as_file()
            .set_permissions(existing.permissions())
            .map_err(cannot_write)?;
    }
    draft
        .persist(&target)
        .map_err(|error| cannot_write(error.error))?;
    Ok(())
}
