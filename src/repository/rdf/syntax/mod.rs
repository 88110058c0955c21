//! Parses one RDF document, and gives each triple its place.

mod bounds;
mod json_ld;
mod json_scan;
mod rdf_xml;
mod turtle;
mod turtle_scan;

use std::ops::{ControlFlow, Range};
use std::path::Path;
use std::sync::Arc;

use oxrdf::{NamedOrBlankNode, Term, Triple};

use crate::source::words::{clip, printable};
use crate::source::{Diagnostic, Result, Source, files};

/// The rule of a document that is not valid in its RDF syntax.
const SYNTAX: &str = "rdf-syntax";
/// The rule of a note on what is not read.
pub const LEFT_OUT: &str = "rdf-left-out";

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

    /// Refuses a text that is past a limit, at far less cost than parsing it.
    pub fn check(self, source: &Arc<Source>) -> Result<()> {
        let check = match self {
            Syntax::Turtle => turtle_scan::check,
            Syntax::RdfXml => rdf_xml::check,
            Syntax::JsonLd => json_scan::check,
        };
        check(source, &source.text())
    }

    /// Passes each triple of a checked text to `sink` and returns the warnings. `<>` stands for `document`.
    pub fn parse(self, source: &Arc<Source>, document: &str, sink: Sink<'_>) -> Result<Vec<Diagnostic>> {
        let text = source.text();
        let (mut tally, mut refusal) = (bounds::Tally::default(), None);
        let bounded: Sink<'_> = &mut |triple, place| match tally.add(iris(&triple).map(|iri| iri.map_or(0, str::len))) {
            Ok(()) => sink(triple, place),
            Err(excess) => {
                refusal = Some(excess.at(&source.span(place)));
                ControlFlow::Break(())
            }
        };
        let warnings = match self {
            Syntax::Turtle => turtle::parse(source, &text, document, bounded),
            Syntax::RdfXml => rdf_xml::parse(source, &text, document, bounded).map(|()| Vec::new()),
            Syntax::JsonLd => json_ld::parse(source, &text, document, bounded),
        };
        refusal.map_or(warnings, Err)
    }
}

/// The subject, the predicate, and the object or its datatype; none for a blank node.
fn iris(triple: &Triple) -> [Option<&str>; 3] {
    let subject = match &triple.subject {
        NamedOrBlankNode::NamedNode(node) => Some(node.as_str()),
        NamedOrBlankNode::BlankNode(_) => None,
    };
    let object = match &triple.object {
        Term::NamedNode(node) => Some(node.as_str()),
        Term::BlankNode(_) => None,
        Term::Literal(literal) => Some(literal.datatype().as_str()),
    };
    [subject, Some(triple.predicate.as_str()), object]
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
