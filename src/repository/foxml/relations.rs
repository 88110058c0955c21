//! Reads the RDF/XML of `RELS-EXT` and `RELS-INT`, within limits that its parser lacks.

use std::borrow::Cow;
use std::collections::BTreeSet;

use foldhash::HashSet;
use oxrdf::{NamedOrBlankNode, Term, Triple};
use oxrdfxml::RdfXmlParser;
use roxmltree::Node;

use super::object::{Content, Datastream, Object};
use super::store::Store;
use crate::source::files::LIMIT;
use crate::source::words::{clip, printable, quote};
use crate::source::xml::{self, Xml};
use crate::source::{Diagnostic, Result, Source};

/// How many statements one datastream may make, and how long they may be with their prefixes written out.
pub(super) const STATEMENTS: usize = 300_000;
const STATEMENT_BYTES: usize = 64 << 20;
/// The length of a namespace or attribute, which one tag can repeat a thousand times.
const IRI_BYTES: usize = 16 << 10;

impl Store {
    /// The triples of `RELS-EXT` or `RELS-INT`; none if the object has no such datastream.
    pub fn relations(&self, object: &Object, id: &str) -> Result<Vec<Triple>> {
        let Some(datastream) = object.datastream(id) else { return Ok(Vec::new()) };
        let source = self.content(object, datastream)?;
        let text = source.text();
        // A statement takes at most a property and a description, each with two tags.
        if memchr::memchr_iter(b'<', text.as_bytes()).count() > 4 * STATEMENTS {
            return Err(too_many(object, datastream));
        }
        // The text is decoded already, whatever its declaration says.
        let mut start = if text.starts_with("<?xml ") { text.find("?>").map_or(0, |end| end + 2) } else { 0 };
        let mut doctype = String::new();
        // The RDF parser takes a text that is cut short for a whole one. Inline XML is known to be whole.
        if !matches!(datastream.content, Content::Inline(..)) || text.len() > IRI_BYTES || text.contains("<!DOCTYPE") {
            let xml = Xml::parse(&source, &text)?;
            check_lengths(&xml)?;
            (start, doctype) = (xml.root().range().start, plain_doctype(&xml)?);
        }
        let body =
            if doctype.is_empty() { Cow::Borrowed(&text[start..]) } else { [&doctype, &text[start..]].concat().into() };
        let mut parser = RdfXmlParser::new().lenient().for_slice(&*body);
        let (mut triples, mut bytes) = (Vec::new(), 0);
        while let Some(parsed) = parser.next() {
            let triple = parsed.map_err(|error| {
                Xml::parse(&source, &text).err().unwrap_or_else(|| {
                    let at = start + (parser.buffer_position() as usize).saturating_sub(doctype.len());
                    let name = quote(format!("{}/{id}", object.pid));
                    let message = format!("{name} is not valid RDF/XML: {}", printable(&clip(&error.to_string(), 200)));
                    let error = source.character_span(at).error("malformed-rdf", message);
                    error.with_help("correct the statement that ends here")
                })
            })?;
            bytes += length(&triple);
            if triples.len() == STATEMENTS || bytes > STATEMENT_BYTES {
                return Err(too_many(object, datastream));
            }
            triples.push(triple);
        }
        Ok(triples)
    }
}

pub(super) fn too_many(object: &Object, datastream: &Datastream) -> Diagnostic {
    let (name, size) = (quote(format!("{}/{}", object.pid, datastream.id)), STATEMENT_BYTES >> 20);
    let message = format!("{name} states more than the limit of {STATEMENTS} triples or {size} MiB");
    object.place(datastream.line).error(LIMIT, message)
}

fn length(triple: &Triple) -> usize {
    let subject = if let NamedOrBlankNode::NamedNode(iri) = &triple.subject { iri.as_str().len() } else { 0 };
    let object = match &triple.object {
        Term::NamedNode(iri) => iri.as_str().len(),
        Term::Literal(literal) => literal.value().len() + literal.language().map_or(0, str::len),
        Term::BlankNode(_) => 0,
    };
    subject + triple.predicate.as_str().len() + object
}

fn check_lengths(xml: &Xml<'_>) -> Result<()> {
    let is_long = |node: &Node<'_, '_>| {
        let attributes = node.attributes().flat_map(|attribute| [attribute.namespace(), Some(attribute.value())]);
        attributes.chain([node.tag_name().namespace()]).flatten().any(|text| text.len() > IRI_BYTES)
    };
    if let Some(node) = xml.document.descendants().find(is_long) {
        let message = format!("a namespace or attribute here is longer than the limit of {} KiB", IRI_BYTES >> 10);
        return Err(xml.span(node).without_text().error(LIMIT, message));
    }
    Ok(())
}

/// Declares the entities that the document uses, each with its final text.
///
/// The RDF parser misreads any DOCTYPE that is less plain, and expands unused entities without a limit.
fn plain_doctype(xml: &Xml<'_>) -> Result<String> {
    let (prolog, body) = xml.document.input_text().split_at(xml.root().range().start);
    let declared: HashSet<&str> =
        prolog.split("<!ENTITY").skip(1).filter_map(|rest| rest.split_whitespace().next()).collect();
    if declared.is_empty() {
        return Ok(String::new());
    }
    let referred = body.split('&').skip(1).filter_map(|rest| rest.split(';').next());
    let used: BTreeSet<&str> = referred.filter(|name| declared.contains(name)).collect();
    let text = format!("{prolog}<a>{}</a>", used.iter().map(|name| format!("<b>&{name};</b>")).collect::<String>());
    let values = Xml::parse(&Source::new("", &text), &text).map_err(|error| error.at(&xml.span(xml.root())))?;
    let declare = |(name, value): (&&str, Node<'_, '_>)| match xml::elements(value).next() {
        None => Ok(format!("<!ENTITY {name} \"{}\">", quick_xml::escape::escape(xml::text(value)))),
        Some(_) => {
            let message = format!("the entity {} holds elements, which relations cannot use", quote(name));
            Err(xml.span(xml.root()).error("doctype", message).with_help("write it out"))
        }
    };
    let declarations: Result<String> = used.iter().zip(xml::elements(values.root())).map(declare).collect();
    Ok(format!("<!DOCTYPE a [{}]>", declarations?))
}
