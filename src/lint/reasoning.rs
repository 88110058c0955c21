//! Runs the lints that reason about all requests, on each program that the site can put in force.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use foldhash::HashSet;
use rayon::prelude::*;

use super::site::{Site, identity, position};
use super::study::Study;
use super::{Check, Lint, removal};
use crate::analysis::{Doubt, Space};
use crate::engine::{Linker, Node, Program, Top};
use crate::server::Profile;
use crate::source::words::{count, list, quote};
use crate::source::{Diagnostic, Severity, Span};
use crate::xacml::{Catalog, Policy};

pub static UNDECIDED: Lint = Lint {
    name: "undecided",
    level: Severity::Note,
    what: "Some lints could neither find a fault nor rule one out.",
    why: "The analysis is exact for comparisons with constants, bags and logic. It does not see through arithmetic, \
        XPath or computed text, and it stops at a limit on its work. No finding then proves nothing.",
    example: "integer-greater-than(integer-multiply(width, height), 1000)",
    fix: "Compare attributes with constants where you can, and cover the rest with cases for `fxacml test`.",
    check: Check::Elsewhere,
};

struct Job {
    program: Program,
    /// How many of its first members another job has studied.
    skipped: usize,
    /// Whether it is all that decides somewhere, so that what it fails to grant or forbid means something.
    is_in_force: bool,
}

#[derive(Default)]
struct Found {
    findings: Vec<Diagnostic>,
    doubts: Vec<(Doubt, &'static str)>,
    /// The rules that this program cannot do without.
    needed: Vec<Span>,
}

pub fn run(site: &Site<'_>, lints: &[&Lint], findings: &mut Vec<Diagnostic>) {
    let jobs = if site.is_whole { jobs(site) } else { separate_jobs(site, findings) };
    let study = |job: &Job| study(site, job, lints);
    let found: Vec<Found> =
        if jobs.len() > 1 { jobs.par_iter().map(study).collect() } else { jobs.iter().map(study).collect() };
    let needed: HashSet<_> = found.iter().flat_map(|found| &found.needed).map(position).collect();
    // A policy that several programs share gets one finding of a kind, and loses a rule only if all can spare it.
    let mut seen = HashSet::default();
    for finding in found.iter().flat_map(|found| &found.findings) {
        let at = finding.span.as_ref().map(position);
        let is_refuted = removal::is_claimed_by(finding) && at.is_some_and(|at| needed.contains(&at));
        if !is_refuted && seen.insert((finding.rule, at)) {
            findings.push(finding.clone());
        }
    }
    report_doubts(found.iter().flat_map(|found| &found.doubts), site, findings);
}

/// The server's own program, those of its resources, and each policy that none of these reaches.
fn jobs(site: &Site<'_>) -> Vec<Job> {
    let shared = site.server.program();
    let mut jobs = vec![Job { program: shared.clone(), skipped: 0, is_in_force: true }];
    // In Fedora 4 one policy governs alone; of several, it is not known which is the default.
    if site.server.profile() == Profile::Fedora4 && shared.members().count() > 1 {
        jobs = shared.members().map(|node| alone(site, Arc::clone(node))).collect();
    }
    if site.server.profile() == Profile::Webac {
        return jobs;
    }
    let mut reached: HashSet<_> = shared.nodes().into_iter().map(|node| identity(&node.policy)).collect();
    let mut tops: HashSet<_> = shared.members().map(|node| identity(&node.policy)).collect();
    for &local in &site.locals {
        if let Some(own) = local.members().last().filter(|own| tops.insert(identity(&own.policy))) {
            if !own.children.is_empty() {
                reached.extend(local.nodes().into_iter().map(|node| identity(&node.policy)));
            }
            reached.insert(identity(&own.policy));
            jobs.push(Job { program: local.clone(), skipped: local.members().count() - 1, is_in_force: true });
        }
    }
    if site.server.documents().iter().any(|document| !reached.contains(&identity(document))) {
        let catalog = Catalog::new(site.server.documents().to_vec());
        let mut linker = Linker::new(&catalog);
        let spare = catalog.unreferenced().into_iter().filter(|document| !reached.contains(&identity(document)));
        jobs.extend(spare.map(|document| alone(site, linker.link(document))));
    }
    jobs
}

fn alone(site: &Site<'_>, node: Arc<Node>) -> Job {
    let program = Program::new(site.server.program().dialect(), Top::Alone, vec![node]);
    Job { program, skipped: 0, is_in_force: false }
}

/// With a part of the set missing, only what holds of a document by itself is sure to be true.
fn separate_jobs(site: &Site<'_>, findings: &mut Vec<Diagnostic>) -> Vec<Job> {
    let stands_alone = |document: &&&Arc<Policy>| {
        let mut references = 0;
        document.walk(&mut |policy| references += policy.references().count());
        references == 0
    };
    if site.server.profile() == Profile::Webac || site.documents.is_empty() {
        return Vec::new();
    }
    let message = "not everything loads, so how the files work together is not checked";
    findings.push(Diagnostic::note(UNDECIDED.name, message).with_help("mend the errors, and run `fxacml lint` again"));
    site.documents.iter().filter(stands_alone).map(|document| alone(site, Linker::alone(document))).collect()
}

fn study(site: &Site<'_>, job: &Job, lints: &[&Lint]) -> Found {
    let mut space = Space::new();
    let model = space.model(&job.program);
    let mut study = Study::new(site, &job.program, &model, space);
    // A model that did not fit lacks its later places.
    let first = if job.skipped == 0 { 0 } else { model.places[0].children.get(job.skipped).copied().unwrap_or(0) };
    let places = first..model.places.len();
    // Last to first, so that of two rules that repeat each other the later is reported.
    let own = places.clone().rev().filter(|_| site.server.profile() != Profile::Webac);
    let steps = [None].into_iter().chain(own.map(Some)).flat_map(|place| lints.iter().map(move |lint| (place, lint)));
    for (place, lint) in steps {
        study.lint = lint.name;
        let proved = study.findings.len();
        match (&lint.check, place) {
            (Check::Access(check), None) if job.is_in_force => check(&mut study, places.clone()),
            (Check::Place(check), Some(place)) => check(&mut study, place),
            _ => continue,
        }
        if let Err(doubt) = study.space.check_room() {
            study.findings.truncate(proved);
            let reasoned = lints.iter().filter(|lint| matches!(lint.check, Check::Place(_) | Check::Access(_)));
            study.doubts.extend(reasoned.map(|lint| (doubt.clone(), lint.name)));
            break;
        }
    }
    let claimed: HashSet<_> = study
        .findings
        .iter()
        .filter(|finding| removal::is_claimed_by(finding))
        .filter_map(|finding| finding.span.as_ref())
        .map(position)
        .collect();
    let rules = places.filter_map(|place| study.rule_at(place));
    let needed = rules.map(|rule| &rule.span).filter(|span| !claimed.contains(&position(span))).cloned().collect();
    Found { needed, findings: study.findings, doubts: study.doubts }
}

/// One note for each cause, however many checks it hindered.
fn report_doubts<'d>(
    doubts: impl Iterator<Item = &'d (Doubt, &'static str)>,
    site: &Site<'_>,
    findings: &mut Vec<Diagnostic>,
) {
    let mut causes: BTreeMap<_, (&Doubt, BTreeSet<&str>, usize)> = BTreeMap::new();
    for (doubt, lint) in doubts {
        let cause = causes.entry((doubt.span.as_ref().map(position), &doubt.reason));
        let (_, lints, checks) = cause.or_insert((doubt, BTreeSet::new(), 0));
        lints.insert(lint);
        *checks += 1;
    }
    for (doubt, lints, checks) in causes.into_values() {
        let lints = list(lints.iter().map(quote), "and", 5);
        let message = format!("{} by {lints} ended undecided, because {}", count(checks, "check"), doubt.reason);
        let mut note =
            Diagnostic::note(UNDECIDED.name, message).with_help("cover these rules with cases for `fxacml test`");
        note.span = doubt.span.clone().or_else(|| Some(site.documents.first()?.span.clone()));
        findings.push(note);
    }
}
