use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::source::words::{closest, quote};
use crate::source::{Diagnostic, Severity};
use crate::xacml::{Attribute, Policy};

pub static LINT: Lint = Lint {
    name: "unknown-attribute",
    level: Severity::Warning,
    what: "An identifier in one of Fedora's namespaces is not an attribute that the server has.",
    why: "An unknown attribute is an empty bag and no error, so the test on it silently fails. Some of Fedora's own \
        examples have such names. A right name in the wrong section of the request has the same effect.",
    example: r#"<SubjectAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:subject:login-id"/>"#,
    fix: "Take the name that the finding suggests.",
    check: Check::Policy(check),
};

const NAMESPACES: [&str; 2] = ["urn:fedora:", "fcrepo-xacml:"];
/// The one bare name that Fedora itself defines.
const ROLE: &str = "fedoraRole";

fn check(site: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    policy.lookups(&mut |lookup| {
        if let Some((message, help)) = lookup.attribute().and_then(|attribute| fault(site, attribute)) {
            findings.push(LINT.finding(lookup.span(), message).with_help(help));
        }
    });
}

/// The message and help for an attribute that the server does not have.
pub fn fault(site: &Site<'_>, attribute: Attribute) -> Option<(String, String)> {
    let (id, section) = (attribute.id(), attribute.section());
    let is_fedoras = NAMESPACES.iter().any(|namespace| id.starts_with(namespace))
        || (id != ROLE && id.trim_end_matches('s').eq_ignore_ascii_case(ROLE));
    let known = || site.vocabularies().iter().flat_map(|vocabulary| vocabulary.known.iter().copied());
    let mut unsupplied = site.vocabularies().iter().flat_map(|vocabulary| &vocabulary.never_supplied);
    if site.fedora.is_none()
        || !is_fedoras
        || known().any(|known| known == (section, id))
        || unsupplied.any(|&(_, other, _)| other == id)
    {
        return None;
    }
    if site.server.users().iter().any(|user| user.attributes.iter().any(|(name, _)| **name == *id)) {
        return None;
    }
    if let Some((right, _)) = known().find(|&(_, other)| other == id) {
        let message =
            format!("{} is an attribute of the {}, so the {} never has it", quote(id), right.name(), section.name());
        return Some((message, format!("ask for it with a `{}AttributeDesignator`", right.element())));
    }
    let beside = || known().filter(|&(other, _)| other == section).map(|(_, id)| id);
    let help = closest(&id.replace('-', ""), beside()).or_else(|| closest(id, beside())).map_or_else(
        || "correct the name; if the site supplies it itself, silence this finding".into(),
        |right| format!("did you mean {}?", quote(right)),
    );
    Some((format!("{} has no attribute {}, so it is always an empty bag", site.server_name(), quote(id)), help))
}
