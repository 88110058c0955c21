//! Validates, evaluates and explains the access policies of Fedora repositories.
//!
//! The `fxacml` command is the product. The library offers only the decision itself:
//!
//! ```
//! use fxacml::{Decision, Policies, Profile, Request};
//!
//! let policies = Policies::load("sample-policies/library/policies", Profile::Xacml)?;
//! let request = Request::parse(r#"{"action": {"urn:oasis:names:tc:xacml:1.0:action:action-id": "read"}}"#)?;
//! assert_eq!(policies.decide(&request)?, Decision::Permit);
//! # Ok::<(), fxacml::Error>(())
//! ```

mod analysis;
mod api;
mod audit;
mod cli;
mod diff;
mod engine;
mod explain;
mod fedora;
mod filter;
#[cfg(fuzzing)]
pub mod fuzzing;
mod lint;
mod repository;
mod server;
mod site;
mod source;
mod suite;
mod validate;
mod webac;
mod xacml;

pub use api::{Error, Policies, Request};
#[doc(hidden)]
pub use cli::run;
pub use server::Profile;
pub use xacml::Decision;
