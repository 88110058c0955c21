//! Finds the files of an export, and tells from its name which resource each one is about.

use std::collections::HashSet;
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::names::{BaseUrl, decode_path, is_below, split_endpoint};
use super::syntax::{LEFT_OUT, Syntax};
use super::{is_rdf_file, ocfl};
use crate::source::words::{list, quote};
use crate::source::{Diagnostic, Result, Source, decode, files};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// With no syntax, the text tells which.
    Rdf(Option<Syntax>),
    Binary,
    /// Stands for a binary that is kept outside the repository.
    External,
    AccessRoles,
    /// What Fedora 6 itself records about a resource.
    OcflHeaders,
}

/// How a file's name becomes the path of a resource.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    /// Below the directory that was given with this index.
    Below(usize),
    /// A file that was given by itself.
    Loose,
    /// The name is the path.
    Exact,
}

pub struct Entry {
    pub file: PathBuf,
    pub content: Content,
    /// Decoded and without its extension; see [`Listing::resolve`].
    pub name: String,
    pub naming: Naming,
    /// Kept from the first reading, since a pipe has no second.
    text: OnceLock<Result<(Arc<Source>, Syntax)>>,
}

impl Entry {
    pub fn new(file: PathBuf, content: Content, name: String, naming: Naming) -> Entry {
        Entry { file, content, name, naming, text: OnceLock::new() }
    }

    /// The text of a file of RDF, which is within the limits, and its syntax.
    pub fn text(&self) -> Result<(Arc<Source>, Syntax)> {
        let read = || {
            let source = Source::read(&self.file)?;
            let syntax = match self.content {
                Content::Rdf(Some(syntax)) => syntax,
                _ => Syntax::by_content(&source.text()).unwrap_or(Syntax::Turtle),
            };
            syntax.check(&source).map(|()| (source, syntax))
        };
        self.text.get_or_init(read).clone()
    }
}

#[derive(Default)]
pub struct Listing {
    pub entries: Vec<Entry>,
    versions: Vec<PathBuf>,
    others: Vec<PathBuf>,
}

impl Listing {
    pub fn of(paths: &[PathBuf], findings: &mut Vec<Diagnostic>) -> Result<Listing> {
        let mut listing = Listing::default();
        for (index, path) in paths.iter().enumerate() {
            if std::fs::metadata(path).map_err(|error| files::unreadable(path, &error))?.is_dir() {
                listing.add_directory(path, index, findings);
            } else {
                listing.add(path.clone(), path, Naming::Loose);
            }
        }
        let left_out = [
            (&listing.versions, "past versions decide nothing, and are"),
            (&listing.others, "files that are not named as RDF of a resource are"),
        ];
        for (files, why) in left_out.into_iter().filter(|(files, _)| !files.is_empty()) {
            let names = list(files.iter().map(|file| quote(file.to_string_lossy())), "and", 2);
            let message = format!("{why} left out: {names}");
            findings.push(Diagnostic::note(LEFT_OUT, message));
        }
        Ok(listing)
    }

    fn add_directory(&mut self, directory: &Path, index: usize, findings: &mut Vec<Diagnostic>) {
        let is_bag = directory.join("bagit.txt").is_file();
        let root = if is_bag { directory.join("data") } else { directory.to_owned() };
        let found: Vec<_> =
            files::walk(&root).filter_map(|file| file.map_err(|error| findings.push(error)).ok()).collect();
        let objects: Vec<&Path> =
            found.iter().filter(|file| ocfl::marks_object(file)).filter_map(|file| file.parent()).collect();
        if !objects.is_empty() {
            let inside: HashSet<&Path> = objects.iter().copied().collect();
            let is_stray = |file: &&PathBuf| is_rdf_file(file) && !file.ancestors().any(|above| inside.contains(above));
            self.others.extend(found.iter().filter(is_stray).cloned());
            return self.entries.extend(ocfl::entries(&objects, findings));
        }
        for file in found {
            let relative = file.strip_prefix(&root).unwrap_or(&file).to_owned();
            self.add(file, &relative, Naming::Below(index));
        }
    }

    fn add(&mut self, file: PathBuf, relative: &Path, naming: Naming) {
        let name = name_of(relative);
        let has = |extension| files::has_extension(&file, extension);
        // Any other ending, as in `fcr:acl.ttl~` or `fcr:acl.bak`, marks an old copy.
        let is_plain = file.extension().is_none() || ["txt", "xml", "json"].into_iter().any(has);
        let content = match split_endpoint(&name).1 {
            _ if has("headers") => return,
            _ if naming != Naming::Loose && is_apple_double(&file) => return self.others.push(file),
            Some(endpoint) if endpoint.contains("fcr:versions") => return self.versions.push(file),
            Some("fcr:accessroles") if has("json") => Content::AccessRoles,
            _ if has("binary") => Content::Binary,
            _ if has("external") => Content::External,
            _ => match Syntax::by_extension(&file) {
                Some(syntax) => Content::Rdf(Some(syntax)),
                None if is_plain && matches!(split_endpoint(&name).1, Some("fcr:acl" | "fcr:metadata")) => {
                    Content::Rdf(None)
                }
                None if naming == Naming::Loose || ((has("xml") || has("json")) && looks_like_rdf(&file)) => {
                    Content::Rdf(None)
                }
                None => return self.others.push(file),
            },
        };
        self.entries.push(Entry::new(file, content, name, naming));
    }

    /// Turns each name into the path of a resource below `base`.
    pub fn resolve(&mut self, base: &BaseUrl) {
        let own = decode_path(base.own_path());
        // `/fcrepo/rest`, then `/rest`: the directory may be the export or lie a level into it.
        let tails: Vec<&str> = own.match_indices('/').map(|(at, _)| &own[at..]).filter(|tail| *tail != "/").collect();
        for group in self.entries.chunk_by_mut(|left, right| left.naming == right.naming) {
            match group[0].naming {
                Naming::Exact => {}
                Naming::Loose => resolve_loose(group, tails.last().copied()),
                Naming::Below(_) => resolve_below(group, &own, &tails),
            }
        }
    }
}

/// Where the directory holds the base URL's own path, names count from there.
fn resolve_below(entries: &mut [Entry], own: &str, tails: &[&str]) {
    let within = |name: &str, tail: &str| name == tail || is_below(name, tail);
    if let Some(held) = tails.iter().find(|tail| entries.iter().any(|entry| within(&entry.name, tail))) {
        for entry in entries.iter_mut().filter(|entry| within(&entry.name, held)) {
            entry.name = remainder(&entry.name, held.len());
        }
    } else if let Some(starts) = entries.iter().map(|entry| end_of(own, &entry.name)).collect::<Option<Vec<_>>>() {
        // Every file lies in such a folder further down: the directory holds the export.
        entries.iter_mut().zip(starts).for_each(|(entry, start)| entry.name = remainder(&entry.name, start));
    }
}

/// Where the folders `folder` first end within `name`.
pub fn end_of(folder: &str, name: &str) -> Option<usize> {
    let mut ends = name.match_indices(folder).map(|(at, _)| at + folder.len());
    ends.find(|&end| matches!(name.as_bytes().get(end), None | Some(b'/')))
}

/// Loose files count from the base URL's own folder if they lie in one, and else from the folder that holds them all.
fn resolve_loose(entries: &mut [Entry], own_folder: Option<&str>) {
    let holds_all = |folder: &&str| entries.iter().all(|entry| is_below(&entry.name, folder));
    let shared =
        super::names::lineage(&entries[0].name).find(holds_all).map_or(0, |folder| folder.trim_end_matches('/').len());
    for entry in entries {
        let start = own_folder.and_then(|own| end_of(own, &entry.name));
        entry.name = match remainder(&entry.name, start.unwrap_or(shared)) {
            // Taken out of its folder, an ACL no longer says whose it is.
            name if name == "/fcr:acl" && start.is_none() => "/acl".to_owned(),
            name => name,
        };
    }
}

fn remainder(name: &str, start: usize) -> String {
    if start == name.len() { "/" } else { &name[start..] }.to_owned()
}

fn name_of(relative: &Path) -> String {
    let stem = relative.with_extension("");
    let names = stem.components().filter(|part| matches!(part, Component::Normal(_)));
    decode_path(&names.map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/"))
}

/// macOS keeps the attributes of `a.ttl` in `._a.ttl` when it packs or copies a folder.
fn is_apple_double(file: &Path) -> bool {
    let mut head = [0; 4];
    file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._"))
        && std::fs::File::open(file).and_then(|mut file| file.read_exact(&mut head)).is_ok()
        && head == [0, 5, 0x16, 7]
}

fn looks_like_rdf(file: &Path) -> bool {
    let mut head = Vec::new();
    // If it cannot be read, reading it as RDF will say why.
    let Ok(_) = std::fs::File::open(file).and_then(|file| file.take(8192).read_to_end(&mut head)) else { return true };
    decode::detect("", &head).is_ok_and(|(encoding, _)| {
        let text = encoding.decode(&head).0;
        !text.contains("digitalObject") && Syntax::by_content(&text).is_some()
    })
}
