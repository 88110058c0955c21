//! JSON-LD without remote contexts. The parser knows no places, so they are found in an outline of the text.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use oxjsonld::{JsonLdErrorCode, JsonLdParser, JsonLdSyntaxError};
use oxrdf::{NamedOrBlankNode, Triple};

use super::{SYNTAX, Sink, reworded, unusable_name};
use crate::source::files::LIMIT;
use crate::source::words::last_segment;
use crate::source::{Diagnostic, Result, Source};

/// How deep objects and arrays may nest.
const DEPTH: usize = 100;
/// The size of one context. The parser recurses through terms that are defined by others.
const CONTEXT_KEYS: usize = 1_000;
const CONTEXT_BYTES: usize = 256 << 10;

pub fn parse(source: &Arc<Source>, text: &str, document: &str, sink: Sink<'_>) -> Result<()> {
    let outline = Outline::scan(source, text)?;
    for parsed in JsonLdParser::new().with_base_iri(document).map_err(|_| unusable_name(source))?.for_slice(text) {
        let triple = Triple::from(parsed.map_err(|error| explain(source, text, &error))?);
        let place = outline.place(&triple);
        if sink(triple, place).is_break() {
            break;
        }
    }
    Ok(())
}

fn explain(source: &Arc<Source>, text: &str, error: &JsonLdSyntaxError) -> Diagnostic {
    if matches!(error.code(), Some(JsonLdErrorCode::LoadingRemoteContextFailed)) {
        let at = text.find("\"@context\"").unwrap_or(0);
        return source
            .span(at..at + "\"@context\"".len())
            .error(SYNTAX, "this JSON-LD needs a remote context, and fxacml never uses the network")
            .with_help("put the context into the file, or export the repository as Turtle");
    }
    let message = format!("not valid JSON-LD: {}", reworded(&error.to_string()));
    match error.location().and_then(|place| usize::try_from(place.start.offset).ok()) {
        Some(at) => source.span(at..at).error(SYNTAX, message),
        None => source.error(SYNTAX, message),
    }
}

/// The keys of one JSON object, by their last segment, since a context may shorten them.
#[derive(Default)]
struct Object<'a> {
    id: Option<(&'a str, Range<usize>)>,
    keys: HashMap<&'a str, Range<usize>>,
}

/// The objects that describe a node, by its identifier as written and by the last segment of that.
#[derive(Default)]
struct Outline<'a> {
    objects: Vec<Object<'a>>,
    by_id: HashMap<&'a str, usize>,
    /// The first place of each key, for nodes that have no identifier.
    first_keys: HashMap<&'a str, Range<usize>>,
}

impl<'a> Outline<'a> {
    fn scan(source: &Arc<Source>, text: &'a str) -> Result<Self> {
        let bytes = text.as_bytes();
        let mut outline = Outline::default();
        let mut open: Vec<Object<'a>> = Vec::new();
        let (mut at, mut key) = (0, "");
        // Where the open context starts, how deep its key stands, and how many keys it has so far.
        let mut context: Option<(usize, usize, usize)> = None;
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'{' | b'[' if open.len() == DEPTH => {
                    let message = format!("the JSON nests deeper than the limit of {DEPTH} levels");
                    return Err(source.span(at..at + 1).error(LIMIT, message));
                }
                b'{' | b'[' => open.push(Object::default()),
                b'}' | b']' => {
                    outline.add(open.pop().unwrap_or_default());
                    context = context.filter(|&(_, depth, _)| open.len() > depth);
                }
                b'"' => {
                    let start = at;
                    at += 1;
                    while let Some(&inside) = bytes.get(at).filter(|&&inside| inside != b'"') {
                        at += if inside == b'\\' { 2 } else { 1 };
                    }
                    let (Some(string), Some(object)) = (text.get(start + 1..at), open.last_mut()) else { break };
                    if bytes.get(at + 1..).unwrap_or_default().trim_ascii_start().starts_with(b":") {
                        key = last_segment(string).trim_start_matches('@');
                        object.keys.insert(key, start..at + 1);
                        // The keyword can be spelt with escapes.
                        let opens_context = string == "@context"
                            || (string.contains('\\')
                                && serde_json::from_str::<String>(&text[start..=at])
                                    .is_ok_and(|key| key == "@context"));
                        context = context
                            .map(|(from, depth, keys)| (from, depth, keys + 1))
                            .filter(|&(_, depth, _)| open.len() > depth)
                            .or(opens_context.then_some((start, open.len(), 0)));
                        if let Some((from, ..)) =
                            context.filter(|&(from, _, keys)| keys > CONTEXT_KEYS || at - from > CONTEXT_BYTES)
                        {
                            let message = format!(
                                "this context passes the limit of {CONTEXT_KEYS} keys or {} KiB",
                                CONTEXT_BYTES >> 10
                            );
                            return Err(source.span(from..from + 1).error(LIMIT, message));
                        }
                    } else if std::mem::take(&mut key) == "id" {
                        object.id = Some((string, start..at + 1));
                    }
                }
                _ => {}
            }
            at += 1;
        }
        Ok(outline)
    }

    fn add(&mut self, object: Object<'a>) {
        if object.keys.len() < 2 {
            return;
        }
        for (key, place) in &object.keys {
            self.first_keys.entry(key).or_insert_with(|| place.clone());
        }
        if let Some((id, _)) = object.id {
            self.by_id.insert(id, self.objects.len());
            self.by_id.entry(last_segment(id)).or_insert(self.objects.len());
            self.objects.push(object);
        }
    }

    fn place(&self, triple: &Triple) -> Range<usize> {
        let key = last_segment(triple.predicate.as_str());
        let object = match &triple.subject {
            NamedOrBlankNode::NamedNode(node) => {
                [node.as_str(), last_segment(node.as_str()), ""].iter().find_map(|id| self.by_id.get(id))
            }
            NamedOrBlankNode::BlankNode(_) => None,
        };
        let place = match object.map(|&index| &self.objects[index]) {
            Some(object) => object.keys.get(key).or(object.id.as_ref().map(|(_, place)| place)),
            None => self.first_keys.get(key),
        };
        place.cloned().unwrap_or(0..0)
    }
}
