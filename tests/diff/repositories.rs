//! FOXML objects and RDF trees.

use common::project;

use super::*;

const FEDORA: &str = "urn:fedora:names:fedora:2.1";

fn object(pid: &str, own: &[String]) -> String {
    format!(
        r#"<digitalObject xmlns="info:fedora/fedora-system:def/foxml#" VERSION="1.1" PID="{pid}">
<datastream ID="POLICY" STATE="A" CONTROL_GROUP="X"><datastreamVersion ID="POLICY.0" MIMETYPE="text/xml"><xmlContent>
{}</xmlContent></datastreamVersion></datastream></digitalObject>"#,
        rules(own)
    )
}

fn embargo() -> [String; 2] {
    let download =
        when("Action", &format!("{FEDORA}:action:id"), &format!("{FEDORA}:action:id-getDatastreamDissemination"));
    let master = when("Resource", &format!("{FEDORA}:resource:datastream:id"), "OBJ") + &download;
    let is_curator = apply("string-is-in", &[string("curator"), designator("Subject", "fedoraRole", "string")]);
    [rule("embargo", "Deny", &master, &apply("not", &[is_curator])), rule("open", "Permit", "", "")]
}

#[test]
fn an_embargo_that_is_overwritten_by_an_open_policy_opens_the_datastream_to_visitors() {
    let folder = Folder::new();
    folder.write("old.xml", object("demo:1", &embargo())).write("new.xml", object("demo:1", &embargo()[1..]));
    let sentence = "widened: visitors gain getDatastreamDissemination on datastream OBJ of demo:1";
    folder
        .run("diff old.xml new.xml")
        .exits(1)
        .says(sentence)
        .says("rule embargo at old.xml:4")
        .says("changed: 1 widened");
    replayed(folder.path(), "--repository", ["old.xml", "new.xml"], &["--profile", "fedora3"]);
    folder.run("diff old.xml old.xml").exits(0);
}

#[test]
fn each_object_whose_policy_changes_is_listed() {
    let folder = Folder::new();
    for number in 1..=3 {
        let pid = format!("demo:{number}");
        folder.write(&format!("old/{number}.xml"), object(&pid, &embargo()));
        folder.write(&format!("new/{number}.xml"), object(&pid, &embargo()[usize::from(number > 1)..]));
    }
    folder.run("diff old new").exits(1).says("of demo:2").says("of demo:3").omits("demo:1");
    folder.run("diff old new --resource demo:1").exits(0);
}

/// A sample twice over, with a text replaced in one file of `new/`.
fn edited_sample(sample: &str, file: &str, old: &str, new: &str) -> Folder {
    let (folder, sample) = (Folder::new(), project().join("sample-policies").join(sample));
    let file = format!("new/{file}");
    let before = folder.copy(&sample, "old").copy(&sample, "new").read(&file);
    assert!(before.contains(old));
    folder.write(&file, before.replace(old, new));
    folder
}

#[test]
fn examples_are_about_objects_that_the_repository_holds() {
    let folder = edited_sample("fedora3", "policies/open-access.xml", "\"Permit\"", "\"Deny\"");
    let site = ["--profile", "fedora3", "--repository", "old/objects", "--users", "old/users.xml"];
    replayed(folder.path(), "--policies", ["old/policies", "new/policies"], &site);
}

#[test]
fn webac_trees_are_compared() {
    let folder = edited_sample("webac/export", "rest/acls/exhibit/public.ttl", "acl:Read", "acl:Read, acl:Write");
    folder.run("diff old old").exits(0);
    folder.run("diff old new --fail-on widened").exits(1).says("visitors gain write, remove").says("/archive/exhibit");
    replayed(folder.path(), "--repository", ["old", "new"], &["--profile", "webac"]);
}

#[test]
fn a_linked_fedora_4_policy_is_compared_where_it_is_inherited() {
    let folder = edited_sample("fedora4", "policies/KeepPolicySet.xml", "\"Deny\"", "\"Permit\"");
    let site = ["--profile", "fedora4", "--repository", "old/export"];
    for change in replayed(folder.path(), "--policies", ["old/policies", "new/policies"], &site) {
        assert!(change["summary"].as_str().unwrap().contains("/theses/accepted"), "{change}");
    }
}

#[test]
fn the_repository_in_the_settings_does_not_stand_in_for_two_webac_trees() {
    let folder = edited_sample("webac", "export/rest/acls/exhibit/public.ttl", "acl:Read", "acl:Read, acl:Write");
    folder.run("diff old/export new/export --config new/fxacml.toml").exits(1).says("visitors gain write");
    folder.write("open.xml", rules(&embargo()[1..])).write("closed.xml", rules(&embargo()));
    folder.run("diff closed.xml open.xml --config new/fxacml.toml").exits(2);
}

#[test]
fn a_fedora_4_user_has_the_roles_that_any_resource_assigns() {
    let folder = edited_sample("fedora4", "policies/WriterPermissionPolicySet.xml", "\"Permit\"", "\"Deny\"");
    folder.write("old/export/rest/maps/fcr%3Aaccessroles.json", r#"{"ann": ["writer"]}"#);
    folder.write("users.xml", "<users><user name='ann' password='x'/><user name='zoe' password='x'/></users>");
    let line = "diff old/policies new/policies --profile fedora4 --repository old/export --users users.xml --user";
    folder.run(&format!("{line} ann")).exits(1).says("narrowed");
    folder.run(&format!("{line} zoe")).exits(0);
}
