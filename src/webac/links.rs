//! Finds each resource's ACL and each ACL's authorizations.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

use super::Dialect::{Fedora4, Fedora6};
use super::authorization::resembles_authorization;
use super::model::{Acl, Acls, Authorization, Bearer};
use super::reader::Reader;
use super::vocabulary::*;
use crate::repository::rdf::names::{child, split_endpoint};
use crate::repository::rdf::vocabulary::RESOURCE;
use crate::repository::rdf::{Node, Statement};
use crate::source::words::quote;
use crate::source::{Diagnostic, Span};

const EMPTY_ACL: &str = "webac-empty-acl";
pub const IGNORED_ACL: &str = "webac-ignored-acl";

/// The authorizations that no ACL has claimed yet, by IRI.
pub type Unclaimed<'a> = BTreeMap<String, Node<'a>>;

impl<'a> Reader<'a> {
    pub fn acls(&mut self, root: Acl) -> Acls {
        let mut acls = Acls { dialect: self.dialect, acls: Vec::new(), bearers: Default::default(), root };
        let mut unclaimed = self.typed_authorizations();
        match self.dialect {
            Fedora4 => self.follow_links(&mut acls, &mut unclaimed),
            Fedora6 => self.read_documents(&mut acls, &mut unclaimed),
        }
        self.attach(&mut acls, unclaimed);
        if acls.bearers.is_empty() {
            let effect = match (self.options.root_acl.is_some(), self.dialect) {
                (true, _) => "",
                (false, Fedora4) => ", and the built-in one of Fedora 4 grants nothing",
                (false, Fedora6) => ", and the built-in one of Fedora 6 lets everyone read everything",
            };
            let message = format!("no resource in the input has an ACL, so the root ACL alone decides{effect}");
            self.findings
                .push(Diagnostic::warning("webac-no-acl", message).with_help("check that the ACLs were exported too"));
        }
        acls
    }

    fn typed_authorizations(&mut self) -> Unclaimed<'a> {
        let mut typed = Unclaimed::new();
        let root_acl = self.options.root_acl.as_ref().and_then(|file| file.canonicalize().ok());
        let is_root_acl = |node: Node<'_>| {
            root_acl.as_ref().is_some_and(|root| {
                let span = node.span();
                let file = Path::new(span.file());
                file.file_name() == root.file_name() && file.canonicalize().is_ok_and(|file| file == *root)
            })
        };
        for node in self.export.nodes().filter(|&node| resembles_authorization(node) && !is_root_acl(node)) {
            if node.is_a(AUTHORIZATION) {
                typed.insert(node.iri(), node);
            } else {
                let message = "Fedora ignores this node, because it lacks the type `acl:Authorization`";
                self.findings
                    .push(node.span().warning("webac-untyped", message).with_help("add `a acl:Authorization`"));
            }
        }
        typed
    }

    fn follow_links(&mut self, acls: &mut Acls, unclaimed: &mut Unclaimed<'a>) {
        let mut known: HashMap<String, usize> = HashMap::new();
        for node in self.export.nodes() {
            let mut links = node.values(ACCESS_CONTROL);
            let Some(link) = links.next() else { continue };
            let Some(path) = node.resource_path() else {
                let message = format!(
                    "{} is not a resource of the repository, so its ACL governs nothing",
                    self.shown(&node.iri())
                );
                self.warn(link, IGNORED_ACL, message, "check `--base-url`, and put the link on the resource itself");
                continue;
            };
            let name = self.link_name(link);
            for other in links.filter(|&other| self.link_name(other) != name).collect::<Vec<_>>() {
                let message = format!(
                    "{} has several ACLs; Fedora takes any one, and {} is taken here",
                    quote(path),
                    quote(&name)
                );
                self.warn(other, IGNORED_ACL, message, "keep one `acl:accessControl`");
            }
            let index = *known.entry(name).or_insert_with(|| {
                acls.acls.push(self.linked_acl(link, acls.acls.len(), unclaimed));
                acls.acls.len() - 1
            });
            acls.bearers.insert(path.to_owned(), self.bearer(path, index));
        }
    }

    /// Equal for links to one ACL. Text that spells the URL of an ACL is no link to it.
    fn link_name(&self, link: Statement<'_>) -> String {
        link.iri().map_or_else(|| format!("\"{}\"", link.text()), |iri| self.short(iri))
    }

    fn linked_acl(&mut self, link: Statement<'_>, number: usize, unclaimed: &mut Unclaimed<'a>) -> Acl {
        let base = self.export.base();
        let path = link.iri().and_then(|iri| base.path_of(iri));
        let described = path.as_deref().and_then(|path| self.export.node(path));
        let children =
            path.iter().flat_map(|path| self.export.children(path)).filter_map(|child| self.export.node(&child));
        let nodes: Vec<_> = children.filter(|node| node.is_a(AUTHORIZATION) && node.path().is_some()).collect();
        let iri = match (&path, link.iri()) {
            (Some(path), _) => base.url_of(path),
            (None, Some(iri)) => iri.to_owned(),
            (None, None) => format!("{}/#not-an-acl-{number}", base.as_str()),
        };
        if nodes.is_empty() {
            let (why, help) = match &path {
                None if link.iri().is_none() => ("is not an IRI", "write the ACL's URL in angle brackets"),
                None => {
                    ("is not a resource of the repository", "Fedora follows no link to the outside; check `--base-url`")
                }
                Some(path) if !self.export.contains(path) => ("is not in the input", "add it, with its children"),
                Some(_) => ("is empty", "its authorizations are its children with the type `acl:Authorization`"),
            };
            let message =
                format!("the ACL {} {why}: it grants nothing, and still hides the ACLs above", self.shown(link.text()));
            self.warn(link, EMPTY_ACL, message, help);
        }
        for child in
            path.iter().flat_map(|path| self.export.children(path)).filter(|child| self.export.node(child).is_none())
        {
            let message = format!("the ACL contains {}, which the input does not describe", quote(child));
            self.warn(
                link,
                "webac-incomplete",
                message,
                "if it is an authorization, its grants are missing: add its file",
            );
        }
        for node in &nodes {
            unclaimed.remove(&node.iri());
        }
        self.acl(iri, described.map_or_else(|| link.span(), Node::span), nodes)
    }

    fn read_documents(&mut self, acls: &mut Acls, unclaimed: &mut Unclaimed<'a>) {
        let mut documents: BTreeMap<&str, (Span, Vec<Node<'a>>)> = BTreeMap::new();
        let mut files_with_nodes = HashSet::new();
        for node in self.export.nodes() {
            if let Some(bearer) = holder(node) {
                files_with_nodes.insert(node.document());
                self.refuse_if_shared(node, bearer);
                let (_, authorizations) = documents.entry(bearer).or_insert_with(|| (node.span(), Vec::new()));
                authorizations.extend(unclaimed.remove(&node.iri()));
            }
            if let Some(link) = node.values(ACCESS_CONTROL).next() {
                let help = "move the authorizations to the resource's `fcr:acl`, or use `--dialect fedora4`";
                self.warn(link, IGNORED_ACL, "Fedora 6 ignores `acl:accessControl`", help);
            }
        }
        let blank = self.export.documents().filter(|(_, path)| !files_with_nodes.contains(path));
        for (source, bearer) in blank.filter_map(|(source, path)| Some((source, bearer_of(path)?))) {
            documents.entry(bearer).or_insert_with(|| (source.line_span(1), Vec::new()));
        }
        for (path, (span, nodes)) in documents {
            if nodes.is_empty() {
                let message = format!(
                    "the ACL of {} holds no authorization, so Fedora 6 passes it by for the one above",
                    quote(path)
                );
                self.findings.push(
                    span.warning(EMPTY_ACL, message).with_help("to close a resource, give its ACL an authorization"),
                );
                continue;
            }
            acls.bearers.insert(path.to_owned(), self.bearer(path, acls.acls.len()));
            acls.acls.push(self.acl(self.export.base().url_of(&child(path, ACL_DOCUMENT)), span, nodes));
        }
    }

    /// Fedora reads each ACL alone, whereas here all that is said about one IRI is pooled.
    fn refuse_if_shared(&mut self, node: Node<'_>, bearer: &str) {
        let is_elsewhere = |statement: &Statement<'_>| {
            statement.document() != node.document() && bearer_of(statement.document()).is_some_and(|own| own != bearer)
        };
        if let Some(statement) = node.statements().find(is_elsewhere).filter(|_| resembles_authorization(node)) {
            let message = format!("{} is described in the ACL of {} too", self.shown(&node.iri()), quote(bearer));
            let help = "name each authorization within its own ACL, as in `<#readers>`";
            self.findings.push(statement.span().error(IGNORED_ACL, message).with_help(help));
        }
    }

    pub fn acl(&mut self, iri: String, span: Span, nodes: Vec<Node<'_>>) -> Acl {
        let document = iri.split('#').next().unwrap_or_default();
        let name = |(index, node): (usize, &Node<'_>)| {
            if node.is_blank() { format!("{document}#blank-{}", index + 1) } else { node.iri() }
        };
        let names: Vec<String> = nodes.iter().enumerate().map(name).collect();
        let authorizations =
            nodes.into_iter().zip(names).map(|(node, name)| Arc::new(self.stored_authorization(node, name))).collect();
        self.acl_of(iri, span, authorizations)
    }

    pub fn acl_of(&self, iri: String, span: Span, mut authorizations: Vec<Arc<Authorization>>) -> Acl {
        authorizations.sort_by(|left, right| left.iri.cmp(&right.iri));
        let is_inherited =
            self.dialect == Fedora4 || authorizations.iter().any(|authorization| authorization.is_inherited);
        Acl { iri, span, authorizations, is_inherited }
    }

    pub fn bearer(&self, path: &str, acl: usize) -> Bearer {
        let own = self.export.node(path).into_iter().flat_map(Node::types);
        Bearer { acl, types: own.chain([RESOURCE]).map(str::to_owned).collect() }
    }
}

/// The resource whose `fcr:acl` holds the node.
pub fn holder(node: Node<'_>) -> Option<&str> {
    node.path().and_then(bearer_of).or_else(|| bearer_of(node.document()).filter(|_| resembles_authorization(node)))
}

fn bearer_of(document: &str) -> Option<&str> {
    let (resource, endpoint) = split_endpoint(document);
    (endpoint == Some(ACL_DOCUMENT)).then_some(resource)
}
