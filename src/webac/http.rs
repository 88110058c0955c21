//! What a REST call needs under WebAC.

use spargebra::GraphUpdateOperation;
use spargebra::term::{NamedNode, NamedNodePattern, Term, TermPattern};

use super::vocabulary::ACL_DOCUMENT;
use super::{Conversion, Dialect};
use crate::repository::rdf::Statement;
use crate::repository::rdf::call::{Call, Method};
use crate::repository::rdf::names::{child, parent};
use crate::server::{Question, Scope};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};

const MEMBERSHIP_RESOURCE: &str = "http://www.w3.org/ns/ldp#membershipResource";
const MEMBERSHIP_CONTAINERS: [&str; 2] =
    ["http://www.w3.org/ns/ldp#DirectContainer", "http://www.w3.org/ns/ldp#IndirectContainer"];
/// The two spellings of the preference that puts the children into the answer.
const EMBEDDING: [&str; 2] = ["#PreferContainedDescriptions", "#EmbedResources"];

pub struct Need {
    pub action: &'static str,
    pub path: String,
    pub scope: Scope,
    /// The call is for the resource's own ACL, which exists.
    pub is_for_own_acl: bool,
    /// The resources whose membership it changes, which need Write.
    pub memberships: Vec<String>,
}

pub fn need(conversion: &Conversion, line: &str, question: &Question) -> Result<Need> {
    let export = &conversion.export;
    let Call { method, path, endpoint, update } = Call::parse(line, export.base())?;
    let part = endpoint.as_deref().and_then(|endpoint| endpoint.split('/').next());
    let named = endpoint.as_deref().unwrap_or_default();
    let is_known = match part {
        _ if named.contains(ACL_DOCUMENT) => named == ACL_DOCUMENT && conversion.acls.dialect == Dialect::Fedora6,
        None | Some("fcr:metadata" | "fcr:versions" | "fcr:fixity" | "fcr:tombstone") => true,
        Some(_) => false,
    };
    if !is_known {
        let message = format!("the ACLs of `{}` do not guard {}", conversion.dialect_name(), quote(named));
        return Err(Diagnostic::usage(message).with_help("ask about a resource, or with `--action` and `--resource`"));
    }
    let exists = conversion.nearest_existing(&path) == path;
    let is_acl = part == Some(ACL_DOCUMENT) && method != Method::Post;
    let action = match method {
        _ if is_acl => "control",
        Method::Get => "read",
        Method::Put if !exists => "append",
        Method::Post if exists && !export.is_binary(&path) && part != Some("fcr:metadata") => "append",
        Method::Patch if update.as_deref().is_some_and(only_inserts) => "append",
        Method::Put | Method::Post | Method::Patch | Method::Delete => "write",
    };
    let embeds = question.header("Prefer")?.iter().any(|prefer| {
        let included = prefer.split(';').find(|part| part.trim_start().starts_with("include"));
        included.is_some_and(|included| EMBEDDING.iter().any(|name| included.contains(name)))
    });
    let scope = match method {
        Method::Get if embeds && part.is_none() => Scope::Children,
        Method::Delete if part.is_none() => Scope::Descendants,
        _ => Scope::Immediate,
    };
    let memberships =
        if part.is_none() { memberships(conversion, method, &path, update.as_deref()) } else { Vec::new() };
    let is_for_own_acl =
        is_acl && (conversion.acls.bearers.contains_key(&path) || export.node(&child(&path, ACL_DOCUMENT)).is_some());
    Ok(Need { action, path, scope, is_for_own_acl, memberships })
}

/// The membership resources that a call on `path` changes.
fn memberships(
    conversion: &Conversion,
    method: Method,
    path: &str,
    update: Option<&[GraphUpdateOperation]>,
) -> Vec<String> {
    let export = &conversion.export;
    let container = |path| export.node(path).filter(|node| MEMBERSHIP_CONTAINERS.iter().any(|class| node.is_a(class)));
    // Folders that are no resources can lie between a resource and its container.
    let above = parent(path).map(|above| if export.contains(path) { export.nearest_existing(above) } else { above });
    let containers = match method {
        Method::Get | Method::Patch => [None, None],
        Method::Post => [Some(path), None],
        Method::Put => [above, None],
        Method::Delete => [Some(path), above],
    };
    let containers = containers.into_iter().flatten().filter_map(container);
    let stated = containers.flat_map(|node| node.values(MEMBERSHIP_RESOURCE)).filter_map(Statement::iri);
    let patched = update.filter(|_| container(path).is_some()).into_iter().flatten().flat_map(patched_memberships);
    stated.map(str::to_owned).chain(patched).filter_map(|iri| Some(export.base().locate(&iri)?.0)).collect()
}

/// The membership resources that an operation sets or takes away.
fn patched_memberships(operation: &GraphUpdateOperation) -> Vec<String> {
    let property = NamedNode::new_unchecked(MEMBERSHIP_RESOURCE);
    let pattern = NamedNodePattern::from(property.clone());
    let objects: Vec<TermPattern> = match operation {
        GraphUpdateOperation::InsertData { data } => {
            data.iter().filter(|quad| quad.predicate == property).map(|quad| quad.object.clone().into()).collect()
        }
        GraphUpdateOperation::DeleteData { data } => {
            let objects = data.iter().filter(|quad| quad.predicate == property).map(|quad| quad.object.clone());
            objects.map(|object| Term::from(object).into()).collect()
        }
        GraphUpdateOperation::DeleteInsert { delete, insert, .. } => {
            let deleted = delete.iter().filter(|quad| quad.predicate == pattern).map(|quad| quad.object.clone().into());
            let inserted = insert.iter().filter(|quad| quad.predicate == pattern).map(|quad| quad.object.clone());
            deleted.chain(inserted).collect()
        }
        _ => Vec::new(),
    };
    let iri = |object| if let TermPattern::NamedNode(node) = object { Some(node.into_string()) } else { None };
    objects.into_iter().filter_map(iri).collect()
}

fn only_inserts(operations: &[GraphUpdateOperation]) -> bool {
    operations.iter().all(|operation| match operation {
        GraphUpdateOperation::InsertData { .. } => true,
        GraphUpdateOperation::DeleteData { data } => data.is_empty(),
        GraphUpdateOperation::DeleteInsert { delete, .. } => delete.is_empty(),
        _ => false,
    })
}
