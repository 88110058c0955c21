//! The requests that flags and REST calls build, and those that are written by hand.

use serde_json::{Value, json};

use crate::common::xacml::{ACTION_ID, RESOURCE_ID, SUBJECT_ID, any_of, designator, matching, value};
use crate::fixtures::*;
use crate::{READ, Site};

/// The texts of an attribute in a printed request, however it is written.
fn texts(request: &Value, section: &str, attribute: &str) -> Vec<String> {
    let values = &request[section][attribute];
    let values =
        values.as_array().cloned().unwrap_or_else(|| Vec::from_iter((!values.is_null()).then(|| values.clone())));
    values.iter().map(|value| value.as_str().or(value["value"].as_str()).unwrap().to_owned()).collect()
}

#[test]
fn flags_build_the_request_that_the_server_would() {
    let site = Site::new();
    let request = site
        .run(&format!("eval --print-request --user alice --role curator {READ} info:fedora/demo:1/OBJ"))
        .exits(0)
        .json();
    for (section, attribute, expected) in [
        ("subject", id("subject:loginId"), vec!["alice"]),
        ("subject", "fedoraRole".into(), vec!["staff", "curator"]),
        ("subject", SUBJECT_ID.into(), vec![""]),
        ("action", id("action:id"), vec![&id("action:id-getDatastreamDissemination")]),
        ("action", id("action:api"), vec![&id("action:api-a")]),
        ("action", ACTION_ID.into(), vec![""]),
        ("resource", id("resource:object:pid"), vec!["demo:1"]),
        ("resource", id("resource:object:namespace"), vec!["demo"]),
        ("resource", id("resource:datastream:id"), vec!["OBJ"]),
        ("resource", RESOURCE_ID.into(), vec!["demo:1"]),
    ] {
        assert_eq!(texts(&request, section, &attribute), expected, "{attribute}");
    }
}

#[test]
fn without_an_object_the_pid_is_empty_and_the_namespace_is_what_the_action_makes_it() {
    let site = Site::new();
    for (question, namespace) in [
        ("oai", ""),
        ("findObjects --resource demo:1", ""),
        ("getNextPid --resource demo", "demo"),
        ("retrieveFile --resource file:/a", "file"),
    ] {
        let request = site.run(&format!("eval --print-request --action {question}")).json();
        assert_eq!(texts(&request, "resource", &id("resource:object:pid")), [""]);
        assert_eq!(texts(&request, "resource", &id("resource:object:namespace")), [namespace]);
        assert_eq!(texts(&request, "subject", &id("subject:loginId")), [""; 0]);
    }
}

#[test]
fn a_rest_call_gives_the_action_the_resource_and_its_parameters() {
    let site = Site::new();
    site.object("demo:1", &[master(), inline("DC", "<dc/>")]);
    for (call, action, section, attribute, text) in [
        ("PUT /fedora/objects/demo:1?state=D", "modifyObject", "resource", "resource:object:newState", "D"),
        (
            "PUT /fedora/objects/demo:1/datastreams/DC",
            "modifyDatastreamByValue",
            "resource",
            "resource:datastream:id",
            "DC",
        ),
        (
            "PUT /fedora/objects/demo:1/datastreams/OBJ",
            "modifyDatastreamByReference",
            "environment",
            "environment:httpRequest:method",
            "PUT",
        ),
        (
            "GET /fedora/objects/demo:1/methods/demo:Image/zoom",
            "getDissemination",
            "resource",
            "resource:disseminator:method",
            "zoom",
        ),
    ] {
        let request = site.run(&format!("eval --print-request --http '{call}'")).exits(0).json();
        assert_eq!(texts(&request, "action", &id("action:id")), [id(&format!("action:id-{action}"))]);
        assert_eq!(texts(&request, section, &id(attribute)), [text]);
    }
    site.decides("--http 'GET /fedora/objects/demo:1/datastreams/OBJ/content'", "Permit");
}

#[test]
fn a_question_that_makes_no_sense_is_refused_with_advice() {
    let site = Site::new();
    for (question, advice) in [
        ("--action getDatastreamDisemination", "did you mean `getDatastreamDissemination`?"),
        ("--action adminPing", "Fedora 2"),
        ("--user alice", "no action"),
        ("--action purgeObject --resource demo1", "write a pid"),
        ("--action purgeObject --resource demo:1 --scope children", "no hierarchy"),
        ("--http 'PATCH /fedora/objects/demo:1'", "not a call"),
    ] {
        site.run(&format!("eval {question}")).exits(2).says(advice);
    }
}

#[test]
fn a_flags_text_takes_the_type_that_an_objects_policy_asks_for_and_survives_printing() {
    let site = Site::new();
    let is_big = matching(
        "Resource",
        "integer-less-than",
        &value("integer", "9000"),
        &designator("Resource", &id("resource:datastream:contentLength"), "integer"),
    );
    site.object("demo:1", &[master(), inline("POLICY", &policy("big", "Deny", &any_of("Resource", &[is_big]), ""))]);
    let question = format!("{READ} demo:1/OBJ --resource-attr contentLength=9001");
    site.decides(&format!("{READ} demo:1/OBJ"), "Permit").decides(&question, "Deny");
    site.0.write("printed.json", site.run(&format!("eval --print-request {question}")).stdout);
    site.decides("printed.json", "Deny");
}

#[test]
fn a_written_request_gets_only_what_it_lacks() {
    let site = Site::new();
    site.object("demo:1", &[master(), inline("POLICY", &only_for(&["staff"]))]);
    for (subject, resource, decision) in [
        (json!({id("subject:loginId"): "alice"}), json!({id("resource:object:pid"): "demo:1"}), "Permit"),
        (
            json!({id("subject:loginId"): "alice", "fedoraRole": "student"}),
            json!({id("resource:object:pid"): "demo:1"}),
            "Deny",
        ),
        (
            json!({"fedoraRole": "staff"}),
            json!({id("resource:object:pid"): "demo:1", id("resource:object:state"): "D"}),
            "Deny",
        ),
        (json!({}), json!({RESOURCE_ID: "demo:1"}), "Deny"),
    ] {
        let request =
            json!({"subject": subject, "resource": resource, "action": {id("action:api"): id("action:api-a")}});
        site.0.write("request.json", request.to_string());
        site.decides("request.json", decision);
    }
}

#[test]
fn a_written_request_for_several_objects_or_datastreams_is_refused() {
    let site = Site::new();
    let uris = ["demo:1", "demo:2"].map(|pid| json!({"type": "anyURI", "value": pid}));
    for (resource, cause) in [
        (json!({RESOURCE_ID: uris}), "several objects"),
        (
            json!({id("resource:object:pid"): "demo:1", id("resource:datastream:id"): ["OBJ", "TN"]}),
            "several datastreams",
        ),
    ] {
        let request = json!({"resource": resource, "action": {id("action:api"): id("action:api-a")}});
        site.0.write("request.json", request.to_string());
        site.run("eval request.json").exits(2).says(cause);
    }
}
