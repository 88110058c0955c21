use serde_json::json;

use crate::common::xacml::{policy, rule};
use crate::common::{Folder, run_in};
use crate::sample;

const BROKEN: &str = "my policies/a,b:100%.xml";

fn broken_site() -> Folder {
    let site = Folder::new();
    site.write(".git/HEAD", "")
        .write(BROKEN, policy("p", "deny-overrides", "", &[rule("r", "%0A{0}&#10;::error::", "", "")]));
    site
}

#[test]
fn sarif_has_the_place_as_a_uri_from_the_top_of_the_work_tree() {
    let site = broken_site();
    let (inside, absolute) = (site.path().join("my policies"), site.path().join(BROKEN));
    for path in [".", "../my policies", absolute.to_str().unwrap()] {
        let log = run_in(&inside, &["validate", path, "--format", "sarif"]).exits(1).json();
        let (run, result) = (&log["runs"][0], &log["runs"][0]["results"][0]);
        assert_eq!((&log["version"], &run["tool"]["driver"]["rules"][0]["id"]), (&json!("2.1.0"), &result["ruleId"]));
        assert_eq!(result["level"], "error");
        assert!(result["message"]["text"].as_str().unwrap().contains("%0A{{0}}"));
        let place = json!({
            "artifactLocation": {"uri": "my%20policies/a%2Cb%3A100%25.xml"},
            "region": {"startLine": 2, "startColumn": 18},
        });
        assert_eq!(result["locations"][0]["physicalLocation"], place);
    }
    assert_eq!(sample("library").run("validate --format sarif").exits(0).json()["runs"][0]["results"], json!([]));
}

#[test]
fn an_annotation_is_one_line_whatever_the_file_holds() {
    let run = broken_site().run("validate . --format github").exits(1);
    assert_eq!(run.stdout.lines().count(), 1);
    assert!(
        run.stdout.starts_with("::error file=my policies/a%2Cb%3A100%25.xml,line=2,col=18,title=schema::"),
        "{run:?}"
    );
    run.says("%250A{0}").says("%0Ahelp: ");
}

fn failing_site() -> Folder {
    let site = sample("library");
    let passing = "[[case]]\nname = 'fine'\naction = 'read'\nexpect = 'permit'\n";
    let failing = "[[case]]\nname = \"<a> & ]]> \\u001b\\uFFFF\"\naction = 'read'\nexpect = 'deny'\n";
    site.write("a.test.toml", format!("{passing}{failing}")).write("t/b.test.toml", passing);
    site
}

#[test]
fn junit_is_well_formed_and_counts_failures() {
    let run = failing_site().run("test --format junit --min-coverage 50").exits(1);
    let report = roxmltree::Document::parse(&run.stdout).unwrap();
    let all = |name: &'static str| report.descendants().filter(move |node| node.has_tag_name(name));
    let suites: Vec<_> =
        all("testsuite").map(|suite| ["name", "tests", "failures"].map(|key| suite.attribute(key).unwrap())).collect();
    assert_eq!(suites, [["a.test.toml", "2", "1"], ["t/b.test.toml", "1", "0"], ["coverage", "1", "1"]]);
    let failure = all("failure").next().unwrap();
    assert!(failure.attribute("message").unwrap().contains("rule `anyone-reads`"));
    assert!(failure.text().unwrap().contains("policies/public.xml"));
    let case = failure.parent().unwrap();
    assert_eq!((case.attribute("name"), case.attribute("line")), (Some("<a> & ]]> \\u{1b}\u{fffd}"), Some("5")));
}

#[test]
fn test_results_come_as_json_and_as_annotations() {
    let site = failing_site();
    let report = site.run("test --format json --coverage").exits(1).json();
    assert_eq!([&report["passed"], &report["failed"], &report["coverage"]["covered"]], [2, 1, 1]);
    assert_eq!(
        [&report["tests"][1]["status"], &report["tests"][1]["decided_by"][0]["rule"]],
        ["failed", "anyone-reads"]
    );
    site.run("test --format github").exits(1).says("::error file=a.test.toml,line=5,col=1,title=test-failed::");
}

#[test]
fn lcov_counts_decisions_on_each_rules_line() {
    let site = failing_site();
    site.run("test --lcov lcov.info").exits(1);
    let line = 1 + site.read("policies/public.xml").lines().position(|line| line.contains("<Rule ")).unwrap();
    let report = site.read("lcov.info");
    assert!(report.contains(&format!("SF:policies/public.xml\nDA:{line},3\nLF:1\nLH:1\nend_of_record\n")), "{report}");
    assert!(report.ends_with("LF:2\nLH:0\nend_of_record\n"), "{report}");
}
