//! What the reading of authorizations, agents and links shares.

use std::collections::HashMap;
use std::sync::Arc;

use super::findings::Findings;
use super::model::Group;
use super::{Dialect, Options};
use crate::repository::rdf::vocabulary::abbreviate;
use crate::repository::rdf::{Export, Node, Statement};
use crate::source::words::quote;

pub struct Reader<'a> {
    pub export: &'a Export,
    pub options: &'a Options,
    pub dialect: Dialect,
    pub findings: Findings<'a>,
    /// The subjects with a fragment, by the path of their document.
    pub fragments: HashMap<&'a str, Vec<Node<'a>>>,
    /// The groups read so far, by IRI; none for one that the input lacks.
    pub groups: HashMap<String, Option<Arc<Group>>>,
}

impl<'a> Reader<'a> {
    pub fn new(export: &'a Export, options: &'a Options, dialect: Dialect, findings: Findings<'a>) -> Self {
        let mut fragments: HashMap<_, Vec<_>> = HashMap::new();
        for (path, node) in export.nodes().filter_map(|node| node.fragment().and(node.path()).zip(Some(node))) {
            fragments.entry(path).or_default().push(node);
        }
        Reader { export, options, dialect, findings, fragments, groups: HashMap::new() }
    }

    pub fn warn(&mut self, at: Statement<'_>, rule: &'static str, message: impl Into<String>, help: impl Into<String>) {
        self.findings.push(at.span().warning(rule, message).with_help(help));
    }

    /// An IRI as people know it: a path, a prefixed name, or else in full.
    pub fn short(&self, iri: &str) -> String {
        match self.export.base().locate(iri) {
            Some((path, Some(fragment))) => format!("{path}#{fragment}"),
            Some((path, None)) => path,
            None => abbreviate(iri),
        }
    }

    pub fn shown(&self, iri: &str) -> String {
        quote(self.short(iri))
    }
}
