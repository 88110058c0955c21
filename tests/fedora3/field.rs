//! Files from real sites and from Fedora 3's own sources: each is read, or refused with its true cause.

use std::path::{Path, PathBuf};

use crate::common::{Run, run_in, suite};

/// The files below `root` that hold a policy or a FOXML object, relative to it.
fn documents(root: &Path) -> Vec<PathBuf> {
    let files = walkdir::WalkDir::new(root).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    let is_document = |path: &PathBuf| {
        let text = std::fs::read_to_string(path).unwrap_or_default();
        ["<Policy", "digitalObject"].iter().any(|mark| text.contains(mark))
    };
    files.filter(is_document).map(|path| path.strip_prefix(root).unwrap().to_owned()).collect()
}

fn errors(run: &Run) -> Vec<String> {
    let findings = run.json()["findings"].as_array().unwrap().clone();
    let errors = findings.iter().filter(|finding| finding["severity"] == "error");
    errors.map(|error| format!("{}: {}", error["rule"].as_str().unwrap(), error["message"].as_str().unwrap())).collect()
}

/// Validates each document alone. Those whose path holds a key of `refused` must have an error that holds its value.
fn check(name: &str, count: usize, refused: &[(&str, &str)]) {
    let Some(root) = suite(name) else { return };
    let documents = documents(&root);
    let failures = documents.iter().map(|path| path.to_str().unwrap()).filter_map(|path| {
        let errors = errors(&run_in(&root, &["validate", "--profile", "fedora3", "--format", "json", path]));
        let is_right = match refused.iter().find(|(part, _)| path.contains(part)) {
            Some((_, cause)) => errors.iter().any(|error| error.contains(cause)),
            None => errors.is_empty(),
        };
        (!is_right).then(|| format!("{path}: {errors:?}"))
    });
    let failures: Vec<_> = failures.collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert_eq!(documents.len(), count);
}

#[test]
fn fedoras_own_samples() {
    check("fedora3-samples", 60, &[("invalid-policies", "schema:"), ("schema-broken", "schema:")]);
}

#[test]
fn policies_and_objects_from_the_field() {
    let refused = [
        ("before-syntax-fix/permit-apia", "schema:"),
        ("fedora-policies/permit-authors", "lacks the attribute `FunctionId`"),
        ("fesl-objects", "FESLPOLICY` has no file in the store"),
        ("foxml/document.xml", "the object `policy:private` is not in the repository"),
        ("foxml/foxml_ext.xml", "the object `policy:public` is not in the repository"),
    ];
    check("field", 43, &refused);
}

#[test]
fn objects_from_the_field_share_their_policies() {
    let Some(root) = suite("field") else { return };
    let policies = "emory-lits-labs+jfs/fedora-home/data/fedora-xacml-policies/repository-policies";
    let site = ["--profile", "fedora3", "--policies", policies, "--repository", "ceskaexpedice+kramerius/foxml"];
    for (pid, shared) in [
        ("uuid:43101770-b03b-11dd-8673-000d606f5dc6", "policy_public.xml"),
        ("uuid:aba8ce74-f859-11f0-9901-ce52219f3ff6", "policy_private.xml"),
    ] {
        let question = ["eval", "--format", "json", "--action", "getObjectProfile", "--resource", pid];
        run_in(&root, &[&question[..], &site].concat()).exits(0).says(shared);
    }
}

#[test]
fn a_real_installation_is_read_with_its_own_settings() {
    let Some(root) = suite("field/emory-lits-labs+jfs") else { return };
    let run = |line: &str| run_in(&root, &line.split(' ').chain(["--fedora-home", "fedora-home"]).collect::<Vec<_>>());
    run("validate").exits(0).says("15 policies");
    run("eval --action purgeObject --resource demo:1").exits(0).says("permit-all-requests").omits("changeme");
}
