//! Writes ACLs, converts them, and asks the result.

use serde_json::{Value, json};

use crate::common::xacml::{ACTION_ID, RESOURCE_ID, SUBJECT_ID};
use crate::common::{Folder, Run};

pub const GROUP: &str = "urn:oasis:names:tc:xacml:2.0:subject:group";
pub const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

/// One line, so that what follows it starts on line 2.
pub const PREFIXES: &str = "@prefix acl: <http://www.w3.org/ns/auth/acl#> . @prefix foaf: <http://xmlns.com/foaf/0.1/> . \
    @prefix vcard: <http://www.w3.org/2006/vcard/ns#> . @prefix webac: <http://fedora.info/definitions/v4/webac#> . \
    @prefix fedora: <http://fedora.info/definitions/v4/repository#> . @prefix ldp: <http://www.w3.org/ns/ldp#> . \
    @prefix ex: <http://example.org/ns#> .\n";

/// A folder `in` with one Turtle file for each name.
pub fn tree(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    for (name, text) in files {
        folder.write(&format!("in/{name}.ttl"), format!("{PREFIXES}{text}\n"));
    }
    folder
}

pub fn request(user: Option<&str>, groups: &[&str], action: &str, resource: &str, types: &[&str]) -> Value {
    let types: Vec<Value> = types.iter().map(|class| json!({"type": "anyURI", "value": class})).collect();
    json!({
        "subject": {SUBJECT_ID: Vec::from_iter(user), GROUP: groups},
        "resource": {RESOURCE_ID: resource, TYPE: types},
        "action": {ACTION_ID: action},
    })
}

/// Whether `policy.xml` permits each request. It must answer Permit or Deny.
pub fn permitted(folder: &Folder, profile: &str, requests: &[Value]) -> Vec<bool> {
    folder.write("requests.jsonl", requests.iter().map(|request| format!("{request}\n")).collect::<String>());
    let run = folder.run(&format!("eval requests.jsonl --policies policy.xml --profile {profile} --format json"));
    let answers = run.json_lines();
    assert_eq!(answers.len(), requests.len(), "{run:?}");
    let is_permit = |answer: &Value| match answer["decision"].as_str() {
        Some("Permit") => true,
        Some("Deny") => false,
        _ => panic!("neither Permit nor Deny: {answer}"),
    };
    answers.iter().map(is_permit).collect()
}

/// Converts `in` and checks lines such as `+ alice,staff read /a ex:Type`, where `-` as the user is a visitor.
#[track_caller]
pub fn converts(folder: &Folder, flags: &str, expectations: &[&str]) -> Run {
    let run = folder.run(&format!("convert in -o policy.xml {flags}")).exits(0);
    let ask = |line: &&str| {
        let words: Vec<String> =
            line.split(' ').map(|word| word.replace("ex:", "http://example.org/ns#").replace('␣', " ")).collect();
        let principals: Vec<&str> = words[1].split(',').collect();
        let types: Vec<&str> = words[4..].iter().map(String::as_str).collect();
        request(Some(principals[0]).filter(|user| *user != "-"), &principals[1..], &words[2], &words[3], &types)
    };
    let requests: Vec<Value> = expectations.iter().map(ask).collect();
    for profile in ["xacml", "fedora4"] {
        let answers = expectations.iter().zip(permitted(folder, profile, &requests));
        let wrong: Vec<_> = answers.filter(|(line, is_permitted)| line.starts_with('+') != *is_permitted).collect();
        assert!(wrong.is_empty(), "under {profile}: {wrong:?}\n{}", run.stderr);
    }
    run
}
