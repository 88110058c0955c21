use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::source::Severity;
use crate::xacml::Decision::{Deny, Indeterminate};

pub static LINT: Lint = Lint {
    name: "missing-attribute-denies",
    level: Severity::Warning,
    what: "A policy fails on some requests, mostly for want of an attribute, and `deny-overrides` turns that into Deny.",
    why: "Between policies, `deny-overrides` counts an error as a Deny that beats every Permit. So a policy that only \
        grants can refuse requests that it was never meant for: a visitor has no login, and many actions have no \
        datastream. Fedora 3 combines its policies this way.",
    example: r#"<Rule RuleId="owner" Effect="Permit">
  string-equal(string-one-and-only(loginId), string-one-and-only(owner))"#,
    fix: "Use a function that takes a bag, such as `string-is-in`, `string-at-least-one-member-of` or `any-of`; drop \
        `MustBePresent`; or narrow the target to the requests that have the attribute.",
    check: Check::Place(check),
};

fn check(study: &mut Study<'_>, place: usize) {
    let steps = study.climb(place, study.fails(place), Indeterminate);
    let Some((step, request)) = study.first_step(steps, |study, step| {
        let combines_policies =
            study.place(step.parent).children.first().is_some_and(|&child| study.rule_at(child).is_none());
        (combines_policies && step.algorithm.claim(Indeterminate, None).decision == Deny)
            .then(|| study.gives(step.parent, Deny))
    }) else {
        return;
    };
    let Some((span, failure, help)) = study.failure(place, &request) else { return };
    let message =
        format!("{} fails when {failure}, and `{}` turns that into Deny", study.name(place), step.algorithm.name());
    study.report(LINT.finding(&span, message).with_help(help), &request);
}
