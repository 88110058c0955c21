//! Decisions, and the one definition of how each algorithm combines them.

use std::fmt;

use super::Kind;

/// The answer to a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
pub enum Decision {
    /// The only decision that lets a request through.
    Permit,
    /// A rule forbids it, or an error counts as if one did.
    Deny,
    /// No rule applies.
    NotApplicable,
    /// An error left the policies without an answer.
    Indeterminate,
}

impl Decision {
    pub(crate) const ALL: [Decision; 4] =
        [Decision::Permit, Decision::Deny, Decision::NotApplicable, Decision::Indeterminate];

    /// The standard's name for the decision.
    pub fn name(self) -> &'static str {
        ["Permit", "Deny", "NotApplicable", "Indeterminate"][self as usize]
    }
}

impl fmt::Display for Decision {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Effect {
    Permit,
    Deny,
}

impl Effect {
    pub fn decision(self) -> Decision {
        match self {
            Effect::Permit => Decision::Permit,
            Effect::Deny => Decision::Deny,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Algorithm {
    DenyOverrides,
    OrderedDenyOverrides,
    PermitOverrides,
    OrderedPermitOverrides,
    FirstApplicable,
    /// Looks at targets first: more than one that matches is an error.
    OnlyOneApplicable,
    /// FeSL's: of the policies whose targets match, only the deepest in the hierarchy count.
    LowestChildDenyOverrides,
    LowestChildPermitOverrides,
}

/// What one member's result is worth. The strongest claim decides; among equals, the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Claim {
    pub strength: u8,
    /// The combined decision if this claim wins.
    pub decision: Decision,
}

impl Claim {
    pub const NONE: Claim = Claim { strength: 0, decision: Decision::NotApplicable };
    /// The strength that nothing after it can beat.
    pub const FINAL: u8 = 4;
}

impl Algorithm {
    pub const ALL: [Algorithm; 8] = [
        Algorithm::DenyOverrides,
        Algorithm::OrderedDenyOverrides,
        Algorithm::PermitOverrides,
        Algorithm::OrderedPermitOverrides,
        Algorithm::FirstApplicable,
        Algorithm::OnlyOneApplicable,
        Algorithm::LowestChildDenyOverrides,
        Algorithm::LowestChildPermitOverrides,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Algorithm::DenyOverrides => "deny-overrides",
            Algorithm::OrderedDenyOverrides => "ordered-deny-overrides",
            Algorithm::PermitOverrides => "permit-overrides",
            Algorithm::OrderedPermitOverrides => "ordered-permit-overrides",
            Algorithm::FirstApplicable => "first-applicable",
            Algorithm::OnlyOneApplicable => "only-one-applicable",
            Algorithm::LowestChildDenyOverrides => "hierarchical-lowest-child-deny-overrides",
            Algorithm::LowestChildPermitOverrides => "hierarchical-lowest-child-permit-overrides",
        }
    }

    pub fn is_ordered(self) -> bool {
        matches!(self, Algorithm::OrderedDenyOverrides | Algorithm::OrderedPermitOverrides)
    }

    pub fn is_hierarchical(self) -> bool {
        matches!(self, Algorithm::LowestChildDenyOverrides | Algorithm::LowestChildPermitOverrides)
    }

    /// Whether a `Policy` or `PolicySet` may name it. FeSL's two stand only in its configuration.
    pub fn suits(self, kind: Kind) -> bool {
        !self.is_hierarchical() && (kind == Kind::PolicySet || self != Algorithm::OnlyOneApplicable)
    }

    /// The standard's identifier, for use on a `Policy` or on a `PolicySet`.
    pub fn urn(self, kind: Kind) -> String {
        self.urn_under(if self.is_ordered() { "1.1" } else { "1.0" }, kind)
    }

    /// The identifier by which Fedora's engine knows it.
    pub fn fedora_urn(self, kind: Kind) -> String {
        self.urn_under("1.0", kind)
    }

    fn urn_under(self, version: &str, kind: Kind) -> String {
        let members = if kind == Kind::Policy { "rule" } else { "policy" };
        format!("urn:oasis:names:tc:xacml:{version}:{members}-combining-algorithm:{}", self.name())
    }

    /// The algorithm with this short name, or this identifier in either spelling.
    pub fn find(text: &str, kind: Kind) -> Option<Algorithm> {
        let named = Algorithm::ALL.into_iter().find(|algorithm| Some(algorithm.name()) == text.rsplit(':').next())?;
        (text == named.name() || text == named.urn(kind) || text == named.fedora_urn(kind)).then_some(named)
    }

    /// The effect that beats the other, if one does.
    pub fn overriding(self) -> Option<Effect> {
        use Algorithm::*;
        match self {
            DenyOverrides | OrderedDenyOverrides | LowestChildDenyOverrides => Some(Effect::Deny),
            PermitOverrides | OrderedPermitOverrides | LowestChildPermitOverrides => Some(Effect::Permit),
            FirstApplicable | OnlyOneApplicable => None,
        }
    }

    /// What a member's `result` is worth. `effect` is given when the member is a rule.
    #[inline]
    pub fn claim(self, result: Decision, effect: Option<Effect>) -> Claim {
        let claim = |strength: u8| Claim { strength, decision: result };
        match (result, self.overriding()) {
            (Decision::NotApplicable, _) => Claim::NONE,
            (_, None) => claim(Claim::FINAL),
            (_, Some(winner)) if result == winner.decision() => claim(Claim::FINAL),
            (Decision::Permit | Decision::Deny, _) => claim(2),
            // A rule that might have overridden leaves the others in doubt.
            (Decision::Indeterminate, winner) if effect == winner => claim(3),
            (Decision::Indeterminate, Some(Effect::Deny)) if effect.is_none() && !self.is_hierarchical() => {
                Claim { strength: Claim::FINAL, decision: Decision::Deny }
            }
            (Decision::Indeterminate, _) => claim(1),
        }
    }
}
