//! Objects: where they and their policies are found, and the attributes that they supply.

use base64::Engine;

use crate::common::Folder;
use crate::common::xacml::{any_of, designator, matching, reference, value, when};
use crate::fixtures::*;
use crate::{READ, Site};

#[track_caller]
fn is_for_staff(site: &Site, pid: &str) {
    site.decides(&format!("{READ} {pid}/OBJ"), "Deny").decides(&format!("--user alice {READ} {pid}/OBJ"), "Permit");
}

#[test]
fn a_policy_works_inline_in_base64_and_from_the_store_each_with_its_place() {
    let (site, text) = (Site::new(), only_for(&["staff"]));
    let encoded =
        format!("<foxml:binaryContent>\n{}</foxml:binaryContent>", base64::prelude::BASE64_STANDARD.encode(&text));
    let stored = format!("data/datastreamStore/{}", hashed("demo:3/POLICY/POLICY.0"));
    site.object("demo:1", &[master(), inline("POLICY", &text)]);
    site.object("demo:2", &[master(), datastream("POLICY", "M", &encoded)]);
    site.object("demo:3", &[master(), located("POLICY", "M", "demo:3+POLICY+POLICY.0")]).0.write(&stored, &text);
    for (pid, file, line) in [("demo:1", hashed("demo:1"), 5), ("demo:2", hashed("demo:2"), 4), ("demo:3", stored, 2)] {
        is_for_staff(&site, pid);
        let place = &site.run(&format!("eval {READ} {pid}/OBJ --format json")).json()["decided_by"][0];
        assert!(place["file"].as_str().unwrap().ends_with(&file) && place["line"] == line, "{place}");
    }
}

#[test]
fn the_newest_version_of_a_policy_counts_whatever_its_state() {
    let site = Site::new();
    let older = format!(
        "<foxml:datastreamVersion ID=\"POLICY.9\" CREATED=\"2012-12-31T23:59:59Z\"><foxml:xmlContent>{}</foxml:xmlContent>\
         </foxml:datastreamVersion></foxml:datastream>",
        policy("old", "Permit", "", "")
    );
    let both = inline("POLICY", &only_for(&["staff"]))
        .replace("</foxml:datastream>", &older)
        .replace("STATE=\"A\"", "STATE=\"D\"");
    is_for_staff(site.object("demo:1", &[master(), both]), "demo:1");
}

#[test]
fn any_other_url_needs_a_file_in_the_settings() {
    let site = Site::new();
    site.object("demo:1", &[master(), located("POLICY", "E", "https://example.org/policies/staff.xml")]);
    site.run(&format!("eval {READ} demo:1/OBJ"))
        .exits(2)
        .says("`https://example.org/policies/staff.xml`")
        .says("[urls]");
    site.0.write("copies/staff.xml", only_for(&["staff"]));
    for mapping in
        ["'https://example.org/policies/staff.xml' = 'copies/staff.xml'", "'https://example.org/policies/' = 'copies'"]
    {
        site.0.write("fxacml.toml", format!("[urls]\n{mapping}"));
        is_for_staff(&site, "demo:1");
    }
}

#[test]
fn what_cannot_be_found_leaves_no_answer_unless_it_is_being_created() {
    let site = Site::new();
    site.object("demo:2", &[located("POLICY", "M", "demo:2+POLICY+POLICY.0")]);
    site.object("demo:3", &[located("POLICY", "E", "http://local.fedora.server/fedora/get/policy:gone/DEF")]);
    for (pid, name) in [
        ("demo:9", "`demo:9`"),
        ("Demo:1", "did you mean `demo:1`"),
        ("demo:2", "`demo:2/POLICY`"),
        ("demo:3", "`policy:gone`"),
    ] {
        site.run(&format!("eval --action getObjectProfile --resource {pid}")).exits(2).says(name).omits("Permit");
    }
    site.decides("--user fedoraAdmin --action ingest --resource demo:9 --ip 127.0.0.1", "Permit");
    site.run(&format!("eval {READ} demo:1/OJB")).says("`demo:1` has no datastream `OJB`; did you mean `OBJ`?");
}

#[test]
fn a_policy_that_does_not_load_is_indeterminate_and_validate_gives_its_true_line() {
    let site = Site::new();
    site.object("demo:1", &[master(), inline("POLICY", &policy("p", "Allow", "", ""))]);
    site.decides(&format!("--user fedoraAdmin {READ} demo:1/OBJ"), "Indeterminate");
    let file = format!("data/objectStore/{}", hashed("demo:1"));
    for run in [site.run("validate --format json"), site.0.run(&format!("validate {file} --format json"))] {
        let findings = run.exits(1).json()["findings"].clone();
        let error = findings.as_array().unwrap().iter().find(|finding| finding["severity"] == "error").unwrap();
        assert!(error["file"].as_str().unwrap().ends_with(&file) && error["line"] == 5, "{error}");
    }
}

#[test]
fn a_reference_is_never_resolved() {
    let site = Site::new();
    let set = crate::common::xacml::policy_set("set", "permit-overrides", "", &[reference("Policy", "open")]);
    site.object("demo:1", &[master(), inline("POLICY", &set)]).decides(&format!("{READ} demo:1/OBJ"), "Deny");
    site.run("validate").exits(1).says("never resolves references");
}

#[test]
fn an_object_supplies_its_properties_in_the_type_that_is_asked_for() {
    let site = Site::new();
    site.object("demo:1", &[master(), relations("demo:1", &has_model("demo:Book"))]);
    let models = format!("{MODEL}hasModel");
    for (attribute, data_type, text, is_found) in [
        (id("resource:object:namespace"), "string", "demo", true),
        (id("resource:object:createdDate"), "dateTime", "2012-05-06T09:08:09+02:00", true),
        (id("resource:object:createdDate"), "string", "2012-05-06T07:08:09.000Z", true),
        (id("resource:datastream:contentLength"), "integer", "2048", true),
        (id("resource:datastream:mimeType"), "string", "text/xml", true),
        (id("resource:datastream:createdDate"), "dateTime", "2013-01-01T00:00:00Z", true),
        (id("resource:datastream:location"), "string", "http://example.org/master.tif", true),
        (id("resource:datastream:locationType"), "string", "URL", true),
        (id("resource:datastream:controlGroup"), "string", "E", false),
        (id("resource:asOfDateTime"), "dateTime", "2030-01-01T00:00:00Z", true),
        (models.clone(), "string", "info:fedora/demo:Book", true),
        (models.clone(), "string", "info:fedora/fedora-system:FedoraObject-3.0", true),
        (models, "anyURI", "info:fedora/demo:Book", false),
        (crate::common::xacml::RESOURCE_ID.into(), "anyURI", "demo:1", true),
    ] {
        let matched = matching(
            "Resource",
            &format!("{data_type}-equal"),
            &value(data_type, text),
            &designator("Resource", &attribute, data_type),
        );
        site.policy("probe", &policy("probe", "Deny", &any_of("Resource", &[matched]), ""));
        let run = site.run(&format!("eval {READ} demo:1/OBJ --now 2030-01-01"));
        assert_eq!(run.status, i32::from(is_found), "{attribute} as {data_type}: {run:?}");
    }
}

#[test]
fn explain_says_where_each_attribute_came_from() {
    let site = Site::new();
    site.policy(
        "mine",
        &policy("mine", "Deny", &when("Resource", &id("resource:object:owner"), "alice"), &has_role(&["student"])),
    );
    let place = format!("demo:1 (./data/objectStore/{}:2)", hashed("demo:1"));
    site.run(&format!("explain --user bob {READ} demo:1/OBJ")).exits(1).says(&place).says("the users file");
}

#[test]
fn one_question_opens_no_other_object() {
    let site = Site::new();
    site.store("demo:2", "<broken").0.write("old/2009/0101/demo_2", "<broken");
    site.0.write(
        "old/2010/0202/demo_1",
        object("demo:1", "A", "", &[master(), located("POLICY", "M", "demo:1+POLICY+POLICY.0")]),
    );
    site.0.write("old-streams/2010/demo_1+POLICY+POLICY.0", only_for(&["staff"]));
    site.run(&format!("eval {READ} demo:1/OBJ")).exits(0).omits("demo%3A2");
    site.run(&format!("eval {READ} demo:1/OBJ --repository old --repository old-streams")).exits(1).omits("demo_2");
    site.run(&format!("eval {READ} demo:2/OBJ --repository old")).exits(2).says("demo_2");
}

#[test]
fn foxml_1_0_is_read_from_a_file_of_any_name() {
    let folder = Folder::new();
    let disseminator =
        "<foxml:disseminator ID=\"DISS1\"><foxml:disseminatorVersion ID=\"DISS1.0\"/></foxml:disseminator>";
    let old = object("demo:1", "I", "", &[master(), disseminator.into()]).replace(" VERSION=\"1.1\"", "");
    folder.write("export/old.xml", old);
    for (name, policy) in stock_policies() {
        folder.write(&format!("p/{name}.xml"), policy);
    }
    folder
        .run(&format!("eval --profile fedora3 --policies p --repository export {READ} demo:1/OBJ"))
        .exits(1)
        .says("rule hidden");
}

#[test]
fn a_file_for_ingest_needs_no_pid_to_be_validated() {
    let folder = Folder::new();
    for (effect, status) in [("Deny", 0), ("Allow", 1)] {
        folder.write("new.xml", object("", "A", "", &[inline("POLICY", &policy("p", effect, "", ""))]));
        folder.run("validate new.xml").exits(status).omits("PID");
    }
}

#[test]
fn files_that_are_no_objects_get_one_note_unless_the_directory_is_given_for_its_policies_too() {
    let site = Site::new();
    site.0.write("store/demo_1.xml", object("demo:1", "A", "", &[master()])).write("store/.git/HEAD", "ref");
    site.0.write("store/notes é.txt", "hello").write("store/staff.xml", only_for(&["staff"]));
    for command in ["validate", "lint"] {
        site.run(&format!("{command} --repository store")).says("not FOXML: `store/notes é.txt` and `store/staff.xml`");
    }
    for line in ["validate store", "validate store --profile fedora3", "validate store --profile fesl"] {
        site.0.run(line).exits(0).omits("not FOXML");
    }
}

#[test]
fn entities_of_the_object_hold_in_its_policy() {
    let site = Site::new();
    let text = object("demo:1", "&state;", "", &[master(), inline("POLICY", &only_for(&["&role;"]))]);
    site.store("demo:1", format!("<!DOCTYPE o [\n<!ENTITY role 'staff'>\n<!ENTITY state 'A'>]>\n{text}"));
    is_for_staff(&site, "demo:1");
    assert_eq!(site.run(&format!("eval {READ} demo:1/OBJ --format json")).json()["decided_by"][0]["line"], 8);
    site.run("validate").exits(0);
}
