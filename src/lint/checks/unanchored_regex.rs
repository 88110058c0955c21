use super::fesl_wildcard;
use crate::lint::addresses::address_in;
use crate::lint::comparison::comparisons;
use crate::lint::site::Site;
use crate::lint::{Check, Lint, patterns};
use crate::source::words::quote;
use crate::source::{Diagnostic, Severity};
use crate::xacml::Policy;

pub static LINT: Lint = Lint {
    name: "unanchored-regex",
    level: Severity::Warning,
    what: "A pattern has no anchors, so it also matches inside longer values.",
    why: "`admin` matches `badminton`, and `10\\.0\\.0\\.\\d+` matches `210.0.0.1`. A pattern with one anchor, or with \
        `.*` at both ends, is taken to be meant so. A pattern on an address is reported just when it takes in some \
        other real address. FeSL's paths are left alone, since an anchor would cost them their depth.",
    example: r"string-regexp-match(10\.0\.0\.\d+, clientIpAddress)",
    fix: "Put `^` before it and `$` after it, or `.*` where anything may stand.",
    check: Check::Policy(check),
};

fn check(site: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    let dialect = site.server.program().dialect();
    for comparison in comparisons(policy) {
        let Some(pattern) = comparison.pattern() else { continue };
        let text = pattern.text();
        let has_no_anchor = !text.replace("[^", "").replace(r"\$", "").contains(['^', '$']);
        if patterns::has_both_ends(text)
            || patterns::alternatives(text).len() > 1
            || fesl_wildcard::is_on_path(site, &comparison)
        {
            continue;
        }
        let stray = if address_in(&comparison).is_some() {
            let coverage = site.addresses.coverage(pattern, dialect);
            // With one anchor, a pattern that is no whole address is a deliberate prefix.
            let stray =
                coverage.stray.filter(|&(_, is_whole)| !coverage.matches_all_ipv4 && (has_no_anchor || is_whole));
            stray.map(|(address, _)| address)
        } else {
            has_no_anchor.then(|| patterns::stray(pattern, dialect)).flatten()
        };
        if let Some(stray) = stray {
            let message = format!("the pattern {} is not anchored, so it also matches {}", quote(text), quote(stray));
            let help = format!("to match the whole value, write {}", quote(patterns::anchored_text(text)));
            findings.push(LINT.finding(&comparison.literal.span, message).with_help(help));
        }
    }
}
