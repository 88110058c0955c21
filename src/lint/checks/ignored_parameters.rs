use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::source::{Diagnostic, Severity};
use crate::xacml::Policy;

pub static LINT: Lint = Lint {
    name: "ignored-parameters",
    level: Severity::Warning,
    what: "A policy has combiner parameters, which its algorithm does not read.",
    why: "No standard algorithm takes parameters, so a priority or weight given this way has no effect.",
    example: r#"<RuleCombinerParameters RuleIdRef="staff">
  <CombinerParameter ParameterName="priority">"#,
    fix: "Remove them. To rank rules, put them in order under `first-applicable`.",
    check: Check::Policy(check),
};

fn check(_: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    findings.extend(policy.parameters.iter().map(|span| {
        LINT.finding(span, format!("`{}` does not read these parameters", policy.algorithm.name()))
            .with_help("remove them; to rank rules or policies, put them in order under `first-applicable`")
    }));
}
