//! Which policies are in force.

use crate::fixtures::{configuration, hashed, located};
use crate::*;

fn holder(state: &str, datastream: String) -> String {
    object("policy:p", state, "", &[datastream])
}

#[test]
fn a_policy_is_not_tied_to_the_object_that_holds_it() {
    let folder = site();
    folder.member("demo:1", &[]).policy("p", "Permit", &at("/demo:1"), "");
    folder.reading("demo:1", "Permit").reading("policy:p", "NotApplicable");
    let decider = &folder.run("eval --action read --resource demo:1 --format json").json()["decided_by"][0];
    assert_eq!((decider["file"].as_str(), decider["line"].as_u64()), (Some("objects/policy_p.xml"), Some(4)));
}

#[test]
fn a_policy_may_be_managed_or_external_but_must_be_found() {
    let folder = site();
    let text = ruling("p", "Permit", "", "");
    folder.write("objects/p.xml", holder("A", located("FESLPOLICY", "M", "policy:p+FESLPOLICY+FESLPOLICY.0")));
    folder.run("eval --action read").exits(2).says("`policy:p/FESLPOLICY` has no file in the store");
    folder.write("objects/policy_p+FESLPOLICY+FESLPOLICY.0", &text).decides("--action read", "Permit");

    folder.write("objects/p.xml", holder("A", located("FESLPOLICY", "E", "http://example.org/p.xml")));
    folder.run("eval --action read").exits(2).says("http://example.org/p.xml");
    let settings = folder.read("fxacml.toml") + "\n[urls]\n'http://example.org/p.xml' = 'copy.xml'";
    folder.write("fxacml.toml", settings).write("copy.xml", &text).decides("--action read", "Permit");
}

#[test]
fn both_the_object_and_the_datastream_must_be_active() {
    let folder = site();
    folder.policy("open", "Permit", "", "");
    let closed = inline("FESLPOLICY", &ruling("p", "Deny", "", ""));
    for (object_state, state, decision) in [("A", "A", "Deny"), ("I", "A", "Permit"), ("A", "D", "Permit")] {
        let datastream = closed.replace(r#"STATE="A""#, &format!(r#"STATE="{state}""#));
        folder.write("objects/p.xml", holder(object_state, datastream)).decides("--action read", decision);
    }
    folder.run("validate").says("the policy of `policy:p` is not in force");
}

#[test]
fn a_broken_policy_leaves_no_answer_unless_it_is_inactive() {
    let folder = site();
    let broken = inline("FESLPOLICY", &ruling("p", "Deny", "", &apply("nor", &[])));
    folder.policy("open", "Permit", "", "").write("objects/p.xml", holder("A", broken.clone()));
    folder.run("eval --action read").exits(2).says("unknown function").says("objects/p.xml:4");
    folder.write("objects/p.xml", holder("I", broken)).decides("--action read", "Permit");
    folder.run("validate").exits(1).says("unknown function");
}

#[test]
fn a_bootstrap_file_counts_until_it_has_become_an_object() {
    let folder = Folder::new();
    let question = "--profile fesl --fedora-home home --action describeRepository";
    folder.write("home/server/config/fedora.fcfg", configuration(&[]));
    folder.write("home/pdp/policies/any-name.xml", ruling("public", "Permit", "", ""));
    folder.write("home/pdp/policies/old/closed.xml", ruling("closed", "Deny", "", "")).decides(question, "Permit");
    folder.run(&format!("eval {question}")).says("has no object store").says("this file is not loaded");

    let made =
        object("fedora-policy:public", "A", "", &[inline("FESLPOLICY", &ruling("public", "Deny", &at("/a:1"), ""))]);
    folder.write(&format!("home/data/objectStore/{}", hashed("fedora-policy:public")), made);
    folder.decides(question, "NotApplicable").run(&format!("eval {question}")).says("no longer reads 1 bootstrap file");
}

#[test]
fn objects_without_any_policy_can_be_checked_but_give_no_answer() {
    let folder = site();
    folder.member("demo:1", &[]).run("validate objects").exits(0);
    folder.run("eval --action read --resource demo:1").exits(2).says("no object has an active `FESLPOLICY`");
}

#[test]
fn a_target_that_fails_makes_the_whole_decision_indeterminate() {
    let folder = site();
    folder.policy("open", "Permit", "", "").policy("strict", "Permit", &required(&when("Subject", "a", "b")), "");
    folder.decides("--action read", "Indeterminate");
}
