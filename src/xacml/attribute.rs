//! Attribute names, interned so that evaluation compares one pointer instead of a long URN.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use foldhash::HashMap;

use super::names::ACCESS_SUBJECT;
use super::value::DataType;
use crate::source::words::last_segment;

/// The four parts of a request or target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Section {
    Subject,
    Resource,
    Action,
    Environment,
}

impl Section {
    pub const ALL: [Section; 4] = [Section::Subject, Section::Resource, Section::Action, Section::Environment];

    /// As in JSON and in prose.
    pub fn name(self) -> &'static str {
        ["subject", "resource", "action", "environment"][self as usize]
    }

    /// As in XML, where it also begins `SubjectMatch` and the like.
    pub fn element(self) -> &'static str {
        ["Subject", "Resource", "Action", "Environment"][self as usize]
    }

    /// The section whose element's name followed by `suffix` is `name`.
    pub fn of_element(name: &str, suffix: &str) -> Option<Section> {
        let stem = name.strip_suffix(suffix)?;
        Section::ALL.into_iter().find(|section| section.element() == stem)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Name<'a> {
    section: Section,
    category: Option<&'a str>,
    id: &'a str,
    data_type: DataType,
}

/// What a designator asks for. The same identifier with another type is another attribute.
#[derive(Clone, Copy)]
pub struct Attribute(&'static Name<'static>);

type Names = HashMap<Name<'static>, Attribute>;

/// Never freed: it grows with the number of distinct names, not with the number of requests.
static NAMES: LazyLock<Mutex<Names>> = LazyLock::new(Mutex::default);

thread_local! {
    /// Keeps threads that read in parallel off the lock.
    static SEEN: RefCell<Names> = RefCell::default();
}

impl Attribute {
    pub fn new(section: Section, id: &str, data_type: DataType) -> Self {
        Self::intern(Name { section, category: None, id, data_type })
    }

    pub fn string(section: Section, id: &str) -> Self {
        Self::new(section, id, DataType::String)
    }

    /// Only subjects have categories; `None` is the access subject.
    pub fn in_category(section: Section, category: Option<&str>, id: &str, data_type: DataType) -> Self {
        let category = category.filter(|&category| section == Section::Subject && category != ACCESS_SUBJECT);
        Self::intern(Name { section, category, id, data_type })
    }

    fn intern(name: Name<'_>) -> Self {
        fn find<'a>(names: &HashMap<Name<'a>, Attribute>, name: &Name<'a>) -> Option<Attribute> {
            names.get(name).copied()
        }
        if let Some(attribute) = SEEN.with_borrow(|seen| find(seen, &name)) {
            return attribute;
        }
        let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
        let attribute = find(&names, &name).unwrap_or_else(|| {
            let keep = |text: &str| -> &'static str { Box::leak(text.into()) };
            let (section, data_type) = (name.section, name.data_type);
            let kept = Name { section, category: name.category.map(keep), id: keep(name.id), data_type };
            *names.entry(kept).or_insert(Attribute(Box::leak(Box::new(kept))))
        });
        SEEN.with_borrow_mut(|seen| seen.insert(*attribute.0, attribute));
        attribute
    }

    pub fn section(self) -> Section {
        self.0.section
    }

    /// The subject category, unless it is the usual one, the access subject.
    pub fn category(self) -> Option<&'static str> {
        self.0.category
    }

    pub fn id(self) -> &'static str {
        self.0.id
    }

    pub fn data_type(self) -> DataType {
        self.0.data_type
    }

    /// Whether the two differ in nothing but, perhaps, their type.
    pub fn has_name_of(self, other: Attribute) -> bool {
        (self.section(), self.category(), self.id()) == (other.section(), other.category(), other.id())
    }

    /// A name for people: `loginId`, or `datastream:id` where the last segment says too little.
    pub fn short_name(self) -> &'static str {
        let id = self.id();
        let last = last_segment(id);
        let Some(stem) = id.strip_suffix(last).and_then(|stem| stem.strip_suffix(':')) else { return last };
        let parent = last_segment(stem);
        let says_too_little = matches!(last, "id" | "state" | "pid" | "namespace" | "createdDate" | "method" | "api");
        if says_too_little && stem.ends_with(parent) { &id[stem.len() - parent.len()..] } else { last }
    }
}

impl PartialEq for Attribute {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Attribute {}

impl Hash for Attribute {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

/// By name, so that sorted output is the same in every run.
impl Ord for Attribute {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(other.0)
    }
}

impl PartialOrd for Attribute {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Attribute {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {} ({})", self.section().name(), self.id(), self.data_type().name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_names_are_one_attribute_on_every_thread() {
        let here = Attribute::string(Section::Subject, "role");
        let there = || Attribute::in_category(Section::Subject, Some(ACCESS_SUBJECT), "role", DataType::String);
        assert_eq!(here, std::thread::spawn(there).join().unwrap());
        assert_ne!(here, Attribute::string(Section::Resource, "role"));
        assert_ne!(here, Attribute::new(Section::Subject, "role", DataType::AnyUri));
        assert_ne!(here, Attribute::in_category(Section::Subject, Some("urn:x:codebase"), "role", DataType::String));
    }

    #[test]
    fn short_names_keep_what_tells_attributes_apart() {
        let short = |id| Attribute::string(Section::Resource, id).short_name();
        assert_eq!(short("urn:x:resource:datastream:id"), "datastream:id");
        assert_eq!(short("urn:x:subject:loginId"), "loginId");
        assert_eq!(short("http://example.org/ns#state"), "state");
        assert_eq!(short("id"), "id");
    }
}
