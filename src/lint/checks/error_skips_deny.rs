use crate::analysis::Set;
use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::source::Severity;
use crate::xacml::Decision::{Indeterminate, Permit};
use crate::xacml::{Effect, Rule};

pub static LINT: Lint = Lint {
    name: "error-skips-deny",
    level: Severity::Warning,
    what: "An error keeps a Deny from being given, and the request is permitted all the same.",
    why: "`permit-overrides` and FeSL's algorithms pass over an error when something else permits. A request that lacks \
        the attribute, or has two values for it, gets past the prohibition.",
    example: r#"<Rule RuleId="no-guests" Effect="Deny">
  string-equal("guest", string-one-and-only(role))"#,
    fix: "Write the test so that it cannot fail, with `string-is-in` or `any-of`, or combine by `deny-overrides`, \
        which refuses on an error.",
    check: Check::Place(check),
};

fn check(study: &mut Study<'_>, place: usize) {
    let is_prohibition = |rule: &Rule| rule.effect == Effect::Deny;
    let own = study.place(place);
    let at_stake = match (study.rule_at(place), own.parent) {
        (Some(rule), _) if is_prohibition(rule) => study.fails(place),
        // Its error hides the Deny that another rule of the policy gives.
        (Some(_), Some(parent)) => {
            if study.fails(place) == Set::NONE {
                return;
            }
            let denied = study.denied_within(parent);
            study.space.all([study.fails(place), denied, study.gives(parent, Indeterminate)])
        }
        _ if study.policy_at(place).is_some_and(|policy| policy.rules().iter().any(is_prohibition)) => {
            study.fails(place)
        }
        _ => return,
    };
    let permitted = study.space.and(at_stake, study.gives(0, Permit));
    let steps = study.climb(place, permitted, Indeterminate);
    let Some((step, request)) =
        study.first_step(steps, |study, step| step.algorithm.overriding().map(|_| study.gives(step.parent, Permit)))
    else {
        return;
    };
    let Some((span, failure, help)) = study.failure(place, &request) else { return };
    let message = format!(
        "{} fails when {failure}, so no Deny is given, and `{}` lets a Permit through",
        study.name(place),
        step.algorithm.name()
    );
    study.report(study.with_decider(LINT.finding(&span, message).with_help(help), step.parent, &request), &request);
}
