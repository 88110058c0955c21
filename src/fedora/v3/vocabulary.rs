//! The attributes that a Fedora 3 server supplies.

use std::sync::LazyLock;

use super::actions::{self, ACTIONS, Target};
use super::id;
use crate::repository::hydra;
use crate::server::{Action, ActionKind, Takes, Vocabulary};
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Attribute, Section, names};

pub const HAS_MODEL: &str = "info:fedora/fedora-system:def/model#hasModel";
pub const ROLE: &str = "fedoraRole";
pub const GROUP: &str = "group";
pub const HTTP_REQUEST: &str = id!("environment:httpRequest:");

/// The attributes of every request, interned once.
pub struct Core {
    pub subject_id: Attribute,
    pub login: Attribute,
    pub action_id: Attribute,
    pub action: Attribute,
    pub api: Attribute,
    pub resource_id: Attribute,
    pub pid: Attribute,
    pub namespace: Attribute,
    pub datastream: Attribute,
    pub address: Attribute,
}

pub static CORE: LazyLock<Core> = LazyLock::new(|| Core {
    subject_id: Attribute::string(Section::Subject, names::SUBJECT_ID),
    login: Attribute::string(Section::Subject, id!("subject:loginId")),
    action_id: Attribute::string(Section::Action, names::ACTION_ID),
    action: Attribute::string(Section::Action, id!("action:id")),
    api: Attribute::string(Section::Action, id!("action:api")),
    resource_id: Attribute::new(Section::Resource, names::RESOURCE_ID, DataType::AnyUri),
    pid: Attribute::string(Section::Resource, id!("resource:object:pid")),
    namespace: Attribute::string(Section::Resource, id!("resource:object:namespace")),
    datastream: Attribute::string(Section::Resource, id!("resource:datastream:id")),
    address: Attribute::string(Section::Environment, id!("environment:httpRequest:clientIpAddress")),
});

impl Core {
    /// Those that the server writes into the request itself. No finder converts them to another type.
    pub fn written(&self) -> [Attribute; 8] {
        [self.subject_id, self.login, self.action_id, self.action, self.api, self.resource_id, self.pid, self.namespace]
    }
}

macro_rules! ids {
    ($($stem:literal: $($name:literal)*;)*) => {
        [$($(concat!("urn:fedora:names:fedora:2.1:", $stem, $name),)*)*]
    };
}

const SUBJECT: &[&str] = &ids! { "subject:": "loginId" "subjectRepresented"; };
const ACTION: &[&str] = &ids! { "action:": "id" "api"; "resource:": "ticketIssuedDateTime"; };
const RESOURCE: &[&str] = &ids! {
    "resource:": "asOfDateTime" "ticketIssuedDateTime";
    "resource:object:": "pid" "namespace" "state" "createdDate" "lastModifiedDate" "newState" "context" "encoding"
        "formatUri" "nPids";
    "resource:datastream:": "id" "state" "mimeType" "formatUri" "location" "locationType" "infoType" "createdDate"
        "asOfDateTime" "contentLength" "controlGroup" "checksum" "checksumType" "fileUri" "newState" "newMimeType"
        "newFormatUri" "newLocation" "newChecksum" "newChecksumType" "newVersionable";
    "resource:disseminator:": "method" "state";
    "resource:sdef:": "pid" "namespace" "state";
    "resource:sdep:": "pid" "namespace" "state";
};
const RESOURCE_BAGS: &[&str] = &ids! { "resource:": "object:owner" "datastream:altIds" "datastream:newAltIds"; };
const ENVIRONMENT: &[&str] = &ids! {
    "environment:": "currentDate" "currentTime" "currentDateTime";
    "environment:httpRequest:": "clientIpAddress" "clientFqdn" "serverIpAddress" "serverFqdn" "serverPort" "method"
        "protocol" "scheme" "security" "authType" "contentType" "contentLength" "sessionEncoding" "sessionStatus"
        "messageProtocol";
};

/// The types to which the server's finders convert a text. Asked for in another, an attribute is an empty bag.
pub const FOUND_TYPES: [DataType; 5] =
    [DataType::String, DataType::Integer, DataType::Date, DataType::Time, DataType::DateTime];

fn in_section(section: Section, ids: &'static [&'static str]) -> impl Iterator<Item = (Section, &'static str)> {
    ids.iter().map(move |&id| (section, id))
}

fn single_valued() -> impl Iterator<Item = (Section, &'static str)> {
    in_section(Section::Subject, SUBJECT)
        .chain(in_section(Section::Action, ACTION))
        .chain(in_section(Section::Resource, RESOURCE))
        .chain(in_section(Section::Environment, ENVIRONMENT))
        .chain(in_section(Section::Environment, &[names::CURRENT_DATE, names::CURRENT_TIME, names::CURRENT_DATE_TIME]))
        .chain(in_section(Section::Resource, &[hydra::EMBARGO]))
}

/// Every identifier that is the same at all sites.
pub fn known() -> impl Iterator<Item = (Section, &'static str)> {
    single_valued()
        .chain(in_section(Section::Resource, RESOURCE_BAGS))
        .chain(in_section(Section::Resource, &hydra::ATTRIBUTES).filter(|(_, id)| *id != hydra::EMBARGO))
        .chain(in_section(Section::Resource, &[HAS_MODEL, names::RESOURCE_ID]))
        .chain(in_section(Section::Subject, &[ROLE, names::SUBJECT_ID]))
        .chain(in_section(Section::Action, &[names::ACTION_ID]))
}

pub fn vocabulary() -> Vocabulary {
    let core = &*CORE;
    let in_each_type = |(section, id)| FOUND_TYPES.map(|data_type| Attribute::new(section, id, data_type));
    let clock = [
        (id!("environment:currentDate"), DataType::Date),
        (id!("environment:currentTime"), DataType::Time),
        (id!("environment:currentDateTime"), DataType::DateTime),
        (names::CURRENT_DATE, DataType::Date),
        (names::CURRENT_TIME, DataType::Time),
        (names::CURRENT_DATE_TIME, DataType::DateTime),
    ];
    let clock = clock.map(|(id, data_type)| Attribute::new(Section::Environment, id, data_type));
    let always_written = core.written().into_iter().filter(|&attribute| attribute != core.login);
    Vocabulary {
        login: core.login,
        visitor_login: None,
        role: Some(Attribute::string(Section::Subject, ROLE)),
        group: Some(Attribute::string(Section::Subject, GROUP)),
        administrator: Some("administrator"),
        action: core.action,
        actions: ACTIONS.iter().map(describe).collect(),
        usual_actions: ["getDatastreamDissemination", "modifyObject", "purgeObject"],
        resource: core.pid,
        datastream: Some(core.datastream),
        address: Some(core.address),
        single_valued: single_valued()
            .flat_map(in_each_type)
            .chain([core.subject_id, core.action_id, core.resource_id])
            .collect(),
        always_present: always_written.chain([core.address]).chain(clock).collect(),
        known: known().collect(),
        from_resource: Vec::new(),
        never_supplied: vec![
            (Section::Resource, id!("resource:object:contentModel"), "Fedora 3 replaced it with `model#hasModel`"),
            (Section::Resource, id!("resource:object:objectType"), "Fedora 3 no longer has types of object"),
        ],
    }
}

/// The attributes that follow from an action.
pub type ActionValues = [(Attribute, Value); 3];

pub fn values(action: &actions::Action) -> ActionValues {
    [(CORE.action, &*action.id()), (CORE.api, action.api), (CORE.action_id, "")]
        .map(|(attribute, text)| (attribute, Value::string(text)))
}

pub fn describe(action: &actions::Action) -> Action {
    let is = |stems: &[&str]| stems.iter().any(|stem| action.name.starts_with(stem));
    let kind = match action.name {
        "reloadPolicies" | "retrieveFile" => ActionKind::Administer,
        "purgeObject" | "purgeDatastream" => ActionKind::Delete,
        _ if is(&["add", "getNextPid", "ingest", "modify", "purge", "set", "upload"]) => ActionKind::Change,
        _ => ActionKind::Read,
    };
    let takes = match action.target {
        Target::Server | Target::Namespace | Target::FileUri => Takes::Nothing,
        Target::NewObject | Target::Object => Takes::Resource,
        Target::NewDatastream | Target::Datastream => Takes::Datastream,
    };
    Action { name: action.name, values: values(action).into(), kind, takes }
}
