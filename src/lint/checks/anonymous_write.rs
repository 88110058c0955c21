use std::collections::BTreeSet;
use std::ops::Range;

use super::unknown_attribute;
use crate::analysis::{Set, describe};
use crate::lint::comparison::comparisons;
use crate::lint::site::Site;
use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::server::{Action, ActionKind, Profile, Takes};
use crate::source::Severity;
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Attribute, Decision, Effect, Section};

pub static LINT: Lint = Lint {
    name: "anonymous-write",
    level: Severity::Warning,
    what: "A visitor who has not logged in is permitted to change or delete something.",
    why: "A Permit with no test of the subject covers visitors too. A limit to the local address is weak protection \
        behind a proxy, where every request comes from there. Islandora's visitors count as well: it sends the login \
        `anonymous` with the role `anonymous user`.",
    example: r#"<Policy PolicyId="permit-apim">
  <Target> action:api is api-m </Target>
  <Rule RuleId="1" Effect="Permit"/>"#,
    fix: "Require a role or a login in the rule, or limit it to the actions that read.",
    check: Check::Access(check),
};

const ISLANDORA_LOGIN: &str = "anonymous";
const ISLANDORA_ROLE: &str = "anonymous user";

fn check(study: &mut Study<'_>, own: Range<usize>) {
    let writes = writes(study);
    let mut visitors = vec![("a visitor", visitor(study))];
    visitors.extend(islandora_visitor(study).map(|visitor| ("Islandora's `anonymous user`", visitor)));
    let unknown = study
        .program
        .attributes()
        .into_iter()
        .filter(|&attribute| unknown_attribute::fault(study.site, attribute).is_some());
    let absent: Vec<Set> = unknown.map(|attribute| !study.space.present(attribute)).collect();
    let permitted = study.space.all(absent.into_iter().chain([writes, study.gives(0, Decision::Permit), study.usual]));
    visitors.retain_mut(|(_, visitor)| {
        *visitor = study.space.and(*visitor, permitted);
        !study.space.is_empty(*visitor)
    });
    for place in own.filter(|_| !visitors.is_empty()) {
        let Some(rule) = study.rule_at(place).filter(|rule| rule.effect == Effect::Permit) else { continue };
        let (permits, decides) = (study.gives(place, Decision::Permit), study.space.decides(study.model, place));
        if let Some((who, request)) =
            visitors.iter().find_map(|&(who, visitor)| Some((who, study.example([visitor, permits, decides])?)))
        {
            let mut words = describe(&request, study.site.vocabulary());
            words.who = who.into();
            words.resource.take_if(|resource| resource == "``");
            let message = format!("someone who has not logged in can write: this gives Permit when {words}");
            study.report(
                LINT.finding(&rule.span, message).with_help("require a role or a login here, or grant only reading"),
                &request,
            );
        }
    }
}

fn writes(study: &mut Study<'_>) -> Set {
    let actions = &study.site.vocabulary().actions;
    let attributes: BTreeSet<Attribute> = actions.iter().flat_map(|action| &action.values).map(|pair| pair.0).collect();
    // Fedora 4's stock policies grant `remove_child_nodes` to all; it removes nothing without `remove` on the child.
    let is_write = |action: &&Action| {
        matches!(action.kind, ActionKind::Change | ActionKind::Delete) && action.name != "remove_child_nodes"
    };
    let mut writes = Set::NONE;
    for action in actions.iter().filter(is_write) {
        let unset = attributes.iter().filter(|&attribute| action.values.iter().all(|(set, _)| set != attribute));
        let mut parts: Vec<Set> = unset.map(|&attribute| !study.space.present(attribute)).collect();
        parts.push(study.space.action(action));
        if let Some(no_object) = no_object(study.site).filter(|_| action.takes == Takes::Nothing) {
            parts.push(study.space.exactly(study.site.vocabulary().resource, &[no_object]));
        }
        let asked = study.space.all(parts);
        writes = study.space.or(writes, asked);
    }
    writes
}

/// What stands for the resource in a request that is about none.
fn no_object(site: &Site<'_>) -> Option<Value> {
    match site.fedora? {
        Profile::Fedora3 => Some(Value::string("")),
        Profile::Fesl => Some(Value::any_uri("/FedoraRepository")),
        _ => None,
    }
}

fn visitor(study: &mut Study<'_>) -> Set {
    let vocabulary = study.site.vocabulary();
    let mut parts = vec![study.space.anonymous(vocabulary)];
    let is_name =
        |attribute: &&Attribute| attribute.section() == Section::Subject && attribute.data_type() == DataType::String;
    let names = vocabulary.always_present.iter().filter(is_name);
    let name = Value::string(vocabulary.visitor_login.unwrap_or_default());
    parts.extend(names.map(|&attribute| study.space.exactly(attribute, std::slice::from_ref(&name))));
    parts.extend(vocabulary.visitor_login.map(|login| owns_nothing(study, login)));
    study.space.all(parts)
}

/// Only where the policies show that the site runs Islandora.
fn islandora_visitor(study: &mut Study<'_>) -> Option<Set> {
    let vocabulary = study.site.vocabulary();
    let mut compared = study.program.nodes().into_iter().flat_map(|node| comparisons(&node.policy));
    let role = compared.find(|comparison| comparison.exact_text() == Some(ISLANDORA_ROLE))?.attribute?;
    let mut parts = vec![owns_nothing(study, ISLANDORA_LOGIN)];
    let attributes = study.program.attributes().into_iter().chain([vocabulary.login]);
    let is_personal = |attribute: &Attribute| {
        attribute.section() == Section::Subject
            && (*attribute == vocabulary.login || !vocabulary.always_present.contains(attribute))
    };
    for attribute in attributes.filter(is_personal) {
        let text = [(role, ISLANDORA_ROLE), (vocabulary.login, ISLANDORA_LOGIN)]
            .into_iter()
            .find(|(known, _)| *known == attribute);
        parts.push(study.space.exactly(attribute, text.map(|(_, text)| Value::string(text)).as_slice()));
    }
    Some(study.space.all(parts))
}

/// A rule for owners is no fault just because a visitor's login could be made an owner.
fn owns_nothing(study: &mut Study<'_>, login: &str) -> Set {
    let attributes = study.program.attributes().into_iter();
    let texts = attributes
        .filter(|attribute| attribute.section() == Section::Resource && attribute.data_type() == DataType::String);
    let owned: Vec<Set> = texts.map(|attribute| study.space.has(attribute, &Value::string(login))).collect();
    !study.space.any(owned)
}
