//! What is known before any resource is: the subject, the action, the environment, and what flags fix.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::mapping::Fields;
use crate::engine::{Finder, Program};
use crate::fedora::v3::vocabulary::{CORE, FOUND_TYPES};
use crate::server::{Profile, Question, Takes};
use crate::source::Result;
use crate::xacml::names::{SCOPE, SCOPE_2};
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Designator, Lookup, Request, Section};

/// The bag of each designator that does not depend on the index, by attribute and issuer.
#[derive(PartialEq, Eq, Hash)]
pub struct Known(BTreeMap<(Attribute, Issuer), Arc<[Value]>>);

type Issuer = Option<Arc<str>>;

/// A question about all resources.
#[derive(Clone, Copy)]
pub struct Inquiry<'a> {
    pub profile: Profile,
    pub question: &'a Question,
    pub fields: Fields<'a>,
}

impl Known {
    pub fn gather(inquiry: Inquiry, program: &Program, request: &Request, finder: &dyn Finder) -> Result<Known> {
        let mut asked = std::collections::BTreeSet::new();
        for node in program.nodes() {
            node.policy.lookups(&mut |lookup| {
                if let Lookup::Designator(designator) = lookup {
                    asked.insert((designator.attribute, designator.issuer.clone()));
                }
            });
        }
        let mut known = BTreeMap::new();
        for (attribute, issuer) in asked {
            let is_open = attribute.section() == Section::Resource && !inquiry.fixes(attribute);
            let values = match (request.entry(attribute), issuer.as_deref()) {
                // No flag and no finder gives a value an issuer.
                (_, Some(_)) => Arc::default(),
                _ if is_open && inquiry.rules_out(attribute, request) => Arc::default(),
                _ if is_open => continue,
                (Some(entry), None) => entry.values().into(),
                (None, None) => match finder.find(attribute, request)? {
                    Some(found) => found.values,
                    None if inquiry.may_follow_resource(attribute) => continue,
                    None => Arc::default(),
                },
            };
            known.insert((attribute, issuer), values);
        }
        Ok(Known(known))
    }

    pub fn values(&self, designator: &Designator) -> Option<&Arc<[Value]>> {
        self.0.get(&(designator.attribute, designator.issuer.clone()))
    }

    /// The current date or time, if a policy asks for it.
    pub fn clock(&self) -> Option<&Value> {
        let is_clock =
            |attribute: Attribute| attribute.section() == Section::Environment && attribute.id().contains(":current");
        self.0.iter().find_map(|((attribute, _), values)| values.first().filter(|_| is_clock(*attribute)))
    }
}

impl Inquiry<'_> {
    /// Whether an attribute of the resource is the same for all, because a flag or the server says so.
    pub fn fixes(self, attribute: Attribute) -> bool {
        let is_workspace = self.profile == Profile::Fedora4 && attribute.id().ends_with(":resource-workspace");
        if is_workspace || matches!(attribute.id(), SCOPE | SCOPE_2) {
            return true;
        }
        let names = [attribute.id(), attribute.short_name()];
        self.question
            .attributes()
            .flatten()
            .any(|(section, id, ..)| section == Section::Resource && names.contains(&id))
    }

    /// FeSL can be configured to take an attribute of any section from the resource's relationships.
    fn may_follow_resource(self, attribute: Attribute) -> bool {
        self.fields.vocabulary.from_resource.iter().any(|derived| derived.has_name_of(attribute))
    }

    /// Whether the server never supplies this attribute of a resource, whatever an index has under its name.
    fn rules_out(self, attribute: Attribute, request: &Request) -> bool {
        let vocabulary = self.fields.vocabulary;
        let has_other_type = request.entry(attribute).is_none()
            && request.entries().iter().any(|entry| entry.attribute.has_name_of(attribute));
        let is_unconvertible = self.profile == Profile::Fedora3
            && attribute != CORE.resource_id
            && !FOUND_TYPES.contains(&attribute.data_type());
        let stem = |attribute: Attribute| attribute.id().rsplit_once(':').map(|(stem, _)| stem);
        let is_of_datastream = vocabulary.datastream.is_some_and(|id| stem(id) == stem(attribute));
        let action = vocabulary.actions.iter().find(|action| Some(action.name) == self.question.action.as_deref());
        let lacks_datastream = action.is_some_and(|action| action.takes == Takes::Resource);
        self.fields.is_absent(attribute) || has_other_type || is_unconvertible || (is_of_datastream && lacks_datastream)
    }
}
