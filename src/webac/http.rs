//! What a REST call needs under WebAC.

use spargebra::GraphUpdateOperation;

use super::vocabulary::ACL_DOCUMENT;
use super::{Conversion, Dialect};
use crate::repository::rdf::call::{Call, Method};
use crate::repository::rdf::names::{child, parent};
use crate::repository::rdf::{Node, Statement};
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
    let is_known = match part {
        None | Some("fcr:metadata" | "fcr:versions" | "fcr:fixity" | "fcr:tombstone") => true,
        Some(other) => other == ACL_DOCUMENT && conversion.acls.dialect == Dialect::Fedora6,
    };
    if !is_known {
        let message =
            format!("the ACLs of `{}` do not guard {}", conversion.dialect_name(), quote(part.unwrap_or_default()));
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
    let containers = match method {
        _ if part.is_some() => [None, None],
        Method::Get | Method::Patch => [None, None],
        Method::Post => [Some(path.as_str()), None],
        Method::Put => [parent(&path), None],
        Method::Delete => [Some(path.as_str()), parent(&path)],
    };
    let has_members = |node: &Node<'_>| MEMBERSHIP_CONTAINERS.iter().any(|class| node.is_a(class));
    let containers =
        containers.into_iter().flatten().filter_map(|container| export.node(container)).filter(has_members);
    let named = containers.flat_map(|container| container.values(MEMBERSHIP_RESOURCE)).filter_map(Statement::iri);
    let memberships = named.filter_map(|iri| export.base().locate(iri)).map(|(path, _)| path).collect();
    let is_for_own_acl =
        is_acl && (conversion.acls.bearers.contains_key(&path) || export.node(&child(&path, ACL_DOCUMENT)).is_some());
    Ok(Need { action, path, scope, is_for_own_acl, memberships })
}

fn only_inserts(operations: &[GraphUpdateOperation]) -> bool {
    operations.iter().all(|operation| match operation {
        GraphUpdateOperation::InsertData { .. } => true,
        GraphUpdateOperation::DeleteData { data } => data.is_empty(),
        GraphUpdateOperation::DeleteInsert { delete, .. } => delete.is_empty(),
        _ => false,
    })
}
