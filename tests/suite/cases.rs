use crate::common::{Folder, Run};
use crate::{run_one, sample};

const READS: &str = "[[case]]\nname = 'Bob reads'\nuser = 'bob'\naction = 'read'\nexpect = 'permit'\n";

fn case(site: &Folder, keys: &str) -> Run {
    run_one(site, "case", keys)
}

#[test]
fn a_failure_gives_its_line_the_rule_and_the_explanation() {
    let site = sample("library");
    site.write("t/a.test.toml", format!("{READS}\n{}resource = '/a/master'\n", READS.replace("reads", "peeks")));
    let run = site.run("test").exits(1).says("FAILED Bob peeks (t/a.test.toml:7)").says("2 cases: 1 passed, 1 failed");
    run.says("expected permit, got Deny by rule `staff-only`").says("policies/masters.xml:").says("student");
}

#[test]
fn deny_is_anything_but_permit_and_a_capital_is_exact() {
    let site = sample("library");
    for (expect, status) in
        [("deny", 0), ("NotApplicable", 0), ("Deny", 1), ("Indeterminate", 1), ("Permit", 1), ("no", 2)]
    {
        case(&site, &format!("action = 'write'; expect = '{expect}'")).exits(status);
    }
}

#[test]
fn a_case_can_name_what_must_decide() {
    let site = sample("library");
    let by = |keys: &str| case(&site, &format!("action = 'read'; expect = 'permit'; {keys}"));
    for keys in ["rule = 'anyone-reads'", "policy = 'public'", "policy = 'public.xml'; rule = 'anyone-reads'"] {
        by(keys).exits(0);
    }
    for keys in ["rule = 'reads'", "policy = 'staff'", "policy = 'staff'; rule = 'anyone-reads'"] {
        by(keys).exits(1).says("got Permit by rule `anyone-reads`");
    }
}

#[test]
fn every_combination_is_tried_and_roles_are_held_together() {
    let site = sample("library");
    case(&site, "user = ['alice', 'carol']; action = ['write', 'delete']; resource = ['/a', '/b']; expect = 'permit'")
        .exits(1);
    let failed = &site.run("test --format json").json()["tests"][0]["combinations"];
    assert_eq!(
        *failed,
        serde_json::json!(["user alice, action delete, resource /a", "user alice, action delete, resource /b"])
    );
    case(&site, "role = ['student', 'curator']; action = 'delete'; expect = 'permit'").exits(0);
}

#[test]
fn a_scope_is_permitted_only_if_all_of_it_is() {
    let site = sample("library");
    let keys = "user = 'bob'; action = 'read'; resource = '/maps'; scope = 'descendants'";
    case(&site, &format!("{keys}; expect = 'deny'; rule = 'staff-only'")).exits(0);
    case(&site, &format!("{keys}; expect = 'permit'")).exits(1).says("/maps/1854/master");
}

#[test]
fn a_request_is_a_file_beside_the_tests_or_is_written_out() {
    let site = sample("library");
    site.write("t/a.test.toml", "[[case]]\nrequest = '../requests/staff-reads-master.xml'\nexpect = 'permit'")
        .run("test")
        .exits(0);
    case(&site, "request = 'requests/batch.jsonl'; expect = 'permit'").exits(1).says("for request");
    case(&site, "request.action.'urn:oasis:names:tc:xacml:1.0:action:action-id' = 'read'; expect = 'permit'").exits(0);
}

#[test]
fn a_mistake_in_a_test_file_leaves_no_answer() {
    let site = sample("fedora3");
    let many: Vec<String> = (0..400).map(|number| number.to_string()).collect();
    let too_many = format!("user = {many:?}; resource = {many:?}; expect = 'deny'");
    let mistakes = [
        ("acton = 'export'; expect = 'deny'", "did you mean `action`?"),
        ("action = 'export'", "does not say what it expects"),
        ("expect = 'deny'", "has no request"),
        ("action = []; expect = 'deny'", "nothing would be tested"),
        ("action = 7; expect = 'deny'", "text in quotes"),
        ("action = 'exprot'; expect = 'deny'", "did you mean `export`?"),
        ("action = 'export'; resource = 'demo:404'; expect = 'deny'", "demo:404"),
        ("anonymous = true; user = 'a'; expect = 'deny'", "visitor has no `user`"),
        ("not-role = 'a'; expect = 'deny'", "cannot have `not-role`"),
        ("request = 'gone.xml'; expect = 'deny'", "no such file"),
        ("request = 'gone.xml'; user = 'a'; expect = 'deny'", "taken as written"),
        ("request = { subjects = {} }; expect = 'deny'", "did you mean `subject`?"),
        (&too_many, "than the limit of 100000"),
    ];
    for (keys, message) in mistakes {
        let run = case(&site, keys).exits(2).says(message).says("one.test.toml:");
        assert_eq!(run.stdout, "");
    }
    site.write("huge.toml", "[[case]]\n".repeat(100_001)).run("test huge.toml").exits(2).says("limit of 100000 tests");
    run_one(&site, "cases", "action = 'export'").exits(2).says("did you mean `case`?");
}

#[test]
fn no_test_is_no_answer() {
    let site = sample("library");
    site.run("test").exits(2).says("there is no test to run");
    site.write("a.test.toml", "# later").run("test").exits(2).says("no test in this file");
    site.write("b.test.toml", READS).run("test b.test.toml gone.test.toml").exits(2).says("gone.test.toml");
}

#[test]
fn a_filter_chooses_by_name_and_must_match() {
    let site = sample("library");
    site.write("a.test.toml", format!("{READS}{}", READS.replace("read", "write")));
    site.run("test --filter READS").exits(0).says("1 case: 1 passed");
    site.run("test --filter reads --filter writes").exits(1);
    site.run("test --filter reads --filter nothing").exits(2).says("no test has `nothing`");
}

#[test]
fn a_test_file_may_be_saved_in_any_usual_way() {
    let site = sample("library");
    let text = READS.replace("Bob", "Zoë").replace("permit", "deny");
    let expected = site.write("a.test.toml", &text).run("test").exits(1).stdout;
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    for bytes in [windows.encode_utf16().flat_map(u16::to_le_bytes).collect(), windows.into_bytes()] {
        assert_eq!(site.write("a.test.toml", bytes).run("test").stdout, expected);
    }
}

#[test]
fn coverage_lists_idle_rules_and_can_fail_the_run() {
    let site = sample("library");
    site.write("a.test.toml", READS);
    let run = site.run("test --coverage").exits(0).says("not covered rule `staff-only`").omits("rule `anyone-reads`");
    run.says("1 of 5 rules decided a case (20%)");
    site.run("test --min-coverage 20").exits(0);
    site.run("test --min-coverage 20.1").exits(1).says("below the minimum of 20.1%");
    site.run("test --min-coverage 101").exits(2);
}

#[test]
fn an_overridden_rule_is_not_covered() {
    let site = sample("library");
    case(&site, "action = 'read'; resource = '/a/master'; expect = 'deny'").exits(0);
    site.run("test --coverage").says("not covered rule `anyone-reads`").omits("rule `staff-only`");
}
