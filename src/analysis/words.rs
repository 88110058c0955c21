//! Puts a request into words.

use std::fmt;

use super::sets::ANY_USER;
use crate::server::Vocabulary;
use crate::source::words::{clip, list, printable, quote};
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Entry, Request, Section};

const LONGEST_VALUE: usize = 120;
const MOST_VALUES: usize = 5;

/// The parts of "a visitor asks for getDatastream on datastream OBJ of demo:1, from 10.0.0.1".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    pub who: String,
    /// All such people, as in "users with the role staff", unless the name matters.
    pub crowd: Option<String>,
    pub action: Option<String>,
    pub resource: Option<String>,
    pub circumstances: Vec<String>,
}

impl fmt::Display for Words {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.action {
            Some(action) => write!(out, "{} asks for {action}", self.who)?,
            None => write!(out, "{} makes a request", self.who)?,
        }
        self.resource.iter().try_for_each(|resource| write!(out, " on {resource}"))?;
        self.circumstances.iter().try_for_each(|circumstance| write!(out, ", {circumstance}"))
    }
}

/// A value as it stands in a sentence: bare, unless that would hide where it starts and ends.
pub fn value_in_words(value: &Value) -> String {
    let text = value.to_string();
    let is_bare = !text.is_empty() && !text.contains(|character: char| character.is_whitespace() || character == ',');
    if is_bare { printable(&clip(&text, LONGEST_VALUE)).into_owned() } else { quote(text) }
}

fn values_in_words(values: &[Value]) -> Option<String> {
    (!values.is_empty()).then(|| list(values.iter().map(value_in_words), "and", MOST_VALUES))
}

/// `ownerId is alice`, if `link` is ` is `.
fn entry_with(entry: &Entry, link: &str) -> String {
    format!("{}{link}{}", printable(entry.attribute.short_name()), values_in_words(entry.values()).unwrap_or_default())
}

fn entry_in_words(entry: &Entry) -> String {
    entry_with(entry, " ")
}

pub fn describe(request: &Request, vocabulary: &Vocabulary) -> Words {
    let said = |attribute: Option<Attribute>| values_in_words(request.values(attribute?));
    let is_asked = |(attribute, value): &(Attribute, Value)| request.values(*attribute) == std::slice::from_ref(value);
    let action = vocabulary.actions.iter().find(|action| action.values.iter().all(is_asked));
    let action =
        action.or_else(|| vocabulary.actions.iter().find(|action| action.values.first().is_some_and(is_asked)));
    let mut told = vec![vocabulary.login, vocabulary.action, vocabulary.resource];
    told.extend([vocabulary.role, vocabulary.group, vocabulary.datastream, vocabulary.address].into_iter().flatten());
    told.extend(action.iter().flat_map(|action| &action.values).filter(|pair| is_asked(pair)).map(|pair| pair.0));
    let others = request.entries().iter().filter(|entry| !told.contains(&entry.attribute));
    let (personal, others): (Vec<&Entry>, Vec<&Entry>) =
        others.partition(|entry| entry.attribute.section() == Section::Subject);

    let mut traits = Vec::new();
    for (attribute, noun) in [(vocabulary.role, "role"), (vocabulary.group, "group")] {
        let plural = if attribute.is_some_and(|attribute| request.values(attribute).len() > 1) { "s" } else { "" };
        traits.extend(said(attribute).map(|names| format!("the {noun}{plural} {names}")));
    }
    traits.extend(personal.into_iter().map(entry_in_words));
    let is_visitor = vocabulary.visitor_login.is_some() && request.text(vocabulary.login) == vocabulary.visitor_login;
    let is_anyone = |entry: &&Entry| entry.values().iter().any(|value| value.as_str() == Some(ANY_USER));
    let (person, crowd) = match said(Some(vocabulary.login)).filter(|_| !is_visitor) {
        Some(name) if name == ANY_USER && request.entries().iter().filter(is_anyone).count() == 1 => {
            ("a logged-in user".to_owned(), Some("logged-in users"))
        }
        Some(name) => (format!("the user {name}"), None),
        None if traits.is_empty() => ("a visitor".to_owned(), Some("visitors")),
        None => ("a user".to_owned(), Some("users")),
    };
    let traits = if traits.is_empty() { String::new() } else { format!(" with {}", list(traits, "and", 8)) };
    let (doing, others): (Vec<&Entry>, Vec<&Entry>) = others
        .into_iter()
        .partition(|entry| entry.attribute.section() == Section::Action && request.entry(vocabulary.action).is_none());
    let doing = (!doing.is_empty()).then(|| list(doing.into_iter().map(entry_in_words), "and", 8));
    let mut circumstances: Vec<String> = said(vocabulary.address).iter().map(|at| format!("from {at}")).collect();
    if !others.is_empty() {
        let state = |entry: &Entry| entry_with(entry, if entry.values().len() == 1 { " is " } else { " has " });
        circumstances.push(format!("when {}", list(others.into_iter().map(state), "and", 8)));
    }
    Words {
        who: format!("{person}{traits}"),
        crowd: crowd.map(|crowd| format!("{crowd}{traits}")),
        action: action.map(|action| action.name.to_owned()).or_else(|| said(Some(vocabulary.action))).or(doing),
        resource: match (said(vocabulary.datastream), said(Some(vocabulary.resource))) {
            (Some(datastream), Some(object)) => Some(format!("datastream {datastream} of {object}")),
            (Some(datastream), None) => Some(format!("datastream {datastream}")),
            (None, object) => object,
        },
        circumstances,
    }
}
