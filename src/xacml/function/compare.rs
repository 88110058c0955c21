//! Equality and order, where Fedora's engine departs from the standard in a few corners.

use std::cmp::Ordering;

use super::operand::{misfit, values};
use super::{Context, Operand, Outcome};
use crate::xacml::Dialect;
use crate::xacml::value::{Moment, Value};

#[inline]
pub fn are_equal(left: &Value, right: &Value, context: &dyn Context) -> bool {
    match (left, right) {
        (Value::Time(left), Value::Time(right)) if context.dialect().is_fedora() => {
            left.utc_time_of_day() == right.utc_time_of_day()
        }
        (Value::Double(_), _) if context.dialect().is_fedora() => left == right,
        _ => left.equals(right),
    }
}

fn order(left: &Value, right: &Value, dialect: Dialect) -> Option<Ordering> {
    match (left, right) {
        _ if !dialect.is_fedora() => left.compare(right),
        (Value::String(left), Value::String(right)) => Some(left.encode_utf16().cmp(right.encode_utf16())),
        (Value::Time(left), Value::Time(right)) => Some(left.utc_time_of_day().cmp(&right.utc_time_of_day())),
        // As Java sorts them: -0 below 0, and NaN above everything.
        (Value::Double(left), Value::Double(right)) if left.is_nan() || right.is_nan() => {
            Some(left.is_nan().cmp(&right.is_nan()))
        }
        (Value::Double(left), Value::Double(right)) => Some(left.total_cmp(right)),
        _ => left.compare(right),
    }
}

pub fn equal<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    match arguments {
        [Operand::One(left), Operand::One(right)] => Ok(are_equal(left, right, context).into()),
        // Fedora's engine loads a bag here, and finds it equal to nothing.
        [Operand::Bag(_), _] | [_, Operand::Bag(_)] => Ok(false.into()),
        _ => Err(misfit(arguments)),
    }
}

#[inline]
pub fn ordered<'a>(arguments: &[Operand<'a>], context: &dyn Context, wanted: fn(Ordering) -> bool) -> Outcome<'a> {
    let [left, right] = values(arguments)?;
    Ok(order(left, right, context.dialect()).is_some_and(wanted).into())
}

/// Both ends count, and the range runs forward from its start, past midnight if need be.
pub fn time_in_range<'a>(arguments: &[Operand<'a>], _: &dyn Context) -> Outcome<'a> {
    let [Value::Time(time), Value::Time(start), Value::Time(end)] = values(arguments)? else {
        return Err(misfit(arguments));
    };
    let [time, start, end] = [time, start, end].map(|moment| moment.or_zone_of(*time)).map(Moment::utc_time_of_day);
    Ok(if start <= end { start <= time && time <= end } else { start <= time || time <= end }.into())
}
