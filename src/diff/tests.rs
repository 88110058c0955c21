//! Comparisons against the evaluator.

use super::{Direction, Narrowing, Report, Site, compare};
use crate::engine::NoFinder;
use crate::engine::testing::Random;
use crate::server::{Options, Profile, Question, Server};
use crate::site;
use crate::xacml::{Decision, Request, write};

fn open(options: &Options) -> Box<dyn Server> {
    let mut findings = Vec::new();
    site::open(options, &mut findings).unwrap_or_else(|| panic!("{findings:#?}"))
}

fn report(old: &dyn Server, new: &dyn Server) -> Report {
    let sites = [old, new].map(|server| Site { server, local_programs: &[] });
    compare(&sites, Narrowing { question: &Question::default(), only_anonymous: false, only_realistic: false }).unwrap()
}

fn decide(server: &dyn Server, request: &Request) -> Decision {
    server.program().decide(request, &NoFinder).unwrap().decision
}

/// The documents with one line changed in a small way, or with two lines swapped. A rule stands on one line.
fn mutated(random: &mut Random, texts: &[String]) -> Vec<String> {
    let mut texts = texts.to_vec();
    let chosen = random.rng.usize(..texts.len());
    let mut lines: Vec<String> = texts[chosen].lines().map(String::from).collect();
    let at = random.rng.usize(..lines.len());
    let edits = [
        ("Effect=\"Deny\"", "Effect=\"Permit\""),
        ("Effect=\"Permit\"", "Effect=\"Deny\""),
        (">staff<", ">guest<"),
        (">read<", ">write<"),
        (" MustBePresent=\"true\"", ""),
        ("deny-overrides", "first-applicable"),
        ("permit-overrides", "deny-overrides"),
    ];
    let is_rule = |line: &String| line.starts_with("<Rule") && line.ends_with("</Rule>");
    match random.rng.choice(edits.iter().filter(|(old, _)| lines[at].contains(old)).collect::<Vec<_>>()) {
        _ if random.rng.bool() && is_rule(&lines[at]) && lines.get(at + 1).is_some_and(is_rule) => {
            lines.swap(at, at + 1)
        }
        Some((old, new)) => lines[at] = lines[at].replacen(old, new, 1),
        None => {}
    }
    texts[chosen] = lines.join("\n");
    texts
}

#[test]
fn every_change_is_real_and_no_direction_is_missed() {
    let (mut equivalent, mut changed) = (0, 0);
    for seed in 0..80 {
        let mut random = Random::new(seed);
        let old: Vec<String> = (0..random.rng.usize(1..4)).map(|_| random.document(1, 3)).collect();
        let new = mutated(&mut random, &old);
        let profile = random.pick(&[Profile::Xacml, Profile::Fedora3, Profile::Fesl]);
        let [(_old_files, old), (_new_files, new)] = [old, new].map(|texts| {
            let folder = tempfile::tempdir().unwrap();
            for (number, text) in texts.iter().enumerate() {
                std::fs::write(folder.path().join(format!("{number}.xml")), text).unwrap();
            }
            let server =
                open(&Options { policies: vec![folder.path().into()], profile: Some(profile), ..Options::default() });
            (folder, server)
        });
        let report = report(&*old, &*new);
        assert!(report.doubts.is_empty(), "seed {seed}: {:?}", report.doubts);
        for change in &report.changes {
            let real = [&old, &new].map(|server| decide(&**server, &change.request));
            assert_eq!(real, [change.old.decision, change.new.decision], "seed {seed}");
            assert!(real[0] != real[1] || change.old.obligations != change.new.obligations, "seed {seed}");
        }
        for request in (0..200).map(|_| random.request()) {
            let [before, after] = [&old, &new].map(|server| decide(&**server, &request));
            let is_listed = report.count(Direction::of(before, after)) > 0;
            assert!(before == after || is_listed, "seed {seed}: {}", write::request::json(&request));
        }
        *if report.changes.is_empty() { &mut equivalent } else { &mut changed } += 1;
    }
    assert!(equivalent > 10 && changed > 10, "{equivalent} equivalent and {changed} changed");
}
