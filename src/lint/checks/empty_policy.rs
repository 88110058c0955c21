use crate::lint::site::Site;
use crate::lint::study::policy_name;
use crate::lint::{Check, Lint};
use crate::source::{Diagnostic, Severity};
use crate::xacml::{Kind, Policy};

pub static LINT: Lint = Lint {
    name: "empty-policy",
    level: Severity::Warning,
    what: "A policy has no rules, or a policy set no policies.",
    why: "A target alone neither permits nor denies. Under `only-one-applicable` or FeSL it can still displace another \
        policy.",
    example: r#"<Policy PolicyId="deny-purge">
  <Target> action is purgeObject </Target>
</Policy>"#,
    fix: r#"Add a rule, which can be as short as `<Rule RuleId="1" Effect="Deny"/>`, or remove the policy."#,
    check: Check::Policy(check),
};

fn check(_: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    if policy.rules().is_empty() && policy.members().is_empty() {
        let member = if policy.kind() == Kind::Policy { "rule" } else { "policy" };
        let message = format!("{} holds no {member}, so it neither permits nor denies", policy_name(policy));
        findings.push(LINT.finding(&policy.span, message).with_help(format!("add a {member}, or remove it")));
    }
}
