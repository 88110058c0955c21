//! `fxacml diff`, as a user runs it.

#![cfg(test)]

mod base;
#[path = "../common/mod.rs"]
mod common;
mod outside;
mod policies;
mod repositories;

use std::path::Path;

use common::xacml::*;
use common::{Folder, run_with_input};
use serde_json::Value as Json;

fn role(name: &str) -> String {
    when("Subject", "role", name)
}

fn rules(rules: &[String]) -> String {
    policy("p", "first-applicable", "", rules)
}

/// The changes between two paths, once `eval` has confirmed the first few. `flag` gives a path to `eval`.
#[track_caller]
fn replayed(directory: &Path, flag: &str, paths: [&str; 2], site: &[&str]) -> Vec<Json> {
    let report = common::run_in(directory, &[&["diff", "--format", "json"], &paths[..], site].concat()).exits(1).json();
    let changes = report["changes"].as_array().unwrap();
    for change in changes.iter().take(8) {
        for (side, path) in ["old", "new"].into_iter().zip(paths) {
            let arguments = [&["eval", "-", "--format", "json", flag, path], site].concat();
            let answer = run_with_input(directory, &arguments, change["request"].to_string().as_bytes());
            assert_eq!(
                answer.json_lines().first().map(|line| &line["decision"]),
                Some(&change[side]),
                "{side}: {change}\n{answer:?}"
            );
        }
    }
    changes.clone()
}
