//! Access roles, and the sample policies in the form of the RBAC profile.

use crate::common::project;
use crate::site::Site;

fn site() -> Site {
    let site = Site::new(&["/a", "/a/b", "/a/b/c", "/open"]);
    site.0.copy(&project().join("sample-policies/fedora4/policies"), "policies");
    site.settings("policies = ['policies']\nroot = 'info:fedora/policies/GlobalRolesPolicySet'\n");
    site.roles("/a", r#"{"r": ["reader"], "w": ["writer"], "m": ["admin"], "staff": ["writer"]}"#)
        .roles("/open", r#"{"EVERYONE": ["reader"]}"#);
    site
}

#[test]
fn each_role_may_do_what_the_lesser_ones_may_and_more() {
    let site = site();
    let link = "PATCH␣/rest/a/b␣INSERT␣DATA␣{<>␣<http://fedora.info/definitions/v4/authorization#policy>␣<urn:x>}";
    let calls = [
        ("GET␣/rest/a/b", "rwm"),
        ("POST␣/rest/a/b", "wm"),
        ("PATCH␣/rest/a/b␣INSERT␣DATA␣{<>␣<urn:title>␣1}", "wm"),
        ("DELETE␣/rest/a/b", "wm"),
        ("POST␣/rest/a/b/fcr:accessroles", "m"),
        (link, "m"),
        ("GET␣/rest", ""),
    ];
    for (call, expected) in calls {
        let is_allowed = |user: &char| site.run(&format!("eval --user {user} --http {call}")).status == 0;
        assert_eq!("rwmx".chars().filter(is_allowed).collect::<String>(), expected, "{call}");
    }
}

#[test]
fn roles_come_through_groups_everyone_and_the_flag() {
    site()
        .allows("--user x --group staff --http POST␣/rest/a")
        .allows("--http GET␣/rest/open/new")
        .refuses("--http POST␣/rest/open")
        .allows("--role writer --http POST␣/rest/open")
        .allows("--user w --role reader --http POST␣/rest/a");
}

#[test]
fn a_nearer_assignment_replaces_the_one_above_also_in_a_delete() {
    let site = site();
    site.roles("/a/b/c", r#"{"w": ["reader"]}"#)
        .refuses("--user r --http GET␣/rest/a/b/c")
        .allows("--user w --http GET␣/rest/a/b/c");
    let answers = site.run("eval --user w --http DELETE␣/rest/a --format json").exits(1).json_lines();
    assert_eq!(answers.iter().map(|answer| answer["allowed"] == true).collect::<Vec<_>>(), [true, true, false]);
    site.0.write("request.json", site.run("eval --user w --http DELETE␣/rest/a --print-request").stdout);
    assert_eq!(site.run("eval request.json --format json").json_lines(), answers);
    site.allows("--user w --role writer --http DELETE␣/rest/a");
}

#[test]
fn a_written_request_gets_the_roles_that_it_lacks() {
    let site = site();
    let request = |more: &str| {
        format!(
            r#"{{"subject": {{"urn:oasis:names:tc:xacml:1.0:subject:subject-id": "w"{more}}},
            "resource": {{"urn:oasis:names:tc:xacml:1.0:resource:resource-id": "/a/b"}},
            "action": {{"urn:oasis:names:tc:xacml:1.0:action:action-id": "add_node"}}}}"#
        )
    };
    site.0
        .write("lacking.json", request(""))
        .write("stating.json", request(r#", "fcrepo-xacml:subject-role": "reader""#));
    site.allows("lacking.json").refuses("stating.json");
}

#[test]
fn roles_that_cannot_be_read_stop_every_answer() {
    site()
        .roles("/a/b", "{\n\"w\": \"reader\"}")
        .run("eval --user w --http POST␣/rest/a/b")
        .exits(2)
        .says("accessroles.json:2");
}

#[test]
fn an_update_that_might_change_the_policy_link_has_no_answer() {
    for update in ["DELETE␣WHERE␣{<>␣?p␣?o}", "CLEAR␣DEFAULT"] {
        site()
            .run(&format!("eval --user w --http PATCH␣/rest/a␣{update}"))
            .exits(2)
            .says("cannot tell which properties");
    }
    site().allows("--user w --http PATCH␣/rest/a␣DELETE␣WHERE␣{<>␣<urn:title>␣?o}");
}

#[test]
fn an_empty_name_is_a_visitor() {
    let print =
        |flag| site().run(&format!("eval {flag} --action read --now 2030-01-01 --print-request")).exits(0).json();
    assert_eq!(print("--user="), print(""));
}
