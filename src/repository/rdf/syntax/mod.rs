//! Parses one RDF document, and gives each triple its place.

mod json_ld;
mod rdf_xml;
mod turtle;

use std::ops::{ControlFlow, Range};
use std::path::Path;
use std::sync::Arc;

use oxrdf::{NamedOrBlankNode, Term, Triple};

use crate::source::words::{clip, printable};
use crate::source::{Diagnostic, Result, Source, files};

/// The rule of a document that is not valid in its RDF syntax.
const SYNTAX: &str = "rdf-syntax";
/// How many triples one file may hold.
const TRIPLES: usize = 3_000_000;
/// The length of one IRI, and of all those in one file's triples, once prefixes are written out.
const IRI_BYTES: usize = 16 << 10;
const ALL_IRI_BYTES: usize = 512 << 20;

/// Takes a triple and the bytes where it stands, and says whether to go on.
pub type Sink<'a> = &'a mut dyn FnMut(Triple, Range<usize>) -> ControlFlow<()>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// Turtle, of which N-Triples is a subset.
    Turtle,
    RdfXml,
    JsonLd,
}

impl Syntax {
    pub fn by_extension(path: &Path) -> Option<Syntax> {
        use Syntax::*;
        [("ttl", Turtle), ("turtle", Turtle), ("nt", Turtle), ("n3", Turtle), ("rdf", RdfXml), ("jsonld", JsonLd)]
            .into_iter()
            .find_map(|(extension, syntax)| files::has_extension(path, extension).then_some(syntax))
    }

    /// The syntax that the start of a text shows, unless that is Turtle or no RDF at all.
    pub fn by_content(head: &str) -> Option<Syntax> {
        let head = head.trim_start();
        if head.starts_with('<') && head.contains("xmlns") && (head.contains(":RDF") || head.contains("<RDF")) {
            Some(Syntax::RdfXml)
        } else if head.starts_with(['{', '[']) && (head.contains("\"@id\"") || head.contains("\"@context\"")) {
            Some(Syntax::JsonLd)
        } else {
            None
        }
    }

    /// Passes each triple to `sink` and returns the warnings. `<>` stands for `document`.
    pub fn parse(self, source: &Arc<Source>, document: &str, sink: Sink<'_>) -> Result<Vec<Diagnostic>> {
        let text = source.text();
        let (mut triples, mut bytes, mut refusal) = (0, 0, None);
        let bounded: Sink<'_> = &mut |triple, place| {
            let lengths = iri_lengths(&triple);
            triples += 1;
            bytes += lengths.iter().sum::<usize>();
            let passed = if lengths.iter().any(|&length| length > IRI_BYTES) {
                format!("an IRI here is longer than the limit of {} KiB", IRI_BYTES >> 10)
            } else if triples > TRIPLES {
                format!("the file holds more than the limit of {TRIPLES} triples")
            } else if bytes > ALL_IRI_BYTES {
                format!("written out in full, the file's IRIs pass the limit of {} MiB", ALL_IRI_BYTES >> 20)
            } else {
                return sink(triple, place);
            };
            refusal = Some(source.span(place).error(files::LIMIT, passed));
            ControlFlow::Break(())
        };
        let warnings = match self {
            Syntax::Turtle => turtle::parse(source, &text, document, bounded),
            Syntax::RdfXml => rdf_xml::parse(source, &text, document, bounded).map(|()| Vec::new()),
            Syntax::JsonLd => json_ld::parse(source, &text, document, bounded).map(|()| Vec::new()),
        };
        refusal.map_or(warnings, Err)
    }
}

fn iri_lengths(triple: &Triple) -> [usize; 3] {
    let subject = match &triple.subject {
        NamedOrBlankNode::NamedNode(node) => node.as_str(),
        NamedOrBlankNode::BlankNode(node) => node.as_str(),
    };
    let object = match &triple.object {
        Term::NamedNode(node) => node.as_str(),
        Term::BlankNode(node) => node.as_str(),
        Term::Literal(literal) => literal.datatype().as_str(),
    };
    [subject, triple.predicate.as_str(), object].map(str::len)
}

fn unusable_name(source: &Source) -> Diagnostic {
    source.error(SYNTAX, "the file's name cannot be part of a URL").with_help("rename the file")
}

/// A parser's message in the form of the others: short, inert, and in lower case.
fn reworded(message: &str) -> String {
    let message = printable(&clip(message, 200)).into_owned();
    let mut characters = message.chars();
    match (characters.next(), characters.clone().next()) {
        (Some(first), Some(second)) if !second.is_uppercase() => first.to_lowercase().chain(characters).collect(),
        _ => message,
    }
}
