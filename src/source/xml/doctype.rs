//! Lets a DOCTYPE declare internal entities, and nothing that reads a file or changes the tree unseen.

use std::collections::HashMap;
use std::sync::Arc;

use super::markup::{next_tag, overfull, tag_length, tags};
use crate::source::files::LIMIT;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, Source, Span, limits};

/// The parser's own bound on entities within entities.
const ENTITY_DEPTH: usize = 10;
/// What a namespace declaration counts for in an entity's size, as each use copies all those in scope.
const NAMESPACE_BYTES: usize = 1 << 10;

/// Checks the DOCTYPE at `start`. Returns where it ends and how many entities it declares.
pub(super) fn check(source: &Arc<Source>, text: &str, start: usize) -> Result<(usize, usize)> {
    let head_end = text[start..].find(['[', '>']).map_or(text.len(), |length| start + length);
    if matches!(text[start..head_end].split_ascii_whitespace().nth(2), Some(word) if is_external(word)) {
        return Err(external(&source.span(start..head_end), "the DOCTYPE names an external DTD"));
    }
    let mut entities: HashMap<&str, &str> = HashMap::new();
    let (mut end, mut namespaces) = (head_end, 0);
    while let Some(range) = next_tag(text, end).filter(|range| is_declaration(&text[range.clone()])) {
        let (declaration, span) = (&text[range.clone()], source.span(range.clone()));
        end = range.end;
        if let Some(rest) = declaration.strip_prefix("<!ENTITY") {
            let (name, value) = entity(rest, &span)?;
            // Entities can nest, so any of their declarations may be in scope together.
            namespaces += value.matches("xmlns").count();
            if let Some(message) = tags(value).find_map(|tag| overfull(&value[tag], namespaces)) {
                return Err(span.error(LIMIT, message));
            }
            entities.entry(name).or_insert(value);
            if entities.len() > limits::ENTITIES {
                return Err(
                    span.error(LIMIT, format!("more entities are declared than the limit of {}", limits::ENTITIES))
                );
            }
        } else if declaration.starts_with("<!ATTLIST") && declaration.contains(['"', '\'']) {
            let message = "the DOCTYPE gives attributes default values, which fxacml does not apply";
            return Err(span.error("doctype", message).with_help("write the values on the elements themselves"));
        }
    }
    let mut sizes = Sizes { entities: &entities, known: HashMap::new() };
    let mut growth: usize = 0;
    for (at, name) in references(&text[end..]) {
        growth = growth.saturating_add(sizes.of(name, 0));
        if growth > limits::ENTITY_GROWTH_BYTES {
            let span = source.span(end + at..end + at + name.len() + 2);
            return Err(too_much_growth(&span));
        }
    }
    Ok((end, entities.len()))
}

pub(super) fn too_much_growth(span: &Span) -> Diagnostic {
    let message = format!(
        "entities expand past the limit of {} MiB, nest too deeply, or refer to themselves",
        limits::ENTITY_GROWTH_BYTES >> 20
    );
    span.error(LIMIT, message).with_help("write the text out instead")
}

fn is_declaration(tag: &str) -> bool {
    tag.starts_with("<?") || (tag.starts_with("<!") && !tag.starts_with("<!DOCTYPE") && tag_length(tag).is_some())
}

fn is_external(word: &str) -> bool {
    word.starts_with("SYSTEM") || word.starts_with("PUBLIC")
}

fn external(span: &Span, message: &str) -> Diagnostic {
    span.error("external-entity", format!("{message}; external entities are never read"))
        .with_help("remove it, and put any text that it stands for into this file")
}

/// The name and value in what follows `<!ENTITY`.
fn entity<'a>(rest: &'a str, span: &Span) -> Result<(&'a str, &'a str)> {
    let (is_parameter, rest) = rest.trim_start().strip_prefix('%').map_or((false, rest), |rest| (true, rest));
    let (name, definition) = rest.trim_start().split_once(char::is_whitespace).unwrap_or_default();
    if is_external(definition.trim_start()) {
        return Err(external(span, &format!("the entity {} is external", quote(name))));
    }
    if is_parameter {
        let message = format!("the parameter entity {} is not supported", quote(name));
        return Err(span.error("doctype", message).with_help("declare each entity directly"));
    }
    Ok((name, definition))
}

/// The offset and name of each `&name;`.
fn references(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.match_indices('&').filter_map(|(at, _)| {
        let rest = &text[at + 1..];
        let end = rest.find([';', '&', '<'])?;
        rest[end..].starts_with(';').then(|| (at, &rest[..end]))
    })
}

struct Sizes<'a> {
    entities: &'a HashMap<&'a str, &'a str>,
    known: HashMap<&'a str, usize>,
}

impl<'a> Sizes<'a> {
    fn of(&mut self, name: &'a str, depth: usize) -> usize {
        let Some(&value) = self.entities.get(name) else { return 0 };
        if let Some(&size) = self.known.get(name) {
            return size;
        }
        // Until its size is known, meeting the entity again means a loop.
        self.known.insert(name, usize::MAX);
        if depth > ENTITY_DEPTH {
            return usize::MAX;
        }
        let declared = if value.contains('<') { value.matches("xmlns").count() } else { 0 };
        let own = value.len() + declared * NAMESPACE_BYTES;
        let size = references(value).fold(own, |size, (_, inner)| size.saturating_add(self.of(inner, depth + 1)));
        self.known.insert(name, size);
        size
    }
}
