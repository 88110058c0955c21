use crate::lint::comparison::{Comparison, comparisons};
use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::server::Profile;
use crate::source::words::quote;
use crate::source::{Diagnostic, Severity};
use crate::xacml::{Policy, names};

pub static LINT: Lint = Lint {
    name: "fesl-wildcard",
    level: Severity::Warning,
    what: "A FeSL target has a wildcard that is not a final `/.*` in a pattern.",
    why: "FeSL finds policies through an index that supports only a full path with a trailing `.*`, so the server may \
        never consult this one. And with `anyURI-equal`, a wildcard is just characters that no path has.",
    example: "anyURI-regexp-match(/.*/demo:theses/.*, resource-id)",
    fix: "Give the whole path from the top collection, as `/demo:top/demo:theses/.*`, with `anyURI-regexp-match`; write \
        one `Resource` for each path.",
    check: Check::Policy(check),
};

/// Whether FeSL's index and depth read this comparison.
pub fn is_on_path(site: &Site<'_>, comparison: &Comparison<'_>) -> bool {
    site.fedora == Some(Profile::Fesl)
        && comparison.rule.is_none()
        && comparison.attribute.is_some_and(|attribute| attribute.id() == names::RESOURCE_ID)
}

fn check(site: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    for comparison in comparisons(policy).iter().filter(|comparison| is_on_path(site, comparison)) {
        let (message, help) = match (comparison.pattern().map(|pattern| pattern.text()), comparison.exact_text()) {
            (Some(text), _) if !is_supported(text) => (
                format!("FeSL supports only a full path with a trailing `.*`, which {} is not", quote(text)),
                "give the whole path from the top collection, as in `/demo:top/demo:theses/.*`",
            ),
            (None, Some(text)) if text.contains('*') => (
                format!(
                    "{} is compared for equality, so its wildcard stands for itself and no path matches",
                    quote(text)
                ),
                "use `anyURI-regexp-match`, with the path as a string that ends in `/.*`",
            ),
            _ => continue,
        };
        findings.push(LINT.finding(&comparison.literal.span, message).with_help(help));
    }
}

fn is_supported(pattern: &str) -> bool {
    let path = pattern.trim().strip_suffix(".*").unwrap_or(pattern).replace(r"\.", ".");
    (path.is_empty() || path.starts_with('/')) && !path.contains(|character| r"\|?*+(){}[]^$".contains(character))
}
