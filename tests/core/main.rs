//! `validate`, `eval` and `explain` under the default profile, and what all commands share.
#![cfg(test)]

#[path = "../common/mod.rs"]
mod common;
mod eval;
mod explain;
mod files;
mod limits;
mod manual;
mod outside;
mod settings;
mod validate;

use common::Folder;
use common::xacml::{policy, rule};

/// A policy with one rule, which stands on line 2.
fn one_rule(effect: &str, target: &str, condition: &str) -> String {
    policy("p", "deny-overrides", "", &[rule("r", effect, target, condition)])
}

/// A folder with this policy as `p/a.xml`, and an empty request as `r.json`.
fn site(policy: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    folder.write("p/a.xml", policy).write("r.json", "{}");
    folder
}

/// A copy of the sample library.
fn library() -> Folder {
    let folder = Folder::new();
    folder.copy(&common::project().join("sample-policies/library"), "");
    folder
}
