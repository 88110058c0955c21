//! Finds objects among files and directories: one by its name, or all of them in parallel.
//!
//! Nothing is opened before it is needed. One object is sought where a hashed store would put it, then among the
//! names of all files, and only then inside the files whose names say nothing.

use std::collections::hash_map::Entry;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use foldhash::HashMap;
use rayon::prelude::*;

use super::names::{self, Named};
use super::object::Object;
use super::read::{NOT_FOXML, read, read_pid};
use super::tags::MALFORMED;
use crate::source::words::{closest, list, quote};
use crate::source::{Diagnostic, Result, Severity, Source, files};

/// The rule of an object, or a datastream's content, that is not in the repository.
pub const NOT_FOUND: &str = "not-in-repository";
/// The rule of a file that leaves its pid to be chosen at ingest, and so is not yet an object of the repository.
pub const NO_PID: &str = "no-pid";
/// How many files are read side by side before their results are handed on.
const BATCH: usize = 512;

#[derive(Default)]
pub struct Store {
    /// Files and directories that hold objects, and perhaps datastreams' content.
    roots: Vec<PathBuf>,
    /// Directories that hold only datastreams' content.
    content_roots: Vec<PathBuf>,
    /// URLs with the files that stand for them; or, for a URL that ends in `/`, with a directory.
    pub(super) urls: Vec<(String, PathBuf)>,
    /// The `host:port` under which the server knows itself.
    pub(super) own_host: Option<String>,
    /// What URLs led to, as many objects share one.
    pub(super) fetched: Mutex<HashMap<String, Result<Arc<Source>>>>,
    /// The roots that are directories, and the pids of those that are files.
    sorted_roots: OnceLock<(Vec<PathBuf>, Listing)>,
    by_name: OnceLock<Listing>,
    by_pid: OnceLock<Listing>,
    content_by_name: OnceLock<Listing>,
}

/// Files sorted by key, and the first thing that kept a file from being listed.
#[derive(Default)]
struct Listing {
    files: Vec<(Box<str>, Box<Path>)>,
    obstacle: Option<Diagnostic>,
}

impl Listing {
    fn new(entries: impl Iterator<Item = Result<(String, PathBuf)>>) -> Self {
        let mut listing = Listing::default();
        for entry in entries {
            match entry {
                Ok((key, path)) => listing.files.push((key.into(), path.into())),
                Err(error) => drop(listing.obstacle.get_or_insert(error)),
            }
        }
        listing.files.sort_unstable();
        listing.files.dedup();
        listing
    }

    fn get<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a Path> {
        let first = self.files.partition_point(|(other, _)| **other < *key);
        self.files[first..].iter().take_while(move |(other, _)| **other == *key).map(|(_, path)| &**path)
    }
}

impl Store {
    pub fn new(roots: Vec<PathBuf>) -> Self {
        Store { roots, ..Store::default() }
    }

    pub fn with_content_in(self, content_roots: Vec<PathBuf>) -> Self {
        Store { content_roots, ..self }
    }

    pub fn with_urls(self, urls: Vec<(String, PathBuf)>) -> Self {
        Store { urls, ..self }
    }

    pub fn with_own_host(self, own_host: Option<String>) -> Self {
        Store { own_host, ..self }
    }

    /// The object, or an error under the rule [`NOT_FOUND`] that names it.
    pub fn object(&self, pid: &str) -> Result<Object> {
        self.find(pid)?.ok_or_else(|| {
            let listings = || [&self.by_name, &self.by_pid].into_iter().filter_map(OnceLock::get);
            let known = listings().flat_map(|listing| &listing.files).map(|(key, _)| &**key);
            // Among numbered pids every neighbour is close, so only a slip of case or namespace is worth naming.
            let same_ending = |other: &&str| {
                let ending = |pid: &'_ str| pid.split_once(':').map_or(pid, |(_, ending)| ending).to_lowercase();
                other.len().abs_diff(pid.len()) <= 2 && ending(other) == ending(pid)
            };
            let help = match (
                listings().find_map(|listing| listing.obstacle.as_ref()),
                closest(pid, known.filter(same_ending)),
            ) {
                (Some(obstacle), _) => format!("it may be in what could not be read: {obstacle}"),
                (None, Some(close)) => format!("did you mean {}?", quote(close)),
                (None, None) => format!("it was sought in {}", describe(&self.roots)),
            };
            Diagnostic::error(NOT_FOUND, format!("the object {} is not in the repository", quote(pid))).with_help(help)
        })
    }

    /// The object, if it is there.
    pub fn find(&self, pid: &str) -> Result<Option<Object>> {
        let (directories, given) = self.sorted_roots();
        let hashed: Vec<PathBuf> = directories.iter().filter_map(|root| names::probe(root, pid)).collect();
        if let Some(object) = only(pid, hashed.iter().map(PathBuf::as_path).chain(given.get(pid)))? {
            return Ok(Some(object));
        }
        if let Some(object) = only(pid, self.names().get(pid))? {
            return Ok(Some(object));
        }
        only(pid, self.by_pid.get_or_init(|| self.open_unnamed_files()).get(pid))
    }

    fn sorted_roots(&self) -> &(Vec<PathBuf>, Listing) {
        self.sorted_roots.get_or_init(|| {
            let (directories, files): (Vec<_>, Vec<_>) = self.roots.iter().cloned().partition(|root| root.is_dir());
            (directories, Listing::new(files.into_iter().map(|file| Ok((read_pid(&file)?, file)))))
        })
    }

    /// Whether any of the places for objects exists.
    pub fn is_present(&self) -> bool {
        self.roots.iter().any(|root| root.symlink_metadata().is_ok())
    }

    fn names(&self) -> &Listing {
        self.by_name.get_or_init(|| {
            Listing::new(walk(&self.roots).filter_map(|entry| {
                let named = |path: PathBuf| match names::classify(&path) {
                    Named::Object(pid) | Named::Perhaps(pid) => Some((pid, path)),
                    _ => None,
                };
                entry.map(named).transpose()
            }))
        })
    }

    // Not in parallel: a thread that waits inside `get_or_init` could be handed work that needs the same listing.
    fn open_unnamed_files(&self) -> Listing {
        Listing::new(self.files().filter_map(|entry| match entry {
            Ok(path) if path.to_string_lossy().contains("info%3Afedora%2F") && !files::has_extension(&path, "xml") => {
                None
            }
            Ok(path) => match read_pid(&path) {
                Ok(pid) => Some(Ok((pid, path))),
                Err(error) => Some(self.judge(&path, error)).filter(Diagnostic::is_error).map(Err),
            },
            Err(error) => Some(Err(error)),
        }))
    }

    /// The file that holds a managed datastream's content, by `pid/datastream/version`.
    pub(super) fn content_file(&self, key: &str) -> Result<PathBuf, String> {
        let mut directories = self.content_roots.iter().chain(&self.sorted_roots().0);
        if let Some(file) = directories.find_map(|root| names::probe(root, key)) {
            return Ok(file);
        }
        let roots = || [&self.content_roots[..], &self.roots].concat();
        let listing = self.content_by_name.get_or_init(|| {
            Listing::new(walk(&roots()).filter_map(|entry| {
                let named = |path: PathBuf| match names::classify(&path) {
                    Named::Content(key) => Some((key, path)),
                    _ => None,
                };
                entry.map(named).transpose()
            }))
        });
        match (listing.get(key).collect::<Vec<_>>().as_slice(), &listing.obstacle) {
            ([file], _) => Ok(file.to_path_buf()),
            ([first, second, ..], _) => Err(format!("remove one of {} and {}", shown(first), shown(second))),
            ([], Some(obstacle)) => Err(format!("it may be in what could not be read: {obstacle}")),
            ([], None) => Err(format!(
                "it was sought in {}; add the datastream store with `--repository`, or use an archive export",
                describe(&roots())
            )),
        }
    }

    /// The files that may be objects, in path order.
    pub fn files(&self) -> impl Iterator<Item = Result<PathBuf>> {
        walk(&self.roots)
            .filter(|entry| !entry.as_ref().is_ok_and(|path| matches!(names::classify(path), Named::Content(_))))
    }

    /// Reads every object and puts it through `digest`, in parallel and in bounded memory. Results come in path order.
    ///
    /// A broken object, or a second one with the same pid, is an error. A file that is no object is a warning.
    pub fn map_objects<'a, T: Send + 'a>(
        &'a self,
        digest: impl Fn(Object) -> Result<T> + Sync + 'a,
    ) -> impl Iterator<Item = Result<T>> + 'a {
        let mut files = self.files();
        let mut seen: HashMap<Box<str>, Arc<Path>> = HashMap::default();
        let batches = std::iter::from_fn(move || {
            let batch: Vec<_> = files.by_ref().take(BATCH).collect();
            let work = |entry: Result<PathBuf>| {
                let object = self.read_listed(&entry?)?;
                Ok((object.pid.clone(), Arc::clone(&object.file), digest(object)))
            };
            Some(batch.into_par_iter().map(work).collect::<Vec<Result<_>>>()).filter(|results| !results.is_empty())
        });
        batches.flatten().filter_map(move |entry| {
            let (pid, file, digested) = match entry {
                Ok(entry) => entry,
                Err(error) => return Some(Err(error)),
            };
            match seen.entry(pid.into()) {
                Entry::Occupied(first) if *first.get() == file => None,
                Entry::Occupied(first) => Some(Err(duplicate(first.key(), first.get(), &file))),
                Entry::Vacant(place) => {
                    place.insert(file);
                    Some(digested)
                }
            }
        })
    }

    /// Reads one of [`Store::files`].
    pub fn read_listed(&self, path: &Path) -> Result<Object> {
        let object = read(path).map_err(|error| self.judge(path, error))?;
        if object.pid.is_empty() {
            let error = object.place(object.line).error(NO_PID, "this object has no `PID`");
            return Err(error.with_help("give it one, or export it again after ingest"));
        }
        Ok(object)
    }

    /// Lowers the error to a warning if the file was never meant to be an object.
    fn judge(&self, path: &Path, error: Diagnostic) -> Diagnostic {
        let claims_to_be =
            self.roots.iter().any(|root| root == path) || matches!(names::classify(path), Named::Object(_));
        // macOS and editors leave hidden files with the extension of the file that they accompany.
        let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let looks_like_xml = !is_hidden && (files::has_extension(path, "xml") || files::has_extension(path, "foxml"));
        let is_other_kind = error.rule == NOT_FOXML
            || (matches!(error.rule, MALFORMED | "encoding") && !looks_like_xml && !opens_a_tag(path));
        if claims_to_be || !is_other_kind {
            return error;
        }
        Diagnostic::new(Severity::Warning, NOT_FOXML, "this file is not a FOXML object, and is left out").in_file(path)
    }
}

fn describe(roots: &[PathBuf]) -> String {
    list(roots.iter().map(|root| shown(root)), "and", 4)
}

fn opens_a_tag(path: &Path) -> bool {
    let mut head = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(512).read_to_end(&mut head));
    read.is_err()
        || head.trim_ascii_start().starts_with(b"<?xml")
        || memchr::memmem::find(&head, b"digitalObject").is_some()
}

fn walk(roots: &[PathBuf]) -> impl Iterator<Item = Result<PathBuf>> {
    roots.iter().flat_map(|root| files::walk(root))
}

fn shown(path: &Path) -> String {
    quote(path.to_string_lossy())
}

/// The one object with this pid among files that may hold it.
fn only<'a>(pid: &str, candidates: impl Iterator<Item = &'a Path>) -> Result<Option<Object>> {
    let mut found: Option<Object> = None;
    for path in candidates {
        match (read(path), &found) {
            (Ok(object), Some(first)) if object.pid == pid && first.file != object.file => {
                return Err(duplicate(pid, &first.file, path));
            }
            (Ok(object), _) if object.pid == pid => found = Some(object),
            (Err(error), _) if error.rule != NOT_FOXML || matches!(names::classify(path), Named::Object(_)) => {
                return Err(error);
            }
            _ => {}
        }
    }
    Ok(found)
}

/// The error for a second file with the same object.
pub fn duplicate(pid: &str, first: &Path, second: &Path) -> Diagnostic {
    Diagnostic::error("duplicate-object", format!("the object {} is also in {}", quote(pid), shown(first)))
        .in_file(second)
        .with_help("keep only the copy that the server has")
}
