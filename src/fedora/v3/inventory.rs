//! Passes over all objects: to list them for an audit, and to check the policies inside them.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::HashSet;
use oxrdf::{NamedOrBlankNode, Term};

use super::ask;
use super::objects::{Objects, Places};
use super::server::Fedora3;
use crate::engine::Program;
use crate::repository::foxml::{self, Content, Object, Store};
use crate::repository::hydra;
use crate::server::Inventory;
use crate::server::inventory::{Resource, Restriction};
use crate::source::{Diagnostic, Result, Severity};
use crate::validate::Checker;
use crate::validate::schema::Schema;
use crate::xacml::{Dialect, Request};

/// Past this many objects, one compiled copy of a policy stands for all with the same text.
const EXACT_PLACES: usize = 10_000;

struct Files<'a> {
    server: &'a Fedora3,
    objects: &'a Objects,
    paths: Vec<Result<PathBuf>>,
}

pub(super) fn of<'a>(server: &'a Fedora3, objects: &'a Objects) -> Result<Box<dyn Inventory + 'a>> {
    let paths: Vec<_> = objects.store.files().collect();
    match paths.first() {
        Some(Err(error)) if !objects.store.is_present() => {
            Err(error.clone().with_help("the object store should be here; name another with `--repository`"))
        }
        _ => Ok(Box::new(Files { server, objects, paths })),
    }
}

impl Inventory for Files<'_> {
    fn count(&self) -> usize {
        self.paths.len()
    }

    fn resource(&self, position: usize) -> Result<Resource> {
        let loaded = self.objects.read(self.paths[position].as_ref().map_err(Clone::clone)?)?;
        resource(&self.objects.store, &loaded.object)
    }

    fn change_user(&self, request: &mut Request, user: &str) -> bool {
        ask::change_user(self.server, request, user)
    }
}

/// An object as an audit sees it.
pub fn resource(store: &Store, object: &Object) -> Result<Resource> {
    Ok(Resource {
        id: object.pid.clone(),
        datastreams: object.datastreams.iter().map(|datastream| datastream.id.clone()).collect(),
        file: Some(Arc::clone(&object.file)),
        restrictions: restrictions(store, object)?,
    })
}

/// Islandora's `isViewableByRole` and its three siblings.
fn restrictions(store: &Store, object: &Object) -> Result<Vec<Restriction>> {
    let mut found: Vec<Restriction> = Vec::new();
    for id in ["RELS-EXT", "RELS-INT"] {
        match object.datastream(id).map(|datastream| &datastream.content) {
            Some(Content::Inline(text, _)) if memchr::memmem::find(text.as_bytes(), b"ableBy").is_none() => continue,
            _ => {}
        }
        for triple in store.relations(object, id)? {
            let (is_on_change, is_role) = match triple.predicate.as_str().rsplit(['#', '/']).next() {
                Some("isViewableByUser") => (false, false),
                Some("isViewableByRole") => (false, true),
                Some("isManageableByUser") => (true, false),
                Some("isManageableByRole") => (true, true),
                _ => continue,
            };
            let datastream = match &triple.subject {
                NamedOrBlankNode::NamedNode(subject) => subject.as_str().splitn(3, '/').nth(2).map(str::to_owned),
                NamedOrBlankNode::BlankNode(_) => None,
            };
            let name = match &triple.object {
                Term::Literal(name) => name.value().trim().to_owned(),
                other => other.to_string(),
            };
            let same = |other: &Restriction| other.datastream == datastream && other.is_on_change == is_on_change;
            let position = found.iter().rposition(same).unwrap_or_else(|| {
                found.push(Restriction { datastream, is_on_change, ..Restriction::default() });
                found.len() - 1
            });
            let restriction = &mut found[position];
            if is_role { &mut restriction.roles } else { &mut restriction.users }.push(name);
        }
    }
    Ok(found)
}

/// Checks every object, and returns those whose own policy loads. `is_configured` says that the server's switches are known.
pub(super) fn check_all(
    objects: &Objects,
    is_configured: bool,
    findings: &mut Vec<Diagnostic>,
) -> Vec<(String, Program)> {
    let seen = AtomicUsize::new(0);
    let check = |object: Object| {
        let places =
            if seen.fetch_add(1, Ordering::Relaxed) < EXACT_PLACES { Places::Exact } else { Places::OfAnyCopy };
        let mut found = Vec::new();
        let program = check_policy(objects, &object, places, is_configured, &mut found);
        check_other_datastreams(&objects.store, &object, &mut found);
        Ok((program.map(|program| (object.pid, program)), found))
    };
    // Objects that share a policy would each report its faults.
    let mut reported: HashSet<String> = findings.iter().map(ToString::to_string).collect();
    let mut programs = Vec::new();
    for checked in objects.store.map_objects(check) {
        let checked = checked.or_else(|error| match error.file() {
            Some(template) if error.rule == foxml::NO_PID => foxml::read(template.as_ref()).and_then(check),
            _ => Err(error),
        });
        // Files of other kinds have been sorted out, and reported, by whoever chose the paths.
        let (program, found) =
            checked.unwrap_or_else(|error| (None, Vec::from_iter(error.is_error().then_some(error))));
        programs.extend(program);
        findings.extend(found.into_iter().filter(|finding| reported.insert(finding.to_string())));
    }
    programs
}

fn check_policy(
    objects: &Objects,
    object: &Object,
    places: Places,
    is_configured: bool,
    findings: &mut Vec<Diagnostic>,
) -> Option<Program> {
    let own = objects.policy(object, places).map_err(|error| findings.push(error)).ok()??;
    let (mut found, program) = (own.findings.clone(), own.ruling.as_ref().ok().cloned());
    if !objects.strictness.checks_schema() {
        let mut strict = Vec::new();
        Checker { dialect: Dialect::Fedora3, schema: Some(&Schema::embedded()) }.policy(&own.source, &mut strict);
        match (&program, is_configured) {
            (Some(_), true) => {
                found.extend(strict.into_iter().filter(|finding| finding.rule == "schema").map(|mut fault| {
                    fault.message.push_str("; this server does not check objects' policies, and loads it");
                    fault.with_severity(Severity::Warning)
                }))
            }
            _ if strict.iter().any(Diagnostic::is_error) => found = strict,
            _ => {}
        }
    }
    findings.append(&mut found);
    program
}

/// What else an object holds that bears on access: FeSL's policy, and relations and rights that are in the file itself.
fn check_other_datastreams(store: &Store, object: &Object, findings: &mut Vec<Diagnostic>) {
    for datastream in &object.datastreams {
        let is_at_hand = matches!(datastream.content, Content::Inline(..) | Content::Base64(..));
        let fault = match datastream.id.as_str() {
            "FESLPOLICY" => store.content(object, datastream).map(|source| {
                Checker { dialect: Dialect::Fedora, schema: Some(&Schema::embedded()) }.policy(&source, findings);
            }),
            "RELS-EXT" | "RELS-INT" if is_at_hand => store.relations(object, &datastream.id).map(drop),
            hydra::DATASTREAM if is_at_hand => {
                let rights = store.content(object, datastream).and_then(|source| hydra::attributes(&source));
                rights.map(drop).map_err(|error| error.with_severity(Severity::Warning))
            }
            _ => Ok(()),
        };
        findings.extend(fault.err());
    }
}
