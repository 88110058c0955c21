use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::source::words::quote;
use crate::source::{Diagnostic, Severity};
use crate::xacml::Policy;

pub static LINT: Lint = Lint {
    name: "obligation-ignored",
    level: Severity::Warning,
    what: "A policy for Fedora has an obligation.",
    why: "Fedora reads only the decision. A Permit on condition that something be logged or watermarked is a plain Permit.",
    example: r#"<Obligation ObligationId="log-access" FulfillOn="Permit"/>"#,
    fix: "Remove it, and do that work outside the policies.",
    check: Check::Policy(check),
};

fn check(site: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    findings.extend(policy.obligations.iter().filter(|_| site.fedora.is_some()).map(|obligation| {
        let (id, decision) = (quote(&obligation.id), obligation.fulfill_on.decision());
        LINT.finding(
            &obligation.span,
            format!("{} ignores the obligation {id}, and acts on the {decision} without it", site.server_name()),
        )
        .with_help("remove it, and do that work outside the policies")
    }));
}
