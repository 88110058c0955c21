//! `fxacml filter`, checked against `eval` with real query engines.
#![cfg(test)]

#[path = "../common/mod.rs"]
mod common;
mod engines;
mod generate;
mod profiles;
mod random;
mod refusals;
