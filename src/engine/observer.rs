//! Watches the evaluator at work. With `()` every hook compiles to nothing.

use super::{Failure, Found, Matched};
use crate::xacml::function::Operand;
use crate::xacml::value::Bag;
use crate::xacml::{Attribute, Decision, Expr, Match, Policy, Reference, Rule};

/// Something that an algorithm combines.
#[derive(Clone, Copy, Debug)]
pub enum Part<'a> {
    Policy(&'a Policy),
    Rule(&'a Rule),
    Dangling(&'a Reference),
}

pub trait Observer<'a> {
    /// Also evaluate what cannot change the decision: members after the deciding one, and matches
    /// after one that failed. Their results are shown to the observer and then dropped.
    const THOROUGH: bool = false;

    /// A part begins. `counts` is false when the algorithm has no use for its result.
    fn enter(&mut self, _part: Part<'a>, _counts: bool) {}

    /// A match in the current part's target was tried against `bag`. Only a thorough observer sees them all.
    fn matched(&mut self, _matching: &'a Match, _bag: &Bag<'a>, _result: &Matched<'a>) {}

    /// The current part's target is settled. If it did not match, returning true has the part's
    /// content evaluated all the same, to learn what would have happened.
    fn targeted(&mut self, _result: &Matched<'a>) -> bool {
        false
    }

    /// An expression in the current rule's condition has a result. Its arguments came before it.
    fn evaluated(&mut self, _expression: &'a Expr, _result: Result<&Operand<'a>, &Failure<'a>>) {}

    /// The finder supplied an attribute.
    fn found(&mut self, _attribute: Attribute, _found: &Found) {}

    /// The part last entered ends. `failure` is its own error, not one of a member.
    fn leave(&mut self, _decision: Decision, _failure: Option<&Failure<'a>>) {}
}

impl Observer<'_> for () {}
