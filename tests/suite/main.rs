//! `fxacml test`, `fxacml init` and the reports for CI, as a site uses them.
#![cfg(test)]

#[path = "../common/mod.rs"]
mod common;
#[path = "../fedora3/fixtures.rs"]
mod fixtures;

mod agreement;
mod cases;
mod gate;
mod generate;
mod init;
mod invariants;
mod profiles;
mod reports;

use common::{Folder, Run, project};

/// A copy of a sample site, without its tests.
fn sample(name: &str) -> Folder {
    let site = Folder::new();
    site.copy(&project().join("sample-policies").join(name), "");
    let tests = common::entries(site.path()).into_iter().filter(|path| path.to_string_lossy().ends_with(".test.toml"));
    tests.for_each(|path| std::fs::remove_file(path).unwrap());
    site
}

/// Runs one test, whose keys are separated by semicolons.
fn run_one(site: &Folder, kind: &str, keys: &str) -> Run {
    site.write("one.test.toml", format!("[[{kind}]]\n{}\n", keys.replace("; ", "\n"))).run("test one.test.toml")
}

fn replace_in(site: &Folder, file: &str, from: &str, to: &str) {
    let text = site.read(file);
    assert!(text.contains(from), "no `{from}` in {file}");
    site.write(file, text.replace(from, to));
}

#[test]
fn the_library_sample_passes_its_tests_with_full_coverage() {
    let run = common::run_in(&project().join("sample-policies/library"), &["test", "--min-coverage", "100"]);
    run.exits(0).says("5 of 5 rules decided a case (100%)").says("7 cases and 3 invariants: 10 passed");
}
