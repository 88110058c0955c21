//! A decision, with the rules that made it.

use std::fmt;

use smallvec::SmallVec;

use crate::source::Span;
use crate::source::words::quote;
use crate::xacml::function::Function;
use crate::xacml::{Decision, Fault, Lookup, Obligation, Policy, Reference, Rule, Status};

#[derive(Clone, Debug)]
pub struct Outcome<'a> {
    pub decision: Decision,
    /// Each rule whose result became the decision, in order. Empty for NotApplicable.
    pub deciders: SmallVec<[Decider<'a>; 4]>,
    pub obligations: Vec<&'a Obligation>,
}

#[derive(Clone, Debug)]
pub struct Decider<'a> {
    pub policy: &'a Policy,
    /// `None` when the policy failed before it reached a rule.
    pub rule: Option<&'a Rule>,
    /// The error that made it Indeterminate, which an algorithm may have turned into Deny.
    pub failure: Option<Box<Failure<'a>>>,
}

/// Why something is Indeterminate.
#[derive(Clone, Debug)]
pub enum Failure<'a> {
    /// A `MustBePresent` bag is empty.
    Missing(&'a Lookup),
    Selector(&'a Lookup, Fault),
    Call(&'static Function, &'a Span, Fault),
    Dangling(&'a Reference),
    /// Under only-one-applicable.
    BothApply(&'a Policy, &'a Policy),
}

impl<'a> Outcome<'a> {
    /// A decision that no policy made.
    pub fn fixed(decision: Decision) -> Self {
        Outcome { decision, deciders: SmallVec::new(), obligations: Vec::new() }
    }

    pub fn is_allowed(&self) -> bool {
        self.decision == Decision::Permit
    }

    /// The error behind an Indeterminate, or behind a Deny that no rule gave.
    pub fn failure(&self) -> Option<&Failure<'a>> {
        self.deciders
            .iter()
            .all(|decider| decider.failure.is_some())
            .then(|| self.deciders.first()?.failure.as_deref())?
    }

    pub fn status(&self) -> Status {
        match self.decision {
            Decision::Indeterminate => self.failure().map_or(Status::ProcessingError, Failure::status),
            _ => Status::Ok,
        }
    }
}

impl<'a> Decider<'a> {
    /// Where the rule's start tag opens; with no rule, the dangling reference's or the policy's.
    pub fn span(&self) -> &'a Span {
        match (self.rule, self.failure.as_deref()) {
            (Some(rule), _) => &rule.span,
            (None, Some(Failure::Dangling(reference))) => &reference.span,
            (None, _) => &self.policy.span,
        }
    }
}

impl<'a> Failure<'a> {
    pub fn status(&self) -> Status {
        match self {
            Failure::Missing(_) => Status::MissingAttribute,
            Failure::Selector(_, fault) | Failure::Call(_, _, fault) => fault.status,
            Failure::Dangling(_) | Failure::BothApply(..) => Status::ProcessingError,
        }
    }

    pub fn span(&self) -> &'a Span {
        match self {
            Failure::Missing(lookup) | Failure::Selector(lookup, _) => lookup.span(),
            Failure::Call(_, span, _) => span,
            Failure::Dangling(reference) => &reference.span,
            Failure::BothApply(_, second) => &second.span,
        }
    }
}

impl fmt::Display for Failure<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::Missing(Lookup::Designator(designator)) => {
                let (attribute, issuer) = (designator.attribute, designator.issuer.as_deref());
                let issuer = issuer.map(|issuer| format!(" from {}", quote(issuer))).unwrap_or_default();
                let (section, data_type) = (attribute.section().name(), attribute.data_type().name());
                write!(
                    formatter,
                    "the {section} attribute {} ({data_type}){issuer} is missing, and must be present",
                    quote(attribute.id())
                )
            }
            Failure::Missing(lookup) => {
                write!(formatter, "the path {} selects nothing, and must select something", quote(lookup.short_name()))
            }
            Failure::Selector(_, fault) => {
                write!(formatter, "a selector failed: {}", fault.message)
            }
            Failure::Call(function, _, fault) => {
                write!(formatter, "{} failed: {}", quote(function.name()), fault.message)
            }
            Failure::Dangling(reference) => {
                write!(formatter, "the referenced {} {} is not loaded", reference.kind.name(), quote(&reference.id))
            }
            Failure::BothApply(first, second) => {
                write!(
                    formatter,
                    "only one policy may apply, but both {} and {} do",
                    quote(&first.id),
                    quote(&second.id)
                )
            }
        }
    }
}
