//! Reasons about all requests at once.
//!
//! A [`Set`] of requests is a formula over facts such as "this bag holds that value". `translate` turns policies
//! into sets, and `solve` proves a set empty or finds a request in it. `docs/analysis.md` says what is exact.

mod circuit;
mod facts;
mod sets;
mod solve;
#[cfg(test)]
mod tests;
mod translate;
mod words;

pub use circuit::Set;
pub use sets::ipv4;
pub use solve::{Answer, Doubt};
pub use translate::{Edit, Item, Model, Place, Results};
pub use words::{describe, value_in_words};

use crate::xacml::Request;

/// Holds sets of requests. A set means nothing outside the space that made it.
#[derive(Default)]
pub struct Space {
    circuit: circuit::Circuit,
    facts: facts::Facts,
    units: translate::Units,
    opaque: translate::OpaqueTerms,
    solver: solve::State,
    known: Request,
}

impl Space {
    pub fn new() -> Self {
        Self::default()
    }

    /// Conditions are read with these attributes as constants, which makes more of them exact. Every question must
    /// then be narrowed to `named(&known)`.
    pub fn assuming(known: Request) -> Self {
        Space { known, ..Self::default() }
    }
}
