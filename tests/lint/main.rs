//! `fxacml lint`, as a user runs it.
#![cfg(test)]

#[path = "../common/mod.rs"]
mod common;
#[path = "../fedora3/fixtures.rs"]
mod fedora;

mod adopting;
mod fixtures;
mod mistakes;
mod outside;
mod quiet;
mod snapshots;

use common::Folder;
use common::xacml::{apply, designator, string, when};
use serde_json::Value;

/// A folder with these files.
fn files<T: AsRef<[u8]>>(files: impl IntoIterator<Item = (&'static str, T)>) -> Folder {
    let folder = Folder::new();
    for (name, content) in files {
        folder.write(name, content);
    }
    folder
}

/// Policies like those of a new Fedora 3, in `p/`.
fn stock() -> Folder {
    let folder = Folder::new();
    for (name, policy) in fedora::stock_policies() {
        folder.write(&format!("p/{name}.xml"), policy);
    }
    folder
}

fn findings(folder: &Folder, arguments: &str) -> Vec<Value> {
    folder.run(&format!("lint {arguments} --format json")).json()["findings"].as_array().unwrap().clone()
}

/// Each finding as `name:line`, but for the warning that Fedora's own spellings get without a profile.
fn found(folder: &Folder, arguments: &str) -> Vec<String> {
    let findings = findings(folder, arguments);
    let others = findings.iter().filter(|finding| finding["rule"] != "fedora-spelling");
    others.map(|finding| format!("{}:{}", finding["rule"].as_str().unwrap(), finding["line"])).collect()
}

fn role(name: &str) -> String {
    when("Subject", "role", name)
}

fn action(name: &str) -> String {
    when("Action", common::xacml::ACTION_ID, name)
}

/// The one value of a string attribute.
fn only(section: &str, id: &str) -> String {
    apply("string-one-and-only", &[designator(section, id, "string")])
}

fn address_matches(pattern: &str) -> String {
    let address = only("Environment", &fedora::id("environment:httpRequest:clientIpAddress"));
    apply("string-regexp-match", &[string(pattern), address])
}

/// Fedora 3's restriction of API-M, with this pattern as its exception.
fn local_only(pattern: &str) -> String {
    fedora::policy("local-only", "Deny", &fedora::actions(&["api-m"]), &fedora::not(address_matches(pattern)))
}
