//! The ways in which Spring's files, and the older ones, write a class or a setting.

use roxmltree::Node;

use super::RULE;
use crate::source::words::quote;
use crate::source::xml::{self, Xml};
use crate::source::{Result, Span};

/// A place without an excerpt, as these files may hold passwords.
pub fn place(xml: &Xml<'_>, node: Node<'_, '_>) -> Span {
    xml.span(node).without_text()
}

pub fn last_word(class: &str) -> &str {
    class.trim().rsplit('.').next().unwrap_or_default()
}

/// The Java class that an element names, without its package.
pub fn class<'a>(node: Node<'a, '_>) -> &'a str {
    last_word(xml::attribute(node, "class").unwrap_or_default())
}

fn references<'a>(node: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    node.descendants().filter_map(|inner| xml::attribute(inner, "ref").or(xml::attribute(inner, "bean")))
}

fn referred_maps<'a, 'text>(node: Node<'a, 'text>) -> Vec<Node<'a, 'text>> {
    let ids: foldhash::HashSet<&str> = references(node).collect();
    if ids.is_empty() {
        return Vec::new();
    }
    let maps = xml::children(node.document().root_element(), "map");
    maps.filter(|map| xml::attribute(*map, "id").is_some_and(|id| ids.contains(id))).collect()
}

/// The element, what is inside it, and the maps that Spring's `ref` brings in.
pub fn contents<'a, 'text>(node: Node<'a, 'text>) -> impl Iterator<Item = Node<'a, 'text>> {
    let referred = referred_maps(node).into_iter().flat_map(|map| map.descendants());
    node.descendants().chain(referred).filter(Node::is_element)
}

/// Refuses an element whose entries [`settings`] would miss. Fedora's own beans, such as the server, hold none.
pub fn check_entries(xml: &Xml<'_>, node: Node<'_, '_>) -> Result<()> {
    let is_entry = |inner: &Node<'_, '_>| inner.tag_name().name() == "entry";
    let is_indirect = |entry: &Node<'_, '_>| !entry.has_attribute("key") || entry.has_attribute("value-ref");
    if let Some(entry) = contents(node).filter(is_entry).find(is_indirect) {
        let error =
            place(xml, entry).error(RULE, "fxacml reads an `entry` only with a `key`, and follows no `value-ref`");
        return Err(error.with_help("write the key as an attribute, and the value or the bean inside the entry"));
    }
    match references(node).find(|id| !id.starts_with("org.fcrepo.")) {
        Some(id) if referred_maps(node).is_empty() && !contents(node).any(|inner| is_entry(&inner)) => {
            let error = place(xml, node).error(RULE, format!("{} is not a map in this file", quote(id)));
            Err(error.with_help("copy the map into this file"))
        }
        _ => Ok(()),
    }
}

/// Refuses a file of another kind, which would read as one that configures nothing.
pub fn check_kind(xml: &Xml<'_>, words: &[&str], kind: &str) -> Result<()> {
    let is_telling = |node: Node<'_, '_>| {
        let names = [node.tag_name().name(), class(node), xml::attribute(node, "name").unwrap_or_default()];
        names.iter().any(|name| words.iter().any(|word| name.contains(word)))
    };
    if xml::elements(xml.root()).next().is_none() || xml.root().descendants().any(is_telling) {
        return Ok(());
    }
    let error = place(xml, xml.root()).error(RULE, format!("this file holds no {kind} of FeSL"));
    Err(error.with_help("check that this is the file you meant"))
}

/// The keys and values at or below an element, in any of the ways that these files write them.
pub fn settings<'a>(node: Node<'a, '_>) -> impl Iterator<Item = (&'a str, String)> {
    contents(node).filter_map(|element| {
        let first_of = |names: &[&str]| names.iter().find_map(|name| xml::attribute(element, name));
        let key = first_of(&["key", "name", "from"])?;
        let written = || xml::trim(&xml::text(xml::children(element, "value").next().unwrap_or(element))).to_owned();
        let value = first_of(&["value", "to"]).map_or_else(written, str::to_owned);
        (!value.is_empty()).then_some((key, value))
    })
}
