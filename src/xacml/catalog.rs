//! The loaded policy documents, and which of them a reference means.

use std::sync::Arc;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::{Policy, Reference};

/// Documents in the order of their paths. A reference names a document's root, never a policy inside one.
#[derive(Clone, Debug, Default)]
pub struct Catalog {
    documents: Vec<Arc<Policy>>,
    by_id: HashMap<Box<str>, SmallVec<[usize; 1]>>,
}

/// The positions, in the catalog, of what a reference can mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Resolution {
    Found(usize),
    Missing,
    Ambiguous(Vec<usize>),
}

impl Catalog {
    pub fn new(documents: Vec<Arc<Policy>>) -> Self {
        let mut by_id: HashMap<Box<str>, SmallVec<[usize; 1]>> = HashMap::default();
        for (position, document) in documents.iter().enumerate() {
            by_id.entry(document.id.clone()).or_default().push(position);
        }
        Catalog { documents, by_id }
    }

    /// Documents that no reference can reach, as in Fedora 3.
    pub fn without_references(documents: Vec<Arc<Policy>>) -> Self {
        Catalog { documents, by_id: HashMap::default() }
    }

    pub fn resolves_references(&self) -> bool {
        !self.by_id.is_empty()
    }

    pub fn documents(&self) -> &[Arc<Policy>] {
        &self.documents
    }

    /// The latest version that the reference accepts.
    pub fn resolve(&self, reference: &Reference) -> Resolution {
        let named = self.by_id.get(&reference.id).map_or(&[][..], |positions| positions);
        let accepted = named.iter().copied().filter(|&position| {
            self.documents[position].kind() == reference.kind && reference.accepts(&self.documents[position].version)
        });
        let latest = accepted.clone().map(|position| &self.documents[position].version).max();
        let found: Vec<usize> =
            accepted.filter(|&position| Some(&self.documents[position].version) == latest).collect();
        match found[..] {
            [] => Resolution::Missing,
            [position] => Resolution::Found(position),
            _ => Resolution::Ambiguous(found),
        }
    }

    /// Every policy and policy set, those inside others too.
    pub fn policies(&self) -> Vec<&Arc<Policy>> {
        let mut all = Vec::new();
        self.documents.iter().for_each(|document| document.walk(&mut |policy| all.push(policy)));
        all
    }

    /// The documents that no other references. Other versions of a referenced one count as referenced.
    pub fn unreferenced(&self) -> Vec<&Arc<Policy>> {
        let references = self.policies().into_iter().flat_map(|policy| policy.references());
        let referenced: foldhash::HashSet<_> = references.map(|reference| (reference.kind, &reference.id)).collect();
        let is_referenced = |document: &Policy| {
            self.by_id.contains_key(&document.id) && referenced.contains(&(document.kind(), &document.id))
        };
        self.documents.iter().filter(|document| !is_referenced(document)).collect()
    }
}
