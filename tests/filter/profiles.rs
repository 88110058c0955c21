//! Where resources bring their own policies, roles or ACLs, a filter still selects what `eval` permits.

use crate::common::{Folder, project};
use crate::engines::{self, Document};

/// A copy of a sample site, with these lines under `[fields]`.
fn site(name: &str, fields: &str) -> Folder {
    let folder = Folder::new();
    folder.copy(&project().join("sample-policies").join(name), "");
    folder.write("fxacml.toml", format!("{}\n[fields]\n{fields}", folder.read("fxacml.toml")));
    folder
}

/// Checks both languages against `eval`. Each document starts with the resource's identifier.
fn check(folder: &Folder, documents: &[&[(&str, &str)]], suffix: &str, questions: &[&str]) {
    let permitted = |question: &&str| -> Vec<usize> {
        let is_permitted = |position: &usize| {
            let run = folder.run(&format!("eval {question} --resource {}{suffix}", documents[*position][0].1));
            assert!(run.status < 2, "{}", run.stderr);
            run.status == 0
        };
        (0..documents.len()).filter(is_permitted).collect()
    };
    let permitted: Vec<Vec<usize>> = questions.iter().map(permitted).collect();
    assert!(permitted.iter().any(|some| (1..documents.len()).contains(&some.len())), "{permitted:?}");
    let fixed = suffix.strip_prefix('/').map(|id| format!("--resource-attr datastream:id={id}")).unwrap_or_default();
    let filters = |to: &str| -> Vec<String> {
        let filter = |question| folder.run(&format!("filter --to {to} {question} {fixed}")).exits(0).stdout;
        questions.iter().map(|question| filter(question).trim_end().to_owned()).collect()
    };
    let written = |pair: fn(&(&str, &str)) -> (String, String)| -> Vec<Document> {
        documents.iter().map(|document| document.iter().map(pair).collect()).collect()
    };
    let graph = written(|&(key, text)| match key {
        "id" => ("@id".into(), format!("info:{text}")),
        _ => (format!("urn:test:{key}"), text.into()),
    });
    assert_eq!(engines::sparql(&graph, &filters("sparql")), permitted, "{:#?}", filters("solr"));
    if let Some(selected) = engines::lucene(&written(|&(key, text)| (key.into(), text.into())), &filters("solr")) {
        assert_eq!(selected, permitted);
    }
}

const ID: &str = "{ solr = 'id', sparql = '@id', sparql-prefix = 'info:' }";

#[test]
fn webac_acls_cover_the_paths_below_them() {
    let paths = ["/", "/archive", "/archive/letters", "/archive/exhibit", "/archive/exhibit/poster", "/acls/archive"];
    let documents = paths.map(|path| [("id", path)]);
    let questions = [
        "--action read",
        "--action read --user alice",
        "--action write --user alice",
        "--action read --role fedoraAdmin",
    ];
    let folder = site("webac", &format!("resource-id = {ID}"));
    check(&folder, &documents.each_ref().map(|document| &document[..]), "", &questions);
    folder.run("filter --to solr --action remove").exits(2).says("descendants");
    folder.run("filter --to solr --action remove --scope immediate").exits(0);
    for (path, selects) in [("/archive/exhibit", "all"), ("/archive", "none")] {
        let run =
            folder.run(&format!("filter --to solr --action read --format json --resource-attr resource-id={path}"));
        assert_eq!(run.exits(0).json()["selects"], selects);
    }
}

#[test]
fn fedora4_roles_and_policies_are_inherited() {
    let paths =
        ["/", "/maps", "/maps/new", "/mapsx", "/theses", "/theses/drafts", "/theses/accepted", "/theses/accepted/new"];
    let documents = paths.map(|path| [("id", path)]);
    let questions = [
        "--action read",
        "--action read --user alice",
        "--action set_property --user alice",
        "--action add_node --user bob",
    ];
    check(
        &site("fedora4", &format!("resource-id = {ID}")),
        &documents.each_ref().map(|document| &document[..]),
        "",
        &questions,
    );
}

#[test]
fn fedora3_objects_add_their_own_policies() {
    use crate::common::xacml::*;
    let fedora = |name: &str| format!("urn:fedora:names:fedora:2.1:{name}");
    let object = |number: usize, state: &str, own: Option<String>| {
        let datastream = own.map(|policy| {
            format!(
                "<datastream ID='POLICY' CONTROL_GROUP='X'><datastreamVersion ID='POLICY.0' MIMETYPE='text/xml'>\
                 <xmlContent>{policy}</xmlContent></datastreamVersion></datastream>"
            )
        });
        format!(
            "<digitalObject xmlns='info:fedora/fedora-system:def/foxml#' VERSION='1.1' PID='demo:{number}'>\
             <objectProperties><property NAME='info:fedora/fedora-system:def/model#state' VALUE='{state}'/>\
             </objectProperties>{}</digitalObject>",
            datastream.unwrap_or_default()
        )
    };
    let staff_only = |number: usize| {
        let is_staff = apply("string-is-in", &[string("staff"), designator("Subject", "fedoraRole", "string")]);
        let deny = rule(
            "staff",
            "Deny",
            &when("Resource", &fedora("resource:datastream:id"), "OBJ"),
            &apply("not", &[is_staff]),
        );
        Some(policy(
            "own",
            "deny-overrides",
            &when("Resource", &fedora("resource:object:pid"), &format!("demo:{number}")),
            &[deny],
        ))
    };
    let deleted = rule("deleted", "Deny", &when("Resource", &fedora("resource:object:state"), "D"), "");
    let folder = Folder::new();
    let fields = format!("'object:pid' = {ID}\n'object:state' = {{ solr = 'state', sparql = 'urn:test:state' }}");
    folder
        .write(
            "fxacml.toml",
            format!("profile = 'fedora3'\npolicies = 'all.xml'\nrepository = 'objects'\n[fields]\n{fields}"),
        )
        .write("all.xml", policy("all", "first-applicable", "", &[deleted, rule("rest", "Permit", "", "")]))
        .write("objects/1.xml", object(1, "A", None))
        .write("objects/2.xml", object(2, "A", staff_only(2)))
        .write("objects/3.xml", object(3, "A", staff_only(3)))
        .write("objects/4.xml", object(4, "D", None))
        .write("objects/5.xml", object(5, "A", Some("<Broken/>".into())));
    let documents = [("demo:1", "A"), ("demo:2", "A"), ("demo:3", "A"), ("demo:4", "D"), ("demo:5", "A")];
    let documents = documents.map(|(pid, state)| [("id", pid), ("state", state)]);
    let questions =
        ["--action getDatastreamDissemination", "--action getDatastreamDissemination --user a --role staff"];
    check(&folder, &documents.each_ref().map(|document| &document[..]), "/OBJ", &questions);
    let run = folder.run(&format!("filter --to solr {} --resource-attr datastream:id=OBJ", questions[0]));
    assert_eq!(run.stdout, "*:* AND NOT state:\"D\" AND NOT id:(\"demo:2\" OR \"demo:3\" OR \"demo:5\")\n");
    folder.run("filter --to solr --action getObjectProfile").exits(0).says(r#"NOT id:"demo:5""#);
}
