//! The converted policy as a document.

use crate::common::{Folder, project};
use crate::support::tree;

fn sample() -> Folder {
    let folder = Folder::new();
    folder.copy(&project().join("sample-policies/webac/export"), "in");
    folder
}

#[test]
fn the_sample_policy_is_what_convert_writes_wherever_the_input_lies() {
    let kept = std::fs::read_to_string(project().join("sample-policies/webac/policy.xml")).unwrap();
    assert_eq!(sample().run("convert in").exits(0).stdout, kept);
}

#[test]
fn it_is_valid_for_the_standard_and_for_fedora() {
    let folder = sample();
    folder.run("convert in -o policy.xml").exits(0);
    for profile in ["xacml", "fedora4"] {
        let report = folder.run(&format!("validate policy.xml --profile {profile} --format json")).exits(0).json();
        assert_eq!(report["findings"].as_array().unwrap().len(), 0, "{report}");
    }
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = sample();
    let before = folder.read("in/rest/archive.ttl");
    folder.run("convert in -o in/rest/archive.ttl").exits(2).says("is one of the inputs");
    assert_eq!(folder.read("in/rest/archive.ttl"), before);
}

/// The size of the policy for `size` bearers that share an ACL of `size` authorizations.
fn shared_acl_bytes(size: usize, bearer: fn(usize) -> String) -> usize {
    let describe = |index| {
        let path = bearer(index);
        format!(
            "</rest{path}> acl:accessControl </rest/acl> . </rest/acl/{index}> a acl:Authorization ; acl:agent 'u{index}' ; acl:mode acl:Read ; acl:accessTo </rest{path}> .\n"
        )
    };
    tree(&[("all", &(1..=size).map(describe).collect::<String>())]).run("convert in").exits(0).stdout.len()
}

#[test]
fn a_shared_acl_is_not_written_again_for_each_resource() {
    let layouts: [fn(usize) -> String; 2] = [|index| format!("/r{index}"), |index| "/d".repeat(index)];
    for layout in layouts {
        let (half, whole) = (shared_acl_bytes(50, layout), shared_acl_bytes(100, layout));
        assert!(whole * 10 < half * 23, "{half} bytes became {whole}");
    }
}
