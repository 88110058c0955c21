use crate::analysis::Set;
use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::source::Severity;
use crate::source::words::quote;
use crate::xacml::{Algorithm, Effect};

pub static LINT: Lint = Lint {
    name: "unordered-obligations",
    level: Severity::Warning,
    what: "Whether an obligation comes with a decision depends on the order in which policies happen to be evaluated.",
    why: "`deny-overrides` and `permit-overrides` may take policies in any order, and stop at the first that overrides. \
        The obligations of the others are lost, and engines differ in which those are.",
    example: r#"<PolicySet PolicyCombiningAlgId="...:permit-overrides">
  <Policy PolicyId="staff"> permits staff </Policy>
  <Policy PolicyId="readers"> permits reading <Obligation ObligationId="log" FulfillOn="Permit"/>"#,
    fix: "Put the obligation on the policy set, or choose the `ordered-` form of the algorithm.",
    check: Check::Place(check),
};

fn check(study: &mut Study<'_>, place: usize) {
    let (algorithm, effect) = match study.place(place).algorithm {
        Some(algorithm @ Algorithm::DenyOverrides) => (algorithm, Effect::Deny),
        Some(algorithm @ Algorithm::PermitOverrides) => (algorithm, Effect::Permit),
        _ => return,
    };
    let (children, decision) = (&study.place(place).children, effect.decision());
    let owing: Vec<_> = children
        .iter()
        .flat_map(|&child| owed(study, child, effect).into_iter().map(move |holder| (child, holder)))
        .collect();
    if owing.is_empty() || study.site.has_profile() {
        return;
    }
    let given: Vec<Set> = children.iter().map(|&child| study.gives(child, decision)).collect();
    let earlier = study.space.unions_before(&given);
    let again: Vec<Set> = given.into_iter().zip(earlier).map(|(own, earlier)| study.space.and(own, earlier)).collect();
    let twice = study.space.any(again);
    for (child, holder) in owing {
        let obligations = study.policy_at(holder).map_or(&[][..], |policy| &policy.obligations);
        let steps = study.climb(holder, study.gives(holder, decision), decision);
        if let Some(obligation) = obligations.iter().find(|obligation| obligation.fulfill_on == effect)
            && let Some((_, request)) = study.first_step(steps, |_, step| (step.parent == place).then_some(twice))
        {
            let name = algorithm.name();
            let message = format!(
                "the obligation {} may be lost: `{name}` can stop at another {decision} before it gets to {}",
                quote(&obligation.id),
                study.name(child)
            );
            let help = format!("move it to the policy set, or combine by `ordered-{name}`");
            study.report(LINT.finding(&obligation.span, message).with_help(help), &request);
        }
    }
}

/// The places at or below `place` that have an obligation for this effect.
fn owed(study: &Study<'_>, place: usize, effect: Effect) -> Vec<usize> {
    let Some(policy) = study.policy_at(place) else { return Vec::new() };
    let own = policy.obligations.iter().any(|obligation| obligation.fulfill_on == effect).then_some(place);
    own.into_iter().chain(study.place(place).children.iter().flat_map(|&child| owed(study, child, effect))).collect()
}
