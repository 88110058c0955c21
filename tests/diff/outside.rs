//! The outside policy sets, when `FXACML_SUITES` names their folder.

use common::{case_flags, entries, suite};
use rayon::prelude::*;

use super::*;

#[test]
fn the_rule_that_continue_b_adds_is_found() {
    let Some(suites) = suite("decisions") else { return };
    let changes =
        replayed(&suites, "--policies", ["continue-a/policies", "continue-b/policies"], &["--root", "RPSlist"]);
    assert!(changes.iter().all(|change| change["new_rule"]["file"] == "continue-b/policies/PPS_paper-review_rc.xml"));
    assert_eq!(changes[0]["direction"], "narrowed");
}

/// Each version of the text with one rule's effect flipped.
fn flips(text: &str) -> Vec<String> {
    let flip = |(old, new): (&'static str, &'static str)| {
        text.match_indices(old).map(move |(at, _)| [&text[..at], new, &text[at + old.len()..]].concat())
    };
    let (permit, deny) = ("Effect=\"Permit\"", "Effect=\"Deny\"");
    [(permit, deny), (deny, permit)].into_iter().flat_map(flip).collect()
}

/// What is wrong with the comparison of a case with itself after one edit. "Equivalent" must fit the recorded decisions.
fn fault(case: &Path, file: &Path, flipped: &str) -> Option<String> {
    let (folder, flags) = (Folder::new(), case_flags(case));
    let flags: Vec<&str> = flags.iter().map(String::as_str).collect();
    let old = case.join("policies");
    folder.copy(&old, "new").write(Path::new("new").join(file.strip_prefix(&old).unwrap()).to_str().unwrap(), flipped);
    let run = folder.run_args(&[&["diff", old.to_str().unwrap(), "new", "--format", "json"], &flags[..]].concat());
    let is_right = match run.status {
        0 => {
            let requests = case.join("requests.jsonl");
            let answers =
                folder.run_args(&[&["eval", requests.to_str().unwrap(), "--policies", "new"], &flags[..]].concat());
            let recorded = std::fs::read_to_string(case.join("decisions.txt")).unwrap();
            answers.stdout.lines().map(|line| line.split(' ').next().unwrap()).eq(recorded.lines())
        }
        1 => run.json()["undecided"] == serde_json::json!([]),
        _ => false,
    };
    (!is_right).then(|| format!("{}: status {}\n{}{}", file.display(), run.status, run.stdout, run.stderr))
}

#[test]
fn no_suite_is_undecided_against_itself_with_one_rule_flipped() {
    let Some(suites) = suite("decisions") else { return };
    let mut edits = Vec::new();
    for case in entries(&suites) {
        for file in walkdir::WalkDir::new(case.join("policies")).into_iter().map(|entry| entry.unwrap().into_path()) {
            let text = if file.is_file() { std::fs::read_to_string(&file).unwrap() } else { String::new() };
            edits.extend(flips(&text).into_iter().map(|flipped| (case.clone(), file.clone(), flipped)));
        }
    }
    let faults: Vec<String> = edits.par_iter().filter_map(|(case, file, flipped)| fault(case, file, flipped)).collect();
    assert!(faults.is_empty(), "{} of {} edits:\n{}", faults.len(), edits.len(), faults.join("\n"));
    assert_eq!(edits.len(), 533);
}
