use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::json;

use crate::common::xacml::*;
use crate::common::{Folder, command, run_with_input};
use crate::{library, one_rule, site};

const STAFF: &str = r#"{"subject": {"role": "staff"}}"#;

fn staff_only() -> Folder {
    site(one_rule("Permit", &when("Subject", "role", "staff"), ""))
}

fn decisions(run: &crate::common::Run) -> Vec<String> {
    run.json_lines().iter().map(|line| line["decision"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn json_has_the_deciding_rule_and_its_line() {
    let run = library().run("eval requests/student-reads-thesis.xml --format json").exits(1).says("loaded 4 policies");
    let rule = json!({"file": "policies/embargo.xml", "line": 17, "policy": "urn:example:library:embargo", "rule": "closed-until-release"});
    let status = "urn:oasis:names:tc:xacml:1.0:status:ok";
    assert_eq!(
        run.json(),
        json!({"decision": "Deny", "allowed": false, "status": status, "resource": "/theses/42", "obligations": [], "decided_by": [rule]})
    );
}

#[test]
fn the_status_says_whether_every_request_got_what_was_expected() {
    let folder = staff_only();
    folder.write("staff.json", STAFF);
    for (arguments, status) in [
        ("staff.json", 0),
        ("staff.json r.json", 1),
        ("r.json --expect deny", 0),
        ("r.json staff.json --expect deny", 1),
    ] {
        folder.run(&format!("eval {arguments} --policies p")).exits(status);
    }
    folder.run("eval gone.json staff.json --policies p").exits(2).says("gone.json").says("Permit");
    folder.run("eval --policies p").exits(2).says("no request");
    folder.run("eval r.json --role staff --policies p").exits(2);
}

#[test]
fn a_set_with_a_faulty_file_or_none_is_refused() {
    let folder = site(one_rule("Permit", "", ""));
    let run = folder.write("p/b.xml", one_rule("deny", "", "")).run("eval r.json --policies p").exits(2);
    assert_eq!(run.stdout, "");
    folder.write("empty/readme.txt", "").run("eval r.json --policies empty").exits(2).says("no policy was found");
}

#[test]
fn a_dangling_reference_matters_only_if_reached() {
    let members = [one_rule("Permit", &when("Subject", "role", "staff"), ""), reference("Policy", "gone")];
    let folder = site(policy_set("s", "first-applicable", "", &members));
    folder.run("eval --subject-attr role=staff --policies p").exits(0).says("warning").says("`gone` is not loaded");
    assert_eq!(decisions(&folder.run("eval r.json --policies p --format json")), ["Indeterminate"]);
}

#[test]
fn a_reference_takes_the_latest_version_that_it_accepts() {
    let decide = |constraint: &str| {
        let folder = site(policy_set(
            "s",
            "first-applicable",
            "",
            &[format!("<PolicyIdReference {constraint}>p</PolicyIdReference>")],
        ));
        for (version, effect) in [("1.2", "Deny"), ("1.10", "Permit"), ("2.0", "Deny")] {
            folder.write(
                &format!("p/{version}.xml"),
                one_rule(effect, "", "").replace("PolicyId", &format!("Version=\"{version}\" PolicyId")),
            );
        }
        decisions(&folder.run("eval r.json --policies p --format json")).concat()
    };
    assert_eq!(
        ["", "Version='1.*'", "LatestVersion='1.9'", "EarliestVersion='3'"].map(decide),
        ["Deny", "Permit", "Deny", "Indeterminate"]
    );
}

#[test]
fn root_and_combine_choose_the_top() {
    let folder = site(one_rule("Permit", "", ""));
    folder.write("p/b.xml", policy("closed", "deny-overrides", "", &[rule("r", "Deny", "", "")]));
    for (flags, status) in
        [("", 1), ("--combine first-applicable", 0), ("--root p", 0), ("--root closd", 2), ("--combine best", 2)]
    {
        folder.run(&format!("eval r.json --policies p {flags}")).exits(status);
    }
}

#[test]
fn a_lone_policy_has_no_algorithm_around_it() {
    let folder = site(one_rule("Permit", &required(&when("Subject", "role", "staff")), ""));
    let answer = folder.run("eval r.json --policies p --format json").json();
    assert_eq!(
        (&answer["decision"], &answer["status"]),
        (&json!("Indeterminate"), &json!("urn:oasis:names:tc:xacml:1.0:status:missing-attribute"))
    );
}

#[test]
fn standard_input_takes_every_form() {
    let folder = library();
    let xml = folder.read("requests/staff-reads-master.xml");
    let spread = folder.run("eval requests/staff-reads-master.xml --print-request").stdout;
    for (input, count) in [(xml, 1), (spread, 1), (folder.read("requests/batch.jsonl"), 4)] {
        let run = run_with_input(folder.path(), &["eval", "-", "--format", "json"], input.as_bytes());
        assert_eq!((decisions(&run)[0].as_str(), run.json_lines().len()), ("Permit", count));
    }
    run_with_input(folder.path(), &["eval", "-"], b"\n").exits(2).says("no request");
}

#[test]
fn a_long_stream_keeps_its_order_and_a_bad_line_its_place() {
    let lines: Vec<&str> = (0..60_000)
        .map(|number| {
            if number == 50_000 {
                "{\"subject\": 5}"
            } else if number % 7 == 0 {
                STAFF
            } else {
                "{}"
            }
        })
        .collect();
    let folder = staff_only();
    let run = folder.write("r.jsonl", lines.join("\n")).run("eval r.jsonl --policies p --format json").exits(2);
    assert!(run.stderr.contains("r.jsonl:50001"));
    let expected = lines.iter().map(|&line| {
        if line == STAFF {
            "Permit"
        } else if line == "{}" {
            "NotApplicable"
        } else {
            "Indeterminate"
        }
    });
    assert!(decisions(&run).into_iter().eq(expected));
}

#[test]
fn each_line_is_answered_before_the_next_arrives() {
    let folder = staff_only();
    let mut eval = command(folder.path());
    let mut child = eval
        .args(["eval", "-", "--policies", "p"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let (mut input, mut answers) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (request, decision) in [(STAFF, "Permit"), ("{}", "NotApplicable")] {
        writeln!(input, "{request}").unwrap();
        assert!(answers.next().unwrap().unwrap().starts_with(decision));
    }
    drop(input);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_closed_pipe_leaves_the_status_as_it_would_be() {
    let folder = staff_only();
    folder.write("r.jsonl", format!("{STAFF}\n").repeat(20_000) + "{}\n");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command(folder.path()).args(["eval", "r.jsonl", "--policies", "p"]).stdout(writer).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(!String::from_utf8_lossy(&output.stderr).contains("panic"));
}

#[test]
fn doubtful_json_is_refused() {
    let folder = staff_only();
    for (request, complaint) in [
        (r#"{"subject": {"age": 5}}"#, "give the type"),
        (r#"{"subject": {"age": {"type": "integer", "value": "five"}}}"#, "`five` is not a valid integer"),
        (r#"{"subject": {"age": {"type": "integr", "value": "5"}}}"#, "did you mean `integer`?"),
        (r#"[{}]"#, "one object on each line"),
        ("{}\r{}\r", "bare carriage returns"),
        ("{\n\"subject\": {", "not valid JSON"),
    ] {
        folder.write("r.json", request).run("eval r.json --policies p").exits(2).says(complaint).omits("Permit");
    }
}

#[test]
fn users_repository_and_clock_supply_only_what_a_request_lacks() {
    let folder = library();
    folder.run("eval --user carol --action read --resource /theses/42").exits(0);
    folder.run("eval --user carol --role student --action read --resource /theses/42").exits(1);
    folder.run("eval --user bob --action read --resource /theses/42 --now 2098-12-31T23:59:59Z").exits(1);
    folder.run("eval --user bob --action read --resource /theses/42 --now 2099-01-01T00:00:00Z").exits(0);
    folder.run("eval --user bob --action read --resource /theses/42 --resource-attr embargo-until=2001-01-01").exits(0);
    folder
        .run("eval --user bob --action read --resource /theses/42 --resource-attr embargo-until=soon")
        .exits(2)
        .says("not a valid date");
}

#[test]
fn what_the_repository_lacks_lifts_no_embargo_in_silence() {
    let (folder, line) = (library(), "eval --user bob --action read --resource /theses/42");
    folder.run(line).exits(1).omits("not in the repository");
    folder.run(&format!("{line}0")).exits(0).says("`/theses/420` is not in the repository");
    folder.write("failed.ttl", "\n").write("none/notes.txt", "");
    for empty in ["failed.ttl", "none"] {
        folder.run(&format!("{line} --repository {empty}")).exits(2).says("holds no RDF statement");
    }
    folder
        .run(&format!("{line} --repository repository.ttl --repository failed.ttl"))
        .exits(1)
        .says("failed.ttl: this file is empty");
}

#[test]
fn a_scope_gives_one_answer_for_each_resource() {
    let folder = library();
    let answers = |scope: &str| {
        decisions(&folder.run(&format!("eval --action read --resource /maps --scope {scope} --format json")))
    };
    assert_eq!(answers("children"), ["Permit", "Permit"]);
    assert_eq!(answers("descendants"), ["Permit", "Permit", "Deny"]);
    folder.run("eval --action read --resource /atlases --scope children").exits(2).says("not in the repository");
    staff_only().run("eval --resource /a --scope children --policies p").exits(2).says("--repository");
}

#[test]
fn a_response_is_valid_and_keeps_text_as_text() {
    let assignment = format!(
        r#"<AttributeAssignment AttributeId="note" DataType="{}">a &lt; b</AttributeAssignment>"#,
        data_type("string")
    );
    let obligations = format!(
        r#"<Obligations><Obligation ObligationId="log" FulfillOn="Permit">{assignment}</Obligation></Obligations>"#
    );
    let folder = site(policy("p", "deny-overrides", "", &[rule("r", "Permit", "", ""), obligations]));
    let run = folder.run("eval --resource a\"<&b --policies p --format xml").exits(0).says("a &lt; b");
    folder.write("response.xml", run.stdout).run("validate response.xml").exits(0);
}

#[test]
fn a_selector_reads_a_json_request_as_its_xml() {
    let path = "//*[@AttributeId='role']/*/text()";
    let selector = format!(r#"<AttributeSelector RequestContextPath="{path}" DataType="{}"/>"#, data_type("string"));
    let folder = site(one_rule("Permit", "", &apply("string-is-in", &[string("staff"), selector])));
    folder.run("eval r.json --policies p").exits(1);
    folder.write("r.json", STAFF).run("eval r.json --policies p").exits(0);
}

#[test]
fn fedoras_vocabulary_earns_a_hint_unless_a_profile_is_chosen() {
    let folder = site(one_rule("Permit", &when("Subject", "fedoraRole", "staff"), ""));
    folder.run("eval r.json --policies p").says("--profile fedora3");
    folder.run("eval r.json --policies p --profile xacml").omits("--profile fedora3");
}

#[test]
fn colour_is_used_only_when_asked_for_or_on_a_terminal() {
    assert!(!staff_only().run("eval r.json --policies p").stdout.contains('\u{1b}'));
    assert!(staff_only().run("eval r.json --policies p --color always").stdout.contains('\u{1b}'));
}

#[test]
fn fesl_drops_a_policy_whose_pattern_does_not_open_with_a_plain_segment() {
    use crate::common::xacml::*;
    let lookup = designator("Resource", RESOURCE_ID, "anyURI");
    let anchored = any_of("Resource", &[matching("Resource", "anyURI-regexp-match", &string("^/a:1/.*"), &lookup)]);
    let folder = crate::site(policy("closed", "deny-overrides", &anchored, &[rule("r", "Deny", "", "")]));
    let question = "eval --profile fesl --policies p --action read --resource /a:1/a:2";
    folder.run(question).exits(1).says("Deny");
    folder.write("p/b.xml", crate::one_rule("Permit", "", "")).run(question).exits(0);
}
