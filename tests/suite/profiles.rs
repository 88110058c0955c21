//! Invariants where a profile's server adds to a request, or spells it in its own way.

use crate::common::Folder;
use crate::common::xacml::*;
use crate::invariants::{invariant, refute};
use crate::sample;

const FEDORA: &str = "urn:fedora:names:fedora:2.1";

/// A site with one policy of these rules, of which the first that applies decides.
fn site(profile: &str, rules: &[String]) -> Folder {
    let site = Folder::new();
    site.write("fxacml.toml", format!("profile = '{profile}'\npolicies = 'p.xml'"));
    site.write("p.xml", policy("p", "first-applicable", "", rules));
    site
}

fn permit(target: &str) -> String {
    rule("open", "Permit", target, "")
}

#[test]
fn a_visitor_is_whoever_the_profile_makes_of_one() {
    let visitors = [
        ("fesl", "urn:fedora:names:fedora:2.1:subject:loginId", "anonymous"),
        ("fedora4", "fcrepo-xacml:subject-group", "EVERYONE"),
    ];
    for (profile, id, name) in visitors {
        let open_to = |name: &str| site(profile, &[permit(&when("Subject", id, name))]);
        invariant(&open_to("others"), "anonymous = true; expect = 'deny'").exits(0);
        refute(&open_to(name), "anonymous = true; expect = 'deny'");
    }
}

#[test]
fn roles_and_grants_that_a_resource_inherits_are_found() {
    let site = sample("fedora4");
    let keys = "anonymous = true; action = 'set_property'; expect = 'deny'";
    site.write("export/rest/fcr%3Aaccessroles.json", r#"{"EVERYONE": ["reader"]}"#);
    invariant(&site, keys).exits(0);
    site.write("export/rest/maps/fcr%3Aaccessroles.json", r#"{"EVERYONE": ["writer"]}"#);
    assert!(refute(&site, keys).contains("resource = \"/maps"));
    let site = sample("webac");
    invariant(&site, "anonymous = true; not-action = 'read'; expect = 'deny'").exits(0);
    assert!(refute(&site, "anonymous = true; expect = 'deny'").contains("/archive/exhibit"));
}

#[test]
fn a_linked_policy_is_proved_for_properties_too() {
    let site = Folder::new();
    site.write("fxacml.toml", "profile = 'fedora4'\npolicies = 'policies'\nrepository = 'export'\nroot = 'closed'");
    site.write("export/a.b.ttl", "<> <http://fedora.info/definitions/v4/authorization#policy> <urn:x:titles> .");
    site.write("policies/closed.xml", policy("closed", "deny-overrides", "", &[rule("r", "Deny", "", "")]));
    let title =
        matching("Resource", "string-regexp-match", &string("title$"), &designator("Resource", RESOURCE_ID, "string"));
    site.write(
        "policies/titles.xml",
        policy("urn:x:titles", "deny-overrides", "", &[rule("r", "Permit", &any_of("Resource", &[title]), "")]),
    );
    assert!(refute(&site, "anonymous = true; action = 'set_property'; expect = 'deny'").contains("/a.b/"));
}

#[test]
fn an_action_on_no_object_meets_no_objects_state() {
    let is_deleted = when("Resource", &format!("{FEDORA}:resource:object:state"), "D");
    let site = site("fedora3", &[rule("deleted", "Deny", &is_deleted, ""), permit("")]);
    invariant(&site, "action = ['describeRepository', 'getNextPid']; expect = 'permit'").exits(0);
    refute(&site, "action = 'getObjectProfile'; expect = 'permit'");
}

#[test]
fn the_namespace_of_a_new_pid_still_ranges() {
    let is_reserved = when("Resource", &format!("{FEDORA}:resource:object:namespace"), "system");
    let site = site("fedora3", &[rule("reserved", "Deny", &is_reserved, ""), permit("")]);
    refute(&site, "action = 'getNextPid'; expect = 'permit'");
}

#[test]
fn the_role_that_bypasses_the_policies_counts_where_it_is_named() {
    for name in ["fedora4", "webac"] {
        let site = sample(name);
        let keys = "action = 'remove'; resource = '/'; user = 'nobody'";
        refute(&site, &format!("{keys}; any-role = 'fedoraAdmin'; expect = 'deny'"));
        invariant(&site, &format!("{keys}; any-role = 'fedoraAdmin'; expect = 'permit'")).exits(0);
    }
}

#[test]
fn leaving_out_one_fesl_operation_leaves_in_those_that_look_alike() {
    let site = site("fesl", &[permit(&when("Action", &format!("{FEDORA}:action:id"), "read"))]);
    refute(&site, "not-action = 'getObjectProfile'; expect = 'deny'");
    invariant(&site, "not-action = 'read'; expect = 'deny'").exits(0);
}

#[test]
fn a_fesl_word_covers_both_apis() {
    let site =
        site("fesl", &[permit(&when("Action", &format!("{FEDORA}:action:api"), &format!("{FEDORA}:action:api-m")))]);
    refute(&site, "action = 'read'; expect = 'deny'");
    invariant(&site, "action = 'getObjectProfile'; expect = 'deny'").exits(0);
}

#[test]
fn a_group_is_one_under_either_spelling() {
    for id in ["fcrepo-xacml:subject-group", "urn:oasis:names:tc:xacml:2.0:subject:group"] {
        let site = site("fedora4", &[permit(&when("Subject", id, "staff"))]);
        invariant(&site, "not-group = 'staff'; expect = 'deny'").exits(0);
        invariant(&site, "group = 'students'; expect = 'deny'").exits(0);
        invariant(&site, "group = 'staff'; expect = 'permit'").exits(0);
        invariant(&site, "any-group = 'staff'; expect = 'permit'").exits(0);
        refute(&site, "any-group = 'students'; expect = 'deny'");
    }
}

#[test]
fn a_resource_is_left_out_under_each_of_its_names() {
    let site = site("fedora3", &[permit(&when("Resource", &format!("{FEDORA}:resource:object:pid"), "demo:1"))]);
    invariant(&site, "not-resource = 'demo:1'; expect = 'deny'").exits(0);
    refute(&site, "not-resource = 'demo:1/OBJ'; expect = 'deny'");
    refute(&site, "not-resource = 'demo:2'; expect = 'deny'");
}
