//! What FeSL supplies when a policy asks: roles, the clock, and the configured relationships and queries.

use oxrdf::{NamedNode, NamedOrBlankNode, Term, Triple};

use super::config::Lookup;
use super::hierarchy::end_of;
use super::objects::{INFO, Objects};
use super::server::Fesl;
use super::vocabulary::ROLE;
use crate::engine::{Finder, Found};
use crate::fedora::v3::attributes::in_type_of;
use crate::fedora::v3::vocabulary::{self as v3, CORE, HAS_MODEL};
use crate::repository::foxml::Object;
use crate::repository::hydra;
use crate::source::Result;
use crate::xacml::{Attribute, Request, Section};

impl Finder for Fesl {
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        let supplied = self.config.supplied.iter().rfind(|supplied| supplied.attribute.has_name_of(attribute));
        let lookup = supplied.map(|supplied| &supplied.lookup);
        let resource = || self.objects.as_ref().zip(request.resource_id().and_then(end_of));
        match (lookup, attribute.section()) {
            (Some(Lookup::Relationship { predicate, is_of_object }), _) => {
                let Some((objects, (pid, datastream))) = resource() else { return Ok(None) };
                let subject = iri(pid, datastream.filter(|_| !is_of_object));
                self.related(objects, pid, &subject, predicate, attribute)
            }
            (Some(Lookup::Query(definition)), _) => {
                let Some((objects, (pid, datastream))) = resource().filter(|_| self.config.links.has_index) else {
                    return Ok(None);
                };
                let (resource, object) = (iri(pid, datastream), iri(pid, None));
                let arguments = definition.arguments(&resource, &object);
                objects.load(pid)?.remember(attribute, &arguments, || {
                    let values = definition.query()?.values(objects.graph()?, &arguments);
                    let values = values.map_err(|error| error.at(&definition.place))?;
                    Ok(in_type_of(attribute, &values, format!("the query at {}", definition.place)))
                })
            }
            (Some(Lookup::Foreign(..)), Section::Subject) => Ok(self.of_user(attribute, attribute.id(), request)),
            (None, Section::Subject) if attribute == *ROLE => Ok(self.of_user(attribute, v3::ROLE, request)),
            (None, Section::Resource) if hydra::ATTRIBUTES.contains(&attribute.id()) => {
                resource().map_or(Ok(None), |(objects, (pid, _))| rights(objects, pid, attribute))
            }
            (None, Section::Environment) => self.clock.find(attribute, request),
            _ => Ok(None),
        }
    }
}

fn iri(pid: &str, datastream: Option<&str>) -> String {
    datastream.map_or_else(|| [INFO, pid].concat(), |id| [INFO, pid, "/", id].concat())
}

impl Fesl {
    fn of_user(&self, attribute: Attribute, name: &str, request: &Request) -> Option<Found> {
        let user = self.users.get(request.text(CORE.login)?)?;
        in_type_of(attribute, &user.attributes.iter().find(|(other, _)| other == name)?.1, "the users file")
    }

    fn related(
        &self,
        objects: &Objects,
        pid: &str,
        subject: &str,
        predicate: &str,
        attribute: Attribute,
    ) -> Result<Option<Found>> {
        let loaded = objects.load(pid)?;
        let known = || match self.config.links.has_index {
            true => objects.store.triples(&loaded.object),
            false => stated(objects, &loaded.object),
        };
        let triples = loaded.triples.get_or_init(known).as_ref().map_err(Clone::clone)?;
        let is_wanted = |triple: &&Triple| {
            triple.predicate == predicate
                && matches!(&triple.subject, NamedOrBlankNode::NamedNode(node) if *node == subject)
        };
        let texts = triples.iter().filter(is_wanted).filter_map(|triple| match &triple.object {
            Term::NamedNode(node) => Some(node.as_str()),
            Term::Literal(literal) => Some(literal.value()),
            Term::BlankNode(_) => None,
        });
        let mut texts: Vec<&str> = texts.collect();
        texts.sort_unstable();
        texts.dedup();
        Ok(in_type_of(attribute, &texts, format!("{} ({})", &subject[INFO.len()..], loaded.object.file.display())))
    }
}

/// What the server knows of an object without its resource index.
fn stated(objects: &Objects, object: &Object) -> Result<Vec<Triple>> {
    let node = |iri: String| NamedNode::new_unchecked(iri);
    let has_model = |model| Triple::new(node(iri(&object.pid, None)), node(HAS_MODEL.into()), node(model));
    let mut triples: Vec<Triple> = objects.store.models(object)?.into_iter().map(has_model).collect();
    for id in ["RELS-EXT", "RELS-INT"] {
        triples.extend(objects.store.relations(object, id)?);
    }
    Ok(triples)
}

fn rights(objects: &Objects, pid: &str, attribute: Attribute) -> Result<Option<Found>> {
    let object = &objects.load(pid)?.object;
    let Some(datastream) = object.datastream(hydra::DATASTREAM) else { return Ok(None) };
    let own = hydra::values(&objects.store.content(object, datastream)?, attribute.id())?;
    Found::parse(attribute, own, format!("{pid}/{} ({})", datastream.id, object.place(datastream.line)))
}
