//! `convert` and the `webac` profile.
#![cfg(test)]

#[path = "../common/mod.rs"]
mod common;

mod meaning;
mod output;
mod outside;
mod profile;
mod random;
mod scenarios;
mod support;
mod warnings;
