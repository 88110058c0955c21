//! What a set of policies needs of a request, beyond what a question gives.

use std::sync::Arc;

use super::vocabulary::{CORE, FOUND_TYPES, HTTP_REQUEST};
use crate::fedora::asked_for;
use crate::xacml::value::DataType;
use crate::xacml::{Attribute, Policy};

#[derive(Default)]
pub struct Wants {
    /// Those to which a text from the question must be converted.
    pub typed: Vec<Attribute>,
    /// Those for which the server has a value that the question does not give.
    pub assumed: Vec<Attribute>,
}

impl Wants {
    pub fn of(policies: &[Arc<Policy>]) -> Self {
        let all = asked_for(policies);
        let is_typed = |attribute: &Attribute| {
            attribute.data_type() != DataType::String
                && FOUND_TYPES.contains(&attribute.data_type())
                && !CORE.written().iter().any(|written| written.has_name_of(*attribute))
        };
        let is_assumed = |attribute: &&Attribute| {
            let id = attribute.id();
            (id.starts_with(HTTP_REQUEST) && id != CORE.address.id()) || id.ends_with(":asOfDateTime")
        };
        let assumed = all.iter().filter(is_assumed).map(|attribute| as_string(*attribute)).collect();
        Wants { typed: all.into_iter().filter(is_typed).collect(), assumed }
    }
}

pub fn as_string(attribute: Attribute) -> Attribute {
    Attribute::string(attribute.section(), attribute.id())
}
