//! What the XACML delegate and WebAC have in common, both being Fedora 4: the attributes that say who asks for what,
//! the administrator whom the servlet container lets past, and the walk over a scope.

use std::sync::LazyLock;

use crate::fedora::asking;
use crate::repository::rdf::Export;
use crate::repository::rdf::vocabulary::TYPE;
use crate::repository::users::Users;
use crate::server::{Action, ActionKind, Fixed, Question, Scope, Takes, Vocabulary};
use crate::source::words::{did_you_mean, list, quote};
use crate::source::{Diagnostic, Result};
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Attribute, Decision, Request, Section, names};

pub const ADMINISTRATOR: &str = "fedoraAdmin";

pub struct Attributes {
    pub user: Attribute,
    pub group: Attribute,
    /// No policy reads it. It carries `--role` from the question to the decision.
    pub container_role: Attribute,
    pub action: Attribute,
    pub resource: Attribute,
    pub scope: Attribute,
    pub types: Attribute,
}

pub static ATTRIBUTES: LazyLock<Attributes> = LazyLock::new(|| Attributes {
    user: Attribute::string(Section::Subject, names::SUBJECT_ID),
    group: Attribute::string(Section::Subject, names::SUBJECT_GROUP),
    container_role: Attribute::string(Section::Subject, "urn:fxacml:subject:container-role"),
    action: Attribute::string(Section::Action, names::ACTION_ID),
    resource: Attribute::string(Section::Resource, names::RESOURCE_ID),
    scope: Attribute::string(Section::Resource, names::SCOPE),
    types: Attribute::new(Section::Resource, TYPE, DataType::AnyUri),
});

static BYPASS: LazyLock<Fixed> = LazyLock::new(|| Fixed {
    decision: Decision::Permit,
    reason: format!("the container role `{ADMINISTRATOR}` bypasses authorization"),
    span: None,
});

pub fn texts(request: &Request, attribute: Attribute) -> impl Iterator<Item = &str> {
    request.values(attribute).iter().filter_map(Value::as_str)
}

/// The values that the users file gives the request's user under any of these names.
pub fn stored<'a>(users: &'a Users, request: &Request, ids: &'a [&str]) -> impl Iterator<Item = &'a str> + use<'a> {
    let user = request.text(ATTRIBUTES.user).and_then(|name| users.get(name));
    let attributes = user.into_iter().flat_map(|user| &user.attributes).filter(|(id, _)| ids.contains(&id.as_str()));
    attributes.flat_map(|(_, values)| values).map(String::as_str)
}

/// The decision for an administrator, who is not subject to any policy or ACL.
pub fn bypass(users: &Users, request: &Request) -> Option<&'static Fixed> {
    let mut roles = texts(request, ATTRIBUTES.container_role).chain(stored(users, request, &["fedoraRole"]));
    roles.any(|role| role == ADMINISTRATOR).then(|| &*BYPASS)
}

/// Adds the user, the groups and the container roles that the flags name.
pub fn add_subject(request: &mut Request, question: &Question) {
    asking::user(question).into_iter().for_each(|name| request.add(ATTRIBUTES.user, Value::string(name), "--user"));
    let given =
        [(ATTRIBUTES.group, &question.groups, "--group"), (ATTRIBUTES.container_role, &question.roles, "--role")];
    for (attribute, values, flag) in given {
        values.iter().for_each(|value| request.add(attribute, Value::string(value), flag));
    }
}

/// What holds under both profiles, given the actions of one.
pub fn vocabulary(table: &[(&'static str, ActionKind)], usual_change: &'static str) -> Vocabulary {
    let Attributes { user, group, action, resource, types, container_role, .. } = *ATTRIBUTES;
    Vocabulary {
        login: user,
        visitor_login: None,
        role: Some(container_role),
        group: Some(group),
        administrator: None,
        action,
        actions: actions(table),
        usual_actions: ["read", usual_change, "remove"],
        resource,
        datastream: None,
        address: None,
        single_valued: vec![user, action, resource],
        always_present: vec![action, resource],
        known: [user, group, action, resource, types].map(|attribute| (attribute.section(), attribute.id())).into(),
        from_resource: Vec::new(),
        never_supplied: Vec::new(),
    }
}

fn actions(table: &[(&'static str, ActionKind)]) -> Vec<Action> {
    let action = |&(name, kind): &(&'static str, ActionKind)| Action {
        name,
        values: vec![(ATTRIBUTES.action, Value::string(name))],
        kind,
        takes: Takes::Resource,
    };
    table.iter().map(action).collect()
}

/// The action that `--action` names, if it is given.
pub fn action(table: &[(&'static str, ActionKind)], question: &Question) -> Result<Option<&'static str>> {
    asking::call(question)?;
    let Some(given) = question.action.as_deref() else { return Ok(None) };
    let names = || table.iter().map(|&(name, _)| name);
    names().find(|&name| name == given).map(Some).ok_or_else(|| {
        let help = did_you_mean(given, names(), &format!("choose {}", list(names().map(quote), "or", table.len())));
        Diagnostic::usage(format!("{} is not an action of this profile", quote(given))).with_help(help)
    })
}

pub fn incomplete(missing: &str) -> Diagnostic {
    Diagnostic::usage(format!("the question names no {missing}"))
        .with_help("give `--action` and `--resource`, or a call such as `--http 'GET /rest/a'`")
}

/// The scope that a request states, or else the one that follows from its action.
pub fn scope(request: &Request) -> Result<Scope> {
    let is_stated = |entry: &crate::xacml::Entry| matches!(entry.attribute.id(), names::SCOPE | names::SCOPE_2);
    if texts(request, ATTRIBUTES.action).any(|action| action == "remove") && !request.entries().iter().any(is_stated) {
        return Ok(Scope::Descendants);
    }
    Scope::of(request)
}

/// Visits each resource below `path` that the scope takes in, as it is found.
pub fn each_below(export: &Export, path: &str, scope: Scope, mut visit: impl FnMut(&str) -> Result<()>) -> Result<()> {
    match scope {
        Scope::Immediate => Ok(()),
        Scope::Children => {
            export.children(path).iter().filter(|child| child.starts_with('/')).try_for_each(|child| visit(child))
        }
        Scope::Descendants => export.descendants(path).try_for_each(|descendant| visit(&descendant)),
    }
}

/// The same request for another resource, without what it said about the first.
pub fn moved(request: &Request, path: &str, origin: &'static str) -> Request {
    let mut moved = request.clone();
    moved.retain(|attribute| {
        attribute.section() != Section::Resource
            || attribute == ATTRIBUTES.scope
            || attribute.id().ends_with("-workspace")
    });
    moved.add(ATTRIBUTES.resource, Value::string(path), origin);
    moved
}
