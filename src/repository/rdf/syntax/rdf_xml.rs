//! RDF/XML.

use std::collections::HashMap;
use std::sync::Arc;

use memchr::{memchr_iter, memmem};
use oxrdfxml::RdfXmlParser;

use super::bounds::{self, Excess, TRIPLES};
use super::{SYNTAX, Sink, reworded, unusable_name};
use crate::source::files::LIMIT;
use crate::source::words::quote;
use crate::source::xml::Xml;
use crate::source::{Result, Source, limits};

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/// The RDF parser has no limits of its own on entities or depth.
pub fn check(source: &Arc<Source>, text: &str) -> Result<()> {
    let count = |marks: &str| memmem::find_iter(text.as_bytes(), marks).count();
    if memchr_iter(b'<', text.as_bytes()).count() - count("</") > TRIPLES || count("=\"") + count("='") > TRIPLES {
        return Err(Excess::of("elements or attributes").at(&source.span(0..0)));
    }
    let xml = Xml::parse(source, text)?;
    for element in xml.document.descendants() {
        // These are copied into many triples before the first can be counted.
        let is_iri =
            |attribute: &roxmltree::Attribute| attribute.namespace() == Some(RDF) && attribute.name() == "about";
        for attribute in element.attributes().filter(is_iri) {
            bounds::iri(attribute.value().len()).map_err(|excess| excess.at(&xml.span(element)))?;
        }
    }
    check_entities(source, &without_remarks(text))
}

/// The RDF parser writes out each entity where it is declared, used or not, and takes the last of two with one name.
fn check_entities(source: &Arc<Source>, prolog: &str) -> Result<()> {
    let mut lengths: HashMap<&str, usize> = HashMap::new();
    let mut total = 0;
    for (at, keyword) in prolog.match_indices("<!ENTITY") {
        let mut parts = prolog[at + keyword.len()..].split(['"', '<']);
        let (name, value) = (parts.next().unwrap_or_default().trim(), parts.next().unwrap_or_default());
        let references = value.split('&').skip(1).filter_map(|reference| lengths.get(reference.split(';').next()?));
        let length = value.len() + references.sum::<usize>();
        let here = source.span(at..at + keyword.len());
        total += length;
        if total > limits::ENTITY_GROWTH_BYTES {
            let limit = limits::ENTITY_GROWTH_BYTES >> 20;
            return Err(here.error(LIMIT, format!("written out, the entities pass the limit of {limit} MiB")));
        }
        if lengths.insert(name, length).is_some() {
            return Err(here.error(SYNTAX, format!("the entity {} is declared twice", quote(name))));
        }
    }
    Ok(())
}

pub fn parse(source: &Arc<Source>, text: &str, document: &str, sink: Sink<'_>) -> Result<()> {
    let prolog = without_remarks(text);
    let text = [&prolog, &text[prolog.len()..]].concat();
    let mut parser = RdfXmlParser::new().with_base_iri(document).map_err(|_| unusable_name(source))?.for_slice(&text);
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

/// What stands before the root element, with blanks for its comments and instructions.
///
/// The text is decoded, so a declared encoding no longer holds; and the RDF parser would read entities out of comments.
fn without_remarks(text: &str) -> String {
    let mut prolog = String::new();
    while let Some(start) = text[prolog.len()..].find('<').map(|length| prolog.len() + length) {
        prolog.push_str(&text[prolog.len()..start]);
        let rest = &text[start..];
        let blanks = |open: &str, close: &str| {
            Some(" ".repeat(open.len() + rest.strip_prefix(open)?.find(close)? + close.len()))
        };
        match blanks("<!--", "-->").or_else(|| blanks("<?", "?>")) {
            Some(blanks) => prolog.push_str(&blanks),
            None if rest.starts_with("<!") => prolog.push('<'),
            None => break,
        }
    }
    prolog
}
