//! Each command on a site, and on one ten times its size. `audit` and `convert` have benchmarks of their own.
//!
//! `cargo bench --bench growth -- lint` runs the commands that hold that word.
#![allow(clippy::print_stdout, clippy::unwrap_used)]

mod common;

use std::fs;
use std::path::Path;

use common::objects::write_objects;
use common::{fxacml, measure};

const POLICIES: usize = 1_000;
const SETTINGS: &str =
    "profile = 'fedora3'\npolicies = ['site']\nfields.'object:pid' = { solr = 'PID', single = true }\n";
const INVARIANT: &str = "[[invariant]]\nname = 'visitors'\nanonymous = true\naction = 'purgeObject'\nexpect = 'deny'\n";

/// Each with the one status that shows that it gave a whole answer.
const COMMANDS: [(&str, i32); 10] = [
    ("validate", 0),
    ("eval --action purgeObject --resource demo:1", 1),
    ("explain --action purgeObject --resource demo:1", 1),
    ("explain --action purgeObject --resource demo:1 --all", 1),
    ("explain --action purgeObject --resource demo:none", 1),
    ("lint", 0),
    ("diff site changed", 1),
    ("test cases.test.toml --coverage", 0),
    ("test invariant.test.toml", 0),
    ("filter --to solr --action getObjectProfile --role group1 --resource-attr datastream:id=TN", 0),
];

fn write_site(folder: &Path, count: usize) {
    write_objects(&folder.join("site"), count, |_| false);
    write_objects(&folder.join("changed"), count, |number| number % 100 == 0);
    let case = |number| {
        format!("[[case]]\nname = '{number}'\naction = 'purgeObject'\nresource = 'demo:{number}'\nexpect = 'deny'\n")
    };
    fs::write(folder.join("cases.test.toml"), (0..count).map(case).collect::<String>()).unwrap();
    fs::write(folder.join("invariant.test.toml"), INVARIANT).unwrap();
    fs::write(folder.join("fxacml.toml"), SETTINGS).unwrap();
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let sites = [POLICIES, POLICIES * 10].map(|count| {
        let folder = tempfile::tempdir().unwrap();
        write_site(folder.path(), count);
        folder
    });
    for (line, status) in COMMANDS.into_iter().filter(|(line, _)| chosen.iter().all(|word| line.contains(word))) {
        let arguments: Vec<&str> = line.split(' ').collect();
        let [usual, large] = sites.each_ref().map(|site| measure(&mut fxacml(site.path(), &arguments), &[status]));
        let (time, memory) = (large.cpu_seconds / usual.cpu_seconds, large.megabytes / usual.megabytes);
        println!("{line}\n  {usual}; tenfold {large}: {time:.1} times the CPU time, {memory:.1} times the memory");
    }
}
