//! The objects of the repository. Any of them may hold a policy or claim a member, so all are read once.

use std::collections::hash_map::Entry;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;
use indexmap::IndexMap;
use oxrdf::{NamedOrBlankNode, Term, Triple};

use super::config::Links;
use super::hierarchy::Hierarchy;
use crate::engine::Found;
use crate::fedora::v3::inventory;
use crate::repository::foxml::{NOT_FOUND, Object, Store};
use crate::repository::query::Graph;
use crate::server::Inventory;
use crate::server::inventory::Resource;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::Attribute;

pub const POLICY: &str = "FESLPOLICY";
pub const INFO: &str = "info:fedora/";
const REMEMBERED: usize = 1_024;

pub struct Objects {
    pub store: Store,
    pub hierarchy: Hierarchy,
    /// Those that have a `FESLPOLICY`, and nothing else of them.
    pub holders: Vec<Object>,
    files: IndexMap<Box<str>, Arc<Path>, foldhash::fast::RandomState>,
    recent: Mutex<HashMap<Box<str>, Arc<Loaded>>>,
    graph: OnceLock<Result<Graph>>,
}

pub struct Loaded {
    pub object: Object,
    pub triples: OnceLock<Result<Vec<Triple>>>,
    /// By attribute and by the query's arguments.
    answers: Mutex<HashMap<(Attribute, String), Option<Found>>>,
}

impl Loaded {
    /// Runs a query once, although an audit asks again for each user and action.
    pub fn remember(
        &self,
        attribute: Attribute,
        arguments: &[&str],
        run: impl FnOnce() -> Result<Option<Found>>,
    ) -> Result<Option<Found>> {
        Ok(match self.answers.lock().unwrap_or_else(PoisonError::into_inner).entry((attribute, arguments.join(" "))) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(place) => place.insert(run()?).clone(),
        })
    }
}

fn pid_of(iri: &str) -> Option<Box<str>> {
    iri.strip_prefix(INFO).filter(|pid| pid.contains(':') && !pid.contains('/')).map(Box::from)
}

/// The child and the parent that a triple links.
fn link(triple: &Triple, links: &Links) -> Option<(Box<str>, Box<str>)> {
    let (NamedOrBlankNode::NamedNode(subject), Term::NamedNode(object)) = (&triple.subject, &triple.object) else {
        return None;
    };
    let is_among = |predicates: &[String]| predicates.iter().any(|predicate| predicate == triple.predicate.as_str());
    let (child, parent) = match (is_among(&links.to_parent), is_among(&links.to_child)) {
        (true, _) => (subject, object),
        (false, true) => (object, subject),
        (false, false) => return None,
    };
    pid_of(child.as_str()).zip(pid_of(parent.as_str()))
}

impl Objects {
    pub fn scan(store: Store, links: &Links, strays: &mut Vec<Diagnostic>, findings: &mut Vec<Diagnostic>) -> Objects {
        let (mut hierarchy, mut holders, mut files) = (Hierarchy::default(), Vec::new(), IndexMap::default());
        let digest = |mut object: Object| {
            let found = store.relations(&object, "RELS-EXT");
            let found =
                found.map(|triples| triples.iter().filter_map(|triple| link(triple, links)).collect::<Vec<_>>());
            object.datastreams.retain(|datastream| datastream.id == POLICY);
            Ok((object, found))
        };
        if !store.is_present() {
            let message = "this copy has no object store, so only the bootstrap policies are known";
            findings.push(Diagnostic::warning("fedora-home", message).with_help("add the objects with `--repository`"));
        }
        for digested in store.is_present().then(|| store.map_objects(digest)).into_iter().flatten() {
            let Ok((object, found)) =
                digested.map_err(|error| if error.is_error() { findings.push(error) } else { strays.push(error) })
            else {
                continue;
            };
            for (child, parent) in found.map_err(|error| findings.push(error)).unwrap_or_default() {
                hierarchy.link(child, parent);
            }
            files.insert(object.pid.as_str().into(), Arc::clone(&object.file));
            holders.extend(Some(object).filter(|object| !object.datastreams.is_empty()));
        }
        Objects { store, hierarchy, holders, files, recent: Mutex::default(), graph: OnceLock::new() }
    }

    pub fn file(&self, pid: &str) -> Option<&Path> {
        self.files.get(pid).map(|file| &**file)
    }

    /// The object's file, or an error that names the object.
    pub fn require(&self, pid: &str) -> Result<&Path> {
        self.file(pid).ok_or_else(|| {
            let appeared = || Diagnostic::error(NOT_FOUND, format!("the object {} has only just appeared", quote(pid)));
            self.store.object(pid).err().unwrap_or_else(appeared)
        })
    }

    pub fn load(&self, pid: &str) -> Result<Arc<Loaded>> {
        let recent = || self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = recent().get(pid) {
            return Ok(Arc::clone(known));
        }
        let loaded = Arc::new(Loaded {
            object: self.store.read_listed(self.require(pid)?)?,
            triples: OnceLock::new(),
            answers: Mutex::default(),
        });
        let mut recent = recent();
        if recent.len() >= REMEMBERED {
            recent.clear();
        }
        recent.insert(pid.into(), Arc::clone(&loaded));
        Ok(loaded)
    }

    /// The resource index.
    pub fn graph(&self) -> Result<&Graph> {
        // Not in parallel: a thread that waits inside `get_or_init` could be handed work that needs the graph.
        let build = || {
            let mut fault = None;
            let each = self.files.values().map(|file| self.store.triples(&self.store.read_listed(file)?));
            let graph = each.map_while(|triples| triples.map_err(|error| fault = Some(error)).ok()).flatten().collect();
            fault.map_or(Ok(graph), Err)
        };
        self.graph.get_or_init(build).as_ref().map_err(Clone::clone)
    }
}

impl Inventory for &Objects {
    fn count(&self) -> usize {
        self.files.len()
    }

    fn resource(&self, position: usize) -> Result<Resource> {
        let pid = self.files.get_index(position).map_or("", |(pid, _)| pid);
        inventory::resource(&self.store, &self.load(pid)?.object)
    }
}
