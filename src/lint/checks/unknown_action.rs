use crate::fedora::v3::actions;
use crate::lint::comparison::comparisons;
use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::server::{Profile, Vocabulary};
use crate::source::words::{closest, list, quote};
use crate::source::{Diagnostic, Severity};
use crate::xacml::{Attribute, Policy, Section};

pub static LINT: Lint = Lint {
    name: "unknown-action",
    level: Severity::Warning,
    what: "A policy names an action, or an API, that the server never asks about.",
    why: "The test is never true, so a Deny on it forbids nothing. Under Fedora 3 an action is a full identifier; FeSL \
        replaces it by `read`, `update` and the like. Fedora 2's actions, which linger harmlessly, are not reported.",
    example: "<AttributeValue>urn:fedora:names:fedora:2.1:action:purgeObject</AttributeValue>",
    fix: "Take the value that the finding suggests: here `urn:fedora:names:fedora:2.1:action:id-purgeObject`.",
    check: Check::Policy(check),
};

fn check(site: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    for comparison in comparisons(policy) {
        let (Some(attribute), Some(text)) = (comparison.attribute, comparison.exact_text().map(str::trim)) else {
            continue;
        };
        // With no profile, the standard's `action-id` may be anyone's.
        let is_fedoras =
            site.has_profile() || site.fedora == Some(Profile::Fedora4) || attribute.id().starts_with("urn:fedora:");
        if attribute.section() != Section::Action || !is_fedoras || is_retired(text) {
            continue;
        }
        let mut known: Vec<&str> =
            site.vocabularies().iter().flat_map(|vocabulary| values(vocabulary, attribute)).collect();
        if known.contains(&text) {
            continue;
        }
        known.retain(|value| !value.is_empty());
        known.sort_unstable();
        known.dedup();
        if !known.is_empty() {
            let message = format!(
                "{} never gives {} the value {}",
                site.server_name(),
                quote(attribute.short_name()),
                quote(text)
            );
            findings.push(LINT.finding(&comparison.literal.span, message).with_help(help(text, &known)));
        }
    }
}

pub fn is_retired(text: &str) -> bool {
    text.strip_prefix(actions::PREFIX).is_some_and(|name| actions::RETIRED.contains(&name))
}

/// What the server puts into an attribute of the action.
pub fn values(vocabulary: &Vocabulary, attribute: Attribute) -> impl Iterator<Item = &str> {
    let all = vocabulary.actions.iter().flat_map(|action| &action.values);
    all.filter(move |(other, _)| *other == attribute).filter_map(|(_, value)| value.as_str())
}

fn help(text: &str, known: &[&str]) -> String {
    let name = text.rsplit(':').next().unwrap_or(text);
    let in_full = format!("{}{}", actions::PREFIX, name.trim_start_matches("id-"));
    match closest(&in_full, known.iter().copied()).or_else(|| closest(text, known.iter().copied())) {
        Some(right) => format!("did you mean {}?", quote(right)),
        None => format!("the values are {}", list(known.iter().map(quote), "and", 6)),
    }
}
