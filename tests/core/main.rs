//! `validate`, `eval` and `explain` under the default profile, and what all commands share.
#![cfg(test)]

#[path = "../common/mod.rs"]
mod common;
mod outside;
