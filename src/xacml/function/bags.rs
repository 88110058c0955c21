//! The bag and set functions.

use foldhash::{HashSet, HashSetExt};

use super::compare::are_equal;
use super::operand::misfit;
use super::{Context, Operand, Outcome};
use crate::source::words::count;
use crate::xacml::Fault;
use crate::xacml::value::{Bag, Seconds, Value};

/// Up to this many values on either side, comparing every pair beats hashing.
const FEW: usize = 16;

pub fn one_and_only<'a>(arguments: &[Operand<'a>], _: &dyn Context) -> Outcome<'a> {
    match arguments {
        [Operand::Bag(Bag::Borrowed([value]))] => Ok(value.into()),
        [Operand::Bag(bag)] => match &**bag {
            [value] => Ok(value.clone().into()),
            [] => Err(Fault::processing("it needs exactly one value, and the bag is empty")),
            _ => Err(Fault::processing(format!(
                "it needs exactly one value, and the bag has {}",
                count(bag.len(), "value")
            ))),
        },
        _ => Err(misfit(&[])),
    }
}

pub fn size<'a>(arguments: &[Operand<'a>], _: &dyn Context) -> Outcome<'a> {
    let [Operand::Bag(bag)] = arguments else { return Err(misfit(&[])) };
    Ok(Value::Integer(bag.len() as i64).into())
}

pub fn is_in<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    let [value, Operand::Bag(bag)] = arguments else { return Err(misfit(&[])) };
    Ok(contains(bag, value.value()?, context).into())
}

pub fn bag<'a>(arguments: &[Operand<'a>], _: &dyn Context) -> Outcome<'a> {
    arguments.iter().map(|argument| argument.value().cloned()).collect::<Result<_, _>>().map(Operand::Bag)
}

#[inline]
fn contains(bag: &[Value], value: &Value, context: &dyn Context) -> bool {
    bag.iter().any(|member| are_equal(member, value, context))
}

/// A value as a set sees it.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Value(&'a Value),
    TimeOfDay(Seconds),
}

/// None for a value that does not even equal itself.
fn key<'a>(value: &'a Value, context: &dyn Context) -> Option<Key<'a>> {
    match value {
        Value::Time(time) if context.dialect().is_fedora() => Some(Key::TimeOfDay(time.utc_time_of_day())),
        Value::Double(_) if !are_equal(value, value, context) => None,
        _ => Some(Key::Value(value)),
    }
}

/// For each of `values`, whether `bag` has it.
#[inline]
fn found_in<'a>(values: &'a [Value], bag: &'a [Value], context: &'a dyn Context) -> impl Iterator<Item = bool> + 'a {
    let keys: Option<HashSet<Key>> =
        (values.len().min(bag.len()) > FEW).then(|| bag.iter().filter_map(|member| key(member, context)).collect());
    values.iter().map(move |value| match &keys {
        Some(keys) => key(value, context).is_some_and(|key| keys.contains(&key)),
        None => contains(bag, value, context),
    })
}

fn distinct<'a, 'b>(values: impl Iterator<Item = &'b Value>, context: &dyn Context) -> Operand<'a> {
    let mut seen = HashSet::new();
    Operand::Bag(values.filter(|value| key(value, context).is_none_or(|key| seen.insert(key))).cloned().collect())
}

#[inline]
fn two_bags<'b>(arguments: &'b [Operand]) -> Result<(&'b [Value], &'b [Value]), Fault> {
    match arguments {
        [Operand::Bag(left), Operand::Bag(right)] => Ok((left, right)),
        _ => Err(misfit(&[])),
    }
}

pub fn intersection<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    let (left, right) = two_bags(arguments)?;
    let shared = left.iter().zip(found_in(left, right, context)).filter_map(|(value, found)| found.then_some(value));
    Ok(distinct(shared, context))
}

pub fn union<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    let (left, right) = two_bags(arguments)?;
    Ok(distinct(left.iter().chain(right), context))
}

pub fn overlap(left: &[Value], right: &[Value], context: &dyn Context) -> bool {
    found_in(left, right, context).any(|found| found)
}

pub fn is_subset(left: &[Value], right: &[Value], context: &dyn Context) -> bool {
    found_in(left, right, context).all(|found| found)
}

pub fn at_least_one_member_of<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    two_bags(arguments).map(|(left, right)| overlap(left, right, context).into())
}

pub fn subset<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    two_bags(arguments).map(|(left, right)| is_subset(left, right, context).into())
}

pub fn set_equals<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    two_bags(arguments).map(|(left, right)| (is_subset(left, right, context) && is_subset(right, left, context)).into())
}
