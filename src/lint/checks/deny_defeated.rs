use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::source::Severity;
use crate::xacml::{Decision, Effect};

pub static LINT: Lint = Lint {
    name: "deny-defeated",
    level: Severity::Warning,
    what: "Under `permit-overrides`, a Permit applies to a request that a Deny was written for.",
    why: "The Deny reads like a prohibition, but any Permit beats it. A final catch-all is not reported.",
    example: r#"<Policy RuleCombiningAlgId="...:permit-overrides">
  <Rule RuleId="no-masters" Effect="Deny"> datastream is OBJ </Rule>
  <Rule RuleId="staff" Effect="Permit"> role is staff </Rule>"#,
    fix: "Choose `deny-overrides`, or take the forbidden requests out of the Permit. If the Permit is meant as an \
        exception, silence the finding with a comment that says so.",
    check: Check::Place(check),
};

fn check(study: &mut Study<'_>, place: usize) {
    let Some(rule) = study.rule_at(place).filter(|rule| rule.effect == Effect::Deny && !study.is_catch_all(place))
    else {
        return;
    };
    let steps = study.climb(place, study.gives(place, Decision::Deny), Decision::Deny);
    let Some((step, request)) = study.first_step(steps, |study, step| {
        (step.algorithm.overriding() == Some(Effect::Permit)).then(|| study.gives(step.parent, Decision::Permit))
    }) else {
        return;
    };
    let message = format!("{} would give Deny, but for some requests a Permit overrides it", study.name(place));
    let help = format!(
        "{} combines by `{}`; choose `deny-overrides`, or narrow the Permit",
        study.name(step.parent),
        step.algorithm.name()
    );
    study
        .report(study.with_decider(LINT.finding(&rule.span, message).with_help(help), step.parent, &request), &request);
}
