//! The functions that apply another function across bags.

use super::operand::misfit;
use super::scalar::compile;
use super::{Context, Function, Op, Operand, Outcome, bags};
use crate::source::limits;
use crate::xacml::Fault;
use crate::xacml::value::Value;

#[derive(Clone, Copy, PartialEq)]
pub enum Quantifier {
    Any,
    All,
}

impl Quantifier {
    /// Stops at the first value that settles the answer, or that fails.
    #[inline]
    pub fn over<T>(self, items: &[T], mut test: impl FnMut(&T) -> Result<bool, Fault>) -> Result<bool, Fault> {
        let settling = self == Quantifier::Any;
        for item in items {
            if test(item)? == settling {
                return Ok(settling);
            }
        }
        Ok(!settling)
    }

    /// Whether `function` holds between `first` and any, or all, of `bag`.
    fn against(
        self,
        function: &Function,
        first: &Operand,
        bag: &[Value],
        context: &dyn Context,
    ) -> Result<bool, Fault> {
        if function.op() == Op::RegexpMatch && !bag.is_empty() && matches!(first, Operand::One(_)) {
            return self.against(function, &Operand::Pattern(&compile(first.text()?, context)?), bag, context);
        }
        self.over(bag, |second| function.call(&[first.clone(), second.into()], context)?.truth())
    }
}

/// `any-of` and `all-of`.
pub fn value_and_bag<'a>(arguments: &[Operand<'a>], context: &dyn Context, quantifier: Quantifier) -> Outcome<'a> {
    let [Operand::Function(function), first, Operand::Bag(bag)] = arguments else { return Err(misfit(&[])) };
    quantifier.against(function, first, bag, context).map(Operand::from)
}

/// `any-of-any`, `all-of-any` and `all-of-all`: `outer` runs over the first bag and `inner` over the second.
pub fn two_bags<'a>(
    arguments: &[Operand<'a>],
    context: &dyn Context,
    outer: Quantifier,
    inner: Quantifier,
) -> Outcome<'a> {
    let [Operand::Function(function), Operand::Bag(left), Operand::Bag(right)] = arguments else {
        return Err(misfit(&[]));
    };
    Ok(match (function.op(), outer, inner) {
        (Op::Equal, Quantifier::Any, Quantifier::Any) => bags::overlap(left, right, context),
        (Op::Equal, Quantifier::All, Quantifier::Any) => bags::is_subset(left, right, context),
        _ => outer.over(few_pairs(left, right)?, |first| inner.against(function, &first.into(), right, context))?,
    }
    .into())
}

/// The first bag, unless comparing each of its values with each of the second would pass the limit.
fn few_pairs<'a>(first: &'a [Value], second: &[Value]) -> Result<&'a [Value], Fault> {
    if first.len().saturating_mul(second.len()) > limits::COMPARED_PAIRS {
        return Err(Fault::processing(format!(
            "its bags make more pairs than the limit of {}",
            limits::COMPARED_PAIRS
        )));
    }
    Ok(first)
}

/// True if each value of the second bag has some value of the first that the function holds for.
pub fn any_of_all<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    let [Operand::Function(function), Operand::Bag(left), Operand::Bag(right)] = arguments else {
        return Err(misfit(&[]));
    };
    if function.op() == Op::Equal {
        return Ok(bags::is_subset(right, left, context).into());
    }
    let has_partner = |second: &Value| {
        Quantifier::Any.over(left, |first| function.call(&[first.into(), second.into()], context)?.truth())
    };
    Quantifier::All.over(few_pairs(right, left)?, has_partner).map(Operand::from)
}

pub fn map<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    let [Operand::Function(function), Operand::Bag(bag)] = arguments else { return Err(misfit(&[])) };
    let results = bag.iter().map(|value| function.call(&[value.into()], context)?.value().cloned());
    results.collect::<Result<_, _>>().map(Operand::Bag)
}
