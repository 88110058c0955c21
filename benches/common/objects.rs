//! Fedora 3 policies for single objects.

use std::fs;
use std::path::Path;

use super::xacml::{any_of, apply, designator, equals, policy, rule, string, when};

const FEDORA: &str = "urn:fedora:names:fedora:2.1";

/// As Islandora writes them: who may change the object, see it, and see its master file. Users recur between objects.
fn object_policy(number: usize, is_changed: bool) -> String {
    let among = |id: &str, names: &[String]| {
        let names: Vec<String> = names.iter().map(|name| string(name)).collect();
        apply("string-at-least-one-member-of", &[designator("Subject", id, "string"), apply("string-bag", &names)])
    };
    let unless = |salt: usize, role: &str| {
        let users = [7, 31, 101].map(|step| format!("user{}", (number * step + salt) % 2_000));
        let roles = [role.to_owned(), format!("group{}", (number + salt) % 50)];
        apply(
            "not",
            &[apply("or", &[among(&format!("{FEDORA}:subject:loginId"), &users), among("fedoraRole", &roles)])],
        )
    };
    let actions = |names: &[&str]| {
        let action = |name| equals("Action", &format!("{FEDORA}:action:id"), &format!("{FEDORA}:action:id-{name}"));
        any_of("Action", &names.iter().map(action).collect::<Vec<_>>())
    };
    let master = when("Resource", &format!("{FEDORA}:resource:datastream:id"), "OBJ");
    let rules = [
        rule(
            "manage",
            "Deny",
            &actions(&["addDatastream", "modifyObject", "purgeObject"]),
            &unless(0, "administrator"),
        ),
        rule("view", "Deny", &actions(&["getObjectProfile", "listDatastreams"]), &unless(1, "staff")),
        rule("master", "Deny", &master, &unless(2, if is_changed { "student" } else { "curator" })),
        rule("rest", "Permit", "", ""),
    ];
    let target = when("Resource", &format!("{FEDORA}:resource:object:pid"), &format!("demo:{number}"));
    policy(&format!("object-{number}"), "first-applicable", &target, &rules)
}

pub fn write_objects(folder: &Path, count: usize, is_changed: impl Fn(usize) -> bool) {
    fs::create_dir(folder).unwrap();
    for number in 0..count {
        fs::write(folder.join(format!("{number:05}.xml")), object_policy(number, is_changed(number))).unwrap();
    }
}
