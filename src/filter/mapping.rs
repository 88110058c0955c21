//! The `[fields]` table of the settings: where an index keeps each attribute of a resource.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::server::Vocabulary;
use crate::xacml::Attribute;

/// Keyed by an attribute's identifier or short name.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Mapping(BTreeMap<String, Field>);

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case", expecting = r#"a table such as { solr = "owner_s" }"#)]
pub struct Field {
    pub solr: Option<String>,
    /// What the index has in front of each value.
    pub solr_prefix: String,
    /// A predicate, or `@id` for the resource's own IRI.
    pub sparql: Option<String>,
    pub sparql_prefix: String,
    /// No resource has more than one value.
    pub single: bool,
    /// Every resource has a value.
    pub required: bool,
    /// No resource has a value.
    pub absent: bool,
    /// No value holds a control character or a line break.
    pub printable: bool,
}

/// The mapping, with what the profile itself knows of its attributes.
#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub mapping: &'a Mapping,
    pub vocabulary: &'a Vocabulary,
}

impl<'a> Fields<'a> {
    /// The key under which the attribute is mapped, and its entry.
    pub fn entry(self, attribute: Attribute) -> Option<(&'a String, &'a Field)> {
        [attribute.id(), attribute.short_name()].into_iter().find_map(|key| self.mapping.0.get_key_value(key))
    }

    pub fn keys(self) -> impl Iterator<Item = &'a str> {
        self.mapping.0.keys().map(String::as_str)
    }

    fn says(self, attribute: Attribute, flag: fn(&Field) -> bool) -> bool {
        self.entry(attribute).is_some_and(|(_, field)| flag(field))
    }

    pub fn is_identifier(self, attribute: Attribute) -> bool {
        attribute.has_name_of(self.vocabulary.resource)
    }

    pub fn is_single(self, attribute: Attribute) -> bool {
        self.says(attribute, |field| field.single) || self.vocabulary.single_valued.contains(&attribute)
    }

    pub fn is_required(self, attribute: Attribute) -> bool {
        self.says(attribute, |field| field.required)
            || attribute == self.vocabulary.resource
            || self.vocabulary.always_present.contains(&attribute)
    }

    pub fn is_absent(self, attribute: Attribute) -> bool {
        self.says(attribute, |field| field.absent)
    }

    pub fn is_printable(self, attribute: Attribute) -> bool {
        self.says(attribute, |field| field.printable) || self.is_identifier(attribute)
    }
}
