//! Gathers the files that a schema includes and imports, so that libxml2 need open none.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use percent_encoding::percent_decode_str;
use roxmltree::Node;

use super::embedded::Embedded;
use super::wording::plain;
use crate::source::libxml::{CompiledSchema, part_location};
use crate::source::words::quote;
use crate::source::xml::{self, Xml};
use crate::source::{Result, Source, files};

const RULE: &str = "unusable-schema";
const XSD: &str = "http://www.w3.org/2001/XMLSchema";

#[derive(PartialEq)]
enum Origin {
    File(PathBuf),
    Embedded(String),
}

struct Part {
    origin: Origin,
    source: Arc<Source>,
}

/// Compiles the schema in `source`, which was read from `path` or else is embedded.
pub fn compile(source: Arc<Source>, path: Option<&Path>) -> Result<CompiledSchema> {
    let origin = path.map_or_else(|| Ok(Origin::Embedded(source.name().into())), file_origin)?;
    let mut parts = vec![Part { origin, source }];
    let mut texts = Vec::new();
    while texts.len() < parts.len() {
        texts.push(link(texts.len(), &mut parts)?);
    }
    CompiledSchema::new(texts).map_err(|error| {
        let message = format!("the schema cannot be used: {}", plain(&error.message));
        match error.place.and_then(|(part, line)| Some(parts.get(part)?.source.line_span(line))) {
            Some(span) => span.error(RULE, message),
            None => parts[0].source.error(RULE, message),
        }
    })
}

fn file_origin(path: &Path) -> Result<Origin> {
    path.canonicalize().map(Origin::File).map_err(|error| files::unreadable(path, &error))
}

/// The text of one part as libxml2 wants it, on the same lines. The parts that it names are added to `parts`.
fn link(index: usize, parts: &mut Vec<Part>) -> Result<String> {
    let source = Arc::clone(&parts[index].source);
    let folder = matches!(parts[index].origin, Origin::File(_)).then(|| Path::new(source.name()).parent()).flatten();
    let text = source.text();
    // Every run compiles an embedded schema, and most of those name no other.
    if matches!(parts[index].origin, Origin::Embedded(_)) && !text.contains("schemaLocation") {
        return Ok(text.to_string());
    }
    let xml = Xml::parse(&source, &text)?;
    if !xml.root().has_tag_name((XSD, "schema")) {
        let message = format!("this is not an XML schema: it begins with {}", quote(xml.written_name(xml.root())));
        return Err(xml.span(xml.root()).error(RULE, message).with_help("name an `.xsd` file"));
    }
    let mut edits = Vec::new();
    if let Some(end) = text.strip_prefix("<?xml").and_then(|_| text.find("?>")) {
        edits.push((0..end + 2, String::new()));
    }
    for reference in xml::elements(xml.root()) {
        let Some(location) = reference.attribute_node("schemaLocation") else { continue };
        let part = find(&xml, reference, location.value(), folder)?;
        let known = parts.iter().position(|known| known.origin == part.origin);
        let target = known.unwrap_or_else(|| {
            parts.push(part);
            parts.len() - 1
        });
        edits.push((location.range(), format!("schemaLocation='{}'", part_location(target))));
    }
    // What an entity holds stands earlier in the text than its use, and may be used twice.
    edits.sort_by_key(|(range, _)| range.start);
    edits.dedup();
    let mut linked = text.to_string();
    for (range, mut replacement) in edits.into_iter().rev() {
        replacement.extend(text[range.clone()].matches(['\r', '\n']));
        linked.replace_range(range, &replacement);
    }
    Ok(linked)
}

/// The part that an `include`, `import` or `redefine` names. A URL stands for the file of that name in `folder`.
fn find(xml: &Xml<'_>, reference: Node<'_, '_>, location: &str, folder: Option<&Path>) -> Result<Part> {
    let decoded = percent_decode_str(location.trim()).decode_utf8_lossy();
    let is_url = decoded.contains("://") && !decoded.starts_with("file:///");
    let name =
        if is_url { decoded.rsplit('/').next().unwrap_or_default() } else { decoded.trim_start_matches("file://") };
    if let Some(path) = folder.map(|folder| folder.join(name)).filter(|path| path.is_file()) {
        return Ok(Part { origin: file_origin(&path)?, source: Source::read(&path)? });
    }
    let namespace = xml::attribute(reference, "namespace").filter(|_| is_url || folder.is_none());
    if let Some(source) = namespace.and_then(Embedded::of).map(Embedded::source) {
        return Ok(Part { origin: Origin::Embedded(source.name().into()), source });
    }
    let span = xml.attribute_span(reference, "schemaLocation");
    Err(if is_url {
        span.error(RULE, format!("the schema needs {}, and nothing is ever fetched", quote(location)))
            .with_help(format!("save it as {} beside this file", quote(name)))
    } else {
        span.error(RULE, format!("the schema needs {}, which is not a file", quote(location)))
            .with_help("a relative location starts from the folder of this file")
    })
}
