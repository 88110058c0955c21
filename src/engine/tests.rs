use super::testing::xacml::*;
use super::testing::{Random, program, request};
use super::*;
use crate::xacml::Decision::{Deny, Indeterminate, NotApplicable, Permit};
use crate::xacml::{Algorithm, Decision, Dialect, Status};

/// Turns the index and every short cut off.
struct Plain;

impl Observer<'_> for Plain {
    const THOROUGH: bool = true;

    fn targeted(&mut self, _: &Matched<'_>) -> bool {
        true
    }
}

fn summary(outcome: &Outcome<'_>) -> String {
    let deciders =
        outcome.deciders.iter().map(|decider| (decider.span(), decider.failure.as_ref().map(ToString::to_string)));
    let obligations: Vec<_> = outcome.obligations.iter().map(|obligation| &obligation.id).collect();
    format!("{} {:?} {:?} {obligations:?}", outcome.decision, outcome.status(), deciders.collect::<Vec<_>>())
}

#[test]
fn indexed_evaluation_equals_plain_evaluation() {
    let mut indexed = 0;
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let count = match seed % 25 {
            2 => 64,
            4 => 65,
            _ => 14,
        };
        let texts: Vec<String> = (0..count)
            .map(|_| random.document(usize::from(seed % 5 == 0), if seed % 2 == 0 { 3 } else { 12 }))
            .collect();
        let algorithm = random.pick(&Algorithm::ALL);
        let top = random.pick(&[Top::Combined(algorithm), Top::Screened(algorithm)]);
        let program = program(&texts, random.pick(&[Dialect::Standard, Dialect::Fedora]), top);
        indexed += usize::from(program.parts().1.is_some());
        for _ in 0..30 {
            let request = random.request();
            let plain = program.observe(&request, &NoFinder, &mut Plain).unwrap();
            assert_eq!(
                summary(&program.decide(&request, &NoFinder).unwrap()),
                summary(&plain),
                "seed {seed}: {request:?}"
            );
        }
    }
    assert!(indexed > 100, "only {indexed} programs had an index");
}

fn yes() -> String {
    value("boolean", "true")
}

fn no() -> String {
    value("boolean", "false")
}

fn error() -> String {
    apply("boolean-one-and-only", &[apply("boolean-bag", &[])])
}

/// `P` and `D` apply, `p` and `d` fail, and `-` does not apply.
fn rule_of(letter: char) -> String {
    let effect = if letter.eq_ignore_ascii_case(&'d') { "Deny" } else { "Permit" };
    rule(
        "r",
        effect,
        "",
        &if letter == '-' {
            no()
        } else if letter.is_uppercase() {
            yes()
        } else {
            error()
        },
    )
}

fn decide(text: String, dialect: Dialect, json: &str) -> (Decision, Status) {
    let (program, request) = (program(&[text], dialect, Top::Alone), request(json));
    let outcome = program.decide(&request, &NoFinder).unwrap();
    (outcome.decision, outcome.status())
}

fn of_rules(algorithm: &str, letters: &str) -> Decision {
    decide(policy("p", algorithm, "", &letters.chars().map(rule_of).collect::<Vec<_>>()), Dialect::Standard, "{}").0
}

fn of_policies(algorithm: &str, letters: &str) -> Decision {
    let member = |letter: char| policy("p", "first-applicable", "", &[rule_of(letter)]);
    decide(policy_set("s", algorithm, "", &letters.chars().map(member).collect::<Vec<_>>()), Dialect::Standard, "{}").0
}

#[test]
fn a_failed_rule_counts_by_its_effect() {
    let cases = ["", "-", "PD", "dD", "Pd", "pP", "p", "-P"];
    for algorithm in ["deny-overrides", "ordered-deny-overrides"] {
        let expected = [NotApplicable, NotApplicable, Deny, Deny, Indeterminate, Permit, Indeterminate, Permit];
        assert_eq!(cases.map(|letters| of_rules(algorithm, letters)), expected);
    }
    for algorithm in ["permit-overrides", "ordered-permit-overrides"] {
        assert_eq!(
            ["DP", "pP", "Dp", "dD", "d"].map(|letters| of_rules(algorithm, letters)),
            [Permit, Permit, Indeterminate, Deny, Indeterminate]
        );
    }
    assert_eq!(
        ["-DP", "-pD", "Pd"].map(|letters| of_rules("first-applicable", letters)),
        [Deny, Indeterminate, Permit]
    );
}

#[test]
fn a_failed_policy_is_deny_only_under_deny_overrides() {
    for algorithm in ["deny-overrides", "ordered-deny-overrides"] {
        assert_eq!(
            ["Pp", "p", "P-", "-"].map(|letters| of_policies(algorithm, letters)),
            [Deny, Deny, Permit, NotApplicable]
        );
    }
    for algorithm in ["permit-overrides", "ordered-permit-overrides"] {
        assert_eq!(["pD", "dP", "p-"].map(|letters| of_policies(algorithm, letters)), [Deny, Permit, Indeterminate]);
    }
    // Targets are what count here, so a policy whose rules do not apply still makes two.
    assert_eq!(
        ["P", "P-", ""].map(|letters| of_policies("only-one-applicable", letters)),
        [Permit, Indeterminate, NotApplicable]
    );
}

#[test]
fn the_dialects_rank_a_mismatch_and_an_error_differently() {
    let (mismatch, missing) = (|section| equals(section, "a", "x"), |section| required(&equals(section, "b", "x")));
    let both = |target: String| {
        [Dialect::Standard, Dialect::Fedora]
            .map(|dialect| decide(policy("p", "deny-overrides", &target, &[rule_of('P')]), dialect, "{}").0)
    };
    assert_eq!(both(any_of("Subject", &[missing("Subject") + &mismatch("Subject")])), [NotApplicable, Indeterminate]);
    assert_eq!(both(any_of("Subject", &[mismatch("Subject") + &missing("Subject")])), [NotApplicable, NotApplicable]);
    assert_eq!(
        both(any_of("Subject", &[mismatch("Subject")]) + &any_of("Action", &[missing("Action")])),
        [Indeterminate, NotApplicable]
    );
    assert_eq!(both(any_of("Subject", &[mismatch("Subject"), missing("Subject")])), [Indeterminate, Indeterminate]);
}

#[test]
fn logical_functions_stop_once_they_know() {
    let result = |condition: String| {
        decide(policy("p", "deny-overrides", "", &[rule("r", "Permit", "", &condition)]), Dialect::Standard, "{}").0
    };
    let n_of = |number: &str, rest: &[String]| apply("n-of", &[&[value("integer", number)], rest].concat());
    assert_eq!(result(apply("or", &[yes(), error()])), Permit);
    assert_eq!(result(apply("or", &[error(), yes()])), Indeterminate);
    assert_eq!(result(apply("and", &[no(), error()])), NotApplicable);
    assert_eq!([result(apply("and", &[])), result(apply("or", &[]))], [Permit, NotApplicable]);
    assert_eq!(result(n_of("2", &[yes(), no(), yes(), error()])), Permit);
    assert_eq!(result(n_of("2", &[no(), no(), error()])), NotApplicable);
    assert_eq!([result(n_of("0", &[])), result(n_of("2", &[yes()]))], [Permit, Indeterminate]);
}

#[test]
fn issuers_and_categories_narrow_a_bag() {
    let asking = |extra: &str, json: &str| {
        let target =
            required(&when("Subject", "role", "staff")).replace("AttributeId", &format!("{extra} AttributeId"));
        decide(policy("p", "deny-overrides", &target, &[rule_of('P')]), Dialect::Standard, json)
    };
    let issued = r#"{"subject": {"role": ["guest", {"value": "staff", "issuer": "hr"}]}}"#;
    let of_codebase = r#"{"subject": {"role": {"value": "staff", "category": "urn:x:codebase"}}}"#;
    let (permit, missing) = ((Permit, Status::Ok), (Indeterminate, Status::MissingAttribute));
    assert_eq!(
        [asking("", issued), asking("Issuer='hr'", issued), asking("Issuer='it'", issued)],
        [permit, permit, missing]
    );
    assert_eq!([asking("SubjectCategory='urn:x:codebase'", of_codebase), asking("", of_codebase)], [permit, missing]);
}

#[test]
fn obligations_come_only_from_policies_that_agree_with_the_decision() {
    let obliged = |id: &str, letter: char, on: &str| {
        let obligations = format!(r#"<Obligations><Obligation ObligationId="{id}" FulfillOn="{on}"/></Obligations>"#);
        policy(id, "first-applicable", "", &[rule_of(letter), obligations])
    };
    let members =
        [obliged("a", 'D', "Deny"), obliged("b", 'P', "Permit"), obliged("c", 'D', "Deny"), obliged("d", 'P', "Deny")];
    let ids = |algorithm: Algorithm, members: &[String]| {
        let (program, request) = (program(members, Dialect::Standard, Top::Combined(algorithm)), request("{}"));
        program
            .decide(&request, &NoFinder)
            .unwrap()
            .obligations
            .iter()
            .map(|obligation| &*obligation.id)
            .collect::<String>()
    };
    assert_eq!(ids(Algorithm::PermitOverrides, &members), "b");
    assert_eq!(ids(Algorithm::DenyOverrides, &members[1..]), "c");
    assert_eq!(ids(Algorithm::PermitOverrides, &[members[0].clone(), members[2].clone()]), "ac");
    assert_eq!(ids(Algorithm::DenyOverrides, &members[3..]), "");
}

#[test]
fn only_the_deepest_matching_policies_count_in_fesl() {
    let below = |path: &str, letter: char| {
        let target =
            matching("Resource", "anyURI-regexp-match", &string(path), &designator("Resource", RESOURCE_ID, "anyURI"));
        policy("p", "first-applicable", &any_of("Resource", &[target]), &[rule_of(letter)])
    };
    let request =
        request(&format!(r#"{{"resource": {{"{RESOURCE_ID}": {{"type": "anyURI", "value": "/a:1/b:2/c:3"}}}}}}"#));
    let result = |texts: &[String]| {
        let program = program(texts, Dialect::Fedora, Top::Screened(Algorithm::LowestChildDenyOverrides));
        program.decide(&request, &NoFinder).unwrap().decision
    };
    assert_eq!(result(&[below("/a:1/.*", 'D'), below("/a:1/b:2/.*", 'P')]), Permit);
    assert_eq!(result(&[below("/a:1/.*", 'P'), below("/a:1/b:2/.*", '-')]), NotApplicable);
    assert_eq!(result(&[below("/a:1/.*", 'P'), below("/a:1/.*", 'd')]), Permit);
    assert_eq!(result(&[below("/a:1/.*", 'P'), below("/a:1/.*", 'D')]), Deny);
}
