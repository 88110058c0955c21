//! What must not be reported.

use crate::common::xacml::*;
use crate::common::{project, run_in};
use crate::fedora::{self, actions};
use crate::fixtures::{below, deny, granting, pattern_on, permit, with_obligation};
use crate::{action, files, found, role, stock};

const NOTHING: [&str; 0] = [];

fn in_policy(algorithm: &str, rules: &[String]) -> Vec<String> {
    found(&files([("p.xml", policy("p", algorithm, "", rules))]), "p.xml")
}

#[test]
fn sound_policies_get_no_finding() {
    run_in(project(), &["lint", "sample-policies/library/policies", "--deny", "warnings"]).exits(0);
    for arguments in ["p", "p --profile fedora3"] {
        assert_eq!(found(&stock(), arguments), NOTHING);
    }
}

#[test]
fn the_order_of_converted_acls_is_their_meaning() {
    run_in(project(), &["lint", "sample-policies/webac/policy.xml"]).exits(0).omits("order-dependent");
}

#[test]
fn a_final_catch_all_is_fine() {
    for algorithm in ["first-applicable", "permit-overrides"] {
        assert_eq!(in_policy(algorithm, &[permit("staff", &role("staff")), deny("others", "")]), NOTHING);
        let closing = policy("closing", "first-applicable", "", &[deny("others", "")]);
        let set = policy_set("set", algorithm, "", &[granting("staff", &role("staff")), closing]);
        assert_eq!(found(&files([("p.xml", set)]), "p.xml"), NOTHING);
    }
}

#[test]
fn rules_for_different_actions_do_not_overlap() {
    assert_eq!(
        in_policy("first-applicable", &[permit("read", &action("read")), deny("write", &action("write"))]),
        NOTHING
    );
}

#[test]
fn of_two_rules_that_repeat_each_other_only_the_later_is_redundant() {
    assert_eq!(
        in_policy("deny-overrides", &[deny("first", &role("guest")), deny("second", &role("guest"))]),
        ["redundant-rule:3"]
    );
}

#[test]
fn a_rule_that_brings_an_obligation_is_not_redundant() {
    let logged = with_obligation(granting("logged", &(role("staff") + &action("read"))));
    let set = policy_set("set", "deny-overrides", "", &[granting("staff", &role("staff")), logged]);
    assert_eq!(found(&files([("p.xml", set)]), "p.xml"), NOTHING);
}

#[test]
fn a_rule_that_one_top_policy_needs_is_not_unreachable() {
    let shared = policy("shared", "first-applicable", "", &[permit("reading", &action("read"))]);
    let closing = policy("closing", "first-applicable", "", &[deny("closed", "")]);
    let folder = files([
        ("p/shared.xml", shared),
        ("p/closed.xml", policy_set("closed", "deny-overrides", "", &[closing, reference("Policy", "shared")])),
    ]);
    assert_eq!(found(&folder, "p --root closed"), ["unreachable-rule:2"]);
    folder.write("p/open.xml", policy_set("open", "deny-overrides", "", &[reference("Policy", "shared")]));
    assert_eq!(found(&folder, "p --root closed"), NOTHING);
}

#[test]
fn only_a_profile_says_that_a_request_has_one_action() {
    let purging = fedora::policy(
        "purging",
        "Deny",
        &actions(&["api-a"]),
        &fedora::is_any("Action", &fedora::id("action:id"), &[&fedora::id("action:id-purgeObject")]),
    );
    let folder = files([("p.xml", purging)]);
    assert_eq!(found(&folder, "p.xml"), NOTHING);
    folder.run("lint p.xml --profile fedora3").says("never applies: no request that Fedora 3 makes");
}

#[test]
fn with_a_file_that_does_not_load_nothing_is_said_of_the_whole() {
    let folder = files([("p/a.xml", granting("a", &role("staff"))), ("p/b.xml", granting("b", &role("staff")))]);
    assert_eq!(found(&folder, "p"), ["redundant-rule:2"]);
    folder.write("p/c.xml", "<Policy");
    folder.run("lint p").exits(1).omits("redundant-rule").says("how the files work together is not checked");
}

#[test]
fn patterns_that_say_where_they_end_are_left_alone() {
    for pattern in ["^admin$", "^admin", r"\.tif$", ".*admin.*", "^(a|b)$", "^a$|^b$", "^[|]$"] {
        assert_eq!(
            found(&files([("p.xml", granting("p", &pattern_on("Subject", "role", pattern)))]), "p.xml"),
            NOTHING,
            "{pattern}"
        );
    }
    let reading = below("/demo:top/demo:theses/.*") + &when("Action", &fedora::id("action:id"), "read");
    assert_eq!(found(&files([("p.xml", granting("p", &reading))]), "p.xml --profile fesl"), NOTHING);
}

#[test]
fn a_negated_class_is_no_anchor() {
    let folder = files([("p.xml", granting("p", &pattern_on("Subject", "role", "admin[^x]")))]);
    assert_eq!(found(&folder, "p.xml"), ["unanchored-regex:1"]);
}

#[test]
fn fedora_2s_actions_linger_harmlessly() {
    let folder = files([("p.xml", fedora::policy("p", "Deny", &actions(&["purgeObject", "purgeDisseminator"]), ""))]);
    assert_eq!(found(&folder, "p.xml --profile fedora3"), NOTHING);
}

#[test]
fn a_grant_that_hangs_on_an_unknown_attribute_lets_no_visitor_write() {
    let is_local =
        fedora::is_any("Environment", &fedora::id("environment:http-request:client-ip-address"), &["127.0.0.1"]);
    let folder = files([("p.xml", fedora::policy("p", "Permit", &actions(&["api-m"]), &is_local))]);
    assert_eq!(found(&folder, "p.xml --profile fedora3"), ["unknown-attribute:2"]);
}

#[test]
fn a_policy_for_one_object_does_not_grant_what_concerns_none() {
    let target = when("Resource", &fedora::id("resource:object:pid"), "demo:1") + &actions(&["upload"]);
    assert_eq!(
        found(&files([("p.xml", fedora::policy("p", "Permit", &target, ""))]), "p.xml --profile fedora3"),
        NOTHING
    );
}
