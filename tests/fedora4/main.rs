//! The `fedora4` profile: each requirement and worked example of the manual's pages on the XACML delegate.
#![cfg(test)]

#[path = "../common/mod.rs"]
mod common;

mod attributes;
mod lookup;
mod roles;
mod site;
