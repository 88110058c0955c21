//! On random sites, nothing that an invariant or a narrowed `diff` proves is contradicted by a case.

use fastrand::Rng;

use crate::common::Folder;
use crate::common::xacml::*;
use crate::fixtures::{id, master, object, users};

const SITES: u64 = 4;

/// Each as the keys of a case, with the keys of the invariants that cover it. The first also narrows `diff`.
const SUBJECTS: [(&str, &[&str]); 6] = [
    ("anonymous = true", &["not-user = 'ann'", "not-role = 'staff'", "not-group = 'club'"]),
    ("user = 'ann'", &["not-user = 'bob'"]),
    ("user = 'bob'", &["not-user = 'ann'", "not-role = 'staff'", "not-group = 'club'"]),
    ("user = 'bob'; role = 'staff'", &["user = 'bob'", "role = 'staff'", "any-role = 'staff'", "not-group = 'club'"]),
    ("user = 'bob'; group = 'club'", &["user = 'bob'", "group = 'club'", "any-group = 'club'", "not-role = 'staff'"]),
    ("user = 'eve'; role = 'guest'", &["not-user = 'ann'", "not-role = 'staff'"]),
];

struct Profile {
    name: &'static str,
    actions: [&'static str; 3],
    resources: [&'static str; 2],
    /// Sections of targets.
    tests: Vec<String>,
}

fn tests(section: &str, attribute: &str, values: &[&str]) -> Vec<String> {
    values.iter().map(|value| when(section, attribute, value)).collect()
}

fn profiles() -> [Profile; 3] {
    let shared = [
        tests("Subject", &id("subject:loginId"), &["ann", "bob", "anonymous"]),
        tests("Subject", SUBJECT_ID, &["ann", ""]),
        tests("Action", &id("action:api"), &[&id("action:api-m")]),
        tests("Resource", &id("resource:object:pid"), &["a:1", "", "FedoraRepository"]),
        tests("Resource", &id("resource:datastream:id"), &["OBJ"]),
    ]
    .concat();
    let fedora3 = [
        tests("Subject", "fedoraRole", &["staff"]),
        tests("Action", &id("action:id"), &[&id("action:id-getDatastream"), &id("action:id-describeRepository")]),
        tests("Resource", &id("resource:object:state"), &["A", "I"]),
        tests("Resource", &id("resource:object:namespace"), &["a", ""]),
    ];
    let fesl = [
        tests("Subject", &id("subject:role"), &["staff"]),
        tests("Action", &id("action:id"), &["read", "delete"]),
        tests("Resource", "info:fedora/fedora-system:def/model#ownerId", &["ann"]),
    ];
    let fedora4 = [
        tests("Subject", SUBJECT_ID, &["ann", "bob"]),
        tests("Subject", "fcrepo-xacml:subject-role", &["staff", "writer"]),
        tests("Subject", "fcrepo-xacml:subject-group", &["club", "EVERYONE"]),
        tests("Subject", "urn:oasis:names:tc:xacml:2.0:subject:group", &["club"]),
        tests("Action", ACTION_ID, &["read", "set_property"]),
        tests("Resource", RESOURCE_ID, &["/a", "/a/b"]),
        tests("Resource", "fcrepo-xacml:resource-parent", &["/a"]),
    ];
    let (actions, resources) = (["getDatastream", "describeRepository", "purgeDatastream"], ["a:1/OBJ", "b:2/OBJ"]);
    [
        Profile { name: "fedora3", actions, resources, tests: [shared.clone(), fedora3.concat()].concat() },
        Profile { name: "fesl", actions, resources, tests: [shared, fesl.concat()].concat() },
        Profile {
            name: "fedora4",
            actions: ["read", "set_property", "add_node"],
            resources: ["/a", "/a/b"],
            tests: fedora4.concat(),
        },
    ]
}

fn site(profile: &Profile, rng: &mut Rng) -> Folder {
    let site = Folder::new();
    site.write("users.xml", users(&[("ann", "staff")]));
    if profile.name == "fedora4" {
        site.write("store/rest/a.ttl", "<> a <urn:x:a> .").write("store/rest/a/b.ttl", "<> a <urn:x:a> .");
        site.write("store/rest/a/b/fcr%3Aaccessroles.json", r#"{"ann": ["writer"], "club": ["writer"]}"#);
    } else {
        site.write("store/a_1", object("a:1", "A", "ann", &[master()]));
        site.write("store/b_2", object("b:2", "I", "bob", &[master()]));
    }
    let settings = format!("profile = '{}'\npolicies = 'old'\nusers = 'users.xml'\nrepository = 'store'", profile.name);
    let mut random_rule = |name| {
        let effect = if rng.bool() { "Permit" } else { "Deny" };
        rule(name, effect, rng.choice(&profile.tests).unwrap(), "")
    };
    let [a, b, c, d] = ["a", "b", "c", "d"].map(&mut random_rule);
    let last = rule("rest", if rng.bool() { "Permit" } else { "Deny" }, "", "");
    site.write("old/p.xml", policy("p", "first-applicable", "", &[a.clone(), b.clone(), c, last.clone()]));
    site.write("new/p.xml", policy("p", "first-applicable", "", &[a, b, d, last]));
    site.write("fxacml.toml", settings);
    site
}

/// Whether each test passes.
fn passes(site: &Folder, kind: &str, tests: &[String], policies: &str) -> Vec<bool> {
    let text: String = tests.iter().map(|keys| format!("[[{kind}]]\n{}\n", keys.replace("; ", "\n"))).collect();
    let run = site.write("a.test.toml", text).run(&format!("test a.test.toml --format json --policies {policies}"));
    assert_ne!(run.status, 2, "{run:?}");
    run.json()["tests"].as_array().unwrap().iter().map(|test| test["status"] == "passed").collect()
}

#[test]
fn what_is_proved_holds_for_each_case() {
    let (mut proofs, mut equivalences) = (0, 0);
    for (profile, seed) in profiles().iter().flat_map(|profile| (0..SITES).map(move |seed| (profile, seed))) {
        let rng = &mut Rng::with_seed(seed);
        let site = site(profile, rng);
        let (mut cases, mut invariants) = (Vec::new(), Vec::new());
        for (at, (subject, wider)) in (0..6).flat_map(|at| SUBJECTS.map(|subject| (at, subject))) {
            let (action, resource) = (profile.actions[at % 3], profile.resources[at % 2]);
            let mut widen = |key: &str, own: &str, other: &str| match rng.usize(..4) {
                0 => String::new(),
                1 => format!("not-{key} = '{other}'"),
                _ => format!("{key} = '{own}'"),
            };
            let (deed, place) = (
                widen("action", action, profile.actions[(at + 1) % 3]),
                widen("resource", resource, profile.resources[(at + 1) % 2]),
            );
            let who = wider.get(rng.usize(..=wider.len())).unwrap_or(&subject);
            cases.push(format!("{subject}; action = '{action}'; resource = '{resource}'; expect = 'permit'"));
            // Such an action has no resource to range over.
            let place = if action == "describeRepository" { "" } else { &place };
            invariants.push(format!("{who}; {deed}; {place}"));
        }
        let [old, new] = ["old", "new"].map(|policies| passes(&site, "case", &cases, policies));
        let shown = format!("{} {seed}\n{}{}", profile.name, site.read("old/p.xml"), site.read("new/p.xml"));
        for (expect, is_permit) in [("permit", true), ("deny", false)] {
            let stated: Vec<_> = invariants.iter().map(|keys| format!("{keys}; expect = '{expect}'")).collect();
            for (at, _) in passes(&site, "invariant", &stated, "old").iter().enumerate().filter(|(_, is)| **is) {
                assert_eq!(old[at], is_permit, "{} is proved, against {}\n{shown}", stated[at], cases[at]);
                proofs += 1;
            }
        }
        for (number, (subject, _)) in SUBJECTS.iter().enumerate() {
            let flags = subject.replace(" = true", "").replace(['=', '\''], "").replace("; ", " --");
            if site.run(&format!("diff old new --realistic --{flags}")).status == 0 {
                let mut own = (number..cases.len()).step_by(SUBJECTS.len());
                assert!(own.all(|at| old[at] == new[at]), "no change for {subject}\n{shown}");
                equivalences += 1;
            }
        }
    }
    assert!(proofs > 50 && equivalences > 5, "{proofs} proofs, {equivalences} equivalences");
}
