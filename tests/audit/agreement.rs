//! Each row of an audit is what `eval` answers to that one question.

use std::path::Path;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use rayon::prelude::*;
use serde_json::Value;

use crate::common::xacml::{apply, designator, required, string, when};
use crate::common::{project, run_in};
use crate::fixtures::*;
use crate::site::Site;

/// Puts every `step`th row to `eval`, and returns all the rows.
fn rows_agree(directory: &Path, site: &[&str], audit: &[&str], step: usize) -> Vec<Value> {
    let run = |arguments: &[&str]| {
        run_in(directory, &[arguments, site, &["--format", "json", "--now", "2030-01-01"]].concat())
    };
    let audited = run(&[&["audit"], audit].concat());
    let rows = audited.json_lines();
    assert!(!rows.is_empty(), "{audited:?}");
    rows.par_iter().step_by(step).for_each(|row| {
        let named = [("--user", "user"), ("--resource", "resource"), ("--action", "action")];
        let flags = named.into_iter().filter_map(|(flag, field)| Some([flag, row[field].as_str()?])).flatten();
        let single = run(&["eval"].into_iter().chain(flags).collect::<Vec<_>>());
        let answers = single.json_lines();
        let answer = answers.iter().find(|answer| answer["allowed"] == false).or(answers.first()).unwrap();
        let by = &answer["decided_by"][0];
        let expected = [&Value::from(single.status == 0), &answer["decision"], &by["policy"], &by["rule"]];
        assert_eq!(["allowed", "decision", "policy", "rule"].map(|field| &row[field]), expected, "{row}");
    });
    rows
}

fn random_policy() -> impl Strategy<Value = String> {
    let targets = vec![
        String::new(),
        actions(&["api-a"]),
        actions(&["api-m"]),
        when("Resource", &id("resource:datastream:id"), "OBJ"),
        when("Resource", &id("resource:object:pid"), "demo:2"),
        when("Resource", &format!("{MODEL}hasModel"), "info:fedora/demo:Book"),
    ];
    let conditions = vec![
        String::new(),
        is_owner(),
        not(is_owner()),
        has_role(&["student"]),
        not(has_role(&["staff"])),
        is_any("Resource", &id("resource:datastream:state"), &["I"]),
        apply("string-is-in", &[string("staff"), required(&designator("Subject", "fedoraRole", "string"))]),
    ];
    (0..3, select(&["Permit", "Deny"][..]), select(targets), select(conditions))
        .prop_map(|(name, effect, target, condition)| policy(&format!("p{name}"), effect, &target, &condition))
}

#[test]
fn on_random_fedora_3_sites() {
    // The objects draw their policies from a few, so that compiled policies are shared between them.
    let object = (select(&["A", "A", "I"][..]), select(&["alice", "bob,alice", ""][..]), any::<[bool; 2]>(), 0..4usize);
    let sites = (prop::collection::vec(random_policy(), 5), prop::collection::vec(object, 5));
    let config = Config { cases: 6, max_shrink_iters: 0, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let seen = std::sync::Mutex::new(std::collections::BTreeSet::new());
    let outcome = runner.run(&sites, |(policies, objects)| {
        let site = Site::new();
        site.policy("a", &policies[3]).policy("b", &policies[4]);
        for (number, (state, owner, [is_book, is_inactive], own)) in objects.into_iter().enumerate() {
            let pid = format!("demo:{number}");
            let mut datastreams =
                vec![master().replace("STATE=\"A\"", if is_inactive { "STATE=\"I\"" } else { "STATE=\"A\"" })];
            datastreams.extend(is_book.then(|| relations(&pid, &has_model("demo:Book"))));
            datastreams.extend(policies[..3].get(own).map(|own| inline("POLICY", own)));
            site.store(&pid, crate::fixtures::object(&pid, state, owner, &datastreams));
        }
        let rows = rows_agree(site.0.path(), &["--fedora-home", ".", "--ip", "127.0.0.1"], &[], 2);
        seen.lock().unwrap().extend(rows.iter().map(|row| row["decision"].to_string()));
        Ok(())
    });
    outcome.unwrap();
    assert!(seen.into_inner().unwrap().len() >= 3, "the sites are too much alike");
}

#[test]
fn on_the_sample_of_every_profile() {
    for sample in ["library", "fedora3", "fesl", "fedora4", "webac"] {
        let folder = project().join("sample-policies").join(sample);
        let rows = rows_agree(&folder, &[], &["--user", "alice", "--user", "bob"], 2);
        let has = |is_allowed: bool| rows.iter().any(|row| row["allowed"] == is_allowed);
        assert!(has(true) && has(false), "{sample}");
    }
}
