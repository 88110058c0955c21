//! The language: values, functions, policies, requests and responses. XACML 1.0 and 2.0 are one model.

mod dialect;
mod fault;
pub mod function;
pub mod pattern;
pub mod value;
pub mod xpath;

pub use dialect::Dialect;
pub use fault::{Fault, Status};
