//! What the server's finders supply: from the users file, the clock and the object.

use std::sync::Arc;

use super::id;
use super::objects::{Loaded, Objects};
use super::pid::namespace;
use super::vocabulary::{CORE, FOUND_TYPES, HAS_MODEL};
use crate::engine::{Finder, Found};
use crate::repository::foxml::{Content, Datastream, MODEL, Object, VIEW, fedora_date};
use crate::repository::hydra;
use crate::repository::users::Users;
use crate::source::Result;
use crate::source::words::quote;
use crate::xacml::value::{Clock, Value};
use crate::xacml::{Attribute, Origin, Request, Section};

/// The finder for one request.
pub struct Finders<'a> {
    pub users: &'a Users,
    pub clock: &'a Clock,
    pub object: Option<(&'a Objects, &'a Loaded)>,
    pub datastream: Option<&'a str>,
}

impl Finder for Finders<'_> {
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        match (attribute.section(), self.object) {
            (Section::Subject, _) if attribute.category().is_none() => {
                let user = request.text(CORE.login).and_then(|name| self.users.get(name));
                let own = user.and_then(|user| user.attributes.iter().find(|(name, _)| name == attribute.id()));
                Ok(own.and_then(|(_, values)| convert(attribute, values, "the users file")))
            }
            (Section::Environment, _) => match now(self.clock, attribute.id()) {
                Some(text) => Ok(convert(attribute, [text], "the clock")),
                None => self.clock.find(attribute, request),
            },
            (Section::Resource, Some((objects, loaded))) => {
                let is_of_datastream = attribute.id().starts_with(id!("resource:datastream:"));
                let datastreams = &loaded.object.datastreams;
                let wanted = self.datastream.filter(|_| is_of_datastream);
                let position = wanted.and_then(|id| datastreams.iter().position(|datastream| datastream.id == id));
                loaded.remember(attribute, position, || match position {
                    Some(position) => of_datastream(objects, &loaded.object, &datastreams[position], attribute),
                    None => of_object(objects, &loaded.object, attribute),
                })
            }
            _ => Ok(None),
        }
    }
}

/// As [`in_type_of`], if the finders convert to that type at all.
pub fn convert<T: AsRef<str>>(
    attribute: Attribute,
    texts: impl IntoIterator<Item = T>,
    origin: impl Into<Origin>,
) -> Option<Found> {
    FOUND_TYPES.contains(&attribute.data_type()).then(|| in_type_of(attribute, texts, origin))?
}

/// Texts in the type that is asked for. As on the server, one that is not of that type is left out.
pub fn in_type_of<T: AsRef<str>>(
    attribute: Attribute,
    texts: impl IntoIterator<Item = T>,
    origin: impl Into<Origin>,
) -> Option<Found> {
    let values: Arc<[Value]> =
        texts.into_iter().filter_map(|text| Value::parse(attribute.data_type(), text.as_ref()).ok()).collect();
    (!values.is_empty()).then(|| Found { values, origin: origin.into() })
}

/// One of Fedora's three clock attributes, which are always in UTC.
pub fn now(clock: &Clock, id: &str) -> Option<String> {
    let part = id.strip_prefix(id!("environment:current"))?;
    let whole = fedora_date(&clock.date_time().to_string())?;
    let (date, time) = whole.split_once('T')?;
    match part {
        "Date" => Some(format!("{date}Z")),
        "Time" => Some(time.to_owned()),
        "DateTime" => Some(whole),
        _ => None,
    }
}

fn origin(object: &Object, datastream: Option<&Datastream>, line: usize) -> String {
    let (slash, id) = datastream.map_or(("", ""), |datastream| ("/", &datastream.id));
    format!("{}{slash}{id} ({}:{line})", object.pid, object.file.display())
}

fn date(object: &Object, text: &str, line: usize) -> Result<String> {
    fedora_date(text).ok_or_else(|| {
        let error = object.place(line).error("foxml", format!("{} is not a date", quote(text)));
        error.with_help("write it as `2010-04-20T08:57:01.125Z`")
    })
}

fn of_object(objects: &Objects, object: &Object, attribute: Attribute) -> Result<Option<Found>> {
    let found = |texts: &[&str], line| convert(attribute, texts, origin(object, None, line));
    let dated = |namespace, name| match object.property(namespace, name) {
        Some(property) => Ok(found(&[&date(object, &property.value, property.line)?], property.line)),
        None => Ok(None),
    };
    Ok(match attribute.id() {
        id!("resource:object:pid") => found(&[&object.pid], object.line),
        id!("resource:object:namespace") => found(&[namespace(&object.pid)], object.line),
        id!("resource:object:state") => {
            found(&[object.state], object.property(MODEL, "state").map_or(object.line, |state| state.line))
        }
        id!("resource:object:owner") => object
            .property(MODEL, "ownerId")
            .and_then(|owner| found(&objects.separator.split(&owner.value), owner.line)),
        id!("resource:object:createdDate") => dated(MODEL, "createdDate")?,
        id!("resource:object:lastModifiedDate") => dated(VIEW, "lastModifiedDate")?,
        HAS_MODEL => {
            let relations = object.datastream("RELS-EXT");
            let line = relations.map_or(object.line, |relations| relations.line);
            convert(attribute, objects.store.models(object)?, origin(object, relations, line))
        }
        id if hydra::ATTRIBUTES.contains(&id) => {
            let Some(rights) = object.datastream(hydra::DATASTREAM) else { return Ok(None) };
            let texts = hydra::values(&objects.store.content(object, rights)?, id)?;
            Found::parse(attribute, texts, origin(object, Some(rights), rights.line))?
        }
        _ => None,
    })
}

fn of_datastream(
    objects: &Objects,
    object: &Object,
    stream: &Datastream,
    attribute: Attribute,
) -> Result<Option<Found>> {
    let is_elsewhere = matches!(stream.control_group, "E" | "R");
    let text = match attribute.id().strip_prefix(id!("resource:datastream:")).unwrap_or_default() {
        "id" => Some(stream.id.clone()),
        "state" => Some(stream.state.to_owned()),
        "mimeType" => Some(stream.mime_type.clone()),
        "formatUri" => stream.format_uri.clone(),
        "infoType" => Some(String::new()),
        "createdDate" => stream.created.as_ref().map(|text| date(object, text, stream.line)).transpose()?,
        "locationType" => Some(if is_elsewhere { "URL" } else { "INTERNAL_ID" }.to_owned()),
        "location" => Some(match &stream.content {
            Content::Location(url) if is_elsewhere => url.clone(),
            _ => format!("{}+{}+{}", object.pid, stream.id, stream.version),
        }),
        "contentLength" => Some(match stream.size {
            None if stream.control_group == "X" => objects.store.content(object, stream)?.text().len().to_string(),
            size => size.unwrap_or(-1).to_string(),
        }),
        _ => None,
    };
    Ok(convert(attribute, text, origin(object, Some(stream), stream.line)))
}
