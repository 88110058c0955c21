//! Times `lint` and `diff`: on Fedora's stock policies, on CONTINUE, and on 1,000 policies for single objects.
//!
//! Each is set beside `validate` on the same files. The first two need `FXACML_SUITES`.

// A benchmark reports by printing, and stops at anything unexpected.
#![allow(clippy::print_stdout, clippy::unwrap_used)]

mod common;

use std::path::Path;

use common::objects::write_objects;
use common::{fxacml, median, suite};

const OBJECTS: usize = 1_000;

/// Times each command, with the statuses that it may end in, against `validate` of the first one's path.
fn report(title: &str, directory: &Path, flags: &[&str], commands: &[(&[&str], &[i32])], runs: usize) {
    let cost =
        |arguments: &[&str], statuses| median(&mut fxacml(directory, &[arguments, flags].concat()), statuses, runs);
    let reading = cost(&["validate", commands[0].0[1]], &[0]);
    println!("{title}\n  {:58} {reading}", "validate");
    for (arguments, statuses) in commands {
        let cost = cost(arguments, statuses);
        println!("  {:58} {cost}, {:.1} times validate", arguments.join(" "), cost.cpu_seconds / reading.cpu_seconds);
    }
}

fn main() {
    if let Some(suites) = suite("decisions") {
        let [stock, islandora] = ["fedora3-default/policies", "fedora3-islandora/policies"];
        let commands: [(&[&str], &[i32]); 2] = [(&["lint", stock], &[0]), (&["diff", stock, islandora], &[1])];
        report("Fedora's stock policies", &suites, &["--profile", "fedora3"], &commands, 5);
        let [a, b] = ["continue-a/policies", "continue-b/policies"];
        report("CONTINUE", &suites, &["--root", "RPSlist"], &[(&["lint", a], &[0]), (&["diff", a, b], &[1])], 3);
    }
    let scratch = tempfile::tempdir().unwrap();
    write_objects(&scratch.path().join("objects"), OBJECTS, |_| false);
    write_objects(&scratch.path().join("one-changed"), OBJECTS, |number| number == OBJECTS / 2);
    write_objects(&scratch.path().join("all-changed"), OBJECTS, |_| true);
    let commands: [(&[&str], &[i32]); 3] = [
        (&["lint", "objects"], &[0]),
        (&["diff", "objects", "one-changed"], &[1]),
        (&["diff", "objects", "all-changed"], &[1]),
    ];
    for profile in ["fedora3", "xacml"] {
        let title = format!("{OBJECTS} policies of four rules, profile {profile}");
        report(&title, scratch.path(), &["--profile", profile], &commands, 1);
    }
}
