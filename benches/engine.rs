//! Decisions, streams, validation and loading. The parts on Fedora's and CONTINUE's policies need `FXACML_SUITES`.
//!
//! `cargo bench --bench engine -- decide` runs one part: `decide`, `start`, `stream`, `validate` or `load`.
#![allow(clippy::unwrap_used, clippy::print_stdout)]

mod common;

use std::fs;
use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use common::xacml::{ACTION_ID, RESOURCE_ID, SUBJECT_ID, apply, designator, policy, rule, string, when};
use common::{fxacml, in_turns, measure, median, quiet, suite};
use fxacml::{Decision, Policies, Profile, Request};

type Part = fn(&Path);

const ANSWERS: &[i32] = &[0, 1];

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let scratch = tempfile::tempdir().unwrap();
    // `decide` is last because it alone grows this process, whose size would count towards a child's.
    let parts: [(&str, Part); 5] =
        [("start", start), ("stream", stream), ("validate", validate), ("load", load), ("decide", decide)];
    for (_, part) in parts.iter().filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|choice| choice == name)) {
        part(scratch.path());
    }
}

/// A directory of `count` policies, each with four rules about one object.
fn per_object(scratch: &Path, count: usize) -> PathBuf {
    let folder = scratch.join(count.to_string());
    if fs::create_dir(&folder).is_err() {
        return folder;
    }
    let action = |name: &str| when("Action", ACTION_ID, name);
    for number in 0..count {
        let is_curator = apply("string-is-in", &[string("curator"), designator("Subject", "role", "string")]);
        let rules = [
            rule("owner", "Permit", &when("Subject", SUBJECT_ID, &format!("user{}", number % 500)), ""),
            rule(
                "readers",
                "Permit",
                &(when("Subject", "role", &format!("group{}", number % 20)) + &action("read")),
                "",
            ),
            rule("curators", "Permit", &action("write"), &is_curator),
            rule("others", "Deny", "", ""),
        ];
        let text = policy(
            &format!("object-{number}"),
            "first-applicable",
            &when("Resource", RESOURCE_ID, &format!("demo:{number}")),
            &rules,
        );
        fs::write(folder.join(format!("{number}.xml")), text).unwrap();
    }
    folder
}

/// Requests spread evenly over `objects` objects.
fn requests(objects: usize) -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(1);
    std::iter::repeat_with(move || {
        let (user, group, object) = (rng.usize(..500), rng.usize(..20), rng.usize(..objects));
        let action = ["read", "write", "delete"][rng.usize(..3)];
        format!(
            r#"{{"subject":{{"{SUBJECT_ID}":"user{user}","role":["group{group}"]}},"resource":{{"{RESOURCE_ID}":"demo:{object}"}},"action":{{"{ACTION_ID}":"{action}"}}}}"#
        )
    })
}

/// The median, over rounds, of the mean time of one decision.
fn nanoseconds(policies: &Path, profile: Profile, lines: impl Iterator<Item = String>) -> f64 {
    let policies = Policies::load(policies, profile).unwrap();
    let requests: Vec<Request> = lines.map(|line| Request::parse(&line).unwrap()).collect();
    let round = |_| {
        let start = Instant::now();
        let permits = requests
            .iter()
            .cycle()
            .take(50_000)
            .filter(|request| policies.decide(black_box(request)).unwrap() == Decision::Permit)
            .count();
        assert!(0 < permits && permits < 50_000);
        start.elapsed().as_secs_f64() * 1e9 / 50_000.0
    };
    let mut rounds: Vec<f64> = (0..21).map(round).collect();
    rounds.sort_by(f64::total_cmp);
    rounds[10]
}

fn decide(scratch: &Path) {
    for (name, profile) in
        [("fedora3-default", Profile::Xacml), ("fedora3-default", Profile::Fedora3), ("continue-a", Profile::Xacml)]
    {
        let Some(case) = suite("decisions").map(|folder| folder.join(name)) else { continue };
        let lines = fs::read_to_string(case.join("requests.jsonl")).unwrap();
        let time = nanoseconds(&case.join("policies"), profile, lines.lines().map(String::from));
        println!("one decision, {name}, profile {}: {time:.0} ns", profile.name());
    }
    let [few, many] = [100, 10_000]
        .map(|count| nanoseconds(&per_object(scratch, count), Profile::Xacml, requests(count).take(20_000)));
    println!(
        "one decision, per-object policies: {few:.0} ns with 100, {many:.0} ns with 10,000 ({:.2} times)",
        many / few
    );
}

fn xmllint(folder: &Path, schema: &Path) -> Command {
    let files =
        walkdir::WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file());
    let mut command = quiet("xmllint", folder, &["--noout", "--nonet", "--schema"]);
    command.arg(schema).args(files.map(|path| path.strip_prefix(folder).unwrap().to_owned()));
    command
}

fn start(scratch: &Path) {
    let (Some(case), Some(schema)) =
        (suite("decisions/fedora3-default"), suite("schemas/cs-xacml-schema-policy-01.xsd"))
    else {
        return;
    };
    let request = scratch.join("request.json");
    fs::write(&request, fs::read_to_string(case.join("requests.jsonl")).unwrap().lines().next().unwrap()).unwrap();
    let mut eval = fxacml(&case, &["eval", "--policies", "policies"]);
    let [ours, theirs] =
        in_turns([eval.arg(request), &mut xmllint(&case.join("policies"), &schema)], [ANSWERS, &[0]], 501);
    println!(
        "one whole eval on fedora3-default: {ours}; xmllint: {theirs} ({:.2} times)",
        ours.seconds / theirs.seconds
    );
}

fn stream(scratch: &Path) {
    const LINES: usize = 1_000_000;
    let rates = [100, 10_000].map(|count| {
        let folder = per_object(scratch, count);
        let [one, tenth, all] = [1, LINES / 10, LINES].map(|lines| {
            let mut file = BufWriter::new(fs::File::create(scratch.join("requests.jsonl")).unwrap());
            requests(count).take(lines).for_each(|line| writeln!(file, "{line}").unwrap());
            drop(file);
            median(
                fxacml(scratch, &["eval", "requests.jsonl", "--format", "json", "--policies"]).arg(&folder),
                ANSWERS,
                3,
            )
        });
        let rate = LINES as f64 / (all.seconds - one.seconds);
        println!(
            "JSON lines, {count} policies: {rate:.0} a second once loaded; 100,000 lines {tenth}; 1,000,000 lines {all}"
        );
        rate
    });
    println!("JSON lines: 10,000 policies are {:.2} times as slow as 100", rates[0] / rates[1]);
}

fn validate(scratch: &Path) {
    let folder = per_object(scratch, 10_000);
    let own_schema = Path::new(env!("CARGO_MANIFEST_DIR")).join("schemas/xacml-2.0-policy.xsd");
    let schema = suite("schemas/access_control-xacml-2.0-policy-schema-os.xsd").unwrap_or(own_schema);
    let [ours, theirs] =
        in_turns([&mut fxacml(&folder, &["validate", "."]), &mut xmllint(&folder, &schema)], [&[0]; 2], 7);
    println!("validate on 10,000 files: {ours}; xmllint: {theirs} ({:.2} times)", ours.seconds / theirs.seconds);
}

fn load(scratch: &Path) {
    let [few, many] = [10_000, 100_000].map(|count| {
        let mut command = fxacml(scratch, &["eval", "--resource", "demo:1", "--policies"]);
        measure(command.arg(per_object(scratch, count)), ANSWERS);
        median(&mut command, ANSWERS, 3)
    });
    println!("loading 10,000 policies: {few}; 100,000: {many} ({:.1} times)", many.seconds / few.seconds);
}
