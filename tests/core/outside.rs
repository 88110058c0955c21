//! The outside suites: the OASIS conformance tests, and decisions recorded from Fedora's engine.

use std::collections::BTreeSet;
use std::path::Path;

use crate::common::{Run, case_flags, entries, run_in, suite};

fn eval(case: &Path, request: &str, format: &str, flags: &[String]) -> Run {
    let arguments = ["eval", request, "--policies", "policies", "--format", format];
    run_in(case, &arguments.into_iter().chain(flags.iter().map(String::as_str)).collect::<Vec<_>>())
}

/// Each result's decision, status and obligations, and its resource where there are several.
fn results(response: &str) -> BTreeSet<String> {
    let document = roxmltree::Document::parse(response).unwrap();
    let all: Vec<_> = document.descendants().filter(|node| node.has_tag_name("Result")).collect();
    let describe = |result: &roxmltree::Node<'_, '_>| {
        let named = |name: &'static str| result.descendants().filter(move |node| node.has_tag_name(name));
        let obligation = |node: roxmltree::Node<'_, '_>| {
            let assignments = node.children().filter(|child| child.is_element());
            let assignments: Vec<_> = assignments
                .map(|each| (each.attribute("AttributeId"), each.attribute("DataType"), each.text()))
                .collect();
            format!("{:?} {:?} {assignments:?}", node.attribute("ObligationId"), node.attribute("FulfillOn"))
        };
        let obligations: BTreeSet<_> = named("Obligation").map(obligation).collect();
        let (decision, status) = (named("Decision").next().unwrap(), named("StatusCode").next().unwrap());
        let resource = result.attribute("ResourceId").filter(|_| all.len() > 1);
        format!("{resource:?} {:?} {:?} {obligations:?}", decision.text(), status.attribute("Value"))
    };
    all.iter().map(describe).collect()
}

#[test]
fn the_oasis_conformance_tests_pass() {
    let Some(folder) = suite("oasis-2.0") else { return };
    let cases = entries(&folder);
    let fails = |case: &&std::path::PathBuf| {
        let run = eval(case, "request.xml", "xml", &case_flags(case));
        let expected = results(&std::fs::read_to_string(case.join("response.xml")).unwrap());
        if run.status == 2 { !case.join("refusal-allowed").exists() } else { results(&run.stdout) != expected }
    };
    assert_eq!(cases.iter().filter(fails).collect::<Vec<_>>(), Vec::<&Path>::new());
    assert!(cases.len() >= 298);
    run_in(&folder, &["validate", "IIE003/rejected.xml"]).exits(1);
}

fn mismatches(case: &Path, flags: &[String]) -> Option<String> {
    let run = eval(case, "requests.jsonl", "json", flags);
    let recorded = std::fs::read_to_string(case.join("decisions.txt")).unwrap();
    let decided = run.json_lines();
    let wrong: Vec<usize> = (1..)
        .zip(recorded.lines().zip(&decided))
        .filter(|(_, (line, answer))| answer["decision"] != *line)
        .map(|(number, _)| number)
        .collect();
    let is_right = run.status != 2 && wrong.is_empty() && decided.len() == recorded.lines().count();
    (!is_right).then(|| format!("{}: lines {wrong:?}\n{}", case.display(), run.stderr))
}

#[test]
fn recorded_decisions_hold_under_their_profiles() {
    let Some(folder) = suite("decisions") else { return };
    let cases = entries(&folder);
    let failures: Vec<String> = cases.iter().filter_map(|case| mismatches(case, &case_flags(case))).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(cases.len() >= 34);
}

#[test]
fn the_stock_policies_decide_the_same_under_the_default_profile() {
    let Some(folder) = suite("decisions") else { return };
    assert_eq!(mismatches(&folder.join("fedora3-default"), &[]), None);
}
