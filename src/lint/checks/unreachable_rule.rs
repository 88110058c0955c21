use crate::lint::removal::{self, Cause, Idle};
use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::source::Severity;

pub static LINT: Lint = Lint {
    name: "unreachable-rule",
    level: Severity::Warning,
    what: "A rule never decides anything: it never applies, an earlier one shadows it, or it is always overridden.",
    why: "Whoever wrote it expects it to permit or forbid something, and it does not. Deleting it is proved to change \
        no decision on any request; where the finding says so, on any that the profile's server can make.",
    example: r#"<Policy RuleCombiningAlgId="...:first-applicable">
  <Rule RuleId="everyone" Effect="Permit"/>
  <Rule RuleId="not-guests" Effect="Deny"> role is guest </Rule>"#,
    fix: "Put an exception before the general rule, or narrow the rule that wins. If the rule never applies, look for \
        two tests that contradict each other, counting the targets of the policies around it.",
    check: Check::Place(check),
};

fn check(study: &mut Study<'_>, place: usize) {
    let Some(Idle { rule, cause, needs_server }) = removal::idle(study, place) else { return };
    let name = study.name(place);
    let scope = if needs_server { format!(" that {} makes", study.site.server_name()) } else { String::new() };
    let beaten = || {
        LINT.finding(
            &rule.span,
            format!("{name} never decides: every request{scope} that it applies to is decided by another"),
        )
        .with_help("move it before the rule that shadows it, narrow the rule that overrides it, or remove it")
    };
    match cause {
        Cause::NeverApplies => study.findings.push(
            LINT.finding(&rule.span, format!("{name} never applies: no request{scope} passes all its tests"))
                .with_help("compare its target and condition with the targets around it, or remove it"),
        ),
        Cause::Beaten(None) => study.findings.push(beaten()),
        Cause::Beaten(Some(request)) => study.report(study.with_decider(beaten(), 0, &request), &request),
        Cause::Repeats(_) | Cause::OnlyFails(_) => {}
    }
}
