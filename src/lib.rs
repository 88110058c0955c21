//! Validates, evaluates and explains the access policies of Fedora repositories.

mod repository;
mod source;
mod validate;
mod xacml;
