//! The attributes and actions of the delegate.

use std::sync::LazyLock;

use super::common::{self, ATTRIBUTES};
use crate::repository::hydra;
use crate::server::{ActionKind, Vocabulary};
use crate::xacml::value::DataType;
use crate::xacml::{Attribute, Section, names};

pub const ROLE: &str = "fcrepo-xacml:subject-role";
/// How the released code spells the manual's group attribute.
pub const RELEASED_GROUP: &str = "fcrepo-xacml:subject-group";
pub const REQUEST_TIME: &str = "urn:oasis:names:tc:xacml:1.0:subject:request-time";
pub const SESSION_START: &str = "urn:oasis:names:tc:xacml:1.0:subject:session-start-time";
pub const ACTION_NAMESPACE: &str = "urn:oasis:names:tc:xacml:1.0:action:action-namespace";
pub const URI: &str = "urn:fedora:xacml:2.0:resource:resource-uri";
pub const PARENT: &str = "fcrepo-xacml:resource-parent";
pub const ANCESTOR: &str = "urn:oasis:names:tc:xacml:2.0:resource:resource-ancestor";
pub const ANCESTOR_OR_SELF: &str = "urn:oasis:names:tc:xacml:2.0:resource:resource-ancestor-or-self";
pub const WORKSPACE: &str = "fcrepo-xacml:resource-workspace";
pub const RELEASED_WORKSPACE: &str = "urn:fedora:xacml:2.0:resource:resource-workspace";
pub const ADDRESS: &str = "urn:fedora:xacml:2.0:environment:original-ip-address";
/// What Fedora 4 first called a binary's MIME type.
pub const MIME_TYPE: &str = "http://fedora.info/definitions/v4/repository#mimeType";

/// The subject attributes that only the site's login can give, and so only `--subject-attr`.
const FROM_THE_LOGIN: [&str; 4] = [
    "urn:oasis:names:tc:xacml:1.0:subject:subject-id-qualifier",
    "urn:oasis:names:tc:xacml:1.0:subject:authn-locality:authentication-method",
    names::SUBJECT_ADDRESS,
    "urn:oasis:names:tc:xacml:1.0:subject:authn-locality:dns-name",
];

/// ModeShape's permissions.
pub const ACTIONS: [(&str, ActionKind); 16] = [
    ("read", ActionKind::Read),
    ("add_node", ActionKind::Change),
    ("set_property", ActionKind::Change),
    ("remove", ActionKind::Delete),
    ("remove_child_nodes", ActionKind::Delete),
    ("read_access_control", ActionKind::Administer),
    ("modify_access_control", ActionKind::Administer),
    ("register_namespace", ActionKind::Administer),
    ("register_type", ActionKind::Administer),
    ("unlock_any", ActionKind::Administer),
    ("create_workspace", ActionKind::Administer),
    ("delete_workspace", ActionKind::Administer),
    ("index_workspace", ActionKind::Administer),
    ("monitor", ActionKind::Administer),
    ("backup", ActionKind::Administer),
    ("restore", ActionKind::Administer),
];

pub struct Own {
    pub role: Attribute,
    pub released_group: Attribute,
    pub address: Attribute,
    /// No policy reads it. It lists the properties that govern access among those that the call changes.
    pub changed_property: Attribute,
    /// What the server works out from the path, the action and the clock, and puts into every request.
    pub derived: [Attribute; 13],
}

pub static OWN: LazyLock<Own> = LazyLock::new(|| Own {
    role: Attribute::string(Section::Subject, ROLE),
    released_group: Attribute::string(Section::Subject, RELEASED_GROUP),
    address: Attribute::string(Section::Environment, ADDRESS),
    changed_property: Attribute::string(Section::Resource, "urn:fxacml:resource:changed-property"),
    derived: [
        (Section::Subject, REQUEST_TIME, DataType::DateTime),
        (Section::Subject, SESSION_START, DataType::DateTime),
        (Section::Resource, URI, DataType::AnyUri),
        (Section::Resource, PARENT, DataType::String),
        (Section::Resource, ANCESTOR, DataType::String),
        (Section::Resource, ANCESTOR_OR_SELF, DataType::String),
        (Section::Resource, WORKSPACE, DataType::String),
        (Section::Resource, RELEASED_WORKSPACE, DataType::String),
        (Section::Resource, names::SCOPE, DataType::String),
        (Section::Action, ACTION_NAMESPACE, DataType::String),
        (Section::Environment, names::CURRENT_TIME, DataType::Time),
        (Section::Environment, names::CURRENT_DATE, DataType::Date),
        (Section::Environment, names::CURRENT_DATE_TIME, DataType::DateTime),
    ]
    .map(|(section, id, data_type)| Attribute::new(section, id, data_type)),
});

pub fn vocabulary() -> Vocabulary {
    let common::Attributes { user, group, action, resource, types, .. } = *ATTRIBUTES;
    let Own { role, released_group, address, derived, .. } = *OWN;
    let derived_but = |ids: &'static [&str]| derived.into_iter().filter(|attribute| !ids.contains(&attribute.id()));
    let supplied = [user, group, released_group, role, action, resource, types, address].into_iter().chain(derived);
    let known = supplied
        .map(|attribute| (attribute.section(), attribute.id()))
        .chain(FROM_THE_LOGIN.map(|id| (Section::Subject, id)))
        .chain(hydra::ATTRIBUTES.map(|id| (Section::Resource, id)));
    let no_ancestors = "the released delegate has no ancestor attributes";
    let only_iris = "the released delegate finds only predicates whose values are IRIs";
    Vocabulary {
        role: Some(role),
        address: Some(address),
        single_valued: [user, action, resource, address]
            .into_iter()
            .chain(derived_but(&[ANCESTOR, ANCESTOR_OR_SELF]))
            .collect(),
        always_present: [action, resource, address].into_iter().chain(derived_but(&[ANCESTOR, PARENT])).collect(),
        known: known.collect(),
        never_supplied: vec![
            (Section::Environment, ADDRESS, "the released delegate files the client's address under the action"),
            (Section::Resource, PARENT, no_ancestors),
            (Section::Resource, ANCESTOR, no_ancestors),
            (Section::Resource, ANCESTOR_OR_SELF, no_ancestors),
            (Section::Resource, names::SCOPE, "the released delegate never sets a scope"),
            (Section::Resource, MIME_TYPE, only_iris),
            (Section::Resource, crate::repository::rdf::vocabulary::HAS_MIME_TYPE, only_iris),
        ],
        ..common::vocabulary(&ACTIONS, "set_property")
    }
}
