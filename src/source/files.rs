//! Finding, reading and writing files.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::words::quote;
use super::{Diagnostic, Result, limits};

/// The rule of a file or directory that cannot be read. No command has an answer then.
pub const UNREADABLE: &str = "unreadable";
/// The rule of input past a limit. No command has an answer then.
pub const LIMIT: &str = "limit";

/// Says why `path` could not be read.
pub fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    let diagnostic = match (error.kind(), fs::read_link(path)) {
        (io::ErrorKind::NotFound, Ok(target)) => Diagnostic::error(
            UNREADABLE,
            format!("this link points to {}, which does not exist", quote(target.to_string_lossy())),
        )
        .with_help("restore what it points to, or remove the link"),
        (io::ErrorKind::NotFound, Err(_)) => Diagnostic::error(UNREADABLE, "no such file or directory"),
        _ => Diagnostic::error(UNREADABLE, format!("cannot be read: {}", cause(error))),
    };
    diagnostic.in_file(path)
}

/// The system's words for an error, without its number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_lowercase()
}

pub fn too_large(name: impl AsRef<Path>) -> Diagnostic {
    Diagnostic::error(LIMIT, format!("the input is larger than the limit of {} MiB", limits::FILE_BYTES >> 20))
        .in_file(name)
        .with_help("split it into smaller files")
}

/// A file's bytes, and whether it is a regular file that could be read again.
pub(super) fn read(path: &Path) -> Result<(Vec<u8>, bool)> {
    let file = File::open(path).map_err(|error| unreadable(path, &error))?;
    let metadata = file.metadata().map_err(|error| unreadable(path, &error))?;
    if metadata.len() > limits::FILE_BYTES {
        return Err(too_large(path));
    }
    Ok((read_all(path, file, metadata.len())?, metadata.is_file()))
}

/// Reads a stream to its end, or to the size limit.
pub fn read_all(name: &Path, stream: impl Read, expected_bytes: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(usize::try_from(expected_bytes).unwrap_or_default() + 1);
    stream.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
    if bytes.len() as u64 > limits::FILE_BYTES {
        return Err(too_large(name));
    }
    Ok(bytes)
}

/// Every regular file at or below `root`, in path order, with an error for each entry that cannot be read.
///
/// Links are followed, each linked directory once. Version-control folders are left out.
pub fn walk(root: &Path) -> impl Iterator<Item = Result<PathBuf>> + use<> {
    let start = root.to_owned();
    let mut linked: HashSet<PathBuf> = HashSet::new();
    // Without this, links that fan out at each level would make the walk exponential.
    let is_new = move |entry: &DirEntry| {
        if entry.depth() == 0 || !entry.file_type().is_dir() {
            return true;
        }
        let is_bookkeeping = matches!(entry.file_name().to_str(), Some(".git" | ".hg" | ".svn"));
        !is_bookkeeping
            && (!entry.path_is_symlink() || fs::canonicalize(entry.path()).map_or(true, |real| linked.insert(real)))
    };
    WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_new).filter_map(
        move |entry| match entry {
            Ok(entry) if entry.file_type().is_dir() => None,
            Ok(entry) if entry.file_type().is_file() || entry.depth() == 0 => Some(Ok(entry.into_path())),
            Ok(entry) => Some(Err(Diagnostic::error(UNREADABLE, "this is not a regular file").in_file(entry.path()))),
            Err(error) => {
                let path = error.path().unwrap_or(&start);
                Some(Err(match error.io_error() {
                    Some(cause) => unreadable(path, cause),
                    None => Diagnostic::error(UNREADABLE, "this link leads back to a directory that contains it")
                        .in_file(path)
                        .with_help("remove the link"),
                }))
            }
        },
    )
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// Writes `path` whole or not at all. With `overwrite` off, an existing file is an error.
pub fn write_atomically(
    path: &Path,
    overwrite: bool,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let attempt = || -> io::Result<()> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|found| !found.is_file() && !found.is_dir()) {
            // A device or pipe, such as /dev/stdout, must not be replaced.
            return write_buffered(&File::options().write(true).open(path)?, write);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let draft = tempfile::Builder::new().prefix(".fxacml-").make_in(folder, |name| File::create_new(name))?;
        write_buffered(draft.as_file(), write)?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.as_file().sync_all()?;
        if overwrite { draft.persist(&target) } else { draft.persist_noclobber(&target) }?;
        Ok(())
    };
    attempt()
        .map_err(|error| Diagnostic::error("unwritable", format!("cannot be written: {}", cause(&error))).in_file(path))
}

fn write_buffered(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut buffered = BufWriter::new(file);
    write(&mut buffered)?;
    buffered.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out");
        write_atomically(&path, false, |out| out.write_all(b"old")).unwrap();
        let interrupted = |out: &mut dyn Write| out.write_all(b"half").and(Err(io::Error::other("disk full")));
        assert!(write_atomically(&path, true, interrupted).is_err());
        assert!(write_atomically(&path, false, |out| out.write_all(b"new")).is_err());
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}
