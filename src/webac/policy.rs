//! Turns the planned sections into a policy set. Every node points at the Turtle that it came from.

use std::sync::Arc;

use rayon::prelude::*;

use super::matches::{Alternatives, At};
use super::model::Acls;
use super::plan::{Extent, Grant, Section};
use super::subjects::Subjects;
use super::{Dialect, wording};
use crate::repository::rdf::BaseUrl;
use crate::source::Result;
use crate::xacml::{self, Algorithm, AnyOf, Body, Effect, Member, Policy, Rule, Target};

pub const POLICY_SET_ID: &str = "info:fedora/policies/WebACPolicySet";

pub fn policy_set(acls: &Acls, sections: &[Section<'_>], base: &BaseUrl) -> Result<Policy> {
    let subjects = Subjects::new(sections)?;
    let members = sections.par_iter().map(|section| Ok(Member::Policy(Arc::new(policy(section, &subjects)?))));
    let body = Body::Members(members.collect::<Result<Vec<_>>>()?.into());
    let version = if acls.dialect == Dialect::Fedora4 { 4 } else { 6 };
    let description = format!(
        "The WebAC ACLs of {}, as Fedora {version} applies them. The nearest ACL governs alone, so deeper ones come first.",
        base.as_str()
    );
    let span = sections.first().map_or(&acls.root.span, |first| &first.acl.span);
    let set = Policy::new(POLICY_SET_ID, Target::default(), Algorithm::FirstApplicable, body, span);
    Ok(Policy { description: Some(description.into()), ..set })
}

fn policy(section: &Section<'_>, subjects: &Subjects<'_>) -> Result<Policy> {
    let acl = section.acl;
    let at = At(&acl.span);
    let governed = section.bearers.iter().map(|bearer| at.extent(Extent::from(bearer, acl.is_inherited)));
    let target = target([(xacml::Section::Resource, governed.collect::<Result<_>>()?)]);
    let otherwise = Rule {
        id: "not-granted".into(),
        effect: Effect::Deny,
        description: Some("Refuses whatever this ACL does not grant.".into()),
        target: Target::default(),
        condition: None,
        span: acl.span.clone(),
    };
    let rules = section
        .grants
        .iter()
        .map(|grant| rule(section, grant, subjects))
        .chain([Ok(otherwise)])
        .collect::<Result<_>>()?;
    let id = match section.level {
        Some(level) => format!("{}{}level-{level}", acl.iri, if acl.iri.contains('#') { '-' } else { '#' }),
        None => acl.iri.clone(),
    };
    let description = match section.bearers[..] {
        [] => format!("The root ACL, for {}.", wording::domain(section)),
        _ if acl.is_inherited => format!("The ACL of {}, except where a nearer ACL governs.", wording::domain(section)),
        _ => format!("The ACL of {}, which is not inherited.", wording::domain(section)),
    };
    let policy = Policy::new(&id, target, Algorithm::FirstApplicable, Body::Rules(rules), &acl.span);
    Ok(Policy { description: Some(description.into()), ..policy })
}

fn rule(section: &Section<'_>, grant: &Grant<'_>, subjects: &Subjects<'_>) -> Result<Rule> {
    let authorization = grant.authorization;
    let at = At(&authorization.span);
    let (subjects, condition) = subjects.of(&at, &authorization.agents)?;
    let resources = grant.places.iter().map(|&place| at.place(place)).collect::<Result<_>>()?;
    let actions = vec![vec![at.modes(&authorization.modes)?]];
    let source = if section.bearers.is_empty() {
        "the root ACL".to_owned()
    } else {
        format!("the authorization {}", authorization.iri)
    };
    Ok(Rule {
        id: authorization.iri.as_str().into(),
        effect: Effect::Permit,
        description: Some(format!("Lets {}. From {source}.", wording::grant(section, grant)).into()),
        target: target([
            (xacml::Section::Subject, subjects),
            (xacml::Section::Resource, resources),
            (xacml::Section::Action, actions),
        ]),
        condition: condition.map(Box::new),
        span: authorization.span.clone(),
    })
}

/// A section with no alternative, or with one that asks nothing, takes anything.
fn target<const N: usize>(sections: [(xacml::Section, Alternatives); N]) -> Target {
    let restricting = sections
        .into_iter()
        .filter(|(_, alternatives)| !alternatives.is_empty() && !alternatives.iter().any(Vec::is_empty));
    let any_of = |(section, alternatives): (_, Alternatives)| AnyOf {
        section,
        alternatives: alternatives.into_iter().map(Vec::into).collect(),
    };
    Target { sections: restricting.map(any_of).collect() }
}
