//! The summary, the rows and comparisons, on a small Fedora 3 site.

use serde_json::json;

use crate::common::xacml::when;
use crate::fixtures::*;
use crate::site::Site;

fn site() -> Site {
    let site = Site::new();
    site.object("demo:2", &[master(), inline("POLICY", &only_for(&["staff", "administrator"]))]);
    site
}

#[test]
fn there_is_a_row_for_each_user_action_and_resource_or_datastream() {
    let rows = site().run("audit --format json").exits(0).says("203.0.113.7").json_lines();
    assert_eq!(rows.len(), 5 * (3 + 2 * 2));
    let read = "getDatastreamDissemination";
    for expected in [
        json!({"user": null, "resource": "demo:1/OBJ", "action": read, "allowed": true, "decision": "Permit", "policy": "open", "rule": "open"}),
        json!({"user": "bob", "resource": "demo:2/OBJ", "action": read, "allowed": false, "decision": "Deny", "policy": "restricted", "rule": "restricted"}),
    ] {
        assert!(rows.contains(&expected), "{expected}");
    }
}

#[test]
fn flags_choose_the_users_the_actions_and_the_address() {
    let run =
        site().run("audit --format csv --user fedoraAdmin --action upload --action upload --ip 127.0.0.1").exits(0);
    let expected = "user,resource,action,allowed,decision,policy,rule\n,,upload,false,NotApplicable,,\n\
                    fedoraAdmin,,upload,true,Permit,administrator,administrator\n";
    assert_eq!(run.stdout, expected);
    site().run("audit --action purgeObjet").exits(2).says("did you mean `purgeObject`?");
    assert_eq!(site().run("audit --ip nowhere").exits(2).stderr.matches("not an IP address").count(), 1);
}

#[test]
fn a_name_stays_text_in_a_spreadsheet() {
    site().run("audit --format csv --user '=1+1,\"x\"' --action oai").says("\"'=1+1,\"\"x\"\"\",,oai,true");
}

#[test]
fn the_summary_names_what_visitors_reach_what_nobody_does_and_who_writes_blindly() {
    let site = site();
    site.policy("owners", &policy("owners", "Permit", &actions(&["modifyObject"]), &is_owner()));
    site.object("demo:3", &[master(), inline("POLICY", &policy("dark", "Deny", &actions(&["api-a"]), ""))]);
    site.run("audit --ip 127.0.0.1")
        .exits(0)
        .says("(visitor) 1 of 5 0 of 3 0 of 3")
        .says("Visitors can reach: 1 demo:1 getDatastreamDissemination of OBJ Nobody")
        .says("Nobody can reach: 1 demo:3 getDatastreamDissemination of OBJ and POLICY")
        .says("may write but not read: 1 demo:3 fedoraAdmin and alice");
    site.run("audit --ip 127.0.0.1 --strict --limit 0").exits(1).says("Visitors can reach: 1 and 1 more");
}

#[test]
fn a_restriction_that_no_policy_enforces_is_listed() {
    let site = Site::new();
    let for_staff = |subject: &str| relations(subject, "<i:isViewableByRole>staff</i:isViewableByRole>");
    let logged_in = only_for(&["staff", "student"]);
    site.object("open:1", &[master(), for_staff("open:1")]);
    site.object("open:2", &[master(), for_staff("open:2/OBJ")]);
    site.object("open:3", &[master(), for_staff("open:3"), inline("POLICY", &logged_in)]);
    site.object("open:4", &[master(), relations("open:4", "<i:isViewableByUser>alice</i:isViewableByUser>")]);
    site.object("shut:1", &[master(), for_staff("shut:1"), inline("POLICY", &only_for(&["staff", "administrator"]))]);
    site.object("shut:2", &[master(), relations("shut:2", "<i:isViewableByRole>anonymous user</i:isViewableByRole>")]);
    let warnings = site.run("audit --format json --strict").exits(1).stderr;
    assert_eq!((warnings.matches("is claimed for").count(), warnings.contains("shut:")), (4, false), "{warnings}");
    site.run("audit")
        .says("claimed but not enforced: 4")
        .says("open:1 reading is claimed for the role `staff`, but a visitor is let in to `open:1/OBJ`")
        .says("open:2/OBJ reading is claimed")
        .says("but `bob` is let in to `open:3/OBJ`")
        .says("open:4 reading is claimed for the user `alice`");
}

#[test]
fn the_visitor_and_the_user_called_anonymous_have_rows_of_their_own() {
    let site = Site::new();
    site.policy(
        "no-anonymous",
        &policy("no-anonymous", "Deny", &when("Subject", &id("subject:loginId"), "anonymous"), ""),
    );
    let rows = site.run("audit --format json --user anonymous --action getObjectProfile").json_lines();
    let answers: Vec<_> = rows.iter().map(|row| json!([row["user"], row["allowed"]])).collect();
    assert_eq!(answers, [json!([null, true]), json!(["anonymous", false])]);
    site.run("audit").says("(visitor) 1 of 1").says("anonymous 0 of 1");
}

#[test]
fn what_is_broken_is_reported_and_fails_the_run_without_stopping_it() {
    let site = site();
    site.store("bad:1", "<foxml:digitalObject");
    site.object("bad:2", &[master(), located("POLICY", "M", "bad:2+POLICY+POLICY.0")]);
    site.object("bad:3", &[master(), inline("POLICY", &policy("p", "Allow", "", ""))]);
    site.0
        .write("data/objectStore/zz/copy.xml", object("demo:1", "D", "", &[]))
        .write("data/objectStore/notes.txt", "hello");
    let run = site.run("audit --format json --user bob --action getObjectProfile").exits(2);
    let run = run.says("bad%3A1").says("`bad:2/POLICY` has no file").says("`demo:1` is also in").says("notes.txt");
    let mut answers: Vec<_> =
        run.json_lines().iter().map(|row| format!("{} {}", row["resource"], row["decision"])).collect();
    answers.sort();
    answers.dedup();
    assert_eq!(answers, [r#""bad:3" "Indeterminate""#, r#""demo:1" "Permit""#, r#""demo:2" "Deny""#]);
    site.run("audit").exits(2).says("Policies that do not load: 1 bad:3").says("not audited: 3");
}

#[test]
fn a_server_that_ignores_its_policies_is_called_out() {
    let site = site();
    let run = site.configure(&[("ENFORCE-MODE", "permit-all-requests")]).run("audit");
    assert!(run.stdout.contains("permit-all-requests"), "{run:?}");
    run.says("(visitor) 3 of 3 2 of 2 2 of 2");
}

#[test]
fn a_comparison_lists_only_the_access_that_other_policies_alter() {
    let site = site();
    site.0.copy(&site.0.path().join(POLICIES), "next");
    site.run("audit --against next").exits(0).says("gained under `next`: none").says("lost under `next`: none");
    site.0.write("next/students.xml", policy("students", "Deny", &actions(&["api-a"]), &has_role(&["student"])));
    site.0.write("next/owners.xml", policy("owners", "Permit", &actions(&["modifyObject"]), &is_owner()));
    site.run("audit --against next --ip 127.0.0.1")
        .exits(1)
        .says("gained under `next`: 2")
        .says("demo:2 modifyObject: alice")
        .says("lost under `next`: 1 demo:1/OBJ getDatastreamDissemination: bob");
    let rows = site.run("audit --against next --format json").exits(1).json_lines();
    let against = json!({"allowed": false, "decision": "Deny", "policy": "students", "rule": "students"});
    assert_eq!(
        (rows.len(), &rows[0]["user"], &rows[0]["allowed"], &rows[0]["against"]),
        (1, &json!("bob"), &json!(true), &against)
    );
    site.run("audit --against next --format csv")
        .says("against_rule bob,demo:1/OBJ,getDatastreamDissemination,true,Permit,open,open,false,Deny,");
    site.run("audit --against nowhere").exits(2).says("nowhere");
}

#[test]
fn without_resources_there_is_no_answer() {
    let site = Site::new();
    site.0.run(&format!("audit --profile fedora3 --policies {POLICIES}")).exits(2).says("--repository");
    std::fs::remove_dir_all(site.0.path().join("data/objectStore")).unwrap();
    site.run("audit").exits(2).says("objectStore");
}
