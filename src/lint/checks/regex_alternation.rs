use super::fesl_wildcard;
use crate::lint::comparison::comparisons;
use crate::lint::site::Site;
use crate::lint::{Check, Lint, patterns};
use crate::source::words::quote;
use crate::source::{Diagnostic, Severity};
use crate::xacml::pattern::Pattern;
use crate::xacml::{Dialect, Policy};

pub static LINT: Lint = Lint {
    name: "regex-alternation",
    level: Severity::Warning,
    what: "A pattern has a `|` outside all brackets, and its alternatives are not each anchored.",
    why: "In the standard, `^a|b$` means \"starts with a, or ends with b\". Fedora's engine adds `.*` at each end that \
        has no anchor, without brackets, so there `a|b` means \"ends with a, or starts with b\". Neither is a list of \
        whole values.",
    example: "string-regexp-match(staff|curator, fedoraRole)",
    fix: "Put the alternatives in brackets, with the anchors outside: `^(staff|curator)$`.",
    check: Check::Policy(check),
};

fn check(site: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    let dialect = site.server.program().dialect();
    for comparison in comparisons(policy) {
        let Some(pattern) = comparison.pattern() else { continue };
        let (text, parts) = (pattern.text(), patterns::alternatives(pattern.text()));
        if parts.len() == 1
            || fesl_wildcard::is_on_path(site, &comparison)
            || parts.iter().all(|part| patterns::has_both_ends(part))
        {
            continue;
        }
        let stray_in = |dialect: Dialect| patterns::stray(&Pattern::new(text, dialect).ok()?, dialect);
        let Some(consequence) = stray_in(dialect)
            .map(|stray| format!("so it also matches {}", quote(stray)))
            .or_else(|| Some(format!("so outside Fedora it also matches {}", quote(stray_in(Dialect::Standard)?))))
        else {
            continue;
        };
        let message = format!("the alternatives in {} are not in brackets, {consequence}", quote(text));
        let help = format!("for a list of whole values, write {}", quote(patterns::anchored_text(text)));
        findings.push(LINT.finding(&comparison.literal.span, message).with_help(help));
    }
}
