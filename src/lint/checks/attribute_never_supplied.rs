use crate::fedora::v3::vocabulary::{CORE, FOUND_TYPES};
use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::server::Profile;
use crate::source::words::quote;
use crate::source::{Diagnostic, Severity};
use crate::xacml::{Attribute, Policy, names};

pub static LINT: Lint = Lint {
    name: "attribute-never-supplied",
    level: Severity::Warning,
    what: "A policy relies on an attribute that looks right, but that the server does not supply in that form.",
    why: "Fedora 3 leaves the standard `subject-id` and `action-id` empty, and gives nothing for an attribute that is \
        asked for in the wrong type. The released Fedora 4 delegate falls short of its manual; fxacml follows the \
        manual, so there the finding is a note that the server may decide otherwise.",
    example: r#"<SubjectAttributeDesignator AttributeId="urn:oasis:names:tc:xacml:1.0:subject:subject-id"/>"#,
    fix: "Under Fedora 3, use `subject:loginId` and `action:id`, as strings. Under Fedora 4, try the policy on the server.",
    check: Check::Policy(check),
};

fn check(site: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    policy.lookups(&mut |lookup| {
        let Some((reason, help)) = lookup.attribute().and_then(|attribute| fault(site, attribute)) else { return };
        let level = if site.fedora == Some(Profile::Fedora4) { Severity::Note } else { LINT.level };
        let message = format!("the server does not supply {} here: {reason}", quote(lookup.short_name()));
        findings.push(LINT.finding(lookup.span(), message).with_severity(level).with_help(help));
    });
}

fn fault(site: &Site<'_>, attribute: Attribute) -> Option<(String, String)> {
    let (vocabulary, id) = (site.vocabulary(), attribute.id());
    if site.vocabularies().iter().skip(1).any(|other| other.known.contains(&(attribute.section(), id))) {
        return None;
    }
    if let Some((_, _, reason)) =
        vocabulary.never_supplied.iter().find(|&&(section, other, _)| (section, other) == (attribute.section(), id))
    {
        return Some(((*reason).into(), "decide by another attribute, or make sure on the server itself".into()));
    }
    if site.server.profile() != Profile::Fedora3 {
        return None;
    }
    let stand_ins = [(names::SUBJECT_ID, vocabulary.login), (names::ACTION_ID, vocabulary.action)];
    if let Some((_, right)) = stand_ins.into_iter().find(|&(empty, _)| empty == id) {
        return Some(("Fedora 3 always leaves it the empty string".into(), format!("use {}", quote(right.id()))));
    }
    let written = CORE.written().into_iter().find(|written| written.has_name_of(attribute));
    let has_its_type = written.map_or(FOUND_TYPES.contains(&attribute.data_type()), |written| written == attribute);
    (vocabulary.known.contains(&(attribute.section(), id)) && !has_its_type).then(|| {
        let right = written.map_or("string", |written| written.data_type().name());
        (format!("asked for as {}, it is an empty bag", attribute.data_type().name()), format!("ask for it as {right}"))
    })
}
