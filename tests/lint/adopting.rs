//! Levels, comments and baselines.

use crate::common::Folder;
use crate::common::xacml::{apply, designator, policy, rule, string};
use crate::fixtures::{PREFIXES, permit};
use crate::{files, found, role};

/// Rules with one finding each, on lines 2 and 3.
fn padded(before_first: &str) -> String {
    policy(
        "p",
        "deny-overrides",
        "",
        &[before_first.into(), permit("first", &role(" staff")), permit("second", &role(" guest"))],
    )
}

fn site() -> Folder {
    files([("p/a.xml", padded(""))])
}

#[test]
fn warnings_fail_only_when_denied_or_raised() {
    let folder = site();
    folder.run("lint p").exits(0).says("2 warnings");
    folder.run("lint p --deny warnings").exits(1);
    folder.run("lint p --deny padded-value").exits(1).says("2 errors");
    folder.run("lint p --deny warning-s").exits(2).says("`--deny` takes");
    folder.write("fxacml.toml", "[lints]\npadded-value = 'error'").run("lint p").exits(1);
    folder.write("fxacml.toml", "[lint]\ndeny = 'warnings'").run("lint p").exits(1);
    folder
        .write("fxacml.toml", "[lints]\npadded-value = 'note'")
        .run("lint p --deny warnings")
        .exits(0)
        .says("2 notes");
}

#[test]
fn a_mistake_in_the_levels_is_refused_at_its_place() {
    let folder = site();
    folder
        .write("fxacml.toml", "[lints]\npaded-value = 'off'")
        .run("lint p")
        .exits(2)
        .says("fxacml.toml:2")
        .says("`padded-value`?");
    folder.write("fxacml.toml", "[lints]\npadded-value = 'eror'").run("lint p").exits(2).says("`error`?");
}

#[test]
fn a_comment_silences_the_next_element_or_the_whole_file() {
    const ALLOW: &str = "<!-- fxacml: allow padded-value: the directory pads its roles -->";
    let folder = files([("p/a.xml", padded(ALLOW))]);
    assert_eq!(found(&folder, "p"), ["padded-value:3"]);
    folder
        .write("p/a.xml", format!("{ALLOW}{}", padded("")))
        .run("lint p --deny warnings")
        .exits(0)
        .says("2 findings silenced");
    folder.write("p/a.xml", padded("<!-- fxacml: allow empty-policy, padded-value -->"));
    assert_eq!(found(&folder, "p"), ["unused-allow:2", "padded-value:3"]);
}

#[test]
fn a_comment_just_inside_a_rule_silences_the_rule() {
    let second = permit("second", &role("staff")).replacen('>', "><!-- fxacml: allow redundant-rule -->", 1);
    let folder = files([("p.xml", policy("p", "deny-overrides", "", &[permit("first", &role("staff")), second]))]);
    folder.run("lint p.xml").says("1 finding silenced").says("no problems");
}

#[test]
fn a_comment_in_turtle_silences_its_paragraph() {
    let dropping = |name| {
        format!("<#{name}> a acl:Authorization ; acl:agent '{name}' ;\n  acl:mode acl:Write ; acl:default <.> .\n\n")
    };
    let acl = format!("{PREFIXES}# fxacml: allow webac-write-without-read\n{}{}", dropping("alice"), dropping("bob"));
    for text in [acl.clone(), acl.replace('\n', "\r\n")] {
        assert_eq!(found(&files([("in/a/fcr%3Aacl.ttl", text)]), "in"), ["webac-write-without-read:6"]);
    }
}

#[test]
fn nothing_silences_what_stops_a_policy_from_loading() {
    let is_staff = apply("string-equal", &[string("staff"), designator("Subject", "role", "string")]);
    let broken = policy("p", "deny-overrides", "", &[rule("staff", "Permit", "", &is_staff)]);
    let folder = files([("p/a.xml", format!("<!-- fxacml: allow bag-compared -->{broken}"))]);
    folder.write("fxacml.toml", "[lints]\nbag-compared = 'off'");
    folder
        .run("lint p --write-baseline base.json")
        .exits(1)
        .says("error[bag-compared]")
        .says("no baseline was written");
    assert!(!folder.path().join("base.json").exists());
}

#[test]
fn a_baseline_outlasts_moved_lines_and_lets_new_findings_through() {
    let folder = site();
    folder.run("lint p --deny warnings --write-baseline ci/base.json").exits(2).says("cannot be written");
    folder.write("ci/notes.txt", "").run("lint p --deny warnings --write-baseline ci/base.json").exits(0);
    let moved =
        [permit("added", &role("curator")), permit("second", &role(" guest")), permit("first", &role(" staff"))];
    folder.write("p/a.xml", format!("\n\n{}", policy("p", "deny-overrides", "", &moved).replace("><", ">\r\n<")));
    folder.run("lint p --deny warnings --baseline ci/base.json").exits(0).says("2 findings in the baseline");
    crate::common::run_in(
        &folder.path().join("ci"),
        &["lint", "../p", "--deny", "warnings", "--baseline", "base.json"],
    )
    .exits(0);

    folder.write("p/a.xml", padded("").replace(" guest", " visitor"));
    assert_eq!(found(&folder, "p --baseline ci/base.json"), ["padded-value:3"]);
    folder
        .run("lint p --deny warnings --baseline ci/base.json")
        .exits(1)
        .says("1 finding of the baseline did not occur");
}

#[test]
fn a_baseline_of_the_first_version_is_still_read() {
    let entry = r#"{"file": "p/a.xml", "within": ["p", "first"], "rule": "padded-value", "digest": "1253208465b1", "count": 1}"#;
    let folder = site();
    folder.write("base.json", format!(r#"{{"fxacml-baseline": 1, "findings": [{entry}]}}"#));
    assert_eq!(found(&folder, "p --baseline base.json"), ["padded-value:3"]);
}

#[test]
fn what_is_no_baseline_is_neither_read_nor_replaced() {
    let folder = site();
    folder.run("lint p --baseline absent.json").exits(2).says("--write-baseline");
    folder.run("lint p --write-baseline p/a.xml").exits(2).says("not replaced");
    assert_eq!(folder.read("p/a.xml"), padded(""));
    let others = [
        ("{", "not a baseline"),
        ("[]", "not a baseline"),
        ("[1]", "expected keys with values"),
        (r#"{"fxacml-baseline": "one"}"#, "expected a whole number"),
        (r#"{"fxacml-baseline": 2}"#, "version 2"),
        (r#"{"fxacml-baseline": 1}"#, "findings"),
    ];
    for (text, complaint) in others {
        folder.write("base.json", text).run("lint p --baseline base.json").exits(2).says(complaint);
    }
}
