//! What the lints claim of random policies, put to the evaluator.

use super::*;
use crate::engine::testing::{Random, program};
use crate::engine::{NoFinder, Program};
use crate::server::Options;
use crate::site;
use crate::xacml::{Decision, Request};

fn lint(texts: &[String], profile: Profile) -> (Program, Vec<Diagnostic>) {
    let folder = tempfile::tempdir().unwrap();
    for (number, text) in texts.iter().enumerate() {
        std::fs::write(folder.path().join(format!("{number}.xml")), text).unwrap();
    }
    let options = Options { policies: vec![folder.path().into()], profile: Some(profile), ..Options::default() };
    let servers = [site::open(&options, &mut Vec::new()).unwrap()];
    (servers[0].program().clone(), run(&servers, Vec::new(), &Levels::default()).findings)
}

fn decide(program: &Program, request: &Request) -> Decision {
    program.decide(request, &NoFinder).unwrap().decision
}

/// The texts without the rule at which the finding points.
fn without_rule(texts: &[String], finding: &Diagnostic) -> Vec<String> {
    let span = finding.span.as_ref().unwrap();
    let (whole, start) = (span.source().text(), span.bytes().start);
    let rule = &whole[start..start + whole[start..].find("</Rule>").unwrap() + "</Rule>".len()];
    texts.iter().map(|text| text.replace(rule, "")).collect()
}

#[test]
fn deleting_a_rule_reported_as_unreachable_or_redundant_changes_nothing() {
    let (mut unreachable, mut redundant) = (0, 0);
    for seed in 0..80 {
        let mut random = Random::new(seed);
        let texts: Vec<String> = (0..random.rng.usize(1..4)).map(|_| random.document(2, 3)).collect();
        let (before, findings) =
            lint(&texts, random.pick(&[Profile::Xacml, Profile::Xacml, Profile::Fedora3, Profile::Fesl]));
        let mut requests: Vec<Request> = (0..300).map(|_| random.request()).collect();
        let examples = findings.iter().filter_map(|finding| finding.example.as_ref());
        requests.extend(examples.map(|example| crate::engine::testing::request(&example.to_string())));
        // The random requests are none that a Fedora server makes, so a claim about those alone cannot be tried.
        for finding in findings.iter().filter(|finding| !finding.message.contains(" makes")) {
            match finding.rule {
                "unreachable-rule" => unreachable += 1,
                "redundant-rule" => redundant += 1,
                _ => continue,
            }
            let after = program(&without_rule(&texts, finding), before.dialect(), before.top());
            for request in &requests {
                assert_eq!(decide(&before, request), decide(&after, request), "seed {seed}: {finding}\n{request:?}");
            }
        }
    }
    assert!(unreachable > 20 && redundant > 10, "only {unreachable} and {redundant} were reported");
}
