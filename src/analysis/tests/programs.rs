//! Random programs under every algorithm and top level.

use super::{DIALECTS, minimal_example, seeds};
use crate::analysis::{Answer, Edit, Item, Set, Space};
use crate::engine::testing::xacml::{policy_set, reference};
use crate::engine::testing::{Random, program};
use crate::engine::{NoFinder, Program, Top};
use crate::xacml::{Algorithm, Decision, Dialect, Request};

/// Policies, and a policy set that reaches one more by two references and has one that dangles.
fn random_site(random: &mut Random, seed: u64) -> (Vec<String>, Dialect, Top) {
    let mut texts: Vec<String> = (0..random.rng.usize(1..5)).map(|_| random.document(2, 3)).collect();
    if random.rng.u8(..3) == 0 {
        let algorithm = random.pick(&["deny-overrides", "permit-overrides", "first-applicable", "only-one-applicable"]);
        let shared = reference("PolicySet", "shared");
        let mut members = vec![shared.clone(), random.document(0, 3), shared];
        members.extend(random.rng.bool().then(|| reference("Policy", "nowhere")));
        texts.push(policy_set("shared", "permit-overrides", "", &[random.document(0, 3)]));
        texts.push(policy_set("user", algorithm, "", &members));
    }
    let tops: Vec<Top> = Algorithm::ALL
        .into_iter()
        .flat_map(|one| [Top::Combined(one), Top::Screened(one)])
        .chain([Top::Alone])
        .collect();
    (texts, DIALECTS[seed as usize % 2], tops[seed as usize % tops.len()])
}

fn decision(program: &Program, request: &Request) -> Decision {
    program.decide(request, &NoFinder).unwrap().decision
}

#[test]
fn decisions_and_deciders_are_the_evaluators() {
    for seed in seeds(204) {
        let mut random = Random::new(seed);
        let (texts, dialect, top) = random_site(&mut random, seed);
        let program = program(&texts, dialect, top);
        let mut space = Space::new();
        let model = space.model(&program);
        let places = 0..model.places.len();
        let decides: Vec<Set> = places.clone().map(|place| space.decides(&model, place)).collect();
        let firsts: Vec<Set> = places.clone().map(|place| space.decides_first(&model, place)).collect();
        for _ in 0..15 {
            let request = random.request();
            let outcome = program.decide(&request, &NoFinder).unwrap();
            let claimed: Vec<Decision> =
                Decision::ALL.into_iter().filter(|&one| space.contains(model.results[one], &request)).collect();
            assert_eq!(claimed, [outcome.decision], "seed {seed}: {request:?}");

            let rule_at =
                |place: usize| if let Item::Rule(_, rule) = model.places[place].item { Some(&*rule.id) } else { None };
            let deciding: Vec<&str> =
                places.clone().filter(|&place| space.value(decides[place])).filter_map(rule_at).collect();
            let real: Vec<&str> = outcome.deciders.iter().filter_map(|decider| Some(&*decider.rule?.id)).collect();
            assert_eq!(deciding, real, "seed {seed}: {request:?}");

            let first: Vec<usize> = places.clone().filter(|&place| space.value(firsts[place])).collect();
            assert_eq!(first, [space.first_decider(&model, &request)], "seed {seed}: {request:?}");
            assert_eq!(rule_at(first[0]), outcome.deciders.first().and_then(|decider| Some(&*decider.rule?.id)));
        }
    }
}

#[test]
fn a_set_that_holds_a_request_is_never_called_empty() {
    for seed in seeds(68) {
        let mut random = Random::new(seed);
        let (texts, dialect, top) = random_site(&mut random, seed);
        let program = program(&texts, dialect, top);
        let mut space = Space::new();
        let model = space.model(&program);
        for _ in 0..3 {
            // The requests on which every part gives the result that it gives on this one.
            space.enter_request(&random.request());
            let results = model.places.iter().flat_map(|place| Decision::ALL.map(|one| place.results[one]));
            let met: Vec<Set> = results.filter(|&set| space.value(set)).collect();
            let alike = space.all(met);
            assert!(!space.is_empty(alike), "seed {seed}");
            minimal_example(&mut space, alike, &[&model], &format!("seed {seed}"));
        }
    }
}

/// The documents with one rule edited in their text. Each rule stands on a line of its own.
fn edited(texts: &[String], id: &str, edit: Edit) -> Vec<String> {
    let line = |line: &str| match edit {
        _ if !line.contains(&format!("RuleId=\"{id}\"")) => line.to_owned(),
        Edit::Remove => line.split_once("</Rule>").unwrap().1.to_owned(),
        Edit::Flip if line.contains("Effect=\"Deny\"") => line.replace("Effect=\"Deny\"", "Effect=\"Permit\""),
        Edit::Flip => line.replace("Effect=\"Permit\"", "Effect=\"Deny\""),
    };
    texts.iter().map(|text| text.lines().map(line).collect::<Vec<_>>().join("\n")).collect()
}

#[test]
fn an_edit_changes_just_the_decisions_that_it_is_said_to() {
    let (mut proofs, mut examples) = (0, 0);
    for seed in seeds(68) {
        let mut random = Random::new(seed);
        let (texts, dialect, top) = random_site(&mut random, seed);
        let old = program(&texts, dialect, top);
        let mut space = Space::new();
        let model = space.model(&old);
        for _ in 0..5 {
            let (place, edit) = (random.rng.usize(..model.places.len()), random.pick(&[Edit::Remove, Edit::Flip]));
            let Item::Rule(_, rule) = model.places[place].item else { continue };
            let new = program(&edited(&texts, &rule.id, edit), dialect, top);
            let (imagined, real) = (space.edited(&model, place, edit), space.model(&new).results);
            let mistaken = space.differ(imagined, real);
            assert!(space.is_empty(mistaken), "seed {seed}: {edit:?} {}", rule.id);
            let affected = space.affected(&model, place, edit);
            match space.find(affected, &[&model]) {
                Answer::Example(request) => {
                    examples += 1;
                    assert_ne!(decision(&old, &request), decision(&new, &request), "seed {seed}");
                }
                Answer::Empty => {
                    proofs += 1;
                    for request in (0..100).map(|_| random.request()) {
                        assert_eq!(decision(&old, &request), decision(&new, &request), "seed {seed}: {request:?}");
                    }
                }
                Answer::Undecided(doubt) => panic!("seed {seed}: {doubt:?}"),
            }
        }
    }
    assert!(proofs > 20 && examples > 20, "{proofs} proofs and {examples} examples");
}
