//! Checks the policies, and all else that bears on access, inside every object.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use foldhash::HashSet;

use super::objects::{Objects, Places};
use crate::engine::Program;
use crate::fedora::strays;
use crate::repository::foxml::{self, Content, Object, Store};
use crate::repository::hydra;
use crate::source::{Diagnostic, Severity};
use crate::validate::Checker;
use crate::validate::schema::Schema;
use crate::xacml::{Dialect, Policy};

/// Past this many objects, one compiled copy of a policy stands for all with the same text.
const EXACT_PLACES: usize = 10_000;

/// Returns the objects whose own policy loads. `is_configured` says that the server's switches are known.
pub(super) fn all(
    objects: &Objects,
    documents: &[Arc<Policy>],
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
    let (mut programs, mut left_out) = (Vec::new(), Vec::new());
    for checked in objects.store.map_objects(check) {
        let checked = checked.or_else(|error| match error.file() {
            Some(template) if error.rule == foxml::NO_PID => foxml::read(template.as_ref()).and_then(check),
            _ => Err(error),
        });
        let (program, found) = match checked {
            Ok(checked) => checked,
            Err(error) if error.is_error() => (None, vec![error]),
            Err(stray) => {
                left_out.push(stray);
                continue;
            }
        };
        programs.extend(program);
        findings.extend(found.into_iter().filter(|finding| reported.insert(finding.to_string())));
    }
    findings.extend(strays::note(&left_out, documents));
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
