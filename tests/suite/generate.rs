use std::path::Path;

use crate::common::xacml::*;
use crate::common::{self, Folder};
use crate::sample;

/// Generates tests, then flips each rule in turn. Returns how many flips the tests caught, and how many they missed.
///
/// A flip may be missed only if `diff` proves that it changes no decision.
fn flips(site: &Folder, flags: &str) -> (usize, usize) {
    let flags = format!("--policies policies {flags}");
    site.run(&format!("test --generate -o g.test.toml {flags}")).exits(0);
    site.run(&format!("test {flags}")).exits(0);
    let before = Folder::new();
    before.copy(&site.path().join("policies"), "");
    let (mut caught, mut missed) = (0, 0);
    let files = walkdir::WalkDir::new(site.path().join("policies")).into_iter().map(|entry| entry.unwrap().into_path());
    for path in files.filter(|path| path.extension().is_some_and(|extension| extension == "xml")) {
        let text = std::fs::read_to_string(&path).unwrap();
        let document = roxmltree::Document::parse(&text).unwrap();
        for effect in document.descendants().filter_map(|node| node.attribute_node("Effect")) {
            let mut flipped = text.clone();
            flipped.replace_range(effect.range_value(), if effect.value() == "Deny" { "Permit" } else { "Deny" });
            std::fs::write(&path, flipped).unwrap();
            if site.run(&format!("test {flags}")).status == 1 {
                caught += 1;
            } else {
                let compare =
                    format!("diff {} policies {}", before.path().display(), flags.replace("--policies policies", ""));
                assert_eq!(
                    site.run(&compare).status,
                    0,
                    "a flip in {} at byte {} is missed",
                    path.display(),
                    effect.range().start
                );
                missed += 1;
            }
        }
        std::fs::write(&path, text).unwrap();
    }
    (caught, missed)
}

fn outside_flips(case: &Path) -> (usize, usize) {
    let site = Folder::new();
    site.copy(&case.join("policies"), "policies");
    flips(&site, &common::case_flags(case).join(" "))
}

#[test]
fn generated_tests_catch_every_flip_in_the_outside_suites() {
    let Some(decisions) = common::suite("decisions") else { return };
    assert_eq!(
        ["fedora3-islandora", "continue-a"].map(|name| outside_flips(&decisions.join(name))),
        [(16, 0), (54, 1)]
    );
}

#[test]
fn generated_tests_catch_every_flip_in_the_samples_and_cover_every_rule() {
    for name in ["library", "fedora3", "fedora4", "fesl"] {
        let site = sample(name);
        assert_eq!(flips(&site, "").1, 0);
        site.run("test --min-coverage 100").exits(0);
        site.run("test --now 2500-01-01T00:00:00Z").exits(0);
        site.run("test --now 1900-01-01T00:00:00Z").exits(0);
        let generated = site.read("g.test.toml");
        assert!(name == "fedora4" || !generated.contains("\nrequest"), "{generated}");
    }
}

#[test]
fn namesakes_awkward_text_and_rules_that_only_fail_are_caught_too() {
    let site = Folder::new();
    let action = |name: &str| when("Action", ACTION_ID, name);
    let issued = when("Subject", "a=b", "x").replace("AttributeId", "Issuer=\"them\" AttributeId");
    let failing = apply("boolean-one-and-only", &[apply("boolean-bag", &[])]);
    let rules = [
        rule(
            "same",
            "Permit",
            &any_of("Action", &[equals("Action", ACTION_ID, "a"), equals("Action", ACTION_ID, "b")]),
            "",
        ),
        rule("same", "Permit", &action("a"), ""),
        rule("awkward", "Permit", &action("\"it's\"\\&#10;&#9;&#x7f;&#x202e;"), ""),
        rule("issued", "Permit", &(issued + &action("c")), ""),
        rule("open", "Permit", &action("d"), ""),
        rule("fails", "Deny", &action("d"), &failing),
        rule("never", "Deny", "", &value("boolean", "false")),
    ];
    site.write("policies/p.xml", policy("p", "deny-overrides", "", &rules));
    assert_eq!(flips(&site, ""), (6, 1));
    let printed = site
        .run("test --generate --policies policies")
        .exits(0)
        .says("rule `never` of `p` at policies/p.xml:8 never decides");
    assert_eq!(printed.stdout, site.read("g.test.toml"));
}

#[test]
fn only_a_generated_file_is_replaced() {
    let site = sample("library");
    site.run("test --generate -o g.test.toml").exits(0);
    site.run("test --generate -o g.test.toml").exits(0).says("wrote 5 cases");
    site.write("mine.test.toml", "# mine").run("test --generate -o mine.test.toml").exits(2).says("not replaced");
    assert_eq!(site.read("mine.test.toml"), "# mine");
}

#[test]
fn a_case_is_about_an_object_that_exists_or_the_rule_is_reported() {
    let site = sample("fedora3");
    let on_pids = |pattern: &str| {
        let pid = designator("Resource", "urn:fedora:names:fedora:2.1:resource:object:pid", "string");
        let target = any_of("Resource", &[matching("Resource", "string-regexp-match", &string(pattern), &pid)]);
        site.write("policies/0.xml", policy("pids", "deny-overrides", "", &[rule("r", "Deny", &target, "")]))
    };
    on_pids("^[a-z]+:3$").run("test --generate -o g.test.toml");
    assert!(site.read("g.test.toml").contains("resource = \"demo:3"));
    site.run("test").exits(0);
    on_pids("^new:.+$").run("test --generate").exits(3).says("rule `r` has no case");
    crate::run_one(&site, "invariant", "role = 'administrator'; action = 'getObjectProfile'; expect = 'permit'")
        .exits(1)
        .says("yet to be made");
}
