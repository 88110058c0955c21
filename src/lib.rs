//! Validates, evaluates and explains the access policies of Fedora repositories.

mod analysis;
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

#[doc(hidden)]
pub use cli::run;
