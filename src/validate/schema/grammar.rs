//! What each element may have and hold, read from an embedded schema so that advice cannot disagree with it.

use std::collections::BTreeMap;

use roxmltree::{Document, Node};

use crate::source::words::{self, quote};
use crate::source::xml;

#[derive(Default)]
pub struct Grammar(BTreeMap<String, Form>);

#[derive(Default)]
pub struct Form {
    pub attributes: Vec<Attribute>,
    /// The places for child elements, in order.
    pub slots: Vec<Slot>,
}

pub struct Attribute {
    pub name: String,
    pub is_required: bool,
}

/// A place for one of several elements.
pub struct Slot {
    pub names: Vec<String>,
    pub is_optional: bool,
    pub repeats: bool,
}

impl Grammar {
    /// Understands only as much of XML Schema as the embedded schemas use.
    pub fn read(schema: &str) -> Grammar {
        let Ok(document) = Document::parse(schema) else { return Grammar::default() };
        let forms = xml::children(document.root_element(), "element").filter_map(|element| {
            let mut form = Form::default();
            if let Some(definition) = definition(element, "type", "complexType") {
                form.add(definition);
            }
            Some((element.attribute("name")?.to_owned(), form))
        });
        Grammar(forms.collect())
    }

    pub fn form(&self, element: &str) -> Option<&Form> {
        self.0.get(element)
    }

    /// The elements that may hold `element`.
    pub fn parents(&self, element: &str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(_, form)| form.slot(element).is_some()).map(|(name, _)| name.as_str())
    }
}

/// The top-level definition of this `kind` that an attribute of `node` names.
fn definition<'a, 'text>(node: Node<'a, 'text>, attribute: &str, kind: &'static str) -> Option<Node<'a, 'text>> {
    let name = node.attribute(attribute)?;
    xml::children(node.document().root_element(), kind).find(|found| found.attribute("name") == Some(name))
}

impl Form {
    fn add(&mut self, parent: Node<'_, '_>) {
        for node in xml::elements(parent) {
            match node.tag_name().name() {
                "attribute" => self.attributes.extend(node.attribute("name").map(|name| Attribute {
                    name: name.into(),
                    is_required: node.attribute("use") == Some("required"),
                })),
                "attributeGroup" => {
                    definition(node, "ref", "attributeGroup").into_iter().for_each(|group| self.add(group))
                }
                "element" | "choice" | "group" => self.slots.push(Slot::read(node)),
                _ => self.add(node),
            }
        }
    }

    pub fn has_attribute(&self, name: &str) -> bool {
        self.attribute_names().any(|known| known == name)
    }

    pub fn attribute_names(&self) -> impl Iterator<Item = &str> {
        self.attributes.iter().map(|attribute| attribute.name.as_str())
    }

    pub fn child_names(&self) -> impl Iterator<Item = &str> {
        self.slots.iter().flat_map(|slot| &slot.names).map(String::as_str)
    }

    /// The index of the first slot that `child` fits.
    pub fn slot(&self, child: &str) -> Option<usize> {
        self.slots.iter().position(|slot| slot.names.iter().any(|name| name == child))
    }

    /// `` `Description` (optional), then `Target`, then `Rule` (any number) ``.
    pub fn content(&self) -> String {
        self.slots.iter().map(Slot::describe).collect::<Vec<_>>().join(", then ")
    }
}

impl Slot {
    fn read(particle: Node<'_, '_>) -> Slot {
        let members = || definition(particle, "ref", "group").unwrap_or(particle).descendants();
        let names = members().filter_map(|member| member.attribute("ref"));
        Slot {
            names: names.map(|name| words::last_segment(name).to_owned()).collect(),
            is_optional: particle.attribute("minOccurs") == Some("0"),
            repeats: particle.has_attribute("maxOccurs") || members().any(|member| member.has_attribute("maxOccurs")),
        }
    }

    fn describe(&self) -> String {
        let how_many = match (self.is_optional, self.repeats) {
            (true, true) => " (any number)",
            (true, false) => " (optional)",
            (false, true) => " (one or more)",
            (false, false) => "",
        };
        format!("{}{how_many}", alternatives(&self.names))
    }
}

/// `` `A` or `B` ``; the many kinds of expression are not all named.
pub fn alternatives(names: &[String]) -> String {
    if names.iter().any(|name| name == "Apply") && names.iter().any(|name| name == "AttributeValue") {
        return "an expression, such as `Apply` or `AttributeValue`".into();
    }
    words::list(names.iter().map(quote), "or", 8)
}
