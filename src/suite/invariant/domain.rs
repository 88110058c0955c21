//! The set of requests that an invariant speaks of.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Prover;
use super::realm::Situation;
use crate::analysis::{Set, Space};
use crate::server::Question;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::suite::RULE;
use crate::suite::keys::{Setter, Texts};
use crate::xacml::pattern::{Pattern, escape};
use crate::xacml::{Attribute, Dialect, Request, Section};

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
            parts.push(self.any_value(space, texts, set, attributes)?);
        }
        for (_, texts, set) in self.keys.exclusions() {
            parts.push(!self.any_value(space, texts, set, attributes)?);
        }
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
            attribute.section() == Section::Subject
                && situation.fixed.entry(*attribute).is_none()
                && !self.is_address(*attribute)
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

    /// The requests that have one of a key's values.
    fn any_value(
        &self,
        space: &mut Space,
        texts: &Texts,
        set: Setter,
        attributes: &mut BTreeSet<Attribute>,
    ) -> Result<Set> {
        let mut sets = Vec::new();
        for text in texts.all() {
            let mut question = Question::default();
            set(&mut question, text.clone());
            let mut named = self.server.named(&question)?;
            let unasked = self.server.named(&Question::default())?;
            let login = self.server.vocabulary().login;
            // A user's name brings that user's attributes, and those must not narrow the exclusion.
            let is_meant = |attribute: Attribute| {
                if question.user.is_some() { attribute == login } else { unasked.entry(attribute).is_none() }
            };
            named.retain(is_meant);
            attributes.extend(named.entries().iter().map(|entry| entry.attribute));
            if named.entries().is_empty() {
                return Err(Diagnostic::error(RULE, format!("{} sets no attribute under this profile", quote(text)))
                    .with_help("remove it"));
            }
            sets.push(holding(space, &named));
        }
        Ok(space.any(sets))
    }
}

/// The requests that have at least the values of `request`.
fn holding(space: &mut Space, request: &Request) -> Set {
    let values = request.entries().iter().flat_map(|entry| entry.values().iter().map(|value| (entry.attribute, value)));
    let sets: Vec<Set> = values.map(|(attribute, value)| space.has(attribute, value)).collect();
    space.all(sets)
}
