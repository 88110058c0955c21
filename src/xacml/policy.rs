//! Policies, policy sets, rules and targets.

use std::sync::Arc;

use super::function::Function;
use super::value::Value;
use super::{Algorithm, Effect, Expr, Language, Literal, Lookup, Section, Version, VersionPattern};
use crate::source::Span;

/// A `Policy` or a `PolicySet`: they differ only in what they combine.
#[derive(Clone, Debug)]
pub struct Policy {
    pub id: Box<str>,
    pub version: Version,
    pub language: Language,
    /// With each run of white space as one space.
    pub description: Option<Box<str>>,
    pub target: Target,
    pub algorithm: Algorithm,
    pub body: Body,
    pub obligations: Box<[Obligation]>,
    /// Where combiner parameters stand. No standard algorithm reads them.
    pub parameters: Box<[Span]>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Body {
    Rules(Box<[Rule]>),
    Members(Box<[Member]>),
}

#[derive(Clone, Debug)]
pub enum Member {
    Policy(Arc<Policy>),
    Reference(Arc<Reference>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Policy,
    PolicySet,
}

impl Kind {
    /// As in prose.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Policy => "policy",
            Kind::PolicySet => "policy set",
        }
    }

    pub fn element(self) -> &'static str {
        match self {
            Kind::Policy => "Policy",
            Kind::PolicySet => "PolicySet",
        }
    }

    pub fn other(self) -> Kind {
        match self {
            Kind::Policy => Kind::PolicySet,
            Kind::PolicySet => Kind::Policy,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Reference {
    pub kind: Kind,
    pub id: Box<str>,
    pub version: Option<VersionPattern>,
    pub earliest: Option<VersionPattern>,
    pub latest: Option<VersionPattern>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub id: Box<str>,
    pub effect: Effect,
    pub description: Option<Box<str>>,
    pub target: Target,
    pub condition: Option<Box<Expr>>,
    pub span: Span,
}

/// Matches when each of its sections does. A section that takes anything is left out.
#[derive(Clone, Debug, Default)]
pub struct Target {
    /// In the order subject, resource, action, environment.
    pub sections: Box<[AnyOf]>,
}

/// Matches when all the matches of one alternative do.
#[derive(Clone, Debug)]
pub struct AnyOf {
    pub section: Section,
    pub alternatives: Box<[Box<[Match]>]>,
}

/// Holds when `function(literal, value)` is true of some value in the bag.
#[derive(Clone, Debug)]
pub struct Match {
    pub function: &'static Function,
    pub literal: Literal,
    pub lookup: Lookup,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Obligation {
    pub id: Box<str>,
    pub fulfill_on: Effect,
    pub assignments: Box<[Assignment]>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Assignment {
    pub id: Box<str>,
    pub value: Value,
}

impl Policy {
    /// A policy of XACML 2.0 with no description, obligations or parameters.
    pub fn new(id: &str, target: Target, algorithm: Algorithm, body: Body, span: &Span) -> Self {
        Policy {
            id: id.into(),
            version: Version::default(),
            language: Language::V2,
            description: None,
            target,
            algorithm,
            body,
            obligations: Box::default(),
            parameters: Box::default(),
            span: span.clone(),
        }
    }

    pub fn kind(&self) -> Kind {
        match self.body {
            Body::Rules(_) => Kind::Policy,
            Body::Members(_) => Kind::PolicySet,
        }
    }

    /// Its own rules; none for a policy set.
    pub fn rules(&self) -> &[Rule] {
        match &self.body {
            Body::Rules(rules) => rules,
            Body::Members(_) => &[],
        }
    }

    /// Its own members; none for a policy.
    pub fn members(&self) -> &[Member] {
        match &self.body {
            Body::Rules(_) => &[],
            Body::Members(members) => members,
        }
    }

    /// Calls `visit` on this policy and those written inside it. References are not followed.
    pub fn walk<'a>(self: &'a Arc<Self>, visit: &mut impl FnMut(&'a Arc<Policy>)) {
        visit(self);
        for member in self.members() {
            if let Member::Policy(inner) = member {
                inner.walk(visit);
            }
        }
    }

    /// The references that stand directly in this policy set.
    pub fn references(&self) -> impl Iterator<Item = &Arc<Reference>> {
        self.members().iter().filter_map(|member| match member {
            Member::Reference(reference) => Some(reference),
            Member::Policy(_) => None,
        })
    }

    /// The matches in its own target and its own rules' targets.
    pub fn matches(&self) -> impl Iterator<Item = &Match> {
        self.target.matches().chain(self.rules().iter().flat_map(|rule| rule.target.matches()))
    }

    /// Calls `visit` on each expression in its own rules' conditions.
    pub fn expressions<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.rules().iter().filter_map(|rule| rule.condition.as_deref()).for_each(|condition| condition.walk(visit));
    }

    /// Calls `visit` on each designator and selector in its own target and rules.
    pub fn lookups<'a>(&'a self, visit: &mut impl FnMut(&'a Lookup)) {
        self.matches().for_each(|matched| visit(&matched.lookup));
        self.expressions(&mut |expression| {
            if let Expr::Lookup(lookup) = expression {
                visit(lookup);
            }
        });
    }
}

impl Reference {
    pub fn accepts(&self, version: &Version) -> bool {
        self.version.as_ref().is_none_or(|pattern| pattern.matches(version))
            && self.earliest.as_ref().is_none_or(|pattern| pattern.allows_as_earliest(version))
            && self.latest.as_ref().is_none_or(|pattern| pattern.allows_as_latest(version))
    }
}

impl Target {
    pub fn is_empty(&self) -> bool {
        self.sections.is_empty()
    }

    pub fn section(&self, section: Section) -> Option<&AnyOf> {
        self.sections.iter().find(|any_of| any_of.section == section)
    }

    pub fn matches(&self) -> impl Iterator<Item = &Match> {
        self.sections.iter().flat_map(|any_of| any_of.alternatives.iter()).flatten()
    }
}
