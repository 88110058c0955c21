//! The attributes of one request.

use std::borrow::Cow;
use std::sync::Arc;

use smallvec::SmallVec;

use super::value::{DataType, Value};
use super::{Attribute, Language, Section, names};

/// Where an attribute's values came from, in words that follow "from": `the request`, `--role`, `users.xml`.
pub type Origin = Cow<'static, str>;

/// Past this many attributes, finding one by scanning would make reading a request quadratic.
const SCAN_LIMIT: usize = 64;

#[derive(Clone, Debug, Default)]
pub struct Request {
    entries: Vec<Entry>,
    positions: Option<Box<foldhash::HashMap<Attribute, usize>>>,
    /// The XML that it was read from, for XPath. Dropped when an attribute is replaced.
    pub document: Option<Arc<str>>,
    pub language: Language,
}

/// An attribute with at least one value.
#[derive(Clone, Debug)]
pub struct Entry {
    pub attribute: Attribute,
    pub origin: Origin,
    values: SmallVec<[Value; 1]>,
    /// By position in `values`; shorter when the rest have none.
    issuers: Vec<Option<Arc<str>>>,
}

impl Entry {
    #[inline]
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    pub fn with_issuers(&self) -> impl Iterator<Item = (&Value, Option<&str>)> {
        self.values
            .iter()
            .enumerate()
            .map(|(position, value)| (value, self.issuers.get(position).and_then(Option::as_deref)))
    }
}

impl Request {
    /// The origin of what a request file holds.
    pub const WRITTEN: &'static str = "the request";

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    #[inline]
    fn position(&self, attribute: Attribute) -> Option<usize> {
        match &self.positions {
            None => self.entries.iter().position(|entry| entry.attribute == attribute),
            Some(positions) => positions.get(&attribute).copied(),
        }
    }

    #[inline]
    pub fn entry(&self, attribute: Attribute) -> Option<&Entry> {
        self.position(attribute).map(|position| &self.entries[position])
    }

    /// The attribute's bag, which is empty if the request lacks it.
    #[inline]
    pub fn values(&self, attribute: Attribute) -> &[Value] {
        self.entry(attribute).map_or(&[], Entry::values)
    }

    /// The attribute's text, if it has exactly one value and that is a string or URI.
    pub fn text(&self, attribute: Attribute) -> Option<&str> {
        match self.values(attribute) {
            [value] => value.as_str(),
            _ => None,
        }
    }

    /// Adds a value to the attribute's bag. The value must be of the attribute's type.
    pub fn add(&mut self, attribute: Attribute, value: Value, origin: impl Into<Origin>) {
        self.add_issued(attribute, value, None, origin);
    }

    pub fn add_issued(&mut self, attribute: Attribute, value: Value, issuer: Option<&str>, origin: impl Into<Origin>) {
        debug_assert_eq!(attribute.data_type(), value.data_type());
        let origin = origin.into();
        let position = match self.position(attribute) {
            Some(position) => {
                let known = &mut self.entries[position].origin;
                if !known.ends_with(&*origin) {
                    *known = format!("{known} and {origin}").into();
                }
                position
            }
            None => self.push(Entry { attribute, origin, values: SmallVec::new(), issuers: Vec::new() }),
        };
        let entry = &mut self.entries[position];
        if let Some(issuer) = issuer {
            entry.issuers.resize(entry.values.len(), None);
            entry.issuers.push(Some(issuer.into()));
        }
        entry.values.push(value);
    }

    fn push(&mut self, entry: Entry) -> usize {
        let (position, attribute) = (self.entries.len(), entry.attribute);
        if position == 0 {
            self.entries.reserve(10);
        }
        self.entries.push(entry);
        match &mut self.positions {
            Some(positions) => positions.extend([(attribute, position)]),
            None => self.index_if_large(),
        }
        position
    }

    fn index_if_large(&mut self) {
        let positions = || Box::new(self.entries.iter().map(|entry| entry.attribute).zip(0..).collect());
        self.positions = (self.entries.len() > SCAN_LIMIT).then(positions);
    }

    /// Keeps only the attributes for which `keep` is true.
    pub fn retain(&mut self, keep: impl Fn(Attribute) -> bool) {
        self.document = None;
        self.entries.retain(|entry| keep(entry.attribute));
        self.index_if_large();
    }

    /// Makes `value` the attribute's only value.
    pub fn replace(&mut self, attribute: Attribute, value: Value, origin: impl Into<Origin>) {
        self.retain(|other| other != attribute);
        self.add(attribute, value, origin);
    }

    /// The entries for the standard `resource-id`, in each type that the request gives it.
    pub fn resource_ids(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| {
            entry.attribute.section() == Section::Resource && entry.attribute.id() == names::RESOURCE_ID
        })
    }

    /// The standard `resource-id`, if it is one string or URI.
    pub fn resource_id(&self) -> Option<&str> {
        let is_text = |entry: &&Entry| matches!(entry.attribute.data_type(), DataType::String | DataType::AnyUri);
        self.text(self.resource_ids().find(is_text)?.attribute)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn attributes_are_found_on_both_sides_of_the_scan_limit() {
        let attribute = |number: usize| Attribute::string(Section::Subject, &format!("a{number}"));
        let mut request = Request::default();
        (0..SCAN_LIMIT * 2).for_each(|number| request.add(attribute(number), Value::string(&number.to_string()), "x"));
        request.replace(attribute(3), Value::string("three"), "y");
        assert_eq!(request.text(attribute(3)), Some("three"));
        assert_eq!(request.text(attribute(100)), Some("100"));
        assert_eq!(request.values(attribute(500)), []);
    }
}
