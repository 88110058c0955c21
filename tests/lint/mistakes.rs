//! Mistakes that Fedora's administrators have reported, with the profile and without.

use crate::common::xacml::{apply, designator, policy, rule, string, when};
use crate::fedora::{self, actions, id, is_any, not};
use crate::fixtures::{PREFIXES, below, deny, granting, permit};
use crate::{files, findings, found, local_only, only, stock};

const BOTH: [&str; 2] = ["p", "p --profile fedora3"];

#[test]
fn a_lost_backslash_matches_no_address() {
    for pattern in [r"10\.0\.d{1,3}\.d{1,3}", "192.168.d{1,3}.d{1,3}", r"^d+\.d+\.d+\.d+$"] {
        let folder = files([("p/a.xml", local_only(pattern))]);
        for arguments in BOTH {
            folder
                .run(&format!("lint {arguments}"))
                .exits(1)
                .says("no address can match")
                .says("a backslash is probably missing");
        }
    }
    files([("p/a.xml", local_only(r"10\\.0\\.0\\.\\d+"))]).run("lint p").exits(1).says(r"write `10\.0\.0\.\d+`");
}

#[test]
fn a_range_or_a_name_equals_no_address() {
    let listed = ["127.0.0.1", "::1", "fe80::1%eth0", "10.0.0.0/8", "192.168.*", "localhost"];
    let is_local = is_any("Environment", &id("environment:httpRequest:clientIpAddress"), &listed);
    let folder = files([("p/a.xml", fedora::policy("local", "Deny", &actions(&["purgeObject"]), &not(is_local)))]);
    assert_eq!(found(&folder, "p"), ["impossible-address:2"; 3]);
}

#[test]
fn an_exception_for_every_address_restricts_nobody() {
    for pattern in [r"\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}", ".*", r"^[0-9.]+$"] {
        let folder = files([("p/a.xml", local_only(pattern))]);
        for arguments in BOTH {
            folder.run(&format!("lint {arguments}")).exits(1).says("restricts nobody").omits("unanchored-regex");
        }
    }
}

#[test]
fn an_address_pattern_is_unanchored_only_if_it_takes_in_another_address() {
    let is_reported =
        |pattern| found(&files([("p/a.xml", local_only(pattern))]), BOTH[1]).contains(&"unanchored-regex:2".into());
    for pattern in [r"10\.0\.0\.\d+", r"^10\.0\.0\.1", r"192\.168\.", "0:0:0:0:0:0:0:1%.+"] {
        assert!(is_reported(pattern), "{pattern}");
    }
    for pattern in [r"192\.168\.\d+\.\d+", r"^10\.", r"^10\.0\.0\.\d+$"] {
        assert!(!is_reported(pattern), "{pattern}");
    }
}

#[test]
fn a_bag_is_not_a_value() {
    let is_staff = apply("string-equal", &[string("staff"), designator("Subject", "fedoraRole", "string")]);
    let folder = files([("p/a.xml", fedora::policy("staff", "Permit", "", &is_staff))]);
    folder.run("lint p").exits(1).says("error[bag-compared]").says("string-is-in").says("string-one-and-only");
    folder
        .run("lint p --profile fedora3")
        .exits(0)
        .says("warning[bag-compared]")
        .says("loads the rule")
        .says("never fires");
}

#[test]
fn a_value_on_its_own_line_keeps_its_white_space() {
    let folder = files([(
        "p/a.xml",
        fedora::policy("staff", "Permit", "", &fedora::has_role(&["\n    staff\n  ", "curator\u{a0}"])),
    )]);
    for arguments in BOTH {
        assert_eq!(found(&folder, arguments), ["padded-value:2", "padded-value:4"]);
        folder.run(&format!("lint {arguments}")).exits(0).says("is part of the value");
    }
}

#[test]
fn an_untyped_node_is_ignored_and_write_is_not_read() {
    let acl = "<#typed> a acl:Authorization ; acl:agent 'bob' ; acl:mode acl:Write ; acl:default <.> .\n\
               <#bare> acl:agent 'alice' ; acl:mode acl:Read ; acl:accessTo </rest/a> .";
    let folder = files([("in/a/fcr%3Aacl.ttl", format!("{PREFIXES}{acl}"))]);
    assert_eq!(found(&folder, "in"), ["webac-write-without-read:2", "webac-untyped:3"]);
    folder.run("lint in").exits(0).says("Fedora ignores").says("does not imply");
}

#[test]
fn an_acl_that_lets_everyone_write() {
    let acl =
        "<#all> a acl:Authorization ; acl:agentClass foaf:Agent ; acl:mode acl:Read, acl:Write ; acl:default <.> .";
    assert_eq!(found(&files([("in/a/fcr%3Aacl.ttl", format!("{PREFIXES}{acl}"))]), "in"), ["anonymous-write:2"]);
}

#[test]
fn islandoras_visitor_has_a_login_and_a_role() {
    let folder = stock();
    folder.write(
        "p/open.xml",
        fedora::policy("open", "Permit", &actions(&["api-m"]), &fedora::has_role(&["anonymous user"])),
    );
    for arguments in BOTH {
        folder.run(&format!("lint {arguments}")).says("anonymous-write").says("anonymous user");
    }
}

#[test]
fn an_example_gives_the_decision_that_the_finding_speaks_of() {
    let is_owner = apply(
        "string-equal",
        &[only("Subject", &id("subject:loginId")), only("Resource", &id("resource:object:owner"))],
    );
    let folder = stock();
    folder.write("p/owner.xml", policy("owner", "first-applicable", "", &[rule("owner", "Permit", "", &is_owner)]));
    let all = findings(&folder, BOTH[1]);
    let finding = all.iter().find(|finding| finding["rule"] == "missing-attribute-denies").unwrap();
    folder.write("request.json", finding["example"].to_string());
    folder.run("eval request.json --policies p/owner.xml --profile fedora3").exits(1).says("Deny");
}

#[test]
fn an_objects_own_policy_is_linted_beside_the_repositorys() {
    let folder = stock();
    let own = fedora::policy("closed", "Deny", "", &not(fedora::has_role(&["staff "])));
    folder.write("objects/1.xml", fedora::object("demo:1", "A", "", &[fedora::inline("POLICY", &own)]));
    assert_eq!(found(&folder, "objects --policies p --profile fedora3"), ["admin-lockout:4", "padded-value:4"]);
}

#[test]
fn an_anchor_costs_a_fesl_policy_its_depth() {
    let folder = files([("p.xml", granting("p", &below("^/demo:top/.*")))]);
    folder.run("lint p.xml --profile fesl").says("ignores this policy whenever another matches");
}

#[test]
fn fedoras_role_beside_the_standard_action_is_still_reasoned_about() {
    let reading = crate::action("read");
    let holding = |role| when("Subject", "fedoraRole", role) + &reading;
    let rules = [permit("staff", &holding("staff")), deny("guests", &holding("guest"))];
    assert_eq!(found(&files([("p.xml", policy("p", "first-applicable", "", &rules))]), "p.xml"), ["order-dependent:3"]);
}
