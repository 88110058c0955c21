//! Parses XML within limits, and keeps each node's place.

mod doctype;
mod malformed;
mod markup;

use std::borrow::Cow;
use std::sync::Arc;

use roxmltree::{Document, Node, ParsingOptions};

pub use malformed::placeholder;

use super::files::LIMIT;
use super::{Result, Source, Span, limits};

/// A well-formed document that has no external entities.
pub struct Xml<'text> {
    pub document: Document<'text>,
    pub source: Arc<Source>,
}

impl<'text> Xml<'text> {
    /// Parses `text`, which is what `source.text()` returned.
    pub fn parse(source: &Arc<Source>, text: &'text str) -> Result<Self> {
        let has_entities = markup::check(source, text)?;
        let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        let document =
            Document::parse_with_options(text, options).map_err(|error| malformed::explain(source, text, &error))?;
        let xml = Xml { document, source: Arc::clone(source) };
        // Entities can hold elements, which the scan of the text has not counted.
        let too_deep = |node: &Node<'_, '_>| node.is_element() && node.ancestors().nth(limits::XML_DEPTH + 1).is_some();
        if has_entities && let Some(node) = xml.document.descendants().find(too_deep) {
            return Err(xml.span(node).error(LIMIT, markup::too_deep()));
        }
        Ok(xml)
    }

    pub fn root(&self) -> Node<'_, 'text> {
        self.document.root_element()
    }

    /// The place of an element's name, from its `<`; or of any other node as a whole.
    pub fn span(&self, node: Node<'_, '_>) -> Span {
        let range = node.range();
        let end = if node.is_element() { range.start + 1 + self.written_name(node).len() } else { range.end };
        self.source.span(range.start..end)
    }

    /// An element's name with its prefix, as it stands in the text.
    pub fn written_name(&self, element: Node<'_, '_>) -> &'text str {
        let tag = self.document.input_text().get(element.range().start + 1..).unwrap_or_default();
        &tag[..tag.find([' ', '\t', '\r', '\n', '/', '>']).unwrap_or(tag.len())]
    }

    /// The place of an attribute, or of its element if it has none by that name.
    pub fn attribute_span(&self, element: Node<'_, '_>, name: &str) -> Span {
        let found = element.attributes().find(|attribute| attribute.name() == name);
        found.map_or_else(|| self.span(element), |attribute| self.source.span(attribute.range()))
    }

    /// The place of all that stands between an element's tags, or of the element if that is nothing.
    pub fn content_span(&self, element: Node<'_, '_>) -> Span {
        let whole = element.range();
        let text = self.document.input_text().get(whole.clone()).unwrap_or_default();
        match (markup::tag_length(text), text.rfind("</")) {
            (Some(start), Some(end)) if start < end => self.source.span(whole.start + start..whole.start + end),
            _ => self.span(element),
        }
    }
}

/// The local name of the first element in a text that may be cut short, or not XML at all.
pub fn root_name(head: &str) -> Option<&str> {
    let tag = markup::tags(head).map(|tag| &head[tag]).find(|tag| !tag.starts_with("<?") && !tag.starts_with("<!"))?;
    let name = &tag[1..tag.find(|end: char| end.is_whitespace() || matches!(end, '/' | '>'))?];
    name.rsplit(':').next().filter(|_| head.trim_start().starts_with('<'))
}

/// The value of an attribute that is in no namespace.
pub fn attribute<'a>(element: Node<'a, '_>, name: &str) -> Option<&'a str> {
    element.attributes().find(|found| found.name() == name && found.namespace().is_none()).map(|found| found.value())
}

pub fn elements<'a, 'text>(parent: Node<'a, 'text>) -> impl Iterator<Item = Node<'a, 'text>> + use<'a, 'text> {
    parent.children().filter(Node::is_element)
}

/// The child elements with this local name, in any namespace.
pub fn children<'a, 'text>(
    parent: Node<'a, 'text>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'text>> + use<'a, 'text> {
    elements(parent).filter(move |child| child.tag_name().name() == name)
}

/// An element's own text, joined across comments and CDATA sections, and not trimmed.
pub fn text<'a>(element: Node<'a, '_>) -> Cow<'a, str> {
    let mut pieces = element.children().filter(Node::is_text).filter_map(|child| child.text());
    let mut joined = Cow::Borrowed(pieces.next().unwrap_or_default());
    pieces.for_each(|piece| joined.to_mut().push_str(piece));
    joined
}

/// The text without XML's four white-space characters at its ends.
pub fn trim(text: &str) -> &str {
    text.trim_matches([' ', '\t', '\r', '\n'])
}

#[cfg(test)]
mod tests;
