use crate::common::xacml::*;
use crate::common::{Folder, Run};
use crate::{replace_in, run_one, sample};

pub fn invariant(site: &Folder, keys: &str) -> Run {
    run_one(site, "invariant", keys)
}

/// Asserts that the invariant fails, and that its counterexample, once pasted, is a case that fails too.
#[track_caller]
pub fn refute(site: &Folder, keys: &str) -> String {
    let run = invariant(site, keys).exits(1);
    let case = run.stdout[run.stdout.find("[[case]]").unwrap()..].split("\n\n").next().unwrap();
    site.write("pasted.toml", case).run("test pasted.toml").exits(1);
    case.into()
}

#[test]
fn what_is_named_is_fixed_and_the_rest_ranges() {
    let site = sample("library");
    for keys in [
        "anonymous = true; action = ['write', 'delete']",
        "anonymous = true; not-action = 'read'",
        "role = 'staff'; action = 'delete'",
        "role = []; action = 'write'; not-user = ['alice', 'carol']",
        "not-role = ['staff', 'curator']; resource = '/x/master'",
        "user = 'bob'; action = 'write'",
        "user = 'bob'; resource = '/theses/42'; env-attr = 'current-date=2030-01-01'",
    ] {
        invariant(&site, &format!("{keys}; expect = 'deny'")).exits(0);
    }
    for (keys, shown) in [
        ("anonymous = true", "action = \"read\""),
        ("action = 'delete'", "role = [\"curator\"]"),
        ("any-role = 'staff'; action = 'delete'", "\"curator\""),
        ("not-role = 'staff'; action = 'write'", "role = [\"curator\"]"),
        ("user = 'stranger'; action = 'delete'", "user = \"stranger\""),
        ("user = 'bob'; resource = '/theses/42'; action = 'read'", "current-date="),
    ] {
        let case = refute(&site, &format!("{keys}; expect = 'deny'"));
        assert!(case.contains(shown), "{keys}:\n{case}");
    }
}

#[test]
fn a_lockout_is_found_and_the_counterexample_is_minimal() {
    let site = sample("library");
    let keys = "name = 'curators work'; role = 'curator'; action = ['write', 'delete']; expect = 'permit'";
    invariant(&site, keys).exits(0);
    replace_in(&site, "policies/staff.xml", ">delete<", ">remove<");
    let expected = "[[case]]\nname = \"counterexample to: curators work\"\nrole = [\"curator\"]\naction = \"delete\"\nexpect = \"permit\"";
    assert_eq!(refute(&site, keys), expected);
}

#[test]
fn a_request_that_the_users_file_rules_out_is_no_counterexample() {
    let site = sample("library");
    let no_role = apply(
        "integer-equal",
        &[apply("string-bag-size", &[designator("Subject", ROLE, "string")]), value("integer", "0")],
    );
    let leak = |user: &str| {
        let target = when("Subject", SUBJECT_ID, user) + &when("Action", ACTION_ID, "purge");
        site.write("policies/leak.xml", policy("leak", "deny-overrides", "", &[rule("r", "Permit", &target, &no_role)]))
    };
    invariant(leak("alice"), "action = 'purge'; expect = 'deny'").exits(0);
    refute(leak("mallory"), "action = 'purge'; expect = 'deny'");
}

const ROLE: &str = "urn:oasis:names:tc:xacml:2.0:subject:role";

#[test]
fn an_objects_own_policy_is_covered_without_being_named() {
    let site = sample("fedora3");
    let keys = "anonymous = true; action = 'purgeObject'; expect = 'deny'";
    invariant(&site, keys).exits(0);
    let open = policy("open", "deny-overrides", "", &[rule("lets-all-in", "Permit", "", "")]);
    site.write(
        "objects/demo_9.xml",
        format!(
            r#"<digitalObject xmlns="info:fedora/fedora-system:def/foxml#" VERSION="1.1" PID="demo:9"><objectProperties>
            <property NAME="info:fedora/fedora-system:def/model#state" VALUE="Active"/></objectProperties>
            <datastream ID="POLICY" STATE="A" CONTROL_GROUP="X"><datastreamVersion ID="POLICY.0" MIMETYPE="text/xml">
            <xmlContent>{open}</xmlContent></datastreamVersion></datastream></digitalObject>"#
        ),
    );
    let case = refute(&site, keys);
    assert!(case.contains("resource = \"demo:9\"") && case.contains("ip = "), "{case}");
    invariant(&site, &format!("{keys}; not-resource = 'demo:9'")).exits(0);
    invariant(&site, &format!("{keys}; resource = ['demo:1', 'demo:9']")).exits(1).says("lets-all-in");
    site.run("test one.test.toml --coverage").says("not covered rule `lets-all-in`");
}

#[test]
fn what_cannot_be_proved_is_undecided_and_a_failure_outranks_it() {
    let site = Folder::new();
    let number = |id: &str| apply("integer-one-and-only", &[designator("Resource", id, "integer")]);
    let product = apply("integer-multiply", &[number("a"), number("a")]);
    let never = apply("integer-equal", &[product, value("integer", "-7")]);
    site.write("fxacml.toml", "policies = 'p.xml'");
    site.write("p.xml", policy("p", "deny-overrides", "", &[rule("r", "Permit", "", &never)]));
    invariant(&site, "expect = 'deny'").exits(3).says("UNDECIDED").says("p.xml:2").says("1 undecided");
    site.write("b.test.toml", "[[case]]\nanonymous = true\nexpect = 'permit'").run("test").exits(1);
}

#[test]
fn an_invariant_that_says_nothing_is_refused() {
    let site = sample("library");
    invariant(&site, "action = 'read'; not-action = 'read'; expect = 'deny'").exits(2).says("no request fits");
    invariant(&site, "user = 'alice'; not-role = 'staff'; expect = 'deny'").exits(2).says("no request fits");
    invariant(&site, "rule = 'r'; expect = 'deny'").exits(2).says("cannot have `rule`");
    invariant(&sample("fedora3"), "not-action = 'exprot'; expect = 'deny'").exits(2).says("did you mean `export`?");
}
