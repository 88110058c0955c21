//! Parses one RDF document, and gives each triple its place.

mod json_ld;
mod rdf_xml;
mod turtle;

use std::ops::{ControlFlow, Range};
use std::path::Path;
use std::sync::Arc;

use crate::source::{Diagnostic, Result, Source, files};

/// The rule of a document that is not valid in its RDF syntax.
const SYNTAX: &str = "rdf-syntax";

/// Takes a triple and the bytes where it stands, and says whether to go on.
pub type Sink<'a> = &'a mut dyn FnMut(oxrdf::Triple, Range<usize>) -> ControlFlow<()>;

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
        match self {
            Syntax::Turtle => turtle::parse(source, &text, document, sink),
            Syntax::RdfXml => rdf_xml::parse(source, &text, document, sink).map(|()| Vec::new()),
            Syntax::JsonLd => json_ld::parse(source, &text, document, sink).map(|()| Vec::new()),
        }
    }
}

fn unusable_name(source: &Source) -> Diagnostic {
    source.error(SYNTAX, "the file's name cannot be part of a URL").with_help("rename the file")
}

/// A parser's message in the form of the others: short, inert, and in lower case.
fn reworded(message: &str) -> String {
    let message = crate::source::words::printable(&crate::source::words::clip(message, 200)).into_owned();
    let mut characters = message.chars();
    match (characters.next(), characters.clone().next()) {
        (Some(first), Some(second)) if !second.is_uppercase() => first.to_lowercase().chain(characters).collect(),
        _ => message,
    }
}
