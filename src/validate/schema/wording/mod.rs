//! Turns schema violations into plain messages, each with the right form as its help.

mod attributes;
mod elements;
mod values;

use roxmltree::Node;

use super::RULE;
use super::embedded::Embedded;
use super::grammar::Form;
use crate::source::Diagnostic;
use crate::source::libxml::{Problem, Violation};
use crate::source::words::{clip, printable, quote};
use crate::source::xml::Xml;

pub struct Wording<'a, 'text> {
    pub xml: &'a Xml<'text>,
    /// The schema that was broken, unless it is the user's own.
    pub standard: Option<&'static Embedded>,
}

impl Wording<'_, '_> {
    /// One diagnostic for each mistake: a violation that only follows from another is left out.
    pub fn describe(&self, violations: &[Violation<'_, '_>]) -> Vec<Diagnostic> {
        let mut found: Vec<_> = violations.iter().filter_map(|violation| self.one(violation)).collect();
        if found.is_empty() {
            // Leaving out must never make a document pass.
            found.extend(violations.first().map(|first| self.other(first.element, None, "it is not allowed here")));
        }
        found
    }

    fn one(&self, violation: &Violation<'_, '_>) -> Option<Diagnostic> {
        let element = violation.element;
        Some(match &violation.problem {
            Problem::Undeclared => self.unexpected_element(element, &[])?,
            Problem::UnexpectedElement { expected } => self.unexpected_element(element, expected)?,
            Problem::MissingElement { expected } => self.missing_element(element, expected)?,
            Problem::ElementInLeaf => self.element_in_leaf(element),
            Problem::Text => self.stray_text(element),
            Problem::UnexpectedAttribute(name) => self.unexpected_attribute(element, name),
            Problem::MissingAttribute(name) => self.missing_attribute(element, name)?,
            Problem::WrongType { attribute, type_name } => self.value(element, attribute).wrong_type(type_name),
            Problem::NotListed { attribute, allowed } => self.value(element, attribute).not_listed(allowed),
            Problem::PatternMismatch { attribute, pattern } => self.value(element, attribute).mismatch(pattern),
            Problem::Other { attribute, message } => self.other(element, attribute.as_deref(), message),
        })
    }

    fn other(&self, element: Node<'_, '_>, attribute: Option<&str>, message: &str) -> Diagnostic {
        let span = self.xml.attribute_span(element, attribute.unwrap_or_default());
        let subject = attribute.map_or_else(|| named(element), quote);
        span.error(RULE, format!("{subject} breaks the schema: {}", plain(message)))
            .with_help("compare it with its definition in the schema")
    }

    fn error(&self, element: Node<'_, '_>, message: String, help: String) -> Diagnostic {
        self.xml.span(element).error(RULE, message).with_help(help)
    }

    fn form(&self, element: Node<'_, '_>) -> Option<&'static Form> {
        Embedded::of(element.tag_name().namespace()?).filter(|_| self.standard.is_some())?.grammar().form(name(element))
    }

    /// What the element may be in the other version of XACML.
    fn other_form(&self, element: Node<'_, '_>) -> Option<&'static Form> {
        self.standard?.other_version().grammar().form(name(element))
    }

    fn is_version(&self, version: &str) -> bool {
        self.standard.is_some_and(|standard| standard.version == version)
    }

    /// Says that `what` belongs to the other version of XACML; `rewrite` is how to say it in this one.
    fn wrong_version(&self, what: &str, rewrite: &str) -> Option<(String, String)> {
        let (own, other) = self.standard.map(|own| (own, own.other_version()))?;
        let message =
            format!("{what} is XACML {} syntax, but the namespace is that of XACML {}", other.version, own.version);
        Some((
            message,
            format!("{rewrite}; or write the whole file as XACML {}, in `{}`", other.version, other.namespace),
        ))
    }
}

fn name<'text>(element: Node<'_, 'text>) -> &'text str {
    element.tag_name().name()
}

fn named(element: Node<'_, '_>) -> String {
    quote(name(element))
}

/// A message of libxml2's in the project's style, without the namespaces that it puts before names.
pub fn plain(message: &str) -> String {
    let mut pieces = message.trim_end_matches('.').split("'{");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        text.push('\'');
        text.push_str(piece.split_once('}').map_or(piece, |(_, rest)| rest));
    }
    let text = text.replace('\'', "`").replace(": The ", ": the ").replace("] The ", "] the ");
    let mut characters = text.chars();
    let lowered: String = characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect();
    printable(&clip(&lowered, 400)).into_owned()
}
