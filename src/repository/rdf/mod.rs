//! RDF exports of Fedora 4, 5 and 6: loose files, directory trees, bags and OCFL storage roots.
//!
//! A resource is known by its decoded path below the base URL, whichever of its names the input uses.

pub mod call;
mod graph;
mod layout;
mod load;
pub mod names;
mod ocfl;
mod survey;
mod syntax;
pub mod vocabulary;

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexSet;

pub use graph::{Node, Statement};
use graph::{Row, Texts};
pub use names::BaseUrl;
use names::{INTERNAL_ROOT, encode_path, is_below, lineage, tidy_path, tree_order};

use crate::source::Source;

/// Stands between a path and a fragment in a key. Unlike `#`, it is in no path.
const FRAGMENT: char = '\0';

#[derive(Default)]
pub struct Export {
    base: BaseUrl,
    is_base_inferred: bool,
    texts: Texts,
    /// By subject, then in the order of the input.
    rows: Vec<Row>,
    /// For each file that was read as RDF, its text and the path that its name stands for.
    files: Vec<(Arc<Source>, u32)>,
    is_ocfl: bool,
    /// The resources of the repository, in tree order.
    paths: Vec<u32>,
    /// What is described or contained, but lies outside the base URL.
    foreign: Vec<u32>,
    binaries: BTreeMap<String, PathBuf>,
    access_roles: BTreeMap<String, PathBuf>,
}

/// Whether the extension is that of an RDF syntax.
pub fn is_rdf_file(path: &Path) -> bool {
    syntax::Syntax::by_extension(path).is_some()
}

/// What a subject is filed under: its path and fragment, or outside the repository its IRI.
fn key_of(base: &BaseUrl, id: &str) -> String {
    if id.starts_with('/') {
        return tidy_path(id);
    }
    let Some((path, fragment)) = base.locate(id) else { return id.to_owned() };
    // A description speaks for its binary.
    let path = path.strip_suffix("/fcr:metadata").filter(|binary| !binary.is_empty()).unwrap_or(&path);
    fragment.map_or_else(|| path.to_owned(), |fragment| format!("{path}{FRAGMENT}{fragment}"))
}

/// The key of the resource that an IRI names, or names a part of.
fn document_key(base: &BaseUrl, iri: &str) -> String {
    let mut key = key_of(base, iri);
    key.truncate(key.find(FRAGMENT).unwrap_or(key.len()));
    key
}

impl Export {
    pub fn base(&self) -> &BaseUrl {
        &self.base
    }

    /// Whether the input showed the base URL, which was not given.
    pub fn is_base_inferred(&self) -> bool {
        self.is_base_inferred
    }

    pub fn has_triples(&self) -> bool {
        !self.rows.is_empty()
    }

    /// Whether it is read from the storage of Fedora 6 itself.
    pub fn is_ocfl(&self) -> bool {
        self.is_ocfl
    }

    /// The files that were read as RDF, each with the path that its name stands for.
    pub fn documents(&self) -> impl Iterator<Item = (&Arc<Source>, &str)> {
        self.files.iter().map(|(source, path)| (source, self.texts.get(*path)))
    }

    /// What the input says about `id`, which is a path or an IRI.
    pub fn node(&self, id: &str) -> Option<Node<'_>> {
        let subject = self.texts.id(&key_of(&self.base, id))?;
        let rows = &self.rows[self.rows.partition_point(|row| row.subject < subject)..];
        let rows = &rows[..rows.partition_point(|row| row.subject == subject)];
        (!rows.is_empty()).then_some(Node { export: self, rows })
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.rows.chunk_by(|left, right| left.subject == right.subject).map(|rows| Node { export: self, rows })
    }

    /// All triples, with each resource under one name, its URL, so that a query can join on it.
    pub fn triples(&self) -> impl Iterator<Item = oxrdf::Triple> {
        self.nodes().flat_map(move |node| {
            let subject = node.term();
            node.statements().map(move |statement| {
                let key = statement.iri().map(|iri| key_of(&self.base, iri)).filter(|key| key.starts_with('/'));
                let object = match key.filter(|key| self.texts.id(key).is_some()) {
                    Some(key) => oxrdf::NamedNode::new_unchecked(self.iri_of(&key)).into(),
                    None => statement.term(),
                };
                oxrdf::Triple::new(subject.clone(), oxrdf::NamedNode::new_unchecked(statement.predicate()), object)
            })
        })
    }

    /// The distinct IRIs and lexical values of one property of `id`.
    pub fn objects(&self, id: &str, predicate: &str) -> Vec<String> {
        let values = self.node(id).into_iter().flat_map(|node| node.values(predicate));
        let distinct: IndexSet<&str> = values.filter(|value| !value.is_blank()).map(Statement::text).collect();
        distinct.into_iter().map(str::to_owned).collect()
    }

    /// Whether the input describes `id`, or says that something contains it.
    pub fn contains(&self, id: &str) -> bool {
        let key = key_of(&self.base, id);
        if key.starts_with('/') {
            return self.has_path(&key) || (key == "/" && !self.paths.is_empty());
        }
        self.texts.id(&key).is_some_and(|id| self.foreign.binary_search(&id).is_ok())
    }

    fn has_path(&self, path: &str) -> bool {
        self.paths.binary_search_by(|&id| tree_order(self.texts.get(id), path)).is_ok()
    }

    /// The path itself if the input lists it, else the nearest above it that is listed, else the root.
    pub fn nearest_existing<'p>(&self, path: &'p str) -> &'p str {
        lineage(path).find(|path| self.has_path(path)).unwrap_or("/")
    }

    /// The paths of the repository's resources, each before those below it.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &str> {
        self.paths.iter().map(|&id| self.texts.get(id))
    }

    /// The paths of the repository's resources, then the IRIs of those outside it.
    pub fn resources(&self) -> Vec<String> {
        self.paths.iter().chain(&self.foreign).map(|&id| self.texts.get(id).to_owned()).collect()
    }

    fn ids_below(&self, path: &str) -> &[u32] {
        let after = &self.paths[self.paths.partition_point(|&id| tree_order(self.texts.get(id), path).is_le())..];
        &after[..after.partition_point(|&id| is_below(self.texts.get(id), path))]
    }

    /// What `id` contains, and what lies below its path with nothing listed in between; in the form of `id`.
    pub fn children(&self, id: &str) -> Vec<String> {
        let key = key_of(&self.base, id);
        let mut children = IndexSet::new();
        let mut below = if key.starts_with('/') { self.ids_below(&key) } else { &[] };
        while let Some((&child, rest)) = below.split_first() {
            let child = self.texts.get(child);
            children.insert(child.to_owned());
            below = &rest[rest.partition_point(|&id| is_below(self.texts.get(id), child))..];
        }
        let contained = self.node(id).into_iter().flat_map(|node| node.values(vocabulary::CONTAINS));
        children.extend(contained.filter_map(Statement::iri).map(|iri| document_key(&self.base, iri)));
        children.shift_remove(&key);
        let in_form = |child: String| match child.starts_with('/') {
            true if id.starts_with(INTERNAL_ROOT) => format!("{INTERNAL_ROOT}{}", encode_path(&child)),
            true if !id.starts_with('/') => self.iri_of(&child),
            _ => child,
        };
        children.into_iter().map(in_form).collect()
    }

    /// Every descendant of the resource at `path`, each once and before its own, found as they are asked for.
    pub fn descendants(&self, path: &str) -> impl Iterator<Item = String> + use<'_> {
        let mut seen = HashSet::from([path.to_owned()]);
        let mut open = vec![self.children(path).into_iter()];
        std::iter::from_fn(move || {
            loop {
                match open.last_mut()?.next() {
                    Some(child) if child.starts_with('/') && seen.insert(child.clone()) => {
                        open.push(self.children(&child).into_iter());
                        return Some(child);
                    }
                    Some(_) => {}
                    None => drop(open.pop()),
                }
            }
        })
    }

    fn iri_of(&self, key: &str) -> String {
        match key.split_once(FRAGMENT) {
            Some((path, fragment)) => format!("{}#{fragment}", self.base.url_of(path)),
            None if key.starts_with('/') => self.base.url_of(key),
            None => key.to_owned(),
        }
    }

    pub fn is_binary(&self, path: &str) -> bool {
        let is_typed = |node: Node<'_>| node.is_a(vocabulary::BINARY) || node.is_a(vocabulary::NON_RDF_SOURCE);
        self.binaries.contains_key(path) || self.node(path).is_some_and(is_typed)
    }

    /// The file with the content of each binary, by path.
    pub fn binaries(&self) -> &BTreeMap<String, PathBuf> {
        &self.binaries
    }

    /// The `fcr:accessroles.json` of each resource that has one, by path.
    pub fn access_roles(&self) -> &BTreeMap<String, PathBuf> {
        &self.access_roles
    }
}

#[cfg(test)]
mod tests;
