//! A site's own tests: cases that are evaluated, and invariants that are proved.

mod case;
mod coverage;
mod expect;
mod file;
mod generate;
mod invariant;
mod keys;
mod replay;
mod size;
mod starter;
mod wording;

use std::collections::BTreeSet;

use rayon::prelude::*;

pub use coverage::{Coverage, RulePlace};
pub use expect::Expect;
pub use file::{SUFFIX, find, read};
pub use generate::generate;
pub use starter::starter;
pub use wording::{string as toml_string, strings as toml_strings};

use crate::server::{Profile, Server};
use crate::source::{Diagnostic, Span};
use crate::xacml::{Decision, Request};

const RULE: &str = "test-file";

pub struct Test {
    pub name: String,
    /// Its heading in the test file.
    pub span: Span,
    pub expect: Expect,
    body: Body,
}

enum Body {
    Case(case::Case),
    Invariant(invariant::Invariant),
}

impl Test {
    /// `case` or `invariant`.
    pub fn kind(&self) -> &'static str {
        match self.body {
            Body::Case(_) => "case",
            Body::Invariant(_) => "invariant",
        }
    }
}

pub struct Tested<'t> {
    pub test: &'t Test,
    pub status: Status,
}

pub enum Status {
    Passed,
    Failed(Box<Failure>),
    /// An invariant that could be neither proved nor refuted, and why.
    Undecided(Diagnostic),
}

/// The first request that did not get what a test expects.
pub struct Failure {
    pub request: Request,
    /// Its position among the resources in the request's scope.
    pub position: usize,
    pub decision: Decision,
    pub deciders: Vec<RulePlace>,
    /// What was expected and what happened.
    pub message: String,
    /// Which of the test's requests failed, if it has several.
    pub among: Vec<String>,
    /// For an invariant, the request as a case to paste into a test file.
    pub counterexample: Option<String>,
}

impl Tested<'_> {
    /// One sentence on how the test went.
    pub fn summary(&self) -> String {
        match &self.status {
            Status::Passed => "passed".into(),
            Status::Failed(failure) => failure.message.clone(),
            Status::Undecided(reason) => reason.to_string(),
        }
    }
}

/// All that a run of tests found.
#[derive(Default)]
pub struct Run<'t> {
    pub results: Vec<Tested<'t>>,
    /// Why some tests have no result.
    pub errors: Vec<Diagnostic>,
    /// What the user should know of how the requests were built.
    pub notes: BTreeSet<String>,
    pub coverage: Coverage,
}

pub fn run<'t>(server: &dyn Server, tests: &'t [Test]) -> Run<'t> {
    // Found up front, because reading the repository uses the threads that would otherwise wait for it.
    let is_open = |test: &Test| matches!(&test.body, Body::Invariant(invariant) if invariant.ranges_over_resources());
    let mut findings = Vec::new();
    let special = if tests.iter().any(is_open) { special_resources(server, &mut findings) } else { Vec::new() };
    let add = |mut run: Run<'t>, test: &'t Test| {
        let status = match &test.body {
            Body::Case(case) => case.run(server, test.expect, &mut run),
            Body::Invariant(invariant) => invariant.prove(server, test, &special),
        };
        match status {
            Ok(status) => run.results.push(Tested { test, status }),
            Err(error) => run.errors.push(placed(error, &test.span)),
        }
        run
    };
    let mut run = tests.par_iter().fold(Run::default, add).reduce(Run::default, |mut run, mut more| {
        run.results.append(&mut more.results);
        run.errors.append(&mut more.errors);
        run.notes.append(&mut more.notes);
        run.coverage.merge(more.coverage);
        run
    });
    run.errors.append(&mut findings);
    run
}

/// The resources on which the site's shared policies do not tell the whole story.
fn special_resources(server: &dyn Server, findings: &mut Vec<Diagnostic>) -> Vec<String> {
    let local = server.local_programs(findings);
    // There, policies and roles pass down to resources that name none.
    match (server.profile() == Profile::Fedora4).then(|| server.inventory()) {
        Some(Ok(inventory)) => {
            let resources = (0..inventory.count()).map(|position| inventory.resource(position));
            resources
                .filter_map(|resource| resource.map_err(|error| findings.push(error)).ok())
                .map(|resource| resource.id)
                .collect()
        }
        _ => local.into_iter().map(|(resource, _)| resource).collect(),
    }
}

/// Ties an error to the test that met it.
fn placed(error: Diagnostic, test: &Span) -> Diagnostic {
    match error.file() {
        None => error.at(test),
        Some(file) if file == test.file() => error,
        Some(_) => error.with_related(test, "the test that needs it"),
    }
}
