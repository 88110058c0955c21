//! The objects of a store as an audit sees them.

use std::path::PathBuf;
use std::sync::Arc;

use indexmap::IndexMap;
use oxrdf::{NamedOrBlankNode, Term};

use super::objects::Objects;
use super::prepared;
use super::server::Fedora3;
use crate::repository::foxml::{Content, Object, Store};
use crate::server::Inventory;
use crate::server::inventory::{Resource, Restriction};
use crate::source::Result;
use crate::xacml::Request;

struct Files<'a> {
    server: &'a Fedora3,
    objects: &'a Objects,
    paths: Vec<Result<PathBuf>>,
}

pub(super) fn of<'a>(server: &'a Fedora3, objects: &'a Objects) -> Result<Box<dyn Inventory + 'a>> {
    let paths: Vec<_> = objects.store.files().collect();
    match paths.first() {
        Some(Err(error)) if !objects.store.is_present() => {
            Err(error.clone().with_help("the object store should be here; name another with `--repository`"))
        }
        _ => Ok(Box::new(Files { server, objects, paths })),
    }
}

impl Inventory for Files<'_> {
    fn count(&self) -> usize {
        self.paths.len()
    }

    fn resource(&self, position: usize) -> Result<Resource> {
        let loaded = self.objects.read(self.paths[position].as_ref().map_err(Clone::clone)?)?;
        resource(&self.objects.store, &loaded.object)
    }

    fn change_user(&self, request: &mut Request, user: &str) -> bool {
        prepared::change_user(self.server, request, user)
    }
}

pub fn resource(store: &Store, object: &Object) -> Result<Resource> {
    Ok(Resource {
        id: object.pid.clone(),
        datastreams: object.datastreams.iter().map(|datastream| datastream.id.clone()).collect(),
        file: Some(Arc::clone(&object.file)),
        restrictions: restrictions(store, object)?,
    })
}

/// Islandora's `isViewableByRole` and its three siblings.
fn restrictions(store: &Store, object: &Object) -> Result<Vec<Restriction>> {
    let mut found = IndexMap::new();
    for id in ["RELS-EXT", "RELS-INT"] {
        match object.datastream(id).map(|datastream| &datastream.content) {
            Some(Content::Inline(text, _)) if memchr::memmem::find(text.as_bytes(), b"ableBy").is_none() => continue,
            _ => {}
        }
        for triple in store.relations(object, id)? {
            let (is_on_change, is_role) = match triple.predicate.as_str().rsplit(['#', '/']).next() {
                Some("isViewableByUser") => (false, false),
                Some("isViewableByRole") => (false, true),
                Some("isManageableByUser") => (true, false),
                Some("isManageableByRole") => (true, true),
                _ => continue,
            };
            let datastream = match &triple.subject {
                NamedOrBlankNode::NamedNode(subject) => subject.as_str().splitn(3, '/').nth(2).map(str::to_owned),
                NamedOrBlankNode::BlankNode(_) => None,
            };
            let name = match &triple.object {
                Term::Literal(name) => name.value().trim().to_owned(),
                other => other.to_string(),
            };
            let restriction = found.entry((datastream.clone(), is_on_change)).or_insert(Restriction {
                datastream,
                is_on_change,
                ..Restriction::default()
            });
            if is_role { &mut restriction.roles } else { &mut restriction.users }.push(name);
        }
    }
    Ok(found.into_values().collect())
}
