//! The attributes that FeSL supplies. They are far fewer than those of Fedora 3's own enforcement.

use std::sync::LazyLock;

use super::actions::{Named, WORDS, is_about_repository, operations};
use super::config::{Config, Lookup};
use crate::fedora::v3::vocabulary::{self as v3, CORE};
use crate::fedora::v3::{actions, id};
use crate::repository::hydra;
use crate::server::{Action, ActionKind, Takes, Vocabulary};
use crate::xacml::value::DataType;
use crate::xacml::{Attribute, Section, names};

pub const VISITOR: &str = "anonymous";
pub static ROLE: LazyLock<Attribute> = LazyLock::new(|| Attribute::string(Section::Subject, id!("subject:role")));
/// The three under which the user's name arrives.
pub static NAMES: LazyLock<[Attribute; 3]> = LazyLock::new(|| {
    [CORE.login, CORE.subject_id, Attribute::string(Section::Subject, id!("subject:subjectRepresented"))]
});

/// That of a site with the stock configuration.
pub fn vocabulary() -> Vocabulary {
    of(&Config::stock())
}

/// Whether it comes from a call's parameters, and not from a stored object.
fn is_parameter(id: &str) -> bool {
    let name = id.strip_prefix(id!("resource:")).unwrap_or_default();
    ["sdef:pid", "disseminator:method", "object:nPids", "object:formatUri", "object:context", "object:encoding"]
        .contains(&name)
        || name.contains(":new")
        || name.ends_with("asOfDateTime")
}

pub fn of(config: &Config) -> Vocabulary {
    let clock = [
        (names::CURRENT_DATE, DataType::Date),
        (names::CURRENT_TIME, DataType::Time),
        (names::CURRENT_DATE_TIME, DataType::DateTime),
    ];
    let clock = clock.map(|(id, data_type)| Attribute::new(Section::Environment, id, data_type));
    let actions = all_actions(config);
    let action =
        actions.first().and_then(|first| first.values.first()).map_or(CORE.action, |(attribute, _)| *attribute);
    let always_present: Vec<Attribute> =
        NAMES.into_iter().chain([action, CORE.resource_id, CORE.pid, CORE.address]).chain(clock).collect();
    let single_valued: Vec<Attribute> = always_present.iter().copied().chain([CORE.api, CORE.datastream]).collect();
    let configured = config.supplied.iter().map(|supplied| supplied.attribute);
    let known = single_valued.iter().copied().chain([*ROLE]).chain(configured);
    let mut known: Vec<_> = known.map(|attribute| (attribute.section(), attribute.id())).collect();
    known.extend(hydra::ATTRIBUTES.map(|id| (Section::Resource, id)));
    known.push((Section::Resource, id!("resource:datastream:newControlGroup")));
    let (parameters, others): (Vec<_>, Vec<_>) =
        v3::known().filter(|name| !known.contains(name)).partition(|(_, id)| is_parameter(id));
    known.extend(parameters);
    let related = config.supplied.iter().filter(|supplied| !matches!(supplied.lookup, Lookup::Foreign(..)));
    let why = |(section, id)| match id {
        v3::ROLE => (section, id, "FeSL passes roles as `urn:fedora:names:fedora:2.1:subject:role`"),
        _ => (section, id, "only Fedora 3's own enforcement supplies it, not FeSL"),
    };
    Vocabulary {
        login: CORE.login,
        visitor_login: Some(VISITOR),
        role: Some(*ROLE),
        group: Some(Attribute::string(Section::Subject, v3::GROUP)),
        administrator: Some("administrator"),
        action,
        actions,
        usual_actions: ["getDatastreamDissemination", "modifyObject", "purgeObject"],
        resource: CORE.resource_id,
        datastream: Some(CORE.datastream),
        address: Some(CORE.address),
        single_valued,
        always_present,
        from_resource: related.map(|supplied| supplied.attribute).collect(),
        known,
        never_supplied: others.into_iter().map(why).collect(),
    }
}

/// The mapping's words first, as they are the plainest names for what several operations have in common.
fn all_actions(config: &Config) -> Vec<Action> {
    let values = |named| config.mapping.attributes(named);
    let word = |(name, kind)| Action { name, values: values(Named::Word(name)), kind, takes: Takes::Resource };
    let plain = v3::vocabulary().actions;
    let operation = |action: &'static actions::Action| {
        let plain = plain.iter().find(|plain| plain.name == action.name);
        let (kind, takes) =
            plain.map_or((ActionKind::Administer, Takes::Datastream), |plain| (plain.kind, plain.takes));
        let takes = if is_about_repository(action) { Takes::Nothing } else { takes };
        Action { name: action.name, values: values(Named::Operation(action)), kind, takes }
    };
    let words = WORDS.into_iter().filter(|(name, _)| config.mapping.has_word(name));
    words.map(word).chain(operations().map(operation)).collect()
}
