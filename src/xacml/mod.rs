//! The language: values, functions, policies, requests and responses. XACML 1.0 and 2.0 are one model.
//!
//! The model is already compiled: attributes are interned, functions resolved, literals parsed,
//! patterns checked and expressions well typed.

mod algorithm;
mod attribute;
mod catalog;
mod dialect;
mod expression;
mod fault;
pub mod function;
pub mod names;
pub mod pattern;
mod policy;
pub mod read;
mod request;
pub mod value;
mod version;
pub mod write;
pub mod xpath;

pub use algorithm::{Algorithm, Claim, Decision, Effect};
pub use attribute::{Attribute, Section};
pub use catalog::{Catalog, Resolution};
pub use dialect::Dialect;
pub use expression::{Apply, Designator, Expr, Literal, Lookup, Selector, Variable};
pub use fault::{Fault, Status};
pub use names::Language;
pub use policy::{AnyOf, Assignment, Body, Kind, Match, Member, Obligation, Policy, Reference, Rule, Target};
pub use request::{Entry, Origin, Request};
pub use version::{Version, VersionPattern};
