//! Turns policies into sets of requests, step for step as the evaluator reads them.

mod combine;
mod condition;
mod model;
mod opaque;
mod relation;
mod target;
mod unit;

use std::ops::Index;

pub use model::{Item, Model, Place};
pub(super) use opaque::OpaqueTerms;
pub use unit::Edit;
pub(super) use unit::Units;

use super::{Set, Space};
use crate::xacml::Decision;

/// Where a target or condition is true, and where it is Indeterminate. The two do not overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Truth {
    pub holds: Set,
    pub fails: Set,
}

impl Truth {
    const TRUE: Truth = Truth { holds: Set::ALL, fails: Set::NONE };
    const FALSE: Truth = Truth { holds: Set::NONE, fails: Set::NONE };
    const FAILS: Truth = Truth { holds: Set::NONE, fails: Set::ALL };
}

/// The requests that get each decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Results([Set; 4]);

impl Results {
    /// One decision for every request.
    pub fn always(decision: Decision) -> Self {
        Results(Decision::ALL.map(|other| Set::constant(other == decision)))
    }
}

impl Index<Decision> for Results {
    type Output = Set;

    fn index(&self, decision: Decision) -> &Set {
        &self.0[decision as usize]
    }
}

impl Space {
    /// The requests on which the two decide differently.
    pub fn differ(&mut self, first: Results, second: Results) -> Set {
        let ways = Decision::ALL.map(|decision| self.and(first[decision], !second[decision]));
        self.any(ways)
    }

    /// `inner` where the guard holds, Indeterminate where it fails, and NotApplicable elsewhere.
    fn guarded(&mut self, guard: Truth, inner: Results) -> Results {
        Results(Decision::ALL.map(|decision| {
            let is_negated = decision == Decision::NotApplicable;
            let within = self.and(guard.holds, inner[decision].negated_if(is_negated));
            match decision {
                Decision::Permit | Decision::Deny => within,
                Decision::NotApplicable | Decision::Indeterminate => {
                    self.or(guard.fails, within).negated_if(is_negated)
                }
            }
        }))
    }

    fn negation(&mut self, truth: Truth) -> Truth {
        Truth { holds: self.and(!truth.holds, !truth.fails), fails: truth.fails }
    }

    /// A conjunction that stops at the first part that is false or fails.
    fn in_turn(&mut self, parts: &[Truth]) -> Truth {
        let mut join = |space: &mut Space, first: Truth, second: Truth| {
            let fails_later = space.and(first.holds, second.fails);
            Truth { holds: space.and(first.holds, second.holds), fails: space.or(first.fails, fails_later) }
        };
        self.balanced(parts, &mut join).unwrap_or(Truth::TRUE)
    }
}
