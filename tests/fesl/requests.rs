//! The request that FeSL makes of a question.

use crate::fixtures::{has_role, users};
use crate::*;

fn open_site() -> Folder {
    let folder = site();
    folder.member("demo:1", &["demo:top"]).member("demo:top", &[]).policy("p", "Permit", "", "");
    folder
}

/// One value of the request, or nothing.
fn printed(folder: &Folder, flags: &[&str], section: &str, attribute: &str) -> String {
    let request = folder.run_args(&[&["eval", "--print-request"], flags].concat()).exits(0).json();
    let found = &request[section][attribute];
    let first = found.get(0).unwrap_or(found);
    first.get("value").unwrap_or(first).as_str().unwrap_or_default().to_owned()
}

#[test]
fn operations_arrive_as_words_and_keep_their_api() {
    let folder = open_site();
    let unmapped = id("action:id-setDatastreamVersionable");
    let cases = [
        ("addDatastream", "demo:1/NEW", "create", "api-m"),
        ("getDatastreamDissemination", "demo:1/OBJ", "read", "api-a"),
        ("export", "demo:1", "read", "api-m"),
        ("modifyObject", "demo:1", "update", "api-m"),
        ("purgeDatastream", "demo:1/OBJ", "delete", "api-m"),
        ("purgeDatastream", "demo:1/FESLPOLICY", "admin", "api-m"),
        ("getDatastream", "demo:1/FESLPOLICY", "read", "api-m"),
        ("setDatastreamVersionable", "demo:1/OBJ", &unmapped, "api-m"),
    ];
    for (action, resource, word, api) in cases {
        let of = |name| printed(&folder, &["--action", action, "--resource", resource], "action", &id(name));
        assert_eq!([of("action:id"), of("action:api")], [word.to_owned(), id(&format!("action:{api}"))], "{action}");
    }
    folder.run("eval --action raed").exits(2).says("did you mean `read`?");
    folder.run("eval --action purgeObjet").exits(2).says("did you mean `purgeObject`?");
}

#[test]
fn a_call_gives_the_action_and_the_path() {
    let folder = open_site();
    let cases = [
        ("GET /fedora/objects/demo:1/datastreams/OBJ/content", "read", "/demo:top/demo:1/OBJ"),
        ("DELETE /fedora/objects/demo%3A1", "delete", "/demo:top/demo:1"),
        ("GET /fedora/objects/demo:1/methods/demo:Service/view", "read", "/demo:top/demo:1"),
        ("POST /fedora/objects/demo:new", "create", "/FedoraRepository"),
        ("GET /fedora/describe", "read", "/FedoraRepository"),
    ];
    for (call, word, path) in cases {
        assert_eq!(printed(&folder, &["--http", call], "action", &id("action:id")), word, "{call}");
        assert_eq!(printed(&folder, &["--http", call], "resource", RESOURCE_ID), path, "{call}");
    }
    let state = |query: &str| {
        let call = format!("POST /fedora/objects/demo:1/datastreams/NEW{query}");
        printed(&folder, &["--http", &call], "resource", &id("resource:datastream:newState"))
    };
    assert_eq!([state(""), state("?dsState=A"), state("?dsState=I")], ["", "A", "I"]);
}

#[test]
fn a_visitor_is_called_anonymous() {
    let folder = site();
    folder.policy("p", "Permit", &when("Subject", &id("subject:loginId"), "anonymous"), "");
    folder.decides("--action read", "Permit").decides("--action read --user alice", "NotApplicable");
}

#[test]
fn roles_arrive_under_their_own_name_and_never_as_fedora_role() {
    let folder = site();
    folder.write("users.xml", users(&[("alice", "staff")]));
    folder.policy("p", "Permit", &when("Subject", &id("subject:role"), "staff"), "");
    folder
        .decides("--users users.xml --user alice --action read", "Permit")
        .decides("--role staff --action read", "Permit");
    folder.write("r.json", format!(r#"{{"subject": {{"{}": "alice"}}}}"#, id("subject:loginId")));
    folder.decides("r.json --users users.xml", "Permit").policy("p", "Permit", "", &has_role(&["staff"]));
    folder.run("eval --users users.xml --user alice --action read").exits(1).says("the policies read `fedoraRole`");
}

#[test]
fn a_printed_request_gets_the_same_answer() {
    let folder = open_site();
    folder.policy("deeper", "Deny", &at("/demo:top/.*"), "");
    folder.write("r.json", folder.run("eval --action read --resource demo:1/OBJ --print-request").stdout);
    folder.decides("r.json", "Deny");
}

#[test]
fn a_question_that_fesl_is_never_asked_is_refused() {
    let folder = open_site();
    folder.run("eval --resource demo:1").exits(2).says("has no action");
    folder.run("eval --action read --resource demo:1 --scope children").exits(2).says("one resource at a time");
    for resource in ["demo", "demo:1/a/b", "/a/demo:1", ":1"] {
        folder.run(&format!("eval --action read --resource {resource}")).exits(2).says("is not a resource of FeSL");
    }
}
