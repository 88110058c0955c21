//! The attributes that a policy can read.

use serde_json::json;

use crate::common::xacml::{any_of, designator, matching, value, when};
use crate::site::Site;

const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

fn typed(section: &str, function: &str, id: &str, text: &str) -> String {
    let type_name = function.split('-').next().unwrap();
    any_of(section, &[matching(section, function, &value(type_name, text), &designator(section, id, type_name))])
}

#[test]
fn the_request_has_every_attribute_of_the_manuals_table() {
    let site = Site::new(&["/a", "/a/b"]);
    site.permit("").roles("/a", r#"{"staff": ["writer"]}"#);
    let flags =
        "--user alice --group staff --ip 10.0.0.1 --now 2030-01-31T12:00:00Z --http DELETE␣/rest/a/b --print-request";
    let request = site.run(&format!("eval {flags}")).exits(0).json();
    let now = |type_name: &str, text: &str| json!({"type": type_name, "value": text});
    let expected = [
        ("subject", "X1:subject:subject-id", json!("alice")),
        ("subject", "X1:subject:request-time", now("dateTime", "2030-01-31T12:00:00Z")),
        ("subject", "X1:subject:session-start-time", now("dateTime", "2030-01-31T12:00:00Z")),
        ("subject", "X2:subject:group", json!("staff")),
        ("subject", "fcrepo-xacml:subject-group", json!("staff")),
        ("subject", "fcrepo-xacml:subject-role", json!("writer")),
        ("action", "X1:action:action-id", json!("remove")),
        ("action", "X1:action:action-namespace", json!("http://www.modeshape.org/1.0")),
        ("resource", "X1:resource:resource-id", json!("/a/b")),
        ("resource", "urn:fedora:xacml:2.0:resource:resource-uri", now("anyURI", "http://localhost:8080/rest/a/b")),
        ("resource", "X2:resource:resource-ancestor-or-self", json!(["/a/b", "/a", "/"])),
        ("resource", "X2:resource:resource-ancestor", json!(["/a", "/"])),
        ("resource", "fcrepo-xacml:resource-parent", json!("/a")),
        ("resource", "fcrepo-xacml:resource-workspace", json!("default")),
        ("resource", "urn:fedora:xacml:2.0:resource:resource-workspace", json!("default")),
        ("resource", "X1:resource:scope", json!("Descendants")),
        ("environment", "X1:environment:current-time", now("time", "12:00:00Z")),
        ("environment", "X1:environment:current-date", now("date", "2030-01-31Z")),
        ("environment", "X1:environment:current-dateTime", now("dateTime", "2030-01-31T12:00:00Z")),
        ("environment", "urn:fedora:xacml:2.0:environment:original-ip-address", json!("10.0.0.1")),
    ];
    for (section, id, value) in expected {
        let id = id.replace("X1", "urn:oasis:names:tc:xacml:1.0").replace("X2", "urn:oasis:names:tc:xacml:2.0");
        assert_eq!(request[section][&id], if value.is_array() { value } else { json!([value]) }, "{id}");
    }
}

#[test]
fn what_only_the_login_knows_comes_by_flag() {
    let id = "urn:oasis:names:tc:xacml:1.0:subject:authn-locality:authentication-method";
    Site::new(&["/a"])
        .permit(&when("Subject", id, "Shibboleth"))
        .allows("--subject-attr authentication-method=Shibboleth --http GET␣/rest/a")
        .refuses("--http GET␣/rest/a");
}

#[test]
fn each_descendant_of_a_delete_has_its_own_ancestors() {
    let site = Site::new(&["/a", "/a/b", "/a/b/c"]);
    site.permit(&when("Resource", "fcrepo-xacml:resource-parent", "/a"));
    site.refuses("--http DELETE␣/rest/a/b").allows("--http GET␣/rest/a/b");
}

#[test]
fn by_the_clients_address() {
    let site = Site::new(&["/a"]);
    site.permit(&when("Environment", "urn:fedora:xacml:2.0:environment:original-ip-address", "10.0.0.1"));
    site.allows("--ip 10.0.0.1 --http GET␣/rest/a")
        .allows("--header X-Forwarded-For:10.0.0.1,␣10.9.9.9 --http GET␣/rest/a");
    site.run("eval --http GET␣/rest/a").exits(1).says("address is taken to be");
}

#[test]
fn by_mixin_type() {
    let site = Site::new(&["/plain"]);
    site.resource("/open", "a fedora:Container, ex:Open").permit(&typed(
        "Resource",
        "anyURI-equal",
        TYPE,
        "http://example.org/ns#Open",
    ));
    site.allows("--http GET␣/rest/open").refuses("--http GET␣/rest/plain").refuses("--http GET␣/rest/open/new");
}

#[test]
fn by_mime_type_under_either_predicate() {
    for id in [
        "http://fedora.info/definitions/v4/repository#mimeType",
        "http://www.ebu.ch/metadata/ontologies/ebucore/ebucore#hasMimeType",
    ] {
        let site = Site::new(&[]);
        site.binary("/small", "image/jpeg", "").binary("/master", "image/tiff", "").permit(&when(
            "Resource",
            id,
            "image/jpeg",
        ));
        site.allows("--http GET␣/rest/small").refuses("--http GET␣/rest/master");
    }
}

#[test]
fn by_any_predicate_in_the_type_that_the_policy_asks_for() {
    let site = Site::new(&[]);
    site.resource("/small", "ex:size 9").resource("/large", "ex:size 100").resource("/odd", "ex:size 'big'");
    site.permit(&typed("Resource", "integer-greater-than", "http://example.org/ns#size", "10"));
    site.allows("--http GET␣/rest/small").refuses("--http GET␣/rest/large");
    site.run("eval --http GET␣/rest/odd").exits(2).says("export/rest/odd.ttl:2");
}

#[test]
fn by_a_query_into_which_the_resource_goes_as_a_value() {
    let site = Site::new(&["/loose"]);
    site.resource("/set", "ex:rights 'open', 'old'").resource("/in%20set", "ex:memberOf <info:fedora/set>");
    site.permit(&when("Resource", "urn:x:rights", "open"));
    site.settings("[[sparql-attribute]]\nid = 'urn:x:rights'\nquery = 'PREFIX ex: <http://example.org/ns#> SELECT ?r { <{{resource}}> ex:memberOf/ex:rights ?r }'\n");
    site.allows("--http GET␣/rest/in%20set").refuses("--http GET␣/rest/loose");
    site.refuses("--action read --resource /x>*␣?a␣.␣?s␣?p␣?r␣}␣#");
    site.settings("[[sparql-attribute]]\nid = 'urn:x:broken'\nquery = 'SELECT {'\n")
        .run("eval --http GET␣/rest/loose")
        .exits(2)
        .says("urn:x:broken");
}

#[test]
fn by_attributes_mapped_from_the_http_request() {
    let site = Site::new(&["/a"]);
    site.settings(
        "[[header-attribute]]\nid = 'urn:oasis:names:tc:xacml:2.0:subject:group'\nkey = 'X-Groups'\nseparator = ';'\n",
    );
    site.settings(
        "[[header-attribute]]\nid = 'year'\ntype = 'integer'\nsource = 'request-attribute'\nkey = 'studyYear'\n",
    );
    site.roles("/a", r#"{"staff": ["reader"]}"#).permit(&when("Subject", "fcrepo-xacml:subject-role", "reader"));
    site.allows("--header x-groups:guests;␣staff --http GET␣/rest/a")
        .refuses("--header X-Groups:guests --http GET␣/rest/a");
    site.permit(&typed("Subject", "integer-equal", "year", "3"));
    site.allows("--subject-attr studyYear=3 --http GET␣/rest/a").refuses("--header studyYear:3 --http GET␣/rest/a");
}

#[test]
fn every_request_has_the_group_everyone() {
    Site::new(&["/a"]).permit(&when("Subject", "fcrepo-xacml:subject-group", "EVERYONE")).allows("--http GET␣/rest/a");
}

#[test]
fn by_hydra_rights_metadata() {
    let rights =
        r#"<rightsMetadata><access type="read"><machine><group>public</group></machine></access></rightsMetadata>"#;
    let site = Site::new(&["/work", "/work/part", "/other"]);
    site.binary("/work/rightsMetadata", "text/xml", rights).binary("/work/content", "image/tiff", "");
    site.permit(&when("Resource", "urn:fxacml:hydra:read-group", "public"));
    site.allows("--http GET␣/rest/work").allows("--http GET␣/rest/work/content");
    site.refuses("--http GET␣/rest/work/part").refuses("--http GET␣/rest/other");
    std::fs::remove_file(site.0.path().join("export/rest/work/rightsMetadata.binary")).unwrap();
    site.run("eval --http GET␣/rest/work").exits(2).says("lacks the content");
}
