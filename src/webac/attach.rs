//! Places the authorizations that no resource links to, or says that they grant nothing.

use std::collections::BTreeSet;

use super::Dialect::{Fedora4, Fedora6};
use super::authorization::resembles_authorization;
use super::links::{IGNORED_ACL, Unclaimed, holder};
use super::model::Acls;
use super::reader::Reader;
use super::vocabulary::*;
use crate::repository::rdf::Node;
use crate::repository::rdf::names::lineage;
use crate::source::Diagnostic;
use crate::source::words::{count, list, quote};

impl<'a> Reader<'a> {
    /// Gives the authorizations that no resource links to a place, if the user or the kind of input asks for that.
    pub fn attach(&mut self, acls: &mut Acls, unclaimed: Unclaimed<'a>) {
        let mut nodes: Vec<_> = unclaimed.into_values().collect();
        // An `fcr:acl` has its place, even where the dialect does not look there.
        for node in nodes.extract_if(.., |node| holder(*node).is_some()) {
            let warning = node
                .span()
                .warning(IGNORED_ACL, "Fedora 4 does not read `fcr:acl`, so this authorization grants nothing");
            self.findings.push(warning.with_help("for Fedora 5 and later use `--dialect fedora6`"));
        }
        let paths = match &self.options.attach_to {
            Some(given) => {
                self.export.base().resource(given).map_err(|error| self.findings.push(error)).into_iter().collect()
            }
            None if self.describes_only_acls() => self.topmost(&nodes),
            None => Vec::new(),
        };
        let (Some(first), false) = (nodes.first(), paths.is_empty()) else {
            if self.options.attach_to.is_some() {
                self.findings.push(Diagnostic::warning(
                    IGNORED_ACL,
                    "`--attach-to` has no effect: no authorization lacks a place",
                ));
            }
            return nodes.into_iter().for_each(|node| self.report_unlinked(node));
        };
        if self.options.attach_to.is_none() {
            let places = list(paths.iter().map(quote), "and", 5);
            let message = format!(
                "no resource links to {}, so the ACL is taken to be that of {places}",
                count(nodes.len(), "authorization")
            );
            self.findings.push(
                Diagnostic::note("webac-attached", message)
                    .with_help("choose another resource with `--attach-to PATH`"),
            );
        }
        let attached = self.acl(format!("{}/#attached-acl", self.export.base().as_str()), first.span(), nodes);
        let shared = acls.acls.len();
        let mut joined = Vec::new();
        for path in paths {
            let mut index = shared;
            if let Some(own) = acls.bearers.get(&path).map(|bearer| &acls.acls[bearer.acl]) {
                let both = own.authorizations.iter().chain(&attached.authorizations).cloned().collect();
                joined.push(self.acl_of(
                    format!("{}#with-attached-acl", self.export.base().url_of(&path)),
                    own.span.clone(),
                    both,
                ));
                index += joined.len();
            }
            acls.bearers.insert(path.clone(), self.bearer(&path, index));
        }
        acls.acls.push(attached);
        acls.acls.extend(joined);
    }

    pub fn describes_only_acls(&self) -> bool {
        let is_about_access = |node: Node<'_>| {
            resembles_authorization(node) || [ACL, FOAF_GROUP, VCARD_GROUP].iter().any(|class| node.is_a(class))
        };
        self.export.nodes().all(|node| {
            let parts = |path| self.fragments.get(path).into_iter().flatten();
            node.values(ACCESS_CONTROL).next().is_none()
                && node
                    .resource_path()
                    .is_none_or(|path| is_about_access(node) || parts(path).any(|&part| is_about_access(part)))
        })
    }

    /// The highest resources that the authorizations name; the root if they name only classes.
    fn topmost(&self, nodes: &[Node<'_>]) -> Vec<String> {
        let targets = |property| nodes.iter().flat_map(move |node| node.values(property));
        if targets(ACCESS_TO).next().is_none() {
            return targets(ACCESS_TO_CLASS).take(1).map(|_| "/".to_owned()).collect();
        }
        let named: BTreeSet<String> =
            targets(ACCESS_TO).filter_map(|target| self.export.base().path_of(target.text())).collect();
        named.iter().filter(|path| !lineage(path).skip(1).any(|above| named.contains(above))).cloned().collect()
    }

    fn report_unlinked(&mut self, node: Node<'_>) {
        let base = self.export.base();
        let outside = node.values(ACCESS_TO).find(|target| base.locate(target.text()).is_none());
        let help = match (outside, self.dialect) {
            (Some(target), _) => format!(
                "it names {}, which is not below {}; check `--base-url`",
                quote(target.text()),
                quote(base.as_str())
            ),
            (None, Fedora4) => {
                "make it a child of an ACL that a resource names with `acl:accessControl`, or use `--attach-to PATH`"
                    .to_owned()
            }
            (None, Fedora6) => "put it into a resource's `fcr:acl`, or use `--attach-to PATH`".to_owned(),
        };
        let warning =
            node.span().warning("webac-unlinked", "no resource links to this authorization, so it grants nothing");
        self.findings.push(warning.with_help(help));
    }
}
