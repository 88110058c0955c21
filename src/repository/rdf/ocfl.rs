//! Fedora 6's own storage: the current files of each OCFL object, named by the headers that Fedora keeps beside them.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use oxrdf::vocab::xsd;
use oxrdf::{Literal, NamedNode, Term, Triple};
use rayon::prelude::*;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::layout::{Content, Entry, Naming};
use super::names::BaseUrl;
use super::syntax::Syntax;
use super::vocabulary::{BINARY, CONTAINER, HAS_MIME_TYPE, NON_RDF_SOURCE, RESOURCE, TYPE};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, Source};

const RULE: &str = "ocfl";

type FilesByDigest = BTreeMap<String, Vec<String>>;

#[derive(Deserialize)]
struct Inventory {
    head: String,
    manifest: FilesByDigest,
    versions: BTreeMap<String, Version>,
}

#[derive(Deserialize)]
struct Version {
    state: FilesByDigest,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Headers {
    id: String,
    interaction_model: String,
    #[serde(default)]
    deleted: bool,
    content_path: Option<String>,
    mime_type: Option<String>,
    created_by: Option<String>,
    created_date: Option<String>,
}

pub fn marks_object(file: &Path) -> bool {
    file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"0=ocfl_object_"))
}

pub fn entries(objects: &[&Path], findings: &mut Vec<Diagnostic>) -> Vec<Entry> {
    let read: Vec<_> = objects.par_iter().map(|object| object_entries(object)).collect();
    read.into_iter().filter_map(|object| object.map_err(|error| findings.push(error)).ok()).flatten().collect()
}

fn object_entries(object: &Path) -> Result<Vec<Entry>> {
    // With automatic versioning off, the newest state is kept apart from the numbered versions.
    let draft = object.join("extensions/0005-mutable-head/head/inventory.json");
    let source = Source::read(&if draft.is_file() { draft } else { object.join("inventory.json") })?;
    let current = current_files(&source, object)?;
    let mut entries = Vec::new();
    for (_, file) in current.iter().filter(|(name, _)| name.starts_with(".fcrepo/")) {
        let header_source = Source::read(file)?;
        let headers: Headers = parse(&header_source)?;
        if headers.deleted {
            continue;
        }
        let name = BaseUrl::default().path_of(&headers.id).ok_or_else(|| {
            header_source.error(RULE, format!("{} is not the identifier of a resource", quote(&headers.id)))
        })?;
        if let Some(logical) = &headers.content_path {
            let missing = || source.error(RULE, format!("the inventory lacks {}", quote(logical)));
            let is_binary = headers.interaction_model == NON_RDF_SOURCE;
            let content = if is_binary { Content::Binary } else { Content::Rdf(Some(Syntax::Turtle)) };
            entries.push(Entry::new(
                current.get(logical).ok_or_else(missing)?.clone(),
                content,
                name.clone(),
                Naming::Exact,
            ));
        }
        entries.push(Entry::new(file.clone(), Content::OcflHeaders, name, Naming::Exact));
    }
    if !current.keys().any(|name| name.starts_with(".fcrepo/")) {
        return Err(source.error(RULE, "this OCFL object was not written by Fedora: it has no `.fcrepo` headers"));
    }
    Ok(entries)
}

/// Where each file of the newest version is stored.
fn current_files(source: &std::sync::Arc<Source>, object: &Path) -> Result<BTreeMap<String, PathBuf>> {
    let mut inventory: Inventory = parse(source)?;
    let broken = |what: &str| source.error(RULE, format!("the inventory has no usable entry for {}", quote(what)));
    let head = inventory.versions.remove(&inventory.head).ok_or_else(|| broken(&inventory.head))?;
    let stays_inside =
        |stored: &&String| Path::new(stored).components().all(|part| matches!(part, Component::Normal(_)));
    let mut current = BTreeMap::new();
    for (digest, names) in head.state {
        let stored = inventory.manifest.get(&digest).and_then(|stored| stored.iter().find(stays_inside));
        let file = object.join(stored.ok_or_else(|| broken(&digest))?);
        current.extend(names.into_iter().map(|name| (name, file.clone())));
    }
    Ok(current)
}

fn parse<T: DeserializeOwned>(source: &std::sync::Arc<Source>) -> Result<T> {
    serde_json::from_str(&source.text()).map_err(|error| {
        source
            .line_span(error.line())
            .error(RULE, format!("not what Fedora writes into OCFL: {}", quote(error.to_string())))
    })
}

/// The triples that the server makes from a resource's headers.
pub fn header_triples(source: &std::sync::Arc<Source>, resource: &str) -> Result<Vec<Triple>> {
    let headers: Headers = parse(source)?;
    let iri = |iri: &str| Term::from(NamedNode::new_unchecked(iri));
    let mut properties = vec![(TYPE, iri(RESOURCE))];
    match headers.interaction_model.as_str() {
        NON_RDF_SOURCE => properties.extend([NON_RDF_SOURCE, BINARY].map(|class| (TYPE, iri(class)))),
        model if model.ends_with("Container") => {
            let classes =
                [model, CONTAINER, "http://www.w3.org/ns/ldp#Container", "http://www.w3.org/ns/ldp#RDFSource"];
            properties.extend(classes.map(|class| (TYPE, iri(class))));
        }
        _ => return Ok(Vec::new()),
    }
    let literals = [
        (HAS_MIME_TYPE, headers.mime_type, xsd::STRING),
        ("http://fedora.info/definitions/v4/repository#createdBy", headers.created_by, xsd::STRING),
        ("http://fedora.info/definitions/v4/repository#created", headers.created_date, xsd::DATE_TIME),
    ];
    for (predicate, value, datatype) in literals {
        properties.extend(value.map(|value| (predicate, Literal::new_typed_literal(value, datatype).into())));
    }
    let triple = |(predicate, object)| {
        Triple::new(NamedNode::new_unchecked(resource), NamedNode::new_unchecked(predicate), object)
    };
    Ok(properties.into_iter().map::<Triple, _>(|property: (&str, Term)| triple(property)).collect())
}
