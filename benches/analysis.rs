//! Times `lint` and `diff`: on Fedora's stock policies, on CONTINUE, and on 1,000 policies for single objects.
//!
//! Each is set beside `validate` on the same files. The first two need `FXACML_SUITES`.

// A benchmark reports by printing, and stops at anything unexpected.
#![allow(clippy::print_stdout, clippy::unwrap_used)]

mod common;

use std::fs;
use std::path::Path;

use common::xacml::{any_of, apply, designator, equals, policy, rule, string, when};
use common::{fxacml, median, suite};

const OBJECTS: usize = 1_000;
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

fn write_objects(folder: &Path, is_changed: impl Fn(usize) -> bool) {
    fs::create_dir(folder).unwrap();
    for number in 0..OBJECTS {
        fs::write(folder.join(format!("{number:04}.xml")), object_policy(number, is_changed(number))).unwrap();
    }
}

/// Times each command, with the statuses that it may end in, against `validate` of the first one's path.
fn report(title: &str, directory: &Path, flags: &[&str], commands: &[(&[&str], &[i32])], runs: usize) {
    let cost =
        |arguments: &[&str], statuses| median(&mut fxacml(directory, &[arguments, flags].concat()), statuses, runs);
    let reading = cost(&["validate", commands[0].0[1]], &[0]);
    println!("{title}\n  {:58} {reading}", "validate");
    for (arguments, statuses) in commands {
        let cost = cost(arguments, statuses);
        println!("  {:58} {cost}, {:.1} times validate", arguments.join(" "), cost.cpu_seconds / reading.cpu_seconds);
    }
}

fn main() {
    if let Some(suites) = suite("decisions") {
        let [stock, islandora] = ["fedora3-default/policies", "fedora3-islandora/policies"];
        let commands: [(&[&str], &[i32]); 2] = [(&["lint", stock], &[0]), (&["diff", stock, islandora], &[1])];
        report("Fedora's stock policies", &suites, &["--profile", "fedora3"], &commands, 5);
        let [a, b] = ["continue-a/policies", "continue-b/policies"];
        report("CONTINUE", &suites, &["--root", "RPSlist"], &[(&["lint", a], &[0]), (&["diff", a, b], &[1])], 3);
    }
    let scratch = tempfile::tempdir().unwrap();
    write_objects(&scratch.path().join("objects"), |_| false);
    write_objects(&scratch.path().join("one-changed"), |number| number == OBJECTS / 2);
    write_objects(&scratch.path().join("all-changed"), |_| true);
    let commands: [(&[&str], &[i32]); 3] = [
        (&["lint", "objects"], &[0]),
        (&["diff", "objects", "one-changed"], &[1]),
        (&["diff", "objects", "all-changed"], &[1]),
    ];
    for profile in ["fedora3", "xacml"] {
        let title = format!("{OBJECTS} policies of four rules, profile {profile}");
        report(&title, scratch.path(), &["--profile", profile], &commands, 1);
    }
}
