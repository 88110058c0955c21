//! Where policies are kept, and which one governs.

use crate::common::xacml::{ACTION_ID, SUBJECT_ID, policy_set, reference, when};
use crate::site::{Site, permits};

/// The shape of the manual's example tree. Each leaf policy admits the user who has its letter as a name.
fn tree() -> Site {
    let site = Site::new(&["/plain", "/own", "/linked/item"]);
    for (path, user) in
        [("/policies/b", "b"), ("/policies/c", "c"), ("/policies/d", "d"), ("/own/y", "y"), ("/own/w", "w")]
    {
        site.binary(path, "application/xml", &permits(path, &when("Subject", SUBJECT_ID, user)));
    }
    let sets = [
        ("/policies/default", ["/policies/b", "/policies/c"]),
        ("/policies/a", ["/policies/default", "/policies/d"]),
        ("/own/z", ["/own/y", "/own/w"]),
    ];
    for (path, members) in sets {
        let members = members.map(|member| reference("PolicySet", &format!("info:fedora{member}")));
        site.binary(
            path,
            "application/xml",
            &policy_set(&format!("info:fedora{path}"), "permit-overrides", "", &members),
        );
    }
    site.resource("/linked", "authz:policy <info:fedora/policies/a>")
        .resource("/own/papers", "authz:policy </rest/own/z>");
    site.settings("root = 'info:fedora/policies/default'\n");
    site
}

#[test]
fn the_nearest_policy_governs_alone() {
    let site = tree();
    let cases = [
        ("/", "bc"),
        ("/plain", "bc"),
        ("/own", "bc"),
        ("/linked", "bcd"),
        ("/linked/item", "bcd"),
        ("/linkedx", "bc"),
        ("/own/papers", "yw"),
    ];
    for (path, expected) in cases {
        let is_admitted =
            |user: &char| site.run(&format!("eval --user {user} --action read --resource {path}")).status == 0;
        assert_eq!("bcdyw".chars().filter(is_admitted).collect::<String>(), expected, "{path}");
    }
    site.run("validate").exits(0).says("no problems");
    site.run("explain --user y --action read --resource info:fedora/own/papers")
        .exits(0)
        .says("which `/own/papers` links to at export/rest/own/papers.ttl:2");
}

#[test]
fn a_new_or_projected_path_inherits_from_the_resource_above() {
    tree()
        .allows("--user y --http PUT␣/rest/own/papers/new/deeper")
        .refuses("--user b --http PUT␣/rest/own/papers/new")
        .allows("--user d --action read --resource /linked/mounted/disk/file.tif");
}

#[test]
fn no_applicable_policy_is_a_refusal() {
    let answer = tree().run("eval --user nobody --action read --resource /plain --format json").exits(1).json();
    assert_eq!(answer["decision"], "NotApplicable");
}

#[test]
fn the_container_administrator_needs_no_policy() {
    let site = tree();
    site.run("eval --role fedoraAdmin --http DELETE␣/rest/own").exits(0).says("bypasses");
    site.0.write("users.xml", r#"<users><user name="x" password="p"><attribute name="fedoraRole"><value>fedoraAdmin</value></attribute></user></users>"#);
    site.allows("--users users.xml --user x --http GET␣/rest").refuses("--users users.xml --user z --http GET␣/rest");
    site.refuses("--subject-attr fcrepo-xacml:subject-role=fedoraAdmin --http GET␣/rest");
}

#[test]
fn a_delete_asks_each_descendants_own_policy() {
    let site = tree();
    site.resource("/plain", "ldp:contains </rest/own/papers>, </rest/plain>");
    let blocked = |path: &str| -> Vec<String> {
        let answers = site.run(&format!("eval --user b --action remove --resource {path} --format json")).json_lines();
        answers
            .iter()
            .filter(|answer| answer["allowed"] == false)
            .map(|answer| answer["resource"].as_str().unwrap().into())
            .collect()
    };
    assert_eq!(
        [blocked("/own"), blocked("/plain"), blocked("/linked")],
        [vec!["/own/papers"], vec!["/own/papers"], vec![]]
    );
    site.refuses("--user b --http DELETE␣/rest/own")
        .allows("--user b --action remove --resource /own --scope immediate");
    assert_eq!(
        site.run("eval --user b --action read --resource /linked --scope children --format json").json_lines().len(),
        2
    );
}

#[test]
fn validate_finds_links_and_references_that_lead_nowhere() {
    let site = tree();
    site.resource("/plain", "authz:policy <info:fedora/policies/gone>")
        .resource("/twice", "authz:policy </rest/policies/b>, </rest/policies/c>");
    std::fs::remove_file(site.0.path().join("export/rest/own/w.binary")).unwrap();
    let report = site.run("validate --format json").exits(1).json();
    let mut found: Vec<_> = report["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|finding| format!("{} {}", finding["rule"], finding["file"]).replace('"', ""))
        .collect();
    found.sort();
    assert_eq!(
        found,
        [
            "dangling-reference export/rest/own/z.binary",
            "policy-link export/rest/plain.ttl",
            "policy-link export/rest/twice.ttl"
        ]
    );
    site.run("eval --user b --action read --resource /plain/x").exits(2).says("info:fedora/policies/gone");
    site.allows("--user b --action read --resource /linked");
}

#[test]
fn a_file_stands_in_for_the_binary_with_its_identifier() {
    let site = tree();
    site.0.write("draft.xml", permits("/policies/b", &when("Subject", SUBJECT_ID, "new")));
    site.allows("--policies draft.xml --user new --http GET␣/rest")
        .refuses("--policies draft.xml --user b --http GET␣/rest");
}

#[test]
fn the_default_is_never_guessed() {
    let site = Site::new(&["/a"]);
    site.permit("").binary("/a/POLICY", "text/xml", "<Policy PolicyId='migrated'/>").allows("--http GET␣/rest/a");
    site.binary("/policies/other", "text/xml", &permits("/policies/other", ""));
    site.run("eval --http GET␣/rest/a").exits(2).says("--root");
    site.resource("/b", "authz:policy <info:fedora/policies/other>").allows("--http GET␣/rest/a");
}

#[test]
fn each_call_maps_to_its_action() {
    let calls = [
        ("GET␣/rest/a", "read"),
        ("POST␣/rest/a", "add_node"),
        ("PUT␣/rest/new", "add_node"),
        ("PUT␣/rest/a", "set_property"),
        ("PATCH␣/rest/a", "set_property"),
        ("DELETE␣/rest/a", "remove"),
    ];
    let site = Site::new(&["/a"]);
    site.permit("");
    for (call, action) in calls {
        assert_eq!(
            site.run(&format!("eval --http {call} --print-request")).json()["action"][ACTION_ID][0],
            action,
            "{call}"
        );
    }
    site.run("eval --action add-node --resource /a").exits(2).says("did you mean `add_node`?");
}
