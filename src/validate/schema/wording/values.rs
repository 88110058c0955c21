//! Values of the wrong form, and text where none belongs.

use std::borrow::Cow;

use roxmltree::Node;

use super::elements::holds;
use super::{RULE, Wording, name, named};
use crate::source::words::{self, quote};
use crate::source::{Diagnostic, Span, xml};

/// The value of an attribute, or an element's text.
pub(super) struct Value<'a> {
    owner: &'a str,
    text: Cow<'a, str>,
    span: Span,
    is_standard: bool,
}

impl Wording<'_, '_> {
    pub(super) fn value<'a>(&self, element: Node<'a, '_>, attribute: &'a Option<String>) -> Value<'a> {
        let is_standard = self.standard.is_some();
        match element.attributes().find(|found| Some(found.name()) == attribute.as_deref()) {
            Some(found) => Value {
                owner: found.name(),
                text: found.value().into(),
                span: self.xml.source.span(found.range()),
                is_standard,
            },
            None => Value {
                owner: name(element),
                text: xml::text(element),
                span: self.xml.content_span(element),
                is_standard,
            },
        }
    }

    pub(super) fn stray_text(&self, element: Node<'_, '_>) -> Diagnostic {
        let mut pieces = element.children().filter(Node::is_text);
        let Some(node) = pieces.find(|node| !xml::trim(node.text().unwrap_or_default()).is_empty()) else {
            let message = format!("{} must be empty, but holds white space", named(element));
            let help = format!("write it as one tag: {}", quote(format!("<{} …/>", name(element))));
            return self.error(element, message, help);
        };
        let text = xml::trim(node.text().unwrap_or_default());
        let written = self.xml.document.input_text().get(node.range()).unwrap_or_default();
        let span_of = |part: &str| {
            let start =
                node.range().start + written.find(part).unwrap_or(written.len() - written.trim_ascii_start().len());
            self.xml.source.span(start..node.range().end.min(start + part.len()))
        };
        if let Some(range) = xml::placeholder(text) {
            return placeholder(&text[range.clone()], &span_of(&text[range]));
        }
        if let Some(first) = text.chars().next().filter(|_| text.chars().all(is_invisible)) {
            let kind = if first == '\u{a0}' { "a no-break space" } else { "an invisible character" };
            let message = format!("{kind} (U+{:04X}) stands as text in {}", u32::from(first), named(element));
            let help = "replace it with an ordinary space; such characters come with text copied from a web page";
            return span_of(&text[..first.len_utf8()]).error(RULE, message).with_help(help);
        }
        let help = match self.form(element).filter(|form| !form.slots.is_empty()) {
            Some(form) => format!("remove it or make it a comment; {}", holds(element, form)),
            None => "remove it or make it a comment".into(),
        };
        let line = text.lines().next().unwrap_or_default();
        span_of(line).error(RULE, format!("stray text {} in {}", quote(line), named(element))).with_help(help)
    }
}

fn is_invisible(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

fn placeholder(text: &str, span: &Span) -> Diagnostic {
    span.error(RULE, format!("the template placeholder {} was left in the file", quote(text)))
        .with_help("fill in the template first, or replace the placeholder with what it stands for")
}

impl Value<'_> {
    pub(super) fn wrong_type(&self, type_name: &str) -> Diagnostic {
        match type_name {
            "anyURI" if xml::trim(&self.text).contains(char::is_whitespace) => self.error(
                "holds a space and so is not an identifier",
                "an identifier is a URI, such as `urn:example:staff-only`; write `-` or `%20` for a space",
            ),
            "anyURI" => self.error(
                "is not an identifier",
                "an identifier is a URI, such as `urn:example:staff-only`: only letters, digits, `+`, `-` and `.` before \
                 the first `:`, at most one `#`, no square brackets, and `%` only before two hexadecimal digits",
            ),
            "boolean" => self.error("is not a truth value", "write `true` or `false`, in lower case"),
            "dateTime" => self.error("is not a date with a time", "write it as `2024-01-31T09:30:00Z`"),
            _ => self.error(&format!("is not of the type {}", quote(type_name)), "XML Schema defines the form of that type"),
        }
    }

    pub(super) fn not_listed(&self, allowed: &[String]) -> Diagnostic {
        let choices = words::list(allowed.iter().map(quote), "or", 8);
        let help = words::did_you_mean(&self.text, allowed.iter().map(String::as_str), &format!("write {choices}"));
        self.error(&format!("is not {choices}"), &help)
    }

    pub(super) fn mismatch(&self, pattern: &str) -> Diagnostic {
        if !self.is_standard {
            self.error("does not have the form that the schema asks for", &format!("it must match {}", quote(pattern)))
        } else if pattern.contains(r"\*") {
            self.error(
                "is not a version pattern",
                "write numbers joined by dots; `*` is any one number and a last `+` any rest, as in `1.*.+`",
            )
        } else {
            self.error("is not a version number", "write numbers joined by dots, such as `1.0`")
        }
    }

    fn error(&self, complaint: &str, help: &str) -> Diagnostic {
        if let Some(range) = xml::placeholder(&self.text) {
            return placeholder(&self.text[range], &self.span);
        }
        self.span
            .error(RULE, format!("{} is {}, which {complaint}", quote(self.owner), quote(&self.text)))
            .with_help(help)
    }
}
