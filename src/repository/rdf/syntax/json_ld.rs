//! JSON-LD without remote contexts. The parser knows no places, so they are found in an outline of the text.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use oxjsonld::{JsonLdErrorCode, JsonLdParser, JsonLdSyntaxError};
use oxrdf::{NamedOrBlankNode, Triple};

use super::json_scan::{Token, tokens};
use super::{LEFT_OUT, SYNTAX, Sink, iris, reworded, unusable_name};
use crate::source::words::{last_segment, quote};
use crate::source::{Diagnostic, Result, Source};

pub fn parse(source: &Arc<Source>, text: &str, document: &str, sink: Sink<'_>) -> Result<Vec<Diagnostic>> {
    let outline = Outline::of(text);
    // Unless it is lenient, the parser drops in silence each statement with an IRI that is not valid.
    let parser = JsonLdParser::new().lenient().with_base_iri(document).map_err(|_| unusable_name(source))?;
    let mut left_out = None;
    for parsed in parser.for_slice(text) {
        let quad = parsed.map_err(|error| explain(source, text, &error))?;
        let is_in_named_graph = !quad.graph_name.is_default_graph();
        let triple = Triple::from(quad);
        let place = outline.place(&triple);
        let refusal = |message: String, help| Err(source.span(place.clone()).error(SYNTAX, message).with_help(help));
        let undefined = |key| format!("the context makes no IRI of the key {}", quote(key));
        match iris(&triple).map(|iri| iri.filter(|iri| oxiri::Iri::parse(*iri).is_err())) {
            _ if is_in_named_graph => {
                return refusal(
                    "this statement is in a named graph, and a resource has none".into(),
                    "remove the `@id` beside `@graph`",
                );
            }
            [_, Some(key), _] if triple.object.is_literal() => {
                let note =
                    || Diagnostic::note(LEFT_OUT, undefined(key) + ", so it is left out").at(&source.span(place));
                left_out.get_or_insert_with(note);
            }
            [_, Some(key), _] => return refusal(undefined(key), "define it in `@context`, or remove it"),
            [Some(iri), ..] | [.., Some(iri)] => {
                return refusal(format!("{} is not a valid IRI", quote(iri)), "percent-encode it: a space is `%20`");
            }
            _ => {
                if sink(triple, place).is_break() {
                    break;
                }
            }
        }
    }
    Ok(Vec::from_iter(left_out))
}

fn explain(source: &Arc<Source>, text: &str, error: &JsonLdSyntaxError) -> Diagnostic {
    if matches!(error.code(), Some(JsonLdErrorCode::LoadingRemoteContextFailed)) {
        let at = text.find("\"@context\"").unwrap_or(0);
        return source
            .span(at..at + "\"@context\"".len())
            .error(SYNTAX, "this JSON-LD needs a remote context, and fxacml never uses the network")
            .with_help("put the context into the file, or export the repository as Turtle");
    }
    // The place is shown apart.
    let words = error.to_string();
    let words =
        words.strip_prefix("Parser error at ").and_then(|rest| rest.split_once(": ")).map_or(&*words, |(_, rest)| rest);
    let message = format!("not valid JSON-LD: {}", reworded(words));
    match error.location().and_then(|place| usize::try_from(place.start.offset).ok()) {
        Some(at) => source.character_span(at).error(SYNTAX, message),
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
    fn of(text: &'a str) -> Self {
        let mut outline = Outline::default();
        let mut open: Vec<Object<'a>> = Vec::new();
        let mut key = "";
        for (token, place) in tokens(text) {
            match (token, open.last_mut()) {
                (Token::Open { .. }, _) => open.push(Object::default()),
                (Token::Close, _) => outline.add(open.pop().unwrap_or_default()),
                (Token::Key(name), Some(object)) => {
                    key = last_segment(name).trim_start_matches('@');
                    object.keys.insert(key, place);
                }
                (Token::Value(value), Some(object)) if key == "id" => (object.id, key) = (Some((value, place)), ""),
                _ => {}
            }
        }
        outline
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
