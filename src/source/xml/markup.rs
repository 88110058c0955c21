//! A quick pass over the tags, which enforces the limits before the parser spends memory.

use std::ops::Range;
use std::sync::Arc;

use memchr::{memchr, memchr3, memmem};

use super::doctype;
use crate::source::files::LIMIT;
use crate::source::{Result, Source, limits};

pub(super) fn too_deep() -> String {
    format!("elements nest deeper than the limit of {}", limits::XML_DEPTH)
}

/// Checks the limits, and tells whether the document declares entities.
pub(super) fn check(source: &Arc<Source>, text: &str) -> Result<bool> {
    let has_too_many = |byte: u8| memchr::memchr_iter(byte, text.as_bytes()).count() > limits::XML_PARTS;
    if text.len() > limits::XML_PARTS && (has_too_many(b'<') || has_too_many(b'=')) {
        let message = format!("the document has more tags or attributes than the limit of {}", limits::XML_PARTS);
        return Err(source.error(LIMIT, message).with_help("split it into smaller files"));
    }
    let mut has_entities = false;
    // For each open element, the namespace declarations in scope.
    let mut open: Vec<usize> = Vec::new();
    let declaration = memmem::Finder::new("xmlns");
    let (mut from, mut copies) = (0, 0);
    while let Some(range) = next_tag(text, from) {
        let tag = &text[range.clone()];
        let refuse = |message: String| Err(source.span(range.start..range.start + 1).error(LIMIT, message));
        from = range.end;
        if tag.starts_with("<!DOCTYPE") {
            let (end, entities) = doctype::check(source, text, range.start)?;
            (from, has_entities) = (end, entities > 0);
            if next_tag(text, from).is_some_and(|next| text[next].starts_with("<!DOCTYPE")) {
                break;
            }
        } else if tag.starts_with("</") {
            open.pop();
        } else if !tag.starts_with("<?") {
            if open.len() >= limits::XML_DEPTH {
                return refuse(too_deep());
            }
            let declared = declaration.find_iter(tag.as_bytes()).count();
            let namespaces = open.last().unwrap_or(&0) + declared;
            if let Some(message) = overfull(tag, namespaces) {
                return refuse(message);
            }
            copies += if declared > 0 { namespaces } else { 0 };
            if copies > limits::XML_NAMESPACE_COPIES {
                return refuse(format!(
                    "summed over the elements that declare one, the namespaces pass the limit of {}",
                    limits::XML_NAMESPACE_COPIES
                ));
            }
            if !tag.ends_with("/>") {
                open.push(namespaces);
            }
        }
    }
    Ok(has_entities)
}

/// The limit that a start tag passes, with this many namespaces in scope.
pub(super) fn overfull(tag: &str, namespaces: usize) -> Option<String> {
    if tag.len() > limits::XML_ATTRIBUTES && count_attributes(tag) > limits::XML_ATTRIBUTES {
        return Some(format!("an element has more attributes than the limit of {}", limits::XML_ATTRIBUTES));
    }
    (namespaces > limits::XML_NAMESPACES)
        .then(|| format!("more namespaces are declared than the limit of {}", limits::XML_NAMESPACES))
}

/// Every tag of the text, as [`next_tag`] finds them.
pub(super) fn tags(text: &str) -> impl Iterator<Item = Range<usize>> {
    std::iter::successors(next_tag(text, 0), |tag| next_tag(text, tag.end))
}

fn count_attributes(tag: &str) -> usize {
    let mut rest = tag.as_bytes();
    let mut count = 0;
    while let Some(start) = memchr::memchr2(b'"', b'\'', rest)
        && let Some(length) = memchr(rest[start], &rest[start + 1..])
    {
        rest = &rest[start + length + 2..];
        count += 1;
    }
    count
}

/// The next tag, declaration or processing instruction, passing over comments and CDATA sections.
///
/// Of a DOCTYPE only the keyword is covered.
pub(super) fn next_tag(text: &str, mut from: usize) -> Option<Range<usize>> {
    loop {
        let start = from + memchr(b'<', text.as_bytes().get(from..)?)?;
        let rest = &text[start..];
        if let Some(comment) = rest.strip_prefix("<!--") {
            from = start + "<!--".len() + comment.find("-->")?;
        } else if rest.starts_with("<![CDATA[") {
            from = start + rest.find("]]>")?;
        } else if rest.starts_with("<!DOCTYPE") {
            return Some(start..start + "<!DOCTYPE".len());
        } else if rest.starts_with("<?") {
            return Some(start..start + rest.find("?>")? + "?>".len());
        } else {
            return Some(start..start + tag_length(rest).unwrap_or(rest.len()));
        }
    }
}

/// The length of the tag with which `text` begins, up to the first `>` outside quotes.
pub(super) fn tag_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 0;
    loop {
        at += memchr3(b'>', b'"', b'\'', &bytes[at..])?;
        if bytes[at] == b'>' {
            return Some(at + 1);
        }
        at += memchr(bytes[at], &bytes[at + 1..])? + 2;
    }
}
