//! Turns a Hydra `rightsMetadata` datastream into resource attributes.

use std::str::FromStr;
use std::sync::Arc;

use oxsdatatypes::{Date, DateTime};
use roxmltree::Node;

use crate::source::words::{did_you_mean, quote};
use crate::source::xml::{self, Xml};
use crate::source::{Result, Source};

const RULE: &str = "rights-metadata";

/// The datastream, or the binary child of a Fedora 4 resource, that holds the rights.
pub const DATASTREAM: &str = "rightsMetadata";

/// The day on which an embargo ends. Its type is `date`; the others are strings.
pub const EMBARGO: &str = "urn:fxacml:hydra:embargo-release-date";

/// Persons and groups for each of [`LEVELS`], then the embargo.
pub const ATTRIBUTES: [&str; 7] = [
    "urn:fxacml:hydra:discover-person",
    "urn:fxacml:hydra:discover-group",
    "urn:fxacml:hydra:read-person",
    "urn:fxacml:hydra:read-group",
    "urn:fxacml:hydra:edit-person",
    "urn:fxacml:hydra:edit-group",
    EMBARGO,
];
const LEVELS: [&str; 3] = ["discover", "read", "edit"];

/// Those of [`ATTRIBUTES`] that have values. No level implies another: that is for a policy to say.
pub fn attributes(source: &Arc<Source>) -> Result<Vec<(&'static str, Vec<String>)>> {
    let text = source.text();
    let xml = Xml::parse(source, &text)?;
    let root = xml.root();
    if root.tag_name().name() != DATASTREAM {
        let message = format!("expected `<{DATASTREAM}>` but found {}", quote(format!("<{}>", root.tag_name().name())));
        return Err(xml.span(root).error(RULE, message).with_help("check that this is Hydra's rights metadata"));
    }
    let mut found = ATTRIBUTES.map(|id| (id, Vec::new()));
    for access in xml::children(root, "access") {
        let written = xml::attribute(access, "type").unwrap_or_default();
        let Some(level) = LEVELS.iter().position(|&level| level == written) else {
            // Sites add levels of their own, such as `download`, but a near miss is a slip.
            if let Some(meant) = LEVELS.into_iter().find(|level| level.eq_ignore_ascii_case(written.trim())) {
                let message = format!("the access type {} is unknown", quote(written));
                return Err(xml.span(access).error(RULE, message).with_help(did_you_mean(written, [meant], "")));
            }
            continue;
        };
        for (offset, kind) in ["person", "group"].into_iter().enumerate() {
            found[2 * level + offset].1.extend(machine_values(access, kind).map(|(_, value)| value));
        }
    }
    for (element, value) in xml::children(root, "embargo").flat_map(|embargo| machine_values(embargo, "date")) {
        if xml::attribute(element, "type").is_none_or(|kind| kind.trim().eq_ignore_ascii_case("release")) {
            // Passing over a date that cannot be read would lift the embargo.
            let day = day(&value).ok_or_else(|| {
                let message = format!("the embargo date {} is not a date", quote(&value));
                xml.content_span(element).error(RULE, message).with_help("write it as `2030-01-31`")
            })?;
            found[ATTRIBUTES.len() - 1].1.push(day);
        }
    }
    Ok(found.into_iter().filter(|(_, values)| !values.is_empty()).collect())
}

/// The values of one of [`ATTRIBUTES`].
pub fn values(source: &Arc<Source>, id: &str) -> Result<Vec<String>> {
    Ok(attributes(source)?.into_iter().find(|(known, _)| *known == id).unwrap_or_default().1)
}

/// The elements `machine/NAME` with their trimmed text. Hydra's templates leave empty ones behind.
fn machine_values<'a, 'text>(
    parent: Node<'a, 'text>,
    name: &'static str,
) -> impl Iterator<Item = (Node<'a, 'text>, String)> {
    xml::children(parent, "machine")
        .flat_map(move |machine| xml::children(machine, name))
        .map(|element| (element, xml::trim(&xml::text(element)).to_owned()))
        .filter(|(_, value)| !value.is_empty())
}

fn day(text: &str) -> Option<String> {
    let is_valid = Date::from_str(text).is_ok() || DateTime::from_str(text).is_ok();
    text.split('T').next().filter(|_| is_valid).map(str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(body: &str) -> Result<Vec<(&'static str, Vec<String>)>> {
        attributes(&Source::new("f", &format!("<rightsMetadata xmlns='urn:any'>{body}</rightsMetadata>")))
    }

    #[test]
    fn each_level_has_its_own_persons_and_groups() {
        let found = read(
            "<access type='discover'><machine><group>public</group><person/></machine></access>
             <access type='edit'><human>bob</human><machine><person> alice </person></machine></access>
             <embargo><machine><date type='release'>2030-01-31T00:00:00Z</date></machine></embargo>",
        );
        let expected = [(ATTRIBUTES[1], "public"), (ATTRIBUTES[4], "alice"), (EMBARGO, "2030-01-31")];
        assert_eq!(found.unwrap(), expected.map(|(id, value)| (id, vec![value.to_owned()])));
    }

    #[test]
    fn an_unreadable_embargo_is_not_lifted() {
        let error = read("<embargo><machine><date type='Release'>next spring</date></machine></embargo>").unwrap_err();
        assert_eq!(error.to_string(), "f:1: the embargo date `next spring` is not a date");
    }
}
