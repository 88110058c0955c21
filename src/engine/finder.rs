//! The one way in for attributes that a request lacks.

use std::sync::Arc;

use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::read::bad_value;
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Origin, Request};

pub trait Finder {
    /// The values of an attribute that `request` lacks, all of the attribute's type. `None` is an empty bag.
    ///
    /// An error means that there is no answer at all, as when a store cannot be read.
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>>;
}

#[derive(Clone, Debug)]
pub struct Found {
    pub values: Arc<[Value]>,
    pub origin: Origin,
}

impl Found {
    pub fn one(value: Value, origin: impl Into<Origin>) -> Self {
        Found { values: Arc::new([value]), origin: origin.into() }
    }

    /// Texts as values of the attribute's type. One that is not of that type is an error: leaving it out could skip a Deny.
    pub fn parse<T: AsRef<str>>(
        attribute: Attribute,
        texts: impl IntoIterator<Item = T>,
        origin: impl Into<Origin>,
    ) -> Result<Option<Self>> {
        let origin = origin.into();
        let parse = |text: T| parse_value(attribute, text.as_ref(), &origin);
        let values: Arc<[Value]> = texts.into_iter().map(parse).collect::<Result<_>>()?;
        Ok((!values.is_empty()).then_some(Found { values, origin }))
    }
}

fn parse_value(attribute: Attribute, text: &str, origin: &str) -> Result<Value> {
    let data_type = attribute.data_type();
    Value::parse(data_type, text).map_err(|reason| {
        let (problem, help) = bad_value(data_type, text, &reason);
        let message = format!("{problem}; it is the value of {} from {origin}", quote(attribute.id()));
        Diagnostic::error("bad-value", message).with_help(help)
    })
}

/// Takes a request as complete.
pub struct NoFinder;

impl Finder for NoFinder {
    fn find(&self, _: Attribute, _: &Request) -> Result<Option<Found>> {
        Ok(None)
    }
}

/// Asks the first, and then the second.
impl<A: Finder, B: Finder> Finder for (A, B) {
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        match self.0.find(attribute, request)? {
            None => self.1.find(attribute, request),
            found => Ok(found),
        }
    }
}

impl<F: Finder + ?Sized> Finder for &F {
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        (**self).find(attribute, request)
    }
}

impl<F: Finder> Finder for Option<F> {
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        self.as_ref().map_or(Ok(None), |finder| finder.find(attribute, request))
    }
}
