//! How long `fxacml test` takes over 10,000 cases, beside `eval` over the same requests, and over invariants.
#![allow(clippy::unwrap_used, clippy::print_stdout)]

mod common;

use std::fmt::Write;
use std::path::Path;

use common::{fxacml, median};

const CASES: usize = 10_000;
const RUNS: usize = 7;

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let library = Path::new(env!("CARGO_MANIFEST_DIR")).join("sample-policies/library");
    let settings = library.join("fxacml.toml");
    let (mut cases, mut requests) = (String::new(), String::new());
    for number in 0..CASES {
        let (role, action) = (["staff", "student"][number % 2], ["read", "write", "delete"][number % 3]);
        let expect = if role == "staff" && action != "delete" { "permit" } else { "deny" };
        let resource = format!("/maps/{number}/master");
        let keys =
            format!("user = \"u{number}\"\nrole = [\"{role}\"]\naction = \"{action}\"\nresource = \"{resource}\"");
        writeln!(cases, "[[case]]\nname = \"case {number}\"\n{keys}\nexpect = \"{expect}\"\n").unwrap();
        let request = serde_json::json!({
            "subject": {common::xacml::SUBJECT_ID: format!("u{number}"), "urn:oasis:names:tc:xacml:2.0:subject:role": role},
            "action": {common::xacml::ACTION_ID: action},
            "resource": {common::xacml::RESOURCE_ID: resource},
        });
        writeln!(requests, "{request}").unwrap();
    }
    std::fs::write(folder.path().join("many.test.toml"), cases).unwrap();
    std::fs::write(folder.path().join("many.jsonl"), requests).unwrap();
    let time = |arguments: &[&str], status: i32| {
        let arguments = [arguments, &["--config", settings.to_str().unwrap()]].concat();
        median(&mut fxacml(folder.path(), &arguments), &[status], RUNS)
    };
    let (tested, evaluated) = (time(&["test"], 0), time(&["eval", "many.jsonl"], 1));
    println!(
        "test, {CASES} cases: {tested}; {:.1} times eval on the same requests",
        tested.seconds / evaluated.seconds
    );
    println!("with coverage and JUnit: {}", time(&["test", "--coverage", "--format", "junit"], 0));
    println!("the library sample's cases and invariants: {}", time(&["test", library.to_str().unwrap()], 0));
    for name in ["fedora3-islandora", "continue-a"] {
        let Some(case) = common::suite(&format!("decisions/{name}")) else { continue };
        let flags = std::fs::read_to_string(case.join("args")).unwrap();
        let arguments: Vec<_> =
            "test --generate --policies policies".split(' ').chain(flags.split_whitespace()).collect();
        println!("--generate on {name}: {}", median(&mut fxacml(&case, &arguments), &[0], 3));
    }
}
