//! The set of requests that an invariant speaks of.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Prover;
use super::realm::Situation;
use crate::analysis::{Set, Space};
use crate::server::{Action, Question};
use crate::site::subject;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::suite::RULE;
use crate::suite::keys::{Setter, Texts};
use crate::xacml::pattern::{Pattern, escape};
use crate::xacml::{Attribute, Dialect, Request, names};

impl Prover<'_> {
    /// The attributes that the keys test are added to `attributes`.
    pub(super) fn meant(
        &self,
        space: &mut Space,
        situations: &[Situation],
        attributes: &mut BTreeSet<Attribute>,
    ) -> Result<Set> {
        let mut parts = Vec::new();
        for (_, texts, set) in self.keys.choices().into_iter().filter(|(_, texts, _)| texts.0.is_some()) {
            parts.push(self.any_value(space, texts, set, holding, attributes)?);
        }
        for (_, texts, set) in self.keys.exclusions() {
            parts.push(!self.any_value(space, texts, set, holding_any, attributes)?);
        }
        parts.push(self.objectless(space, attributes));
        let situations: Vec<Set> =
            situations.iter().map(|situation| self.situated(space, situation, attributes)).collect();
        parts.push(space.any(situations));
        if let Some(path) = self.below {
            let stem = escape(path.trim_end_matches('/'));
            let pattern = Pattern::new(&format!(r"^{}/(\{{.*|[^/]+)$", stem), Dialect::Standard).map_err(|error| {
                Diagnostic::error(RULE, format!("cannot reason about what is below {}: {}", quote(path), error.message))
            })?;
            parts.push(space.matching(self.server.vocabulary().resource, &Arc::new(pattern)));
        }
        Ok(space.all(parts))
    }

    fn situated(&self, space: &mut Space, situation: &Situation, attributes: &BTreeSet<Attribute>) -> Set {
        let vocabulary = self.server.vocabulary();
        let mut parts = vec![space.named(&situation.fixed, vocabulary), holding(space, &situation.held)];
        let is_personal = |attribute: &Attribute| {
            subject::is_personal(vocabulary, *attribute)
                && situation.fixed.entry(*attribute).is_none()
                && !vocabulary.always_present.contains(attribute)
        };
        let mut absent = situation.absent.clone();
        if self.keys.anonymous {
            absent.extend(attributes.iter().copied().chain([vocabulary.login]).filter(is_personal));
        }
        // A key whose list is empty names an attribute too.
        for (texts, attribute) in [(&self.keys.role, vocabulary.role), (&self.keys.group, vocabulary.group)] {
            absent.extend(attribute.filter(|attribute| texts.0.is_some() && is_personal(attribute)));
        }
        parts.extend(absent.into_iter().map(|attribute| !space.present(attribute)));
        space.all(parts)
    }

    /// The requests that have one of a key's values, in all the spellings that the server gives it or in any.
    fn any_value(
        &self,
        space: &mut Space,
        texts: &Texts,
        set: Setter,
        in_spellings: fn(&mut Space, &Request) -> Set,
        attributes: &mut BTreeSet<Attribute>,
    ) -> Result<Set> {
        let (mut sets, unasked) = (Vec::new(), self.server.named(&Question::default())?);
        for text in texts.all() {
            let mut question = Question::default();
            set(&mut question, text.clone());
            let mut named = self.server.named(&question)?;
            let login = self.server.vocabulary().login;
            // A user's name brings that user's attributes, and those must not narrow the exclusion.
            let is_meant = |attribute: Attribute| {
                if question.user.is_some() { attribute.has_name_of(login) } else { unasked.entry(attribute).is_none() }
            };
            named.retain(is_meant);
            attributes.extend(named.entries().iter().map(|entry| entry.attribute));
            if named.entries().is_empty() {
                return Err(Diagnostic::error(RULE, format!("{} sets no attribute under this profile", quote(text)))
                    .with_help("remove it"));
            }
            sets.push(match (&question.action, &question.resource) {
                (Some(action), _) if self.stands_for_others(action, &named) => Set::NONE,
                (Some(_), _) => holding(space, &named),
                (_, Some(_)) => self.on_resource(space, named),
                _ => in_spellings(space, &named),
            });
        }
        Ok(space.any(sets))
    }

    /// Whether the server makes the same request for an operation that is not left out, as FeSL does for all that read.
    fn stands_for_others(&self, action: &str, named: &Request) -> bool {
        let vocabulary = self.server.vocabulary();
        let word = named.text(vocabulary.action);
        let is_alike = |other: &&Action| {
            other.values.len() == named.entries().len()
                && other.values.iter().all(|(attribute, value)| named.values(*attribute).contains(value))
        };
        let is_left_out = |name: &str| {
            Some(name) == word || self.keys.not_action.all().iter().any(|text| text.rsplit('-').next() == Some(name))
        };
        word != Some(action) && !vocabulary.actions.iter().filter(is_alike).all(|other| is_left_out(other.name))
    }

    /// The requests that name the resource in any of the server's ways, and its datastream if it is one.
    fn on_resource(&self, space: &mut Space, mut named: Request) -> Set {
        let vocabulary = self.server.vocabulary();
        let mut datastream = named.clone();
        datastream.retain(|attribute| Some(attribute) == vocabulary.datastream);
        named.retain(|attribute| attribute == vocabulary.resource || attribute.id() == names::RESOURCE_ID);
        let parts = [holding_any(space, &named), holding(space, &datastream)];
        space.all(parts)
    }
}

/// For each value of `request`, the requests that have it.
fn each_value(space: &mut Space, request: &Request) -> Vec<Set> {
    let values = request.entries().iter().flat_map(|entry| entry.values().iter().map(|value| (entry.attribute, value)));
    values.map(|(attribute, value)| space.has(attribute, value)).collect()
}

fn holding(space: &mut Space, request: &Request) -> Set {
    let sets = each_value(space, request);
    space.all(sets)
}

fn holding_any(space: &mut Space, request: &Request) -> Set {
    let sets = each_value(space, request);
    space.any(sets)
}
