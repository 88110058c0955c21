//! Refusals that have puzzled administrators, and what `explain` says about each.

use crate::common::xacml::{apply, designator, function, value, when};
use crate::fixtures::*;
use crate::{READ, Site};

#[test]
fn an_administrator_on_another_machine_sees_the_address_and_the_permit_that_lost() {
    let site = Site::new();
    let question = "explain --user fedoraAdmin --action getDatastream --resource demo:1/OBJ --ip 10.0.2.2";
    site.run(question)
        .exits(1)
        .says("default/remote.xml:2")
        .says("10.0.2.2")
        .says("127.0.0.1")
        .says("default/administrator.xml:2");
    let answer = site.run(&format!("{question} --format json")).json();
    assert_eq!(
        (&answer["decided_by"][0]["rule"], &answer["overridden"][0]["rule"]),
        (&"remote".into(), &"administrator".into())
    );
}

#[test]
fn opening_management_to_users_does_not_let_them_purge_an_active_object() {
    let site = Site::new();
    site.policy("site-users", &policy("site-users", "Permit", &actions(&["api-m"]), &has_role(&["staff"])));
    let purge = "--action purgeObject --resource demo:1 --ip 127.0.0.1";
    let explained = site.run(&format!("explain --user alice {purge}")).exits(1);
    explained.says("purge-object.xml:2").says("object:state").says("administrator").says("site-users.xml:2");
    site.decides(&format!("--user alice --role administrator {purge}"), "Permit");
    std::fs::remove_file(site.0.path().join(POLICIES).join("default/hidden.xml")).unwrap();
    site.decides(&format!("--user alice {purge} --resource-attr object:state=D"), "Permit");
    site.store("demo:1", object("demo:1", "Deleted", "alice", &[])).decides(&format!("--user alice {purge}"), "Permit");
}

#[test]
fn a_visitor_whom_some_other_layer_refuses_sees_the_rule_that_permits() {
    Site::new().run(&format!("explain {READ} demo:1/OBJ")).exits(0).says("Permit").says("default/open.xml:2");
}

#[test]
fn an_embargo_shows_the_roles_that_it_exempts_beside_those_that_the_user_has() {
    let site = Site::new();
    let today = designator("Environment", &id("environment:currentDate"), "date");
    let is_early = apply("any-of", &[function("date-greater-than"), value("date", "2031-01-01Z"), today]);
    let embargo = policy("embargo", "Deny", "", &[is_early, not(is_owner()), not(has_role(&["curator"]))].concat());
    site.object("demo:1", &[master(), inline("POLICY", &embargo)]);
    let question = format!("{READ} demo:1/OBJ --now 2030-06-01");
    site.run(&format!("explain --user carol --role manager {question}")).exits(1).says("curator").says("manager");
    site.decides(&format!("--user alice {question}"), "Permit")
        .decides(&format!("--user carol --role curator {question}"), "Permit");
    site.decides(&format!("{READ} demo:1/OBJ --now 2031-01-01T00:00:01Z"), "Permit");
}

#[test]
fn a_visitor_is_not_the_user_called_anonymous() {
    let site = Site::new();
    site.policy(
        "no-anonymous",
        &policy("no-anonymous", "Deny", &when("Subject", &id("subject:loginId"), "anonymous"), ""),
    );
    site.run(&format!("explain --user anonymous {READ} demo:1/OBJ")).exits(1).says("no-anonymous.xml:2");
    site.run(&format!("explain {READ} demo:1/OBJ")).exits(0).says("a visitor has no `loginId`");
}
