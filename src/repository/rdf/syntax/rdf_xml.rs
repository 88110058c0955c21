//! RDF/XML.

use std::borrow::Cow;
use std::sync::Arc;

use oxrdfxml::RdfXmlParser;

use super::{SYNTAX, Sink, reworded, unusable_name};
use crate::source::xml::Xml;
use crate::source::{Result, Source};

pub fn parse(source: &Arc<Source>, text: &str, document: &str, sink: Sink<'_>) -> Result<()> {
    // The RDF parser has no limits of its own on entities or depth.
    Xml::parse(source, text)?;
    let text = without_declaration(text);
    let mut parser = RdfXmlParser::new().with_base_iri(document).map_err(|_| unusable_name(source))?.for_slice(&*text);
    while let Some(parsed) = parser.next() {
        let end = usize::try_from(parser.buffer_position()).unwrap_or(usize::MAX).min(text.len());
        let tag = memchr::memrchr(b'<', &text.as_bytes()[..end]).unwrap_or(0)..end;
        match parsed {
            Ok(triple) => {
                if sink(triple, tag).is_break() {
                    break;
                }
            }
            Err(error) => {
                return Err(source
                    .span(tag)
                    .error(SYNTAX, format!("not valid RDF/XML: {}", reworded(&error.to_string()))));
            }
        }
    }
    Ok(())
}

/// The text is decoded already, so the encoding that it declares no longer holds.
fn without_declaration(text: &str) -> Cow<'_, str> {
    match text.find("?>") {
        Some(end) if text.starts_with("<?xml") => Cow::Owned(" ".repeat(end + 2) + &text[end + 2..]),
        _ => Cow::Borrowed(text),
    }
}
