use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::source::Severity;
use crate::webac::POLICY_SET_ID;
use crate::xacml::{Algorithm, Decision};

pub static LINT: Lint = Lint {
    name: "order-dependent",
    level: Severity::Warning,
    what: "Under `first-applicable`, a Permit and a Deny apply to the same request, so their order decides.",
    why: "Moving a rule, or renaming a file, changes who has access. The overlap is often an oversight, such as a user \
        with two roles. A final catch-all is not reported.",
    example: r#"<Policy RuleCombiningAlgId="...:first-applicable">
  <Rule RuleId="staff" Effect="Permit"> role is staff </Rule>
  <Rule RuleId="suspended" Effect="Deny"> role is suspended </Rule>"#,
    fix: "Choose `deny-overrides` or `permit-overrides`, which say what wins, or keep the two apart. If the order is \
        the design, silence the finding with a comment that says so.",
    check: Check::Place(check),
};

fn check(study: &mut Study<'_>, place: usize) {
    let Some(rule) = study.rule_at(place).filter(|_| !study.is_catch_all(place)) else { return };
    let effect = rule.effect.decision();
    let other = if effect == Decision::Permit { Decision::Deny } else { Decision::Permit };
    let steps = study.climb(place, study.gives(place, effect), effect);
    let Some((step, request)) = study.first_step(steps, |study, step| {
        let has_several = study.place(step.parent).children.len() > 1;
        // In what `fxacml convert` writes, the nearest ACL comes first by design.
        let is_converted = study.policy_at(step.parent).is_some_and(|set| &*set.id == POLICY_SET_ID);
        (step.algorithm == Algorithm::FirstApplicable && has_several && !is_converted)
            .then(|| study.gives(step.parent, other))
    }) else {
        return;
    };
    let message =
        format!("{} would give {effect}, but for some requests an earlier {other} comes first", study.name(place));
    let help = format!(
        "if {effect} should win, put it first, or have {} combine by `{}-overrides`",
        study.name(step.parent),
        effect.name().to_lowercase()
    );
    study
        .report(study.with_decider(LINT.finding(&rule.span, message).with_help(help), step.parent, &request), &request);
}
