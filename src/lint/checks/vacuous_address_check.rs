use crate::lint::addresses::address_in;
use crate::lint::comparison::comparisons;
use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::source::words::quote;
use crate::source::{Diagnostic, Severity};
use crate::xacml::{Effect, Policy};

pub static LINT: Lint = Lint {
    name: "vacuous-address-check",
    level: Severity::Error,
    what: "A pattern on an address matches every IPv4 address.",
    why: "As the exception to a Deny, or the condition of a Permit, it opens to the whole internet what the policy's \
        name says is only for the local machine. Such patterns get in during development and stay.",
    example: r#"<Rule RuleId="1" Effect="Deny">
  not(string-regexp-match(\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}, clientIpAddress))"#,
    fix: r"Name the addresses that are meant, as in `^10\.0\.2\.\d+$`. If there is to be no restriction, remove the test.",
    check: Check::Policy(check),
};

fn check(site: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    for comparison in comparisons(policy) {
        let (Some(_), Some(pattern)) = (address_in(&comparison), comparison.pattern()) else { continue };
        if !site.addresses.coverage(pattern, site.server.program().dialect()).matches_all_ipv4 {
            continue;
        }
        let consequence = match comparison.rule {
            Some(rule) if (rule.effect == Effect::Deny) == comparison.is_negated => "the restriction restricts nobody",
            _ => "it tells no client from another",
        };
        let message = format!("the pattern {} matches every IPv4 address, so {consequence}", quote(pattern.text()));
        let help = r"name the addresses that are meant, as in `^10\.0\.2\.\d+$`";
        findings.push(LINT.finding(&comparison.literal.span, message).with_help(help));
    }
}
