//! Reads one authorization, with a warning for each part of it that Fedora ignores.

use std::collections::BTreeSet;

use super::Dialect::{Fedora4, Fedora6};
use super::model::{Agents, Authorization, Mode};
use super::reader::Reader;
use super::vocabulary::*;
use crate::repository::rdf::names::{INTERNAL_ROOT, split_endpoint};
use crate::repository::rdf::vocabulary::{BINARY, NON_RDF_SOURCE, abbreviate};
use crate::repository::rdf::{Node, Statement};
use crate::source::Span;
use crate::source::words::{did_you_mean, list, quote};

const IGNORED_MODE: &str = "webac-ignored-mode";
const IGNORED_PROPERTY: &str = "webac-ignored-property";
pub const IGNORED_TARGET: &str = "webac-ignored-target";

/// Whether a node has the type or the properties of an authorization.
pub fn resembles_authorization(node: Node<'_>) -> bool {
    node.is_a(AUTHORIZATION) || node.statements().any(|statement| PROPERTIES.contains(&statement.predicate()))
}

impl Reader<'_> {
    /// One that an ACL of the repository holds.
    pub fn stored_authorization(&mut self, node: Node<'_>, iri: String) -> Authorization {
        let has = |property| node.values(property).next();
        let is_checked_on_saving = self.dialect == Fedora6 && (node.fragment().is_some() || node.is_blank());
        if let (true, Some(_), Some(class)) =
            (is_checked_on_saving && !self.export.is_ocfl(), has(ACCESS_TO), has(ACCESS_TO_CLASS))
        {
            let message = "Fedora 6 refuses to save an authorization with both `acl:accessTo` and `acl:accessToClass`";
            self.findings
                .push(class.span().error("webac-two-targets", message).with_help("split it into two authorizations"));
        }
        if let (Fedora4, Some(default)) = (self.dialect, has(DEFAULT)) {
            let help = "in Fedora 4 every authorization is inherited; for Fedora 5 and later use `--dialect fedora6`";
            self.warn(default, IGNORED_PROPERTY, "Fedora 4 ignores `acl:default`", help);
        }
        let is_for_bearer = is_checked_on_saving && has(ACCESS_TO).or(has(ACCESS_TO_CLASS)).is_none();
        let is_inherited = self.dialect == Fedora4 || node.values(DEFAULT).any(|value| !value.is_blank());
        Authorization { is_inherited, ..self.authorization(&[node], iri, node.span(), is_for_bearer) }
    }

    /// The properties of all `nodes` as one authorization.
    pub fn authorization(&mut self, nodes: &[Node<'_>], iri: String, span: Span, is_for_bearer: bool) -> Authorization {
        let mut read = Authorization {
            iri,
            span,
            agents: Agents::default(),
            modes: BTreeSet::new(),
            resources: Vec::new(),
            classes: BTreeSet::new(),
            is_for_bearer,
            is_inherited: true,
        };
        let statements = || nodes.iter().flat_map(|node| node.statements());
        for statement in statements() {
            match statement.predicate() {
                AGENT | AGENT_CLASS | AGENT_GROUP => self.add_agent(&mut read.agents, statement),
                MODE => read.modes.extend(self.mode(statement)),
                ACCESS_TO => read.resources.extend(self.resource(statement).map(|path| (path, statement.span()))),
                ACCESS_TO_CLASS => read.classes.extend(self.class(statement)),
                DEFAULT | ACCESS_CONTROL => {}
                other if other.contains("www.w3.org/ns/auth/acl") => {
                    let known = PROPERTIES.map(abbreviate);
                    let help = did_you_mean(
                        other,
                        known.iter().map(String::as_str),
                        "remove it: it neither grants nor restricts",
                    );
                    self.warn(statement, IGNORED_PROPERTY, format!("Fedora ignores {}", self.shown(other)), help);
                }
                _ => {}
            }
        }
        read.resources.sort_by(|left, right| left.0.cmp(&right.0));
        read.resources.dedup_by(|left, right| left.0 == right.0);
        read.agents.groups.sort_by(|left, right| left.name.cmp(&right.name));
        read.agents.groups.dedup_by(|left, right| left.name == right.name);

        let lacks = |properties: &[&str]| !statements().any(|statement| properties.contains(&statement.predicate()));
        let parts = [
            (lacks(&[AGENT, AGENT_CLASS, AGENT_GROUP]), "agent", "`acl:agent`"),
            (lacks(&[MODE]), "mode", "`acl:mode`"),
            (lacks(&[ACCESS_TO, ACCESS_TO_CLASS]) && !is_for_bearer, "resource", "`acl:accessTo`"),
        ];
        let (missing, properties): (Vec<_>, Vec<_>) =
            parts.into_iter().filter_map(|(is_missing, part, property)| is_missing.then_some((part, property))).unzip();
        if !missing.is_empty() {
            let message = format!("this authorization grants nothing: it names no {}", list(missing, "or", 3));
            let help = format!("add {}, unless it is meant to grant nothing", list(properties, "and", 3));
            self.findings.push(read.span.warning("webac-incomplete", message).with_help(help));
        }
        read
    }

    fn mode(&mut self, statement: Statement<'_>) -> Option<Mode> {
        let name = statement.text().strip_prefix(NAMESPACE);
        match (self.dialect, Mode::ALL.into_iter().find(|mode| Some(mode.name()) == name)) {
            (Fedora4, Some(Mode::Append)) => {
                self.warn(
                    statement,
                    IGNORED_MODE,
                    "`acl:Append` grants nothing in Fedora 4",
                    "every change needs `acl:Write` there",
                );
                None
            }
            (_, None) => {
                let known = Mode::ALL.map(|mode| format!("acl:{}", mode.name()));
                let all = format!("the modes are {}", list(known.iter().map(quote), "and", 4));
                let help = did_you_mean(statement.text(), known.iter().map(String::as_str), &all);
                let kind = if statement.iri().is_some() { "" } else { "the text " };
                self.warn(
                    statement,
                    IGNORED_MODE,
                    format!("{kind}{} is not a mode, and grants nothing", self.shown(statement.text())),
                    help,
                );
                None
            }
            (_, mode) => mode,
        }
    }

    fn resource(&mut self, statement: Statement<'_>) -> Option<String> {
        let value = statement.text();
        let (why, help) = match self.export.base().locate(value) {
            // Fedora compares the values as text with its own identifiers.
            _ if statement.iri().is_none() && !value.starts_with(INTERNAL_ROOT) => {
                ("is not an IRI".to_owned(), "write the resource's URL in angle brackets")
            }
            Some((path, None)) if split_endpoint(&path).1.is_none() => return Some(path),
            Some(_) => ("is only a part of a resource".to_owned(), "name the resource itself"),
            None => (
                format!("lies outside the repository {}", quote(self.export.base().as_str())),
                "if that is not the repository's root, give the right one as `--base-url`",
            ),
        };
        self.warn(statement, IGNORED_TARGET, format!("{} {why}, so nothing is granted on it", quote(value)), help);
        None
    }

    fn class(&mut self, statement: Statement<'_>) -> Option<String> {
        let class = statement.text();
        let (why, help) = match class {
            BINARY | NON_RDF_SOURCE if self.dialect == Fedora6 => (
                "matches nothing in Fedora 6, which classifies a binary by its description",
                "give the binaries a type of your own, and name that",
            ),
            _ if oxiri::Iri::parse(class).is_err() => ("is not the IRI of a class", "write the IRI in angle brackets"),
            _ => return Some(class.to_owned()),
        };
        self.warn(statement, IGNORED_TARGET, format!("{} {why}", self.shown(class)), help);
        None
    }
}
