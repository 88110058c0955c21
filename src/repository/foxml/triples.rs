//! The triples that an object states, as Fedora's resource index would hold them.

use oxrdf::vocab::xsd;
use oxrdf::{Literal, NamedNode, NamedOrBlankNode, Term, Triple};

use super::object::{Object, fedora_date};
use super::relations::{STATEMENTS, too_many};
use super::store::Store;
use crate::source::Result;
use crate::source::xml::{self, Xml};

pub const MODEL: &str = "info:fedora/fedora-system:def/model#";
pub const VIEW: &str = "info:fedora/fedora-system:def/view#";
const DUBLIN_CORE: &str = "http://purl.org/dc/elements/1.1/";
/// The model that every object has without saying so, and the stem of its other versions.
const BASIC_MODEL: &str = "info:fedora/fedora-system:FedoraObject-3.0";
const BASIC_MODELS: &str = "info:fedora/fedora-system:FedoraObject-";

impl Store {
    /// The object's content models as `info:fedora/` URIs, with the basic one.
    pub fn models(&self, object: &Object) -> Result<Vec<String>> {
        Ok(models(object, &self.relations(object, "RELS-EXT")?))
    }

    /// `RELS-EXT`, `RELS-INT`, Dublin Core, and the properties of the object and of its datastreams.
    pub fn triples(&self, object: &Object) -> Result<Vec<Triple>> {
        let mut triples = self.relations(object, "RELS-EXT")?;
        let this = node("info:fedora/", &object.pid);
        let basic = Triple::new(this.clone(), node(MODEL, "hasModel"), node(BASIC_MODEL, ""));
        if !triples.contains(&basic) && models(object, &triples).iter().any(|model| model == BASIC_MODEL) {
            triples.push(basic);
        }
        triples.extend(self.relations(object, "RELS-INT")?);
        let mut state = |subject: &NamedNode, namespace, name: &str, value: Option<Term>| {
            triples.extend(value.map(|value| Triple::new(subject.clone(), node(namespace, name), value)));
        };
        let property = |namespace, name| object.property(namespace, name).map(|found| found.value.as_str());
        state(&this, MODEL, "state", Some(state_term(object.state)));
        state(&this, MODEL, "label", property(MODEL, "label").and_then(text_term));
        state(&this, MODEL, "ownerId", property(MODEL, "ownerId").and_then(text_term));
        state(&this, MODEL, "createdDate", property(MODEL, "createdDate").and_then(date_term));
        state(&this, VIEW, "lastModifiedDate", property(VIEW, "lastModifiedDate").and_then(date_term));
        for datastream in &object.datastreams {
            let part = node(this.as_str(), &format!("/{}", datastream.id));
            let is_volatile = matches!(datastream.control_group, "E" | "R");
            state(&this, VIEW, "disseminates", Some(part.clone().into()));
            state(&part, VIEW, "disseminationType", Some(node("info:fedora/*/", &datastream.id).into()));
            state(&part, VIEW, "isVolatile", text_term(&is_volatile.to_string()));
            state(&part, VIEW, "lastModifiedDate", datastream.created.as_deref().and_then(date_term));
            state(&part, VIEW, "mimeType", text_term(&datastream.mime_type));
            state(&part, MODEL, "state", Some(state_term(datastream.state)));
        }
        if let Some(datastream) = object.datastream("DC") {
            let source = self.content(object, datastream)?;
            let text = source.text();
            let xml = Xml::parse(&source, &text)?;
            if xml::elements(xml.root()).nth(STATEMENTS).is_some() {
                return Err(too_many(object, datastream));
            }
            for field in xml::elements(xml.root()).filter(|field| field.tag_name().namespace() == Some(DUBLIN_CORE)) {
                state(&this, DUBLIN_CORE, field.tag_name().name(), text_term(xml::trim(&xml::text(field))));
            }
        }
        Ok(triples)
    }
}

/// As on the server, a statement about any other subject gives the object no model.
fn models(object: &Object, relations: &[Triple]) -> Vec<String> {
    let (this, has_model) = (NamedOrBlankNode::from(node("info:fedora/", &object.pid)), node(MODEL, "hasModel"));
    let mut models: Vec<String> = Vec::new();
    for triple in relations.iter().filter(|triple| triple.subject == this && triple.predicate == has_model) {
        match &triple.object {
            Term::NamedNode(model) => models.push(model.as_str().to_owned()),
            Term::Literal(model) => models.push(model.value().to_owned()),
            _ => {}
        }
    }
    if !models.iter().any(|model| model.starts_with(BASIC_MODELS)) {
        models.push(BASIC_MODEL.to_owned());
    }
    models.sort_unstable();
    models.dedup();
    models
}

fn node(namespace: &str, name: &str) -> NamedNode {
    NamedNode::new_unchecked([namespace, name].concat())
}

fn state_term(state: &str) -> Term {
    let name = match state {
        "I" => "Inactive",
        "D" => "Deleted",
        _ => "Active",
    };
    node(MODEL, name).into()
}

fn text_term(text: &str) -> Option<Term> {
    (!text.is_empty()).then(|| Literal::new_simple_literal(text).into())
}

fn date_term(text: &str) -> Option<Term> {
    fedora_date(text).map(|date| Literal::new_typed_literal(date, xsd::DATE_TIME).into())
}
