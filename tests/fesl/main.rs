//! The `fesl` profile, end to end.
#![cfg(test)]

#[path = "../common/mod.rs"]
mod common;
#[path = "../fedora3/fixtures.rs"]
mod fixtures;

mod attributes;
mod configuration;
mod hierarchy;
mod outside;
mod policies;
mod requests;

use common::Folder;
use common::xacml::*;
use fixtures::{id, inline, master, object, relations};

const RELATIONS: &str = "info:fedora/fedora-system:def/relations-external#";

/// A folder whose settings choose the profile, with the objects in `objects`.
fn site() -> Folder {
    let folder = Folder::new();
    folder.write("fxacml.toml", "profile = 'fesl'\nrepository = ['objects']");
    folder
}

fn link(name: &str, pid: &str) -> String {
    format!(r#"<{name} xmlns="{RELATIONS}" rdf:resource="info:fedora/{pid}"/>"#)
}

/// A section of a target for this path, which is a pattern if it has a `*`.
fn at(path: &str) -> String {
    let lookup = designator("Resource", RESOURCE_ID, "anyURI");
    let test = match path.contains('*') {
        true => matching("Resource", "anyURI-regexp-match", &string(path), &lookup),
        false => matching("Resource", "anyURI-equal", &value("anyURI", path), &lookup),
    };
    any_of("Resource", &[test])
}

fn ruling(name: &str, effect: &str, target: &str, condition: &str) -> String {
    policy(name, "deny-overrides", target, &[rule("r", effect, "", condition)])
}

impl Folder {
    fn object(&self, pid: &str, owner: &str, datastreams: &[String]) -> &Self {
        self.write(&format!("objects/{}.xml", pid.replace(':', "_")), object(pid, "A", owner, datastreams))
    }

    /// An object with the datastream `OBJ`, in these collections.
    fn member(&self, pid: &str, parents: &[&str]) -> &Self {
        let links: String = parents.iter().map(|parent| link("isMemberOf", parent)).collect();
        self.object(pid, "", &[relations(pid, &links), master()])
    }

    /// An object that holds nothing but a policy of one rule.
    fn policy(&self, name: &str, effect: &str, target: &str, condition: &str) -> &Self {
        self.object(&format!("policy:{name}"), "", &[inline("FESLPOLICY", &ruling(name, effect, target, condition))])
    }

    /// Asserts the decision, and the exit status that goes with it.
    #[track_caller]
    fn decides(&self, question: &str, decision: &str) -> &Self {
        let run = self.run(&format!("eval --format json {question}")).exits(i32::from(decision != "Permit"));
        assert_eq!(run.json()["decision"], decision, "{question}: {run:?}");
        self
    }

    #[track_caller]
    fn reading(&self, resource: &str, decision: &str) -> &Self {
        self.decides(&format!("--action read --resource {resource}"), decision)
    }
}

#[test]
fn the_sample_is_clean_and_can_be_audited() {
    let sample = common::project().join("sample-policies/fesl");
    common::run_in(&sample, &["validate"]).exits(0).says("no problems");
    let rows = common::run_in(&sample, &["audit", "--action", "getObjectProfile", "--format", "json"]).json_lines();
    let readers = rows.iter().filter(|row| row["resource"] == "demo:thesis" && row["allowed"] == true);
    assert_eq!(readers.map(|row| row["user"].as_str().unwrap()).collect::<Vec<_>>(), ["admin", "alice"]);
}
