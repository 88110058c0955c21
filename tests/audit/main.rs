//! `fxacml audit`, end to end.
#![cfg(test)]

mod agreement;
#[path = "../common/mod.rs"]
mod common;
#[path = "../fedora3/fixtures.rs"]
mod fixtures;
mod page;
mod reports;
#[path = "../fedora3/site.rs"]
mod site;
