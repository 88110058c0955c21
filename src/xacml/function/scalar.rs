//! The functions on single values: logic, arithmetic, text, dates and matching.

use super::higher_order::Quantifier;
use super::operand::{misfit, values};
use super::{Context, Operand, Outcome};
use crate::source::words::{count, quote};
use crate::xacml::Fault;
use crate::xacml::pattern::Pattern;
use crate::xacml::value::{Value, is_space};

/// The most bytes that concatenation gives, as variables can double a string at every step.
const LONGEST_CONCATENATION: usize = 1 << 20;

pub fn connective<'a>(arguments: &[Operand<'a>], quantifier: Quantifier) -> Outcome<'a> {
    quantifier.over(arguments, Operand::truth).map(Operand::from)
}

pub fn not<'a>(arguments: &[Operand<'a>], _: &dyn Context) -> Outcome<'a> {
    let [argument] = arguments else { return Err(misfit(arguments)) };
    Ok((!argument.truth()?).into())
}

pub fn n_of<'a>(arguments: &[Operand<'a>], _: &dyn Context) -> Outcome<'a> {
    let [first, conditions @ ..] = arguments else { return Err(misfit(arguments)) };
    let wanted = usize::try_from(integer(first)?).map_err(|_| Fault::processing("the number wanted is negative"))?;
    if wanted > conditions.len() {
        return Err(Fault::processing(format!("it wants {wanted} of only {}", count(conditions.len(), "condition"))));
    }
    let held = conditions.iter().map(|condition| condition.truth().map(usize::from)).sum::<Result<usize, _>>()?;
    Ok((held >= wanted).into())
}

fn integer(operand: &Operand) -> Result<i64, Fault> {
    if let Value::Integer(number) = operand.value()? { Ok(*number) } else { Err(misfit(&[])) }
}

fn double(operand: &Operand) -> Result<f64, Fault> {
    if let Value::Double(number) = operand.value()? { Ok(*number) } else { Err(misfit(&[])) }
}

fn overflow() -> Fault {
    Fault::processing("the result does not fit in 64 bits")
}

/// Combines the arguments from the left.
pub fn integers<'a>(arguments: &[Operand<'a>], combine: fn(i64, i64) -> Option<i64>) -> Outcome<'a> {
    let [first, rest @ ..] = arguments else { return Err(misfit(arguments)) };
    let result = rest.iter().try_fold(integer(first)?, |sum, next| combine(sum, integer(next)?).ok_or_else(overflow));
    Ok(Value::Integer(result?).into())
}

/// Combines the arguments from the left.
pub fn doubles<'a>(arguments: &[Operand<'a>], combine: fn(f64, f64) -> f64) -> Outcome<'a> {
    let [first, rest @ ..] = arguments else { return Err(misfit(arguments)) };
    let result = rest.iter().try_fold(double(first)?, |sum, next| double(next).map(|next| combine(sum, next)));
    Ok(Value::Double(result?).into())
}

/// The arguments of a division, unless its divisor is zero.
pub fn divisible<'a, 'b>(arguments: &'b [Operand<'a>]) -> Result<&'b [Operand<'a>], Fault> {
    match values(arguments)? {
        [_, Value::Integer(0) | Value::Double(0.0)] => Err(Fault::processing("division by zero")),
        _ => Ok(arguments),
    }
}

pub fn abs<'a>(arguments: &[Operand<'a>], _: &dyn Context) -> Outcome<'a> {
    match values(arguments)? {
        [Value::Integer(number)] => Ok(Value::Integer(number.checked_abs().ok_or_else(overflow)?).into()),
        _ => on_double(arguments, f64::abs),
    }
}

pub fn on_double<'a>(arguments: &[Operand<'a>], apply: fn(f64) -> f64) -> Outcome<'a> {
    let [argument] = arguments else { return Err(misfit(arguments)) };
    Ok(Value::Double(apply(double(argument)?)).into())
}

/// `double-to-integer`, which truncates, and `integer-to-double`.
pub fn convert<'a>(arguments: &[Operand<'a>], _: &dyn Context) -> Outcome<'a> {
    const RANGE: std::ops::Range<f64> = i64::MIN as f64..i64::MAX as f64;
    match values(arguments)? {
        [Value::Integer(number)] => Ok(Value::Double(*number as f64).into()),
        [Value::Double(number)] if RANGE.contains(number) => Ok(Value::Integer(*number as i64).into()),
        [Value::Double(_)] => Err(overflow()),
        _ => Err(misfit(arguments)),
    }
}

/// Unicode's white space, less the kinds that do not break a line and plus four old separators.
fn is_java_space(character: char) -> bool {
    (character.is_whitespace() && !matches!(character, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}'))
        || matches!(character, '\u{1c}'..='\u{1f}')
}

pub fn normalize_space<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    let [argument] = arguments else { return Err(misfit(arguments)) };
    let is_space = if context.dialect().is_fedora() { is_java_space } else { is_space };
    Ok(Value::string(argument.text()?.trim_matches(is_space)).into())
}

pub fn lower_case<'a>(arguments: &[Operand<'a>], _: &dyn Context) -> Outcome<'a> {
    let [argument] = arguments else { return Err(misfit(arguments)) };
    Ok(Value::string(&argument.text()?.to_lowercase()).into())
}

pub fn concatenate<'a>(arguments: &[Operand<'a>], wrap: fn(&str) -> Value) -> Outcome<'a> {
    let mut joined = String::new();
    for argument in arguments {
        let text = argument.text()?;
        if joined.len() + text.len() > LONGEST_CONCATENATION {
            return Err(Fault::processing(format!(
                "the result is longer than the limit of {LONGEST_CONCATENATION} bytes"
            )));
        }
        joined.push_str(text);
    }
    Ok(wrap(&joined).into())
}

/// Moves a date or dateTime by a duration: forward if `direction` is 1, back if it is -1.
pub fn shift<'a>(arguments: &[Operand<'a>], direction: i8) -> Outcome<'a> {
    let shifted = match values(arguments)? {
        [Value::DateTime(moment), Value::DayTimeDuration(length)] => {
            moment.add_attoseconds(length.attoseconds() * i128::from(direction)).map(Value::DateTime)
        }
        [Value::DateTime(moment), Value::YearMonthDuration(months)] => {
            moment.add_months(months.saturating_mul(direction.into())).map(Value::DateTime)
        }
        [Value::Date(moment), Value::YearMonthDuration(months)] => {
            moment.add_months(months.saturating_mul(direction.into())).map(Value::Date)
        }
        _ => return Err(misfit(arguments)),
    };
    shifted.map(Operand::from).ok_or_else(|| Fault::processing("the resulting date is out of range"))
}

pub fn compile(text: &str, context: &dyn Context) -> Result<Pattern, Fault> {
    Pattern::new(text, context.dialect())
        .map_err(|error| Fault::processing(format!("in the pattern {}, {}", quote(text), error.message)))
}

pub fn regexp_match<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    let [pattern, value] = arguments else { return Err(misfit(arguments)) };
    let text = value.value()?.matched_text().ok_or_else(|| misfit(arguments))?;
    Ok(match pattern {
        Operand::Pattern(pattern) => pattern.is_match(text),
        _ => compile(pattern.text()?, context)?.is_match(text),
    }
    .into())
}

pub fn name_match<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    let dialect = context.dialect();
    match values(arguments)? {
        [Value::String(selector), Value::Rfc822Name(mailbox)] => Ok(mailbox.is_selected_by(selector, dialect).into()),
        [Value::X500Name(suffix), Value::X500Name(name)] => Ok(name.ends_with(suffix, dialect).into()),
        _ => Err(misfit(arguments)),
    }
}

pub fn node_count<'a>(arguments: &[Operand<'a>], context: &dyn Context) -> Outcome<'a> {
    let [path] = arguments else { return Err(misfit(arguments)) };
    Ok(Value::Integer(context.node_count(path.text()?)? as i64).into())
}

pub fn on_paths<'a>(arguments: &[Operand<'a>], test: impl Fn(&str, &str) -> Result<bool, Fault>) -> Outcome<'a> {
    let [first, second] = arguments else { return Err(misfit(arguments)) };
    test(first.text()?, second.text()?).map(Operand::from)
}
