//! The action and the paths that the delegate checks for a call of the REST API.

use std::collections::BTreeSet;

use oxrdf::NamedNode;
use spargebra::GraphUpdateOperation;
use spargebra::term::NamedNodePattern;

use super::attributes::OWN;
use super::common::{self, ATTRIBUTES, texts};
use crate::repository::rdf::Export;
use crate::repository::rdf::call::{Call, Method};
use crate::repository::rdf::names::child;
use crate::server::Draft;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::Request;
use crate::xacml::value::Value;

/// The namespace of policy links and access roles.
const AUTHORIZATION: &str = "http://fedora.info/definitions/v4/authorization#";

pub fn add(draft: &mut Draft<'_>, call: Call, export: Option<&Export>) -> Result<()> {
    let Draft { request, notes, .. } = draft;
    let part = call.endpoint.as_deref().and_then(|endpoint| endpoint.split('/').next());
    let is_new = part.is_none() && export.is_none_or(|export| !export.contains(&call.path));
    if call.method == Method::Put && is_new && export.is_none() {
        notes.push("without `--repository`, a PUT is taken to create its resource".to_owned());
    }
    let action = match (call.method, part) {
        (_, Some(other))
            if !["fcr:metadata", "fcr:content", "fcr:versions", "fcr:fixity", "fcr:accessroles"].contains(&other) =>
        {
            return Err(Diagnostic::usage(format!("fxacml does not know which action guards {}", quote(other)))
                .with_help("ask with `--action` and `--resource`"));
        }
        (Method::Get, _) => "read",
        (Method::Post, None | Some("fcr:accessroles")) => "add_node",
        (Method::Put, _) if is_new => "add_node",
        (Method::Delete, None | Some("fcr:accessroles")) => "remove",
        _ => "set_property",
    };
    request.add(ATTRIBUTES.action, Value::string(action), "--http");
    let mut path = call.path;
    if part == Some("fcr:accessroles") {
        path = child(&path, &format!("{{{AUTHORIZATION}}}rbacl"));
        request.add(ATTRIBUTES.types, Value::any_uri(&format!("{AUTHORIZATION}Rbacl")), "--http");
    }
    request.add(ATTRIBUTES.resource, Value::string(&path), "--http");
    let changed: Option<Vec<_>> = call.update.iter().flatten().map(predicates).collect();
    let changed = changed.ok_or_else(|| {
        Diagnostic::usage("cannot tell which properties the update changes, and so whether the link to a policy is one")
            .with_help("name each predicate that it deletes or inserts")
    })?;
    let names = changed.into_iter().flatten().filter_map(|predicate| predicate.as_str().strip_prefix(AUTHORIZATION));
    for name in names.collect::<BTreeSet<_>>() {
        request.add(OWN.changed_property, Value::string(&format!("{{{AUTHORIZATION}}}{name}")), "--http");
    }
    Ok(())
}

/// A request for each property that governs access, among those that the call changes on the resource at `path`.
pub fn property_changes(request: &Request, path: &str) -> impl Iterator<Item = Request> {
    texts(request, OWN.changed_property).map(move |property| common::moved(request, &child(path, property), "--http"))
}

/// The predicates that an operation writes, unless they depend on the data.
fn predicates(operation: &GraphUpdateOperation) -> Option<Vec<&NamedNode>> {
    match operation {
        GraphUpdateOperation::InsertData { data } => Some(data.iter().map(|quad| &quad.predicate).collect()),
        GraphUpdateOperation::DeleteData { data } => Some(data.iter().map(|quad| &quad.predicate).collect()),
        GraphUpdateOperation::DeleteInsert { delete, insert, .. } => delete
            .iter()
            .map(|quad| &quad.predicate)
            .chain(insert.iter().map(|quad| &quad.predicate))
            .map(|predicate| if let NamedNodePattern::NamedNode(name) = predicate { Some(name) } else { None })
            .collect(),
        _ => None,
    }
}
