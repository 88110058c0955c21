//! Fedora 3 asks about some actions, such as `describeRepository`, with no object at hand.

use std::collections::BTreeSet;

use super::Prover;
use crate::analysis::{Set, Space};
use crate::fedora::v3::id;
use crate::fedora::v3::vocabulary::HAS_MODEL;
use crate::repository::hydra;
use crate::server::{Action, Question, Takes};
use crate::site::subject::is_from_resource;
use crate::xacml::{Attribute, Request, Section};

const OF_AN_OBJECT: [&str; 5] = [
    id!("resource:object:state"),
    id!("resource:object:owner"),
    id!("resource:object:createdDate"),
    id!("resource:object:lastModifiedDate"),
    HAS_MODEL,
];

/// Whether only a stored object or its datastream can give it a value.
fn is_stored(attribute: Attribute) -> bool {
    let id = attribute.id();
    attribute.section() == Section::Resource
        && (OF_AN_OBJECT.contains(&id)
            || hydra::ATTRIBUTES.contains(&id)
            || id.starts_with(id!("resource:datastream:")))
}

impl Prover<'_> {
    /// The requests that say nothing of an object if their action involves none, as far as the attributes `read` go.
    pub(super) fn objectless(&self, space: &mut Space, read: &BTreeSet<Attribute>) -> Set {
        let actions = &self.server.vocabulary().actions;
        if actions.iter().all(|action| action.takes != Takes::Nothing) {
            return Set::ALL;
        }
        let ways = actions.iter().map(|action| {
            let blank = (action.takes == Takes::Nothing).then(|| self.blank(space, action, read)).flatten();
            let asked = space.action(action);
            space.and(asked, blank.unwrap_or(Set::ALL))
        });
        let ways: Vec<Set> = ways.collect();
        space.any(ways)
    }

    /// What the server writes in the place of an object. An attribute that follows the call's argument stays open.
    fn blank(&self, space: &mut Space, action: &Action, read: &BTreeSet<Attribute>) -> Option<Set> {
        let vocabulary = self.server.vocabulary();
        let ask = |resource: Option<&str>| -> Option<Request> {
            let (action, resource) = (Some(action.name.into()), resource.map(Into::into));
            self.server.ask(&Question { action, resource, ..Question::default() }).ok()?.requests.pop()
        };
        let (bare, aimed) = (ask(None)?, ask(Some("some:argument"))?);
        let is_fixed =
            |attribute: &Attribute| match aimed.entries().iter().find(|one| one.attribute.has_name_of(*attribute)) {
                Some(entry) => {
                    entry.attribute == *attribute
                        && attribute.section() == Section::Resource
                        && entry.values() == bare.values(*attribute)
                }
                None => is_stored(*attribute) || is_from_resource(vocabulary, *attribute),
            };
        let fixed = read.iter().copied().chain([vocabulary.resource]).chain(vocabulary.datastream).filter(is_fixed);
        let parts: Vec<Set> = fixed.map(|attribute| space.exactly(attribute, bare.values(attribute))).collect();
        Some(space.all(parts))
    }
}
