//! Policies with their references resolved and their members indexed.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::evaluate::Evaluator;
use super::index::Index;
use super::shortcut::Shortcuts;
use super::{Finder, Observer, Outcome};
use crate::source::Result;
use crate::xacml::{Algorithm, Attribute, Catalog, Dialect, Member, Policy, Reference, Request, Resolution, Target};

/// A linked policy. One that several references name is shared.
#[derive(Debug)]
pub struct Node {
    pub policy: Arc<Policy>,
    /// A policy set's members, in order; empty for a policy.
    pub children: Box<[Child]>,
    pub(super) index: Option<Box<Index>>,
    pub(super) shortcuts: Shortcuts,
}

#[derive(Clone, Debug)]
pub enum Child {
    Node(Arc<Node>),
    /// Indeterminate when it is reached.
    Dangling(Arc<Reference>),
}

impl Child {
    fn target(&self) -> Option<&Target> {
        match self {
            Child::Node(node) => Some(&node.policy.target),
            Child::Dangling(_) => None,
        }
    }
}

/// Links the documents of one catalog, each once.
pub struct Linker<'a> {
    catalog: &'a Catalog,
    /// `None` while a document is being linked, so that even an unchecked cycle ends.
    linked: HashMap<*const Policy, Option<Arc<Node>>>,
}

impl<'a> Linker<'a> {
    /// The catalog's references must have passed `validate::references`, which bounds their depth.
    pub fn new(catalog: &'a Catalog) -> Self {
        Linker { catalog, linked: HashMap::default() }
    }

    /// Links a policy that stands by itself, so that any reference in it dangles.
    pub fn alone(policy: &Arc<Policy>) -> Arc<Node> {
        Linker::new(&Catalog::default()).link(policy)
    }

    pub fn link(&mut self, policy: &Arc<Policy>) -> Arc<Node> {
        let children: Box<[Child]> = policy.members().iter().map(|member| self.child(member)).collect();
        let index = match &*children {
            [] => Index::of(policy.rules().iter().map(|rule| Some(&rule.target))),
            _ => Index::of(children.iter().map(Child::target)),
        };
        Arc::new(Node { policy: Arc::clone(policy), children, index, shortcuts: Shortcuts::new(policy) })
    }

    fn child(&mut self, member: &Member) -> Child {
        let reference = match member {
            Member::Policy(inner) => return Child::Node(self.link(inner)),
            Member::Reference(reference) => reference,
        };
        let node = match self.catalog.resolve(reference) {
            Resolution::Found(position) => self.shared(&self.catalog.documents()[position]),
            Resolution::Missing | Resolution::Ambiguous(_) => None,
        };
        node.map_or_else(|| Child::Dangling(Arc::clone(reference)), Child::Node)
    }

    fn shared(&mut self, document: &Arc<Policy>) -> Option<Arc<Node>> {
        if let Some(known) = self.linked.get(&Arc::as_ptr(document)) {
            return known.clone();
        }
        self.linked.insert(Arc::as_ptr(document), None);
        let node = self.link(document);
        self.linked.insert(Arc::as_ptr(document), Some(Arc::clone(&node)));
        Some(node)
    }
}

/// How the top-level policies become one decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Top {
    /// There is one, and its result stands.
    Alone,
    /// They are the members of a policy set with an empty target.
    Combined(Algorithm),
    /// As in FeSL: all targets are matched first. An Indeterminate one decides; a single match is
    /// evaluated alone; several go to the algorithm.
    Screened(Algorithm),
}

/// All that is needed to decide requests. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Program {
    dialect: Dialect,
    top: Top,
    shared: Arc<[Arc<Node>]>,
    index: Option<Arc<Index>>,
    last: Option<Arc<Node>>,
}

impl Program {
    pub fn new(dialect: Dialect, top: Top, members: Vec<Arc<Node>>) -> Self {
        let index = Index::of(members.iter().map(|node| Some(&node.policy.target))).map(Arc::from);
        Program { dialect, top, shared: members.into(), index, last: None }
    }

    /// This program with one more top-level policy after the shared ones, such as an object's own.
    pub fn with_last(&self, node: Arc<Node>) -> Self {
        Program { last: Some(node), ..self.clone() }
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    pub fn top(&self) -> Top {
        self.top
    }

    /// The top-level policies, in order.
    pub fn members(&self) -> impl Iterator<Item = &Arc<Node>> {
        self.shared.iter().chain(&self.last)
    }

    pub(super) fn parts(&self) -> (&[Arc<Node>], Option<&Index>, Option<&Node>) {
        (&self.shared, self.index.as_deref(), self.last.as_deref())
    }

    /// Every policy that a request could reach, once, in document order.
    pub fn nodes(&self) -> Vec<&Arc<Node>> {
        let mut seen: HashSet<*const Policy> = HashSet::default();
        let mut pending: Vec<&Arc<Node>> = self.members().collect();
        pending.reverse();
        let mut nodes = Vec::new();
        while let Some(node) = pending.pop() {
            if seen.insert(Arc::as_ptr(&node.policy)) {
                nodes.push(node);
                pending.extend(node.children.iter().rev().filter_map(|child| match child {
                    Child::Node(inner) => Some(inner),
                    Child::Dangling(_) => None,
                }));
            }
        }
        nodes
    }

    /// Every attribute that a designator asks for.
    pub fn attributes(&self) -> BTreeSet<Attribute> {
        let mut attributes = HashSet::default();
        self.nodes().iter().for_each(|node| node.policy.lookups(&mut |lookup| attributes.extend(lookup.attribute())));
        attributes.into_iter().collect()
    }

    /// The decision on one request. An error is the finder's.
    pub fn decide<'a>(&'a self, request: &'a Request, finder: &'a dyn Finder) -> Result<Outcome<'a>> {
        self.observe(request, finder, &mut ())
    }

    pub fn observe<'a>(
        &'a self,
        request: &'a Request,
        finder: &'a dyn Finder,
        observer: &mut impl Observer<'a>,
    ) -> Result<Outcome<'a>> {
        Evaluator::new(self.dialect, request, finder, observer).program(self)
    }
}
