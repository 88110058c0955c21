//! What a function takes and gives at run time.

use std::borrow::Cow;

use super::Function;
use crate::xacml::Fault;
use crate::xacml::pattern::Pattern;
use crate::xacml::value::{Bag, Value};

#[derive(Clone, Debug)]
pub enum Operand<'a> {
    One(Cow<'a, Value>),
    Bag(Bag<'a>),
    Function(&'static Function),
    /// The first argument of a `-regexp-match` function, compiled beforehand.
    Pattern(&'a Pattern),
}

/// The fault for operands of the wrong number or type. Only a policy that Fedora loads unchecked gets this far.
#[cold]
pub(super) fn misfit(arguments: &[Operand]) -> Fault {
    if arguments.iter().any(|argument| matches!(argument, Operand::Bag(_))) {
        return Fault::processing("it was given a bag where it needs one value");
    }
    Fault::processing("it was given arguments of the wrong type")
}

/// The arguments, which must be exactly `N` single values.
#[inline]
pub(super) fn values<'b, const N: usize>(arguments: &'b [Operand]) -> Result<[&'b Value; N], Fault> {
    let mut values = [&Value::Boolean(false); N];
    if arguments.len() != N {
        return Err(misfit(arguments));
    }
    for (value, argument) in values.iter_mut().zip(arguments) {
        *value = argument.value()?;
    }
    Ok(values)
}

impl Operand<'_> {
    #[inline]
    pub(super) fn value(&self) -> Result<&Value, Fault> {
        match self {
            Operand::One(value) => Ok(value),
            _ => Err(misfit(std::slice::from_ref(self))),
        }
    }

    #[inline]
    pub(super) fn truth(&self) -> Result<bool, Fault> {
        match self.value()? {
            Value::Boolean(truth) => Ok(*truth),
            _ => Err(misfit(&[])),
        }
    }

    pub(super) fn text(&self) -> Result<&str, Fault> {
        self.value()?.as_str().ok_or_else(|| misfit(&[]))
    }
}

impl From<Value> for Operand<'_> {
    #[inline]
    fn from(value: Value) -> Self {
        Operand::One(Cow::Owned(value))
    }
}

impl<'a> From<&'a Value> for Operand<'a> {
    #[inline]
    fn from(value: &'a Value) -> Self {
        Operand::One(Cow::Borrowed(value))
    }
}

impl From<bool> for Operand<'_> {
    #[inline]
    fn from(truth: bool) -> Self {
        Value::Boolean(truth).into()
    }
}
