//! Reads the text of a value, and the patterns among values.

use std::borrow::Cow;

use roxmltree::{Document, Node};

use super::{Reader, java};
use crate::source::files::LIMIT;
use crate::source::words::quote;
use crate::source::xml;
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Dialect, Literal};

/// The message and help for text that is not a value of its type.
pub fn bad_value(data_type: DataType, text: &str, reason: &str) -> (String, String) {
    if let Some(range) = xml::placeholder(text) {
        return (
            format!("the template placeholder {} was left in", quote(&text[range])),
            "fill in the template first".into(),
        );
    }
    let reason = if reason.is_empty() { String::new() } else { format!(": {reason}") };
    (format!("{} is not a valid {}{reason}", quote(xml::trim(text)), data_type.name()), data_type.form().into())
}

impl<'a, 'text> Reader<'a, 'text> {
    pub(super) fn literal(&mut self, element: Node<'a, 'text>) -> Option<Literal> {
        let data_type = self.data_type(element)?;
        let value = self.value(element, data_type)?;
        let span = self.xml.content_span(element);
        if let Some(text) = value.as_str()
            && let Some(range) = xml::placeholder(text)
        {
            let message =
                format!("{} looks like a template placeholder, and is compared as it stands", quote(&text[range]));
            self.report(span.warning("template-placeholder", message).with_help("fill in the template first"));
        }
        Some(Literal { value, pattern: None, span })
    }

    pub(super) fn value(&mut self, element: Node<'a, 'text>, data_type: DataType) -> Option<Value> {
        if let Some(inner) = xml::elements(element).next() {
            let message =
                format!("a {} value cannot hold the element {}", data_type.name(), quote(inner.tag_name().name()));
            return self.fail(
                self.xml.span(inner).error("bad-value", message).with_help("write `&lt;` for the character `<`"),
            );
        }
        let text = self.value_text(element)?;
        Value::parse(data_type, &text)
            .map_err(|reason| {
                let (message, help) = bad_value(data_type, &text, &reason);
                self.report(self.xml.content_span(element).error("bad-value", message).with_help(help));
            })
            .ok()
            .inspect(|value| {
                if self.dialect.is_fedora() && matches!(value, Value::X500Name(name) if name.is_stricter_in_java()) {
                    let message = "Fedora heeds case and spacing in `dc` and `emailAddress`, and fxacml does not";
                    let warning = self.xml.content_span(element).warning("engine-differs", message);
                    self.report(warning.with_help("spell those parts exactly as the requests will"));
                }
                if self.dialect.is_fedora()
                    && let Some(reason) = java::value_fault(data_type, &text)
                {
                    let what = format!("the {} {}", data_type.name(), quote(&text));
                    let help = "write it in its plainest form, with nothing between it and its tags";
                    self.reject_in_fedora(&self.xml.content_span(element), &what, Some(reason), help);
                }
            })
    }

    fn value_text(&mut self, element: Node<'a, 'text>) -> Option<Cow<'a, str>> {
        let whole = xml::text(element);
        if !self.dialect.is_fedora() {
            return Some(whole);
        }
        let span = self.xml.content_span(element);
        let written = &self.xml.document.input_text()[span.bytes()];
        if !written.contains("<!") && !written.contains("<?") {
            return Some(whole);
        }
        let help = "write the value as plain text, with any comment outside it";
        let Some(first) = first_node(written, self.dialect) else {
            return self
                .fail(span.error("split-value", "cannot tell which part of this value Fedora reads").with_help(help));
        };
        if first != whole {
            let message = format!("Fedora reads only the first part of this value, {}", quote(&first));
            self.report(span.warning("split-value", message).with_help(help));
        }
        Some(Cow::Owned(first))
    }

    pub(super) fn pattern(&mut self, literal: Literal) -> Option<Literal> {
        let (span, text) = (literal.span.clone(), literal.value.clone());
        literal
            .into_pattern(self.dialect)
            .map_err(|error| {
                let message = format!("cannot use the pattern {}: {}", quote(text.to_string()), error.message);
                let help = error.help.unwrap_or("put `\\` before a character that stands for itself".into());
                self.report(span.error(if error.is_limit { LIMIT } else { "bad-pattern" }, message).with_help(help));
            })
            .ok()
    }
}

/// The text of the first DOM node that Fedora's parser makes of an element's written content.
fn first_node(written: &str, dialect: Dialect) -> Option<String> {
    let mut text = String::new();
    let mut rest = written;
    loop {
        let (before, markup) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
        text.push_str(before);
        match markup.strip_prefix("<!--") {
            Some(comment) if dialect != Dialect::Fedora3 => rest = comment.split_once("-->")?.1,
            Some(comment) if text.is_empty() => return Some(comment.split_once("-->")?.0.replace("\r\n", "\n")),
            None if text.is_empty() && !markup.is_empty() => {
                return Some(markup.strip_prefix("<![CDATA[")?.split_once("]]>")?.0.replace("\r\n", "\n"));
            }
            _ => return Some(xml::text(Document::parse(&format!("<a>{text}</a>")).ok()?.root_element()).into_owned()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fedora_reads_the_first_node_alone() {
        let both = |written| [Dialect::Fedora3, Dialect::Fedora].map(|dialect| first_node(written, dialect).unwrap());
        assert_eq!(both("a&amp;<!--c-->b"), ["a&", "a&b"]);
        assert_eq!(both("<!--c-->b"), ["c", "b"]);
        assert_eq!(both("a<![CDATA[b]]>"), ["a", "a"]);
        assert_eq!(both("<![CDATA[<b]]>c"), ["<b", "<b"]);
    }
}
