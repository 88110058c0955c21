//! Supplies the attributes that a request lacks.

use std::collections::BTreeSet;

use super::Delegate;
use super::attributes::*;
use super::common::{self, ATTRIBUTES, texts};
use crate::engine::{Finder, Found};
use crate::repository::hydra;
use crate::repository::rdf::Export;
use crate::repository::rdf::names::{child, lineage, parent};
use crate::repository::rdf::vocabulary::HAS_MIME_TYPE;
use crate::server::finders::UserFinder;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, Source};
use crate::xacml::value::DataType;
use crate::xacml::{Attribute, Request, Section, names};

pub const GROUP_IDS: [&str; 3] = [names::SUBJECT_GROUP, RELEASED_GROUP, "group"];
const MODESHAPE: &str = "http://www.modeshape.org/1.0";
const SERVER: &str = "the server";

/// Splits `/a/{namespace}name`, ModeShape's path of a property or inner node, from the resource `/a` that it is part of.
fn owner(path: &str) -> Option<&str> {
    path.find("/{").map(|at| &path[..at.max(1)])
}

impl Finder for Delegate {
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        match (attribute.section(), attribute.id()) {
            _ if attribute.category().is_some() => Ok(None),
            (Section::Subject, ROLE) => self.find_roles(attribute, request),
            (Section::Subject, names::SUBJECT_GROUP | RELEASED_GROUP) => {
                let is_written = request.entry(ATTRIBUTES.group).or(request.entry(OWN.released_group)).is_some();
                Found::parse(
                    attribute,
                    self.groups(request),
                    if is_written { "its other spelling" } else { "the users file" },
                )
            }
            (Section::Subject, REQUEST_TIME | SESSION_START) if attribute.data_type() == DataType::DateTime => {
                Ok(Some(Found::one(self.clock.date_time(), "the clock")))
            }
            (Section::Subject, _) => UserFinder { users: &self.users, login: ATTRIBUTES.user }.find(attribute, request),
            (Section::Resource, WORKSPACE | RELEASED_WORKSPACE) => {
                let written = [WORKSPACE, RELEASED_WORKSPACE]
                    .iter()
                    .find_map(|id| request.text(Attribute::string(Section::Resource, id)));
                Found::parse(attribute, [written.unwrap_or("default")], SERVER)
            }
            (Section::Resource, names::SCOPE) => {
                Found::parse(attribute, [common::scope(request)?.name()], "the action")
            }
            (Section::Resource, _) => {
                self.path(request).map_or(Ok(None), |path| self.find_of_resource(attribute, &path))
            }
            (Section::Action, ACTION_NAMESPACE) => Found::parse(attribute, [MODESHAPE], SERVER),
            (Section::Action, _) => Ok(None),
            (Section::Environment, _) => self.clock.find(attribute, request),
        }
    }
}

impl Delegate {
    /// The request's groups under either spelling, or else the user's.
    pub(super) fn groups<'a>(&'a self, request: &'a Request) -> BTreeSet<&'a str> {
        let written: BTreeSet<_> = texts(request, ATTRIBUTES.group).chain(texts(request, OWN.released_group)).collect();
        if written.is_empty() { common::stored(&self.users, request, &GROUP_IDS).collect() } else { written }
    }

    /// The roles that the nearest assignment gives the subject, and where they come from.
    pub(super) fn assigned_roles(&self, request: &Request, path: &str) -> Option<(BTreeSet<&str>, String)> {
        let (holder, assignment) = self.assignments.nearest(path)?;
        let principals = texts(request, ATTRIBUTES.user).chain(self.groups(request));
        Some((assignment.roles_of(principals), format!("the access roles of {holder} ({})", assignment.file)))
    }

    fn find_roles(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        let mut stored = common::stored(&self.users, request, &[ROLE]).peekable();
        let assigned = self.export.as_ref().and_then(|_| self.assigned_roles(request, &self.path(request)?));
        match assigned {
            Some((roles, origin)) if stored.peek().is_none() => Found::parse(attribute, roles, origin),
            Some((roles, origin)) => Found::parse(attribute, stored.chain(roles), origin + " and the users file"),
            None => Found::parse(attribute, stored, "the users file"),
        }
    }

    fn find_of_resource(&self, attribute: Attribute, path: &str) -> Result<Option<Found>> {
        let above = owner(path).or_else(|| parent(path));
        let ancestors = above.into_iter().flat_map(lineage);
        match (attribute.id(), &self.export) {
            (URI, _) => Found::parse(attribute, [self.base.url_of(owner(path).unwrap_or(path))], "the path"),
            (ANCESTOR, _) => Found::parse(attribute, ancestors, "the path"),
            (ANCESTOR_OR_SELF, _) => Found::parse(attribute, [path].into_iter().chain(ancestors), "the path"),
            (PARENT, _) => Found::parse(attribute, above, "the path"),
            (names::RESOURCE_ID, _) | (_, None) => Ok(None),
            (_, Some(export)) => self.find_in(export, attribute, owner(path).unwrap_or(path)),
        }
    }

    fn find_in(&self, export: &Export, attribute: Attribute, path: &str) -> Result<Option<Found>> {
        let id = attribute.id();
        if self.queries.attributes().any(|configured| configured.has_name_of(attribute)) {
            return self.queries.find(export, attribute, path);
        }
        if hydra::ATTRIBUTES.contains(&id) {
            return find_rights(export, attribute, path);
        }
        let Some(node) = export.node(path) else { return Ok(None) };
        // The MIME type changed its predicate in the course of Fedora 4.
        let other = [(MIME_TYPE, HAS_MIME_TYPE), (HAS_MIME_TYPE, MIME_TYPE)].into_iter().find(|(one, _)| *one == id);
        let first = node.values(id).next().or_else(|| node.values(other?.1).next());
        first.map_or(Ok(None), |first| {
            Found::parse(attribute, export.objects(path, first.predicate()), format!("{path} ({})", first.span()))
        })
    }
}

/// Hydra's rights are a binary child of an object, and hold for the object's other binaries too.
fn find_rights(export: &Export, attribute: Attribute, path: &str) -> Result<Option<Found>> {
    let object = if export.is_binary(path) { parent(path).unwrap_or(path) } else { path };
    let rights = child(object, hydra::DATASTREAM);
    let Some(file) = export.binaries().get(&rights) else {
        // Taking them as absent would lift an embargo.
        return match export.contains(&rights) {
            true => {
                Err(Diagnostic::error("rights-metadata", format!("the export lacks the content of {}", quote(rights)))
                    .with_help("export the repository with its binaries"))
            }
            false => Ok(None),
        };
    };
    let values = hydra::values(&Source::read(file)?, attribute.id())?;
    Found::parse(attribute, values, format!("{rights} ({})", file.display()))
}
