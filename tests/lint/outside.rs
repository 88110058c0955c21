//! The policies of the outside suites.

use std::collections::BTreeMap;

use crate::common::{case_flags, entries, run_in, suite};

/// How often each lint fires in a case of the `decisions` suite.
fn tally(case: &std::path::Path, flags: &[String]) -> BTreeMap<String, usize> {
    let mut arguments = vec!["lint", "policies", "--format", "json"];
    arguments.extend(flags.iter().map(String::as_str));
    let mut tally = BTreeMap::new();
    for finding in run_in(case, &arguments).json()["findings"].as_array().unwrap() {
        *tally
            .entry(format!("{} {}", finding["severity"].as_str().unwrap(), finding["rule"].as_str().unwrap()))
            .or_default() += 1;
    }
    tally
}

#[test]
fn fedoras_stock_policies_get_only_the_warnings_that_are_true() {
    let Some(decisions) = suite("decisions") else { return };
    let roles = [
        ("note attribute-never-supplied", 4),
        ("warning deny-defeated", 1),
        ("warning order-dependent", 1),
        ("warning unanchored-regex", 2),
    ];
    let expected: [(&str, &[(&str, usize)]); 3] =
        [("fedora3-default", &[("warning unanchored-regex", 2)]), ("fesl-bootstrap", &[]), ("fedora4-rbac", &roles)];
    for (name, findings) in expected {
        let case = decisions.join(name);
        let findings: BTreeMap<_, _> = findings.iter().map(|&(finding, count)| (finding.to_owned(), count)).collect();
        assert_eq!(tally(&case, &case_flags(&case)), findings, "{name}");
        assert!(tally(&case, &[]).keys().all(|finding| !finding.starts_with("error")), "{name}");
    }
}

#[test]
fn no_policy_set_leaves_anything_undecided() {
    let Some(decisions) = suite("decisions") else { return };
    let cases = entries(&decisions);
    let undecided: Vec<_> =
        cases.iter().filter(|case| tally(case, &case_flags(case)).contains_key("note undecided")).collect();
    assert!(undecided.is_empty(), "{undecided:?}");
    assert_eq!(cases.len(), 34);
}
