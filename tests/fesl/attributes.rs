//! Attributes from relationships and queries, configured in either form.

use crate::fixtures::{MODEL, is_any};
use crate::*;

const NAME: &str = "urn:example:attribute";
const SUBJECT: &str = "http://purl.org/dc/elements/1.1/subject";
pub const FINDER: &str = "config/config-attribute-finder.xml";

/// The older form and Spring's.
pub fn both_forms(name: &str, settings: &[(&str, &str)]) -> [String; 2] {
    let each = |start: &str| -> String {
        settings
            .iter()
            .map(|(key, text)| format!(r#"<{start}="{key}" value="{}"/>"#, text.replace('<', "&lt;")))
            .collect()
    };
    [
        format!(
            "<AttributeFinders><AttributeFinder name=\"x.FedoraRIAttributeFinder\"><resolver password=\"s3cret\"/>\n\
             <attribute designator=\"resource\" name=\"{name}\">{}</attribute></AttributeFinder></AttributeFinders>",
            each("config name")
        ),
        format!(
            "<beans><bean class=\"x.FedoraRIAttributeFinder\"><property name=\"resourceAttributes\"><map>\n\
             <entry key=\"{name}\"><bean><constructor-arg><map>{}</map></constructor-arg></bean></entry>\
             </map></property></bean></beans>",
            each("entry key")
        ),
    ]
}

/// `demo:1` is about maps, its `OBJ` about roads, and its collection belongs to `curators`.
pub fn library() -> Folder {
    let folder = site();
    let about = |text| format!(r#"<subject xmlns="http://purl.org/dc/elements/1.1/">{text}</subject>"#);
    let datastreams = [
        relations("demo:1", &link("isMemberOfCollection", "demo:top")),
        relations("demo:1/OBJ", &about("roads")),
        inline("DC", &format!("<dc>{}</dc>", about("maps"))),
        master(),
    ];
    folder.object("demo:1", "alice", &datastreams).object("demo:top", "curators", &[]);
    folder
}

/// Asserts, under both forms, which resources have the value and which do not.
#[track_caller]
fn gives(name: &str, settings: &[(&str, &str)], text: &str, [with, without]: [&str; 2]) {
    let folder = library();
    folder.policy("p", "Permit", "", &is_any("Resource", name, &[text]));
    for form in both_forms(name, settings) {
        folder.write(FINDER, form).reading(&format!("{with} --fesl-config config"), "Permit");
        folder.reading(&format!("{without} --fesl-config config"), "NotApplicable");
    }
}

#[test]
fn a_relationship_is_of_the_object_or_of_the_resource() {
    gives(NAME, &[("relationship", SUBJECT), ("target", "object")], "maps", ["demo:1/OBJ", "demo:top"]);
    gives(NAME, &[("relationship", SUBJECT), ("target", "resource")], "roads", ["demo:1/OBJ", "demo:1"]);
    gives(NAME, &[("relationship", SUBJECT)], "maps", ["demo:1", "demo:1/OBJ"]);
}

#[test]
fn the_name_serves_as_the_relationship() {
    gives(SUBJECT, &[], "roads", ["demo:1/OBJ", "FedoraRepository"]);
}

#[test]
fn each_language_takes_the_resource_the_object_or_both() {
    let queries = [
        ("spo", "<##resource##> <dc:subject> *"),
        ("itql", "select $o from <#ri> where <##resource##> <dc:subject> $o"),
        (
            "sparql",
            "SELECT ?o FROM <#ri> { <##object##> <fedora-view:disseminates> <##resource##> . <##resource##> ?p ?o }",
        ),
    ];
    for (language, query) in queries {
        let markers = [("resource", "##resource##"), ("object", "##object##")];
        let settings = [&markers[..], &[("queryLang", language), ("value", "o"), ("query", query)]].concat();
        gives(NAME, &settings, "roads", ["demo:1/OBJ", "demo:1"]);
    }
}

#[test]
fn a_role_may_be_the_owner_of_the_collection() {
    let query = format!(
        "select $collection $owner from <#ri> where \n<##object##> <{RELATIONS}isMemberOfCollection> $collection \
         and $collection <{MODEL}ownerId> $owner"
    );
    let settings = [("queryLang", "itql"), ("object", "##object##"), ("value", "owner"), ("query", &query)];
    let bags = [designator("Resource", NAME, "string"), designator("Subject", &id("subject:role"), "string")];
    let folder = library();
    folder.policy("p", "Permit", "", &apply("string-at-least-one-member-of", &bags));
    folder.write(FINDER, &both_forms(NAME, &settings)[0]);
    let question = "--fesl-config config --action getDatastreamDissemination --resource demo:1/DC --role";
    folder.decides(&format!("{question} curators"), "Permit").decides(&format!("{question} alice"), "NotApplicable");
    folder.run(&format!("explain {question} curators")).says("the query at config/config-attribute-finder.xml:2");
}

#[test]
fn the_stock_attributes_need_no_configuration_and_others_do() {
    let folder = library();
    let active = format!("{MODEL}Active");
    let cases = [
        ("ownerId", "alice", "Permit"),
        ("state", &active, "Permit"),
        ("hasModel", "info:fedora/fedora-system:FedoraObject-3.0", "NotApplicable"),
    ];
    for (name, text, decision) in cases {
        folder
            .policy("p", "Permit", "", &is_any("Resource", &format!("{MODEL}{name}"), &[text]))
            .reading("demo:1", decision);
    }
}

#[test]
fn a_query_that_cannot_be_run_stops_only_the_policies_that_need_it() {
    let folder = library();
    let query = "select $o from <#ri> where $s <dc:title> $o or $s <dc:subject> $o";
    folder.write(FINDER, &both_forms(NAME, &[("queryLang", "itql"), ("value", "o"), ("query", query)])[0]);
    folder.policy("p", "Permit", "", "").reading("demo:1 --fesl-config config", "Permit");
    folder.run("validate --fesl-config config").says("warning[bad-query]");
    folder.policy("q", "Deny", "", &is_any("Resource", NAME, &["maps"]));
    let run = folder.run("eval --action read --resource demo:1 --fesl-config config").exits(2);
    run.says("cannot run `or`").says("config-attribute-finder.xml:2").omits("s3cret");
}

#[test]
fn a_runaway_query_leaves_no_answer() {
    let folder = library();
    let query = format!("SELECT ?o1 {{ {} }}", (0..9).map(|n| format!("?s{n} ?p{n} ?o{n} . ")).collect::<String>());
    folder.write(FINDER, &both_forms(NAME, &[("queryLang", "sparql"), ("value", "o1"), ("query", &query)])[1]);
    folder.policy("p", "Permit", "", &is_any("Resource", NAME, &["maps"]));
    folder.run("eval --action read --resource demo:1 --fesl-config config").exits(2).says("more work than the limit");
}

#[test]
fn hydra_rights_are_attributes() {
    let folder = library();
    let rights = r#"<rightsMetadata xmlns="http://hydra-collab.stanford.edu/schemas/rightsMetadata/v1">
        <access type="read"><machine><group>public</group></machine></access></rightsMetadata>"#;
    folder.object("demo:2", "", &[inline("rightsMetadata", rights), master()]);
    folder.policy("p", "Permit", "", &is_any("Resource", "urn:fxacml:hydra:read-group", &["public"]));
    folder.reading("demo:2/OBJ", "Permit").reading("demo:1/OBJ", "NotApplicable");
}

#[test]
fn one_run_keeps_the_answers_for_each_datastream_apart() {
    let folder = library();
    let settings = [("queryLang", "spo"), ("resource", "@@"), ("value", "o"), ("query", "<@@> <dc:subject> *")];
    folder.write(FINDER, &both_forms(NAME, &settings)[1]).policy(
        "p",
        "Permit",
        "",
        &is_any("Resource", NAME, &["roads"]),
    );
    let request = |id| format!(r#"{{"resource": {{"{RESOURCE_ID}": "/demo:top/demo:1/{id}"}}}}"#) + "\n";
    folder.write("r.jsonl", ["OBJ", "DC", "OBJ"].map(request).concat());
    let answers = folder.run("eval r.jsonl --fesl-config config --format json").json_lines();
    assert_eq!(answers.iter().map(|answer| answer["allowed"] == true).collect::<Vec<_>>(), [true, false, true]);
}

#[test]
fn a_filter_does_not_take_roles_that_follow_the_resource_to_be_absent() {
    let (folder, role) = (library(), id("subject:role"));
    let [finder, _] = both_forms(&role, &[("relationship", SUBJECT), ("target", "object")]);
    folder.policy("p", "Permit", "", &is_any("Subject", &role, &["maps"]));
    folder.write(FINDER, finder.replace(r#"designator="resource""#, r#"designator="subject""#));
    folder.reading("demo:1 --fesl-config config", "Permit");
    folder.run("filter --to solr --action read --fesl-config config").exits(2).says("role");
}
