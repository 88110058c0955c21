//! What a test expects.

use std::fmt;

use crate::xacml::Decision;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
pub enum Expect {
    #[serde(rename = "permit", alias = "Permit")]
    Permit,
    /// Anything but Permit.
    #[serde(rename = "deny")]
    Refusal,
    Deny,
    NotApplicable,
    Indeterminate,
}

impl Expect {
    pub fn exactly(decision: Decision) -> Expect {
        match decision {
            Decision::Permit => Expect::Permit,
            Decision::Deny => Expect::Deny,
            Decision::NotApplicable => Expect::NotApplicable,
            Decision::Indeterminate => Expect::Indeterminate,
        }
    }

    pub fn is_met_by(self, decision: Decision) -> bool {
        self == Expect::exactly(decision) || (self == Expect::Refusal && decision != Decision::Permit)
    }
}

/// As a test file has it.
impl fmt::Display for Expect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(["permit", "deny", "Deny", "NotApplicable", "Indeterminate"][*self as usize])
    }
}
