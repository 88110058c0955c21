//! The root ACL: a file on the server, which governs where no ACL of the repository does.

use std::sync::Arc;

use super::Dialect::{Fedora4, Fedora6};
use super::authorization::resembles_authorization;
use super::model::{Acl, Agents, Authorization, Mode};
use super::reader::Reader;
use crate::repository::rdf::Export;
use crate::source::{Source, Span};

impl Reader<'_> {
    pub fn root_acl(&mut self, file: Option<&Export>) -> Acl {
        let iri = format!("{}/#root-acl", self.export.base().as_str());
        let Some((file, (source, _))) = file.and_then(|file| Some((file, file.documents().next()?))) else {
            return self.built_in(iri);
        };
        let nodes: Vec<_> = file.nodes().filter(|&node| resembles_authorization(node)).collect();
        if nodes.is_empty() {
            let warning = source
                .line_span(1)
                .warning("webac-empty-acl", "the root ACL holds no authorization, and grants nothing");
            self.findings.push(warning);
        }
        if let (Fedora4, [_, second, ..]) = (self.dialect, &nodes[..]) {
            let message =
                "Fedora 4 pools the root ACL into one authorization: each agent in it gets each mode on each resource";
            let help = "keep one authorization here, and give the repository's root an ACL of its own for the rest";
            self.findings.push(second.span().warning("webac-pooled-root-acl", message).with_help(help));
        }
        let together = if self.dialect == Fedora4 { nodes.len().max(1) } else { 1 };
        let authorizations = nodes.chunks(together).enumerate().map(|(index, nodes)| {
            let name = format!("{iri}-{}", index + 1);
            Arc::new(self.authorization(nodes, name, nodes[0].span(), false))
        });
        let authorizations = authorizations.collect();
        Acl { iri, span: source.line_span(1), authorizations, is_inherited: true }
    }

    fn built_in(&self, iri: String) -> Acl {
        let span: Span = Source::new("(built-in root ACL)", "").span(0..0);
        let everyone_reads = (self.dialect == Fedora6).then(|| Authorization {
            iri: format!("{iri}-1"),
            span: span.clone(),
            agents: Agents { everyone: true, ..Agents::default() },
            modes: [Mode::Read].into(),
            resources: vec![("/".to_owned(), span.clone())],
            classes: [].into(),
            is_for_bearer: false,
            is_inherited: true,
        });
        Acl { iri, span, authorizations: everyone_reads.into_iter().map(Arc::new).collect(), is_inherited: true }
    }
}
