//! Checks documents: against their schema, then for what a schema cannot see.

pub mod references;
pub mod requests;
pub mod schema;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use crate::source::words::quote;
use crate::source::xml::Xml;
use crate::source::{Diagnostic, Source, files};
use crate::xacml::read::{self, DocumentKind, STRUCTURE, UNCLEAR_STRUCTURE};
use crate::xacml::{Dialect, Language, Policy, Request};
use schema::Schema;

/// With fewer files, starting threads costs more than it saves.
const PARALLEL_FROM: usize = 32;
/// With more files, their text is freed once read, and read again only for an excerpt.
const RELEASE_FROM: usize = 2_000;

/// How strictly documents are read.
#[derive(Clone, Copy)]
pub struct Checker<'a> {
    pub dialect: Dialect,
    /// `None` where the server would load a policy without checking it against a schema.
    pub schema: Option<&'a Schema>,
}

impl Checker<'_> {
    /// The policy in `source`, unless checking it adds an error to `findings`.
    pub fn policy(&self, source: &Arc<Source>, findings: &mut Vec<Diagnostic>) -> Option<Arc<Policy>> {
        self.document(source, DocumentKind::Policy, findings, |xml, language, found| {
            read::policy(xml, language, self.dialect, found).map(Arc::new)
        })
    }

    /// The requests in an XML `source`, one for each resource, unless checking it adds an error to `findings`.
    pub fn requests(&self, source: &Arc<Source>, findings: &mut Vec<Diagnostic>) -> Option<Vec<Request>> {
        self.document(source, DocumentKind::Request, findings, read::requests)
    }

    pub fn response(&self, source: &Arc<Source>, findings: &mut Vec<Diagnostic>) {
        self.document(source, DocumentKind::Response, findings, |_, _, _| Some(()));
    }

    /// The policies in those `files` that pass, in order.
    pub fn policy_files(&self, files: &[PathBuf], findings: &mut Vec<Diagnostic>) -> Vec<Arc<Policy>> {
        each_file(files, findings, |path, found| {
            let source = Source::read(path).map_err(|error| found.push(error)).ok()?;
            let policy = self.policy(&source, found);
            if files.len() >= RELEASE_FROM {
                source.release();
            }
            policy
        })
    }

    fn document<T>(
        &self,
        source: &Arc<Source>,
        kind: DocumentKind,
        findings: &mut Vec<Diagnostic>,
        read: impl FnOnce(&Xml<'_>, Language, &mut Vec<Diagnostic>) -> Option<T>,
    ) -> Option<T> {
        let text = source.text();
        let xml = Xml::parse(source, &text).map_err(|error| findings.push(error)).ok()?;
        let language = match read::language(&xml, kind) {
            Ok(language) => language,
            // Without a schema, Fedora's engine takes a policy in no namespace for XACML 1.0.
            Err(error)
                if self.schema.is_none()
                    && error.rule == "unknown-namespace"
                    && xml.root().tag_name().namespace().is_none() =>
            {
                Language::V1
            }
            Err(error) => {
                findings.push(error);
                return None;
            }
        };
        let mut found = self.schema.map(|schema| schema.check(&xml)).unwrap_or_default();
        let is_schema_valid = !found.iter().any(Diagnostic::is_error);
        let mut further = Vec::new();
        let document = read(&xml, language, &mut further);
        if !is_schema_valid {
            let places: foldhash::HashSet<usize> = found.iter().filter_map(start).collect();
            further.retain(|finding| {
                ![STRUCTURE, UNCLEAR_STRUCTURE].contains(&finding.rule)
                    && start(finding).is_none_or(|at| !places.contains(&at))
            });
        }
        found.append(&mut further);
        found.sort_by_key(start);
        findings.append(&mut found);
        document.filter(|_| is_schema_valid)
    }
}

fn start(finding: &Diagnostic) -> Option<usize> {
    finding.span.as_ref().map(|span| span.bytes().start)
}

/// Runs `check` on each file, in parallel when there are many. Results and findings keep the files' order.
pub fn each_file<T: Send>(
    files: &[PathBuf],
    findings: &mut Vec<Diagnostic>,
    check: impl Fn(&Path, &mut Vec<Diagnostic>) -> Option<T> + Sync,
) -> Vec<T> {
    let one = |path: &PathBuf| {
        let mut found = Vec::new();
        (check(path, &mut found), found)
    };
    let checked: Vec<_> =
        if files.len() < PARALLEL_FROM { files.iter().map(one).collect() } else { files.par_iter().map(one).collect() };
    let keep = |(result, mut found): (Option<T>, Vec<Diagnostic>)| {
        findings.append(&mut found);
        result
    };
    checked.into_iter().filter_map(keep).collect()
}

/// The files that `paths` name, and the `*.xml` below those that are directories, each once.
pub fn policy_paths(paths: &[PathBuf], findings: &mut Vec<Diagnostic>) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for root in paths {
        for entry in files::walk(root) {
            match entry {
                Ok(path) if path == *root || is_policy_name(&path) => found.push(path),
                Ok(path) => findings.extend(not_loaded(&path)),
                Err(error) => findings.push(error),
            }
        }
    }
    if paths.len() > 1 {
        let mut seen = foldhash::HashSet::default();
        found.retain(|path| seen.insert(std::path::absolute(path).unwrap_or_else(|_| path.clone())));
    }
    found
}

/// Fedora's test, which minds case.
pub fn is_policy_name(path: &Path) -> bool {
    path.as_os_str().as_encoded_bytes().ends_with(b".xml")
}

/// A warning for a file in a policy directory whose name suggests that it was meant to be loaded.
pub fn not_loaded(path: &Path) -> Option<Diagnostic> {
    let name = path.file_name()?.to_string_lossy();
    let lower = name.trim_end().to_lowercase();
    [".xml", ".xacml", ".xml.txt", ".policy"].iter().any(|ending| lower.ends_with(ending)).then(|| {
        Diagnostic::warning(
            "not-loaded",
            format!("{} is not loaded: only names that end in `.xml` are, here as in Fedora", quote(&name)),
        )
        .in_file(path)
        .with_help("rename it if it is meant to be in force")
    })
}
